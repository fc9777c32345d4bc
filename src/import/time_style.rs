//! Finds how an input writes its times: its decimal mark, its clock, its day and its unit. The clear times decide
//! for the others, and what they leave open is a question.

use super::doubts::{BARE, CLOCK, DECIMAL, ELAPSED, LETTER_M};
use super::duration::{self, Convention, Duration};
use super::raw_model::{RawDuration, RawModel};
use crate::model::date_time::DAY;
use crate::model::time::{DAYS, HOURS, MINUTES, MONTHS, SECONDS, Unit, WorkingTime};
use crate::options::Settings;
use crate::text::diagnostic::quote;
use crate::text::{ParseError, Parsed};

pub struct TimeStyle {
    pub convention: Convention,
    /// What a number without a unit is in.
    pub bare_unit: Option<Unit>,
    /// The unit that the input as a whole is written in.
    pub written_unit: Option<Unit>,
    pub durations_name_units: bool,
}

type First<'r, 'a> = Option<&'r RawDuration<'a>>;

/// What some times show. Each `First` is the first time of its kind.
#[derive(Default)]
struct Survey<'r, 'a> {
    has_decimal_points: bool,
    has_decimal_commas: bool,
    has_unit: bool,
    has_working_days: bool,
    has_elapsed_days: bool,
    /// Such as `1,500` and `1.500`.
    with_comma: First<'r, 'a>,
    with_point: First<'r, 'a>,
    short_clock: First<'r, 'a>,
    lone_m: First<'r, 'a>,
    elapsed_unit: First<'r, 'a>,
    /// A number above 0 without a unit.
    bare: First<'r, 'a>,
    /// The units that the times start with.
    units: Vec<Unit>,
}

impl<'r, 'a> Survey<'r, 'a> {
    fn add(&mut self, written: &'r RawDuration<'a>, expected: &str) -> Parsed<()> {
        let time: Duration = duration::read(&written.text, Convention::default())
            .ok_or_else(|| ParseError::expected(written.span, expected))?;
        self.has_decimal_points |= time.decimal_mark == Some('.');
        self.has_decimal_commas |= time.decimal_mark == Some(',');
        self.has_unit |= time.has_unit;
        self.has_working_days |= time.has_working_days;
        self.has_elapsed_days |= time.has_elapsed_days;
        for (first, is_one) in [
            (&mut self.with_comma, time.ambiguous_mark == Some(',')),
            (&mut self.with_point, time.ambiguous_mark == Some('.')),
            (&mut self.short_clock, time.is_short_clock),
            (&mut self.lone_m, time.is_lone_m),
            (&mut self.elapsed_unit, time.has_elapsed_unit),
            (&mut self.bare, !time.has_unit && time.nanos > 0),
        ] {
            *first = first.or(is_one.then_some(written));
        }
        self.units.extend(time.largest_unit.filter(|unit| !self.units.contains(unit)));
        Ok(())
    }

    /// The mark that parts thousands.
    fn thousands(&self, delimiter: Option<u8>, options: &Settings) -> Parsed<Option<char>> {
        // Tools write three decimals after a point. Where cells are parted by semicolons, so do thousands.
        let with_point = self.with_point.filter(|_| self.has_decimal_commas || delimiter == Some(b';'));
        let is_point =
            match (self.has_decimal_points, self.has_decimal_commas, self.with_comma.or(with_point)) {
                (true, false, _) => true,
                (false, true, _) => false,
                (.., None) => return Ok(None),
                (.., Some(RawDuration { text, span, .. })) => {
                    let offered =
                        if delimiter == Some(b';') { ["comma", "point"] } else { ["point", "comma"] };
                    let question =
                        || format!("does the mark in {} part thousands, or start decimals?", quote(text));
                    DECIMAL.settle_among(&offered, options, *span, question)? == "point"
                }
            };
        Ok(Some(if is_point { ',' } else { '.' }))
    }
}

impl TimeStyle {
    pub fn detect(raw: &RawModel<'_>, options: &Settings) -> Parsed<Self> {
        let mut survey = Survey::default();
        raw.written_durations().try_for_each(|written| survey.add(written, duration::EXPECTED))?;
        let (mut has_clock, named_by_durations) = (survey.short_clock.is_some(), survey.units.len());
        let durations_name_units = has_clock || survey.has_unit;
        let has_bare_durations = survey.bare.is_some();
        for link in &raw.links {
            if let Some(lag) = link.lag.as_ref().filter(|lag| lag.text.ends_with('%')) {
                return Err(ParseError::new(
                    lag.span,
                    "a lag in percent needs a predecessor with a working duration; write it as a time",
                ));
            }
            link.lag.iter().try_for_each(|lag| survey.add(lag, "a lag, such as +2, -1.5 or +2d"))?;
            link.max_lag.iter().try_for_each(|lag| survey.add(lag, "a longest wait, such as 2 or 30 min"))?;
            link.delay.iter().try_for_each(|delay| survey.add(delay, "a delay of 0 or more"))?;
        }
        raw.side.times.iter().try_for_each(|time| survey.add(time, "a time, such as 12, 1.5 or 2h"))?;
        let mut convention =
            Convention { thousands: survey.thousands(raw.delimiter, options)?, ..Convention::default() };
        let is_in_days = |unit: &Unit| unit.nanos >= DAYS.nanos;
        let has_days = survey.units.iter().chain(&raw.unit).any(is_in_days);

        if let Some(RawDuration { text, span, .. }) =
            survey.lone_m.filter(|_| has_days && !survey.units.contains(&HOURS))
        {
            convention.m_is_months = LETTER_M
                .settle(options, *span, || format!("is {} months or minutes?", quote(text)))?
                == "months";
            survey
                .units
                .iter_mut()
                .filter(|unit| convention.m_is_months && **unit == MINUTES)
                .for_each(|unit| *unit = MONTHS);
        }
        let mut units = survey.units
            [..if durations_name_units { named_by_durations } else { survey.units.len() }]
            .to_vec();
        if let Some(RawDuration { text, span, .. }) = survey.short_clock {
            let question = || format!("is {} hours and minutes, or minutes and seconds?", quote(text));
            convention.clock_in_hours = match raw.unit {
                Some(HOURS) => true,
                Some(MINUTES | SECONDS) => false,
                _ => CLOCK.settle(options, *span, question)? == "h:mm",
            };
            units.push(if convention.clock_in_hours { HOURS } else { MINUTES });
            has_clock = true;
        }
        let of_units =
            match (units.iter().min_by_key(|unit| unit.nanos), units.iter().max_by_key(|unit| unit.nanos)) {
                (Some(smallest), Some(largest)) if smallest != largest && is_in_days(largest) => Some(DAYS),
                (Some(smallest), Some(largest))
                    if smallest.nanos < SECONDS.nanos && largest.nanos >= SECONDS.nanos =>
                {
                    Some(SECONDS)
                }
                (Some(&smallest), _) => Some(smallest),
                _ => (durations_name_units || has_clock).then_some(SECONDS),
            };
        let bare_unit = match (raw.unit, of_units, survey.bare) {
            (Some(unit), ..) => Some(unit),
            (None, None, bare) if raw.is_dated(options) && options.unit.is_none() => match bare {
                // Beside timestamps, a number may well be seconds.
                Some(bare)
                    if raw.project.calendar.week.is_some() && raw.week(None, options).length() == 7 * DAY =>
                {
                    Some(bare_unit(bare, SECONDS, false, &[HOURS, DAYS], options)?)
                }
                _ => Some(DAYS),
            },
            (None, None, _) | (None, _, None) => options.time_unit().or(of_units),
            (None, Some(likely), Some(bare)) => {
                // A lag in hours does not tell what the durations are in, and `90` beside `2m` may be seconds.
                let is_clear = match durations_name_units {
                    true => {
                        units == [likely]
                            && (!has_bare_durations || likely == SECONDS || likely.nanos >= HOURS.nanos)
                    }
                    false => units == [DAYS] && options.unit.is_none(),
                };
                Some(bare_unit(bare, likely, is_clear, &units, options)?)
            }
        };

        let has_working_days =
            survey.has_working_days || survey.bare.is_some() && bare_unit.as_ref().is_some_and(is_in_days);
        let is_settled = raw.is_dated(options) && ELAPSED.assumed(options).is_none();
        if let Some(RawDuration { text, span, .. }) =
            survey.elapsed_unit.filter(|_| has_working_days && !is_settled)
        {
            ELAPSED.settle(options, *span, || {
                format!(
                    "{} runs through nights and weekends, so the plan needs a start date; set the option \"start\"",
                    quote(text)
                )
            })?;
            convention.elapsed_is_working = true;
        }
        let is_elapsed = survey.has_elapsed_days && !has_working_days;
        convention.working_time = options.working_time().or(raw.working_time).unwrap_or(if is_elapsed {
            WorkingTime::CALENDAR
        } else {
            WorkingTime::default()
        });
        if raw.is_dated(options) {
            convention.working_time = raw.dated_working_time(options);
        }
        let written_unit = raw.unit.or(if durations_name_units { of_units } else { bare_unit });
        Ok(Self { convention, bare_unit, written_unit, durations_name_units })
    }
}

/// The unit of a bare number that stands among times with these `units`.
fn bare_unit(
    bare: &RawDuration<'_>,
    likely: Unit,
    is_clear: bool,
    units: &[Unit],
    options: &Settings,
) -> Parsed<Unit> {
    let known =
        BARE.assumed(options).and_then(Unit::named).or(is_clear.then_some(likely)).or(options.time_unit());
    known.ok_or_else(|| {
        let mut offered = Vec::new();
        let usual = if likely.nanos >= HOURS.nanos { [DAYS, HOURS] } else { [MINUTES, SECONDS] };
        for unit in [likely].iter().chain(units).chain(&usual) {
            offered.extend((!offered.contains(&unit.symbol)).then_some(unit.symbol));
        }
        let question =
            format!("other times name their units, but {} does not; what is it in?", quote(&bare.text));
        ParseError::question(bare.span, question, BARE.replies(&offered))
    })
}
