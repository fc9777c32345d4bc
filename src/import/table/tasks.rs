//! Reads the name, id and duration of the task in each row of a table.

use super::columns::{Columns, filled};
use super::dependency_lists::without_zero_fraction;
use super::roles::Role;
use super::times::TimeReader;
use crate::graph::{Id, TaskId};
use crate::import::raw_model::RawTask;
use crate::import::words::tidy_name;
use crate::model::{DurationPlace, MAX_TASKS};
use crate::text::csv_reader::{Cell, Record};
use crate::text::diagnostic::quote;
use crate::text::{ParseError, Parsed, Scanner, Span};

/// The tasks, and the task of each row. A task may still lack its duration, since it may be a summary.
pub fn read<'a>(
    scanner: &mut Scanner<'_>,
    columns: &Columns,
    times: &TimeReader<'_>,
    rows: &[Record<'_, 'a>],
) -> Parsed<(Vec<RawTask<'a>>, Vec<TaskId>)> {
    let mut tasks: Vec<RawTask<'a>> = Vec::with_capacity(rows.len().min(MAX_TASKS.max));
    let mut task_of_row = Vec::with_capacity(rows.len());
    for (at, &row) in rows.iter().enumerate() {
        let next = read_task(columns, times, row)?;
        match tasks.last_mut() {
            Some(last) if last.name == next.name && differ_only_in_links(columns, rows[at - 1], row) => {
                last.duration_place =
                    DurationPlace::NotEditable("the task has several rows; change them in the input");
                scanner.warn("again", next.span, || {
                    format!(
                        "the rows of {} are read as one task with several dependencies",
                        quote(&next.name)
                    )
                });
            }
            _ => {
                MAX_TASKS.check(tasks.len() + 1, next.span)?;
                tasks.push(next);
            }
        }
        task_of_row.push(TaskId::new(tasks.len() - 1));
    }
    Ok((tasks, task_of_row))
}

/// A database join lists a task once for each dependency, in rows that differ in nothing else.
fn differ_only_in_links(columns: &Columns, above: Record<'_, '_>, row: Record<'_, '_>) -> bool {
    let pairs = (0..above.len().max(row.len())).map(|column| (column, above.text(column), row.text(column)));
    let mut differing = pairs.filter(|(_, upper, lower)| upper != lower).peekable();
    let is_detail = |column| {
        [Role::LinkKind, Role::Lag, Role::MaxLag].iter().any(|&role| columns.get(role) == Some(column))
    };
    columns.has_links()
        && differing.peek().is_some()
        && differing.all(|(column, upper, lower)| {
            is_detail(column) || columns.is_link(column) && !upper.is_empty() && !lower.is_empty()
        })
}

/// Refuses a task whose row has no duration, where the table has a column for it. `rows` has one for each task.
pub fn require_durations(
    columns: &Columns,
    header: Option<Record<'_, '_>>,
    times: &TimeReader<'_>,
    rows: &[Record<'_, '_>],
    tasks: &[RawTask<'_>],
) -> Parsed<()> {
    for (task, &row) in tasks.iter().zip(rows).filter(|(task, _)| task.duration.is_none()) {
        let has_times_by_machine =
            columns.get(Role::RunsOn).is_some_and(|column| row.text(column).contains('='));
        if let (Err(Some(column)), false) = (times.read(row)?, has_times_by_machine) {
            let title = header.map(|header| header.text(column)).filter(|title| !title.is_empty());
            let title = title.map_or((column + 1).to_string(), |title| quote(&title));
            let advice = if columns.first_time_column() == columns.get(Role::Start) {
                ""
            } else {
                "; write 0 if it takes no time"
            };
            let message =
                format!("{} has no duration: its cell in column {title} is empty{advice}", quote(&task.name));
            return Err(ParseError::new(place(row, column), message));
        }
    }
    Ok(())
}

fn place(row: Record<'_, '_>, column: usize) -> Span {
    row.get(column).map_or(Span::at(row.span().end), |cell| cell.span)
}

fn read_task<'a>(columns: &Columns, times: &TimeReader<'_>, row: Record<'_, 'a>) -> Parsed<RawTask<'a>> {
    let id = columns.cell(row, Role::Id);
    // Where only their jobs name the tasks, the rows below a job's first may leave it out.
    let unnamed =
        (columns.get(Role::Job) == Some(columns.name)).then(|| Cell { text: "".into(), span: row.span() });
    let name = filled(row, columns.name).or_else(|| id.clone()).or(unnamed);
    let mut name =
        name.ok_or_else(|| ParseError::new(place(row, columns.name), "this row has no task name"))?;
    if let Some(to) = columns.get(Role::To).filter(|_| columns.get(Role::From) == Some(columns.name)) {
        name.text = format!("{}-{}", name.text, row.text(to)).into();
    }
    if row.len() > columns.width() && columns.link(columns.width()).is_none() {
        let expected =
            format!("{} cells as in the header (put a list or a decimal comma in quotes)", columns.width());
        return Err(ParseError::expected(row.span_from(columns.width()), expected));
    }
    // A Markdown fence. The error makes the caller clean the paste and read it again.
    if name.text.starts_with("```") && row.len() == 1 {
        return Err(ParseError::expected(name.span, "a task"));
    }
    let (duration, duration_place) = match times.read(row)? {
        Ok((duration, place)) => (Some(duration), place),
        Err(_) => (None, DurationPlace::NotEditable("the table has no duration for it; add one")),
    };
    Ok(RawTask {
        name: tidy_name(&name.text),
        id: id.map(|cell| tidy_name(without_zero_fraction(&cell.text))),
        span: name.span,
        duration_place,
        duration,
    })
}
