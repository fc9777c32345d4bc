//! A schedule as callers see it: a start, a machine and a disk for each task.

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

#[derive(Clone, Debug)]
pub struct Schedule {
    pub placements: IdVec<TaskId, Placement>,
    pub makespan: i64,
}
