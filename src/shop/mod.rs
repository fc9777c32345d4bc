//! The optimiser of `assign` and `plan`: the least makespan of tasks with precedence, on machines with
//! affinities, with or without disks. It knows no text format.
//!
//! [`Optimiser`] is the way in. It packs the disks, builds a list schedule, and then anneals,
//! while it works out better bounds and, for a small shop, searches exhaustively.

mod anneal;
mod bound;
mod construct;
mod disks;
mod exact;
mod instance;
mod links;
mod model;
mod optimiser;
mod schedule;
mod tournament;

pub use disks::NoPacking;
pub use instance::{Disk, DiskId, Shop, Task};
pub use optimiser::Optimiser;
pub use schedule::{Schedule, Slot};

/// Whole division of a value that is not negative, rounded up.
fn ceil_div(value: i64, divisor: i64) -> i64 {
    (value + divisor - 1) / divisor
}

/// The indices of `keys` by rising key, and by rising index among equals.
/// Every sort in this module goes through here, which keeps the machine code small.
fn ranked<I: crate::graph::Id>(keys: impl Iterator<Item = i64>) -> Vec<I> {
    let mut keyed: Vec<(i64, u32)> = keys.zip(0..).collect();
    keyed.sort_unstable();
    keyed.iter().map(|&(_, index)| I::new(index as usize)).collect()
}
