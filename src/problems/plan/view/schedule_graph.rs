//! A valid schedule as a graph: the links, plus an edge from each task to the next on its machine, and to those
//! that take over its resources.

use crate::graph::{Dag, Grouped, IdVec, TaskId};
use crate::model::{Link, Model, Network, Window};
use crate::problems::plan::check::Checker;
use crate::problems::plan::listing::Listing;
use crate::timing::LongestPaths;

/// `None` where paths do not tell the slack: with breaks or longest waits, and if the graph has a cycle. Negative lags
/// can form one, and so can tasks that take next to no time.
pub fn paths(model: &Model, schedule: &Listing, checker: &Checker<'_>) -> Option<LongestPaths> {
    (!model.side.has_breaks() && model.side.back_links.is_empty()).then_some(())?;
    let (runs, setup) = (&schedule.runs, |run: usize| model.scale.ticks(checker.setup_before(run)));
    let on_machines = checker.previous_on_machine.iter().enumerate();
    let on_machines = on_machines.filter_map(|(run, &previous)| Some((previous?, run, setup(run))));
    let in_turn = on_machines
        .chain(checker.usage.handovers.iter().map(|&(first, second)| (first, second, 0)))
        .map(|(first, second, lag)| Link { lag, ..Link::plain(runs[first].task, runs[second].task) });
    let mut edges: Vec<(TaskId, TaskId)> = Vec::with_capacity(model.dependency_count() + model.tasks.len());
    edges.extend(model.dag.edges().chain(in_turn.clone().map(|link| (link.from, link.to))));
    let dag = Dag::new(model.tasks.len(), &edges).ok()?;

    let given = schedule.schedule(model);
    let machine = |task: TaskId| given.modes[task].machine;
    // A delay that applies is part of the lag.
    let with_delay = |link: Link| Link {
        lag: link.lag + link.delay_between(machine(link.from), machine(link.to)),
        ..link
    };
    let links = model.network().all_links().map(with_delay).chain(in_turn);
    let links = if model.links.all().is_empty() && model.side.setups.is_empty() {
        Grouped::default()
    } else {
        Grouped::new(model.tasks.len(), links.map(|link| (link.to, link)))
    };
    let durations: IdVec<TaskId, i64> = given.modes.iter().map(|mode| mode.duration).collect();
    // No set-up starts before 0.
    let window = |task: TaskId| {
        let own = model.side.window(task);
        Window { earliest_start: own.earliest_start.max(checker.run_of[task].map_or(0, setup)), ..own }
    };
    Some(LongestPaths::new(Network { dag: &dag, links: &links }, &durations, &window))
}
