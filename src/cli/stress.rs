//! `topolane stress`: runs the user's program on each input that the core's stress test asks for.

use std::time::Duration;

use indicatif::ProgressBar;

use super::child::{self, RunLimits};
use super::error::{CommandResult, Refusal};
use super::files::TextFile;
use super::interrupt::catch_interrupts;
use super::{args, program, stress_report};
use crate::problems::Goal;
use crate::stress::{Stress, StressOptions, StressPhase, StressReport};

/// As on the UVa Online Judge.
const EXACT_TIMEOUT: Duration = Duration::from_secs(3);
/// A search may well use all of its contest's 15 seconds, however small the input.
const SEARCH_TIMEOUT: Duration = Duration::from_secs(16);
/// Shrinking gets this long, or `--time` if that is longer.
const SHRINK_TIME: Duration = Duration::from_secs(8);

pub fn run(arguments: &args::Stress) -> CommandResult {
    let (problem, command) = (arguments.inputs.problem, &arguments.command);
    let options = arguments.spacing.onto(arguments.inputs.options());
    program::refuse_source_file(command)?;
    program::refuse_compiler(command)?;
    program::refuse_missing_script(command)?;
    let mut stress = Stress::new(problem, options, stress_options(arguments)?)?;
    let default_timeout = if problem.about().goal == Goal::Exact { EXACT_TIMEOUT } else { SEARCH_TIMEOUT };
    let limits = RunLimits {
        time: arguments.timeout.unwrap_or(default_timeout),
        memory_mb: arguments.memory,
        stack_bytes: None,
    };
    catch_interrupts();
    let spinner = ProgressBar::new_spinner();
    while let Some(input) = stress.next_input()?.map(String::from) {
        let short_time = stress.time_limit_ms().map(|time| Duration::from_millis(time as u64));
        let limits = RunLimits { time: short_time.unwrap_or(Duration::MAX).min(limits.time), ..limits };
        let outcome =
            child::run(command, &input, limits).map_err(|error| program::cannot_run(command, &error))?;
        let Some(outcome) = outcome else { break };
        stress.record(outcome)?;
        spinner.set_message(progress(stress.progress()));
    }
    spinner.finish_and_clear();
    stress_report::show(arguments, &stress.report()?)
}

fn stress_options(arguments: &args::Stress) -> Result<StressOptions, Refusal> {
    let reading = arguments.inputs.reading();
    let mut saved_inputs = Vec::new();
    for path in &arguments.saved {
        let file = TextFile::read(path, &reading)?;
        file.open(arguments.inputs.problem, &reading, None)?;
        saved_inputs.push(file.text);
    }
    let milliseconds = |time: Duration| time.as_secs_f64() * 1000.0;
    Ok(StressOptions {
        saved_inputs,
        keep_going: arguments.keep_going,
        memory_mb: arguments.memory.map(f64::from),
        enforce_time_limit: arguments.timeout.is_some(),
        runs: arguments.runs,
        time_ms: arguments.time.map(milliseconds),
        shrink_ms: Some(milliseconds(SHRINK_TIME.max(arguments.time.unwrap_or_default()))),
        source: program::source(&arguments.command),
    })
}

fn progress(report: &StressReport) -> String {
    let StressReport { passed, failed, .. } = report;
    match report.phase {
        StressPhase::Shrinking => format!("{passed} passed, {failed} failed; shrinking"),
        _ if *failed > 0 => format!("{passed} passed, {failed} failed"),
        _ => format!("{passed} passed"),
    }
}
