//! Incremental evaluation of moves, by a cut that passes through the schedule forward and backward in turn.
//!
//! The cut divides the tasks into those that this pass has visited (behind it) and the rest (ahead of it).
//! The heads behind it come from this pass, and the tails ahead of it from the previous one. A move changes
//! only tasks that stand directly at the cut, so it leaves all other heads and tails valid, and is evaluated
//! in O(1). A pass takes O(tasks · log machines + dependencies).
//!
//! Evaluating moves by heads and tails is standard in job shop scheduling (Taillard, 1994). The moving cut,
//! which saves computing them again after each move, is our own.

use super::log_sum_exp::{FIXED_ONE, LogSumExp, NO_PATH};
use crate::engine::annealing::links::{Direction, in_direction};
use crate::engine::annealing::prepared::{PreparedShop, Transfers};
use crate::engine::annealing::solution::Solution;
use crate::engine::annealing::tournament::TournamentTree;
use crate::graph::{Id, IdVec, MachineId, TaskId};
use crate::search::CheckSampler;

/// The cut visits tasks in order of a weighted mean of their earliest and latest starts. The two weights sum
/// to this. They change from pass to pass, so that different tasks meet at the cut.
pub const BLEND_PARTS: i64 = 16;

/// A task ahead of the cut. Predecessors, successors, heads and tails are meant in the direction of the pass.
/// Smooth lengths are in fixed point.
#[derive(Clone, Copy)]
pub struct Node {
    /// The smooth length of the paths that reach it through its predecessors behind the cut.
    pub dag_head: i64,
    /// The smooth length of the paths that leave it through its successors.
    pub dag_tail: i64,
    /// The smooth length of all paths from its start, including those through the next task on its machine.
    pub tail_from_start: i64,
    /// On its machine, in fixed point.
    pub duration: i64,
    /// The time, not smoothed, at which its predecessors behind the cut let it start.
    ready: i64,
    /// How many of its predecessors are still ahead of the cut. It is ready when none is.
    pub waiting: u32,
    /// The task after it on its machine.
    pub next: TaskId,
}

/// A machine at the cut.
#[derive(Clone, Copy)]
pub struct MachineState {
    /// The smooth length of the paths up to the end of its last task behind the cut.
    pub head: i64,
    /// The time of that end, not smoothed.
    free: i64,
    /// Its first task ahead of the cut.
    pub first: TaskId,
    last: TaskId,
}

#[derive(Clone)]
pub struct Cut {
    /// One for each task, and then a sentinel that ends every machine's list: it takes no time and is never
    /// ready.
    pub nodes: IdVec<TaskId, Node>,
    pub machines: IdVec<MachineId, MachineState>,
    pub transfers: Transfers,
    pub smooth: LogSumExp,
    direction: Direction,
    /// The machines whose first task is ready, in the order in which the cut visits them.
    queue: TournamentTree<MachineId>,
    /// The weight of the earliest start, out of `BLEND_PARTS`.
    blend: i64,
    /// The tasks behind the cut, in the order of their visits.
    behind: Vec<TaskId>,
    /// The order of the previous pass. Log-sum-exp rounds, so the tails can be checked only in that order.
    previous_order: Vec<TaskId>,
    /// Each task's machine. It is up to date for the tasks behind the cut, and for the first of each machine.
    assignment: IdVec<TaskId, MachineId>,
    move_checks: CheckSampler,
    advance_checks: CheckSampler,
}

impl Cut {
    /// The cut before a first pass. Tails are not known yet, so that pass must make no moves.
    pub fn new(shop: &PreparedShop, solution: &Solution, smooth: LogSumExp) -> Self {
        let (count, direction) = (shop.task_count(), Direction::Forward);
        let end = TaskId::new(count);
        let blank = Node {
            dag_head: NO_PATH,
            dag_tail: NO_PATH,
            tail_from_start: 0,
            duration: 0,
            ready: 0,
            waiting: 1,
            next: end,
        };
        let mut nodes = IdVec::filled(blank, count + 1);
        let mut machines =
            IdVec::filled(MachineState { head: 0, free: 0, first: end, last: end }, shop.machine_count());
        let transfers = shop.transfers(&solution.disks);
        for &task in solution.order.iter().rev() {
            let machine = solution.machines[task];
            nodes[task].next = std::mem::replace(&mut machines[machine].first, task);
            nodes[task].waiting = shop.links(direction.reversed())[task].len() as u32;
            nodes[task].duration = FIXED_ONE * shop.duration(task, machine, &transfers);
        }
        let (queue, behind) = (TournamentTree::new(machines.len()), Vec::with_capacity(count));
        let assignment = solution.machines.clone();
        let mut cut = Self {
            nodes,
            machines,
            transfers,
            smooth,
            direction,
            queue,
            blend: BLEND_PARTS,
            behind,
            previous_order: Vec::new(),
            assignment,
            move_checks: CheckSampler::default(),
            advance_checks: CheckSampler::default(),
        };
        cut.machines.ids().for_each(|machine| cut.requeue(machine));
        cut
    }

    /// The machine whose first task is visited next; `None` at the end of a pass.
    #[inline]
    pub fn next_machine(&self) -> Option<MachineId> {
        self.queue.least().map(|(_, machine)| machine)
    }

    /// Moves the cut past the first task of a machine. The task's heads become its tails for the next pass.
    #[inline(always)]
    pub fn advance(&mut self, shop: &PreparedShop, machine: MachineId) {
        let state = self.machines[machine];
        let (task, node) = (state.first, self.nodes[state.first]);
        let head = self.smooth.max(node.dag_head, state.head) + node.duration;
        let free = node.ready.max(state.free) + node.duration / FIXED_ONE;
        self.machines[machine] = MachineState { head, free, first: node.next, last: task };
        let links = &shop.links(self.direction)[task];
        let waiting = links.len() as u32;
        self.nodes[task] = Node {
            dag_head: NO_PATH,
            dag_tail: node.dag_head,
            tail_from_start: head,
            ready: 0,
            waiting,
            next: state.last,
            ..node
        };
        self.assignment[task] = machine;
        self.behind.push(task);
        for &link in links {
            let overlap = self.transfers.overlap(self.direction, task, link);
            let later = &mut self.nodes[link.to];
            later.dag_head = self.smooth.max(later.dag_head, head - FIXED_ONE * overlap);
            later.ready = later.ready.max(free - overlap);
            later.waiting -= 1;
            let its_machine = self.assignment[link.to];
            if later.waiting == 0 && self.machines[its_machine].first == link.to && its_machine != machine {
                self.requeue(its_machine);
            }
        }
        self.requeue(machine);
        if self.advance_checks.is_due(shop.task_count()) {
            self.assert_heads(shop);
            self.assert_queue();
        }
    }

    /// Makes a task the first of a machine, before `next`. The caller has taken it off its old one.
    #[inline(always)]
    pub fn put_first(&mut self, task: TaskId, machine: MachineId, duration: i64, next: TaskId) {
        let tail = duration + self.smooth.max(self.nodes[task].dag_tail, self.nodes[next].tail_from_start);
        self.nodes[task] = Node { tail_from_start: tail, duration, next, ..self.nodes[task] };
        self.assignment[task] = machine;
        self.machines[machine].first = task;
    }

    /// Updates the queue. Must follow every change to the first task of a machine.
    #[inline(always)]
    pub fn requeue(&mut self, machine: MachineId) {
        self.queue.set(machine, self.queue_key(machine));
        if let Some(owner) = self.assignment.as_mut_slice().get_mut(self.machines[machine].first.index()) {
            *owner = machine;
        }
    }

    #[inline(always)]
    fn queue_key(&self, machine: MachineId) -> i64 {
        let state = &self.machines[machine];
        let node = &self.nodes[state.first];
        let (earliest, to_end) =
            (node.dag_head.max(state.head) / BLEND_PARTS, node.tail_from_start / BLEND_PARTS);
        let time = self.blend * earliest - (BLEND_PARTS - self.blend) * to_end + node.duration / 2;
        if node.waiting == 0 { time } else { TournamentTree::<MachineId>::ABSENT }
    }

    /// At the end of a pass: the makespan, not smoothed.
    pub fn makespan(&self) -> i64 {
        self.machines.iter().map(|state| state.free).max().unwrap_or(0)
    }

    /// At the end of a pass: the order of the tasks, and their machines.
    pub fn order_and_machines(&self) -> (Vec<TaskId>, IdVec<TaskId, MachineId>) {
        (in_direction(&self.behind, self.direction).collect(), self.assignment.clone())
    }

    /// Begins the next pass, in the opposite direction.
    pub fn reverse(&mut self, blend: i64) {
        let end = TaskId::new(self.behind.len());
        (self.direction, self.blend) = (self.direction.reversed(), blend);
        std::mem::swap(&mut self.behind, &mut self.previous_order);
        self.behind.clear();
        for machine in self.machines.ids() {
            self.machines[machine] =
                MachineState { head: 0, free: 0, first: self.machines[machine].last, last: end };
            self.requeue(machine);
        }
    }
}

/// The checks of debug builds. Each takes O(tasks + dependencies + machines).
impl Cut {
    /// After a move: every path length equals the one computed from scratch.
    #[inline]
    pub fn debug_assert_paths(&self, shop: &PreparedShop) {
        if self.move_checks.is_due(shop.task_count()) {
            self.assert_heads(shop);
            self.assert_tails(shop);
        }
    }

    /// The tasks ahead of the cut, each with its machine.
    fn tasks_ahead(&self) -> impl Iterator<Item = (TaskId, MachineId)> {
        self.machines.entries().flat_map(move |(machine, state)| {
            std::iter::successors(Some(state.first), |&task| Some(self.nodes[task].next))
                .take_while(|task| task.index() < self.assignment.len())
                .map(move |task| (task, machine))
        })
    }

    /// Schedules the tasks behind the cut from scratch, and compares the heads that this gives.
    fn assert_heads(&self, shop: &PreparedShop) {
        let predecessors = shop.links(self.direction.reversed());
        let mut tasks: IdVec<TaskId, (i64, i64, u32)> =
            shop.task_ids().map(|task| (NO_PATH, 0, predecessors[task].len() as u32)).collect();
        let mut ends: IdVec<MachineId, (i64, i64)> = IdVec::filled((0, 0), self.machines.len());
        for &task in &self.behind {
            let (machine, (dag_head, ready, waiting)) = (self.assignment[task], tasks[task]);
            debug_assert_eq!(waiting, 0, "{task:?} is ahead of a predecessor");
            let (duration, (head, free)) =
                (shop.duration(task, machine, &self.transfers), &mut ends[machine]);
            (*head, *free) =
                (self.smooth.max(dag_head, *head) + FIXED_ONE * duration, ready.max(*free) + duration);
            for &link in &shop.links(self.direction)[task] {
                let overlap = self.transfers.overlap(self.direction, task, link);
                let (dag_head, ready, waiting) = tasks[link.to];
                tasks[link.to] = (
                    self.smooth.max(dag_head, *head - FIXED_ONE * overlap),
                    ready.max(*free - overlap),
                    waiting - 1,
                );
            }
        }
        for (machine, state) in self.machines.entries() {
            debug_assert_eq!((state.head, state.free), ends[machine], "the head of {machine:?}");
        }
        for (task, _) in self.tasks_ahead() {
            let Node { dag_head, ready, waiting, .. } = self.nodes[task];
            debug_assert_eq!((dag_head, ready, waiting), tasks[task], "the head of {task:?}");
        }
        debug_assert_eq!(self.behind.len() + self.tasks_ahead().count(), shop.task_count());
    }

    /// Each tail ahead of the cut follows from those after it, so by induction all are as if from scratch.
    fn assert_tails(&self, shop: &PreparedShop) {
        let (back, mut dag_tail) = (self.direction.reversed(), IdVec::filled(NO_PATH, shop.task_count()));
        for &task in &self.previous_order {
            for &link in &shop.links(back)[task] {
                let tail =
                    self.nodes[task].tail_from_start - FIXED_ONE * self.transfers.overlap(back, task, link);
                dag_tail[link.to] = self.smooth.max(dag_tail[link.to], tail);
            }
        }
        for (task, machine) in self.tasks_ahead() {
            debug_assert!(shop.execution(task, machine).is_some(), "{task:?} may not run on {machine:?}");
            let (node, duration) =
                (self.nodes[task], FIXED_ONE * shop.duration(task, machine, &self.transfers));
            let tail = duration + self.smooth.max(dag_tail[task], self.nodes[node.next].tail_from_start);
            debug_assert_eq!(
                (node.duration, node.dag_tail, node.tail_from_start),
                (duration, dag_tail[task], tail),
                "the tail of {task:?}"
            );
        }
    }

    fn assert_queue(&self) {
        for (machine, state) in self.machines.entries() {
            debug_assert_eq!(
                self.queue.key(machine),
                self.queue_key(machine),
                "the queue key of {machine:?}"
            );
            debug_assert!(self.assignment.get(state.first.index()).is_none_or(|&owner| owner == machine));
        }
    }
}
