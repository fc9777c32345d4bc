//! Prints what `topolane stress` found: failing inputs on standard output, and all else on standard error.

use super::args;
use super::console::{eprint_line, print};
use super::error::CommandResult;
use super::link::link_to;
use crate::stress::{Failure, MEGABYTE, Note, NoteCode, Origin, Scores, StressReport};
use crate::text::counted;
use crate::text::diagnostic::printable;

/// How much of an input or output is shown.
const SHOWN_LINES: usize = 40;
const SHOWN_COLUMNS: usize = 200;
/// A larger failing input gets no link, which would fill the terminal.
const LINKED_BYTES: usize = 100_000;

pub fn show(arguments: &args::Stress, report: &StressReport) -> CommandResult {
    if let Some(scores) = report.scores {
        eprint_line(score_line(scores));
    }
    report.warnings.iter().for_each(|warning| eprint_line(format_args!("warning: {}", with_advice(warning))));
    resource_line(report).into_iter().for_each(eprint_line);
    eprint_line(count_line(report));
    let has_several = report.failures.len() > 1;
    for (number, failure) in (1_u32..).zip(&report.failures) {
        if has_several {
            eprint_line(format_args!("\nFailure {number} of {}", report.failures.len()));
        }
        show_failure(arguments, failure, has_several);
    }
    let printed = if arguments.keep_going { report.failures.len() } else { 1 };
    let inputs: Vec<&str> = report.failures.iter().take(printed).map(|failure| &*failure.input).collect();
    print(&inputs.join("\n"))?;
    Ok(report.failures.is_empty())
}

fn score_line(scores @ Scores { objective, .. }: Scores) -> String {
    let [theirs, ours] = [scores.theirs, scores.ours].map(|sum| (sum * 1e3).round() / 1e3);
    let share = if ours > 0.0 { format!(" ({:.1}% of ours)", 100.0 * theirs / ours) } else { String::new() };
    format!("total {objective} on the inputs that passed: yours {theirs}, ours {ours}{share}")
}

fn resource_line(report: &StressReport) -> Option<String> {
    let time = format!("slowest run {:.3} s", report.slowest_ms? / 1000.0);
    let memory = report.peak_memory_bytes.map(|bytes| format!(", peak memory {:.1} MB", bytes / MEGABYTE));
    let limits = report.limits.map_or("the statement sets no limits".into(), |limits| {
        let memory = limits.memory_mb.map(|limit| format!(" and {limit} MB")).unwrap_or_default();
        format!("the limit on {} is {} s{memory}", limits.judge, limits.time_ms / 1000.0)
    });
    Some(format!("{time}{}; {limits}", memory.unwrap_or_default()))
}

fn count_line(report: &StressReport) -> String {
    let (passed, shrinking) = (counted(report.passed, "input"), counted(report.shrink_runs, "run"));
    match (report.failures.len(), report.failed) {
        (0, _) => format!("no failure: {passed} passed"),
        (_, 1) => format!("{passed} passed, and one failed; it was shrunk in {shrinking}"),
        (distinct, failed) => format!(
            "{passed} passed, and {failed} failed: {}, shrunk in {shrinking}",
            counted(distinct, "distinct failure")
        ),
    }
}

fn show_failure(arguments: &args::Stress, failure: &Failure, with_input: bool) {
    match failure.origin {
        Origin::Sample => eprint_line("It was found on the statement's sample."),
        Origin::Saved => eprint_line("It was found on a saved input."),
        Origin::Boundary => {
            eprint_line("It was found on an input with values at the ends of the statement's ranges.")
        }
        Origin::Generated => {}
    }
    if !failure.shrunk {
        eprint_line("Shrinking was cut short; a longer --time may give a smaller input.");
    }
    failure.reason.lines().for_each(|line| eprint_line(printable(line)));
    if let Some(misreading) = &failure.matches {
        eprint_line(format_args!("The output matches {misreading}."));
    }
    failure.hints.iter().for_each(|hint| eprint_line(format_args!("hint: {}", with_advice(hint))));
    if with_input {
        show_text("Input", &failure.input);
    }
    show_text("Your output", &failure.theirs);
    show_text("Our output", &failure.ours);
    if failure.input.len() <= LINKED_BYTES {
        let (input, theirs) = (failure.input.clone(), Some(failure.theirs.clone()));
        let settings = arguments.inputs.options().settings();
        let link = link_to(&arguments.site, arguments.inputs.problem, input, theirs, settings);
        eprint_line(format_args!("\nOpen it: {link}"));
    }
}

/// A note's message, and the flag that helps, if there is one.
fn with_advice(note: &Note) -> String {
    let advice = match note.code {
        NoteCode::OtherDialect => "; add --dialect english",
        NoteCode::BoundariesNotReached => "; give a longer --time, or --runs 40",
        NoteCode::LargeInput => "; --size 60 leaves such inputs out",
        _ => "",
    };
    format!("{}{advice}", note.message)
}

fn show_text(title: &str, text: &str) {
    eprint_line(format_args!("\n{title}:{}", if text.is_empty() { " nothing" } else { "" }));
    for line in text.lines().take(SHOWN_LINES) {
        eprint_line(printable(&line.chars().take(SHOWN_COLUMNS).collect::<String>()));
    }
    if let hidden @ 1.. = text.lines().count().saturating_sub(SHOWN_LINES) {
        eprint_line(format_args!("… and {}", counted(hidden, "more line")));
    }
}
