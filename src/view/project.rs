//! What the chart of a project has beyond bars on lanes: its calendar, the dates of its bars, and its outline.
//!
//! A date is in milliseconds since 1970 on the wall clock, and has no zone.

use serde::Serialize;

use crate::graph::TaskId;

/// Where the times of an axis lie on the calendar.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct CalendarAxis {
    /// The start and the end of each stretch of work, in turn. They reach well past the bars on either side.
    pub dates: Vec<f64>,
    /// The time at each of those dates. Between two dates it runs evenly.
    pub times: Vec<f64>,
    /// The part of a day that holds all its work, in milliseconds from midnight.
    pub hours: (f64, f64),
}

/// The dates of a bar. Those of work that has begun reach back before its start.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct BarDates {
    pub start: f64,
    pub end: f64,
    /// The same in words.
    pub from: String,
    pub until: String,
    /// The working days from the plan's start to each.
    pub days: (f64, f64),
    /// The working days between them on which it pauses.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub paused: Option<f64>,
}

/// A task or a summary. Its moments are dates where the axis has a calendar, and else times.
#[derive(Clone, Debug, Default, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct OutlineRow {
    pub name: String,
    /// The index of its summary.
    pub parent: Option<u32>,
    /// A summary has none.
    pub task: Option<TaskId>,
    /// The whole duration of a task, as a number and in words. That of a milestone is 0.
    pub work: f64,
    pub duration: String,
    /// The same with the what-ifs, where they change it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub changed: Option<String>,
    /// The share that is done, from 0 to 1.
    pub done: f64,
    /// Who does it, as indices of the timeline's resources and in words.
    pub people: Vec<u32>,
    pub who: String,
    /// The start and the end that the file shows.
    pub in_file: Option<(f64, f64)>,
    /// How late it could end in this schedule, if it has float.
    pub latest_end: Option<f64>,
    /// Whether it is still to be done, and has no float.
    pub is_critical: bool,
    /// Its deadline, as an index of the timeline's markers.
    pub marker: Option<u32>,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct Outline {
    /// Those under a summary come straight after it.
    pub rows: Vec<OutlineRow>,
    /// The two rows of each link, and whether it ties the end of the first, and the end of the second.
    pub links: Vec<(u32, u32, bool, bool)>,
    /// Whether the lanes are machines. Otherwise they are people.
    pub has_machines: bool,
}
