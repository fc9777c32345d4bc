//! Heterogeneous Earliest Finish Time (Topcuoglu, Hariri and Wu, 2002): the tasks go by falling upward rank, each
//! into the gap in which it ends first.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::setting::{Choices, Setting};
use crate::graph::{Id, IdVec, TaskId};
use crate::model::{Demand, Link, Mode};
use crate::timing::builder::Builder;

/// Ranks count in this part of a tick. It is a multiple of 1 to 16, so means over that many machines are exact.
const PARTS: i128 = 720_720;
/// Passing this many changes of a load, in the search for a gap, counts as one step of work. With set-ups each change is four.
const LOADS_PER_STEP: usize = 32;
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
            let ends = kind.shift(means[from], means[task]);
            ranks[from] = ranks[from].max(ends + i128::from(lag + delay) * PARTS + ranks[task]);
        }
    }
    ranks
}

pub fn schedule(setting: &Setting<'_>) -> Option<Choices> {
    let (Setting { model, constraints, .. }, ranks) = (setting, upward_ranks(setting));
    let (mut builder, mut order, mut reasons) = (Builder::new(constraints), Vec::new(), Vec::new());
    let effort = if constraints.side.has_sequences() { 4 * LOADS_PER_STEP } else { 1 };
    let mut unplaced: IdVec<TaskId, usize> =
        model.tasks.ids().map(|task| model.dag.predecessors(task).len()).collect();
    let entry = |task: TaskId| (ranks[task], Reverse(task));
    let mut ready: BinaryHeap<_> = model.tasks.ids().filter(|&task| unplaced[task] == 0).map(entry).collect();
    while let Some((rank, Reverse(task))) = ready.pop() {
        let run = |mode: Mode| {
            let from = builder.ready(constraints, task, mode);
            let start = builder.earliest_start(constraints, task, mode, from);
            let passed = |held: Demand| {
                let profile = builder.profile(held.resource);
                profile.steps_until(start + mode.duration) - profile.steps_until(from)
            };
            let searched =
                constraints.holdings(task, mode).map(passed).sum::<usize>() * effort / LOADS_PER_STEP;
            setting.spend(searched.max(32) + model.dag.predecessors(task).len())?;
            Some((constraints.end(task, mode, start), mode, start))
        };
        let options: Vec<(i64, Mode, i64)> = constraints.modes_of(task).map(run).collect::<Option<_>>()?;
        let (end, mode, start) = *options.iter().min_by_key(|own| (own.0, own.1.machine))?;
        builder.place(constraints, task, mode, start);
        order.push(task);
        reasons.extend(setting.explains.then(|| explain(setting, task, rank, end, &options)));
        for &next in model.dag.successors(task) {
            unplaced[next] -= 1;
            ready.extend((unplaced[next] == 0).then(|| entry(next)));
        }
    }
    Some(Choices { schedule: builder.schedule, score: None, order, reasons })
}

fn explain(
    setting: &Setting<'_>,
    task: TaskId,
    rank: i128,
    end: i64,
    options: &[(i64, Mode, i64)],
) -> String {
    let model = setting.model;
    let rank = (model.scale.value(1) * rank as f64 / PARTS as f64 * 1e3).round() / 1e3;
    let named = |&(end, Mode { machine, .. }, _): &(i64, Mode, i64)| {
        Some(format!("{} on {}", model.format_ticks(end), model.machines.get(machine.index())?.name))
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
        model.format_ticks(end)
    )
}
