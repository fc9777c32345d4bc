//! The outline, dates and calendars of a project plan as a file gives them. `on_calendar` puts them into the model.

use rustc_hash::FxHashMap;

use super::numbered_names::NameList;
use super::raw_side::TimeId;
use crate::model::date_time::{DAY, DateTime, Period, day_of};
use crate::model::week::{Hours, Week, read_hours};
use crate::model::{Exception, Row, RowLink};
use crate::options::{read_holiday, read_leave, read_start};
use crate::text::diagnostic::quote;
use crate::text::{Limit, ParseError, Parsed, Span};

const MAX_EXCEPTIONS: Limit = Limit { max: 200_000, what: "holidays, special workdays and times of leave" };

#[derive(Default)]
pub struct RawProject {
    /// Empty if the rows say nothing. The names of tasks, and whether they are elapsed, are still to come.
    pub rows: Vec<Row>,
    /// Each with its lag. Empty if no row is a summary, since the links are then those of the tasks.
    pub links: Vec<(RowLink, Option<TimeId>)>,
    /// The times of `RawSide` that stand for dates.
    pub dates: FxHashMap<TimeId, DateTime>,
    pub calendar: RawCalendar,
}

#[derive(Default)]
pub struct RawCalendar {
    /// Its midnight, and its time of day if it has one.
    pub start: Option<(DateTime, Option<i64>)>,
    /// Whether that is as one that the user has chosen, before which the work that is done lies.
    pub is_start_chosen: bool,
    /// As `Week::read` takes it.
    pub week: Option<String>,
    pub exceptions: Vec<Exception>,
    /// Those of `others`.
    pub names: NameList,
    pub others: Vec<RawOtherCalendar>,
    /// The exceptions and times of leave so far.
    size: usize,
}

#[derive(Default)]
pub struct RawOtherCalendar {
    /// Where it is first named.
    pub span: Span,
    pub week: Option<String>,
    pub exceptions: Vec<Exception>,
    pub away: Vec<Period>,
}

impl RawCalendar {
    /// Takes what a line such as `# holiday: 2027-12-24` says, if its key is one of a calendar.
    pub fn read(&mut self, key: &str, value: &str, span: Span) -> Parsed<()> {
        let refuse = |reason: String| ParseError::new(span, reason);
        let set_week = |week: &mut Option<String>, text: &str| {
            let read = |text: &str| Week::read(text, &vec![(0, DAY)]).map_err(refuse);
            let new = read(text)?;
            match week.replace(text.into()) {
                Some(old) if read(&old)? != new => Err(refuse(format!(
                    "this calendar has the workdays {} already; give it one week",
                    quote(&old)
                ))),
                _ => Ok(()),
            }
        };
        let (name, rest) =
            value.rsplit_once('=').map_or((None, value), |(name, rest)| (Some(name), rest.trim()));
        match (key, name) {
            ("start", _) => self.start = Some(read_start(value).map_err(refuse)?),
            ("workdays", _) => set_week(&mut self.week, value)?,
            ("holiday", _) => {
                self.add_days(name, read_holiday(rest).map_err(refuse)?, &Hours::new(), span)?
            }
            ("workday", _) => {
                let (days, hours) = rest.split_once(' ').unwrap_or((rest, "08:00-12:00 13:00-17:00"));
                self.add_days(
                    name,
                    read_holiday(days).map_err(refuse)?,
                    &read_hours(hours).map_err(refuse)?,
                    span,
                )?;
            }
            ("calendar", Some(name)) => set_week(&mut self.other(name, span)?.week, rest)?,
            ("calendar", None) => {
                return Err(ParseError::expected(span, "a name and its days, such as Crew=mon-sat"));
            }
            ("away", _) => {
                let (name, period) = read_leave(value).map_err(refuse)?;
                self.size += 1;
                self.other(name, span)?.away.push(period);
            }
            _ => {}
        }
        MAX_EXCEPTIONS.check(self.size, span)
    }

    /// Gives whole days these hours, in the plan's calendar or in another.
    pub fn add_days(&mut self, name: Option<&str>, days: Period, hours: &Hours, span: Span) -> Parsed<()> {
        self.size += ((days.end - days.start) / DAY) as usize;
        MAX_EXCEPTIONS.check(self.size, span)?;
        let exceptions = match name {
            Some(name) => &mut self.other(name, span)?.exceptions,
            None => &mut self.exceptions,
        };
        exceptions.extend(
            (day_of(days.start)..day_of(days.end)).map(|day| Exception { day, hours: hours.clone() }),
        );
        Ok(())
    }

    fn other(&mut self, name: &str, span: Span) -> Parsed<&mut RawOtherCalendar> {
        let index = self.names.intern_alike(&super::tidy_name(name), span)? as usize;
        self.others.resize_with(self.names.names.len(), || RawOtherCalendar { span, ..Default::default() });
        Ok(&mut self.others[index])
    }
}
