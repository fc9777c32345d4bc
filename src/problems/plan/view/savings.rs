//! The tasks whose speeding up would shorten the whole the most.
//!
//! For every task at once, longest paths give what is saved if it takes no time and all else keeps its machine
//! and order, and a bound on what any schedule could save. Where the two differ most usefully, a short search
//! with that task at 0 looks for more.

use super::Settled;
use super::paths::Paths;
use crate::graph::{IdVec, TaskId, sorted_by};
use crate::problems::plan::Plan;
use crate::problems::plan::solve::slots;
use crate::search::Rng;
use crate::shop::{Optimiser, Slot};
use crate::view::{Table, TableRow};

const ROWS: usize = 10;
/// The tasks that are searched again at most, and the tasks and dependencies that those searches may add up to.
const MOST_SEARCHES: usize = 16;
const SEARCHED_SIZE: usize = 60_000;
/// The optimiser's steps in each search.
const STEPS: u32 = 4;

pub fn table(plan: &Plan, paths: &Paths, settled: Option<&Settled<'_>>) -> Table {
    let rows = settled.map_or(Vec::new(), |settled| rows(plan, paths, settled));
    let caption = match (settled, rows.is_empty()) {
        (None, _) => "This needs a valid schedule.",
        (_, true) => "No single task shortens the whole: other chains are just as long.",
        (_, false) => {
            "What the whole would gain if one task took no time: in a schedule that was found, and at most in any."
        }
    };
    Table {
        title: "What to speed up",
        caption: caption.into(),
        columns: vec!["Task", "Duration", "Saves", "At most"],
        rows,
        compare_from: None,
    }
}

fn rows(plan: &Plan, paths: &Paths, settled: &Settled<'_>) -> Vec<TableRow> {
    let (makespan, work, machines) = (settled.paths.length, plan.work(), i64::from(plan.machines));
    let chains = paths.without_each(&plan.dag, plan);
    let at_most = |task: TaskId| {
        let load = (work - plan.durations[task] + machines - 1) / machines;
        makespan - chains[task].max(load)
    };
    let mut saved: IdVec<TaskId, i64> =
        settled.paths.without_each(&settled.dag, plan).iter().map(|length| makespan - length).collect();

    let searches = MOST_SEARCHES.min(SEARCHED_SIZE / (plan.tasks.len() + plan.dag.edges().count()));
    if searches > 0 {
        let slots = slots(plan, settled.listing);
        // A search may also mend a poor schedule, which is no task's merit.
        let mended = search(plan, &slots, None);
        let hopeful = |task: TaskId| if at_most(task) > saved[task] { at_most(task) } else { 0 };
        for task in best(plan.tasks.ids().collect(), searches, &hopeful) {
            let gain = mended - search(plan, &slots, Some(task));
            saved[task] = saved[task].max(gain.min(plan.durations[task]));
        }
    }
    // Sorting by the bound first makes it the tie-break.
    let promising =
        best(plan.tasks.ids().collect(), usize::MAX, &|task| at_most(task).min(plan.durations[task]));
    let row = |task: TaskId| {
        let times = [plan.durations[task], saved[task], at_most(task)].map(|ticks| plan.scale.show(ticks));
        TableRow {
            task: Some(task),
            cells: std::iter::once(plan.tasks[task].name.clone()).chain(times).collect(),
        }
    };
    best(promising, ROWS, &|task| saved[task] + 1).into_iter().map(row).collect()
}

/// Up to `count` of the tasks whose merit is above 0, highest first, and in their own order among equals.
fn best(tasks: Vec<TaskId>, count: usize, merit: &dyn Fn(TaskId) -> i64) -> Vec<TaskId> {
    let highest_first = sorted_by(&tasks, &|task| -merit(task));
    highest_first.into_iter().take(count).take_while(|&task| merit(task) > 0).collect()
}

/// The makespan that a short search reaches from `slots`, with one task taking no time.
fn search(plan: &Plan, slots: &[Slot], free: Option<TaskId>) -> i64 {
    let mut durations = plan.durations.clone();
    if let Some(task) = free {
        durations[task] = 0;
    }
    let mut optimiser = Optimiser::identical(&plan.dag, &durations, plan.machines as usize, Rng::new(0));
    optimiser.adopt(slots);
    (1..=STEPS).for_each(|step| optimiser.step(f64::from(step) / f64::from(STEPS + 1)));
    optimiser.makespan()
}
