//! The moves that change a task's machine or its place in the order: relocate, swap, swap suffixes, rotate.
//!
//! Each works on the tasks at the cut, in O(1). It computes the smooth length of the paths that it changes,
//! before and after, and is made only if the Metropolis rule accepts that. So no move needs an undo. Each
//! returns whether it was made. "First" means first ahead of the cut.

use super::cut::{Cut, Node};
use super::log_sum_exp::{FIXED_ONE, NO_PATH};
use super::metropolis::Metropolis;
use crate::engine::annealing::prepared::PreparedShop;
use crate::graph::{MachineId, TaskId};
use crate::search::Rng;

/// The most tasks in a rotation.
const LONGEST_ROTATION: usize = 4;

pub struct TaskMoves<'a> {
    pub shop: &'a PreparedShop,
    pub cut: &'a mut Cut,
    pub metropolis: &'a Metropolis,
    pub rng: &'a mut Rng,
}

impl TaskMoves<'_> {
    /// Tries moves on the first task of a machine, which must be ready, and then advances the cut by one
    /// task.
    #[inline]
    pub fn visit(&mut self, mut machine: MachineId, tries: usize) {
        let choices = self.shop.machines_of(self.cut.machines[machine].first);
        for _ in 0..tries.min(choices.len() - 1) {
            let other = self.rng.pick(choices);
            if other != machine
                && (self.swap(machine, other)
                    || self.relocate(machine, other)
                    || self.swap_suffixes(machine, other))
            {
                self.cut.requeue(machine);
                machine = other;
            }
        }
        self.rotate(machine);
        self.cut.advance(self.shop, machine);
    }

    /// The first task of `from` goes before the first task of `to`.
    #[inline]
    pub(super) fn relocate(&mut self, from: MachineId, to: MachineId) -> bool {
        let Cut { nodes, machines, smooth, .. } = &*self.cut;
        let (source, target) = (machines[from], machines[to]);
        let (node, displaced) = (&nodes[source.first], &nodes[target.first]);
        let Some(duration) = self.duration(source.first, to) else { return false };
        let old = smooth.max(
            smooth.max(node.dag_head, source.head) + node.tail_from_start,
            target.head + displaced.tail_from_start,
        );
        let new = smooth.max(
            source.head + nodes[node.next].tail_from_start,
            self.paths_through(target.head, node, duration, displaced),
        );
        if !self.metropolis.accepts(old, new, self.rng) {
            return false;
        }
        self.cut.machines[from].first = node.next;
        self.cut.put_first(source.first, to, duration, target.first);
        self.cut.debug_assert_paths(self.shop);
        true
    }

    /// The first tasks of two machines change places.
    #[inline]
    pub(super) fn swap(&mut self, from: MachineId, to: MachineId) -> bool {
        let Cut { nodes, machines, smooth, .. } = &*self.cut;
        let (source, target) = (machines[from], machines[to]);
        let (node, partner) = (&nodes[source.first], &nodes[target.first]);
        if partner.waiting > 0 {
            return false;
        }
        let (Some(there), Some(here)) = (self.duration(source.first, to), self.duration(target.first, from))
        else {
            return false;
        };
        let old = smooth.max(
            smooth.max(node.dag_head, source.head) + node.tail_from_start,
            smooth.max(partner.dag_head, target.head) + partner.tail_from_start,
        );
        let new = smooth.max(
            self.paths_through(target.head, node, there, &nodes[partner.next]),
            self.paths_through(source.head, partner, here, &nodes[node.next]),
        );
        if !self.metropolis.accepts(old, new, self.rng) {
            return false;
        }
        let (next_here, next_there) = (node.next, partner.next);
        self.cut.put_first(source.first, to, there, next_there);
        self.cut.put_first(target.first, from, here, next_here);
        self.cut.debug_assert_paths(self.shop);
        true
    }

    /// Two identical machines exchange all their tasks ahead of the cut, like 2-opt* in vehicle routing
    /// (Potvin and Rousseau, 1995).
    #[inline]
    pub(super) fn swap_suffixes(&mut self, from: MachineId, to: MachineId) -> bool {
        if !self.shop.has_identical_machines() {
            return false;
        }
        let Cut { nodes, machines, smooth, .. } = &mut *self.cut;
        let (source, target) = (machines[from], machines[to]);
        let (here, there) = (nodes[source.first].tail_from_start, nodes[target.first].tail_from_start);
        let old = smooth.max(source.head + here, target.head + there);
        let new = smooth.max(source.head + there, target.head + here);
        if !self.metropolis.accepts(old, new, self.rng) {
            return false;
        }
        (machines[from].first, machines[to].first) = (target.first, source.first);
        self.cut.debug_assert_paths(self.shop);
        true
    }

    /// Rotates the first few tasks of a machine, which must all be ready, by one place: the first of them
    /// goes last, or the last goes first.
    #[inline]
    pub(super) fn rotate(&mut self, machine: MachineId) -> bool {
        let Cut { nodes, machines, smooth, .. } = &*self.cut;
        let state = machines[machine];
        if nodes[nodes[state.first].next].waiting > 0 {
            return false;
        }
        let wanted = 2 + self.rng.below(LONGEST_ROTATION - 1);
        let (mut tasks, mut count, mut rest) = ([state.first; LONGEST_ROTATION], 0, state.first);
        let mut old = state.head + nodes[state.first].tail_from_start;
        while count < wanted && nodes[rest].waiting == 0 {
            old = smooth.max(old, nodes[rest].dag_head + nodes[rest].tail_from_start);
            (tasks[count], count, rest) = (rest, count + 1, nodes[rest].next);
        }
        let shift = if self.rng.chance(0.5) { 1 } else { count - 1 };
        let from_last = (shift..shift + count)
            .rev()
            .map(|place| tasks[if place < count { place } else { place - count }]);
        let (mut new, mut tail) = (NO_PATH, nodes[rest].tail_from_start);
        for task in from_last.clone() {
            tail = nodes[task].duration + smooth.max(nodes[task].dag_tail, tail);
            new = smooth.max(new, nodes[task].dag_head + tail);
        }
        if !self.metropolis.accepts(old, smooth.max(new, state.head + tail), self.rng) {
            return false;
        }
        for task in from_last {
            self.cut.put_first(task, machine, self.cut.nodes[task].duration, rest);
            rest = task;
        }
        self.cut.debug_assert_paths(self.shop);
        true
    }

    /// The smooth length of the paths through a task, if it stood between a machine's `head` and `next`.
    #[inline]
    fn paths_through(&self, head: i64, node: &Node, duration: i64, next: &Node) -> i64 {
        self.cut.smooth.max(node.dag_head, head)
            + duration
            + self.cut.smooth.max(node.dag_tail, next.tail_from_start)
    }

    /// In fixed point. `None` if the task may not run on the machine.
    #[inline]
    fn duration(&self, task: TaskId, machine: MachineId) -> Option<i64> {
        Some(FIXED_ONE * (self.shop.execution(task, machine)? + self.cut.transfers.total[task]))
    }
}
