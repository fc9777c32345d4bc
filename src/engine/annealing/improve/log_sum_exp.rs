//! Log-sum-exp, a smooth maximum, in fixed point (Boyd and Vandenberghe, Convex Optimization, 2004).
//!
//! With `s · ln(e^(a / s) + e^(b / s))` in place of `max(a, b)`, the longest path becomes a sum over all
//! paths in which the long ones weigh most. Shortening any nearly critical path then counts as a gain, where
//! the makespan itself would not change. `s` is the smoothing. One maximum costs one table lookup.

use crate::search::{exp, ln};

/// One unit of time in fixed point.
pub const FIXED_ONE: i64 = 256;
/// The length of a path that does not exist.
pub const NO_PATH: i64 = -(1 << 58);

const ENTRIES: usize = 1024;
/// The table covers differences up to at least this many times the smoothing.
const TABLE_RANGE: f64 = 9.0;

#[derive(Clone)]
pub struct LogSumExp {
    /// In fixed point.
    smoothing: f64,
    shift: u32,
    /// What the smooth maximum adds to the plain one, indexed by the difference of the two values `>> shift`.
    correction: Box<[i64; ENTRIES]>,
}

impl LogSumExp {
    pub fn new(smoothing: f64) -> Self {
        let shift = ((TABLE_RANGE * smoothing / ENTRIES as f64) as u64 + 1).next_power_of_two().ilog2();
        let width = (1_u64 << shift) as f64;
        let (mut lesser, decay) = (exp(-(width - 1.0) / 2.0 / smoothing), exp(-width / smoothing));
        let mut correction = Box::new([0; ENTRIES]);
        for entry in &mut correction[..ENTRIES - 1] {
            *entry = (smoothing * ln(1.0 + lesser) + 0.5) as i64;
            lesser *= decay;
        }
        Self { smoothing, shift, correction }
    }

    #[inline]
    pub fn max(&self, a: i64, b: i64) -> i64 {
        a.max(b) + self.correction[(a.abs_diff(b) >> self.shift).min(ENTRIES as u64 - 1) as usize]
    }

    /// The softmax weight of some paths of smooth length `part`, among all paths of smooth length `whole`.
    pub fn share(&self, part: i64, whole: i64) -> f64 {
        exp((part - whole).min(0) as f64 / self.smoothing)
    }
}
