//! The searches for flow shops, in which every job passes the same stages in the same order.
//!
//! - [`translation`] recognises a [`shop`] in a project, and turns its [`solution`]s into schedules.
//! - [`search`] works in rounds. In each a [`beam`] search builds an order of the jobs, led by a [`guide`].
//! - A local search then polishes that: [`greedy`] for the makespan, [`passing`] for that of a hybrid shop, [`tour`]
//!   for that of a shop without waits, and [`annealing`] for every other objective.
//!
//! docs/algorithms/flow-shops.md has the overview.

mod annealing;
mod beam;
mod fronts;
mod greedy;
mod guide;
mod heuristic;
mod lanes;
mod passing;
mod search;
mod shop;
mod solution;
#[cfg(test)]
mod tests;
mod tour;
mod translation;

pub use heuristic::FlowShopSearch;
