//! Reads the rows of a project plan: its outline, and each row's own dates, progress, estimates and calendar.

use super::columns::Columns;
use super::project_cells::{complete, counts_percent, is_late};
use super::roles::Role;
use super::summaries::Hierarchy;
use super::times::TimeReader;
use crate::graph::{Id, TaskId};
use crate::import::capacities::find;
use crate::import::raw_model::RawModel;
use crate::import::words::{is_among, is_filler, tidy_name};
use crate::model::time::ONE;
use crate::model::{Row, RowLink};
use crate::options::Settings;
use crate::text::csv_reader::Record;
use crate::text::{ParseError, Parsed};

/// `rows` has one for each of the model's tasks, among which the summaries still are.
pub fn read(
    columns: &Columns,
    times: &TimeReader<'_>,
    (rows, hierarchy): (&[Record<'_, '_>], Option<&Hierarchy>),
    raw: &mut RawModel<'_>,
    options: &Settings,
) -> Parsed<()> {
    let has_more = [Role::Complete, Role::Remaining, Role::ActualEnd, Role::Optimistic, Role::Constraint]
        .iter()
        .any(|&role| columns.get(role).is_some());
    if hierarchy.is_none() && !has_more && !raw.is_dated(options) {
        return Ok(());
    }
    let order = hierarchy.map_or_else(|| TaskId::range(rows.len()).collect(), |own| own.order().to_vec());
    let (mut place, in_percent) = (vec![0; rows.len()], counts_percent(columns, rows));
    for (index, task) in (0..).zip(order) {
        place[task.index()] = index;
        let (row, parent) =
            (rows[task.index()], hierarchy.and_then(|own| own.parent(task)).map(|own| place[own.index()]));
        let is_summary_done = parent.is_some_and(|own| raw.project.rows[own as usize].complete == ONE);
        let is_named = |text: &str| !is_filler(text) && !is_among("standard default", text);
        let calendar = columns.cell(row, Role::Calendar).and_then(|cell| {
            let unknown = || {
                ParseError::new(
                    cell.span,
                    "no line above the table describes this calendar, as \"# calendar: NAME=mon-sat\" would",
                )
            };
            let known = find(&raw.project.calendar.names, &tidy_name(&cell.text));
            (known.is_some() || is_named(&cell.text)).then(|| known.ok_or_else(unknown))
        });
        let [began, ended] = [Role::ActualStart, Role::ActualEnd].map(|role| times.dates.date(row, role));
        let without_days_of_others = times.calendar_of(row, &mut raw.project.calendar)?;
        raw.project.rows.push(Row {
            name: raw.tasks[task.index()].name.clone(),
            parent,
            task: hierarchy.map_or(Some(task), |own| own.task_of(task)),
            start: began.or(times.dates.date(row, Role::Start)),
            // The planned end of a task that began on another day tells nothing.
            end: ended.or(times
                .dates
                .date(row, Role::End)
                .filter(|_| began.is_none() || began == times.dates.date(row, Role::Start))),
            deadline: times.dates.date(row, Role::Due),
            complete: match (columns.cell(row, Role::Complete), times.share_done(row)?) {
                _ if ended.is_some() => ONE,
                (_, Some(share)) if share > 0 => share,
                (None, _) if is_summary_done => ONE,
                _ => complete(columns, row, in_percent, options)?,
            },
            is_late: is_late(columns, row)
                || parent.is_some_and(|own| raw.project.rows[own as usize].is_late),
            estimate: times.estimate(row)?,
            calendar: calendar.transpose()?.or(without_days_of_others),
            ..Row::default()
        });
    }
    let mut typed = raw.links.iter().peekable();
    for (index, &(from, to)) in raw.dependencies.iter().enumerate().filter(|_| hierarchy.is_some()) {
        let link = typed.next_if(|link| link.dependency == index);
        let (kind, lag) =
            (link.map(|own| own.kind).unwrap_or_default(), link.and_then(|own| own.lag.clone()));
        let link =
            RowLink { from: place[from.index()], to: place[to.index()], kind, lag: 0, is_elapsed: false };
        if hierarchy.is_some_and(|own| !own.are_nested(from, to)) {
            raw.project.links.push((link, lag.map(|lag| raw.side.times.push(lag))));
        }
    }
    Ok(())
}
