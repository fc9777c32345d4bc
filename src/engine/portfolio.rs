//! Shares the steps between a project's heuristic and its exact search, and holds the best schedule and bound so far.

use super::bounds::{bounds, raised_paths};
use super::cp::{Aim, ExactResult, ExactSearch};
use super::heuristic::Heuristic;
use super::jobshop::ShopSearch;
use super::lists::GeneticSearch;
use super::local::LocalSearch;
use super::methods::Method;
use super::project::Project;
use crate::model::{Schedule, Score};
use crate::search::{Rng, ceil_div};
use crate::timing::Builder;

/// The steps in one cycle. The heuristic and the exact search each take theirs consecutively, for cache locality.
const CYCLE: u64 = 20;
/// The exact search's steps in a cycle, by project size. Each entry is: the most tasks; the first parallel search's
/// steps for `Aim::RaiseBound` and for `Aim::BeatBest`; every other search's steps for `Aim::BeatBest`.
const EXACT_STEPS: [(usize, (u64, u64), u64); 3] = [(100, (6, 3), 8), (250, (3, 1), 2), (1000, (3, 0), 0)];

/// Its fields are in the project's unit, and what it takes and gives is in the model's ticks.
pub struct Portfolio {
    project: Project,
    /// It runs no other.
    methods: Vec<Method>,
    rng: Rng,
    /// The best valid schedule, and its score.
    best: Option<Schedule>,
    score: Score,
    /// Until there is one, a schedule with an excess for the heuristic to start from.
    draft: Option<Schedule>,
    bound: i64,
    /// Of searches that run side by side, the first works on the bound.
    is_first: bool,
    steps: u64,
    progress: f64,
    /// Made when first needed, since the first schedule is often optimal already. A heuristic needs a schedule.
    heuristic: Option<Option<(Method, Box<dyn Heuristic>)>>,
    exact: Option<Option<ExactSearch>>,
}

/// The first of the methods that takes the project: tabu search for a job shop, and else a genetic algorithm.
pub fn heuristic_for(
    project: &Project,
    methods: &[Method],
    start: &Schedule,
) -> Option<(Method, Box<dyn Heuristic>)> {
    methods.iter().find_map(|&method| {
        let heuristic: Box<dyn Heuristic> = match method {
            Method::TabuSearch => Box::new(ShopSearch::new(project, start)?),
            Method::GeneticSearch => Box::new(GeneticSearch::new(project, start)),
            Method::SequenceAnnealing => Box::new(LocalSearch::on_sequences(project, start)?),
            Method::ListAnnealing => Box::new(LocalSearch::on_lists(project, start)),
            _ => return None,
        };
        Some((method, heuristic))
    })
}

impl Portfolio {
    /// Builds a first schedule and a first bound, in O(n log n) for n tasks, links, modes and demands.
    pub fn new(project: Project, methods: Vec<Method>, rng: Rng, worker: usize) -> Self {
        let first = methods.contains(&Method::SerialScheme).then(|| project.first_schedule());
        let mut portfolio = Self {
            best: None,
            score: Score::WORST,
            draft: None,
            bound: bounds(&project, &methods).into_iter().max().unwrap_or(0),
            project,
            methods,
            rng,
            is_first: worker == 0,
            steps: 0,
            progress: 0.0,
            heuristic: None,
            exact: None,
        };
        first.into_iter().for_each(|first| portfolio.consider(first));
        portfolio
    }

    /// `progress` runs from 0 to 1 over the budget.
    pub fn step(&mut self, progress: f64) {
        let to_beat = self.score;
        if to_beat.value == self.bound {
            return;
        }
        if let (None, Some(start)) = (&self.heuristic, self.best.as_ref().or(self.draft.as_ref())) {
            self.heuristic = Some(heuristic_for(&self.project, &self.methods, start));
        }
        let aim = self.aim().filter(|_| self.methods.contains(&Method::ClauseLearning));
        (self.steps, self.progress) = (self.steps + 1, progress);
        let Self { project, rng, best, .. } = self;
        let mut heuristic = self.heuristic.as_mut().and_then(Option::as_mut).map(|(_, heuristic)| heuristic);
        let start_exact = || {
            let paths = self.methods.contains(&Method::AncestorBound).then(|| raised_paths(project));
            ExactSearch::new(project, paths.as_ref())
        };
        let exact = aim.and_then(|aim| Some((aim, self.exact.get_or_insert_with(start_exact).as_mut()?)));
        let found = match (exact, &mut heuristic) {
            (Some((aim, exact)), _) => exact.step(aim, self.bound, best.as_ref()),
            (None, Some(heuristic)) => {
                heuristic.step(project, progress, to_beat, rng).map(ExactResult::Schedule)
            }
            (None, None) => None,
        };
        match found {
            Some(ExactResult::Bound(bound)) => self.bound = self.bound.max(bound),
            Some(ExactResult::Schedule(schedule)) if project.score(&schedule) < to_beat => {
                if let Some(heuristic) = heuristic.filter(|_| aim.is_some()) {
                    heuristic.adopt(project, &schedule, progress);
                }
                (self.score, *best) = (project.score(&schedule), Some(schedule));
            }
            _ => return,
        }
        self.debug_assert_sound();
    }

    /// What the exact search works on in this step, unless the step is the heuristic's.
    fn aim(&self) -> Option<Aim> {
        if !matches!(self.heuristic, Some(Some(_))) {
            let raises = self.is_first && self.best.is_some() && !self.steps.is_multiple_of(3);
            return Some(if raises { Aim::RaiseBound } else { Aim::BeatBest });
        }
        let tier = EXACT_STEPS.iter().find(|&&(tasks, ..)| self.project.len() <= tasks);
        let (raising, beating) =
            tier.map_or((0, 0), |&(_, first, others)| if self.is_first { first } else { (0, others) });
        match CYCLE - 1 - self.steps % CYCLE {
            left if left < raising => Some(Aim::RaiseBound),
            left if left < raising + beating => Some(Aim::BeatBest),
            _ => None,
        }
    }

    /// Keeps a schedule of the builder if it is valid, and no worse than the best.
    fn consider(&mut self, schedule: Schedule) {
        let score = self.project.score(&schedule);
        if self.project.excess(&schedule) > 0 {
            self.draft.get_or_insert(schedule);
        } else if score <= self.score {
            (self.best, self.score) = (Some(schedule), score);
        }
        self.debug_assert_sound();
    }

    pub fn best(&self) -> Option<Schedule> {
        self.best.as_ref().map(|best| best.with_times(&|time| time * self.project.unit))
    }

    /// That of the best schedule.
    pub fn value(&self) -> Option<i64> {
        self.best.as_ref().map(|_| self.score.value * self.project.unit)
    }

    /// No schedule is better. It may rise as the search goes on.
    pub fn bound(&self) -> i64 {
        self.bound * self.project.unit
    }

    /// Takes up a bound that was proven elsewhere.
    pub fn raise_bound(&mut self, bound: i64) {
        self.bound = self.bound.max(ceil_div(bound, self.project.unit));
    }

    /// Goes on from a schedule. The tasks are scheduled again in the order of its starts, so those need not be exact.
    /// A task whose machine it cannot have takes another.
    pub fn adopt(&mut self, given: &Schedule) {
        if !self.methods.contains(&Method::SerialScheme) {
            return;
        }
        let project = &self.project;
        let schedule = project
            .schedule_by(&|task| given.starts[task], &|task| project.mode_like(task, given.modes[task]));
        // The scheme need not find its way back to a schedule that has side constraints to meet.
        let as_given = Some(given.with_times(&|time| time / project.unit)).filter(|given| {
            let is_better = project.excess(&schedule) > 0 || project.score(given) < project.score(&schedule);
            is_better && Builder::confirms(project, given)
        });
        let schedule = as_given.unwrap_or(schedule);
        if let Some(Some((_, heuristic))) = self.heuristic.as_mut().filter(|_| project.excess(&schedule) == 0)
        {
            heuristic.adopt(project, &schedule, self.progress);
        }
        self.consider(schedule);
    }

    /// The searches that have taken part so far.
    #[cfg(test)]
    pub fn searches(&self) -> impl Iterator<Item = Method> {
        let heuristic = self.heuristic.iter().flatten().map(|&(method, _)| method);
        heuristic.chain(self.exact.iter().flatten().map(|_| Method::ClauseLearning))
    }

    fn debug_assert_sound(&self) {
        let (value, bound) = (self.score.value, self.bound);
        debug_assert!(
            self.best.iter().all(|best| Builder::confirms(&self.project, best)),
            "the best schedule is invalid"
        );
        debug_assert!(bound <= value, "a schedule of {value} beats the bound {bound}");
    }
}
