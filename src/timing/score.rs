//! What a whole schedule is worth, and how far it is from meeting the constraints that no later start can meet.

use super::constraints::Constraints;
use crate::graph::{Dag, Id, IdVec, MachineId, TaskId, ranked};
use crate::model::{Demand, Link, Mode, ResourceId, Schedule, Score};

/// Every task, in the order that it has in its machine's sequence.
pub fn in_sequence(schedule: &Schedule) -> Vec<TaskId> {
    ranked(
        schedule
            .starts
            .iter()
            .zip(schedule.ends.iter())
            .map(|(start, end)| 2 * start + i64::from(end > start)),
    )
}

impl Link {
    /// By how much the tied end of `to` comes later in a schedule than it must. Below 0 the link is broken.
    #[inline]
    pub fn slack(&self, schedule: &Schedule) -> i64 {
        let times = if self.kind.is_to_finish() { &schedule.ends } else { &schedule.starts };
        times[self.to] - self.allows(schedule, schedule.modes[self.to].machine)
    }
}

impl Constraints {
    pub fn score(&self, schedule: &Schedule) -> Score {
        let mut setup_time = 0;
        if self.objective.setup_time > 0 {
            self.for_each_in_sequence(schedule, &mut |machine, before, task| {
                setup_time += self.side.setups.time(machine, before, task);
            });
        }
        let value =
            self.objective.value(&self.side.jobs, &|job| job.end(schedule), schedule.makespan, setup_time);
        Score { value, makespan: schedule.makespan }
    }

    /// Tells of each task in a machine's sequence, with the one before it.
    pub fn for_each_in_sequence(
        &self,
        schedule: &Schedule,
        visit: &mut dyn FnMut(MachineId, Option<TaskId>, TaskId),
    ) {
        let mut last: IdVec<MachineId, Option<TaskId>> = IdVec::filled(None, self.machine_count());
        for task in in_sequence(schedule) {
            let mode = schedule.modes[task];
            if self.is_sequenced(mode.machine) && self.takes_part(mode) {
                visit(mode.machine, last[mode.machine].replace(task), task);
            }
        }
    }

    /// 0 if a schedule of the builder is valid. It sums by how much deadlines, back links and budgets are passed, and
    /// has 1 more if the lots have no one order.
    pub fn excess(&self, schedule: &Schedule) -> i64 {
        let late = self
            .side
            .windows
            .ids()
            .map(|task| self.overdue(task, schedule.starts[task], schedule.ends[task]));
        let waits = self.side.back_links.iter().map(|link| (-link.slack(schedule)).max(0));
        let overspent = self.unspent(&schedule.modes).iter().map(|&left| (-left).max(0)).sum::<i64>();
        late.chain(waits).fold(overspent + i64::from(!self.has_one_order(schedule)), i64::saturating_add)
    }

    /// By how much a task passes its latest start and its latest end.
    #[inline]
    pub fn overdue(&self, task: TaskId, start: i64, end: i64) -> i64 {
        let window = self.side.window(task);
        let past = |time: i64, latest: Option<i64>| latest.map_or(0, |latest| (time - latest).max(0));
        past(start, window.latest_start) + past(end, window.latest_end)
    }

    /// What is left of each budget. It is below 0 where that is overspent.
    pub fn unspent(&self, modes: &IdVec<TaskId, Mode>) -> IdVec<ResourceId, i64> {
        let side = &self.side;
        let mut left: IdVec<ResourceId, i64> = side.budgets.iter().map(|budget| budget.capacity).collect();
        let of_modes = modes
            .iter()
            .take_while(|_| !side.budgets.is_empty())
            .flat_map(|mode| &side.mode_costs[mode.variant]);
        side.costs
            .all()
            .iter()
            .chain(of_modes)
            .for_each(|&Demand { resource, amount }| left[resource] -= amount);
        left
    }

    /// What a mode takes from a budget, beside what its task takes in any.
    #[inline]
    pub fn cost(&self, mode: Mode, budget: ResourceId) -> i64 {
        self.side.mode_costs[mode.variant]
            .iter()
            .filter(|own| own.resource == budget)
            .map(|own| own.amount)
            .sum()
    }

    pub fn has_one_order(&self, schedule: &Schedule) -> bool {
        if self.side.lots.is_empty() {
            return true;
        }
        let (mut last, mut steps) = (vec![None; self.machine_count()], Vec::new());
        self.for_each_in_sequence(schedule, &mut |machine, _, task| {
            let Some(lot) = self.side.lot(task).map(TaskId) else { return };
            steps.extend(
                last[machine.index()]
                    .replace(lot)
                    .filter(|&before| before != lot)
                    .map(|before| (before, lot)),
            );
        });
        Dag::new(self.len(), &steps).is_ok()
    }
}
