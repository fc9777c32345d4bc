//! A valid schedule as a graph: the links, plus an edge from each task to the next on its machine, and to those
//! that take over its resources.

use crate::model::{Link, Model};
use crate::problems::UNLIMITED;
use crate::problems::plan::check::Checker;
use crate::problems::plan::listing::Listing;
use crate::timing::Floats;

/// The edges that are no links. Where there are machines to spare, the order on each means nothing.
pub fn turns(model: &Model, machine_count: u32, schedule: &Listing, checker: &Checker<'_>) -> Vec<Link> {
    let (runs, setup) = (&schedule.runs, |run: usize| model.scale.ticks(checker.setup_before(run)));
    let has_order =
        machine_count != UNLIMITED || !model.machines.is_empty() || model.features().tell_machines_apart();
    let on_machines = checker.previous_on_machine.iter().enumerate().take_while(|_| has_order);
    on_machines
        .filter_map(|(run, &previous)| Some((previous?, run, setup(run))))
        .chain(checker.usage.handovers.iter().map(|&(first, second)| (first, second, 0)))
        .map(|(first, second, lag)| Link { lag, ..Link::plain(runs[first].task, runs[second].task) })
        .collect()
}

/// The floats in this schedule, where the graph tells them.
pub fn floats(
    model: &Model,
    machine_count: u32,
    schedule: &Listing,
    checker: &Checker<'_>,
) -> Option<Floats> {
    model.floats_in(&schedule.schedule(model), &turns(model, machine_count, schedule, checker))
}
