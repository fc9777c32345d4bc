//! Reads CSV into rows of cells that know their places in the text. The `csv-core` crate finds the cells.

use std::borrow::Cow;

use csv_core::{ReadFieldResult, ReaderBuilder, Terminator};

use super::limit::Limit;
use super::parse_error::{ParseError, Parsed, Span};

/// In the order that they are tried.
pub const DELIMITERS: [u8; 4] = *b"\t;|,";
pub const MAX_ROWS: usize = 20_000_000;
/// Empty cells at the end of a row are not kept, and do not count.
const MAX_CELLS: usize = 100_000_000;
/// The size of the sample at the top of a text, from which its delimiter and its columns are detected.
const SAMPLE_BYTES: usize = 1 << 16;
const SAMPLE_ROWS: usize = 40;
/// So many lines of comments at the top do not count among those.
const MAX_SAMPLED_COMMENTS: usize = 500;

#[derive(Clone)]
pub struct Cell<'a> {
    /// Without its quotes and the space around it.
    pub text: Cow<'a, str>,
    /// With its quotes.
    pub span: Span,
}

/// A cell as it is stored. It is packed into 9 bytes, since a text can have a cell for every byte.
#[derive(Clone, Copy)]
#[repr(C, packed)]
struct Field {
    start: u32,
    end: u32,
    /// Whether one pair of quotes encloses all of it. In `"a b" "c d"` the quotes are part of the text.
    is_quoted: bool,
}

impl Field {
    /// Its text, with each quote in a quoted cell still doubled.
    #[inline]
    fn content(self, text: &str) -> &str {
        let quote = usize::from(self.is_quoted);
        text[self.start as usize + quote..self.end as usize - quote].trim_ascii()
    }

    #[inline]
    fn cell(self, text: &str) -> Cell<'_> {
        let content = self.content(text);
        let has_escapes = self.is_quoted && content.contains('"');
        Cell {
            text: if has_escapes { content.replace("\"\"", "\"").into() } else { content.into() },
            span: Span::new(self.start as usize, self.end as usize),
        }
    }
}

/// One row, without the empty cells at its end. It has at least one cell.
#[derive(Clone, Copy)]
pub struct Record<'r, 'a> {
    text: &'a str,
    fields: &'r [Field],
}

impl<'r, 'a> Record<'r, 'a> {
    pub fn len(self) -> usize {
        self.fields.len()
    }

    #[inline]
    pub fn get(self, column: usize) -> Option<Cell<'a>> {
        self.fields.get(column).map(|field| field.cell(self.text))
    }

    /// The text in a column, which is empty past the end of the row.
    #[inline]
    pub fn text(self, column: usize) -> Cow<'a, str> {
        self.get(column).map(|cell| cell.text).unwrap_or_default()
    }

    pub fn cells(self) -> impl Iterator<Item = Cell<'a>> + use<'r, 'a> {
        self.fields.iter().map(|field| field.cell(self.text))
    }

    /// The cells that are not empty, each with its column.
    pub fn filled_cells(self) -> impl Iterator<Item = (usize, Cell<'a>)> + use<'r, 'a> {
        self.cells().enumerate().filter(|(_, cell)| !cell.text.is_empty())
    }

    /// From the start of the first cell that is not empty to the end of the last.
    pub fn span(self) -> Span {
        self.span_from(0)
    }

    /// Like `span`, for the cells from `column` on.
    pub fn span_from(self, column: usize) -> Span {
        let end = self.fields.last().map_or(0, |field| field.end as usize);
        let first = self.fields.iter().skip(column).find(|field| !field.content(self.text).is_empty());
        Span::new(first.map_or(end, |field| field.start as usize), end)
    }
}

/// The rows of a text that hold anything, up to the first error.
pub struct Records<'a> {
    text: &'a str,
    fields: Vec<Field>,
    /// Where in `fields` each row starts, and then where the last one ends.
    row_starts: Vec<u32>,
    /// What stopped the reading: a quote that is never closed, or a limit.
    pub error: Option<ParseError>,
}

impl<'a> Records<'a> {
    /// `text` is normalized, so its lines end with `\n`.
    pub fn read(text: &'a str, delimiter: u8, max_rows: usize) -> Self {
        Self::read_from(text, 0, delimiter, max_rows)
    }

    /// The rows from the offset `start` on.
    pub fn read_from(text: &'a str, start: usize, delimiter: u8, max_rows: usize) -> Self {
        Self::read_within(text, start, delimiter, max_rows, MAX_CELLS)
    }

    /// The first rows of a text.
    pub fn sample(text: &'a str, delimiter: u8) -> Self {
        let blank = text.len() - text.trim_ascii_start().len();
        let end = (0..=text.len().min(blank + SAMPLE_BYTES)).rev().find(|&at| text.is_char_boundary(at));
        let text = &text[..end.unwrap_or(0)];
        let comments = text
            .lines()
            .take(MAX_SAMPLED_COMMENTS)
            .take_while(|line| line.is_empty() || line.starts_with('#'));
        Self::read_within(text, 0, delimiter, SAMPLE_ROWS + comments.count(), 2 * SAMPLE_BYTES)
    }

    pub fn rows(&self) -> impl ExactSizeIterator<Item = Record<'_, 'a>> {
        let fields = |ends: &[u32]| &self.fields[ends[0] as usize..ends[1] as usize];
        self.row_starts.windows(2).map(move |ends| Record { text: self.text, fields: fields(ends) })
    }

    fn read_within(text: &'a str, start: usize, delimiter: u8, max_rows: usize, max_cells: usize) -> Self {
        let mut records = Self { text, fields: Vec::new(), row_starts: vec![0], error: None };
        let limits = (Limit { max: max_rows, what: "rows" }, Limit { max: max_cells, what: "cells" });
        records.error =
            records.fill(FieldReader { offset: start, ..FieldReader::new(text, delimiter) }, limits).err();
        records
    }

    fn fill(&mut self, mut reader: FieldReader<'_>, (rows, cells): (Limit, Limit)) -> Parsed<()> {
        while reader.skip_blank_lines() {
            let (row_start, row_offset) = (self.fields.len(), reader.offset);
            let (mut count, mut filled_end) = (row_start, row_start);
            loop {
                let (field, ends_row) = reader.next_field()?;
                count += 1;
                if !field.content(self.text).is_empty() {
                    cells.check(count, Span::new(field.start as usize, field.end as usize))?;
                    filled_end = count;
                }
                if count <= cells.max {
                    self.fields.push(field);
                }
                if ends_row {
                    break;
                }
            }
            self.fields.truncate(filled_end);
            if filled_end > row_start {
                rows.check(self.row_starts.len(), Span::new(row_offset, reader.offset))?;
                self.row_starts.push(filled_end as u32);
            }
        }
        Ok(())
    }
}

/// Feeds a text to `csv-core` a field at a time, which gives the place of each.
struct FieldReader<'a> {
    text: &'a [u8],
    offset: usize,
    csv: csv_core::Reader,
    /// Where `csv-core` writes a field without its quotes, a piece at a time.
    unquoted: [u8; 256],
}

impl<'a> FieldReader<'a> {
    fn new(text: &'a str, delimiter: u8) -> Self {
        let csv = ReaderBuilder::new().delimiter(delimiter).terminator(Terminator::Any(b'\n')).build();
        Self { text: text.as_bytes(), offset: 0, csv, unquoted: [0; 256] }
    }

    /// Returns whether any text is left.
    fn skip_blank_lines(&mut self) -> bool {
        self.offset += self.text[self.offset..].iter().take_while(|byte| b" \n".contains(byte)).count();
        self.offset < self.text.len()
    }

    /// The next field, and whether it is the last of its row.
    #[inline]
    fn next_field(&mut self) -> Parsed<(Field, bool)> {
        // People write `a, "b, c"`, but CSV knows an opening quote only as a field's first character.
        self.offset += self.text[self.offset..].iter().take_while(|&&byte| byte == b' ').count();
        let start = self.offset;
        let has_opening_quote = self.text.get(start) == Some(&b'"');
        // The length of what was read, if it were written again in quotes.
        let mut requoted_length = 2;
        loop {
            // A line end after the text ends the last field, unless that is still inside its quotes.
            let is_at_end = self.offset == self.text.len();
            let input = if is_at_end { b"\n" } else { &self.text[self.offset..] };
            let (result, read, written) = self.csv.read_field(input, &mut self.unquoted);
            let separator = self.offset + read - 1;
            self.offset = self.text.len().min(self.offset + read);
            if has_opening_quote {
                requoted_length += written + self.unquoted[..written].iter().filter(|&&b| b == b'"').count();
            }
            if let ReadFieldResult::Field { record_end } = result {
                let raw = self.text[start..separator].trim_ascii_end();
                let is_quoted =
                    has_opening_quote && raw.ends_with(b"\"") && requoted_length == separator - start;
                return Ok((
                    Field { start: start as u32, end: (start + raw.len()) as u32, is_quoted },
                    record_end,
                ));
            }
            if is_at_end {
                return Err(ParseError::new(Span::new(start, start + 1), "this quote is never closed"));
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::Records;

    fn texts(records: &Records<'_>) -> Vec<Vec<String>> {
        records.rows().map(|row| row.cells().map(|cell| cell.text.into()).collect()).collect()
    }

    #[test]
    fn a_cell_has_its_text_and_its_place() {
        let text = " \n a , \"b,\"\"c\"\"\" ,,\"d\" \"e\",\"f\"g,,\n,,\n\"h\ni\"";
        let records = Records::read(text, b',', 9);
        assert_eq!(texts(&records), [vec!["a", "b,\"c\"", "", "\"d\" \"e\"", "\"f\"g"], vec!["h\ni"]]);
        let span = records.rows().next().unwrap().get(1).unwrap().span;
        assert_eq!(&text[span.start..span.end], "\"b,\"\"c\"\"\"");
    }

    #[test]
    fn reading_stops_at_a_limit_but_empty_cells_at_the_end_of_a_row_do_not_count() {
        for (text, rows, error_at) in
            [("a,,,,,,\nb,c,,,,", 2, None), ("a\nb,,c", 1, Some(5)), ("a\nb\nc", 2, Some(4))]
        {
            let records = Records::read_within(text, 0, b',', 2, 3);
            assert_eq!(records.rows().len(), rows, "{text}");
            assert_eq!(records.error.map(|error| error.span.start), error_at, "{text}");
        }
    }

    proptest! {
        #[test]
        fn what_the_csv_crate_writes_reads_back(
            rows in prop::collection::vec(prop::collection::vec("[aé\",]([a\",\n ]{0,300}[a\"])?", 2), 1..4),
        ) {
            let mut writer = csv::Writer::from_writer(Vec::new());
            rows.iter().for_each(|row| writer.write_record(row).unwrap());
            let text = String::from_utf8(writer.into_inner().unwrap()).unwrap();
            prop_assert_eq!(texts(&Records::read(&text, b',', 9)), rows);
        }
    }
}
