//! Gives each row its duration: as it is written, from a three-point estimate, or from a start and an end.

use super::columns::Columns;
use super::date_columns::DateReader;
use super::roles::{ESTIMATES, Role};
use crate::import::duration::{self, Convention, Duration};
use crate::import::raw_model::{RawDuration, RawModel};
use crate::import::raw_project::RawCalendar;
use crate::import::words::is_filler;
use crate::model::date_time::{DAY, Period, iso_day};
use crate::model::time::{DAYS, HOURS, Nanos, ONE, SECONDS, Unit};
use crate::model::week::length_of;
use crate::model::{DurationPlace, Exception, MILLISECOND, WorkCalendar};
use crate::options::Settings;
use crate::text::csv_reader::{Cell, Record};
use crate::text::diagnostic::quote;
use crate::text::{ParseError, Parsed, Scanner, Span};

pub struct TimeReader<'c> {
    columns: &'c Columns,
    convention: Convention,
    pub dates: DateReader<'c>,
    /// The one that the file has in mind, where starts and ends are dates.
    calendar: Option<WorkCalendar>,
    /// Whether its special workdays are the days off that some rows start or end on. Other tasks rest on them.
    has_days_of_rows: bool,
    /// Whether they are times of day.
    has_clocks: bool,
}

impl<'c> TimeReader<'c> {
    pub fn new(
        scanner: &mut Scanner<'_>,
        columns: &'c Columns,
        rows: &[Record<'_, '_>],
        raw: &mut RawModel<'_>,
        options: &Settings,
    ) -> Parsed<Self> {
        let (dates, source) = (DateReader::new(columns, rows, raw, options)?, columns.first_time_column());
        let working_time = raw.dated_working_time(options);
        let convention = Convention {
            working_time,
            clock_in_hours: source == columns.get(Role::Start),
            ..Convention::default()
        };
        let mut reader = Self {
            columns,
            convention,
            dates,
            calendar: None,
            has_days_of_rows: !raw.is_project,
            has_clocks: false,
        };
        if let Some([first, _]) =
            rows.iter().find_map(|&row| reader.cells(row, [Role::Start, Role::End]).ok())
        {
            let calendar = || WorkCalendar::new(raw.week(None, options), &raw.project.calendar.exceptions);
            reader.calendar = dates.moment(&first.text).map(|_| calendar());
            reader.has_clocks = first.text.contains(':');
            if let Some(calendar) = reader.calendar.as_ref().filter(|_| source == columns.get(Role::Start)) {
                let reading = match reader.has_clocks {
                    true if calendar.never_stops() => "the time from its start to its end",
                    true => "its office hours from start to end, in working days",
                    false if working_time.week == 7 * working_time.day => {
                        "its days from start to end, both included"
                    }
                    false => "its working days from start to end, both included",
                };
                scanner.notice(first.span, format!("a task's duration is {reading}"));
            }
        }
        let first = rows.iter().find_map(|&row| reader.cells(row, ESTIMATES).ok());
        if let Some([first, ..]) = first.filter(|_| source == columns.get(Role::Optimistic)) {
            scanner.warn("estimate", first.span, || {
                "each duration is the mean of its three-point estimate, (optimistic + 4 × most likely + pessimistic) / 6".into()
            });
        }
        Ok(reader)
    }

    /// The unit that the durations are written in, if the header or the dates say.
    pub fn unit(&self) -> Option<Unit> {
        if self.columns.first_time_column() != self.columns.get(Role::Start) {
            self.columns.unit
        } else if self.calendar.is_some() && !self.counts_seconds() {
            Some(DAYS)
        } else {
            self.columns.unit.or(self.has_clocks.then_some(HOURS))
        }
    }

    fn counts_seconds(&self) -> bool {
        self.has_clocks && self.calendar.as_ref().is_some_and(WorkCalendar::never_stops)
    }

    /// The inner error is the column of an empty cell.
    pub fn read<'a>(
        &self,
        row: Record<'_, 'a>,
    ) -> Parsed<Result<(RawDuration<'a>, DurationPlace), Option<usize>>> {
        let mut read = self.without_unit(row)?;
        let unit = self.columns.cell(row, Role::Unit).filter(|cell| !is_filler(&cell.text));
        if let (Ok((duration, _)), Some(unit)) = (&mut read, unit)
            && !duration.names_unit()
        {
            let word = unit_word(&unit.text)
                .ok_or_else(|| ParseError::expected(unit.span, "a unit of time, such as days or h"))?;
            duration.text = format!("{} {word}", duration.text).into();
        }
        Ok(read)
    }

    fn without_unit<'a>(
        &self,
        row: Record<'_, 'a>,
    ) -> Parsed<Result<(RawDuration<'a>, DurationPlace), Option<usize>>> {
        let computed = |duration, reason| (duration, DurationPlace::NotEditable(reason));
        // More may be left of a task than it was first thought to take.
        let both = self
            .cells(row, [Role::Duration, Role::Remaining])
            .ok()
            .and_then(|own| self.in_one_unit(&own).ok());
        let has_grown = both.is_some_and(|(times, _)| times[1] > times[0]);
        let sources = (
            self.cells(row, [if has_grown { Role::Remaining } else { Role::Duration }]),
            self.cells(row, ESTIMATES),
            self.cells(row, [Role::Start, Role::End]),
        );
        Ok(match sources {
            (Ok([Cell { text, span }]), ..) => Ok((RawDuration::new(text, span), DurationPlace::Cell(span))),
            (_, Ok(cells), _) => {
                Ok(computed(self.mean(&cells)?, "it comes from three estimates; change those in the input"))
            }
            (.., Ok(cells)) => Ok(computed(
                self.between(row, &cells)?,
                "it comes from a start and an end; change those in the input",
            )),
            (Err(duration), Err(estimate), Err(date)) => {
                Err(duration.or(estimate).or(date.filter(|_| self.columns.get(Role::End).is_some())))
            }
        })
    }

    /// The cells of some roles, or the first of their columns that holds nothing.
    fn cells<'a, const N: usize>(
        &self,
        row: Record<'_, 'a>,
        roles: [Role; N],
    ) -> Result<[Cell<'a>; N], Option<usize>> {
        let mut cells = roles.map(|_| Cell { text: "".into(), span: Span::default() });
        for (cell, role) in cells.iter_mut().zip(roles) {
            let column = self.columns.get(role).ok_or(None)?;
            let is_filled = |cell: &Cell<'_>| {
                !cell.text.is_empty()
                    && (cell.text.starts_with(|c: char| c.is_ascii_digit()) || !is_filler(&cell.text))
            };
            *cell = row.get(column).filter(is_filled).ok_or(Some(column))?;
        }
        Ok(cells)
    }

    fn time(&self, cell: &Cell<'_>) -> Parsed<Duration> {
        duration::read(&cell.text, self.convention)
            .ok_or_else(|| ParseError::expected(cell.span, duration::EXPECTED))
    }

    /// Some times in one unit, which is that of the first that names one.
    fn in_one_unit(&self, cells: &[Cell<'_>]) -> Parsed<(Vec<Nanos>, Option<Unit>)> {
        let times = cells.iter().map(|cell| self.time(cell)).collect::<Parsed<Vec<Duration>>>()?;
        let unit = times.iter().find_map(|time| time.largest_unit.or(time.has_unit.then_some(SECONDS)));
        let in_unit = |time: &Duration| match unit.filter(|_| time.has_unit) {
            Some(unit) => self.convention.working_time.convert(time.nanos, SECONDS, unit),
            None => time.nanos,
        };
        Ok((times.iter().map(in_unit).collect(), unit))
    }

    fn mean<'a>(&self, cells: &[Cell<'_>; 3]) -> Parsed<RawDuration<'a>> {
        let (times, unit) = self.in_one_unit(cells)?;
        Ok(RawDuration::computed(pert_mean(&times), unit, cells[1].span))
    }

    /// In billionths, where the row says how much of its duration is left.
    pub fn share_done(&self, row: Record<'_, '_>) -> Parsed<Option<Nanos>> {
        let Ok(cells) = self.cells(row, [Role::Duration, Role::Remaining]) else { return Ok(None) };
        let (times, _) = self.in_one_unit(&cells)?;
        Ok((times[0] > times[1]).then(|| ONE - times[1].saturating_mul(ONE) / times[0]))
    }

    /// A row's three estimates, as multiples of its duration.
    pub fn estimate(&self, row: Record<'_, '_>) -> Parsed<Option<[f64; 3]>> {
        let Ok(cells) = self.cells(row, ESTIMATES) else { return Ok(None) };
        let cells =
            Vec::from_iter(cells.into_iter().chain(self.cells(row, [Role::Duration]).into_iter().flatten()));
        let (times, _) = self.in_one_unit(&cells)?;
        if let Some(at) = (1..3).find(|&at| times[at] < times[at - 1]) {
            let message = format!(
                "this estimate is below {}; the optimistic one is the shortest",
                quote(&cells[at - 1].text)
            );
            return Err(ParseError::new(cells[at].span, message));
        }
        let duration = times.get(3).copied().unwrap_or_else(|| pert_mean(&times));
        Ok((duration > 0).then(|| [0, 1, 2].map(|at| times[at] as f64 / duration as f64)))
    }

    /// The days off that other rows work, and this one does not.
    fn days_of_others(&self, row: Record<'_, '_>) -> impl Iterator<Item = &Exception> {
        let calendar =
            self.calendar.as_ref().filter(|own| self.has_days_of_rows && !own.exceptions().is_empty());
        let own =
            calendar.map(|calendar| self.dates.days_off_worked(row, &calendar.week)).unwrap_or_default();
        calendar.into_iter().flat_map(WorkCalendar::exceptions).filter(move |other| !own.contains(&other.day))
    }

    /// The calendar in which a row rests on those days, if there are any.
    pub fn calendar_of(&self, row: Record<'_, '_>, all: &mut RawCalendar) -> Parsed<Option<u32>> {
        let Some(calendar) = self.days_of_others(row).next().and(self.calendar.as_ref()) else {
            return Ok(None);
        };
        let own = self.dates.days_off_worked(row, &calendar.week);
        let name = own
            .iter()
            .fold("Working days".to_owned(), |name, day| format!("{name} and {}", iso_day(day * DAY)));
        if all.names.get(&name).is_none() {
            for other in self.days_of_others(row) {
                all.add_days(Some(&name), Period::of_day(other.day), &Vec::new(), row.span())?;
            }
        }
        Ok(all.names.get(&name))
    }

    fn between<'a>(&self, row: Record<'_, '_>, [start, end]: &[Cell<'_>; 2]) -> Parsed<RawDuration<'a>> {
        let (length, unit) = match &self.calendar {
            Some(calendar) => {
                let (first, last) = (self.dates.required(start, false)?, self.dates.required(end, true)?);
                let [from, to] =
                    [start, end].map(|cell| self.dates.moment(&cell.text).map_or(0, |own| own.nanos()));
                let within = self.days_of_others(row).filter(|own| (first..last).contains(&(own.day * DAY)));
                let rested: i64 = within.map(|own| length_of(&own.hours)).sum();
                let worked =
                    Nanos::from(calendar.worked(last) - calendar.worked(first) - rested) * MILLISECOND;
                match self.counts_seconds() {
                    true => (to - from, Some(SECONDS)),
                    false if last < first => (-1, None),
                    false => (
                        worked * ONE / self.convention.working_time.day,
                        Some(DAYS).filter(|&days| self.unit() != Some(days)),
                    ),
                }
            }
            None => {
                let (first, last) = (self.time(start)?, self.time(end)?);
                (last.nanos - first.nanos, last.has_unit.then_some(SECONDS))
            }
        };
        if length < 0 {
            return Err(ParseError::new(
                end.span,
                format!("this end is before its start, {}", quote(&start.text)),
            ));
        }
        Ok(RawDuration::computed(length, unit, end.span))
    }
}

/// The PERT estimate (Malcolm, Roseboom, Clark and Fazar, 1959).
fn pert_mean(times: &[Nanos]) -> Nanos {
    times
        .iter()
        .zip([1, 4, 1])
        .map(|(time, weight)| time.saturating_mul(weight))
        .fold(3, Nanos::saturating_add)
        / 6
}

/// The word that names a unit in a cell such as `days`, `Hrs.`, `day(s)` or `working days`.
pub fn unit_word(cell: &str) -> Option<&str> {
    let word = cell.trim_end_matches("(s)").trim_end_matches('.').rsplit([' ', '-']).next()?;
    Unit::named(word).or(Unit::elapsed(word)).map(|_| word)
}
