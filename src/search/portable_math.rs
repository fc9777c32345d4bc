//! `exp` and `ln` by power series.
//!
//! Unlike the standard library's, they give the same bits on every platform, so that a seed gives one answer
//! natively and in wasm.

use std::f64::consts::LN_2;

/// e^x, to about six digits.
#[inline]
pub fn exp(x: f64) -> f64 {
    let twos = (x / LN_2).clamp(-200.0, 200.0);
    let whole = (twos + 1023.5) as u64;
    let rest = (twos + 1023.0 - whole as f64) * LN_2;
    let high = ((rest * (1.0 / 720.0) + 1.0 / 120.0) * rest + 1.0 / 24.0) * rest + 1.0 / 6.0;
    let series = ((high * rest + 0.5) * rest + 1.0) * rest + 1.0;
    series * f64::from_bits(whole << 52)
}

/// The natural logarithm of a positive number, to about six decimals.
pub fn ln(x: f64) -> f64 {
    let bits = x.to_bits();
    let mantissa = f64::from_bits((bits & ((1 << 52) - 1)) | 1.0_f64.to_bits());
    let z = (mantissa - 1.0) / (mantissa + 1.0);
    let high = (1.0 / 9.0 * z * z + 1.0 / 7.0) * z * z + 1.0 / 5.0;
    let series = (high * z * z + 1.0 / 3.0) * z * z + 1.0;
    f64::from((bits >> 52) as i32 - 1023) * LN_2 + 2.0 * z * series
}
