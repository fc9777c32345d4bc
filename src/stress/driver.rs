//! Drives a stress test: hands out the next input, records each run's outcome, and decides when to stop.

use serde::Deserialize;

use super::diagnose::Diagnosis;
use super::generate::size_and_shape;
use super::hints::{
    dialect_hint, dialect_of, failure_hints, several_cases_note, slow_on_large_input_note,
    slow_on_many_cases_note,
};
use super::input::Input;
use super::judge::{FailedRun, RunResult, Signature, judge};
use super::outcome::{Ending, MEGABYTE, Outcome};
use super::report::{Failure, Note, NoteCode, Origin, StressPhase, StressReport};
use super::sequence::InputSequence;
use crate::search::{Clock, SystemClock};
use crate::{Dialect, Error, Options, Problem};

const DEFAULT_TIME_MS: f64 = 10_000.0;
const DEFAULT_SHRINK_MS: f64 = 8_000.0;
/// The boundary inputs start early once the runs have taken this share of the time, so that a slow program
/// still gets them.
const SHARE_BEFORE_BOUNDARIES: f64 = 1.0 / 3.0;
/// After a failure that needs several cases, this many more inputs of one case are tried, since a failure on
/// one case is easier to debug.
const SINGLE_CASES_AFTER_FAILURE: u32 = 100;
/// With `keep_going`, this many wrong answers of each signature are shrunk, since they may shrink to
/// different failures.
const SHRINKS_PER_SIGNATURE: usize = 3;

/// How a stress test runs. Start from `StressOptions::default()` and set fields.
#[derive(Clone, Debug, Default, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase", default)]
#[non_exhaustive]
pub struct StressOptions {
    /// Inputs to try after the sample, whatever the budget. One that cannot be used brings a warning.
    pub saved_inputs: Vec<String>,
    /// Whether to go on after a failure, and shrink one input for each distinct failure.
    pub keep_going: bool,
    /// The memory that a run may hold, in units of 2^20 bytes.
    pub memory_mb: Option<f64>,
    /// Whether every time-out is a failure. Otherwise it is only a warning on many generated cases together,
    /// and on a large input where the statement sets no time limit.
    pub enforce_time_limit: bool,
    /// How many inputs to try.
    pub runs: Option<u32>,
    /// How long to look for failures, shrinking aside. Without this and `runs` it is 10 seconds.
    pub time_ms: Option<f64>,
    /// How long to shrink each failure; 8 seconds if absent.
    pub shrink_ms: Option<f64>,
    /// The program's text. It only serves for hints.
    pub source: String,
}

/// A stress test. Ask for an input, run the program on it and record the outcome, until there is no input.
pub struct Stress {
    options: StressOptions,
    strict: bool,
    inputs: InputSequence,
    /// The input whose outcome is awaited.
    current: Option<Input>,
    /// The failure that is being shrunk, and when that began.
    diagnosis: Option<(Diagnosis, f64)>,
    deadline_ms: Option<f64>,
    /// The signature of each failure before it was shrunk, and of each one in the report.
    seen: Vec<Signature>,
    reported: Vec<Signature>,
    has_printed: bool,
    /// Whether the user has chosen the dialect, or the program has shown it.
    knows_dialect: bool,
    slowest_passed_ms: f64,
    /// How much longer the runs may take before the boundary inputs start, whatever their turn.
    time_before_boundaries_ms: f64,
    report: StressReport,
}

impl Stress {
    /// Of the `options`, `size` is the largest size, `shape` the only shape, and `strict` rejects white space.
    ///
    /// # Errors
    /// If an option cannot be used.
    pub fn new(problem: Problem, mut options: Options, stress: StressOptions) -> Result<Self, Error> {
        size_and_shape(problem, &options)?;
        if stress.memory_mb.is_some_and(|limit| limit.is_nan() || limit <= 0.0) {
            return Err(Error::options("the memory limit must be above 0"));
        }
        let knows_dialect = options.dialect.is_some();
        let (mut saved, mut warnings) = (Vec::new(), Vec::new());
        for (number, text) in (1..).zip(&stress.saved_inputs) {
            match Input::saved(problem, text, &options.settings()) {
                Ok(input) => {
                    // A saved input shows which dialect the program is written for.
                    options.dialect = options.dialect.or(input.dialect());
                    saved.push(input);
                }
                Err(error) => warnings.push(format!("saved input {number} is skipped: {error}")),
            }
        }
        let time_ms = stress.time_ms.or(stress.runs.is_none().then_some(DEFAULT_TIME_MS));
        let (strict, inputs) = (options.strict, InputSequence::new(problem, options, saved)?);
        let limits = inputs.limits();
        let warning = (!warnings.is_empty()).then(|| Note::new(NoteCode::UnusableInput, warnings.join("; ")));
        Ok(Self {
            strict,
            inputs,
            options: stress,
            current: None,
            diagnosis: None,
            deadline_ms: time_ms.map(|time| SystemClock.now_ms() + time),
            seen: Vec::new(),
            reported: Vec::new(),
            has_printed: false,
            knows_dialect,
            slowest_passed_ms: 0.0,
            time_before_boundaries_ms: time_ms.unwrap_or(f64::INFINITY) * SHARE_BEFORE_BOUNDARIES,
            report: StressReport { limits, warnings: Vec::from_iter(warning), ..StressReport::default() },
        })
    }

    /// The input to run the program on, or `None` when the test is over. It is the same until it is recorded.
    ///
    /// # Errors
    /// Only through a bug in Topolane.
    pub fn next_input(&mut self) -> Result<Option<&str>, Error> {
        if self.current.is_none() {
            self.current = self.advance()?;
        }
        Ok(self.current.as_ref().map(Input::text))
    }

    /// A time limit that is enough for the run on the last input, while a failure is shrunk. A caller that
    /// records each run's time, and applies this where it is below its own limit, gets a smaller input.
    pub fn time_limit_ms(&self) -> Option<f64> {
        self.diagnosis.as_ref()?.0.time_limit_ms()
    }

    /// Takes the outcome of the run on the last input.
    ///
    /// # Errors
    /// If no input awaits an outcome.
    pub fn record(&mut self, outcome: Outcome) -> Result<(), Error> {
        let input = self.current.take().ok_or_else(|| Error::options("no input awaits an outcome"))?;
        let outcome = outcome.classified(self.options.memory_mb);
        if !self.knows_dialect
            && self.diagnosis.is_none()
            && let Some(dialect) = dialect_of(input.session.problem, &outcome.output)
        {
            self.knows_dialect = input.dialect() == Some(dialect) || input.settings.dialect.is_none();
            if self.knows_dialect && input.dialect() != Some(dialect) {
                return self.switch_dialect(dialect);
            }
        }
        self.measure(&outcome);
        let time_ms = outcome.time_ms.unwrap_or_default();
        let result = judge(input.clone(), outcome, self.strict)?;
        if let Some((diagnosis, _)) = &mut self.diagnosis {
            self.report.shrink_runs += 1;
            diagnosis.record(result);
            return Ok(());
        }
        self.time_before_boundaries_ms -= time_ms;
        if self.time_before_boundaries_ms < 0.0 {
            self.inputs.start_boundaries();
        }
        match result {
            RunResult::Passed { objective, warning } => {
                self.slowest_passed_ms = self.slowest_passed_ms.max(time_ms);
                self.pass(&input, objective, warning)
            }
            RunResult::Failed(run) => self.fail(*run),
        }
    }

    /// What has been found so far. While a failure is shrunk, this solves its input.
    ///
    /// # Errors
    /// Only through a bug in Topolane.
    pub fn report(&self) -> Result<StressReport, Error> {
        let mut report = self.report.clone();
        if let Some((diagnosis, _)) = &self.diagnosis {
            report.failures.push(self.failure(diagnosis)?);
        }
        Ok(report)
    }

    /// The phase and the counts, which cost nothing to read. The failure that is being shrunk is left out.
    #[cfg(feature = "cli")]
    pub(crate) fn progress(&self) -> &StressReport {
        &self.report
    }

    fn advance(&mut self) -> Result<Option<Input>, Error> {
        if let Some((diagnosis, _)) = &mut self.diagnosis
            && let Some(input) = diagnosis.next_input(SystemClock.now_ms())?
        {
            return Ok(Some(input));
        }
        if let Some((diagnosis, started_ms)) = self.diagnosis.take() {
            self.extend_deadline(SystemClock.now_ms() - started_ms);
            self.conclude(&diagnosis)?;
        }
        if self.report.phase == StressPhase::Testing && !self.inputs.has_saved_left() && self.is_budget_used()
        {
            self.report.phase = StressPhase::Done;
            self.warn_of_untried_boundaries();
        }
        (self.report.phase == StressPhase::Testing).then(|| self.inputs.next()).transpose()
    }

    fn switch_dialect(&mut self, dialect: Dialect) -> Result<(), Error> {
        self.inputs = self.inputs.in_dialect(dialect)?;
        self.report.limits = self.inputs.limits();
        let message = format!("the program prints {dialect:?}, so it is tested in that dialect");
        self.warn(Note::new(NoteCode::SwitchedDialect, message));
        Ok(())
    }

    fn extend_deadline(&mut self, time_ms: f64) {
        self.deadline_ms = self.deadline_ms.map(|deadline| deadline + time_ms);
    }

    fn tried(&self) -> u32 {
        self.report.passed + self.report.failed
    }

    /// However slow the program is, it gets one generated input.
    fn is_budget_used(&self) -> bool {
        self.has_tried_enough()
            || (self.inputs.has_generated()
                && self.deadline_ms.is_some_and(|end| SystemClock.now_ms() >= end))
    }

    fn has_tried_enough(&self) -> bool {
        self.options.runs.is_some_and(|runs| self.tried() >= runs.max(1))
    }

    fn warn_of_untried_boundaries(&mut self) {
        if self.inputs.has_boundaries_left() && !self.has_tried_enough() {
            let message =
                "the time ran out before the inputs at the ends of the statement's ranges were tried";
            self.warn(Note::new(NoteCode::BoundariesNotReached, message));
        }
    }

    fn measure(&mut self, outcome: &Outcome) {
        let greatest = |known: Option<f64>, new: Option<f64>| known.into_iter().chain(new).reduce(f64::max);
        self.has_printed |= !outcome.output.trim().is_empty();
        self.report.runs += 1;
        self.report.slowest_ms = greatest(self.report.slowest_ms, outcome.time_ms);
        self.report.peak_memory_bytes = greatest(self.report.peak_memory_bytes, outcome.memory_bytes);
        let Some(limits) = self.report.limits.filter(|_| outcome.ending == Ending::Ok) else { return };
        let is_slow = outcome.time_ms.is_some_and(|time| time > limits.time_ms);
        let is_large =
            outcome.memory_bytes.zip(limits.memory_mb).is_some_and(|(used, mb)| used > mb * MEGABYTE);
        if is_slow || is_large {
            let what = if is_slow { "time" } else { "memory" };
            let message = format!("a run took more {what} than {} allows", limits.judge);
            self.warn(Note::new(NoteCode::OverContestLimit, message));
        }
    }

    fn pass(&mut self, input: &Input, objective: Option<f64>, warning: Option<Note>) -> Result<(), Error> {
        self.report.passed += 1;
        warning.into_iter().for_each(|warning| self.warn(warning));
        if let Some(theirs) = objective.filter(|_| input.origin != Origin::Boundary) {
            let scores = self.report.scores.get_or_insert_default();
            let name = input.session.summary.objective;
            scores.objective = if ["", name].contains(&scores.objective) { name } else { "objective" };
            scores.theirs += theirs;
            scores.ours += input.our_answer()?.objective.unwrap_or_default();
        }
        Ok(())
    }

    fn fail(&mut self, run: FailedRun) -> Result<(), Error> {
        if run.stops_after_first_case() && is_one_case_enough(&run.input) {
            return self.tolerate(several_cases_note(&run), &run.input);
        }
        if self.is_slow_without_limit(&run) {
            self.warn(slow_on_large_input_note(&run));
            self.extend_deadline(run.outcome.time_ms.unwrap_or_default());
            self.inputs.skip_boundaries();
            return Ok(());
        }
        self.report.failed += 1;
        let signature = run.signature();
        let allowed = if matches!(signature, Signature::Ending(_)) { 1 } else { SHRINKS_PER_SIGNATURE };
        if self.seen.iter().filter(|seen| seen.is_like(&signature)).count() < allowed {
            self.seen.push(signature);
            let now_ms = SystemClock.now_ms();
            let deadline_ms = now_ms + self.options.shrink_ms.unwrap_or(DEFAULT_SHRINK_MS);
            self.diagnosis = Some((Diagnosis::new(run, deadline_ms, self.slowest_passed_ms), now_ms));
            self.report.phase = StressPhase::Shrinking;
        }
        Ok(())
    }

    /// Whether a run only passed a time limit that neither the contest nor the user has set, on a large input.
    fn is_slow_without_limit(&self, run: &FailedRun) -> bool {
        let has_limit = self.options.enforce_time_limit || self.report.limits.is_some();
        run.outcome.ending == Ending::TimeLimit && !has_limit && run.input.is_large()
    }

    /// Reports a failure that has been shrunk, unless it is known or the judge would not see it.
    fn conclude(&mut self, diagnosis: &Diagnosis) -> Result<(), Error> {
        self.report.phase = StressPhase::Testing;
        let signature = diagnosis.smallest().signature();
        let is_generated = matches!(diagnosis.original.origin, Origin::Generated | Origin::Boundary);
        if diagnosis.is_slow_on_many_cases() && is_generated && !self.options.enforce_time_limit {
            self.seen.pop();
            self.report.failed -= 1;
            self.warn(slow_on_many_cases_note(diagnosis.smallest()));
            self.inputs.skip_batches();
            return Ok(());
        }
        if diagnosis.passes_each_case_alone() {
            self.seen.pop();
            if is_one_case_enough(&diagnosis.original) {
                self.report.failed -= 1;
                return self.tolerate(several_cases_note(diagnosis.smallest()), &diagnosis.original);
            }
            self.report.failures.push(self.failure(diagnosis)?);
            if !self.options.keep_going {
                let runs = self.tried() + SINGLE_CASES_AFTER_FAILURE;
                self.options.runs = Some(self.options.runs.map_or(runs, |asked| asked.min(runs)));
            }
            return self.inputs.use_one_case_a_run(&diagnosis.original);
        }
        if !self.reported.iter().any(|known| known.is_like(&signature)) {
            self.reported.push(signature);
            self.report.failures.push(self.failure(diagnosis)?);
        }
        if !self.options.keep_going {
            self.report.phase = StressPhase::Done;
        }
        Ok(())
    }

    /// Turns a failure that needs several cases into a warning, for a judge that accepts such programs. Later
    /// inputs have one case each.
    fn tolerate(&mut self, note: Note, input: &Input) -> Result<(), Error> {
        let message = format!(
            "{}. The judge accepts such programs, so the test goes on with one case a run",
            note.message
        );
        self.warn(Note { message, ..note });
        self.inputs.use_one_case_a_run(input)
    }

    fn failure(&self, diagnosis: &Diagnosis) -> Result<Failure, Error> {
        let run = diagnosis.smallest();
        let mut hints = failure_hints(run, &self.options.source, self.has_printed);
        hints.extend(dialect_hint(&diagnosis.original).filter(|_| !self.knows_dialect));
        if diagnosis.passes_each_case_alone() {
            hints = vec![several_cases_note(run)];
        }
        Ok(Failure { hints, ..run.to_failure(diagnosis.is_shrunk)? })
    }

    fn warn(&mut self, warning: Note) {
        if self.report.warnings.iter().all(|known| known.code != warning.code) {
            self.report.warnings.push(warning);
        }
    }
}

fn is_one_case_enough(input: &Input) -> bool {
    input.spec().cases.is_some_and(|format| format.one_is_enough)
}
