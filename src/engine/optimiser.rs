//! Shares the steps between the heuristic and the exact search, and holds the best schedule and bound so far.

use super::bounds::all_bounds;
use super::cp::{Aim, ExactResult, ExactSearch};
use super::heuristic::{Heuristic, heuristic_for};
use crate::graph::{MachineId, TaskId};
use crate::model::Schedule;
use crate::search::Rng;
use crate::timing::{Direction, Generator, Project, first_schedule};

/// The steps in one cycle. The heuristic and the exact search each take theirs consecutively, for cache locality.
const CYCLE: u64 = 20;
/// The exact search's steps in a cycle, by project size. Each entry is: the most tasks; the first parallel search's
/// steps for `Aim::RaiseBound` and for `Aim::BeatBest`; every other search's steps for `Aim::BeatBest`.
const EXACT_STEPS: [(usize, (u64, u64), u64); 3] = [(100, (6, 3), 8), (250, (3, 1), 2), (1000, (3, 0), 0)];

pub struct Optimiser {
    project: Project,
    rng: Rng,
    best: Schedule,
    bound: i64,
    /// Of searches that run side by side, the first works on the bound.
    is_first: bool,
    steps: u64,
    progress: f64,
    /// Made when first needed, since the first schedule is often optimal already.
    heuristic: Option<Box<dyn Heuristic>>,
    exact: Option<Option<ExactSearch>>,
}

impl Optimiser {
    /// Builds a first schedule and a first bound, in O(n log n) for n tasks, links, modes and demands.
    pub fn new(project: Project, rng: Rng, worker: usize) -> Self {
        let (best, bound) = (first_schedule(&project), all_bounds(&project).into_iter().max().unwrap_or(0));
        let optimiser = Self {
            project,
            rng,
            best,
            bound,
            is_first: worker == 0,
            steps: 0,
            progress: 0.0,
            heuristic: None,
            exact: None,
        };
        optimiser.debug_assert_sound();
        optimiser
    }

    /// `progress` runs from 0 to 1 over the budget.
    pub fn step(&mut self, progress: f64) {
        if self.is_optimal() {
            return;
        }
        let aim = self.aim();
        (self.steps, self.progress) = (self.steps + 1, progress);
        let Self { project, rng, best, .. } = self;
        let heuristic = self.heuristic.get_or_insert_with(|| heuristic_for(project, best));
        let exact = aim.and_then(|aim| {
            Some((aim, self.exact.get_or_insert_with(|| ExactSearch::new(project)).as_mut()?))
        });
        let found = match exact {
            Some((aim, exact)) => exact.step(aim, self.bound, best),
            None => heuristic.step(project, progress, best.makespan, rng).map(ExactResult::Schedule),
        };
        match found {
            Some(ExactResult::Bound(bound)) => self.bound = self.bound.max(bound),
            Some(ExactResult::Schedule(schedule)) if schedule.makespan < best.makespan => {
                if aim.is_some() {
                    heuristic.adopt(project, &schedule, progress);
                }
                *best = schedule;
            }
            _ => return,
        }
        self.debug_assert_sound();
    }

    /// What the exact search works on in this step, unless the step is the heuristic's.
    fn aim(&self) -> Option<Aim> {
        let tier = EXACT_STEPS.iter().find(|&&(tasks, ..)| self.project.len() <= tasks);
        let (raising, beating) =
            tier.map_or((0, 0), |&(_, first, others)| if self.is_first { first } else { (0, others) });
        match CYCLE - 1 - self.steps % CYCLE {
            left if left < raising => Some(Aim::RaiseBound),
            left if left < raising + beating => Some(Aim::BeatBest),
            _ => None,
        }
    }

    pub fn best(&self) -> Schedule {
        self.best.unscaled(&self.project)
    }

    pub fn makespan(&self) -> i64 {
        self.best.makespan * self.project.unit
    }

    /// No schedule is shorter. It may rise as the search goes on.
    pub fn bound(&self) -> i64 {
        self.bound * self.project.unit
    }

    /// Whether the bound equals the makespan. A bound above it would be a fault, and proves nothing.
    pub fn is_optimal(&self) -> bool {
        self.best.makespan == self.bound
    }

    /// Goes on from a schedule, given as the start and the machine of each task. The tasks are scheduled again in
    /// that order, so the starts need not be exact. A task whose machine it cannot have takes another.
    pub fn adopt(&mut self, placement: &dyn Fn(TaskId) -> (i64, MachineId)) {
        let project = &self.project;
        let list = project.list_by(Direction::Forward, &|task| placement(task).0);
        let mut generator = Generator::new(project);
        let schedule = generator
            .generate(project, Direction::Forward, &list, &|task| project.mode_on(task, placement(task).1));
        if let Some(heuristic) = &mut self.heuristic {
            heuristic.adopt(project, schedule, self.progress);
        }
        if schedule.makespan <= self.best.makespan {
            self.best = generator.schedule;
        }
        self.debug_assert_sound();
    }

    fn debug_assert_sound(&self) {
        let (makespan, bound) = (self.best.makespan, self.bound);
        debug_assert!(self.best.is_valid(&self.project), "the best schedule is invalid");
        debug_assert!(bound <= makespan, "a schedule of {makespan} beats the bound {bound}");
    }
}
