//! The longest paths through a network, and a critical path. They take no notice of breaks.

use crate::graph::{Dag, IdVec, TaskId};
use crate::model::{Link, Model, Network, Window};

impl Network<'_> {
    /// The earliest start of each task. Delays are left out, since two tasks may share a machine.
    pub fn heads(self, durations: &IdVec<TaskId, i64>) -> IdVec<TaskId, i64> {
        self.heads_from(durations, &|_| 0)
    }

    fn heads_from(
        self,
        durations: &IdVec<TaskId, i64>,
        release: &dyn Fn(TaskId) -> i64,
    ) -> IdVec<TaskId, i64> {
        let mut heads = IdVec::filled(0, durations.len());
        for &task in self.dag.order() {
            let allowed = |link: Link| heads[link.from] + link.offset(durations[link.from], durations[task]);
            heads[task] = self.links_into(task).map(allowed).fold(release(task), i64::max);
        }
        heads
    }

    /// The longest path from each task's start to the end.
    pub fn tails_from_start(self, durations: &IdVec<TaskId, i64>) -> IdVec<TaskId, i64> {
        let mut tails = durations.clone();
        for &task in self.dag.order().iter().rev() {
            self.links_into(task).for_each(|link| {
                tails[link.from] =
                    tails[link.from].max(link.offset(durations[link.from], durations[task]) + tails[task]);
            });
        }
        tails
    }
}

impl Model {
    /// The length of the critical path from the release dates on, in ticks. O(tasks + dependencies).
    pub fn critical_path(&self) -> i64 {
        let tails = self.network().tails_from_start(&self.durations);
        let from_release =
            |(task, tail): (TaskId, &i64)| release(self.side.window(task), self.durations[task]) + tail;
        tails.entries().map(from_release).max().unwrap_or(0)
    }

    /// From the release dates on.
    pub fn paths(&self) -> LongestPaths {
        let (network, durations) = (self.network(), &self.durations);
        let heads = network.heads_from(durations, &|task| release(self.side.window(task), durations[task]));
        let length = heads.iter().zip(durations.iter()).map(|(head, own)| head + own).max().unwrap_or(0);
        LongestPaths { heads, length, tails_from_start: network.tails_from_start(durations) }
    }
}

/// The least start that a window allows.
fn release(window: Window, duration: i64) -> i64 {
    window.earliest_start.max(window.earliest_end - duration)
}

/// All in ticks.
pub struct LongestPaths {
    /// The earliest start of each task.
    pub heads: IdVec<TaskId, i64>,
    /// The longest path from each task's start to the end.
    pub tails_from_start: IdVec<TaskId, i64>,
    pub length: i64,
}

impl LongestPaths {
    /// Whether a task is on a longest path.
    pub fn is_critical(&self, task: TaskId) -> bool {
        self.heads[task] + self.tails_from_start[task] == self.length
    }

    /// One longest path, first task first. Every link must be plain.
    pub fn critical_path(&self, dag: &Dag) -> Vec<TaskId> {
        let longest =
            |tasks: &[TaskId]| tasks.iter().copied().rev().max_by_key(|&task| self.tails_from_start[task]);
        std::iter::successors(longest(dag.order()), |&task| longest(dag.successors(task))).collect()
    }
}
