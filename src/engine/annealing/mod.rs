//! The annealer of `assign` and of plain plans, with its own bounds.
//!
//! It schedules tasks with dependencies on machines with affinities, with or without disks. It knows no text
//! format.
//!
//! Callers describe a [`Shop`] and step an [`Optimiser`], which runs four parts:
//!
//! - [`construct`] packs the disks and builds a first schedule by list scheduling.
//! - [`improve`] shortens it by simulated annealing.
//! - [`bound`] computes lower bounds on the makespan.
//! - [`exact`] solves small shops by branch and bound.
//!
//! No part imports another. The other files hold what they share.

mod bound;
mod construct;
mod exact;
mod improve;
mod instance;
mod links;
mod optimiser;
mod packing;
mod placement;
mod prepared;
mod solution;
#[cfg(test)]
mod testing;
#[cfg(test)]
mod tests;
mod tournament;

pub use construct::NoPacking;
pub use instance::{Disk, DiskId, Shop, Task};
pub use optimiser::Optimiser;
pub use placement::Placement;
