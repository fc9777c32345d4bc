//! The rows of a table that are no tasks: rules, comments and sums.

use std::cell::LazyCell;

use rustc_hash::FxHashSet;

use super::columns::{Columns, is_rule};
use super::duration::{self, Convention};
use super::headers::words;
use super::needs::{SEPARATORS, is_filler};
use crate::problems::plan::records::Cell;
use crate::text::Scanner;
use crate::text::diagnostic::quote;

/// Names that mark a sum whatever it holds, in small letters and without spaces. The first may stand anywhere.
const SUM_NAMES: [&str; 6] = ["subtotal", "total", "totals", "grandtotal", "totaltime", "totalduration"];
/// Words that a task's name may hold as well as that of a sum, so the row's value decides.
const SUM_WORDS: [&str; 6] = ["total", "sum", "summe", "gesamt", "totaal", "celkem"];
const MEAN_WORDS: [&str; 3] = ["average", "avg", "mean"];
/// How far rounding may take a sum, and a mean, from the true one, as a share of it.
const SUM_TOLERANCE: f64 = 0.01;
const MEAN_TOLERANCE: f64 = 0.1;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Look {
    Task,
    PerhapsSum,
    Sum,
}

pub fn drop_asides(scanner: &mut Scanner<'_>, columns: &Columns, rows: &mut Vec<Vec<Cell<'_>>>) {
    rows.retain(|row| !is_rule(row));
    for row in rows.extract_if(.., |row| is_comment(row)) {
        scanner.warn("comment", row[0].span, || {
            format!("skipped the row {}: it is taken for a comment", quote(&row[0].text))
        });
    }
    drop_sums(scanner, columns, rows);
}

/// A database's "(3 rows)" counts as one.
fn is_comment(row: &[Cell<'_>]) -> bool {
    let text = &row[0].text;
    text.starts_with("# ") || (row.len() == 1 && text.starts_with('(') && text.ends_with(" rows)"))
}

fn drop_sums(scanner: &mut Scanner<'_>, columns: &Columns, rows: &mut Vec<Vec<Cell<'_>>>) {
    let looks = looks(columns, rows);
    if looks.iter().all(|&look| look == Look::Task) {
        return;
    }
    let (mut looks, mut total, mut count) = (looks.into_iter(), 0.0, 0.0);
    rows.retain(|row| {
        let (Some(look), Some(name)) = (looks.next(), first_cell(row)) else { return true };
        let cell = columns.duration.and_then(|column| row.get(column));
        let value = cell.and_then(|cell| duration::read(&cell.text, Convention::default()));
        let value = value.map(|duration| duration.nanos as f64);
        let is_near =
            |wanted: f64, share: f64| value.is_some_and(|own| (own - wanted).abs() <= wanted * share);
        let adds_up =
            is_near(total, SUM_TOLERANCE) || is_near(total / count, MEAN_TOLERANCE) && is_mean(name);
        let is_sum = look == Look::Sum || (look == Look::PerhapsSum && adds_up);
        if is_sum {
            scanner.warn("total", name.span, || {
                format!("skipped the row {}: it is taken for a sum, not a task", quote(&name.text))
            });
            return false;
        }
        if look == Look::PerhapsSum {
            scanner.warn("no total", name.span, || {
                format!("{} is read as a task, since it is no sum of the rows above", quote(&name.text))
            });
        }
        (total, count) = (total + value.unwrap_or(0.0), count + 1.0);
        true
    });
}

/// A sum comes last, has a sum's name or none, and is not linked to other rows as a task would be.
fn looks(columns: &Columns, rows: &[Vec<Cell<'_>>]) -> Vec<Look> {
    let mentioned = LazyCell::new(|| mentions(columns, rows));
    let (mut is_last, mut looks) = (true, vec![Look::Task; rows.len()]);
    for (at, row) in rows.iter().enumerate().skip(2).rev() {
        let Some(name) = first_cell(row) else { continue };
        let is_bare = Some(row.len() - 1) == columns.duration && row[row.len() - 1].span == name.span;
        let look = match (is_last, is_bare) {
            (true, true) => Look::Sum,
            (true, false) => look_of(&name.text),
            _ if name.text.trim_matches(['*', ':']).eq_ignore_ascii_case(SUM_NAMES[0]) => Look::Sum,
            _ => Look::Task,
        };
        let is_loose = || links(columns, row).all(is_filler) && !mentioned.contains(&*name.text);
        if look != Look::Task && (is_bare || is_loose()) {
            looks[at] = look;
        }
        is_last &= looks[at] != Look::Task;
    }
    looks
}

fn look_of(name: &str) -> Look {
    let words = words(name);
    if SUM_NAMES.contains(&&*words.concat()) && !name.contains(|c: char| c.is_ascii_digit()) {
        Look::Sum
    } else if words.iter().any(|word| SUM_WORDS.contains(&&**word) || MEAN_WORDS.contains(&&**word)) {
        Look::PerhapsSum
    } else {
        Look::Task
    }
}

fn is_mean(name: &Cell<'_>) -> bool {
    words(&name.text).iter().any(|word| MEAN_WORDS.contains(&&**word))
}

/// What the links may name: each part of a list, and the words of a part that is no row's name.
fn mentions<'r>(columns: &'r Columns, rows: &'r [Vec<Cell<'_>>]) -> FxHashSet<&'r str> {
    let names: FxHashSet<&str> = rows.iter().filter_map(|row| Some(&*row.get(columns.name)?.text)).collect();
    let bare = |text: &'r str| text.trim_matches([' ', '"', '\'', '[', ']']);
    let mut mentioned = FxHashSet::default();
    for part in rows.iter().flat_map(|row| links(columns, row)).flat_map(|list| list.split(SEPARATORS)) {
        mentioned.insert(bare(part));
        if !names.contains(bare(part)) {
            mentioned.extend(part.split(' ').map(bare));
        }
    }
    mentioned
}

fn links<'r>(columns: &'r Columns, row: &'r [Cell<'_>]) -> impl Iterator<Item = &'r str> {
    (0..row.len()).filter(|&at| columns.is_link(at)).map(|at| &*row[at].text).filter(|text| !text.is_empty())
}

fn first_cell<'r, 'a>(row: &'r [Cell<'a>]) -> Option<&'r Cell<'a>> {
    row.iter().find(|cell| !cell.text.is_empty())
}
