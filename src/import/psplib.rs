//! Imports a project of PSPLIB (Kolisch and Sprecher, 1997) or of MMLIB: the `.sm` and `.mm` files.
//!
//! Tasks are named by their numbers, the two dummies included.

use super::importer::{Importer, Recognition};
use super::number_rows::{as_duration, require_within, task};
use super::patterson::{add_demand, add_successor, read_capacities};
use super::raw_model::{RawMode, RawModel};
use super::unsupported::refusal;
use crate::graph::{Id, TaskId};
use crate::model::{MAX_TASKS, ResourceId};
use crate::options::{InputFormat, Settings};
use crate::text::parse_error::{Cause, Found};
use crate::text::{ParseError, Parsed, Row, Scanner, Span};

pub const IMPORTER: Importer = Importer {
    format: InputFormat::Psplib,
    description: "a PSPLIB project",
    recognition: Recognition::ByMarks(|text| {
        Scanner::new(text).take(OPENING_ROWS).any(|row| OPENINGS.iter().any(|opening| begins(&row, opening)))
    }),
    read,
};

const PRECEDENCES: &str = "PRECEDENCE RELATIONS";
/// One of these begins one of the first few lines.
const OPENINGS: [&str; 2] = ["PRECEDENCE RELATIONS:", "jobs (incl. supersource/sink"];
const OPENING_ROWS: usize = 30;

fn read<'a>(scanner: &mut Scanner<'a>, _: &Settings) -> Parsed<RawModel<'a>> {
    let (text, mut raw) = (scanner.text(), RawModel::default());
    let precedences = section(text, PRECEDENCES)?;
    let (count, mut mode_counts) = (precedences.len(), Vec::new());
    for (id, mut row) in TaskId::range(count).zip(precedences) {
        require_within(
            row.number("a task's number")?,
            id.index() + 1,
            id.index() + 1,
            "the next task's number,",
        )?;
        mode_counts.push(require_within(
            row.number("the number of modes")?,
            1,
            MAX_TASKS.max,
            "a number of modes",
        )?);
        let successors = row.count_of("successors")?;
        for index in 0..successors.value {
            add_successor(&mut raw, id, row.item(&successors, index)?.number("a successor")?, count)?;
        }
        row.end_of(&successors)?;
    }

    let mut requests = section(text, "REQUESTS/DURATIONS")?.into_iter();
    let mut capacities =
        section(text, "RESOURCE AVAILABILITIES").or_else(|_| section(text, "RESOURCEAVAILABILITIES"))?[0];
    if let Some((_, span)) = count_of(text, "- doubly constrained").filter(|&(count, _)| count > 0) {
        return Err(refusal(
            span,
            "a project with doubly constrained resources, which are not read; list each as a renewable and as a nonrenewable one",
        ));
    }
    let resources = capacities.count();
    let budgets = count_of(text, "- nonrenewable").map_or(0, |(count, _)| count.min(resources));
    read_capacities(&mut raw, &mut capacities, resources - budgets, budgets)?;
    for (id, modes) in TaskId::range(count).zip(mode_counts) {
        for mode in 1..=modes {
            let what = if mode == 1 { "row".into() } else { format!("row for its mode {mode}") };
            let missing = || format!("task {} has no {what} under REQUESTS/DURATIONS", id.0 + 1);
            let mut row = requests.next().ok_or_else(|| ParseError::new(capacities.span(), missing()))?;
            // Most files give a task's number only with its first mode.
            let mut span = row.span();
            if mode == 1 || row.count() > resources + 2 {
                let number = row.number("a task's number")?;
                require_within(number, id.index() + 1, id.index() + 1, "the next task's number,")?;
                span = number.span;
            }
            require_within(row.number("the mode")?, mode, mode, "the next mode's number,")?;
            let (duration, way) =
                (row.number("a duration")?, (modes > 1).then(|| raw.way_numbers.push(mode as u32)));
            raw.tasks.extend((mode == 1).then(|| task(text, (id.0 + 1).to_string(), span, Some(duration))));
            let duration = Some(as_duration(text, duration));
            raw.modes.extend(way.map(|_| RawMode { task: id, way, machine: None, duration, span }));
            ResourceId::range(resources).try_for_each(|resource| {
                add_demand(&mut raw, (id, way), resource, row.number("a demand")?)
            })?;
            row.end()?;
        }
    }
    requests.next().map_or(Ok(raw), |row| {
        Err(ParseError::new(row.span(), format!("this task has no row under {PRECEDENCES}")))
    })
}

fn begins(row: &Row<'_>, title: &str) -> bool {
    row.text.trim_start().starts_with(title)
}

/// The rows of numbers between a title and the line of asterisks after it, of which there must be some.
fn section<'a>(text: &'a str, title: &str) -> Parsed<Vec<Row<'a>>> {
    let has_numbers = |row: &Row<'_>| row.text.trim_start().starts_with(|c: char| c.is_ascii_digit());
    let below = Scanner::new(text).skip_while(|row| !begins(row, title)).take_while(|row| !begins(row, "*"));
    let rows: Vec<Row<'a>> =
        below.skip_while(|row| !has_numbers(row)).take_while(has_numbers).take(MAX_TASKS.max + 1).collect();
    let missing = Cause::Expected {
        expected: format!("the section {title} with its numbers"),
        found: Found::EndOfInput,
    };
    let last = rows.last().ok_or_else(|| ParseError::because(Scanner::new(text).end(), missing))?;
    MAX_TASKS.check(rows.len(), last.span())?;
    Ok(rows)
}

/// The number of resources of a kind, and where it stands. Each kind has its columns after those of the kind before.
fn count_of(text: &str, kind: &str) -> Option<(usize, Span)> {
    let mut row = Scanner::new(text).take(OPENING_ROWS).find(|row| begins(row, kind))?;
    row.find_map(|word| Some((word.text.parse().ok()?, word.span)))
}
