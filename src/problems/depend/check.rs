//! Finds each case in an output, judges it, and names the misreading behind a wrong one.

use super::Script;
use super::model::Model;
use super::readings::{misreadings, statement};
use super::replay::{Line, replay};
use super::reply::Kind;
use crate::Dialect;
use crate::problems::{CaseVerdict, Judgement, Violation};
use crate::text::Scanner;
use crate::text::diagnostic::quote;

/// The lines at the start of a Czech case by which it is found again after a wrong one.
const LANDMARK_LINES: usize = 6;
/// The end of a wrong case is looked for within twice its proper length and this many lines.
const REACH: usize = 50;

pub fn check(cases: &[Script], output: &str) -> Judgement {
    let lines: Vec<Line<'_>> = Scanner::new(output).map(Line::of).collect();
    let mut rest = &lines[..];
    let mut verdicts = Vec::with_capacity(cases.len());
    for (index, script) in cases.iter().enumerate() {
        let (verdict, taken) = check_case(script, &cases[index + 1..], rest);
        let own;
        (own, rest) = rest.split_at(taken);
        let lines = own.first().zip(own.last()).map(|(first, last)| (first.number, last.number));
        verdicts.push(CaseVerdict { lines, ..verdict });
    }
    Judgement { cases: verdicts, leftover: rest.first().map(extra) }
}

/// The verdict on the case that `lines` start with, and how many of them are its own.
fn check_case(script: &Script, later: &[Script], lines: &[Line<'_>]) -> (CaseVerdict, usize) {
    if script.output_lines == 0 {
        return (CaseVerdict::accept(None), 0);
    }
    let next = later.iter().find(|script| script.output_lines > 0);
    // Nothing marks the end of a Czech case, so the line after it must tell.
    let ends_at = |taken: usize| match (lines.get(taken), script.dialect) {
        (None, _) | (_, Dialect::English) => true,
        (Some(line), Dialect::Czech) => next.is_some() && !continues_case(line),
    };
    let violation = match replay(script, statement(script.dialect), lines) {
        Ok(taken) if ends_at(taken) => return (CaseVerdict::accept(None), taken),
        Ok(taken) if continues_case(&lines[taken]) => extra(&lines[taken]),
        Ok(taken) => return (CaseVerdict::accept(None), taken),
        Err(violation) => violation,
    };
    let mut matched_length = None;
    let matches = misreadings(script.dialect).into_iter().filter_map(|(name, reading)| {
        let taken = replay(script, reading, lines).ok().filter(|&taken| ends_at(taken))?;
        (*matched_length.get_or_insert(taken) == taken).then_some(name)
    });
    let verdict = CaseVerdict::reject(violation).matching(matches);
    let proper = lines.len().min(script.output_lines as usize);
    let near = &lines[..lines.len().min(2 * proper + REACH)];
    let taken = match (matched_length, next, script.dialect) {
        (Some(taken), ..) => taken,
        (None, None, _) => lines.len(),
        (None, Some(_), Dialect::English) => {
            let is_end = |line: &Line<'_>| !line.indented && line.text.eq_ignore_ascii_case("END");
            near.iter().position(is_end).map_or(proper, |at| at + 1)
        }
        (None, Some(next), Dialect::Czech) => start_of(next, near, proper),
    };
    (verdict, taken)
}

/// Nothing is installed when a case starts, so a removal or a listed name belongs to the case before.
fn continues_case(line: &Line<'_>) -> bool {
    [Kind::Removing, Kind::Listed].iter().any(|kind| kind.subject(Dialect::Czech, &line.text).is_some())
}

/// Where a Czech case starts: the place around `proper` that has most of its first lines, nearest first.
fn start_of(script: &Script, lines: &[Line<'_>], proper: usize) -> usize {
    let mut model = Model::new(script, statement(script.dialect));
    let mut landmark = Vec::new();
    for action in script.commands.iter().map(|command| command.action) {
        let (kind, components) = model.run(action);
        if kind == Kind::Installing {
            model.arrive(&components);
        }
        landmark
            .extend(components.iter().take(LANDMARK_LINES).map(|&id| kind.of(id).pieces(script).concat()));
        if landmark.len() >= LANDMARK_LINES {
            break;
        }
    }
    let likeness = |at: usize| {
        landmark.iter().zip(&lines[at..]).take(LANDMARK_LINES).take_while(|(a, b)| **a == b.text).count()
    };
    (0..=lines.len()).min_by_key(|&at| (LANDMARK_LINES - likeness(at), at.abs_diff(proper))).unwrap_or(0)
}

fn extra(line: &Line<'_>) -> Violation {
    Violation::new("extra-output", line.number, format!("no command accounts for {}", quote(&line.text)))
}
