//! The interface that each problem implements: `About` and `Instance`. Code outside `problems` uses only this.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::solver::{Output, Solver};
use super::stress_spec::StressSpec;
use super::verdict::CheckResult;
use crate::export::levelled::Levelled;
use crate::model::{Model, Schedule};
use crate::moves::Mechanics;
use crate::options::{Dialect, Rule, Settings};
use crate::report::Report;
use crate::search::{Anytime, Rng};
use crate::text::{Parsed, Row, Scanner};
use crate::view::{Curve, Graph, Question, Table, Timeline, losses};

/// What makes one answer better than another.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub enum Goal {
    /// There is nothing to search for: an answer is right or wrong.
    Exact,
    Minimize,
    Maximize,
}

impl Goal {
    /// By how much `value` beats `other`; negative if it is worse.
    pub fn lead(self, value: f64, other: f64) -> f64 {
        if self == Self::Maximize { value - other } else { other - value }
    }
}

/// A problem's description for users, with its parser and generator.
#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct About {
    /// Such as "Software installation".
    pub title: &'static str,
    /// The contest that it comes from.
    pub origin: &'static str,
    /// Two or three sentences.
    pub summary: &'static str,
    /// Short lines of plain text.
    pub input_format: &'static str,
    pub output_format: &'static str,
    pub sample_input: &'static str,
    pub sample_output: &'static str,
    pub goal: Goal,
    /// What the objective is called, such as "makespan".
    pub objective: &'static str,
    /// Whether an output describes a schedule, so that anybody's can be drawn.
    pub draws_outputs: bool,
    /// Whether the format is so loose that an input is only taken for it when no other problem fits.
    pub loose: bool,
    /// The names of the generator's shapes. The first is the plain one.
    pub shapes: &'static [&'static str],
    /// The generator's largest size, in tasks or commands. The smallest is 1.
    pub max_size: usize,
    /// Validates everything that the instance will trust.
    #[serde(skip)]
    pub parse: fn(&mut Scanner<'_>, &Settings) -> Parsed<Arc<dyn Instance>>,
    /// An input within the statement's ranges, of about the size asked for, in one of the `shapes`.
    #[serde(skip)]
    pub generate: fn(rng: &mut Rng, size: usize, shape: &str, settings: &Settings) -> String,
    /// What the stress test needs beyond the generator.
    #[serde(skip)]
    pub stress: fn(&Settings) -> StressSpec,
    /// Whether a text that starts with these rows, and is no input, looks like an output.
    #[serde(skip)]
    pub resembles_output: fn(&[Row<'_>]) -> bool,
}

/// How an input was read, and what in it the settings can change.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct Reading {
    /// The name of the file format.
    pub format: &'static str,
    /// Whether the file has communication delays, read or not.
    pub has_delays: bool,
    pub resources: Vec<Capacity>,
    /// Only those with names.
    pub machines: Vec<Capacity>,
    /// Whether the input gives the number of identical machines.
    #[serde(skip)]
    pub states_machines: bool,
    /// Whether durations are written with their own units.
    #[serde(skip)]
    pub names_units: bool,
    /// The unit of its times, if it has one.
    #[serde(skip)]
    pub unit: Option<&'static str>,
    /// Whether it is the plan of a build, whose names are paths or packages.
    pub is_build: bool,
    /// Whether its durations are the means of three-point estimates.
    pub has_estimates: bool,
    /// Whether it has jobs or due dates, so that objectives other than the makespan say something.
    pub has_jobs: bool,
    /// Whether it has an outline, dates or people, and is no build or shop.
    pub is_project: bool,
    pub calendar: Option<CalendarReading>,
}

/// The calendar of a plan that has dates, in the notation of the settings.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct CalendarReading {
    pub start: String,
    /// The hours of each day, from Monday. Those of a day off are empty.
    pub week: Vec<String>,
    pub holidays: Vec<String>,
    pub away: Vec<String>,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Capacity {
    pub name: String,
    pub capacity: f64,
}

/// One of the independent cases of an input.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct Case {
    /// Its first line in the input, from 1.
    pub line: u32,
    /// Such as "9 packages, 2 machines".
    pub summary: String,
    /// The number of machines, where it can be changed: by an `Edit`, or for `plan` in the settings.
    pub machines: Option<f64>,
    /// The dialect that it was read in, where the problem has several.
    pub dialect: Option<Dialect>,
}

/// A "what if" that rewrites the input.
#[derive(Clone, Debug, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase", tag = "kind")]
pub enum Edit {
    /// `count` is 1 or more.
    Machines { case: usize, count: u32 },
    /// `value` is as the user typed it. Where the task has a duration for each machine, `lane` names one.
    Duration {
        task: u32,
        value: String,
        #[serde(default)]
        lane: Option<String>,
        /// The number of a mode, from 1, where the lane does not tell it.
        #[serde(default)]
        mode: Option<u32>,
    },
}

impl Edit {
    pub fn does_not_apply(&self) -> String {
        let what = if matches!(self, Self::Machines { .. }) { "number of machines" } else { "duration" };
        format!("this input has no {what} that could be rewritten")
    }
}

/// What a textbook rule makes of an input.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct RuleSchedule {
    pub title: &'static str,
    pub output: String,
    pub makespan: f64,
    /// The value of the schedule if it is valid, and else the first constraint that it breaks.
    pub objective: Option<f64>,
    pub fault: Option<String>,
    /// If it was asked to explain: the timeline, and its bars in the order in which the rule chose them.
    pub timeline: Option<Timeline>,
    pub order: Vec<u32>,
    /// What `output` was written from.
    #[serde(skip)]
    pub schedule: Option<Arc<Schedule>>,
}

/// When and where a task runs, in the input's own names and unit.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct ScheduleRow {
    /// The name of the task.
    pub task: String,
    /// The name of its machine or pool, or a number from 1 where machines are identical.
    pub machine: String,
    /// The number of its mode among its own, from 1, where the machine does not tell it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub mode: Option<usize>,
    /// When it starts.
    pub start: f64,
    /// When it ends.
    pub end: f64,
    /// In a plan with dates, the one on which it starts, such as `2027-03-01T08:00`.
    #[serde(rename = "startDate", skip_serializing_if = "Option::is_none")]
    pub start_date: Option<String>,
    /// The one on which it ends.
    #[serde(rename = "endDate", skip_serializing_if = "Option::is_none")]
    pub end_date: Option<String>,
}

/// A parsed input, with all its cases.
///
/// Outputs arrive normalized and without headings, but can be anything else. A `case` is always in range.
pub trait Instance: Send + Sync {
    fn cases(&self) -> Vec<Case>;

    /// Where the problem has several file formats.
    fn reading(&self) -> Option<Reading> {
        None
    }

    /// Builds a first answer at once, where that is easy. Searches that run side by side differ in `worker` and in their `rng`.
    fn solver(self: Arc<Self>, rng: Rng, worker: usize) -> Parsed<Box<dyn Solver>>;

    /// How many solvers fit in memory side by side; 1 or more.
    fn max_parallel_searches(&self) -> usize {
        usize::MAX
    }

    /// Judges anybody's output.
    fn check(&self, output: &Output<'_>) -> CheckResult;

    /// Whether the statement says that its judge rejects an output for a space or a blank line too many.
    fn forbids_extra_space(&self) -> bool {
        false
    }

    fn graph(&self, case: usize) -> Graph;

    /// Says why a case is too large for `timeline`, if it is.
    fn check_timeline_size(&self, _case: usize) -> Result<(), String> {
        Ok(())
    }

    /// Draws an output, as far as it goes if it is invalid. Unless the problem `draws_outputs`, it is ours.
    fn timeline(&self, case: usize, output: &Output<'_>) -> Timeline;

    /// The rows of a valid output in its order, where that is the schedule of a model.
    fn rows(&self, _output: &Output<'_>) -> Option<Vec<ScheduleRow>> {
        None
    }

    /// Where a valid output loses against ours, if outputs can be better and worse.
    fn losses(&self, case: usize, ours: &str, theirs: &str) -> Table {
        losses::along_critical_path(
            &self.graph(case),
            &self.timeline(case, &ours.into()),
            &self.timeline(case, &theirs.into()),
        )
    }

    /// The mechanics of changing a case of an output by hand, where outputs are schedules.
    fn mechanics(&self, _case: usize, _output: &str) -> Option<Box<dyn Mechanics + '_>> {
        None
    }

    /// A question about a step of the run, where one answer is right. `index` counts from 0.
    fn question(&self, _case: usize, _index: usize) -> Option<Question> {
        None
    }

    /// The schedule of a textbook rule, where those apply and the input is small enough.
    fn rule_schedule(&self, _rule: Rule, _explains: bool) -> Option<RuleSchedule> {
        None
    }

    /// The run that the input records, if it has the start of each task.
    fn recorded_run(&self) -> Option<Timeline> {
        None
    }

    /// The model that is solved and its number of machines, where the problem has one.
    fn model(&self) -> Option<(&Model, u32)> {
        None
    }

    /// The model as the input has it, if that records a run.
    fn recorded_model(&self) -> Option<&Model> {
        None
    }

    /// What limits a valid output, and what to change, where that makes sense. `bound` is the search's.
    fn report(&self, _output: &Output<'_>, _bound: f64, _rng: Rng, _run: Runner<'_>) -> Option<Report> {
        None
    }

    /// The plan with a valid schedule, for the writers of project files.
    fn levelled(&self, _output: &Output<'_>) -> Option<Levelled> {
        None
    }

    /// How sure the end of a valid output is, where durations are uncertain.
    #[cfg(feature = "cli")]
    fn odds(&self, _output: &Output<'_>, _rng: &Rng) -> Option<String> {
        None
    }

    /// The table of the critical path method as CSV, where that makes sense.
    #[cfg(feature = "cli")]
    fn floats(&self) -> Option<String> {
        None
    }

    /// When a valid output finishes and which deadlines it misses, where the input has dates.
    #[cfg(feature = "cli")]
    fn finish(&self, _output: &Output<'_>) -> Option<String> {
        None
    }

    /// Inputs that are each a little simpler than this one, the largest reduction first, made lazily.
    /// The shrinker drops those that do not parse, or that bring a new warning.
    fn simpler(&self) -> Box<dyn Iterator<Item = String> + '_>;

    /// The same for an input that only its own text can describe, which is given.
    fn simpler_texts<'a>(&'a self, _text: &'a str) -> Option<Box<dyn Iterator<Item = String> + 'a>> {
        None
    }

    /// The text that this was parsed from, with the edit made, or the reason why it cannot be.
    fn edit(&self, _text: &str, edit: &Edit) -> Result<String, String> {
        Err(edit.does_not_apply())
    }

    /// The makespan against the number of machines, where that makes sense.
    fn sweep(self: Arc<Self>, _rng: Rng, _run: Runner<'_>) -> Parsed<Option<Curve>> {
        Ok(None)
    }
}

/// Takes a solver through the given share of the whole budget.
pub type Runner<'r> = &'r mut dyn FnMut(&mut dyn Anytime, f64);
