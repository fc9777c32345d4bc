//! Writes Microsoft Project's XML (MSPDI). Elements come in the order of its schema, without which Project skips them.
//!
//! Project schedules a file again when it opens it. So a task that levelling has moved gets the constraint Start No
//! Earlier Than, which every scheduler heeds, and two custom fields by which our reader takes that off again.
//! `LevelingDelay` would not do: MPXJ's scheduler heeds it only on a task without predecessors.

use std::collections::BTreeMap;

use super::calendars::Calendars;
use super::facts::rounded;
use super::mspdi_calendars::{self as calendar, date, duration, time_of_day};
use super::xml::Xml;
use crate::export::levelled::{Levelled, Link, Row};
use crate::model::WorkCalendar;
use crate::model::date_time::{DateTime, MINUTE, iso};
use crate::model::project_words::CONSTRAINTS;

/// The id, the name and the alias of each custom field.
const FIELDS: [(u32, &str, &str); 5] = [
    (188_743_783, "Duration1", "Optimistic Duration"),
    (188_743_784, "Duration2", "Expected Duration"),
    (188_743_785, "Duration3", "Pessimistic Duration"),
    (188_743_954, "Date10", "Levelled start"),
    (188_744_016, "Text30", "Constraint before levelling"),
];
const START_NO_EARLIER_THAN: usize = 4;
const LINK_TYPES: [&str; 4] = ["FF", "FS", "SF", "SS"];
/// Lags and floats are counted in these.
const TENTH_OF_MINUTE: f64 = 6000.0;

struct Project<'p> {
    plan: &'p Levelled,
    calendars: &'p Calendars,
    /// When each task can work, by the calendars that it keeps to.
    common: BTreeMap<Vec<usize>, WorkCalendar>,
    /// Project lets each of a task's people work when they can. A task that has waited for all of them gets one of
    /// these as its calendar: its own if it has one, and all that it keeps to.
    together: Vec<(Option<usize>, Vec<usize>)>,
}

pub fn write(plan: &Levelled, calendars: &Calendars) -> Vec<u8> {
    let mut project = Project { plan, calendars, common: BTreeMap::new(), together: Vec::new() };
    for row in &plan.rows {
        let heeded = Calendars::heeded_by(plan, row);
        project.common.entry(heeded.clone()).or_insert_with(|| calendars.common(&heeded));
        if project.waits_for_all(row) && !project.together.contains(&(row.calendar, heeded.clone())) {
            project.together.push((row.calendar, heeded));
        }
    }
    Xml::document("Project", "http://schemas.microsoft.com/project", &mut |xml| project.write(xml))
}

impl Project<'_> {
    fn write(&self, xml: &mut Xml) {
        let (plan, week) = (self.plan, &self.calendars.usual().week);
        let workdays = week.0.iter().filter(|hours| !hours.is_empty()).count();
        let minutes_per_day = (plan.day_length / MINUTE as f64).round();
        xml.text("SaveVersion", 14);
        xml.optional("Subject", plan.note());
        xml.flag("ScheduleFromStart", true);
        xml.text("StartDate", date(plan.start as i64));
        xml.optional("FinishDate", plan.rows.iter().map(|row| plan.true_end(row)).max().map(date));
        xml.text("CurrencyCode", "XXX");
        xml.text("CalendarUID", 1);
        xml.text("DefaultStartTime", time_of_day(week.span().0));
        xml.text("DefaultFinishTime", time_of_day(week.span().1));
        xml.text("MinutesPerDay", minutes_per_day);
        xml.text("MinutesPerWeek", minutes_per_day * workdays as f64);
        xml.text("DaysPerMonth", 4 * workdays);
        xml.text("DurationFormat", self.format(0.0, false));
        xml.flag("HonorConstraints", true);
        xml.flag("NewTasksAreManual", false);
        xml.flag("ProjectExternallyEdited", false);
        xml.element("ExtendedAttributes", &mut |xml| {
            for (id, name, alias) in FIELDS {
                xml.element("ExtendedAttribute", &mut |xml| {
                    xml.text("FieldID", id);
                    xml.text("FieldName", name);
                    xml.text("Alias", alias);
                });
            }
        });
        xml.element("Calendars", &mut |xml| self.write_calendars(xml));
        xml.element("Tasks", &mut |xml| {
            let mut numbers: Vec<usize> = Vec::new();
            for (index, level) in plan.levels().into_iter().enumerate() {
                numbers.resize(level, 0);
                numbers[level - 1] += 1;
                xml.element("Task", &mut |xml| self.write_task(xml, index, &numbers));
            }
        });
        xml.element("Resources", &mut |xml| self.write_resources(xml));
        xml.element("Assignments", &mut |xml| self.write_assignments(xml));
    }

    /// The plan's and the tasks' have the UIDs from 1. Those of the people follow, and then those of `together`.
    fn write_calendars(&self, xml: &mut Xml) {
        let (plan, all) = (self.plan, &self.calendars.with_leave);
        for (index, own) in plan.calendars.iter().enumerate() {
            if index == 0 || plan.rows.iter().any(|row| row.calendar == Some(index)) {
                calendar::write(
                    xml,
                    index + 1,
                    if index == 0 { "Standard" } else { &own.name },
                    &all[index],
                    None,
                );
            }
        }
        for (index, person) in plan.people.iter().enumerate() {
            let own = &all[person.calendar.unwrap_or(0)];
            calendar::write(xml, self.calendar_of_person(index), &person.name, own, Some(&all[0]));
        }
        for (index, (own, heeded)) in self.together.iter().enumerate() {
            let name =
                format!("{} #{}", own.map_or("Working together", |own| &plan.calendars[own].name), index + 1);
            let uid = self.calendar_of_person(plan.people.len() + index);
            calendar::write(xml, uid, &name, &self.common[heeded], None);
        }
    }

    fn calendar_of_person(&self, index: usize) -> usize {
        1 + self.plan.calendars.len() + index
    }

    fn write_task(&self, xml: &mut Xml, index: usize, outline: &[usize]) {
        let (plan, row, usual) = (self.plan, &self.plan.rows[index], self.calendars.usual());
        let (start, end, format) =
            (row.start as i64, plan.true_end(row), self.format(row.duration, row.is_elapsed));
        let length =
            if row.is_summary { usual.worked(end) - usual.worked(start) } else { plan.millis(row.duration) };
        let (done, constraints) = (share_of(length, row.complete), row.constraints());
        let is_held = constraints.len() > 1
            || !row.is_summary && row.complete == 0.0 && (row.is_late || !self.starts_by_itself(row));
        let constraint =
            if is_held { Some((START_NO_EARLIER_THAN, row.start)) } else { constraints.first().copied() };
        xml.text("UID", index + 1);
        xml.text("ID", index + 1);
        xml.text("Name", &row.name);
        xml.flag("Active", true);
        xml.flag("Manual", false);
        xml.text("Type", 0);
        xml.flag("IsNull", false);
        xml.text("OutlineNumber", outline.iter().map(usize::to_string).collect::<Vec<_>>().join("."));
        xml.text("OutlineLevel", outline.len());
        xml.text("Start", date(start));
        xml.text("Finish", date(end));
        xml.text("Duration", duration(length));
        xml.text("DurationFormat", format);
        if !row.is_summary {
            xml.text("Work", duration(row.people.iter().map(|&(_, share)| self.work(row, share)).sum()));
        }
        self.write_pause(xml, row);
        xml.flag("EffortDriven", false);
        xml.flag("Estimated", false);
        xml.flag("Milestone", row.is_milestone());
        xml.flag("Summary", row.is_summary);
        xml.flag("Critical", row.is_critical);
        xml.text("PercentComplete", percent(row));
        xml.optional("ActualStart", (row.complete > 0.0).then(|| date(start)));
        xml.optional("ActualFinish", (row.complete == 1.0).then(|| date(end)));
        xml.text("ActualDuration", duration(done));
        xml.text("RemainingDuration", duration(length - done));
        xml.text("ConstraintType", constraint.map_or(0, |(kind, _)| kind));
        xml.text("CalendarUID", self.calendar_of_task(row).map_or(-1, |uid| uid as i64));
        xml.optional("ConstraintDate", constraint.map(|(_, at)| date(at as i64)));
        xml.optional("Deadline", row.deadline.map(|at| date(at as i64)));
        row.links.iter().for_each(|link| self.write_link(xml, row, link));
        let mut field = |at: usize, value: String| {
            xml.element("ExtendedAttribute", &mut |xml| {
                xml.text("FieldID", FIELDS[at].0);
                xml.text("Value", &value);
                xml.optional("DurationFormat", (at < 3).then_some(format));
            });
        };
        for (at, &factor) in row.estimate.iter().flatten().enumerate() {
            field(at, duration(plan.millis(row.duration * factor)));
        }
        if is_held {
            let own =
                constraints.iter().map(|&(kind, at)| format!("{} {}", CONSTRAINTS[kind], iso(at as i64)));
            let mut own = Vec::from_iter(own);
            own.extend((row.is_late || own.is_empty()).then(|| CONSTRAINTS[usize::from(row.is_late)].into()));
            field(3, date(start));
            field(4, own.join("; "));
        } else if 0.0 < row.complete && row.complete < 1.0 {
            field(3, date(row.resumes as i64));
        }
    }

    /// Work that has begun goes on when its people are free.
    fn write_pause(&self, xml: &mut Xml, row: &Row) {
        if 0.0 < row.complete && row.complete < 1.0 {
            let done = share_of(self.plan.millis(row.duration), row.complete);
            let stop = self.working_time(row).map_or(row.start as i64 + done, |calendar| {
                calendar.end_at(calendar.worked(row.start as i64) + done)
            });
            xml.text("Stop", date(stop.min(row.resumes as i64)));
            xml.text("Resume", date(row.resumes as i64));
        }
    }

    /// Project counts a lag on the calendar of the later task, and we count it on the plan's.
    fn write_link(&self, xml: &mut Xml, row: &Row, link: &Link) {
        let own = row.calendar.filter(|_| !link.is_elapsed).map(|at| &self.calendars.with_leave[at]);
        let [from, bound] = self.ends_of_lag(link);
        let lag = own.map_or(self.plan.millis(link.lag), |own| own.worked(bound) - own.worked(from));
        xml.element("PredecessorLink", &mut |xml| {
            xml.text("PredecessorUID", link.from + 1);
            xml.optional("Type", LINK_TYPES.iter().position(|&kind| kind == link.kind));
            xml.flag("CrossProject", false);
            xml.text("LinkLag", (lag as f64 / TENTH_OF_MINUTE).round() as i64);
            xml.text("LagFormat", self.format(link.lag, link.is_elapsed));
        });
    }

    fn write_resources(&self, xml: &mut Xml) {
        const WORK: u8 = 1;
        for (index, person) in self.plan.people.iter().enumerate() {
            xml.element("Resource", &mut |xml| {
                xml.text("UID", index + 1);
                xml.text("ID", index + 1);
                xml.text("Name", &person.name);
                xml.text("Type", WORK);
                xml.flag("IsNull", false);
                xml.text("MaxUnits", person.capacity);
                xml.text("CalendarUID", self.calendar_of_person(index));
            });
        }
    }

    fn write_assignments(&self, xml: &mut Xml) {
        let rows = self.plan.rows.iter().enumerate();
        let all = rows.flat_map(|(index, row)| row.people.iter().map(move |&own| (index, row, own)));
        for (uid, (index, row, (person, share))) in (1..).zip(all) {
            let (start, end, work) =
                (date(row.start as i64), date(self.plan.true_end(row)), self.work(row, share));
            let done = share_of(work, row.complete);
            xml.element("Assignment", &mut |xml| {
                xml.text("UID", uid);
                xml.text("TaskUID", index + 1);
                xml.text("ResourceUID", person + 1);
                xml.text("PercentWorkComplete", percent(row));
                xml.optional("ActualFinish", (row.complete == 1.0).then_some(&end));
                xml.optional("ActualStart", (row.complete > 0.0).then_some(&start));
                xml.text("ActualWork", duration(done));
                xml.text("Finish", &end);
                xml.text("RegularWork", duration(work));
                xml.text("RemainingWork", duration(work - done));
                xml.text("Start", &start);
                self.write_pause(xml, row);
                xml.text("Units", rounded(share));
                xml.text("Work", duration(work));
            });
        }
    }

    fn work(&self, row: &Row, share: f64) -> i64 {
        share_of(self.plan.millis(row.duration), share)
    }

    /// The number of the unit in which a length is shown.
    fn format(&self, length: f64, is_elapsed: bool) -> u8 {
        match self.plan.measure(length, is_elapsed).1 {
            "emins" => 4,
            "hours" => 5,
            "ehrs" => 6,
            "days" | "weeks" | "months" => 7,
            "edays" => 8,
            _ => 3,
        }
    }

    /// An elapsed task has none.
    fn working_time(&self, row: &Row) -> Option<&WorkCalendar> {
        (!row.is_elapsed).then(|| &self.common[&Calendars::heeded_by(self.plan, row)])
    }

    /// Whether one of its people would have worked on a task while another could not.
    fn waits_for_all(&self, row: &Row) -> bool {
        let work = |calendar: &WorkCalendar| {
            calendar.worked(self.plan.true_end(row)) - calendar.worked(row.start as i64)
        };
        let alone = |&(person, _): &(usize, f64)| {
            let own = self.plan.people[person].calendar.unwrap_or(0);
            work(&self.calendars.common(&Vec::from_iter(row.calendar.into_iter().chain([own]))))
        };
        let is_team =
            row.people.len() > 1 && row.complete < 1.0 && Calendars::heeded_by(self.plan, row).len() > 1;
        is_team
            && self
                .working_time(row)
                .is_some_and(|common| row.people.iter().all(|own| alone(own) > work(common)))
    }

    fn calendar_of_task(&self, row: &Row) -> Option<usize> {
        let heeded = (row.calendar, Calendars::heeded_by(self.plan, row));
        let together =
            self.together.iter().position(|own| *own == heeded).filter(|_| self.waits_for_all(row));
        together
            .map(|at| self.calendar_of_person(self.plan.people.len() + at))
            .or(row.calendar.map(|at| at + 1))
    }

    /// The date of the end that a link comes from, and the date that it allows.
    fn ends_of_lag(&self, link: &Link) -> [DateTime; 2] {
        let (before, lag, usual) =
            (&self.plan.rows[link.from], self.plan.millis(link.lag), self.calendars.usual());
        let from = if link.kind.starts_with('F') { self.plan.true_end(before) } else { before.start as i64 };
        let bound = match lag {
            _ if link.is_elapsed || lag == 0 => from + lag,
            ..0 => usual.start_at(usual.worked(from) + lag),
            _ => usual.end_at(usual.worked(from) + lag),
        };
        [from, bound]
    }

    /// Whether a scheduler that knows no levelling would start a task no earlier than we do.
    fn starts_by_itself(&self, row: &Row) -> bool {
        let plan = self.plan;
        let worked =
            |calendar: &WorkCalendar, at: DateTime| if row.is_elapsed { at } else { calendar.worked(at) };
        // A team's task starts when any of them can.
        let calendars = Calendars::heeded_by(plan, row).into_iter().map(|at| &self.calendars.with_leave[at]);
        let reaches = |bound: DateTime, is_end: bool| {
            let own = if is_end { plan.true_end(row) } else { row.start as i64 };
            calendars.clone().all(|calendar| worked(calendar, bound) >= worked(calendar, own))
        };
        let holds = |link: &Link| {
            let (before, [_, bound]) = (&plan.rows[link.from], self.ends_of_lag(link));
            // Not every scheduler knows when work that has begun goes on.
            let is_sure = before.complete == 0.0 || before.complete == 1.0;
            is_sure && reaches(bound, link.kind.ends_with('F'))
        };
        let summaries = std::iter::successors(row.parent, |&at| plan.rows[at].parent);
        let inherited = summaries.flat_map(|at| &plan.rows[at].links);
        let links: Vec<&Link> = row.links.iter().chain(inherited).collect();
        links.is_empty() && reaches(plan.start as i64, false)
            || links.into_iter().any(holds)
            || row.limits[0] == Some(row.start)
            || row.limits[2] == Some(row.end)
    }
}

fn share_of(length: i64, share: f64) -> i64 {
    (length as f64 * share).round() as i64
}

/// A whole number, which is 0 or 100 only if that is exact.
fn percent(row: &Row) -> f64 {
    let percent = 100.0 * row.complete;
    if percent % 100.0 == 0.0 { percent } else { percent.round().clamp(1.0, 99.0) }
}
