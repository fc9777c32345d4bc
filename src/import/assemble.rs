//! Builds the model from what an importer has read. These steps are the same for every format.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::duration_column::{Times, read_times};
use super::raw_model::{RawModel, RawTask};
use super::words::tidy_name;
use super::{capacities, groups, open_links};
use crate::graph::{Grouped, TaskId, ranked, sorted_by};
use crate::model::{Demand, DurationPlace, Link, Mode, Model, Task};
use crate::options::Settings;
use crate::text::diagnostic::quote;
use crate::text::line_index::LineIndex;
use crate::text::{Names, ParseError, Parsed, Scanner, Span, Token};

pub fn model(
    scanner: &mut Scanner<'_>,
    mut raw: RawModel<'_>,
    format: &'static str,
    options: &Settings,
) -> Parsed<Model> {
    let first =
        raw.tasks.first().ok_or_else(|| ParseError::new(scanner.end(), "the input has no tasks"))?.span;
    if options.reverse && format != super::dot::IMPORTER.format.name() {
        scanner.warn("reverse", first, || "only DOT has arrows to reverse, so nothing is reversed".into());
    }
    if options.delays && !raw.has_delays && raw.links.iter().all(|link| link.delay.is_none()) {
        scanner.warn("delays", first, || {
            "the input has no delays: they are the weights of edges in DOT, or a column \"delay\"".into()
        });
    }
    if !options.columns.is_empty() && format != super::table::IMPORTER.format.name() {
        scanner.warn("columns", first, || "only a table has columns to choose".into());
    }
    if !(raw.links.is_empty() && raw.modes.is_empty() && raw.demands.is_empty()) {
        raw.check_details(scanner.end())?;
    }
    let Times { durations, of_modes, of_links } = read_times(scanner, &raw, options)?;
    let mut links = links_of(&raw, &of_links);
    if !raw.open_links.is_empty() {
        open_links::choose(&raw, &durations.ticks, &mut links);
        raw.dependencies = links.iter().map(|link| (link.from, link.to)).collect();
    }
    if raw.group_members.is_empty() {
        groups::by_name_stem(&mut raw);
    }
    add_ids_to_shared_names(scanner, &mut raw.tasks);
    let lines = LineIndex::new(scanner.text());
    let mut labels = std::mem::take(&mut raw.labels).into_iter();
    let task = |RawTask { name, id, span, duration_place, .. }| Task {
        id: id.filter(|id| *id != name),
        label: labels.next().filter(|label| *label != name).map(Box::from),
        name,
        span,
        line: lines.line_at(span.start),
        duration_place,
    };
    let mut tasks: Vec<Task> = std::mem::take(&mut raw.tasks).into_iter().map(task).collect();
    // `collect` reuses the memory of the raw tasks, which is up to three times as much as is needed.
    tasks.shrink_to_fit();
    let mut model = Model::new(tasks.into(), durations, &raw.dependencies)?;
    (model.format, model.file_has_delays, model.is_build) = (format, raw.has_delays, raw.is_build);
    (model.machine_count, model.junctions) = (raw.machine_count, raw.junctions);
    model.chosen_links = raw.open_links.iter().map(|open| raw.dependencies[open.dependency]).collect();
    model.chosen_links.append(&mut raw.chosen_links);
    model.bare_unit = raw.unit;
    add_recorded_run(&mut model, &mut raw);
    add_build(&mut model, &mut raw);
    if !links.iter().all(Link::is_plain) {
        model.links = Grouped::new(model.tasks.len(), links.iter().map(|&link| (link.to, link)));
    }
    add_modes(scanner.text(), &mut model, &raw, &of_modes)?;
    refuse_repeats(
        &model,
        raw.demands.iter().map(|own| (own.task, own.resource.0, own.span)).collect(),
        "resource",
    )?;
    let demands =
        raw.demands.iter().map(|own| (own.task, Demand { resource: own.resource, amount: own.amount }));
    model.demands = Grouped::new(model.tasks.len(), demands);
    capacities::assign(scanner, &mut model, &raw, options)?;
    model.group_of = Grouped::new(model.tasks.len(), raw.group_members.iter().copied());
    model.groups = raw.groups.names;
    raw.question.map_or(Ok(model), Err)
}

fn add_recorded_run(model: &mut Model, raw: &mut RawModel<'_>) {
    let Some(mut run) = raw.recorded.take() else { return };
    if let Some((from, to)) = raw.unit.zip(model.unit) {
        for time in run.starts.iter_mut().map(|(_, start)| start).chain([&mut run.makespan]) {
            *time = model.working_time.convert(*time, from, to);
        }
    }
    model.recorded = Some(Arc::new(run));
}

fn add_build(model: &mut Model, raw: &mut RawModel<'_>) {
    let Some(mut build) = raw.build.take() else { return };
    if let Some((from, to)) = raw.unit.zip(model.unit) {
        build.overhead = model.working_time.convert(build.overhead, from, to);
    }
    let starts = model.recorded.iter().flat_map(|run| &run.starts);
    build.recorded_starts = starts.map(|&(task, start)| (task, model.scale.ticks(start))).collect();
    let tasks = model.tasks.entries().filter(|_| !raw.inferred.is_empty() || !raw.through.is_empty());
    let ids: FxHashMap<&str, TaskId> =
        tasks.map(|(id, task)| (&**task.id.as_ref().unwrap_or(&task.name), id)).collect();
    let edge = |(from, to): &(&str, &str)| Some((*ids.get(from)?, *ids.get(to)?));
    build.inferred.extend(raw.inferred.iter().filter_map(edge));
    build.through.extend(raw.through.iter().filter_map(|(ends, part)| Some((edge(ends)?, part.clone()))));
    build.inferred = sorted_by(&build.inferred, &|(from, to)| i64::from(from.0) << 32 | i64::from(to.0));
    model.build = Some(Arc::new(build));
}

/// One for each dependency, or none if all are plain. `waits` has the lag and the delay of each raw link.
fn links_of(raw: &RawModel<'_>, waits: &[(i64, i64)]) -> Vec<Link> {
    let dependencies = if raw.links.is_empty() { &[] } else { &raw.dependencies[..] };
    let mut links: Vec<Link> = dependencies.iter().map(|&(from, to)| Link::plain(from, to)).collect();
    for (own, &(lag, delay)) in raw.links.iter().zip(waits) {
        links[own.dependency] = Link { kind: own.kind, lag, delay, ..links[own.dependency] };
    }
    links
}

fn add_modes(text: &str, model: &mut Model, raw: &RawModel<'_>, durations: &[Option<i64>]) -> Parsed<()> {
    refuse_repeats(
        model,
        raw.modes.iter().map(|own| (own.task, own.machine.0, own.span)).collect(),
        "machine",
    )?;
    let modes = raw.modes.iter().zip(durations).map(|(own, duration)| {
        (own.task, Mode::on(own.machine, duration.unwrap_or(model.durations[own.task])))
    });
    let places = raw.modes.iter().map(|own| {
        let is_json = matches!(model.tasks[own.task].duration_place, DurationPlace::JsonNumber(_));
        let place = match &own.duration {
            Some(written) if is_json => DurationPlace::JsonNumber(written.span),
            Some(written) if text[written.span.start..written.span.end] == *written.text => {
                DurationPlace::Word(written.span)
            }
            Some(_) => DurationPlace::NotEditable("its list of machines has quotes; change it in the input"),
            None => model.tasks[own.task].duration_place,
        };
        (own.task, place)
    });
    (model.modes, model.mode_places) =
        (Grouped::new(model.tasks.len(), modes), Grouped::new(model.tasks.len(), places));
    for task in model.tasks.ids() {
        model.durations[task] =
            model.modes[task].iter().map(|mode| mode.duration).min().unwrap_or(model.durations[task]);
    }
    Ok(())
}

/// Refuses a task that lists one machine or resource twice.
fn refuse_repeats(model: &Model, listed: Vec<(TaskId, u32, Span)>, what: &str) -> Parsed<()> {
    let key = |index: usize| i64::from(listed[index].0.0) << 32 | i64::from(listed[index].1);
    let sorted = ranked::<usize>((0..listed.len()).map(key));
    let Some(pair) = sorted.windows(2).find(|pair| key(pair[0]) == key(pair[1])) else { return Ok(()) };
    let (task, _, span) = listed[pair[1]];
    Err(ParseError::new(span, format!("{} lists this {what} twice", quote(&model.tasks[task].name))))
}

/// Makes names unique where ids allow it, as in `cc (n7)`.
fn add_ids_to_shared_names(scanner: &mut Scanner<'_>, tasks: &mut [RawTask<'_>]) {
    if tasks.iter().all(|task| task.id.is_none()) {
        return;
    }
    let mut names = Names::with_capacity("task", tasks.len());
    let numbers: Vec<u32> =
        tasks.iter().map(|task| names.intern(Token { text: &task.name, span: task.span })).collect();
    let mut counts = vec![0_u32; names.len()];
    numbers.iter().for_each(|&number| counts[number as usize] += 1);
    for (task, number) in tasks.iter_mut().zip(numbers) {
        if let Some(id) = task.id.as_ref().filter(|_| counts[number as usize] > 1) {
            scanner.warn("shared name", task.span, || {
                format!(
                    "several tasks are called {}, so each has its id added in brackets",
                    quote(&task.name)
                )
            });
            task.name = format!("{} ({})", task.name, tidy_name(id));
        }
    }
}
