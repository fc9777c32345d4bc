//! Builds the model from what an importer has read. These steps are the same for every format.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::duration_column::{Times, read_times};
use super::modes::{self, Places};
use super::raw_model::{RawModel, RawTask};
use super::raw_side::{Owner, Ticks};
use super::words::tidy_name;
use super::{capacities, goals, groups, on_calendar, open_links, side, waits};
use crate::graph::{Grouped, Id, IdVec, TaskId, sorted_by};
use crate::model::{LagClock, Link, Model, Setups, SideConstraints, Task};
use crate::options::Settings;
use crate::text::diagnostic::quote;
use crate::text::line_index::LineIndex;
use crate::text::{Names, ParseError, Parsed, Scanner, Token};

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
    let Times { durations, of_modes, of_links, max_lags, of_side } = read_times(scanner, &raw, options)?;
    let mut links = links_of(&raw, &of_links, options);
    if !raw.open_links.is_empty() {
        open_links::choose(&raw, &durations.ticks, &mut links);
    }
    raw.chosen_links.splice(
        ..0,
        raw.open_links.iter().map(|open| (links[open.dependency].from, links[open.dependency].to)),
    );
    let back_links =
        waits::back_links(scanner, &raw, &mut links, &max_lags, (&durations, &of_modes), options)?;
    if !raw.links.is_empty() {
        raw.dependencies = links.iter().map(|link| (link.from, link.to)).collect();
        // They take more memory than the model will.
        raw.links = Vec::new();
    }
    let is_elapsed =
        |task: &TaskId| on_calendar::is_elapsed(raw.tasks[task.index()].duration.as_ref(), &raw, options);
    let elapsed: Vec<TaskId> = TaskId::range(raw.tasks.len()).filter(is_elapsed).collect();
    drop_idle_demands(&mut raw);
    let families = side::families(&raw, &of_side);
    let family_names = if families.is_empty() { Vec::new() } else { raw.side.families.names.clone() };
    let side = SideConstraints {
        windows: side::windows(&raw, &of_side),
        back_links,
        setups: Setups { families, family_names, ..Setups::default() },
        lots: side::lots(scanner, &raw, options)?,
        instants_count: raw.side.instants_count,
        ..SideConstraints::default()
    };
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
    model.has_people = raw.has_people;
    (model.chosen_links, model.side) = (std::mem::take(&mut raw.chosen_links), Arc::new(side));
    model.bare_unit = raw.unit;
    add_recorded_run(&mut model, &mut raw);
    add_build(&mut model, &mut raw);
    if model.junctions > 0 {
        drop_idle_lags(&model, &mut links);
    }
    if !links.iter().all(Link::is_plain) {
        model.links = Grouped::new(model.tasks.len(), links.iter().map(|&link| (link.to, link)));
    }
    add_constraints(scanner, &mut model, &raw, (&of_modes, &of_side), options)?;
    model.group_of = Grouped::new(model.tasks.len(), raw.group_members.iter().copied());
    model.groups = std::mem::take(&mut raw.groups.names);
    raw.question.take().map_or(Ok(()), Err)?;
    let model = on_calendar::add(model, &mut raw, (&of_side, &elapsed), options)?;
    let is_as_in_file = options.start.as_ref().or(options.workdays.as_ref()).is_none()
        && options.holidays.len() + options.away.len() == 0;
    if is_as_in_file && !raw.is_project && format == super::table::IMPORTER.format.name() {
        on_calendar::mention_other_starts(scanner, &model);
    }
    Ok(model)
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

/// One for each dependency, or none if all stay plain. `waits` has the lag and the delay of each raw link.
fn links_of(raw: &RawModel<'_>, waits: &[(i64, i64)], options: &Settings) -> Vec<Link> {
    let dependencies = if raw.links.is_empty() && !options.no_wait && !raw.side.no_wait {
        &[]
    } else {
        &raw.dependencies[..]
    };
    let mut links: Vec<Link> = dependencies.iter().map(|&(from, to)| Link::plain(from, to)).collect();
    for (own, &(lag, delay)) in raw.links.iter().zip(waits) {
        let is_elapsed = on_calendar::is_elapsed(own.lag.as_ref(), raw, options);
        let clock = if is_elapsed { LagClock::Elapsed } else { LagClock::Model };
        links[own.dependency] = Link { kind: own.kind, lag, delay, clock, ..links[own.dependency] };
    }
    links
}

/// Everything about machines and resources, the windows and the objective.
fn add_constraints(
    scanner: &mut Scanner<'_>,
    model: &mut Model,
    raw: &RawModel<'_>,
    (of_modes, ticks): (&[i64], &Ticks),
    options: &Settings,
) -> Parsed<()> {
    modes::refuse_repeats(model, raw)?;
    let unusable = capacities::assign(scanner, model, raw, options)?;
    let sequenced = side::sequenced_machines(model, raw, ticks);
    let places = Places::new(model, raw, &sequenced);
    modes::add(scanner.text(), model, raw, (of_modes, &unusable), &places)?;
    side::add_changeovers(model, raw, ticks, &places)?;
    side::add_breaks(model, raw, ticks, &places)?;
    goals::add(model, raw, ticks, options)
}

/// A demand of 0 counts only for the breaks of its resource.
fn drop_idle_demands(raw: &mut RawModel<'_>) {
    let mut has_breaks = vec![false; raw.resources.names.len()];
    for own in &raw.side.breaks {
        if let Owner::Resource(resource) = own.owner {
            has_breaks[resource.index()] = true;
        }
    }
    raw.demands.retain(|own| own.amount > 0 || has_breaks[own.resource.index()]);
}

/// A junction that no task waits for is no part of the schedule, so a wait before it must not make that longer.
fn drop_idle_lags(model: &Model, links: &mut [Link]) {
    let mut leads_on: IdVec<TaskId, bool> = model.tasks.ids().map(|task| !model.is_junction(task)).collect();
    for &task in model.dag.order().iter().rev() {
        leads_on[task] |= model.dag.successors(task).iter().any(|&next| leads_on[next]);
    }
    links.iter_mut().filter(|link| !leads_on[link.to]).for_each(|link| link.lag = link.lag.min(0));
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
