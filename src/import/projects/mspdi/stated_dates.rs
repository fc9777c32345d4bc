//! Carries over what only shows in the dates that Microsoft Project gave a task: where it was put by hand, and which of
//! its links its date overrules.

use std::collections::BTreeSet;

use super::calendars::Calendars;
use super::lengths;
use super::tasks::{Row, day_and_time};
use crate::import::projects::plan::{Constraint, Length, Link, LinkKind, Plan, Task};
use crate::import::projects::source::{Read, Source};
use crate::import::projects::xml::Element;
use crate::model::WorkCalendar;
use crate::model::date_time::{DAY, DateTime, MINUTE};

pub fn keep(
    source: Source<'_>,
    project: Element<'_>,
    calendars: &mut Calendars<'_>,
    plan: &mut Plan,
    rows: &[Row<'_>],
) -> Read<()> {
    // Whether a link or a constraint of a task, or of a summary above it, explains its start.
    let mut is_driven: Vec<bool> = Vec::new();
    let (mut apart, are_constraints_honoured) = (Vec::new(), project.flag("HonorConstraints") != Some(false));
    let links = plan.tasks.iter().flat_map(|task| &task.links);
    let from_starts = links.filter(|link| matches!(link.kind, LinkKind::StartStart | LinkKind::StartFinish));
    let tied_starts = BTreeSet::from_iter(from_starts.map(|link| link.from));
    for (index, (row, parent)) in rows.iter().zip(plan.parents()).enumerate() {
        if plan.is_summary(index) && row.element.is("Manual") {
            hold_summary(plan, index);
        }
        let task = &plan.tasks[index];
        is_driven.push(
            !task.links.is_empty()
                || task.constraint.is_some()
                || parent.is_some_and(|above| is_driven[above]),
        );
        if plan.is_summary(index) {
            continue;
        }
        let working = lengths::working_time(source, calendars, plan, index, row)?;
        if plan.tasks[index].complete == 0.0 {
            if !are_constraints_honoured {
                soften_missed_constraint(plan, index, &working);
            }
            count_lags_on_own_calendar(plan, index);
            place(plan, index, row, &working, is_driven[index])?;
        }
        apart
            .extend(lengths::set(plan, index, row, &working, tied_starts.contains(&index))?.then_some(index));
    }
    start_with_first_task(plan, &is_driven);
    lengths::part_by_person(plan, &apart, rows);
    Ok(())
}

/// The tasks under a summary that was put by hand start no earlier than it does.
fn hold_summary(plan: &mut Plan, index: usize) {
    let summary = &plan.tasks[index];
    let below = plan.tasks[index + 1..].iter().take_while(|below| below.depth > summary.depth);
    let first = below.filter_map(|below| below.start).min();
    if let Some(date) = summary.start.filter(|&date| Some(date) > plan.start && Some(date) <= first) {
        plan.tasks[index].hold_until(date);
    }
}

/// Project can be told to let links overrule constraints. A constraint that its dates miss is then a deadline.
fn soften_missed_constraint(plan: &mut Plan, index: usize, working: &WorkCalendar) {
    let task = &mut plan.tasks[index];
    let Some((constraint, date)) = task.constraint.filter(|_| !task.links.is_empty()) else { return };
    let (own, due) = match constraint {
        Constraint::MustStartOn | Constraint::StartNoLaterThan => {
            (task.start, after_lag(working, date, task.length))
        }
        Constraint::MustFinishOn | Constraint::FinishNoLaterThan => (task.finish, date),
        _ => return,
    };
    if own.is_some_and(|own| working.worked(own) > working.worked(date)) {
        let due = task.deadline.map_or(due, |(day, time)| due.min(day + time.unwrap_or(DAY)));
        (task.constraint, task.deadline) = (None, Some(day_and_time(due)));
        let (place, name) = (task.place, task.name.clone());
        plan.note(
            place,
            &name,
            "misses its constraint in the file, which lets links overrule it, so that is a deadline",
        );
    }
}

/// Holds a task until its date if nothing else would keep it there.
fn place(plan: &mut Plan, index: usize, row: &Row<'_>, working: &WorkCalendar, is_driven: bool) -> Read<()> {
    let (task, element) = (&plan.tasks[index], row.element);
    let Some(start) = task.start else { return Ok(()) };
    let is_at =
        |own: Option<DateTime>, date| own.is_some_and(|own| working.worked(own) == working.worked(date));
    let is_fixed = task.constraint.is_some_and(|(constraint, date)| match constraint {
        Constraint::MustStartOn | Constraint::StartNoLaterThan => is_at(task.start, date),
        Constraint::MustFinishOn | Constraint::FinishNoLaterThan => is_at(task.finish, date),
        _ => false,
    });
    let is_delayed = element.number("LevelingDelay", -1e12..=1e12)? > Some(0.0);
    let is_later = plan.start.is_some_and(|first| working.worked(start) > working.worked(first));
    // Some tools let even an elapsed task wait for the next working time.
    let waits_for_work = task.length.is_elapsed
        && task.constraint.is_none()
        && !task.is_late
        && !row.is_levelled
        && task.links.iter().any(|link| {
            let allowed = tied(plan, index, link).map(|(from, _)| after_lag(working, from, link.lag));
            allowed.is_some_and(|allowed| allowed < start && is_at(task.start, allowed))
        });
    let is_put = ["Manual", "ExternalTask", "IsSubproject"].iter().any(|name| element.is(name))
        || element.date("ActualStart")?.is_some()
        || is_later && !is_driven && !task.is_late && !is_delayed && !row.is_levelled;
    if (is_put || waits_for_work) && !is_fixed {
        plan.tasks[index].hold_until(start);
    }
    let place = plan.tasks[index].place;
    if is_put || is_fixed {
        overrule_links(plan, index);
    } else if is_delayed {
        plan.note(place, element.text("Name"), "was delayed by Project's levelling, which is done anew here");
    }
    Ok(())
}

/// The file's dates for the two ends that a link of a task ties.
fn tied(plan: &Plan, index: usize, link: &Link) -> Option<(DateTime, DateTime)> {
    let (before, task) = (&plan.tasks[link.from], &plan.tasks[index]);
    match link.kind {
        LinkKind::FinishStart => before.finish.zip(task.start),
        LinkKind::StartStart => before.start.zip(task.start),
        LinkKind::FinishFinish => before.finish.zip(task.finish),
        LinkKind::StartFinish => before.start.zip(task.finish),
    }
}

fn after_lag(calendar: &WorkCalendar, date: DateTime, lag: Length) -> DateTime {
    match lag.millis {
        millis if lag.is_elapsed || millis == 0 => date + millis,
        millis @ ..0 => calendar.start_at(calendar.worked(date) + millis),
        millis => calendar.end_at(calendar.worked(date) + millis),
    }
}

/// Project counts a lag on the calendar of the later task, and the table on the plan's.
fn count_lags_on_own_calendar(plan: &mut Plan, index: usize) {
    let own = plan.tasks[index].calendar.map(|own| plan.calendars[own].1.clone());
    let Some(own) = own.filter(|own| *own != plan.calendar && own.week.length() > 0) else { return };
    for at in 0..plan.tasks[index].links.len() {
        let link = plan.tasks[index].links[at];
        let Some((from, _)) = tied(plan, index, &link) else { continue };
        let allowed = after_lag(&own, from, link.lag);
        if allowed != after_lag(&plan.calendar, from, link.lag) {
            let task = &mut plan.tasks[index];
            task.links[at].lag = Length { millis: allowed - from, is_elapsed: true, is_in_hours: true };
            let (place, name) = (task.place, task.name.clone());
            plan.note(
                place,
                &name,
                "has a lag in its own calendar, which is kept as the time that it spans in the file",
            );
        }
    }
}

/// Shortens the lag of each link that the dates of a task break, so that it keeps its date and its place in the order.
fn overrule_links(plan: &mut Plan, index: usize) {
    for at in 0..plan.tasks[index].links.len() {
        let link = plan.tasks[index].links[at];
        let time = |date: DateTime| if link.lag.is_elapsed { date } else { plan.calendar.worked(date) };
        let gap = tied(plan, index, &link).map(|(from, to)| time(to) - time(from));
        if let Some(gap) = gap.filter(|&gap| gap < link.lag.millis) {
            let task = &mut plan.tasks[index];
            task.links[at].lag.millis = gap;
            let (place, name) = (task.place, task.name.clone());
            plan.note(
                place,
                &name,
                "has a date that is too early for one of its links; the date holds, and the link gets a lead",
            );
        }
    }
}

/// A lead, a constraint or a manual date may put a task before the project's start. The others still wait for that.
fn start_with_first_task(plan: &mut Plan, is_driven: &[bool]) {
    // A summary may start with work that has begun.
    let is_placed = |&(index, task): &(usize, &Task)| {
        !plan.is_summary(index) && task.complete == 0.0 && (task.constraint.is_some() || is_driven[index])
    };
    let first = plan.tasks.iter().enumerate().filter(is_placed).filter_map(|(_, task)| task.start).min();
    let Some((first, start)) = first.zip(plan.start) else { return };
    if plan.calendar.worked(first) >= plan.calendar.worked(start) {
        return;
    }
    plan.start = Some(first - first.rem_euclid(MINUTE));
    for index in 0..plan.tasks.len() {
        let (is_summary, task) = (plan.is_summary(index), &mut plan.tasks[index]);
        let follows =
            task.links.iter().any(|link| link.kind == LinkKind::FinishStart && link.lag.millis >= 0);
        if !is_summary
            && !task.is_late
            && task.constraint.is_none()
            && task.complete == 0.0
            && task.start >= Some(start)
            && !follows
        {
            let opens = task.start.filter(|&own| plan.calendar.worked(own) == plan.calendar.worked(start));
            task.hold_until(opens.unwrap_or(start));
        }
    }
}
