//! Solvers and checkers for scheduling and dependency problems.
//!
//! Inputs and outputs are text in each contest's own format.
//!
//! ```
//! use topolane::{Options, Problem};
//!
//! // One case: three packages on two machines. C needs A and B.
//! let input = "1\n3\n2\nA 3\nB 5\nC 1 A B\n";
//! let answer = topolane::solve(Problem::Install, input, &Options::default())?;
//! assert_eq!(answer.output, "1 6\n");
//!
//! let verdict = topolane::check(Problem::Install, input, "1 9\n", &Options::default())?;
//! assert!(!verdict.accepted);
//!
//! // A search takes a budget. A seed and a number of iterations give one answer everywhere.
//! let mut options = Options::default();
//! options.machines = Some(2);
//! options.iterations = Some(1000);
//! let table = "task,duration,depends_on\nfetch,2,\nbuild,5,fetch\nlint,4,fetch\n";
//! assert_eq!(topolane::solve(Problem::Plan, table, &options)?.objective, Some(7.0));
//! # Ok::<(), topolane::Error>(())
//! ```

// Parts of the core serve only the page, so dead code is looked for in the wasm build.
#![cfg_attr(not(target_arch = "wasm32"), allow(dead_code, unused_imports))]

#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;
mod engine;
mod export;
#[cfg(any(test, fuzzing))]
#[doc(hidden)]
pub mod fuzzing;
mod graph;
mod import;
mod model;
mod moves;
mod options;
mod problems;
mod report;
mod search;
mod session;
mod share;
pub mod stress;
mod text;
mod timing;
mod view;
#[cfg(target_arch = "wasm32")]
mod wasm;

pub use options::{Dialect, InputFormat, Options, Rule, TimeUnit};
pub use problems::{CaseVerdict, Problem, Violation};
pub use report::{Change, Difference, Finding, Group, Report, RunComparison};
use search::{Clock, SystemClock};
use session::Session;
pub use session::{Answer, Choice, Error, ErrorKind, Status, Verdict};
pub use text::diagnostic::Diagnostic;

/// Solves an input. The answer has passed the checker.
///
/// # Errors
/// If the input cannot be read or has no valid answer, or an option cannot be used.
pub fn solve(problem: Problem, input: &str, options: &Options) -> Result<Answer, Error> {
    let started_ms = SystemClock.now_ms();
    Session::open(problem, input, &options.settings())?.solve(options, &SystemClock, started_ms, &|_| true)
}

/// Judges anybody's output for an input. A wrong or unreadable output is a verdict, not an error.
///
/// # Errors
/// If the input cannot be read.
pub fn check(problem: Problem, input: &str, output: &str, options: &Options) -> Result<Verdict, Error> {
    Ok(Session::open_beside(problem, input, output, &options.settings())?
        .check_with_spacing(output, options.strict))
}

/// Solves an input of [`Problem::Plan`], and says what limits it and what to change.
///
/// # Errors
/// As for [`solve`].
pub fn report(input: &str, options: &Options) -> Result<Report, Error> {
    let started_ms = SystemClock.now_ms();
    Session::open(Problem::Plan, input, &options.settings())?.report(options, &SystemClock, started_ms)
}

/// The plan in the files of one build, as an input of [`Problem::Plan`]. Each file is its name and its text.
/// They are recognised by content, in any order. A single file can also be given to [`solve`] as it is.
///
/// # Errors
/// If a file cannot be read, or the files are not of one build. [`Error::file`] names it.
pub fn extract(files: &[(&str, &str)]) -> Result<String, Error> {
    session::extract(files, &|_, _| None)
}

/// A random input within the statement's ranges, from the options' `seed`, `size` and `shape`.
///
/// # Errors
/// If the problem has no such shape or size.
pub fn generate(problem: Problem, options: &Options) -> Result<String, Error> {
    stress::generate(problem, options)
}
