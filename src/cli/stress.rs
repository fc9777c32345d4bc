//! `topolane stress`.

use std::io::ErrorKind;
use std::path::Path;
use std::time::{Duration, Instant};

use indicatif::ProgressBar;

use super::console::{Refusal, catch_interrupts, print, say};
use super::tools::link_to;
use super::{Done, args, child};
use crate::Problem;
use crate::problems::Goal;
use crate::stress::{Stress, StressReport};
use crate::text::counted;
use crate::text::diagnostic::printable;

const DEFAULT_TIME: Duration = Duration::from_secs(10);
const EXACT_TIMEOUT: Duration = Duration::from_secs(2);
/// A search may well use all of its contest's 15 seconds, however small the input.
const SEARCH_TIMEOUT: Duration = Duration::from_secs(16);
/// Shrinking gets this long, or as long as the hunt was allowed if that is longer.
const SHRINK_TIME: Duration = Duration::from_secs(8);
/// Lines of each answer that are shown.
const SHOWN_LINES: usize = 40;

pub fn run(arguments: &args::Stress) -> Done {
    let mut stress = Stress::new(arguments.inputs.problem, arguments.inputs.options())?;
    let exact = arguments.inputs.problem.about().goal == Goal::Exact;
    let timeout = arguments.timeout.unwrap_or(if exact { EXACT_TIMEOUT } else { SEARCH_TIMEOUT });
    let hunt_time = arguments.time.or(arguments.runs.is_none().then_some(DEFAULT_TIME));
    catch_interrupts();
    let spinner = ProgressBar::new_spinner();
    let run_once = |stress: &mut Stress, doing: &str| -> Result<bool, Refusal> {
        let Some(input) = stress.next_input()? else { return Ok(false) };
        let outcome = child::run(&arguments.command, input, timeout);
        let Some(outcome) =
            outcome.map_err(|error| cannot_run(&arguments.command[0].to_string_lossy(), &error))?
        else {
            return Ok(false);
        };
        stress.record(outcome)?;
        spinner.set_message(format!("{} passed{doing}", stress.passed()));
        Ok(true)
    };

    let started = Instant::now();
    while run_once(&mut stress, "")?
        && !stress.is_shrinking()
        && hunt_time.is_none_or(|time| started.elapsed() < time)
        && arguments.runs.is_none_or(|runs| stress.passed() < runs)
    {}
    let (started, shrink_time) = (Instant::now(), SHRINK_TIME.max(arguments.time.unwrap_or_default()));
    let mut can_shrink = stress.is_shrinking();
    while can_shrink && started.elapsed() < shrink_time {
        can_shrink = run_once(&mut stress, ", one failed; shrinking")?;
    }
    spinner.finish_and_clear();
    if can_shrink {
        say("the time for shrinking ran out; a longer --time may give a smaller input");
    }
    tell(arguments, stress.report()?)
}

fn cannot_run(program: &str, error: &std::io::Error) -> Refusal {
    let hint = match error.kind() {
        ErrorKind::NotFound if program.contains(' ') => ". No shell is involved, so leave out the quotes",
        ErrorKind::NotFound if Path::new(program).is_file() => ". Put ./ or its interpreter in front of it",
        _ => "",
    };
    Refusal(format!("cannot run {program}: {error}{hint}"))
}

fn tell(arguments: &args::Stress, report: StressReport) -> Done {
    let problem = arguments.inputs.problem;
    if let Some(scores) = report.scores {
        let [theirs, ours] = [scores.theirs, scores.ours].map(|sum| (sum * 1e3).round() / 1e3);
        let name = problem.about().objective;
        let share =
            if ours > 0.0 { format!(" ({:.1}% of ours)", 100.0 * theirs / ours) } else { String::new() };
        say(format_args!("total {name} on the inputs that passed: yours {theirs}, ours {ours}{share}"));
    }
    if let Some(warning) = report.warning {
        say(format_args!("warning: {warning}"));
    }
    let passed = counted(report.passed, "input");
    let Some(failure) = report.failure else {
        say(format_args!("no failure: {passed} passed"));
        return Ok(true);
    };
    say(format_args!(
        "{passed} passed, then one failed; it was shrunk in {}",
        counted(report.shrink_runs, "run")
    ));
    failure.reason.lines().for_each(|line| say(printable(line)));
    if let Some(misreading) = failure.matches {
        say(format_args!("The output matches {misreading}."));
    }
    show("Your output", &failure.theirs);
    show("Our output", &report.ours.unwrap_or_default());
    let settings = arguments.inputs.options().settings();
    if problem == Problem::Depend && settings.dialect.is_none() && report.passed == 0 {
        say("\nThese inputs are in the Czech dialect. For UVa 506, add --dialect english.");
    }
    say(format_args!(
        "\nOpen it: {}",
        link_to(&arguments.site, problem, failure.input.clone(), Some(failure.theirs), settings)
    ));
    print(&failure.input)?;
    Ok(false)
}

fn show(title: &str, answer: &str) {
    say(format_args!("\n{title}:{}", if answer.is_empty() { " nothing" } else { "" }));
    answer
        .lines()
        .take(SHOWN_LINES)
        .for_each(|line| say(printable(&line.chars().take(200).collect::<String>())));
    if let hidden @ 1.. = answer.lines().count().saturating_sub(SHOWN_LINES) {
        say(format_args!("… and {}", counted(hidden, "more line")));
    }
}
