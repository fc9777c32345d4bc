//! The figures of a schedule. The first is its headline.

use super::super::check::Checker;
use super::super::listing::Listing;
use super::calendar::{TaskDates, extent};
use super::outline::{is_elapsed, whole_duration};
use crate::model::time::{Nanos, nanos_of};
use crate::model::{Feature, Model};
use crate::report;
use crate::view::Fact;

/// The dates of a plan, in place of its lengths.
fn dated(model: &Model, all: &TaskDates, makespan: Nanos) -> Option<Vec<Fact>> {
    let dates = model.dates()?;
    let (start, end) = extent(dates, all);
    let length = Fact::new("Duration", model.format_between(dates.time_at(start).min(makespan), makespan));
    Some(vec![Fact::new("Finish", dates.spoken(end)), Fact::new("Start", dates.spoken(start)), length])
}

fn lengths(model: &Model, makespan: Nanos, longest_path: i64) -> Vec<Fact> {
    let note = Some(match model.machines.is_empty() {
        _ if model.features().has(Feature::Releases) => {
            "The longest chain of dependencies, from its release date on."
        }
        _ if model.is_project() => "The longest chain of dependencies. No number of people beats it.",
        true => "The longest chain of dependencies. No number of machines beats it.",
        false => "The longest chain of dependencies, with every task on its fastest machine.",
    });
    vec![
        Fact::new(if model.is_project() { "Duration" } else { "Makespan" }, model.format_time(makespan)),
        Fact { note, ..Fact::new("Critical path", model.format_ticks(longest_path)) },
    ]
}

pub fn facts(
    (model, unchanged): (&Model, &Model),
    machine_count: u32,
    (schedule, checker): (&Listing, &Checker<'_>),
    dates: Option<&TaskDates>,
    longest_path: i64,
) -> Vec<Fact> {
    let (makespan, written) = (model.scale.snap(schedule.makespan().max(0)), model.as_written());
    let mut facts = dates
        .and_then(|all| dated(model, all, makespan))
        .unwrap_or_else(|| lengths(model, makespan, longest_path));
    let worked = model.tasks.ids().filter(|&task| !is_elapsed(model, task));
    let work = worked.map(|task| whole_duration(model, unchanged, task)).sum();
    facts.push(Fact::new("Total work", written.format_time(work)));
    if let Some(time) = report::predicted(model, machine_count) {
        let note = Some("How long the build tool itself would take, in its own order and with its overhead.");
        facts.insert(1, Fact { note, ..Fact::new("Predicted", model.format_time(time)) });
    }
    let name = model.objective_name();
    if !model.side.setups.is_empty() && name != "set-up time" {
        let total = (0..schedule.runs.len()).map(|run| checker.setup_before(run)).sum();
        facts.insert(1, Fact::new("Set-up time", model.format_time(total)));
    }
    if !model.objective.is_makespan() && name != "makespan" {
        let value = Fact::new(name, model.format_value(nanos_of(checker.value())));
        // A project's lateness is told by its deadlines.
        match model.is_project() || dates.is_some() {
            false => facts.insert(0, value),
            true if !name.ends_with("tardiness") => facts.insert(1, value),
            true => {}
        }
    }
    facts
}

/// Such as "finishes on Fri 12 Mar 2027, and misses 1 of 2 deadlines".
#[cfg(feature = "cli")]
pub fn finish_in_words(model: &Model, listing: &Listing) -> Option<String> {
    let (dates, schedule) = (model.dates()?, listing.schedule(model));
    let all = listing.dates(model)?;
    let dated = || model.side.jobs.iter().filter(|job| job.due.is_some());
    let deadlines =
        match (dated().filter(|job| job.tardiness(job.end(&schedule)) > 0).count(), dated().count()) {
            (_, 0) => String::new(),
            (0, 1) => ", and meets its deadline".into(),
            (_, 1) => ", and misses its deadline".into(),
            (0, all) => format!(", and meets its {all} deadlines"),
            (missed, all) => format!(", and misses {missed} of {all} deadlines"),
        };
    Some(format!("finishes on {}{deadlines}", dates.spoken(extent(dates, &all).1)))
}
