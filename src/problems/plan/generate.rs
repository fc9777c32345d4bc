//! Generates `plan` inputs: tables in the shapes that task graphs have, and one shape for each extension of them.

use super::editable::{EditableInput, Entry, Format, Need};
use crate::graph::distinct_by;
use crate::model::time::{Nanos, ONE};
use crate::model::{LinkKind, Resource};
use crate::problems::boundary::distinct_below;
use crate::problems::{Settings, StressSpec};
use crate::search::Rng;

/// A seed chooses among the first seven, which are plain tables. The others must be asked for.
pub const SHAPES: &[&str] = &[
    "random",
    "layers",
    "chain",
    "diamond",
    "fan",
    "ties",
    "fractions",
    "lags",
    "machines",
    "resources",
    "mixed",
    "delays",
    "jobshop",
    "flexible",
    "project",
    "due",
    "setups",
    "breaks",
    "modes",
    "waits",
    "shop",
];
pub const MAX_SIZE: usize = 100_000;

/// How far back a task looks for what it needs, so that large graphs are deep as well as wide.
const REACH: usize = 200;

fn name(index: usize) -> String {
    format!("t{}", index + 1)
}

pub fn stress_spec(_: &Settings) -> StressSpec {
    StressSpec { seeded_shapes: 7, ..StressSpec::default() }
}

pub fn generate(rng: &mut Rng, size: usize, shape: &str) -> String {
    if let Some(table) = super::generate_shop::generate(rng, size, shape) {
        return table;
    }
    let mut input = EditableInput::table(task_graph(rng, size, shape));
    let names = |names: &[&str]| names.iter().map(|&name| name.to_owned()).collect::<Vec<_>>();
    if matches!(shape, "lags" | "mixed") {
        for need in input.entries.iter_mut().flat_map(|entry| &mut entry.needs) {
            (need.kind, need.lag) =
                (rng.pick(&LinkKind::ALL), whole(rng, -5, 10) * Nanos::from(rng.chance(0.7)));
        }
    }
    if matches!(shape, "machines" | "mixed") {
        input.machines = names(&["saw", "lathe", "mill", "press"]);
        input.entries.iter_mut().for_each(|entry| add_modes(rng, entry, 4, 3));
    }
    match shape {
        // A table cannot state capacities, so every demand is 1, which the default capacity allows.
        "resources" | "mixed" => add_demands(rng, &mut input, names(&["crane", "crew", "dock"]), 1),
        "project" => {
            input.format = Format::Patterson;
            add_demands(rng, &mut input, names(&["R1", "R2", "R3", "R4"]), 10);
        }
        "delays" => {
            input.format = Format::Dot;
            input
                .entries
                .iter_mut()
                .flat_map(|entry| &mut entry.needs)
                .for_each(|need| need.delay = whole(rng, 1, 30));
        }
        "jobshop" | "flexible" => make_job_shop(rng, &mut input, shape == "flexible"),
        _ => {}
    }
    input.write()
}

fn whole(rng: &mut Rng, low: i64, high: i64) -> Nanos {
    Nanos::from(rng.within(low..=high)) * ONE
}

fn add_modes(rng: &mut Rng, entry: &mut Entry, machines: usize, most: usize) {
    let count = 1 + rng.below(most.min(machines));
    entry.modes = distinct_below(rng, count, machines)
        .into_iter()
        .map(|machine| (machine, whole(rng, 1, 30)))
        .collect();
    entry.duration = entry.modes.iter().map(|mode| mode.1).min().unwrap_or(entry.duration);
}

fn add_demands(rng: &mut Rng, input: &mut EditableInput, names: Vec<String>, most: i64) {
    input.resources = names
        .into_iter()
        .map(|name| Resource { name, capacity: rng.within(most..=2 * most - 1), parts: 1 })
        .collect();
    for entry in &mut input.entries {
        let count = rng.below(input.resources.len());
        let resources = distinct_below(rng, count, input.resources.len());
        entry.demands = resources.into_iter().map(|resource| (resource, rng.within(1..=most))).collect();
    }
}

/// Whole jobs, each of which visits every machine once unless it is flexible.
fn make_job_shop(rng: &mut Rng, input: &mut EditableInput, is_flexible: bool) {
    let machines = input.entries.len().isqrt().min(20);
    input.format = if is_flexible { Format::FlexibleJobShop } else { Format::JobShop };
    input.entries.truncate(input.entries.len() / machines * machines);
    for (job, entries) in (0..).zip(input.entries.chunks_mut(machines)) {
        let mut route: Vec<usize> = (0..machines).collect();
        // A row that opens with 0 cannot pass for another format.
        rng.shuffle(&mut route[usize::from(job == 0)..]);
        for (entry, machine) in entries.iter_mut().zip(route) {
            (entry.job, entry.modes) = (job, vec![(machine, entry.duration)]);
            if is_flexible {
                add_modes(rng, entry, machines, 3);
            }
        }
    }
}

fn task_graph(rng: &mut Rng, size: usize, shape: &str) -> Vec<Entry> {
    let width = 2 * size.isqrt();
    let entries: Vec<Entry> = (0..size)
        .map(|index| {
            let needs = distinct_by(&needs(rng, index, size, width, shape), &|need| need as i64);
            let duration = match shape {
                "ties" => Nanos::from(rng.within(1..=2)) * ONE,
                "fractions" if rng.chance(0.2) => 0,
                "fractions" => Nanos::from(rng.within(1..=999)) * ONE / 100,
                _ => Nanos::from(rng.within(1..=30)) * ONE,
            };
            let needs = needs.into_iter().map(|task| Need { task, ..Need::default() }).collect();
            Entry { name: name(index), duration, needs, ..Entry::default() }
        })
        .collect();
    // A task may come before what it needs.
    if rng.chance(0.3) { shuffled(rng, entries) } else { entries }
}

fn shuffled(rng: &mut Rng, entries: Vec<Entry>) -> Vec<Entry> {
    let mut numbered: Vec<(usize, Entry)> = entries.into_iter().enumerate().collect();
    rng.shuffle(&mut numbered);
    let mut places = vec![0; numbered.len()];
    numbered.iter().enumerate().for_each(|(place, &(old, _))| places[old] = place);
    numbered
        .iter_mut()
        .flat_map(|(_, entry)| &mut entry.needs)
        .for_each(|need| need.task = places[need.task]);
    numbered.into_iter().map(|(_, entry)| entry).collect()
}

/// Some of the tasks before `index`. `width` is that of a layer.
fn needs(rng: &mut Rng, index: usize, size: usize, width: usize, shape: &str) -> Vec<usize> {
    let layer = index - index % width;
    match shape {
        _ if index == 0 => Vec::new(),
        "layers" if layer == 0 => Vec::new(),
        "layers" => (0..=rng.below(3)).map(|_| layer - 1 - rng.below(width)).collect(),
        "chain" => rng.chance(0.8).then(|| index - 1).into_iter().collect(),
        "diamond" if index == layer => (index - width..index).collect(),
        "diamond" => vec![layer],
        "fan" if index + 1 == size => (0..index).collect(),
        "fan" => vec![0],
        _ => (0..rng.below(3)).map(|_| index - 1 - rng.below(index.min(REACH))).collect(),
    }
}
