//! A session's report: what limits its answer, and what to change.

use std::time::Duration;

use super::{Error, Options, Session};
use crate::problems::Output;
use crate::report::Report;
use crate::search::{Anytime, Budget, BudgetTracker, Clock, Rng};

/// The share of a report's time that goes to the search for its schedule.
const SEARCH_SHARE: f64 = 0.4;

/// Each change to a project of up to so many tasks gets the iterations that its proof is likely to need.
const TINY_PROJECT: usize = 12;
const ITERATIONS_FOR_PROOF: u64 = 50;

impl Session {
    /// Searches for a schedule, and reports on it. The search and the changes each get all the iterations, so that
    /// the schedule is the one that `solve` gives.
    pub fn report(&self, options: &Options, clock: &dyn Clock, started_ms: f64) -> Result<Report, Error> {
        let part = |share: f64| Options {
            time_limit: options.time_limit_ms().map(|limit| Duration::from_secs_f64(limit * share / 1000.0)),
            rule: None,
            ..options.clone()
        };
        let answer = self.solve(&part(SEARCH_SHARE), clock, started_ms, &|_| true, None)?;
        self.report_on(&answer.as_output(), answer.bound.unwrap_or(0.0), &part(1.0 - SEARCH_SHARE), clock)
    }

    /// Such as "that is met 53% of the time, and 80% of runs end by 13.1", where durations are uncertain.
    #[cfg(feature = "cli")]
    pub fn odds(&self, output: &Output<'_>, seed: u64) -> Option<String> {
        self.instance.odds(output, &Rng::new(seed))
    }

    /// The what-ifs about a task of a project that starts at a time.
    #[cfg(any(test, target_arch = "wasm32"))]
    pub fn what_ifs(&self, task: usize, start: f64) -> Vec<crate::report::Offer> {
        let of_project = |(model, _): (&crate::model::Model, u32)| {
            let task = model.tasks.ids().nth(task).filter(|_| model.is_project())?;
            Some(crate::report::offers(model, task, crate::model::time::nanos_of(start)))
        };
        self.model().and_then(of_project).unwrap_or_default()
    }

    /// Reports on an output that the checker accepts. The options' budget starts now.
    pub fn report_on(
        &self,
        output: &Output<'_>,
        bound: f64,
        options: &Options,
        clock: &dyn Clock,
    ) -> Result<Report, Error> {
        let end_ms = options.time_limit_ms().map(|limit| (limit, clock.now_ms() + limit));
        let is_tiny = self.model().is_some_and(|own| own.0.is_project() && own.0.tasks.len() <= TINY_PROJECT);
        let least = if is_tiny { ITERATIONS_FOR_PROOF } else { 0 };
        let mut run = |solver: &mut dyn Anytime, share: f64| {
            let deadline_ms = end_ms.map(|(limit, end_ms)| end_ms.min(clock.now_ms() + limit * share));
            let iterations =
                options.iterations.map(|count| ((count as f64 * share).ceil() as u64).max(count.min(least)));
            BudgetTracker::new(Budget { deadline_ms, iterations }, clock).advance(
                solver,
                clock,
                f64::INFINITY,
            );
        };
        let report = self.instance.report(output, bound, Rng::new(options.seed), &mut run);
        let report = report.ok_or_else(|| Error::options(format!("{} has no report", self.problem)))?;
        let warnings = [&self.summary.warnings[..], &self.earlier_warnings].concat();
        Ok(Report { warnings, against: self.against(), ..report })
    }
}
