//! A node of the search tree: the machines, disks and orders that are still possible.

use super::bitset::BitSet;

pub const MAX_TASKS: usize = 16;

pub type PerTask<T> = [T; MAX_TASKS];

/// The two kinds of assignment, as indices into `Node::domains`.
pub const MACHINE: usize = 0;
pub const DISK: usize = 1;

#[derive(Clone, Default)]
pub struct Node {
    /// By kind: the machines and the disks that each task may still take.
    pub domains: [PerTask<BitSet>; 2],
    /// For each task, those that must have ended before it starts.
    pub after_end: PerTask<BitSet>,
    /// For each task, all that precede it, directly or not, by `after_end` or
    /// `BitsetInstance::after_execution`.
    pub ancestors: PerTask<BitSet>,
}

impl Node {
    /// Requires that `earlier` has ended before `later` starts. `later` must not be an ancestor of `earlier`.
    pub fn add_precedence(&mut self, earlier: usize, later: usize) {
        self.after_end[later] |= 1 << earlier;
        let gained = 1 << earlier | self.ancestors[earlier];
        for task in 0..MAX_TASKS {
            if task == later || self.is_before(later, task) {
                self.ancestors[task] |= gained;
            }
        }
    }

    pub fn is_before(&self, earlier: usize, later: usize) -> bool {
        self.ancestors[later] >> earlier & 1 == 1
    }

    /// Whether two tasks are fixed to one machine, and neither is directly required to end before the other
    /// starts.
    pub fn need_order(&self, a: usize, b: usize) -> bool {
        let machines = &self.domains[MACHINE];
        machines[a] == machines[b]
            && machines[a].is_power_of_two()
            && (self.after_end[a] >> b | self.after_end[b] >> a) & 1 == 0
    }
}
