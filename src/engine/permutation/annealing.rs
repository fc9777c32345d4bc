//! Simulated annealing of the order, for any objective. A move swaps two jobs, or takes one past others.
//!
//! A move delays or advances every later job, so timing it takes O(n · m). But the objective is convex in the front,
//! so the prices of the current order bound the cost of the rest from below. Most moves fail by that bound soon after
//! the last job that they touch.

use super::fronts::{Fronts, tie_break};
use super::shop::{JobIndex, Shop};
use super::solution::{Polisher, Solution, between};
use crate::search::Rng;

/// A move spans at most this many places, but for a share of them that may span any.
const REACH: usize = 30;
const FAR_SHARE: f64 = 0.2;
/// As shares of the cost of a typical delay. Each run draws its first from a range.
const FIRST_TEMPERATURES: (f64, f64) = (0.02, 0.1);
const LAST_TEMPERATURE: f64 = 0.012;
/// The rows between two tests of the bound.
const STRIDE: usize = 4;

pub struct Annealer {
    order: Vec<JobIndex>,
    fronts: Fronts,
    /// The same after the move that is being tried.
    tried: Vec<JobIndex>,
    tried_fronts: Fronts,
    prices: Vec<f64>,
    /// The first row of the prices that is up to date.
    priced: usize,
    /// The first and the last.
    temperatures: (f64, f64),
    temperature: f64,
    moves: usize,
}

impl Annealer {
    pub fn new(shop: &Shop) -> Self {
        Self {
            order: Vec::new(),
            fronts: Fronts::new(shop),
            tried: Vec::new(),
            tried_fronts: Fronts::new(shop),
            prices: Vec::new(),
            priced: 0,
            temperatures: (0.0, 0.0),
            temperature: 0.0,
            moves: 0,
        }
    }

    /// Changes `tried`, and returns the first place that differs and the one after the last.
    fn propose(&mut self, shop: &Shop, rng: &mut Rng) -> (usize, usize) {
        let count = self.order.len();
        let reach = if rng.chance(FAR_SHARE) { count - 1 } else { 1 + rng.below(REACH) };
        let distance = 1 + rng.below(reach.min(count - 1));
        let first = rng.below(count - distance);
        let part = &mut self.tried[first..=first + distance];
        // With set-ups, jobs that follow each other well should move together.
        let length = if shop.kinds > 1 && rng.chance(0.5) { 1 + rng.below(distance) } else { 1 };
        match rng.below(5) {
            0 | 1 => part.swap(0, distance),
            _ => part.rotate_left(if rng.chance(0.5) { length } else { distance + 1 - length }),
        }
        (first, first + distance + 1)
    }

    /// The least that the move can cost, if it has been timed up to a row after its last job.
    fn least_loss(&self, shop: &Shop, row: usize) -> f64 {
        let (old, new) = (self.fronts.tallies[row], self.tried_fronts.tallies[row]);
        let has_peaked = old.peak == self.fronts.tallies[self.order.len()].peak;
        let delays = self.tried_fronts.row(row).iter().zip(self.fronts.row(row)).map(|(new, old)| new - old);
        let later: f64 =
            delays.zip(&self.prices[row * shop.stages()..]).map(|(delay, price)| delay as f64 * price).sum();
        (new.sum - old.sum + if has_peaked { new.peak - old.peak } else { 0 }) as f64 + later
    }

    /// Times the move, and says whether it costs no more than is allowed.
    fn accepts(&mut self, shop: &Shop, (first, end): (usize, usize), allowed: f64) -> bool {
        let count = self.order.len();
        self.tried_fronts.copy(&self.fronts, first, first);
        let is_convex = !shop.is_hybrid() && shop.objective.late_jobs == 0;
        let mut rows = (end + usize::from(shop.kinds > 1)..count).step_by(STRIDE);
        if is_convex {
            while self.priced > end {
                self.priced -= 1;
                self.fronts.price(shop, &self.order, self.priced, &mut self.prices);
            }
            for row in rows.clone() {
                self.tried_fronts.extend(shop, &self.tried, row);
                if self.least_loss(shop, row) > allowed {
                    return false;
                }
            }
        }
        self.tried_fronts.extend(shop, &self.tried, count);
        let (old, new) = (self.fronts.score(shop), self.tried_fronts.score(shop));
        let loss = (new.value - old.value) as f64 + tie_break(shop) * (new.makespan - old.makespan) as f64;
        let error = 1e-9 * (old.value + old.makespan + 1) as f64;
        debug_assert!(
            !is_convex || rows.all(|row| self.least_loss(shop, row) <= loss + error),
            "the bound is false"
        );
        loss <= allowed
    }
}

impl Polisher for Annealer {
    fn restart(&mut self, shop: &Shop, from: &Solution, rng: &mut Rng) {
        (self.order, self.tried) = (from.order.clone(), from.order.clone());
        self.fronts = Fronts::of(shop, &self.order);
        (self.prices, self.priced, self.moves) = (self.fronts.prices(shop, &self.order), 0, 0);
        let weights: i64 = shop.jobs.iter().map(|job| job.dates.weight).sum();
        // What it costs on average to hold up the shop for one operation, to make a job late, and to set up.
        let price = self.prices.iter().sum::<f64>() * shop.stages() as f64 / shop.machines as f64;
        let (count, time) = (self.order.len() as f64, shop.typical_time());
        let late = 2.0 * shop.objective.late_jobs as f64 * weights as f64;
        let scale = (price * time + late) / count + shop.objective.setup_time as f64 * time;
        let scale = scale.max(tie_break(shop) * time);
        self.temperatures = (
            scale * between(FIRST_TEMPERATURES.0, FIRST_TEMPERATURES.1, rng.unit()),
            scale * LAST_TEMPERATURE,
        );
    }

    fn advance(&mut self, [shop, _]: &[Shop; 2], share: f64, best: &mut Solution, rng: &mut Rng) -> usize {
        if self.moves.is_multiple_of(64) {
            self.temperature = between(self.temperatures.0, self.temperatures.1, share);
        }
        self.moves += 1;
        let ((first, end), priced) = (self.propose(shop, rng), self.priced);
        let is_accepted = self.accepts(shop, (first, end), self.temperature * rng.exponential());
        let rows = self.tried_fronts.valid - first + 2 * (priced - self.priced) + 3;
        if is_accepted {
            self.order[first..end].copy_from_slice(&self.tried[first..end]);
            self.priced = self.order.len();
            self.fronts.copy(&self.tried_fronts, first, self.order.len());
            best.offer(self.fronts.score(shop), &self.order);
        } else {
            self.tried[first..end].copy_from_slice(&self.order[first..end]);
        }
        rows * (shop.machines + 12)
    }
}
