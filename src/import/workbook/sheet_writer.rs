//! Writes the cells of sheets as CSV. They come row by row, and from left to right.

use std::collections::{BTreeMap, BTreeSet};

use calamine::Dimensions;

use super::layout::{Layout, contains};
use super::{MAX_BYTES, Sheet, damaged, too_large};

#[derive(Default)]
pub struct SheetWriter {
    pub sheets: Vec<Sheet>,
    /// Of the sheet that is being written.
    pub layout: Layout,
    csv: String,
    /// The line ends in `csv`.
    lines: u32,
    hidden_lines: Vec<u32>,
    hidden_columns: BTreeSet<u32>,
    /// The row and the column of the last cell.
    place: (u32, u32),
    finished_bytes: u64,
    /// The last row of each cell that is merged with those below it.
    merged: BTreeMap<(u32, u32), u32>,
    /// By column: the text of the last such cell, and its last row.
    repeated: BTreeMap<u32, (String, u32)>,
}

impl SheetWriter {
    /// A cell that is merged down its column is repeated in each of its rows that holds anything else.
    pub fn merge_down(&mut self, regions: &[Dimensions]) {
        let in_one_column = regions.iter().filter(|region| region.start.1 == region.end.1);
        self.merged = in_one_column.map(|region| (region.start, region.end.0)).collect();
    }

    pub fn add(&mut self, (row, column): (u32, u32), text: String) -> Result<(), String> {
        if text.is_empty() {
            return Ok(());
        } else if !self.csv.is_empty() && (row, column) <= self.place {
            return Err(damaged("its cells are out of order"));
        }
        if row > self.place.0 {
            self.write_repeated(self.place.0, u32::MAX)?;
        }
        self.write_repeated(row, column)?;
        self.write((row, column), &text)?;
        self.repeated.extend(self.merged.get(&(row, column)).map(|&last_row| (column, (text, last_row))));
        Ok(())
    }

    /// Those of the row that lie after the last cell and before the column `end`.
    fn write_repeated(&mut self, row: u32, end: u32) -> Result<(), String> {
        let first = if row > self.place.0 { 0 } else { self.place.1.saturating_add(1).min(end) };
        let columns: Vec<u32> = self.repeated.range(first..end).map(|(&column, _)| column).collect();
        for column in columns {
            if let Some(cell) = self.repeated.remove(&column).filter(|&(_, last_row)| row <= last_row) {
                self.write((row, column), &cell.0)?;
                self.repeated.insert(column, cell);
            }
        }
        Ok(())
    }

    fn write(&mut self, (row, column): (u32, u32), text: &str) -> Result<(), String> {
        let (new_rows, first) =
            (u64::from(row - self.place.0), if row > self.place.0 { 0 } else { self.place.1 });
        if self.finished_bytes + self.csv.len() as u64 + 2 * new_rows + u64::from(column) + text.len() as u64
            > MAX_BYTES
        {
            return Err(too_large());
        }
        self.lines += new_rows as u32;
        if (new_rows > 0 || self.csv.is_empty()) && contains(&self.layout.hidden_rows, row) {
            self.hidden_lines.push(self.lines + 1);
        }
        self.lines += text.matches('\n').count() as u32;
        self.hidden_columns.extend(contains(&self.layout.hidden_columns, column).then_some(column));
        // An empty row keeps a comma, so that it counts where dependencies are row numbers.
        (0..new_rows)
            .for_each(|skipped| self.csv += if skipped > 0 || self.csv.is_empty() { ",\n" } else { "\n" });
        self.csv.extend((first..column).map(|_| ','));
        match text.contains([',', '"', '\n', '\r', ';', '\t', '|']) || text.starts_with(' ') {
            true => self.csv += &format!("\"{}\"", text.replace('"', "\"\"")),
            false => self.csv += text,
        }
        self.place = (row, column);
        Ok(())
    }

    pub fn finish(&mut self, name: String) -> Result<(), String> {
        self.write_repeated(self.place.0, u32::MAX)?;
        self.repeated.clear();
        let csv = std::mem::take(&mut self.csv);
        (self.place, self.finished_bytes) = ((0, 0), self.finished_bytes + csv.len() as u64);
        let hidden_columns = std::mem::take(&mut self.hidden_columns).into_iter().collect();
        let hidden_lines = std::mem::take(&mut self.hidden_lines);
        self.lines = 0;
        self.sheets.extend((!csv.is_empty()).then(|| Sheet {
            name,
            csv: csv + "\n",
            hidden_lines,
            hidden_columns,
        }));
        Ok(())
    }
}
