//! A build's times as whole microseconds.

use crate::model::time::Nanos;

/// In billionths of a second.
pub const TICK: Nanos = 1000;

pub fn ticks(time: Nanos) -> i64 {
    ((time + TICK / 2) / TICK).min(Nanos::from(i64::MAX >> 24)) as i64
}
