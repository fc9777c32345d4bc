//! Reads one duration: `90`, `1.5`, `1,5`, `1 234.5`, `2m30s`, `1:30:00` or `PT1H30M`.

use std::borrow::Cow;

use crate::problems::plan::time::{DAYS, HOURS, MINUTES, Nanos, ONE, SECONDS, Unit, decimal};

/// How to read the forms that can mean two things.
#[derive(Clone, Copy, Default)]
pub struct Convention {
    /// The mark that parts thousands in `1,500` or `1.500`. Any other is a decimal mark.
    pub thousands: Option<char>,
    /// Whether `1:30` is hours and minutes, and not minutes and seconds.
    pub clock_in_hours: bool,
}

#[derive(Clone, Copy, Default)]
pub struct Duration {
    /// In billionths of a second if it has a unit.
    pub nanos: Nanos,
    pub has_unit: bool,
    /// A mark in it that can only be a decimal one.
    pub decimal_mark: Option<char>,
    /// A mark in it that could be a decimal one or could part thousands.
    pub doubtful_mark: Option<char>,
    /// Whether it is like `1:30`.
    pub is_short_clock: bool,
    pub has_days: bool,
}

pub fn is_duration(text: &str) -> bool {
    read(text, Convention::default()).is_some()
}

pub fn read(text: &str, convention: Convention) -> Option<Duration> {
    let text = text.strip_prefix('+').or(text.strip_prefix("PT")).unwrap_or(text);
    let mut duration = Duration::default();
    if text.contains(':') {
        duration.add_clock(text, convention)?;
        return Some(duration);
    }
    let mut rest = text;
    loop {
        let (number, after) = rest.split_at(number_length(rest));
        let (word, after) = after.split_at(after.find(|c: char| !c.is_alphabetic()).unwrap_or(after.len()));
        if word.is_empty() && !duration.has_unit {
            duration.add(number.trim_end(), ONE, convention)?;
            return Some(duration);
        }
        let unit = Unit::named(word)?;
        duration.add(number.trim_end(), unit.nanos, convention)?;
        duration.has_unit = true;
        duration.has_days |= unit.nanos >= DAYS.nanos;
        rest = after.trim_start();
        if rest.is_empty() {
            return Some(duration);
        }
    }
}

/// Up to the first letter that does not start an exponent.
fn number_length(text: &str) -> usize {
    let is_exponent = |at: usize| {
        text[at..]
            .strip_prefix(['e', 'E'])
            .is_some_and(|rest| rest.starts_with(|c: char| c.is_ascii_digit() || "+-".contains(c)))
    };
    text.char_indices()
        .find(|&(at, c)| c.is_alphabetic() && !is_exponent(at))
        .map_or(text.len(), |(at, _)| at)
}

impl Duration {
    fn add_clock(&mut self, text: &str, convention: Convention) -> Option<()> {
        let parts: Vec<&str> = text.splitn(4, ':').collect();
        let units: &[Unit] = match parts.len() {
            2 if convention.clock_in_hours => &[HOURS, MINUTES],
            2 => &[MINUTES, SECONDS],
            3 => &[HOURS, MINUTES, SECONDS],
            _ => return None,
        };
        (self.has_unit, self.is_short_clock) = (true, parts.len() == 2);
        for (index, (part, unit)) in parts.iter().zip(units).enumerate() {
            let part = part.replace(',', ".");
            let is_whole = part.bytes().all(|byte| byte.is_ascii_digit());
            let nanos = decimal(&part, unit.nanos).filter(|_| is_whole || index + 1 == parts.len())?;
            if index > 0 && nanos >= 60 * unit.nanos {
                return None;
            }
            self.nanos = self.nanos.saturating_add(nanos);
        }
        Some(())
    }

    fn add(&mut self, number: &str, one: Nanos, convention: Convention) -> Option<()> {
        let plain = self.without_groups(number, convention)?;
        self.nanos = self.nanos.saturating_add(decimal(&plain, one)?);
        Some(())
    }

    /// The number with a point as its decimal mark, and nothing between its thousands.
    fn without_groups<'a>(&mut self, number: &'a str, convention: Convention) -> Option<Cow<'a, str>> {
        const MARKS: [char; 4] = ['.', ',', ' ', '\''];
        let Some(at) = number.rfind(MARKS) else { return Some(number.into()) };
        let (before, mark, after) = (&number[..at], char::from(number.as_bytes()[at]), &number[at + 1..]);
        let is_decimal = if !['.', ','].contains(&mark) || before.contains(mark) {
            false
        } else if before.contains(MARKS) || !is_grouped(number, mark) {
            self.decimal_mark = Some(mark);
            true
        } else {
            self.doubtful_mark = Some(mark);
            convention.thousands != Some(mark)
        };
        let (whole, fraction) = if is_decimal { (before, after) } else { (number, "") };
        let whole = match whole.chars().find(|c| MARKS.contains(c)) {
            Some(mark) => is_grouped(whole, mark).then(|| whole.replace(mark, ""))?,
            None => whole.into(),
        };
        Some(format!("{whole}.{fraction}").into())
    }
}

/// Whether `mark` parts the digits of `number` into thousands.
fn is_grouped(number: &str, mark: char) -> bool {
    let is_group = |(index, group): (usize, &str)| {
        (group.len() == 3 || (index == 0 && (1..3).contains(&group.len())))
            && group.bytes().all(|byte| byte.is_ascii_digit())
    };
    !number.starts_with('0') && number.split(mark).enumerate().all(is_group)
}
