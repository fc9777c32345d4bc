//! Load with heads and tails: work that cannot begin before some time, and must end some time before the end.

use super::pieces::{Piece, earliest_end};
use super::{Proof, Round};
use crate::graph::{IdVec, MachineId, TaskId, ranked};
use crate::shop::links::Direction::{self, Backward, Forward};
use crate::shop::links::Link;
use crate::shop::model::{Model, in_direction};

/// Heads are raised by the load of each task's ancestors if tasks times (tasks + links) is at most this.
const RAISING_LIMIT: u64 = 12_000_000;
/// The margins that are tried for a set of tasks: the most, and how many times its size they may come to.
const MAX_MARGINS: usize = 96;
const MARGIN_LIMIT: usize = 300_000;
/// The simple operations for each piece of work in `earliest_end`.
const EFFORT_PER_PIECE: usize = 40;

/// Tasks, and the number of machines that they have between them.
struct Pool {
    tasks: Vec<TaskId>,
    machines: usize,
}

#[derive(Clone, Copy)]
enum Job {
    /// A task cannot start before the machines have got through all its ancestors.
    Raise(Direction, TaskId),
    /// What a pool must do up to a margin before the end. The margin is the tail of its task of this rank.
    Window { direction: Direction, pool: usize, rank: usize },
}

pub struct Windows {
    /// In each direction.
    heads: [IdVec<TaskId, i64>; 2],
    /// All tasks, and for each machine those that can run nowhere else.
    pools: Vec<Pool>,
    claims: IdVec<TaskId, i64>,
    has_overlaps: bool,
    jobs: std::vec::IntoIter<Job>,
}

impl Windows {
    /// `claims` are those of the tasks as pieces.
    pub fn new(model: &Model, claims: IdVec<TaskId, i64>) -> Self {
        let mut confined: IdVec<MachineId, Vec<TaskId>> = IdVec::filled(Vec::new(), model.machine_count());
        for task in model.tasks() {
            if let [machine] = *model.machines_of(task) {
                confined[machine].push(task);
            }
        }
        let mut pools = vec![Pool { tasks: model.tasks().collect(), machines: model.machine_count() }];
        pools.extend(
            confined
                .iter()
                .filter(|tasks| tasks.len() > 1)
                .map(|tasks| Pool { tasks: tasks.clone(), machines: 1 }),
        );

        let (count, links) = (model.task_count(), model.links(Forward));
        let has_overlaps = model.tasks().any(|task| links[task].iter().any(|link| link.overlaps));
        let mut jobs = Vec::new();
        if count as u64 * (count + links.len()) as u64 <= RAISING_LIMIT {
            for direction in [Forward, Backward] {
                jobs.extend(
                    in_direction(model.shop.dag.order(), direction).map(|task| Job::Raise(direction, task)),
                );
            }
        }
        let margins = (MARGIN_LIMIT / count).clamp(2, MAX_MARGINS);
        for (pool, Pool { tasks, .. }) in pools.iter().enumerate() {
            for rank in (0..tasks.len()).step_by(tasks.len().div_ceil(margins)) {
                jobs.extend([Forward, Backward].map(|direction| Job::Window { direction, pool, rank }));
            }
        }
        let heads = [Forward, Backward].map(|direction| model.heads(direction, &model.least_transfers));
        Self { heads, pools, claims, has_overlaps, jobs: jobs.into_iter() }
    }

    fn raise(&mut self, model: &Model, direction: Direction, task: TaskId) -> Round {
        let (heads, links) = (&mut self.heads[direction as usize], model.links(direction.reversed()));
        let transfers = &model.least_transfers;
        // Of an ancestor and its descendant, the first may still write when the second starts.
        let overlap = |task: TaskId, when: Direction| {
            if self.has_overlaps && direction == when { transfers.write[task] } else { 0 }
        };
        let mut is_seen = IdVec::filled(false, model.task_count());
        let (mut open, mut pieces) = (vec![task], Vec::new());
        while let Some(later) = open.pop() {
            for &Link { to, .. } in &links[later] {
                if !std::mem::replace(&mut is_seen[to], true) {
                    open.push(to);
                    let length = model.least_duration(to) - overlap(to, Forward);
                    pieces.push(Piece { head: heads[to], length, claim: self.claims[to] });
                }
            }
        }
        let by_link = |&link: &Link| {
            heads[link.to] + model.least_duration(link.to)
                - transfers.overlap(direction.reversed(), task, link)
        };
        let by_load = earliest_end(&pieces, model.machine_count()) - overlap(task, Backward);
        heads[task] = links[task].iter().map(by_link).fold(by_load.max(0), i64::max);
        let bound = self.heads.iter().map(|heads| heads[task]).sum::<i64>() + model.least_duration(task);
        Round { bound, effort: (1 + pieces.len()) * EFFORT_PER_PIECE }
    }

    fn window(&self, model: &Model, direction: Direction, pool: &Pool, rank: usize) -> Round {
        let (heads, tails) = (&self.heads[direction as usize], &self.heads[direction.reversed() as usize]);
        let by_tail: Vec<usize> = ranked(pool.tasks.iter().map(|&task| tails[task]));
        let margin = tails[pool.tasks[by_tail[rank]]];
        let piece = |&task: &TaskId| Piece {
            head: heads[task],
            length: model.least_duration(task) - (margin - tails[task]).max(0),
            claim: self.claims[task],
        };
        let pieces: Vec<Piece> = pool.tasks.iter().map(piece).filter(|piece| piece.length > 0).collect();
        Round {
            bound: earliest_end(&pieces, pool.machines) + margin,
            effort: pool.tasks.len() * EFFORT_PER_PIECE,
        }
    }
}

impl Proof for Windows {
    fn round(&mut self, model: &Model) -> Option<Round> {
        Some(match self.jobs.next()? {
            Job::Raise(direction, task) => self.raise(model, direction, task),
            Job::Window { direction, pool, rank } => self.window(model, direction, &self.pools[pool], rank),
        })
    }
}
