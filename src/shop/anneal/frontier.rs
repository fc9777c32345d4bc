//! A cut that sweeps through the schedule, forward and backward in turn.
//!
//! Behind the cut, every path's length from the beginning is known; ahead of it, the length to the end is
//! known from the sweep before. So a change to the tasks that stand at the cut is evaluated exactly and in
//! constant time, and nothing has to be recomputed after it.

use super::soft::{NO_PATH, Soft, TICKS};
use crate::graph::{Id, IdVec, MachineId, TaskId};
use crate::shop::links::Direction;
use crate::shop::model::{Model, Transfers, in_direction};
use crate::shop::schedule::Layout;
use crate::shop::tournament::Tournament;

/// The cut follows a blend of the earliest and the latest times, in this many parts.
pub const BLEND_PARTS: i64 = 16;

/// A task ahead of the cut. "Before" and "after" go by the direction of the sweep.
#[derive(Clone, Copy)]
pub struct Node {
    /// The soft length of the paths that reach it from the tasks that it depends on.
    pub before: i64,
    /// The soft length of the paths that leave it for the tasks that depend on it.
    pub after: i64,
    /// The soft length of all paths from its start, along its machine too.
    pub tail: i64,
    /// In ticks, on its machine.
    pub duration: i64,
    /// The true time at which the tasks that it depends on let it start.
    ready: i64,
    /// How many of those are still ahead of the cut.
    pub waiting: u32,
    /// The task after it on its machine.
    pub next: TaskId,
}

/// A machine at the cut.
#[derive(Clone, Copy)]
pub struct Lane {
    /// The soft length of the paths up to the end of its last task behind the cut.
    pub head: i64,
    /// The true time of that end.
    free: i64,
    /// Its first task ahead of the cut.
    pub first: TaskId,
    last: TaskId,
}

pub struct Frontier {
    /// One for each task, and then one that ends every lane: it takes no time and is never ready.
    pub nodes: IdVec<TaskId, Node>,
    pub lanes: IdVec<MachineId, Lane>,
    pub transfers: Transfers,
    pub soft: Soft,
    direction: Direction,
    /// The lanes whose first task is ready, by its time.
    queue: Tournament<MachineId>,
    /// Of `BLEND_PARTS`, those that go to the earliest time.
    blend: i64,
    /// The tasks behind the cut, in the order they were passed.
    passed: Vec<TaskId>,
    machines: IdVec<TaskId, MachineId>,
}

impl Frontier {
    /// The cut before a first sweep. Tails are not known yet, so that sweep must make no moves.
    pub fn new(model: &Model, layout: &Layout, soft: Soft) -> Self {
        let (count, direction) = (model.task_count(), Direction::Forward);
        let end = TaskId::new(count);
        let blank =
            Node { before: NO_PATH, after: NO_PATH, tail: 0, duration: 0, ready: 0, waiting: 1, next: end };
        let mut nodes = IdVec::filled(blank, count + 1);
        let mut lanes =
            IdVec::filled(Lane { head: 0, free: 0, first: end, last: end }, model.machine_count());
        let transfers = model.transfers(&layout.disks);
        for &task in layout.order.iter().rev() {
            let machine = layout.machines[task];
            nodes[task].next = std::mem::replace(&mut lanes[machine].first, task);
            nodes[task].waiting = model.links(direction.reversed())[task].len() as u32;
            nodes[task].duration = TICKS * model.duration(task, machine, &transfers);
        }
        let (queue, passed) = (Tournament::new(lanes.len()), Vec::with_capacity(count));
        let machines = layout.machines.clone();
        let mut frontier =
            Self { nodes, lanes, transfers, soft, direction, queue, blend: BLEND_PARTS, passed, machines };
        frontier.lanes.ids().for_each(|machine| frontier.requeue(machine));
        frontier
    }

    /// The machine whose first task is next to be passed; none at the end of a sweep.
    #[inline]
    pub fn next_machine(&self) -> Option<MachineId> {
        self.queue.least().map(|(_, machine)| machine)
    }

    /// Moves the cut past the first task of a machine, and prepares that task for the sweep back.
    #[inline]
    pub fn pass(&mut self, model: &Model, machine: MachineId) {
        let lane = self.lanes[machine];
        let (task, node) = (lane.first, self.nodes[lane.first]);
        let head = self.soft.max(node.before, lane.head) + node.duration;
        let free = node.ready.max(lane.free) + node.duration / TICKS;
        self.lanes[machine] = Lane { head, free, first: node.next, last: task };
        let links = &model.links(self.direction)[task];
        let waiting = links.len() as u32;
        self.nodes[task] = Node {
            before: NO_PATH,
            after: node.before,
            tail: head,
            ready: 0,
            waiting,
            next: lane.last,
            ..node
        };
        self.machines[task] = machine;
        self.passed.push(task);
        for &link in links {
            let overlap = self.transfers.overlap(self.direction, task, link);
            let later = &mut self.nodes[link.to];
            later.before = self.soft.max(later.before, head - TICKS * overlap);
            later.ready = later.ready.max(free - overlap);
            later.waiting -= 1;
            let its_machine = self.machines[link.to];
            if later.waiting == 0 && self.lanes[its_machine].first == link.to && its_machine != machine {
                self.requeue(its_machine);
            }
        }
        self.requeue(machine);
    }

    /// Makes a task the first of a machine, before `next`. The caller has taken it off its old one.
    #[inline]
    pub fn put_first(&mut self, task: TaskId, machine: MachineId, duration: i64, next: TaskId) {
        let tail = duration + self.soft.max(self.nodes[task].after, self.nodes[next].tail);
        self.nodes[task] = Node { tail, duration, next, ..self.nodes[task] };
        self.machines[task] = machine;
        self.lanes[machine].first = task;
    }

    /// Must follow every change to the first task of a machine.
    #[inline]
    pub fn requeue(&mut self, machine: MachineId) {
        let lane = &self.lanes[machine];
        let node = &self.nodes[lane.first];
        let (earliest, to_end) = (node.before.max(lane.head) / BLEND_PARTS, node.tail / BLEND_PARTS);
        let time = self.blend * earliest - (BLEND_PARTS - self.blend) * to_end + node.duration / 2;
        self.queue.set(machine, if node.waiting == 0 { time } else { Tournament::<MachineId>::ABSENT });
        if let Some(owner) = self.machines.as_mut_slice().get_mut(lane.first.index()) {
            *owner = machine;
        }
    }

    /// At the end of a sweep: the true makespan.
    pub fn makespan(&self) -> i64 {
        self.lanes.iter().map(|lane| lane.free).max().unwrap_or(0)
    }

    /// At the end of a sweep: the order of the tasks, and their machines.
    pub fn choices(&self) -> (Vec<TaskId>, IdVec<TaskId, MachineId>) {
        (in_direction(&self.passed, self.direction).collect(), self.machines.clone())
    }

    /// Begins the sweep back.
    pub fn turn(&mut self, blend: i64) {
        let end = TaskId::new(self.passed.len());
        (self.direction, self.blend) = (self.direction.reversed(), blend);
        self.passed.clear();
        for machine in self.lanes.ids() {
            self.lanes[machine] = Lane { head: 0, free: 0, first: self.lanes[machine].last, last: end };
            self.requeue(machine);
        }
    }
}
