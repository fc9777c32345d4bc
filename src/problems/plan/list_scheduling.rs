//! List scheduling (Graham, 1966) with the longest path first, also known as highest level first. It gives only the
//! makespan, and is quick enough to try many counts of machines.
//!
//! In a model that is not plain, the rule orders the tasks for the serial generation scheme.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::project::project_of;
use crate::graph::{IdVec, TaskId};
use crate::model::Model;
use crate::timing::schedule_by_priority;

pub struct ListScheduler<'a> {
    model: &'a Model,
    tails: IdVec<TaskId, i64>,
}

impl<'a> ListScheduler<'a> {
    pub fn new(model: &'a Model) -> Self {
        Self { model, tails: model.network().tails_from_start(&model.durations) }
    }

    /// In ticks. O(tasks · log tasks + dependencies).
    pub fn makespan(&self, machines: u32) -> i64 {
        if !self.model.is_plain() {
            return schedule_by_priority(&project_of(self.model, machines), &|task| -self.tails[task])
                .makespan;
        }
        let Model { dag, durations, tasks, .. } = self.model;
        let entry = |task: TaskId| Reverse((-self.tails[task], task));
        let mut waiting: IdVec<TaskId, u32> =
            tasks.ids().map(|task| dag.predecessors(task).len() as u32).collect();
        let (mut ready, mut running) = (BinaryHeap::new(), BinaryHeap::new());
        tasks.ids().filter(|&task| waiting[task] == 0).for_each(|task| ready.push(entry(task)));
        let mut now = 0;
        loop {
            // Every task that ends now is retired before any starts.
            while running.peek().is_none_or(|&Reverse((end, _))| end > now)
                && running.len() < machines as usize
                && let Some(Reverse((_, task))) = ready.pop()
            {
                running.push(Reverse((now + durations[task], task)));
            }
            let Some(Reverse((end, task))) = running.pop() else { return now };
            now = end;
            for &next in dag.successors(task) {
                waiting[next] -= 1;
                if waiting[next] == 0 {
                    ready.push(entry(next));
                }
            }
        }
    }
}
