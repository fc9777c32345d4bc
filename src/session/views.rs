//! A session's graph, timeline, edits and sweep, for the pictures and the exports.

use super::check::{prepare, prepare_output};
use super::{Error, ErrorKind, Options, Session};
use crate::export::levelled::Levelled;
use crate::problems::{Edit, Output};
use crate::search::{Anytime, Budget, BudgetTracker, Clock, Rng};
use crate::text::diagnostic::with_visible_controls;
use crate::text::normalize::is_printable_ascii;
use crate::view::{Curve, Graph, Table, Timeline};

impl Session {
    /// `case` counts from 0.
    pub fn graph(&self, case: usize) -> Result<Graph, Error> {
        let mut graph = self.instance.graph(self.known_case(case)?);
        self.show_controls(&mut graph.nodes.iter_mut().flat_map(|node| [&mut node.name, &mut node.detail]));
        Ok(graph)
    }

    pub fn timeline(&self, case: usize, output: &str) -> Result<Timeline, Error> {
        self.draw(case, &output.into())
    }

    pub fn draw(&self, case: usize, output: &Output<'_>) -> Result<Timeline, Error> {
        self.check_timeline_size(case)?;
        let mut timeline = self.instance.timeline(case, &prepare(output).0);
        let Timeline { bars, lanes, groups, markers, outline, .. } = &mut timeline;
        let of_bars = bars.iter_mut().flat_map(|bar| [&mut bar.why, &mut bar.detail]);
        let of_lanes = lanes.iter_mut().map(|lane| &mut lane.name);
        let labels = markers.iter_mut().map(|marker| &mut marker.label);
        self.show_controls(&mut of_bars.chain(of_lanes).chain(labels).chain(groups));
        if let Some(outline) = outline {
            self.show_controls(&mut outline.rows.iter_mut().flat_map(|row| [&mut row.name, &mut row.who]));
        }
        Ok(timeline)
    }

    /// A contest's names may hold control characters, and pictures and exports must not.
    fn show_controls(&self, texts: &mut dyn Iterator<Item = &mut String>) {
        if !is_printable_ascii(&self.text) {
            texts.for_each(|text| *text = with_visible_controls(std::mem::take(text)));
        }
    }

    /// Where their schedule for a case loses against ours. Both must be valid.
    pub fn losses(&self, case: usize, ours: &str, theirs: &str) -> Result<Option<Table>, Error> {
        self.check_timeline_size(case)?;
        let is_valid = |output: &str| self.check(output).cases[case].objective.is_some();
        let are_comparable = self.problem.about().draws_outputs && is_valid(theirs) && is_valid(ours);
        Ok(are_comparable
            .then(|| self.instance.losses(case, &prepare_output(ours).0, &prepare_output(theirs).0)))
    }

    /// A plan with a schedule, for the writers of project files.
    pub fn levelled(&self, output: &Output<'_>) -> Result<Levelled, Error> {
        self.check_timeline_size(0)?;
        let output = prepare(output).0;
        if let Some(violation) =
            self.instance.check(&output).cases.into_iter().find_map(|case| case.violation)
        {
            return Err(Error::options(format!("only a valid schedule is written as a plan: {violation}")));
        }
        self.instance.levelled(&output).ok_or_else(|| Error::options("only a plan is written in this format"))
    }

    /// The run that the input records, if it can be drawn.
    pub fn recorded_run(&self) -> Option<Timeline> {
        self.check_timeline_size(0).ok().and_then(|()| self.instance.recorded_run())
    }

    #[cfg(feature = "cli")]
    pub fn floats(&self) -> Option<String> {
        self.instance.floats()
    }

    /// Such as "finishes on Fri 12 Mar 2027, and misses 1 of 2 deadlines", where the input has dates.
    #[cfg(feature = "cli")]
    pub fn finish(&self, output: &str) -> Option<String> {
        self.summary.reading.as_ref()?.calendar.as_ref()?;
        self.instance.finish(&prepare(&output.into()).0)
    }

    /// Refuses a case that is too large for `timeline`, which a caller can ask before it searches.
    pub fn check_timeline_size(&self, case: usize) -> Result<(), Error> {
        self.instance
            .check_timeline_size(self.known_case(case)?)
            .map_err(|reason| Error::new(ErrorKind::Input, reason))
    }

    /// The input with the edit made.
    pub fn edit(&self, edit: &Edit) -> Result<String, Error> {
        if let Edit::Machines { case, count } = *edit {
            self.known_case(case)?;
            if count == 0 {
                return Err(Error::options("the number of machines must be 1 or more"));
            }
        }
        self.instance.edit(&self.text, edit).map_err(Error::options)
    }

    /// The makespan against the number of machines, within the options' budget, if the problem has that.
    pub fn sweep(
        &self,
        options: &Options,
        clock: &dyn Clock,
        started_ms: f64,
    ) -> Result<Option<Curve>, Error> {
        // Deadlines count from the start, so the time between two searches is taken from the second.
        let mut used = 0.0;
        let mut run = |solver: &mut dyn Anytime, share: f64| {
            used += share;
            let deadline_ms = options.time_limit_ms().map(|limit| started_ms + limit * used);
            let iterations = options.iterations.map(|count| (count as f64 * share) as u64);
            BudgetTracker::new(Budget { deadline_ms, iterations }, clock).advance(
                solver,
                clock,
                f64::INFINITY,
            );
        };
        self.instance
            .clone()
            .sweep(Rng::new(options.seed), &mut run)
            .map_err(|error| Error::of(&error, &self.text))
    }

    /// The input as it was parsed: normalized, and with blanks for what was skipped.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// Candidates for a smaller input, for the shrinker.
    pub fn simpler(&self) -> impl Iterator<Item = String> + '_ {
        self.instance.simpler_texts(&self.text).unwrap_or_else(|| self.instance.simpler())
    }

    /// Whether a valid answer can be found.
    pub fn is_feasible(&self) -> bool {
        self.instance.clone().solver(Rng::new(0), 0).is_ok()
    }

    fn known_case(&self, case: usize) -> Result<usize, Error> {
        match self.summary.cases.len() {
            cases if case < cases => Ok(case),
            cases => Err(Error::options(format!(
                "there is no case {}; the input has {cases}",
                case.saturating_add(1)
            ))),
        }
    }
}
