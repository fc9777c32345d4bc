//! A schedule as the searches represent it: an order of the tasks, and a machine and a disk for each.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::instance::DiskId;
use super::links::Direction::{Backward, Forward};
use super::placement::{Placement, Placements};
use super::prepared::PreparedShop;
use crate::graph::{Id, IdVec, MachineId, TaskId, ranked};

/// It stands for the semi-active schedule, in which each task starts as early as these choices allow.
#[derive(Clone)]
pub struct Solution {
    /// Every task, each after its predecessors. A machine runs its tasks in this order.
    pub order: Vec<TaskId>,
    pub machines: IdVec<TaskId, MachineId>,
    pub disks: IdVec<TaskId, DiskId>,
}

/// The best solution so far.
pub struct Incumbent {
    pub solution: Solution,
    pub makespan: i64,
}

impl Incumbent {
    pub fn of(shop: &PreparedShop, solution: Solution) -> Self {
        Self { makespan: solution.schedule(shop).makespan, solution }
    }
}

impl Solution {
    /// The order, machines and disks of a valid schedule.
    pub fn of(shop: &PreparedShop, placements: &[Placement]) -> Self {
        let disks = placements.iter().map(|placement| placement.disk).collect();
        let transfers = shop.transfers(&disks);
        let machines = machines_in_range(shop, placements);
        // A task that takes no time goes before one that starts with it.
        let key = |task: TaskId| {
            2 * placements[task.index()].start + shop.duration(task, machines[task], &transfers).min(1)
        };
        Self { order: priority_order(shop, &key), machines, disks }
    }

    /// Computes the start times. O(tasks + dependencies).
    pub fn schedule(&self, shop: &PreparedShop) -> Placements {
        debug_assert_eq!(self.order.len(), shop.task_count());
        let transfers = shop.transfers(&self.disks);
        let mut placements = IdVec::filled(Placement::default(), self.order.len());
        let mut free: IdVec<MachineId, i64> = IdVec::filled(0, shop.machine_count());
        for &task in &self.order {
            let machine = self.machines[task];
            let start = placements[task].start.max(free[machine]);
            placements[task] = Placement { start, machine, disk: self.disks[task] };
            free[machine] = start + shop.duration(task, machine, &transfers);
            for &link in &shop.links(Forward)[task] {
                let ready = free[machine] - transfers.overlap(Forward, task, link);
                placements[link.to].start = placements[link.to].start.max(ready);
            }
        }
        Placements { placements, makespan: free.iter().copied().max().unwrap_or(0) }
    }
}

/// A topological order by Kahn's algorithm (1962) that always takes the ready task with the least key.
pub fn priority_order(shop: &PreparedShop, key: &dyn Fn(TaskId) -> i64) -> Vec<TaskId> {
    let mut waiting: IdVec<TaskId, usize> =
        shop.task_ids().map(|task| shop.links(Backward)[task].len()).collect();
    let mut ready = BinaryHeap::new();
    shop.task_ids()
        .filter(|&task| waiting[task] == 0)
        .for_each(|task| ready.push(Reverse((key(task), task))));
    let mut order = Vec::with_capacity(waiting.len());
    while let Some(Reverse((_, task))) = ready.pop() {
        order.push(task);
        for link in &shop.links(Forward)[task] {
            waiting[link.to] -= 1;
            if waiting[link.to] == 0 {
                ready.push(Reverse((key(link.to), link.to)));
            }
        }
    }
    order
}

/// The machines of a schedule. They are renumbered if it uses a number beyond the shop's, which keeps no more
/// identical machines than there are tasks.
fn machines_in_range(shop: &PreparedShop, placements: &[Placement]) -> IdVec<TaskId, MachineId> {
    let mut machines: IdVec<TaskId, MachineId> =
        placements.iter().map(|placement| placement.machine).collect();
    if machines.iter().any(|machine| machine.index() >= shop.machine_count()) {
        let by_machine: Vec<TaskId> = ranked(placements.iter().map(|placement| placement.machine.0.into()));
        let groups =
            by_machine.chunk_by(|a, b| placements[a.index()].machine == placements[b.index()].machine);
        for (number, tasks) in groups.enumerate() {
            tasks.iter().for_each(|&task| machines[task] = MachineId::new(number));
        }
    }
    machines
}
