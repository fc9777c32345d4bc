//! A levelled plan as the project table, in cells that know their type. A workbook and Mermaid's comments hold it.

use super::calendars::Calendars;
use super::facts::rounded;
use crate::export::levelled::{Levelled, Link, Moment, Row};
use crate::model::date_time::{DAY, HOUR, Period};
use crate::model::project_words::{CONSTRAINTS, TITLES};
use crate::model::week::hours_text;

/// The columns up to the people are there even if they are empty.
const FIXED_COLUMNS: usize = 8;

#[derive(Clone, PartialEq)]
pub enum Cell<'p> {
    Empty,
    Text(String),
    /// With its unit, which may be empty.
    Number(f64, &'p str),
    /// And whether its time of day is shown.
    Date(Moment, bool),
}

/// One of the lines above the table, but for the start.
pub struct Setting<'p> {
    pub key: &'static str,
    /// Whose it is. That of the plan has no name.
    pub name: &'p str,
    pub period: Option<Period>,
    pub value: String,
}

pub struct Table<'p> {
    plan: &'p Levelled,
    calendars: Option<&'p Calendars>,
    shows_times: bool,
}

pub fn text<'p>(text: &str) -> Cell<'p> {
    if text.is_empty() { Cell::Empty } else { Cell::Text(text.into()) }
}

pub fn count<'p>(number: usize) -> Cell<'p> {
    Cell::Number(number as f64, "")
}

impl<'p> Table<'p> {
    pub fn new(plan: &'p Levelled, calendars: Option<&'p Calendars>) -> Self {
        Self { plan, calendars, shows_times: calendars.is_some_and(|own| !plan.is_in_whole_days(own)) }
    }

    pub fn start(&self, at: Moment) -> Cell<'p> {
        if self.calendars.is_some() { Cell::Date(at, self.shows_times) } else { self.length(at, false) }
    }

    /// A date without a time is the end of that day.
    pub fn end(&self, at: Moment) -> Cell<'p> {
        if self.calendars.is_some() && at % DAY as f64 == 0.0 {
            Cell::Date(at - DAY as f64, false)
        } else {
            self.start(at)
        }
    }

    pub fn span(&self, row: &Row) -> [Cell<'p>; 2] {
        [self.start(row.start), if row.start == row.end { self.start(row.end) } else { self.end(row.end) }]
    }

    pub fn length(&self, length: f64, is_elapsed: bool) -> Cell<'p> {
        let (number, unit) = self.plan.measure(length, is_elapsed);
        Cell::Number(number, unit)
    }

    pub fn settings(&self) -> Vec<Setting<'p>> {
        let (plan, plain) = (self.plan, |key, name, value| Setting { key, name, period: None, value });
        let mut all = vec![plain("hours per day", "", rounded(plan.day_length / HOUR as f64).to_string())];
        let whole = self.calendars.map_or(&[][..], |calendars| &calendars.without_leave);
        for (index, (own, calendar)) in plan.calendars.iter().zip(whole).enumerate() {
            let name = own.name.as_str();
            if !own.week.is_empty() || own.away.is_empty() {
                all.push(plain(if index == 0 { "workdays" } else { "calendar" }, name, calendar.week.text()));
                all.extend(calendar.listed_days((index > 0).then(|| &whole[0])).into_iter().map(
                    |(days, hours)| {
                        let key = if hours.is_empty() { "holiday" } else { "workday" };
                        Setting { key, name, period: Some(days), value: hours_text(hours) }
                    },
                ));
            }
            let away = |&(start, end)| Setting {
                period: Some(Period { start, end }),
                ..plain("away", name, String::new())
            };
            all.extend(own.away.iter().map(away));
        }
        all.extend(plan.people.iter().map(|own| plain("capacity", &own.name, own.capacity.to_string())));
        all.extend(plan.note().map(|note| plain("note", "", note)));
        all
    }

    /// The titles of the columns that are needed, and the cells of each row.
    pub fn tasks(&self) -> (Vec<&'static str>, Vec<Vec<Cell<'p>>>) {
        let rows = self.plan.rows.iter().zip(self.plan.levels()).enumerate();
        let rows: Vec<Vec<Cell<'p>>> =
            rows.map(|(index, (row, level))| self.cells(index, row, level)).collect();
        let is_needed = |&at: &usize| at < FIXED_COLUMNS || rows.iter().any(|row| row[at] != Cell::Empty);
        let columns: Vec<usize> = (0..TITLES.len()).filter(is_needed).collect();
        let kept = rows.iter().map(|row| columns.iter().map(|&at| row[at].clone()).collect());
        (columns.iter().map(|&at| TITLES[at]).collect(), kept.collect())
    }

    fn cells(&self, index: usize, row: &Row, level: usize) -> Vec<Cell<'p>> {
        let length = |factor: f64| self.length(row.duration * factor, row.is_elapsed);
        // The earliest start and the latest end have columns of their own, for a task that has more limits than one.
        let mut limits = row.constraints();
        let [release, latest_end] = [4, 7].map(|wanted| {
            let is_apart = limits.len() > 1 || row.is_late || self.calendars.is_none();
            limits.iter().position(|&(kind, _)| kind == wanted && is_apart).map(|at| limits.remove(at).1)
        });
        let constraint =
            limits.first().filter(|_| self.calendars.is_some()).map(|&(kind, at)| (CONSTRAINTS[kind], at));
        let mut cells = vec![count(index + 1), text(&row.name), count(level)];
        cells.push(if row.is_summary { Cell::Empty } else { length(1.0) });
        cells.extend(self.span(row));
        cells.extend([text(&self.links(row)), text(&self.people(row))]);
        let optional = [
            constraint.map(|(name, _)| name).or(row.is_late.then_some(CONSTRAINTS[1])).map(text),
            constraint.map(|(name, at)| if name.contains("Finish") { self.end(at) } else { self.start(at) }),
            release.or(row.limits[0].filter(|_| self.calendars.is_none())).map(|at| self.start(at)),
            latest_end.or(row.limits[3].filter(|_| self.calendars.is_none())).map(|at| self.end(at)),
            row.deadline.map(|at| self.end(at)),
            (row.complete > 0.0).then(|| Cell::Number(rounded(100.0 * row.complete), "%")),
            row.calendar.map(|at| text(&self.plan.calendars[at].name)),
        ];
        let estimates = (0..3).map(|at| row.estimate.map(|factors| length(factors[at])));
        cells.extend(optional.into_iter().chain(estimates).map(|cell| cell.unwrap_or(Cell::Empty)));
        cells
    }

    /// Such as `3; 4SS+2 days`. Rows count from 1.
    fn links(&self, row: &Row) -> String {
        let text = |link: &Link| match self.plan.measure(link.lag, link.is_elapsed) {
            (0.0, _) if link.kind == "FS" => (link.from + 1).to_string(),
            (0.0, _) => format!("{}{}", link.from + 1, link.kind),
            (lag, unit) => format!("{}{}{lag:+} {unit}", link.from + 1, link.kind).trim_end().into(),
        };
        row.links.iter().map(text).collect::<Vec<_>>().join("; ")
    }

    /// Such as `Ann; Carpenters[200%]`.
    fn people(&self, row: &Row) -> String {
        let text = |&(person, share): &(usize, f64)| match &self.plan.people[person].name {
            name if share == 1.0 && !name.ends_with(']') => name.clone(),
            name => format!("{name}[{}%]", rounded(100.0 * share)),
        };
        row.people.iter().map(text).collect::<Vec<_>>().join("; ")
    }
}
