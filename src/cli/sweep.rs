//! `topolane sweep`: prints the objective's value for each number of machines, as CSV.

use super::args::Sweep;
use super::console::{eprint_line, print};
use super::error::{CommandResult, Refusal};
use super::inputs::read_input;
use crate::Problem;
use crate::search::{Clock, SystemClock};
use crate::text::csv_writer::csv_text;
use crate::view::CurvePoint;

pub fn run(arguments: &Sweep) -> CommandResult {
    let started_ms = SystemClock.now_ms();
    let input = read_input(Problem::Plan, &arguments.files, &arguments.reading)?;
    let session = input.open(Problem::Plan, &arguments.reading, None)?;
    let curve = session.sweep(&arguments.budget.onto(arguments.reading.options()), &SystemClock, started_ms);
    let curve = curve.map_err(|error| input.refusal(&error))?.ok_or_else(|| {
        Refusal::Unusable("this input names its machines, so their number cannot be swept".into())
    })?;
    let row =
        |point: &CurvePoint| [point.machines.to_string(), point.value.to_string(), point.bound.to_string()];
    print(&csv_text(
        ["machines", &curve.objective.replace([' ', '-'], "_"), "bound"],
        curve.points.iter().map(row),
    ))?;
    let floor = match curve.critical_path {
        Some(path) if path >= curve.floor => "it".into(),
        _ => format!("{}, the {} on unlimited machines", curve.floor, curve.objective),
    };
    let path = curve.critical_path.map(|path| format!("critical path {path}; ")).unwrap_or_default();
    eprint_line(format_args!("{path}the fewest machines within 5% of {floor}: {}", curve.enough));
    Ok(true)
}
