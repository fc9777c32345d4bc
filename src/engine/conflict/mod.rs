//! Why a project has no valid schedule: a small set of its constraints that cannot all hold.
//!
//! [`evident`] finds one without search. Where the exact search has the proof, [`filter`] narrows it down.

mod evident;
mod filter;

pub use evident::evident_conflict;
pub use filter::DeletionFilter;

use super::project::Project;
use crate::graph::{Id, MachineId, TaskId};
use crate::model::{Link, ResourceId};

/// What a project would be easier without. The durations and modes of its tasks always count.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Constraint {
    /// A task's earliest start and earliest end.
    Release(TaskId),
    /// Its latest start and latest end.
    Deadline(TaskId),
    Link(Link),
    BackLink(Link),
    Capacity(Holder),
    Breaks(Holder),
    Budget(ResourceId),
    Setups,
    SameOrder,
}

/// What has a capacity and breaks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Holder {
    Resource(ResourceId),
    Machine(MachineId),
}

impl Holder {
    fn of(project: &Project, resource: ResourceId) -> Self {
        let machine = resource.index().checked_sub(project.first_machine);
        machine.map_or(Self::Resource(resource), |machine| Self::Machine(MachineId::new(machine)))
    }
}

impl Constraint {
    /// Those that it is about.
    pub fn tasks(self) -> Vec<TaskId> {
        match self {
            Self::Release(task) | Self::Deadline(task) => vec![task],
            Self::Link(link) | Self::BackLink(link) => vec![link.from, link.to],
            _ => Vec::new(),
        }
    }

    /// Whether every task has a part in it.
    fn concerns_all(self) -> bool {
        matches!(self, Self::Budget(_) | Self::Setups | Self::SameOrder)
    }

    /// The same where one unit of time has so many ticks.
    pub(super) fn in_ticks(mut self, unit: i64) -> Self {
        if let Self::Link(link) | Self::BackLink(link) = &mut self {
            (link.lag, link.delay) = (link.lag * unit, link.delay * unit);
        }
        self
    }
}
