//! Imports a flow shop (Taillard, 1993): every job visits the machines in the order of their numbers.
//!
//! After the numbers of jobs and machines, Taillard's layout has a row of durations for each machine. Unless the matrix
//! is square, it may have a row for each job. The pairs of a job shop are read only if the user names this format.

use super::importer::{Importer, Recognition};
use super::job_shop::{self, Titles, read_counts, read_matrices};
use super::number_rows::NumberRows;
use super::operations::Operations;
use super::raw_model::RawModel;
use crate::options::{InputFormat, Settings};
use crate::text::{Number, ParseError, Parsed, Row, Scanner};

pub const IMPORTER: Importer = Importer {
    format: InputFormat::FlowShop,
    description: "a flow shop",
    recognition: Recognition::ByReading,
    read,
};

fn read<'a>(scanner: &mut Scanner<'a>, options: &Settings) -> Parsed<RawModel<'a>> {
    let (text, mut rows) = (scanner.text(), NumberRows::new(scanner.text()));
    let (header, jobs, machines) = read_counts(&mut rows)?;
    rows.skip_titles();
    let (width, titles) = (rows.peek().map_or(0, |row| row.count()), Titles::of(text));
    let is_named = options.input_format.is_some() || titles == Titles::FlowShop;
    let is_matrix = [jobs.value, machines.value].contains(&width) && jobs.value.min(machines.value) > 1;
    if !(is_named || is_matrix && titles == Titles::Neither) {
        return Err(ParseError::expected(jobs.span, "the counts of a matrix with a row for each machine"));
    }
    let count = if width == jobs.value { &machines } else { &jobs };
    let matrix = (0..count.value).map(|index| rows.row_of(count, index)).collect::<Parsed<Vec<Row<'a>>>>();
    let has_pairs = width == 2 * machines.value
        && (width != jobs.value || rows.peek().is_some_and(|row| row.count() == width));
    if has_pairs {
        let unnamed = || Err(ParseError::expected(jobs.span, "the counts of a matrix of times"));
        return if options.input_format.is_some() {
            (job_shop::IMPORTER.read)(scanner, options)
        } else {
            unnamed()
        };
    }
    let mut matrix = matrix?;
    let raw = if width == jobs.value {
        let mut operations = Operations::new(text, machines)?;
        for job in 0..jobs.value {
            operations.begin_job(jobs.span)?;
            for (row, value) in matrix.iter_mut().zip(1..) {
                let duration = row.item(&jobs, job)?.number("a duration")?;
                operations.begin_operation(duration.span)?;
                operations.add_mode(Number { value, ..duration }, duration)?;
            }
        }
        matrix.iter_mut().try_for_each(|row| row.end_of(&jobs))?;
        operations.finish(1)?
    } else {
        read_matrices(text, &matrix, None, &jobs, machines)?
    };
    rows.finish(scanner, count)?;
    if !options.same_order && !options.no_wait {
        let row = if width == jobs.value { "machine" } else { "job" };
        let message = format!(
            "read as a flow shop with a row for each {row}, in which jobs may overtake each other; published results \
            mostly have the same order on all machines, which is an option"
        );
        scanner.notice(header.span(), message);
    }
    // A row for each job may be an open shop too, and the registry asks.
    Ok(RawModel { is_unusual: !is_named && width == machines.value, ..raw })
}
