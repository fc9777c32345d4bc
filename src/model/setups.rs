//! Set-up times: how long a machine stands before a task, depending on the task before it there.

use crate::graph::{Grouped, IdVec, MachineId, TaskId};

/// A task's set-up precedes it unless the task before it on its machine has the same family.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Family {
    /// An index into the names. A task without one shares its family with no other.
    pub id: Option<u32>,
    pub setup: i64,
}

/// The set-up on a machine when a task follows `before` directly.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Changeover {
    pub machine: MachineId,
    pub before: TaskId,
    pub time: i64,
}

/// A set-up needs only its machine. It may take place before the task's links and window allow the task, and during
/// a break, but not before time 0. Times are in ticks.
#[derive(Clone, Debug, Default)]
pub struct Setups {
    /// Empty, or one for each task.
    pub families: IdVec<TaskId, Family>,
    pub family_names: Vec<String>,
    /// By the later task. Each list rises by machine, and then by the task before. They add to those by family.
    pub pairs: Grouped<Changeover>,
}

impl Setups {
    pub fn is_empty(&self) -> bool {
        self.families.is_empty() && self.pairs.all().is_empty()
    }

    /// `before` is absent for the first task of a machine.
    #[inline]
    pub fn time(&self, machine: MachineId, before: Option<TaskId>, task: TaskId) -> i64 {
        let differs =
            |own: &&Family| own.id.is_none() || before.is_none_or(|it| self.families[it].id != own.id);
        let pairs = &self.pairs[task];
        let pair = before.and_then(|before| {
            pairs.binary_search_by_key(&(machine, before), |pair| (pair.machine, pair.before)).ok()
        });
        self.families.get(task.0 as usize).filter(differs).map_or(0, |own| own.setup)
            + pair.map_or(0, |index| pairs[index].time)
    }

    /// The set-up before a task after one of another family, with the mean of its pairs.
    pub fn mean(&self, task: TaskId) -> i64 {
        let pairs = &self.pairs[task];
        self.families.get(task.0 as usize).map_or(0, |own| own.setup)
            + (pairs.iter().map(|pair| i128::from(pair.time)).sum::<i128>() / pairs.len().max(1) as i128)
                as i64
    }

    /// No set-up before the task is longer.
    pub fn longest(&self, task: TaskId) -> i64 {
        self.families.get(task.0 as usize).map_or(0, |own| own.setup)
            + self.pairs[task].iter().map(|pair| pair.time).max().unwrap_or(0)
    }
}
