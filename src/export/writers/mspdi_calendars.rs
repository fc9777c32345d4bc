//! Writes a calendar of Microsoft Project's XML, and that format's dates and lengths.

use super::xml::Xml;
use crate::model::WorkCalendar;
use crate::model::date_time::{DAY, DateTime, MINUTE, Period, iso_day};
use crate::model::week::Hours;

/// The midnight that ends a day is 00:00:00 too.
pub fn time_of_day(at: DateTime) -> String {
    let seconds = at.rem_euclid(DAY) / 1000;
    format!("{:02}:{:02}:{:02}", seconds / 3600, seconds / 60 % 60, seconds % 60)
}

pub fn date(at: DateTime) -> String {
    format!("{}T{}", iso_day(at), time_of_day(at))
}

/// Of so many milliseconds.
pub fn duration(length: i64) -> String {
    format!("PT{}H{}M{}S", length / 3_600_000, length / 60_000 % 60, (length % 60_000) as f64 / 1e3)
}

/// With the `usual` one, which has the UID 1, it is that of a resource, and only says how it differs.
pub fn write(xml: &mut Xml, uid: usize, name: &str, calendar: &WorkCalendar, usual: Option<&WorkCalendar>) {
    let has_week = usual.is_none_or(|usual| usual.week != calendar.week);
    let mut days = Vec::from_iter(
        usual.into_iter().chain([calendar]).flat_map(WorkCalendar::exceptions).map(|own| own.day),
    );
    days.retain(|&day| has_week || usual.is_some_and(|usual| usual.hours_on(day) != calendar.hours_on(day)));
    xml.element("Calendar", &mut |xml| {
        xml.text("UID", uid);
        xml.text("Name", name);
        xml.flag("IsBaseCalendar", usual.is_none());
        xml.text("BaseCalendarUID", if usual.is_none() { -1 } else { 1 });
        if has_week {
            xml.element("WeekDays", &mut |xml| {
                // Sunday is 1.
                for day in 1..=7 {
                    xml.element("WeekDay", &mut |xml| {
                        xml.text("DayType", day);
                        write_hours(xml, &calendar.week.0[(day + 5) % 7]);
                    });
                }
            });
        }
        if !days.is_empty() {
            xml.element("Exceptions", &mut |xml| {
                calendar.runs(&days).into_iter().for_each(|run| write_exception(xml, run));
            });
        }
    });
}

fn write_exception(xml: &mut Xml, (Period { start, end }, hours): (Period, &Hours)) {
    const DAILY: u8 = 1;
    xml.element("Exception", &mut |xml| {
        xml.flag("EnteredByOccurrences", false);
        xml.element("TimePeriod", &mut |xml| {
            xml.text("FromDate", date(start));
            xml.text("ToDate", date(end - MINUTE));
        });
        xml.text("Occurrences", (end - start) / DAY);
        xml.text("Type", DAILY);
        write_hours(xml, hours);
    });
}

fn write_hours(xml: &mut Xml, hours: &Hours) {
    xml.flag("DayWorking", !hours.is_empty());
    if !hours.is_empty() {
        xml.element("WorkingTimes", &mut |xml| {
            for &(from, to) in hours {
                xml.element("WorkingTime", &mut |xml| {
                    xml.text("FromTime", time_of_day(from));
                    xml.text("ToTime", time_of_day(to));
                });
            }
        });
    }
}
