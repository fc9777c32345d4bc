//! How the beam search ranks partial orders: by the idle time of the machines, which is lost for good.
//!
//! For the makespan, idle time on the first machines counts most, since the last ones cannot avoid it at first. For
//! other objectives, it costs what it would in the orders found so far. A job also earns a credit when it is placed,
//! which is what it would cost later. That keeps the search from putting off the jobs that are urgent or awkward.

use super::fronts::Fronts;
use super::shop::{JobIndex, Shop};
use super::solution::between;
use crate::search::{Rng, exp, ln};

/// The most by which a setting of a style changes at once.
const VARIATION: f64 = 0.3;
/// The least weight of the newest order in the running means.
const LEARNING_RATE: f64 = 0.07;
/// The square of a job's uncertainty about its end, in typical durations.
const SPREAD: f64 = 1.5;
/// How far the credits blur the costs, as a share of the cost of a typical delay, and the rounds of scaling.
const SOFTNESS: (f64, f64) = (0.1, 1.0);
const SCALINGS: usize = 4;
/// What idle time costs beyond its price, as shares of the mean price and of its own.
const IDLE_SHARES: (f64, f64) = (0.5, 0.4);
/// For the makespan: the weight of work as a share of that of idle time, which favours long jobs first, and the
/// range of the bound's weight.
const WORK_REWARD: f64 = -0.015;
const BOUND_WEIGHTS: (f64, f64) = (0.4, 4.0);
/// The credits come from assigning the jobs to this many parts of the order.
const PARTS: usize = 32;

/// The settings of a guide that no one value suits, each from 0 to 1. The search tries them out on the shop.
///
/// For the makespan they are the weight of the bound, the forward share and the least weight of idle time. For other
/// objectives they are the work share, the softness of the credits and the weight of idle time.
#[derive(Clone, Copy)]
pub struct Style([f64; 3]);

impl Style {
    pub fn first(shop: &Shop) -> Self {
        Self([
            if shop.objective.tardiness > 0 { 0.8 } else { 0.4 },
            0.5,
            if shop.kinds > 1 { 0.8 } else { 0.4 },
        ])
    }

    pub fn varied(self, rng: &mut Rng) -> Self {
        Self(self.0.map(|own| (own + VARIATION * (rng.unit() - rng.unit())).clamp(0.0, 1.0)))
    }

    /// The share of the jobs that are placed from the start, where others are placed from the end.
    pub fn forward_share(self) -> f64 {
        0.1 + 0.8 * self.0[1]
    }

    /// How much the time that a job works counts, beside the idle time that it causes.
    fn work_share(self) -> f64 {
        self.0[0] * self.0[0] * self.0[0]
    }
}

/// What one unit of time adds to a rank.
#[derive(Default)]
pub struct Weights {
    /// By stage, of the time that its machines have stood idle and have worked.
    pub idle: Vec<f32>,
    pub work: Vec<f32>,
    /// Of the lower bound on the makespan.
    pub bound: f32,
}

pub struct Guide {
    /// Whether orders grow from both ends, which serves only the makespan.
    pub is_two_sided: bool,
    pub style: Style,
    /// By job.
    pub credits: Vec<f64>,
    /// Running means over the orders that it has learnt from: the prices, and the time at which each place is done.
    prices: Vec<f64>,
    ends: Vec<f64>,
    lessons: f64,
}

impl Guide {
    pub fn new(shop: &Shop, is_two_sided: bool) -> Self {
        let count = shop.jobs.len();
        let (credits, ends, prices) =
            (vec![0.0; count], vec![0.0; count], vec![0.0; (count + 1) * shop.stages()]);
        Self { is_two_sided, style: Style::first(shop), credits, prices, ends, lessons: 0.0 }
    }

    pub fn learn(&mut self, shop: &Shop, order: &[JobIndex]) {
        if self.is_two_sided {
            return;
        }
        self.lessons += 1.0;
        let (fronts, rate) = (Fronts::of(shop, order), (1.0 / self.lessons).max(LEARNING_RATE));
        for (mean, price) in self.prices.iter_mut().zip(fronts.prices(shop, order)) {
            *mean += rate * (price - *mean);
        }
        for (mean, tally) in self.ends.iter_mut().zip(&fronts.tallies[1..]) {
            *mean += rate * (tally.makespan as f64 - *mean);
        }
    }

    /// Takes up a style. Returns the work that this took.
    ///
    /// The credits are the dual values of assigning the jobs to the parts of the order, by Sinkhorn's (1967) scaling.
    pub fn prepare(&mut self, shop: &Shop, style: Style) -> usize {
        self.style = style;
        if self.is_two_sided {
            return 0;
        }
        let (count, stages, objective) = (shop.jobs.len(), shop.stages(), &shop.objective);
        let (parts, time) = (PARTS.min(count), shop.typical_time());
        let mut costs = Vec::with_capacity(parts * count);
        for place in (0..parts).map(|part| (2 * part + 1) * count / (2 * parts)) {
            // The price of an operation's duration is that of all the paths through it.
            let (mut through, mut carried) = (Vec::new(), 0.0);
            for index in place * stages..(place + 1) * stages {
                through.push((carried + self.prices[index]) * stages as f64 / shop.machines as f64);
                carried += self.prices[index] - self.prices[index + stages];
            }
            for (job, route) in shop.jobs.iter().zip(shop.operations.chunks(stages)) {
                let work: f64 =
                    route.iter().zip(&through).map(|(own, price)| own.duration as f64 * price).sum();
                // The end is uncertain, so the tardiness is smoothed.
                let late = job.dates.due.map_or(-1e18, |due| self.ends[place] - due as f64);
                let spread = (late * late + SPREAD * time * time).sqrt();
                let own = objective.flow_time as f64 * self.ends[place]
                    + (objective.tardiness + objective.max_tardiness) as f64 * (late + spread) / 2.0
                    + objective.late_jobs as f64 * (1.0 + late / spread) / 2.0;
                costs.push(style.work_share() * work + job.dates.weight as f64 * own);
            }
        }
        let softness = between(SOFTNESS.0, SOFTNESS.1, style.0[1])
            * time
            * (self.prices.iter().sum::<f64>() / count as f64).max(1.0);
        let soft_least = |count: usize, value: &dyn Fn(usize) -> f64| {
            let least = (0..count).map(value).fold(f64::MAX, f64::min);
            least - softness * ln((0..count).map(|index| exp((least - value(index)) / softness)).sum())
        };
        for _ in 0..SCALINGS {
            let of_part =
                |part: usize| soft_least(count, &|job| costs[part * count + job] - self.credits[job]);
            let of_parts: Vec<f64> = (0..parts).map(of_part).collect();
            for (job, credit) in self.credits.iter_mut().enumerate() {
                *credit = soft_least(parts, &|part| costs[part * count + job] - of_parts[part]);
            }
        }
        costs.len() * (stages + 150)
    }

    /// For orders of so many jobs. At the far end of an order the stages count from the last.
    pub fn weights(&self, shop: &Shop, placed: usize) -> Weights {
        let (stages, [first, _, last]) = (shop.stages(), self.style.0);
        let done = placed as f64 / shop.jobs.len() as f64;
        let prices = &self.prices[placed * stages..][..stages];
        let (mean_price, work_share) = (prices.iter().sum::<f64>() / stages as f64, self.style.work_share());
        let (floor, fading) = (between(0.004, 0.4, last) + 0.03 * done, (1.0 - 0.85 * done).sqrt());
        let mut weights = Weights::default();
        for (stage, price) in prices.iter().enumerate() {
            let ahead = (stages - 1 - stage) as f64 / stages as f64;
            let (idle, work) = if self.is_two_sided {
                let weight = floor + fading * ahead * ahead * ahead.sqrt();
                (weight, WORK_REWARD * weight)
            } else {
                let extra =
                    (IDLE_SHARES.0 * mean_price * (1.0 + ahead) + IDLE_SHARES.1 * price) * (0.6 + last);
                (work_share * price + (1.0 - work_share).max(0.1) * extra, work_share * price)
            };
            let machines = if self.is_two_sided { 1.0 } else { shop.widths[stage] as f64 };
            weights.idle.push((idle / machines) as f32);
            weights.work.push((work / machines) as f32);
        }
        if self.is_two_sided {
            weights.bound = ((0.3 + 1.7 * done) * between(BOUND_WEIGHTS.0, BOUND_WEIGHTS.1, first)) as f32;
        }
        weights
    }
}
