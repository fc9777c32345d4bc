//! Solvers and checkers for scheduling and dependency problems.
//!
//! A plan can be built as a [`Model`].
//!
//! ```
//! use topolane::{Model, Options};
//!
//! let mut model = Model::new();
//! let ann = model.add_person("Ann");
//! let (sand, paint) = (model.add_task("sand", 3.0), model.add_task("paint", 2.0));
//! model.add_demand(sand, ann, 1.0);
//! model.add_demand(paint, ann, 0.5);
//! model.add_end_before_start(sand, paint).lag(1.0);
//! let solution = model.solve(&Options::default())?;
//! assert_eq!((solution.makespan, solution[paint].start), (6.0, 4.0));
//! # Ok::<(), topolane::Error>(())
//! ```
//!
//! The functions take and give text, in each problem's own format.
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
mod library;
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

pub use library::{Job, Link, MachineId, ModeId, Model, ResourceId, Solution, TaskId};
pub use options::{Dialect, InputFormat, Objective, Options, Rule, TimeUnit};
pub use problems::{CaseVerdict, Problem, ScheduleRow, Violation};
pub use report::{
    Chance, Change, Difference, Finding, Group, LateJob, Remark, Report, Risk, RiskDates, RunComparison,
};
use search::{Clock, SystemClock};
pub use session::{Answer, Choice, Error, ErrorKind, Status, Verdict};
use session::{OnImprovement, Session};
use std::ops::ControlFlow;
pub use text::diagnostic::Diagnostic;

/// Solves an input. The answer has passed the checker.
///
/// # Errors
/// If the input cannot be read or has no valid answer, or an option cannot be used.
pub fn solve(problem: Problem, input: &str, options: &Options) -> Result<Answer, Error> {
    solve_heard(problem, input, options, None)
}

/// Like [`solve`], and gives the first answer and each better one to a callback. If that breaks, the search ends with
/// its best answer. With several threads, the calls come one at a time and from any of them.
///
/// ```
/// use std::ops::ControlFlow::{Break, Continue};
/// use topolane::{Options, Problem};
///
/// let mut options = Options::default();
/// options.machines = Some(2);
/// let answer = topolane::solve_with(Problem::Plan, "a,3\nb,3\nc,2\nd,2\ne,2\n", &options, |answer| {
///     if answer.gap <= Some(0.2) { Break(()) } else { Continue(()) }
/// })?;
/// assert!(answer.objective <= Some(7.0));
/// # Ok::<(), topolane::Error>(())
/// ```
///
/// # Errors
/// As for [`solve`].
pub fn solve_with(
    problem: Problem,
    input: &str,
    options: &Options,
    mut on_improvement: impl FnMut(&Answer) -> ControlFlow<()> + Send,
) -> Result<Answer, Error> {
    solve_heard(problem, input, options, Some(&mut |answer| on_improvement(&answer)))
}

fn solve_heard(
    problem: Problem,
    input: &str,
    options: &Options,
    on_improvement: Option<OnImprovement<'_>>,
) -> Result<Answer, Error> {
    let started_ms = SystemClock.now_ms();
    let session = &Session::open(problem, input, &options.settings())?;
    let mut pass_on = on_improvement.map(|callback| move |answer| callback(session.with_schedule(answer)));
    let answer =
        session.solve(options, &SystemClock, started_ms, &|_| true, pass_on.as_mut().map(|own| own as _))?;
    Ok(session.with_schedule(answer))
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

/// Runs the example of the manual.
#[cfg(doctest)]
#[doc = include_str!("../docs/model.md")]
struct Manual;
