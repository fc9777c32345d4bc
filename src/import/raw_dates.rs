//! What the dates of a raw model are measured by: its week and its day, from the file and the options.

use super::raw_duration::RawDuration;
use super::raw_model::RawModel;
use super::raw_side::TimeId;
use crate::model::MILLISECOND;
use crate::model::date_time::DateTime;
use crate::model::time::{Nanos, WorkingTime};
use crate::model::week::{Week, length_of, usual_hours};
use crate::options::Settings;

impl RawModel<'_> {
    /// A time of the side constraints that stands for a date.
    pub fn add_date(&mut self, date: DateTime) -> TimeId {
        let time = self.side.times.push(RawDuration::placeholder());
        self.project.dates.insert(time, date);
        time
    }

    pub fn is_dated(&self, options: &Settings) -> bool {
        options.start.is_some() || self.project.calendar.start.is_some()
    }

    /// The plan's week, or with a text that of another calendar. Days that name no hours have the plan's usual ones.
    pub fn week(&self, text: Option<&str>, options: &Settings) -> Week {
        let stated = options.working_time().or(self.working_time).unwrap_or_default();
        let mut week =
            Week::of((stated.week / stated.day) as usize, &usual_hours((stated.day / MILLISECOND) as i64));
        for text in
            [self.project.calendar.week.as_deref(), options.workdays.as_deref(), text].into_iter().flatten()
        {
            let usual = week.0.iter().rev().max_by_key(|hours| length_of(hours)).cloned().unwrap_or_default();
            week = Week::read(text, &usual).unwrap_or(week);
        }
        week
    }

    /// What a day and a week of a duration are, in a plan with a calendar.
    pub fn dated_working_time(&self, options: &Settings) -> WorkingTime {
        let week = self.week(None, options);
        let stated = options.working_time().or(self.working_time).map(|own| own.day);
        let days = week.0.iter().filter(|hours| !hours.is_empty()).count() as Nanos;
        WorkingTime {
            day: stated.unwrap_or(Nanos::from(week.longest_day()) * MILLISECOND),
            week: stated.map_or(Nanos::from(week.length()) * MILLISECOND, |day| day * days),
        }
    }

    /// The times of day that a date without one has: as a start, and as an end.
    pub fn day_span(&self, options: &Settings) -> (i64, i64) {
        let (opens, closes) = self.week(None, options).span();
        let others = self.project.calendar.others.iter().filter_map(|other| other.week.as_deref());
        (opens, others.fold(closes, |closes, text| closes.max(self.week(Some(text), options).span().1)))
    }
}
