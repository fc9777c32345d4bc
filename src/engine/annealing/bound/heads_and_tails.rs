//! The heads-and-tails load bound (Carlier, 1987): a set of tasks must fit between its heads and its tails.
//!
//! It is applied to all tasks on all machines, and to each machine with the tasks that can run nowhere else.
//! Before that, each head is raised to a bound on the time that the task's ancestors need, and each tail
//! likewise (after Langevin and Cerny, 1996). A round raises one head or bounds one set, in O(n log n +
//! dependencies) for n tasks.

use super::iterative::{IterativeBound, Round};
use super::parallel_machines::{Job, makespan_bound};
use crate::engine::annealing::links::Direction::{self, Backward, Forward};
use crate::engine::annealing::links::{Link, in_direction};
use crate::engine::annealing::prepared::PreparedShop;
use crate::graph::{IdVec, MachineId, TaskId, ranked};

/// Heads are raised only if tasks · (tasks + links) is at most this, since each visits all its ancestors.
const RAISING_LIMIT: u64 = 12_000_000;
/// The most cutoffs that are tried for a group, and a limit on cutoffs times tasks.
const MAX_CUTOFFS: usize = 96;
const CUTOFF_LIMIT: usize = 300_000;
/// The simple operations for each job in `makespan_bound`.
const EFFORT_PER_JOB: usize = 40;

/// A set of tasks, and the number of machines that they share.
struct Group {
    tasks: Vec<TaskId>,
    machines: usize,
}

/// The work of one round.
#[derive(Clone, Copy)]
enum Operation {
    /// A task cannot start before the machines have run all its ancestors.
    RaiseHead(Direction, TaskId),
    /// Bounds the work of a group that must be done a certain time, the cutoff, before the end. The cutoff is
    /// the tail with this rank in the group.
    BoundGroup { direction: Direction, group: usize, rank: usize },
}

pub struct HeadsAndTailsBound {
    /// By direction: the heads, and the tails.
    heads: [IdVec<TaskId, i64>; 2],
    /// All tasks, and for each machine those that can run nowhere else.
    groups: Vec<Group>,
    demands: IdVec<TaskId, i64>,
    has_overlaps: bool,
    operations: std::vec::IntoIter<Operation>,
}

impl HeadsAndTailsBound {
    /// `demands` has each task's `Job::demand`.
    pub fn new(shop: &PreparedShop, demands: IdVec<TaskId, i64>) -> Self {
        let mut confined: IdVec<MachineId, Vec<TaskId>> = IdVec::filled(Vec::new(), shop.machine_count());
        for task in shop.task_ids() {
            if let [machine] = *shop.machines_of(task) {
                confined[machine].push(task);
            }
        }
        let mut groups = vec![Group { tasks: shop.task_ids().collect(), machines: shop.machine_count() }];
        groups.extend(
            confined
                .iter()
                .filter(|tasks| tasks.len() > 1)
                .map(|tasks| Group { tasks: tasks.clone(), machines: 1 }),
        );

        let (count, links) = (shop.task_count(), shop.links(Forward));
        let has_overlaps = shop.task_ids().any(|task| links[task].iter().any(|link| link.overlaps));
        let mut operations = Vec::new();
        if count as u64 * (count + links.len()) as u64 <= RAISING_LIMIT {
            for direction in [Forward, Backward] {
                operations.extend(
                    in_direction(shop.dag.order(), direction)
                        .map(|task| Operation::RaiseHead(direction, task)),
                );
            }
        }
        let cutoffs = (CUTOFF_LIMIT / count).clamp(2, MAX_CUTOFFS);
        for (group, Group { tasks, .. }) in groups.iter().enumerate() {
            for rank in (0..tasks.len()).step_by(tasks.len().div_ceil(cutoffs)) {
                operations.extend([Forward, Backward].map(|direction| Operation::BoundGroup {
                    direction,
                    group,
                    rank,
                }));
            }
        }
        let heads = [Forward, Backward].map(|direction| shop.heads(direction, &shop.least_transfers));
        Self { heads, groups, demands, has_overlaps, operations: operations.into_iter() }
    }

    fn raise_head(&mut self, shop: &PreparedShop, direction: Direction, task: TaskId) -> Round {
        let (heads, links) = (&mut self.heads[direction as usize], shop.links(direction.reversed()));
        let transfers = &shop.least_transfers;
        // If links may overlap, a task can start while an ancestor still writes, so that write does not
        // count.
        let overlap = |task: TaskId, when: Direction| {
            if self.has_overlaps && direction == when { transfers.write[task] } else { 0 }
        };
        let mut is_seen = IdVec::filled(false, shop.task_count());
        let (mut open, mut jobs) = (vec![task], Vec::new());
        while let Some(later) = open.pop() {
            for &Link { to, .. } in &links[later] {
                if !std::mem::replace(&mut is_seen[to], true) {
                    open.push(to);
                    let length = shop.least_duration(to) - overlap(to, Forward);
                    jobs.push(Job { head: heads[to], length, demand: self.demands[to] });
                }
            }
        }
        let by_link = |&link: &Link| {
            heads[link.to] + shop.least_duration(link.to)
                - transfers.overlap(direction.reversed(), task, link)
        };
        let by_load = makespan_bound(&jobs, shop.machine_count()) - overlap(task, Backward);
        heads[task] = links[task].iter().map(by_link).fold(by_load.max(0), i64::max);
        let bound = self.heads.iter().map(|heads| heads[task]).sum::<i64>() + shop.least_duration(task);
        Round { bound, effort: (1 + jobs.len()) * EFFORT_PER_JOB }
    }

    fn bound_group(&self, shop: &PreparedShop, direction: Direction, group: &Group, rank: usize) -> Round {
        let (heads, tails) = (&self.heads[direction as usize], &self.heads[direction.reversed() as usize]);
        let by_tail: Vec<usize> = ranked(group.tasks.iter().map(|&task| tails[task]));
        let cutoff = tails[group.tasks[by_tail[rank]]];
        let job = |&task: &TaskId| Job {
            head: heads[task],
            length: shop.least_duration(task) - (cutoff - tails[task]).max(0),
            demand: self.demands[task],
        };
        let jobs: Vec<Job> = group.tasks.iter().map(job).filter(|job| job.length > 0).collect();
        Round {
            bound: makespan_bound(&jobs, group.machines) + cutoff,
            effort: group.tasks.len() * EFFORT_PER_JOB,
        }
    }
}

impl IterativeBound for HeadsAndTailsBound {
    fn round(&mut self, shop: &PreparedShop) -> Option<Round> {
        Some(match self.operations.next()? {
            Operation::RaiseHead(direction, task) => self.raise_head(shop, direction, task),
            Operation::BoundGroup { direction, group, rank } => {
                self.bound_group(shop, direction, &self.groups[group], rank)
            }
        })
    }
}
