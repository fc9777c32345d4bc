//! Which moves are taken.

use super::soft::{Soft, ln};
use crate::search::Rng;

/// Tolerances are drawn from this many quantiles of the exponential distribution.
const QUANTILES: usize = 256;

/// The Metropolis rule on the soft makespan. Since that is a sum over paths, it comes down to this: the
/// paths that a move touches may grow until they weigh a small random share of all paths more than before.
/// So a task with slack moves freely, and one on a critical path hardly does.
pub struct Acceptance {
    /// The soft makespan at the end of the last sweep.
    pub whole: i64,
    /// For each quantile, the soft length of that share, less `whole`.
    allowances: Box<[(i64, i64); QUANTILES]>,
}

impl Acceptance {
    /// `heat` is the temperature as a share of the softness.
    pub fn new(soft: &Soft, heat: f64, local: f64, whole: i64) -> Self {
        let allowance = |quantile: usize| {
            let variate = -ln((quantile as f64 + 0.5) / QUANTILES as f64);
            ((soft.softness * ln(heat * variate)) as i64, (soft.softness * local * variate) as i64)
        };
        Self { whole, allowances: Box::new(std::array::from_fn(allowance)) }
    }

    #[inline]
    pub fn accepts(&self, soft: &Soft, old: i64, new: i64, rng: &mut Rng) -> bool {
        let (global, local) = self.allowances[rng.below(QUANTILES)];
        new <= soft.max(old + local, self.whole + global)
    }
}
