//! Writes a schedule or its graph in the formats of other programs. It knows views and levelled plans, and no problem.

mod csv_tables;
mod dot;
pub mod levelled;
mod trace;
#[cfg(feature = "cli")]
pub mod writers;

use serde::Deserialize;

use crate::view::{Graph, Timeline};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub enum ExportFormat {
    /// The schedule, safe to open in a spreadsheet.
    Csv,
    /// The graph, for Graphviz.
    Dot,
    /// The schedule as Chrome trace JSON, for Perfetto.
    Trace,
    /// The tasks as a table that `plan` reads.
    Tasks,
}

pub fn export(format: ExportFormat, graph: &Graph, timeline: &Timeline) -> String {
    match format {
        ExportFormat::Csv => csv_tables::schedule(graph, timeline),
        ExportFormat::Dot => dot::write(graph),
        ExportFormat::Trace => trace::write(graph, timeline),
        ExportFormat::Tasks => csv_tables::tasks(graph),
    }
}
