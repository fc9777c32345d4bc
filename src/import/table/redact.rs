//! Writes a table again without what should not leave the user's hands: the columns that are skipped, a second table,
//! and the hidden rows and columns of a sheet. All else keeps its text and its line.

use std::borrow::Cow;

use super::columns::{Columns, Header};
use super::detect::{detect, widest_header};
use super::non_task_rows::{remove_frame, second_table};
use super::preamble::{is_project, table_start};
use super::roles::{Choices, Role};
use super::skipped_columns::survey;
use crate::import::doubts::{HIDDEN_COLUMNS, HIDDEN_ROWS, SPANS};
use crate::import::words::quote_all;
use crate::options::Settings;
use crate::text::csv_reader::{Cell, MAX_ROWS, Record, Records};
use crate::text::line_index::LineIndex;
use crate::text::{Parsed, Span, counted};

pub struct Redacted {
    pub text: String,
    /// The user's choices, for the columns that are left.
    pub columns: Choices,
    /// What was taken out, in words.
    pub left_out: Vec<String>,
}

/// The table without its skipped columns; `None` if the normalized text is no table. Unless the table `is_read`
/// without an error or a question, the columns that may yet get a role stay.
pub fn without_skipped(text: &str, options: &Settings, is_read: bool) -> Option<Redacted> {
    let (preamble, text) = text.split_at(table_start(text));
    let columns = columns_of(text, options)?;
    let records = Records::read(text, columns.delimiter, MAX_ROWS);
    let (_, header, mut rows) = columns.split(&records);
    remove_frame(header, &mut rows);
    let end = second_table(text, &columns, &rows).filter(|_| is_read);
    let mut is_needed = needed(&columns, header, &rows[..end.unwrap_or(rows.len())], !is_read);
    if SPANS.assumed(options).is_some() {
        [Role::Start, Role::End]
            .into_iter()
            .filter_map(|role| columns.titled(role))
            .for_each(|at| is_needed[at] = true);
    }
    // The lines above a project's table say what its column of calendars means.
    columns
        .titled(Role::Calendar)
        .filter(|_| is_project(preamble))
        .into_iter()
        .for_each(|at| is_needed[at] = true);
    let mut is_filled = vec![false; columns.width()];
    let filled = rows.iter().chain(&header).flat_map(|row| row.filled_cells());
    filled.filter(|&(at, _)| at < columns.width()).for_each(|(at, _)| is_filled[at] = true);
    let dropped: Vec<usize> = (0..columns.width()).filter(|&at| is_filled[at] && !is_needed[at]).collect();

    let renumbered = |wanted: &str| {
        let at = columns.find(wanted)?;
        let number = || (1 + at - dropped.partition_point(|&other| other < at)).to_string();
        (!dropped.contains(&at))
            .then(|| if wanted.trim() == (at + 1).to_string() { number() } else { wanted.into() })
    };
    let choice = |(role, wanted): (&String, &String)| {
        let kept: Vec<String> = wanted.lines().filter_map(renumbered).collect();
        (wanted.is_empty() || !kept.is_empty()).then(|| (role.clone(), kept.join("\n")))
    };
    let cut = end.and_then(|at| text[..rows[at].span().start].rfind('\n')).map_or(text.len(), |at| at + 1);
    let titles = dropped.iter().map(|&at| columns.label(at));
    // In a row with too many cells or an open quote, skipped cells are out of their columns.
    let is_shifted = |row: &&Record<'_, '_>| row.len() > columns.width() && columns.link(row.len()).is_none();
    let shifted: Vec<Span> =
        rows.iter().filter(is_shifted).filter_map(|row| Some(row.span_from(*dropped.first()?))).collect();
    let masked = |cell: &Cell<'_>| {
        let next = shifted.get(shifted.partition_point(|span| span.end < cell.span.end));
        next.is_some_and(|span| span.start <= cell.span.start).then(|| "…".to_owned())
    };
    let unread = records.rows().last().filter(|_| records.error.is_some()).map(|row| row.span().end);
    let kept = rewrite(&text[..unread.unwrap_or(cut)], columns.delimiter, &dropped, &|_| true, &masked);
    // `collect` would bring a sort of its own into the wasm module.
    let mut choices = Choices::new();
    choices.extend(options.columns.iter().filter_map(choice));
    Some(Redacted {
        text: preamble.to_owned() + &kept + unread.map_or("", |_| "\n\"…\n"),
        columns: choices,
        left_out: titles.chain(end.map(|_| "a second table".into())).collect(),
    })
}

/// The table with an apostrophe before each cell that a spreadsheet would run as a formula. It reads the same.
#[cfg(feature = "cli")]
pub fn with_guards(text: &str, options: &Settings) -> Option<String> {
    use crate::import::duration::is_duration;
    use crate::text::csv_writer::{guard_formula, unguard_formula};

    let guarded = |cell: &Cell<'_>| {
        let is_inert = cell.text.bytes().all(|byte| b"-:".contains(&byte))
            || is_duration(cell.text.trim_start_matches('-'));
        let own = guard_formula(&unguard_formula(&cell.text));
        (!is_inert && own != cell.text).then(|| format!("\"{}\"", own.replace('"', "\"\"")))
    };
    let (preamble, text) = text.split_at(table_start(text));
    Some(preamble.to_owned() + &rewrite(text, columns_of(text, options)?.delimiter, &[], &|_| true, &guarded))
}

/// A sheet's CSV without its hidden cells. Hidden rows, and hidden columns that could change the answer, are a question.
/// `lines` has those on which the hidden rows start, from 1. Both lists rise.
pub fn without_hidden(csv: &str, lines: &[u32], hidden: &[u32], options: &Settings) -> Parsed<String> {
    let (index, (preamble, csv)) = (LineIndex::new(csv), csv.split_at(table_start(csv)));
    let records = Records::read(csv, b',', MAX_ROWS);
    let is_hidden =
        |row: Record<'_, '_>| lines.binary_search(&index.line_at(preamble.len() + row.span().start)).is_ok();
    let question = || {
        format!("this sheet has {}; is what is hidden part of the plan?", counted(lines.len(), "hidden row"))
    };
    let skips_rows = !lines.is_empty() && HIDDEN_ROWS.settle(options, Span::default(), question)? == "skip";

    let mut dropped: Vec<usize> = hidden.iter().map(|&column| column as usize).collect();
    if let Some(columns) =
        detect(csv, &options.columns).filter(|own| own.delimiter == b',' && !hidden.is_empty())
    {
        let (_, header, rows) = columns.split(&records);
        let is_needed = needed(&columns, header, &rows, true);
        let matters =
            |at: &usize| is_needed.get(*at) == Some(&true) && columns.role_of(*at) != Some(Role::Group);
        let titles = quote_all(
            dropped.iter().filter(|at| matters(at) && **at < columns.width()).map(|&at| columns.key(at)),
        );
        let question =
            || format!("these hidden columns could change the answer: {titles}; are they part of the plan?");
        if !titles.is_empty() && HIDDEN_COLUMNS.settle(options, Span::default(), question)? == "read" {
            dropped.retain(|at| !matters(at));
        }
    }
    // An emptied column keeps its place, so that a choice by number means the same before and after.
    let kept = rewrite(csv, b',', &[], &|row| !(skips_rows && is_hidden(row)), &|_| None);
    let records = Records::read(&kept, b',', MAX_ROWS);
    let cells = records.rows().flat_map(|row| dropped.iter().map_while(move |&at| row.get(at)));
    let (mut text, mut copied) = (preamble.to_owned(), 0);
    for Cell { span, .. } in cells {
        text += &kept[std::mem::replace(&mut copied, span.end)..span.start];
    }
    Ok(text + &kept[copied..])
}

fn columns_of(text: &str, options: &Settings) -> Option<Columns> {
    detect(text, &options.columns).or_else(|| widest_header(text).filter(|own| own.header != Header::Absent))
}

/// Whether each column is read, or with `is_open` may yet be.
fn needed(
    columns: &Columns,
    header: Option<Record<'_, '_>>,
    rows: &[Record<'_, '_>],
    is_open: bool,
) -> Vec<bool> {
    let mut is_needed: Vec<bool> = (0..columns.width()).map(|at| columns.is_used(at)).collect();
    let concerned =
        survey(columns, header, rows).into_iter().filter(|own| own.concern.is_some()).map(|own| own.column);
    let dates = [Role::Start, Role::End].into_iter().filter_map(|role| columns.titled(role));
    concerned
        .chain(dates)
        .chain(columns.rivals.iter().copied())
        .filter(|_| is_open)
        .for_each(|at| is_needed[at] = true);
    is_needed
}

/// Copies a table without the `dropped` columns, which rise. A row that is not kept is left empty, and `replace` may
/// give a cell another text.
fn rewrite(
    text: &str,
    delimiter: u8,
    dropped: &[usize],
    is_kept: &dyn Fn(Record<'_, '_>) -> bool,
    replace: &dyn Fn(&Cell<'_>) -> Option<String>,
) -> String {
    let (records, delimiter) = (Records::read(text, delimiter, MAX_ROWS), char::from(delimiter));
    let (mut copy, mut copied) = (String::with_capacity(text.len()), 0);
    for row in records.rows() {
        let mut cells: Vec<Cow<'_, str>> = Vec::new();
        for (at, cell) in row.cells().enumerate() {
            // The spaces before a cell may be its indentation.
            let start = text[..cell.span.start].trim_end_matches(' ').len();
            if at == 0 {
                copy += &text[copied..start];
            }
            copied = cell.span.end;
            if is_kept(row) && dropped.binary_search(&at).is_err() {
                let indented = |own: String| (text[start..cell.span.start].to_owned() + &own).into();
                cells.push(replace(&cell).map_or(text[start..cell.span.end].into(), indented));
            }
        }
        let rest = text[copied..].split('\n').next().unwrap_or_default();
        copied += rest.len();
        let empty_cells = rest
            .matches(delimiter)
            .count()
            .saturating_sub(dropped.iter().filter(|&&at| at >= row.len()).count());
        // An empty row keeps a delimiter, so that it counts where dependencies are row numbers.
        cells.resize((cells.len() + empty_cells).max(if cells.is_empty() { 2 } else { 0 }), "".into());
        copy += &cells.join(delimiter.encode_utf8(&mut [0; 4]) as &str);
    }
    copy + &text[copied..]
}
