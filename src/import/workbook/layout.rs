//! Finds the hidden and the grouped rows and the hidden columns of each sheet, which `calamine` does not report.

use std::collections::BTreeMap;
use std::io::{BufReader, Cursor};
use std::ops::Range;

use quick_xml::events::{BytesStart, Event};

use super::damaged;

/// A row of fewer points, or a column of fewer characters, shows nothing.
const MIN_HEIGHT: f64 = 3.0;
const MIN_WIDTH: f64 = 0.5;
/// Excel's own limit.
const MAX_LEVEL: u32 = 7;

type Archive<'b> = zip::ZipArchive<Cursor<&'b [u8]>>;

/// They count from 0, and the ranges rise.
#[derive(Default)]
pub struct Layout {
    pub hidden_rows: Vec<Range<u32>>,
    pub hidden_columns: Vec<Range<u32>>,
    /// How deep each grouped row is.
    pub levels: BTreeMap<u32, u32>,
}

pub fn contains(ranges: &[Range<u32>], index: u32) -> bool {
    ranges.get(ranges.partition_point(|range| range.end <= index)).is_some_and(|range| range.contains(&index))
}

/// By the name of the sheet.
pub fn of_sheets(bytes: &[u8], is_ods: bool) -> Result<BTreeMap<String, Layout>, String> {
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    if is_ods { of_ods(&mut archive) } else { of_xlsx(&mut archive) }
}

fn of_xlsx(archive: &mut Archive<'_>) -> Result<BTreeMap<String, Layout>, String> {
    let (mut paths, mut sheets, mut all) = (BTreeMap::new(), Vec::new(), BTreeMap::new());
    for_each_element(archive, "xl/_rels/workbook.xml.rels", &mut |_, element| {
        paths.extend(attribute(element, "Id").zip(attribute(element, "Target")));
    })?;
    for_each_element(archive, "xl/workbook.xml", &mut |name, element| {
        sheets.extend(attribute(element, "name").zip(attribute(element, "id")).filter(|_| name == "sheet"));
    })?;
    for (sheet, path) in sheets.into_iter().filter_map(|(sheet, id)| Some((sheet, paths.get(&id)?))) {
        let (mut layout, mut row) = (Layout::default(), 0_u32);
        let path = format!("xl/{}", path.trim_start_matches('/').trim_start_matches("xl/"));
        for_each_element(archive, &path, &mut |name, element| {
            let is_hidden = |size: &str, least: f64| {
                attribute(element, "hidden").is_some_and(|flag| flag == "1" || flag == "true")
                    || attribute(element, size)
                        .is_some_and(|size| size.parse().is_ok_and(|size: f64| size < least))
            };
            if name == "row" {
                row = number(element, "r").unwrap_or(row.saturating_add(1));
                layout.hidden_rows.extend(is_hidden("ht", MIN_HEIGHT).then(|| row.saturating_sub(1)..row));
                layout.levels.extend(
                    number(element, "outlineLevel")
                        .map(|level| (row.saturating_sub(1), level.min(MAX_LEVEL))),
                );
            } else if name == "col" && is_hidden("width", MIN_WIDTH) {
                layout.hidden_columns.extend(
                    number(element, "min")
                        .zip(number(element, "max"))
                        .map(|(first, last)| first.saturating_sub(1)..last),
                );
            }
        })?;
        layout.hidden_columns.sort_by_key(|range| range.start);
        all.insert(sheet, layout);
    }
    Ok(all)
}

fn of_ods(archive: &mut Archive<'_>) -> Result<BTreeMap<String, Layout>, String> {
    let (mut all, mut rows, mut columns) = (Vec::<(String, Layout)>::new(), 0_u32, 0_u32);
    for_each_element(archive, "content.xml", &mut |name, element| {
        let (ranges, count, repeats) = match (name, all.last_mut()) {
            ("table", _) => {
                (rows, columns) = (0, 0);
                return all.push((attribute(element, "name").unwrap_or_default(), Layout::default()));
            }
            ("table-row", Some((_, layout))) => (&mut layout.hidden_rows, &mut rows, "number-rows-repeated"),
            ("table-column", Some((_, layout))) => {
                (&mut layout.hidden_columns, &mut columns, "number-columns-repeated")
            }
            _ => return,
        };
        let range = *count..count.saturating_add(number(element, repeats).unwrap_or(1));
        *count = range.end;
        ranges.extend(attribute(element, "visibility").is_some_and(|own| own != "visible").then_some(range));
    })?;
    Ok(all.into_iter().collect())
}

/// Names are without their prefixes.
fn for_each_element(
    archive: &mut Archive<'_>,
    path: &str,
    visit: &mut dyn FnMut(&str, &BytesStart<'_>),
) -> Result<(), String> {
    let path = archive
        .file_names()
        .flatten()
        .find(|name| name.eq_ignore_ascii_case(path))
        .map_or(path.into(), String::from);
    let mut reader = quick_xml::Reader::from_reader(BufReader::new(archive.by_name(&path).map_err(damaged)?));
    let mut buffer = Vec::new();
    loop {
        match reader.read_event_into(&mut buffer).map_err(damaged)? {
            Event::Start(element) | Event::Empty(element) => visit(element.local_name().as_ref(), &element),
            Event::Eof => return Ok(()),
            _ => {}
        }
        buffer.clear();
    }
}

fn attribute(element: &BytesStart<'_>, name: &str) -> Option<String> {
    let found = element.attributes().flatten().find(|own| own.key.local_name().as_ref() == name)?;
    Some(found.normalized_value(quick_xml::XmlVersion::Implicit1_0).ok()?.into_owned())
}

fn number(element: &BytesStart<'_>, name: &str) -> Option<u32> {
    attribute(element, name)?.parse().ok()
}
