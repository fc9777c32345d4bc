//! Named machines and renewable resources, and what a task asks of them.

use crate::graph::{MachineId, define_id};

define_id!(
    /// Something that tasks share while they run, such as a crew.
    ResourceId
);

/// A renewable resource; or a named machine, which is a pool if its capacity is above 1.
#[derive(Clone, Debug)]
pub struct Resource {
    pub name: String,
    /// In parts, as the demands for it are.
    pub capacity: i64,
    /// How many parts one unit has: 1, or 2 for a person whom tasks take half of.
    pub parts: i64,
}

impl Resource {
    /// An amount in whole units, as the user counts them.
    pub fn units(&self, amount: i64) -> f64 {
        amount as f64 / self.parts as f64
    }

    /// An amount for people to read, such as `2` or `50%`.
    pub fn show(&self, amount: i64) -> String {
        if self.parts == 1 { amount.to_string() } else { format!("{}%", self.units(100 * amount)) }
    }
}

/// A machine that may run a task, and the task's duration there in ticks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Mode {
    pub machine: MachineId,
    pub duration: i64,
}

/// How much of a resource a task holds from its start to its end. It is above 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Demand {
    pub resource: ResourceId,
    pub amount: i64,
}
