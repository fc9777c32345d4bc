//! The checker: finds each case in an output, judges it, and names the misreading behind a wrong one.

use super::anchors::{Anchor, Anchors};
use super::instance::Script;
use super::interpretation::{misreadings, statement};
use super::limits::MAX_OUTPUT_LINES;
use super::replay::{Line, replay};
use super::reply::Kind;
use super::simulation::right_lines;
use crate::problems::Dialect;
use crate::problems::{CaseVerdict, CheckResult, Violation, only_first_is_answered};
use crate::text::Scanner;
use crate::text::diagnostic::quote;

/// The lines at the start of a Czech case by which it is found again after a wrong one.
const OPENING_LINES: usize = 6;
/// The end of a wrong case is looked for within twice its expected length and this many lines.
const SEARCH_MARGIN: usize = 50;

/// Each of about 40 misreadings is a replay, so none is tried on an input with more lines and needs than this.
const MAX_WORK_FOR_MISREADINGS: u64 = 10_000_000;
/// The diff that finds anchors is not linear, so it is not made for a longer output than this.
const MAX_LINES_FOR_ANCHORS: usize = 1_000_000;

pub fn check(cases: &[Script], output: &str) -> CheckResult {
    let lines: Vec<Line<'_>> = Scanner::new(output).take(MAX_OUTPUT_LINES + 1).map(Line::of).collect();
    let work: u64 = cases.iter().map(|script| u64::from(script.output_lines) + script.needs_visited).sum();
    let right_length: usize = cases.iter().map(|script| script.output_lines as usize).sum();
    let seeks_anchors = cases.len() > 1 && right_length.max(lines.len()) <= MAX_LINES_FOR_ANCHORS;
    let mut anchors = None;
    let mut at = 0;
    let mut verdicts = Vec::with_capacity(cases.len());
    for index in 0..cases.len() {
        let (mut verdict, mut taken) =
            check_case(&cases[index..], &lines[at..], work <= MAX_WORK_FOR_MISREADINGS);
        let is_right = |Anchor { case, start }| {
            (at..lines.len()).contains(&start) && judge(&cases[case..], &lines[start..]).is_ok()
        };
        if !verdict.accepted
            && seeks_anchors
            && let Some(Anchor { case, start }) =
                anchors.get_or_insert_with(|| Anchors::new(cases, &lines)).find(index, is_right)
        {
            let length = match cases[index..case] {
                [] => start - at + cases[case].output_lines as usize,
                [_, ref between @ ..] if next_printing(between).is_none() => start - at,
                _ => taken.min(start - at),
            };
            verdict.matches = verdict.matches.filter(|_| length == taken);
            taken = length.min(lines.len() - at);
            if taken == 0 {
                verdict = CaseVerdict::reject(Violation::missing_case(index + 1, Some(lines[at].number)));
            }
        }
        let own = &lines[at..at + taken];
        verdict.lines = own.first().zip(own.last()).map(|(first, last)| (first.number, last.number));
        verdicts.push(verdict);
        at += taken;
    }
    explain_stop_at_first_end(&mut verdicts, cases);
    CheckResult { cases: verdicts, leftover: lines.get(at).map(extra) }
}

/// Most public programs for UVa 506 read a single case.
fn explain_stop_at_first_end(verdicts: &mut [CaseVerdict], cases: &[Script]) {
    if only_first_is_answered(verdicts)
        && let Some(violation) = verdicts.iter_mut().find_map(|verdict| verdict.violation.as_mut())
    {
        violation.message = format!(
            "the output stops at the first END, on input line {}, but the input has {} cases",
            cases[0].commands.last().map_or(0, |end| end.line),
            cases.len()
        );
    }
}

fn next_printing(cases: &[Script]) -> Option<&Script> {
    cases.iter().find(|script| script.output_lines > 0)
}

/// How many of the `lines` the first of the `cases` takes, if they start with a right answer to it.
fn judge(cases: &[Script], lines: &[Line<'_>]) -> Result<usize, Violation> {
    let script = &cases[0];
    if script.output_lines == 0 {
        return Ok(0);
    }
    let taken = replay(script, statement(script.dialect), lines)?;
    let lacks_first_line = |next: &Script| {
        let opening: Vec<String> = right_lines(next).take(OPENING_LINES).skip(1).collect();
        !opening.is_empty() && lines[taken..].iter().take(opening.len()).map(|line| &line.text).eq(&opening)
    };
    match lines.get(taken).filter(|line| script.dialect == Dialect::Czech && continues_case(line)) {
        Some(line) if !next_printing(&cases[1..]).is_some_and(lacks_first_line) => Err(extra(line)),
        _ => Ok(taken),
    }
}

/// The verdict on the first of the `cases`, and how many of the `lines` are its own.
fn check_case(cases: &[Script], lines: &[Line<'_>], tries_misreadings: bool) -> (CaseVerdict, usize) {
    let violation = match judge(cases, lines) {
        Ok(taken) => return (CaseVerdict::accept(None), taken),
        Err(violation) => violation,
    };
    let (script, next) = (&cases[0], next_printing(&cases[1..]));
    // Nothing marks the end of a Czech case, so the line after it decides.
    let ends_at = |taken: usize| match (lines.get(taken), script.dialect) {
        (None, _) | (_, Dialect::English) => true,
        (Some(line), Dialect::Czech) => next.is_some() && !continues_case(line),
    };
    let mut matched_length = None;
    let candidates = if tries_misreadings { misreadings(script.dialect) } else { Vec::new() };
    let matches = candidates.into_iter().filter_map(|(name, interpretation)| {
        let taken = replay(script, interpretation, lines).ok().filter(|&taken| ends_at(taken))?;
        (*matched_length.get_or_insert(taken) == taken).then_some(name)
    });
    let verdict = CaseVerdict::reject(violation).matching(matches);
    let expected_length = lines.len().min(script.output_lines as usize);
    let near = &lines[..lines.len().min(2 * expected_length + SEARCH_MARGIN)];
    let taken = match (matched_length, next, script.dialect) {
        (Some(taken), ..) => taken,
        (None, None, _) => lines.len(),
        (None, Some(_), Dialect::English) => {
            let is_end = |line: &Line<'_>| !line.indented && line.text.eq_ignore_ascii_case("END");
            near.iter().position(is_end).map_or(expected_length, |at| at + 1)
        }
        (None, Some(next), Dialect::Czech) => start_of(next, near, expected_length),
    };
    (verdict, taken)
}

/// Nothing is installed when a case starts, so a removal or a listed name belongs to the case before.
fn continues_case(line: &Line<'_>) -> bool {
    [Kind::Removing, Kind::Listed].iter().any(|kind| kind.subject(Dialect::Czech, &line.text).is_some())
}

/// Where a Czech case starts: the place around `expected_length` that has most of its first lines, nearest first.
fn start_of(script: &Script, lines: &[Line<'_>], expected_length: usize) -> usize {
    let opening: Vec<String> = right_lines(script).take(OPENING_LINES).collect();
    let matching_lines = |at: usize| {
        opening.iter().zip(&lines[at..]).take(OPENING_LINES).take_while(|(a, b)| **a == b.text).count()
    };
    (0..=lines.len())
        .min_by_key(|&at| (OPENING_LINES - matching_lines(at), at.abs_diff(expected_length)))
        .unwrap_or(0)
}

fn extra(line: &Line<'_>) -> Violation {
    Violation::new("extra-output", line.number, format!("no command accounts for {}", quote(&line.text)))
}
