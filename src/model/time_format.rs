//! Writes a model's times for people, in the units that its input uses.

use super::Model;
use super::time::{DAYS, HOURS, MINUTES, Nanos, ONE, SECONDS, quotient, show};

/// In a table, a time of 1 or more is shown with three decimals at most, and a smaller one with three significant digits.
const SHOWN_STEPS: Nanos = 1000;
/// From here on, seconds are written as minutes and seconds.
const MIN_SPELLED_SECONDS: Nanos = 120;

impl Model {
    pub fn format_ticks(&self, ticks: i64) -> String {
        self.format_time(self.scale.nanos(ticks))
    }

    /// For a sentence, so rounded for reading: "90 s", "7 min 17 s", "46,073". Tables and files are exact.
    pub fn format_time(&self, time: Nanos) -> String {
        let Some(unit) = self.unit else { return readable(time) };
        if unit != SECONDS || time < MIN_SPELLED_SECONDS * ONE {
            return readable(time) + " " + unit.symbol;
        }
        let to_second = nearest(time, ONE);
        self.in_parts(if to_second < HOURS.nanos { to_second } else { nearest(time, MINUTES.nanos) })
    }

    /// For a table: a bare number, unless the input's durations name units that the number would not be in.
    pub fn format_cell(&self, ticks: i64) -> String {
        let time = self.scale.nanos(ticks);
        match self.has_unit_suffixes && self.unit == Some(SECONDS) {
            true if time >= HOURS.nanos => self.in_parts(time),
            true => format!("{} s", show(rounded(time))),
            false => show(rounded(time)),
        }
    }

    /// Such as "2 d 4 h". Days are working days, so they are only counted where the input names its units.
    fn in_parts(&self, time: Nanos) -> String {
        let (mut text, mut rest) = (String::with_capacity(24), time);
        for unit in &[DAYS, HOURS, MINUTES][usize::from(!self.has_unit_suffixes)..] {
            let length = self.working_time.length(*unit);
            let count = quotient(rest, length);
            if count > 0 {
                text.extend([&*readable(count * ONE), " ", unit.symbol, " "]);
            }
            rest -= count * length;
        }
        if rest > 0 {
            text.extend([&*show(rounded(rest)), " s "]);
        }
        text.pop();
        text
    }
}

fn nearest(time: Nanos, step: Nanos) -> Nanos {
    quotient(time + time.signum() * step / 2, step) * step
}

/// With its thousands grouped. Up to two decimals stay below 1,000, and more are cut to three digits in all.
pub(super) fn readable(time: Nanos) -> String {
    let is_short = time.abs() < 1000 * ONE && time as i64 % (ONE / 100) as i64 == 0;
    let three_digits = || 10_i64.pow((time.abs().clamp(1, 100 * ONE) as i64).ilog10().saturating_sub(2));
    let mut text = show(if is_short { time } else { nearest(time, three_digits().into()) });
    let mut end = text.find('.').unwrap_or(text.len());
    while end > 3 + usize::from(time < 0) {
        end -= 3;
        text.insert(end, ',');
    }
    text
}

fn rounded(time: Nanos) -> Nanos {
    let mut step = ONE / SHOWN_STEPS;
    while step > 1 && time.abs() < step * SHOWN_STEPS / 10 {
        step /= 10;
    }
    nearest(time, step)
}
