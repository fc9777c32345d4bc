//! The schedule of a model, which searches, textbook rules, the checker, the views and the report hand each other.

use super::resources::Mode;
use crate::graph::{IdVec, TaskId};

/// When and where every task runs. Times are in ticks.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Schedule {
    pub starts: IdVec<TaskId, i64>,
    /// Later than the start and the mode's duration give, where a task pauses over a break.
    pub ends: IdVec<TaskId, i64>,
    /// While it does not matter which of the identical machines a task has, every machine may be 0.
    pub modes: IdVec<TaskId, Mode>,
    /// The last end.
    pub makespan: i64,
}

impl Schedule {
    /// One in which no task pauses.
    pub fn new(starts: IdVec<TaskId, i64>, modes: IdVec<TaskId, Mode>) -> Self {
        let ends = starts.iter().zip(modes.iter()).map(|(start, mode)| start + mode.duration).collect();
        Self::with_ends(starts, ends, modes)
    }

    pub fn with_ends(
        starts: IdVec<TaskId, i64>,
        ends: IdVec<TaskId, i64>,
        modes: IdVec<TaskId, Mode>,
    ) -> Self {
        Self { makespan: ends.iter().copied().max().unwrap_or(0), starts, ends, modes }
    }

    #[inline]
    pub fn end(&self, task: TaskId) -> i64 {
        self.ends[task]
    }

    /// The same in another unit.
    pub fn with_times(&self, time: &dyn Fn(i64) -> i64) -> Self {
        let all = |times: &IdVec<TaskId, i64>| times.iter().map(|&own| time(own)).collect();
        let modes = self.modes.iter().map(|&mode| Mode { duration: time(mode.duration), ..mode });
        Self::with_ends(all(&self.starts), all(&self.ends), modes.collect())
    }

    /// One more than the highest machine that a task has.
    pub fn machine_count(&self) -> u32 {
        self.modes.iter().map(|mode| mode.machine.0.saturating_add(1)).max().unwrap_or(1)
    }
}
