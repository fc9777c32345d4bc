//! The rows and links of a project's chart. A plan that only has people gets a row for each task.

use crate::graph::{Id, TaskId};
use crate::model::time::{HOURS, Nanos, ONE, show};
use crate::model::{Job, LinkKind, Model};
use crate::text::diagnostic::brief;
use crate::view::{Outline, OutlineRow};

/// The row of a task. A junction has none.
fn row_of(model: &Model, task: TaskId) -> Option<u32> {
    let own =
        model.project.as_ref().map_or(Some(task.0), |project| project.row_of.get(task.index()).copied());
    own.filter(|_| !model.is_junction(task))
}

/// In billionths.
pub fn share_done(model: &Model, task: TaskId) -> Nanos {
    model.project.as_ref().and_then(|project| project.row(task)).map_or(0, |row| row.complete)
}

/// Whether its duration is time that passes, and no work.
pub fn is_elapsed(model: &Model, task: TaskId) -> bool {
    model
        .dates()
        .and(model.project.as_ref())
        .and_then(|project| project.row(task))
        .is_some_and(|row| row.is_elapsed)
}

fn duration_of(model: &Model, task: TaskId) -> Nanos {
    model.scale.nanos(model.durations[task])
}

/// With the part that is done, and in the unit of the plan as it is written. `model` is `unchanged` with the what-ifs.
pub fn whole_duration(model: &Model, unchanged: &Model, task: TaskId) -> Nanos {
    let (written, added) = (unchanged.as_written(), duration_of(model, task) - duration_of(unchanged, task));
    duration_of(written, task) + added * model.unit_length() / written.unit_length()
}

/// Its whole duration, as one could type it.
pub fn duration_in_words(model: &Model, task: TaskId) -> String {
    length_in_words(model, task, duration_of(model.as_written(), task))
}

/// `length` is in the unit of the plan as it is written.
fn length_in_words(model: &Model, task: TaskId, length: Nanos) -> String {
    let written = model.as_written();
    if !is_elapsed(model, task) {
        return written.format_time(length);
    }
    let length = length * written.unit_length();
    let thousandths = (length + HOURS.nanos * ONE / 2000) / (HOURS.nanos * ONE / 1000);
    let hours = thousandths * (ONE / 1000);
    if hours % (12 * ONE) == 0 {
        format!("{} edays", show(hours / 24))
    } else {
        format!("{} ehrs", show(hours))
    }
}

fn task_row(model: &Model, unchanged: &Model, task: TaskId, latest_end: Option<i64>) -> OutlineRow {
    let written = unchanged.as_written();
    let (given, whole) = (duration_of(written, task), whole_duration(model, unchanged, task));
    let done = share_done(model, task) as f64 / ONE as f64;
    let (mut people, mut who) = (Vec::new(), Vec::new());
    for demand in written.demands[task].iter().filter(|own| own.amount > 0) {
        let resource = &written.resources[demand.resource];
        let share = match resource.units(demand.amount) {
            1.0 => String::new(),
            units if units.fract() == 0.0 => format!(" ×{units}"),
            _ => format!(" {}", resource.show(demand.amount)),
        };
        people.push(demand.resource.0);
        who.push(format!("{}{share}", brief(&resource.name)));
    }
    let moment = |ticks: i64| match model.dates() {
        Some(dates) => dates.end_date(model.scale.nanos(ticks)) as f64,
        None => model.scale.value(ticks),
    };
    OutlineRow {
        name: model.tasks[task].shown_name().into(),
        task: Some(task),
        work: written.scale.value_of(whole),
        duration: duration_in_words(unchanged, task),
        changed: (whole != given).then(|| length_in_words(model, task, whole)),
        done: if whole == given { done } else { done * given as f64 / whole.max(1) as f64 },
        people,
        who: who.join(", "),
        latest_end: latest_end.map(moment),
        ..OutlineRow::default()
    }
}

/// `latest_end` is in ticks, and only for a task that has float.
pub fn outline(
    model: &Model,
    unchanged: &Model,
    has_machines: bool,
    latest_end: &dyn Fn(TaskId) -> Option<i64>,
) -> Outline {
    let link = |from: u32, to: u32, kind: LinkKind| (from, to, kind.is_from_finish(), kind.is_to_finish());
    let (mut rows, mut links) = (Vec::new(), Vec::new());
    if let Some(project) = &model.project {
        for row in &project.rows {
            let own = row.task.map(|task| task_row(model, unchanged, task, latest_end(task)));
            let ends = row.start.or(row.end).zip(row.end.or(row.start)).filter(|_| project.dates.is_some());
            rows.push(OutlineRow {
                name: row.name.clone(),
                parent: row.parent,
                done: own.as_ref().map_or(row.complete as f64 / ONE as f64, |own| own.done),
                in_file: ends.map(|(start, end)| (start as f64, end as f64)),
                ..own.unwrap_or_default()
            });
        }
        project.links.iter().for_each(|own| links.push(link(own.from, own.to, own.kind)));
    } else {
        for task in TaskId::range(model.task_count()) {
            rows.push(task_row(model, unchanged, task, latest_end(task)));
            for own in model.network().links_into(task) {
                links.extend(row_of(model, own.from).map(|from| link(from, task.0, own.kind)));
            }
        }
    }
    Outline { rows, links, has_machines }
}

/// The row that shows a job's due date: the summary that is the job, or else the task that ends it.
pub fn row_of_job(model: &Model, outline: &Outline, job: &Job, last: TaskId) -> Option<usize> {
    let own = row_of(model, last).or_else(|| job.tasks.iter().find_map(|&task| row_of(model, task)))?;
    let mut above = std::iter::successors(Some(own), |&row| outline.rows[row as usize].parent);
    Some(above.find(|&row| outline.rows[row as usize].name == job.name).unwrap_or(own) as usize)
}
