//! Reads Microsoft Project XML (MSPDI), by Microsoft's schema for Project 2003 and later.

mod calendars;
mod custom_fields;
mod durations;
mod lengths;
mod people;
mod recurrence;
mod stated_dates;
mod tasks;

use self::calendars::Calendars;
use super::plan::{OFFICE_DAY, Plan};
use super::source::{Read, Source};
use super::xml::Document;
use crate::model::date_time::MINUTE;

pub fn read(source: Source<'_>) -> Read<Plan> {
    let document = Document::parse(source)?;
    let project = document.root("Project")?;
    let mut plan = Plan { start: project.date("StartDate")?, ..Plan::default() };
    let minutes = project.integer("MinutesPerDay", 0..=24 * 60)?.filter(|&minutes| minutes > 0);
    plan.day = minutes.map_or(OFFICE_DAY, |minutes| minutes * MINUTE);
    let mut rows = tasks::read(source, project, &mut plan)?;
    plan.start = plan.start.or(plan.tasks.iter().filter_map(|task| task.start).min()).or(source.start());

    let mut calendars = Calendars::new(project, plan.days());
    if let Some(calendar) = calendars.of_project()? {
        plan.calendar = calendar;
    }
    calendars.add_to_tasks(&mut plan, &rows)?;
    people::add(source, project, &mut calendars, &mut plan, &mut rows)?;
    stated_dates::keep(source, project, &mut calendars, &mut plan, &rows)?;
    Ok(plan)
}
