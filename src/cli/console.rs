//! Writes to standard output and standard error.

use std::fmt::Display;
use std::io::{self, Write};

use super::error::Refusal;
use crate::Diagnostic;

/// Writes to standard output. A reader that has gone away, such as `head`, is no error.
pub fn print(text: &str) -> Result<(), Refusal> {
    print_bytes(text.as_bytes())
}

pub fn print_bytes(bytes: &[u8]) -> Result<(), Refusal> {
    let mut out = io::stdout().lock();
    match out.write_all(bytes).and_then(|()| out.flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Refusal::Unusable(format!("cannot write the output: {error}")))
        }
        _ => Ok(()),
    }
}

/// Writes a line to standard error, where `eprintln!` would panic on a closed pipe.
pub fn eprint_line(line: impl Display) {
    let _ = writeln!(io::stderr(), "{line}");
}

pub fn warn_about(name: &str, warnings: &[Diagnostic]) {
    warnings.iter().for_each(|warning| eprint_line(format_args!("warning: {name}, {warning}")));
}
