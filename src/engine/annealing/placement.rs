//! What callers get and give: a start, a machine and a disk for each task.

use super::instance::DiskId;
use crate::graph::{IdVec, MachineId, TaskId};

/// When and where a task runs.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Placement {
    pub start: i64,
    pub machine: MachineId,
    /// The first disk, where there is no data.
    pub disk: DiskId,
}

/// What a solution stands for. `assign` has disks, which the schedule of a model does not know.
#[derive(Clone, Debug)]
pub struct Placements {
    pub placements: IdVec<TaskId, Placement>,
    pub makespan: i64,
}
