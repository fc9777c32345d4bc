//! The front after each prefix of an order, and what a delay of each machine there would cost.

use super::shop::{JobIndex, Shop, Tally};
use crate::model::Score;

/// Where the makespan only breaks ties, searches give it this share of the weight of a job.
const TIE_BREAK: f64 = 0.02;

/// Row `k` is the state after `k` jobs.
pub struct Fronts {
    machines: usize,
    times: Vec<i64>,
    pub tallies: Vec<Tally>,
    /// The last row that is up to date.
    pub valid: usize,
}

impl Fronts {
    pub fn new(shop: &Shop) -> Self {
        let (rows, machines) = (shop.jobs.len() + 1, shop.machines);
        Self { machines, times: vec![0; rows * machines], tallies: vec![Tally::default(); rows], valid: 0 }
    }

    pub fn of(shop: &Shop, order: &[JobIndex]) -> Self {
        let mut fronts = Self::new(shop);
        fronts.extend(shop, order, order.len());
        fronts
    }

    #[inline]
    pub fn row(&self, row: usize) -> &[i64] {
        &self.times[row * self.machines..][..self.machines]
    }

    /// Brings the rows up to `last` up to date, and returns how many that took.
    pub fn extend(&mut self, shop: &Shop, order: &[JobIndex], last: usize) -> usize {
        let rows = self.valid..last;
        let mut before = shop.kind_at(order, self.valid.wrapping_sub(1));
        for place in rows.clone() {
            let (from, to) = self.times[place * self.machines..].split_at_mut(self.machines);
            let mut tally = self.tallies[place];
            shop.append(from, to, before, order[place], &mut tally);
            (self.tallies[place + 1], before) = (tally, shop.job(order[place]).kind);
        }
        self.valid = self.valid.max(last);
        rows.len()
    }

    /// Takes the rows from `first` to `last` from another.
    pub fn copy(&mut self, other: &Self, first: usize, last: usize) {
        let times = first * self.machines..(last + 1) * self.machines;
        self.times[times.clone()].copy_from_slice(&other.times[times]);
        self.tallies[first..=last].copy_from_slice(&other.tallies[first..=last]);
        self.valid = last;
    }

    /// Of the whole order.
    pub fn score(&self, shop: &Shop) -> Score {
        shop.score(&self.tallies[shop.jobs.len()])
    }

    /// Fills a row of `prices`, by stage, from the row below it. A price is the cost of one more unit of time on a
    /// machine: the weight of the later jobs whose critical paths pass there. The prices are a subgradient of the
    /// objective, but for the late jobs and for a hybrid shop, where they are a guess.
    pub fn price(&self, shop: &Shop, order: &[JobIndex], row: usize, prices: &mut [f64]) {
        let (job, route, stages) = (shop.job(order[row]), shop.route(order[row]), shop.stages());
        let (objective, from, to) = (&shop.objective, self.row(row), self.row(row + 1));
        let ([before, after], all) = ([row, row + 1].map(|row| self.tallies[row]), self.tallies[order.len()]);
        let is_late = job.dates.tardiness(to[self.machines - 1] + route[stages - 1].lag) > 0;
        let is_peak = before.peak < all.peak && after.peak == all.peak;
        let rate = objective.flow_time
            + objective.tardiness * i64::from(is_late)
            + objective.max_tardiness * i64::from(is_peak);
        let mut carried = (job.dates.weight * rate) as f64;
        if objective.late_jobs > 0 {
            carried += (job.dates.weight * objective.late_jobs) as f64 / all.makespan.max(1) as f64;
        }
        if row + 1 == order.len() {
            carried += objective.makespan as f64 + tie_break(shop);
        }
        let (own, below) = prices[row * stages..][..2 * stages].split_at_mut(stages);
        if shop.is_hybrid() {
            return own.fill(below[0] + carried / stages as f64);
        }
        let setups = shop.setups(shop.kind_at(order, row.wrapping_sub(1)), job.kind);
        for stage in (0..stages).rev() {
            carried += below[stage];
            let has_waited = from[stage] + i64::from(setups[stage]) + route[stage].duration == to[stage];
            own[stage] = if has_waited { carried } else { 0.0 };
            carried -= own[stage];
        }
    }

    /// Every row of the prices.
    pub fn prices(&self, shop: &Shop, order: &[JobIndex]) -> Vec<f64> {
        let mut prices = vec![0.0; (order.len() + 1) * shop.stages()];
        (0..order.len()).rev().for_each(|row| self.price(shop, order, row, &mut prices));
        prices
    }
}

/// What searches add to the weight of the makespan.
pub fn tie_break(shop: &Shop) -> f64 {
    TIE_BREAK * (shop.objective.tardiness + shop.objective.max_tardiness).max(1) as f64
}
