//! The load on the machines, under their affinities and powers and the capacities of the disks.

use super::disk_prices::DiskPrices;
use super::pieces::WHOLE_SHOP;
use super::windows::Windows;
use super::{Proof, ROUNDING_MARGIN, Round, whole};
use crate::graph::{IdVec, MachineId, TaskId};
use crate::shop::model::Model;

/// The rounds that price the machines, and those of them that also price the disks.
const ROUNDS: u32 = 250;
const DISK_ROUNDS: u32 = 80;
/// How far a machine's price moves in the first of those rounds, for a load twice the mean, and the share of
/// that which is left after each round.
const FIRST_STRIDE: f64 = 0.15;
const STRIDE_KEPT: f64 = 0.98;

/// With a price on each machine's time, no schedule costs less than every task at its cheapest, and none
/// costs more than the makespan on every machine. Transfer time that the disks force on somebody, beyond
/// each task's least, is charged at the lowest price.
pub struct LoadBound {
    disks: DiskPrices,
    /// How often each task's data is written or read.
    traffic: IdVec<TaskId, f64>,
    /// The forced transfer time.
    surplus: f64,
    /// A machine's price is its premium, or the floor if that is higher.
    premiums: IdVec<MachineId, f64>,
    floor: f64,
    /// For each task, its cheapest cost for a unit of its least duration, as a part of all prices.
    claims: IdVec<TaskId, i64>,
    stride: f64,
    rounds: u32,
}

impl LoadBound {
    pub fn new(model: &Model) -> Self {
        let premiums: IdVec<MachineId, f64> = model.shop.powers.iter().map(|&power| power as f64).collect();
        Self {
            disks: DiskPrices::new(model),
            traffic: model.tasks().map(|task| (1 + model.shop.reads.successors(task).len()) as f64).collect(),
            surplus: 0.0,
            floor: premiums.iter().copied().fold(f64::INFINITY, f64::min),
            premiums,
            claims: IdVec::filled(0, model.task_count()),
            stride: FIRST_STRIDE,
            rounds: 0,
        }
    }

    /// Returns the effort.
    fn price_disks(&mut self, model: &Model) -> usize {
        let least = model.least_transfers.total.iter().sum::<i64>() as f64;
        self.surplus = self.surplus.max(self.disks.least_cost(model, &self.traffic) - least);
        self.disks.effort()
    }

    fn price_machines(&mut self, model: &Model) -> Round {
        let floor = self.floor;
        let prices: IdVec<MachineId, f64> = self.premiums.iter().map(|premium| premium.max(floor)).collect();
        let total: f64 = prices.iter().sum();
        let mut loads = IdVec::filled(0.0, prices.len());
        let (mut cost, mut effort) = (self.surplus * floor, prices.len());
        for task in model.tasks() {
            let mut best = (f64::INFINITY, MachineId(0), 0.0);
            for &machine in model.machines_of(task) {
                let duration = model.duration(task, machine, &model.least_transfers) as f64;
                best = if duration * prices[machine] < best.0 {
                    (duration * prices[machine], machine, duration)
                } else {
                    best
                };
            }
            cost += best.0;
            let claim = best.0 / total / model.least_duration(task).max(1) as f64;
            self.claims[task] = (claim * (1.0 - ROUNDING_MARGIN) * WHOLE_SHOP as f64) as i64;
            loads[best.1] += best.2;
            effort += model.machines_of(task).len();
        }
        let bound = cost / total;
        // The machines at the floor take up the surplus. If they lack the time, the floor is too low.
        let mut spare = 0.0;
        for machine in prices.ids() {
            let excess = (loads[machine] / bound.max(1.0) - 1.0).min(1.0);
            self.premiums[machine] = prices[machine] * (1.0 + self.stride * excess);
            spare += if self.premiums[machine] < floor { bound - loads[machine] } else { 0.0 };
        }
        self.floor *= 1.0 + self.stride * (self.surplus - spare) / (self.surplus + spare + bound.max(1.0));
        self.stride *= STRIDE_KEPT;
        Round { bound: whole(bound), effort }
    }
}

impl Proof for LoadBound {
    fn round(&mut self, model: &Model) -> Option<Round> {
        if self.rounds == ROUNDS {
            return None;
        }
        self.rounds += 1;
        let disk_effort = if self.rounds <= DISK_ROUNDS { self.price_disks(model) } else { 0 };
        let Round { bound, effort } = self.price_machines(model);
        Some(Round { bound, effort: effort + disk_effort })
    }

    fn sequel(&mut self, model: &Model) -> Option<Box<dyn Proof>> {
        Some(Box::new(Windows::new(model, std::mem::take(&mut self.claims))))
    }
}
