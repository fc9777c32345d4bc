//! List scheduling (Graham, 1966) with the longest path first, also known as highest level first. It gives only the
//! makespan, and is quick enough to try many counts of machines.
//!
//! A model that it does not support gets the serial generation scheme, in the same order.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::methods::Method;
use super::project::Project;
use crate::graph::{IdVec, MachineId, TaskId};
use crate::model::{Mode, Model, Schedule};
use crate::timing::{Builder, Constraints, Pass, machine_capacities};

/// Debug builds compare the schedules of this many tasks with the builder.
const MAX_COMPARED_TASKS: usize = 1000;

pub struct ListScheduler<'a> {
    model: &'a Model,
    method: Method,
    tails: IdVec<TaskId, i64>,
}

impl<'a> ListScheduler<'a> {
    /// `None` if neither method supports the model, or the scheme may fail on it.
    pub fn new(model: &'a Model) -> Option<Self> {
        let features = model.features();
        (Pass::Unchecked.supports(features) && model.objective.is_makespan()).then_some(())?;
        let method = [Method::ListScheduling, Method::SerialScheme]
            .into_iter()
            .find(|method| method.supports(features))?;
        Some(Self { model, method, tails: model.network().tails_from_start(&model.durations) })
    }

    /// In ticks. O(tasks · log tasks + dependencies).
    pub fn makespan(&self, machines: u32) -> i64 {
        if self.method == Method::SerialScheme {
            let project = Project::of(self.model, machines);
            return project.schedule_by(&|task| -self.tails[task], &|_| None).makespan * project.unit;
        }
        debug_assert!(self.tails.len() > MAX_COMPARED_TASKS || self.agrees_with_builder(machines));
        self.run(machines, |_, _| {})
    }

    fn agrees_with_builder(&self, machines: u32) -> bool {
        let (model, mut starts) = (self.model, IdVec::filled(0, self.tails.len()));
        let makespan = self.run(machines, |task, start| starts[task] = start);
        let modes = model.durations.iter().map(|&duration| Mode::on(MachineId(0), duration)).collect();
        let constraints = Constraints::new(model, &machine_capacities(model, machines));
        Builder::confirms(&constraints, &Schedule { makespan, ..Schedule::new(starts, modes) })
    }

    /// Tells `started` of each task and its start, and returns the makespan.
    fn run(&self, machines: u32, mut started: impl FnMut(TaskId, i64)) -> i64 {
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
                started(task, now);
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
