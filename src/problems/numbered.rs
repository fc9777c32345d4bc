//! Judges an output whose cases carry their numbers, so that a missing or an extra one spoils no other.

use super::{CaseVerdict, CheckResult, Violation};
use crate::text::diagnostic::quote;
use crate::text::diff::changes;
use crate::text::{Row, counted};

/// An output is read up to this many sections beyond its cases.
const MAX_EXTRA_SECTIONS: usize = 1_000_000;

/// Rows that could be the answer to one case. There is at least one.
pub struct Section<'a> {
    /// The case that they claim to answer, from 1.
    pub number: Option<usize>,
    pub rows: Vec<Row<'a>>,
}

/// What an output has for one case.
#[derive(Clone, Default)]
pub struct Part<'a> {
    /// Its answer, which may be empty.
    pub rows: Vec<Row<'a>>,
    /// The first and the last of the rows beside it that answer no case.
    extra: Option<(Row<'a>, Row<'a>)>,
}

/// A part for each of `count` cases, and the first row after them.
pub fn parts<'a>(
    sections: impl Iterator<Item = Section<'a>>,
    count: usize,
) -> (Vec<Part<'a>>, Option<Row<'a>>) {
    let sections: Vec<Section<'a>> = sections.take(count + MAX_EXTRA_SECTIONS).collect();
    let numbers = || sections.iter().map(|section| section.number);
    // A program that counts from 0 has left out no case.
    let is_misnumbered =
        sections.len() == count && numbers().zip(1..).all(|(number, due)| number != Some(due));
    let gaps = if is_misnumbered { Vec::new() } else { changes((1..=count).map(Some), numbers()) };
    let mut gaps = gaps.into_iter().peekable();
    let mut parts = vec![Part::default(); count];
    let mut case = 0;
    for (index, Section { number, rows }) in sections.into_iter().enumerate() {
        while let Some((cases, _)) = gaps.next_if(|(_, found)| found.end <= index) {
            case = cases.end;
        }
        if case == count {
            return (parts, Some(rows[0]));
        }
        // Where the numbers are not those that are due, sections and cases pair up in order.
        match gaps.peek().filter(|(cases, found)| found.start <= index && cases.end == case) {
            Some((cases, _)) => {
                let follows_its_case = case > 0 && (!cases.is_empty() || number == Some(case));
                let extra = &mut parts[case - usize::from(follows_its_case)].extra;
                *extra = Some((extra.map_or(rows[0], |(first, _)| first), rows[rows.len() - 1]));
            }
            None => (parts[case].rows, case) = (rows, case + 1),
        }
    }
    (parts, None)
}

/// `check_case` gets the index of a case and its rows, of which there is at least one.
pub fn check<'a>(
    sections: impl Iterator<Item = Section<'a>>,
    count: usize,
    check_case: impl Fn(usize, &[Row<'a>]) -> CaseVerdict,
) -> CheckResult {
    let (parts, leftover) = parts(sections, count);
    let mut next_line = leftover.map(|row| row.line);
    let mut cases = Vec::with_capacity(count);
    for (index, Part { rows, extra }) in parts.iter().enumerate().rev() {
        let mut verdict = match rows[..] {
            [] => CaseVerdict::reject(Violation::missing_case(index + 1, next_line)),
            _ => check_case(index, rows),
        };
        if let Some((row, _)) = extra
            && (verdict.accepted || rows.first().is_some_and(|first| row.line < first.line))
        {
            let message = format!("no case accounts for {}", quote(row.text.trim()));
            verdict = CaseVerdict::reject(Violation::new("extra-output", row.line, message));
        }
        let lines =
            rows.iter().chain(extra.iter().flat_map(|(first, last)| [first, last])).map(|row| row.line);
        verdict.lines = lines.clone().min().zip(lines.max());
        next_line = verdict.lines.map(|(first, _)| first).or(next_line);
        cases.push(verdict);
    }
    cases.reverse();
    let leftover = leftover.map(|row| {
        let (count, found) = (counted(count, "case"), quote(row.text));
        let message = format!("the input has {count}, but the output goes on with {found}");
        Violation::new("extra-output", row.line, message)
    });
    CheckResult { cases, leftover }
}
