//! The critical path when not all of its data can be on the fastest disk.

use super::disk_prices::DiskPrices;
use super::{Proof, Round, whole};
use crate::graph::{IdVec, TaskId};
use crate::shop::links::Direction::{Backward, Forward};
use crate::shop::model::Model;

const ROUNDS: u32 = 400;
/// Round `r` has a share of `RECENCY / (r + RECENCY)` in the means, so that the early ones fade.
const RECENCY: f64 = 3.0;

/// A game in which one side picks a path and the other picks disks, each against the other's mean so far.
/// The makespan is at least the mean length of any mixture of paths under the disks that suit it best.
pub struct PathBound {
    prices: DiskPrices,
    /// For each task, the share of the paths that hold it, and the share that also hold its write.
    visits: IdVec<TaskId, (f64, f64)>,
    /// The mean of its transfer time.
    transfers: IdVec<TaskId, f64>,
    rounds: u32,
}

impl PathBound {
    pub fn new(model: &Model) -> Self {
        Self {
            prices: DiskPrices::new(model),
            visits: IdVec::filled((0.0, 0.0), model.task_count()),
            transfers: model.least_transfers.write.iter().map(|&time| time as f64).collect(),
            rounds: 0,
        }
    }

    /// Mixes in the longest path under the mean transfers.
    fn add_longest_path(&mut self, model: &Model, share: f64) {
        let mut executed = IdVec::filled(0.0, model.task_count());
        let mut cause = IdVec::filled(None, model.task_count());
        let (mut longest, mut last) = (0.0, None);
        for &task in model.shop.dag.order() {
            let mut start = 0.0;
            for link in &model.links(Backward)[task] {
                let ready = executed[link.to] + if link.overlaps { 0.0 } else { self.transfers[link.to] };
                if ready > start {
                    (start, cause[task]) = (ready, Some((link.to, !link.overlaps)));
                }
            }
            let reading: f64 =
                model.shop.reads.predecessors(task).iter().map(|&source| self.transfers[source]).sum();
            executed[task] = start + reading + model.least_execution[task] as f64;
            if executed[task] + self.transfers[task] > longest {
                (longest, last) = (executed[task] + self.transfers[task], Some((task, true)));
            }
        }
        for (visits, writes) in self.visits.as_mut_slice() {
            (*visits, *writes) = (*visits * (1.0 - share), *writes * (1.0 - share));
        }
        for (task, with_write) in std::iter::successors(last, |&(task, _)| cause[task]) {
            self.visits[task].0 += share;
            self.visits[task].1 += if with_write { share } else { 0.0 };
        }
    }
}

impl Proof for PathBound {
    fn round(&mut self, model: &Model) -> Option<Round> {
        if self.rounds == ROUNDS {
            return None;
        }
        let share = RECENCY / (f64::from(self.rounds) + RECENCY);
        self.rounds += 1;
        self.add_longest_path(model, share);
        let (mut executing, mut effort) = (0.0, self.prices.effort() + model.links(Forward).len());
        let mut weights = IdVec::filled(0.0, model.task_count());
        for (task, &(visits, writes)) in self.visits.entries() {
            executing += visits * model.least_execution[task] as f64;
            weights[task] += writes;
            let sources = model.shop.reads.predecessors(task);
            sources.iter().for_each(|&source| weights[source] += visits);
            effort += sources.len();
        }
        let bound = whole(executing + self.prices.least_cost(model, &weights));
        model.tasks().for_each(|task| {
            self.transfers[task] += share * (self.prices.chosen[task] - self.transfers[task])
        });
        Some(Round { bound, effort })
    }
}
