//! The disjunctive graph of a solution (Roy and Sussmann, 1964), with the longest path to and from each operation.
//!
//! It keeps a topological order. A move repairs that order between its two ends, and then recomputes only the
//! heads after it and the tails before it (Nowicki and Smutnicki, 2005), in O(operations).

use std::ops::{Index, IndexMut};

use super::instance::{JobShop, Operation, Solution};
use crate::graph::sorted_by;
use crate::search::CheckSampler;

/// No operation, or no machine. Its node keeps all times at 0.
pub const NONE: u16 = u16::MAX;

/// Its size is a power of two, so that indexing is a shift.
#[derive(Clone, Copy, Default, PartialEq, Eq, Debug)]
#[repr(align(32))]
pub struct Node {
    /// The longest path to its end.
    pub end: i32,
    /// The longest path from its start.
    pub tail_from_start: i32,
    pub duration: i32,
    /// Its only predecessor and successor, unless `has_many_links`.
    job_previous: Operation,
    job_next: Operation,
    pub previous: Operation,
    pub next: Operation,
    pub machine: u16,
    /// Its index in its machine's sequence.
    pub position: u16,
    /// Its index in the topological order.
    rank: u16,
    /// Whether it has a lag or several links on one side, so that the instance's lists must be read.
    has_many_links: bool,
    is_marked: bool,
}

impl Node {
    #[inline]
    pub fn start(&self) -> i32 {
        self.end - self.duration
    }
}

/// A node for every possible index, so that indexing needs no bounds check.
pub struct Nodes(Box<[Node; 1 << 16]>);

impl Index<Operation> for Nodes {
    type Output = Node;

    #[inline]
    fn index(&self, operation: Operation) -> &Node {
        &self.0[usize::from(operation)]
    }
}

impl IndexMut<Operation> for Nodes {
    #[inline]
    fn index_mut(&mut self, operation: Operation) -> &mut Node {
        &mut self.0[usize::from(operation)]
    }
}

/// Takes an operation from its machine, and inserts it at `position` of the sequence that `machine` then has.
#[derive(Clone, Copy)]
pub struct Move {
    pub operation: Operation,
    pub machine: u16,
    pub position: u16,
    pub duration: i32,
}

pub struct DisjunctiveGraph {
    pub shop: JobShop,
    pub nodes: Nodes,
    /// The operations of each machine, in order.
    pub sequences: Vec<Vec<Operation>>,
    pub makespan: i32,
    /// The operations without a successor.
    pub sinks: Vec<Operation>,
    /// Whether no node `has_many_links`.
    has_only_chains: bool,
    order: Vec<Operation>,
    displaced: Vec<Operation>,
    checks: CheckSampler,
}

impl DisjunctiveGraph {
    pub fn new(shop: JobShop, solution: &Solution) -> Self {
        let nodes = vec![Node::default(); 1 << 16].try_into();
        let mut nodes = Nodes(nodes.expect("the vector has the array's length"));
        for index in 0..shop.operations {
            let (before, after) = (&shop.predecessors[index], &shop.successors[index]);
            let node = &mut nodes[index as Operation];
            [node.job_previous, node.job_next] =
                [before, after].map(|links| links.first().map_or(NONE, |link| link.0));
            node.has_many_links = [before, after].iter().any(|links| !matches!(links, [] | [(_, 0)]));
        }
        let sinks = (0..shop.operations as Operation).filter(|&last| nodes[last].job_next == NONE).collect();
        let has_only_chains = nodes.0[..shop.operations].iter().all(|node| !node.has_many_links);
        let sequences = vec![Vec::new(); shop.machines];
        let (order, displaced, checks) = Default::default();
        let mut graph =
            Self { shop, nodes, sequences, makespan: 0, sinks, has_only_chains, order, displaced, checks };
        graph.load(solution);
        graph
    }

    pub fn load(&mut self, solution: &Solution) {
        self.order.clone_from(&solution.order);
        self.sequences.iter_mut().for_each(Vec::clear);
        for (rank, &operation) in solution.order.iter().enumerate() {
            let machine = solution.machines[usize::from(operation)];
            let mode = self.shop.modes[usize::from(operation)].iter().find(|mode| mode.0 == machine);
            let node = &mut self.nodes[operation];
            (node.machine, node.duration) = mode.copied().unwrap_or((NONE, 0));
            (node.rank, node.previous, node.next) = (rank as u16, NONE, NONE);
            if mode.is_some() {
                self.sequences[usize::from(machine)].push(operation);
            }
        }
        for machine in 0..self.sequences.len() {
            self.relink(machine as u16, 0, usize::MAX);
        }
        self.update_times(0, self.order.len() - 1);
    }

    /// Copies the solution, whose order is any topological one.
    pub fn save(&self, solution: &mut Solution) {
        solution.order.clone_from(&self.order);
        solution.machines.clear();
        solution
            .machines
            .extend((0..self.order.len() as Operation).map(|operation| self.nodes[operation].machine));
    }

    /// The solution, with its order by start.
    pub fn solution_by_start(&self) -> Solution {
        let mut solution = Solution::default();
        self.save(&mut solution);
        solution.order = sorted_by(&self.order, &|operation| self.nodes[operation].start().into());
        solution
    }

    /// The earliest start that an operation's predecessors allow.
    #[inline]
    pub fn job_head(&self, operation: Operation) -> i32 {
        let node = &self.nodes[operation];
        if node.has_many_links {
            self.longest(&self.shop.predecessors[usize::from(operation)], |other| other.end)
        } else {
            self.nodes[node.job_previous].end
        }
    }

    /// The longest path from an operation's end through one of its successors.
    #[inline]
    pub fn job_tail(&self, operation: Operation) -> i32 {
        let node = &self.nodes[operation];
        if node.has_many_links {
            self.longest(&self.shop.successors[usize::from(operation)], |other| other.tail_from_start)
        } else {
            self.nodes[node.job_next].tail_from_start
        }
    }

    #[inline(never)]
    fn longest(&self, links: &[(Operation, i32)], length: fn(&Node) -> i32) -> i32 {
        links.iter().map(|&(other, lag)| length(&self.nodes[other]) + lag).max().unwrap_or(0)
    }

    /// Whether the test holds for some predecessor of an operation.
    #[inline(always)]
    pub fn any_predecessor(&self, operation: Operation, test: impl Fn(Operation) -> bool) -> bool {
        let node = &self.nodes[operation];
        if node.has_many_links {
            self.shop.predecessors[usize::from(operation)].iter().any(|link| test(link.0))
        } else {
            node.job_previous != NONE && test(node.job_previous)
        }
    }

    #[inline(always)]
    pub fn any_successor(&self, operation: Operation, test: impl Fn(Operation) -> bool) -> bool {
        let node = &self.nodes[operation];
        if node.has_many_links {
            self.shop.successors[usize::from(operation)].iter().any(|link| test(link.0))
        } else {
            node.job_next != NONE && test(node.job_next)
        }
    }

    /// False only if there is no path: one would show in the heads, in the tails and in the order.
    #[inline]
    pub fn may_reach(&self, from: Operation, to: Operation) -> bool {
        let (first, last) = (&self.nodes[from], &self.nodes[to]);
        from == to
            || (first.end <= last.start()
                && first.tail_from_start - first.duration >= last.tail_from_start
                && first.rank < last.rank)
    }

    /// The move must not close a cycle.
    pub fn apply(&mut self, Move { operation, machine, position, duration }: Move) {
        let old = self.nodes[operation];
        let (from, to) = (usize::from(old.position), usize::from(position));
        self.sequences[usize::from(old.machine)].remove(from);
        self.sequences[usize::from(machine)].insert(to, operation);
        (self.nodes[operation].machine, self.nodes[operation].duration) = (machine, duration);
        if machine == old.machine {
            self.relink(machine, from.min(to), from.max(to));
        } else {
            self.relink(old.machine, from, usize::MAX);
            self.relink(machine, to, usize::MAX);
        }
        let Node { previous, next, .. } = self.nodes[operation];
        let (mut first, mut last) = (usize::from(old.rank), usize::from(old.rank));
        if previous != NONE && self.nodes[previous].rank > old.rank {
            last = self.nodes[previous].rank.into();
            self.postpone_descendants(first, last);
        } else if next != NONE && self.nodes[next].rank < old.rank {
            first = self.nodes[next].rank.into();
            self.advance_ancestors(first, last);
        }
        self.update_times(first, last);
        if self.checks.is_due(self.order.len()) {
            self.assert_consistent();
        }
    }

    /// Sets the positions and the neighbours from one before `first` to one after `last` of a sequence.
    fn relink(&mut self, machine: u16, first: usize, last: usize) {
        let sequence = &self.sequences[usize::from(machine)];
        for position in first.saturating_sub(1)..sequence.len().min(last.saturating_add(2)) {
            let node = &mut self.nodes[sequence[position]];
            node.position = position as u16;
            node.previous = sequence.get(position.wrapping_sub(1)).copied().unwrap_or(NONE);
            node.next = sequence.get(position + 1).copied().unwrap_or(NONE);
        }
    }

    /// Moves the operation of rank `first`, and those up to `last` that it leads to, behind the others.
    fn postpone_descendants(&mut self, first: usize, last: usize) {
        let mut free = first;
        for rank in first..=last {
            let operation = self.order[rank];
            let is_marked = |other: Operation| self.nodes[other].is_marked;
            if rank == first
                || is_marked(self.nodes[operation].previous)
                || self.any_predecessor(operation, is_marked)
            {
                self.nodes[operation].is_marked = true;
                self.displaced.push(operation);
            } else {
                self.place(operation, free);
                free += 1;
            }
        }
        for rank in (free..=last).rev() {
            let operation = self.displaced.pop().unwrap_or(NONE);
            self.place(operation, rank);
        }
    }

    /// Moves the operation of rank `last`, and those from `first` on that lead to it, before the others.
    fn advance_ancestors(&mut self, first: usize, last: usize) {
        let mut free_end = last + 1;
        for rank in (first..=last).rev() {
            let operation = self.order[rank];
            let is_marked = |other: Operation| self.nodes[other].is_marked;
            if rank == last
                || is_marked(self.nodes[operation].next)
                || self.any_successor(operation, is_marked)
            {
                self.nodes[operation].is_marked = true;
                self.displaced.push(operation);
            } else {
                free_end -= 1;
                self.place(operation, free_end);
            }
        }
        for rank in first..free_end {
            let operation = self.displaced.pop().unwrap_or(NONE);
            self.place(operation, rank);
        }
    }

    #[inline]
    fn place(&mut self, operation: Operation, rank: usize) {
        self.order[rank] = operation;
        (self.nodes[operation].rank, self.nodes[operation].is_marked) = (rank as u16, false);
    }

    /// Recomputes the heads from rank `first` on, and the tails up to rank `last`.
    fn update_times(&mut self, first: usize, last: usize) {
        if self.has_only_chains {
            // Without a call in the loops, WebAssembly engines keep the loops' values in registers.
            let job_head = |graph: &Self, operation| graph.nodes[graph.nodes[operation].job_previous].end;
            let job_tail =
                |graph: &Self, operation| graph.nodes[graph.nodes[operation].job_next].tail_from_start;
            self.update_times_with(first, last, job_head, job_tail);
        } else {
            self.update_times_with(first, last, Self::job_head, Self::job_tail);
        }
        self.makespan = self.sinks.iter().map(|&sink| self.nodes[sink].end).max().unwrap_or(0);
    }

    #[inline(never)]
    fn update_times_with(
        &mut self,
        first: usize,
        last: usize,
        job_head: impl Fn(&Self, Operation) -> i32,
        job_tail: impl Fn(&Self, Operation) -> i32,
    ) {
        let order = std::mem::take(&mut self.order);
        for &operation in &order[first..] {
            let start = job_head(self, operation).max(self.nodes[self.nodes[operation].previous].end);
            self.nodes[operation].end = start + self.nodes[operation].duration;
        }
        for &operation in order[..=last].iter().rev() {
            let tail = job_tail(self, operation).max(self.nodes[self.nodes[operation].next].tail_from_start);
            self.nodes[operation].tail_from_start = tail + self.nodes[operation].duration;
        }
        self.order = order;
    }

    /// Asserts that the order is topological, and that loading the solution afresh gives the same graph.
    fn assert_consistent(&mut self) {
        let nodes = |graph: &Self| graph.nodes.0[..graph.order.len()].to_vec();
        for &operation in &self.order {
            let is_later = |other: Operation| self.nodes[other].rank >= self.nodes[operation].rank;
            assert!(
                !self.any_predecessor(operation, is_later),
                "operation {operation} is before a predecessor"
            );
        }
        let (mut solution, before) =
            (Solution::default(), (nodes(self), self.sequences.clone(), self.makespan));
        self.save(&mut solution);
        self.load(&solution);
        assert_eq!(before, (nodes(self), self.sequences.clone(), self.makespan));
    }
}
