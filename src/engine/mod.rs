//! The searches and bounds for a model. Start reading at [`methods`], which says what each supports.
//!
//! - [`optimiser`] is the way in. It runs the annealer, the [`portfolio`] of a [`project`], or both.
//! - [`annealing`] is for plain models, and for `assign`.
//! - [`permutation`], [`jobshop`], [`lists`] and [`local`] are the portfolio's heuristics, and [`cp`] is its exact search.
//! - [`bounds`] has the lower bounds that need no search.
//! - [`conflict`] says why a project has no valid schedule.
//!
//! docs/algorithms/plan.md has the overview.

pub mod annealing;
mod bounds;
mod conflict;
mod cp;
mod heuristic;
mod jobshop;
mod list_scheduling;
mod lists;
mod local;
mod methods;
mod optimiser;
mod permutation;
mod portfolio;
mod project;
mod shares;
#[cfg(test)]
mod testing;
#[cfg(test)]
mod tests;

pub use conflict::{Constraint, Holder};
pub use list_scheduling::ListScheduler;
pub use methods::Method;
pub use optimiser::Optimiser;
