//! Chooses the sheet of a workbook that holds the plan, and leaves out its hidden cells.

use super::{Error, Session};
use crate::import::{self, names_links, preview};
use crate::problems::{Problem, Settings};

/// The index of the first sheet of tasks that has dependencies, or else of the first sheet of tasks. `None` if the
/// tasks and their dependencies seem to be on different sheets, so that the user must choose.
pub fn likeliest_sheet(sheets: &[&str], settings: &Settings) -> Option<usize> {
    let holds_tasks = |csv: &str| {
        Session::open(Problem::Plan, csv, settings).err().is_none_or(|error| !error.choices().is_empty())
    };
    let has_links = |csv: &str| preview(csv, &settings.columns).is_some_and(|table| table.has_links);
    let has_times = |csv: &str| {
        preview(csv, &settings.columns).is_some_and(|table| {
            table.columns.iter().any(|own| matches!(own.role, "duration" | "start" | "optimistic"))
        })
    };
    if sheets.len() == 1 {
        return Some(0);
    }
    let linked = |is_timed: bool| {
        sheets.iter().position(|csv| has_links(csv) && has_times(csv) == is_timed && holds_tasks(csv))
    };
    linked(true).or_else(|| {
        let timed = sheets.iter().position(|csv| has_times(csv) && holds_tasks(csv));
        let is_apart = |at: usize| {
            (0..sheets.len())
                .any(|other| other != at && (has_links(sheets[other]) || names_links(sheets[other])))
        };
        match timed {
            Some(at) => (!is_apart(at)).then_some(at),
            None => linked(false).or_else(|| sheets.iter().position(|csv| holds_tasks(csv))).or(Some(0)),
        }
    })
}

/// The CSV of a sheet without its hidden cells, or a question about them.
pub fn visible_cells(
    csv: &str,
    hidden_lines: &[u32],
    hidden_columns: &[u32],
    settings: &Settings,
) -> Result<String, Error> {
    import::without_hidden(csv, hidden_lines, hidden_columns, settings)
        .map_err(|error| Error::asked(&error, csv, settings).without_place())
}
