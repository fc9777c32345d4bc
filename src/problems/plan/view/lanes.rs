//! The lanes of the Gantt chart, and the load of each resource under them.

use super::super::check::Checker;
use super::super::listing::{Listing, first_free_lanes};
use super::super::usage::users;
use super::people::{has_person_lanes, person_lanes, person_name};
use crate::graph::{Grouped, Id, MachineId, distinct_by, sorted_by_wide};
use crate::model::time::Nanos;
use crate::model::{Break, Model, Resource, ResourceId, merged_breaks};
use crate::problems::UNLIMITED;
use crate::view::{Lane, ResourceUse};

/// Identical machines that are never used get a lane up to this many, and so do those of a pool.
const IDLE_LANES: u32 = 16;

/// The machine of each lane, rising, and the lane of each run. A pool has a lane for each of its machines.
pub fn lane_machines(model: &Model, machine_count: u32, schedule: &Listing) -> (Vec<MachineId>, Vec<u32>) {
    let runs = &schedule.runs;
    if model.machines.is_empty() {
        let idle = if machine_count == UNLIMITED { 1 } else { machine_count.min(IDLE_LANES) };
        let machines: Vec<u32> = runs.iter().map(|run| run.machine.0).chain(0..idle).collect();
        let machines = distinct_by(&machines, &i64::from);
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

/// Those that begin before the schedule ends, and are more than the time off that the axis shows.
fn shown_breaks(model: &Model, breaks: &[Break], end: i64) -> Vec<(f64, f64)> {
    let shown = &breaks[..breaks.partition_point(|own| own.start < end)];
    let costs_work = |own: &&Break| {
        let [start, end] = [own.start, own.end].map(|ticks| model.scale.nanos(ticks));
        model.dates().is_none_or(|dates| dates.working_days(start, end) > 0)
    };
    shown
        .iter()
        .filter(costs_work)
        .map(|own| (model.scale.value(own.start), model.scale.value(own.end)))
        .collect()
}

fn times_away(model: &Model, person: ResourceId) -> Vec<Break> {
    let mut breaks = merged_breaks(&model.side.resource_breaks[person]);
    breaks.retain(|own| model.is_away(person, model.scale.nanos(own.start), model.scale.nanos(own.end)));
    breaks
}

/// The lanes, and the lane of each run. A lane has the breaks of its machine or person, and those over which its runs
/// pause.
pub fn lanes(
    model: &Model,
    machine_count: u32,
    schedule: &Listing,
    checker: &Checker<'_>,
) -> (Vec<Lane>, Vec<u32>) {
    let (side, scale) = (&model.side, model.scale);
    let mut shares = Vec::new();
    let (owners, lane_of): (Vec<(String, Vec<Break>)>, _) = if has_person_lanes(model, machine_count) {
        let (people, lane_of) = person_lanes(model, schedule);
        let users = users(model, &schedule.runs);
        let share = |&person: &Option<ResourceId>| {
            let id = person.filter(|_| model.dates().is_some())?;
            let work = |&(run, amount): &(usize, i64)| {
                scale.nanos(model.durations[schedule.runs[run].task]).saturating_mul(amount.into())
            };
            let work = users[id].iter().map(work).fold(0, Nanos::saturating_add);
            let capacity = Nanos::from(model.resources[id].capacity.max(1));
            let [busy, whole] = model.busy_time(person, work / capacity, schedule.makespan());
            Some(busy as f64 / whole.max(1) as f64)
        };
        shares.extend(people.iter().map(share));
        let owner = |&person: &Option<ResourceId>| {
            (person_name(model, person).into(), person.map_or(Vec::new(), |person| times_away(model, person)))
        };
        (people.iter().map(owner).collect(), lane_of)
    } else {
        let (machines, lane_of) = lane_machines(model, machine_count, schedule);
        let name = |machine: MachineId| match model.machines.get(machine.index()) {
            None => format!("Machine {}", schedule.machine_number(machine)),
            Some(Resource { name, .. }) if name.parse::<u32>().is_ok() => format!("Machine {name}"),
            Some(named) => named.name.clone(),
        };
        (
            machines.iter().map(|&machine| (name(machine), side.machine_breaks[machine].to_vec())).collect(),
            lane_of,
        )
    };
    let end = scale.ticks(schedule.makespan());
    let mut pauses = vec![Vec::new(); if side.has_breaks() { owners.len() } else { 0 }];
    for (run, &lane) in schedule.runs.iter().zip(&lane_of) {
        for (from, to) in checker.breaks_met(run) {
            pauses[lane as usize].push(Break { start: scale.ticks(from), end: scale.ticks(to) });
        }
    }
    let mut lanes = Vec::with_capacity(owners.len());
    for same in owners.chunk_by(|a, b| a.0 == b.0) {
        for (member, (name, own)) in same.iter().enumerate() {
            let all = pauses.get(lanes.len()).map(|pauses| merged_breaks(&[&own[..], pauses].concat()));
            lanes.push(Lane {
                name: if same.len() > 1 { format!("{name} #{}", member + 1) } else { name.clone() },
                breaks: shown_breaks(model, &all.unwrap_or_default(), end),
                share: shares.get(lanes.len()).copied().flatten(),
                ..Lane::default()
            });
        }
    }
    (lanes, lane_of)
}

pub fn resource_uses(model: &Model, schedule: &Listing) -> Vec<ResourceUse> {
    let (users, end) = (users(model, &schedule.runs), model.scale.ticks(schedule.makespan()));
    let time = |time: Nanos| model.scale.snap(time.max(0));
    let use_of = |(id, resource): (ResourceId, &Resource)| {
        let ends = |&(run, amount): &(usize, i64)| {
            let run = &schedule.runs[run];
            [(time(run.start), amount), (time(run.end.max(run.start)), -amount)]
        };
        let changes: Vec<(Nanos, i64)> = users[id].iter().flat_map(ends).collect();
        let changes = sorted_by_wide(&changes, &|change| change.0);
        let (mut times, mut loads, mut load) = (Vec::new(), Vec::new(), 0);
        for together in changes.chunk_by(|a, b| a.0 == b.0) {
            let change: i64 = together.iter().map(|change| change.1).sum();
            if change != 0 {
                load += change;
                times.push(model.scale.value_of(together[0].0));
                loads.push(resource.units(load));
            }
        }
        let breaks = shown_breaks(model, &times_away(model, id), end);
        ResourceUse {
            name: resource.name.clone(),
            capacity: resource.units(resource.capacity),
            times,
            loads,
            breaks,
        }
    };
    model.resources.entries().take(model.shared_resources().len()).map(use_of).collect()
}
