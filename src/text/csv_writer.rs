//! Writes CSV in which users' text stays text, even when a spreadsheet opens it.

use std::borrow::Cow;

/// First characters that make a spreadsheet run a cell as a formula.
const FORMULA_STARTS: [char; 6] = ['=', '+', '-', '@', '\t', '\r'];
/// A spreadsheet may split a line at these and not at commas. Quotes around a cell then no longer hold it together.
const OTHER_DELIMITERS: [char; 2] = [';', '\t'];

pub fn csv_text<const N: usize>(header: [&str; N], rows: impl Iterator<Item = [String; N]>) -> String {
    csv_of_lists(&header, &mut rows.map(Vec::from))
}

/// Each row is as long as the header.
pub fn csv_of_lists(header: &[&str], rows: &mut dyn Iterator<Item = Vec<String>>) -> String {
    let mut text = String::new();
    push_row(&mut text, header);
    rows.for_each(|row| push_row(&mut text, &Vec::from_iter(row.iter().map(String::as_str))));
    text
}

/// Adds a line of RFC 4180. The csv crate's writer would make the wasm module 17 KB larger, gzipped.
pub fn push_row(text: &mut String, cells: &[&str]) {
    for (index, cell) in cells.iter().enumerate() {
        text.push_str(if index > 0 { "," } else { "" });
        if cell.bytes().any(|byte| matches!(byte, b',' | b'"' | b'\r' | b'\n')) || matches!(cells, [""]) {
            text.extend(["\"", &cell.replace('"', "\"\""), "\""]);
        } else {
            text.push_str(cell);
        }
    }
    text.push('\n');
}

/// Puts an apostrophe wherever a spreadsheet could start a cell and find a formula. [`unguard_formula`] undoes it.
pub fn guard_formula(text: &str) -> String {
    let mut guarded = String::with_capacity(text.len());
    for (index, part) in text.split_inclusive(OTHER_DELIMITERS).enumerate() {
        if needs_guard(part, index) {
            guarded.push('\'');
        }
        guarded.push_str(part);
    }
    guarded
}

pub fn unguard_formula(cell: &str) -> Cow<'_, str> {
    if !cell.contains('\'') {
        return cell.into();
    }
    let parts = cell.split_inclusive(OTHER_DELIMITERS).enumerate();
    parts
        .map(|(index, part)| part.strip_prefix('\'').filter(|rest| needs_guard(rest, index)).unwrap_or(part))
        .collect()
}

/// Whether the part of a text with this index, between `OTHER_DELIMITERS`, could be read as a formula.
///
/// A part that only looks guarded is guarded too, so that the guard can be told from it. After a delimiter,
/// a spreadsheet takes quotes for its own and drops them.
fn needs_guard(part: &str, index: usize) -> bool {
    part.trim_start_matches(|c| c == '\'' || c == ' ' || (c == '"' && index > 0)).starts_with(FORMULA_STARTS)
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::{csv_text, guard_formula, push_row, unguard_formula};

    proptest! {
        #[test]
        fn a_row_is_written_as_the_csv_crate_does(cells in prop::collection::vec("[é#,;\"\r\n ]{0,3}", 1..4)) {
            let (mut text, mut writer) = (String::new(), csv::Writer::from_writer(Vec::new()));
            push_row(&mut text, &Vec::from_iter(cells.iter().map(String::as_str)));
            writer.write_record(&cells).unwrap();
            prop_assert_eq!(text.into_bytes(), writer.into_inner().unwrap());
        }

        #[test]
        fn no_cell_is_a_formula_at_any_delimiter_and_the_guard_comes_off(name in "[a=@;,\t\"' -]{0,8}") {
            let guarded = guard_formula(&name);
            prop_assert_eq!(unguard_formula(&guarded), &*name);
            let text = csv_text(["a", "b"], std::iter::once([guarded.clone(), guarded]));
            for delimiter in *b",;\t" {
                let mut reader = csv::ReaderBuilder::new().delimiter(delimiter).flexible(true).from_reader(text.as_bytes());
                for cell in reader.records().next().unwrap().unwrap().iter() {
                    prop_assert!(!cell.trim_start_matches(' ').starts_with(['=', '@', '-']), "{cell:?} in {text:?}");
                }
            }
        }
    }
}
