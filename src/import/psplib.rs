//! Imports a single-mode project of PSPLIB (Kolisch and Sprecher, 1997), the `.sm` files.
//!
//! Tasks are named by their numbers, the two dummies included.

use super::importer::{Importer, Recognition};
use super::number_rows::{require_within, task};
use super::patterson::{add_demand, add_successor, read_capacities};
use super::raw_model::RawModel;
use crate::graph::{Id, TaskId};
use crate::model::{MAX_TASKS, ResourceId};
use crate::options::{InputFormat, Settings};
use crate::text::parse_error::{Cause, Found};
use crate::text::{ParseError, Parsed, Row, Scanner};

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
    let count = precedences.len();
    for (id, mut row) in TaskId::range(count).zip(precedences) {
        require_within(
            row.number("a task's number")?,
            id.index() + 1,
            id.index() + 1,
            "the next task's number,",
        )?;
        let modes = row.number("the number of modes")?;
        if modes.value != 1 {
            let message = format!(
                "this is a multi-mode PSPLIB project: task {} has {} modes, and only single-mode files (.sm) are read",
                id.0 + 1,
                modes.value
            );
            return Err(ParseError::new(modes.span, message));
        }
        let successors = row.count_of("successors")?;
        for index in 0..successors.value {
            add_successor(&mut raw, id, row.item(&successors, index)?.number("a successor")?, count)?;
        }
        row.end_of(&successors)?;
    }

    let mut requests = section(text, "REQUESTS/DURATIONS")?.into_iter();
    let mut capacities =
        section(text, "RESOURCE AVAILABILITIES").or_else(|_| section(text, "RESOURCEAVAILABILITIES"))?[0];
    let resources = capacities.count() - nonrenewable_count(scanner).min(capacities.count());
    read_capacities(&mut raw, &mut capacities, resources)?;
    for id in TaskId::range(count) {
        let mut row = requests.next().ok_or_else(|| {
            ParseError::new(
                capacities.span(),
                format!("task {} has no row under REQUESTS/DURATIONS", id.0 + 1),
            )
        })?;
        let number = row.number("a task's number")?;
        require_within(number, id.index() + 1, id.index() + 1, "the next task's number,")?;
        row.number("the mode")?;
        raw.tasks.push(task(text, number.value.to_string(), number.span, Some(row.number("a duration")?)));
        ResourceId::range(resources)
            .try_for_each(|resource| add_demand(&mut raw, id, resource, row.number("a demand")?))?;
        capacities.clone().try_for_each(|_| row.number("a demand").map(drop))?;
        row.end()?;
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

/// They are the last columns. With one mode for each task they cannot change a schedule.
fn nonrenewable_count(scanner: &mut Scanner<'_>) -> usize {
    let Some(row) = Scanner::new(scanner.text()).take(OPENING_ROWS).find(|row| begins(row, "- nonrenewable"))
    else {
        return 0;
    };
    let count = row.clone().find_map(|word| word.text.parse().ok()).unwrap_or(0);
    if count > 0 {
        scanner.warn("nonrenewable", row.span(), || "the model ignores nonrenewable resources".into());
    }
    count
}
