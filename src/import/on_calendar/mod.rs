//! Gives a model its project, and turns that into what the solvers know: what is left of each task, windows, due dates
//! and breaks.
//!
//! The model's time is the plan's working time, so that nights and weekends cost the searches nothing. Only where
//! something goes on outside it does the time run round the clock, with the time off as breaks.

mod breaks;
mod calendars;
mod history;
mod progress;
mod steps;

use std::sync::Arc;

use self::steps::Steps;
use super::doubts::ELAPSED;
use super::duration::{self, Convention};
use super::raw_model::{RawDuration, RawModel};
use super::raw_side::Ticks;
use crate::graph::{Id, IdVec, TaskId};
use crate::model::date_time::{DAY, DateTime, day_of, spoken_day};
use crate::model::{Dates, LagClock, Limit, Model, Project, Row, RowLink, Window};
use crate::options::Settings;
use crate::text::diagnostic::quote;
use crate::text::{ParseError, Parsed, Scanner, counted};

const LAST_DATE: DateTime = (9001 - 1970) * 36_524 / 100 * DAY;

/// Whether a time runs through nights and days off, in a plan that has those.
pub fn is_elapsed(time: Option<&RawDuration<'_>>, raw: &RawModel<'_>, options: &Settings) -> bool {
    let read = || duration::read(&time?.text, Convention::default());
    raw.is_dated(options)
        && ELAPSED.assumed(options).is_none()
        && read().is_some_and(|time| time.nanos > 0 && (time.has_elapsed_unit || time.has_elapsed_days))
}

/// `elapsed` has the tasks whose durations are.
pub fn add(
    written: Model,
    raw: &mut RawModel<'_>,
    (ticks, elapsed): (&Ticks, &[TaskId]),
    options: &Settings,
) -> Parsed<Model> {
    let dates = calendars::dates(&written, raw, options)?;
    if dates.is_none() && raw.project.rows.is_empty() {
        return Ok(written);
    }
    let mut project = project_of(written, raw, (ticks, elapsed), options);
    project.dates = dates;
    let mut model = project.written.clone();
    if project.dates.is_some() || project.rows.iter().any(|row| row.complete > 0) {
        calendars::choose_time(&mut project)?;
        let steps = Steps::new(&project);
        steps.enter(&mut model);
        if let Some(dates) = &project.dates {
            add_dates(&mut model, &project, dates, &steps);
        }
        progress::apply(&mut model, &mut project, &steps)?;
        let horizon = breaks::add(&mut model, &project, &steps)?;
        steps.leave(&mut model, &project)?;
        if let Some(dates) = &mut project.dates {
            (dates.unit, dates.horizon) = (model.unit_length(), horizon);
            if dates.end_date(model.scale.nanos(model.critical_path())) > LAST_DATE {
                let message = "this plan would end after the year 9000; are its times in another unit?";
                return Err(ParseError::new(model.tasks[TaskId(0)].span, message));
            }
        }
    }
    model.project = Some(Arc::new(project));
    Ok(model)
}

fn project_of(
    written: Model,
    raw: &mut RawModel<'_>,
    (ticks, elapsed): (&Ticks, &[TaskId]),
    options: &Settings,
) -> Project {
    let mut rows = std::mem::take(&mut raw.project.rows);
    if rows.is_empty() {
        rows.extend(
            TaskId::range(written.task_count()).map(|task| Row { task: Some(task), ..Row::default() }),
        );
    }
    let mut row_of = IdVec::filled(0, written.task_count());
    for (index, row) in (0..).zip(&mut rows) {
        if let Some(task) = row.task {
            (row_of[task], row.name) = (index, written.tasks[task].shown_name().into());
        }
    }
    elapsed.iter().for_each(|&task| rows[row_of[task] as usize].is_elapsed = true);
    let date = |time| raw.project.dates.get(&time).copied();
    for &(task, limit, time) in &raw.side.limits {
        if let Some(date) = date(time) {
            let own = &mut rows[row_of[task] as usize].limits[limit as usize];
            *own = Some(limit.tighter(date, own.unwrap_or(date)));
        }
    }
    let of_rows = raw.project.links.iter().map(|&(link, lag)| RowLink {
        lag: lag.map_or(0, |lag| ticks[lag]),
        is_elapsed: is_elapsed(lag.map(|lag| &raw.side.times[lag]), raw, options),
        ..link
    });
    let mut links: Vec<RowLink> = of_rows.collect();
    if rows.len() == written.tasks.len() && rows.iter().all(|row| row.task.is_some()) {
        links.clear();
        links.extend(written.network().all_links().map(|link| RowLink {
            from: row_of[link.from],
            to: row_of[link.to],
            kind: link.kind,
            lag: link.lag,
            is_elapsed: link.clock == LagClock::Elapsed,
        }));
    }
    let mut due_dates: Vec<Option<DateTime>> = raw.side.jobs.iter().map(|job| date(job.due?)).collect();
    due_dates.resize(written.side.jobs.len(), None);
    Project { rows, row_of, links, written, due_dates, dates: None, taken: IdVec::default() }
}

/// Puts the model's own times, and then the project's dates, on the model's time.
fn add_dates(model: &mut Model, project: &Project, dates: &Dates, steps: &Steps) {
    let (count, Model { side, links, dag, durations, .. }) = (model.tasks.len(), model);
    let side = Arc::make_mut(side);
    let at = |date: DateTime| steps.of_millis(dates.length_until(date));
    let worked = |time: i64| dates.calendar.worked(dates.start) + steps.millis(time);
    let start = |time: i64| if time > 0 { at(dates.calendar.start_at(worked(time))) } else { time };
    let end = |time: i64| if time > 0 { at(dates.calendar.end_at(worked(time))) } else { time };
    if dates.is_round_the_clock {
        for own in side.windows.as_mut_slice() {
            (own.earliest_start, own.latest_start) = (start(own.earliest_start), own.latest_start.map(start));
            (own.earliest_end, own.latest_end) = (end(own.earliest_end), own.latest_end.map(end));
        }
        side.jobs.iter_mut().for_each(|job| (job.release, job.due) = (start(job.release), job.due.map(end)));
    }
    for link in links.all_mut() {
        link.clock = match link.clock {
            _ if !dates.is_round_the_clock || link.lag == 0 && !link.kind.is_to_finish() => LagClock::Model,
            LagClock::Elapsed if !link.kind.is_to_finish() => LagClock::Model,
            LagClock::Elapsed => LagClock::Elapsed,
            _ => LagClock::Working,
        };
    }
    for (task, row) in project.rows.iter().filter_map(|row| Some((row.task?, row))) {
        for (limit, date) in Limit::ALL.into_iter().filter_map(|own| Some((own, row.limits[own as usize]?))) {
            // A date in a time off stands for the nearest time at which the task can start or end.
            let keeps_to_it = !row.is_elapsed
                && durations[task] > 0
                && dates.others.iter().all(|own| own.calendar.is_none());
            let date = match limit {
                Limit::LatestStart if keeps_to_it => dates.calendar.start_at(dates.calendar.worked(date)),
                Limit::EarliestEnd if keeps_to_it => dates.calendar.end_at(dates.calendar.worked(date)),
                _ => date,
            };
            Window::tighten(&mut side.windows, count, task, limit, at(date));
        }
    }
    for (index, due) in project.due_dates.iter().enumerate() {
        let first = side.jobs[index].tasks.iter().filter(|&&task| dag.predecessors(task).is_empty());
        let release = first.map(|&task| side.window(task).earliest_start).min();
        let job = &mut side.jobs[index];
        (job.release, job.due) = (job.release.max(release.unwrap_or(0)), due.map(at).or(job.due));
    }
}

/// A table says nothing of the holidays and constraints that its dates were worked out with.
pub fn mention_other_starts(scanner: &mut Scanner<'_>, model: &Model) {
    let Some((project, dates)) = model.project.as_ref().zip(model.dates()) else { return };
    let stated = |task: TaskId| {
        let row = project.row(task).filter(|row| row.complete == 0 && !row.is_late && !row.is_elapsed)?;
        row.start.filter(|_| model.durations[task] > 0 && !model.dag.predecessors(task).is_empty())
    };
    let Some(early) = model.tasks.ids().any(|task| stated(task).is_some()).then(|| model.unlevelled()) else {
        return;
    };
    let ours = |task: TaskId| dates.start_date(model.scale.nanos(early.starts[task]));
    let mut others =
        model.tasks.ids().filter(|&task| stated(task).is_some_and(|own| day_of(own) != day_of(ours(task))));
    if let Some(task) = others.next() {
        let (name, date, count) =
            (quote(model.tasks[task].shown_name()), spoken_day(ours(task)), 1 + others.count());
        let message = format!(
            "the links give {} another start than the table does, such as {date} for {name}; a holiday or a constraint may be missing",
            counted(count, "task")
        );
        scanner.notice(model.tasks[task].span, message);
    }
}
