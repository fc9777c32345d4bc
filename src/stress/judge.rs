//! Judges one run of the user's program.

use super::input::Input;
use super::outcome::{Ending, Outcome};
use super::report::{Failure, Note, NoteCode, Origin};
use crate::{Error, Verdict, Violation};

pub enum RunResult {
    Passed { objective: Option<f64>, warning: Option<Note> },
    Failed(Box<FailedRun>),
}

#[derive(Clone)]
pub struct FailedRun {
    pub input: Input,
    pub outcome: Outcome,
    /// The checker's, if the run ended normally.
    pub verdict: Option<Verdict>,
}

/// What tells one failure from another.
#[derive(Clone, PartialEq, Eq)]
pub enum Signature {
    /// A wrong answer that these misreadings give.
    Misreading(String),
    /// Any other wrong answer, by the constraint that it breaks.
    Constraint(&'static str),
    /// A run that did not end normally.
    Ending(Ending),
}

impl Signature {
    /// Two lists of misreadings count as the same if one contains the other, since the output for a smaller
    /// input often matches more of them.
    pub fn is_like(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Misreading(one), Self::Misreading(other)) => one.contains(other) || other.contains(one),
            _ => self == other,
        }
    }
}

pub fn judge(input: Input, outcome: Outcome, strict: bool) -> Result<RunResult, Error> {
    if outcome.ending != Ending::Ok {
        return Ok(RunResult::Failed(Box::new(FailedRun { input, outcome, verdict: None })));
    }
    let verdict = input.session.check_program_output(&outcome.output, strict);
    if verdict.accepted {
        return Ok(RunResult::Passed {
            objective: verdict.objective,
            warning: white_space_warning(&verdict),
        });
    }
    if is_excused_empty_answer(&input, &outcome.output)? {
        let message = "the program gives an empty answer where it finds nothing that scores. The statement does \
            not allow that, but it counts here as 0 points, and the test goes on";
        let warning = Some(Note::new(NoteCode::EmptyAnswer, message));
        return Ok(RunResult::Passed { objective: Some(0.0), warning });
    }
    Ok(RunResult::Failed(Box::new(FailedRun { input, outcome, verdict: Some(verdict) })))
}

/// Whether an output is an empty answer that counts as 0 points and not as a failure. On a sample or saved
/// input, our search must score nothing either. On a generated one, no points may be trivial to earn.
fn is_excused_empty_answer(input: &Input, output: &str) -> Result<bool, Error> {
    let Some(empty) = input.spec().empty_answer.filter(|empty| empty.text == output.trim()) else {
        return Ok(false);
    };
    match input.origin {
        Origin::Generated | Origin::Boundary => Ok(!(empty.is_easy_to_score)(input.text())),
        Origin::Sample | Origin::Saved => Ok(input.our_answer()?.objective == Some(0.0)),
    }
}

pub fn white_space_warning(verdict: &Verdict) -> Option<Note> {
    let fault = verdict.output_warnings.first().filter(|_| verdict.accepted)?;
    Some(Note::new(NoteCode::WhiteSpace, format!("in an output that passed, {fault}")))
}

impl FailedRun {
    pub fn violation(&self) -> Option<&Violation> {
        self.verdict.as_ref()?.violation.as_ref()
    }

    /// Counts from 0.
    pub fn first_wrong_case(&self) -> Option<usize> {
        self.verdict.as_ref()?.cases.iter().position(|case| !case.accepted)
    }

    pub fn stops_after_first_case(&self) -> bool {
        self.verdict.as_ref().is_some_and(Verdict::stops_after_first_case)
    }

    pub fn signature(&self) -> Signature {
        match (self.matches(), self.violation()) {
            (Some(misreadings), _) => Signature::Misreading(misreadings),
            (None, Some(violation)) => Signature::Constraint(violation.rule),
            (None, None) => Signature::Ending(self.outcome.ending),
        }
    }

    /// The failure as it is reported, so far without hints.
    pub fn to_failure(&self, shrunk: bool) -> Result<Failure, Error> {
        Ok(Failure {
            ending: self.outcome.ending,
            origin: self.input.origin,
            input: self.input.text().into(),
            theirs: self.outcome.output.clone(),
            ours: self.input.our_answer()?.output,
            reason: self.reason(),
            violation: self.violation().cloned(),
            matches: self.matches(),
            hints: Vec::new(),
            shrunk,
        })
    }

    fn matches(&self) -> Option<String> {
        self.verdict.as_ref()?.cases[self.first_wrong_case()?].matches.clone()
    }

    fn reason(&self) -> String {
        if let Some(violation) = self.violation() {
            return format!("wrong answer ({}): {violation}", violation.rule);
        }
        let name = match self.outcome.ending {
            Ending::TimeLimit => "time-out",
            Ending::MemoryLimit => "out of memory",
            Ending::OutputLimit => "endless output",
            Ending::StackOverflow => "stack overflow",
            Ending::UndefinedBehaviour => "undefined behaviour",
            Ending::Crash | Ending::Ok => "crash",
        };
        match self.outcome.detail.as_str() {
            "" => name.into(),
            detail => format!("{name}: {detail}"),
        }
    }
}
