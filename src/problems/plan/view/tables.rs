//! The table of the critical path method: each task's earliest and latest times, and its floats.

use super::super::listing::Listing;
use crate::graph::{IdVec, TaskId, sorted_by};
use crate::model::Model;
use crate::model::time::Nanos;
use crate::timing::LongestPaths;
use crate::view::{Table, TableRow};

/// The table of floats has this many rows at most. Every bar carries its own slack too.
const FLOAT_ROWS: usize = 1000;

/// `valid` is the schedule if it is that, and `scheduled` has its paths.
pub fn floats(
    model: &Model,
    paths: &LongestPaths,
    valid: Option<&Listing>,
    scheduled: Option<&LongestPaths>,
) -> Table {
    let mut order: Vec<TaskId> = model.tasks.ids().collect();
    let mut caption = String::from(
        "The times are those with all machines and resources free. Total float, or slack, is how much later a task \
        could end without delaying the whole; free float, without delaying any other task. The last two columns are \
        of this schedule.",
    );
    if !model.side.windows.is_empty() {
        caption += " Release dates and deadlines count, and due dates do not.";
    }
    if order.len() > FLOAT_ROWS {
        order = sorted_by(model.dag.order(), &|task| paths.slack(task));
        caption +=
            &format!(" These are the {FLOAT_ROWS} tasks with the least float; every bar gives its own.");
    }
    let mut starts: IdVec<TaskId, Nanos> = IdVec::filled(0, order.len());
    valid.iter().flat_map(|valid| &valid.runs).for_each(|run| starts[run.task] = run.start);
    let times_of = paths.times(model);
    let row = |&task: &TaskId| {
        let mut cells = vec![model.tasks[task].shown_name().into()];
        cells.extend(times_of(task).map(|ticks| model.format_cell(ticks)));
        let here = [valid.map(|_| model.scale.ticks(starts[task])), scheduled.map(|own| own.slack(task))];
        cells.extend(here.map(|ticks| ticks.map_or(String::new(), |ticks| model.format_cell(ticks))));
        TableRow { task: Some(task), cells }
    };
    Table {
        title: "Earliest and latest times",
        caption,
        columns: [&["Task"], &LongestPaths::TIMES[..], &["Start here", "Slack here"]].concat(),
        rows: order.iter().take(FLOAT_ROWS).map(row).collect(),
        compare_from: Some(1 + LongestPaths::TIMES.len()),
    }
}

/// Every task, with exact times in the schedule's unit.
#[cfg(feature = "cli")]
pub fn floats_as_csv(model: &Model) -> String {
    use crate::text::csv_writer::{csv_text, guard_formula};

    let paths = model.paths();
    let (times_of, titles) =
        (paths.times(model), LongestPaths::TIMES.map(|title| title.to_lowercase().replace(' ', "_")));
    let row = |task: TaskId| -> [String; 8] {
        let times = times_of(task);
        std::array::from_fn(|at| {
            if at == 0 { guard_formula(&model.tasks[task].name) } else { model.scale.show(times[at - 1]) }
        })
    };
    csv_text(
        std::array::from_fn(|at| if at == 0 { "task" } else { &titles[at - 1] }),
        model.tasks.ids().map(row),
    )
}
