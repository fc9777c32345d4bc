//! Chooses the iterative bounds that suit a shop, and runs their rounds on a fixed effort for each step.

use super::heads_and_tails::HeadsAndTailsBound;
use super::iterative::IterativeBound;
use super::load::LoadBound;
use super::path::PathBound;
use crate::engine::annealing::prepared::PreparedShop;
use crate::graph::IdVec;

/// The simple operations that the bounds may spend in each step of the optimiser.
const EFFORT_PER_STEP: i64 = 12_000;
/// The methods share the effort evenly.
pub struct BoundSearch {
    /// Each with the effort that it may still spend.
    methods: Vec<(Box<dyn IterativeBound>, i64)>,
}

impl BoundSearch {
    pub fn new(shop: &PreparedShop) -> Self {
        let mut methods: Vec<(Box<dyn IterativeBound>, i64)> = Vec::new();
        if shop.has_data() {
            methods.push((Box::new(PathBound::new(shop)), 0));
        }
        if shop.has_data() || !shop.has_identical_machines() {
            methods.push((Box::new(LoadBound::new(shop)), 0));
        } else {
            methods.push((Box::new(HeadsAndTailsBound::new(shop, IdVec::filled(0, shop.task_count()))), 0));
        }
        Self { methods }
    }

    /// The highest bound found in this step, or 0.
    pub fn step(&mut self, shop: &PreparedShop) -> i64 {
        let (mut bound, share) = (0, EFFORT_PER_STEP / self.methods.len().max(1) as i64);
        self.methods.retain_mut(|(method, credit)| {
            *credit += share;
            while *credit > 0 {
                if let Some(round) = method.round(shop) {
                    bound = bound.max(round.bound);
                    *credit -= round.effort as i64;
                } else if let Some(follow_up) = method.follow_up(shop) {
                    *method = follow_up;
                } else {
                    return false;
                }
            }
            true
        });
        shop.round_up_bound(bound)
    }
}
