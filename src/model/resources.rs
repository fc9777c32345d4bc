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
    /// Its name, without the number that one of several like machines has, as in `press #2`.
    pub fn kind(&self) -> &str {
        let numbered = self.name.rsplit_once(" #").filter(|(_, number)| number.parse::<u32>().is_ok());
        numbered.map_or(&self.name, |(kind, _)| kind)
    }

    /// An amount in whole units, as the user counts them.
    pub fn units(&self, amount: i64) -> f64 {
        amount as f64 / self.parts as f64
    }

    /// An amount for people to read, such as `2` or `50%`.
    pub fn show(&self, amount: i64) -> String {
        if self.parts == 1 { amount.to_string() } else { format!("{}%", self.units(100 * amount)) }
    }
}

define_id!(
    /// Tells apart the modes that a task has on one machine, and names what they need of their own. The default, 0,
    /// needs nothing. Any other belongs to one task.
    Variant
);

/// One way to do a task. No two modes of a task have the same machine and variant.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Mode {
    /// In a model that names no machines it is 0, and stands for any.
    pub machine: MachineId,
    pub variant: Variant,
    /// In ticks, without pauses.
    pub duration: i64,
}

impl Mode {
    /// One that needs nothing of its own.
    #[inline]
    pub fn on(machine: MachineId, duration: i64) -> Self {
        Self { machine, variant: Variant::default(), duration }
    }
}

/// How much of a resource a task holds from its start to its end. It is 0 only where the task just keeps to the
/// resource's breaks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Demand {
    pub resource: ResourceId,
    pub amount: i64,
}
