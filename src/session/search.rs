//! One search on an input, run in slices. Every answer passes the checker before it leaves.

use std::sync::Arc;

use serde::Serialize;

use super::check::prepare;
use super::{Error, ErrorKind, Options, Session};
use crate::model::Schedule;
use crate::problems::{Goal, Output, ScheduleRow, Solver, whole_if_possible};
use crate::search::{Budget, BudgetTracker, Clock, Rng};
use crate::text::diagnostic::Diagnostic;
use crate::text::paste::tidy;

/// How much is known about an answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum Status {
    /// It is the right answer, or no other is better.
    Optimal,
    /// It is valid; a better one may exist.
    Feasible,
}

/// A checked answer.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Answer {
    /// The answer in the judge's format.
    pub output: String,
    /// For `plan`: a row for each task, in the order of the output. The other problems have none.
    pub schedule: Vec<ScheduleRow>,
    /// Whether it is proven optimal.
    pub status: Status,
    /// The score (`compile`) or makespan (`assign`, `plan`).
    #[serde(skip_serializing_if = "Option::is_none", serialize_with = "whole_if_possible")]
    pub objective: Option<f64>,
    /// A value that no answer can beat.
    #[serde(skip_serializing_if = "Option::is_none", serialize_with = "whole_if_possible")]
    pub bound: Option<f64>,
    /// The distance between objective and bound, as a share of the bound.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub gap: Option<f64>,
    /// For a plan with another objective: its makespan. Of two answers with one objective, the shorter is better.
    #[serde(skip_serializing_if = "Option::is_none", serialize_with = "whole_if_possible")]
    pub makespan: Option<f64>,
    /// Whether it is optimal, but a shorter schedule may be so too.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub may_shorten: bool,
    /// The search steps that were taken.
    pub iterations: u64,
    /// What is odd about the input.
    pub warnings: Vec<Diagnostic>,
    /// The schedule that the output was written from, if it is ours and of a model.
    #[serde(skip)]
    pub(super) source: Option<Arc<Schedule>>,
}

impl Answer {
    pub(crate) fn as_output(&self) -> Output<'_> {
        Output { text: self.output.as_str().into(), schedule: self.source.clone() }
    }

    /// Sets the bound, and the status and the gap that follow from it.
    pub(super) fn with_bound(self, bound: Option<f64>) -> Self {
        let status = if self.objective == bound { Status::Optimal } else { Status::Feasible };
        let gap = self
            .objective
            .zip(bound)
            .map(|(value, bound)| if value == bound { 0.0 } else { (value - bound).abs() / bound });
        Self { status, bound, gap, ..self }
    }
}

/// The state of a running search, for progress displays.
#[derive(Clone, Copy, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct Progress {
    pub running: bool,
    pub objective: Option<f64>,
    pub bound: Option<f64>,
    /// As in an answer.
    pub makespan: Option<f64>,
    /// Whether no answer is better, nor wins a tie.
    pub optimal: bool,
    pub iterations: u64,
    /// The share of the budget that is used, from 0 to 1.
    pub used: f64,
}

pub struct Search {
    session: Session,
    solver: Box<dyn Solver>,
    tracker: BudgetTracker,
    /// The best answer that came from outside, and its value. The solver need not keep it.
    offered: Option<(Output<'static>, f64)>,
    /// The answer that was checked at the start, until the solver changes. On a huge input that check may
    /// use up the budget, and is then not made twice.
    first_answer: Option<Answer>,
}

impl Session {
    /// Adds the rows of its schedule. A search leaves them out, since the page and the command line have no use for them.
    pub fn with_schedule(&self, answer: Answer) -> Answer {
        Answer { schedule: self.instance.rows(&answer.as_output()).unwrap_or_default(), ..answer }
    }

    pub fn model(&self) -> Option<(&crate::model::Model, u32)> {
        self.instance.model()
    }

    /// Builds the first answer. The time limit counts from `started_ms`, which is before the input was read.
    pub fn search(
        &self,
        options: &Options,
        worker: usize,
        clock: &dyn Clock,
        started_ms: f64,
    ) -> Result<Search, Error> {
        let rng = Rng::new(options.seed ^ (worker as u64) << 48);
        let solver =
            self.instance.clone().solver(rng, worker).map_err(|error| Error::of(&error, &self.text))?;
        let unlimited = Budget { deadline_ms: None, iterations: None };
        let mut search = Search {
            session: self.clone(),
            solver,
            tracker: BudgetTracker::new(unlimited, clock),
            offered: None,
            first_answer: None,
        };
        if let Some(from) = &options.from {
            search.take(&from.into(), true)?;
        }
        // The last answer must be written and checked within the limit too, so measure how long that takes.
        let before_ms = clock.now_ms();
        if !search.solver.is_finished() {
            search.first_answer = search.best()?;
        } else if let Some(refusal) = search.refusal() {
            return Err(refusal);
        }
        let reserve_ms = clock.now_ms() - before_ms;
        let deadline_ms = options.time_limit_ms().map(|limit| started_ms + limit - reserve_ms);
        search.tracker = BudgetTracker::new(Budget { deadline_ms, iterations: options.iterations }, clock);
        Ok(search)
    }
}

impl Search {
    /// Searches for about `slice_ms`.
    pub fn advance(&mut self, clock: &dyn Clock, slice_ms: f64) -> Progress {
        let running = !self.is_optimal() && self.tracker.advance(self.solver.as_mut(), clock, slice_ms);
        if self.tracker.iterations() > 0 {
            self.first_answer = None;
        }
        Progress {
            running,
            objective: self.objective(),
            bound: self.bound(),
            makespan: self.makespan(),
            optimal: self.is_optimal(),
            iterations: self.tracker.iterations(),
            used: self.tracker.used(clock.now_ms()),
        }
    }

    /// Offers another search's answer. It is taken if it is better than the best here, or wins a tie.
    pub fn offer(&mut self, output: &Output<'_>) -> Result<(), Error> {
        self.take(output, false)
    }

    /// The best answer so far. It is an error if there is none yet, and another if there can be none.
    pub fn answer(&self) -> Result<Answer, Error> {
        let message = "no schedule was found in this time, though there may be one; allow more time";
        self.best()?
            .ok_or_else(|| self.refusal().unwrap_or_else(|| Error::new(ErrorKind::NothingFound, message)))
    }

    fn refusal(&self) -> Option<Error> {
        Some(Error::of(&self.solver.refusal()?, &self.session.text))
    }

    pub(super) fn best(&self) -> Result<Option<Answer>, Error> {
        if self.first_answer.is_some() {
            return Ok(self.first_answer.clone());
        }
        let offered = self.better_offer().map(|(output, _)| output.clone());
        let Some(output) = offered.or_else(|| self.solver.output()) else { return Ok(None) };
        let verdict = self.session.confirm(&output)?;
        let objective = verdict.objective;
        debug_assert_eq!(
            self.objective(),
            objective,
            "the solver and the checker value the answer differently"
        );
        let (iterations, warnings) = (self.tracker.iterations(), verdict.warnings);
        let answer = Answer {
            output: output.text.into_owned(),
            source: output.schedule,
            schedule: Vec::new(),
            status: Status::Feasible,
            objective,
            bound: None,
            gap: None,
            makespan: self.makespan(),
            may_shorten: objective == self.bound() && !self.is_optimal(),
            iterations,
            warnings,
        };
        Ok(Some(answer.with_bound(self.bound_beside(objective))))
    }

    fn take(&mut self, output: &Output<'_>, even_if_worse: bool) -> Result<(), Error> {
        let verdict = self.session.judge(output);
        if let Some(violation) = verdict.violation {
            return Err(Error::options(format!("the answer to start from is invalid: {violation}")));
        }
        let Some(value) = verdict.objective else { return Ok(()) };
        let better = self.objective().is_none_or(|best| self.goal().lead(value, best) > 0.0);
        if better || even_if_worse {
            let Output { text, schedule } = prepare(output).0;
            let output = Output { text: tidy(&text).into(), schedule };
            self.solver.adopt(&output);
            self.first_answer = None;
            self.offered = Some((output, value));
        } else if self.objective() == Some(value) && self.makespan().is_some() {
            self.solver.adopt(&prepare(output).0);
            self.first_answer = None;
        }
        Ok(())
    }

    fn goal(&self) -> Goal {
        self.session.problem.about().goal
    }

    /// The offered answer, if it is better than the solver's own. One that beats the bound only through
    /// rounding is not: the solver has adopted it, and holds its exact value.
    fn better_offer(&self) -> Option<&(Output<'static>, f64)> {
        let offer = self.offered.as_ref()?;
        let Some(own) = self.solver.objective() else { return Some(offer) };
        let past_bound = self.solver.bound().map_or(0.0, |bound| self.goal().lead(offer.1, bound));
        let is_rounding = past_bound > 0.0 && past_bound <= self.solver.rounding_error();
        (self.goal().lead(offer.1, own) > 0.0 && !is_rounding).then_some(offer)
    }

    fn objective(&self) -> Option<f64> {
        self.better_offer().map(|&(_, value)| value).or(self.solver.objective())
    }

    fn bound(&self) -> Option<f64> {
        self.bound_beside(self.objective())
    }

    /// The solver's bound, unless a valid answer of value `objective` disproves it. That is a bug in the
    /// bound: a debug build panics, and a release build shows the answer without a bound.
    fn bound_beside(&self, objective: Option<f64>) -> Option<f64> {
        let claimed = self.solver.bound();
        let sound = unbeaten(self.goal(), claimed, objective);
        debug_assert_eq!(sound, claimed, "a valid answer of {objective:?} beats the bound");
        sound
    }

    fn makespan(&self) -> Option<f64> {
        self.solver.makespan().filter(|_| self.better_offer().is_none())
    }

    fn is_optimal(&self) -> bool {
        self.objective() == self.bound() && (self.makespan().is_none() || self.solver.is_finished())
    }
}

/// The bound, unless `objective` is better than it.
pub(super) fn unbeaten(goal: Goal, bound: Option<f64>, objective: Option<f64>) -> Option<f64> {
    bound.filter(|&bound| objective.is_none_or(|value| goal.lead(value, bound) <= 0.0))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Problem;
    use crate::problems::Settings;
    use crate::search::{Anytime, SystemClock};

    const TASKS: &str = "task,duration\na,3\nb,3\n";
    const IN_SERIES: &str = "task,machine,start,end\na,1,0,3\nb,1,3,6\n";
    const IN_PARALLEL: &str = "task,machine,start,end\na,1,0,3\nb,2,0,3\n";

    /// A solver that claims whatever it is told to. If it claims an objective it answers `IN_SERIES`, of makespan 6.
    struct Claims {
        objective: Option<f64>,
        bound: f64,
    }

    impl Anytime for Claims {
        fn step(&mut self, _progress: f64) {}

        fn objective(&self) -> Option<f64> {
            self.objective
        }

        fn bound(&self) -> Option<f64> {
            Some(self.bound)
        }
    }

    impl Solver for Claims {
        fn adopt(&mut self, _output: &Output<'_>) {}

        fn output(&self) -> Option<Output<'static>> {
            self.objective.map(|_| IN_SERIES.into())
        }
    }

    fn search(claims: Claims) -> Search {
        let session = Session::open(Problem::Plan, TASKS, &Settings::default()).unwrap();
        let tracker = BudgetTracker::new(Budget { deadline_ms: None, iterations: Some(0) }, &SystemClock);
        Search { session, solver: Box::new(claims), tracker, offered: None, first_answer: None }
    }

    fn figures(search: &Search) -> (Status, Option<f64>, Option<f64>) {
        let answer = search.answer().unwrap();
        (answer.status, answer.objective, answer.bound)
    }

    #[test]
    fn an_answer_is_optimal_only_when_it_meets_the_bound() {
        let mut search = search(Claims { objective: Some(6.0), bound: 3.0 });
        assert_eq!(figures(&search), (Status::Feasible, Some(6.0), Some(3.0)));
        search.offer(&IN_PARALLEL.into()).unwrap();
        assert_eq!(figures(&search), (Status::Optimal, Some(3.0), Some(3.0)));
    }

    #[test]
    fn a_search_without_an_answer_says_so_and_takes_an_offered_one() {
        let mut search = search(Claims { objective: None, bound: 3.0 });
        let progress = search.advance(&SystemClock, 1.0);
        assert_eq!((progress.objective, progress.bound, progress.optimal), (None, Some(3.0), false));
        assert_eq!(search.answer().unwrap_err().code(), "nothing-found");
        search.offer(&IN_SERIES.into()).unwrap();
        assert_eq!(figures(&search), (Status::Feasible, Some(6.0), Some(3.0)));
    }

    #[test]
    fn an_answer_has_the_rows_of_its_output_whether_it_is_ours_or_offered() {
        let rows = |search: &Search| {
            let rows = search.session.with_schedule(search.answer().unwrap()).schedule.into_iter();
            Vec::from_iter(rows.map(|row| format!("{},{},{},{}", row.task, row.machine, row.start, row.end)))
        };
        let mut offered = search(Claims { objective: None, bound: 3.0 });
        offered.offer(&"b,0,0.5,3.5\na,1,0,3\n".into()).unwrap();
        assert_eq!(rows(&offered), ["b,0,0.5,3.5", "a,1,0,3"]);
        let ours = offered.session.search(&Options::default(), 0, &SystemClock, 0.0).unwrap();
        assert_eq!(rows(&ours), Vec::from_iter(ours.answer().unwrap().output.lines().skip(1)));
    }

    #[test]
    fn the_first_answer_gives_way_to_a_step_and_to_an_offer() {
        // Longest first takes 7 on two machines, and the optimum is 6.
        let options = Options { machines: Some(2), iterations: Some(100), ..Options::default() };
        let session = Session::open(Problem::Plan, "a,3\nb,3\nc,2\nd,2\ne,2\n", &options.settings()).unwrap();
        let [mut stepped, mut offered] =
            [(); 2].map(|()| session.search(&options, 0, &SystemClock, 0.0).unwrap());
        assert_eq!(stepped.answer().unwrap().objective, Some(7.0));
        stepped.advance(&SystemClock, f64::INFINITY);
        offered.offer(&stepped.answer().unwrap().as_output()).unwrap();
        assert_eq!([stepped, offered].map(|search| search.answer().unwrap().objective), [Some(6.0); 2]);
    }

    #[test]
    fn a_beaten_bound_is_dropped_in_either_direction() {
        assert_eq!(unbeaten(Goal::Minimize, Some(7.0), Some(6.0)), None);
        assert_eq!(unbeaten(Goal::Minimize, Some(6.0), Some(6.0)), Some(6.0));
        assert_eq!(unbeaten(Goal::Maximize, Some(5.0), Some(6.0)), None);
        assert_eq!(unbeaten(Goal::Maximize, Some(7.0), Some(6.0)), Some(7.0));
    }

    #[test]
    #[cfg_attr(debug_assertions, should_panic(expected = "beats the bound"))]
    fn a_bound_that_our_answer_beats_is_no_proof() {
        assert_eq!(
            figures(&search(Claims { objective: Some(6.0), bound: 7.0 })),
            (Status::Feasible, Some(6.0), None)
        );
    }

    #[test]
    #[cfg_attr(debug_assertions, should_panic(expected = "beats the bound"))]
    fn a_bound_that_an_offered_answer_beats_is_no_proof() {
        let mut search = search(Claims { objective: Some(6.0), bound: 6.0 });
        search.offer(&IN_PARALLEL.into()).unwrap();
        assert_eq!(figures(&search), (Status::Feasible, Some(3.0), None));
    }

    #[test]
    #[cfg_attr(debug_assertions, should_panic(expected = "value the answer differently"))]
    fn an_objective_that_the_checker_does_not_confirm_is_no_proof() {
        assert_eq!(
            figures(&search(Claims { objective: Some(3.0), bound: 3.0 })),
            (Status::Feasible, Some(6.0), Some(3.0))
        );
    }
}
