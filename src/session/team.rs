//! Searches on several threads that exchange their best answers.

use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, Ordering};

use super::{Answer, Error, Options, Progress, Session};
use crate::problems::Goal;
use crate::search::Clock;

/// How long a thread searches before it looks at the others.
const SLICE_MS: f64 = 20.0;
/// The share of the budget between two exchanges. Exchanging more often makes the threads search alike.
const EXCHANGE_EVERY: f64 = 0.125;

/// What the threads share.
struct Board<'a> {
    goal: Goal,
    best: Mutex<Option<Answer>>,
    proven: AtomicBool,
    /// Hears of each slice, and answers whether to go on.
    watch: &'a (dyn Fn(&Progress) -> bool + Sync),
}

impl Session {
    /// Solves to the end of the budget, or until `watch` says to stop.
    pub fn solve(
        &self,
        options: &Options,
        clock: &dyn Clock,
        started_ms: f64,
        watch: &(dyn Fn(&Progress) -> bool + Sync),
    ) -> Result<Answer, Error> {
        let goal = self.problem.about().goal;
        let threads = options.thread_count()?;
        let threads = if goal == Goal::Exact || cfg!(target_arch = "wasm32") { 1 } else { threads };
        let board = Board { goal, best: Mutex::new(None), proven: AtomicBool::new(false), watch };
        let work = |worker: usize| self.work(options, worker, clock, started_ms, &board, threads > 1);
        if threads == 1 {
            return work(0);
        }
        let answers: Vec<Answer> = std::thread::scope(|scope| {
            let workers: Vec<_> = (0..threads).map(|worker| scope.spawn(move || work(worker))).collect();
            let joined = workers
                .into_iter()
                .map(|worker| worker.join().unwrap_or_else(|p| std::panic::resume_unwind(p)));
            joined.collect::<Result<_, _>>()
        })?;
        let iterations = answers.iter().map(|answer| answer.iterations).sum();
        let best =
            answers.into_iter().reduce(|best, next| if board.beats(&next, &best) { next } else { best });
        best.map(|best| Answer { iterations, ..best }).ok_or_else(|| Error::options("there are no threads"))
    }

    fn work(
        &self,
        options: &Options,
        worker: usize,
        clock: &dyn Clock,
        started_ms: f64,
        board: &Board<'_>,
        has_company: bool,
    ) -> Result<Answer, Error> {
        let mut search = self.search(options, worker, clock, started_ms)?;
        let mut next_exchange = EXCHANGE_EVERY;
        loop {
            let progress = search.advance(clock, SLICE_MS);
            if board.proven.fetch_or(progress.optimal, Ordering::Relaxed)
                | !(board.watch)(&progress)
                | !progress.running
            {
                return search.answer();
            }
            if has_company && progress.used >= next_exchange {
                next_exchange = progress.used + EXCHANGE_EVERY;
                if let Some(better) = board.exchange(search.answer()?) {
                    search.offer(&better)?;
                }
            }
        }
    }
}

impl Board<'_> {
    /// Posts an answer, or returns a better one that is posted.
    fn exchange(&self, own: Answer) -> Option<String> {
        let mut best = self.best.lock().unwrap_or_else(std::sync::PoisonError::into_inner);
        match &*best {
            Some(posted) if self.beats(posted, &own) => Some(posted.output.clone()),
            _ => {
                *best = Some(own);
                None
            }
        }
    }

    /// Of two answers of one value, the one with the tighter bound knows more.
    fn beats(&self, answer: &Answer, other: &Answer) -> bool {
        let lead = answer.objective.zip(other.objective).map_or(0.0, |(a, b)| self.goal.lead(a, b));
        lead > 0.0 || (lead == 0.0 && answer.gap < other.gap)
    }
}
