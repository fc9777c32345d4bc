//! Constraint propagation: removes from a node the choices that no schedule within a makespan limit can have.
//!
//! One round of all rules takes O(tasks² · machines + tasks² · disks). The rules for disks are our own.

use super::bitset::{BitSet, first, members};
use super::bitset_instance::BitsetInstance;
use super::node::{DISK, MACHINE, Node};
use super::node_times::NodeTimes;

/// Applies the rules until none changes the node. `None` if the node has no schedule within `limit`.
pub fn propagate(instance: &BitsetInstance, node: &mut Node, limit: i64) -> Option<NodeTimes> {
    loop {
        debug_assert!(instance.has_exact_ancestors(node));
        let before = (node.domains, node.after_end);
        let times = NodeTimes::of(instance, node);
        let mut propagator = Propagator { instance, node, times: &times, limit };
        propagator.check_paths()?;
        propagator.order_pairs()?;
        propagator.filter_machines()?;
        propagator.filter_disks()?;
        if before == (node.domains, node.after_end) {
            let propagator = Propagator { instance, node, times: &times, limit };
            propagator.check_overload()?;
            propagator.check_total_load()?;
            return Some(times);
        }
    }
}

/// Each rule returns `None` on a contradiction.
struct Propagator<'a> {
    instance: &'a BitsetInstance,
    node: &'a mut Node,
    times: &'a NodeTimes,
    limit: i64,
}

impl Propagator<'_> {
    /// The longest path through each task must be within the limit.
    fn check_paths(&self) -> Option<()> {
        (0..self.instance.count).all(|task| self.slack(task) >= 0).then_some(())
    }

    /// Immediate selection (Carlier and Pinson, 1989): if only one order of two tasks on a machine fits, it
    /// is fixed.
    fn order_pairs(&mut self) -> Option<()> {
        for a in 0..self.instance.count {
            for b in 0..a {
                if self.node.need_order(a, b) {
                    match (self.may_precede(a, b, 0), self.may_precede(b, a, 0)) {
                        (false, false) => return None,
                        (true, false) => self.node.add_precedence(a, b),
                        (false, true) => self.node.add_precedence(b, a),
                        (true, true) => {}
                    }
                }
            }
        }
        Some(())
    }

    /// Removes the machines that are too slow for a task, or too busy with the tasks that are fixed to them.
    fn filter_machines(&mut self) -> Option<()> {
        let fixed = self.fixed(MACHINE);
        for task in 0..self.instance.count {
            let (domain, times) = (self.node.domains[MACHINE][task], &self.instance.times[MACHINE][task]);
            for rank in members(domain).filter(|_| !domain.is_power_of_two()) {
                let extra = times[rank] - times[first(domain)];
                let fits_beside =
                    |other| self.may_precede(task, other, extra) || self.may_precede(other, task, extra);
                if extra > self.slack(task)
                    || self.times.one_machine_bound(fixed[rank] | 1 << task) + extra > self.limit
                    || !members(fixed[rank]).all(fits_beside)
                {
                    self.remove(MACHINE, task, rank)?;
                }
            }
        }
        Some(())
    }

    /// Removes the disks that have no room for a task's data, or are so slow that the task, a reader or one
    /// of their machines would exceed the limit.
    fn filter_disks(&mut self) -> Option<()> {
        let (on_disk, on_machine) = (self.fixed(DISK), self.fixed(MACHINE));
        for task in 0..self.instance.count {
            let (domain, times) = (self.node.domains[DISK][task], &self.instance.times[DISK][task]);
            if domain.is_power_of_two() {
                continue;
            }
            let readers = self.instance.readers[task];
            let mut max_extra = self.limit - self.times.end(task) - self.times.tail_after_write[task];
            for reader in members(readers) {
                max_extra = max_extra
                    .min(self.slack(reader))
                    .min((self.limit - self.times.end(task) - self.times.tail_from_start(reader)) / 2);
            }
            for user in members(readers | 1 << task) {
                let machine_tasks = on_machine[first(self.node.domains[MACHINE][user])];
                if machine_tasks >> user & 1 == 1 {
                    // If the task's tail overlaps its write, a longer write shortens that tail, and so does
                    // not count.
                    let transfers = (machine_tasks & (readers | 1 << task)).count_ones();
                    let hidden = u32::from(
                        machine_tasks >> task & 1 == 1
                            && self.times.tail[task] > self.times.tail_after_write[task],
                    );
                    let room = self.limit - self.times.one_machine_bound(machine_tasks);
                    max_extra =
                        max_extra.min(room.checked_div((transfers - hidden).into()).unwrap_or(max_extra));
                }
            }
            for rank in members(domain) {
                if times[rank] - times[first(domain)] > max_extra
                    || self.data(on_disk[rank] | 1 << task) > self.instance.capacities[rank]
                {
                    self.remove(DISK, task, rank)?;
                }
            }
        }
        Some(())
    }

    /// Overload checking: the tasks whose domains lie within one task's domain must fit on those machines,
    /// between their heads and tails, and on those disks.
    fn check_overload(&self) -> Option<()> {
        let fit = |task: usize| {
            let [(machines, confined), (disks, writers)] = self.node.domains.map(|domains| {
                (domains[task], self.tasks_with(|other| domains[other] & !domains[task] == 0))
            });
            let capacity: i64 = members(disks).map(|rank| self.instance.capacities[rank]).sum();
            let NodeTimes { head, tail, .. } = self.times;
            let later = confined & self.tasks_with(|other| head[other] >= head[task]);
            let earlier = confined & self.tasks_with(|other| tail[other] >= tail[task]);
            let have_time = |tasks: BitSet| {
                let (head, work, tail) = self.times.block(tasks);
                work <= (self.limit - head - tail) * i64::from(machines.count_ones())
            };
            self.data(writers) <= capacity
                && [confined, later, earlier, later & earlier].into_iter().all(have_time)
        };
        (0..self.instance.count).all(fit).then_some(())
    }

    /// The machines must have time for all tasks, including the slower transfers of the data that the fast
    /// disks cannot hold. At each step down in speed that is a fractional knapsack (Dantzig, 1957): the data
    /// that is cheapest to move goes first.
    fn check_total_load(&self) -> Option<()> {
        let BitsetInstance { count, data, readers, capacities, times, .. } = self.instance;
        let machines = self.node.domains[MACHINE].iter().fold(0, |all, domain| all | domain).count_ones();
        let mut spare = self.limit * i64::from(machines) - self.times.duration.iter().sum::<i64>();
        let (domains, mut capacity) = (&self.node.domains[DISK][..*count], 0);
        for rank in 0..capacities.len() - 1 {
            capacity += capacities[rank];
            let on_fast_disks = self.tasks_with(|task| first(domains[task]) <= rank);
            let mut excess = self.data(on_fast_disks) - capacity;
            let mut movable = if excess > 0 {
                on_fast_disks & self.tasks_with(|task| domains[task] >> rank > 1)
            } else {
                0
            };
            let cost = |task: usize| {
                (times[DISK][task][rank + 1] - times[DISK][task][rank])
                    * i64::from(1 + readers[task].count_ones())
            };
            let is_cheaper = |a: usize, b: usize| {
                i128::from(cost(a)) * i128::from(data[b]) < i128::from(cost(b)) * i128::from(data[a])
            };
            while excess > 0 {
                let task =
                    members(movable).reduce(|best, task| if is_cheaper(task, best) { task } else { best })?;
                spare -= if excess < data[task] {
                    cost(task).saturating_mul(excess) / data[task]
                } else {
                    cost(task)
                };
                (excess, movable) = (excess - data[task], movable & !(1 << task));
            }
        }
        (spare >= 0).then_some(())
    }

    fn slack(&self, task: usize) -> i64 {
        self.limit - self.times.head[task] - self.times.tail_from_start(task)
    }

    /// Whether one task can end before another starts, if together they take `extra` longer.
    fn may_precede(&self, earlier: usize, later: usize, extra: i64) -> bool {
        !self.node.is_before(later, earlier)
            && self.times.end(earlier) + self.times.tail_from_start(later) + extra <= self.limit
    }

    /// For each machine or disk, the tasks that are fixed to it.
    fn fixed(&self, kind: usize) -> [BitSet; BitSet::BITS as usize] {
        let mut tasks = [0; BitSet::BITS as usize];
        for (task, &domain) in self.node.domains[kind][..self.instance.count].iter().enumerate() {
            tasks[first(domain)] |= BitSet::from(domain.is_power_of_two()) << task;
        }
        tasks
    }

    fn tasks_with(&self, test: impl Fn(usize) -> bool) -> BitSet {
        (0..self.instance.count).fold(0, |tasks, task| tasks | BitSet::from(test(task)) << task)
    }

    fn data(&self, tasks: BitSet) -> i64 {
        members(tasks).map(|task| self.instance.data[task]).sum()
    }

    fn remove(&mut self, kind: usize, task: usize, rank: usize) -> Option<()> {
        self.node.domains[kind][task] &= !(1 << rank);
        (self.node.domains[kind][task] != 0).then_some(())
    }
}
