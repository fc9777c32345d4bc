//! The side constraints and the objective as a file gives them. `side.rs` and `goals.rs` put them into the model.

use super::numbered_names::NameList;
use super::raw_duration::RawDuration;
use crate::graph::{IdVec, MachineId, TaskId, define_id};
pub use crate::model::Limit;
use crate::model::ResourceId;
use crate::model::time::Nanos;
use crate::text::Span;

define_id!(
    /// One of `RawSide::times`.
    TimeId
);

/// The value of each time, once it is read.
pub type Ticks = IdVec<TimeId, i64>;

#[derive(Default)]
pub struct RawSide<'a> {
    /// They are read together with the durations, so that all have one unit and one tick.
    pub times: IdVec<TimeId, RawDuration<'a>>,
    /// Of several limits of one kind, the tightest holds.
    pub limits: Vec<(TaskId, Limit, TimeId)>,
    pub jobs: Vec<RawJob>,
    pub families: NameList,
    /// A task with its family and its set-up time.
    pub setups: Vec<(TaskId, Option<u32>, Option<TimeId>)>,
    /// Of two for the same machine and tasks, the later counts.
    pub changeovers: Vec<RawChangeover>,
    pub breaks: Vec<RawBreak>,
    /// The tasks that pause over breaks.
    pub pausing: Vec<TaskId>,
    /// The resources that are used up.
    pub budgets: Vec<ResourceId>,
    /// Tasks with their lots, which count from 0.
    pub lots: Vec<(TaskId, u32)>,
    pub same_order: bool,
    pub no_wait: bool,
    pub instants_count: bool,
    /// Whether links may form a cycle, as longest waits do that are written as negative lags.
    pub allows_cycles: bool,
    pub objective: Option<Weights>,
}

#[derive(Default)]
pub struct RawJob {
    /// Without one, it is a single task under that task's name.
    pub name: Option<String>,
    pub tasks: Vec<TaskId>,
    /// It holds all its tasks back. Without it, its flow time counts from the earliest start of its first tasks.
    pub release: Option<TimeId>,
    pub latest_end: Option<TimeId>,
    pub due: Option<TimeId>,
    /// In billionths; 1 if absent.
    pub weight: Option<Nanos>,
}

impl RawJob {
    pub fn of_task(task: TaskId) -> Self {
        Self { tasks: vec![task], ..Self::default() }
    }
}

#[derive(Clone, Copy)]
pub struct RawChangeover {
    pub machine: MachineId,
    pub before: TaskId,
    pub after: TaskId,
    pub time: TimeId,
}

#[derive(Clone, Copy)]
pub struct RawBreak {
    pub owner: Owner,
    pub start: TimeId,
    pub end: TimeId,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Owner {
    Machine(MachineId),
    Resource(ResourceId),
}

/// The weights of an objective's terms in billionths: the makespan, the tardiness, the greatest tardiness, the late
/// jobs, the flow time and the set-up time.
#[derive(Clone, Copy)]
pub struct Weights {
    pub terms: [Nanos; 6],
    pub span: Span,
}
