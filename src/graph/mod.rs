//! A compact directed acyclic graph: order, cycles and longest paths. Nothing here recurses.

mod adjacency;
mod dag;
mod id;
mod ranking;

pub use adjacency::Adjacency;
pub use dag::Dag;
pub(crate) use id::define_id;
pub use id::{Id, IdVec};
pub use ranking::{ranked, sorted_by};

define_id!(
    /// A node of a graph: a package, component, file or task.
    TaskId
);
define_id!(
    /// Something that runs tasks one at a time: a machine, server or region.
    MachineId
);
