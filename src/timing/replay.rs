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

/// Tasks by rising key.
type Queue = BinaryHeap<Reverse<(i64, TaskId)>>;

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
        let rows: Vec<TaskId> = TaskId::range(count).collect();
        let mut sorted = sorted_by(&rows, &|task| i64::from(!self.moved_up.contains(&task)));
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
        let coming_at = |builder: &Builder, task| {
            Reverse((builder.ready(constraints, task, constraints.mode(task, 0)), task))
        };
        let (mut coming, mut ready, mut running) = (Queue::new(), Queue::new(), Queue::new());
        let mut pools = Pools {
            free: capacities.to_vec().into(),
            waiting: IdVec::filled(Queue::new(), capacities.len()),
        };
        TaskId::range(count)
            .filter(|&task| unstarted[task] == 0)
            .for_each(|task| coming.push(coming_at(&builder, task)));
        let (mut now, mut moments, mut applicants) = (0, 0, Queue::new());
        loop {
            while let Some(task) = pop_until(&mut running, now) {
                pools.release(&demands[task], &mut applicants);
            }
            while let Some(task) = pop_until(&mut coming, now) {
                let seniority =
                    if order.contains(&Priority::FirstReady) { moments * count as i64 } else { 0 };
                applicants.push(Reverse((seniority + self.ranks[task], task)));
            }
            while let Some(entry @ Reverse((_, task))) = applicants.pop() {
                if pools.admit(&demands[task], entry) {
                    ready.push(entry);
                }
            }
            while running.len() < jobs as usize
                && let Some(Reverse((_, task))) = ready.pop()
            {
                builder.place(constraints, task, constraints.mode(task, 0), now);
                running.push(Reverse((now + durations[task], task)));
                for &next in network.dag.successors(task) {
                    unstarted[next] -= 1;
                    coming.extend((unstarted[next] == 0).then(|| coming_at(&builder, next)));
                }
            }
            let next = [&running, &coming].into_iter().filter_map(|queue| Some(queue.peek()?.0.0)).min();
            let Some(next) = next else { return builder.schedule };
            (now, moments) = (now.max(next), moments + 1);
        }
    }
}

fn pop_until(queue: &mut Queue, time: i64) -> Option<TaskId> {
    queue.peek().filter(|first| first.0.0 <= time)?;
    queue.pop().map(|Reverse((_, task))| task)
}

struct Pools {
    free: IdVec<ResourceId, i64>,
    waiting: IdVec<ResourceId, Queue>,
}

impl Pools {
    /// Gives a task what it needs, or queues it at a pool that lacks room.
    fn admit(&mut self, demands: &[Demand], entry: Reverse<(i64, TaskId)>) -> bool {
        match demands.iter().find(|demand| demand.amount > self.free[demand.resource]) {
            Some(unmet) => self.waiting[unmet.resource].push(entry),
            None => {
                demands.iter().for_each(|demand| self.free[demand.resource] -= demand.amount);
                return true;
            }
        }
        false
    }

    /// As many of those that wait apply again as there are free places.
    fn release(&mut self, demands: &[Demand], applicants: &mut Queue) {
        for &Demand { resource, amount } in demands {
            self.free[resource] += amount;
            let places = self.free[resource] as usize;
            std::iter::from_fn(|| self.waiting[resource].pop())
                .take(places)
                .for_each(|entry| applicants.push(entry));
        }
    }
}
