//! Removes the rows of a table that are not tasks: ruled lines, comments, totals and the rows of other tables.

use super::columns::{Columns, is_ruled_line};
use super::headers::{key_of, meaning};
use super::preamble::settle_stray_line;
use super::roles::Role;
use super::totals;
use crate::import::dates::is_date;
use crate::import::doubts::{HASH, SECOND_TABLE};
use crate::import::duration::is_duration;
use crate::import::terms::{Term, term_of};
use crate::import::words::{is_among, lowercase_words};
use crate::options::Settings;
use crate::text::csv_reader::Record;
use crate::text::diagnostic::quote;
use crate::text::paste::is_output_heading;
use crate::text::{Parsed, Scanner};

/// How the headers of a table of people or resources start.
const PEOPLE_HEADERS: &str = "resource ressource recurso role person member team email rate";

pub fn remove(
    scanner: &mut Scanner<'_>,
    columns: &Columns,
    header: Option<Record<'_, '_>>,
    options: &Settings,
    rows: &mut Vec<Record<'_, '_>>,
) -> Parsed<()> {
    remove_frame(header, rows);
    let mut kept = Vec::with_capacity(rows.len());
    for &row in rows.iter() {
        match row.get(0).filter(|cell| cell.text.starts_with("# ")) {
            Some(first) if is_comment(columns, row, options)? => {
                settle_stray_line(&first, options)?;
                scanner.warn("comment", first.span, || format!("skipped the comment {}", quote(&first.text)))
            }
            _ => kept.push(row),
        }
    }
    *rows = kept;
    if let Some(at) = second_table(scanner.text(), columns, rows) {
        let matters = |title: &str| {
            meaning(title).is_some_and(|own| matches!(own.role, Role::Duration | Role::Predecessors))
                || term_of(title)
                    .is_some_and(|term| !matches!(term, Term::Harmless | Term::Shared | Term::Category))
        };
        let below_title = &rows[at + usize::from(rows[at].filled_cells().count() == 1)..];
        let other_header = below_title[0];
        if starts_changeovers(below_title) {
            SECOND_TABLE.settle(options, other_header.span(), || {
                "only one table is read, and this second one seems to hold set-ups; \
                give each task its own in a column \"setup\", or use the JSON model for set-ups by pair"
                    .into()
            })?;
        }
        // The first column names the rows, whatever it is called.
        if let Some((_, title)) = other_header.filled_cells().skip(1).find(|(_, cell)| matters(&cell.text)) {
            SECOND_TABLE.settle(options, title.span, || {
                format!(
                    "only one table is read, and this second one has a column {} that may change the answer",
                    quote(&title.text)
                )
            })?;
        }
        scanner.notice(rows[at].span(), "skipped the rows from here on: they are a second table".into());
        rows.truncate(at);
    }
    // Such rows belong to notes, or to a longer table at the side.
    rows.retain(|row| row.filled_cells().any(|(column, _)| columns.is_used(column)));
    totals::remove(scanner, columns, options, rows)
}

/// Removes ruled lines, repeats of the header with the titles above them, and a database's "(3 rows)".
pub fn remove_frame(header: Option<Record<'_, '_>>, rows: &mut Vec<Record<'_, '_>>) {
    let is_header = |row: &Record<'_, '_>| {
        header.is_some_and(|header| {
            row.len() == header.len() && (0..row.len()).all(|at| row.text(at) == header.text(at))
        })
    };
    let is_frame = |at: usize| {
        let (row, is_lone) = (rows[at], || rows[at].filled_cells().count() == 1);
        let is_count = || row.len() == 1 && row.text(0).starts_with('(') && row.text(0).ends_with(" rows)");
        is_ruled_line(row)
            || is_header(&row)
            || is_count()
            || rows.get(at + 1).is_some_and(is_header) && is_lone()
    };
    *rows = (0..rows.len()).filter(|&at| !is_frame(at)).map(|at| rows[at]).collect();
}

/// A row that starts with `# ` and has a duration may be a task that was commented out, or one with such a name.
fn is_comment(columns: &Columns, row: Record<'_, '_>, options: &Settings) -> Parsed<bool> {
    let is_time = |text: &str| is_duration(text) || is_date(text);
    let may_be_task = columns.first_time_column().map_or(row.len() > 1, |column| is_time(&row.text(column)));
    let question = || format!("is {} a task, or a comment?", quote(&row.text(0)));
    Ok(!may_be_task || HASH.settle(options, row.span(), question)? == "skip")
}

/// Whether the first row is a header such as `from,to,setup`, or that of a matrix, whose columns are named as its rows.
pub fn starts_changeovers(rows: &[Record<'_, '_>]) -> bool {
    let [header, next, ..] = rows else { return false };
    let titles = || header.filled_cells().map(|(_, cell)| cell.text);
    if titles().any(|title| is_duration(&title) || is_date(&title))
        || !next.cells().any(|cell| is_duration(&cell.text))
    {
        return false;
    }
    let has = |words: &str| {
        titles().any(|title| lowercase_words(&title).first().is_some_and(|word| is_among(words, word)))
    };
    let has_setup = titles().any(|title| term_of(&title) == Some(Term::Setup));
    let is_list = has("from von") && has("to nach") || has("family from to") && has_setup;
    let is_matrix = header.filled_cells().filter(|(at, _)| *at > 0).count() > 1
        && (1..3).all(|at| rows.iter().skip(1).take(header.len()).any(|row| row.text(0) == header.text(at)));
    is_matrix || is_list && titles().count() > 1
}

/// The row at which a second table starts: after an empty row, with a header or with a title above one.
pub fn second_table(text: &str, columns: &Columns, rows: &[Record<'_, '_>]) -> Option<usize> {
    let follows_gap =
        |&at: &usize| text[rows[at - 1].span().end..rows[at].span().start].matches('\n').nth(1).is_some();
    let is_header = |row: &Record<'_, '_>| {
        let is_known = |title: &str| {
            meaning(title).is_some()
                || PEOPLE_HEADERS.split(' ').any(|known| key_of(title).starts_with(known))
        };
        let cells = || row.filled_cells().map(|(_, cell)| cell.text);
        // A summary row has no duration either, and its owner may be called "Team".
        let is_under_people = |(column, _): (usize, _)| {
            column == columns.name || columns.role_of(column) == Some(Role::Assignee)
        };
        cells().count() > 1
            && !cells().any(|text| is_duration(&text) || is_date(&text) || text.contains('='))
            && cells().any(|text| is_known(&text))
            && (is_known(&row.text(columns.name)) || !row.filled_cells().all(is_under_people))
    };
    // The output under its heading is taken from a paste elsewhere.
    let is_title = |row: Record<'_, '_>| row.filled_cells().count() == 1 && !is_output_heading(&row.text(0));
    let has_header =
        |rows: &[Record<'_, '_>]| rows.first().is_some_and(is_header) || starts_changeovers(rows);
    let starts_table =
        |&at: &usize| has_header(&rows[at..]) || is_title(rows[at]) && has_header(&rows[at + 1..]);
    (1..rows.len()).filter(|_| columns.first_time_column().is_some()).filter(follows_gap).find(starts_table)
}
