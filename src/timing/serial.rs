//! The serial schedule generation scheme (Kelley, 1963; Kolisch, 1996): it places the tasks of a list in turn, each
//! as early as the builder allows. The searches run it, so each task takes it bounded time.
//!
//! Where a task breaks a longest wait, the scheme takes back the tasks from the one that came too early, and starts
//! that one later: the unscheduling step of Franck, Neumann and Schwindt (2001). It may fail, as it may miss a
//! deadline or overspend a budget. `Constraints::excess` tells.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::builder::Builder;
use super::constraints::Constraints;
use crate::graph::{Grouped, Id, IdVec, MachineId, TaskId};
use crate::model::{Link, Mode, ResourceId, Schedule};

/// A task goes no further back than this many changes of a resource's load.
const MAX_LOOKBACK: usize = 1024;
/// A task with more modes tries this many of them, the machines of this many predecessors, and the idlest.
const MAX_TRIED_MODES: usize = 32;

/// A task that has been put off this often for one other then goes half the way to the makespan each time, and
/// after as many more the scheme gives up on it.
const PATIENT_RETRIES: usize = 48;
/// In all, the scheme takes back this many tasks at most for each that it is given.
const RETRIES_PER_TASK: usize = 400;

#[derive(Clone)]
pub struct SerialScheme {
    builder: Builder,
    /// Where the next task with many modes starts to try them.
    rotation: usize,
    /// Where there are many machines, each with a time at which it was last seen to come free.
    idlest: BinaryHeap<Reverse<(i64, MachineId)>>,
    /// What is left of each budget, if each task that is still to come takes the least of it.
    spare: IdVec<ResourceId, i64>,
    /// By budget and task: the least that the task takes of it.
    least_costs: IdVec<ResourceId, IdVec<TaskId, i64>>,
    /// By the task that they come from.
    back_links: Grouped<Link>,
    /// Where there are back links: the tasks so far, each with the start that it was put off to.
    placed: Vec<(TaskId, i64)>,
    retries_left: usize,
    /// How often it has placed a task, as a measure of its work.
    pub placements: usize,
}

impl SerialScheme {
    pub fn new(constraints: &Constraints) -> Self {
        let back_links = constraints.side.back_links.iter().map(|&link| (link.from, link));
        let least_costs = |budget: ResourceId| {
            let least = |task: TaskId| {
                constraints.modes[task].iter().map(|&mode| constraints.cost(mode, budget)).min()
            };
            constraints.tasks().map(|task| least(task).unwrap_or(0)).collect()
        };
        let mut scheme = Self {
            builder: Builder::with_lookback(constraints, MAX_LOOKBACK),
            rotation: 0,
            idlest: BinaryHeap::new(),
            spare: IdVec::default(),
            least_costs: constraints.side.budgets.ids().map(least_costs).collect(),
            back_links: Grouped::new(constraints.len(), back_links),
            placed: Vec::new(),
            retries_left: 0,
            placements: 0,
        };
        scheme.clear(constraints);
        scheme
    }

    pub fn clear(&mut self, constraints: &Constraints) {
        self.builder.clear();
        self.placed.clear();
        self.idlest.clear();
        (self.rotation, self.retries_left, self.spare) = (0, 0, constraints.unspent(&IdVec::default()));
        for budget in self.spare.ids() {
            self.spare[budget] -= self.least_costs[budget].iter().sum::<i64>();
        }
    }

    /// Schedules a whole list. A task for which `mode_of` gives none takes the mode in which it ends first.
    pub fn generate(
        &mut self,
        constraints: &Constraints,
        list: &[TaskId],
        mode_of: &dyn Fn(TaskId) -> Option<Mode>,
    ) -> &Schedule {
        self.clear(constraints);
        self.extend(constraints, list, mode_of)
    }

    /// Schedules the next part of a list.
    pub fn extend(
        &mut self,
        constraints: &Constraints,
        list: &[TaskId],
        mode_of: &dyn Fn(TaskId) -> Option<Mode>,
    ) -> &Schedule {
        self.placements += list.len();
        for &task in list {
            let (start, mode) = match mode_of(task) {
                Some(mode) => (self.builder.earliest_start(constraints, task, mode, 0), mode),
                None => self.earliest_end(constraints, task),
            };
            self.builder.place(constraints, task, mode, start);
            for budget in self.spare.ids() {
                self.spare[budget] -= constraints.cost(mode, budget) - self.least_costs[budget][task];
            }
            if !self.back_links.all().is_empty() {
                self.placed.push((task, 0));
                self.keep_waits(constraints);
            }
        }
        let schedule = &mut self.builder.schedule;
        if !self.placed.is_empty() {
            schedule.makespan = self.placed.iter().map(|own| schedule.ends[own.0]).fold(0, i64::max);
        }
        schedule
    }

    /// Puts off the tasks that came too early for the last one, and places those after them again.
    #[inline(never)]
    fn keep_waits(&mut self, constraints: &Constraints) {
        let Self { builder, back_links, placed, retries_left, placements, .. } = self;
        let (mut done, mut retries) = (placed.len(), 0);
        *retries_left += RETRIES_PER_TASK;
        loop {
            let (schedule, mut first) = (&builder.schedule, done);
            let broken = back_links[placed[done - 1].0]
                .iter()
                .filter(|link| builder.is_placed(link.to) && link.slack(schedule) < 0);
            for link in broken.take_while(|_| retries < 2 * PATIENT_RETRIES && *retries_left > 0) {
                let least = link.start_after(constraints, schedule, schedule.modes[link.to]);
                let place = placed.iter().rposition(|own| own.0 == link.to).unwrap_or(0);
                placed[place].1 = if retries < PATIENT_RETRIES {
                    least
                } else {
                    least.max(least.midpoint(schedule.makespan))
                };
                first = first.min(place);
            }
            retries += usize::from(first < done);
            *placements += 2 * (done - first);
            *retries_left = retries_left.saturating_sub(done - first);
            placed[first..done].iter().rev().for_each(|own| builder.remove(constraints, own.0));
            let Some(&(task, from)) = placed.get(first) else { return };
            let mode = builder.schedule.modes[task];
            builder.place(constraints, task, mode, builder.earliest_start(constraints, task, mode, from));
            done = first + 1;
        }
    }

    /// The start and the mode that end first, as in HEFT (Topcuoglu, Hariri and Wu, 2002), of those that overspend
    /// least. Of equals, the shorter mode wins, and then the machine that would stand idle least.
    fn earliest_end(&mut self, constraints: &Constraints, task: TaskId) -> (i64, Mode) {
        let (builder, count) = (&self.builder, constraints.mode_count(task));
        if count == 1 {
            let only = constraints.mode(task, 0);
            return (builder.earliest_start(constraints, task, only, 0), only);
        }
        let (mut first, mut nearby, mut idlest) = (0, &[][..], None);
        if count > MAX_TRIED_MODES {
            (first, nearby) = (self.rotation % count, &constraints.links[task]);
            if self.idlest.is_empty() {
                self.idlest.extend(
                    MachineId::range(constraints.machine_count()).map(|machine| Reverse((0, machine))),
                );
            }
            while let Some(mut top) = self.idlest.peek_mut().filter(|_| idlest.is_none()) {
                let Reverse((seen, machine)) = *top;
                top.0.0 = builder.profile(constraints.resource_of(machine)).busy_until();
                idlest = (top.0.0 == seen).then_some(machine);
            }
        }
        let idlest = idlest.and_then(|machine| constraints.mode_on(task, machine));
        let nearby = nearby.iter().rev().take(MAX_TRIED_MODES);
        let nearby =
            nearby.filter_map(|link| constraints.mode_on(task, builder.schedule.modes[link.from].machine));
        let tried =
            (first..count).chain(0..first).take(MAX_TRIED_MODES).map(|index| constraints.mode(task, index));
        let rank = |mode: Mode| {
            let start = builder.earliest_start(constraints, task, mode, 0);
            let overspent = self.spare.entries().map(|(budget, spare)| {
                (constraints.cost(mode, budget) - self.least_costs[budget][task] - spare).max(0)
            });
            let busy_until = match constraints.machine_count() {
                0 => 0,
                _ => builder.profile(constraints.resource_of(mode.machine)).busy_until(),
            };
            let end = constraints.end(task, mode, start);
            ([overspent.sum(), end, mode.duration, -busy_until, mode.machine.0.into()], (start, mode))
        };
        let best = tried.chain(nearby).chain(idlest).map(rank).min_by_key(|own| own.0);
        self.rotation += 1;
        best.unwrap_or_default().1
    }
}
