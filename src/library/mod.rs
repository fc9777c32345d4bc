//! A plan as data, for programs: the [`Model`], its builder, its JSON and its [`Solution`].
//!
//! A model is solved as the JSON that it writes, so it is validated as any input is.

mod builder;
mod described;
mod described_project;
mod described_side;
mod layout;
mod model;
mod solution;

pub use builder::{MachineId, ModeId, ResourceId, TaskId};
pub use model::{Job, Link, Model};
pub use solution::Solution;
