//! The lanes of the Gantt chart, and the load of each resource under them.

use super::super::listing::{Listing, first_free_lanes};
use super::super::usage::users;
use crate::graph::{Grouped, Id, MachineId};
use crate::model::time::Nanos;
use crate::model::{Model, Resource, ResourceId};
use crate::problems::UNLIMITED;
use crate::view::{Lane, ResourceUse};

/// Identical machines that are never used get a lane up to this many, and so do those of a pool.
const IDLE_LANES: u32 = 16;

/// The machine of each lane, rising, and the lane of each run. A pool has a lane for each of its machines.
pub fn lane_machines(model: &Model, machine_count: u32, schedule: &Listing) -> (Vec<MachineId>, Vec<u32>) {
    let runs = &schedule.runs;
    if model.machines.is_empty() {
        let idle = if machine_count == UNLIMITED { 1 } else { machine_count.min(IDLE_LANES) };
        let mut machines: Vec<u32> = runs.iter().map(|run| run.machine.0).chain(0..idle).collect();
        machines.sort_unstable();
        machines.dedup();
        let lane_of = runs
            .iter()
            .map(|run| machines.partition_point(|&machine| machine < run.machine.0) as u32)
            .collect();
        return (machines.into_iter().map(MachineId).collect(), lane_of);
    }
    let by_machine = Grouped::new(
        model.machines.len(),
        runs.iter().enumerate().map(|(index, run)| (run.machine.index(), index)),
    );
    let (mut machines, mut lane_of) = (Vec::new(), vec![0; runs.len()]);
    for (machine, &Resource { capacity, .. }) in model.machines.entries() {
        let (own, first) = (&by_machine[machine], machines.len() as u32);
        let written =
            |&run: &usize| runs[run].member.filter(|&member| (1..=capacity).contains(&member.into()));
        let members = match own.iter().map(written).collect::<Option<Vec<u16>>>() {
            _ if capacity == 1 => vec![0; own.len()],
            Some(members) => members.into_iter().map(|member| u32::from(member) - 1).collect(),
            None => first_free_lanes(model, &own.iter().map(|&run| runs[run]).collect::<Vec<_>>()),
        };
        own.iter().zip(&members).for_each(|(&run, member)| lane_of[run] = first + member);
        let count =
            members.iter().map(|member| member + 1).fold(capacity.min(IDLE_LANES.into()) as u32, u32::max);
        machines.extend((0..count).map(|_| machine));
    }
    (machines, lane_of)
}

/// The lanes, and the lane of each run.
pub fn lanes(model: &Model, machine_count: u32, schedule: &Listing) -> (Vec<Lane>, Vec<u32>) {
    let (machines, lane_of) = lane_machines(model, machine_count, schedule);
    let name = |(lane, &machine): (usize, &MachineId)| {
        let Some(Resource { name, capacity, .. }) = model.machines.get(machine.index()) else {
            return format!("Machine {}", schedule.machine_number(machine));
        };
        let name = if name.parse::<u32>().is_ok() { format!("Machine {name}") } else { name.clone() };
        let member = 1 + lane - machines.partition_point(|&other| other < machine);
        if *capacity == 1 { name } else { format!("{name} #{member}") }
    };
    (machines.iter().enumerate().map(name).map(|name| Lane { name, ..Lane::default() }).collect(), lane_of)
}

pub fn resource_uses(model: &Model, schedule: &Listing) -> Vec<ResourceUse> {
    let users = users(model, &schedule.runs);
    let time = |time: Nanos| model.scale.snap(time.max(0));
    let use_of = |(id, resource): (ResourceId, &Resource)| {
        let ends = |&(run, amount): &(usize, i64)| {
            let run = &schedule.runs[run];
            [(time(run.start), amount), (time(run.end.max(run.start)), -amount)]
        };
        let mut changes: Vec<(Nanos, i64)> = users[id].iter().flat_map(ends).collect();
        changes.sort_unstable();
        let (mut times, mut loads, mut load) = (Vec::new(), Vec::new(), 0);
        for together in changes.chunk_by(|a, b| a.0 == b.0) {
            let change: i64 = together.iter().map(|change| change.1).sum();
            if change != 0 {
                load += change;
                times.push(model.scale.value_of(together[0].0));
                loads.push(resource.units(load));
            }
        }
        ResourceUse { name: resource.name.clone(), capacity: resource.units(resource.capacity), times, loads }
    };
    model.resources.entries().map(use_of).collect()
}
