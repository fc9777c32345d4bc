//! Lower bounds on the makespan: the critical path, the load of each resource, and tasks that exclude each other.

mod ancestors;
mod exclusion;
mod load;
mod preemptive;

pub use ancestors::raised_paths;
pub use exclusion::Exclusions;

use super::methods::Method;
use crate::engine::project::{Direction, Project};
use crate::graph::{IdVec, TaskId};

/// The least time before each task starts, and after it ends.
pub struct HeadsAndTails {
    pub heads: IdVec<TaskId, i64>,
    pub tails: IdVec<TaskId, i64>,
}

/// The bound of each of the methods that is one of these, in the project's own unit.
pub(super) fn bounds(project: &Project, methods: &[Method]) -> Vec<i64> {
    let paths =
        HeadsAndTails { heads: project.heads(Direction::Forward), tails: project.heads(Direction::Backward) };
    let through = |task: TaskId| paths.heads[task] + project.durations[task] + paths.tails[task];
    let bound = |method: &Method| match method {
        Method::PathBound => project.tasks().map(through).max(),
        Method::LoadBound => Some(load::bound(project, &paths)),
        Method::ExclusionBound => Some(exclusion::bound(project, &paths)),
        _ => None,
    };
    methods.iter().filter_map(bound).collect()
}
