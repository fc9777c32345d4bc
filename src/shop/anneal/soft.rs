//! A maximum with its corner rounded off, in whole numbers.
//!
//! With `softness · ln(e^(a / softness) + e^(b / softness))` in place of `max(a, b)`, the longest path
//! becomes a sum over all paths in which the long ones weigh most. Shortening any path that is nearly
//! critical then counts as a gain, where the makespan itself would not move.

use std::f64::consts::LN_2;

/// Soft lengths are in ticks, this many to a unit of time.
pub const TICKS: i64 = 256;
/// The length of a path that does not exist.
pub const NO_PATH: i64 = -(1 << 58);

const ENTRIES: usize = 1024;
/// The table covers differences up to at least this many times the softness.
const REACH: f64 = 9.0;

#[derive(Clone)]
pub struct Soft {
    /// In ticks.
    softness: f64,
    shift: u32,
    /// What the soft maximum adds to the plain one, by the difference of the two values.
    bonus: Box<[i64; ENTRIES]>,
}

impl Soft {
    pub fn new(softness: f64) -> Self {
        let shift = ((REACH * softness / ENTRIES as f64) as u64 + 1).next_power_of_two().ilog2();
        let width = (1_u64 << shift) as f64;
        let (mut lesser, decay) = (exp(-(width - 1.0) / 2.0 / softness), exp(-width / softness));
        let mut bonus = Box::new([0; ENTRIES]);
        for entry in &mut bonus[..ENTRIES - 1] {
            *entry = (softness * ln(1.0 + lesser) + 0.5) as i64;
            lesser *= decay;
        }
        Self { softness, shift, bonus }
    }

    #[inline]
    pub fn max(&self, a: i64, b: i64) -> i64 {
        a.max(b) + self.bonus[(a.abs_diff(b) >> self.shift).min(ENTRIES as u64 - 1) as usize]
    }

    /// The share of all paths, whose soft length is `whole`, that those of soft length `part` make up.
    pub fn share(&self, part: i64, whole: i64) -> f64 {
        exp((part - whole).min(0) as f64 / self.softness)
    }
}

/// e^x to about six digits. Unlike the standard library's, it is the same on every platform.
pub fn exp(x: f64) -> f64 {
    let twos = (x / LN_2).clamp(-200.0, 200.0);
    let whole = (twos + 1023.5) as u64;
    let rest = (twos + 1023.0 - whole as f64) * LN_2;
    let series = [720.0, 120.0, 24.0, 6.0, 2.0, 1.0, 1.0]
        .iter()
        .fold(0.0, |sum, factorial| sum * rest + 1.0 / factorial);
    series * f64::from_bits(whole << 52)
}

/// The logarithm of a positive number, likewise.
pub fn ln(x: f64) -> f64 {
    let bits = x.to_bits();
    let mantissa = f64::from_bits((bits & ((1 << 52) - 1)) | 1.0_f64.to_bits());
    let z = (mantissa - 1.0) / (mantissa + 1.0);
    let series = [9.0, 7.0, 5.0, 3.0, 1.0].iter().fold(0.0, |sum, odd| sum * z * z + 1.0 / odd);
    f64::from((bits >> 52) as i32 - 1023) * LN_2 + 2.0 * z * series
}
