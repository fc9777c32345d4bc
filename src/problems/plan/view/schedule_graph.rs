//! A valid schedule as a graph: the links, plus an edge from each task to the next on its machine, and to those
//! that take over its resources.

use crate::graph::{Dag, Grouped, IdVec, TaskId};
use crate::model::{Link, Model, Network};
use crate::problems::plan::check::Checker;
use crate::problems::plan::listing::Listing;
use crate::timing::LongestPaths;

pub struct ScheduleGraph<'a> {
    pub schedule: &'a Listing,
    pub paths: LongestPaths,
}

impl<'a> ScheduleGraph<'a> {
    /// `None` if the graph has a cycle. Negative lags can form one, and so can tasks that take next to no time.
    pub fn new(model: &Model, schedule: &'a Listing, checker: &Checker<'_>) -> Option<Self> {
        let runs = &schedule.runs;
        let on_machines = checker
            .previous_on_machine
            .iter()
            .enumerate()
            .filter_map(|(run, &previous)| Some((previous?, run)));
        let in_turn = on_machines
            .chain(checker.usage.handovers.iter().copied())
            .map(|(first, second)| (runs[first].task, runs[second].task));
        let mut edges: Vec<(TaskId, TaskId)> =
            Vec::with_capacity(model.dependency_count() + model.tasks.len());
        edges.extend(model.dag.edges().chain(in_turn.clone()));
        let dag = Dag::new(model.tasks.len(), &edges).ok()?;

        let given = schedule.schedule(model);
        let machine = |task: TaskId| given.modes[task].machine;
        let with_delay = |link: &Link| Link {
            lag: link.lag + link.delay_between(machine(link.from), machine(link.to)),
            ..*link
        };
        // A delay that applies is part of the lag.
        let links =
            model.links.all().iter().map(with_delay).chain(in_turn.map(|(from, to)| Link::plain(from, to)));
        let links = if model.links.all().is_empty() {
            Grouped::default()
        } else {
            Grouped::new(model.tasks.len(), links.map(|link| (link.to, link)))
        };
        let durations: IdVec<TaskId, i64> = given.modes.iter().map(|mode| mode.duration).collect();
        let paths = LongestPaths::new(Network { dag: &dag, links: &links }, &durations);
        Some(Self { schedule, paths })
    }
}
