//! The table of the critical path method: each task's earliest and latest times, and its floats.

use super::super::listing::Listing;
use super::cells::{date_cell, start_cell, units_of_cells, work_cell};
use super::outline::share_done;
use crate::graph::{Id, IdVec, TaskId, sorted_by};
use crate::model::Model;
use crate::model::date_time::DateTime;
use crate::model::time::{Nanos, ONE};
use crate::timing::Floats;
use crate::view::{Table, TableRow};

/// The table of floats has this many rows at most. Every bar carries its own slack too.
const FLOAT_ROWS: usize = 1000;

/// Each task's earliest start and finish, and then its latest, as a chart would date them. Empty without dates.
fn dates_of(model: &Model, floats: &Floats) -> Vec<[DateTime; 4]> {
    let from = |column: usize| {
        let time = |task, at: usize| model.scale.nanos(floats.times(task)[at]);
        model.task_dates(&|task| Some((time(task, column), time(task, column + 1))))
    };
    let (Some(early), Some(late)) = (from(1), from(3)) else { return Vec::new() };
    let dates = |task: TaskId| {
        let [early, late] = [early[task], late[task]].map(Option::unwrap_or_default);
        [early.0, early.1, late.0.max(early.0), late.1.max(early.1)]
    };
    model.tasks.ids().map(dates).collect()
}

/// `valid` is the schedule if it is that, and `scheduled` has its floats.
pub fn floats(model: &Model, floats: &Floats, valid: Option<&Listing>, scheduled: Option<&Floats>) -> Table {
    let mut order: Vec<TaskId> = model.tasks.ids().take(model.task_count()).collect();
    let mut caption = format!(
        "The times are those with {} free. Total float, or slack, is how much later a task \
        could end without delaying the whole; free float, without delaying any other task. The last two columns are \
        of this schedule.",
        if model.is_project() { "everybody" } else { "all machines and resources" }
    );
    if !model.side.windows.is_empty() {
        caption += match model.dates() {
            Some(_) => " Constraint dates count, and deadlines do not.",
            None => " Release dates and deadlines count, and due dates do not.",
        };
    }
    if model.dates().is_some() {
        caption += units_of_cells(model);
        caption += " A duration is what is left to do.";
    } else if model.side.has_breaks() {
        caption += " Breaks count, and a float leaves out the task's own.";
    }
    if order.len() > FLOAT_ROWS {
        order = sorted_by(model.dag.order(), &|task| floats.total(task));
        order.retain(|&task| !model.is_junction(task));
        caption +=
            &format!(" These are the {FLOAT_ROWS} tasks with the least float; every bar gives its own.");
    }
    let (dates, here) = (dates_of(model, floats), valid.and_then(|valid| valid.dates(model)));
    let mut starts: IdVec<TaskId, Nanos> = IdVec::filled(0, model.tasks.len());
    valid.iter().flat_map(|valid| &valid.runs).for_each(|run| starts[run.task] = run.start);
    let row = |&task: &TaskId| {
        let mut cells = vec![model.tasks[task].shown_name().into()];
        // What is done can be no later, and has no float.
        let is_done = share_done(model, task) == ONE;
        cells.extend(floats.times(task).into_iter().enumerate().map(|(column, ticks)| match column {
            3.. if is_done => String::new(),
            0 => model.format_elapsed(task).unwrap_or_else(|| work_cell(model, ticks)),
            1..=4 if !dates.is_empty() => date_cell(model, dates[task.index()][column - 1]),
            _ => work_cell(model, ticks),
        }));
        cells.push(match here.as_ref().and_then(|all| all[task]) {
            Some((start, _)) => date_cell(model, start),
            None => valid.map(|_| start_cell(model, model.scale.ticks(starts[task]))).unwrap_or_default(),
        });
        cells.push(
            scheduled.filter(|_| !is_done).map(|own| work_cell(model, own.total(task))).unwrap_or_default(),
        );
        TableRow { task: Some(task), cells }
    };
    Table {
        title: "Earliest and latest times",
        caption,
        columns: [&["Task"], &Floats::TIMES[..], &["Start here", "Slack here"]].concat(),
        rows: order.iter().take(FLOAT_ROWS).map(row).collect(),
        compare_from: Some(1 + Floats::TIMES.len()),
    }
}

/// Every task, with exact times in the schedule's unit. A plan with dates also has those, and the working days by which
/// each task could slip before the finish or a deadline does.
#[cfg(feature = "cli")]
pub fn floats_as_csv(model: &Model) -> String {
    use crate::model::date_time::iso;
    use crate::model::{Limit, Window};
    use crate::text::csv_writer::{csv_of_lists, guard_formula};

    let (floats, mut bound) = (model.floats(), model.clone());
    let windows = &mut std::sync::Arc::make_mut(&mut bound.side).windows;
    for (job, due) in model.side.jobs.iter().filter_map(|job| Some((job, job.due?))) {
        for &task in &job.tasks {
            let end = due.max(floats.early.ends[task]);
            Window::tighten(windows, model.tasks.len(), task, Limit::LatestEnd, end);
        }
    }
    let (dates, to_deadlines) = (dates_of(model, &floats), bound.floats());
    let mut titles = vec!["task".to_string()];
    titles.extend(Floats::TIMES.map(|title| title.to_ascii_lowercase().replace(' ', "_")));
    if !dates.is_empty() {
        titles.extend([2, 3, 4, 5].map(|at| format!("{}_date", titles[at])));
        titles.push("days_to_spare".into());
    }
    let row = |task: TaskId| {
        let mut cells = vec![guard_formula(&model.tasks[task].name)];
        cells.extend(floats.times(task).map(|ticks| model.scale.show(ticks)));
        if let Some(dates) = dates.get(task.index()) {
            cells.extend(dates.map(iso));
            cells.push(work_cell(model, to_deadlines.total(task)));
        }
        cells
    };
    csv_of_lists(&Vec::from_iter(titles.iter().map(String::as_str)), &mut model.tasks.ids().map(row))
}
