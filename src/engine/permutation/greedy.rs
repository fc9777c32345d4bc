//! Iterated greedy for the makespan (Ruiz and Stützle, 2007): it takes a few jobs out of the order, puts each back
//! where it fits best, and then moves single jobs until none gains.
//!
//! With the fronts of the order from both ends, trying a job in all n places on m machines takes O(n · m) (Taillard,
//! 1990).

use super::fronts::Fronts;
use super::shop::{JobIndex, Shop};
use super::solution::{Polisher, Solution, between};
use crate::model::Score;
use crate::search::Rng;

/// The first and the last, as shares of a typical duration, for 50 jobs without set-ups.
const TEMPERATURES: (f64, f64) = (0.05, 0.02);
/// It takes out two jobs, and fewer than this many more.
const REMOVALS: usize = 5;
/// With set-ups, the chance that the next job to go is no neighbour of the last.
const NEW_PLACE: f64 = 0.3;

pub struct IteratedGreedy {
    /// The order, and its reverse.
    orders: [Vec<JobIndex>; 2],
    /// Of each, in the shop and in its mirror image.
    fronts: [Fronts; 2],
    /// The jobs that are out of the order.
    removed: Vec<JobIndex>,
    /// Every job, in the turn in which it is moved.
    turns: Vec<JobIndex>,
    turn: usize,
    /// The moves since the makespan last fell.
    stalled: usize,
    makespan: i64,
    /// The local optimum that it last accepted.
    accepted: (i64, Vec<JobIndex>),
    /// The first and the last of this run.
    temperatures: (f64, f64),
}

impl IteratedGreedy {
    pub fn new(shop: &Shop) -> Self {
        Self {
            orders: Default::default(),
            fronts: [Fronts::new(shop), Fronts::new(shop)],
            removed: Vec::new(),
            turns: (0..shop.jobs.len() as JobIndex).collect(),
            turn: 0,
            stalled: 0,
            makespan: 0,
            accepted: Default::default(),
            temperatures: (0.0, 0.0),
        }
    }

    fn return_to_accepted(&mut self) {
        for (order, fronts) in self.orders.iter_mut().zip(&mut self.fronts) {
            order.clone_from(&self.accepted.1);
            fronts.valid = 0;
        }
        self.orders[1].reverse();
    }

    fn remove(&mut self, place: usize) {
        let places = [place, self.orders[0].len() - 1 - place];
        self.removed.push(self.orders[0][place]);
        for ((order, fronts), place) in self.orders.iter_mut().zip(&mut self.fronts).zip(places) {
            order.remove(place);
            fronts.valid = fronts.valid.min(place);
        }
    }

    /// Puts a job where the makespan is least. Ties go by lot. Returns that makespan, and the rows that it timed.
    fn insert(&mut self, shops: &[Shop; 2], job: JobIndex, rng: &mut Rng) -> (i64, usize) {
        let (shop, count) = (&shops[0], self.orders[0].len());
        let rows: usize =
            (0..2).map(|side| self.fronts[side].extend(&shops[side], &self.orders[side], count)).sum();
        let ([heads, tails], own, route) = (&self.fronts, shop.job(job), shop.route(job));
        let (mut least, mut chosen, mut ties) = (i64::MAX, 0, 0);
        for place in 0..=count {
            let mut time = own.earliest_start;
            let mut makespan = heads.tallies[place].makespan.max(tails.tallies[count - place].makespan);
            let cells = heads.row(place).iter().zip(tails.row(count - place).iter().rev()).zip(route);
            if shop.is_plain {
                for ((&head, &tail), operation) in cells {
                    time = time.max(head) + operation.duration;
                    makespan = makespan.max(time + tail);
                }
            } else {
                let before = shop.setups(shop.kind_at(&self.orders[0], place.wrapping_sub(1)), own.kind);
                let after = shop.setups(own.kind, shop.kind_at(&self.orders[0], place));
                for ((((&head, &tail), operation), &before), &after) in cells.zip(before).zip(after) {
                    let end = time.max(head + i64::from(before)) + operation.duration;
                    (time, makespan) = (end + operation.lag, makespan.max(end + i64::from(after) + tail));
                }
                makespan = makespan.max(time);
            }
            if makespan <= least {
                ties = if makespan < least { 1 } else { ties + 1 };
                (least, chosen) = (makespan, if rng.below(ties) == 0 { place } else { chosen });
            }
        }
        for ((order, fronts), place) in
            self.orders.iter_mut().zip(&mut self.fronts).zip([chosen, count - chosen])
        {
            order.insert(place, job);
            fronts.valid = place;
        }
        (least, rows + count)
    }

    /// Keeps or drops a local optimum, and takes the next jobs out. With set-ups those are neighbours.
    fn destroy(&mut self, shop: &Shop, share: f64, rng: &mut Rng) {
        let temperature = between(self.temperatures.0, self.temperatures.1, share);
        if (self.makespan - self.accepted.0) as f64 <= temperature * rng.exponential() {
            self.accepted.0 = self.makespan;
            self.accepted.1.clone_from(&self.orders[0]);
        } else {
            self.return_to_accepted();
        }
        let mut place = usize::MAX;
        for _ in 0..(2 + rng.below(REMOVALS)).min(shop.jobs.len()) {
            if place >= self.orders[0].len() || shop.kinds == 1 || rng.chance(NEW_PLACE) {
                place = rng.below(self.orders[0].len());
            }
            self.remove(place);
        }
        rng.shuffle(&mut self.removed);
        rng.shuffle(&mut self.turns);
        self.makespan = i64::MAX;
    }
}

impl Polisher for IteratedGreedy {
    fn restart(&mut self, shop: &Shop, from: &Solution, _: &mut Rng) {
        // A short order has fewer places in which to lose, so it takes more heat to leave a local optimum.
        let heat = shop.typical_time()
            * (50.0 / shop.jobs.len() as f64).max(0.5)
            * if shop.kinds > 1 { 2.0 } else { 1.0 };
        self.temperatures = (heat * TEMPERATURES.0, heat * TEMPERATURES.1);
        self.accepted = (from.score.makespan, from.order.clone());
        (self.makespan, self.stalled) = (from.score.makespan, 0);
        self.removed.clear();
        self.return_to_accepted();
    }

    fn advance(&mut self, shops: &[Shop; 2], share: f64, best: &mut Solution, rng: &mut Rng) -> usize {
        if self.removed.is_empty() && self.stalled >= self.turns.len() {
            self.destroy(&shops[0], share, rng);
        } else if self.removed.is_empty() {
            self.turn = (self.turn + 1) % self.turns.len();
            self.remove(self.orders[0].iter().position(|&job| job == self.turns[self.turn]).unwrap_or(0));
        }
        let job = self.removed.pop().unwrap_or(0);
        let (makespan, rows) = self.insert(shops, job, rng);
        if self.removed.is_empty() {
            self.stalled = if makespan < self.makespan { 0 } else { self.stalled + 1 };
            self.makespan = makespan;
            best.offer(Score { value: makespan, makespan }, &self.orders[0]);
        }
        rows * (shops[0].stages() + 8)
    }
}
