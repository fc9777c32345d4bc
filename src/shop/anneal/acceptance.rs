//! Which moves are taken.

use super::soft::ln;
use crate::search::Rng;

/// Tolerances are drawn from this many quantiles of the exponential distribution.
const QUANTILES: usize = 256;

/// The Metropolis rule, on the soft length of the paths that a move touches.
///
/// The soft makespan is a sum over paths, so it falls exactly when that length does. Judging by the touched
/// paths alone makes one temperature suit any number of machines, and keeps tasks with slack from wasting it.
pub struct Acceptance {
    tolerances: Box<[i64; QUANTILES]>,
}

impl Acceptance {
    /// `temperature` is in ticks.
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
