//! What is known about the tool that ran a build: which it is, in what order it starts tasks, and what it adds to
//! their times.

use rustc_hash::FxHashMap;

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

/// Why a recorded run is not one of the whole build.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Shortfall {
    Failed,
    /// It left work undone, and the files do not say why.
    Unfinished,
}

impl Shortfall {
    pub const ALL: [Self; 2] = [Self::Failed, Self::Unfinished];

    /// As extracted plans and reports have it.
    pub fn name(self) -> &'static str {
        ["failed", "unfinished"][self as usize]
    }

    /// What follows "This run".
    pub fn in_words(self) -> &'static str {
        ["failed", "is unfinished: it failed, was stopped, or built only some targets"][self as usize]
    }
}

/// The generator whose targets are a build's groups.
pub const CMAKE: &str = "CMake";

/// It outlasts what-ifs, which the recorded run does not.
pub struct Build {
    pub tool: BuildTool,
    pub order: Vec<Priority>,
    /// Whether its files are known to lack dependencies.
    pub is_partial: bool,
    pub shortfall: Option<Shortfall>,
    /// What wrote its build.ninja, unless a person did.
    pub generator: Option<String>,
    /// How many tasks ran at once, if no task waited for a job. The run may then have had any more jobs.
    pub least_jobs: Option<u32>,
    /// By how much the recorded run was longer than its replay, in the model's unit.
    pub overhead: Nanos,
    /// Each task that ran, with its start in any unit.
    pub recorded_starts: Vec<(TaskId, i64)>,
    /// The links that no file gave, and that stand for a wait in the recorded run. They are sorted.
    pub inferred: Vec<(TaskId, TaskId)>,
    /// The links that run through parts that did not run, each with the one that the later task names. That is empty
    /// if there are several ways.
    pub through: FxHashMap<(TaskId, TaskId), String>,
}
