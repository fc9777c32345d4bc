//! Integer arithmetic that the searches share.

/// The greatest common divisor.
pub fn gcd(mut a: i64, mut b: i64) -> i64 {
    while b != 0 {
        (a, b) = (b, a % b);
    }
    a
}

/// Whole division of a value that is not negative, rounded up.
#[inline(always)]
pub fn ceil_div(value: i64, divisor: i64) -> i64 {
    (value + divisor - 1) / divisor
}

/// By bisection, the last value up to `high` at which something holds. It holds up to `low`, and not again once it fails.
pub fn last_where(mut low: i64, mut high: i64, holds: &mut dyn FnMut(i64) -> bool) -> i64 {
    let mut middle = high;
    while low < high {
        (low, high) = if holds(middle) { (middle, high) } else { (low, middle - 1) };
        middle = high - (high - low) / 2;
    }
    high
}
