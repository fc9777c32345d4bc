//! A job shop and its solutions, in 16-bit indices and 32-bit times so that the search stays in the cache.

use crate::graph::Grouped;

/// An index into the operations.
pub type Operation = u16;

/// The caller keeps within `MAX_OPERATIONS` and `MAX_TIME`, and the links form no cycle.
pub struct JobShop {
    pub operations: usize,
    pub machines: usize,
    /// For each operation, the machines that may run it and its duration there, which is above 0.
    /// An operation without any takes no time and no machine.
    pub modes: Grouped<(u16, i32)>,
    /// Whether some operation has a choice of machines.
    pub is_flexible: bool,
    /// For each operation, those that must end before it starts, each with a lag of 0 or more.
    pub predecessors: Grouped<(Operation, i32)>,
    pub successors: Grouped<(Operation, i32)>,
}

impl JobShop {
    /// The limit on operations, and on machines.
    pub const MAX_OPERATIONS: usize = u16::MAX as usize - 1;
    /// The limit on the sum of all durations and lags.
    pub const MAX_TIME: i64 = 1 << 29;

    /// Each link is a predecessor, its successor and the lag.
    pub fn new(
        operations: usize,
        machines: usize,
        modes: Grouped<(u16, i32)>,
        links: &[(Operation, Operation, i32)],
    ) -> Self {
        let predecessors = links.iter().map(|&(from, to, lag)| (usize::from(to), (from, lag)));
        let successors = links.iter().map(|&(from, to, lag)| (usize::from(from), (to, lag)));
        Self {
            operations,
            machines,
            is_flexible: (0..operations).any(|operation| modes[operation].len() > 1),
            modes,
            predecessors: Grouped::new(operations, predecessors),
            successors: Grouped::new(operations, successors),
        }
    }
}

/// Each machine runs its operations in the given order, each as early as it can.
#[derive(Clone, Default)]
pub struct Solution {
    /// Every operation, after its predecessors.
    pub order: Vec<Operation>,
    /// The machine of each operation. It is ignored for one that needs none.
    pub machines: Vec<u16>,
}
