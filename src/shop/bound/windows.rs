//! Load with heads and tails: work that cannot begin before some time, and must end some time before the end.

use super::{Proof, Round};
use crate::graph::{IdVec, MachineId, TaskId};
use crate::shop::links::Direction::{self, Backward, Forward};
use crate::shop::model::{Model, in_direction};
use crate::shop::{ceil_div, ranked};

/// Heads are raised by the load of each task's ancestors if tasks times (tasks + links) is at most this.
const RAISING_LIMIT: u64 = 12_000_000;
/// The margins that are tried for a set of tasks: the most, and how many times its size they may come to.
const MAX_MARGINS: usize = 96;
const MARGIN_LIMIT: usize = 300_000;
/// The simple operations for each piece of work in `earliest_end`.
const EFFORT_PER_PIECE: usize = 40;

/// Work that starts at `head` or later.
#[derive(Clone, Copy)]
struct Piece {
    head: i64,
    length: i64,
}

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
    jobs: std::vec::IntoIter<Job>,
}

impl Windows {
    pub fn new(model: &Model) -> Self {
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
        let is_strict = model.tasks().all(|task| links[task].iter().all(|link| !link.overlaps));
        let mut jobs = Vec::new();
        if is_strict && count as u64 * (count + links.len()) as u64 <= RAISING_LIMIT {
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
        Self { heads, pools, jobs: jobs.into_iter() }
    }

    fn raise(&mut self, model: &Model, direction: Direction, task: TaskId) -> Round {
        let heads = &mut self.heads[direction as usize];
        let mut is_seen = IdVec::filled(false, model.task_count());
        let (mut open, mut pieces) = (vec![task], Vec::new());
        while let Some(later) = open.pop() {
            for link in &model.links(direction.reversed())[later] {
                if !std::mem::replace(&mut is_seen[link.to], true) {
                    open.push(link.to);
                    pieces.push(Piece { head: heads[link.to], length: model.least_duration(link.to) });
                }
            }
        }
        heads[task] = heads[task].max(earliest_end(&pieces, model.machine_count()));
        let bound = self.heads.iter().map(|heads| heads[task]).sum::<i64>() + model.least_duration(task);
        Round { bound, effort: (1 + pieces.len()) * EFFORT_PER_PIECE }
    }

    fn window(&self, model: &Model, direction: Direction, pool: &Pool, rank: usize) -> Round {
        let (heads, tails) = (&self.heads[direction as usize], &self.heads[direction.reversed() as usize]);
        let by_tail: Vec<TaskId> = ranked(pool.tasks.iter().map(|&task| tails[task]));
        let margin = tails[pool.tasks[by_tail[rank].0 as usize]];
        let piece = |&task: &TaskId| Piece {
            head: heads[task],
            length: model.least_duration(task) - (margin - tails[task]).max(0),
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

/// A time before which some machines cannot be done with the pieces. O(pieces · log pieces).
fn earliest_end(pieces: &[Piece], machines: usize) -> i64 {
    by_energy(pieces, machines as i64).max(by_count(pieces, machines))
}

/// Whatever is left at some time, even if each piece starts at its head, is then shared by the machines.
fn by_energy(pieces: &[Piece], machines: i64) -> i64 {
    let mut events: Vec<(i64, u32)> =
        pieces.iter().flat_map(|piece| [(piece.head, 0), (piece.head + piece.length, 1)]).collect();
    events.sort_unstable();
    let (mut end, mut left, mut running, mut later) = (0, 0, 0, 0);
    for &(time, is_end) in events.iter().rev() {
        left += running * (later - time);
        end = end.max(time + ceil_div(left, machines));
        (running, later) = (running + if is_end == 1 { 1 } else { -1 }, time);
    }
    end
}

/// Of the `rounds · machines + extra` longest pieces, some `extra` machines get `rounds + 1` each on average.
fn by_count(pieces: &[Piece], machines: usize) -> i64 {
    let (mut end, mut head, mut sums) = (0, i64::MAX, vec![0]);
    for (index, TaskId(place)) in
        ranked::<TaskId>(pieces.iter().map(|piece| -piece.length)).into_iter().enumerate()
    {
        let piece = pieces[place as usize];
        head = head.min(piece.head);
        sums.push(sums[index] + piece.length);
        let (rounds, extra) = (index / machines, index % machines + 1);
        let shortest = sums[index + 1] - sums[index + 1 - extra * (rounds + 1)];
        end = end.max(head + ceil_div(shortest, extra as i64));
    }
    end
}
