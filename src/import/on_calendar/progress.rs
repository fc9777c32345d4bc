//! Leaves of each task what is still to do. The model's times are steps.
//!
//! Work that has begun on a known date is a fact: links into it no longer count, and those from its start, or from its
//! end once it is done, become dates of their successors. Without such a date it lies before the plan's start.

use std::sync::Arc;

use super::history::{self, is_lag_elapsed, lagged};
use super::steps::Steps;
use crate::graph::{Dag, Grouped, IdVec, TaskId};
use crate::model::time::{Nanos, ONE};
use crate::model::{LagClock, Limit, Link, Model, Project, Window};
use crate::text::{ParseError, Parsed, Span};

pub fn apply(model: &mut Model, project: &mut Project, steps: &Steps) -> Parsed<()> {
    if project.rows.iter().all(|row| row.complete == 0) {
        return Ok(());
    }
    let share = |task: TaskId| project.row(task).map_or(0, |row| row.complete);
    let left = |task: TaskId, time: i64| ((Nanos::from(time) * (ONE - share(task)) + ONE / 2) / ONE) as i64;
    let done: IdVec<TaskId, i64> =
        model.durations.entries().map(|(task, &own)| own - left(task, own)).collect();
    let history::History { begun, taken } = history::of(model, project, steps, &done);
    let (count, old_links) = (model.tasks.len(), Vec::from_iter(model.network().all_links()));
    let modes = model.tasks.ids().flat_map(|task| model.modes[task].iter().map(move |&mode| (task, mode)));
    let mut modes = Vec::from_iter(modes);
    modes.iter_mut().for_each(|(task, mode)| mode.duration = left(*task, mode.duration));
    model.modes = Grouped::new(count, modes.iter().copied());
    model.durations = model.durations.entries().map(|(task, &own)| left(task, own)).collect();

    let (dates, side) = (project.dates.as_ref(), Arc::make_mut(&mut model.side));
    for task in model.tasks.ids().filter(|&task| share(task) > 0) {
        if let Some(window) = side.windows.as_mut_slice().get_mut(task.0 as usize) {
            let ends = if share(task) < ONE { *window } else { Window::OPEN };
            *window = Window { earliest_start: 0, latest_start: None, ..ends };
        }
        if let Some((dates, own)) = dates.zip(begun[task]) {
            let time = steps.of_millis(dates.length_until(own.resume));
            Window::tighten(&mut side.windows, count, task, Limit::EarliestStart, time);
        }
    }

    let mut links = Vec::new();
    for mut link in old_links {
        let (is_to_start, to) = (!link.kind.is_to_finish(), share(link.to));
        let is_past =
            to == ONE || to > 0 && is_to_start && (!link.kind.is_from_finish() || share(link.from) == ONE);
        if is_past || is_to_start && begun[link.to].is_some() {
            continue;
        }
        let is_fact = !link.kind.is_from_finish() || share(link.from) == ONE;
        if let Some((dates, own)) = dates.zip(begun[link.from]).filter(|_| is_fact) {
            let date = lagged(dates, &link, [own.start, own.resume], steps);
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
        let is_elapsed = dates.is_some_and(|dates| is_lag_elapsed(dates, &link));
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
    for row in &mut project.rows {
        row.began = row.task.and_then(|task| begun[task]).map(|own| own.start);
    }
    project.taken = taken;
    Ok(())
}
