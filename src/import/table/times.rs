//! Gives each row its duration: as it is written, from a three-point estimate, or from a start and an end.

use super::columns::Columns;
use super::office_hours::OfficeHours;
use super::roles::{ESTIMATES, Role};
use crate::import::dates::{self, DateOrder, Moment, weekdays_before};
use crate::import::doubts::{DATES, NIGHTS, WEEKENDS};
use crate::import::duration::{self, Convention, Duration};
use crate::import::raw_model::RawDuration;
use crate::import::words::is_filler;
use crate::model::DurationPlace;
use crate::model::time::{DAYS, HOURS, Nanos, ONE, SECONDS, Unit};
use crate::options::Settings;
use crate::text::csv_reader::{Cell, Record};
use crate::text::diagnostic::quote;
use crate::text::{ParseError, Parsed, Scanner, Span};

pub struct TimeReader<'c> {
    columns: &'c Columns,
    convention: Convention,
    /// Present where the start and the end are dates.
    dates: Option<DateStyle>,
    /// Whether they are times of day.
    has_clocks: bool,
}

#[derive(Clone, Copy)]
struct DateStyle {
    order: DateOrder,
    counting: Counting,
}

/// What lies between a start and an end.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Counting {
    /// The days from Monday to Friday, the last included, and a weekend day on which the task starts or ends.
    Weekdays,
    /// All days, the last included.
    Days,
    /// The working days, and parts of them.
    Office(OfficeHours),
    Seconds,
}

impl<'c> TimeReader<'c> {
    pub fn new(
        scanner: &mut Scanner<'_>,
        columns: &'c Columns,
        rows: &[Record<'_, '_>],
        options: &Settings,
    ) -> Parsed<Self> {
        let (working_time, clock_in_hours) =
            (options.working_time().unwrap_or_default(), columns.get(Role::Start).is_some());
        let convention = Convention { working_time, clock_in_hours, ..Convention::default() };
        let mut reader = Self { columns, convention, dates: None, has_clocks: false };
        if let Some(first) = rows.iter().find_map(|&row| reader.cells(row, [Role::Start, Role::End]).ok()) {
            reader.dates = (columns.has_serial_dates || dates::is_date(&first[0].text))
                .then(|| reader.date_style(scanner, rows, &first[0], options))
                .transpose()?;
            reader.has_clocks = first[0].text.contains(':');
        } else if let Some([first, ..]) = rows.iter().find_map(|&row| reader.cells(row, ESTIMATES).ok()) {
            scanner.warn("estimate", first.span, || {
                "each duration is the mean of its three-point estimate, (optimistic + 4 × most likely + pessimistic) / 6".into()
            });
        }
        Ok(reader)
    }

    /// The unit that the durations are written in, if the header or the dates say.
    pub fn unit(&self) -> Option<Unit> {
        match self.dates {
            Some(style) if style.counting != Counting::Seconds => Some(DAYS),
            _ => self.columns.unit.or(self.has_clocks.then_some(HOURS)),
        }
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
        Ok(if self.columns.get(Role::Optimistic).is_some() {
            match self.cells(row, ESTIMATES) {
                Ok(cells) => Ok(computed(
                    self.mean(&cells)?,
                    "it comes from three estimates; change those in the input",
                )),
                Err(column) => Err(column),
            }
        } else if self.columns.get(Role::Start).is_some() {
            match self.cells(row, [Role::Start, Role::End]) {
                Ok(cells) => Ok(computed(
                    self.between(&cells)?,
                    "it comes from a start and an end; change those in the input",
                )),
                Err(column) => Err(column),
            }
        } else {
            let written = |[Cell { text, span }]: [Cell<'a>; 1]| {
                (RawDuration::new(text, span), DurationPlace::Cell(span))
            };
            self.cells(row, [Role::Duration]).map(written)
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

    fn date(&self, text: &str, order: DateOrder) -> Option<Moment> {
        dates::from_serial(text)
            .filter(|_| self.columns.has_serial_dates)
            .or_else(|| dates::read(text, order))
    }

    fn time(&self, cell: &Cell<'_>) -> Parsed<Duration> {
        duration::read(&cell.text, self.convention)
            .ok_or_else(|| ParseError::expected(cell.span, duration::EXPECTED))
    }

    /// The PERT estimate (Malcolm, Roseboom, Clark and Fazar, 1959).
    fn mean<'a>(&self, cells: &[Cell<'_>; 3]) -> Parsed<RawDuration<'a>> {
        let times = [self.time(&cells[0])?, self.time(&cells[1])?, self.time(&cells[2])?];
        let unit = times.iter().find_map(|time| time.largest_unit.or(time.has_unit.then_some(SECONDS)));
        let in_unit = |time: &Duration| match unit.filter(|_| time.has_unit) {
            Some(unit) => self.convention.working_time.convert(time.nanos, SECONDS, unit),
            None => time.nanos,
        };
        let weighted = times.iter().zip([1, 4, 1]).map(|(time, weight)| in_unit(time).saturating_mul(weight));
        Ok(RawDuration::computed(weighted.fold(3, Nanos::saturating_add) / 6, unit, cells[1].span))
    }

    fn between<'a>(&self, [start, end]: &[Cell<'_>; 2]) -> Parsed<RawDuration<'a>> {
        let (length, unit) = match self.dates {
            Some(DateStyle { order, counting }) => {
                let date = |cell: &Cell<'_>| {
                    self.date(&cell.text, order).ok_or_else(|| {
                        ParseError::expected(cell.span, "a date like the others, such as 2026-01-05")
                    })
                };
                let (first, last) = (date(start)?, date(end)?);
                match counting {
                    _ if last.nanos() < first.nanos() => (-1, None),
                    Counting::Weekdays => (Nanos::from(working_days(first, last)) * ONE, None),
                    Counting::Days => (Nanos::from(last.day + 1 - first.day) * ONE, None),
                    Counting::Office(hours) => (hours.between(first, last), None),
                    Counting::Seconds => (last.nanos() - first.nanos(), Some(SECONDS)),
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

    /// Of the two orders of day and month, it takes the one in which more dates exist. If both fit, the likelier is
    /// the one in which the project is shorter.
    fn date_style(
        &self,
        scanner: &mut Scanner<'_>,
        rows: &[Record<'_, '_>],
        first: &Cell<'_>,
        options: &Settings,
    ) -> Parsed<DateStyle> {
        let moments = |order| -> Vec<Moment> {
            let read = |cells: [Cell<'_>; 2]| {
                Some([self.date(&cells[0].text, order)?, self.date(&cells[1].text, order)?])
            };
            let pairs = rows.iter().filter_map(|&row| read(self.cells(row, [Role::Start, Role::End]).ok()?));
            pairs.filter(|[start, end]| start.nanos() <= end.nanos()).flatten().collect()
        };
        let extent = |all: &[Moment]| {
            let days = all.iter().map(|moment| moment.day);
            days.clone().max().unwrap_or(0) - days.min().unwrap_or(0)
        };
        let (by_month, by_day) = (moments(DateOrder::MonthFirst), moments(DateOrder::DayFirst));
        let mut is_day_first = (by_day.len(), -extent(&by_day)) > (by_month.len(), -extent(&by_month));
        if by_day.len() == by_month.len() && by_day != by_month {
            let offered = if is_day_first { &["day-first", "month-first"][..] } else { &[] };
            let question =
                || format!("in dates such as {}, does the day or the month come first?", quote(&first.text));
            is_day_first = DATES.settle_among(offered, options, first.span, question)? == "day-first";
        }
        let (order, moments) =
            if is_day_first { (DateOrder::DayFirst, by_day) } else { (DateOrder::MonthFirst, by_month) };
        let mut weekends =
            moments.iter().filter(|moment| moment.is_on_weekend()).map(|moment| moment.day.div_euclid(7));
        let has_weekend_work = weekends.next().is_some_and(|week| weekends.any(|other| other != week))
            && moments.chunks(2).any(|task| working_days(task[0], task[1]) <= task[1].day - task[0].day);
        let about_nights = || {
            "all times are in office hours, and some tasks last overnight; does work stop at night?".into()
        };
        let about_weekends = || "dates fall on several weekends; is every weekend a working one?".into();
        let (counting, reading) = match OfficeHours::of(&moments) {
            Some(hours) if NIGHTS.settle(options, first.span, about_nights)? == "rest" => {
                (Counting::Office(hours), "its office hours from start to end, in working days")
            }
            _ if moments.iter().any(|moment| moment.time != 0) => {
                (Counting::Seconds, "the time from its start to its end")
            }
            _ if has_weekend_work && WEEKENDS.settle(options, first.span, about_weekends)? == "work" => {
                (Counting::Days, "its days from start to end, both included")
            }
            _ => (Counting::Weekdays, "its working days from start to end, both included"),
        };
        scanner.notice(first.span, format!("a task's duration is {reading}"));
        Ok(DateStyle { order, counting })
    }
}

/// Monday to Friday, and the weekend days on which the task starts or ends. To end on a Sunday takes the Saturday too.
fn working_days(first: Moment, last: Moment) -> i64 {
    let at_end = (last.day.rem_euclid(7) - 4).clamp(0, last.day + 1 - first.day);
    let at_start = i64::from(first.is_on_weekend() && first.day <= last.day - at_end);
    weekdays_before(last.day + 1) - weekdays_before(first.day) + at_start + at_end
}

/// The word that names a unit in a cell such as `days`, `Hrs.`, `day(s)` or `working days`.
pub fn unit_word(cell: &str) -> Option<&str> {
    let word = cell.trim_end_matches("(s)").trim_end_matches('.').rsplit([' ', '-']).next()?;
    Unit::named(word).or(Unit::elapsed(word)).map(|_| word)
}
