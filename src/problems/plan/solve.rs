//! The solver of `plan`: runs the engine on the model, and writes its schedules as CSV.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::conflict::refusal;
use super::lanes::with_lanes;
use super::schedule_csv::{schedule_of, write};
use crate::engine::{Method, Optimiser};
use crate::graph::TaskId;
use crate::model::{Model, Schedule};
use crate::options::Rule;
use crate::problems::{Output, Solver};
use crate::search::{Anytime, Rng};
use crate::text::ParseError;
use crate::timing::{put_off, rules};

/// On a plain model the search starts as well as the rules do. With this few tasks it soon leaves them behind.
const MAX_PLAIN_WITHOUT_RULES: usize = 250;
/// With more, it often has a proof before this share of the budget is used, and then needs no rule.
const PLAIN_RULES_FROM: f64 = 0.3;

pub struct PlanSolver {
    model: Arc<Model>,
    machines: u32,
    optimiser: Optimiser,
    /// The textbook rules that it has yet to try, so that no answer is worse than one of theirs, and the progress from
    /// which on it does.
    rules: (Vec<Rule>, f64),
    /// A bound that holds whichever task is at the open end of each chosen link, if the choice may matter.
    bound_for_any_choice: Option<i64>,
}

impl PlanSolver {
    pub fn new(model: Arc<Model>, machines: u32, rng: Rng, worker: usize) -> Self {
        let mut solver = Self::without_rules(model.clone(), machines, rng, worker);
        solver.rules = match Method::Annealing.supports(model.features()) {
            true if worker > 0 || model.tasks.len() <= MAX_PLAIN_WITHOUT_RULES => (Vec::new(), 0.0),
            is_plain => (rules::applicable(&model, machines), if is_plain { PLAIN_RULES_FROM } else { 0.0 }),
        };
        // The engine's first schedule looks only at the makespan.
        while !solver.model.objective.is_makespan() && solver.try_next_rule() {}
        solver
    }

    /// For a caller that has a good schedule to start from.
    pub fn without_rules(model: Arc<Model>, machines: u32, rng: Rng, worker: usize) -> Self {
        let optimiser = Optimiser::new(model.clone(), machines, rng, worker);
        let is_limited = (machines as usize) < model.tasks.len()
            || !model.machines.is_empty()
            || !model.resources.is_empty();
        let chosen: FxHashSet<&(TaskId, TaskId)> = model.chosen_links.iter().filter(|_| is_limited).collect();
        let relaxed =
            (!chosen.is_empty()).then(|| model.without_dependencies(&|link| chosen.contains(&link)));
        let bound_for_any_choice = relaxed.flatten().map(|relaxed| {
            let path = model.objective.makespan * model.critical_path();
            Self::new(Arc::new(relaxed), machines, Rng::new(0), 0).figures().1.max(path)
        });
        Self { model, machines, optimiser, rules: (Vec::new(), 0.0), bound_for_any_choice }
    }

    /// Returns whether there was one.
    fn try_next_rule(&mut self) -> bool {
        let Some(rule) = self.rules.0.pop() else { return false };
        if let Some((score, schedule)) = rules::quick_schedule(&self.model, self.machines, rule)
            && self.optimiser.value().is_none_or(|value| score.value < value)
        {
            self.start_from(&schedule);
        }
        true
    }

    /// The objective of the best schedule, if there is one, and the bound. Both are in ticks.
    pub fn figures(&self) -> (Option<i64>, i64) {
        (self.optimiser.value(), self.bound_for_any_choice.unwrap_or_else(|| self.optimiser.bound()))
    }

    pub fn best(&self) -> Option<Schedule> {
        self.optimiser.best()
    }

    pub fn start_from(&mut self, schedule: &Schedule) {
        match schedule.machine_count() {
            // It may have left open which of the identical machines each task has.
            1 if !self.model.features().tell_machines_apart() => {
                self.optimiser.adopt(&with_lanes(&self.model, self.machines, schedule.clone()))
            }
            _ => self.optimiser.adopt(schedule),
        }
    }
}

impl Anytime for PlanSolver {
    fn step(&mut self, progress: f64) {
        if progress < self.rules.1 || !self.try_next_rule() {
            self.optimiser.step(progress);
        }
    }

    fn objective(&self) -> Option<f64> {
        self.figures().0.map(|ticks| self.model.shown_value(ticks))
    }

    fn bound(&self) -> Option<f64> {
        Some(self.model.shown_value(self.figures().1))
    }

    fn is_finished(&self) -> bool {
        self.optimiser.is_finished()
            || (self.model.objective.is_makespan() && self.objective() == self.bound())
    }
}

impl Solver for PlanSolver {
    fn output(&self) -> Option<Output<'static>> {
        let schedule = as_shown(&self.model, self.machines, self.best()?);
        Some(Output { text: write(&self.model, &schedule).into(), schedule: Some(Arc::new(schedule)) })
    }

    fn makespan(&self) -> Option<f64> {
        let (scale, ticks) = (self.model.scale, self.optimiser.makespan()?);
        (!self.model.objective.is_makespan()).then(|| scale.value_of(scale.nanos(ticks)))
    }

    fn refusal(&self) -> Option<ParseError> {
        Some(refusal(&self.model, self.machines, &self.optimiser.conflict()?))
    }

    /// Along a chain, each task may start and end too early by the checker's tolerance.
    fn rounding_error(&self) -> f64 {
        let Model { scale, objective, tasks, side, .. } = &*self.model;
        let of_jobs = side.jobs.iter().map(|job| job.weight as f64).sum::<f64>()
            * (objective.tardiness + objective.max_tardiness + objective.flow_time) as f64;
        let weight = (objective.makespan as f64 + of_jobs) / objective.parts as f64;
        scale.value_of(scale.tolerance) * (2 * tasks.len() + 1) as f64 * weight
    }

    fn adopt(&mut self, output: &Output<'_>) {
        self.start_from(&schedule_of(&self.model, output));
    }
}

/// A search's schedule with its lanes. If the search chose machines, it gets no more lanes than that used.
pub fn as_shown(model: &Model, machines: u32, schedule: Schedule) -> Schedule {
    let machines = Some(schedule.machine_count()).filter(|&used| used > 1).unwrap_or(machines);
    with_lanes(model, machines, put_off(model, machines, schedule))
}
