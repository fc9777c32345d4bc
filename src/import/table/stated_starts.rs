//! Asks about a column of starts where it says more than the dependencies do: when a task that needs no other starts.

use super::columns::Columns;
use super::roles::Role;
use crate::graph::Id;
use crate::import::dates::is_date;
use crate::import::doubts::STARTS;
use crate::import::duration::is_duration;
use crate::import::raw_model::RawModel;
use crate::options::Settings;
use crate::text::Parsed;
use crate::text::csv_reader::Record;
use crate::text::diagnostic::quote;

/// `rows` has one for each task.
pub fn settle(
    columns: &Columns,
    rows: &[Record<'_, '_>],
    raw: &RawModel<'_>,
    options: &Settings,
) -> Parsed<()> {
    let Some(column) = columns.titled(Role::Start) else { return Ok(()) };
    let mut is_first = vec![true; raw.tasks.len()];
    raw.dependencies.iter().for_each(|(_, to)| is_first[to.index()] = false);
    let start = |at: usize| {
        Some((at, rows[at].get(column).filter(|cell| is_date(&cell.text) || is_duration(&cell.text))?))
    };
    let mut starts = (0..rows.len()).filter(|&at| is_first[at]).filter_map(start);
    let Some((at, first)) = starts.next() else { return Ok(()) };
    let Some((other, cell)) = starts.find(|(_, cell)| cell.text != first.text) else { return Ok(()) };
    let question = || {
        format!(
            "{} and {} depend on nothing but have different starts, and fixed starts cannot be planned with yet; add the \
            dependencies that explain them, or plan without them",
            quote(&raw.tasks[at].name),
            quote(&raw.tasks[other].name)
        )
    };
    STARTS.settle(options, cell.span, question).map(drop)
}
