//! Makespans that no schedule can beat. A plain one is known at once; better ones are worked out beside the search.

mod disk_prices;
mod load;
mod path;
mod windows;

use load::LoadBound;
use path::PathBound;
use windows::Windows;

use super::ceil_div;
use super::links::Direction::Forward;
use super::model::Model;

/// The simple operations that the proofs may spend for each step of the search.
const EFFORT_PER_STEP: i64 = 12_000;
/// A bound from floating point is lowered by this share before it is rounded up, to cover its errors.
const ROUNDING_MARGIN: f64 = 1e-9;

/// One round of a proof.
struct Round {
    bound: i64,
    /// Roughly how many simple operations it took.
    effort: usize,
}

/// An argument for a bound that gets better round by round.
trait Proof: Send {
    /// `None` when it is over.
    fn round(&mut self, model: &Model) -> Option<Round>;
}

/// The larger of the critical path and the mean load, with each task on its best machine and disk.
pub fn plain_bound(model: &Model) -> i64 {
    let heads = model.heads(Forward, &model.least_transfers);
    let path = model.tasks().map(|task| heads[task] + model.least_duration(task)).max().unwrap_or(0);
    let work = model.tasks().map(|task| model.least_duration(task)).sum();
    on_grain(model, path.max(ceil_div(work, model.machine_count() as i64)))
}

/// Takes the proofs through their rounds in turn, on a small share of the budget.
pub struct Prover {
    proofs: Vec<Box<dyn Proof>>,
    credit: i64,
}

impl Prover {
    pub fn new(model: &Model) -> Self {
        let mut proofs: Vec<Box<dyn Proof>> = vec![Box::new(Windows::new(model))];
        if model.has_data() {
            proofs.push(Box::new(PathBound::new(model)));
        }
        if model.has_data() || !model.has_identical_machines() {
            proofs.push(Box::new(LoadBound::new(model)));
        }
        Self { proofs, credit: 0 }
    }

    /// The best bound that this step comes by, or 0.
    pub fn step(&mut self, model: &Model) -> i64 {
        let mut bound = 0;
        self.credit = self.credit.min(0) + EFFORT_PER_STEP;
        while self.credit > 0
            && let Some(mut proof) = self.proofs.pop()
        {
            if let Some(round) = proof.round(model) {
                bound = bound.max(round.bound);
                self.credit -= round.effort as i64;
                self.proofs.insert(0, proof);
            }
        }
        on_grain(model, bound)
    }
}

fn on_grain(model: &Model, bound: i64) -> i64 {
    ceil_div(bound, model.grain) * model.grain
}

fn whole(bound: f64) -> i64 {
    (bound * (1.0 - ROUNDING_MARGIN)).ceil() as i64
}
