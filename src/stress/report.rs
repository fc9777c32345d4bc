//! What a stress test has found, as plain data.

use serde::Serialize;

use super::outcome::Ending;
use crate::problems::{Limits, Violation};

/// What a stress test has found so far.
#[derive(Clone, Debug, Default, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct StressReport {
    /// What the test is doing.
    pub phase: StressPhase,
    /// The inputs that passed.
    pub passed: u32,
    /// The inputs that failed, counting those that repeat a known failure.
    pub failed: u32,
    /// All runs of the program.
    pub runs: u32,
    /// The runs on smaller forms of a failing input.
    pub shrink_runs: u32,
    /// The time of the slowest run, if any was measured.
    pub slowest_ms: Option<f64>,
    /// The most memory that a run held, if any was measured.
    pub peak_memory_bytes: Option<f64>,
    /// The contest's limits, where it has any.
    pub limits: Option<Limits>,
    /// For a problem with a search.
    pub scores: Option<Scores>,
    /// What is no failure, but worth knowing. Each code comes once.
    pub warnings: Vec<Note>,
    /// The distinct failures. While the phase is `Shrinking`, the last one still changes.
    pub failures: Vec<Failure>,
}

/// What a stress test is doing.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum StressPhase {
    /// It looks for an input that fails.
    #[default]
    Testing,
    /// It makes a failing input smaller.
    Shrinking,
    /// It has no more inputs.
    Done,
}

/// The sums of the objectives over the inputs that passed. Boundary inputs would dominate, and are left out.
#[derive(Clone, Copy, Debug, Default, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Scores {
    /// The program's sum.
    pub theirs: f64,
    /// The sum of a short search of ours.
    pub ours: f64,
    /// What is summed, such as "makespan". It is "objective" where the inputs differ in that.
    pub objective: &'static str,
}

/// An input that the program fails on.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Failure {
    /// How the run ended. `Ok` means a wrong answer.
    pub ending: Ending,
    /// Where the input came from, before it was shrunk.
    pub origin: Origin,
    /// The smallest input found that fails.
    pub input: String,
    /// The program's output.
    pub theirs: String,
    /// Our answer.
    pub ours: String,
    /// What went wrong. A crash may add lines of the program's own.
    pub reason: String,
    /// The constraint that a wrong answer breaks.
    pub violation: Option<Violation>,
    /// The known misreadings that give the same output. It completes "The output matches …".
    pub matches: Option<String>,
    /// Likely causes.
    pub hints: Vec<Note>,
    /// Whether shrinking came to its end, and was not cut short.
    pub shrunk: bool,
}

/// Where an input comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum Origin {
    /// The statement's sample.
    Sample,
    /// One of the saved inputs.
    Saved,
    /// The generator.
    Generated,
    /// The generator, with values at the ends of the statement's ranges.
    Boundary,
}

/// A warning, or a hint at the cause of a failure.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Note {
    /// Branch on this, not on the message.
    pub code: NoteCode,
    /// Lower case and without a full stop. It names no flag and no control of the page.
    pub message: String,
}

impl Note {
    pub(super) fn new(code: NoteCode, message: impl Into<String>) -> Self {
        Self { code, message: message.into() }
    }
}

/// What a note is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum NoteCode {
    /// A right output has white space that a strict judge rejects.
    WhiteSpace,
    /// The program answers the first case, and ends.
    FirstEnd,
    /// An earlier case changes the answer to a later one.
    KeepsState,
    /// Each case passes alone and not among others, for another reason.
    SeveralCases,
    /// The program gives an empty answer where it finds nothing that scores.
    EmptyAnswer,
    /// A saved input cannot be used, and is skipped.
    UnusableInput,
    /// A run took more time or memory than the contest allows.
    OverContestLimit,
    /// The time ran out before the ends of all ranges were tried.
    BoundariesNotReached,
    /// The program opens a file, and prints nothing.
    OpensFile,
    /// The program prints nothing.
    NoOutput,
    /// The program runs out of stack.
    DeepRecursion,
    /// The program may be written for the problem's other dialect.
    OtherDialect,
    /// Only a large input passes a limit.
    LargeInput,
    /// The program prints the problem's other dialect, and is tested in that.
    SwitchedDialect,
}
