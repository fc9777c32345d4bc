//! When work is done: a week that repeats, and the days that differ from it. It turns dates into working time and back.

use super::date_time::{DAY, DateTime, Period, day_of, weekday};
use super::week::{Hours, Week, length_of};
use crate::graph::sorted_by;
use crate::search::last_where;

/// No date lies further from 1970, in days.
const MAX_DAYS: i64 = 2_900_000;

/// A day with other hours than its week gives it. A holiday has none.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Exception {
    pub day: i64,
    pub hours: Hours,
}

/// Working time is in milliseconds, from an origin of its own, so only its differences mean anything.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct WorkCalendar {
    pub week: Week,
    /// By day.
    exceptions: Vec<Exception>,
    /// The work that the exceptions before each add, and then that of all.
    added: Vec<i64>,
    /// The least and the most of those.
    range_added: [i64; 2],
    /// The work in a week before each of its days, and then in all of it.
    before: [i64; 8],
}

impl WorkCalendar {
    /// Of several exceptions for one day, the last counts.
    pub fn new(week: Week, all: &[Exception]) -> Self {
        let by_day = sorted_by(&Vec::from_iter(0..all.len()), &|at| all[at].day);
        let (mut exceptions, mut added, mut before) = (Vec::new(), vec![0], [0; 8]);
        for same_day in by_day.chunk_by(|&a, &b| all[a].day == all[b].day) {
            let own = &all[same_day[same_day.len() - 1]];
            let usual = &week.0[weekday(own.day)];
            if own.hours != *usual {
                added.push(added[exceptions.len()] + length_of(&own.hours) - length_of(usual));
                exceptions.push(own.clone());
            }
        }
        (0..7).for_each(|day| before[day + 1] = before[day] + length_of(&week.0[day]));
        let range_added = added.iter().fold([0, 0], |[least, most], &own| [own.min(least), own.max(most)]);
        Self { week, exceptions, added, range_added, before }
    }

    /// By day. Each differs from the week.
    pub fn exceptions(&self) -> &[Exception] {
        &self.exceptions
    }

    /// The runs of days that a file lists for it beside its week, each with its hours. It has the holidays of the
    /// `plan` without saying so.
    pub fn listed_days(&self, plan: Option<&Self>) -> Vec<(Period, &Hours)> {
        let holidays = plan.iter().flat_map(|plan| &plan.exceptions).filter(|own| own.hours.is_empty());
        let holidays: Vec<i64> = holidays.map(|own| own.day).collect();
        let mut days: Vec<i64> = self.exceptions.iter().map(|own| own.day).collect();
        days.extend(&holidays);
        days.retain(|day| holidays.binary_search(day).is_err() || !self.hours_on(*day).is_empty());
        self.runs(&days)
    }

    /// Some days in rising runs, each of days that follow each other and have the same hours.
    pub fn runs(&self, days: &[i64]) -> Vec<(Period, &Hours)> {
        let days = sorted_by(days, &|day| day);
        let runs = days.chunk_by(|&a, &b| b - a <= 1 && self.hours_on(a) == self.hours_on(b));
        let period = |run: &[i64]| Period { start: run[0] * DAY, end: (run[run.len() - 1] + 1) * DAY };
        runs.map(|run| (period(run), self.hours_on(run[0]))).collect()
    }

    pub fn never_stops(&self) -> bool {
        self.exceptions.is_empty() && self.before[7] == 7 * DAY
    }

    /// The working time at a day's midnight, and its hours.
    fn at_day(&self, day: i64) -> (i64, &Hours) {
        let index = self.exceptions.partition_point(|own| own.day < day);
        let exception = self.exceptions.get(index).filter(|own| own.day == day);
        let worked = (day + 3).div_euclid(7) * self.before[7] + self.before[weekday(day)] + self.added[index];
        (worked, exception.map_or(&self.week.0[weekday(day)], |own| &own.hours))
    }

    pub fn hours_on(&self, day: i64) -> &Hours {
        self.at_day(day).1
    }

    /// The working time at a date.
    pub fn worked(&self, at: DateTime) -> i64 {
        let ((before, hours), time) = (self.at_day(day_of(at)), at.rem_euclid(DAY));
        before + hours.iter().map(|&(from, to)| time.clamp(from, to) - from).sum::<i64>()
    }

    /// The last date at a working time, when work starts: Monday morning, and not Friday evening.
    pub fn start_at(&self, worked: i64) -> DateTime {
        // The weeks alone tell the day, to within the work that exceptions add.
        let monday = |added: i64| Some(7 * (worked - added).checked_div_euclid(self.before[7])? - 3);
        let low = monday(self.range_added[1]).unwrap_or(-MAX_DAYS);
        let high = monday(self.range_added[0]).map_or(MAX_DAYS, |monday| monday + 6);
        let [low, high] = [low, high].map(|day| day.clamp(-MAX_DAYS, MAX_DAYS - 1));
        let day = last_where(low, high, &mut |day| self.at_day(day).0 <= worked);
        let (mut before, hours) = self.at_day(day);
        let time = hours.iter().find_map(|&(from, to)| {
            before += to - from;
            (worked < before).then(|| (to - (before - worked)).max(from))
        });
        day * DAY + time.unwrap_or(0)
    }

    /// The first date at a working time, when work ends.
    pub fn end_at(&self, worked: i64) -> DateTime {
        self.start_at(worked - 1) + 1
    }

    /// The times without work on the days of a period. They rise, and do not touch.
    pub fn time_off(&self, period: Period) -> Vec<Period> {
        let (first, last) = (day_of(period.start), day_of(period.end));
        let (mut all, mut start) = (Vec::new(), first * DAY);
        for day in first..=last {
            for &(from, to) in self.hours_on(day) {
                all.extend((start < day * DAY + from).then_some(Period { start, end: day * DAY + from }));
                start = day * DAY + to;
            }
        }
        all.extend((start < (last + 1) * DAY).then_some(Period { start, end: (last + 1) * DAY }));
        all
    }

    /// Whether it has work at a time at which another has none.
    pub fn goes_beyond(&self, other: &Self) -> bool {
        let is_beyond = |own: &Hours, others: &Hours| {
            own.iter().any(|&(from, to)| !others.iter().any(|&(start, end)| start <= from && to <= end))
        };
        let mut days = self.exceptions.iter().chain(&other.exceptions).map(|own| own.day);
        self.week.0.iter().zip(&other.week.0).any(|(own, others)| is_beyond(own, others))
            || days.any(|day| is_beyond(self.hours_on(day), other.hours_on(day)))
    }
}

/// For how long in a usual week all the calendars work at once. Without any, that is all of it.
pub fn common_work(calendars: &[&WorkCalendar]) -> i64 {
    let on_day = |day: usize| {
        let mut common: Hours = vec![(0, DAY)];
        for own in calendars {
            for (start, end) in std::mem::take(&mut common) {
                let overlaps = own.week.0[day].iter().map(|&(from, to)| (from.max(start), to.min(end)));
                common.extend(overlaps.filter(|(from, to)| from < to));
            }
        }
        length_of(&common)
    };
    (0..7).map(on_day).sum()
}
