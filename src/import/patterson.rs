//! Imports a project in the format of Patterson (1984), the `.rcp` files.
//!
//! The numbers of tasks and resources come first, then the capacities. A task is its duration, its demands, and
//! the number of its successors with those. Tasks are named by their numbers, from 1.

use super::importer::{Importer, Recognition};
use super::number_rows::{NumberRows, require_within, task};
use super::raw_model::{RawDemand, RawModel, Way};
use crate::graph::{Id, TaskId};
use crate::model::{MAX_AMOUNT, ResourceId};
use crate::options::{InputFormat, Settings};
use crate::text::{Number, Parsed, Row, Scanner};

pub const IMPORTER: Importer = Importer {
    format: InputFormat::Patterson,
    description: "a Patterson project",
    recognition: Recognition::ByReading,
    read,
};

fn read<'a>(scanner: &mut Scanner<'a>, _: &Settings) -> Parsed<RawModel<'a>> {
    let (text, mut rows, mut raw) = (scanner.text(), NumberRows::new(scanner.text()), RawModel::default());
    let mut header = rows.header("the numbers of tasks and resources")?;
    let (tasks, resources) = (header.count_of("tasks")?, header.count_of("resources")?);
    header.end()?;
    if resources.value > 0 {
        let mut row = rows.header("the capacities")?;
        read_capacities(&mut raw, &mut row, resources.value, 0)?;
        row.end()?;
    }
    for id in TaskId::range(tasks.value) {
        rows.begin_item(&tasks, id.index())?;
        let duration = rows.number("a duration")?;
        raw.tasks.push(task(text, (id.0 + 1).to_string(), duration.span, Some(duration)));
        for resource in ResourceId::range(resources.value) {
            raw.is_unusual |= rows.is_row_done();
            add_demand(&mut raw, (id, None), resource, rows.number("a demand")?)?;
        }
        raw.is_unusual |= rows.is_row_done();
        for _ in 0..require_within(
            rows.number("the number of successors")?,
            0,
            tasks.value,
            "a number of successors",
        )? {
            add_successor(&mut raw, id, rows.number("a successor")?, tasks.value)?;
        }
        rows.end_item()?;
    }
    rows.finish(scanner, &tasks)?;
    Ok(raw)
}

/// As in PSPLIB, the renewable resources are `R1`, `R2` and so on, and the budgets after them `N1` and `N2`.
pub fn read_capacities(
    raw: &mut RawModel<'_>,
    row: &mut Row<'_>,
    renewable: usize,
    budgets: usize,
) -> Parsed<()> {
    for (letter, number) in (1..=renewable).map(|own| ('R', own)).chain((1..=budgets).map(|own| ('N', own))) {
        let capacity = row.number("a capacity")?;
        let resource = raw.resources.intern(&format!("{letter}{number}"), capacity.span)?;
        raw.side.budgets.extend((letter == 'N').then_some(ResourceId(resource)));
        raw.capacities.push(require_within(capacity, 0, MAX_AMOUNT as usize, "a capacity")? as i64);
    }
    Ok(())
}

pub fn add_demand(
    raw: &mut RawModel<'_>,
    (task, way): (TaskId, Option<Way>),
    resource: ResourceId,
    Number { value, span }: Number,
) -> Parsed<()> {
    raw.demands.extend((value > 0).then_some(RawDemand { task, way, resource, amount: value, span }));
    raw.check_details(span)
}

pub fn add_successor(raw: &mut RawModel<'_>, task: TaskId, successor: Number, tasks: usize) -> Parsed<()> {
    raw.dependencies.push((task, TaskId::new(require_within(successor, 1, tasks, "a task")? - 1)));
    raw.check_details(successor.span)
}
