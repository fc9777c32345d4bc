//! A plan with its schedule, as plain data: all that the writers of workbooks, XML and Mermaid know of it.
//!
//! The page loads those as a wasm module of its own, from `tools/writers`, and hands this over as JSON.

use serde::{Deserialize, Serialize};

/// A `DateTime` where the plan has calendars, and else a time in its unit.
pub type Moment = f64;
/// The stretches of work in one day, in milliseconds from its midnight.
type Hours = Vec<(i64, i64)>;

#[derive(Default, Serialize, Deserialize)]
pub struct Levelled {
    /// Those under a summary come straight after it.
    pub rows: Vec<Row>,
    /// Also the machines, and any other resource.
    pub people: Vec<Person>,
    pub start: Moment,
    /// The plan's own comes first. A plan without dates has none.
    pub calendars: Vec<Calendar>,
    /// The plural of what every length is in. It is empty if the input does not say.
    pub unit: String,
    /// The milliseconds in that unit, and in a working day.
    pub unit_length: f64,
    pub day_length: f64,
    /// What the plan has and these files cannot hold, in words.
    pub left_out: Vec<String>,
}

/// A task or a summary.
#[derive(Default, Serialize, Deserialize)]
pub struct Row {
    pub name: String,
    pub parent: Option<usize>,
    pub is_summary: bool,
    pub links: Vec<Link>,
    pub deadline: Option<Moment>,
    pub start: Moment,
    pub end: Moment,
    /// When what is left of it starts.
    pub resumes: Moment,
    /// With the part that is done.
    pub duration: f64,
    pub is_elapsed: bool,
    /// From 0 to 1.
    pub complete: f64,
    /// The earliest and the latest start, and then those of the end.
    pub limits: [Option<Moment>; 4],
    /// Whether it is to be as late as possible.
    pub is_late: bool,
    /// The optimistic, the most likely and the pessimistic duration, as multiples of `duration`.
    pub estimate: Option<[f64; 3]>,
    pub calendar: Option<usize>,
    /// Each with how much of them it takes.
    pub people: Vec<(usize, f64)>,
    /// Which of several identical machines runs it, from 1.
    pub machine: Option<u32>,
    /// With everybody free: its earliest start and end, its latest start and end, and its total and free float.
    /// Where there are dates, a float is in working days.
    pub times: Option<[f64; 6]>,
    /// Its total float in this schedule, if that is known.
    pub float: Option<f64>,
    pub is_critical: bool,
}

#[derive(Serialize, Deserialize)]
pub struct Link {
    /// The index of a row.
    pub from: usize,
    /// `FS`, `SS`, `FF` or `SF`.
    pub kind: String,
    pub lag: f64,
    pub is_elapsed: bool,
}

#[derive(Serialize, Deserialize)]
pub struct Person {
    pub name: String,
    pub capacity: f64,
    pub calendar: Option<usize>,
}

#[derive(Default, Serialize, Deserialize)]
pub struct Calendar {
    pub name: String,
    /// From Monday. It is empty where the plan's week and exceptions hold.
    pub week: Vec<Hours>,
    /// The days with other hours than the week gives them.
    pub exceptions: Vec<(i64, Hours)>,
    /// Each from a date until just before another.
    pub away: Vec<(i64, i64)>,
}
