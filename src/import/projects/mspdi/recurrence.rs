//! The days on which an exception of a calendar falls, such as the last Monday of each May.

use crate::import::projects::source::Read;
use crate::import::projects::xml::Element;
use crate::model::date_time::{DAY, date, weekday};

/// As `DaysOfWeek` has them, from Sunday as the lowest bit.
const EVERY_DAY: i64 = 0b111_1111;
const WORKDAYS: i64 = 0b011_1110;
const LAST_POSITION: i64 = 4;

#[derive(Clone, Copy)]
enum Pattern {
    Daily,
    Weekly {
        weekdays: i64,
    },
    Monthly(DayOfMonth),
    /// The month counts from 1.
    Yearly(i64, DayOfMonth),
}

#[derive(Clone, Copy)]
enum DayOfMonth {
    Number(i64),
    /// Which of the month's days among `weekdays` it is, from 0.
    Position {
        position: i64,
        weekdays: i64,
    },
}

pub struct Recurrence {
    pattern: Pattern,
    /// It falls in one of this many days, weeks or months.
    period: i64,
    /// The day, week or month from which those are counted.
    origin: Option<i64>,
    left: i64,
}

impl Recurrence {
    pub fn of(exception: Element<'_>, first: i64) -> Read<Self> {
        let part = |name, first, last| {
            exception.integer(name, first..=last)?.ok_or_else(|| exception.wrong(name, "a number"))
        };
        let number = || part("MonthDay", 1, 31).map(DayOfMonth::Number);
        let position = || {
            let weekdays = match part("MonthItem", 0, 9)? {
                0 => EVERY_DAY,
                1 => WORKDAYS,
                2 => EVERY_DAY - WORKDAYS,
                from_sunday => 1 << (from_sunday - 3),
            };
            Ok(DayOfMonth::Position { position: part("MonthPosition", 0, 4)?, weekdays })
        };
        let kind = exception.integer("Type", 0..=9)?;
        let pattern = match kind {
            Some(2) => Pattern::Yearly(part("Month", 0, 11)? + 1, number()?),
            Some(3) => Pattern::Yearly(part("Month", 0, 11)? + 1, position()?),
            Some(4) => Pattern::Monthly(number()?),
            Some(5) => Pattern::Monthly(position()?),
            Some(6) => Pattern::Weekly { weekdays: part("DaysOfWeek", 0, 127)? },
            Some(8) => Pattern::Weekly { weekdays: WORKDAYS },
            _ => Pattern::Daily,
        };
        let counted = exception.integer("Occurrences", 0..=i32::MAX)?.filter(|&count| {
            count > 0 && exception.is("EnteredByOccurrences") && matches!(kind, Some(2..=8))
        });
        Ok(Self {
            pattern,
            period: exception.integer("Period", 0..=i32::MAX)?.unwrap_or(1).max(1),
            origin: matches!(pattern, Pattern::Weekly { .. }).then_some(week_of(first)),
            left: counted.unwrap_or(i64::MAX),
        })
    }

    /// It is asked about each day in turn.
    pub fn takes(&mut self, day: i64) -> bool {
        let own = date(day * DAY);
        let (month, number, length) =
            (i64::from(own.month()), i64::from(own.day()), i64::from(own.days_in_month()));
        let is_on = |wanted: DayOfMonth| match wanted {
            DayOfMonth::Number(wanted) => number == wanted.min(length),
            DayOfMonth::Position { position, weekdays } => {
                let count =
                    |days: std::ops::Range<i64>| days.filter(|&day| is_among(weekdays, day)).count() as i64;
                is_among(weekdays, day)
                    && match position {
                        LAST_POSITION => count(day + 1..day + 1 + length - number) == 0,
                        _ => count(day + 1 - number..day) == position,
                    }
            }
        };
        let step = match self.pattern {
            Pattern::Daily => Some(day),
            Pattern::Weekly { weekdays } => is_among(weekdays, day).then_some(week_of(day)),
            Pattern::Monthly(wanted) => is_on(wanted).then_some(12 * i64::from(own.year()) + month),
            Pattern::Yearly(wanted_month, wanted) => (month == wanted_month && is_on(wanted)).then_some(0),
        };
        let is_taken = self.left > 0
            && step.is_some_and(|step| (step - *self.origin.get_or_insert(step)) % self.period == 0);
        self.left -= i64::from(is_taken);
        is_taken
    }
}

fn is_among(weekdays: i64, day: i64) -> bool {
    weekdays >> ((weekday(day) + 1) % 7) & 1 == 1
}

/// Weeks start on Sunday.
fn week_of(day: i64) -> i64 {
    (day + 4).div_euclid(7)
}
