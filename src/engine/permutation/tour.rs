//! The makespan of one machine with set-ups, and so of a shop without waits, as an asymmetric travelling salesman
//! problem (Piehler, 1960; Wismer, 1972).
//!
//! The assignment problem bounds the tour, and its reduced costs tell which jobs should follow each other. An iterated
//! local search then exchanges two adjacent stretches of the tour, and is kicked by a double bridge (Martin, Otto and
//! Felten, 1991). Neither turns a stretch round.

use super::shop::{JobIndex, Shop};
use super::solution::{Polisher, Solution};
use crate::graph::sorted_by;
use crate::model::Score;
use crate::search::Rng;

/// As a multiple of the mean reduced cost in the tour.
const TEMPERATURE: f64 = 2.0;
/// The successors that are tried for each city.
const NEIGHBOURS: usize = 8;
/// The longest stretch of a kick.
const KICK: usize = 30;
const NONE: usize = usize::MAX;

/// The cities are the jobs, and one more for the start and the end.
#[derive(Default)]
pub struct TourSearch {
    cities: usize,
    /// The dual values of leaving and of entering each city. They sum to a lower bound at all times.
    duals: [Vec<i64>; 2],
    /// In the assignment so far, the city before each.
    assigned: Vec<usize>,
    assignments: usize,
    /// How much more work the assignment has had than the tour. Until it is done they have the same.
    lead: isize,
    /// Those of the first `listed` cities are up to date.
    neighbours: Vec<Vec<usize>>,
    listed: usize,
    tour: Vec<usize>,
    places: Vec<usize>,
    length: i64,
    /// The local optimum that it last accepted.
    accepted: (i64, Vec<usize>),
    /// The cities that may have a move that gains.
    queue: Vec<usize>,
}

impl TourSearch {
    /// The last job must end last, which holds for the shops that `translation` makes.
    pub fn new(shop: &Shop) -> Option<Self> {
        let cities = shop.jobs.len() + 1;
        let is_tour = shop.machines == 1 && shop.kinds > 1 && shop.objective.is_makespan();
        (is_tour && cities > 4 && shop.jobs.iter().all(|job| job.earliest_start == 0)).then_some(())?;
        let (duals, assigned, places) =
            ([vec![0; cities], vec![0; cities]], vec![NONE; cities], vec![0; cities]);
        let mut search =
            Self { cities, duals, assigned, places, neighbours: vec![Vec::new(); cities], ..Self::default() };
        // The mean costs of entering are close to the best dual values.
        let mut sums = vec![0; cities];
        for from in 0..cities {
            (0..cities).for_each(|to| sums[to] += search.cost(shop, from, to));
        }
        search.duals[1] = sums.iter().map(|sum| sum / cities as i64).collect();
        for from in 0..cities {
            let others = (0..cities).filter(|&to| to != from);
            search.duals[0][from] = others.map(|to| search.cost(shop, from, to)).min().unwrap_or(0);
        }
        Some(search)
    }

    /// The reduced cost, which is 0 or more.
    #[inline]
    fn cost(&self, shop: &Shop, from: usize, to: usize) -> i64 {
        let kind = |city: usize| shop.jobs.get(city).map_or(0, |job| job.kind);
        let time = match shop.operations.get(to) {
            Some(next) => i64::from(shop.setups[kind(from) * shop.kinds + kind(to)]) + next.duration,
            None => shop.operations.get(from).map_or(0, |last| last.lag),
        };
        time - self.duals[0][from] - self.duals[1][to]
    }

    /// Gives one more city a successor, by a shortest augmenting path (Kuhn, 1955). Returns the work that this took.
    fn assign(&mut self, shop: &Shop) -> usize {
        let (root, mut from, mut last) = (self.assignments, self.assignments, NONE);
        let (mut slack, mut via) = (vec![i64::MAX / 2; self.cities], vec![NONE; self.cities]);
        let (mut open, mut reached): (Vec<usize>, _) = ((0..self.cities).collect(), Vec::<usize>::new());
        while from != NONE {
            for &to in open.iter().filter(|&&to| to != from) {
                let cost = self.cost(shop, from, to);
                if cost < slack[to] {
                    (slack[to], via[to]) = (cost, last);
                }
            }
            let nearest =
                (0..open.len()).min_by_key(|&index| (slack[open[index]], self.assigned[open[index]] != NONE));
            last = open.swap_remove(nearest.unwrap_or(0));
            let rise = slack[last];
            open.iter().for_each(|&to| slack[to] -= rise);
            self.duals[0][root] += rise;
            for &to in &reached {
                self.duals[0][self.assigned[to]] += rise;
                self.duals[1][to] -= rise;
            }
            reached.push(last);
            from = self.assigned[last];
        }
        while last != NONE {
            self.assigned[last] = if via[last] == NONE { root } else { self.assigned[via[last]] };
            last = via[last];
        }
        self.assignments += 1;
        self.listed = if self.assignments == self.cities { 0 } else { self.listed };
        6 * self.cities * reached.len()
    }

    /// The city so many places after another.
    #[inline]
    fn after(&self, city: usize, steps: usize) -> usize {
        let place = self.places[city] + steps;
        self.tour[if place < self.cities { place } else { place - self.cities }]
    }

    #[inline]
    fn steps(&self, from: usize, to: usize) -> usize {
        let (from, to) = (self.places[from], self.places[to]);
        if to < from { to + self.cities - from } else { to - from }
    }

    /// Exchanges the stretch after `a` and up to `b` with that after `b` and up to `c`.
    fn exchange(&mut self, shop: &Shop, ends: [usize; 3]) {
        for (index, &end) in ends.iter().enumerate() {
            let (old, new) = (self.after(end, 1), self.after(ends[(index + 1) % 3], 1));
            self.length += self.cost(shop, end, new) - self.cost(shop, end, old);
            self.queue.push(end);
        }
        // In a cycle, exchanging any two of the three stretches gives the same.
        let [a, b, c] = ends.map(|end| self.places[end] + 1);
        let (first, end) = (a.min(b).min(c), a.max(b).max(c));
        self.tour[first..end].rotate_left(a + b + c - 2 * first - end);
        (first..end).for_each(|place| self.places[self.tour[place]] = place);
    }

    /// An exchange that gains, and gives a city one of its neighbours as its successor.
    fn gaining_exchange(&self, shop: &Shop, a: usize) -> Option<[usize; 3]> {
        let (after_a, back) = (self.after(a, 1), self.cities - 1);
        let old = self.cost(shop, a, after_a);
        for &after_b in self.neighbours[a].iter().take_while(|&&to| self.cost(shop, a, to) < old) {
            let b = self.after(after_b, back);
            let gain = old - self.cost(shop, a, after_b) + self.cost(shop, b, after_b);
            for &after_c in self.neighbours[b].iter().take_while(|&&to| self.cost(shop, b, to) < gain) {
                let c = self.after(after_c, back);
                let loss =
                    self.cost(shop, b, after_c) + self.cost(shop, c, after_a) - self.cost(shop, c, after_c);
                if loss < gain && self.steps(a, c) > self.steps(a, b) {
                    return Some([a, b, c]);
                }
            }
        }
        None
    }

    fn return_to_accepted(&mut self) {
        self.length = self.accepted.0;
        self.tour.clone_from(&self.accepted.1);
        self.tour.iter().enumerate().for_each(|(place, &city)| self.places[city] = place);
    }

    fn kick(&mut self, shop: &Shop, rng: &mut Rng) {
        let excess = (self.accepted.0 - self.bound()) as f64 / self.cities as f64;
        if (self.length - self.accepted.0) as f64 <= TEMPERATURE * excess * rng.exponential() {
            self.accepted.0 = self.length;
            self.accepted.1.clone_from(&self.tour);
        } else {
            self.return_to_accepted();
        }
        let mut ends = [rng.below(self.cities); 4];
        for index in 1..4 {
            ends[index] = self.after(ends[index - 1], 1 + rng.below(KICK.min((self.cities - 1) / 3)));
        }
        let [a, b, c, d] = ends;
        self.exchange(shop, [a, b, d]);
        self.exchange(shop, [a, c, d]);
    }
}

impl Polisher for TourSearch {
    fn restart(&mut self, _: &Shop, from: &Solution, _: &mut Rng) {
        let tour = from.order.iter().map(|&job| job.into()).chain([self.cities - 1]).collect();
        (self.accepted, self.queue) = ((from.score.makespan, tour), (0..self.cities).collect());
        self.return_to_accepted();
    }

    fn advance(&mut self, [shop, _]: &[Shop; 2], _: f64, best: &mut Solution, rng: &mut Rng) -> usize {
        if self.listed < self.cities {
            let from = self.listed;
            // Among equals, each city prefers others.
            let others: Vec<usize> = (from + 1..self.cities).chain(0..from).collect();
            let nearest = sorted_by(&others, &|to| self.cost(shop, from, to));
            (self.neighbours[from], self.listed) = (nearest[..NEIGHBOURS.min(others.len())].into(), from + 1);
            return 40 * self.cities;
        }
        if self.assignments < self.cities {
            self.lead -= 200;
            if self.lead < 0 {
                let work = self.assign(shop);
                self.lead += work as isize;
                return work;
            }
        }
        if let Some(city) = self.queue.pop() {
            let Some(ends) = self.gaining_exchange(shop, city) else { return 120 };
            self.exchange(shop, ends);
        } else {
            if self.length < best.score.makespan {
                let order: Vec<_> =
                    (1..self.cities).map(|steps| self.after(self.cities - 1, steps) as JobIndex).collect();
                best.offer(Score { value: self.length, makespan: self.length }, &order);
            }
            self.kick(shop, rng);
        }
        100 + self.cities
    }

    fn bound(&self) -> i64 {
        self.duals.iter().flatten().sum()
    }
}
