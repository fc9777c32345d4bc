//! The least that transfers can cost when the fast disks are too small for everybody.

use super::ROUNDING_MARGIN;
use crate::graph::{IdVec, TaskId, ranked};
use crate::search::ceil_div;
use crate::shop::DiskId;
use crate::shop::model::Model;

/// With more speeds than this, neighbouring ones are taken together, at the higher speed.
const MAX_TIERS: usize = 24;

/// The disks of one speed.
struct Tier {
    speed: i64,
    /// Of these disks and all faster ones.
    capacity: f64,
    /// For each unit of data on these disks or on faster ones.
    rent: Price,
}

/// A Lagrangian relaxation: capacities are dropped, and each task pays rent for the room that it takes.
pub struct DiskPrices {
    /// Fastest first.
    tiers: Vec<Tier>,
    /// For each task, a row of its transfer times by tier.
    times: Vec<f64>,
    /// For each task, its transfer time on the tier that it chose last.
    pub chosen: IdVec<TaskId, f64>,
}

impl DiskPrices {
    pub fn new(model: &Model) -> Self {
        let disks = &model.shop.disks;
        let by_speed: Vec<DiskId> = ranked(disks.iter().map(|disk| -disk.speed));
        let groups: Vec<&[DiskId]> = by_speed.chunk_by(|&a, &b| disks[a].speed == disks[b].speed).collect();
        let (mut tiers, mut capacity) = (Vec::new(), 0.0);
        for groups in groups.chunks(groups.len().div_ceil(MAX_TIERS)) {
            capacity +=
                groups.iter().copied().flatten().map(|&disk| disks[disk].capacity as f64).sum::<f64>();
            let speed = disks[groups[0][0]].speed;
            tiers.push(Tier { speed, capacity, rent: Price::new(0.1 / speed as f64) });
        }
        let mut times = Vec::new();
        for (id, task) in model.shop.tasks.entries() {
            times.extend(
                tiers
                    .iter()
                    .map(|tier| ceil_div(task.data, tier.speed).max(model.least_transfers.write[id]) as f64),
            );
        }
        Self { tiers, times, chosen: IdVec::filled(0.0, model.task_count()) }
    }

    pub fn effort(&self) -> usize {
        self.times.len()
    }

    /// A lower bound on the sum of weight times transfer time over all valid choices of disks.
    /// It also adjusts the rents, so that the next bound is likely to be better. O(tasks · tiers).
    pub fn least_cost(&mut self, model: &Model, weights: &IdVec<TaskId, f64>) -> f64 {
        let count = self.tiers.len();
        let (mut rents, mut demand, mut refund) = ([0.0; MAX_TIERS + 1], [0.0; MAX_TIERS], 0.0);
        // The slowest tier's capacity is that of all disks, which suffices, so it is free.
        for (index, tier) in self.tiers[..count - 1].iter().enumerate().rev() {
            rents[index] = rents[index + 1] + tier.rent.value;
            refund += tier.rent.value * tier.capacity;
        }
        let mut cost = 0.0;
        for (task, times) in model.tasks().zip(self.times.chunks(count)) {
            let (data, mut best) = (model.shop.tasks[task].data as f64, (f64::INFINITY, 0));
            for (index, (time, rent)) in times.iter().zip(&rents).enumerate() {
                let offer = weights[task] * time + rent * data;
                best = if offer <= best.0 { (offer, index) } else { best };
            }
            cost += best.0;
            demand[best.1] += data;
            self.chosen[task] = times[best.1];
        }
        let mut wanted = 0.0;
        for (tier, demand) in self.tiers.iter_mut().zip(demand) {
            wanted += demand;
            tier.rent.adjust(wanted > tier.capacity);
        }
        cost - refund * (1.0 + ROUNDING_MARGIN) - cost * ROUNDING_MARGIN
    }
}

/// A positive price that seeks the level where demand meets supply. Its stride grows while the excess keeps
/// its sign, and shrinks when that turns.
#[derive(Clone, Copy)]
struct Price {
    value: f64,
    stride: f64,
    was_short: bool,
}

impl Price {
    const WIDEST_STRIDE: f64 = 0.3;

    fn new(value: f64) -> Self {
        Self { value, stride: Self::WIDEST_STRIDE, was_short: false }
    }

    fn adjust(&mut self, is_short: bool) {
        self.stride = (self.stride * if is_short == self.was_short { 1.2 } else { 0.6 })
            .clamp(1e-4, Self::WIDEST_STRIDE);
        self.value =
            if is_short { self.value * (1.0 + self.stride) } else { self.value / (1.0 + self.stride) };
        self.was_short = is_short;
    }
}
