//! The solver of `plan`: runs the optimiser that suits the model, and writes its schedules as CSV.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::lanes::{assign_machines, number_by_first_use};
use super::project::project_of;
use super::schedule_csv::{HEADER, ParsedSchedule, read};
use crate::engine::annealing::{Placement, Schedule};
use crate::engine::{self, annealing};
use crate::graph::{IdVec, MachineId, TaskId, sorted_by};
use crate::model::Model;
use crate::search::{Rng, Solver};
use crate::text::csv_writer::{csv_text, guard_formula};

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

    pub fn best(&self) -> Schedule {
        match &self.optimiser {
            Optimiser::Shop(optimiser) => optimiser.best(),
            Optimiser::Project(optimiser) => {
                let crate::timing::Schedule { starts, modes, makespan } = optimiser.best();
                let placement = |task: TaskId| Placement {
                    start: starts[task],
                    machine: modes[task].machine,
                    ..Placement::default()
                };
                Schedule { placements: starts.ids().map(placement).collect(), makespan }
            }
        }
    }

    pub fn start_from(&mut self, placements: &IdVec<TaskId, Placement>) {
        match &mut self.optimiser {
            Optimiser::Shop(optimiser) => optimiser.adopt(placements),
            Optimiser::Project(optimiser) => {
                optimiser.adopt(&|task| (placements[task].start, placements[task].machine))
            }
        }
    }
}

impl Solver for PlanSolver {
    fn step(&mut self, progress: f64) {
        match &mut self.optimiser {
            Optimiser::Shop(optimiser) => optimiser.step(progress),
            Optimiser::Project(optimiser) => optimiser.step(progress),
        }
    }

    fn output(&self) -> String {
        write(&self.model, self.machines, &self.best())
    }

    fn objective(&self) -> Option<f64> {
        Some(self.model.scale.value(self.figures().0))
    }

    fn bound(&self) -> Option<f64> {
        Some(self.model.scale.value(self.figures().1))
    }

    /// Along a chain, each task may start and end too early by the checker's tolerance.
    fn rounding_error(&self) -> f64 {
        self.model.scale.value_of(self.model.scale.tolerance) * (2 * self.model.tasks.len() + 1) as f64
    }

    fn adopt(&mut self, output: &str) {
        self.start_from(&placements(&self.model, &read(&self.model, output)));
    }
}

/// A valid schedule as the optimisers take it.
pub fn placements(model: &Model, schedule: &ParsedSchedule) -> IdVec<TaskId, Placement> {
    let mut placements = IdVec::filled(Placement::default(), model.tasks.len());
    for run in &schedule.runs {
        placements[run.task] =
            Placement { start: model.scale.ticks(run.start), machine: run.machine, ..Placement::default() };
    }
    placements
}

/// The rows go by start. Of those that start together, each comes after its predecessors.
pub fn write(model: &Model, machines: u32, schedule: &Schedule) -> String {
    let sequence = sorted_by(model.dag.order(), &|task| schedule.placements[task].start);
    let own_machines = || schedule.placements.iter().map(|placement| placement.machine);
    let lanes = if !model.machines.is_empty() {
        own_machines().collect()
    } else if model.has_delays() {
        number_by_first_use(schedule, &sequence)
    } else {
        let count =
            if model.is_plain() { own_machines().max().map_or(1, |last| last.0 + 1) } else { machines };
        assign_machines(model, schedule, &sequence, sequence.len().min(count as usize).max(1))
    };
    write_rows(
        model,
        &mut sequence.into_iter().map(|task| (task, lanes[task], None, schedule.placements[task].start)),
    )
}

/// Each row is a task, its machine, which one of a pool if that matters, and its start.
pub fn write_rows(
    model: &Model,
    rows: &mut dyn Iterator<Item = (TaskId, MachineId, Option<usize>, i64)>,
) -> String {
    let row = |(task, machine, member, start): (TaskId, MachineId, Option<usize>, i64)| {
        let end = start + model.duration_on(task, machine).unwrap_or_default();
        let machine = model
            .machines
            .get(machine.0 as usize)
            .map_or_else(|| (machine.0 + 1).to_string(), |named| guard_formula(&named.name));
        let machine = member.map_or(machine.clone(), |member| format!("{machine} #{member}"));
        [guard_formula(&model.tasks[task].name), machine, model.scale.show(start), model.scale.show(end)]
    };
    csv_text(HEADER, rows.filter(|row| !model.is_junction(row.0)).map(row))
}
