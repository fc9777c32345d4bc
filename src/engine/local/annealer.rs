//! Simulated annealing (Kirkpatrick, Gelatt and Vecchi, 1983), with a penalty that rises while constraints are broken.
//!
//! The loss that a move may bring is drawn before it is timed, so that timing can stop early.

use super::energy::{Aim, Energy, Terms};
use super::lists::Lists;
use super::neighbourhood::Neighbourhood;
use super::sequences::Sequences;
use crate::engine::heuristic::Heuristic;
use crate::engine::project::Project;
use crate::model::{Schedule, Score};
use crate::search::{Rng, exp, ln};

/// The work of one step, in which timing a task quickly counts 1.
const STEP_WORK: usize = 16_000;
/// The temperatures at which runs start in turn, and the one at which all end, as shares of the energy's scale.
const HOTTEST: [f64; 3] = [3.0, 10.0, 30.0];
const COLDEST: f64 = 0.08;
/// The scale is at most this share of the best value.
const MAX_SCALE_SHARE: f64 = 0.04;
/// With fewer moves than this for each task, a run starts cooler.
const AMPLE_MOVES: f64 = 3000.0;
/// A short run has this many moves for each pair of tasks. It ends about as well as a long one, but in a basin that
/// chance picks. So a budget that holds enough of them goes to short runs.
const MOVES_PER_PAIR: f64 = 20.0;
const MIN_RUNS: f64 = 10.0;
/// The temperature changes only between steps, and a run needs many of those.
const MIN_RUN_MOVES: f64 = 30_000.0;
/// From this progress on, runs start from the best schedule, at these temperatures in turn (Connolly, 1990).
const REHEATS_FROM: f64 = 0.3;
const REHEATS: [f64; 3] = [0.5, 0.8, 0.3];
/// From here on it breaks ties, where the objective has many.
const TIES_FROM: f64 = 0.9;
/// In a larger model an improvement is kept only at the end of a step.
const MAX_COPIED_TASKS: usize = 1000;
const PENALTY_FACTOR: f64 = 1.03;

pub struct LocalSearch {
    state: Box<dyn Neighbourhood>,
    energy: Energy,
    /// The best valid schedule that it has found or been given.
    best: Option<(Score, Schedule)>,
    moves: u64,
    /// The progress and the moves when this run began.
    run_start: (f64, u64),
    runs: usize,
    has_short_runs: bool,
    is_reheated: bool,
}

impl LocalSearch {
    /// `None` if the project does not suit the sequences.
    pub fn on_sequences(project: &Project, start: &Schedule) -> Option<Self> {
        Some(Self::new(Box::new(Sequences::new(project)?), project, start))
    }

    pub fn on_lists(project: &Project, start: &Schedule) -> Self {
        Self::new(Box::new(Lists::new(project, start)), project, start)
    }

    fn new(state: Box<dyn Neighbourhood>, project: &Project, start: &Schedule) -> Self {
        let mut search = Self {
            state,
            energy: Energy::new(project),
            best: None,
            moves: 0,
            run_start: (0.0, 0),
            runs: 0,
            has_short_runs: false,
            is_reheated: false,
        };
        search.set_target(project.score(start));
        search.state.load(project, &search.energy, start);
        search.keep(project, start.clone());
        search
    }

    fn set_target(&mut self, score: Score) {
        self.energy.target =
            if self.energy.aim == Aim::MaxTardiness { score.value } else { score.makespan } - 1;
    }

    /// Keeps a schedule if it is valid and the best so far.
    fn keep(&mut self, project: &Project, schedule: Schedule) {
        let score = project.score(&schedule);
        if self.best.as_ref().is_none_or(|best| score < best.0) && project.excess(&schedule) == 0 {
            self.best = Some((score, schedule));
            if self.energy.aim != Aim::Value {
                self.set_target(score);
                self.state.measure(project, &self.energy);
            }
        }
    }

    #[inline]
    fn is_at_new_best(&self) -> bool {
        let Terms { value, over, excess, .. } = self.state.terms();
        excess == 0
            && self.best.as_ref().is_none_or(|(best, _)| match self.energy.aim {
                Aim::Value => value < best.value,
                Aim::Makespan | Aim::MaxTardiness => over == 0,
                Aim::Tie => (value, over) < (best.value, 1),
            })
    }

    /// The temperature falls geometrically over a run. A run ends with the budget, or when it has had enough moves.
    fn temperature(&mut self, project: &Project, progress: f64) -> f64 {
        let (tasks, mut made) = (project.len() as f64, (self.moves - self.run_start.1) as f64);
        let of_budget = (progress - self.run_start.0) / (1.0 - self.run_start.0).max(1e-9);
        let short_run = (MOVES_PER_PAIR * tasks * tasks).max(MIN_RUN_MOVES);
        self.has_short_runs |= self.moves as f64 > short_run * (MIN_RUNS * progress).max(0.25);
        let mut phase = if self.has_short_runs { of_budget.max(made / short_run) } else { of_budget };
        if phase >= 1.0 && progress < 1.0 {
            (self.run_start, self.runs, phase, made) = ((progress, self.moves), self.runs + 1, 0.0, 0.0);
            if let Some((_, best)) = self.best.as_ref().filter(|_| progress > REHEATS_FROM) {
                self.state.load(project, &self.energy, best);
                self.is_reheated = true;
            }
        }
        let moves_per_task = (made / phase.max(1e-4) / tasks).max(1.0);
        // Where little is left to lose, few jobs are at stake.
        let at_stake =
            self.best.as_ref().filter(|_| self.energy.aim == Aim::Value).map(|best| best.0.value as f64);
        let scale = self.energy.scale.min(at_stake.map_or(f64::INFINITY, |value| MAX_SCALE_SHARE * value));
        let hottest = if self.is_reheated {
            REHEATS[self.runs % REHEATS.len()]
        } else {
            (HOTTEST[self.runs % HOTTEST.len()] * (moves_per_task / AMPLE_MOVES).sqrt().min(1.0)).max(COLDEST)
        };
        scale * hottest * exp(phase.min(1.0) * ln(COLDEST / hottest))
    }

    /// Turns to the makespan once the value can hardly fall, and goes back to the best schedule for that.
    fn consider_ties(&mut self, project: &Project, progress: f64) {
        let objective = project.objective;
        let has_many_ties = objective.makespan + objective.tardiness + objective.flow_time == 0;
        let is_due = |(score, _): &&(Score, Schedule)| {
            matches!(self.energy.aim, Aim::Value | Aim::MaxTardiness)
                && (score.value == 0 || has_many_ties && progress >= TIES_FROM)
        };
        if let Some((score, best)) = self.best.as_ref().filter(is_due).cloned() {
            self.energy.aim_at(project, Aim::Tie);
            self.set_target(score);
            self.state.load(project, &self.energy, &best);
            (self.run_start, self.is_reheated) = ((progress, self.moves), false);
        }
    }
}

impl Heuristic for LocalSearch {
    fn step(&mut self, project: &Project, progress: f64, to_beat: Score, rng: &mut Rng) -> Option<Schedule> {
        self.consider_ties(project, progress);
        let temperature = self.temperature(project, progress);
        let mut work = 0;
        while work < STEP_WORK.max(2 * project.len()) {
            work += self.state.try_move(project, &self.energy, temperature * rng.exponential(), rng);
            self.moves += 1;
            if project.len() <= MAX_COPIED_TASKS && self.is_at_new_best() {
                self.keep(project, self.state.schedule(project));
                work += project.len();
            }
        }
        let (excess, rate) = (self.state.terms().excess, self.energy.scale);
        if excess == 0 && (self.energy.aim != Aim::Value || self.is_at_new_best()) {
            self.keep(project, self.state.schedule(project));
        }
        let factor = if excess > 0 { PENALTY_FACTOR } else { 1.0 / PENALTY_FACTOR };
        self.energy.penalty = (self.energy.penalty * factor).clamp(1e-4 * rate, 1e4 * rate);
        self.best.as_ref().filter(|best| best.0 < to_beat).map(|best| best.1.clone())
    }

    fn adopt(&mut self, project: &Project, schedule: &Schedule, _progress: f64) {
        self.keep(project, schedule.clone());
        self.state.load(project, &self.energy, schedule);
    }
}
