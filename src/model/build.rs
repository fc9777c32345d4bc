//! What is known about the tool that ran a build: which it is, in what order it starts tasks, and what it adds to
//! their times.

use super::time::Nanos;
use crate::graph::TaskId;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum BuildTool {
    Ninja,
    Cargo,
    Dbt,
    Turborepo,
}

impl BuildTool {
    pub const ALL: [Self; 4] = [Self::Ninja, Self::Cargo, Self::Dbt, Self::Turborepo];

    /// As extracted plans have it.
    pub fn name(self) -> &'static str {
        ["ninja", "cargo", "dbt", "Turborepo"][self as usize]
    }

    /// What sets how many tasks it runs at once.
    pub fn jobs_flag(self) -> &'static str {
        ["-j", "-j", "--threads", "--concurrency"][self as usize]
    }
}

/// A way to choose among the tasks that are ready. An order is a list of these, of which each breaks the ties of
/// those before it. The order of the rows breaks the last.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Priority {
    /// The most tasks on a chain to the end, whatever their times. This is `ComputeCriticalPath` in ninja 1.12.
    LongestChain,
    /// The most tasks that depend on it, directly or not. This is cargo's `DependencyQueue`.
    MostDependents,
    /// The one that has waited longest. dbt and Turborepo queue each task as it becomes ready.
    FirstReady,
    /// The one that started first in the recorded run.
    Recorded,
    Rows,
}

impl Priority {
    pub const ALL: [Self; 5] =
        [Self::LongestChain, Self::MostDependents, Self::FirstReady, Self::Recorded, Self::Rows];

    /// As extracted plans have it.
    pub fn name(self) -> &'static str {
        ["longest-chain", "most-dependents", "first-ready", "recorded", "rows"][self as usize]
    }
}

/// It outlasts what-ifs, which the recorded run does not.
pub struct Build {
    pub tool: BuildTool,
    pub order: Vec<Priority>,
    /// Whether its files are known to lack dependencies.
    pub is_partial: bool,
    /// By how much the recorded run was longer than its replay, in the model's unit.
    pub overhead: Nanos,
    /// Each task that ran, with its start in any unit.
    pub recorded_starts: Vec<(TaskId, i64)>,
    /// The links that no file gave, and that stand for a wait in the recorded run. They are sorted.
    pub inferred: Vec<(TaskId, TaskId)>,
}
