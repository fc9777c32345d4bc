//! Lower bounds that need no search: from the critical path, the load of each resource, and tasks that exclude
//! each other.

mod ancestors;
mod earliest;
mod exclusion;
mod jobs;
mod load;
pub mod preemptive;

pub use ancestors::raised_paths;
pub use earliest::{Earliest, NEVER, Point};
pub use exclusion::Exclusions;
pub use load::{Load, for_each_load};

use self::load::Families;
use super::methods::Method;
use crate::engine::project::{Direction, Project};
use crate::graph::{IdVec, TaskId};
use crate::model::Score;

/// The least time before each task starts, and after it ends.
pub struct HeadsAndTails {
    pub heads: IdVec<TaskId, i64>,
    pub tails: IdVec<TaskId, i64>,
}

/// No schedule has a lower value, and none a lower makespan. It uses those of the methods that are bounds.
pub(super) fn least_score(project: &Project, methods: &[Method]) -> Score {
    let (earliest, horizon) = (Earliest::new(project, Direction::Forward), project.horizon());
    // Only where no schedule is valid can a time pass the horizon.
    let times = |is_end| project.tasks().map(|task| earliest.time((task, is_end)).min(horizon)).collect();
    let (heads, ends): (_, IdVec<TaskId, i64>) = (times(false), times(true));
    drop(earliest);
    let paths = HeadsAndTails { heads, tails: project.heads(Direction::Backward) };
    let bound = |method: &Method| match method {
        Method::PathBound => project.tasks().map(|task| ends[task] + paths.tails[task]).max(),
        Method::LoadBound => Some(load::bound(project, &paths)),
        Method::ExclusionBound => Some(exclusion::bound(project, &paths)),
        _ => None,
    };
    let makespan = methods.iter().filter_map(bound).max().unwrap_or(0).min(horizon);
    let mut value = project.objective.makespan * makespan;
    if project.objective.setup_time > 0 && methods.contains(&Method::LoadBound) {
        value += project.objective.setup_time * Families::new(project).setup_time(&mut project.tasks());
    }
    if project.objective.counts_jobs() && methods.contains(&Method::JobBound) {
        value += jobs::bound(project, paths.heads, &ends);
    }
    Score { value, makespan }
}
