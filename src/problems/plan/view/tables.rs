//! The table of the critical path method: each task's earliest and latest times, and its floats.

use super::super::listing::Listing;
use super::cells::{end_cell, start_cell, units_of_cells, work_cell};
use crate::graph::{IdVec, TaskId, sorted_by};
use crate::model::Model;
use crate::model::time::Nanos;
use crate::timing::Floats;
use crate::view::{Table, TableRow};

/// The table of floats has this many rows at most. Every bar carries its own slack too.
const FLOAT_ROWS: usize = 1000;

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
    } else if model.side.has_breaks() {
        caption += " Breaks count, and a float leaves out the task's own.";
    }
    if order.len() > FLOAT_ROWS {
        order = sorted_by(model.dag.order(), &|task| floats.total(task));
        order.retain(|&task| !model.is_junction(task));
        caption +=
            &format!(" These are the {FLOAT_ROWS} tasks with the least float; every bar gives its own.");
    }
    let mut starts: IdVec<TaskId, Nanos> = IdVec::filled(0, model.tasks.len());
    valid.iter().flat_map(|valid| &valid.runs).for_each(|run| starts[run.task] = run.start);
    let cell = |column: usize, ticks: i64| match column {
        1 | 3 => start_cell(model, ticks),
        2 | 4 => end_cell(model, ticks),
        _ => work_cell(model, ticks),
    };
    let row = |&task: &TaskId| {
        let mut cells = vec![model.tasks[task].shown_name().into()];
        cells.extend(floats.times(task).into_iter().enumerate().map(|(column, ticks)| cell(column, ticks)));
        cells.push(valid.map(|_| cell(1, model.scale.ticks(starts[task]))).unwrap_or_default());
        cells.push(scheduled.map(|own| cell(5, own.total(task))).unwrap_or_default());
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

/// Every task, with exact times in the schedule's unit.
#[cfg(feature = "cli")]
pub fn floats_as_csv(model: &Model) -> String {
    use crate::text::csv_writer::{csv_text, guard_formula};

    let (floats, titles) =
        (model.floats(), Floats::TIMES.map(|title| title.to_lowercase().replace(' ', "_")));
    let row = |task: TaskId| -> [String; 8] {
        let times = floats.times(task);
        std::array::from_fn(|at| {
            if at == 0 { guard_formula(&model.tasks[task].name) } else { model.scale.show(times[at - 1]) }
        })
    };
    csv_text(
        std::array::from_fn(|at| if at == 0 { "task" } else { &titles[at - 1] }),
        model.tasks.ids().map(row),
    )
}
