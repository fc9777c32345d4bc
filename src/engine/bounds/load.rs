//! The load bound with heads and tails, for each resource and for each set of machines that some task is held to.

use super::{HeadsAndTails, preemptive};
use crate::engine::project::Project;
use crate::graph::{Grouped, Id, MachineId, TaskId};
use crate::model::Demand;

/// The sets of several machines that are tried, beyond the set of all. Each takes a pass over all modes.
const MAX_MACHINE_SETS: usize = 16;

pub fn bound(project: &Project, paths: &HeadsAndTails) -> i64 {
    let work = |task: TaskId, amount: i64| (task, i128::from(project.durations[task]) * i128::from(amount));
    let certain = project.tasks().flat_map(|task| {
        let count = project.demands[task].len() + usize::from(project.mode_count(task) == 1);
        let held = project.holdings(task, project.mode(task, 0)).take(count);
        held.map(move |Demand { resource, amount }| (resource, work(task, amount)))
    });
    let by_resource = Grouped::new(project.capacities.len(), certain);
    let of_resources = project
        .capacities
        .entries()
        .map(|(resource, &capacity)| preemptive::bound(&by_resource[resource], capacity, paths));

    let of_set = |machines: Vec<MachineId>| {
        let is_held_to_set = |&task: &TaskId| {
            machines.len() == project.machine_count()
                || project.modes_of(task).all(|mode| machines.binary_search(&mode.machine).is_ok())
        };
        let tasks: Vec<_> = project.tasks().filter(is_held_to_set).map(|task| work(task, 1)).collect();
        let capacity = machines.iter().map(|&machine| project.capacities[project.resource_of(machine)]).sum();
        preemptive::bound(&tasks, capacity, paths)
    };
    of_resources.chain(machine_sets(project).into_iter().map(of_set)).max().unwrap_or(0)
}

/// Each is sorted.
fn machine_sets(project: &Project) -> Vec<Vec<MachineId>> {
    let mut sets = Vec::from_iter(
        (project.machine_count() > 1).then(|| MachineId::range(project.machine_count()).collect()),
    );
    for task in project.tasks().filter(|&task| project.machine_count() > 1 && project.modes[task].len() > 1) {
        let mut set: Vec<MachineId> = project.modes[task].iter().map(|mode| mode.machine).collect();
        set.sort_unstable();
        set.dedup();
        if sets.len() > MAX_MACHINE_SETS {
            break;
        } else if !sets.contains(&set) {
            sets.push(set);
        }
    }
    sets
}
