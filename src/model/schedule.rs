//! The schedule of a model, which searches, textbook rules, the checker, the views and the report hand each other.

use super::resources::Mode;
use crate::graph::{IdVec, TaskId};

/// When and where every task runs. Times are in ticks.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Schedule {
    pub starts: IdVec<TaskId, i64>,
    /// While it does not matter which of the identical machines a task has, every machine may be 0.
    pub modes: IdVec<TaskId, Mode>,
    /// The last end.
    pub makespan: i64,
}

impl Schedule {
    pub fn new(starts: IdVec<TaskId, i64>, modes: IdVec<TaskId, Mode>) -> Self {
        let makespan =
            starts.iter().zip(modes.iter()).map(|(start, mode)| start + mode.duration).max().unwrap_or(0);
        Self { starts, modes, makespan }
    }

    #[inline]
    pub fn end(&self, task: TaskId) -> i64 {
        self.starts[task] + self.modes[task].duration
    }

    /// One more than the highest machine that a task has.
    pub fn machine_count(&self) -> u32 {
        self.modes.iter().map(|mode| mode.machine.0.saturating_add(1)).max().unwrap_or(1)
    }
}
