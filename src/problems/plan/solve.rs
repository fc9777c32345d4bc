//! The solver of `plan`: runs the optimiser that suits the model, and writes its schedules as CSV.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::lanes::with_lanes;
use super::project::project_of;
use super::schedule_csv::{schedule_of, write};
use crate::engine::annealing::Placement;
use crate::engine::{self, annealing};
use crate::graph::TaskId;
use crate::model::{Mode, Model, Schedule};
use crate::problems::{Output, Solver};
use crate::search::{Anytime, Rng};

enum Optimiser {
    /// For identical machines and plain dependencies.
    Shop(Box<annealing::Optimiser>),
    Project(Box<engine::Optimiser>),
}

pub struct PlanSolver {
    model: Arc<Model>,
    machines: u32,
    optimiser: Optimiser,
    /// A bound that holds whichever task is at the open end of each chosen link, if the choice may matter.
    bound_for_any_choice: Option<i64>,
}

impl PlanSolver {
    pub fn new(model: Arc<Model>, machines: u32, rng: Rng, worker: usize) -> Self {
        let optimiser = match model.is_plain() {
            true => Optimiser::Shop(
                annealing::Optimiser::identical(&model.dag, &model.durations, machines as usize, rng).into(),
            ),
            false => {
                Optimiser::Project(engine::Optimiser::new(project_of(&model, machines), rng, worker).into())
            }
        };
        let is_limited = (machines as usize) < model.tasks.len()
            || !model.machines.is_empty()
            || !model.resources.is_empty();
        let chosen: FxHashSet<&(TaskId, TaskId)> = model.chosen_links.iter().filter(|_| is_limited).collect();
        let relaxed =
            (!chosen.is_empty()).then(|| model.without_dependencies(&|link| chosen.contains(&link)));
        let bound_for_any_choice = relaxed.flatten().map(|relaxed| {
            Self::new(Arc::new(relaxed), machines, Rng::new(0), 0).figures().1.max(model.critical_path())
        });
        Self { model, machines, optimiser, bound_for_any_choice }
    }

    /// The makespan and the bound, in ticks.
    pub fn figures(&self) -> (i64, i64) {
        let (makespan, bound) = self.own_figures();
        (makespan, self.bound_for_any_choice.unwrap_or(bound))
    }

    fn own_figures(&self) -> (i64, i64) {
        match &self.optimiser {
            Optimiser::Shop(optimiser) => (optimiser.makespan(), optimiser.bound()),
            Optimiser::Project(optimiser) => (optimiser.makespan(), optimiser.bound()),
        }
    }

    pub fn best(&self) -> Option<Schedule> {
        Some(match &self.optimiser {
            Optimiser::Shop(optimiser) => {
                let placements = optimiser.best().placements;
                let mode = |(task, own): (TaskId, &Placement)| Mode {
                    machine: own.machine,
                    duration: self.model.durations[task],
                };
                Schedule::new(
                    placements.iter().map(|own| own.start).collect(),
                    placements.entries().map(mode).collect(),
                )
            }
            Optimiser::Project(optimiser) => optimiser.best(),
        })
    }

    pub fn start_from(&mut self, schedule: &Schedule) {
        match &mut self.optimiser {
            Optimiser::Shop(optimiser) => {
                let placement = |(&start, mode): (&i64, &Mode)| Placement {
                    start,
                    machine: mode.machine,
                    ..Placement::default()
                };
                optimiser
                    .adopt(&Vec::from_iter(schedule.starts.iter().zip(schedule.modes.iter()).map(placement)))
            }
            Optimiser::Project(optimiser) => {
                optimiser.adopt(&|task| (schedule.starts[task], schedule.modes[task].machine))
            }
        }
    }
}

impl Anytime for PlanSolver {
    fn step(&mut self, progress: f64) {
        match &mut self.optimiser {
            Optimiser::Shop(optimiser) => optimiser.step(progress),
            Optimiser::Project(optimiser) => optimiser.step(progress),
        }
    }

    fn objective(&self) -> Option<f64> {
        Some(self.model.scale.value(self.figures().0))
    }

    fn bound(&self) -> Option<f64> {
        Some(self.model.scale.value(self.figures().1))
    }
}

impl Solver for PlanSolver {
    fn output(&self) -> Option<Output<'static>> {
        let schedule = as_shown(&self.model, self.machines, self.best()?);
        Some(Output { text: write(&self.model, &schedule).into(), schedule: Some(Arc::new(schedule)) })
    }

    /// Along a chain, each task may start and end too early by the checker's tolerance.
    fn rounding_error(&self) -> f64 {
        self.model.scale.value_of(self.model.scale.tolerance) * (2 * self.model.tasks.len() + 1) as f64
    }

    fn adopt(&mut self, output: &Output<'_>) {
        self.start_from(&schedule_of(&self.model, output));
    }
}

/// A search's schedule with its lanes. If the search chose machines, it gets no more lanes than that used.
pub fn as_shown(model: &Model, machines: u32, schedule: Schedule) -> Schedule {
    with_lanes(model, Some(schedule.machine_count()).filter(|&used| used > 1).unwrap_or(machines), schedule)
}
