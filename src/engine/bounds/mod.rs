//! Lower bounds on the makespan: the critical path, the load of each resource, and tasks that exclude each other.

mod exclusion;
mod load;
mod preemptive;

pub use exclusion::Exclusions;

use crate::graph::{IdVec, TaskId};
use crate::timing::{Direction, Project};

/// The least time before each task starts, and after it ends.
struct HeadsAndTails {
    heads: IdVec<TaskId, i64>,
    tails: IdVec<TaskId, i64>,
}

/// The critical path, the load bound and the exclusion bound, in the project's own unit.
pub(super) fn all_bounds(project: &Project) -> [i64; 3] {
    let paths =
        HeadsAndTails { heads: project.heads(Direction::Forward), tails: project.heads(Direction::Backward) };
    let through = |task: TaskId| paths.heads[task] + project.durations[task] + paths.tails[task];
    let path = project.tasks().map(through).max().unwrap_or(0);
    [path, load::bound(project, &paths), exclusion::bound(project, &paths)]
}
