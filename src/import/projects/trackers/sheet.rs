//! The CSV export of a tracker, whose headers may repeat.

use csv::{ReaderBuilder, StringRecord};

use crate::import::projects::date_format;
use crate::import::projects::source::{Place, Read, Source, expected, quote, refusal};
use crate::model::date_time::{DAY, DateTime, HOUR, MINUTE};

const MAX_ROWS: usize = 1_000_000;
const MAX_COLUMNS: usize = 20_000;
/// As the trackers write them, and as a spreadsheet saves them again.
const CLEAR_FORMATS: [&str; 9] = [
    "YYYY-M-D",
    "YYYY/M/D",
    "D/MMM/YY",
    "D/MMM/YYYY",
    "D-MMM-YY",
    "D-MMM-YYYY",
    "D.M.YYYY",
    "D.M.YY",
    "MMM D, YYYY",
];
const MONTH_FIRST: [&str; 2] = ["M/D/YYYY", "M/D/YY"];
const DAY_FIRST: [&str; 3] = ["D/M/YYYY", "D/M/YY", "D-M-YYYY"];

pub struct Sheet<'a> {
    pub source: Source<'a>,
    /// In lower case, and without Jira's `Custom field (…)` around them.
    pub titles: Vec<String>,
    pub rows: Vec<Row>,
}

pub struct Row {
    cells: StringRecord,
    pub place: Place,
}

impl Row {
    /// The filled cells among some columns.
    pub fn all<'r>(&'r self, columns: &[usize]) -> impl Iterator<Item = &'r str> {
        columns.iter().filter_map(|&at| self.cells.get(at)).map(str::trim).filter(|cell| !cell.is_empty())
    }

    /// The first of those, or nothing.
    pub fn text(&self, columns: &[usize]) -> &str {
        self.all(columns).next().unwrap_or_default()
    }
}

impl<'a> Sheet<'a> {
    pub fn read(source: Source<'a>) -> Read<Self> {
        let text = source.text.trim_start();
        let header = text.lines().next().unwrap_or_default();
        let delimiter = b";\t,".iter().max_by_key(|&&mark| header.matches(char::from(mark)).count());
        let mut reader = ReaderBuilder::new()
            .delimiter(delimiter.copied().unwrap_or(b','))
            .has_headers(false)
            .flexible(true)
            .from_reader(text.as_bytes());
        let (mut rows, mut cells) = (Vec::<Row>::new(), StringRecord::new());
        // Valid text in memory, in rows of any length, gives no error.
        while reader.read_record(&mut cells).unwrap_or(false) {
            let start = cells.position().map_or(0, |position| position.byte() as usize);
            let written = text[start..reader.position().byte() as usize].trim_start_matches('\n');
            let place = source.place(written.lines().next().unwrap_or(written));
            let width = rows.first().map_or(MAX_COLUMNS, |header| header.cells.len());
            if written.matches('"').count() % 2 == 1 && cells.iter().any(|cell| cell.contains('\n')) {
                return Err(refusal(place, "a quote in this row is never closed"));
            } else if cells.iter().skip(width).any(|cell| !cell.is_empty()) {
                return Err(refusal(
                    place,
                    format!("this row has more than {width} cells; put quotes round a cell with a comma"),
                ));
            } else if rows.len() > MAX_ROWS {
                return Err(refusal(
                    place,
                    format!("this export has more rows than the limit of {MAX_ROWS}"),
                ));
            } else if !cells.as_slice().trim().is_empty() {
                rows.push(Row { cells: cells.clone(), place });
            }
        }
        let title = |title: &str| {
            let title = title.trim().to_lowercase();
            title
                .strip_prefix("custom field (")
                .and_then(|own| own.strip_suffix(')'))
                .unwrap_or(&title)
                .to_owned()
        };
        let titles = rows
            .drain(..rows.len().min(1))
            .flat_map(|header| Vec::from_iter(header.cells.iter().map(title)))
            .collect();
        Ok(Self { source, titles, rows })
    }

    /// Those with one of some titles, in the order of the titles.
    pub fn columns(&self, wanted: &[&str]) -> Vec<usize> {
        wanted
            .iter()
            .flat_map(|&wanted| (0..self.titles.len()).filter(move |&at| self.titles[at] == wanted))
            .collect()
    }

    /// Each row's date in each of some sets of columns, without its time of day.
    pub fn dates<const N: usize>(&self, columns: [&[usize]; N]) -> Read<Vec<[Option<DateTime>; N]>> {
        let cells = || {
            self.rows
                .iter()
                .flat_map(|row| columns.map(|own| (row, row.text(own))))
                .filter(|(_, cell)| !cell.is_empty())
        };
        let unclear = Vec::from_iter(cells().filter(|(_, cell)| day(cell, &CLEAR_FORMATS).is_none()));
        let misfit = |formats: &[&str]| unclear.iter().find(|(_, cell)| day(cell, formats).is_none());
        let differing = unclear.iter().find(|(_, cell)| day(cell, &MONTH_FIRST) != day(cell, &DAY_FIRST));
        let is_day_first = match (misfit(&MONTH_FIRST), misfit(&DAY_FIRST), differing) {
            (Some((row, cell)), Some(_), _) => {
                return Err(expected(
                    row.place,
                    "a date such as 2027-01-05 or 05/Jan/27, written like the others",
                    cell,
                ));
            }
            (None, None, Some((row, cell))) => {
                self.source.settle("dates", row.place, &|| {
                    format!("in {}, is the day or the month first?", quote(cell))
                })? == "day-first"
            }
            (month_misfit, ..) => month_misfit.is_some(),
        };
        let formats: &[&str] = if is_day_first { &DAY_FIRST } else { &MONTH_FIRST };
        let date = |cell: &str| day(cell, &CLEAR_FORMATS).or_else(|| day(cell, formats));
        Ok(self.rows.iter().map(|row| columns.map(|own| date(row.text(own)))).collect())
    }

    /// Working time such as `1d 4h`, `1:30` or a bare number, whose unit is `bare` or else a question.
    pub fn work(&self, row: &Row, columns: &[usize], day: i64, bare: Option<&str>) -> Read<Option<i64>> {
        let cell = row.text(columns);
        let size = |unit: &str| match unit.trim().to_lowercase().as_str() {
            "ms" => Some(1),
            "mo" => Some(20 * day),
            unit => [('s', 1000), ('m', MINUTE), ('h', HOUR), ('d', day), ('w', 5 * day)]
                .into_iter()
                .find_map(|(letter, size)| unit.starts_with(letter).then_some(size)),
        };
        let is_digit = |c: char| c.is_ascii_digit() || c == '.' || c == ',';
        let written = match cell.split_once(':') {
            _ if cell.is_empty() => return Ok(None),
            Some((hours, rest)) => format!("{hours}h{}m", rest.split(':').next().unwrap_or(rest)),
            None if !cell.chars().all(is_digit) => cell.into(),
            None => {
                let title = columns
                    .iter()
                    .find(|&&at| !row.text(&[at]).is_empty())
                    .map_or("", |&at| &self.titles[at]);
                let question = || format!("in what unit is {cell} under {}?", quote(title));
                cell.to_owned() + bare.map_or_else(|| self.source.settle("bare", row.place, &question), Ok)?
            }
        };
        let numbers = written.split(|c| !is_digit(c)).filter(|number| !number.is_empty());
        let units = written.split(is_digit).skip(1).filter(|unit| !unit.is_empty()).chain([""]);
        let parts = numbers
            .zip(units)
            .map(|(number, unit)| Some(number.replace(',', ".").parse::<f64>().ok()? * size(unit)? as f64));
        let total = parts
            .sum::<Option<f64>>()
            .filter(|&total| written.starts_with(is_digit) && total < 1e5 * DAY as f64);
        total
            .map(|total| Some(total.round() as i64))
            .ok_or_else(|| expected(row.place, "an estimate such as 3600 or 1h 30m", cell))
    }
}

fn day(cell: &str, formats: &[&str]) -> Option<DateTime> {
    let date = cell
        .split_once(':')
        .map_or(cell, |(before, _)| before.trim_end_matches(|c: char| c.is_ascii_digit()));
    formats
        .iter()
        .find_map(|format| date_format::read(date.trim_end_matches([' ', 'T', ',']), format, (1970, 1, 1)))
}
