//! Lower bounds on the makespan: an initial one in linear time, and stronger ones computed during the search.

mod disk_relaxation;
mod heads_and_tails;
mod initial;
mod iterative;
mod load;
mod parallel_machines;
mod path;
mod search;
#[cfg(test)]
mod tests;

pub use initial::initial_bound;
pub use search::BoundSearch;
