//! Leaves of each task what is still to do. The model's times are steps.
//!
//! Work that has begun on a known date is a fact: links into it no longer count, and those from its start, or from its
//! end once it is done, become dates of their successors. Without such a date it lies before the plan's start, unless
//! that is the file's own, from which the whole plan is laid out.

use std::sync::Arc;

use super::steps::Steps;
use crate::graph::{Dag, Grouped, IdVec, TaskId};
use crate::model::date_time::{DateTime, Period};
use crate::model::time::{Nanos, ONE};
use crate::model::{Dates, LagClock, Limit, Link, Model, Project, ResourceId, Row, Window, WorkCalendar};
use crate::text::{ParseError, Parsed, Span};

/// Returns when the work that is done took all of a resource.
pub fn apply(model: &mut Model, project: &Project, steps: &Steps) -> Parsed<Vec<(ResourceId, Period)>> {
    if project.rows.iter().all(|row| row.complete == 0) {
        return Ok(Vec::new());
    }
    let share = |task: TaskId| project.row(task).map_or(0, |row| row.complete);
    let left = |task: TaskId, time: i64| ((Nanos::from(time) * (ONE - share(task)) + ONE / 2) / ONE) as i64;
    let done: IdVec<TaskId, i64> =
        model.durations.entries().map(|(task, &own)| own - left(task, own)).collect();
    let (count, old_links) = (model.tasks.len(), Vec::from_iter(model.network().all_links()));
    let modes = model.tasks.ids().flat_map(|task| model.modes[task].iter().map(move |&mode| (task, mode)));
    let mut modes = Vec::from_iter(modes);
    modes.iter_mut().for_each(|(task, mode)| mode.duration = left(*task, mode.duration));
    model.modes = Grouped::new(count, modes.iter().copied());
    model.durations = model.durations.entries().map(|(task, &own)| left(task, own)).collect();

    let (dates, side) = (project.dates.as_ref(), Arc::make_mut(&mut model.side));
    let is_laid_out = dates.is_some_and(|dates| !dates.is_start_chosen);
    // When each task that has begun on a known date did so, and when it goes on or ended.
    let mut facts: IdVec<TaskId, Option<[DateTime; 2]>> = IdVec::filled(None, count);
    for (task, row) in
        project.rows.iter().filter_map(|row| Some((row.task?, row))).filter(|own| own.1.complete > 0)
    {
        let [done, left] = [done[task], model.durations[task]].map(|time| steps.millis(time));
        facts[task] = dates.and_then(|dates| dates_of(dates, row, done, left));
        if let Some(window) = side.windows.as_mut_slice().get_mut(task.0 as usize) {
            let is_held = facts[task].is_none() && is_laid_out;
            let earliest_start = if is_held { window.earliest_start } else { 0 };
            let ends = if row.complete < ONE { *window } else { Window::OPEN };
            *window = Window { earliest_start, latest_start: None, ..ends };
        }
        let Some(dates) = dates.filter(|_| facts[task].is_some() || is_laid_out) else { continue };
        let held = dates.start + steps.millis(side.window(task).earliest_start);
        let time = match facts[task] {
            Some([_, resumes]) => dates.length_until(resumes),
            None if dates.is_round_the_clock => dates.length_until(shifted(dates, row, held, done)),
            None => held - dates.start + done,
        };
        Window::tighten(&mut side.windows, count, task, Limit::EarliestStart, steps.of_millis(time));
    }

    let mut links = Vec::new();
    for mut link in old_links {
        let (is_to_start, to) = (!link.kind.is_to_finish(), share(link.to));
        let is_past =
            to == ONE || to > 0 && is_to_start && (!link.kind.is_from_finish() || share(link.from) == ONE);
        if facts[link.to].is_some() && (is_to_start || to == ONE) || is_past && !is_laid_out {
            continue;
        }
        let is_elapsed = dates.is_some_and(|own| own.is_round_the_clock)
            && link.clock != LagClock::Working
            && link.lag != 0;
        link.lag += if is_laid_out && is_to_start { done[link.to] } else { 0 };
        let is_fact = !link.kind.is_from_finish() || share(link.from) == ONE;
        if let Some((dates, ends)) = dates.zip(facts[link.from]).filter(|_| is_fact) {
            let row = Row { is_elapsed, ..Row::default() };
            let date =
                shifted(dates, &row, ends[usize::from(link.kind.is_from_finish())], steps.millis(link.lag));
            let limit = if is_to_start { Limit::EarliestStart } else { Limit::EarliestEnd };
            Window::tighten(
                &mut side.windows,
                count,
                link.to,
                limit,
                steps.of_millis(dates.length_until(date)),
            );
            continue;
        }
        link.lag -= if link.kind.is_from_finish() { 0 } else { done[link.from] };
        if dates.is_some_and(|own| own.is_round_the_clock) && !is_elapsed && link.lag != 0 {
            link.clock = LagClock::Working;
        }
        links.push(link);
    }
    side.back_links.retain(|link| share(link.from) == 0 && share(link.to) == 0);
    for job in side.jobs.iter_mut().filter(|job| job.tasks.iter().all(|&task| share(task) == ONE)) {
        job.due = job.due.map(|due| due.max(0));
    }
    // A job that has begun is released, whatever its file says.
    for job in side.jobs.iter_mut().filter(|job| job.tasks.iter().any(|&task| share(task) > 0)) {
        let earliest = |&task: &TaskId| side.windows.get(task.0 as usize).map_or(0, |own| own.earliest_start);
        job.release = job.tasks.iter().map(earliest).fold(job.release, i64::min);
    }
    let edges: Vec<(TaskId, TaskId)> = links.iter().map(|link| (link.from, link.to)).collect();
    model.dag =
        Dag::new(count, &edges).map_err(|_| ParseError::new(Span::default(), "the links form a cycle"))?;
    model.chosen_links.retain(|&(from, to)| model.dag.predecessors(to).contains(&from));
    let is_plain = links.iter().all(Link::is_plain);
    model.links = Grouped::new(count, links.iter().filter(|_| !is_plain).map(|&link| (link.to, link)));
    let mut taken = Vec::new();
    for (task, [start, end]) in facts.entries().filter_map(|(task, own)| Some((task, (*own)?))) {
        // One that has paused goes on later than its work so far ended.
        let unfinished = dates.zip(project.row(task)).filter(|(_, row)| row.complete < ONE);
        let end = unfinished.map_or(end, |(dates, row)| shifted(dates, row, start, steps.millis(done[task])));
        let wholly =
            model.demands[task].iter().filter(|own| own.amount == model.resources[own.resource].capacity);
        taken.extend(wholly.map(|own| (own.resource, Period { start, end })));
    }
    Ok(taken)
}

/// When a task began, and when it goes on or ended, if its row has a date. The lengths are in milliseconds.
fn dates_of(dates: &Dates, row: &Row, done: i64, left: i64) -> Option<[DateTime; 2]> {
    let start = row.start.or_else(|| Some(shifted(dates, row, row.end?, -done - left)))?;
    let unbroken = shifted(dates, row, start, done);
    let away = dates.others.iter().any(|own| !own.away.is_empty() || own.calendar.is_some());
    Some(match row.end {
        Some(end) if row.complete == ONE => [start, end],
        // The end of a task that was split tells when it goes on, unless leave may be what delays it.
        Some(end) if !away => [start, shifted(dates, row, end, -left).max(unbroken)],
        _ => [start, unbroken],
    })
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
