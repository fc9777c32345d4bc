//! Parses anybody's output into the average and the runs of each case, keeping what precedes an error.

use super::instance::PartitionCase;
use super::parse::MAX_PROGRAMS;
use crate::graph::{Id, MachineId, TaskId};
use crate::problems::Violation;
use crate::problems::numbered::{Section, parts};
use crate::text::diagnostic::quote;
use crate::text::{MAX_VALUE, Row, Scanner};

#[derive(Clone, Copy)]
pub struct Run {
    pub program: TaskId,
    pub region: MachineId,
    pub start: i64,
    pub end: i64,
    pub line: u32,
}

/// One case of an output.
#[derive(Default)]
pub struct CaseOutput<'a> {
    /// As printed, and its line.
    pub average: Option<(&'a str, u32)>,
    /// In the order of their lines. Each names a program and a region that exist.
    pub runs: Vec<Run>,
    /// The first line that is malformed, missing or out of place. Without one, there is a run for each program.
    pub error: Option<Violation>,
}

/// A row that starts with "Case" opens a section. So does an average after a run, where that row is missing.
/// Of the rows that are too many for any case, only the first and the last are kept.
pub fn sections(output: &str) -> impl Iterator<Item = Section<'_>> {
    let starts = |row: &Row<'_>, word: &str| {
        row.text.trim_ascii_start().get(..word.len()).is_some_and(|start| start.eq_ignore_ascii_case(word))
    };
    let opens = move |row: &Row<'_>, above: &Row<'_>| {
        starts(row, "case") || (starts(row, "average") && starts(above, "program"))
    };
    let mut scanner = Scanner::new(output).peekable();
    std::iter::from_fn(move || {
        let mut rows = vec![scanner.next()?];
        while let Some(row) = scanner.next_if(|row| !opens(row, &rows[rows.len() - 1])) {
            rows.truncate(MAX_PROGRAMS + 3);
            rows.push(row);
        }
        let number = placeholders(rows[0], &["Case", ""]).and_then(|[number]| number.parse().ok());
        Some(Section { number, rows })
    })
}

/// The rows of each of `count` cases.
pub fn case_rows(output: &str, count: usize) -> Vec<Vec<Row<'_>>> {
    parts(sections(output), count).0.into_iter().map(|part| part.rows).collect()
}

/// `number` counts from 1.
pub fn read<'a>(case: &PartitionCase, number: usize, rows: &[Row<'a>]) -> CaseOutput<'a> {
    let mut answer = CaseOutput::default();
    for (index, &row) in rows.iter().enumerate() {
        let outcome = match index {
            0 => match placeholders(row, &["Case", ""]) {
                Some([printed]) if printed == number.to_string() => Ok(()),
                _ => Err(malformed(row, &format!("\"Case {number}\""))),
            },
            1 => match placeholders(row, &["Average", "turnaround", "time", "=", ""]) {
                Some([printed]) if hundredths(printed).is_some() => {
                    answer.average = Some((printed, row.line));
                    Ok(())
                }
                _ => Err(malformed(
                    row,
                    "\"Average turnaround time = \" and a number with two decimals and no leading zero",
                )),
            },
            _ => read_run(case, row, index - 1, &mut answer.runs),
        };
        if let Err(violation) = outcome {
            answer.error.get_or_insert(violation);
        }
    }
    let missing = match rows.len() {
        0 | 1 => format!("case {number} has no average"),
        read if read - 2 < case.programs.len() => {
            format!("case {number} has no line for program {}", read - 1)
        }
        _ => return answer,
    };
    answer.error.get_or_insert(Violation::new("missing-output", None, missing));
    answer
}

/// Reads the line of program `due`, from 1. A run that is only out of place is still kept, to be drawn.
fn read_run(case: &PartitionCase, row: Row<'_>, due: usize, runs: &mut Vec<Run>) -> Result<(), Violation> {
    let (programs, regions) = (case.programs.len(), case.regions.len());
    if due > programs {
        let message =
            format!("the case ends with program {programs}, but the output goes on with {}", quote(row.text));
        return Err(Violation::new("extra-output", row.line, message));
    }
    let words = placeholders::<4>(row, &["Program", "", "runs", "in", "region", "", "from", "", "to", ""]);
    let Some([Some(program), Some(region), Some(start), Some(end)]) = words.map(|words| words.map(whole))
    else {
        return Err(malformed(row, &format!("\"Program {due} runs in region R from START to END\"")));
    };
    let index = |number: i64, count: usize| (1..=count as i64).contains(&number).then(|| number as usize - 1);
    let Some(region) = index(region, regions).map(MachineId::new) else {
        let message =
            format!("program {program} runs in region {region}, but the regions are 1 to {regions}");
        return Err(Violation::new("unknown-region", row.line, message).involving([name(program)]));
    };
    runs.extend(index(program, programs).map(|index| Run {
        program: TaskId::new(index),
        region,
        start,
        end,
        line: row.line,
    }));
    if program != due as i64 {
        let message =
            format!("expected program {due}, found program {program}: programs go in the input's order");
        return Err(Violation::new("program-order", row.line, message));
    }
    Ok(())
}

/// What a program is called in pictures and verdicts. `number` counts from 1.
pub fn name(number: impl std::fmt::Display) -> String {
    format!("Program {number}")
}

/// The words of `row` where `pattern` has an empty one, if all the others agree.
fn placeholders<'a, const N: usize>(mut row: Row<'a>, pattern: &[&str]) -> Option<[&'a str; N]> {
    let mut found = [""; N];
    let mut free = found.iter_mut();
    for &expected in pattern {
        match row.next()?.text {
            word if expected.is_empty() => *free.next()? = word,
            word if word == expected => {}
            _ => return None,
        }
    }
    row.is_done().then_some(found)
}

/// A whole number as `%d` prints it: with no sign and no leading zero.
fn whole(word: &str) -> Option<i64> {
    digits(word).filter(|_| word == "0" || !word.starts_with('0'))
}

fn digits(word: &str) -> Option<i64> {
    word.parse().ok().filter(|value| (0..=MAX_VALUE).contains(value) && !word.starts_with(['+', '-']))
}

/// A number with exactly two decimals, times 100.
pub fn hundredths(word: &str) -> Option<i64> {
    let (units, decimals) = word.split_once('.').filter(|(_, decimals)| decimals.len() == 2)?;
    Some(whole(units)? * 100 + digits(decimals)?)
}

fn malformed(row: Row<'_>, expected: &str) -> Violation {
    Violation::new("format", row.line, format!("expected {expected}, found {}", quote(row.text.trim())))
}
