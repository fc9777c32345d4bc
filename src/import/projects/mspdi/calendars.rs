//! Works out the calendars of Microsoft Project XML, each of which may derive from another.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;
use std::rc::Rc;

use super::recurrence::Recurrence;
use super::tasks::Row;
use crate::import::projects::plan::{DayBudget, OFFICE_DAY, Plan};
use crate::import::projects::source::{Place, Read, refusal};
use crate::import::projects::xml::Element;
use crate::model::date_time::{DAY, MINUTE, day_of, read_clock, weekday};
use crate::model::week::{Hours, Week, usual_hours};
use crate::model::{Exception, WorkCalendar};

/// A longer chain of base calendars is a circle.
/// Our own files have such calendars only to make Project wait until all of a task's people can work.
const TOGETHER: &str = "Working together #";
const MAX_BASES: usize = 20;

pub struct Calendars<'d> {
    project: Element<'d>,
    elements: BTreeMap<&'d str, Element<'d>>,
    known: BTreeMap<&'d str, Rc<WorkCalendar>>,
    /// Exceptions outside these are left out.
    pub days: RangeInclusive<i64>,
    pub budget: DayBudget,
}

impl<'d> Calendars<'d> {
    pub fn new(project: Element<'d>, days: RangeInclusive<i64>) -> Self {
        let elements = project.list("Calendars", "Calendar").map(|own| (own.text("UID"), own)).collect();
        Self { project, elements, known: BTreeMap::new(), days, budget: DayBudget::default() }
    }

    pub fn of_project(&mut self) -> Read<Option<Rc<WorkCalendar>>> {
        let all = || self.project.list("Calendars", "Calendar");
        let standard = all().find(|own| own.text("Name") == "Standard");
        let chosen = self.elements.get(self.project.text("CalendarUID")).copied();
        chosen
            .or(standard)
            .or(all().find(|own| own.is("IsBaseCalendar")))
            .map(|own| self.get(own))
            .transpose()
    }

    /// The calendar that a task or a resource names, and its name.
    pub fn named_by(&mut self, owner: Element<'d>) -> Read<Option<(&'d str, Rc<WorkCalendar>)>> {
        match (self.elements.get(owner.text("CalendarUID")), owner.text("CalendarUID")) {
            (Some(&element), _) => Ok(Some((element.text("Name"), self.get(element)?))),
            (None, "" | "-1" | "0") => Ok(None),
            (None, _) => Err(owner.wrong("CalendarUID", "the UID of a calendar")),
        }
    }

    pub fn add_to_tasks(&mut self, plan: &mut Plan, rows: &[Row<'d>]) -> Read<()> {
        let mut indices = BTreeMap::new();
        for (index, row) in rows.iter().enumerate() {
            let named = self.named_by(row.element)?;
            let Some((name, own)) =
                named.filter(|(name, _)| !plan.is_summary(index) && !name.starts_with(TOGETHER))
            else {
                continue;
            };
            plan.tasks[index].calendar =
                *indices.entry(row.element.text("CalendarUID")).or_insert_with(|| {
                    plan.calendars.push((name.into(), own));
                    Some(plan.calendars.len() - 1)
                });
        }
        Ok(())
    }

    /// Exceptions count before work weeks, and those before the usual week. Within each, a calendar counts before its base.
    fn get(&mut self, element: Element<'d>) -> Read<Rc<WorkCalendar>> {
        if let Some(known) = self.known.get(element.text("UID")) {
            return Ok(known.clone());
        }
        let base = |own: &Element<'d>| {
            let uid = own.text("BaseCalendarUID");
            self.elements.get(uid).copied().filter(|_| uid != own.text("UID") && !own.is("IsBaseCalendar"))
        };
        let mut chain = Vec::from_iter(std::iter::successors(Some(element), base).take(MAX_BASES));
        if chain.len() == MAX_BASES {
            return Err(refusal(element.place(), "the base calendars of this calendar form a circle"));
        }
        chain.reverse();
        let (mut week, mut days) = (Week::of(5, &usual_hours(OFFICE_DAY)), Vec::new());
        for &own in &chain {
            for (day, hours) in week_days(own)? {
                week.0[day] = hours;
            }
            for period in own.list("WorkWeeks", "WorkWeek") {
                for (wanted, hours) in week_days(period)? {
                    self.add_days(&mut days, period, &hours, &mut |day| weekday(day) == wanted)?;
                }
            }
        }
        for &own in &chain {
            // Project 2007 and later write each exception in both forms, and only the new one can repeat.
            let mut exceptions = Vec::from_iter(own.list("Exceptions", "Exception"));
            if exceptions.is_empty() {
                exceptions.extend(own.list("WeekDays", "WeekDay").filter(|day| day.text("DayType") == "0"));
            }
            exceptions.sort_by_key(|exception| matches!(exception.text("Type"), "" | "1" | "9"));
            for exception in exceptions {
                let mut recurrence = Recurrence::of(exception, *period(exception)?.start())?;
                self.add_days(&mut days, exception, &hours(exception)?, &mut |day| recurrence.takes(day))?;
            }
        }
        let calendar = Rc::new(WorkCalendar::new(week, &days));
        self.known.insert(element.text("UID"), calendar.clone());
        Ok(calendar)
    }

    /// `takes` is asked about each day of the element's period, in order.
    fn add_days(
        &mut self,
        days: &mut Vec<Exception>,
        element: Element<'_>,
        hours: &Hours,
        takes: &mut dyn FnMut(i64) -> bool,
    ) -> Read<()> {
        let (first, last) = period(element)?.into_inner();
        let (last, before) = (last.min(*self.days.end()), days.len());
        let taken = (first..=last).filter(|&day| takes(day) && self.days.contains(&day));
        days.extend(taken.map(|day| Exception { day, hours: hours.clone() }));
        // Passing over a day is much less work than keeping it.
        self.budget.spend(days.len() - before + (last - first).max(0) as usize / 32, element.place())
    }

    /// The times at which all of some calendars have work.
    pub fn common(&mut self, all: &[Rc<WorkCalendar>], place: Place) -> Read<Rc<WorkCalendar>> {
        let both = |a: &Hours, b: &Hours| -> Hours {
            let pairs = a.iter().flat_map(|a| b.iter().map(move |b| (a.0.max(b.0), a.1.min(b.1))));
            pairs.filter(|(from, to)| from < to).collect()
        };
        let mut common = all[0].clone();
        for other in &all[1..] {
            let week = Week(std::array::from_fn(|day| both(&common.week.0[day], &other.week.0[day])));
            let days = common.exceptions().iter().chain(other.exceptions()).map(|own| own.day);
            let days = Vec::from_iter(
                days.map(|day| Exception { day, hours: both(common.hours_on(day), other.hours_on(day)) }),
            );
            self.budget.spend(days.len() / 32, place)?;
            common = Rc::new(WorkCalendar::new(week, &days));
        }
        Ok(common)
    }
}

/// The days of the week that a calendar or a work week has hours for, from Monday as 0.
fn week_days(owner: Element<'_>) -> Read<Vec<(usize, Hours)>> {
    let mut all = Vec::new();
    // The schema has them straight in a work week, and Project writes them in a list.
    for day in owner.list("WeekDays", "WeekDay").chain(owner.children("WeekDay")) {
        if let Some(from_sunday @ 1..) = day.integer("DayType", 0..=7)? {
            all.push(((from_sunday as usize + 5) % 7, hours(day)?));
        }
    }
    Ok(all)
}

fn period(owner: Element<'_>) -> Read<RangeInclusive<i64>> {
    let period = owner.children("TimePeriod").next().unwrap_or(owner);
    let day = |name| period.date(name)?.map(day_of).ok_or_else(|| period.wrong(name, "a date"));
    Ok(day("FromDate")?..=day("ToDate")?)
}

fn hours(day: Element<'_>) -> Read<Hours> {
    let mut stretches = Hours::new();
    for stretch in day.list("WorkingTimes", "WorkingTime") {
        let time = |name| {
            stretch.value(name, "a time such as 08:00:00", &|text| read_clock(text.get(..8).unwrap_or(text)))
        };
        let Some((from, to)) = time("FromTime")?.zip(time("ToTime")?) else { continue };
        let to = if to == 0 || to >= DAY - MINUTE { DAY } else { to };
        if to < from {
            return Err(refusal(
                stretch.place(),
                "these hours pass midnight; write them for each of their two days",
            ));
        }
        stretches.extend((from < to).then_some((from, to)));
    }
    stretches.sort_unstable();
    stretches.dedup_by(|next, last| {
        let touches = next.0 <= last.1;
        last.1 = if touches { last.1.max(next.1) } else { last.1 };
        touches
    });
    Ok(match day.flag("DayWorking") {
        Some(false) => Hours::new(),
        Some(true) if stretches.is_empty() => usual_hours(OFFICE_DAY),
        _ => stretches,
    })
}
