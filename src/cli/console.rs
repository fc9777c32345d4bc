//! Standard output, standard error and Ctrl-C.

use std::fmt::Display;
use std::io::{self, Write};
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use crate::{Diagnostic, Error};

static INTERRUPTED: AtomicBool = AtomicBool::new(false);

/// The exit status of a process that a second Ctrl-C ends.
const KILLED: i32 = 130;

/// Why a command cannot go on.
#[derive(Debug, thiserror::Error)]
#[error("{0}")]
pub struct Refusal(pub String);

impl From<Error> for Refusal {
    fn from(error: Error) -> Self {
        Self(error.to_string())
    }
}

impl Refusal {
    /// An error that may lie in the file of this name.
    pub fn in_file(name: &str, error: &Error) -> Self {
        Self(error.place().map_or_else(|| error.to_string(), |place| located(name, place)))
    }
}

/// Writes to standard output. A reader that has gone away, such as `head`, is no error.
pub fn print(text: &str) -> Result<(), Refusal> {
    let mut out = io::stdout().lock();
    match out.write_all(text.as_bytes()).and_then(|()| out.flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Refusal(format!("cannot write the output: {error}")))
        }
        _ => Ok(()),
    }
}

/// Writes a line to standard error, where `eprintln!` would panic on a closed pipe.
pub fn say(line: impl Display) {
    let _ = writeln!(io::stderr(), "{line}");
}

pub fn warn_about(name: &str, warnings: &[Diagnostic]) {
    warnings.iter().for_each(|warning| say(format_args!("warning: {name}, {warning}")));
}

/// A signal this soon after the first is the same one: `timeout` and npm pass it on beside the process group.
const ECHO: Duration = Duration::from_secs(1);

/// From now on Ctrl-C only sets [`interrupted`]. A later one ends the process.
pub fn catch_interrupts() {
    let mut first = None;
    // If there can be no handler, Ctrl-C keeps its usual meaning.
    let _ = ctrlc::set_handler(move || {
        INTERRUPTED.store(true, Ordering::Relaxed);
        if first.get_or_insert_with(Instant::now).elapsed() > ECHO {
            std::process::exit(KILLED);
        }
    });
}

pub fn interrupted() -> bool {
    INTERRUPTED.load(Ordering::Relaxed)
}

fn located(name: &str, place: &Diagnostic) -> String {
    let excerpt: String = place.excerpt.lines().flat_map(|line| ["\n  | ", line]).collect();
    format!("{name}, {place}{excerpt}")
}
