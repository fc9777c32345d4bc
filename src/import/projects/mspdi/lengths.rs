//! Gives each task of Microsoft Project XML the duration with which it spans its dates, where splits or its people's
//! calendars make that another than the file states.

use std::rc::Rc;

use super::calendars::Calendars;
use super::durations::duration;
use super::tasks::Row;
use crate::import::projects::plan::{Constraint, Length, Plan, Task};
use crate::import::projects::source::{Read, Source, quote};
use crate::model::WorkCalendar;
use crate::model::date_time::DateTime;

const FIXED_DURATION: &str = "1";

/// When a task is worked on: while its own calendar and all its people have work.
pub fn working_time(
    source: Source<'_>,
    calendars: &mut Calendars<'_>,
    plan: &mut Plan,
    index: usize,
    row: &Row<'_>,
) -> Read<Rc<WorkCalendar>> {
    let task = &plan.tasks[index];
    let own = task.calendar.map(|own| plan.calendars[own].1.clone());
    let mut all = Vec::from_iter(task.people.iter().map(|&(person, _)| calendar_of(plan, person).clone()));
    let is_beyond = |own: &Rc<WorkCalendar>| all.iter().any(|other| own.goes_beyond(other));
    if row.element.is("IgnoreResourceCalendar") && task.complete < 1.0 && own.as_ref().is_some_and(is_beyond)
    {
        let name = quote(&task.name);
        let question = || {
            format!(
                "{name} ignores the calendars of its people, but a task pauses while they are off; which holds?"
            )
        };
        if source.settle("ignored-calendars", task.place, &question)? == "task" {
            all.clear();
            plan.tasks[index].people.clear();
        }
    }
    all.extend(own);
    all.extend(all.is_empty().then(|| plan.calendar.clone()));
    all.dedup_by(|a, b| Rc::ptr_eq(a, b));
    calendars.common(&all, row.element.place())
}

fn calendar_of(plan: &Plan, person: usize) -> &Rc<WorkCalendar> {
    plan.people[person].calendar.as_ref().unwrap_or(&plan.calendar)
}

/// Returns whether its people work at different times, so that it must be parted to keep its finish, or a start that
/// others are tied to.
pub fn set(
    plan: &mut Plan,
    index: usize,
    row: &Row<'_>,
    working: &WorkCalendar,
    is_start_tied: bool,
) -> Read<bool> {
    let (task, element) = (&plan.tasks[index], row.element);
    let between = |calendar: &WorkCalendar| {
        let time = |date: DateTime| if task.length.is_elapsed { date } else { calendar.worked(date) };
        task.start.zip(task.finish).map(|(start, finish)| (time(finish) - time(start)).max(0))
    };
    let span = between(working);
    let stated = duration(element, "Duration")?.or(element.is("Milestone").then_some(0));
    let stated = stated.or(span).or(duration(element, "Work")?);
    let mut millis = stated.ok_or_else(|| element.wrong("Duration", "a duration such as PT8H0M0S"))?;
    let has_own_calendars = task.people.iter().any(|&(person, _)| plan.people[person].calendar.is_some());
    let (mut is_apart, mut complete) = (false, task.complete);
    if has_own_calendars && !task.length.is_elapsed && millis > 0 {
        // The duration that a file states may count days on which nobody works. The work does not.
        let effort = row.efforts.iter().map(|&(_, effort)| effort).max();
        let is_stated_right = span == Some(millis) || element.text("Type") == FIXED_DURATION;
        millis = effort.filter(|&most| most > 0 && !is_stated_right).unwrap_or(millis);
        let has_time = |&(person, effort): &(usize, i64)| {
            between(calendar_of(plan, person)) >= Some(if effort > 0 { effort } else { millis })
        };
        let starts_alone = is_start_tied
            && task.start.is_some_and(|start| working.worked(start) == working.worked(start + 1));
        if let Some(span) = span.filter(|&span| {
            (span < millis || starts_alone) && task.people.len() > 1 && row.efforts.iter().all(has_time)
        }) {
            // Such a constraint or share would hold for each part.
            is_apart = complete == 0.0
                && !task.is_late
                && task.constraint.is_none_or(|own| own.0 == Constraint::StartNoEarlierThan);
            millis = if is_apart || span == 0 { millis } else { millis.min(span) };
        }
    }
    let is_stretched = row.has_gap || element.is("Manual") || complete == 1.0;
    let stretched = span.filter(|&span| is_stretched && span > millis && millis > 0);
    if let Some(span) = stretched.filter(|_| complete > 0.0) {
        complete = 1.0 - (1.0 - complete) * millis as f64 / span as f64;
    }
    let task = &mut plan.tasks[index];
    (task.length.millis, task.complete) = (stretched.unwrap_or(millis), complete);
    let place = task.place;
    if is_apart {
        plan.note(
            place,
            element.text("Name"),
            "has people who work on it at different times, so each has a task of their own under it",
        );
    } else if stretched.is_some() && row.has_gap && complete < 1.0 {
        plan.note(place, element.text("Name"), "is split or starts late, so its duration includes the pause");
    }
    Ok(is_apart)
}

/// Makes some tasks summaries, with a task for each of their people. `apart` rises.
pub fn part_by_person(plan: &mut Plan, apart: &[usize], rows: &[Row<'_>]) {
    let (mut tasks, mut moved) = (Vec::new(), Vec::new());
    for (index, mut task) in std::mem::take(&mut plan.tasks).into_iter().enumerate() {
        let part = |(person, share): (usize, f64)| {
            let effort = rows[index].efforts.iter().find(|own| own.0 == person && own.1 > 0);
            Task {
                id: format!("{}_{}", task.id, person + 1),
                name: format!("{} ({})", task.name, plan.people[person].name),
                depth: task.depth + 1,
                length: Length { millis: effort.map_or(task.length.millis, |own| own.1), ..task.length },
                people: vec![(person, share)],
                calendar: task.calendar,
                place: task.place,
                ..Task::default()
            }
        };
        let is_apart = apart.binary_search(&index).is_ok();
        let parts = Vec::from_iter(task.people.iter().copied().filter(|_| is_apart).map(part));
        if is_apart {
            (task.people, task.calendar) = (Vec::new(), None);
        }
        moved.push(tasks.len());
        tasks.extend([task].into_iter().chain(parts));
    }
    tasks.iter_mut().flat_map(|task| &mut task.links).for_each(|link| link.from = moved[link.from]);
    plan.tasks = tasks;
}
