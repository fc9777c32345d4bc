//! Describes the outline, the dates, the calendars, the progress and the estimates of a project plan.

use rustc_hash::FxHashMap;

use super::model::{Calendar, Model, Row, RowLink, Time};
use crate::graph::{Id, TaskId};
use crate::model::date_time::{DateTime, elapsed, iso};
use crate::model::time::{HOURS, ONE};
use crate::model::week::hours_text;
use crate::model::{Dates, LinkKind, MILLISECOND, Project, WorkCalendar};

/// A duration or a lag, in the ticks of the plan as it is written.
pub(super) fn length(plan: &crate::model::Model, ticks: i64, is_elapsed: bool) -> Time {
    match elapsed(plan.millis(ticks)) {
        (count, unit) if is_elapsed => Time::Text(format!("{count} {unit}")),
        _ => Time::Number(plan.scale.value(ticks)),
    }
}

fn date(at: DateTime) -> Time {
    Time::Text(iso(at))
}

impl Model {
    /// It describes the project's `written` model.
    pub(super) fn add_project(&mut self, project: &Project) {
        // Every field is named, so that a new one does not compile until it is said here how it is written.
        let Project { rows, written, due_dates, dates, links: _, row_of: _, taken: _ } = project;
        for row in rows {
            // The outline has the name and the parent, and the jobs have the deadlines.
            let &crate::model::Row {
                task,
                start,
                end,
                limits,
                complete,
                estimate,
                is_elapsed,
                is_late,
                calendar,
                name: _,
                parent: _,
                deadline: _,
                began: _,
            } = row;
            let Some(id) = task else { continue };
            let (task, duration) =
                (&mut self.tasks[id.index()], length(written, written.durations[id], is_elapsed));
            let fields =
                [&mut task.release, &mut task.latest_start, &mut task.earliest_end, &mut task.latest_end];
            for (at, field) in fields.into_iter().enumerate().filter(|&(at, _)| limits[at].is_some()) {
                *field = project.limits(id)[at].map(date);
            }
            let number = match duration {
                Time::Number(number) => number,
                Time::Text(_) => elapsed(written.millis(written.durations[id])).0,
            };
            task.estimate =
                estimate.map(|factors| factors.map(|factor| (factor * number * 1e9).round() / 1e9));
            task.duration = if is_elapsed { Some(duration) } else { task.duration.take() };
            (task.start_date, task.end_date) = (start.map(iso), end.map(iso));
            (task.complete, task.as_late_as_possible) = (complete as f64 / ONE as f64, is_late);
            task.calendar =
                calendar.zip(dates.as_ref()).map(|(at, dates)| dates.others[at as usize].name.clone());
        }
        for (index, due) in due_dates.iter().enumerate().filter(|(_, due)| due.is_some()) {
            *self.jobs.get_mut(index).map_or_else(|| &mut self.tasks[index].due, |job| &mut job.due) =
                due.map(date);
        }
        if rows.iter().any(|row| row.task.is_none()) {
            self.add_outline(project);
        }
        if let Some(dates) = dates {
            self.add_calendars(dates);
            self.done_before_start = dates.is_start_chosen && rows.iter().any(|row| row.complete > 0);
        }
    }

    fn add_outline(&mut self, project: &Project) {
        for row in &project.rows {
            let of_summary = |at: Option<DateTime>| at.filter(|_| row.task.is_none()).map(iso);
            self.outline.push(Row {
                name: row.task.map_or(&row.name, |task| &project.written.tasks[task].name).clone(),
                level: row.parent.map_or(1, |parent| self.outline[parent as usize].level + 1),
                start_date: of_summary(row.start),
                end_date: of_summary(row.end),
                links: Vec::new(),
            });
        }
        for link in project
            .links
            .iter()
            .filter(|link| [link.from, link.to].iter().any(|&at| project.rows[at as usize].task.is_none()))
        {
            self.outline[link.to as usize].links.push(RowLink {
                from: link.from + 1,
                kind: (link.kind != LinkKind::default()).then(|| link.kind.code()),
                lag: length(&project.written, link.lag, link.is_elapsed),
            });
        }
    }

    fn add_calendars(&mut self, dates: &Dates) {
        let Dates { start, calendar: usual, others, day, .. } = dates;
        let describe = |own: &WorkCalendar, plan: Option<&WorkCalendar>| {
            let mut calendar = Calendar { workdays: Some(own.week.text()), ..Calendar::default() };
            for (days, hours) in own.listed_days(plan) {
                match hours.is_empty() {
                    true => calendar.holidays.push(days.text()),
                    false => calendar.special_days.push(format!("{} {}", days.text(), hours_text(hours))),
                }
            }
            calendar
        };
        Calendar { workdays: self.workdays, holidays: self.holidays, special_days: self.special_days, .. } =
            describe(usual, None);
        self.start = Some(iso(*start));
        self.hours_per_day =
            (*day / MILLISECOND != usual.week.longest_day().into()).then(|| *day as f64 / HOURS.nanos as f64);
        for other in others {
            let week = other.calendar.as_ref().or(other.away.is_empty().then_some(usual));
            self.calendars.push(Calendar {
                name: other.name.clone(),
                away: other.away.iter().map(|period| period.text()).collect(),
                ..week.map(|own| describe(own, Some(usual))).unwrap_or_default()
            });
        }
    }
}

/// Tells the links that an outline's tasks have themselves from those that they have from their summaries.
pub(super) struct OwnLinks(Option<FxHashMap<(TaskId, TaskId, u8, i64), usize>>);

impl OwnLinks {
    pub fn of(project: Option<&Project>) -> Self {
        Self(project.filter(|project| project.rows.iter().any(|row| row.task.is_none())).map(|project| {
            let (mut counts, task) = (FxHashMap::default(), |row: u32| project.rows[row as usize].task);
            for link in &project.links {
                if let Some((from, to)) = task(link.from).zip(task(link.to)) {
                    *counts.entry((from, to, link.kind as u8, link.lag)).or_default() += 1;
                }
            }
            counts
        }))
    }

    /// It is asked once for each link.
    pub fn take(&mut self, link: crate::model::Link) -> bool {
        let Some(counts) = &mut self.0 else { return true };
        let count =
            counts.get_mut(&(link.from, link.to, link.kind as u8, link.lag)).filter(|count| **count > 0);
        count.map(|count| *count -= 1).is_some()
    }
}
