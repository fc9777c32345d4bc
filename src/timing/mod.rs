//! When tasks may start. Start reading at [`builder`]: all else here places tasks with it, or sums its links.

mod blocks;
mod builder;
mod calendar_links;
mod constraints;
mod floats;
mod late;
mod passes;
mod paths;
mod pert;
mod profile;
mod replay;
mod right_shift;
pub mod rules;
mod score;
mod serial;
mod simulation;
mod work_clock;

pub use blocks::Blocks;
pub use builder::Builder;
pub use constraints::{Constraints, machine_capacities};
pub use floats::Floats;
pub use late::put_off;
pub use passes::Pass;
pub use paths::LongestPaths;
pub use replay::Replay;
pub use right_shift::right_shift;
pub use score::in_sequence;
pub use serial::SerialScheme;
pub use simulation::simulate;
