//! Heterogeneous Earliest Finish Time (Topcuoglu, Hariri and Wu, 2002): the tasks go by falling upward rank, each
//! into the gap in which it ends first.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::super::moves::{earliest_fit, start_after};
use super::{Choices, Setting};
use crate::graph::{Id, IdVec, MachineId, TaskId};
use crate::model::{Link, ResourceId};
use crate::timing::Profile;

/// Ranks count in this part of a tick. It is a multiple of 1 to 16, so means over that many machines are exact.
const PARTS: i128 = 720_720;
/// An explanation lists the ends on this many machines at most.
const LISTED_MACHINES: usize = 4;

/// A task's mean duration, and the longest path from it to the end by mean durations and delays.
fn upward_ranks(setting: &Setting<'_>) -> IdVec<TaskId, i128> {
    let model = setting.model;
    let mean = |task: TaskId| match &model.modes[task] {
        [] => i128::from(model.durations[task]) * PARTS,
        modes => {
            modes.iter().map(|mode| i128::from(mode.duration)).sum::<i128>() * PARTS / modes.len() as i128
        }
    };
    let means: IdVec<TaskId, i128> = model.tasks.ids().map(mean).collect();
    let mut ranks = means.clone();
    for &task in model.dag.order().iter().rev() {
        for Link { from, kind, lag, delay, .. } in model.network().links_into(task) {
            let ends = i128::from(kind.is_from_finish()) * means[from]
                - i128::from(kind.is_to_finish()) * means[task];
            ranks[from] = ranks[from].max(ends + i128::from(lag + delay) * PARTS + ranks[task]);
        }
    }
    ranks
}

pub fn schedule(setting: &Setting<'_>) -> Option<Choices> {
    let (model, ranks) = (setting.model, upward_ranks(setting));
    let mut machines: Vec<Profile> =
        setting.capacities.iter().map(|&capacity| Profile::new(capacity)).collect();
    let mut resources: IdVec<ResourceId, Profile> =
        model.resources.iter().map(|own| Profile::new(own.capacity)).collect();
    let mut runs = IdVec::filled((0, 0, MachineId(0)), model.tasks.len());
    let mut unplaced: IdVec<TaskId, usize> =
        model.tasks.ids().map(|task| model.dag.predecessors(task).len()).collect();
    let entry = |task: TaskId| (ranks[task], Reverse(task));
    let mut ready: BinaryHeap<_> = model.tasks.ids().filter(|&task| unplaced[task] == 0).map(entry).collect();
    let mut choices = Choices::new();
    while let Some((rank, Reverse(task))) = ready.pop() {
        let modes = setting.modes(task);
        setting.spend(modes.len() * (32 + model.dag.predecessors(task).len()))?;
        let run = |&(machine, duration): &(MachineId, i64)| {
            let links = model
                .network()
                .links_into(task)
                .map(|link| start_after(&link, runs[link.from], machine, duration));
            let start = earliest_fit(
                model,
                &resources,
                Some(&machines[machine.index()]),
                task,
                (links.fold(0, i64::max), duration),
            );
            (start + duration, machine, start)
        };
        let options: Vec<(i64, MachineId, i64)> = modes.iter().map(run).collect();
        let (end, machine, start) = *options.iter().min()?;
        if end > start {
            machines[machine.index()].reserve(start, end, 1);
            model.demands[task]
                .iter()
                .for_each(|own| resources[own.resource].reserve(start, end, own.amount));
        }
        runs[task] = (start, end, machine);
        choices.push((
            task,
            machine,
            start,
            if setting.explains { explain(setting, task, rank, end, &options) } else { String::new() },
        ));
        for &next in model.dag.successors(task) {
            unplaced[next] -= 1;
            ready.extend((unplaced[next] == 0).then(|| entry(next)));
        }
    }
    Some(choices)
}

fn explain(
    setting: &Setting<'_>,
    task: TaskId,
    rank: i128,
    end: i64,
    options: &[(i64, MachineId, i64)],
) -> String {
    let model = setting.model;
    let rank = (model.scale.value(1) * rank as f64 / PARTS as f64 * 1e3).round() / 1e3;
    let named = |&(end, machine, _): &(i64, MachineId, i64)| {
        Some(format!("{} on {}", model.scale.show(end), model.machines.get(machine.index())?.name))
    };
    let ends: Vec<String> = options.iter().filter_map(named).collect();
    let compared = if (2..=LISTED_MACHINES).contains(&ends.len()) {
        format!(" ({})", ends.join(", "))
    } else {
        String::new()
    };
    format!(
        "{} has the highest upward rank of the tasks that are left, {rank}. It goes where it ends first, at {}{compared}.",
        setting.name(task),
        model.scale.show(end)
    )
}
