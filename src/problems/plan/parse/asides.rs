//! The rows of a table that are no tasks: rules, comments and sums.

use std::cell::OnceCell;

use super::columns::{Columns, is_rule};
use crate::problems::plan::records::Cell;
use crate::text::Scanner;
use crate::text::diagnostic::quote;

/// What spreadsheets call the rows that add up others. All but the first kind come last.
const SUMS: [&str; 9] =
    ["subtotal", "total", "totals", "grand total", "total time", "total duration", "sum", "average", "mean"];

pub fn drop_asides(scanner: &mut Scanner<'_>, columns: &Columns, rows: &mut Vec<Vec<Cell<'_>>>) {
    rows.retain(|row| !is_rule(row));
    for row in rows.extract_if(.., |row| row[0].text.starts_with("# ")) {
        scanner.warn("comment", row[0].span, || {
            format!("skipped the row {}: it is taken for a comment", quote(&row[0].text))
        });
    }
    drop_sums(scanner, columns, rows);
}

/// Takes away the rows with a name such as "Total", unless they are linked to others as a task would be,
/// and the last rows if they hold a duration and nothing else.
fn drop_sums(scanner: &mut Scanner<'_>, columns: &Columns, rows: &mut Vec<Vec<Cell<'_>>>) {
    let links = |row: &[Cell<'_>]| -> String {
        (0..row.len()).filter(|&at| columns.is_link(at)).map(|at| row[at].text.to_ascii_lowercase()).collect()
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
        let is_bare = Some(row.len() - 1) == columns.duration && row[row.len() - 1].span == name.span;
        let is_sum = (is_last && is_bare)
            || kind.is_some_and(|kind| {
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
