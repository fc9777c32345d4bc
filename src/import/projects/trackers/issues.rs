//! Makes a plan of a tracker's issues, which come in any order and often say little about time.

use std::collections::BTreeMap;

use crate::import::projects::plan::{Length, Link, LinkKind, OFFICE_DAY, Person, Plan, Task};
use crate::import::projects::source::{Place, Read, Source, quote, refusal};
use crate::model::date_time::{DAY, DateTime};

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
    let lengths =
        Vec::from_iter((0..issues.len()).map(|index| own_length(&plan, issues, index, &children[index])));
    let has_lengths = lengths.iter().any(Option::is_some);

    // The row of each issue, and that of its own work if it has others under it.
    let (mut rows, mut people) = (vec![None; issues.len()], BTreeMap::new());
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
            if let Some(start) = issue.start.filter(|_| !issue.is_done) {
                plan.tasks[row].hold_until(plan.calendar.start_at(plan.calendar.worked(start)));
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
            if !issue.person.is_empty() {
                let person = *people.entry(&issue.person).or_insert(plan.people.len());
                let new = || Person { name: issue.person.clone(), capacity: 1.0, calendar: None, place };
                plan.people.extend((person == plan.people.len()).then(new));
                plan.assign(own, person, 1.0, place);
            }
        }
    }
    let rows = rows.into_iter().zip(issues).map(|(rows, issue)| {
        rows.ok_or_else(|| {
            refusal(issue.place, format!("the parents of {} form a cycle", quote(&issue.name)))
        })
    });
    add_links(&mut plan, issues, &rows.collect::<Read<Vec<_>>>()?);
    set_start(source, &mut plan, issues);
    Ok(plan)
}

/// The time that an issue takes beside those under it: its estimate, or else its days if nothing under it has a time.
fn own_length(plan: &Plan, issues: &[Issue], index: usize, children: &[usize]) -> Option<Length> {
    let (issue, under) = (&issues[index], || children.iter().map(|&child| &issues[child]));
    if let Some(work) = issue.work {
        let rolled_up: i64 = under().filter_map(|child| child.work).filter(|_| issue.is_work_rolled_up).sum();
        let millis = if work >= rolled_up { work - rolled_up } else { work };
        return Some(Length::working(millis)).filter(|_| millis > 0 || children.is_empty());
    }
    let is_timed = |child: &Issue| child.work.or(child.start).or(child.due).is_some();
    if under().any(is_timed) || issue.is_container && !children.is_empty() {
        return None;
    }
    let (due, worked) = (issue.due?, |date| plan.calendar.worked(date));
    let start = issue.start.or(issue.is_due_a_day.then_some(due))?;
    Some(Length::working((worked(due + DAY) - worked(start)).max(OFFICE_DAY)))
}

fn add_work(plan: &mut Plan, row: usize, issue: &Issue, length: Length) {
    let (calendar, task) = (&plan.calendar, &mut plan.tasks[row]);
    (task.length, task.complete) = (length, if issue.is_done { 1.0 } else { 0.0 });
    let last = if issue.is_done { issue.done_on } else { issue.start.and(issue.due) };
    task.finish = last.map(|day| calendar.end_at(calendar.worked(day + DAY)));
    let counted_back =
        task.finish.map(|finish| calendar.start_at(calendar.worked(finish) - length.millis).min(finish));
    let stated = issue.start.map(|start| calendar.start_at(calendar.worked(start)));
    task.start = stated.filter(|&start| task.finish.is_none_or(|finish| start <= finish)).or(counted_back);
    if issue.is_done && task.finish.is_none() {
        task.start = None;
    }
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
    let first = open().filter_map(|issue| issue.start).min();
    plan.start = first
        .or(last_changed.and_then(|issue| issue.changed))
        .map(|day| plan.calendar.start_at(plan.calendar.worked(day)));
    if let Some(issue) =
        last_changed.filter(|_| first.is_none() && plan.start.is_some() && source.start().is_none())
    {
        plan.note(
            issue.place,
            &issue.name,
            "was changed last, and the plan starts on that day unless it is given a start",
        );
    }
    for task in &mut plan.tasks {
        task.constraint = task.constraint.filter(|&(_, date)| Some(date) > plan.start);
        if plan.start.is_none() {
            (task.start, task.finish) = (None, None);
        }
    }
}
