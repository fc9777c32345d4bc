//! `topolane report`: prints the findings on a plan, in words, as Markdown or as JSON.

use super::args::{Report, Sweep};
use super::console::{eprint_line, print};
use super::error::CommandResult;
use super::inputs::read_input;
use super::report_text::{markdown, plain};
use super::solve::with_default_threads;
use crate::Problem;
use crate::search::{Clock, SystemClock};

pub fn run(arguments: &Report) -> CommandResult {
    let (started_ms, Sweep { files, budget, reading }) = (SystemClock.now_ms(), &arguments.plan);
    let input = read_input(Problem::Plan, files, reading)?;
    let mut session = input.open(Problem::Plan, reading, None)?;
    if !arguments.against.is_empty() {
        let earlier = read_input(Problem::Plan, &arguments.against, reading)?;
        session
            .compare_with(&earlier.text, &reading.options().settings())
            .map_err(|error| earlier.refusal(&error))?;
        session
            .earlier_warnings
            .iter()
            .for_each(|warning| eprint_line(format_args!("warning: {}", warning.message)));
    }
    if arguments.floats {
        return print(&session.floats().unwrap_or_default()).map(|()| true);
    }
    let report =
        session.report(&with_default_threads(budget.onto(reading.options())), &SystemClock, started_ms);
    let report = report.map_err(|error| input.refusal(&error))?;
    if arguments.json {
        print(&(serde_json::to_string(&report).unwrap_or_default() + "\n"))?;
    } else {
        let write = if arguments.markdown { markdown } else { plain };
        print(&write(&session.summary.cases[0].summary, &report))?;
    }
    Ok(true)
}
