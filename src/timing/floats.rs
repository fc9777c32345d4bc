//! The critical path method (Kelley and Walker, 1959): earliest and latest starts, floats and a critical path.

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

    /// With the windows of the tasks. Set-ups, breaks and longest waits are left out.
    pub fn paths(&self) -> LongestPaths {
        LongestPaths::new(self.network(), &self.durations, &|task| self.side.window(task))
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
    /// The latest start of each task that keeps the length, and every deadline.
    latest: IdVec<TaskId, i64>,
    pub length: i64,
}

impl LongestPaths {
    /// What `times` gives for a task.
    pub const TIMES: [&str; 7] = [
        "Duration",
        "Earliest start",
        "Earliest finish",
        "Latest start",
        "Latest finish",
        "Total float",
        "Free float",
    ];

    pub fn new(
        network: Network<'_>,
        durations: &IdVec<TaskId, i64>,
        window: &dyn Fn(TaskId) -> Window,
    ) -> Self {
        let heads = network.heads_from(durations, &|task| release(window(task), durations[task]));
        let length = heads.iter().zip(durations.iter()).map(|(head, own)| head + own).max().unwrap_or(0);
        let own_latest = |(task, duration): (TaskId, &i64)| {
            let Window { latest_start, latest_end, .. } = window(task);
            (latest_end.unwrap_or(length).min(length) - duration).min(latest_start.unwrap_or(length))
        };
        let mut latest: IdVec<TaskId, i64> = durations.entries().map(own_latest).collect();
        for &task in network.dag.order().iter().rev() {
            for link in network.links_into(task) {
                latest[link.from] =
                    latest[link.from].min(latest[task] - link.offset(durations[link.from], durations[task]));
            }
        }
        Self { heads, length, latest, tails_from_start: network.tails_from_start(durations) }
    }

    /// The total float: how much later a task could end without making the whole longer, or missing a deadline.
    pub fn slack(&self, task: TaskId) -> i64 {
        self.latest[task] - self.heads[task]
    }

    /// The table of the method, for the model that these are the paths of. A task's free float is how much later it
    /// could end without moving the earliest start of any other, or the end.
    pub fn times<'a>(&'a self, model: &'a Model) -> impl Fn(TaskId) -> [i64; 7] + 'a {
        let (heads, durations) = (&self.heads, &model.durations);
        let mut free: IdVec<TaskId, i64> = model.tasks.ids().map(|task| self.slack(task)).collect();
        for link in model.network().all_links() {
            let gap =
                heads[link.to] - heads[link.from] - link.offset(durations[link.from], durations[link.to]);
            free[link.from] = free[link.from].min(gap);
        }
        move |task| {
            let (duration, start, slack) = (durations[task], heads[task], self.slack(task));
            [duration, start, start + duration, start + slack, start + slack + duration, slack, free[task]]
        }
    }

    /// One longest path, first task first. Every link must be plain.
    pub fn critical_path(&self, dag: &Dag) -> Vec<TaskId> {
        let longest =
            |tasks: &[TaskId]| tasks.iter().copied().rev().max_by_key(|&task| self.tails_from_start[task]);
        std::iter::successors(longest(dag.order()), |&task| longest(dag.successors(task))).collect()
    }
}
