//! Recognises a table with a column for each task, as textbooks print them.

use super::headers::meaning;
use super::roles::Role;
use crate::import::duration::is_duration;
use crate::import::unsupported::refusal;
use crate::text::ParseError;
use crate::text::csv_reader::{DELIMITERS, Record, Records};

/// The refusal, if the first column has the headers of a row of tasks and of a row of their durations.
pub fn refuse_transposed(text: &str) -> Option<ParseError> {
    let has_header = |row: Record<'_, '_>, role: Role| {
        let header = row.filled_cells().next().and_then(|(_, cell)| meaning(&cell.text));
        header.is_some_and(|header| header.role == role)
    };
    DELIMITERS.into_iter().find_map(|delimiter| {
        let sample = Records::sample(text, delimiter);
        let tasks = sample.rows().find(|&row| has_header(row, Role::Name))?;
        let durations = sample.rows().find(|&row| has_header(row, Role::Duration))?;
        let count = durations.filled_cells().skip(1).filter(|(_, cell)| is_duration(&cell.text)).count();
        let is_header = tasks.filled_cells().any(|(_, cell)| cell.text.len() > 1 && meaning(&cell.text).is_some_and(|own| own.role == Role::Duration));
        (!is_header && count > 1 && count + 1 == tasks.filled_cells().count()).then(|| {
            refusal(
                tasks.span(),
                "a table with a column for each task, which is not read; transpose it, so that each task has a row \
                (in a spreadsheet: Paste Special > Transpose)",
            )
        })
    })
}
