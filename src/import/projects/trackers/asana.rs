//! Reads the tasks in Asana's CSV export, which names other tasks by their ids or by their names.

use std::collections::BTreeMap;

use super::issues::{Issue, outside};
use super::sheet::Sheet;
use crate::import::projects::plan::{LinkKind, OFFICE_DAY};
use crate::import::projects::source::{Read, quote, refusal};

/// A name in a list has no more commas.
const MAX_COMMAS: usize = 12;

pub fn read(sheet: &Sheet<'_>) -> Read<Vec<Issue>> {
    let [id, name, section, assignee, parent] =
        ["task id", "name", "section/column", "assignee", "parent task"].map(|title| sheet.columns(&[title]));
    let starting = |start: &str| {
        Vec::from_iter((0..sheet.titles.len()).filter(|&at| sheet.titles[at].starts_with(start)))
    };
    let estimate = starting("estimated ")
        .into_iter()
        .filter(|&at| ["time", "hours"].iter().any(|word| sheet.titles[at].contains(word)));
    let estimate = Vec::from_iter(estimate);
    let unit = estimate
        .first()
        .and_then(|&at| ["hour", "min", "day"].into_iter().find(|unit| sheet.titles[at].contains(unit)));
    let dates = sheet.dates([
        &sheet.columns(&["start date"]),
        &sheet.columns(&["due date"]),
        &sheet.columns(&["completed at"]),
        &sheet.columns(&["last modified", "created at"]),
    ])?;
    let mut known: BTreeMap<&str, Vec<usize>> = BTreeMap::new();
    for (index, row) in sheet.rows.iter().enumerate() {
        row.all(&id).chain(row.all(&name)).for_each(|name| known.entry(name).or_default().push(index));
    }

    let mut issues = Vec::new();
    for (index, (row, [start, due, done_on, changed])) in sheet.rows.iter().zip(dates).enumerate() {
        // Subtasks follow their task.
        let above = |rows: &Vec<usize>| {
            rows.get(rows.partition_point(|&other| other < index).saturating_sub(1)).copied()
        };
        issues.push(Issue {
            name: row.text(&name).into(),
            section: row.text(&section).into(),
            person: row.text(&assignee).into(),
            parent: known.get(row.text(&parent)).and_then(above),
            work: sheet.work(row, &estimate, OFFICE_DAY, unit)?,
            is_work_rolled_up: true,
            is_due_a_day: true,
            is_done: done_on.is_some(),
            changed: changed.max(done_on),
            place: row.place,
            start,
            due,
            done_on,
            ..Issue::default()
        });
    }
    let (blockers, blocked) = (starting("blocked by"), starting("blocking"));
    for (own, row) in sheet.rows.iter().enumerate() {
        let lists =
            row.all(&blockers).map(|list| (list, false)).chain(row.all(&blocked).map(|list| (list, true)));
        for (mut list, lists_later) in lists {
            while !list.is_empty() {
                // The longest name that is known wins.
                let ends = Vec::from_iter(
                    list.match_indices(',').map(|(at, _)| at).chain([list.len()]).take(MAX_COMMAS),
                );
                let end = ends
                    .iter()
                    .copied()
                    .rfind(|&end| known.contains_key(list[..end].trim()))
                    .unwrap_or(ends[0]);
                let name = list[..end].trim();
                list = list[end..].trim_start_matches([',', ' ']);
                let Some(rows) = known.get(name) else {
                    if !lists_later {
                        outside(sheet.source, &issues[own], name)?;
                    }
                    continue;
                };
                let is_near = |&&other: &&usize| {
                    other != own
                        && (issues[other].parent, &issues[other].section)
                            == (issues[own].parent, &issues[own].section)
                };
                let other = match (&rows[..], &Vec::from_iter(rows.iter().filter(is_near).take(2))[..]) {
                    ([only], _) | (_, &[only]) => *only,
                    _ => {
                        let message = format!(
                            "several tasks are called {}, so this link is unclear; write the Task ID",
                            quote(name)
                        );
                        return Err(refusal(row.place, message));
                    }
                };
                let (from, to) = if lists_later { (own, other) } else { (other, own) };
                issues[to].after.push((from, LinkKind::FinishStart));
            }
        }
    }
    Ok(issues)
}
