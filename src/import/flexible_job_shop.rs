//! Imports a flexible job shop in the format of Brandimarte (1993).
//!
//! After the numbers of jobs and machines, a job is its number of operations, and for each the number of its
//! machines and then a machine and a duration for each of those.

use super::importer::{Importer, Recognition};
use super::number_rows::{NumberRows, require_within};
use super::operations::Operations;
use super::raw_model::RawModel;
use crate::model::MAX_TASKS;
use crate::options::{InputFormat, Settings};
use crate::text::{Parsed, Scanner};

pub const IMPORTER: Importer = Importer {
    format: InputFormat::FlexibleJobShop,
    description: "a flexible job shop",
    recognition: Recognition::ByReading,
    read,
};

fn read<'a>(scanner: &mut Scanner<'a>, _: &Settings) -> Parsed<RawModel<'a>> {
    let mut rows = NumberRows::new(scanner.text());
    let mut header = rows.header("the numbers of jobs and machines")?;
    let (jobs, machines) = (header.count_of("jobs")?, header.count_of("machines")?);
    // The mean number of machines for an operation, which some files leave out.
    header.next();
    header.end()?;
    let (mut operations, mut is_wrapped) = (Operations::new(scanner.text(), machines)?, false);
    for index in 0..jobs.value {
        rows.begin_item(&jobs, index)?;
        let steps = rows.number("the job's number of operations")?;
        operations.begin_job(steps.span)?;
        for _ in 0..require_within(steps, 1, MAX_TASKS.max, "a number of operations")? {
            is_wrapped |= rows.is_row_done();
            let choices = rows.number("the operation's number of machines")?;
            operations.begin_operation(choices.span)?;
            for _ in 0..require_within(choices, 1, machines.value, "a number of machines")? {
                operations.add_mode(rows.number("a machine")?, rows.number("the operation's duration")?)?;
            }
        }
        rows.end_item()?;
    }
    rows.finish(scanner, &jobs)?;
    Ok(RawModel { is_unusual: is_wrapped, ..operations.finish(1)? })
}
