//! A forecast of what the changes of some ends will cost downstream, so that most bad moves are not timed to the end.
//!
//! Each task starts because of one other at most, which makes a forest of critical paths. A task's flow is what one
//! unit of delay costs in all that hangs from it. The energy is mostly convex in the times, and then this linear
//! forecast is a lower bound. Where it is not, a move is lost, but no time is wrong.

use crate::graph::{Id, IdVec, TaskId};

#[derive(Clone, Copy, Default)]
struct Node {
    /// The task that it waits for, or the spare node at the end.
    cause: TaskId,
    /// How much later it ends in the move that is being timed.
    shift: i32,
    /// Of all that hangs from it: without it, and with it.
    below: f32,
    flow: f32,
}

pub struct Forecast {
    nodes: IdVec<TaskId, Node>,
}

impl Forecast {
    pub fn new(tasks: usize) -> Self {
        Self { nodes: IdVec::filled(Node::default(), tasks + 1) }
    }

    /// `tasks` has each task before its cause, with that and with what a unit of its own delay costs.
    #[inline]
    pub fn renew(&mut self, tasks: impl Iterator<Item = (TaskId, Option<TaskId>, f32)>) {
        let spare = TaskId::new(self.nodes.len() - 1);
        self.nodes.as_mut_slice().fill(Node::default());
        for (task, cause, slope) in tasks {
            let (cause, below) = (cause.unwrap_or(spare), self.nodes[task].below);
            self.nodes[task] = Node { cause, shift: 0, below, flow: below + slope };
            self.nodes[cause].below += below + slope;
        }
    }

    #[inline(always)]
    pub fn set_shift(&mut self, task: TaskId, shift: i32) {
        self.nodes[task].shift = shift;
    }

    /// What a task that has been timed adds to the forecast for those that have not.
    #[inline(always)]
    pub fn share(&self, task: TaskId) -> f32 {
        let Node { cause, shift, below, flow } = self.nodes[task];
        shift as f32 * below - self.nodes[cause].shift as f32 * flow
    }
}
