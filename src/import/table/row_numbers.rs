//! Gives tasks their row numbers as ids, where a table has no ids and its dependencies are numbers.

use super::columns::Columns;
use super::link_suffixes::SEPARATORS;
use super::roles::Role;
use crate::import::doubts::ROW_NUMBERS;
use crate::import::raw_model::RawTask;
use crate::import::words::is_filler;
use crate::options::Settings;
use crate::text::csv_reader::Record;
use crate::text::{Parsed, Scanner};

/// `rows` has one for each task.
pub fn assign(
    scanner: &mut Scanner<'_>,
    columns: &Columns,
    rows: &[Record<'_, '_>],
    tasks: &mut [RawTask<'_>],
    options: &Settings,
) -> Parsed<()> {
    if columns.get(Role::Id).is_some() {
        return Ok(());
    }
    let Some(references) = references(columns, rows).filter(|all| all.iter().any(|&(_, number)| number > 0))
    else {
        return Ok(());
    };
    let is_number = |task: &RawTask<'_>| {
        task.name.starts_with(|c: char| c.is_ascii_digit()) && !task.name.contains(char::is_alphabetic)
    };
    let is_listed = |name: &str| {
        references.first().is_some_and(|&(at, _)| {
            rows[at].filled_cells().any(|(column, cell)| columns.is_link(column) && cell.text.contains(name))
        })
    };
    if tasks.iter().any(|task| {
        is_number(task) || task.name.starts_with(|c: char| c.is_ascii_digit()) && is_listed(&task.name)
    }) {
        return Ok(());
    }
    let (text, places) = (scanner.text(), places(scanner.text(), rows));
    // A planning tool counts from the first task or from the row below the header, and a spreadsheet from its top.
    let above = &text[..rows[0].span().start];
    let is_empty_row = |line: &&str| !line.is_empty() && line.bytes().all(|byte| byte == columns.delimiter);
    let mut readings = vec![
        ("tasks", 1),
        ("header", 1 + above.lines().rev().take_while(is_empty_row).count()),
        ("sheet", 1 + above.matches('\n').count()),
    ];
    readings.dedup_by_key(|&mut (_, first)| first);
    let fits = |&(_, first): &(&str, usize)| {
        let is_other_row = |&(at, number): &(usize, usize)| {
            number == 0
                || number
                    .checked_sub(first)
                    .is_some_and(|place| place != places[at] && places.binary_search(&place).is_ok())
        };
        references.iter().all(is_other_row)
    };
    let span = rows[references[0].0].span();
    readings.retain(fits);
    if readings.len() > 1 {
        let offered: Vec<&str> = readings.iter().map(|&(name, _)| name).collect();
        let question = || "the dependencies are row numbers; which row is the first?".into();
        let chosen = ROW_NUMBERS.settle_among(&offered, options, span, question)?;
        readings.retain(|&(name, _)| name == chosen);
    }
    let first = readings.first().map_or(1, |&(_, first)| first);
    tasks.iter_mut().zip(places).for_each(|(task, place)| task.id = Some((first + place).to_string()));
    scanner.warn("row numbers", span, || {
        format!("dependencies are read as row numbers, with {first} for the first task")
    });
    Ok(())
}

/// The index of a row with each number that it lists. `None` if some list starts with anything else.
fn references(columns: &Columns, rows: &[Record<'_, '_>]) -> Option<Vec<(usize, usize)>> {
    let mut references = Vec::new();
    for (at, row) in rows.iter().enumerate() {
        for (_, cell) in
            row.filled_cells().filter(|(column, cell)| columns.is_link(*column) && !is_filler(&cell.text))
        {
            for item in cell.text.split(SEPARATORS).map(str::trim).filter(|item| !item.is_empty()) {
                let digits = item.split(|c: char| !c.is_ascii_digit()).next()?;
                references.push((at, digits.parse().ok()?));
            }
        }
    }
    Some(references)
}

/// How many rows lie between the first and each. Rows of empty cells count, and blank lines do not.
fn places(text: &str, rows: &[Record<'_, '_>]) -> Vec<usize> {
    let mut places = vec![0];
    for pair in rows.windows(2) {
        let between = &text[pair[0].span().end..pair[1].span().start];
        let lines = between
            .split_once('\n')
            .and_then(|(_, rest)| rest.rsplit_once('\n'))
            .map_or("", |(lines, _)| lines);
        places.push(
            places[places.len() - 1]
                + 1
                + lines.lines().filter(|line| !line.trim_matches(' ').is_empty()).count(),
        );
    }
    places
}
