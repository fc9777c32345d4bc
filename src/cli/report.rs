//! `topolane report`: prints the findings on a plan, in words, as Markdown or as JSON.

use super::args::{InputFlags, Report, Sweep};
use super::console::print;
use super::error::CommandResult;
use super::inputs::read_input;
use super::report_text::{markdown, plain};
use super::solve::with_default_threads;
use crate::Problem;
use crate::search::{Clock, SystemClock};
use crate::session::Session;

/// A longer input is not read a first time just to find its unit.
const MAX_BYTES_READ_TWICE: usize = 4 << 20;

pub fn run(arguments: &Report) -> CommandResult {
    let (started_ms, Sweep { files, budget, reading }) = (SystemClock.now_ms(), &arguments.plan);
    let input = read_input(Problem::Plan, files, reading)?;
    let reading = &if arguments.json { reading.clone() } else { in_written_unit(&input.text, reading) };
    let mut session = input.open(Problem::Plan, reading, None)?;
    if !arguments.against.is_empty() {
        let earlier = read_input(Problem::Plan, &arguments.against, reading)?;
        session
            .compare_with(&earlier.text, &reading.options().settings())
            .map_err(|error| earlier.refusal(&error))?;
    }
    if arguments.floats {
        return print(&session.floats().unwrap_or_default()).map(|()| true);
    }
    let report = session.report(&with_default_threads(budget.options(reading)), &SystemClock, started_ms);
    let report = report.map_err(|error| input.refusal(&error))?;
    if arguments.json {
        print(&(serde_json::to_string(&report).unwrap_or_default() + "\n"))?;
    } else {
        let write = if arguments.markdown { markdown } else { plain };
        print(&write(&session.summary.cases[0].summary, &report))?;
    }
    Ok(true)
}

/// As in the page, days stay days unless another unit is asked for.
fn in_written_unit(text: &str, reading: &InputFlags) -> InputFlags {
    let written = || {
        (text.len() <= MAX_BYTES_READ_TWICE).then_some(())?;
        let session = Session::open(Problem::Plan, text, &reading.options().settings()).ok()?;
        Some(session.summary.reading.as_ref()?.written_unit?.to_string())
    };
    let mut changed = reading.clone();
    changed.unit = changed.unit.or_else(written);
    changed
}
