//! The Metropolis rule (Metropolis et al., 1953): accept a loss with probability e^(-loss / temperature).

use crate::search::Rng;
use crate::search::ln;

/// Tolerances are drawn from this many quantiles of the exponential distribution.
const QUANTILES: usize = 256;

/// Applied to the smooth length of only the paths that a move changes, which is our own variation.
///
/// The smooth makespan falls exactly when that length does. Judging by those paths alone makes one
/// temperature suit any number of machines, and keeps tasks that are not critical from losing their slack for
/// nothing.
pub struct Metropolis {
    tolerances: Box<[i64; QUANTILES]>,
}

impl Metropolis {
    /// `temperature` is a time in fixed point.
    pub fn new(temperature: f64) -> Self {
        let tolerance =
            |quantile: usize| (-temperature * ln((quantile as f64 + 0.5) / QUANTILES as f64)) as i64;
        Self { tolerances: Box::new(std::array::from_fn(tolerance)) }
    }

    #[inline]
    pub fn accepts(&self, old: i64, new: i64, rng: &mut Rng) -> bool {
        new <= old + self.tolerances[rng.below(QUANTILES)]
    }
}
