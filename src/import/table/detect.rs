//! Detects a table's delimiter and its header from its first rows.

use super::columns::{Columns, Header, Link, is_ruled_line};
use super::header_row::HeaderRow;
use super::headers::{Certainty, is_off_topic};
use super::machine_columns;
use super::roles::{Choices, Role};
use crate::import::duration::is_duration;
use crate::import::words::{lowercase_words, quote_all, tidy_name};
use crate::text::csv_reader::{DELIMITERS, Record, Records};
use crate::text::diagnostic::quote;
use crate::text::parse_error::Cause;
use crate::text::{ParseError, Reply, Span};

/// The rows of title that a table without a header may have.
const MAX_TITLE_ROWS: usize = 3;
/// A header must name this many of a task, a duration and dependencies, unless the user has chosen columns.
const MIN_SCORE: usize = 2;
const MAX_SCORE: usize = 3;

/// One way to read the first rows, and its score: how well they fit it.
type Candidate = (usize, Columns);

/// Tries every delimiter, first with a header and then without.
pub fn detect(text: &str, choices: &Choices) -> Option<Columns> {
    if choices.is_empty() {
        return best_header(text, choices).or_else(|| best(text, usize::MAX, &by_position));
    }
    // The user's choices change the roles, and not which row is the header.
    let own = detect(text, &Choices::new()).or_else(|| widest_header(text));
    let with_choices = |own: Columns| {
        let sample = Records::sample(text, own.delimiter);
        let rows: Vec<Record<'_, '_>> = sample.rows().skip(own.title_rows).collect();
        let header = (own.header != Header::Absent).then_some(rows[0]);
        let row = HeaderRow::new(header, &rows[usize::from(header.is_some())..], choices)?;
        let mut columns = row.with_defaults(&own).columns().1?;
        (columns.delimiter, columns.title_rows) = (own.delimiter, own.title_rows);
        Some(columns)
    };
    own.and_then(with_choices).or_else(|| best_header(text, choices))
}

/// The first with the highest score. Those after one that has the `most` are not made.
fn first_best(candidates: &mut dyn Iterator<Item = Candidate>, most: usize) -> Option<Candidate> {
    let mut best = candidates.next()?;
    while let Some(next) = (best.0 < most).then(|| candidates.next()).flatten() {
        best = if next.0 > best.0 { next } else { best };
    }
    Some(best)
}

fn best_header(text: &str, choices: &Choices) -> Option<Columns> {
    best(text, MAX_SCORE, &|rows| by_header(rows, choices))
}

/// Of equal scores, the first delimiter wins.
fn best(text: &str, most: usize, method: &dyn Fn(&[Record<'_, '_>]) -> Option<Candidate>) -> Option<Columns> {
    let mut candidates = DELIMITERS.into_iter().filter_map(|delimiter| {
        let (score, mut columns) = method(&Records::sample(text, delimiter).rows().collect::<Vec<_>>())?;
        columns.delimiter = delimiter;
        Some((score, columns))
    });
    first_best(&mut candidates, most).map(|(_, columns)| columns)
}

/// Takes the first row with the highest score as the header.
fn by_header(rows: &[Record<'_, '_>], choices: &Choices) -> Option<Candidate> {
    let with_header_at = |at: usize| {
        // Under a wrong delimiter every row is one cell, which cannot name two roles.
        let is_narrow = choices.is_empty() && rows[at..].iter().take(2).all(|row| row.len() == 1);
        (!is_narrow && may_be_header(rows[at])).then_some(())?;
        let (score, columns) = HeaderRow::new(Some(rows[at]), &rows[at + 1..], choices)?.columns();
        let mut columns = columns.filter(|_| score >= MIN_SCORE || !choices.is_empty())?;
        columns.title_rows = at;
        Some((score, columns))
    };
    first_best(&mut (0..rows.len()).filter_map(with_header_at), MAX_SCORE)
}

fn may_be_header(row: Record<'_, '_>) -> bool {
    !row.cells().any(|cell| is_duration(&cell.text))
}

/// Takes the columns as task, duration and dependencies. The score is the number of rows that fit that.
fn by_position(rows: &[Record<'_, '_>]) -> Option<Candidate> {
    let is_title = |row: &&Record<'_, '_>| {
        row.filled_cells().count() == 1 && row.text(row.len() - 1).contains(char::is_alphabetic)
    };
    let is_comment = |row: &&Record<'_, '_>| {
        row.text(0) == "#" && row.len() == 1 || row.text(0).starts_with("# ") && may_be_header(**row)
    };
    let comments = rows.iter().take_while(is_comment).count();
    let title_rows = comments + rows[comments..].iter().take(MAX_TITLE_ROWS).take_while(is_title).count();
    let first = *rows.get(title_rows)?;
    let (name, filled) = (first.filled_cells().next()?.0, first.filled_cells().count());
    // Three cells without a digit are a header, in words that are not known.
    let has_header =
        filled == 3 && !first.cells().any(|cell| cell.text.contains(|c: char| c.is_ascii_digit()));
    if has_header && is_off_topic(&lowercase_words(&first.text(name + 1))) {
        return None;
    }
    let score = rows[title_rows..].iter().filter(|row| is_duration(&row.text(name + 1))).count();
    // Decimal commas must not be taken for the delimiter of a table that has another.
    let has_other_delimiter = rows.iter().all(|row| row.text(0).contains([';', '\t']));
    let has_unknown_header = !has_header && may_be_header(first);
    let is_table = score > 0
        && !has_other_delimiter
        && !has_unknown_header
        && filled > 1
        && 2 * score + 1 >= rows.len() - title_rows;
    let mut columns = Columns::of_width(name + 3);
    (columns.title_rows, columns.name) = (title_rows, name);
    columns.set(Role::Duration, Some((name + 1, Certainty::Guessed)));
    if has_header {
        columns.header = Header::Present;
        columns.titles = (0..name + 3).map(|at| tidy_name(&first.text(at))).collect();
    } else {
        columns.links[name + 2] = Some(Link::Predecessors);
    }
    is_table.then_some((score, columns))
}

/// Any table, with as many of its roles as are known: its header is its first row with the most cells.
pub fn widest_header(text: &str) -> Option<Columns> {
    best(text, usize::MAX, &|rows| {
        let filled = |at: &usize| rows[*at].filled_cells().count();
        let at = (0..rows.len().min(MAX_TITLE_ROWS + 1)).rev().max_by_key(filled)?;
        let below = rows[at + 1..].iter().find(|&&row| !is_ruled_line(row))?;
        (filled(&at) > 1 && below.len() > 1).then_some(())?;
        let header = Some(rows[at]).filter(|&row| may_be_header(row));
        let (_, columns) =
            HeaderRow::new(header, &rows[at + usize::from(header.is_some())..], &Choices::new())?.columns();
        let mut columns = columns?;
        columns.title_rows = at;
        Some((filled(&at), columns))
    })
}

/// The error for a text that is a table, but whose columns `detect` has not found. `start` is the table's offset.
pub fn unknown_columns(text: &str, start: usize, choices: &Choices) -> Option<ParseError> {
    let columns =
        widest_header(&text[start..]).filter(|own| own.header != Header::Absent || !choices.is_empty())?;
    let sample = Records::sample(&text[start..], columns.delimiter);
    let header = sample.rows().nth(columns.title_rows)?;
    let is_missing = |choice: &(&String, &String)| {
        HeaderRow::new(Some(header), &[], &Choices::from([(choice.0.clone(), choice.1.clone())])).is_none()
    };
    let titles = quote_all(header.filled_cells().map(|(_, cell)| cell.text));
    let role = if columns.first_time_column().is_some()
        && columns.certainty(Role::Duration) != Some(Certainty::Guessed)
    {
        Role::Name
    } else {
        Role::Duration
    };
    let message = match choices.iter().find(is_missing) {
        Some((role, title)) => {
            format!("the table has no column {} for the role {role}; it has {titles}", quote(title))
        }
        None => {
            let role = role.name();
            format!(
                "no column is known to hold the {role}, among {titles}; choose it, or put the table under \
                the headers task, duration and depends_on"
            )
        }
    };
    let span = header.span();
    let error =
        ParseError::because(Span::new(start + span.start, start + span.end), Cause::UnknownColumns(message));
    let likely = if role == Role::Name { Some(columns.name) } else { columns.get(role) };
    let reply = |&at: &usize| {
        Reply::new(format!("{} is the {}", columns.label(at), role.name()), columns.flags(role, at))
    };
    let rows: Vec<Record<'_, '_>> = sample.rows().skip(columns.title_rows + 1).collect();
    let of_machines =
        if role == Role::Duration { machine_columns::replies(&columns, &rows) } else { Vec::new() };
    let replies = likely
        .iter()
        .chain(&columns.rivals)
        .map(reply)
        .chain(of_machines)
        .filter(|_| !choices.iter().any(|choice| is_missing(&choice)))
        .collect();
    Some(error.with_replies(replies))
}
