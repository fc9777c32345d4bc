//! Runs a project's heuristic, its neighbourhood search and its exact search in turn, and holds the best schedule and
//! bound so far.

use super::bounds::{least_score, raised_paths};
use super::conflict::{Constraint, DeletionFilter, evident_conflict};
use super::cp::{ExactResult, ExactSearch, NeighbourhoodSearch, overdue};
use super::heuristic::Heuristic;
use super::jobshop::ShopSearch;
use super::lists::GeneticSearch;
use super::local::LocalSearch;
use super::methods::Method;
use super::permutation::FlowShopSearch;
use super::project::Project;
use super::shares::{Shares, Situation, Turn};
use crate::model::{Schedule, Score};
use crate::search::{Rng, ceil_div};
use crate::timing::Builder;

/// What a shorter schedule of the same value counts for, beside a lower value.
const TIE_GAIN: f64 = 0.1;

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
    is_draft_only_late: bool,
    /// No schedule has a lower score, and none a lower makespan than `least_makespan`.
    bound: Score,
    least_makespan: i64,
    /// Once it is proven that no schedule is valid, or while that is suspected.
    conflict: Option<DeletionFilter>,
    shares: Shares,
    progress: f64,
    /// Each is made when first needed, since the first schedule is often optimal already.
    heuristic: Option<Option<(Method, Box<dyn Heuristic>)>>,
    neighbourhoods: Option<NeighbourhoodSearch>,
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
            Method::FlowShopSearch => {
                let others = Vec::from_iter(methods.iter().copied().filter(|&other| other != method));
                let relief =
                    move |project: &Project, best: &Schedule| Some(heuristic_for(project, &others, best)?.1);
                Box::new(FlowShopSearch::new(project, start, Box::new(relief))?)
            }
            Method::TabuSearch => Box::new(ShopSearch::new(project, start)?),
            Method::GeneticSearch => Box::new(GeneticSearch::new(project, start)?),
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
        let may_be_impossible = first.as_ref().is_some_and(|first| project.excess(first) > 0);
        let bound = least_score(&project, &methods);
        let mut portfolio = Self {
            best: None,
            score: Score::WORST,
            draft: None,
            is_draft_only_late: false,
            bound,
            least_makespan: bound.makespan,
            conflict: may_be_impossible
                .then(|| {
                    evident_conflict(&project)
                        .map(DeletionFilter::finished)
                        .or_else(|| DeletionFilter::suspecting(&project))
                })
                .flatten(),
            shares: Shares::new(worker == 0),
            project,
            methods,
            rng,
            progress: 0.0,
            heuristic: None,
            neighbourhoods: None,
            exact: None,
        };
        first.into_iter().for_each(|first| portfolio.consider(first));
        portfolio
    }

    /// Whether no schedule is better than the best, or all that can be said of an impossible project is known.
    pub fn is_finished(&self) -> bool {
        self.proven_conflict().map_or(self.score <= self.bound, DeletionFilter::is_finished)
    }

    /// `progress` runs from 0 to 1 over the budget.
    pub fn step(&mut self, progress: f64) {
        self.conflict.take_if(|filter| !filter.is_proven && (filter.is_finished() || self.best.is_some()));
        if self.is_finished() {
            return;
        } else if let Some(filter) =
            self.conflict.as_mut().filter(|own| own.is_proven || self.rng.chance(0.5))
        {
            return filter.step(&self.project);
        }
        self.progress = progress;
        let (to_beat, turn) = (self.score, self.next_turn());
        let Self { project, rng, .. } = self;
        let start = self.best.as_ref().or(self.draft.as_ref());
        let heuristic = self.heuristic.as_mut().and_then(Option::as_mut).map(|(_, heuristic)| heuristic);
        let found = match (turn, heuristic, start) {
            (Turn::Heuristic, Some(heuristic), _) => match heuristic.bound() {
                value if value > self.bound.value => return self.prove(Score { value, makespan: 0 }),
                _ => heuristic.step(project, progress, to_beat, rng),
            },
            (Turn::Neighbourhoods, _, Some(start)) => {
                let search =
                    self.neighbourhoods.get_or_insert_with(|| NeighbourhoodSearch::new(project, start));
                self.best.iter().for_each(|best| search.adopt(project, best, to_beat));
                search.step(project, self.bound.value, to_beat, rng)
            }
            (Turn::Exact(aim), ..) if self.methods.contains(&Method::ClauseLearning) => {
                let exact = self.exact.get_or_insert_with(|| {
                    let paths = self.methods.contains(&Method::AncestorBound).then(|| raised_paths(project));
                    ExactSearch::new(project, paths.as_ref())
                });
                match exact.as_mut().and_then(|exact| exact.step(project, aim, self.bound, to_beat, start)) {
                    Some(ExactResult::Schedule(schedule)) => Some(schedule),
                    Some(ExactResult::Bound(bound)) => return self.prove(bound),
                    None => None,
                }
            }
            _ => None,
        };
        let Some(found) = found else { return };
        let score = project.score(&found);
        if score < to_beat {
            if let Some(Some((_, heuristic))) =
                self.heuristic.as_mut().filter(|_| !matches!(turn, Turn::Heuristic))
            {
                heuristic.adopt(project, &found, progress);
            }
            if self.best.is_some() {
                let ratio = |new: i64, old: i64| 1.0 - new as f64 / old as f64;
                let is_tied = score.value == to_beat.value;
                self.shares.credit(
                    turn,
                    if is_tied {
                        TIE_GAIN * ratio(score.makespan, to_beat.makespan)
                    } else {
                        ratio(score.value, to_beat.value)
                    },
                );
            }
            (self.score, self.best) = (score, Some(found));
            self.debug_assert_sound();
        }
    }

    fn next_turn(&mut self) -> Turn {
        if let (None, Some(start)) = (&self.heuristic, self.best.as_ref().or(self.draft.as_ref())) {
            self.heuristic = Some(heuristic_for(&self.project, &self.methods, start));
        }
        let (value, bound) = (self.score.value, self.bound.value);
        self.shares.next(
            &self.project,
            &Situation {
                heuristic: self.heuristic.iter().flatten().map(|&(method, _)| method).next(),
                has_neighbourhoods: self.methods.contains(&Method::NeighbourhoodSearch)
                    && (self.best.is_some() || self.is_draft_only_late),
                progress: self.progress,
                has_exact: self.methods.contains(&Method::ClauseLearning)
                    && self
                        .exact
                        .as_ref()
                        .is_none_or(|exact| exact.as_ref().is_some_and(|exact| !exact.has_given_up)),
                gap: self.best.as_ref().map(|_| (value - bound) as f64 / value.max(1) as f64),
            },
        )
    }

    /// Takes up that no schedule has a lower score.
    fn prove(&mut self, bound: Score) {
        if bound == Score::WORST {
            self.conflict = Some(DeletionFilter::new(&self.project, self.shares.steps));
        } else {
            let makespan = if self.project.objective.is_makespan() { bound.value } else { bound.makespan };
            self.bound = self.bound.max(Score { makespan: makespan.max(self.least_makespan), ..bound });
        }
        self.debug_assert_sound();
    }

    fn proven_conflict(&self) -> Option<&DeletionFilter> {
        self.conflict.as_ref().filter(|filter| filter.is_proven)
    }

    /// Constraints that cannot all hold, if it is proven that no schedule is valid.
    pub fn conflict(&self) -> Option<Vec<Constraint>> {
        Some(self.proven_conflict()?.kept.iter().map(|own| own.in_ticks(self.project.unit)).collect())
    }

    /// Keeps a schedule of the builder if it is valid, and no worse than the best.
    fn consider(&mut self, schedule: Schedule) {
        let score = self.project.score(&schedule);
        if self.project.excess(&schedule) > 0 {
            self.is_draft_only_late = overdue(&self.project, self.draft.get_or_insert(schedule)).is_some();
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

    pub fn makespan(&self) -> Option<i64> {
        self.best.as_ref().map(|best| best.makespan * self.project.unit)
    }

    /// No schedule has a lower value. It may rise as the search goes on.
    pub fn bound(&self) -> i64 {
        self.bound.value * self.project.unit
    }

    /// Takes up a bound that was proven elsewhere.
    pub fn raise_bound(&mut self, bound: i64) {
        self.prove(Score { value: ceil_div(bound, self.project.unit), makespan: 0 });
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
        let (score, bound) = (self.score, self.bound);
        debug_assert!(
            self.best.is_none() || self.proven_conflict().is_none(),
            "an impossible project has a schedule"
        );
        debug_assert!(
            self.best.iter().all(|best| Builder::confirms(&self.project, best)),
            "the best schedule is invalid"
        );
        debug_assert!(bound <= score, "a schedule of {score:?} beats the bound {bound:?}");
    }
}
