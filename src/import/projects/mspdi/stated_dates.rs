//! Carries over what only shows in the dates that Microsoft Project gave a task: where it was put by hand, how long a
//! split or its people's calendars made it, and which of its links its date overrules.

use std::rc::Rc;

use super::calendars::Calendars;
use super::tasks::{Row, duration};
use crate::import::projects::plan::{Constraint, LinkKind, Plan, Task};
use crate::import::projects::source::{Read, Source, quote};
use crate::model::WorkCalendar;
use crate::model::date_time::DateTime;

pub fn keep(
    source: Source<'_>,
    calendars: &mut Calendars<'_>,
    plan: &mut Plan,
    rows: &[Row<'_>],
) -> Read<()> {
    let (parents, start) = (plan.parents(), plan.start);
    // Whether a link or a constraint of the task or of a summary above it explains its start.
    let mut is_driven: Vec<bool> = Vec::new();
    for (index, row) in rows.iter().enumerate() {
        let task = &plan.tasks[index];
        let is_manual = row.element.is("Manual") && task.start.is_some();
        is_driven.push(
            !task.links.is_empty()
                || task.constraint.is_some()
                || parents[index].is_some_and(|above| is_driven[above]),
        );
        if plan.is_summary(index) {
            let below = plan.tasks[index + 1..].iter().take_while(|below| below.depth > task.depth);
            let is_first =
                is_manual && below.filter_map(|below| below.start).all(|below| Some(below) >= task.start);
            if let Some(date) = task.start.filter(|&date| is_first && Some(date) > start) {
                plan.tasks[index].hold_until(date);
                is_driven[index] = true;
            }
            continue;
        }
        let working = working_time(source, calendars, plan, index, row)?;
        set_length(plan, index, row, &working)?;

        let task = &mut plan.tasks[index];
        let is_delayed = row.element.number("LevelingDelay", -1e12..=1e12)? > Some(0.0);
        let is_later =
            task.start.zip(start).is_some_and(|(own, start)| working.worked(own) > working.worked(start));
        let is_put = is_manual
            || ["ExternalTask", "IsSubproject"].iter().any(|name| row.element.is(name))
            || row.element.date("ActualStart")?.is_some()
            || row.element.text("ConstraintType") == "1"
            || is_later && !is_driven[index] && !is_delayed;
        let is_fixed = task.constraint.is_some_and(|(constraint, date)| match constraint {
            Constraint::MustStartOn | Constraint::StartNoLaterThan => {
                task.start.is_some_and(|own| working.worked(own) == working.worked(date))
            }
            Constraint::MustFinishOn | Constraint::FinishNoLaterThan => {
                task.finish.is_some_and(|own| working.worked(own) == working.worked(date))
            }
            _ => false,
        });
        if task.complete > 0.0 {
            continue;
        } else if let Some(date) = task.start.filter(|_| is_put && !is_fixed) {
            task.hold_until(date);
        } else if is_delayed {
            plan.note(
                row.element.place(),
                row.element.text("Name"),
                "was delayed by Project's levelling, which is done anew here",
            );
        }
        if is_put || is_fixed {
            overrule_links(plan, index);
        }
    }
    start_with_first_task(plan);
    Ok(())
}

/// When a task is worked on: while its own calendar and all its people have work.
fn working_time(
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
        let question = || {
            format!(
                "{} ignores the calendars of its people, but a task pauses while they are off; which holds?",
                quote(&task.name)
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

fn set_length(plan: &mut Plan, index: usize, row: &Row<'_>, working: &WorkCalendar) -> Read<()> {
    let task = &plan.tasks[index];
    let between = |calendar: &WorkCalendar| {
        let time = |date: DateTime| if task.length.is_elapsed { date } else { calendar.worked(date) };
        task.start.zip(task.finish).map(|(start, finish)| (time(finish) - time(start)).max(0))
    };
    let (span, effort) =
        (between(working), row.efforts.iter().map(|&(_, effort)| effort).max().filter(|&most| most > 0));
    let mut millis = match duration(row.element, "Duration")? {
        Some(millis) => millis,
        None if row.element.is("Milestone") => 0,
        None => (span.or(duration(row.element, "Work")?))
            .ok_or_else(|| row.element.wrong("Duration", "a duration such as PT8H0M0S"))?,
    };
    let left = (1.0 - task.complete) * millis as f64;
    let has_own_calendars = task.people.iter().any(|&(person, _)| plan.people[person].calendar.is_some());
    let mut topic = None;
    if has_own_calendars && !task.length.is_elapsed && millis > 0 {
        // The duration that a file states may count days on which nobody works. The work does not.
        millis = effort.filter(|_| row.element.text("Type") != "1").unwrap_or(millis);
        let has_time = |&(person, effort): &(usize, i64)| {
            between(calendar_of(plan, person)) >= Some(if effort > 0 { effort } else { millis })
        };
        if let Some(span) = span.filter(|&span| 0 < span && span < millis && row.efforts.iter().all(has_time))
        {
            millis = span;
            topic = Some(
                "has people who work at different times, so its duration is the time that they have in common between its dates",
            );
        }
    }
    let is_stretched = row.has_gap || row.element.is("Manual") || task.complete == 1.0;
    if let Some(span) = span.filter(|&span| is_stretched && span > millis && millis > 0) {
        millis = span;
        topic = Some("is split or starts late, so its duration includes the pause")
            .filter(|_| row.has_gap && task.complete < 1.0);
        let task = &mut plan.tasks[index];
        task.complete = if task.complete > 0.0 { 1.0 - left / span as f64 } else { 0.0 };
    }
    plan.tasks[index].length.millis = millis;
    if let Some(topic) = topic {
        plan.note(plan.tasks[index].place, row.element.text("Name"), topic);
    }
    Ok(())
}

/// Shortens the lag of each link that the dates of a task break, so that it keeps its date and its place in the order.
fn overrule_links(plan: &mut Plan, index: usize) {
    let calendar = plan.tasks[index].calendar.map_or(&plan.calendar, |own| &plan.calendars[own].1).clone();
    for at in 0..plan.tasks[index].links.len() {
        let (task, link) = (&plan.tasks[index], plan.tasks[index].links[at]);
        let before = &plan.tasks[link.from];
        let (from, to) = match link.kind {
            LinkKind::FinishStart => (before.finish, task.start),
            LinkKind::StartStart => (before.start, task.start),
            LinkKind::FinishFinish => (before.finish, task.finish),
            LinkKind::StartFinish => (before.start, task.finish),
        };
        let time = |date: DateTime| if link.lag.is_elapsed { date } else { calendar.worked(date) };
        if let Some(gap) =
            from.zip(to).map(|(from, to)| time(to) - time(from)).filter(|&gap| gap < link.lag.millis)
        {
            let (place, name) = (task.place, task.name.clone());
            plan.tasks[index].links[at].lag.millis = gap;
            plan.note(
                place,
                &name,
                "has a date that is too early for one of its links; the date holds, and the link gets a lead",
            );
        }
    }
}

/// A lead, a constraint or a manual date may put a task before the project's start. The others still wait for that.
fn start_with_first_task(plan: &mut Plan) {
    let is_placed =
        |task: &Task| task.complete == 0.0 && (task.constraint.is_some() || !task.links.is_empty());
    let first = plan.tasks.iter().filter(|task| is_placed(task)).filter_map(|task| task.start).min();
    let Some((first, start)) = first.zip(plan.start) else { return };
    if plan.calendar.worked(first) >= plan.calendar.worked(start) {
        return;
    }
    plan.start = Some(first);
    for index in (0..plan.tasks.len()).filter(|&index| !plan.is_summary(index)).collect::<Vec<_>>() {
        let task = &mut plan.tasks[index];
        let is_after_another =
            task.links.iter().any(|link| link.kind == LinkKind::FinishStart && link.lag.millis >= 0);
        if task.constraint.is_none() && task.complete == 0.0 && task.start >= Some(start) && !is_after_another
        {
            task.hold_until(start);
        }
    }
}
