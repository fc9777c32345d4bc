//! Imports a graph of the Standard Task Graph Set (Tobita and Kasahara, 2002), the `.stg` files.
//!
//! The number of tasks comes first, without the two dummies. A task is its number, from 0, its duration, and
//! the number of its predecessors with those. With communication costs, each predecessor and its cost follow on
//! a row of their own.

use super::doubts::about_unread_delays;
use super::importer::{Importer, Recognition};
use super::number_rows::{NumberRows, as_duration, require_within, task};
use super::raw_model::{RawLink, RawModel};
use crate::graph::{Id, TaskId};
use crate::model::MAX_DEPENDENCIES;
use crate::options::{InputFormat, Settings};
use crate::text::{Count, Parsed, Scanner};

pub const IMPORTER: Importer = Importer {
    format: InputFormat::Stg,
    description: "an STG task graph",
    recognition: Recognition::ByReading,
    read,
};

fn read<'a>(scanner: &mut Scanner<'a>, options: &Settings) -> Parsed<RawModel<'a>> {
    let (text, mut rows, mut raw) = (scanner.text(), NumberRows::new(scanner.text()), RawModel::default());
    let mut header = rows.header("the number of tasks")?;
    let declared = header.count_of("tasks")?;
    header.end()?;
    let tasks = Count { value: declared.value + 2, what: "tasks and dummies", ..declared };
    for id in TaskId::range(tasks.value) {
        rows.begin_item(&tasks, id.index())?;
        let number = rows.number("a task's number")?;
        require_within(number, id.index(), id.index(), "the next task's number,")?;
        raw.tasks.push(task(text, id.0.to_string(), number.span, Some(rows.number("a duration")?)));
        let count = require_within(
            rows.number("the number of predecessors")?,
            0,
            tasks.value,
            "a number of predecessors",
        )?;
        let has_costs = rows.is_row_done();
        for _ in 0..count {
            let predecessor = rows.number("a predecessor")?;
            raw.dependencies
                .push((TaskId::new(require_within(predecessor, 0, tasks.value - 1, "a task")?), id));
            MAX_DEPENDENCIES.check(raw.dependencies.len(), predecessor.span)?;
            if !has_costs {
                continue;
            }
            let cost = rows.number("a communication cost")?;
            if options.delays {
                let dependency = raw.dependencies.len() - 1;
                raw.links.push(RawLink {
                    dependency,
                    max_lag: None,
                    delay: Some(Box::new(as_duration(text, cost))),
                    ..RawLink::default()
                });
                raw.check_details(cost.span)?;
            } else if !raw.has_delays {
                raw.question = about_unread_delays(options, cost.span, "the costs in this file").err();
            }
            raw.has_delays = true;
        }
        rows.end_item()?;
    }
    rows.finish(scanner, &tasks)?;
    Ok(raw)
}
