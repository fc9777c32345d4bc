//! Dates and times on the wall clock. They have no zone, so a day always has 24 hours.

use jiff::SignedDuration;
use jiff::civil::Date;

/// In milliseconds from the start of 1 January 1970.
pub type DateTime = i64;

pub const MINUTE: i64 = 60_000;
pub const HOUR: i64 = 60 * MINUTE;
pub const DAY: i64 = 24 * HOUR;
pub const WEEKDAYS: [&str; 7] =
    ["Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday"];
const MONTHS: [&str; 12] =
    ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];
const EPOCH: Date = Date::constant(1970, 1, 1);

/// The number of its day.
pub fn day_of(at: DateTime) -> i64 {
    at.div_euclid(DAY)
}

/// Monday is 0.
pub fn weekday(day: i64) -> usize {
    (day + 3).rem_euclid(7) as usize
}

/// The midnight at which a day begins, if there is such a day.
pub fn midnight(year: i16, month: i8, day: i8) -> Option<DateTime> {
    Some(Date::new(year, month, day).ok()?.duration_since(EPOCH).as_secs() * 1000)
}

/// Its day in the calendar.
pub fn date(at: DateTime) -> Date {
    EPOCH.saturating_add(SignedDuration::from_hours(24 * day_of(at)))
}

/// Such as `2027-03-01`.
pub fn iso_day(at: DateTime) -> String {
    let date = date(at);
    format!("{:04}-{:02}-{:02}", date.year(), date.month(), date.day())
}

/// Such as `2027-03-01T08:00`, with the seconds if there are any.
pub fn iso(at: DateTime) -> String {
    format!("{}T{}", iso_day(at), clock(at.rem_euclid(DAY)))
}

/// A time of day, from `00:00` to `24:00`.
pub fn clock(time: i64) -> String {
    let (minutes, rest) = (format!("{:02}:{:02}", time / HOUR, time % HOUR / MINUTE), time % MINUTE);
    match (rest, rest % 1000) {
        (0, _) => minutes,
        (_, 0) => format!("{minutes}:{:02}", rest / 1000),
        (_, millis) => format!("{minutes}:{:02}.{millis:03}", rest / 1000),
    }
}

/// Such as `Mon 1 Mar 2027`.
pub fn spoken_day(at: DateTime) -> String {
    let (date, weekday) = (date(at), &WEEKDAYS[weekday(day_of(at))][..3]);
    format!("{weekday} {} {} {}", date.day(), MONTHS[date.month() as usize - 1], date.year())
}

/// A length that runs through nights and days off, in the largest of Microsoft Project's units that it fills.
pub fn elapsed(length: i64) -> (f64, &'static str) {
    let whole = [(DAY, "edays"), (HOUR, "ehrs")].into_iter().find(|(size, _)| length % size == 0);
    let (size, unit) = whole.unwrap_or((MINUTE, "emins"));
    ((length as f64 / size as f64 * 1e9).round() / 1e9, unit)
}

/// `8`, `08:30` or `08:30:15`, up to `24:00`.
pub fn read_clock(text: &str) -> Option<i64> {
    let mut time = 0;
    for (index, part) in text.split(':').enumerate() {
        let count = part.parse::<u8>().ok().filter(|&count| count < 60)?;
        time += i64::from(count) * [HOUR, MINUTE, 1000].get(index)?;
    }
    (time <= DAY).then_some(time)
}

/// The midnight of `2027-03-01` or `2027-03-01T08:00`, and its time of day if it has one.
pub fn read_iso(text: &str) -> Option<(DateTime, Option<i64>)> {
    let text = text.trim();
    let (date, time) = text.split_once(['T', ' ']).map_or((text, None), |(date, time)| (date, Some(time)));
    let (year, rest) = date.split_once('-').filter(|(year, _)| year.len() == 4)?;
    let (month, day) = rest.split_once('-')?;
    let day = midnight(year.parse().ok()?, month.parse().ok()?, day.parse().ok()?)?;
    Some((day, time.map_or(Some(None), |time| read_clock(time).map(Some))?))
}

/// From its start until just before its end.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Period {
    pub start: DateTime,
    pub end: DateTime,
}

impl Period {
    pub fn of_day(day: i64) -> Self {
        Self { start: day * DAY, end: (day + 1) * DAY }
    }

    /// `DATE` or `DATE..DATE`. A last date without a time belongs to it.
    pub fn read(text: &str) -> Result<Self, String> {
        let (first, last) = text.split_once("..").unwrap_or((text, text));
        let ((first, from), (last, until)) = read_iso(first)
            .zip(read_iso(last))
            .ok_or("expected a date such as 2027-12-24, or two such as 2027-12-24..2027-12-31")?;
        let (start, end) = (first + from.unwrap_or(0), last + until.unwrap_or(DAY));
        (start < end).then_some(Self { start, end }).ok_or_else(|| "it must end after it starts".into())
    }

    /// What `read` makes it of.
    pub fn text(self) -> String {
        match (self.start % DAY, self.end % DAY, self.end - self.start) {
            (0, 0, DAY) => iso_day(self.start),
            (0, 0, _) => format!("{}..{}", iso_day(self.start), iso_day(self.end - 1)),
            _ => format!("{}..{}", iso(self.start), iso(self.end)),
        }
    }
}
