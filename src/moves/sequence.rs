//! Orders steps so that each follows its lane's earlier steps, and some copy of every task that it needs.
//!
//! This is Kahn's topological sort (1962) with a heap, in O(steps · log steps + dependencies).

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::Step;
use crate::graph::{Dag, Grouped, Id, IdVec, TaskId};

/// Steps, which keep their order within each lane, with their indices by lane and by task.
pub struct Queues<'a> {
    dag: &'a Dag,
    steps: &'a [Step],
    pub by_lane: Grouped<usize>,
    by_task: Grouped<usize>,
    lanes: usize,
}

pub struct Sequence<'a> {
    queues: &'a Queues<'a>,
    /// The indices of the steps that could be ordered so far.
    pub order: Vec<usize>,
    /// How many steps of each lane are among those.
    pub taken: Vec<usize>,
    /// A lane, and how many of its steps may be taken.
    limit: Option<(usize, usize)>,
    /// For each task, how many of the tasks that it needs have no step in the order.
    missing: IdVec<TaskId, usize>,
    pub is_done: IdVec<TaskId, bool>,
    ready: BinaryHeap<Reverse<(i64, usize)>>,
}

impl<'a> Queues<'a> {
    pub fn new(dag: &'a Dag, steps: &'a [Step], lanes: usize) -> Self {
        let all = || steps.iter().enumerate();
        let by_lane = Grouped::new(lanes, all().map(|(index, step)| (step.lane as usize, index)));
        let by_task = Grouped::new(dag.task_count(), all().map(|(index, step)| (step.task.index(), index)));
        Self { dag, steps, by_lane, by_task, lanes }
    }

    /// Orders as many steps as it can, with no more of one lane than the `limit` says.
    pub fn sequence(&self, limit: Option<(usize, usize)>) -> Sequence<'_> {
        let tasks = TaskId::range(self.dag.task_count());
        let mut sequence = Sequence {
            queues: self,
            order: Vec::with_capacity(self.steps.len()),
            taken: vec![0; self.lanes],
            limit,
            missing: tasks.map(|task| self.dag.predecessors(task).len()).collect(),
            is_done: IdVec::filled(false, self.dag.task_count()),
            ready: BinaryHeap::new(),
        };
        (0..self.lanes).for_each(|lane| sequence.offer(lane));
        sequence.run();
        sequence
    }
}

impl Sequence<'_> {
    /// Whether everything that a task needs is in the order.
    #[inline(always)]
    pub fn can_start(&self, task: TaskId) -> bool {
        self.missing[task] == 0
    }

    /// Raises the limit by a step, and goes on. Returns whether that step was taken.
    pub fn allow_one_more(&mut self) -> bool {
        let Some((lane, count)) = self.limit else { return false };
        self.limit = Some((lane, count + 1));
        self.offer(lane);
        self.run();
        self.taken[lane] > count
    }

    #[inline(always)]
    fn head(&self, lane: usize) -> Option<usize> {
        self.queues.by_lane[lane]
            .get(self.taken[lane])
            .copied()
            .filter(|_| self.limit != Some((lane, self.taken[lane])))
    }

    fn offer(&mut self, lane: usize) {
        let steps = self.queues.steps;
        if let Some(head) = self.head(lane).filter(|&head| self.can_start(steps[head].task)) {
            self.ready.push(Reverse((steps[head].key, head)));
        }
    }

    fn run(&mut self) {
        let Queues { dag, steps, by_task, .. } = self.queues;
        while let Some(Reverse((_, index))) = self.ready.pop() {
            let Step { task, lane, .. } = steps[index];
            self.order.push(index);
            self.taken[lane as usize] += 1;
            self.offer(lane as usize);
            if std::mem::replace(&mut self.is_done[task], true) {
                continue;
            }
            for &next in dag.successors(task) {
                self.missing[next] -= 1;
                if self.missing[next] > 0 {
                    continue;
                }
                for &copy in &by_task[next] {
                    if self.head(steps[copy].lane as usize) == Some(copy) {
                        self.ready.push(Reverse((steps[copy].key, copy)));
                    }
                }
            }
        }
    }
}
