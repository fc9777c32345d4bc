//! What the unit tests share: small shops, written by hand or generated, and their optimum by brute force.

use std::sync::Arc;

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use super::instance::{Disk, DiskId, Shop, Task};
use super::prepared::PreparedShop;
use super::solution::Solution;
use crate::graph::{Dag, Id, IdVec, MachineId, TaskId};

/// A property test that tries the same cases on every run.
pub fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}

/// A shop in plain numbers. Ids count from 0, and every dependency goes from a lower id to a higher one.
#[derive(Clone, Debug)]
pub struct TestShop {
    pub sizes: Vec<i64>,
    pub data: Vec<i64>,
    /// For each task, the machines that may run it.
    pub affinities: Vec<Vec<usize>>,
    pub powers: Vec<i64>,
    /// Speed and capacity.
    pub disks: Vec<(i64, i64)>,
    pub data_dependencies: Vec<(usize, usize)>,
    pub task_dependencies: Vec<(usize, usize)>,
}

impl TestShop {
    /// Independent tasks without data, which may run on any machine.
    pub fn new(sizes: &[i64], powers: &[i64]) -> Self {
        Self {
            sizes: sizes.into(),
            data: vec![0; sizes.len()],
            affinities: vec![(0..powers.len()).collect(); sizes.len()],
            powers: powers.into(),
            disks: vec![(1, 0)],
            data_dependencies: Vec::new(),
            task_dependencies: Vec::new(),
        }
    }

    pub fn with_data(self, data: &[i64], disks: &[(i64, i64)]) -> Self {
        Self { data: data.into(), disks: disks.into(), ..self }
    }

    pub fn with_affinities(self, affinities: &[&[usize]]) -> Self {
        Self { affinities: affinities.iter().map(|&machines| machines.into()).collect(), ..self }
    }

    pub fn with_data_dependencies(self, pairs: &[(usize, usize)]) -> Self {
        Self { data_dependencies: pairs.into(), ..self }
    }

    pub fn with_task_dependencies(self, pairs: &[(usize, usize)]) -> Self {
        Self { task_dependencies: pairs.into(), ..self }
    }

    pub fn build(&self) -> Arc<Shop> {
        let dag = |pairs: &[(usize, usize)]| {
            let edges: Vec<_> =
                pairs.iter().map(|&(from, to)| (TaskId::new(from), TaskId::new(to))).collect();
            Dag::new(self.sizes.len(), &edges).unwrap()
        };
        let task = |task: usize| Task {
            size: self.sizes[task],
            data: self.data[task],
            machines: self.affinities[task].iter().copied().map(MachineId::new).collect(),
        };
        Arc::new(Shop {
            tasks: (0..self.sizes.len()).map(task).collect(),
            powers: self.powers.clone().into(),
            disks: self.disks.iter().map(|&(speed, capacity)| Disk { speed, capacity }).collect(),
            dag: dag(&[&self.data_dependencies[..], &self.task_dependencies].concat()),
            reads: dag(&self.data_dependencies),
        })
    }

    pub fn prepare(&self) -> PreparedShop {
        PreparedShop::new(self.build())
    }

    /// How long one write or read of a task's data takes on a disk.
    pub fn transfer(&self, task: usize, disk: usize) -> i64 {
        (self.data[task] + self.disks[disk].0 - 1) / self.disks[disk].0
    }

    /// Whether the data of the first tasks fits on these disks.
    pub fn fits(&self, disks: &[usize]) -> bool {
        let used =
            |disk| disks.iter().zip(&self.data).filter(|&(&on, _)| on == disk).map(|(_, data)| data).sum();
        self.disks.iter().enumerate().all(|(disk, &(_, capacity))| capacity >= used(disk))
    }

    /// The least makespan, if the data fits on the disks. It shares no code with the optimiser.
    pub fn optimum(&self) -> Option<i64> {
        let mut best = None;
        self.enumerate(&mut vec![Vec::new(); self.powers.len()], &mut Vec::new(), &mut best);
        best
    }

    /// Tries the next task on every disk, and at every place in the sequence of every machine.
    fn enumerate(&self, sequences: &mut [Vec<usize>], disks: &mut Vec<usize>, best: &mut Option<i64>) {
        // A further task never shortens a schedule.
        let Some(makespan) =
            self.makespan(sequences, disks).filter(|&own| best.is_none_or(|best| own < best))
        else {
            return;
        };
        let task = disks.len();
        if task == self.sizes.len() {
            *best = Some(makespan);
            return;
        }
        for disk in 0..if self.data[task] == 0 { 1 } else { self.disks.len() } {
            disks.push(disk);
            if self.fits(disks) {
                for &machine in &self.affinities[task] {
                    for place in (0..=sequences[machine].len()).rev() {
                        sequences[machine].insert(place, task);
                        self.enumerate(sequences, disks, best);
                        sequences[machine].remove(place);
                    }
                }
            }
            disks.pop();
        }
    }

    /// The makespan of the first tasks, given each machine's sequence and each task's disk, by the
    /// Bellman-Ford algorithm. `None` if the sequences contradict the dependencies.
    pub fn makespan(&self, sequences: &[Vec<usize>], disks: &[usize]) -> Option<i64> {
        let (durations, lags) = self.durations_and_lags(sequences, disks);
        let mut starts = vec![0; disks.len()];
        for _ in 0..=disks.len() {
            let mut is_settled = true;
            for &(from, to, lag) in &lags {
                if starts[to] < starts[from] + lag {
                    (starts[to], is_settled) = (starts[from] + lag, false);
                }
            }
            if is_settled {
                return Some(
                    starts.iter().zip(&durations).map(|(start, time)| start + time).fold(0, i64::max),
                );
            }
        }
        None
    }

    /// Each task's duration, and the pairs of tasks with the least time from one start to the other.
    fn durations_and_lags(
        &self,
        sequences: &[Vec<usize>],
        disks: &[usize],
    ) -> (Vec<i64>, Vec<(usize, usize, i64)>) {
        let transfer = |task: usize| self.transfer(task, disks[task]);
        let is_placed = |&&(_, to): &&(usize, usize)| to < disks.len();
        let mut durations = vec![0; disks.len()];
        for (sequence, power) in sequences.iter().zip(&self.powers) {
            for &task in sequence {
                durations[task] = (self.sizes[task] + power - 1) / power + transfer(task);
            }
        }
        let reads = self.data_dependencies.iter().filter(is_placed);
        reads.clone().for_each(|&(from, to)| durations[to] += transfer(from));
        let mut lags: Vec<_> = reads.map(|&(from, to)| (from, to, durations[from])).collect();
        let follows = self.task_dependencies.iter().filter(is_placed);
        lags.extend(follows.map(|&(from, to)| (from, to, durations[from] - transfer(from))));
        let neighbours = sequences.iter().flat_map(|sequence| sequence.windows(2));
        lags.extend(neighbours.map(|pair| (pair[0], pair[1], durations[pair[0]])));
        (durations, lags)
    }

    /// The makespan of a solution by the same plain method. Panics if the solution breaks a constraint.
    pub fn makespan_of(&self, solution: &Solution) -> i64 {
        let (sequences, disks) = (sequences_of(solution, self.powers.len()), indices(&solution.disks));
        let mut tasks = sequences.concat();
        tasks.sort_unstable();
        assert!(tasks.into_iter().eq(0..self.sizes.len()), "every task runs once");
        let machines = indices(&solution.machines);
        assert!(machines.iter().zip(&self.affinities).all(|(machine, allowed)| allowed.contains(machine)));
        assert!(self.fits(&disks), "a disk is overfull");
        self.makespan(&sequences, &disks).expect("the sequences follow the dependencies")
    }
}

pub fn indices<I: Id>(ids: &[I]) -> Vec<usize> {
    ids.iter().map(|id| id.index()).collect()
}

pub fn disk_ids(disks: &[usize]) -> IdVec<TaskId, DiskId> {
    disks.iter().copied().map(DiskId::new).collect()
}

/// For each machine, its tasks in order.
pub fn sequences_of(solution: &Solution, machines: usize) -> Vec<Vec<usize>> {
    let mut sequences = vec![Vec::new(); machines];
    solution.order.iter().for_each(|&task| sequences[solution.machines[task].index()].push(task.index()));
    sequences
}

/// Every list of `length` numbers below `base`.
pub fn tuples(base: usize, length: usize) -> impl Iterator<Item = Vec<usize>> {
    let digits = move |code: usize| (0..length as u32).map(|place| code / base.pow(place) % base).collect();
    (0..base.pow(length as u32)).map(digits)
}

/// Shops of up to `max_tasks` tasks whose data fits on the disks. Some tasks take no time, and some shops
/// have identical machines, no data, or sizes with a common divisor, since each of those has code of its own.
pub fn shops(max_tasks: usize) -> impl Strategy<Value = TestShop> {
    let size = prop_oneof![1 => Just(0), 4 => Just(4), 8 => 1..10_i64];
    let data = prop_oneof![1 => Just(0), 1 => Just(4), 3 => 1..9_i64];
    // A task has a bit for each machine that may run it, and a draw for each earlier task.
    let task = (size, data, 0..8_usize, prop::collection::vec(0..10_u8, max_tasks));
    let tasks = prop::collection::vec(task, 2..=max_tasks);
    let powers = prop::collection::vec(1..4_i64, 1..=3);
    let fast_disks = prop::collection::vec((2..5_i64, 1..12_i64), 0..=2);
    let variant = (prop::bool::weighted(0.4), prop::bool::weighted(0.65), 1..=2_i64, 0..3_u8);
    (tasks, powers, fast_disks, variant).prop_map(|(tasks, mut powers, mut disks, variant)| {
        let (is_identical, has_data, scale, density) = variant;
        if is_identical {
            powers.fill(1);
        }
        let sizes: Vec<i64> = tasks.iter().map(|task| task.0 * scale).collect();
        let data: Vec<i64> = tasks.iter().map(|task| task.1 * i64::from(has_data)).collect();
        disks.push((1, data.iter().sum()));
        let mut shop = TestShop::new(&sizes, &powers).with_data(&data, &disks);
        for (task, (_, _, bits, draws)) in tasks.iter().enumerate() {
            if !is_identical && bits % (1 << powers.len()) != 0 {
                shop.affinities[task].retain(|machine| bits >> machine & 1 == 1);
            }
            for (earlier, &draw) in draws[..task].iter().enumerate() {
                if draw < density {
                    shop.data_dependencies.push((earlier, task));
                } else if draw <= 2 * density {
                    shop.task_dependencies.push((earlier, task));
                }
            }
        }
        shop
    })
}
