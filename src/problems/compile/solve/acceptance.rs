//! Simulated annealing's rule of acceptance, for every stage that anneals.

use crate::search::Rng;

/// The temperature is its first value times `(1 - COOLING * progress)^8`: nearly geometric, and a fall to a
/// sixtieth, without the powers that differ between platforms.
const COOLING: f64 = 0.4;

/// The loss that the next move may bring and still be accepted.
#[inline]
pub fn tolerance(hot: f64, progress: f64, rng: &mut Rng) -> f64 {
    let root = 1.0 - COOLING * progress;
    let fourth = (root * root) * (root * root);
    hot * fourth * fourth * rng.exponential()
}
