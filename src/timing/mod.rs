//! When tasks may start. Start reading at [`builder`]: all else here places tasks with it, or sums its links.

mod builder;
mod constraints;
mod floats;
mod profile;
mod replay;
pub mod rules;
mod serial;

pub use builder::Builder;
pub use constraints::{Constraints, machine_capacities};
pub use floats::LongestPaths;
pub use replay::Replay;
pub use serial::SerialScheme;
