//! Converts a model with named machines, resources, lags or delays into a `Project`.

use crate::model::{Link, Model};
use crate::timing::{Machines, Project};

/// `machines` counts only where the model names none.
pub fn project_of(model: &Model, machines: u32) -> Project {
    let machines = match model.machines.is_empty() {
        true => Machines::Identical(machines),
        false => Machines::Named(
            model.machines.iter().map(|machine| machine.capacity).collect(),
            model.modes.clone(),
        ),
    };
    let links: Vec<Link> = model.network().all_links().collect();
    let capacities: Vec<i64> = model.resources.iter().map(|resource| resource.capacity).collect();
    Project::new(&model.durations, &links, machines, &capacities, &model.demands)
}
