//! The load bound: a weighted mean of the machines' loads, under affinities, powers and disk capacities.
//!
//! For any weights on the machines, the makespan is at least the weighted mean load, and that is least when
//! each task takes the machine with the least product of weight and duration. This is the surrogate
//! relaxation for unrelated machines (van de Velde, 1993). Each round raises the weights of overloaded
//! machines, in O(affinities + tasks · disk tiers).
//!
//! Our own addition is the transfer time that small disks force on some tasks, beyond each task's least.
//! Which machine bears it is unknown, so it counts at the least weight.

use super::disk_relaxation::DiskRelaxation;
use super::heads_and_tails::HeadsAndTailsBound;
use super::iterative::{IterativeBound, ROUNDING_MARGIN, Round, round_up};
use super::parallel_machines::FULL_CAPACITY;
use crate::engine::annealing::prepared::PreparedShop;
use crate::graph::{IdVec, MachineId, TaskId};

/// The number of rounds, and how many of them, from the first, also run the disk relaxation.
const ROUNDS: u32 = 250;
const DISK_ROUNDS: u32 = 80;
/// The share by which a weight rises in the first round if its machine has twice the mean load, and the
/// factor on that step after each round.
const FIRST_STEP: f64 = 0.15;
const STEP_DECAY: f64 = 0.98;

/// Ends by handing its weights to the heads-and-tails bound.
pub struct LoadBound {
    disks: DiskRelaxation,
    /// How often each task's data is written or read.
    transfer_counts: IdVec<TaskId, f64>,
    /// A bound on the total transfer time, less the sum of each task's least.
    forced_transfer: f64,
    /// A machine's weight is its raw weight, or `least_weight` if that is higher.
    raw_weights: IdVec<MachineId, f64>,
    least_weight: f64,
    /// Each task's `Job::demand`: the least product of weight and duration over its machines, divided by the
    /// sum of all weights and by its least duration.
    demands: IdVec<TaskId, i64>,
    step: f64,
    rounds: u32,
}

impl LoadBound {
    pub fn new(shop: &PreparedShop) -> Self {
        let raw_weights: IdVec<MachineId, f64> = shop.powers.iter().map(|&power| power as f64).collect();
        Self {
            disks: DiskRelaxation::new(shop),
            transfer_counts: shop
                .task_ids()
                .map(|task| (1 + shop.reads.successors(task).len()) as f64)
                .collect(),
            forced_transfer: 0.0,
            least_weight: raw_weights.iter().copied().fold(f64::INFINITY, f64::min),
            raw_weights,
            demands: IdVec::filled(0, shop.task_count()),
            step: FIRST_STEP,
            rounds: 0,
        }
    }

    /// Raises `forced_transfer`. Returns the effort.
    fn relax_disks(&mut self, shop: &PreparedShop) -> usize {
        let least = shop.least_transfers.total.iter().sum::<i64>() as f64;
        self.forced_transfer =
            self.forced_transfer.max(self.disks.least_cost(shop, &self.transfer_counts) - least);
        self.disks.effort()
    }

    /// Computes the bound for the current weights, and then adjusts them.
    fn relax_machines(&mut self, shop: &PreparedShop) -> Round {
        let least_weight = self.least_weight;
        let weights: IdVec<MachineId, f64> =
            self.raw_weights.iter().map(|weight| weight.max(least_weight)).collect();
        let total: f64 = weights.iter().sum();
        let mut loads = IdVec::filled(0.0, weights.len());
        let (mut cost, mut effort) = (self.forced_transfer * least_weight, weights.len());
        for task in shop.task_ids() {
            let mut best = (f64::INFINITY, MachineId(0), 0.0);
            for &machine in shop.machines_of(task) {
                let duration = shop.duration(task, machine, &shop.least_transfers) as f64;
                best = if duration * weights[machine] < best.0 {
                    (duration * weights[machine], machine, duration)
                } else {
                    best
                };
            }
            cost += best.0;
            let demand = best.0 / total / shop.least_duration(task).max(1) as f64;
            self.demands[task] = (demand * (1.0 - ROUNDING_MARGIN) * FULL_CAPACITY as f64) as i64;
            loads[best.1] += best.2;
            effort += shop.machines_of(task).len();
        }
        let bound = cost / total;
        // The forced transfers count as load of the machines with the least weight. That weight rises if they
        // have too little spare time for them, and falls otherwise.
        let mut spare = 0.0;
        for machine in weights.ids() {
            let excess = (loads[machine] / bound.max(1.0) - 1.0).min(1.0);
            self.raw_weights[machine] = weights[machine] * (1.0 + self.step * excess);
            spare += if self.raw_weights[machine] < least_weight { bound - loads[machine] } else { 0.0 };
        }
        self.least_weight *= 1.0
            + self.step * (self.forced_transfer - spare) / (self.forced_transfer + spare + bound.max(1.0));
        self.step *= STEP_DECAY;
        Round { bound: round_up(bound), effort }
    }
}

impl IterativeBound for LoadBound {
    fn round(&mut self, shop: &PreparedShop) -> Option<Round> {
        if self.rounds == ROUNDS {
            return None;
        }
        self.rounds += 1;
        let disk_effort = if self.rounds <= DISK_ROUNDS { self.relax_disks(shop) } else { 0 };
        let Round { bound, effort } = self.relax_machines(shop);
        Some(Round { bound, effort: effort + disk_effort })
    }

    fn follow_up(&mut self, shop: &PreparedShop) -> Option<Box<dyn IterativeBound>> {
        Some(Box::new(HeadsAndTailsBound::new(shop, std::mem::take(&mut self.demands))))
    }
}
