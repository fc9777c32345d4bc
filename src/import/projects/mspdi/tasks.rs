//! Reads the tasks of Microsoft Project XML, with their outline, constraints, progress and links.

use std::collections::BTreeMap;

use super::custom_fields::CustomFields;
use super::durations::{MAX_LENGTH, duration, to_seconds};
use crate::import::projects::plan::{Constraint, Length, Link, LinkKind, Plan, Task};
use crate::import::projects::source::{Read, Source, quote};
use crate::import::projects::xml::Element;
use crate::model::date_time::{DAY, DateTime, MINUTE};

/// Of `DurationFormat` and `LagFormat`. An estimated one is 32 more.
const ELAPSED_FORMATS: [i64; 6] = [4, 6, 8, 10, 12, 20];
const PERCENT_FORMATS: [i64; 2] = [19, 20];
const HOUR_FORMATS: std::ops::RangeInclusive<i64> = 3..=6;
const AS_LATE_AS_POSSIBLE: &str = "1";

/// What the file says of a task beyond what the plan holds.
pub struct Row<'d> {
    pub element: Element<'d>,
    /// The time that each of its people needs for their work, by their index.
    pub efforts: Vec<(usize, i64)>,
    /// Whether its work stops for a while, or begins late.
    pub has_gap: bool,
    /// Whether its start, or the end of its pause, is only that of our own levelling.
    pub is_levelled: bool,
}

/// Adds the tasks that are planned, and returns a row for each.
pub fn read<'d>(source: Source<'_>, project: Element<'d>, plan: &mut Plan) -> Read<Vec<Row<'d>>> {
    let mut all = Vec::new();
    for element in project.list("Tasks", "Task") {
        all.push((element.integer("ID", 0..=i32::MAX)?, element));
    }
    if all.iter().all(|(id, _)| id.is_some()) {
        all.sort_by_key(|(id, _)| *id);
    }
    // The index of each task by its UID. Those that are not planned have none.
    let mut uids: BTreeMap<&str, Option<usize>> = BTreeMap::new();
    // The level of each open summary, and whether it is active.
    let (mut rows, mut open): (Vec<Row<'d>>, Vec<(i64, bool)>) = Default::default();
    let custom_fields = CustomFields::of(project);
    let is_top = |element: Element<'_>| element.text("UID") == "0" && element.is("Summary");
    let has_levels = all.iter().any(|(_, element)| !matches!(element.text("OutlineLevel"), "" | "0"));
    for (_, element) in all {
        let by_number = element.text("OutlineNumber").split('.').count() as i64;
        let level = element.integer("OutlineLevel", 0..=i32::MAX)?.unwrap_or(by_number);
        let is_blank = ["Name", "Duration", "Start"].iter().all(|name| element.text(name).is_empty());
        let mut index = None;
        if !(element.is("IsNull") || is_blank || is_top(element) || level == 0 && has_levels) {
            open.truncate(open.partition_point(|&(above, _)| above < level));
            let is_active = element.flag("Active") != Some(false) && open.last().is_none_or(|above| above.1);
            if is_active {
                index = Some(rows.len());
                let mut task = task(element, open.len() as u32)?;
                let is_levelled = custom_fields.apply(element, &mut task)?;
                plan.tasks.push(task);
                let has_gap =
                    element.date("Resume")? > element.date("Stop")? && element.date("Stop")?.is_some();
                rows.push(Row {
                    element,
                    efforts: Vec::new(),
                    has_gap: has_gap && !is_levelled,
                    is_levelled,
                });
            } else {
                plan.note(
                    element.place(),
                    element.text("Name"),
                    "is inactive, so it is left out with its links",
                );
            }
            open.push((level, is_active));
        }
        let uid = element.text("UID");
        if uids.insert(uid, index).flatten().is_some() && !uid.is_empty() {
            return Err(element.wrong("UID", "a number that no other task has"));
        }
    }
    for (index, row) in rows.iter().enumerate() {
        for link in row.element.children("PredecessorLink") {
            match uids.get(link.text("PredecessorUID")) {
                Some(&from) => {
                    let link = from.map(|from| read_link(link, from, plan.tasks[from].length)).transpose()?;
                    plan.tasks[index].links.extend(link);
                }
                None if link.is("CrossProject") => {
                    let name = quote(&plan.tasks[index].name);
                    source.settle("outside", link.place(), &|| {
                        format!("{name} waits for a task of another project, whose dates are not in this file; plan without that?")
                    })?;
                }
                None => return Err(link.wrong("PredecessorUID", "the UID of a task")),
            }
        }
    }
    Ok(rows)
}

fn task(element: Element<'_>, depth: u32) -> Read<Task> {
    let (began, ended) = (element.date("ActualStart")?, element.date("ActualFinish")?);
    let millis = duration(element, "Duration")?.unwrap_or(0);
    let percent = element.number("PercentComplete", 0.0..=100.0)?.unwrap_or(0.0) / 100.0;
    // The percentage is rounded, and what remains is exact.
    let exact = duration(element, "RemainingDuration")?.map(|left| 1.0 - left as f64 / millis as f64);
    let complete = exact.filter(|exact| (exact - percent).abs() < 0.01).unwrap_or(percent).max(0.0);
    let kind = element.integer("ConstraintType", 0..=7)?.and_then(|kind| usize::try_from(kind - 2).ok());
    let constraint = match (kind, element.date("ConstraintDate")?) {
        (Some(_), None) => return Err(element.wrong("ConstraintDate", "the date of its constraint")),
        (kind, date) => kind.map(|kind| Constraint::ALL[kind]).zip(date),
    };
    Ok(Task {
        id: element.text("ID").into(),
        name: element.text("Name").into(),
        depth,
        length: length(millis, format(element, "DurationFormat")?),
        start: began.or(element.date("Start")?).or(element.date("ManualStart")?),
        finish: ended.or(element.date("Finish")?).or(element.date("ManualFinish")?),
        constraint,
        is_late: element.text("ConstraintType") == AS_LATE_AS_POSSIBLE,
        deadline: element.date("Deadline")?.map(day_and_time),
        complete: if ended.is_some() { 1.0 } else { complete },
        place: element.children("Name").next().unwrap_or(element).place(),
        ..Task::default()
    })
}

fn read_link(link: Element<'_>, from: usize, before: Length) -> Read<Link> {
    let kind = match link.integer("Type", 0..=3)? {
        Some(0) => LinkKind::FinishFinish,
        Some(2) => LinkKind::StartFinish,
        Some(3) => LinkKind::StartStart,
        _ => LinkKind::FinishStart,
    };
    // It counts tenths of a minute, or percent of the predecessor's duration.
    let (amount, format) =
        (link.integer("LinkLag", -i32::MAX..=i32::MAX)?.unwrap_or(0), format(link, "LagFormat")?);
    let mut lag = length(amount * MINUTE / 10, format);
    if PERCENT_FORMATS.contains(&format) {
        let millis = (before.millis as f64 * amount as f64 / 100.0).clamp(-MAX_LENGTH, MAX_LENGTH);
        lag =
            Length { millis: to_seconds(millis), is_elapsed: lag.is_elapsed || before.is_elapsed, ..before };
    }
    Ok(Link { from, kind, lag })
}

fn format(element: Element<'_>, name: &'static str) -> Read<i64> {
    Ok(element.integer(name, 0..=63)?.unwrap_or(0) % 32)
}

fn length(millis: i64, format: i64) -> Length {
    Length {
        millis,
        is_elapsed: ELAPSED_FORMATS.contains(&format),
        is_in_hours: HOUR_FORMATS.contains(&format),
    }
}

pub fn day_and_time(date: DateTime) -> (DateTime, Option<i64>) {
    (date - date.rem_euclid(DAY), Some(date.rem_euclid(DAY)))
}
