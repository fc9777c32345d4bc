//! Reads the `.gan` file of GanttProject, which counts in whole working days.

use std::collections::BTreeMap;
use std::rc::Rc;

use super::plan::{DayBudget, Length, Link, LinkKind, OFFICE_DAY, Person, Plan, Task};
use super::source::{Read, Source};
use super::xml::{Document, Element};
use crate::model::date_time::{DAY, date, day_of, midnight};
use crate::model::week::{Hours, Week, usual_hours};
use crate::model::{Exception, WorkCalendar};

const MAX_DAYS: i32 = 100_000;
const WEEKDAYS: [&str; 7] = ["mon", "tue", "wed", "thu", "fri", "sat", "sun"];

pub fn read(source: Source<'_>) -> Read<Plan> {
    let document = Document::parse(source)?;
    let project = document.root("project")?;
    let (mut plan, mut elements) = (Plan::default(), Vec::new());
    for list in project.children("tasks") {
        add_tasks(&mut plan, &mut elements, list, 0, list.is("empty-milestones"))?;
    }
    let ids = BTreeMap::from_iter(elements.iter().enumerate().map(|(index, task)| (task.text("id"), index)));
    plan.calendar = Rc::new(calendar(project, &plan)?);
    let is_pulled = add_links(&mut plan, &elements, &ids)?;
    add_dates(&mut plan, &elements, &is_pulled)?;
    add_people(&mut plan, project, &ids)?;
    Ok(plan)
}

/// The limit on the depth of XML bounds this recursion.
fn add_tasks<'d>(
    plan: &mut Plan,
    elements: &mut Vec<Element<'d>>,
    parent: Element<'d>,
    depth: u32,
    are_milestones_empty: bool,
) -> Read<()> {
    for element in parent.children("task") {
        // In old files a milestone takes a day.
        let days = match element.integer("duration", 0..=MAX_DAYS)? {
            Some(_) if element.is("meeting") && are_milestones_empty => 0,
            None if element.is("meeting") || element.children("task").next().is_some() => 0,
            days => days.ok_or_else(|| element.wrong("duration", "a number of days"))?,
        };
        plan.tasks.push(Task {
            name: element.text("name").into(),
            depth,
            length: Length::working(days * OFFICE_DAY),
            start: element.date("start")?,
            complete: element.number("complete", 0.0..=100.0)?.unwrap_or(0.0) / 100.0,
            place: element.place(),
            ..Task::default()
        });
        elements.push(element);
        add_tasks(plan, elements, element, depth + 1, are_milestones_empty)?;
    }
    Ok(())
}

fn calendar(project: Element<'_>, plan: &Plan) -> Read<WorkCalendar> {
    let within = |name| project.children("calendars").flat_map(move |calendars| calendars.descendants(name));
    let hours = |is_worked: bool| if is_worked { usual_hours(OFFICE_DAY) } else { Hours::new() };
    let (are_weekends_worked, days_off) =
        (within("only-show-weekends").any(|own| own.is("value")), within("default-week").next());
    let is_off = |day: usize| days_off.and_then(|week| week.flag(WEEKDAYS[day])).unwrap_or(day >= 5);
    let week = Week(std::array::from_fn(|day| hours(are_weekends_worked || !is_off(day))));

    // A day of one year counts before one of every year, which can only be a holiday.
    let (mut yearly, mut single, days) = (BTreeMap::new(), Vec::new(), plan.days());
    for event in within("date").filter(|event| !event.text("month").is_empty()) {
        let part = |name, last| event.integer(name, 1..=last)?.ok_or_else(|| event.wrong(name, "a number"));
        let (month, day) = (part("month", 12)? as i8, part("date", 31)? as i8);
        let is_worked = match event.text("type") {
            "" | "HOLIDAY" => false,
            "WORKING_DAY" => true,
            _ => continue,
        };
        match event.integer("year", 1..=9999)? {
            None => drop(yearly.insert((month, day), is_worked)),
            Some(year) => {
                let date = midnight(year as i16, month, day)
                    .ok_or_else(|| event.wrong("date", "a day of that month"))?;
                single.push(Exception { day: day_of(date), hours: hours(is_worked) });
            }
        }
    }
    let mut all = Vec::new();
    for year in date(days.start() * DAY).year()..=date(days.end() * DAY).year() {
        let dates = yearly
            .iter()
            .filter(|(_, is_worked)| !**is_worked)
            .filter_map(|(own, _)| midnight(year, own.0, own.1));
        all.extend(dates.map(|date| Exception { day: day_of(date), hours: Hours::new() }));
    }
    all.append(&mut single);
    Ok(WorkCalendar::new(week, &all))
}

/// A link stands in its predecessor. Returns for each task whether a strong link pulls it as early as it can be.
fn add_links(plan: &mut Plan, elements: &[Element<'_>], ids: &BTreeMap<&str, usize>) -> Read<Vec<bool>> {
    let mut is_pulled = vec![false; elements.len()];
    for (from, link) in
        elements.iter().enumerate().flat_map(|(at, task)| task.children("depend").map(move |link| (at, link)))
    {
        let to = *ids.get(link.text("id")).ok_or_else(|| link.wrong("id", "the id of a task"))?;
        let kind = match link.integer("type", 1..=4)? {
            Some(1) => LinkKind::StartStart,
            Some(3) => LinkKind::FinishFinish,
            Some(4) => LinkKind::StartFinish,
            _ => LinkKind::FinishStart,
        };
        let lag =
            Length::working(link.integer("difference", -MAX_DAYS..=MAX_DAYS)?.unwrap_or(0) * OFFICE_DAY);
        plan.tasks[to].links.push(Link { from, kind, lag });
        is_pulled[to] |= !link.text("hardness").eq_ignore_ascii_case("rubber");
    }
    Ok(is_pulled)
}

/// A task stays where it was put, unless a strong link pulls it.
fn add_dates(plan: &mut Plan, elements: &[Element<'_>], is_pulled: &[bool]) -> Read<()> {
    let calendar = plan.calendar.clone();
    let opening = |date| calendar.start_at(calendar.worked(date));
    plan.start = plan.tasks.iter().filter_map(|task| task.start).min().map(opening);
    for (index, element) in elements.iter().enumerate() {
        let is_put = !is_pulled[index] && !plan.is_summary(index);
        let task = &mut plan.tasks[index];
        task.start = task.start.map(opening);
        task.finish =
            task.start.map(|start| calendar.end_at(calendar.worked(start) + task.length.millis).max(start));
        let earliest =
            if element.is("thirdDate-constraint") { element.date("thirdDate")?.map(opening) } else { None };
        if let Some(date) =
            earliest.max(task.start.filter(|_| is_put)).filter(|&date| Some(date) > plan.start)
        {
            task.hold_until(date);
        }
    }
    Ok(())
}

fn add_people(plan: &mut Plan, project: Element<'_>, tasks: &BTreeMap<&str, usize>) -> Read<()> {
    let mut ids = BTreeMap::new();
    for resource in project.list("resources", "resource") {
        ids.insert(resource.text("id"), plan.people.len());
        let (name, place) = (resource.text("name").into(), resource.place());
        plan.people.push(Person { name, capacity: 1.0, calendar: None, place });
    }
    let person = |element: Element<'_>, name| {
        ids.get(element.text(name)).copied().ok_or_else(|| element.wrong(name, "the id of a resource"))
    };
    for allocation in project.list("allocations", "allocation") {
        let task = tasks
            .get(allocation.text("task-id"))
            .ok_or_else(|| allocation.wrong("task-id", "the id of a task"))?;
        let (person, share) = (
            person(allocation, "resource-id")?,
            allocation.number("load", 0.0..=1e8)?.unwrap_or(100.0) / 100.0,
        );
        if share > 0.0 {
            plan.assign(*task, person, share, allocation.place());
        }
    }
    let (mut leave, mut budget, days) = (BTreeMap::new(), DayBudget::default(), plan.days());
    for vacation in project.list("vacations", "vacation") {
        let day = |name| vacation.date(name)?.map(day_of).ok_or_else(|| vacation.wrong(name, "a date"));
        // Its end is the first day back.
        let (first, back, person) = (day("start")?, day("end")?, person(vacation, "resourceid")?);
        let own = leave.entry(person).or_insert_with(|| plan.calendar.exceptions().to_vec());
        let away = first.max(*days.start())..back.max(first + 1).min(*days.end());
        budget.spend(away.clone().count() + plan.calendar.exceptions().len(), vacation.place())?;
        own.extend(away.map(|day| Exception { day, hours: Hours::new() }));
    }
    for (person, days) in leave {
        plan.people[person].calendar = Some(Rc::new(WorkCalendar::new(plan.calendar.week.clone(), &days)));
    }
    Ok(())
}
