//! A solution of a flow shop, its timetable, and what a local search offers.

use super::fronts::Fronts;
use super::shop::{JobIndex, Shop};
use crate::graph::sorted_by;
use crate::model::Score;
use crate::search::Rng;

#[derive(Clone)]
pub struct Solution {
    /// Its timetable is no worse.
    pub score: Score,
    pub order: Vec<JobIndex>,
    /// Empty where every stage takes the jobs in that order. Otherwise each takes them by these times, which are by
    /// job and then by stage.
    pub starts: Vec<i64>,
}

/// When an operation starts, and on which machine of its stage.
#[derive(Clone, Copy, Default)]
pub struct Run {
    pub start: i64,
    pub slot: usize,
}

impl Solution {
    pub fn of(shop: &Shop, order: Vec<JobIndex>) -> Self {
        Self { score: Fronts::of(shop, &order).score(shop), order, starts: Vec::new() }
    }

    /// Becomes an order that is better.
    pub fn offer(&mut self, score: Score, order: &[JobIndex]) {
        if score < self.score {
            *self = Self { score, order: order.into(), starts: Vec::new() };
        }
    }

    /// The jobs in the order that a stage takes them.
    pub fn queue(&self, shop: &Shop, stage: usize) -> Vec<JobIndex> {
        let key = |job: JobIndex| {
            let start = self.starts[usize::from(job) * shop.stages() + stage];
            2 * start + shop.route(job)[stage].duration.min(1)
        };
        if self.starts.is_empty() { self.order.clone() } else { sorted_by(&self.order, &key) }
    }

    /// By job, and then by stage. Each operation starts as early as it can, on the machine that idles least for it.
    pub fn timetable(&self, shop: &Shop) -> Vec<Run> {
        let mut runs = vec![Run::default(); shop.operations.len()];
        let mut arrivals: Vec<i64> = shop.jobs.iter().map(|job| job.earliest_start).collect();
        for (stage, &width) in shop.widths.iter().enumerate() {
            let (mut free, mut before) = (vec![0; width], 0);
            for job in self.queue(shop, stage) {
                let (kind, arrival) = (shop.job(job).kind, &mut arrivals[usize::from(job)]);
                let slot =
                    (0..width).min_by_key(|&slot| (free[slot].max(*arrival), -free[slot])).unwrap_or(0);
                let start = (free[slot] + i64::from(shop.setups(before, kind)[stage])).max(*arrival);
                runs[usize::from(job) * shop.stages() + stage] = Run { start, slot };
                free[slot] = start + shop.route(job)[stage].duration;
                (*arrival, before) = (free[slot] + shop.route(job)[stage].lag, kind);
            }
        }
        runs
    }
}

/// A local search. It gets the shop and its mirror image. Work is counted in nanoseconds, roughly.
pub trait Polisher: Send {
    fn restart(&mut self, shop: &Shop, from: &Solution, rng: &mut Rng);

    /// Does a little work, and returns how much. `share` runs from 0 to 1 after a restart.
    fn advance(&mut self, shops: &[Shop; 2], share: f64, best: &mut Solution, rng: &mut Rng) -> usize;

    /// No order has a lower value.
    fn bound(&self) -> i64 {
        0
    }
}

/// The value at a share of the way from one to another, by equal factors.
pub fn between(from: f64, to: f64, share: f64) -> f64 {
    from * crate::search::exp(share * crate::search::ln(to / from))
}
