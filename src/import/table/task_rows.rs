//! Where a table describes each task, and each way to do it.

use crate::graph::TaskId;
use crate::import::raw_model::{RawModel, Way};
use crate::text::csv_reader::Record;

pub struct TaskRows<'r, 'a> {
    pub own: Record<'r, 'a>,
    /// Its own row, or that of the summary whose people do it.
    pub people: Record<'r, 'a>,
    pub job: String,
    /// The rows of its second and later modes.
    pub variants: Vec<Record<'r, 'a>>,
}

/// A row that says what a task needs.
pub struct Variant<'r, 'a> {
    pub task: TaskId,
    pub way: Option<Way>,
    pub row: Record<'r, 'a>,
    pub people: Record<'r, 'a>,
}

/// One for each task, or for each of its modes where it has several.
pub fn variants<'r, 'a>(rows: &[TaskRows<'r, 'a>], raw: &mut RawModel<'a>) -> Vec<Variant<'r, 'a>> {
    let mut all = Vec::with_capacity(rows.len());
    for (task, rows) in (0..).map(TaskId).zip(rows) {
        let way = (!rows.variants.is_empty()).then(|| raw.way_numbers.push(1));
        all.push(Variant { task, way, row: rows.own, people: rows.people });
        for (&row, number) in rows.variants.iter().zip(2..) {
            let is_inherited = rows.people.span() != rows.own.span();
            let people = if is_inherited { rows.people } else { row };
            all.push(Variant { task, way: Some(raw.way_numbers.push(number)), row, people });
        }
    }
    all
}
