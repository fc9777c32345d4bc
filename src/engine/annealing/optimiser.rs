//! Runs construction, annealing, bounds and branch and bound, and holds the best schedule and bound so far.

use std::sync::Arc;

use super::bound::{BoundSearch, initial_bound};
use super::construct::{NoPacking, list_schedule, pack_disks};
use super::exact::BranchAndBound;
use super::improve::Annealer;
use super::instance::{DiskId, Shop};
use super::placement::{Placement, Placements};
use super::prepared::PreparedShop;
use super::solution::{Incumbent, Solution};
use crate::graph::{Dag, IdVec, TaskId};
use crate::search::Rng;

pub struct Optimiser {
    shop: PreparedShop,
    rng: Rng,
    best: Incumbent,
    bound: i64,
    /// Made when first needed, since the first schedule is often optimal already.
    searches: Option<Searches>,
}

/// The parts that take turns in every step.
struct Searches {
    annealer: Annealer,
    bounds: BoundSearch,
    exact: Option<BranchAndBound>,
}

impl Searches {
    fn new(shop: &PreparedShop, solution: &Solution) -> Self {
        Self {
            annealer: Annealer::new(shop, solution),
            bounds: BoundSearch::new(shop),
            exact: BranchAndBound::new(shop),
        }
    }
}

impl Optimiser {
    /// Builds a first schedule. Fails if no way is found to fit the data on the disks.
    pub fn new(shop: Arc<Shop>, mut rng: Rng) -> Result<Self, NoPacking> {
        let shop = PreparedShop::new(shop);
        let disks = pack_disks(&shop, &mut rng)?;
        Ok(Self::from_packing(shop, &disks, rng))
    }

    /// Builds a first schedule on identical machines, in O(tasks · log tasks + dependencies) after the
    /// transitive reduction of a small graph.
    ///
    /// `durations` has one for each task of `dag`, 0 or more, in any unit, and they sum to 2^53 at most.
    /// `machines` is 1 or more and may be huge. A task that takes no time never runs inside another.
    pub fn identical(dag: &Dag, durations: &[i64], machines: usize, rng: Rng) -> Self {
        let shop = PreparedShop::new(Arc::new(Shop::identical(dag, durations, machines)));
        Self::from_packing(shop, &IdVec::filled(DiskId(0), durations.len()), rng)
    }

    fn from_packing(shop: PreparedShop, disks: &IdVec<TaskId, DiskId>, rng: Rng) -> Self {
        let best = Incumbent::of(&shop, list_schedule(&shop, disks));
        let optimiser = Self { bound: initial_bound(&shop), best, shop, rng, searches: None };
        optimiser.debug_assert_bound();
        optimiser
    }

    /// One iteration of each search. `progress` runs from 0 to 1 over the budget.
    pub fn step(&mut self, progress: f64) {
        if self.is_optimal() {
            return;
        }
        let Self { shop, rng, best, bound, searches } = self;
        let searches = searches.get_or_insert_with(|| Searches::new(shop, &best.solution));
        searches.annealer.step(shop, best, progress, rng);
        let is_proven = searches.exact.as_mut().is_some_and(|exact| exact.step(shop, best));
        // The bound never falls, not even to a proven optimum: that would hide a false bound.
        *bound = (*bound).max(if is_proven { best.makespan } else { searches.bounds.step(shop) });
        self.debug_assert_bound();
    }

    /// The best schedule so far, with every task as early as its order allows. O(tasks + dependencies).
    pub fn best(&self) -> Placements {
        self.best.solution.schedule(&self.shop)
    }

    /// The makespan of the best schedule so far.
    pub fn makespan(&self) -> i64 {
        self.best.makespan
    }

    /// No schedule is shorter. It may rise as the search goes on.
    pub fn bound(&self) -> i64 {
        self.bound
    }

    /// Whether the bound equals the makespan. A bound above it would be a fault, and proves nothing.
    pub fn is_optimal(&self) -> bool {
        self.best.makespan == self.bound
    }

    /// Continues the annealing from a valid schedule, given as a placement for each task. It also becomes the best
    /// schedule, unless that is shorter.
    pub fn adopt(&mut self, placements: &[Placement]) {
        let solution = Solution::of(&self.shop, placements);
        match &mut self.searches {
            Some(searches) => searches.annealer.restart_from(&self.shop, &solution),
            None => self.searches = Some(Searches::new(&self.shop, &solution)),
        }
        let offered = Incumbent::of(&self.shop, solution);
        if offered.makespan <= self.best.makespan {
            self.best = offered;
        }
        self.debug_assert_bound();
    }

    fn debug_assert_bound(&self) {
        let (makespan, bound) = (self.best.makespan, self.bound);
        debug_assert!(bound <= makespan, "a schedule of {makespan} beats the bound {bound}");
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::annealing::testing::TestShop;

    /// The first schedule takes 7, and the optimum is 6.
    fn with_false_bound() -> Optimiser {
        let shop = TestShop::new(&[3, 3, 2, 2, 2], &[1, 1]).build();
        Optimiser { bound: 8, ..Optimiser::new(shop, Rng::new(0)).unwrap() }
    }

    #[test]
    fn a_beaten_bound_is_reported_as_it_is_and_proves_nothing() {
        let optimiser = with_false_bound();
        assert_eq!((optimiser.makespan(), optimiser.bound(), optimiser.is_optimal()), (7, 8, false));
    }

    #[test]
    #[cfg(debug_assertions)]
    #[should_panic(expected = "a schedule of 6 beats the bound 8")]
    fn a_beaten_bound_fails_a_debug_assertion() {
        with_false_bound().step(0.0);
    }
}
