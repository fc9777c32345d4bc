//! The population search: each child lies on the path between two members, and tabu search improves it.

use super::graph::DisjunctiveGraph;
use super::instance::{JobShop, Solution};
use super::relinking::{Member, between, random_solution};
use super::tabu::TabuSearch;
use crate::search::{Population, Rng};

/// The iterations of one step, times the operations.
const STEP_EFFORT: usize = 100_000;
/// A tabu search ends after this many iterations without a better schedule.
const PATIENCE: u32 = 15_000;
const FLEXIBLE_PATIENCE: u32 = 4000;
const PATIENCE_PER_OPERATION: u32 = 100;
/// The population is this times the square root of the runs that the budget allows.
const POPULATION_FACTOR: f64 = 0.6;
/// These two are shares of the first distance. The least distance between members falls to 0 over the budget.
const LEAST_DISTANCE: f64 = 0.3;
const MIN_PARENT_DISTANCE: f64 = 0.05;
/// A child lies from this share of the way between its parents to halfway.
const MIN_SHARE: f64 = 0.3;
/// A child of parents that are too close goes this share of the way to a random solution.
const PERTURBATION: f64 = 0.2;

/// The values of `Neighbourhood::work_weight`, which is self-adaptive: a child takes its first parent's value or a
/// neighbouring one.
const WORK_WEIGHTS: [i64; 6] = [0, 1, 2, 4, 12, 32];

pub struct JobShopSearch {
    tabu: TabuSearch,
    population: Population<Member>,
    /// The tabu searches that have ended.
    runs: usize,
    /// That of the running search.
    weight_index: usize,
    /// The mean distance between members when the population was first full.
    first_distance: Option<f64>,
}

impl JobShopSearch {
    pub fn new(shop: JobShop, start: &Solution) -> Self {
        let tabu = TabuSearch::new(DisjunctiveGraph::new(shop, start));
        Self { tabu, population: Population::new(), runs: 0, weight_index: 0, first_distance: None }
    }

    /// Returns a solution if it has found one that is shorter than `to_beat`.
    pub fn step(&mut self, progress: f64, to_beat: i64, rng: &mut Rng) -> Option<Solution> {
        let operations = self.tabu.graph.shop.operations;
        let patience = (if self.tabu.graph.shop.is_flexible { FLEXIBLE_PATIENCE } else { PATIENCE })
            .min(operations as u32 * PATIENCE_PER_OPERATION);
        if self.tabu.stalled >= patience {
            self.end_run(progress);
            let child = self.child(progress, rng);
            self.tabu.neighbourhood.work_weight = WORK_WEIGHTS[self.weight_index];
            self.tabu.restart_from(&child);
        }
        for _ in 0..(STEP_EFFORT / operations).clamp(1, 1000) {
            self.tabu.iterate(rng);
        }
        (i64::from(self.tabu.best_makespan) < to_beat).then(|| self.tabu.best.clone())
    }

    /// Goes on from a solution that came from elsewhere.
    pub fn adopt(&mut self, solution: &Solution, progress: f64) {
        self.end_run(progress);
        self.tabu.restart_from(solution);
    }

    fn population_size(&self, progress: f64) -> usize {
        let expected_runs = self.runs as f64 / progress.max(1e-4);
        ((expected_runs.sqrt() * POPULATION_FACTOR) as usize).clamp(2, 30)
    }

    fn end_run(&mut self, progress: f64) {
        self.runs += 1;
        self.tabu.graph.load(&self.tabu.best);
        let least = self.first_distance.unwrap_or(0.0) * LEAST_DISTANCE * (1.0 - progress);
        let (child, size) = (Member::of(&self.tabu.graph, self.weight_index), self.population_size(progress));
        self.population
            .insert(self.tabu.best_makespan.into(), child, size, |a, b| a.distance(b) as f64 <= least);
    }

    fn child(&mut self, progress: f64, rng: &mut Rng) -> Solution {
        let (shop, count) = (&self.tabu.graph.shop, self.population.len());
        if self.first_distance.is_none() && count >= self.population_size(progress) {
            let best = self.population.ranked(0);
            let total: u64 = (1..count).map(|rank| best.distance(self.population.ranked(rank))).sum();
            self.first_distance = Some(total as f64 / (count - 1) as f64);
        }
        if self.first_distance.is_none() {
            self.weight_index = self.runs * 5 % WORK_WEIGHTS.len();
            return random_solution(shop, rng);
        }
        let (first, second) = self.population.parents(1, rng);
        self.weight_index = (first.weight_index + rng.below(3)).saturating_sub(1).min(WORK_WEIGHTS.len() - 1);
        if count < 2
            || (first.distance(second) as f64) < MIN_PARENT_DISTANCE * self.first_distance.unwrap_or(0.0)
        {
            return between(&first.solution, &random_solution(shop, rng), PERTURBATION, rng);
        }
        between(&first.solution, &second.solution, MIN_SHARE + (0.5 - MIN_SHARE) * rng.unit(), rng)
    }
}
