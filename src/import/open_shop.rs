//! Imports an open shop (Taillard, 1993): a job's operations come in any order, but only one at a time.
//!
//! It has the two matrices of Taillard's job shops, or only the first, with a column for each machine.

use super::importer::{Importer, Recognition};
use super::job_shop::{Titles, read_matrices};
use super::number_rows::NumberRows;
use super::raw_model::{RawDemand, RawModel};
use crate::graph::Id;
use crate::model::ResourceId;
use crate::options::{InputFormat, Settings};
use crate::text::{ParseError, Parsed, Row, Scanner};

pub const IMPORTER: Importer = Importer {
    format: InputFormat::OpenShop,
    description: "an open shop",
    recognition: Recognition::ByReading,
    read,
};

fn read<'a>(scanner: &mut Scanner<'a>, options: &Settings) -> Parsed<RawModel<'a>> {
    let (text, mut rows) = (scanner.text(), NumberRows::new(scanner.text()));
    let (_, jobs, machines) = super::job_shop::read_counts(&mut rows)?;
    rows.skip_titles();
    if rows.peek().is_none_or(|row| row.count() != machines.value) {
        return Err(ParseError::expected(jobs.span, "the counts of a matrix with a row for each job"));
    }
    let times = (0..jobs.value).map(|index| rows.row_of(&jobs, index)).collect::<Parsed<Vec<Row<'a>>>>()?;
    rows.skip_titles();
    let (has_routes, titles) = (rows.peek().is_some(), Titles::of(text));
    let mut raw = read_matrices(text, &times, has_routes.then_some(&mut rows), &jobs, machines)?;
    rows.finish(scanner, &jobs)?;
    // A matrix alone may be a flow shop too, and the registry asks.
    let is_unclear = !has_routes && titles != Titles::OpenShop && options.input_format.is_none();
    if is_unclear && jobs.value.min(machines.value) < 2 {
        return Err(ParseError::expected(jobs.span, "a matrix of two or more jobs and machines"));
    }
    raw.dependencies.clear();
    for (task, job) in raw.group_members.clone() {
        let span = raw.tasks[task.index()].span;
        let resource = ResourceId(raw.resources.intern(&raw.groups.names[job as usize], span)?);
        raw.demands.push(RawDemand { task, way: None, resource, amount: 1, span });
    }
    Ok(RawModel { is_unusual: is_unclear || matches!(titles, Titles::JobShop | Titles::FlowShop), ..raw })
}
