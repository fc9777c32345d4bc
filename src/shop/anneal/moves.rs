//! The changes that are tried at the cut. Each compares the soft length of the paths that it touches,
//! before and after, and is made if that is acceptable.

use super::acceptance::Acceptance;
use super::frontier::{Frontier, Node};
use super::soft::TICKS;
use crate::graph::{MachineId, TaskId};
use crate::search::Rng;
use crate::shop::model::Model;

pub struct Mover<'a> {
    pub model: &'a Model,
    pub frontier: &'a mut Frontier,
    pub acceptance: &'a Acceptance,
    pub rng: &'a mut Rng,
}

impl Mover<'_> {
    /// Tries moves on the first task of a machine, which is ready, and then passes a task.
    #[inline]
    pub fn visit(&mut self, mut machine: MachineId, tries: usize) {
        let choices = self.model.machines_of(self.frontier.lanes[machine].first);
        for _ in 0..tries.min(choices.len() - 1) {
            let other = self.rng.pick(choices);
            if other != machine
                && (self.swap(machine, other) || self.relocate(machine, other) || self.cross(machine, other))
            {
                self.frontier.requeue(machine);
                machine = other;
            }
        }
        self.reorder(machine);
        self.frontier.pass(self.model, machine);
    }

    /// The first task of `from` goes before the first task of `to`.
    #[inline]
    fn relocate(&mut self, from: MachineId, to: MachineId) -> bool {
        let Frontier { nodes, lanes, soft, .. } = &*self.frontier;
        let (source, target) = (lanes[from], lanes[to]);
        let (node, displaced) = (&nodes[source.first], &nodes[target.first]);
        let Some(duration) = self.duration(source.first, to) else { return false };
        let old = soft.max(soft.max(node.before, source.head) + node.tail, target.head + displaced.tail);
        let new = soft
            .max(source.head + nodes[node.next].tail, self.through(target.head, node, duration, displaced));
        if !self.acceptance.accepts(old, new, self.rng) {
            return false;
        }
        self.frontier.lanes[from].first = node.next;
        self.frontier.put_first(source.first, to, duration, target.first);
        true
    }

    /// The first tasks of two machines change places.
    #[inline]
    fn swap(&mut self, from: MachineId, to: MachineId) -> bool {
        let Frontier { nodes, lanes, soft, .. } = &*self.frontier;
        let (source, target) = (lanes[from], lanes[to]);
        let (node, partner) = (&nodes[source.first], &nodes[target.first]);
        if partner.waiting > 0 {
            return false;
        }
        let (Some(there), Some(here)) = (self.duration(source.first, to), self.duration(target.first, from))
        else {
            return false;
        };
        let old = soft.max(
            soft.max(node.before, source.head) + node.tail,
            soft.max(partner.before, target.head) + partner.tail,
        );
        let new = soft.max(
            self.through(target.head, node, there, &nodes[partner.next]),
            self.through(source.head, partner, here, &nodes[node.next]),
        );
        if !self.acceptance.accepts(old, new, self.rng) {
            return false;
        }
        let (next_here, next_there) = (node.next, partner.next);
        self.frontier.put_first(source.first, to, there, next_there);
        self.frontier.put_first(target.first, from, here, next_here);
        true
    }

    /// Two identical machines exchange all the work that is ahead of them.
    #[inline]
    fn cross(&mut self, from: MachineId, to: MachineId) -> bool {
        if !self.model.has_identical_machines() {
            return false;
        }
        let Frontier { nodes, lanes, soft, .. } = &mut *self.frontier;
        let (source, target) = (lanes[from], lanes[to]);
        let (here, there) = (nodes[source.first].tail, nodes[target.first].tail);
        let old = soft.max(source.head + here, target.head + there);
        let new = soft.max(source.head + there, target.head + here);
        if !self.acceptance.accepts(old, new, self.rng) {
            return false;
        }
        (lanes[from].first, lanes[to].first) = (target.first, source.first);
        true
    }

    /// The second task of a machine goes before the first.
    #[inline]
    fn reorder(&mut self, machine: MachineId) {
        let Frontier { nodes, lanes, soft, .. } = &*self.frontier;
        let lane = lanes[machine];
        let first = nodes[lane.first];
        let second = nodes[first.next];
        if second.waiting > 0 {
            return;
        }
        let old = soft.max(soft.max(first.before, lane.head) + first.tail, second.before + second.tail);
        let delayed = first.duration + soft.max(first.after, nodes[second.next].tail);
        let advanced = second.duration + soft.max(second.after, delayed);
        let new = soft.max(soft.max(second.before, lane.head) + advanced, first.before + delayed);
        if self.acceptance.accepts(old, new, self.rng) {
            self.frontier.put_first(lane.first, machine, first.duration, second.next);
            self.frontier.put_first(first.next, machine, second.duration, lane.first);
        }
    }

    /// The soft length of the paths through a task that stands between a lane's head and `next`.
    #[inline]
    fn through(&self, head: i64, node: &Node, duration: i64, next: &Node) -> i64 {
        self.frontier.soft.max(node.before, head) + duration + self.frontier.soft.max(node.after, next.tail)
    }

    #[inline]
    fn duration(&self, task: TaskId, machine: MachineId) -> Option<i64> {
        Some(TICKS * (self.model.execution(task, machine)? + self.frontier.transfers.total[task]))
    }
}
