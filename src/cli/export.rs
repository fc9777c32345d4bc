//! `topolane export`: prints a schedule as CSV or a trace, or its graph as DOT.

use super::args::{Export, Format};
use super::console::{eprint_line, print};
use super::error::CommandResult;
use super::inputs::read_input_and_output;
use super::interrupt::catch_interrupts;
use super::solve::search;
use crate::export::ExportFormat;
use crate::search::{Clock, SystemClock};
use crate::view::Timeline;

pub fn run(arguments: &Export) -> CommandResult {
    let started_ms = SystemClock.now_ms();
    let (input, output) = read_input_and_output(arguments.problem, &arguments.files, &arguments.reading)?;
    let session = input.open(arguments.problem, &arguments.reading, output.as_ref())?;
    let case = arguments.case as usize - 1;
    let format = match arguments.format {
        Format::Csv => ExportFormat::Csv,
        Format::Dot => ExportFormat::Dot,
        Format::Trace => ExportFormat::Trace,
    };
    if format != ExportFormat::Dot {
        session.check_timeline_size(case)?;
    }
    let violation = output.as_ref().and_then(|output| session.check(&output.text).violation);
    if let Some(violation) = &violation {
        eprint_line(format_args!("wrong answer ({}): {violation}", violation.rule));
    }
    let timeline = match output {
        _ if format == ExportFormat::Dot => Timeline::default(),
        Some(output) => session.timeline(case, &output.text)?,
        None => {
            catch_interrupts();
            let answer = search(&session, arguments.budget.onto(arguments.reading.options()), started_ms);
            session.draw(case, &answer.map_err(|error| input.refusal(&error))?.as_output())?
        }
    };
    print(&crate::export::export(format, &session.graph(case)?, &timeline))?;
    Ok(violation.is_none())
}
