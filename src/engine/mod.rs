//! The searches and bounds. docs/algorithms/plan.md has the overview.

pub mod annealing;
mod bounds;
mod cp;
mod heuristic;
mod jobshop;
mod lists;
mod optimiser;
#[cfg(test)]
mod testing;
#[cfg(test)]
mod tests;

pub use optimiser::Optimiser;
