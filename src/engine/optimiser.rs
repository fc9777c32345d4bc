//! Runs the methods that support a model's features, and gives the best of their schedules and of their bounds.

use std::sync::Arc;

use super::annealing::{self, Placement};
use super::conflict::Constraint;
use super::methods::Method;
use super::portfolio::Portfolio;
use super::project::Project;
use crate::graph::MachineId;
use crate::model::{Mode, Model, Schedule};
use crate::search::Rng;
use crate::timing::{Builder, Constraints};

/// The exact search joins the annealer on a model of at most this many tasks.
const MAX_EXACT_TASKS: usize = 250;
/// It then gets a step after every few of the annealer's. Most proofs come early or never, so later it gets fewer.
const EARLY_INTERVAL: u64 = 16;
const EARLY_STEPS: u64 = 512;
const LATE_INTERVAL: u64 = 128;

pub struct Optimiser {
    model: Arc<Model>,
    machines: u32,
    is_first: bool,
    steps: u64,
    annealer: Option<annealing::Optimiser>,
    /// Beside an annealer it has no heuristic, and is made when it first gets a step.
    portfolio: Option<Portfolio>,
}

impl Optimiser {
    /// `machines` counts only where the model names none. Searches that run side by side differ in `worker`.
    pub fn new(model: Arc<Model>, machines: u32, rng: Rng, worker: usize) -> Self {
        let methods = Method::supporting(model.features());
        let (mut annealer, mut portfolio) = (None, None);
        if methods.contains(&Method::Annealing) {
            annealer =
                Some(annealing::Optimiser::identical(&model.dag, &model.durations, machines as usize, rng));
        } else {
            portfolio = Some(Portfolio::new(Project::of(&model, machines), methods, rng, worker));
        }
        Self { model, machines, is_first: worker == 0, steps: 0, annealer, portfolio }
    }

    /// `progress` runs from 0 to 1 over the budget.
    pub fn step(&mut self, progress: f64) {
        self.steps += 1;
        match (&mut self.annealer, &mut self.portfolio) {
            (Some(annealer), _) => annealer.step(progress),
            (None, portfolio) => return portfolio.iter_mut().for_each(|portfolio| portfolio.step(progress)),
        }
        let interval = if self.steps <= EARLY_STEPS { EARLY_INTERVAL } else { LATE_INTERVAL };
        if self.steps.is_multiple_of(interval)
            && self.is_first
            && self.model.tasks.len() <= MAX_EXACT_TASKS
            && self.value() != Some(self.bound())
        {
            self.step_beside_annealer(progress);
        }
    }

    /// The exact search hears of the annealer's results, but not the other way round: the annealer takes the course
    /// that it would take alone.
    fn step_beside_annealer(&mut self, progress: f64) {
        let (model, value, bound) = (&self.model, self.value(), self.bound());
        let mut portfolio = self.portfolio.take().unwrap_or_else(|| {
            let mut methods = Method::supporting(model.features());
            methods.retain(|method| {
                matches!(method, Method::SerialScheme | Method::ClauseLearning | Method::AncestorBound)
            });
            Portfolio::new(Project::of(model, self.machines), methods, Rng::new(0), 0)
        });
        if let Some(better) = (value < portfolio.value()).then(|| self.annealed()).flatten() {
            portfolio.adopt(&better);
        }
        portfolio.raise_bound(bound);
        portfolio.step(progress);
        self.portfolio = Some(portfolio);
    }

    fn annealed(&self) -> Option<Schedule> {
        let placements = self.annealer.as_ref()?.best().placements;
        let mode = |(own, &duration): (&Placement, &i64)| Mode::on(own.machine, duration);
        let modes = placements.iter().zip(self.model.durations.iter()).map(mode).collect();
        let schedule = Schedule::new(placements.iter().map(|own| own.start).collect(), modes);
        debug_assert!(
            Builder::confirms(
                &Constraints::new(&self.model, &vec![1; schedule.machine_count() as usize]),
                &schedule
            ),
            "the builder refuses the annealer's schedule"
        );
        Some(schedule)
    }

    /// The best schedule so far, if there is one.
    pub fn best(&self) -> Option<Schedule> {
        match &self.annealer {
            Some(annealer) if Some(annealer.makespan()) == self.value() => self.annealed(),
            _ => self.portfolio.as_ref()?.best(),
        }
    }

    /// Its objective, in ticks.
    pub fn value(&self) -> Option<i64> {
        let annealed = self.annealer.as_ref().map(annealing::Optimiser::makespan);
        annealed.into_iter().chain(self.portfolio.as_ref().and_then(Portfolio::value)).min()
    }

    /// No schedule is better. It may rise as the search goes on.
    pub fn bound(&self) -> i64 {
        let annealed = self.annealer.as_ref().map_or(0, annealing::Optimiser::bound);
        annealed.max(self.portfolio.as_ref().map_or(0, Portfolio::bound))
    }

    /// That of the best schedule, in ticks.
    pub fn makespan(&self) -> Option<i64> {
        if self.annealer.is_some() { self.value() } else { self.portfolio.as_ref()?.makespan() }
    }

    /// Whether more steps can change nothing.
    pub fn is_finished(&self) -> bool {
        match (&self.annealer, &self.portfolio) {
            (None, Some(portfolio)) => portfolio.is_finished(),
            _ => self.value() == Some(self.bound()),
        }
    }

    /// Constraints that cannot all hold, if it is proven that no schedule is valid.
    pub fn conflict(&self) -> Option<Vec<Constraint>> {
        self.portfolio.as_ref()?.conflict()
    }

    /// Goes on from a schedule of the model, or of one with the same tasks. Only the order of its starts and its
    /// machines count, and those must be told apart.
    pub fn adopt(&mut self, schedule: &Schedule) {
        let Some(annealer) = &mut self.annealer else {
            let mut schedule = schedule.clone();
            if self.model.machines.is_empty() && !self.model.features().tell_machines_apart() {
                // The identical machines are one pool.
                schedule.modes.as_mut_slice().iter_mut().for_each(|mode| mode.machine = MachineId(0));
            }
            return self.portfolio.iter_mut().for_each(|portfolio| portfolio.adopt(&schedule));
        };
        let placement = |(&start, mode): (&i64, &Mode)| Placement {
            start,
            machine: mode.machine,
            ..Placement::default()
        };
        annealer.adopt(&Vec::from_iter(schedule.starts.iter().zip(schedule.modes.iter()).map(placement)));
    }

    /// The searches that have taken part so far.
    #[cfg(test)]
    pub fn searches(&self) -> Vec<Method> {
        let annealing = self.annealer.iter().map(|_| Method::Annealing);
        annealing.chain(self.portfolio.iter().flat_map(Portfolio::searches)).collect()
    }
}
