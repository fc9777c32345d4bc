//! Runs a build as its tool would: list scheduling (Graham, 1966) in the tool's order, in O(links + tasks · log tasks).
//!
//! A task is in one pool at most. It takes its place there as soon as it is ready, even if it must then wait for a job, as in ninja.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::builder::Builder;
use super::constraints::Constraints;
use crate::graph::{Dag, Grouped, Id, IdVec, TaskId, sorted_by};
use crate::model::{Demand, Feature, Network, Priority, ResourceId, Schedule};

/// Counting dependents takes tasks / 64 passes over the graph. Beyond this many steps, chains stand in for them.
const MAX_COUNTING_STEPS: usize = 20_000_000;

/// All times are in ticks.
#[derive(Clone, Copy)]
pub struct Replay<'a> {
    pub network: Network<'a>,
    pub durations: &'a IdVec<TaskId, i64>,
    pub demands: &'a Grouped<Demand>,
    pub capacities: &'a [i64],
    pub order: &'a [Priority],
    pub recorded_starts: &'a [(TaskId, i64)],
    /// These win the ties of the order, as if they had the first rows.
    pub moved_up: &'a [TaskId],
}

/// Tasks by rising key. A key and its task are one number, which the heap compares without a branch.
#[derive(Clone, Default)]
struct Queue(BinaryHeap<Reverse<i128>>);

impl Queue {
    fn push(&mut self, key: i64, task: TaskId) {
        self.0.push(Reverse(i128::from(key) << 64 | i128::from(task.0)));
    }

    fn least(&self) -> Option<i64> {
        self.0.peek().map(|first| (first.0 >> 64) as i64)
    }

    fn pop(&mut self) -> Option<(i64, TaskId)> {
        self.0.pop().map(|Reverse(first)| ((first >> 64) as i64, TaskId(first as u32)))
    }

    fn pop_until(&mut self, limit: i64) -> Option<TaskId> {
        self.least().filter(|&key| key <= limit)?;
        Some(self.pop()?.1)
    }
}

/// A replay whose priorities are worked out, so that it can be run on any number of jobs.
pub struct Dispatcher<'a> {
    replay: Replay<'a>,
    /// Only the links. A tool has its own way with jobs and pools.
    constraints: Constraints,
    /// Each task's place in the order, without regard to when it becomes ready.
    ranks: IdVec<TaskId, i64>,
}

impl<'a> Replay<'a> {
    pub const SUPPORTS: &'static [Feature] =
        &[Feature::Resources, Feature::Lags, Feature::Leads, Feature::LinkKinds];

    pub fn dispatcher(self) -> Dispatcher<'a> {
        let (dag, count) = (self.network.dag, self.durations.len());
        let mut sorted = sorted_by(self.moved_up, &|task| task.0.into());
        sorted.extend(TaskId::range(count).filter(|task| !self.moved_up.contains(task)));
        for priority in self.order.iter().rev() {
            let mut keys = IdVec::filled(0, count);
            match priority {
                Priority::FirstReady | Priority::Rows => continue,
                Priority::Recorded => {
                    keys = IdVec::filled(i64::MAX, count);
                    self.recorded_starts.iter().for_each(|&(task, start)| keys[task] = start);
                }
                Priority::MostDependents
                    if count / 64 * (count + dag.edges().count()) <= MAX_COUNTING_STEPS =>
                {
                    subtract_dependents(dag, &mut keys);
                }
                Priority::LongestChain | Priority::MostDependents => {
                    for &task in dag.order().iter().rev() {
                        keys[task] =
                            dag.successors(task).iter().map(|&next| keys[next]).min().unwrap_or(0) - 1;
                    }
                }
            }
            sorted = sorted_by(&sorted, &|task| keys[task]);
        }
        let mut ranks = IdVec::filled(0, count);
        (0..).zip(sorted).for_each(|(rank, task)| ranks[task] = rank);
        Dispatcher { replay: self, constraints: Constraints::of_links(self.network, self.durations), ranks }
    }
}

/// Takes the number of each task's descendants off its key. It follows 64 of them at a time, as the bits of a word.
fn subtract_dependents(dag: &Dag, keys: &mut IdVec<TaskId, i64>) {
    let mut reached = IdVec::filled(0_u64, keys.len());
    for word in 0..keys.len().div_ceil(64) {
        for &task in dag.order().iter().rev() {
            let own = u64::from(task.index() / 64 == word) << (task.index() % 64);
            reached[task] = dag.successors(task).iter().fold(own, |all, &next| all | reached[next]);
            keys[task] -= i64::from(reached[task].count_ones());
        }
    }
}

impl Dispatcher<'_> {
    pub fn run(&self, jobs: u32) -> Schedule {
        let Replay { network, durations, demands, capacities, order, .. } = self.replay;
        let count = durations.len();
        let mut unstarted: IdVec<TaskId, usize> =
            TaskId::range(count).map(|task| network.dag.predecessors(task).len()).collect();
        let (constraints, mut builder) = (&self.constraints, Builder::new(&self.constraints));
        let ready_at = |builder: &Builder, task| builder.ready(constraints, task, constraints.mode(task, 0));
        let [mut coming, mut applicants, mut ready, mut running]: [Queue; 4] = Default::default();
        let mut pools = Pools {
            free: capacities.to_vec().into(),
            waiting: IdVec::filled(Queue::default(), capacities.len()),
        };
        for task in TaskId::range(count).filter(|&task| unstarted[task] == 0) {
            coming.push(ready_at(&builder, task), task);
        }
        let ageing = if order.contains(&Priority::FirstReady) { count as i64 } else { 0 };
        let (mut now, mut seniority) = (0, 0);
        loop {
            while let Some(task) = running.pop_until(now) {
                pools.release(&demands[task], &mut applicants);
            }
            while let Some(task) = coming.pop_until(now) {
                let queue = if demands[task].is_empty() { &mut ready } else { &mut applicants };
                queue.push(seniority + self.ranks[task], task);
            }
            while let Some((key, task)) = applicants.pop() {
                pools.admit(&demands[task]).unwrap_or(&mut ready).push(key, task);
            }
            while running.0.len() < jobs as usize
                && let Some((_, task)) = ready.pop()
            {
                builder.place(constraints, task, constraints.mode(task, 0), now);
                running.push(now + durations[task], task);
                for &next in network.dag.successors(task) {
                    unstarted[next] -= 1;
                    if unstarted[next] == 0 {
                        coming.push(ready_at(&builder, next), next);
                    }
                }
            }
            let next = match (running.least(), coming.least()) {
                (Some(end), Some(arrival)) => end.min(arrival),
                (Some(next), None) | (None, Some(next)) => next,
                (None, None) => return builder.schedule,
            };
            (now, seniority) = (now.max(next), seniority + ageing);
        }
    }
}

struct Pools {
    free: IdVec<ResourceId, i64>,
    waiting: IdVec<ResourceId, Queue>,
}

impl Pools {
    /// Gives a task what it needs, or else returns the queue of a pool that lacks room.
    fn admit(&mut self, demands: &[Demand]) -> Option<&mut Queue> {
        if let Some(unmet) = demands.iter().find(|demand| demand.amount > self.free[demand.resource]) {
            return Some(&mut self.waiting[unmet.resource]);
        }
        demands.iter().for_each(|demand| self.free[demand.resource] -= demand.amount);
        None
    }

    /// As many of those that wait apply again as there are free places.
    fn release(&mut self, demands: &[Demand], applicants: &mut Queue) {
        for &Demand { resource, amount } in demands {
            self.free[resource] += amount;
            for _ in 0..self.free[resource] {
                let Some((key, task)) = self.waiting[resource].pop() else { break };
                applicants.push(key, task);
            }
        }
    }
}
