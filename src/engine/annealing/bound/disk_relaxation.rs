//! Lagrangian relaxation (Geoffrion, 1974) of the disk capacities, which bounds the weighted transfer times.
//!
//! The capacities are dropped, and a multiplier charges for each unit of data on fast disks. Every task then
//! chooses its cheapest disk independently. The total cost, less the charge for the full capacities, is a
//! bound for any multipliers. The path bound and the load bound both use it.

use super::iterative::ROUNDING_MARGIN;
use crate::engine::annealing::instance::DiskId;
use crate::engine::annealing::prepared::PreparedShop;
use crate::graph::{IdVec, TaskId, ranked};
use crate::search::ceil_div;

/// With more speeds than this, neighbouring ones are merged and count as the highest of them.
const MAX_TIERS: usize = 24;

/// The disks of one speed.
struct Tier {
    speed: i64,
    /// Of these disks and all faster ones.
    capacity: f64,
    /// The charge for each unit of data on these disks or on faster ones.
    multiplier: Multiplier,
}

/// Keeps its multipliers from one call of `least_cost` to the next.
pub struct DiskRelaxation {
    /// Fastest first.
    tiers: Vec<Tier>,
    /// For each task, a row of its transfer times by tier.
    times: Vec<f64>,
    /// For each task, its transfer time on the tier that it chose last.
    pub chosen: IdVec<TaskId, f64>,
}

impl DiskRelaxation {
    pub fn new(shop: &PreparedShop) -> Self {
        let disks = &shop.disks;
        let by_speed: Vec<DiskId> = ranked(disks.iter().map(|disk| -disk.speed));
        let groups: Vec<&[DiskId]> = by_speed.chunk_by(|&a, &b| disks[a].speed == disks[b].speed).collect();
        let (mut tiers, mut capacity) = (Vec::new(), 0.0);
        for groups in groups.chunks(groups.len().div_ceil(MAX_TIERS)) {
            capacity +=
                groups.iter().copied().flatten().map(|&disk| disks[disk].capacity as f64).sum::<f64>();
            let speed = disks[groups[0][0]].speed;
            tiers.push(Tier { speed, capacity, multiplier: Multiplier::new(0.1 / speed as f64) });
        }
        let mut times = Vec::new();
        for (id, task) in shop.tasks.entries() {
            times.extend(
                tiers
                    .iter()
                    .map(|tier| ceil_div(task.data, tier.speed).max(shop.least_transfers.write[id]) as f64),
            );
        }
        Self { tiers, times, chosen: IdVec::filled(0.0, shop.task_count()) }
    }

    pub fn effort(&self) -> usize {
        self.times.len()
    }

    /// A lower bound on the sum of weight times transfer time over all valid choices of disks. It also
    /// adjusts the multipliers, so that the next bound is likely to be higher. O(tasks · tiers).
    pub fn least_cost(&mut self, shop: &PreparedShop, weights: &IdVec<TaskId, f64>) -> f64 {
        let count = self.tiers.len();
        let (mut unit_costs, mut demand, mut capacity_term) = ([0.0; MAX_TIERS + 1], [0.0; MAX_TIERS], 0.0);
        // The slowest tier's capacity is that of all disks. That constraint always holds, so it has no
        // multiplier.
        for (index, tier) in self.tiers[..count - 1].iter().enumerate().rev() {
            unit_costs[index] = unit_costs[index + 1] + tier.multiplier.value;
            capacity_term += tier.multiplier.value * tier.capacity;
        }
        let mut cost = 0.0;
        for (task, times) in shop.task_ids().zip(self.times.chunks(count)) {
            let (data, mut best) = (shop.tasks[task].data as f64, (f64::INFINITY, 0));
            for (index, (time, unit_cost)) in times.iter().zip(&unit_costs).enumerate() {
                let own_cost = weights[task] * time + unit_cost * data;
                best = if own_cost <= best.0 { (own_cost, index) } else { best };
            }
            cost += best.0;
            demand[best.1] += data;
            self.chosen[task] = times[best.1];
        }
        let mut total_demand = 0.0;
        for (tier, demand) in self.tiers.iter_mut().zip(demand) {
            total_demand += demand;
            tier.multiplier.adjust(total_demand > tier.capacity);
        }
        cost - capacity_term * (1.0 + ROUNDING_MARGIN) - cost * ROUNDING_MARGIN
    }
}

/// A positive Lagrange multiplier, which rises while its constraint is violated and falls otherwise. As in
/// Rprop (Riedmiller and Braun, 1993), the step grows while the direction stays, and shrinks when it changes.
#[derive(Clone, Copy)]
struct Multiplier {
    value: f64,
    step: f64,
    was_violated: bool,
}

impl Multiplier {
    const MAX_STEP: f64 = 0.3;

    fn new(value: f64) -> Self {
        Self { value, step: Self::MAX_STEP, was_violated: false }
    }

    fn adjust(&mut self, is_violated: bool) {
        self.step = (self.step * if is_violated == self.was_violated { 1.2 } else { 0.6 })
            .clamp(1e-4, Self::MAX_STEP);
        self.value =
            if is_violated { self.value * (1.0 + self.step) } else { self.value / (1.0 + self.step) };
        self.was_violated = is_violated;
    }
}
