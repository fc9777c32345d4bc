//! A search's limits on time and iterations, and the loop that steps a solver until one is reached.

use super::Anytime;

/// Reading the clock is slow, so steps run in batches that should take about this long.
const BATCH_MS: f64 = 0.25;
/// The most steps in a batch, in case the steps suddenly become slow.
const MAX_BATCH: u64 = 32;

/// Milliseconds since any fixed moment.
pub trait Clock: Sync {
    fn now_ms(&self) -> f64;
}

/// A search ends at whichever limit comes first.
#[derive(Clone, Copy, Debug)]
pub struct Budget {
    /// A reading of the clock.
    pub deadline_ms: Option<f64>,
    pub iterations: Option<u64>,
}

/// Runs a solver through its budget in slices.
pub struct BudgetTracker {
    budget: Budget,
    started_ms: f64,
    iterations: u64,
    batch: u64,
}

impl BudgetTracker {
    pub fn new(budget: Budget, clock: &dyn Clock) -> Self {
        Self { budget, started_ms: clock.now_ms(), iterations: 0, batch: 1 }
    }

    pub fn iterations(&self) -> u64 {
        self.iterations
    }

    /// The share of the budget that is used, from 0 to 1.
    pub fn used(&self, now_ms: f64) -> f64 {
        self.used_iterations().unwrap_or(0.0).max(self.used_time(now_ms))
    }

    /// Steps for about `slice_ms`. Returns whether there is more to do.
    pub fn advance(&mut self, solver: &mut dyn Anytime, clock: &dyn Clock, slice_ms: f64) -> bool {
        let mut now_ms = clock.now_ms();
        let pause_ms = now_ms + slice_ms;
        while self.used(now_ms) < 1.0 && !solver.is_finished() {
            if now_ms >= pause_ms {
                return true;
            }
            let left = self.budget.iterations.map_or(u64::MAX, |limit| limit - self.iterations);
            for _ in 0..self.batch.min(left) {
                // With a count, only the count drives the search, so that the clock cannot change its course.
                solver.step(self.used_iterations().unwrap_or_else(|| self.used_time(now_ms)));
                self.iterations += 1;
                if solver.is_finished() {
                    return false;
                }
            }
            let before_ms = std::mem::replace(&mut now_ms, clock.now_ms());
            self.batch = if now_ms - before_ms < BATCH_MS { (self.batch * 2).min(MAX_BATCH) } else { 1 };
        }
        false
    }

    fn used_iterations(&self) -> Option<f64> {
        self.budget
            .iterations
            .map(|limit| if limit == 0 { 1.0 } else { self.iterations as f64 / limit as f64 })
    }

    fn used_time(&self, now_ms: f64) -> f64 {
        match self.budget.deadline_ms {
            Some(deadline_ms) if now_ms >= deadline_ms => 1.0,
            Some(deadline_ms) => (now_ms - self.started_ms) / (deadline_ms - self.started_ms),
            None => 0.0,
        }
    }
}
