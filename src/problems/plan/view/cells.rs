//! Times and lengths in a table. Those of a plan with dates are dates and working days.

use crate::model::Model;
use crate::model::date_time::{DateTime, iso, iso_day};
use crate::model::time::{DAYS, ONE, show};

/// Such as `2027-03-01`, with the time of day unless the plan counts whole days.
pub fn date_cell(model: &Model, date: DateTime) -> String {
    if model.unit == Some(DAYS) { iso_day(date) } else { iso(date).replace('T', " ") }
}

pub fn start_cell(model: &Model, ticks: i64) -> String {
    let date = model.dates().map(|dates| dates.start_date(model.scale.nanos(ticks)));
    date.map_or_else(|| model.format_cell(ticks), |date| date_cell(model, date))
}

pub fn end_cell(model: &Model, ticks: i64) -> String {
    let date = model.dates().map(|dates| dates.end_date(model.scale.nanos(ticks)));
    date.map_or_else(|| model.format_cell(ticks), |date| date_cell(model, date))
}

pub fn distance_cell(model: &Model, from: i64, to: i64) -> String {
    let days = model.dates().map(|dates| dates.working_days(model.scale.nanos(from), model.scale.nanos(to)));
    days.map_or_else(|| model.format_cell(to - from), |days| show(days - days % (ONE / 1000)))
}

/// Working time, such as a float.
pub fn work_cell(model: &Model, ticks: i64) -> String {
    let days = model.dates().map(|_| model.work_days(ticks));
    days.map_or_else(|| model.format_cell(ticks), |days| show(days - days % (ONE / 1000)))
}

/// A sentence to add to a caption.
pub fn units_of_cells(model: &Model) -> &'static str {
    if model.dates().is_some() { " Lengths are in working days." } else { "" }
}
