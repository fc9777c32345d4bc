//! Simulated annealing on a soft makespan, by sweeps through the schedule.

mod acceptance;
mod frontier;
mod moves;
mod pressure;
mod soft;

use acceptance::Acceptance;
use frontier::{BLEND_PARTS, Frontier};
use moves::Mover;
use soft::{Soft, TICKS, exp, ln};

use super::disks::{Storage, exchange};
use super::model::Model;
use super::schedule::Layout;
use crate::graph::{IdVec, TaskId};
use crate::search::Rng;

const VISITS_PER_STEP: usize = 512;
const STAGES: f64 = 200.0;

pub struct Annealer {
    frontier: Frontier,
    acceptance: Acceptance,
    storage: Storage,
    weights: IdVec<TaskId, f64>,
    /// Whether this sweep only measures.
    measuring: bool,
    sweeps: u64,
    stage: u32,
    typical: f64,
}

fn between(from: f64, to: f64, phase: f64) -> f64 {
    from * exp(phase * ln(to / from))
}

impl Annealer {
    pub fn new(model: &Model, layout: &Layout) -> Self {
        let work: i64 = model.tasks().map(|task| model.least_duration(task)).sum();
        let typical = TICKS as f64 * (work as f64 / model.task_count() as f64).max(1.0);
        let soft = Soft::new(typical);
        Self {
            acceptance: Acceptance::new(&soft, 1.0, 0.0, 0),
            frontier: Frontier::new(model, layout, soft),
            storage: Storage::new(&model.shop, &layout.disks),
            weights: model
                .tasks()
                .map(|task| {
                    (1 + model.shop.reads.successors(task).len()) as f64 / model.machine_count() as f64
                })
                .collect(),
            measuring: true,
            sweeps: 0,
            stage: u32::MAX,
            typical,
        }
    }

    pub fn go_on_from(&mut self, model: &Model, layout: &Layout) {
        self.storage = Storage::new(&model.shop, &layout.disks);
        self.frontier = Frontier::new(model, layout, Soft::new(self.frontier.soft.softness));
        self.measuring = true;
    }

    /// Returns a layout and its makespan, if it comes by one that is shorter than `record`.
    pub fn step(
        &mut self,
        model: &Model,
        progress: f64,
        mut record: i64,
        rng: &mut Rng,
    ) -> Option<(Layout, i64)> {
        let mut found = None;
        let tries = 4;
        for _ in 0..VISITS_PER_STEP {
            match self.frontier.next_machine() {
                Some(machine) if self.measuring => self.frontier.pass(model, machine),
                Some(machine) => {
                    Mover { model, frontier: &mut self.frontier, acceptance: &self.acceptance, rng }
                        .visit(machine, tries);
                }
                None => {
                    if self.frontier.makespan() < record {
                        record = self.frontier.makespan();
                        found = Some((self.layout(), record));
                    }
                    self.next_sweep(model, progress, rng);
                }
            }
        }
        found
    }

    fn layout(&self) -> Layout {
        let (order, machines) = self.frontier.choices();
        Layout { order, machines, disks: self.storage.disks.clone() }
    }

    fn next_sweep(&mut self, model: &Model, progress: f64, rng: &mut Rng) {
        self.sweeps += 1;
        self.measuring = false;
        self.acceptance.whole = self.frontier.soft_makespan();
        let stage = (progress * STAGES) as u32;
        if stage != self.stage {
            self.stage = stage;
            self.frontier.soft = Soft::new(self.typical * between(0.3, 0.02, progress));
            let heat = between(0.01, 0.01, progress);
            let local = between(1e-6, 1e-6, progress);
            self.acceptance = Acceptance::new(&self.frontier.soft, heat, local, 0);
            self.measuring = true;
        } else if self.sweeps % 16 == 0 && !self.storage.writers.is_empty() && progress < 0.9 {
            let mut layout = self.layout();
            let pressures =
                pressure::pressures(model, &layout, &self.frontier.transfers, &self.frontier.soft);
            let memory = between(0.02, 0.02, progress);
            for task in model.tasks() {
                self.weights[task] += memory * (pressures[task] - self.weights[task]);
            }
            let mean = self.weights.iter().sum::<f64>() / model.task_count() as f64;
            let heat = mean * between(0.1, 0.005, progress);
            for _ in 0..(8.0 * model.task_count() as f64) as usize {
                exchange(model, &mut self.storage, &self.weights, heat * rng.exponential(), rng);
            }
            layout.disks.clone_from(&self.storage.disks);
            self.frontier = Frontier::new(model, &layout, Soft::new(self.frontier.soft.softness));
            self.measuring = true;
            return;
        }
        self.frontier.turn(rng.within(0..=BLEND_PARTS));
    }
}
