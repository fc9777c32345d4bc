//! Reads dates and timestamps as spreadsheets and tools write them: `2026-01-05`, `Mon 1/5/26`, `5 janv. 2026`,
//! `2026-01-05T10:00:00.25Z`. The `jiff` crate knows the calendar.

use jiff::civil::Date;

use super::duration::{self, Convention};
use super::words::without_accents;
use crate::model::MILLISECOND;
use crate::model::date_time::{DAY, DateTime, WEEKDAYS};
use crate::model::time::{DAYS, HOURS, MINUTES, Nanos};
use crate::text::lower_case;

/// How each month's name starts in English, French, Spanish, Portuguese, German and Dutch.
const MONTHS: [&str; 12] = [
    "jan ene",
    "feb fev",
    "mar mrz mrt maa",
    "apr avr abr",
    "may mai mei",
    "jun juin",
    "jul juil",
    "aug aou ago",
    "sep set",
    "oct okt out",
    "nov",
    "dec dic dez",
];
/// A Monday, from which days are counted.
const FIRST_DAY: Date = Date::constant(1970, 1, 5);
const FIRST_DAY_NUMBER: i64 = 4;
/// A year of two digits below this is in the 2000s.
const CENTURY_PIVOT: i16 = 70;
const FIRST_DAY_SERIAL: i64 = 25_573;
const MAX_BYTES: usize = 64;

/// How to read `1/5/26`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum DateOrder {
    MonthFirst,
    DayFirst,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Moment {
    /// Day 0 is a Monday.
    pub day: i64,
    /// In billionths of a second from that day's midnight, in UTC if the text has an offset.
    pub time: Nanos,
}

impl Moment {
    /// In billionths of a second.
    pub fn nanos(self) -> Nanos {
        Nanos::from(self.day) * DAYS.nanos + self.time
    }

    /// To the millisecond.
    pub fn date_time(self) -> DateTime {
        (self.day + FIRST_DAY_NUMBER) * DAY + self.time.div_euclid(MILLISECOND) as i64
    }

    /// Whether a text opens with the English name of its weekday.
    pub fn is_named_in(self, text: &str) -> bool {
        text.get(..3)
            .is_some_and(|start| start.eq_ignore_ascii_case(&WEEKDAYS[self.day.rem_euclid(7) as usize][..3]))
    }

    pub fn is_on_weekend(self) -> bool {
        self.day.rem_euclid(7) >= 5
    }
}

pub fn is_date(text: &str) -> bool {
    read(text, DateOrder::MonthFirst).or_else(|| read(text, DateOrder::DayFirst)).is_some()
}

/// A date that a spreadsheet has written as its serial number, from 1954 to 2119.
pub fn from_serial(text: &str) -> Option<Moment> {
    let serial = text.parse::<i64>().ok().filter(|serial| (20_000..80_000).contains(serial))?;
    Some(Moment { day: serial - FIRST_DAY_SERIAL, time: 0 })
}

/// A timestamp of ISO 8601, in billionths of a second.
pub fn timestamp(text: &str) -> Option<Nanos> {
    read(text, DateOrder::MonthFirst).map(Moment::nanos)
}

pub fn read(text: &str, order: DateOrder) -> Option<Moment> {
    (text.len() <= MAX_BYTES).then_some(())?;
    let clock_start =
        text.find(':').map(|colon| text[..colon].trim_end_matches(|c: char| c.is_ascii_digit()).len());
    let (date, clock) = text.split_at(clock_start.unwrap_or(text.len()));
    let time = if clock.is_empty() { 0 } else { time_of_day(clock)? };
    Some(Moment { day: calendar_date(date, order)?.duration_since(FIRST_DAY).as_hours() / 24, time })
}

fn calendar_date(text: &str, order: DateOrder) -> Option<Date> {
    let digits: Vec<&str> = text.split(|c: char| !c.is_ascii_digit()).filter(|run| !run.is_empty()).collect();
    let (year, month, day) = match digits[..] {
        [year, month, day] if year.len() == 4 => (year, month.parse().ok()?, day),
        [day, month, year] if order == DateOrder::DayFirst || text.contains(&format!("{day}.{month}.")) => {
            (year, month.parse().ok()?, day)
        }
        [month, day, year] => (year, month.parse().ok()?, day),
        [year, day] if year.len() == 4 => (year, named_month(text)?, day),
        [day, year] => (year, named_month(text)?, day),
        _ => return None,
    };
    let year = match (year.len(), year.parse::<i16>().ok()?) {
        (4, year) => year,
        (2, year) => year + if year < CENTURY_PIVOT { 2000 } else { 1900 },
        _ => return None,
    };
    Date::new(year, month, day.parse().ok()?).ok()
}

/// The last word that names a month counts, since a weekday such as "mardi" may come before it.
fn named_month(text: &str) -> Option<i8> {
    let text = without_accents(&lower_case(text));
    let month =
        |word: &str| MONTHS.iter().position(|starts| starts.split(' ').any(|start| word.starts_with(start)));
    text.rsplit(|c: char| !c.is_alphabetic()).find_map(month).map(|index| index as i8 + 1)
}

/// `17:00`, `5:00:00 PM` or `17:00:00.5+01:00`.
fn time_of_day(text: &str) -> Option<Nanos> {
    let (clock, rest) =
        text.split_at(text.find(|c: char| !c.is_ascii_digit() && !":.,".contains(c)).unwrap_or(text.len()));
    let time = duration::read(clock, Convention { clock_in_hours: true, ..Convention::default() })?.nanos;
    let half_day = 12 * HOURS.nanos;
    match rest.trim().to_ascii_uppercase().as_str() {
        _ if time > DAYS.nanos => None,
        "" | "Z" | "UTC" => Some(time),
        "AM" => Some(time % half_day),
        "PM" => Some(time % half_day + half_day),
        offset => {
            let digits = offset.strip_prefix(['+', '-'])?.replace(':', "");
            let hhmm = Nanos::from(digits.parse::<u16>().ok()?) * if digits.len() == 2 { 100 } else { 1 };
            let size = hhmm / 100 * HOURS.nanos + hhmm % 100 * MINUTES.nanos;
            Some(if offset.starts_with('-') { time + size } else { time - size })
        }
    }
}

/// A spreadsheet's numbers for the days of the years 2010 to 2040. They are dates even under a header such as "Start".
pub const RECENT_SERIALS: std::ops::Range<u32> = 40_179..51_502;

/// A time from the start of the plan, unless it is a spreadsheet's number for a date.
pub fn may_be_time(text: &str) -> bool {
    super::duration::is_duration(text.trim_start_matches('-'))
        && (text.contains(['e', 'E']) || !is_date(text))
}

/// A time from the start of the plan, and no date of the calendar.
pub fn is_plain_time(text: &str) -> bool {
    let day = text.split('.').next().and_then(|day| day.parse().ok());
    may_be_time(text) && !day.is_some_and(|day| RECENT_SERIALS.contains(&day))
}
