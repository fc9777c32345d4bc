//! Parallel searches: a thread each, with different seeds, which exchange their best answer at intervals.

use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, Ordering};

use super::listener::{Listener, OnImprovement};
use super::search::unbeaten;
use super::{Answer, Error, ErrorKind, Options, Progress, Session, Status};
use crate::problems::{Goal, Problem};
use crate::search::Clock;

/// How long a thread searches before it checks whether to stop or to exchange.
const SLICE_MS: f64 = 20.0;
/// So short that a listener hears of the best answer after each batch of steps.
const LISTENED_SLICE_MS: f64 = 0.01;
/// The share of the budget between two exchanges. Exchanging more often makes the threads search alike.
const EXCHANGE_EVERY: f64 = 0.125;

/// What the threads share.
struct Shared<'a> {
    goal: Goal,
    best: Mutex<Option<Answer>>,
    proven: AtomicBool,
    /// Called with the progress after each slice. The searches stop when it returns false.
    watch: &'a (dyn Fn(&Progress) -> bool + Sync),
    listener: Option<Listener<'a>>,
}

impl Session {
    /// Solves to the end of the budget, or until `watch` or `on_improvement` says to stop.
    pub fn solve(
        &self,
        options: &Options,
        clock: &dyn Clock,
        started_ms: f64,
        watch: &(dyn Fn(&Progress) -> bool + Sync),
        on_improvement: Option<OnImprovement<'_>>,
    ) -> Result<Answer, Error> {
        let goal = self.problem.about().goal;
        let listener = on_improvement.map(|on_improvement| Listener::new(goal, on_improvement));
        if let Some(rule) = options.rule.filter(|_| self.problem == Problem::Plan) {
            let answer = self.solve_by_rule(rule.name(), clock, started_ms)?;
            listener
                .map(|listener| listener.hear(answer.objective, &|| Ok(Some(answer.clone()))))
                .transpose()?;
            return Ok(answer);
        }
        let threads = options.thread_count()?.min(self.instance.max_parallel_searches());
        let threads = if goal == Goal::Exact || cfg!(target_arch = "wasm32") { 1 } else { threads };
        let shared = Shared { goal, best: Mutex::new(None), proven: AtomicBool::new(false), watch, listener };
        let work = |worker: usize| self.run_worker(options, worker, clock, started_ms, &shared, threads > 1);
        if threads == 1 {
            return work(0);
        }
        let results: Vec<Result<Answer, Error>> = std::thread::scope(|scope| {
            let workers: Vec<_> = (0..threads).map(|worker| scope.spawn(move || work(worker))).collect();
            let joined = workers
                .into_iter()
                .map(|worker| worker.join().unwrap_or_else(|p| std::panic::resume_unwind(p)));
            joined.collect()
        });
        // Of several proofs that there is no answer, the shortest is the clearest.
        let errors = results.iter().filter_map(|result| result.as_ref().err());
        let failure = errors
            .min_by_key(|error| (error.kind() == ErrorKind::NothingFound, error.message().len()))
            .cloned();
        let answers: Vec<Answer> = results.into_iter().flatten().collect();
        if let Some(failure) =
            failure.filter(|error| answers.is_empty() || error.kind() != ErrorKind::NothingFound)
        {
            return Err(failure);
        }
        let is_settled = answers.iter().any(|answer| answer.status == Status::Optimal && !answer.may_shorten);
        let iterations = answers.iter().map(|answer| answer.iterations).sum();
        let bounds: Vec<Option<f64>> = answers.iter().map(|answer| answer.bound).collect();
        let best =
            answers.iter().fold(&answers[0], |best, next| if shared.beats(next, best) { next } else { best });
        // One search may have the best answer, and another the best bound.
        let sound = bounds.into_iter().filter_map(|bound| unbeaten(goal, bound, best.objective));
        let tightest =
            sound.reduce(|tightest, next| if goal.lead(next, tightest) < 0.0 { next } else { tightest });
        let may_shorten = best.makespan.is_some() && best.objective == tightest && !is_settled;
        Ok(Answer { iterations, may_shorten, ..best.clone() }.with_bound(tightest))
    }

    fn run_worker(
        &self,
        options: &Options,
        worker: usize,
        clock: &dyn Clock,
        started_ms: f64,
        shared: &Shared<'_>,
        exchanges: bool,
    ) -> Result<Answer, Error> {
        let mut search = self.search(options, worker, clock, started_ms)?;
        let mut next_exchange = EXCHANGE_EVERY;
        // A listener hears of the first answer before any step.
        let mut slice_ms = if shared.listener.is_some() { 0.0 } else { SLICE_MS };
        loop {
            let progress = search.advance(clock, slice_ms);
            slice_ms = slice_ms.max(LISTENED_SLICE_MS);
            let hear = |listener: &Listener<'_>| listener.hear(progress.objective, &|| search.best());
            if shared.proven.fetch_or(progress.optimal, Ordering::Relaxed)
                | !(shared.watch)(&progress)
                | !shared.listener.as_ref().map_or(Ok(true), hear)?
                | !progress.running
            {
                let is_refused = |error: &Error| {
                    _ = shared.proven.fetch_or(
                        error.kind() == ErrorKind::Infeasible && !progress.running,
                        Ordering::Relaxed,
                    )
                };
                return search.answer().inspect_err(is_refused);
            }
            if exchanges && progress.used >= next_exchange {
                next_exchange = progress.used + EXCHANGE_EVERY;
                if let Some(better) = shared.exchange(search.best()?) {
                    search.offer(&better.as_output())?;
                }
            }
        }
    }
}

impl Shared<'_> {
    /// Records `own` as the best answer, or returns the recorded one if that is better.
    fn exchange(&self, own: Option<Answer>) -> Option<Answer> {
        let mut best = self.best.lock().unwrap_or_else(std::sync::PoisonError::into_inner);
        match &*best {
            Some(other) if own.as_ref().is_none_or(|own| self.beats(other, own)) => Some(other.clone()),
            _ => {
                *best = own;
                None
            }
        }
    }

    /// Between answers of equal value, the shorter wins, and then the one with the tighter bound.
    fn beats(&self, answer: &Answer, other: &Answer) -> bool {
        let lead = answer.objective.zip(other.objective).map_or(0.0, |(a, b)| self.goal.lead(a, b));
        lead > 0.0 || (lead == 0.0 && (answer.makespan, answer.gap) < (other.makespan, other.gap))
    }
}
