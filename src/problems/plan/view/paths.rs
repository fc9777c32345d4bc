//! The longest paths of a graph of a plan's tasks: slack, the critical path, and the way around each task.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::graph::{Dag, IdVec, TaskId};
use crate::problems::plan::Plan;

/// All in ticks.
pub struct Paths {
    /// The earliest start of each task.
    pub heads: IdVec<TaskId, i64>,
    /// The longest path from each task's start to the end.
    tails: IdVec<TaskId, i64>,
    pub length: i64,
}

impl Paths {
    pub fn of(dag: &Dag, plan: &Plan) -> Self {
        let duration = |task: TaskId| plan.durations[task];
        let tails = dag.tails(duration);
        Self { heads: dag.heads(duration), length: tails.iter().copied().max().unwrap_or(0), tails }
    }

    /// How much later a task could end without making the whole longer.
    pub fn slack(&self, task: TaskId) -> i64 {
        self.length - self.heads[task] - self.tails[task]
    }

    /// One longest path, first task first.
    pub fn critical(&self, dag: &Dag) -> Vec<TaskId> {
        let longest = |tasks: &[TaskId]| tasks.iter().copied().rev().max_by_key(|&task| self.tails[task]);
        std::iter::successors(longest(dag.order()), |&task| longest(dag.successors(task))).collect()
    }

    /// For each task, the longest path if that task took no time.
    ///
    /// A path that avoids a task jumps over its place in the topological order: along an edge, or by starting
    /// after it or ending before it. A sweep keeps the jumps in a heap, in O((tasks + edges) · log edges).
    pub fn without_each(&self, dag: &Dag, plan: &Plan) -> IdVec<TaskId, i64> {
        let mut lengths = IdVec::filled(self.length, dag.task_count());
        let mut passed = IdVec::filled(false, dag.task_count());
        let mut jumps = BinaryHeap::new();
        dag.order().iter().for_each(|&task| jumps.push(Reverse((-self.tails[task], task))));
        let mut ended = 0;
        for &task in dag.order() {
            passed[task] = true;
            while jumps.peek().is_some_and(|&Reverse((_, landing))| passed[landing]) {
                jumps.pop();
            }
            let around = jumps.peek().map_or(0, |&Reverse((length, _))| -length).max(ended);
            lengths[task] = around.max(self.length - self.slack(task) - plan.durations[task]);
            let end = self.heads[task] + plan.durations[task];
            ended = ended.max(end);
            dag.successors(task)
                .iter()
                .for_each(|&next| jumps.push(Reverse((-end - self.tails[next], next))));
        }
        lengths
    }
}
