//! Asks about what a table says in a place where it would have no effect: the needs of a summary, and the rules of
//! machines where there are none.

use super::columns::{Columns, filled};
use super::goals::Summary;
use super::roles::Role;
use super::task_rows::TaskRows;
use crate::graph::Id;
use crate::import::doubts::SUMMARY_NEEDS;
use crate::import::raw_model::RawModel;
use crate::import::words::{is_filler, yes_or_no_mark};
use crate::options::Settings;
use crate::text::csv_reader::{Cell, Record};
use crate::text::diagnostic::quote;
use crate::text::{ParseError, Parsed, Reply};

/// The cells of a row that only a task can have, each with its column and its role.
pub fn cells<'a>(columns: &Columns, row: Record<'_, 'a>) -> Vec<(usize, Role, Cell<'a>)> {
    let single = [Role::RunsOn, Role::Family, Role::Breaks, Role::Pauses];
    let single = single.into_iter().filter_map(|role| Some((columns.get(role)?, role)));
    let cell = |(at, role): (usize, Role)| {
        let cell = filled(row, at).filter(|cell| !is_filler(&cell.text) && cell.text != "0")?;
        let is_idle = role == Role::Pauses && yes_or_no_mark(&cell.text) == Some(false);
        (role != Role::Assignee && !is_idle).then_some((at, role, cell))
    };
    single.chain(columns.needs.iter().copied()).filter_map(cell).collect()
}

/// A summary's cell is a question, unless its tasks say the same, or each has a value in place of it.
pub fn settle_summary(
    columns: &Columns,
    summary: &Summary<'_, '_>,
    has_modes: bool,
    rows: &[TaskRows<'_, '_>],
    options: &Settings,
) -> Parsed<()> {
    let ask = |span, what: &str| {
        SUMMARY_NEEDS.settle(options, span, || {
            let name = quote(&summary.name);
            format!(
                "{name} is a summary, and only a task can have {what}; move that to its tasks, or skip it?"
            )
        })
    };
    if has_modes {
        ask(summary.row.span(), "modes")?;
    }
    for (at, role, cell) in cells(columns, summary.row) {
        let mut below = summary.tasks.iter().map(|task| rows[task.index()].own.text(at));
        let is_covered = match role {
            Role::Breaks | Role::Uses | Role::Spends => below.all(|text| text == cell.text),
            _ => below.all(|text| !text.is_empty()),
        };
        if !is_covered {
            ask(cell.span, &format!("{} under {}", quote(&cell.text), columns.label(at)))?;
        }
    }
    Ok(())
}

/// Set-ups and one order hold on machines. Where tasks wait only for people or resources, those may be meant.
pub fn settle_stations(columns: &Columns, raw: &RawModel<'_>, options: &Settings) -> Parsed<()> {
    let held = || raw.demands.iter().filter(|own| !raw.side.budgets.contains(&own.resource));
    let has_machines =
        !raw.machines.names.is_empty() || options.machines.is_some() || raw.machine_count.is_some();
    let mut stations = columns.needs.iter().filter(|(_, role)| matches!(role, Role::Assignee | Role::Uses));
    let (false, Some(first), Some(&(column, _))) = (has_machines, held().next(), stations.next()) else {
        return Ok(());
    };
    let mut setups = raw.side.setups.iter().filter_map(|&(.., time)| Some(&raw.side.times[time?]));
    let setup = setups.find(|time| time.text.contains(|c| ('1'..='9').contains(&c)));
    let (span, rule) = match setup {
        Some(time) => (time.span, "a set-up"),
        None if options.same_order && raw.side.jobs.iter().any(|job| job.tasks.len() > 1) => {
            (first.span, "\"same order\"")
        }
        None => return Ok(()),
    };
    let (label, mut replies) = (columns.label(column), Vec::new());
    // In a column of machines, several names would be a choice.
    let is_single = held().zip(held().skip(1)).all(|(a, b)| (a.task, a.way) != (b.task, b.way));
    if is_single && stations.next().is_none() {
        replies.push(Reply::new(format!("{label} holds the machines"), columns.flags(Role::RunsOn, column)));
    }
    if let Some(at) = setup.and(columns.get(Role::Setup)) {
        let flags = [("column", "setup=".to_owned())].into_iter().chain(columns.flags(Role::Ignored, at));
        replies.push(Reply::new("Plan without the set-ups", flags));
    }
    let message = format!(
        "{rule} holds only on machines, and not for those under {label}; name the machine of each task"
    );
    Err(ParseError::question(span, message, replies))
}
