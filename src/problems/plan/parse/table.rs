//! Reads a table: CSV, TSV, pasted cells or Markdown.

use std::cell::OnceCell;

use super::columns::{Columns, Header, is_rule};
use super::needs::Directory;
use super::{Entry, Source, quote_all, tidy_name};
use crate::graph::{Id, TaskId};
use crate::problems::plan::edit::Site;
use crate::problems::plan::records::{Cell, Records, span_of};
use crate::text::diagnostic::quote;
use crate::text::{Flaw, Parsed, Scanner, Span};

/// What spreadsheets call the rows that add up others. All but the first kind come last.
const SUMS: [&str; 9] =
    ["subtotal", "total", "totals", "grand total", "total time", "total duration", "sum", "average", "mean"];

pub fn read<'a>(scanner: &mut Scanner<'a>) -> Parsed<Source<'a>> {
    let text = scanner.text();
    let columns = Columns::find(text).ok_or_else(|| {
        let expected = "DOT, WfFormat JSON, or a table with a task, its duration and its dependencies, \
            parted by commas, semicolons or tabs, in that order or under the headers task, duration and depends_on";
        Flaw::expected(scanner.peek().map(|row| row.span()).unwrap_or_default(), expected)
    })?;
    let mut rows = Records::new(text, columns.delimiter).collect::<Parsed<Vec<_>>>()?;
    let above: Vec<_> =
        rows.drain(..columns.titles + usize::from(columns.header != Header::Absent)).collect();
    describe(scanner, &columns, &above);
    rows.retain(|row| !is_rule(row));
    drop_sums(scanner, &columns, &mut rows);

    let entries = rows.iter().map(|row| entry(&columns, row)).collect::<Parsed<Vec<_>>>()?;
    let directory = Directory::new(text, &entries)?;
    let mut edges = Vec::new();
    for (task, row) in TaskId::range(rows.len()).zip(&rows) {
        for (column, cell) in row.iter().enumerate() {
            // A list that is not quoted runs on into further cells.
            let column = column.min(columns.width - 1);
            if columns.needs.contains(&column) {
                edges.extend(directory.tasks_in(scanner, cell)?.into_iter().map(|need| (need, task)));
            } else if columns.needed_by.contains(&column) {
                edges.extend(directory.tasks_in(scanner, cell)?.into_iter().map(|user| (task, user)));
            }
        }
    }
    Ok(Source { entries, edges, unit: columns.unit, delimiter: Some(columns.delimiter) })
}

fn entry<'a>(columns: &Columns, row: &[Cell<'a>]) -> Parsed<Entry<'a>> {
    let place = |column: usize| row.get(column).map_or(Span::at(span_of(row).end), |cell| cell.span);
    let filled = |column: usize| row.get(column).filter(|cell| !cell.text.is_empty());
    let name = filled(columns.name).or(columns.id.and_then(filled));
    let name = name.ok_or_else(|| Flaw::new(place(columns.name), "this row has no task name"))?;
    let last = columns.width - 1;
    if row.len() > columns.width && !columns.needs.contains(&last) && !columns.needed_by.contains(&last) {
        let expected =
            format!("{} cells as in the header (put a list or a decimal comma in quotes)", columns.width);
        return Err(Flaw::expected(span_of(&row[columns.width..]), expected));
    }
    let duration = match columns.duration {
        Some(column) => {
            let missing = || format!("{} has no duration; write 0 if it takes no time", quote(&name.text));
            Some(filled(column).cloned().ok_or_else(|| Flaw::new(place(column), missing()))?)
        }
        None if name.text.starts_with("```") => return Err(Flaw::expected(name.span, "a task")),
        None => None,
    };
    Ok(Entry {
        name: tidy_name(&name.text),
        id: columns.id.and_then(filled).map(|cell| tidy_name(&cell.text)),
        span: name.span,
        site: duration.as_ref().map_or(Site::Nowhere, |cell| Site::Cell(cell.span)),
        duration,
    })
}

/// Says what is skipped, guessed or ignored in the rows `above` the tasks.
fn describe(scanner: &mut Scanner<'_>, columns: &Columns, above: &[Vec<Cell<'_>>]) {
    let text = scanner.text();
    let (titles, header) = above.split_at(columns.titles);
    if let Some(first) = titles.first() {
        let titles = titles.iter().map(|row| span_of(row)).map(|span| &text[span.start..span.end]);
        scanner.warn("title", span_of(first), || format!("skipped {} above the table", quote_all(titles)));
    }
    let [header] = header else { return };
    let title = |column: Option<usize>| {
        column.and_then(|at| header.get(at)).map_or("none".into(), |cell| quote(&cell.text))
    };
    if columns.header == Header::Guessed {
        let (role, links) = match columns.needs.is_empty() && !columns.needed_by.is_empty() {
            true => ("needed by", &columns.needed_by),
            false => ("dependencies", &columns.needs),
        };
        scanner.warn("header", span_of(header), || {
            format!(
                "this header is not a usual one; the columns are taken as task: {}, duration: {}, {role}: {}",
                title(Some(columns.name)),
                title(columns.duration),
                title(links.first().copied())
            )
        });
    }
    let ignored: Vec<&Cell<'_>> = (0..header.len())
        .filter(|&at| !columns.is_used(at))
        .map(|at| &header[at])
        .filter(|cell| !cell.text.is_empty())
        .collect();
    if let Some(first) = ignored.first() {
        let is_unlinked = columns.needs.is_empty() && columns.needed_by.is_empty();
        let hint = if is_unlinked {
            "; no column is called \"depends on\", so the tasks are independent"
        } else {
            ""
        };
        scanner.warn("ignored", first.span, || {
            format!(
                "the model ignores these columns: {}{hint}",
                quote_all(ignored.iter().map(|cell| &*cell.text))
            )
        });
    }
}

/// Takes away the rows with a name such as "Total", unless they are linked to others as a task would be.
fn drop_sums(scanner: &mut Scanner<'_>, columns: &Columns, rows: &mut Vec<Vec<Cell<'_>>>) {
    let is_link = |column: usize| {
        columns.needs.contains(&column) || columns.needed_by.contains(&column) || column >= columns.width
    };
    let links = |row: &[Cell<'_>]| -> String {
        (0..row.len()).filter(|&at| is_link(at)).map(|at| row[at].text.to_ascii_lowercase()).collect()
    };
    let mentioned = OnceCell::new();
    let (mut is_last, mut sums) = (true, vec![None; rows.len()]);
    for (at, row) in rows.iter().enumerate().skip(2).rev() {
        let Some(name) = row.iter().find(|cell| !cell.text.is_empty()) else { continue };
        let kind = SUMS.iter().position(|sum| sum.eq_ignore_ascii_case(name.text.trim_end_matches(':')));
        let find_mentions = || {
            let all: Vec<String> = rows.iter().map(|row| links(row)).collect();
            SUMS.map(|sum| all.iter().any(|links| links.contains(sum)))
        };
        let is_sum = kind.is_some_and(|kind| {
            (is_last || kind == 0) && links(row).is_empty() && !mentioned.get_or_init(find_mentions)[kind]
        });
        sums[at] = is_sum.then(|| name.clone());
        is_last &= is_sum;
    }
    let mut is_task = sums.iter().map(Option::is_none);
    rows.retain(|_| is_task.next() == Some(true));
    for name in sums.iter().flatten() {
        scanner.warn("total", name.span, || {
            format!("skipped the row {}: it is taken for a sum, not a task", quote(&name.text))
        });
    }
}
