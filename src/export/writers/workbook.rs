//! Writes a workbook with the `rust_xlsxwriter` crate. Its sheets Tasks and Settings are the project table, which
//! `import/workbook` puts together again. People and Floats are only to be read.

use rust_xlsxwriter::{Color, Format, FormatAlign, FormatBorder, Workbook, Worksheet, XlsxError};

use super::calendars::Calendars;
use super::facts::rounded;
use super::table::{Cell, Setting, Table, count, text};
use crate::export::levelled::{Levelled, Row};
use crate::model::date_time::{DAY, Period, iso};

/// Excel counts days from 30 December 1899, and has no dates before March 1900 or after 9999.
const DAYS_BEFORE_1970: f64 = 25_569.0;
const SERIAL_DATES: std::ops::Range<f64> = 61.0..2_958_466.0;
/// Excel's own limit.
const MAX_GROUP_DEPTH: usize = 7;
const MAX_WIDTH: usize = 50;

struct Line<'p> {
    cells: Vec<Cell<'p>>,
    /// From 1. The lines of a higher level that follow it fold under it.
    level: usize,
    is_bold: bool,
}

struct Sheets<'p> {
    plan: &'p Levelled,
    calendars: Option<&'p Calendars>,
    table: Table<'p>,
}

fn line(cells: Vec<Cell<'_>>) -> Line<'_> {
    Line { cells, level: 1, is_bold: false }
}

pub fn write(plan: &Levelled, calendars: Option<&Calendars>) -> Result<Vec<u8>, XlsxError> {
    let (sheets, mut workbook) =
        (Sheets { plan, calendars, table: Table::new(plan, calendars) }, Workbook::new());
    sheets.tasks(workbook.add_worksheet().set_name("Tasks")?)?;
    sheets.people(workbook.add_worksheet().set_name("People")?)?;
    sheets.floats(workbook.add_worksheet().set_name("Floats")?)?;
    sheets.settings(workbook.add_worksheet().set_name("Settings")?)?;
    workbook.save_to_buffer()
}

impl<'p> Sheets<'p> {
    fn float(&self, float: f64) -> Cell<'p> {
        Cell::Number(
            (float * 1e3).round() / 1e3,
            if self.calendars.is_some() { "days" } else { &self.plan.unit },
        )
    }

    fn tasks(&self, sheet: &mut Worksheet) -> Result<(), XlsxError> {
        let (titles, rows) = self.table.tasks();
        let rows = rows.into_iter().zip(self.plan.levels()).zip(&self.plan.rows);
        let lines = rows.map(|((cells, level), row)| Line { cells, level, is_bold: row.is_summary });
        fill(sheet, &titles, titles.len(), 1, &Vec::from_iter(lines))
    }

    /// Under each person are their tasks, in the order in which they do them.
    fn people(&self, sheet: &mut Worksheet) -> Result<(), XlsxError> {
        let (plan, mut lines) = (self.plan, Vec::new());
        let mut tasks_of: Vec<Vec<(&Row, f64)>> = vec![Vec::new(); plan.people.len()];
        for row in &plan.rows {
            row.people.iter().for_each(|&(person, share)| tasks_of[person].push((row, share)));
        }
        for (person, mut tasks) in plan.people.iter().zip(tasks_of) {
            tasks.sort_by(|a, b| a.0.start.total_cmp(&b.0.start));
            let share = |share: f64| Cell::Number(rounded(100.0 * share), "%");
            let work = |&(row, share): &(&Row, f64)| row.duration * share;
            let end = tasks.iter().map(|(row, _)| row.end).reduce(f64::max);
            let cells = vec![
                text(&person.name),
                Cell::Empty,
                share(person.capacity),
                self.table.length(tasks.iter().map(work).sum(), false),
                tasks.first().map_or(Cell::Empty, |(row, _)| self.table.start(row.start)),
                end.map_or(Cell::Empty, |at| self.table.end(at)),
            ];
            lines.push(Line { is_bold: true, ..line(cells) });
            lines.extend(tasks.iter().map(|own @ &(row, _)| {
                let name = row
                    .machine
                    .filter(|_| plan.people[0].name == person.name)
                    .map(|number| format!("Machine {number}"));
                let cells = [
                    text(name.as_ref().unwrap_or(&person.name)),
                    text(&row.name),
                    share(own.1),
                    self.table.length(work(own), false),
                ];
                Line { level: 2, ..line(cells.into_iter().chain(self.table.span(row)).collect()) }
            }));
        }
        fill(sheet, &["Person", "Task", "Units", "Work", "Start", "Finish"], 6, 0, &lines)
    }

    fn floats(&self, sheet: &mut Worksheet) -> Result<(), XlsxError> {
        const TITLES: [&str; 14] = [
            "ID",
            "Task",
            "Start",
            "Finish",
            "Float as Levelled",
            "Critical",
            "Earliest Start",
            "Earliest Finish",
            "Latest Start",
            "Latest Finish",
            "Total Float",
            "Free Float",
            "Deadline",
            "Late By",
        ];
        let of_row = |(index, row): (usize, &Row)| {
            let times = (0..6).map(|at| {
                row.times.map(|times| match at {
                    4.. => self.float(times[at]),
                    _ if at % 2 == 0 || row.duration == 0.0 => self.table.start(times[at]),
                    _ => self.table.end(times[at]),
                })
            });
            let late = row.deadline.filter(|&at| at < row.end).map(|at| {
                match self.calendars.map(Calendars::usual) {
                    Some(usual) => {
                        (usual.worked(self.plan.true_end(row)) - usual.worked(at as i64)) as f64
                            / self.plan.day_length
                    }
                    None => row.end - at,
                }
            });
            let optional = [row.float.map(|float| self.float(float)), row.is_critical.then(|| text("yes"))]
                .into_iter()
                .chain(times)
                .chain([row.deadline.map(|at| self.table.end(at)), late.map(|late| self.float(late))]);
            let cells = [count(index + 1), text(&row.name)].into_iter().chain(self.table.span(row));
            line(cells.chain(optional.map(|cell| cell.unwrap_or(Cell::Empty))).collect())
        };
        let rows =
            self.plan.rows.iter().enumerate().filter(|(_, row)| !row.is_summary || row.deadline.is_some());
        fill(sheet, &TITLES, 4, 1, &Vec::from_iter(rows.map(of_row)))
    }

    fn settings(&self, sheet: &mut Worksheet) -> Result<(), XlsxError> {
        let of_setting = |Setting { key, name, period, value }: Setting<'_>| {
            let days = period.map_or([Cell::Empty, Cell::Empty], |Period { start, end }| {
                let date = |at: i64| Cell::Date(at as f64, at % DAY != 0);
                [date(start), date(if end % DAY == 0 { end - DAY } else { end })]
            });
            let value = value.parse().map_or(text(&value), |number| Cell::Number(number, ""));
            line([text(key), text(name)].into_iter().chain(days).chain([value]).collect())
        };
        let start = self.calendars.map(|_| {
            line(vec![
                text("start"),
                Cell::Empty,
                Cell::Date(self.plan.start, true),
                Cell::Empty,
                Cell::Empty,
            ])
        });
        let lines = start.into_iter().chain(self.table.settings().into_iter().map(of_setting));
        fill(sheet, &["Setting", "Of", "From", "To", "Value"], 5, 0, &Vec::from_iter(lines))
    }
}

/// After the first `kept` columns, an empty one is left out. The column `name` is indented, and stays in sight.
fn fill(
    sheet: &mut Worksheet,
    titles: &[&str],
    kept: usize,
    name: usize,
    lines: &[Line<'_>],
) -> Result<(), XlsxError> {
    let heading = Format::new()
        .set_bold()
        .set_background_color(Color::RGB(0xE8EDF4))
        .set_border_bottom(FormatBorder::Thin);
    let is_filled = |&at: &usize| at < kept || lines.iter().any(|line| line.cells[at] != Cell::Empty);
    for (column, at) in (0..).zip((0..titles.len()).filter(is_filled)) {
        let (mut width, mut is_text) = (titles[at].len(), true);
        for (row, line) in (1..).zip(lines) {
            let indent = if at == name { (line.level - 1).min(u8::MAX.into()) } else { 0 };
            let format = Format::new().set_indent(indent as u8);
            let format = if line.is_bold { format.set_bold() } else { format };
            width = width.max(2 * indent + write_cell(sheet, (row, column), &line.cells[at], format)?);
            is_text &= matches!(line.cells[at], Cell::Empty | Cell::Text(_));
        }
        let side = if is_text { FormatAlign::Left } else { FormatAlign::Right };
        sheet.write_string_with_format(0, column, titles[at], &heading.clone().set_align(side))?;
        sheet.set_column_width(column, (width.min(MAX_WIDTH) + 3) as f64)?;
    }
    sheet.group_symbols_above(true).set_freeze_panes(1, name as u16 + 1)?.set_repeat_rows(0, 0)?;
    sheet.set_landscape().set_print_fit_to_pages(1, 0);
    for (row, line) in (1..).zip(lines).filter(|(_, line)| line.level <= MAX_GROUP_DEPTH) {
        let below = lines[row as usize..].iter().take_while(|other| other.level > line.level).count() as u32;
        if below > 0 {
            sheet.group_rows(row + 1, row + below)?;
        }
    }
    Ok(())
}

/// Returns its width in characters. A text is written as a string, so it is never a formula.
fn write_cell(
    sheet: &mut Worksheet,
    (row, column): (u32, u16),
    cell: &Cell<'_>,
    format: Format,
) -> Result<usize, XlsxError> {
    let (number, code, width) = match *cell {
        Cell::Empty => return Ok(0),
        Cell::Text(ref text) => {
            sheet.write_string_with_format(row, column, text, &format)?;
            return Ok(text.chars().map(|c| if c < '\u{1100}' { 1 } else { 2 }).sum());
        }
        Cell::Number(number, unit) => {
            let code = match unit {
                "" => "General".into(),
                "%" => "General\\%".into(),
                _ => format!(
                    "General \"{}\"",
                    unit.strip_suffix('s').filter(|_| number == 1.0).unwrap_or(unit)
                ),
            };
            (number, code, number.to_string().len() + 1 + unit.len())
        }
        Cell::Date(at, shows_time) => {
            let serial = at / DAY as f64 + DAYS_BEFORE_1970;
            if !SERIAL_DATES.contains(&serial) {
                return write_cell(sheet, (row, column), &text(&iso(at as i64)), format);
            }
            let code = if shows_time { "ddd d mmm yyyy hh:mm" } else { "ddd d mmm yyyy" };
            (serial, code.to_owned(), code.len() + 1)
        }
    };
    sheet.write_number_with_format(row, column, number, &format.set_num_format(code))?;
    Ok(width)
}
