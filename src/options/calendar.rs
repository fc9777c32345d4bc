//! Reads the start, the holidays and the leave of a plan, as options and the lines above a table write them.

use crate::model::date_time::{DAY, DateTime, Period, read_iso};
use crate::text::diagnostic::quote;

/// Its midnight, and its time of day if it has one.
pub fn read_start(text: &str) -> Result<(DateTime, Option<i64>), String> {
    read_iso(text).ok_or_else(|| "expected a date with its year first, such as 2027-03-01".into())
}

pub fn read_holiday(text: &str) -> Result<Period, String> {
    let period = Period::read(text)?;
    let is_whole = period.start % DAY == 0 && period.end % DAY == 0;
    is_whole.then_some(period).ok_or_else(|| "expected whole days, without times".into())
}

pub fn read_leave(text: &str) -> Result<(&str, Period), String> {
    let named = text.rsplit_once('=').filter(|(name, _)| !name.trim().is_empty());
    let (name, period) = named.ok_or("expected a name and dates, such as Surveyor=2027-04-05..2027-04-09")?;
    Ok((name.trim(), Period::read(period)?))
}

/// Refuses the first of some texts that has a fault.
pub fn check(what: &str, texts: &[String], fault: &dyn Fn(&str) -> Option<String>) -> Result<(), String> {
    let first = texts.iter().find_map(|text| Some(format!("{what} {}: {}", quote(text), fault(text)?)));
    first.map_or(Ok(()), Err)
}
