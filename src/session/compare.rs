//! Compares a user's output with ours, and gives both the verdict and the diff, so that they agree.

use serde::Serialize;

use super::check::prepare_output;
use super::spacing::Spacing;
use super::{Session, Verdict};
use crate::model::Model;
use crate::model::time::nanos_of;
use crate::problems::{CaseVerdict, Goal};
use crate::text::diff::{Diff, diff, same_words};
use crate::text::paste::tidy;

/// How their answer compares with ours, from the closest to the most wrong.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub enum Grade {
    Identical,
    /// Only white space differs.
    Whitespace,
    EquallyGood,
    Better,
    /// Valid, but not as good.
    Worse,
    Invalid,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct Assessment {
    pub grade: Grade,
    /// The grade in words, such as "Valid but 12 worse".
    pub headline: String,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct Comparison {
    pub overall: Assessment,
    /// One for every case.
    pub cases: Vec<Assessment>,
    /// The checker's findings on their output.
    pub verdict: Verdict,
    pub diff: Diff,
}

impl Session {
    /// A `strict` diff compares bytes; the other ignores white space. The assessments are the same for both.
    /// `is_own` says that their output is the user's own, which is held to what the statement says of white space.
    pub fn compare(&self, ours: &str, theirs: &str, strict: bool, is_own: bool) -> Comparison {
        let goal = self.problem.about().goal;
        let spacing = if is_own { Spacing::AsStated } else { Spacing::Lenient };
        let (our_verdict, verdict) =
            (self.check(ours), self.judge_spacing(self.check(theirs), theirs, spacing));
        let (data, skipped) = prepare_output(theirs);
        let tidied = (!skipped.is_empty()).then(|| tidy(&data));
        let as_typed = tidied.as_deref().unwrap_or(theirs);

        let (our_lines, their_lines): (Vec<&str>, Vec<&str>) =
            (ours.lines().collect(), data.lines().collect());
        let assess_case = |(our, their): (&CaseVerdict, &CaseVerdict)| {
            let likeness = match our_verdict.cases.len() {
                1 => likeness(ours, &data),
                _ => likeness(&excerpt(&our_lines, our), &excerpt(&their_lines, their)),
            };
            assess(goal, our, their, likeness, self.instance.model().map(|(model, _)| model))
        };
        let cases: Vec<Assessment> = our_verdict.cases.iter().zip(&verdict.cases).map(assess_case).collect();
        let overall = match (cases.iter().max_by_key(|case| case.grade), &verdict.violation) {
            (Some(worst), _) if worst.grade >= Grade::Better => summarise(&cases, worst.grade),
            (_, Some(violation)) => assessment(Grade::Invalid, format!("Invalid: {violation}")),
            _ => likeness(ours, as_typed),
        };
        Comparison {
            overall,
            cases,
            diff: diff(ours, if strict { as_typed } else { &data }, strict),
            verdict,
        }
    }
}

/// How two right answers compare as text.
fn likeness(ours: &str, theirs: &str) -> Assessment {
    if ours == theirs {
        assessment(Grade::Identical, "Identical")
    } else if same_words(ours, theirs) {
        assessment(Grade::Whitespace, "Differs only in white space")
    } else {
        assessment(Grade::EquallyGood, "Different and equally good")
    }
}

fn assessment(grade: Grade, headline: impl Into<String>) -> Assessment {
    Assessment { grade, headline: headline.into() }
}

fn assess(
    goal: Goal,
    ours: &CaseVerdict,
    theirs: &CaseVerdict,
    likeness: Assessment,
    model: Option<&Model>,
) -> Assessment {
    let lead = theirs.objective.zip(ours.objective).map_or(0.0, |(their, our)| goal.lead(their, our));
    // Averages and fractional durations would otherwise show their binary noise.
    let decimals = if goal == Goal::Exact && lead.abs() >= 0.01 { 2 } else { 6 };
    let amount = format!("{:.decimals$}", lead.abs());
    let amount = match (model.filter(|model| model.dates().is_some()), theirs.objective.zip(ours.objective)) {
        (Some(model), Some((their, our))) if model.objective.is_makespan() => {
            model.format_between(nanos_of(their.min(our)), nanos_of(their.max(our)))
        }
        (Some(model), _) => model.format_value(nanos_of(lead.abs())),
        _ => amount.trim_end_matches('0').trim_end_matches('.').into(),
    };
    match &theirs.violation {
        _ if lead < 0.0 => assessment(Grade::Worse, format!("Valid but {amount} worse")),
        Some(violation) => assessment(Grade::Invalid, format!("Invalid: {violation}")),
        None if lead > 0.0 => assessment(Grade::Better, format!("Better than ours by {amount}")),
        None => likeness,
    }
}

/// The first case of a grade, and how many share it.
fn summarise(cases: &[Assessment], grade: Grade) -> Assessment {
    let first = cases.iter().position(|case| case.grade == grade).unwrap_or(0);
    let headline = &cases[first].headline;
    match (cases.len(), cases.iter().filter(|case| case.grade >= Grade::Worse).count()) {
        (1, _) => assessment(grade, headline),
        (all, wrong) => {
            assessment(grade, format!("{headline} (case {}; {wrong} of {all} cases wrong)", first + 1))
        }
    }
}

fn excerpt(lines: &[&str], case: &CaseVerdict) -> String {
    let range = case.lines.and_then(|(first, last)| lines.get(first as usize - 1..last as usize));
    range.unwrap_or_default().join("\n")
}
