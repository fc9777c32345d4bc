//! Removes the rows of a table that are totals of others. A row that may be a total or a task is a question.

use std::borrow::Cow;
use std::cell::LazyCell;

use rustc_hash::FxHashSet;

use super::columns::Columns;
use super::link_suffixes::SEPARATORS;
use super::roles::Role;
use crate::import::doubts::SUMS;
use crate::import::duration::{self, Convention};
use crate::import::name_lists::whole_number;
use crate::import::words::{is_among, is_filler, lowercase_words, without_accents};
use crate::options::Settings;
use crate::text::csv_reader::Record;
use crate::text::diagnostic::quote;
use crate::text::{Parsed, Scanner};

/// A label of these, and of `COMPANIONS`, is a total's.
const TOTAL_WORDS: &str = "total totals totale totales totaal subtotal subtotaal zwischensumme gesamt gesamtdauer \
    insgesamt projektdauer projectduur celkem overall итого всего 合計 合计 总计 總計 razem totalt summa";
const COMPANIONS: &str = "grand sub of all the in time times duration length hours days weeks minutes work effort project \
    phase stage section duree duracion duracao duur du del do projet proyecto projeto";
const PROJECT_WORDS: &str = "project projet proyecto projeto";
/// Words that the name of a task may hold too.
const SUM_WORDS: &str = "sum somme suma soma som summe";
const MEAN_WORDS: &str = "average avg mean";

pub fn remove(
    scanner: &mut Scanner<'_>,
    columns: &Columns,
    options: &Settings,
    rows: &mut Vec<Record<'_, '_>>,
) -> Parsed<()> {
    let listed = LazyCell::new(|| listed_names(columns, rows));
    let value_of = |row: Record<'_, '_>| {
        Some(duration::read(&row.text(columns.get(Role::Duration)?), Convention::default())?.nanos)
    };
    let (mut is_total, mut section_start) = (vec![false; rows.len()], 0);
    for (at, &row) in rows.iter().enumerate() {
        // A total's label may stand before the column of names, which then holds a sum too.
        let is_labelled = row
            .filled_cells()
            .next()
            .is_some_and(|(at, cell)| at < columns.name && is_among(TOTAL_WORDS, &cell.text));
        let name = row
            .get(columns.name)
            .filter(|cell| !(cell.text.is_empty() || is_labelled && whole_number(&cell.text).is_some()));
        let Some(label) = name.clone().or_else(|| Some(row.filled_cells().next()?.1)) else { continue };
        let is_lone_value = name.is_none()
            && at + 1 == rows.len()
            && row.filled_cells().count() == 1
            && value_of(row).is_some();
        if !is_lone_value
            && (label.text.len() < 3 || dependency_lists(columns, row).any(|list| !is_filler(&list)))
        {
            continue;
        }
        let words: Vec<String> =
            lowercase_words(&label.text).iter().map(|word| without_accents(word)).collect();
        let has = |wanted: &str| words.iter().any(|word| is_among(wanted, word));
        let is_plain = words.iter().all(|word| is_among(TOTAL_WORDS, word) || is_among(COMPANIONS, word));
        let is_named =
            is_plain && (has(TOTAL_WORDS) || words.len() > 1 && has(PROJECT_WORDS) && at + 1 == rows.len());
        let id = columns
            .get(Role::Id)
            .map(|column| row.text(column))
            .filter(|id| !id.is_empty() && *id != label.text);
        let may_be_sum = is_named || has(TOTAL_WORDS) || has(SUM_WORDS);
        let may_be_mean = has(MEAN_WORDS) && at + 2 >= rows.len();
        if !(is_lone_value || may_be_sum || may_be_mean)
            || listed.contains(&label.text)
            || id.as_ref().is_some_and(|id| listed.contains(id))
        {
            continue;
        }
        // No sum is less than one of its parts. A total above all tasks is of those below it.
        let parts = if at == 0 { &rows[1..] } else { &rows[section_start.min(at - 1)..at] };
        let is_large =
            || value_of(row).is_none_or(|own| parts.iter().all(|&part| value_of(part) <= Some(own)));
        let question = || format!("is {} a task, or a sum of other rows?", quote(&label.text));
        is_total[at] = match rows.len() > 2 {
            false if !is_named => false,
            _ if is_lone_value || name.is_none() || is_named && id.is_none() && is_large() => true,
            _ => {
                (is_named || may_be_mean || is_large())
                    && SUMS.settle(options, label.span, question)? == "skip"
            }
        };
        section_start = at + 1;
        if is_total[at] {
            scanner.warn("total", label.span, || {
                format!("skipped the row {}: it is a sum, not a task", quote(&label.text))
            });
        }
    }
    let mut is_total = is_total.into_iter();
    rows.retain(|_| is_total.next() == Some(false));
    Ok(())
}

/// All that the lists of dependencies name: each item, and each word of an item that is no row's name.
fn listed_names<'a>(columns: &Columns, rows: &[Record<'_, 'a>]) -> FxHashSet<Cow<'a, str>> {
    const WRAPPING: [char; 5] = [' ', '"', '\'', '[', ']'];
    let names: FxHashSet<Cow<'a, str>> = rows.iter().map(|row| row.text(columns.name)).collect();
    let mut listed = FxHashSet::default();
    for list in rows.iter().flat_map(|&row| dependency_lists(columns, row)) {
        for item in list.split(SEPARATORS).map(|item| item.trim_matches(WRAPPING)) {
            let words = item.split(' ').filter(|_| !names.contains(item));
            listed.extend(words.chain([item]).map(|word| Cow::Owned(word.trim_matches(WRAPPING).to_owned())));
        }
    }
    listed
}

fn dependency_lists<'a>(columns: &Columns, row: Record<'_, 'a>) -> impl Iterator<Item = Cow<'a, str>> {
    row.filled_cells().filter(|&(column, _)| columns.is_link(column)).map(|(_, cell)| cell.text)
}
