//! Imports a job shop, in the standard layout of the OR-Library (Beasley, 1990) or in that of Taillard (1993).
//!
//! Both open with the numbers of jobs and machines. In the standard layout a job is a row of pairs, a machine
//! and a duration. Taillard's has a matrix of durations and then one of machines, each with a row for each job.

use super::importer::{Importer, Recognition};
use super::number_rows::NumberRows;
use super::operations::Operations;
use super::raw_model::RawModel;
use super::words::lowercase_words;
use crate::options::{InputFormat, Settings};
use crate::text::{Count, Number, ParseError, Parsed, Row, Scanner};

pub const IMPORTER: Importer = Importer {
    format: InputFormat::JobShop,
    description: "a job shop",
    recognition: Recognition::ByReading,
    read,
};

/// What the lines of words in a file of two matrices say that it is.
#[derive(PartialEq, Eq)]
pub enum Titles {
    JobShop,
    OpenShop,
    FlowShop,
    Neither,
}

impl Titles {
    /// Only Taillard's job shops call their first matrix "Times", and only his flow shops have an "initial seed".
    pub fn of(text: &str) -> Self {
        const TOP_LINES: usize = 16;
        let titles: Vec<String> =
            text.lines().take(TOP_LINES).map(|line| lowercase_words(line).concat()).collect();
        match titles.iter().any(|title| title.contains("openshop")) {
            true => Self::OpenShop,
            false
                if titles.iter().any(|title| title.contains("flowshop") || title.contains("initialseed")) =>
            {
                Self::FlowShop
            }
            false if titles.iter().any(|title| title == "times" || title.contains("jobshop")) => {
                Self::JobShop
            }
            false => Self::Neither,
        }
    }
}

/// The numbers of jobs and machines, on one row or two, and what is left of the last.
pub fn read_counts<'a>(rows: &mut NumberRows<'a>) -> Parsed<(Row<'a>, Count, Count)> {
    let mut header = rows.header("the numbers of jobs and machines")?;
    let jobs = header.count_of("jobs")?;
    if header.is_done() && rows.peek().is_some_and(|row| row.count() == 1) {
        header = rows.header("the number of machines")?;
    }
    let machines = header.count_of("machines")?;
    Ok((header, jobs, machines))
}

fn read<'a>(scanner: &mut Scanner<'a>, _: &Settings) -> Parsed<RawModel<'a>> {
    let (text, mut rows) = (scanner.text(), NumberRows::new(scanner.text()));
    let (mut header, jobs, machines) = read_counts(&mut rows)?;
    let is_labelled = rows.skip_titles();
    let may_be_matrix = rows.peek().is_some_and(|row| row.count() == machines.value);
    // Taillard's header goes on with two seeds and two bounds.
    if !may_be_matrix {
        header.end()?;
    }
    let mut job_rows = Vec::new();
    for index in 0..jobs.value {
        match rows.row_of(&jobs, index) {
            Ok(row) => job_rows.push(row),
            // An error in an earlier row says more than the missing one.
            Err(error) => {
                return Err(if may_be_matrix {
                    error
                } else {
                    read_pairs(text, &job_rows, machines).err().unwrap_or(error)
                });
            }
        }
    }
    let raw = if may_be_matrix && (is_labelled || !header.is_done() || rows.peek().is_some()) {
        rows.skip_titles();
        let raw = read_matrices(text, &job_rows, Some(&mut rows), &jobs, machines)?;
        RawModel { is_unusual: Titles::of(text) == Titles::OpenShop, ..raw }
    } else {
        read_pairs(text, &job_rows, machines)?
    };
    rows.finish(scanner, &jobs)?;
    Ok(raw)
}

/// A job usually visits every machine once, but need not.
fn read_pairs<'a>(text: &'a str, job_rows: &[Row<'a>], machines: Count) -> Parsed<RawModel<'a>> {
    let mut operations = Operations::new(text, machines)?;
    for mut row in job_rows.iter().copied() {
        operations.begin_job(row.span())?;
        // Some collections end each job with `-1 -1`.
        while !row.is_done() && !row.map(|word| word.text).eq(["-1", "-1"]) {
            let machine = row.number("a machine")?;
            operations.begin_operation(machine.span)?;
            operations.add_mode(machine, row.number("the operation's duration")?)?;
        }
    }
    let raw = operations.finish(0)?;
    Ok(RawModel {
        is_unusual: raw.is_unusual && job_rows.iter().any(|row| row.count() != 2 * machines.value),
        ..raw
    })
}

/// Without `routes`, the columns are the machines.
pub fn read_matrices<'a>(
    text: &'a str,
    duration_rows: &[Row<'a>],
    mut routes: Option<&mut NumberRows<'a>>,
    jobs: &Count,
    machines: Count,
) -> Parsed<RawModel<'a>> {
    let mut operations = Operations::new(text, machines)?;
    if let Some(row) = duration_rows.iter().find(|row| row.count() != machines.value) {
        let message = format!("a row of Taillard's layout has a duration for each of the {machines}");
        return Err(ParseError::new(row.span(), message));
    }
    for (index, mut durations) in duration_rows.iter().copied().enumerate() {
        let mut route = routes.as_mut().map(|rows| rows.row_of(jobs, index)).transpose()?;
        operations.begin_job(durations.span())?;
        for value in 1..=machines.value as i64 {
            let duration = durations.number("a duration")?;
            operations.begin_operation(duration.span)?;
            let machine =
                route.as_mut().map_or(Ok(Number { value, ..duration }), |row| row.number("a machine"))?;
            operations.add_mode(machine, duration)?;
        }
        route.map_or(Ok(()), |mut row| row.end())?;
    }
    Ok(RawModel { is_unusual: false, ..operations.finish(1)? })
}
