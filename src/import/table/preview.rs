//! Shows how a table is read: its first rows, and the role of each column.

use serde::Serialize;

use super::columns::{Header, is_ruled_line};
use super::detect::{detect, widest_header};
use super::headers::meaning;
use super::preamble::table_start;
use super::roles::{Choices, Role, is_role_for_several, role_names};
use crate::text::csv_reader::Records;
use crate::text::diagnostic::brief;

const ROWS: usize = 4;
const MAX_COLUMNS: usize = 60;

#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Preview {
    pub columns: Vec<PreviewColumn>,
    /// Whether some column gives dependencies.
    #[serde(skip)]
    pub has_links: bool,
    /// The names of all roles.
    pub roles: Vec<&'static str>,
    /// Those that several columns may have.
    #[serde(rename = "sharedRoles")]
    pub shared_roles: Vec<&'static str>,
}

#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct PreviewColumn {
    pub title: String,
    /// What a choice calls it: its header, or its number where that is not unique.
    pub key: String,
    pub role: &'static str,
    pub cells: Vec<String>,
}

/// `None` if the text is no table. One whose columns are not understood still has a preview.
pub fn preview(text: &str, choices: &Choices) -> Option<Preview> {
    let text = &text[table_start(text)..];
    let columns = detect(text, choices).or_else(|| widest_header(text))?;
    let sample = Records::sample(text, columns.delimiter);
    let (.., mut rows) = columns.split(&sample);
    rows.retain(|&row| !is_ruled_line(row));
    rows.truncate(ROWS);
    let width = columns.width().min(MAX_COLUMNS);
    let column = |at: usize| PreviewColumn {
        title: brief(&columns.titles[at]).into(),
        key: columns.key(at),
        role: columns.role_of(at).unwrap_or(Role::Ignored).name(),
        cells: rows.iter().map(|row| brief(&row.text(at)).into()).collect(),
    };
    let has_links =
        columns.header == Header::Present && (columns.has_links() || columns.get(Role::From).is_some());
    let shared_roles = role_names().into_iter().filter(|name| is_role_for_several(name)).collect();
    Some(Preview { columns: (0..width).map(column).collect(), has_links, roles: role_names(), shared_roles })
}

/// Whether the first row of a sheet has a header of dependencies, even if the sheet is no table of tasks.
pub fn names_links(csv: &str) -> bool {
    let is_link = |title: &str| meaning(title).is_some_and(|own| own.role.lists_tasks());
    let sample = Records::sample(csv, b',');
    sample.rows().next().is_some_and(|row| row.filled_cells().any(|(_, cell)| is_link(&cell.text)))
}
