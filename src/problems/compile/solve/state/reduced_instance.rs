//! The instance as the search sees it: only the files that can help to earn points, and facts about each.

use crate::graph::{Dag, IdVec, TaskId};

/// Debug builds check every move against a computation from scratch on instances with up to this many files.
const MAX_CHECKED_FILES: usize = 150;

/// A file that is a reachable target, or that one depends on. A target is reachable unless its dependency
/// bound is past its deadline.
#[derive(Clone, Copy)]
pub struct Task {
    pub compile: i64,
    pub replicate: i64,
    /// Negative unless the file is a reachable target.
    pub deadline: i64,
    /// Deadline plus goal points: what the target would earn if it ended at time 0.
    pub points_at_zero: i64,
    /// A lower bound on its end.
    pub earliest_end: i64,
    /// A copy that starts later than this helps no target.
    pub latest_start: i64,
    /// Whether it is a hub: it has several dependants, and compiling it with all that it depends on is
    /// quicker than replicating it.
    pub is_hub: bool,
    /// Its number in the input.
    pub original: TaskId,
}

impl Task {
    /// What it earns if its first copy ends at this time.
    pub fn points(&self, end: i64) -> i64 {
        if end <= self.deadline { self.points_at_zero - end } else { 0 }
    }
}

/// A target that the bounds do not rule out.
#[derive(Clone, Copy)]
pub struct Candidate {
    pub file: TaskId,
    /// The total compile time of its closure. On an input too large to measure, a lower bound on that.
    pub work: i64,
    /// Whether compiling its whole closure on one server is quicker than waiting for replication.
    pub prefers_one_server: bool,
    /// Whether it depends on a hub, directly or not.
    pub has_hub: bool,
    /// An estimate of the wait between the end of the work on its dependencies and its own start.
    pub latency: i64,
}

/// A file's links in its list of siblings: files that have the same single dependant, and the same single
/// dependency or none.
#[derive(Clone, Copy, Default)]
pub struct Sibling {
    pub previous: Option<TaskId>,
    pub next: Option<TaskId>,
}

/// What preprocessing makes of an input. All searches share it, and none changes it.
pub struct ReducedInstance {
    /// In topological order, so ids differ from those of the input.
    pub tasks: IdVec<TaskId, Task>,
    pub dag: Dag,
    pub siblings: IdVec<TaskId, Sibling>,
    pub candidates: Vec<Candidate>,
    pub servers: usize,
    /// No submission scores more.
    pub score_bound: i64,
    /// At least 1. Temperatures and random shifts are multiples of it.
    pub mean_compile_time: i64,
}

impl ReducedInstance {
    #[inline]
    pub fn dependencies(&self, file: TaskId) -> &[TaskId] {
        self.dag.predecessors(file)
    }

    #[inline]
    pub fn dependants(&self, file: TaskId) -> &[TaskId] {
        self.dag.successors(file)
    }

    /// The expected delay between the end of a dependency and the start of its dependant: the replication
    /// time, or 0 on a chain, which can stay on one server.
    #[inline(always)]
    pub fn lag(&self, dependency: TaskId, dependant: TaskId) -> i64 {
        let is_chain_link = self.dependencies(dependant).len() == 1 && self.dependants(dependency).len() == 1;
        if is_chain_link || self.servers == 1 { 0 } else { self.tasks[dependency].replicate }
    }

    /// Whether an invariant holds, for a `debug_assert` that runs after every move. A large instance passes
    /// unchecked, since the check takes much longer there than the move.
    pub fn holds_if_small(&self, invariant: impl FnOnce() -> bool) -> bool {
        self.tasks.len() > MAX_CHECKED_FILES || invariant()
    }
}
