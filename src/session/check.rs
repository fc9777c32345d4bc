//! Checks anybody's output: cleans it, runs the problem's checker, and builds the `Verdict`.

use std::borrow::Cow;

use serde::Serialize;

use super::{Error, ErrorKind, Session};
use crate::problems::{
    CaseVerdict, CheckResult, Goal, Output, Settings, Violation, only_first_is_answered, whole_if_possible,
};
use crate::text::MAX_BYTES;
use crate::text::diagnostic::Diagnostic;
use crate::text::diff::same_words;
use crate::text::normalize::normalize;
use crate::text::paste::clean_output;

/// Whether an output is right, and what it is worth.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Verdict {
    /// Whether every case is right. For a problem with a score, any valid answer is.
    pub accepted: bool,
    /// The score (`compile`), makespan (`assign`) or value of the objective (`plan`) of an accepted output.
    #[serde(skip_serializing_if = "Option::is_none", serialize_with = "whole_if_possible")]
    pub objective: Option<f64>,
    /// The first constraint that is broken.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub violation: Option<Violation>,
    /// One for every case of the input.
    pub cases: Vec<CaseVerdict>,
    /// What is odd about the input.
    pub warnings: Vec<Diagnostic>,
    /// What was skipped in the output, and white space that a strict judge rejects.
    pub output_warnings: Vec<Diagnostic>,
}

impl Verdict {
    /// Whether the output answers the first case rightly and then ends, as if the input had no other.
    pub(crate) fn stops_after_first_case(&self) -> bool {
        only_first_is_answered(&self.cases)
    }
}

/// An output as checkers get it, on the same lines as it came, and what was skipped in it.
pub(super) fn prepare_output(output: &str) -> (Cow<'_, str>, Vec<Diagnostic>) {
    let text = normalize(output);
    match clean_output(&text) {
        Some(cleaned) => {
            (cleaned.text.into(), cleaned.skipped.iter().map(|error| Diagnostic::of(error, &text)).collect())
        }
        None => (text, Vec::new()),
    }
}

/// The same for an output that may be our own, whose text nobody reads.
pub(super) fn prepare<'a>(output: &'a Output<'_>) -> (Output<'a>, Vec<Diagnostic>) {
    let (text, skipped) = match output.schedule {
        Some(_) => (Cow::from(&*output.text), Vec::new()),
        None => prepare_output(&output.text),
    };
    (Output { text, schedule: output.schedule.clone() }, skipped)
}

impl Session {
    pub fn check(&self, output: &str) -> Verdict {
        self.judge(&output.into())
    }

    /// Checks an output of our own. A refusal is our fault.
    pub(super) fn confirm(&self, output: &Output<'_>) -> Result<Verdict, Error> {
        let verdict = self.judge(output);
        debug_assert!(
            output.schedule.is_none() || verdict == self.check(&output.text),
            "the text does not say what its schedule does"
        );
        let Some(violation) = verdict.violation else { return Ok(verdict) };
        let message =
            format!("Topolane's checker refused Topolane's own answer ({violation}); please report this");
        Err(Error::new(ErrorKind::Internal, message))
    }

    pub(super) fn judge(&self, given: &Output<'_>) -> Verdict {
        let output = &*given.text;
        let (CheckResult { mut cases, mut leftover }, output_warnings) = if output.len() > MAX_BYTES {
            let message = format!("the output is larger than the limit of {} MiB", MAX_BYTES >> 20);
            let refusal = CaseVerdict::reject(Violation::new("format", None, message));
            (CheckResult { cases: vec![refusal; self.summary.cases.len()], leftover: None }, Vec::new())
        } else {
            let (prepared, skipped) = prepare(given);
            (self.instance.check(&prepared), skipped)
        };
        // An output that echoes its commands can be read as an input, though it is a real answer.
        let answers_a_case = cases.iter().any(|case| case.accepted && case.lines.is_some());
        let mut violation = cases.iter_mut().find_map(|case| case.violation.as_mut()).or(leftover.as_mut());
        if let Some(violation) = &mut violation
            && !self.problem.about().loose
            && (!answers_a_case || same_words(output, &self.text))
            && Self::open(self.problem, output, &Settings::default()).is_ok()
        {
            violation
                .message
                .push_str(&format!(". This looks like an input of {}, not an output", self.problem));
        }
        let violation = violation.cloned();
        let accepted = violation.is_none();
        let scored = accepted && self.problem.about().goal != Goal::Exact;
        let objective = cases.first().and_then(|case| case.objective).filter(|_| scored);
        Verdict {
            accepted,
            objective,
            violation,
            cases,
            warnings: self.summary.warnings.clone(),
            output_warnings,
        }
    }
}
