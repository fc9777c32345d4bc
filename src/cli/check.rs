//! `topolane check`: judges an output, and prints the verdict in words or as JSON.

use std::fmt::Write;

use super::args::Check;
use super::console::{print, warn_about};
use super::error::CommandResult;
use super::files::TextFile;
use super::inputs::read_input;
use crate::{Options, Verdict};

/// Wrong cases that are listed at most.
const LISTED_CASES: usize = 10;

pub fn run(arguments: &Check) -> CommandResult {
    let input = read_input(arguments.problem, &arguments.inputs, &arguments.reading)?;
    let output = TextFile::read(&arguments.output, &arguments.reading)?;
    let session = input.open(arguments.problem, &arguments.reading, Some(&output))?;
    let verdict = session.check_with_spacing(&output.text, arguments.spacing.onto(Options::default()).strict);
    warn_about(&output.name, &verdict.output_warnings);
    if arguments.json {
        print(&(serde_json::to_string(&verdict).unwrap_or_default() + "\n"))?;
    } else if let Some(finish) = verdict.accepted.then(|| session.finish(&output.text)).flatten() {
        print(&format!("accepted: {finish}\n"))?;
    } else {
        print(&in_words(&verdict, session.summary.objective))?;
    }
    Ok(verdict.accepted)
}

fn in_words(verdict: &Verdict, objective: &str) -> String {
    let Some(first) = &verdict.violation else {
        return verdict
            .objective
            .map_or("accepted\n".into(), |value| format!("accepted: {objective} {value}\n"));
    };
    let mut text = format!("wrong answer ({}): {first}\n", first.rule);
    let wrong: Vec<_> = (1..).zip(&verdict.cases).filter(|(_, case)| !case.accepted).collect();
    for (listed, (number, case)) in wrong.iter().take(LISTED_CASES).enumerate() {
        let number: u32 = *number;
        if let (1.., Some(violation)) = (listed, &case.violation) {
            let _ = writeln!(text, "case {number} ({}): {violation}", violation.rule);
        }
        if let Some(misreading) = &case.matches {
            let _ = writeln!(text, "  The output of case {number} matches {misreading}.");
        }
    }
    if verdict.cases.len() > 1 {
        let _ = writeln!(text, "{} of {} cases wrong", wrong.len(), verdict.cases.len());
    }
    text
}
