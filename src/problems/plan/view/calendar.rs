//! Puts a chart on the plan's calendar, and describes that calendar for the dialog that changes it.

use crate::graph::{IdVec, TaskId};
use crate::model::Dates;
use crate::model::date_time::{DAY, DateTime, Period, iso};
use crate::model::time::{Nanos, ONE};
use crate::model::week::hours_text;
use crate::problems::CalendarReading;
use crate::view::{BarDates, CalendarAxis};

/// The axis has the calendar for this long before its first bar, and after half as long again as its bars take.
const MARGIN: i64 = 14 * DAY;
/// A longer axis shows no days off.
const MAX_SHADED: i64 = 20_000 * DAY;

/// By task, where the plan has dates.
pub type TaskDates = IdVec<TaskId, Option<(DateTime, DateTime)>>;

/// The first start and the last end.
pub fn extent(dates: &Dates, all: &TaskDates) -> (DateTime, DateTime) {
    let widest = all.iter().flatten().copied().reduce(|a, b| (a.0.min(b.0), a.1.max(b.1)));
    widest.unwrap_or((dates.start, dates.start))
}

pub fn bar_dates(
    dates: &Dates,
    (start, end): (DateTime, DateTime),
    times: (Nanos, Nanos),
    breaks: &[(Nanos, Nanos)],
) -> BarDates {
    let paused: Nanos = breaks.iter().map(|&(from, to)| dates.working_days(from, to)).sum();
    let days = |time: Nanos| dates.working_days(0, time) as f64 / ONE as f64;
    BarDates {
        start: start as f64,
        end: end as f64,
        from: dates.spoken(start),
        until: dates.spoken(end),
        days: (days(times.0), days(times.1)),
        paused: (paused > 0).then(|| paused as f64 / ONE as f64),
    }
}

pub fn axis(dates: &Dates, all: &TaskDates) -> CalendarAxis {
    let (first, last) = extent(dates, all);
    let (start, end) = (first.min(dates.start) - MARGIN, last + (last - first) / 2 + MARGIN);
    let mut edges = vec![start - start.rem_euclid(DAY)];
    if end - start <= MAX_SHADED {
        dates
            .calendar
            .time_off(Period { start, end })
            .iter()
            .for_each(|off| edges.extend([off.start, off.end]));
    }
    edges.push(end - end.rem_euclid(DAY) + DAY);
    let special = dates.calendar.exceptions().iter().flat_map(|day| &day.hours);
    let (opens, closes) = match dates.is_round_the_clock {
        true => (0, DAY),
        false => special.fold(dates.calendar.week.span(), |a, b| (a.0.min(b.0), a.1.max(b.1))),
    };
    CalendarAxis {
        dates: edges.iter().map(|&date| date as f64).collect(),
        times: edges.iter().map(|&date| dates.time_at(date) as f64 / ONE as f64).collect(),
        hours: (opens as f64, closes as f64),
    }
}

pub fn reading(dates: &Dates) -> CalendarReading {
    let (calendar, mut holidays, mut away) = (&dates.calendar, Vec::<Period>::new(), Vec::new());
    for start in calendar.exceptions().iter().filter(|own| own.hours.is_empty()).map(|own| own.day * DAY) {
        match holidays.last_mut() {
            Some(last) if calendar.worked(last.end) == calendar.worked(start) => last.end = start + DAY,
            _ => holidays.push(Period { start, end: start + DAY }),
        }
    }
    for other in &dates.others {
        other.away.iter().for_each(|period| away.push(format!("{}={}", other.name, period.text())));
    }
    CalendarReading {
        start: iso(dates.start),
        week: calendar.week.0.iter().map(|hours| hours_text(hours)).collect(),
        holidays: holidays.iter().map(|period| period.text()).collect(),
        away,
    }
}
