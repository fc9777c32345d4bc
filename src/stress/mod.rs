//! The stress test: finds an input that a program gets wrong, and shrinks it. The caller runs the program.
//!
//! This is random testing with boundary values (Myers, 1979), with each problem's checker as the test oracle.
//!
//! ```
//! use topolane::stress::{Outcome, Stress, StressOptions};
//! use topolane::{Options, Problem};
//!
//! // A wrong program for `install`, which always answers 24 minutes.
//! let program = |_input: &str| "1 24\n";
//!
//! let mut stress = Stress::new(Problem::Install, Options::default(), StressOptions::default())?;
//! while let Some(input) = stress.next_input()? {
//!     let outcome = Outcome::ok(program(input));
//!     stress.record(outcome)?;
//! }
//! let failure = &stress.report()?.failures[0];
//! assert_eq!((failure.theirs.as_str(), failure.ours.as_str()), ("1 24\n", "1 1\n"));
//! # Ok::<(), topolane::Error>(())
//! ```

mod diagnose;
mod driver;
mod generate;
mod hints;
mod input;
mod judge;
mod outcome;
mod pack;
mod report;
mod sequence;
mod shrink;

pub use driver::{Stress, StressOptions};
pub(crate) use generate::generate;
pub(crate) use hints::{dialect_of, program_hint};
#[cfg(feature = "cli")]
pub(crate) use outcome::MEGABYTE;
pub use outcome::{Ending, Outcome};
pub(crate) use pack::{PackResult, check_test_pack, test_pack};
pub use report::{Failure, Note, NoteCode, Origin, Scores, StressPhase, StressReport};

pub use crate::problems::Limits;
