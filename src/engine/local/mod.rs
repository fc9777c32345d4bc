//! Local search for any objective and any side constraints: simulated annealing over one of two neighbourhoods.
//!
//! [`sequences`] times only what a move changes, and serves most models. [`lists`] runs the serial scheme, and serves all.

mod annealer;
mod energy;
mod lists;
mod neighbourhood;
mod sequences;

pub use annealer::LocalSearch;
