//! When tasks may start: the serial generation scheme, floats, and the replay of a build.

mod floats;
mod profile;
mod project;
mod replay;
mod schedule;
mod serial;

pub use floats::LongestPaths;
pub use profile::Profile;
pub use project::{Direction, Machines, Project};
pub use replay::{Replay, Replayed};
pub use serial::{Generator, first_schedule, schedule_by_priority};
