//! Reads the kinds and the lags of a row's links from columns of their own.

use super::columns::Columns;
use super::link_suffixes::SEPARATORS;
use super::roles::Role;
use crate::import::raw_model::{RawDuration, RawLink, RawModel};
use crate::import::words::{is_among, is_filler, lowercase_words};
use crate::model::LinkKind;
use crate::model::time::{ONE, decimal};
use crate::options::Settings;
use crate::text::csv_reader::{Cell, Record};
use crate::text::{ParseError, Parsed, counted};

/// Gives the `count` links of a row what its columns say, unless a link says it itself. A cell has one value for
/// all, or one for each. `links` has those that are not plain, with their indices among the row's.
pub fn apply(
    columns: &Columns,
    row: Record<'_, '_>,
    count: usize,
    links: &mut Vec<RawLink<'static>>,
) -> Parsed<()> {
    let cell_in = |role: Role| columns.cell(row, role).filter(|cell| !is_filler(&cell.text));
    let (kind_cell, lag_cell) = (cell_in(Role::LinkKind), cell_in(Role::Lag));
    let is_zero = |cell: &Cell<'_>| !cell.text.contains(|c| ('1'..='9').contains(&c));
    let lag_cell = lag_cell.filter(|cell| !is_zero(cell));
    let max_cell = cell_in(Role::MaxLag).filter(|cell| !is_among("inf ∞ unlimited any", &cell.text));
    if let Some(cell) = max_cell.as_ref().filter(|_| count == 0 && !columns.has_one_max_lag) {
        let message =
            "this row has a longest wait, but depends on no task; it belongs in the row of the later task";
        return Err(ParseError::new(cell.span, message));
    } else if count == 0 {
        let refusal =
            |cell: Cell<'_>| Err(ParseError::new(cell.span, "this row has a lag, but depends on no task"));
        return lag_cell.map_or(Ok(()), refusal);
    } else if kind_cell.is_none() && lag_cell.is_none() && max_cell.is_none() {
        return Ok(());
    }
    let mut all: Vec<RawLink<'static>> =
        (0..count).map(|dependency| RawLink { dependency, ..RawLink::default() }).collect();
    links.drain(..).for_each(|link| all[link.dependency] = link.clone());
    if let Some(cell) = kind_cell {
        let kinds = kinds_in(&cell.text)
            .ok_or_else(|| ParseError::expected(cell.span, "a kind of link: FS, SS, FF or SF"))?;
        for (link, &(kind, lag)) in all.iter_mut().zip(for_each_link(&kinds, count, &cell)?) {
            link.kind = if link.kind == LinkKind::default() { kind } else { link.kind };
            link.lag = link.lag.take().or(lag.map(|lag| RawDuration::lag(lag, cell.span)));
        }
    }
    if let Some(cell) = lag_cell {
        let lags = times_in(columns, &cell, count)?;
        for (link, &lag) in all.iter_mut().zip(for_each_link(&lags, count, &cell)?) {
            let mut own =
                RawDuration::lag(if is_filler(lag) || lag.is_empty() { "0" } else { lag }, cell.span);
            if let Some(unit) = columns.lag_unit.filter(|_| !own.names_unit() && !lag.ends_with('%')) {
                own.text = format!("{}{}", own.text, unit.symbol).into();
            }
            link.lag = link.lag.take().or(Some(own));
        }
    }
    if let Some(cell) = max_cell {
        let waits = times_in(columns, &cell, count)?;
        for (link, &wait) in all.iter_mut().zip(for_each_link(&waits, count, &cell)?) {
            link.max_lag = (!is_filler(wait) && !wait.is_empty())
                .then(|| Box::new(columns.time(Role::MaxLag, wait, cell.span)));
        }
    }
    *links = all;
    Ok(())
}

/// Does the same for the model's last dependency, which is the only one of its row.
pub fn describe_last(columns: &Columns, row: Record<'_, '_>, raw: &mut RawModel<'_>) -> Parsed<()> {
    let (dependency, mut links) = (raw.dependencies.len() - 1, Vec::new());
    apply(columns, row, 1, &mut links)?;
    raw.links.extend(links.into_iter().map(|link| RawLink { dependency, ..link }));
    Ok(())
}

/// The times in a cell of a row with `count` links.
fn times_in<'c>(columns: &Columns, cell: &'c Cell<'_>, count: usize) -> Parsed<Vec<&'c str>> {
    // A comma is a decimal one, unless it could part the row's links: `2,0` for two is a list, and `0,5` unclear.
    let is_list = |c: char| SEPARATORS.contains(&c) && (c != ',' || count > 1 && !cell.text.contains(';'));
    let lags: Vec<&str> = cell.text.split(is_list).map(str::trim).collect();
    if columns.delimiter != b','
        && lags.len() == 2
        && !cell.text.contains([' ', ';', '|'])
        && !cell.text.ends_with(",0")
    {
        let message = "this may be one lag or two; write a fraction with a point, and two lags with a space after the comma";
        return Err(ParseError::new(cell.span, message));
    }
    Ok(lags)
}

fn for_each_link<'v, T>(
    values: &'v [T],
    count: usize,
    cell: &Cell<'_>,
) -> Parsed<impl Iterator<Item = &'v T> + use<'v, T>> {
    let expected = || format!("one value for all of the row's {}, or one for each", counted(count, "link"));
    (values.len() == 1 || values.len() == count)
        .then(|| values.iter().cycle())
        .ok_or_else(|| ParseError::expected(cell.span, expected()))
}

/// The kinds in a cell such as `SS`, `FS, FF`, `Finish-to-Start`, `PR_SS` or `SS+2`, each with the lag after it.
pub fn kinds_in(cell: &str) -> Option<Vec<(LinkKind, Option<&str>)>> {
    let kind = |item| {
        let item: &str = item;
        let lag_at = item
            .find(|c: char| c.is_ascii_digit())
            .map(|at| item[..at].trim_end_matches([' ', '+', '-']).len());
        let (name, lag) = item.split_at(lag_at.unwrap_or(item.len()));
        let initial = |word: &String| match word.as_str() {
            "start" => Some("s".to_owned()),
            "finish" | "end" => Some("f".to_owned()),
            "to" | "pr" => None,
            other => Some(other.to_owned()),
        };
        let code: String = lowercase_words(name.split('(').next()?).iter().filter_map(initial).collect();
        let lag = Some(lag.trim()).filter(|lag| !lag.is_empty());
        LinkKind::named(&code)
            .filter(|_| lag.is_none_or(|lag| lag.starts_with(['+', '-'])))
            .map(|kind| (kind, lag))
    };
    cell.split(SEPARATORS).map(kind).collect()
}

/// A lag in percent is that share of its predecessor's duration.
pub fn apply_percent_lags(raw: &mut RawModel<'_>, options: &Settings) {
    let working_time = raw.dated_working_time(options);
    for RawLink { dependency, lag, .. } in &mut raw.links {
        let share = |lag: &RawDuration<'_>| {
            let factor = decimal(lag.text.strip_suffix('%')?.trim(), ONE / 100)?;
            let duration = raw.tasks[raw.dependencies[*dependency].0.0 as usize].duration.as_ref()?;
            Some(RawDuration {
                is_negative: lag.is_negative,
                ..duration.times(factor, working_time, lag.span)?
            })
        };
        if let Some(time) = lag.as_ref().and_then(share) {
            *lag = Some(time);
        }
    }
}
