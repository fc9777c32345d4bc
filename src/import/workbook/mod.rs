//! Turns the sheets of an `.xlsx` or `.ods` workbook into CSV, with the `calamine` crate.
//!
//! The page loads this as a wasm module of its own, from `tools/readers`, so it uses nothing else of this crate.

mod layout;
mod own_workbook;
mod sheet_writer;

use std::collections::BTreeMap;
use std::io::{Cursor, Read};

use calamine::{Data, DataRef, Ods, Reader, SheetVisible, Style, Xlsx};
use sheet_writer::SheetWriter;

/// What a workbook may inflate to, and what its sheets may take as CSV.
const MAX_BYTES: u64 = 256 << 20;
/// The cells of an `.ods` workbook, up to the last filled row and column of each sheet.
const MAX_CELLS: u64 = 20_000_000;
const SECONDS_PER_DAY: f64 = 86_400.0;

#[derive(Default)]
pub struct Sheet {
    pub name: String,
    /// With the hidden cells.
    pub csv: String,
    /// The lines, from 1, on which the hidden rows that hold anything start.
    pub hidden_lines: Vec<u32>,
    /// The hidden columns that hold anything, from 0 and rising.
    pub hidden_columns: Vec<u32>,
}

/// Whether the bytes start like a ZIP archive, which both formats are.
pub fn is_archive(bytes: &[u8]) -> bool {
    bytes.starts_with(b"PK\x03\x04")
}

/// The sheets that are not hidden and hold anything, or why there are none.
pub fn sheets(bytes: &[u8]) -> Result<Vec<Sheet>, String> {
    let is_ods = check_size(bytes)?;
    let (mut writer, mut layouts) = (SheetWriter::default(), layout::of_sheets(bytes, is_ods)?);
    if is_ods {
        let mut workbook = Ods::new(Cursor::new(bytes)).map_err(damaged)?;
        for name in shown(workbook.sheets_metadata()) {
            writer.layout = layouts.remove(&name).unwrap_or_default();
            let range = workbook.worksheet_range(&name).map_err(damaged)?;
            let (top, left) = range.start().unwrap_or_default();
            for (row, column, value) in range.used_cells() {
                writer.add((top + row as u32, left + column as u32), text_of(value))?;
            }
            writer.finish(name)?;
        }
    } else {
        let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
        for name in shown(workbook.sheets_metadata()) {
            writer.layout = layouts.remove(&name).unwrap_or_default();
            writer.merge_down(&workbook.merge_cells_by_sheet_name(&name).unwrap_or_default());
            let mut formulas = uncalculated(&mut workbook, &name)?;
            // A sheet that holds only a chart has no cells.
            let Ok(mut cells) = workbook.worksheet_cells_reader(&name) else { continue };
            while let Some((cell, style)) = cells.next_cell_with_style_id().map_err(damaged)? {
                let (place, value) = (cell.get_position(), cell.get_value().clone().into());
                let level = writer.layout.levels.get(&place.0).map_or(0, |&level| level as usize);
                let text = formulas
                    .remove(&place)
                    .unwrap_or_else(|| styled_text(&value, cells.styles().get(style), level));
                writer.add(place, text)?;
            }
            writer.finish(name)?;
        }
    }
    if writer.sheets.is_empty() {
        Err("this workbook has no filled cell".into())
    } else {
        Ok(own_workbook::join(writer.sheets))
    }
}

/// The formulas that were saved without a value, as a script saves them. They must not pass for empty cells.
fn uncalculated(
    workbook: &mut Xlsx<Cursor<&[u8]>>,
    sheet: &str,
) -> Result<BTreeMap<(u32, u32), String>, String> {
    let mut formulas = BTreeMap::new();
    let Ok(mut cells) = workbook.worksheet_cells_reader(sheet) else { return Ok(formulas) };
    while let Some(cell) = cells.next_cell_with_formula().map_err(damaged)? {
        let formula = cell.formula.filter(|_| cell.value == DataRef::Empty);
        formulas.extend(formula.map(|formula| (cell.pos, format!("={formula}"))));
    }
    Ok(formulas)
}

fn shown(sheets: &[calamine::Sheet]) -> Vec<String> {
    sheets
        .iter()
        .filter(|sheet| sheet.visible == SheetVisible::Visible)
        .map(|sheet| sheet.name.clone())
        .collect()
}

fn damaged(cause: impl std::fmt::Display) -> String {
    format!("this workbook is cut short or damaged ({cause})")
}

fn too_large() -> String {
    format!(
        "this workbook inflates beyond the limit of {} MiB; save the sheet of tasks alone, as CSV",
        MAX_BYTES >> 20
    )
}

/// Inflates the XML in the archive once, since the sizes that it declares may be false. Returns whether it is `.ods`.
fn check_size(bytes: &[u8]) -> Result<bool, String> {
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    let [is_ods, is_xlsx] =
        ["content.xml", "xl/workbook.xml"].map(|name| archive.index_for_name(name).is_some());
    if !is_ods && !is_xlsx {
        return Err("this archive is no .xlsx or .ods workbook; unpack it, or save the sheet as CSV".into());
    } else if archive.decompressed_size().is_some_and(|size| size > MAX_BYTES.into()) {
        return Err(too_large());
    }
    let (mut left, mut content) = (MAX_BYTES, Vec::new());
    for index in 0..archive.len() {
        content.clear();
        let read = archive
            .by_index(index)
            .map_err(damaged)?
            .take(left + 1)
            .read_to_end(&mut content)
            .map_err(damaged)?;
        left = left.checked_sub(read as u64).ok_or_else(too_large)?;
        let xml =
            String::from_utf8_lossy(if is_ods { &content } else { &content[..content.len().min(4096)] });
        // The reader reserves room for as many strings as are declared.
        if number_after(&xml, "uniqueCount=") > (read as u64).max(MAX_CELLS)
            || is_ods && repeats_too_much(&xml)
        {
            return Err(too_large());
        }
    }
    Ok(is_ods)
}

/// The number in the quotes after a mark; 0 if there is none.
fn number_after(xml: &str, mark: &str) -> u64 {
    let digits = xml.split_once(mark).and_then(|(_, rest)| rest.get(1..)?.split(['"', '\'']).next());
    digits.map_or(0, |digits| digits.parse().unwrap_or(u64::MAX))
}

/// OpenDocument writes a count for rows and cells that repeat, and the reader makes a copy of each.
fn repeats_too_much(xml: &str) -> bool {
    let repeats = |element: &str, mark: &str| {
        number_after(element.split('>').next().unwrap_or_default(), mark).max(1) as f64
    };
    let (mut cells, mut bytes) = (0.0, 0.0);
    for sheet in xml.split("<table:table ") {
        let (mut rows, mut height, mut width) = (0.0, 0.0, 0.0_f64);
        for row in sheet.split("<table:table-row").skip(1) {
            let (copies, mut columns) = (repeats(row, "rows-repeated="), 0.0);
            rows += copies;
            for cell in row.split("<table:").skip(1) {
                let count = repeats(cell, "columns-repeated=");
                columns += count;
                if cell.contains("office:value") || cell.contains("<text:") {
                    let spaces: f64 =
                        cell.split("<text:s ").skip(1).map(|space| repeats(space, "text:c=")).sum();
                    (height, width, bytes) =
                        (rows, width.max(columns), bytes + copies * count * (cell.len() as f64 + spaces));
                }
            }
        }
        cells += height * width;
    }
    cells > MAX_CELLS as f64 || bytes > MAX_BYTES as f64
}

/// A text gets two spaces for each level of its indent or else of its row's `group`, which may mark an outline. A number gets the word that its
/// format puts after it, as `0 "days"` does.
fn styled_text(value: &Data, style: Option<&Style>, group: usize) -> String {
    let text = text_of(value);
    let indent = style.and_then(|style| style.alignment.as_ref()?.indent).unwrap_or(0);
    let code = style.and_then(|style| style.number_format.as_ref()).map_or("", |format| &format.format_code);
    let word =
        code.strip_suffix('"').and_then(|code| code.split_once('"')).map_or("", |(_, word)| word.trim());
    match value {
        Data::String(_) if !text.is_empty() => {
            "  ".repeat(if indent > 0 { indent.into() } else { group }) + &text
        }
        Data::Float(_) | Data::Int(_) if !word.is_empty() && word.chars().all(char::is_alphabetic) => {
            format!("{text} {word}")
        }
        _ => text,
    }
}

fn text_of(value: &Data) -> String {
    match value {
        // Nine decimals drop the error of binary fractions.
        Data::Float(number) => format!("{number:.9}").trim_end_matches('0').trim_end_matches('.').into(),
        Data::DateTime(time) if time.is_duration() || time.as_f64() < 1.0 => {
            let seconds = (time.as_f64() * SECONDS_PER_DAY).round() as i64;
            format!("{}:{:02}:{:02}", seconds / 3600, seconds / 60 % 60, seconds % 60)
        }
        Data::DateTime(time) => match time.to_ymd_hms_milli() {
            (year, month, day, 0, 0, 0, _) => format!("{year:04}-{month:02}-{day:02}"),
            (year, month, day, hour, minute, second, _) => {
                format!("{year:04}-{month:02}-{day:02} {hour:02}:{minute:02}:{second:02}")
            }
        },
        other => other.to_string(),
    }
}
