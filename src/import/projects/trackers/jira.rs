//! Reads the issues in Jira's CSV export.

use std::collections::BTreeMap;

use super::issues::{Issue, outside};
use super::sheet::Sheet;
use crate::import::projects::plan::{LinkKind, OFFICE_DAY};
use crate::import::projects::source::Read;

const DONE: [&str; 8] =
    ["done", "closed", "resolved", "complete", "completed", "cancelled", "canceled", "won't do"];
/// How the name of a kind of link starts, what it ties, and whether its outward end is the later issue.
const LINKS: [(&str, LinkKind, bool); 8] = [
    ("block", LinkKind::FinishStart, true),
    ("depend", LinkKind::FinishStart, false),
    ("predecessor", LinkKind::FinishStart, true),
    ("preced", LinkKind::FinishStart, true),
    ("gantt end to start", LinkKind::FinishStart, true),
    ("gantt start to start", LinkKind::StartStart, true),
    ("gantt end to end", LinkKind::FinishFinish, true),
    ("gantt start to end", LinkKind::StartFinish, true),
];

pub fn read(sheet: &Sheet<'_>) -> Read<Vec<Issue>> {
    let [key, id, summary, assignee, status, category, resolution, kind] = [
        "issue key",
        "issue id",
        "summary",
        "assignee",
        "status",
        "status category",
        "resolution",
        "issue type",
    ]
    .map(|title| sheet.columns(&[title]));
    // The sums over an issue and its subtasks serve where the export lacks each one's own.
    let is_work_rolled_up = sheet.columns(&["original estimate", "remaining estimate"]).is_empty();
    let sum = if is_work_rolled_up { "σ " } else { "" };
    let [original, remaining, spent] = ["original estimate", "remaining estimate", "time spent"]
        .map(|title| sheet.columns(&[&format!("{sum}{title}")]));
    let parent = sheet.columns(&["parent key", "parent id", "parent", "epic link", "parent link"]);
    let points = sheet.columns(&["story points", "story point estimate"]);
    let dates = sheet.dates([
        &sheet.columns(&["start date", "target start"]),
        &sheet.columns(&["due date", "target end"]),
        &sheet.columns(&["resolved"]),
        &sheet.columns(&["updated", "created"]),
    ])?;
    let known = sheet
        .rows
        .iter()
        .enumerate()
        .flat_map(|(index, row)| row.all(&key).chain(row.all(&id)).map(move |name| (name, index)));
    let known = BTreeMap::from_iter(known);
    let has_estimates =
        sheet.rows.iter().any(|row| row.all(&original).chain(row.all(&remaining)).any(|cell| cell != "0"));

    let mut issues = Vec::new();
    for (row, [start, due, resolved, changed]) in sheet.rows.iter().zip(dates) {
        let is_resolved =
            resolved.is_some() || !["", "unresolved"].contains(&&*row.text(&resolution).to_lowercase());
        let is_done = match &*row.text(&category).to_lowercase() {
            "done" => true,
            "to do" | "in progress" | "new" => false,
            _ => is_resolved || DONE.contains(&&*row.text(&status).to_lowercase()),
        };
        let seconds = |columns| sheet.work(row, columns, OFFICE_DAY, Some("s"));
        let (original, spent) = (seconds(&original)?, seconds(&spent)?.filter(|&spent| spent > 0));
        let left = seconds(&remaining)?.filter(|&left| left > 0 || spent.is_some());
        let work = match () {
            () if !has_estimates => sheet.work(row, &points, OFFICE_DAY, None)?,
            () if is_done => original.or(spent),
            () => left.or(original.map(|original| (original - spent.unwrap_or(0)).max(0))),
        };
        issues.push(Issue {
            key: row.text(&key).into(),
            name: Some(row.text(&summary)).filter(|name| !name.is_empty()).unwrap_or(row.text(&key)).into(),
            person: Some(row.text(&assignee))
                .filter(|name| !name.eq_ignore_ascii_case("unassigned"))
                .unwrap_or("")
                .into(),
            parent: row.all(&parent).find_map(|name| known.get(name).copied()),
            is_container: row.text(&kind).eq_ignore_ascii_case("epic"),
            place: row.place,
            done_on: resolved.filter(|_| is_done),
            changed: changed.max(resolved),
            work,
            is_work_rolled_up: is_work_rolled_up && has_estimates,
            start,
            due,
            is_done,
            ..Issue::default()
        });
    }
    for (column, title) in sheet.titles.iter().enumerate() {
        let Some((direction, name)) = title.split_once(" issue link (") else { continue };
        let Some(&(_, kind, is_outward_later)) = LINKS.iter().find(|link| name.starts_with(link.0)) else {
            continue;
        };
        let lists_later = (direction == "outward") == is_outward_later;
        for (own, row) in sheet.rows.iter().enumerate() {
            for name in row.text(&[column]).split([',', ';', ' ', '\n']).filter(|name| !name.is_empty()) {
                match known.get(name) {
                    Some(&other) if lists_later => issues[other].after.push((own, kind)),
                    Some(&other) => issues[own].after.push((other, kind)),
                    None if lists_later => {}
                    None => outside(sheet.source, &issues[own], name)?,
                }
            }
        }
    }
    Ok(issues)
}
