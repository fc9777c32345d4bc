//! The path bound: the critical path when the fast disks cannot hold all of its data.
//!
//! The makespan is at least the mean length of any mixture of paths, under the disks that are best for that
//! mixture. A good mixture is found by fictitious play (Brown, 1951): each round takes the longest path under
//! the mean transfer times so far, and then the disk relaxation's best choice for the mixture so far.
//! Applying it to this problem is our own method. A round takes O(tasks · disk tiers + dependencies).

use super::disk_relaxation::DiskRelaxation;
use super::iterative::{IterativeBound, Round, round_up};
use crate::engine::annealing::links::Direction::{Backward, Forward};
use crate::engine::annealing::prepared::PreparedShop;
use crate::graph::{IdVec, TaskId};

const ROUNDS: u32 = 400;
/// Round `r` has a weight of `RECENCY / (r + RECENCY)` in the means, so that early rounds count less.
const RECENCY: f64 = 3.0;

/// The means of both sides' choices so far.
pub struct PathBound {
    disks: DiskRelaxation,
    /// For each task, the share of the mixture's paths that contain it, and the share that also contain its
    /// write.
    frequencies: IdVec<TaskId, (f64, f64)>,
    /// For each task, its mean transfer time.
    transfers: IdVec<TaskId, f64>,
    rounds: u32,
}

impl PathBound {
    pub fn new(shop: &PreparedShop) -> Self {
        Self {
            disks: DiskRelaxation::new(shop),
            frequencies: IdVec::filled((0.0, 0.0), shop.task_count()),
            transfers: shop.least_transfers.write.iter().map(|&time| time as f64).collect(),
            rounds: 0,
        }
    }

    /// Adds the longest path under the mean transfer times to the mixture, with the weight `share`.
    fn add_longest_path(&mut self, shop: &PreparedShop, share: f64) {
        let mut executed = IdVec::filled(0.0, shop.task_count());
        let mut cause = IdVec::filled(None, shop.task_count());
        let (mut longest, mut last) = (0.0, None);
        for &task in shop.dag.order() {
            let mut start = 0.0;
            for link in &shop.links(Backward)[task] {
                let ready = executed[link.to] + if link.overlaps { 0.0 } else { self.transfers[link.to] };
                if ready > start {
                    (start, cause[task]) = (ready, Some((link.to, !link.overlaps)));
                }
            }
            let reading: f64 =
                shop.reads.predecessors(task).iter().map(|&source| self.transfers[source]).sum();
            executed[task] = start + reading + shop.least_execution[task] as f64;
            if executed[task] + self.transfers[task] > longest {
                (longest, last) = (executed[task] + self.transfers[task], Some((task, true)));
            }
        }
        for (frequency, write_frequency) in self.frequencies.as_mut_slice() {
            (*frequency, *write_frequency) = (*frequency * (1.0 - share), *write_frequency * (1.0 - share));
        }
        for (task, with_write) in std::iter::successors(last, |&(task, _)| cause[task]) {
            self.frequencies[task].0 += share;
            self.frequencies[task].1 += if with_write { share } else { 0.0 };
        }
    }
}

impl IterativeBound for PathBound {
    fn round(&mut self, shop: &PreparedShop) -> Option<Round> {
        if self.rounds == ROUNDS {
            return None;
        }
        let share = RECENCY / (f64::from(self.rounds) + RECENCY);
        self.rounds += 1;
        self.add_longest_path(shop, share);
        let (mut executing, mut effort) = (0.0, self.disks.effort() + shop.links(Forward).len());
        let mut weights = IdVec::filled(0.0, shop.task_count());
        for (task, &(frequency, write_frequency)) in self.frequencies.entries() {
            executing += frequency * shop.least_execution[task] as f64;
            weights[task] += write_frequency;
            let sources = shop.reads.predecessors(task);
            sources.iter().for_each(|&source| weights[source] += frequency);
            effort += sources.len();
        }
        let bound = round_up(executing + self.disks.least_cost(shop, &weights));
        shop.task_ids().for_each(|task| {
            self.transfers[task] += share * (self.disks.chosen[task] - self.transfers[task])
        });
        Some(Round { bound, effort })
    }
}
