//! Reads the dates of a table, and finds the start and the calendar that they imply.

use super::columns::Columns;
use super::office_hours;
use super::roles::Role;
use crate::import::dates::{self, DateOrder, Moment};
use crate::import::doubts::{DATES, NIGHTS, WEEKENDS};
use crate::import::duration::{self, Convention};
use crate::import::raw_model::RawModel;
use crate::model::date_time::{DAY, DateTime, Period, day_of, weekday};
use crate::model::time::{DAYS, ONE, SECONDS, WorkingTime};
use crate::model::week::Week;
use crate::options::Settings;
use crate::text::csv_reader::{Cell, Record};
use crate::text::diagnostic::quote;
use crate::text::{ParseError, Parsed, Span};

const ROLES: [Role; 8] = [
    Role::Start,
    Role::End,
    Role::Release,
    Role::LatestEnd,
    Role::Due,
    Role::ConstraintDate,
    Role::ActualStart,
    Role::ActualEnd,
];

#[derive(Clone, Copy)]
pub struct DateReader<'c> {
    columns: &'c Columns,
    order: DateOrder,
    /// The times of day of a start and of an end that name none.
    day_span: (i64, i64),
    /// Whether a date at midnight means that time, and not its whole day.
    is_exact: bool,
}

impl<'c> DateReader<'c> {
    /// Gives the model the start and the calendar of the table, where nothing else states them.
    pub fn new(
        columns: &'c Columns,
        rows: &[Record<'_, '_>],
        raw: &mut RawModel<'_>,
        options: &Settings,
    ) -> Parsed<Self> {
        let mut reader =
            Self { columns, order: DateOrder::MonthFirst, day_span: (0, DAY), is_exact: raw.is_project };
        let rows = if ROLES.iter().any(|&role| columns.get(role).is_some()) { rows } else { &[] };
        reader.settle_order(rows, options)?;
        let first = rows
            .iter()
            .find_map(|&row| columns.cell(row, Role::Start).filter(|own| reader.moment(&own.text).is_some()));
        if let Some(first) = first.filter(|_| !raw.is_project) {
            reader.infer_calendar(rows, first.span, raw, options)?;
        }
        reader.day_span = raw.day_span(options);
        let earliest = |role: Role| rows.iter().filter_map(|&row| reader.date(row, role)).min();
        let are_all_released = || rows.iter().all(|&row| reader.date(row, Role::Release).is_some());
        let first = [Role::Start, Role::ActualStart].into_iter().filter_map(earliest).min();
        let start = first.or_else(|| earliest(Role::Release).filter(|_| are_all_released()));
        let calendar = &mut raw.project.calendar;
        calendar.start = calendar.start.or(start.map(|own| (day_of(own) * DAY, Some(own.rem_euclid(DAY)))));
        Ok(reader)
    }

    /// `None` for what is no date, as a time from the start is not.
    pub fn moment(&self, text: &str) -> Option<Moment> {
        let serial = dates::from_serial(text).filter(|_| self.columns.has_serial_dates);
        serial.or_else(|| dates::read(text, self.order).filter(|_| !dates::is_plain_time(text)))
    }

    /// The date of a cell that holds a start, or else an end.
    pub fn of_text(&self, text: &str, is_end: bool) -> Option<DateTime> {
        let moment = self.moment(text)?;
        let is_whole_day = moment.time == 0 && !(self.is_exact && text.contains(':'));
        Some(
            moment.date_time()
                + if !is_whole_day {
                    0
                } else if is_end {
                    self.day_span.1
                } else {
                    self.day_span.0
                },
        )
    }

    pub fn date(&self, row: Record<'_, '_>, role: Role) -> Option<DateTime> {
        self.of_text(
            &self.columns.cell(row, role)?.text,
            !matches!(role, Role::Start | Role::Release | Role::ActualStart),
        )
    }

    /// The same, where the cell must be a date.
    pub fn required(&self, cell: &Cell<'_>, is_end: bool) -> Parsed<DateTime> {
        let expected = || ParseError::expected(cell.span, "a date like the others, such as 2026-01-05");
        self.of_text(&cell.text, is_end).ok_or_else(expected)
    }

    /// The days off on which a row starts or ends. To end on a Sunday takes the Saturday too.
    pub fn days_off_worked(&self, row: Record<'_, '_>, week: &Week) -> Vec<i64> {
        let [start, end] =
            [Role::Start, Role::End].map(|role| Some(day_of(self.in_role(row, role)?.date_time())));
        let Some((start, end)) = start.zip(end) else { return Vec::new() };
        let mut days = vec![start, if weekday(end) == 6 { start.max(end - 1) } else { end }, end];
        days.dedup();
        days.retain(|&day| week.0[weekday(day)].is_empty());
        days
    }

    fn in_role(&self, row: Record<'_, '_>, role: Role) -> Option<Moment> {
        self.moment(&self.columns.cell(row, role)?.text)
    }

    fn duration_in_days(&self, row: Record<'_, '_>) -> Option<i64> {
        let time = duration::read(&self.columns.cell(row, Role::Duration)?.text, Convention::default())?;
        let unit = if time.has_unit { SECONDS } else { self.columns.unit.unwrap_or(DAYS) };
        i64::try_from(WorkingTime::default().convert(time.nanos, unit, DAYS) / ONE)
            .ok()
            .filter(|&days| days < 1 << 20)
    }

    /// Of the two orders of day and month, it takes the one in which more dates exist, or else the one in which more
    /// weekdays and durations fit them. If both fit, the likelier is the one in which the project is shorter.
    fn settle_order(&mut self, rows: &[Record<'_, '_>], options: &Settings) -> Parsed<()> {
        let [(by_month, fit_month), (by_day, fit_day)] =
            [DateOrder::MonthFirst, DateOrder::DayFirst].map(|order| {
                let (reader, mut days, mut fitting) = (Self { order, ..*self }, Vec::new(), 0);
                for &row in rows {
                    let own = ROLES.map(|role| reader.in_role(row, role).map(|moment| moment.day));
                    let length = own[0].zip(own[1]).map(|(start, end)| end - start);
                    days.extend(
                        own.into_iter().flatten().filter(|_| length.is_none_or(|length| length >= 0)),
                    );
                    let is_named = |role: &&Role| {
                        let text = self.columns.cell(row, **role).map(|cell| cell.text).unwrap_or_default();
                        text.starts_with(char::is_alphabetic)
                            && reader.moment(&text).is_some_and(|own| own.is_named_in(&text))
                    };
                    fitting += ROLES.iter().filter(is_named).count();
                    // Weekends make it longer, but a swap makes months of its days.
                    let stated = length.and_then(|_| self.duration_in_days(row));
                    fitting += usize::from(
                        length
                            .zip(stated)
                            .is_some_and(|(own, days)| (days - 1..=2 * days + 5).contains(&own)),
                    );
                }
                (days, fitting)
            });
        let extent = |days: &[i64]| days.iter().max().unwrap_or(&0) - days.iter().min().unwrap_or(&0);
        let (for_month, for_day) = ((by_month.len(), fit_month), (by_day.len(), fit_day));
        let mut is_day_first = (for_day, -extent(&by_day)) > (for_month, -extent(&by_month));
        let differs = |cell: &Cell<'_>| {
            dates::read(&cell.text, DateOrder::DayFirst) != dates::read(&cell.text, DateOrder::MonthFirst)
        };
        let mut cells = rows.iter().flat_map(|&row| ROLES.map(|role| self.columns.cell(row, role))).flatten();
        if let Some(first) = ((for_day == for_month
            || DATES.assumed(options).is_some() && for_day.0 == for_month.0)
            && by_day != by_month)
            .then(|| cells.find(differs))
            .flatten()
        {
            let offered = if is_day_first { &["day-first", "month-first"][..] } else { &[] };
            let question =
                || format!("in dates such as {}, does the day or the month come first?", quote(&first.text));
            is_day_first = DATES.settle_among(offered, options, first.span, question)? == "day-first";
        }
        self.order = if is_day_first { DateOrder::DayFirst } else { DateOrder::MonthFirst };
        Ok(())
    }

    /// Starts and ends with times show office hours, or work that never stops. Others may show work on weekends.
    fn infer_calendar(
        &mut self,
        rows: &[Record<'_, '_>],
        span: Span,
        raw: &mut RawModel<'_>,
        options: &Settings,
    ) -> Parsed<()> {
        let columns = self.columns;
        let period = |&row: &Record<'_, '_>| {
            let (start, end) = (self.in_role(row, Role::Start)?, self.in_role(row, Role::End));
            Some([start, end.filter(|end| end.day >= start.day).unwrap_or(start)])
        };
        let periods: Vec<[Moment; 2]> = rows.iter().filter_map(period).collect();
        let (moments, give_durations) =
            (periods.as_flattened(), columns.first_time_column() == columns.get(Role::Start));
        let is_open = options.workdays.is_none();
        if moments.iter().any(|moment| moment.time != 0) {
            let is_in_days = |row: &Record<'_, '_>| {
                let cell = columns.first_time_column().map(|at| row.text(at)).unwrap_or_default();
                duration::read(&cell, Convention::default()).is_some_and(|own| own.has_working_days)
            };
            let counts_days = !give_durations
                && (columns.unit.is_some_and(|unit| unit.nanos >= DAYS.nanos) || rows.iter().any(is_in_days));
            let may_last =
                columns.get(Role::End).is_none() || periods.iter().any(|[start, end]| start.day < end.day);
            let question = || {
                "all times are in office hours, and work may last overnight; does it stop at night?".into()
            };
            let hours = office_hours::of(moments, give_durations);
            let is_office = counts_days
                || is_open
                    && may_last
                    && moments.iter().all(office_hours::fits)
                    && (hours.is_some() || !give_durations)
                    && NIGHTS.settle(options, span, question)? == "rest";
            self.is_exact = !is_office;
            let week = if is_office {
                hours.map(|hours| Week::of(5, &hours))
            } else {
                Some(Week::of(7, &vec![(0, DAY)]))
            };
            raw.project.calendar.week = week.filter(|_| is_office || is_open).map(|week| week.text());
            return Ok(());
        }
        let counted = moments.iter().step_by(if give_durations { 1 } else { 2 });
        let mut weekends =
            counted.filter(|moment| moment.is_on_weekend()).map(|moment| moment.day.div_euclid(7));
        let skips_weekend = |[start, end]: &[Moment; 2]| {
            (start.day + 1..end.day)
                .take(7)
                .any(|day| day.rem_euclid(7) == 6 || day.rem_euclid(7) == 5 && day + 1 < end.day)
        };
        let is_in_doubt = weekends.next().is_some_and(|week| weekends.any(|other| other != week))
            && (!give_durations || periods.iter().any(skips_weekend));
        let question = || "dates fall on several weekends; is every weekend a working one?".into();
        if is_open && is_in_doubt && WEEKENDS.settle(options, span, question)? == "work" {
            raw.project.calendar.week = Some("mon-sun".into());
        }
        let week = raw.week(None, options);
        let hours = week.0.iter().find(|hours| !hours.is_empty()).cloned().unwrap_or_default();
        for day in rows.iter().filter(|_| give_durations).flat_map(|&row| self.days_off_worked(row, &week)) {
            raw.project.calendar.add_days(None, Period::of_day(day), &hours, span)?;
        }
        Ok(())
    }
}
