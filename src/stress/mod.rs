//! Finds an input that a program gets wrong, and shrinks it. Whoever drives this runs the program.

mod generate;
mod hunt;
mod shrink;
mod trial;

pub use generate::generate;
pub use hunt::{Stress, StressReport};
#[cfg(feature = "cli")]
pub use trial::Ending;
pub use trial::Outcome;
