//! Recognises the header of a schedule, which may have been pasted with an input.

use super::words::lowercase_words;
use crate::text::csv_reader::{DELIMITERS, Record, Records};

pub const HEADER: [&str; 4] = ["task", "machine", "start", "end"];
/// The words that open a header of each column. "lane" is what the CSV export calls a machine.
const SYNONYMS: [&str; 4] =
    ["task name job", "machine lane worker server processor", "start begin", "end finish stop"];

pub fn is_header(line: &str) -> bool {
    DELIMITERS.iter().any(|&delimiter| {
        Records::sample(line, delimiter).rows().next().is_some_and(|row| columns_of(row).is_some())
    })
}

/// Where the columns of `HEADER` are, if this row names them all.
pub fn columns_of(row: Record<'_, '_>) -> Option<[usize; 4]> {
    let exactly = |name: &str| row.cells().position(|cell| cell.text.eq_ignore_ascii_case(name));
    let opening = |name: &str| {
        row.cells().position(|cell| lowercase_words(&cell.text).first().is_some_and(|word| word == name))
    };
    let mut columns = [0; 4];
    for (index, column) in columns.iter_mut().enumerate() {
        *column = exactly(HEADER[index]).or_else(|| SYNONYMS[index].split(' ').find_map(opening))?;
    }
    Some(columns)
}
