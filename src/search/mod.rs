//! What every search needs: a budget, a clock, random numbers and the `Anytime` trait. Knows no problem.

mod anytime;
mod arithmetic;
mod budget;
mod check_sampler;
mod clock;
mod population;
mod portable_math;
mod rng;

pub use anytime::Anytime;
pub use arithmetic::{ceil_div, gcd, last_where};
pub use budget::{Budget, BudgetTracker, Clock};
pub use check_sampler::CheckSampler;
pub use clock::SystemClock;
pub use population::Population;
pub use portable_math::{exp, ln};
pub use rng::Rng;
