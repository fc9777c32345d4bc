//! Writes a model's times for people, in the units that its input uses.

use super::Model;
use super::time::{DAYS, HOURS, MINUTES, Nanos, ONE, SECONDS, push_decimal, quotient, show};

/// In a table, a time of 1 or more is shown with three decimals at most, and a smaller one with three significant digits.
const SHOWN_STEPS: Nanos = 1000;
/// From here on, seconds are written as minutes and seconds.
const MIN_SPELLED_SECONDS: Nanos = 120;
/// Room for nearly any time with its units.
const TEXT_BYTES: usize = 24;

impl Model {
    pub fn format_ticks(&self, ticks: i64) -> String {
        self.format_time(self.scale.nanos(ticks))
    }

    /// For a sentence, so rounded for reading: "90 s", "7 min 17 s", "46,073". Tables and files are exact.
    pub fn format_time(&self, time: Nanos) -> String {
        if self.unit.is_some_and(|unit| unit.nanos == ONE) && time >= MIN_SPELLED_SECONDS * ONE {
            let to_second = nearest(time, ONE);
            return self.in_parts(if to_second < HOURS.nanos {
                to_second
            } else {
                nearest(time, MINUTES.nanos)
            });
        }
        let mut text = readable(time);
        if let Some(unit) = self.unit {
            text.push(' ');
            text.push_str(unit.symbol);
        }
        text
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
        let (mut text, mut rest) = (String::with_capacity(TEXT_BYTES), time);
        for unit in &[DAYS, HOURS, MINUTES, SECONDS][usize::from(!self.has_unit_suffixes)..] {
            let length = self.working_time.length(*unit);
            if rest >= length || rest > 0 && length == ONE {
                let count = quotient(rest, length);
                push_decimal(&mut text, if length == ONE { rounded(rest) } else { count * ONE }, true);
                text.push(' ');
                text.push_str(unit.symbol);
                text.push(' ');
                rest -= count * length;
            }
        }
        text.pop();
        text
    }
}

fn nearest(time: Nanos, step: Nanos) -> Nanos {
    let half = step >> 1;
    quotient(if time < 0 { time - half } else { time + half }, step) * step
}

/// With its thousands grouped. Up to two decimals stay below 1,000, and more are cut to three digits in all.
pub(super) fn readable(time: Nanos) -> String {
    let is_short = time.abs() < 1000 * ONE && time as i64 % (ONE / 100) as i64 == 0;
    let three_digits = || 10_i64.pow((time.abs().clamp(1, 100 * ONE) as i64).ilog10().saturating_sub(2));
    let mut text = String::with_capacity(TEXT_BYTES);
    push_decimal(&mut text, if is_short { time } else { nearest(time, three_digits().into()) }, true);
    text
}

fn rounded(time: Nanos) -> Nanos {
    let mut step = ONE / SHOWN_STEPS;
    while step > 1 && time.abs() < step * SHOWN_STEPS / 10 {
        step /= 10;
    }
    nearest(time, step)
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::readable;
    use crate::model::time::{ONE, decimal, plain_decimal, show};

    proptest! {
        #[test]
        fn a_time_is_shown_with_no_spare_digit_and_reads_back(time in any::<i128>(), (bits, zeros) in (40..128_u32, 0..12_u32)) {
            let time = (time >> bits) / 10_i128.pow(zeros) * 10_i128.pow(zeros);
            let (sign, size) = (if time < 0 { "-" } else { "" }, time.abs());
            let padded = format!("{}.{:09}", size / ONE, size % ONE);
            let digits = padded.trim_end_matches('0').trim_end_matches('.');
            prop_assert_eq!(show(time), format!("{sign}{digits}"));
            prop_assert!(digits.len() > 22 || decimal(digits, ONE) == Some(size));
        }

        #[test]
        fn a_plain_number_is_read_as_with_an_exponent(text in "[0-9]{0,11}[.]{0,2}[0-9]{0,11}") {
            let slowly = decimal(&format!("{text}e0"), ONE);
            prop_assert!(plain_decimal(&text).is_none_or(|own| Some(own) == slowly));
        }
    }

    #[test]
    fn thousands_are_grouped() {
        let times = [999 * ONE + ONE / 4, 1000 * ONE, -123_456 * ONE, 1_234_567 * ONE + ONE / 2];
        assert_eq!(times.map(readable), ["999.25", "1,000", "-123,456", "1,234,568"]);
    }
}
