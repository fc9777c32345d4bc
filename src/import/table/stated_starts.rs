//! Lets a task that needs no other keep the start that its row gives it.

use super::columns::{Columns, filled};
use super::date_columns::DateReader;
use super::roles::Role;
use crate::graph::{Id, TaskId};
use crate::import::doubts::STARTS;
use crate::import::duration::{self, Convention};
use crate::import::raw_model::{RawDuration, RawModel};
use crate::import::raw_project::RawProject;
use crate::import::words::{is_among, is_filler};
use crate::model::Limit;
use crate::model::date_time::{iso_day, spoken_day};
use crate::model::time::SECONDS;
use crate::options::Settings;
use crate::text::csv_reader::{Cell, Record};
use crate::text::diagnostic::quote;
use crate::text::{ParseError, Parsed, Reply};

/// `rows` has one for each task. Those that start with the plan are not held, so that they move with its start.
pub fn keep(
    columns: &Columns,
    dates: &DateReader<'_>,
    rows: &[Record<'_, '_>],
    raw: &mut RawModel<'_>,
    options: &Settings,
) -> Parsed<()> {
    let Some(column) = columns.titled(Role::Start) else { return Ok(()) };
    let mut is_first = vec![true; raw.tasks.len()];
    raw.dependencies.iter().for_each(|(_, to)| is_first[to.index()] = false);
    raw.project.rows.iter().zip(with_own_start(&raw.project)).for_each(|(row, has_it)| {
        row.task.inspect(|task| is_first[task.index()] |= has_it);
    });
    let cell = |task: TaskId| {
        Some((
            task,
            filled(rows[task.index()], column)
                .filter(|own| !is_filler(&own.text) && !is_among("? tbd tba tbc asap", &own.text))?,
        ))
    };
    let cells =
        Vec::from_iter(TaskId::range(rows.len()).filter(|task| is_first[task.index()]).filter_map(cell));
    if let Some((day, time)) =
        raw.project.calendar.start.filter(|_| cells.iter().any(|own| dates.moment(&own.1.text).is_some()))
    {
        for (task, cell) in cells {
            let date = dates.required(&cell, false)?;
            if date > day + time.unwrap_or(0) {
                let time = raw.add_date(date);
                raw.side.limits.push((task, Limit::EarliestStart, time));
            }
        }
        return Ok(());
    }
    if let Some((day, _)) =
        raw.project.calendar.start.filter(|_| cells.is_empty() && options.start.is_none() && !raw.is_project)
    {
        let question = "only tasks that depend on others have a start, so on which date does the plan start? Set the option \"start\"";
        let reply = Reply::new(format!("Start on {}", spoken_day(day)), [("start", iso_day(day))]);
        return Err(ParseError::question(raw.tasks[0].span, question, vec![reply]));
    }
    let read =
        |text: &str| duration::read(text, Convention { clock_in_hours: true, ..Convention::default() });
    let is_unread =
        |cell: &&Cell<'_>| cell.text.contains(|c: char| c.is_ascii_digit()) && read(&cell.text).is_none();
    let differ = cells.iter().any(|own| own.1.text != cells[0].1.text);
    if let Some(cell) = cells.iter().map(|own| &own.1).find(is_unread).filter(|_| differ) {
        let question = || {
            format!(
                "{} is no date with a year; write the starts in full, or plan without them",
                quote(&cell.text)
            )
        };
        STARTS.settle(options, cell.span, question)?;
    }
    let earliest = cells.iter().filter_map(|(_, cell)| Some(read(&cell.text)?.nanos)).min().unwrap_or(0);
    for (task, cell) in cells {
        if let Some(own) = read(&cell.text).filter(|own| own.nanos > earliest) {
            let time =
                RawDuration::computed(own.nanos - earliest, own.has_unit.then_some(SECONDS), cell.span);
            raw.side.limits.push((task, Limit::EarliestStart, raw.side.times.push(time)));
        }
    }
    Ok(())
}

/// For each row, whether only its summaries have predecessors, and it starts later than they do.
fn with_own_start(project: &RawProject) -> Vec<bool> {
    let (rows, mut is_linked) = (&project.rows, vec![false; project.rows.len()]);
    project.links.iter().for_each(|(link, _)| is_linked[link.to as usize] = true);
    let mut first: Vec<i64> = rows.iter().map(|row| row.start.unwrap_or(i64::MAX)).collect();
    for (at, parent) in rows.iter().enumerate().rev().filter_map(|(at, row)| Some((at, row.parent? as usize)))
    {
        first[parent] = first[parent].min(first[at]);
    }
    // The start of the nearest summary that has predecessors.
    let mut linked: Vec<Option<i64>> = Vec::new();
    for (at, row) in rows.iter().enumerate() {
        linked.push(if is_linked[at] {
            Some(first[at])
        } else {
            row.parent.and_then(|own| linked[own as usize])
        });
    }
    rows.iter().zip(linked).map(|(row, linked)| linked.is_some() && row.start > linked).collect()
}
