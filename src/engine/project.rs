//! What the searches and bounds work on: a model's constraints in both directions of time, in the coarsest unit.

use std::ops::Deref;

use crate::graph::{IdVec, TaskId, topological_order};
use crate::model::{Features, Link, Mode, Model, Schedule, Window};
use crate::timing::{Blocks, Constraints, SerialScheme, machine_capacities};

/// Which way time runs. A backward schedule is a forward one of the mirrored constraints.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Direction {
    Forward,
    Backward,
}

impl Direction {
    pub fn opposite(self) -> Self {
        if self == Self::Forward { Self::Backward } else { Self::Forward }
    }
}

/// It stands for its forward constraints.
pub struct Project {
    /// By direction.
    ways: [Constraints; 2],
    /// How many of the model's ticks make one unit of time here.
    pub unit: i64,
    /// Every task, after its predecessors.
    pub order: Vec<TaskId>,
    pub has_delays: bool,
    pub blocks: Option<Blocks>,
}

impl Deref for Project {
    type Target = Constraints;

    #[inline]
    fn deref(&self) -> &Constraints {
        self.way(Direction::Forward)
    }
}

impl Project {
    /// `machines` counts only where the model names none.
    pub fn of(model: &Model, machines: u32) -> Self {
        Self::new(Constraints::new(model, &machine_capacities(model, machines)))
    }

    pub fn new(mut forward: Constraints) -> Self {
        let (unit, has_delays) = (forward.coarsen(), forward.links.all().iter().any(|link| link.delay > 0));
        let (backward, blocks) = (forward.mirrored(), Blocks::new(&forward));
        let mut project = Self { ways: [forward, backward], unit, order: Vec::new(), has_delays, blocks };
        project.order = project.list_by(Direction::Forward, &|task| task.0.into());
        project
    }

    #[inline]
    pub fn way(&self, direction: Direction) -> &Constraints {
        &self.ways[direction as usize]
    }

    #[inline]
    pub fn links_into(&self, direction: Direction, task: TaskId) -> &[Link] {
        &self.way(direction).links[task]
    }

    /// The serial scheme's schedule, in which the task with the least key goes first of those whose predecessors
    /// are placed. A task for which `mode_of` gives none takes the mode in which it ends first. It may have an excess.
    pub fn schedule_by(
        &self,
        key: &dyn Fn(TaskId) -> i64,
        mode_of: &dyn Fn(TaskId) -> Option<Mode>,
    ) -> Schedule {
        let list = self.list_by(Direction::Forward, key);
        let list = self.blocks.as_ref().map(|blocks| blocks.gathered(&list)).unwrap_or(list);
        SerialScheme::new(self).generate(self, &list, mode_of).clone()
    }

    /// Whether it asks for the least makespan under links, machines and resources alone.
    pub fn is_classic(&self) -> bool {
        self.objective.is_makespan()
            && self.side.features() == Features::NONE
            && self.side.mode_demands.all().is_empty()
    }

    /// The longest path goes first, which is the priority "latest start time" (Kolisch, 1996). Tasks that lead to a
    /// deadline go before all others. So do those with few machines to choose from, if that turns out better.
    pub fn first_schedule(&self) -> Schedule {
        let far = 2 * self.horizon();
        let tails = self.longest_paths(Direction::Backward, &|task| {
            let Window { latest_start, latest_end, .. } = self.side.window(task);
            let latest =
                latest_start.map(|start| start + self.durations[task]).into_iter().chain(latest_end).min();
            latest.map_or(0, |latest| (far - latest).max(0))
        });
        let by_path = |task: TaskId| -tails[task] - self.durations[task];
        let counts = || self.tasks().map(|task| self.mode_count(task));
        let (first, most) = (self.schedule_by(&by_path, &|_| None), counts().max().unwrap_or(0));
        if counts().all(|count| 2 * count >= most) {
            return first;
        }
        let is_bound = |task: TaskId| 2 * self.mode_count(task) < most;
        let second =
            self.schedule_by(&|task| by_path(task) - if is_bound(task) { 2 * far } else { 0 }, &|_| None);
        std::cmp::min_by_key(first, second, |own| (self.excess(own), self.score(own)))
    }

    /// The least start of each task that the links and release dates allow in any modes. Backwards these are the tails.
    pub fn heads(&self, direction: Direction) -> IdVec<TaskId, i64> {
        self.longest_paths(direction, &|task| self.way(direction).side.window(task).earliest_start)
    }

    fn longest_paths(&self, direction: Direction, least: &dyn Fn(TaskId) -> i64) -> IdVec<TaskId, i64> {
        let mut heads = IdVec::filled(0, self.len());
        for step in 0..self.len() {
            let task = self.order[if direction == Direction::Forward { step } else { self.len() - 1 - step }];
            let (longest, side) = (self.longest_duration(task), &self.way(direction).side);
            // With pauses, a task may start long before an end that is held back.
            let is_sure = |link: &&Link| !(link.kind.is_to_finish() && side.pauses(task));
            let allowed = |link: &Link| heads[link.from] + link.offset(self.durations[link.from], longest);
            heads[task] = self
                .links_into(direction, task)
                .iter()
                .filter(is_sure)
                .map(allowed)
                .fold(least(task), i64::max);
        }
        heads
    }

    /// The tasks by rising key, except that each comes after its predecessors. O(tasks · log tasks + links).
    pub fn list_by(&self, direction: Direction, key: &dyn Fn(TaskId) -> i64) -> Vec<TaskId> {
        let waiting = self.tasks().map(|task| self.links_into(direction, task).len()).collect();
        topological_order(waiting, &|task| self.links_into(direction.opposite(), task), |link| link.from, key)
    }
}
