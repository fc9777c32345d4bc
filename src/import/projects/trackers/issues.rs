//! Makes a plan of a tracker's issues, which come in any order and often say little about time.

use std::collections::BTreeMap;
use std::rc::Rc;

use crate::import::projects::plan::{Length, Link, LinkKind, OFFICE_DAY, Person, Plan, Task};
use crate::import::projects::source::{Place, Read, Source, quote, refusal};
use crate::model::date_time::{DAY, DateTime, day_of, iso_day};
use crate::model::week::usual_hours;
use crate::model::{Exception, WorkCalendar};

/// Its dates are midnights.
#[derive(Default)]
pub struct Issue {
    pub key: String,
    pub name: String,
    pub section: String,
    pub person: String,
    pub parent: Option<usize>,
    /// Whether it is meant to hold others, and takes no time by itself.
    pub is_container: bool,
    /// The working time that it still needs, or took.
    pub work: Option<i64>,
    /// Whether that includes the work of the issues under it.
    pub is_work_rolled_up: bool,
    /// Whether the tracker draws a due date alone as a task of that day.
    pub is_due_a_day: bool,
    pub start: Option<DateTime>,
    pub due: Option<DateTime>,
    pub is_done: bool,
    pub done_on: Option<DateTime>,
    pub changed: Option<DateTime>,
    pub after: Vec<(usize, LinkKind)>,
    pub place: Place,
}

impl Issue {
    /// The days off on which it starts or ends. It is worked on those, if its dates are all that give its time.
    fn days_off(&self, usual: &WorkCalendar) -> Vec<i64> {
        let is_worked = !self.is_done && !self.is_container && self.work.is_none();
        let ends = self.start.zip(self.due).filter(|(start, due)| is_worked && start <= due);
        let mut days = Vec::from_iter(ends.into_iter().flat_map(|(start, due)| [start, due].map(day_of)));
        days.dedup();
        days.retain(|&day| usual.hours_on(day).is_empty());
        days
    }

    fn calendar(&self, usual: &WorkCalendar) -> Rc<WorkCalendar> {
        with_days(usual, &self.days_off(usual))
    }

    /// When work on it can begin, by its start date.
    fn begins(&self, usual: &WorkCalendar) -> Option<DateTime> {
        let (start, calendar) = (self.start?, self.calendar(usual));
        Some(calendar.start_at(calendar.worked(start)))
    }

    /// The working time from its start to its due date.
    fn days(&self, usual: &WorkCalendar) -> Option<i64> {
        let calendar = self.calendar(usual);
        let start = self.start.or(self.due.filter(|_| self.is_due_a_day))?;
        Some((calendar.worked(self.due? + DAY) - calendar.worked(start)).max(OFFICE_DAY))
    }

    /// Whether it is open, and has the assignee of another.
    fn occupies_person_of(&self, other: &Self) -> bool {
        !self.is_done && !self.person.is_empty() && self.person == other.person
    }
}

/// An open issue that waits for one which is not in the file is a question.
pub fn outside(source: Source<'_>, issue: &Issue, other: &str) -> Read<()> {
    let question = || {
        format!(
            "{} is blocked by {}, which is not in this file; plan without that?",
            quote(&issue.name),
            quote(other)
        )
    };
    if issue.is_done { Ok(()) } else { source.settle("outside", issue.place, &question).map(drop) }
}

pub fn plan(source: Source<'_>, issues: &[Issue]) -> Read<Plan> {
    let mut plan = Plan::default();
    let mut children = vec![Vec::new(); issues.len()];
    let (mut sections, mut section_of): (Vec<Vec<usize>>, _) = (Vec::new(), BTreeMap::new());
    for (index, issue) in issues.iter().enumerate() {
        match issue.parent {
            Some(parent) => children[parent].push(index),
            None => {
                let section = *section_of.entry(&issue.section).or_insert(sections.len());
                sections.resize(section_of.len(), Vec::new());
                sections[section].push(index);
            }
        }
    }
    set_start(source, &mut plan, issues);
    let lengths =
        Vec::from_iter((0..issues.len()).map(|index| own_length(&plan, issues, index, &children[index])));
    let has_lengths = lengths.iter().any(Option::is_some);

    // The row of each issue, and that of its own work if it has others under it.
    let (mut rows, mut people, mut calendars) = (vec![None; issues.len()], BTreeMap::new(), BTreeMap::new());
    for section in &sections {
        let Issue { section: name, place, .. } = &issues[section[0]];
        plan.tasks.extend((!name.is_empty()).then(|| Task {
            name: name.clone(),
            place: *place,
            ..Task::default()
        }));
        let mut open =
            Vec::from_iter(section.iter().rev().map(|&index| (index, u32::from(!name.is_empty()), false)));
        while let Some((index, depth, is_covered)) = open.pop() {
            let (issue, row) = (&issues[index], plan.tasks.len());
            let (name, place, deadline) = (
                issue.name.clone(),
                issue.place,
                issue.due.filter(|_| !issue.is_done).map(|day| (day, None)),
            );
            plan.tasks.push(Task { id: issue.key.clone(), name, depth, place, deadline, ..Task::default() });
            if let Some(start) = issue.begins(&plan.calendar).filter(|_| !issue.is_done) {
                plan.tasks[row].hold_until(start);
            }
            let (is_leaf, length) = (children[index].is_empty(), lengths[index]);
            let under = children[index].iter().rev();
            open.extend(
                under.map(|&child| (child, depth + 1, is_covered || length.is_some() || issue.is_done)),
            );
            if !is_leaf && length.is_some() {
                let id = if issue.key.is_empty() { String::new() } else { format!("{}_1", issue.key) };
                plan.tasks.push(Task {
                    id,
                    name: format!("{} (own work)", issue.name),
                    depth: depth + 1,
                    place,
                    ..Task::default()
                });
            }
            let own = (is_leaf || length.is_some()).then_some(plan.tasks.len() - 1);
            rows[index] = Some((row, own));
            let Some(own) = own else { continue };
            let question = || {
                format!(
                    "{} has no estimate and no dates; how many days does such a task take?",
                    quote(&issue.name)
                )
            };
            let length = match length {
                Some(length) if length.millis == 0 && !issue.is_done => {
                    plan.note(
                        place,
                        &issue.name,
                        "is still open, but its estimate has no time left, so it takes none",
                    );
                    length
                }
                Some(length) => length,
                None if is_covered || issue.is_done || issue.is_container => Length::default(),
                None if has_lengths && source.settle("missing", place, &question)? == "0" => {
                    Length::default()
                }
                None => {
                    plan.note(place, &issue.name, "has no estimate and no dates, so it takes a day");
                    Length::working(OFFICE_DAY)
                }
            };
            // An estimate is so many hours, however long the user's days are.
            let is_in_hours = issue.work.is_some() && source.given("own-day").is_some();
            add_work(&mut plan, own, issue, Length { is_in_hours, ..length });
            let is_frame = issue.work.is_none() && has_fixed_part(issues, index, &children[index]);
            if !issue.person.is_empty() && !is_frame {
                let person = *people.entry(&issue.person).or_insert(plan.people.len());
                let new = || Person { name: issue.person.clone(), capacity: 1.0, calendar: None, place };
                plan.people.extend((person == plan.people.len()).then(new));
                plan.assign(own, person, 1.0, place);
            }
            let days = issue.days_off(&plan.calendar);
            add_days_off(&mut plan, &mut calendars, own, days);
        }
    }
    let rows = rows.into_iter().zip(issues).map(|(rows, issue)| {
        rows.ok_or_else(|| {
            refusal(issue.place, format!("the parents of {} form a cycle", quote(&issue.name)))
        })
    });
    add_links(&mut plan, issues, &rows.collect::<Read<Vec<_>>>()?);
    for task in &mut plan.tasks {
        task.constraint = task.constraint.filter(|&(_, date)| Some(date) > plan.start);
        if plan.start.is_none() {
            (task.start, task.finish) = (None, None);
        }
    }
    Ok(plan)
}

/// Lets a task be worked on some days off. Its person works on them too, or else it has a calendar of its own.
fn add_days_off(plan: &mut Plan, days_of: &mut BTreeMap<Vec<i64>, usize>, row: usize, days: Vec<i64>) {
    match plan.tasks[row].people.first() {
        _ if days.is_empty() => {}
        Some(&(person, _)) => {
            let own = &mut plan.people[person].calendar;
            *own = Some(with_days(own.as_ref().unwrap_or(&plan.calendar), &days));
        }
        None => {
            let calendar = *days_of.entry(days).or_insert_with_key(|days| {
                let dates = Vec::from_iter(days.iter().map(|day| iso_day(day * DAY))).join(" and ");
                plan.calendars.push((format!("With {dates}"), with_days(&plan.calendar, days)));
                plan.calendars.len() - 1
            });
            plan.tasks[row].calendar = Some(calendar);
        }
    }
}

fn with_days(calendar: &WorkCalendar, days: &[i64]) -> Rc<WorkCalendar> {
    let added = days.iter().map(|&day| Exception { day, hours: usual_hours(OFFICE_DAY) });
    let all = Vec::from_iter(calendar.exceptions().iter().cloned().chain(added));
    Rc::new(WorkCalendar::new(calendar.week.clone(), &all))
}

/// Whether an issue's assignee has one under it that starts on a set day. Its own days then only frame that work.
fn has_fixed_part(issues: &[Issue], index: usize, children: &[usize]) -> bool {
    children
        .iter()
        .any(|&child| issues[child].start.is_some() && issues[child].occupies_person_of(&issues[index]))
}

/// The time that an issue takes beside those under it: its estimate, or else its days, less what its assignee does
/// under it. Days that only sum up those of the others are no work.
fn own_length(plan: &Plan, issues: &[Issue], index: usize, children: &[usize]) -> Option<Length> {
    let (issue, under) = (&issues[index], || children.iter().map(|&child| &issues[child]));
    if let Some(work) = issue.work {
        let rolled_up: i64 = under().filter_map(|child| child.work).filter(|_| issue.is_work_rolled_up).sum();
        let millis = if work >= rolled_up { work - rolled_up } else { work };
        return Some(Length::working(millis)).filter(|_| millis > 0 || children.is_empty());
    }
    let is_timed = |child: &Issue| child.work.or(child.start).or(child.due).is_some();
    let is_frame = has_fixed_part(issues, index, children);
    let is_sum = (is_frame || issue.person.is_empty())
        && under().any(|child| child.start.is_some() && child.start <= issue.start)
        && under().any(|child| child.start.is_some() && child.due >= issue.due);
    if is_sum || issue.start.is_none() && under().any(is_timed) || issue.is_container && !children.is_empty()
    {
        return None;
    }
    let parts = under().filter(|child| !is_frame && child.occupies_person_of(issue));
    let parts: i64 = parts.filter_map(|child| child.work.or(child.days(&plan.calendar))).sum();
    Some(Length::working(issue.days(&plan.calendar)? - parts)).filter(|own| own.millis > 0)
}

fn add_work(plan: &mut Plan, row: usize, issue: &Issue, length: Length) {
    let (calendar, task) = (issue.calendar(&plan.calendar), &mut plan.tasks[row]);
    (task.length, task.complete) = (length, if issue.is_done { 1.0 } else { 0.0 });
    // What was done on no known day was done by its last change, and before the open work unless it began later.
    let eve = plan.start.map(|start| (day_of(start) - 1) * DAY);
    let latest = issue.changed.into_iter().chain(eve.filter(|&eve| issue.start <= Some(eve))).min();
    let last = if issue.is_done {
        issue.done_on.or(latest).or(issue.due).or(issue.start)
    } else {
        issue.start.and(issue.due)
    };
    task.finish = last.map(|day| calendar.end_at(calendar.worked(day + DAY)));
    let counted_back =
        task.finish.map(|finish| calendar.start_at(calendar.worked(finish) - length.millis).min(finish));
    let stated = issue.begins(&plan.calendar);
    task.start = stated.filter(|&start| task.finish.is_none_or(|finish| start <= finish)).or(counted_back);
}

/// A link between an issue and one above it means the own work of that one. What is done has no links.
fn add_links(plan: &mut Plan, issues: &[Issue], rows: &[(usize, Option<usize>)]) {
    let (parents, mut last_under) = (plan.parents(), Vec::from_iter(0..plan.tasks.len()));
    for (row, parent) in parents.iter().enumerate().rev() {
        parent.iter().for_each(|&parent| last_under[parent] = last_under[parent].max(last_under[row]));
    }
    let end = |(row, own): (usize, Option<usize>), other: usize| {
        if (row..=last_under[row]).contains(&other) { own } else { Some(row) }
    };
    for (issue, &to) in issues.iter().zip(rows).filter(|(issue, _)| !issue.is_done) {
        let mut after = issue.after.clone();
        after.sort_by_key(|&(from, kind)| (from, kind as u8));
        after.dedup();
        for (from, kind) in after.into_iter().filter(|&(from, _)| !issues[from].is_done) {
            if let Some((from, to)) = end(rows[from], to.0).zip(end(to, rows[from].0)) {
                plan.tasks[to].links.push(Link { kind, ..Link::plain(from) });
            }
        }
    }
}

/// The open work starts with its first start date, or else on the day of the last change. Without any start or due
/// date the plan needs no calendar.
fn set_start(source: Source<'_>, plan: &mut Plan, issues: &[Issue]) {
    let open = || issues.iter().filter(|issue| !issue.is_done);
    let last_changed =
        issues.iter().max_by_key(|issue| issue.changed).filter(|_| open().any(|issue| issue.due.is_some()));
    let first = open().filter_map(|issue| issue.begins(&plan.calendar)).min();
    let changed = last_changed.and_then(|issue| issue.changed);
    plan.start = first.or(changed.map(|day| plan.calendar.start_at(plan.calendar.worked(day))));
    if let Some(issue) =
        last_changed.filter(|_| first.is_none() && plan.start.is_some() && source.start().is_none())
    {
        plan.note(
            issue.place,
            &issue.name,
            "was changed last, and the plan starts on that day unless it is given a start",
        );
    }
}
