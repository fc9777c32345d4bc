//! The command line: arguments and printing. Not a stable Rust interface.

mod args;
mod check;
mod child;
mod completions;
mod console;
mod error;
mod export;
mod extract;
mod files;
mod flags;
mod folder;
mod generate;
mod inputs;
mod interrupt;
mod link;
mod memory;
#[cfg(target_os = "linux")]
mod orphans;
mod pipe_reader;
mod program;
mod report;
mod report_text;
mod solve;
mod stress;
mod stress_report;
mod sweep;

use std::process::ExitCode;

use clap::Parser;

use self::args::{Arguments, Command};
use self::error::Refusal;

const WRONG_ANSWER: u8 = 1;
const UNUSABLE: u8 = 2;
const NOTHING_FOUND: u8 = 3;

/// Runs the command that the process's arguments name.
pub fn main() -> ExitCode {
    let done = match Arguments::parse().command {
        Command::Solve(arguments) => solve::run(&arguments),
        Command::Check(arguments) => check::run(&arguments),
        Command::Report(arguments) => report::run(&arguments),
        Command::Extract(arguments) => extract::run(&arguments),
        Command::Sweep(arguments) => sweep::run(&arguments),
        Command::Export(arguments) => export::run(&arguments),
        Command::Generate(arguments) => generate::run(&arguments),
        Command::Stress(arguments) => stress::run(&arguments),
        Command::Link(arguments) => link::run(&arguments),
        Command::Completions { shell } => completions::run(shell),
    };
    match done {
        Ok(true) => ExitCode::SUCCESS,
        Ok(false) => ExitCode::from(WRONG_ANSWER),
        Err(refusal) => {
            console::eprint_line(format_args!("error: {refusal}"));
            ExitCode::from(if matches!(refusal, Refusal::NothingFound(_)) { NOTHING_FOUND } else { UNUSABLE })
        }
    }
}
