//! Reads one duration: `90`, `1.5`, `1,5`, `1 234.5`, `2m30s`, `1:30:00`, `1 day, 2:00:00` or `PT1H30M`.

use std::borrow::Cow;

use crate::model::time::{
    DAYS, HOURS, MINUTES, MONTHS, Nanos, ONE, SECONDS, Unit, WorkingTime, decimal, plain_decimal,
};

pub const EXPECTED: &str = "a duration of 0 or more, such as 90, 1.5, 2m30s or 1:30:00";
/// The numbers with units that one duration may add up, as `1h 30m` adds up two.
const MAX_TERMS: usize = 100;

/// How to read the forms that can mean two things.
#[derive(Clone, Copy, Default)]
pub struct Convention {
    /// The mark that separates thousands in `1,500` or `1.500`. Any other is a decimal mark.
    pub thousands: Option<char>,
    /// Whether `1:30` is hours and minutes, and not minutes and seconds.
    pub clock_in_hours: bool,
    /// Whether `2m` is months, and not minutes.
    pub m_is_months: bool,
    /// Whether `2 edays` is two working days, and not 48 hours.
    pub elapsed_is_working: bool,
    pub working_time: WorkingTime,
}

#[derive(Clone, Copy, Default)]
pub struct Duration {
    /// In billionths of a second if it has a unit.
    pub nanos: Nanos,
    pub has_unit: bool,
    /// A mark in it that can only be a decimal one.
    pub decimal_mark: Option<char>,
    /// A mark in it that could be a decimal one or could separate thousands.
    pub ambiguous_mark: Option<char>,
    /// Whether it is like `1:30`.
    pub is_short_clock: bool,
    /// Whether it is like `2m`.
    pub is_lone_m: bool,
    /// Whether it names days, weeks or months of work.
    pub has_working_days: bool,
    /// Whether it names days of 24 hours, as `1-02:00:00`, `P1DT2H` and `2 edays` do.
    pub has_elapsed_days: bool,
    /// Whether it names a unit such as `edays`.
    pub has_elapsed_unit: bool,
    /// The largest unit that it names.
    pub largest_unit: Option<Unit>,
}

pub fn is_duration(text: &str) -> bool {
    read(text, Convention::default()).is_some()
}

/// `None` if the text is no duration.
pub fn read(text: &str, convention: Convention) -> Option<Duration> {
    // The usual case, which needs none of the rest.
    let point = text.bytes().any(|byte| byte == b'.').then_some('.');
    if let Some(nanos) = plain_decimal(text).filter(|_| point.is_none() || convention.thousands != point) {
        let ambiguous_mark = point.filter(|&point| is_grouped(text, point));
        let decimal_mark = point.filter(|_| ambiguous_mark.is_none());
        return Some(Duration { nanos, decimal_mark, ambiguous_mark, ..Duration::default() });
    }
    // Project planners mark an estimate with a question mark.
    let text = text.strip_prefix('+').or(text.strip_suffix('?')).unwrap_or(text);
    let mut duration = Duration::default();
    if let Some(period) = text.strip_prefix('P') {
        duration.add_period(period, convention)?;
    } else if let Some((head, _)) = text.split_once(':') {
        let (days, clock) = text.split_at(head.trim_end_matches(|c: char| c.is_ascii_digit()).len());
        duration.add_clock(clock, convention)?;
        if !days.is_empty() {
            duration.add_days_before_clock(days)?;
        }
    } else if number_length(text) == text.len() {
        duration.add(text.trim_end(), ONE, convention)?;
    } else {
        duration.add_terms(text, convention)?;
    }
    Some(duration)
}

/// The length of the text up to the first letter that does not start an exponent.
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
    /// Numbers with their units. The last may leave out minutes after hours, or seconds after minutes.
    fn add_terms(&mut self, text: &str, convention: Convention) -> Option<()> {
        let (mut rest, mut implied) = (text, None);
        for _ in 0..MAX_TERMS {
            let (number, after) = rest.split_at(number_length(rest));
            let (word, after) =
                after.split_at(after.find(|c: char| !c.is_alphabetic()).unwrap_or(after.len()));
            let is_sixtieths = || number.len() == 2 && number.parse::<u8>().is_ok_and(|count| count < 60);
            let elapsed = Unit::elapsed(word);
            self.is_lone_m = !self.has_unit && after.is_empty() && word.eq_ignore_ascii_case("m");
            let unit = match word {
                "" => implied.filter(|_| is_sixtieths()),
                _ if self.is_lone_m && convention.m_is_months => Some(MONTHS),
                _ => Unit::named(word).or(elapsed),
            }?;
            let length = match elapsed {
                Some(_) if convention.elapsed_is_working => {
                    unit.nanos * convention.working_time.day / DAYS.nanos
                }
                Some(_) => unit.nanos,
                None => convention.working_time.length(unit),
            };
            let before = self.nanos;
            self.add(number.trim_end(), length, convention)?;
            let is_days = unit.nanos >= DAYS.nanos && self.nanos > before;
            self.has_unit = true;
            self.largest_unit = self.largest_unit.filter(|_| before > 0).or(Some(unit));
            self.has_working_days |= is_days && elapsed.is_none();
            self.has_elapsed_days |= is_days && elapsed.is_some();
            self.has_elapsed_unit |= elapsed.is_some();
            implied = [MINUTES, SECONDS].into_iter().find(|smaller| 60 * smaller.nanos == unit.nanos);
            rest = after.strip_prefix(", ").or(after.strip_prefix(". ")).unwrap_or(after).trim_start();
            if rest.is_empty() || rest == "." {
                return Some(());
            }
        }
        None
    }

    /// What follows the `P` of ISO 8601. Before its `T` an `M` means months, which have no fixed length.
    fn add_period(&mut self, period: &str, convention: Convention) -> Option<()> {
        let (date, time) = period.split_once('T').unwrap_or((period, ""));
        let is_fixed = date.chars().filter(|c| c.is_alphabetic()).all(|unit| "WD".contains(unit));
        (is_fixed && !date.ends_with(|c: char| c.is_ascii_digit())).then_some(())?;
        self.add_terms(
            &[date, time].concat(),
            Convention { working_time: WorkingTime::CALENDAR, ..convention },
        )?;
        (self.has_elapsed_days, self.is_lone_m) = (std::mem::take(&mut self.has_working_days), false);
        Some(())
    }

    /// `2 days ` as pandas writes them, `2 days, ` as Python does, `2-` as Slurm and `2.` as .NET.
    fn add_days_before_clock(&mut self, days: &str) -> Option<()> {
        let (count, word) = days.split_at(days.find(|c: char| !c.is_ascii_digit())?);
        let is_days = ["-", "."].contains(&word) || Unit::named(word.trim_matches([' ', ','])) == Some(DAYS);
        (is_days && !self.is_short_clock && self.nanos < DAYS.nanos).then_some(())?;
        self.nanos = self.nanos.saturating_add(decimal(count, DAYS.nanos)?);
        self.has_elapsed_days = true;
        Some(())
    }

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
        let plain = self.without_thousands_marks(number, convention)?;
        self.nanos = self.nanos.saturating_add(decimal(&plain, one)?);
        Some(())
    }

    /// The number with a point as its decimal mark, and nothing between its thousands.
    fn without_thousands_marks<'a>(
        &mut self,
        number: &'a str,
        convention: Convention,
    ) -> Option<Cow<'a, str>> {
        const MARKS: [char; 4] = ['.', ',', ' ', '\''];
        let Some(at) = number.rfind(MARKS) else { return Some(number.into()) };
        let (before, mark, after) = (&number[..at], char::from(number.as_bytes()[at]), &number[at + 1..]);
        let is_decimal = if !['.', ','].contains(&mark) || before.contains(mark) {
            false
        } else if before.contains(MARKS) || !is_grouped(number, mark) {
            self.decimal_mark = Some(mark);
            true
        } else {
            self.ambiguous_mark = Some(mark);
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

/// Whether `mark` splits the digits of `number` into thousands.
fn is_grouped(number: &str, mark: char) -> bool {
    let is_in_place = |(behind, byte): (usize, u8)| {
        if behind % 4 == 3 { char::from(byte) == mark } else { byte.is_ascii_digit() }
    };
    !number.starts_with('0')
        && !number.len().is_multiple_of(4)
        && number.bytes().rev().enumerate().all(is_in_place)
}
