//! A compact directed acyclic graph: order, cycles and longest paths. Nothing here recurses.

mod adjacency;
mod components;
mod dag;
mod grouped;
mod id;
mod ranking;

pub use adjacency::Adjacency;
pub use components::components;
pub use dag::{Cycle, Dag, topological_order};
pub use grouped::Grouped;
pub(crate) use id::define_id;
pub use id::{Id, IdVec, MachineId, TaskId};
pub use ranking::{distinct_by, ranked, ranked_by_name, sorted_by, sorted_by_wide, sorted_with};
