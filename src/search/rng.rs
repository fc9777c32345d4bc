//! Seeded random numbers that are the same on every platform.
//!
//! `generate` must give the same text for a seed in every release, so the generator is written here and not
//! taken from a dependency, whose next version may change its sequence.

use std::ops::RangeInclusive;

/// SplitMix64 (Steele, Lea and Flood, 2014).
#[derive(Clone, Debug)]
pub struct Rng(u64);

impl Rng {
    pub fn new(seed: u64) -> Self {
        Self(Self(seed).next_u64())
    }

    #[inline]
    pub fn next_u64(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        mixed ^ (mixed >> 31)
    }

    /// A number in `0..bound`, for a bound below 2^32; 0 if the bound is 0.
    #[inline]
    pub fn below(&mut self, bound: usize) -> usize {
        (((self.next_u64() >> 32) * bound as u64) >> 32) as usize
    }

    /// A number in a range that is not empty.
    pub fn within(&mut self, range: RangeInclusive<i64>) -> i64 {
        range.start() + (self.next_u64() % (range.end() - range.start() + 1) as u64) as i64
    }

    /// A number in `[0, 1)`.
    #[inline]
    pub fn unit(&mut self) -> f64 {
        (self.next_u64() >> 11) as f64 / (1_u64 << 53) as f64
    }

    #[inline]
    pub fn chance(&mut self, probability: f64) -> bool {
        self.unit() < probability
    }

    /// One of the items, of which there must be some.
    #[inline]
    pub fn pick<T: Copy>(&mut self, items: &[T]) -> T {
        items[self.below(items.len())]
    }

    /// A number from 1 to about `reach`, with the same chance for each power of two.
    #[inline]
    pub fn distance(&mut self, reach: usize) -> usize {
        let power = 1 << self.below(reach.max(2).ilog2() as usize + 1);
        1 + self.below(power)
    }

    /// The Fisher-Yates shuffle.
    pub fn shuffle<T>(&mut self, items: &mut [T]) {
        for last in (1..items.len()).rev() {
            items.swap(last, self.below(last + 1));
        }
    }

    /// An exponential variate of mean 1. Annealing accepts a loss below `temperature * exponential()`.
    ///
    /// `f64::ln`, `exp` and `powf` differ in their last bits between platforms, so this takes the logarithm
    /// from the exponent and two terms of a series, to within 0.002.
    #[inline]
    pub fn exponential(&mut self) -> f64 {
        let bits = (1.0 - self.unit()).to_bits();
        let exponent = (bits >> 52) as i32 - 1023;
        let mantissa = f64::from_bits((bits & ((1 << 52) - 1)) | 1.0_f64.to_bits());
        let z = (mantissa - 1.0) / (mantissa + 1.0);
        -(f64::from(exponent) * std::f64::consts::LN_2 + 2.0 * z * (1.0 + z * z / 3.0))
    }
}
