//! Imports a single-mode project of ProGen/max (Schwindt, 1995), the `.sch` files.
//!
//! Each link has a lag from one start to the other, and a negative one is a longest wait. Tasks are named by their
//! numbers from 0, the two dummies included.

use super::importer::{Importer, Recognition};
use super::number_rows::{NumberRows, require_within, task};
use super::patterson::{add_demand, read_capacities};
use super::raw_model::{RawDuration, RawLink, RawModel};
use super::unsupported::refusal;
use crate::graph::{Id, TaskId};
use crate::model::{LinkKind, MAX_TASKS, ResourceId};
use crate::options::{InputFormat, Settings};
use crate::text::{Count, ParseError, Parsed, Row, Scanner};

pub const IMPORTER: Importer = Importer {
    format: InputFormat::ProGenMax,
    description: "a ProGen/max project",
    recognition: Recognition::ByMarks(is_progen_max),
    read,
};

/// Its second row is the first dummy: 0, one mode, its successors, and their lags in brackets.
fn is_progen_max(text: &str) -> bool {
    let is_dummy = |row: Row<'_>| {
        row.take(2).map(|word| word.text).eq(["0", "1"]) && row.text.trim_end().ends_with("0]")
    };
    Scanner::new(text).nth(1).is_some_and(is_dummy)
}

fn read<'a>(scanner: &mut Scanner<'a>, _: &Settings) -> Parsed<RawModel<'a>> {
    let (text, mut rows, mut raw) = (scanner.text(), NumberRows::new(scanner.text()), RawModel::default());
    let mut header = rows.header("the numbers of tasks and resources")?;
    let (real, renewable) = (header.count_of("tasks")?, header.count_of("resources")?);
    let tasks = Count {
        value: require_within(real.number(), 0, MAX_TASKS.max - 2, "a number of tasks")? + 2,
        ..real
    };
    let mut row_of = |id: TaskId| {
        let mut row = rows.row_of(&tasks, id.index())?;
        let number = row.number("a task's number")?;
        require_within(number, id.index(), id.index(), "the next task's number,")?;
        match row.number("the number of modes")? {
            modes if modes.value == 1 => Ok((number, row)),
            modes => Err(refusal(
                modes.span,
                "a ProGen/max project with several modes, whose lags by mode are not modelled",
            )),
        }
    };
    for id in TaskId::range(tasks.value) {
        let (_, mut row) = row_of(id)?;
        let (successors, first) = (row.count_of("successors")?, raw.dependencies.len());
        for index in 0..successors.value {
            let successor = row.item(&successors, index)?.number("a successor")?;
            raw.dependencies
                .push((id, TaskId::new(require_within(successor, 0, tasks.value - 1, "a task")?)));
        }
        for dependency in first..raw.dependencies.len() {
            let word = row.word("a lag in brackets")?;
            let lag = word.text.strip_prefix('[').and_then(|inner| inner.strip_suffix(']'));
            let lag = lag.ok_or_else(|| ParseError::expected(word.span, "a lag in brackets, such as [3]"))?;
            let (kind, lag) = (LinkKind::StartToStart, Some(RawDuration::lag(lag, word.span)));
            raw.links.push(RawLink { dependency, kind, lag, ..RawLink::default() });
            raw.check_details(word.span)?;
        }
        row.end()?;
    }
    let mut demands = Vec::new();
    for id in TaskId::range(tasks.value) {
        let (number, mut row) = row_of(id)?;
        raw.tasks.push(task(text, id.0.to_string(), number.span, Some(row.number("a duration")?)));
        demands.push(row);
    }
    let resources = demands[0].count();
    if resources > 0 {
        let mut row = rows.header("the capacities")?;
        read_capacities(
            &mut raw,
            &mut row,
            renewable.value.min(resources),
            resources.saturating_sub(renewable.value),
        )?;
        row.end()?;
    }
    for (id, mut row) in TaskId::range(tasks.value).zip(demands) {
        ResourceId::range(resources)
            .try_for_each(|resource| add_demand(&mut raw, (id, None), resource, row.number("a demand")?))?;
        row.end()?;
    }
    rows.finish(scanner, &tasks)?;
    raw.side.allows_cycles = true;
    Ok(raw)
}
