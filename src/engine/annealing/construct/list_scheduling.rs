//! List scheduling (Graham, 1966): places the tasks one by one, the longest path to the end first.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::engine::annealing::instance::DiskId;
use crate::engine::annealing::links::Direction::{Backward, Forward};
use crate::engine::annealing::placement::Placement;
use crate::engine::annealing::prepared::{PreparedShop, Transfers};
use crate::engine::annealing::solution::{Solution, priority_order};
use crate::engine::annealing::tournament::TournamentTree;
use crate::graph::{Id, IdVec, MachineId, TaskId};

/// The most idle gaps that are remembered for each machine. The earliest is dropped first.
const GAPS_KEPT: usize = 16;
/// A task takes the machine with the least `end + weight · duration`. A schedule is built for each weight,
/// and the shortest is kept: 0 suits a shop that its critical path limits, and 4 one that its load limits.
const DURATION_WEIGHTS: [i64; 3] = [0, 1, 4];

/// A first solution for the given disks.
pub fn list_schedule(shop: &PreparedShop, disks: &IdVec<TaskId, DiskId>) -> Solution {
    let transfers = shop.transfers(disks);
    let tails = shop.heads(Backward, &transfers);
    let priority = |task: TaskId| -(tails[task] + transfers.total[task] + shop.least_execution[task]);
    let mut placements: IdVec<TaskId, Placement> =
        disks.iter().map(|&disk| Placement { disk, ..Placement::default() }).collect();
    if shop.has_identical_machines() {
        let order = schedule_non_delay(shop, &transfers, &priority, &mut placements);
        return Solution {
            order,
            machines: placements.iter().map(|placement| placement.machine).collect(),
            disks: disks.clone(),
        };
    }
    let order = priority_order(shop, &priority);
    let schedules = DURATION_WEIGHTS.iter().map(|&duration_weight| {
        let mut placements = placements.clone();
        (schedule_with_insertion(shop, &transfers, &order, duration_weight, &mut placements), placements)
    });
    let best = schedules.reduce(|best, next| if next.0 < best.0 { next } else { best });
    Solution::of(shop, &best.map_or(placements, |(_, placements)| placements))
}

/// A non-delay schedule for identical machines, as in HLFET (Adam, Chandy and Dickson, 1974): whenever a
/// machine is free, it takes the ready task with the least `priority`. Returns the tasks in order of their
/// starts. O(tasks · log tasks + dependencies).
fn schedule_non_delay(
    shop: &PreparedShop,
    transfers: &Transfers,
    priority: &dyn Fn(TaskId) -> i64,
    placements: &mut IdVec<TaskId, Placement>,
) -> Vec<TaskId> {
    let mut waiting: IdVec<TaskId, usize> =
        shop.task_ids().map(|task| shop.links(Backward)[task].len()).collect();
    let (mut unreleased, mut ready) = (BinaryHeap::new(), BinaryHeap::new());
    shop.task_ids()
        .filter(|&task| waiting[task] == 0)
        .for_each(|task| unreleased.push(Reverse((0_i64, task))));
    let mut free = TournamentTree::new(shop.machine_count());
    MachineId::range(shop.machine_count()).rev().for_each(|machine| free.set(machine, 0));
    let (mut order, mut now) = (Vec::with_capacity(waiting.len()), 0);
    while let Some((free_at, machine)) = free.least() {
        now = now.max(free_at);
        while let Some(&Reverse((time, task))) = unreleased.peek()
            && (time <= now || ready.is_empty())
        {
            now = now.max(time);
            unreleased.pop();
            ready.push(Reverse((priority(task), task)));
        }
        let Some(Reverse((_, task))) = ready.pop() else { break };
        let end = now + shop.duration(task, machine, transfers);
        placements[task].machine = machine;
        free.set(machine, end);
        order.push(task);
        for &link in &shop.links(Forward)[task] {
            placements[link.to].start =
                placements[link.to].start.max(end - transfers.overlap(Forward, task, link));
            waiting[link.to] -= 1;
            if waiting[link.to] == 0 {
                unreleased.push(Reverse((placements[link.to].start, link.to)));
            }
        }
    }
    order
}

/// List scheduling with insertion, as in HEFT (Topcuoglu, Hariri and Wu, 2002): each task in turn takes the
/// best idle gap of any machine that may run it. The weight on its duration is our own addition. Returns the
/// makespan. O(affinities · `GAPS_KEPT` + dependencies).
fn schedule_with_insertion(
    shop: &PreparedShop,
    transfers: &Transfers,
    order: &[TaskId],
    duration_weight: i64,
    placements: &mut IdVec<TaskId, Placement>,
) -> i64 {
    let mut idle: IdVec<MachineId, Vec<(i64, i64)>> =
        IdVec::filled(vec![(0, i64::MAX)], shop.machine_count());
    let mut makespan = 0;
    for &task in order {
        let ready = placements[task].start;
        let candidates = shop.machines_of(task).iter().filter_map(|&machine| {
            let duration = shop.duration(task, machine, transfers);
            let gap = idle[machine].iter().position(|&(from, to)| from.max(ready) + duration <= to)?;
            let start = idle[machine][gap].0.max(ready);
            Some((start + duration * (1 + duration_weight), machine, gap, start, start + duration))
        });
        let Some((_, machine, gap, start, end)) = candidates.min() else { continue };
        (placements[task].start, placements[task].machine) = (start, machine);
        makespan = makespan.max(end);
        let gaps = &mut idle[machine];
        let from = std::mem::replace(&mut gaps[gap].0, end);
        if from < start {
            gaps.insert(gap, (from, start));
        }
        if gaps.len() > GAPS_KEPT {
            gaps.remove(0);
        }
        for &link in &shop.links(Forward)[task] {
            placements[link.to].start =
                placements[link.to].start.max(end - transfers.overlap(Forward, task, link));
        }
    }
    makespan
}
