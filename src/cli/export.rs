//! `topolane export`: prints a schedule as CSV or a trace, its graph as DOT, or a plan in the format of a project tool.

use std::io::IsTerminal;

use super::args::{Export, Format};
use super::console::{eprint_line, print, print_bytes};
use super::error::{CommandResult, Refusal};
use super::inputs::read_input_and_output;
use super::interrupt::catch_interrupts;
use super::solve::search;
use crate::export::ExportFormat;
use crate::export::writers::{self, ProjectFormat};
use crate::problems::Output;
use crate::search::{Clock, SystemClock};
use crate::session::Session;
use crate::view::Timeline;

pub fn run(arguments: &Export) -> CommandResult {
    let started_ms = SystemClock.now_ms();
    let (input, output) = read_input_and_output(arguments.problem, &arguments.files, &arguments.reading)?;
    let session = input.open(arguments.problem, &arguments.reading, output.as_ref())?;
    let case = arguments.case as usize - 1;
    let format = match arguments.format {
        Format::Csv => Ok(ExportFormat::Csv),
        Format::Dot => Ok(ExportFormat::Dot),
        Format::Trace => Ok(ExportFormat::Trace),
        Format::Xlsx => Err(ProjectFormat::Workbook),
        Format::Mspdi => Err(ProjectFormat::Mspdi),
        Format::Mermaid => Err(ProjectFormat::Mermaid),
    };
    let needs_schedule = format != Ok(ExportFormat::Dot);
    if needs_schedule {
        session.check_timeline_size(case)?;
    }
    format.err().map_or(Ok(()), |format| check_fit(&session, format))?;
    let violation = output.as_ref().and_then(|output| session.check(&output.text).violation);
    if let Some(violation) = &violation {
        eprint_line(format_args!("wrong answer ({}): {violation}", violation.rule));
    }
    let answer = (needs_schedule && output.is_none()).then(|| {
        catch_interrupts();
        search(&session, arguments.budget.onto(arguments.reading.options()), started_ms)
    });
    let answer = answer.transpose().map_err(|error| input.refusal(&error))?;
    let given = output.as_ref().filter(|_| needs_schedule).map(|output| Output::from(output.text.as_str()));
    match (format, answer.as_ref().map(|answer| answer.as_output()).or(given)) {
        (Ok(format), schedule) => {
            let timeline = schedule.map_or(Ok(Timeline::default()), |own| session.draw(case, &own))?;
            print(&crate::export::export(format, &session.graph(case)?, &timeline))?;
        }
        (Err(format), Some(schedule)) if violation.is_none() => {
            let plan = session.levelled(&schedule)?;
            plan.note().inspect(|note| eprint_line(format_args!("warning: {note}")));
            print_bytes(&writers::write(format, &plan).map_err(Refusal::Unusable)?)?;
        }
        (Err(_), _) => {}
    }
    Ok(violation.is_none())
}

/// Refuses before the search what could not be written after it.
fn check_fit(session: &Session, format: ProjectFormat) -> Result<(), Refusal> {
    let reason = match (session.model(), format) {
        (None, _) => "only the problem plan is written in this format",
        (_, ProjectFormat::Workbook) if std::io::stdout().is_terminal() => {
            "a workbook is no text; send it to a file, as in > levelled.xlsx"
        }
        (Some((model, _)), ProjectFormat::Mspdi | ProjectFormat::Mermaid) if model.dates().is_none() => {
            "this format holds dates, so the plan needs a start date; give one, as in --start 2027-03-01"
        }
        _ => return Ok(()),
    };
    Err(Refusal::Unusable(reason.into()))
}
