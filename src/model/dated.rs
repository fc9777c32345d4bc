//! The dates of a model's times, and of the tasks in a schedule.

use super::date_time::{DAY, DateTime, MINUTE, Period, clock, spoken_day};
use super::project::{Dates, OtherCalendar};
use super::resources::{Resource, ResourceId};
use super::side::Limit;
use super::task_graph::{Model, Project};
use super::time::{DAYS, HOURS, MINUTES, Nanos, ONE};
use super::time_format::readable;
use super::work_calendar::WorkCalendar;
use crate::graph::{IdVec, TaskId};

/// The billionths of a second in one step of a `DateTime`.
pub const MILLISECOND: Nanos = 1_000_000;
/// No time of a model lies further from its start: some 20,000 years.
const MAX_LENGTH: Nanos = 1 << 49;

/// A time in a unit of some length, to the nearest `step` of milliseconds.
fn in_millis(time: Nanos, unit: Nanos, step: i64) -> i64 {
    let whole = ONE * MILLISECOND * Nanos::from(step);
    let steps = time.saturating_mul(unit).saturating_add(whole / 2).div_euclid(whole);
    (steps * Nanos::from(step)).clamp(-MAX_LENGTH, MAX_LENGTH) as i64
}

impl Dates {
    /// That of a person, if they have one of their own.
    pub fn calendar_of(&self, person: ResourceId) -> Option<&WorkCalendar> {
        self.others.iter().find(|own| own.resource == Some(person))?.calendar.as_ref()
    }

    /// A length of the model's time in milliseconds. Ticks can miss a minute by a little, so it is rounded.
    pub fn length(&self, time: Nanos) -> i64 {
        let step = match self.unit {
            unit if unit > HOURS.nanos => MINUTE,
            unit if unit >= MINUTES.nanos => 1000,
            _ => 1,
        };
        in_millis(time, self.unit, step)
    }

    /// The date on which work starts at a time.
    pub fn start_date(&self, time: Nanos) -> DateTime {
        match self.is_round_the_clock {
            true => self.start + self.length(time),
            false => self.calendar.start_at(self.calendar.worked(self.start) + self.length(time)),
        }
    }

    /// The date on which work ends at a time: on its last working day, and not on the morning after.
    pub fn end_date(&self, time: Nanos) -> DateTime {
        match self.length(time) {
            length if length != 0 && !self.is_round_the_clock => {
                self.on_its_day(self.calendar.end_at(self.calendar.worked(self.start) + length))
            }
            _ => self.start_date(time),
        }
    }

    /// Where whole days are counted, an end at midnight is the last minute of the day before.
    pub fn on_its_day(&self, end: DateTime) -> DateTime {
        if end % DAY == 0 && self.unit >= self.day { end - MINUTE } else { end }
    }

    /// The milliseconds of the model's time from its start to a date.
    pub fn length_until(&self, date: DateTime) -> i64 {
        match self.is_round_the_clock {
            true => date - self.start,
            false => self.calendar.worked(date) - self.calendar.worked(self.start),
        }
    }

    /// The model's time at a date, which may be below 0.
    pub fn time_at(&self, date: DateTime) -> Nanos {
        (Nanos::from(self.length_until(date)) * MILLISECOND * ONE).div_euclid(self.unit)
    }

    /// The working days from one time to another, in billionths.
    pub fn working_days(&self, from: Nanos, to: Nanos) -> Nanos {
        let worked = |time: Nanos| match self.is_round_the_clock {
            true => self.calendar.worked(self.start_date(time)),
            false => self.length(time),
        };
        Nanos::from(worked(to) - worked(from)) * MILLISECOND * ONE / self.day
    }

    /// Such as "Tue 2 Feb 2027", with the time of day unless the day's work starts or ends then.
    pub fn spoken(&self, date: DateTime) -> String {
        let (hours, time) = (self.calendar.hours_on(date.div_euclid(DAY)), date.rem_euclid(DAY));
        let is_edge = hours.first().is_some_and(|first| first.0 == time)
            || hours.last().is_some_and(|last| (0..=MINUTE).contains(&(last.1 - time)));
        match is_edge && (self.unit >= DAYS.nanos || !self.calendar.never_stops()) {
            true => spoken_day(date),
            false => format!("{} {}", spoken_day(date), clock(time)),
        }
    }
}

fn in_working_days(days: Nanos) -> String {
    readable(days) + if days == ONE { " working day" } else { " working days" }
}

impl Project {
    /// The date of a start or an end that the input gives as a time, in the ticks of `written`.
    pub fn date_of(&self, ticks: i64, is_end: bool) -> Option<DateTime> {
        let Dates { calendar, start, .. } = self.dates.as_ref()?;
        let worked = calendar.worked(*start) + self.written.millis(ticks);
        Some(if is_end { calendar.end_at(worked) } else { calendar.start_at(worked) })
    }

    /// A task's limits by `Limit`, whether the input gives them as dates or as times.
    pub fn limits(&self, task: TaskId) -> [Option<DateTime>; 4] {
        let times = self.written.side.window(task).limits();
        Limit::ALL.map(|limit| {
            let of_time = times[limit as usize].and_then(|time| self.date_of(time, limit as usize > 1));
            let dates = of_time.into_iter().chain(self.row(task)?.limits[limit as usize]);
            dates.reduce(|a, b| limit.tighter(a, b))
        })
    }
}

impl Model {
    /// Whether it is spoken of and drawn as a project: it has an outline, dates or people, and is no build or shop.
    pub fn is_project(&self) -> bool {
        (self.has_people || self.project.is_some()) && !self.is_build && self.machines.is_empty()
    }

    /// Before dates and progress changed its times.
    pub fn as_written(&self) -> &Self {
        self.project.as_ref().map_or(self, |project| &project.written)
    }

    /// A task's optimistic, most likely and pessimistic duration, as multiples of the one that it has.
    pub fn estimate(&self, task: TaskId) -> Option<[f64; 3]> {
        self.project.as_ref()?.row(task)?.estimate
    }

    /// Whether a task is to start as late as possible.
    pub fn is_put_off(&self, task: TaskId) -> bool {
        self.project.as_ref().and_then(|project| project.row(task)).is_some_and(|row| row.is_late)
    }

    pub fn has_begun(&self, task: TaskId) -> bool {
        self.project.as_ref().and_then(|project| project.row(task)).is_some_and(|row| row.complete > 0)
    }

    pub fn has_estimates(&self) -> bool {
        self.tasks.ids().any(|task| self.estimate(task).is_some_and(|[least, _, most]| least < most))
    }

    pub fn dates(&self) -> Option<&Dates> {
        self.project.as_ref()?.dates.as_ref()
    }

    /// The resources that the input has: without those that only stand for calendars.
    pub fn shared_resources(&self) -> &[Resource] {
        self.resources.split_at(self.resources.len() - self.calendars).0
    }

    /// The time at which something ends, for a sentence: a date, where the plan has dates.
    pub fn format_moment(&self, time: Nanos) -> String {
        self.dates().map_or_else(|| self.format_time(time), |dates| dates.spoken(dates.end_date(time)))
    }

    /// The same for a time at which something starts.
    pub fn format_start(&self, time: Nanos) -> String {
        self.dates().map_or_else(|| self.format_time(time), |dates| dates.spoken(dates.start_date(time)))
    }

    /// How far apart two times are, for a sentence: in working days, where the plan has those.
    pub fn format_between(&self, from: Nanos, to: Nanos) -> String {
        let Some(dates) = self.dates().filter(|dates| !dates.calendar.never_stops()) else {
            return self.format_time(to - from);
        };
        let days = dates.working_days(from, to);
        // A plan that counts working hours tells a part of a day in those.
        let counts_days = dates.is_round_the_clock || days.abs() >= ONE || dates.unit >= dates.day;
        if counts_days && (days != 0 || from == to) {
            in_working_days(days)
        } else {
            self.format_time(to - from)
        }
    }

    /// Ticks of working time, such as a float, in billionths of a working day. Without dates it keeps the model's unit.
    pub fn work_days(&self, ticks: i64) -> Nanos {
        let time = self.scale.nanos(ticks);
        self.dates().map_or(time, |dates| Nanos::from(dates.length(time)) * MILLISECOND * ONE / dates.day)
    }

    /// The same for a sentence.
    pub fn format_work(&self, ticks: i64) -> String {
        match self.dates().filter(|dates| !dates.calendar.never_stops()) {
            Some(_) => in_working_days(self.work_days(ticks)),
            None => self.format_ticks(ticks),
        }
    }

    /// Whether a break of a person is more than the time that their done work took.
    pub fn is_away(&self, person: ResourceId, from: Nanos, to: Nanos) -> bool {
        let Some((project, dates)) = self.project.as_ref().zip(self.dates()) else { return true };
        let (taken, tick) =
            (project.taken.get(person.0 as usize).map_or(&[][..], Vec::as_slice), self.scale.tick);
        let is_taken = |time: Nanos| {
            let own = taken.get(taken.partition_point(|own| dates.time_at(own.end) + tick < time));
            own.is_some_and(|own| dates.time_at(own.start) - tick <= time)
        };
        let meets = |leave: &Period| dates.time_at(leave.start) < to && dates.time_at(leave.end) > from;
        let has_leave = |own: &OtherCalendar| own.resource == Some(person) && own.away.iter().any(meets);
        !is_taken(from) || !is_taken(to) || dates.others.iter().any(has_leave)
    }

    /// So much work as a part and a whole: the working time until `end`, less a person's days off and leave.
    pub fn busy_time(&self, person: Option<ResourceId>, work: Nanos, end: Nanos) -> [Nanos; 2] {
        let worked = |time: Nanos| {
            self.dates().map_or(time.min(end), |dates| {
                let calendar = person.and_then(|id| dates.calendar_of(id)).unwrap_or(&dates.calendar);
                calendar.worked(dates.start_date(time.min(end))).into()
            })
        };
        let mut whole = worked(end) - worked(0);
        for own in person.map_or(&[][..], |id| &self.side.resource_breaks[id]) {
            whole -= worked(self.scale.nanos(own.end)) - worked(self.scale.nanos(own.start));
        }
        [self.dates().map_or(work, |dates| dates.length(work).into()).min(whole), whole]
    }

    /// A task's duration, such as "3 elapsed days", if it runs through nights and days off.
    pub fn format_elapsed(&self, task: TaskId) -> Option<String> {
        self.project.as_ref()?.row(task).filter(|row| row.is_elapsed)?;
        let length = self.dates()?.length(self.scale.nanos(self.durations[task]));
        let (unit, name) = if length < DAY { (60 * MINUTE, "hour") } else { (DAY, "day") };
        let count = readable(Nanos::from(length) * ONE / Nanos::from(unit));
        Some(format!("{count} elapsed {name}{}", if length == unit { "" } else { "s" }))
    }

    /// The start and the end date of each task for which `times` has a start and an end. Work that has begun keeps
    /// its own dates. A milestone has the date of what it waits for.
    pub fn task_dates(
        &self,
        times: &dyn Fn(TaskId) -> Option<(Nanos, Nanos)>,
    ) -> Option<IdVec<TaskId, Option<(DateTime, DateTime)>>> {
        let (project, dates) = (self.project.as_ref()?, self.dates()?);
        let mut all: IdVec<TaskId, Option<(DateTime, DateTime)>> = IdVec::filled(None, self.tasks.len());
        for &task in self.dag.order() {
            let Some((start, end)) = times(task) else { continue };
            let (mut first, mut last, row) =
                (dates.start_date(start), dates.end_date(end), project.row(task));
            if dates.length(start) == dates.length(end) {
                let tied = self.network().links_into(task).filter_map(|link| {
                    let (start, end) = all[link.from]?;
                    match link.kind.is_from_finish() {
                        _ if link.lag != 0 => (link.lag < 0).then_some(first),
                        is_from_finish => Some(if is_from_finish { end } else { start }),
                    }
                });
                let held =
                    row.into_iter().flat_map(|row| [row.limits[0], row.limits[2], row.start]).flatten();
                last = tied.chain(held).filter(|&date| date <= first).fold(last, i64::max);
                first = last;
            }
            if let Some(row) = row.filter(|row| row.complete > 0) {
                let began = row.began.filter(|_| project.written.durations[task] > 0);
                last = row.end.filter(|_| row.complete == ONE).map_or(last, |end| dates.on_its_day(end));
                first = row.start.or(began).unwrap_or(first).min(last);
            }
            all[task] = Some((first, last));
        }
        Some(all)
    }

    /// So many ticks in milliseconds. A tick of more than an hour can miss a second by a little.
    pub fn millis(&self, ticks: i64) -> i64 {
        let unit = self.unit_length();
        in_millis(self.scale.nanos(ticks), unit, if unit > HOURS.nanos { 1000 } else { 1 })
    }

    /// The length of its unit in billionths of a second, or else 1.
    pub fn unit_length(&self) -> Nanos {
        self.unit.map_or(ONE, |unit| self.working_time.length(unit))
    }
}
