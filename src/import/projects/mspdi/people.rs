//! Reads the resources and assignments of Microsoft Project XML. Materials and costs take no time, so they are left out.

use std::collections::BTreeMap;
use std::rc::Rc;

use super::calendars::Calendars;
use super::durations::duration;
use super::tasks::Row;
use crate::import::projects::plan::{Person, Plan};
use crate::import::projects::source::{Read, Source, quote};
use crate::import::projects::xml::Element;
use crate::model::date_time::{MINUTE, day_of};
use crate::model::week::Hours;
use crate::model::{Exception, WorkCalendar};

const MAX_UNITS: f64 = 1e6;
/// The `ResourceUID` of an assignment to nobody.
const NOBODY: [&str; 4] = ["", "-65535", "-1", "0"];

pub fn add<'d>(
    source: Source<'_>,
    project: Element<'d>,
    calendars: &mut Calendars<'d>,
    plan: &mut Plan,
    rows: &mut [Row<'d>],
) -> Read<()> {
    let resources =
        BTreeMap::from_iter(project.list("Resources", "Resource").map(|own| (own.text("UID"), own)));
    let tasks =
        BTreeMap::from_iter(rows.iter().enumerate().map(|(index, row)| (row.element.text("UID"), index)));
    let dates = || {
        plan.tasks.iter().flat_map(|task| [task.start, task.finish]).chain([plan.start]).flatten().map(day_of)
    };
    let planned = (dates().min().unwrap_or(0), dates().max().unwrap_or(0));
    let (mut people, mut assigned) = (BTreeMap::new(), Vec::new());
    for assignment in project.list("Assignments", "Assignment") {
        let Some(&task) = tasks.get(assignment.text("TaskUID")) else { continue };
        rows[task].has_gap |= has_gap(assignment)?;
        let uid = assignment.text("ResourceUID");
        let resource = match resources.get(uid) {
            None if NOBODY.contains(&uid) => continue,
            resource => *resource.ok_or_else(|| assignment.wrong("ResourceUID", "the UID of a resource"))?,
        };
        let is_unassigned = uid == "0" && resource.text("Name").is_empty();
        let is_cost = resource.is("IsCostResource") || resource.is("IsBudget");
        if is_unassigned || is_cost || resource.is("IsNull") || !matches!(resource.text("Type"), "" | "1") {
            continue;
        }
        let share = assignment.number("Units", 0.0..=MAX_UNITS)?.unwrap_or(1.0);
        if share == 0.0 {
            continue;
        }
        let index = *people.entry(uid).or_insert(plan.people.len());
        if index == plan.people.len() {
            let own = person(source, resource, calendars, plan, planned)?;
            plan.people.push(own);
        }
        // Project plans to the minute, and rounds the units.
        let minutes = duration(assignment, "Work")?.unwrap_or(0) as f64 / share / MINUTE as f64;
        let effort = minutes.round().min(1e9) as i64 * MINUTE;
        rows[task].efforts.push((index, effort));
        assigned.push((assignment, task, index, share, effort));
    }
    for (assignment, task, person, share, effort) in assigned {
        let part = part_of_task(source, plan, (task, &rows[task]), (person, effort), assignment)?;
        let share = if part < 1.0 { ((100.0 * share * part).round() / 100.0).max(0.01) } else { share };
        plan.assign(task, person, share, assignment.place());
    }
    Ok(())
}

/// The part of a task's duration that a person's work on it counts as. It is all, unless the user says otherwise.
fn part_of_task(
    source: Source<'_>,
    plan: &Plan,
    (task, row): (usize, &Row<'_>),
    (person, effort): (usize, i64),
    assignment: Element<'_>,
) -> Read<f64> {
    let task = &plan.tasks[task];
    let is_inside = task.start.zip(assignment.date("Start")?).is_some_and(|(task, start)| task < start)
        || task.finish.zip(assignment.date("Finish")?).is_some_and(|(task, finish)| finish < task);
    // Somebody's leave may have made the stated duration longer than anybody's work.
    let has_own_calendars = row.efforts.iter().any(|&(other, _)| plan.people[other].calendar.is_some());
    let longest = row.efforts.iter().map(|&(_, effort)| effort).max().filter(|_| has_own_calendars);
    let whole = longest.unwrap_or(task.length.millis);
    if !is_inside || !(1..whole).contains(&effort) || task.complete == 1.0 {
        return Ok(1.0);
    }
    let (name, task) = (quote(&plan.people[person].name), quote(&task.name));
    let question = || {
        format!(
            "{name} works on only a part of {task}, but a task holds its people throughout; how much of their time?"
        )
    };
    let is_spread = source.settle("part-work", assignment.place(), &question)? == "spread";
    Ok(if is_spread { effort as f64 / whole as f64 } else { 1.0 })
}

/// A split shows as a stretch of no work.
fn has_gap(assignment: Element<'_>) -> Read<bool> {
    let is_idle = |part: Element<'_>| {
        matches!(part.text("Type"), "1" | "2") && matches!(part.text("Value"), "" | "PT0H0M0S")
    };
    Ok(assignment.children("TimephasedData").any(is_idle)
        || assignment.number("Delay", -1e12..=1e12)? > Some(0.0))
}

/// `planned` has the first and the last day of the file's own schedule.
fn person<'d>(
    source: Source<'_>,
    resource: Element<'d>,
    calendars: &mut Calendars<'d>,
    plan: &Plan,
    planned: (i64, i64),
) -> Read<Person> {
    let (name, place) = (resource.text("Name"), resource.children("Name").next().unwrap_or(resource).place());
    let mut calendar = calendars.named_by(resource)?.map_or(plan.calendar.clone(), |(_, own)| own);
    let most = resource.number("MaxUnits", 0.0..=MAX_UNITS)?.filter(|&units| units > 0.0).unwrap_or(1.0);
    let mut listed = Vec::from_iter(resource.list("AvailabilityPeriods", "AvailabilityPeriod"));
    listed.extend(listed.is_empty().then_some(resource));
    let mut periods = Vec::new();
    for period in listed {
        let day = |name, open: i64| Ok(period.date(name)?.map_or(open, day_of));
        let units = period.number("AvailableUnits", 0.0..=MAX_UNITS)?.unwrap_or(most);
        periods.push((day("AvailableFrom", i64::MIN)?..=day("AvailableTo", i64::MAX)?, units));
    }
    periods.retain(|(_, units)| *units > 0.0);
    let during = periods.iter().filter(|(days, _)| *days.start() <= planned.1 && planned.0 <= *days.end());
    let (least, greatest) =
        during.fold((f64::MAX, 0.0_f64), |(least, most), own| (least.min(own.1), most.max(own.1)));
    let leaves = periods.iter().map(|(days, _)| *days.end()).max().unwrap_or(i64::MIN);
    let mut capacity = if greatest > 0.0 { greatest } else { most };
    if least < greatest || leaves < planned.1 {
        let question = || {
            format!(
                "how much there is of {} changes during the plan, or ends, but one amount holds throughout; which?",
                quote(name)
            )
        };
        if source.settle("units", place, &question)? == "least" {
            capacity = capacity.min(least);
        }
    }
    // The time before and between the periods is leave.
    let days = planned.0..leaves.min(*calendars.days.end());
    calendars.budget.spend(days.clone().count() * periods.len() / 32, place)?;
    let away = days.filter(|day| !periods.iter().any(|(days, _)| days.contains(day)));
    let away = Vec::from_iter(away.map(|day| Exception { day, hours: Hours::new() }));
    if !away.is_empty() {
        calendars.budget.spend(away.len(), place)?;
        calendar =
            Rc::new(WorkCalendar::new(calendar.week.clone(), &[calendar.exceptions(), &away].concat()));
    }
    Ok(Person {
        name: name.into(),
        capacity,
        calendar: (calendar != plan.calendar).then_some(calendar),
        place,
    })
}
