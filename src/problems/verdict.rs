//! A checker's results: the verdict on each case, and the constraint that it breaks.

use std::fmt;

use serde::{Serialize, Serializer};

use crate::text::diagnostic::{Diagnostic, printable};
use crate::text::{MAX_VALUE, ParseError};

/// A broken constraint, with its evidence.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Violation {
    /// A stable name for the constraint, such as `overlap` or `format`.
    pub rule: &'static str,
    /// What happened, without the line.
    pub message: String,
    /// The line of the output, from 1; absent where something is missing.
    pub line: Option<u32>,
    /// The names of the tasks involved.
    pub tasks: Vec<String>,
}

impl Violation {
    /// `message` is lower case, with no full stop.
    pub(crate) fn new(
        constraint: &'static str,
        line: impl Into<Option<u32>>,
        message: impl AsRef<str>,
    ) -> Self {
        Self { rule: constraint, message: printable(message.as_ref()), line: line.into(), tasks: Vec::new() }
    }

    /// An output that cannot be read. Linear in the error's offset, so make only one for an output.
    pub(crate) fn format(error: &ParseError, output: &str) -> Self {
        let Diagnostic { message, line, .. } = Diagnostic::of(error, output);
        Self::new("format", line as u32, message)
    }

    /// A case, counted from 1, of which the output has nothing. `next_line` is where the output goes on.
    pub(crate) fn missing_case(number: usize, next_line: Option<u32>) -> Self {
        let message = match next_line {
            Some(_) => format!("the answer to case {number} is missing before this line"),
            None => format!("the output ends before case {number}"),
        };
        Self::new("missing-output", next_line, message)
    }

    #[must_use]
    pub(crate) fn involving(mut self, tasks: impl IntoIterator<Item = impl ToString>) -> Self {
        self.tasks.extend(tasks.into_iter().map(|task| task.to_string()));
        self
    }
}

impl fmt::Display for Violation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.line {
            Some(line) => write!(f, "line {line}: {}", self.message),
            None => f.write_str(&self.message),
        }
    }
}

/// The verdict on one case.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct CaseVerdict {
    /// Whether the case's answer is right.
    pub accepted: bool,
    /// The value of a valid schedule. A `partition` schedule can be valid, and rejected as not optimal.
    #[serde(skip_serializing_if = "Option::is_none", serialize_with = "whole_if_possible")]
    pub objective: Option<f64>,
    /// The first constraint that is broken.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub violation: Option<Violation>,
    /// The known misreadings of the statement that give this very output for the whole case.
    /// It completes the sentence "The output matches …".
    #[serde(skip_serializing_if = "Option::is_none")]
    pub matches: Option<String>,
    /// The first and last line of the case in the output, from 1.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub lines: Option<(u32, u32)>,
}

impl CaseVerdict {
    pub(crate) fn accept(objective: impl Into<Option<f64>>) -> Self {
        Self { accepted: true, objective: objective.into(), ..Self::default() }
    }

    pub(crate) fn reject(violation: Violation) -> Self {
        Self { violation: Some(violation), ..Self::default() }
    }

    /// Names every misreading that gives the output, since the output cannot tell them apart.
    #[must_use]
    pub(crate) fn matching(self, misreadings: impl Iterator<Item = &'static str>) -> Self {
        let mut names = Vec::new();
        for name in misreadings {
            if !names.contains(&name) {
                names.push(name);
            }
        }
        Self { matches: (!names.is_empty()).then(|| names.join("; it also matches ")), ..self }
    }
}

/// Whether an output answers the first case rightly and then ends, although a later case needs an answer.
pub fn only_first_is_answered(cases: &[CaseVerdict]) -> bool {
    cases.split_first().is_some_and(|(first, later)| {
        first.accepted
            && first.lines.is_some()
            && later.iter().all(|case| case.lines.is_none())
            && later.iter().any(|case| !case.accepted)
    })
}

/// A checker's findings on a whole output.
#[derive(Clone, Debug, Default)]
pub struct CheckResult {
    /// One for every case of the input.
    pub cases: Vec<CaseVerdict>,
    /// What belongs to no case, such as lines after the last.
    pub leftover: Option<Violation>,
}

impl From<CaseVerdict> for CheckResult {
    fn from(only: CaseVerdict) -> Self {
        Self { cases: vec![only], leftover: None }
    }
}

/// Writes 60 and not 60.0, which a typed reader of the JSON would refuse as an integer.
pub fn whole_if_possible<S: Serializer>(value: &Option<f64>, serializer: S) -> Result<S::Ok, S::Error> {
    match *value {
        Some(value) if value.fract() == 0.0 && value.abs() <= MAX_VALUE as f64 => {
            serializer.serialize_i64(value as i64)
        }
        Some(value) => serializer.serialize_f64(value),
        None => serializer.serialize_none(),
    }
}
