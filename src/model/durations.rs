//! Turns the exact decimal durations of all tasks into whole ticks of one size.

use super::time::{Nanos, ONE, Scale, Unit, WorkingTime};
use crate::graph::{Id, IdVec, TaskId};
use crate::text::{MAX_VALUE, Parsed, Span, add_checked};

/// Where a tick is a fraction, all ticks add up to less than this: an `f64` tells 15 digits apart.
pub(super) const MAX_FRACTIONAL_TICKS: Nanos = 10_i128.pow(15);
/// How far floating-point error may move a time in somebody's schedule: a millionth of the unit.
const MAX_TOLERANCE: Nanos = ONE / 1_000_000;
/// The tolerance is at most the shortest duration divided by this.
const TOLERANCE_DIVISOR: Nanos = 1000;
/// Rounding to billionths moves a start, an end and a duration by half of one each.
const MIN_TOLERANCE: Nanos = 2;

pub struct Durations {
    /// They add up to `MAX_VALUE` at most.
    pub ticks: IdVec<TaskId, i64>,
    pub scale: Scale,
    /// What times are in, if the input says.
    pub unit: Option<Unit>,
    /// Whether durations are written with their own units, as in `2m30s`.
    pub has_unit_suffixes: bool,
    pub working_time: WorkingTime,
}

impl Durations {
    /// Takes off the ticks after the first `count`, which are times of other things than tasks.
    pub fn split_off(&mut self, count: usize) -> Vec<i64> {
        let others = self.ticks.get(count..).unwrap_or_default().to_vec();
        self.ticks.truncate(count);
        others
    }

    /// Durations without a unit. `times` are 0 or more, and `span_of` gives where each is written. It may be slow, and
    /// is only called for an error.
    pub fn new(times: &[Nanos], span_of: impl Fn(usize) -> Span) -> Parsed<Self> {
        // A larger time is refused below. Capping it first keeps the sums from overflowing.
        let capped = times.iter().map(|&time| time.min((Nanos::from(MAX_VALUE) + 1) * ONE));
        let scale = scale_for(capped.clone());
        let ticks: IdVec<TaskId, i64> = capped.map(|time| scale.ticks(time)).collect();
        TaskId::range(ticks.len()).try_fold(0, |total, task| {
            add_checked(total, ticks[task], "the total of the durations", Span::default())
                .map_err(|error| error.at(span_of(task.index())))
        })?;
        Ok(Self { ticks, scale, unit: None, has_unit_suffixes: false, working_time: WorkingTime::default() })
    }
}

/// The largest tick that keeps every time exact, or a larger one if the total would have too many digits.
fn scale_for(times: impl Iterator<Item = Nanos> + Clone) -> Scale {
    let mut exact = ONE;
    for time in times.clone() {
        while time % exact != 0 {
            exact /= 10;
        }
    }
    let total: Nanos = times.clone().sum();
    let mut tick = exact;
    while tick < ONE && total / tick >= MAX_FRACTIONAL_TICKS {
        tick *= 10;
    }
    let shortest = times.filter(|&time| time > 0).min().unwrap_or(ONE);
    let tolerance = (shortest / TOLERANCE_DIVISOR).clamp(MIN_TOLERANCE, MAX_TOLERANCE);
    Scale { tick, tolerance: tolerance + if tick > exact { tick / 2 } else { 0 } }
}
