//! In a table with a column of modes, the rows of one task are the ways to do it.

use rustc_hash::FxHashMap;

use super::columns::{Columns, filled};
use super::roles::Role;
use super::task_rows::Variant;
use super::times::TimeReader;
use crate::graph::IdVec;
use crate::import::raw_model::{RawMode, RawModel, Way};
use crate::import::words::is_filler;
use crate::text::csv_reader::{Cell, Record};
use crate::text::diagnostic::quote;
use crate::text::{ParseError, Parsed};

/// What may differ from mode to mode.
const ROLES_OF_MODES: [Role; 13] = [
    Role::Mode,
    Role::Duration,
    Role::Unit,
    Role::Optimistic,
    Role::Likely,
    Role::Pessimistic,
    Role::RunsOn,
    Role::TimeOn,
    Role::Uses,
    Role::Assignee,
    Role::Spends,
    Role::Breaks,
    Role::Group,
];

/// The later rows of each task that has several, by the offset of its first.
pub type LaterRows<'r, 'a> = FxHashMap<usize, Vec<Record<'r, 'a>>>;

/// Leaves only each task's first row. A row that names no task belongs to the one above.
pub fn take<'r, 'a>(columns: &Columns, rows: &mut Vec<Record<'r, 'a>>) -> Parsed<LaterRows<'r, 'a>> {
    let mut later = LaterRows::default();
    let Some(mode) = columns.get(Role::Mode) else { return Ok(later) };
    let (mut kept, mut known, mut above) =
        (Vec::<Record<'r, 'a>>::new(), FxHashMap::<String, u32>::default(), None);
    let mut job = String::new();
    for &row in rows.iter() {
        let key = columns.cell(row, Role::Id).or_else(|| filled(row, columns.name));
        if let Some(cell) = columns.cell(row, Role::Job) {
            job = cell.text.into_owned();
        }
        let step = columns.step.map(|at| row.text(at)).unwrap_or_default();
        let key = key.map(|key| format!("{job}\n{step}\n{}", key.text));
        let first = key.as_ref().map_or(above, |key| known.get(key).copied());
        above = first.filter(|_| filled(row, mode).is_some());
        let Some(first) = above.map(|at| kept[at as usize]) else {
            above = Some(kept.len() as u32);
            known.extend(key.zip(above));
            kept.push(row);
            continue;
        };
        let is_shared = |at: usize| {
            columns.is_used(at) && columns.role_of(at).is_none_or(|role| !ROLES_OF_MODES.contains(&role))
        };
        let differs = |(at, cell): &(usize, Cell<'_>)| {
            is_shared(*at) && *at != columns.name && cell.text != first.text(*at) && !is_filler(&cell.text)
        };
        if let Some((_, cell)) = row.filled_cells().find(differs) {
            let message = "the modes of a task may differ only in their time and in what they need; \
                write this in its first row, and the same or nothing in the others";
            return Err(ParseError::new(cell.span, message).note("its first row is", first.span()));
        }
        later.entry(first.span().start).or_default().push(row);
    }
    *rows = kept;
    Ok(later)
}

/// Gives each mode the duration of its row, unless it has one for each machine. One that names no machine may run on any.
pub fn add_durations<'a>(
    times: &TimeReader<'_>,
    variants: &[Variant<'_, 'a>],
    raw: &mut RawModel<'a>,
) -> Parsed<()> {
    let rows: IdVec<Way, &Variant<'_, 'a>> = variants.iter().filter(|own| own.way.is_some()).collect();
    let mut has_mode = IdVec::filled(false, rows.len());
    raw.modes.iter().filter_map(|mode| mode.way).for_each(|way| has_mode[way] = true);
    for (way, own) in rows.entries().filter(|&(way, _)| !has_mode[way]) {
        raw.modes.push(RawMode {
            task: own.task,
            way: Some(way),
            machine: None,
            duration: None,
            span: own.row.span(),
        });
    }
    for mode in raw.modes.iter_mut().filter(|mode| mode.duration.is_none()) {
        let Some(own) = mode.way.map(|way| rows[way]) else { continue };
        let message =
            || format!("this mode of {} has no duration", quote(&raw.tasks[own.task.0 as usize].name));
        mode.duration = Some(times.read(own.row)?.map_err(|_| ParseError::new(own.row.span(), message()))?.0);
    }
    Ok(())
}
