//! Dates the work that has begun, before anything is planned. The model's times are steps, and its tasks are whole.
//!
//! Where a row has no date and the plan has the file's own start, the work began as early as its links allowed, and
//! when no other such work took its people.

use super::steps::Steps;
use crate::graph::{IdVec, TaskId};
use crate::model::date_time::DateTime;
use crate::model::time::ONE;
use crate::model::{
    Break, Calendar, Dates, LagClock, Link, Model, Project, ResourceId, Row, WorkCalendar, merged_breaks,
};

#[derive(Clone, Copy)]
pub struct Begun {
    pub start: DateTime,
    /// When its work so far ended.
    pub stop: DateTime,
    /// When it goes on, or when it ended.
    pub resume: DateTime,
}

pub struct History {
    pub begun: IdVec<TaskId, Option<Begun>>,
    /// When that work took all of a resource, merged.
    pub taken: IdVec<ResourceId, Vec<Break>>,
}

/// `done` is how much of each task is.
pub fn of(model: &Model, project: &Project, steps: &Steps, done: &IdVec<TaskId, i64>) -> History {
    let mut history = History {
        begun: IdVec::filled(None, model.tasks.len()),
        taken: IdVec::filled(Vec::new(), model.resources.len()),
    };
    let Some(dates) = &project.dates else { return history };
    let whole = |task: TaskId| steps.millis(model.durations[task]);
    let people = |task: TaskId| {
        let wholly =
            model.demands[task].iter().filter(|own| own.amount == model.resources[own.resource].capacity);
        wholly.map(|own| own.resource)
    };
    for (task, row) in project.rows.iter().filter_map(|row| Some((row.task?, row))) {
        let done = steps.millis(done[task]);
        let Some(own) = stated(dates, row, done, whole(task) - done) else { continue };
        history.begun[task] = Some(own);
        people(task).for_each(|id| history.taken[id].push(Break { start: own.start, end: own.stop }));
    }
    history.taken.as_mut_slice().iter_mut().for_each(|taken| *taken = merged_breaks(taken));
    if dates.is_start_chosen {
        return history;
    }

    let (mut ends, plain) = (IdVec::filled([0; 2], model.tasks.len()), Row::default());
    let of_model = Row { is_elapsed: dates.is_round_the_clock, ..Row::default() };
    for &task in model.dag.order() {
        let (row, done) = (project.row(task).unwrap_or(&plain), steps.millis(done[task]));
        if let Some(own) = history.begun[task] {
            ends[task] = [own.start, shifted(dates, row, own.resume, whole(task) - done)];
            continue;
        }
        let (window, before) = (model.side.window(task), |end| shifted(dates, row, end, -whole(task)));
        let date = |time: i64| shifted(dates, &of_model, dates.start, steps.millis(time));
        let tied = model.network().links_into(task).map(|link| {
            let date = lagged(dates, &link, ends[link.from], steps);
            if link.kind.is_to_finish() { before(date) } else { date }
        });
        let mut start =
            tied.fold(date(window.earliest_start.max(0)).max(before(date(window.earliest_end))), i64::max);
        if row.complete > 0 {
            let mut stop = shifted(dates, row, start, done);
            while let Some(other) = people(task).find_map(|id| overlap(&history.taken[id], start, stop)) {
                (start, stop) = (other.end, shifted(dates, row, other.end, done));
            }
            people(task).for_each(|id| take(&mut history.taken[id], Break { start, end: stop }));
            start = shifted(dates, row, stop, -done);
            history.begun[task] = Some(Begun { start, stop, resume: stop });
        }
        ends[task] = [start, shifted(dates, row, start, whole(task))];
    }
    history
}

fn overlap(taken: &[Break], start: DateTime, end: DateTime) -> Option<Break> {
    taken.next_break(start).filter(|own| own.start < end && start < end)
}

/// Adds a time that overlaps no other.
fn take(taken: &mut Vec<Break>, new: Break) {
    let at = taken.partition_point(|own| own.end < new.start);
    match taken.get_mut(at) {
        _ if new.start == new.end => {}
        Some(last) if last.end == new.start => last.end = new.end,
        _ => taken.insert(at, new),
    }
}

/// What a row's own dates say, if it has begun. The lengths are in milliseconds.
fn stated(dates: &Dates, row: &Row, done: i64, left: i64) -> Option<Begun> {
    let start = row
        .start
        .or_else(|| Some(shifted(dates, row, row.end?, -done - left)))
        .filter(|_| row.complete > 0)?;
    let stop = shifted(dates, row, start, done);
    let away = || dates.others.iter().any(|own| !own.away.is_empty() || own.calendar.is_some());
    Some(match row.end {
        Some(end) if row.complete == ONE => Begun { start, stop: end, resume: end },
        // The end of a task that was split tells when it goes on, unless leave may be what delays it.
        Some(end) if !away() => Begun { start, stop, resume: shifted(dates, row, end, -left).max(stop) },
        _ => Begun { start, stop, resume: stop },
    })
}

/// The date to which a link holds its successor, from the start and the end of its predecessor.
pub fn lagged(dates: &Dates, link: &Link, ends: [DateTime; 2], steps: &Steps) -> DateTime {
    let row = Row { is_elapsed: is_lag_elapsed(dates, link), ..Row::default() };
    shifted(dates, &row, ends[usize::from(link.kind.is_from_finish())], steps.millis(link.lag))
}

pub fn is_lag_elapsed(dates: &Dates, link: &Link) -> bool {
    dates.is_round_the_clock && link.clock != LagClock::Working && link.lag != 0
}

/// The date that lies so much of a row's time after another.
fn shifted(dates: &Dates, row: &Row, date: DateTime, by: i64) -> DateTime {
    let own = row.calendar.and_then(|own| dates.others[own as usize].calendar.as_ref());
    let calendar: &WorkCalendar = own.unwrap_or(&dates.calendar);
    match by {
        _ if row.is_elapsed => date + by,
        ..0 => calendar.start_at(calendar.worked(date) + by),
        0 => date,
        _ => calendar.end_at(calendar.worked(date) + by),
    }
}
