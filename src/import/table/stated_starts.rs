//! Lets a task that needs no other keep the start that its row gives it.

use super::columns::{Columns, filled};
use super::date_columns::DateReader;
use super::roles::Role;
use crate::graph::{Id, TaskId};
use crate::import::duration::{self, Convention};
use crate::import::raw_model::{RawDuration, RawModel};
use crate::import::words::is_filler;
use crate::model::Limit;
use crate::model::time::SECONDS;
use crate::text::Parsed;
use crate::text::csv_reader::Record;

/// `rows` has one for each task. Those that start with the plan are not held, so that they move with its start.
pub fn keep(
    columns: &Columns,
    dates: &DateReader<'_>,
    rows: &[Record<'_, '_>],
    raw: &mut RawModel<'_>,
) -> Parsed<()> {
    let Some(column) = columns.titled(Role::Start) else { return Ok(()) };
    let mut is_first = vec![true; raw.tasks.len()];
    raw.dependencies.iter().for_each(|(_, to)| is_first[to.index()] = false);
    let cell =
        |task: TaskId| Some((task, filled(rows[task.index()], column).filter(|own| !is_filler(&own.text))?));
    let cells =
        Vec::from_iter(TaskId::range(rows.len()).filter(|task| is_first[task.index()]).filter_map(cell));
    if let Some((day, time)) =
        raw.project.calendar.start.filter(|_| cells.iter().any(|own| dates.moment(&own.1.text).is_some()))
    {
        for (task, cell) in cells {
            let date = dates.required(&cell, false)?;
            if date > day + time.unwrap_or(0) {
                let time = raw.add_date(date);
                raw.side.limits.push((task, Limit::EarliestStart, time));
            }
        }
        return Ok(());
    }
    let read =
        |text: &str| duration::read(text, Convention { clock_in_hours: true, ..Convention::default() });
    let earliest = cells.iter().filter_map(|(_, cell)| Some(read(&cell.text)?.nanos)).min().unwrap_or(0);
    for (task, cell) in cells {
        if let Some(own) = read(&cell.text).filter(|own| own.nanos > earliest) {
            let time =
                RawDuration::computed(own.nanos - earliest, own.has_unit.then_some(SECONDS), cell.span);
            raw.side.limits.push((task, Limit::EarliestStart, raw.side.times.push(time)));
        }
    }
    Ok(())
}
