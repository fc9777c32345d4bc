//! The first schedule: list scheduling, with the longest path to the end first.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::links::Direction::{Backward, Forward};
use super::model::{Model, Transfers};
use super::schedule::{Layout, order_by};
use super::tournament::Tournament;
use super::{DiskId, Slot};
use crate::graph::{Id, IdVec, MachineId, TaskId};

/// The idle stretches that are remembered for each machine.
const GAPS_KEPT: usize = 16;
/// How much a task minds the time that it holds a machine, beside the time that it ends. A schedule is
/// built for each: the first suits a graph that is all critical path, the last one that is all load.
const THRIFTS: [i64; 3] = [0, 1, 4];

pub fn construct(model: &Model, disks: &IdVec<TaskId, DiskId>) -> Layout {
    let transfers = model.transfers(disks);
    let tails = model.heads(Backward, &transfers);
    let urgency = |task: TaskId| -(tails[task] + transfers.total[task] + model.least_execution[task]);
    let mut slots: IdVec<TaskId, Slot> = disks.iter().map(|&disk| Slot { disk, ..Slot::default() }).collect();
    if model.has_identical_machines() {
        let order = dispatch(model, &transfers, &urgency, &mut slots);
        return Layout {
            order,
            machines: slots.iter().map(|slot| slot.machine).collect(),
            disks: disks.clone(),
        };
    }
    let order = order_by(model, &urgency);
    let tries = THRIFTS.iter().map(|&thrift| {
        let mut slots = slots.clone();
        (insert(model, &transfers, &order, thrift, &mut slots), slots)
    });
    let best = tries.reduce(|best, next| if next.0 < best.0 { next } else { best });
    Layout::of(model, &best.map_or(slots, |(_, slots)| slots))
}

/// On identical machines: whenever one is free, it takes the most urgent task that is ready.
/// Returns the order of the starts. O(tasks · log tasks + dependencies).
fn dispatch(
    model: &Model,
    transfers: &Transfers,
    urgency: &dyn Fn(TaskId) -> i64,
    slots: &mut IdVec<TaskId, Slot>,
) -> Vec<TaskId> {
    let mut waiting: IdVec<TaskId, usize> =
        model.tasks().map(|task| model.links(Backward)[task].len()).collect();
    let (mut coming, mut ready) = (BinaryHeap::new(), BinaryHeap::new());
    model.tasks().filter(|&task| waiting[task] == 0).for_each(|task| coming.push(Reverse((0_i64, task))));
    let mut free = Tournament::new(model.machine_count());
    MachineId::range(model.machine_count()).rev().for_each(|machine| free.set(machine, 0));
    let (mut order, mut now) = (Vec::with_capacity(waiting.len()), 0);
    while let Some((free_at, machine)) = free.least() {
        now = now.max(free_at);
        while let Some(&Reverse((time, task))) = coming.peek()
            && (time <= now || ready.is_empty())
        {
            now = now.max(time);
            coming.pop();
            ready.push(Reverse((urgency(task), task)));
        }
        let Some(Reverse((_, task))) = ready.pop() else { break };
        let end = now + model.duration(task, machine, transfers);
        slots[task].machine = machine;
        free.set(machine, end);
        order.push(task);
        for &link in &model.links(Forward)[task] {
            slots[link.to].start = slots[link.to].start.max(end - transfers.overlap(Forward, task, link));
            waiting[link.to] -= 1;
            if waiting[link.to] == 0 {
                coming.push(Reverse((slots[link.to].start, link.to)));
            }
        }
    }
    order
}

/// On unlike machines: each task in turn takes the best gap or end of any machine that may run it.
/// Returns the makespan. O(affinities · `GAPS_KEPT` + dependencies).
fn insert(
    model: &Model,
    transfers: &Transfers,
    order: &[TaskId],
    thrift: i64,
    slots: &mut IdVec<TaskId, Slot>,
) -> i64 {
    let mut idle: IdVec<MachineId, Vec<(i64, i64)>> =
        IdVec::filled(vec![(0, i64::MAX)], model.machine_count());
    let mut makespan = 0;
    for &task in order {
        let ready = slots[task].start;
        let offers = model.machines_of(task).iter().filter_map(|&machine| {
            let duration = model.duration(task, machine, transfers);
            let gap = idle[machine].iter().position(|&(from, to)| from.max(ready) + duration <= to)?;
            let start = idle[machine][gap].0.max(ready);
            Some((start + duration * (1 + thrift), machine, gap, start, start + duration))
        });
        let Some((_, machine, gap, start, end)) = offers.min() else { continue };
        (slots[task].start, slots[task].machine) = (start, machine);
        makespan = makespan.max(end);
        let gaps = &mut idle[machine];
        let from = std::mem::replace(&mut gaps[gap].0, end);
        if from < start {
            gaps.insert(gap, (from, start));
        }
        if gaps.len() > GAPS_KEPT {
            gaps.remove(0);
        }
        for &link in &model.links(Forward)[task] {
            slots[link.to].start = slots[link.to].start.max(end - transfers.overlap(Forward, task, link));
        }
    }
    makespan
}
