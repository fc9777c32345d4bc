//! Judges one run of the user's program.

use serde::{Deserialize, Serialize};

use crate::Verdict;
use crate::problems::Violation;
use crate::session::Session;
use crate::text::diagnostic::quote;

/// How a run ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub enum Ending {
    /// It ended well. In a failure this means a wrong answer.
    Answered,
    Crashed,
    TimedOut,
    /// It wrote far more than any answer needs.
    Flooded,
}

#[derive(Clone, Debug, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct Outcome {
    pub ending: Ending,
    /// What it wrote, even if it did not end well.
    pub output: String,
    /// What it said as it crashed, or the limit that it passed.
    pub detail: String,
}

/// An input that the program fails on.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct Failure {
    pub ending: Ending,
    pub input: String,
    /// The program's output.
    pub theirs: String,
    /// One sentence on what went wrong.
    pub reason: String,
    pub violation: Option<Violation>,
    /// The known misreadings that give the same output.
    pub matches: Option<String>,
}

/// The verdict on an accepted run, or the failure.
pub fn judge(session: &Session, input: &str, outcome: &Outcome) -> Result<Verdict, Box<Failure>> {
    let Outcome { ending, output: theirs, detail } = outcome;
    let (reason, violation, matches) = match ending {
        Ending::Answered => {
            // A heading is skipped in a paste, but a judge takes it for part of the answer.
            let verdict = session.check(theirs);
            let skipped = verdict.output_warnings.first().map(|warning| {
                let line = warning.excerpt.lines().next().unwrap_or_default();
                let message = format!("{} is no part of an answer", quote(line.trim()));
                Violation::new("format", warning.line as u32, message)
            });
            let Some(violation) = verdict.violation.clone().or(skipped) else { return Ok(verdict) };
            let reason = format!("wrong answer ({}): {violation}", violation.rule);
            (reason, Some(violation), verdict.cases.into_iter().find_map(|case| case.matches))
        }
        Ending::Crashed => (format!("crash: {detail}"), None, None),
        Ending::TimedOut => (format!("time-out: {detail}"), None, None),
        Ending::Flooded => (format!("endless output: {detail}"), None, None),
    };
    Err(Box::new(Failure {
        ending: *ending,
        input: input.into(),
        theirs: theirs.clone(),
        reason,
        violation,
        matches,
    }))
}
