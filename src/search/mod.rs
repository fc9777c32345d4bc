//! What every search needs: a budget, a clock, random numbers and a common shape. Knows no problem.

mod budget;
mod clock;
mod grain;
mod rng;
mod solver;

pub use budget::{Budget, Clock, Pacer};
pub use clock::SystemClock;
pub use grain::{ceil_div, gcd};
pub use rng::Rng;
pub use solver::{Finished, Solver};
