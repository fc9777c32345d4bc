//! The data of a Gantt chart: one answer to one case as bars on lanes, with the reason for each start.

use serde::Serialize;

use super::{BarDates, CalendarAxis, Fact, Outline, Table};
use crate::graph::TaskId;

/// A role in the palette. The legend says what it means in this picture.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub enum Style {
    /// Ordinary work.
    #[default]
    Main,
    /// Work of a lesser kind: a duplicate, an automatic install.
    Minor,
    /// A goal that is met.
    Good,
    /// A goal that is missed.
    Missed,
    /// What comes before the work proper, such as reading.
    Lead,
    /// What comes after it, such as writing or replicating.
    Trail,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct Legend {
    pub style: Style,
    pub label: &'static str,
}

#[derive(Clone, Debug, Default, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct Axis {
    /// Such as "minutes" or "command".
    pub label: &'static str,
    /// The axis runs from 0 to here.
    pub end: f64,
    /// Whether only whole values make sense as ticks.
    pub whole: bool,
    /// Microseconds in one unit, for traces.
    pub micros: f64,
}

#[derive(Clone, Debug, Default, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct Lane {
    pub name: String,
    /// A few words, such as "power 2".
    pub detail: String,
    /// The graph's node that this lane stands for, if any.
    pub node: Option<TaskId>,
    /// The start and end of each time in which it does not work. They rise, and do not touch.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub breaks: Vec<(f64, f64)>,
    /// For a person in a plan with dates: the share of their own working time in which they are busy.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub share: Option<f64>,
}

/// A part of a bar, from the end of the part before it.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct Phase {
    pub style: Style,
    pub end: f64,
}

/// One run of a task. A task may have none, or several.
#[derive(Clone, Debug, Default, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct Bar {
    pub task: TaskId,
    /// An index into the lanes.
    pub lane: u32,
    pub start: f64,
    pub end: f64,
    /// When its dependencies would have let it start.
    pub ready: f64,
    pub style: Style,
    /// Parts that cover the bar, each in its own style; none if it is of one piece.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub phases: Vec<Phase>,
    /// The end of something that follows the bar without holding its lane, such as replication.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub tail: Option<f64>,
    /// The line of the output that it comes from, from 1.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub line: Option<u32>,
    /// A few words for the tooltip, beyond name, lane and times. May be empty.
    pub detail: String,
    /// One sentence on why it starts when it does.
    pub why: String,
    /// The index of the bar that held it up. Following these gives the chain behind it, and never loops.
    pub cause: Option<u32>,
    /// The constraint that it breaks.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub fault: Option<String>,
    /// An index into the groups, which decides its colour.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub group: Option<u32>,
    /// The length of the set-up before it on its lane.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub setup: Option<f64>,
    /// For how long it pauses over breaks.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub paused: Option<f64>,
    /// The earliest due date of its jobs.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub due: Option<f64>,
    /// The number of its mode among its task's, from 1, where the lane does not tell it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub mode: Option<u32>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub dates: Option<Box<BarDates>>,
}

/// A moment that matters to a task, such as its deadline. It may lie past the end of the axis.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct Marker {
    pub task: TaskId,
    pub time: f64,
    pub style: Style,
    pub label: String,
    /// Where the timeline has a calendar. It may lie before the start.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub date: Option<f64>,
}

/// How full something is, such as a disk. An invalid answer may overfill it.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct Meter {
    pub label: String,
    pub used: f64,
    pub capacity: f64,
}

/// How much of a resource is in use over time. An invalid answer may pass the capacity.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct ResourceUse {
    pub name: String,
    pub capacity: f64,
    /// The times at which the load changes, rising. Before the first it is 0.
    pub times: Vec<f64>,
    /// The load from each of those times on. The last is 0.
    pub loads: Vec<f64>,
    /// The start and end of each time in which it does not work. They rise, and do not touch.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub breaks: Vec<(f64, f64)>,
}

/// A command in a run that goes command by command. Step `i` covers the times from `i` to `i + 1`,
/// and the bars that cover that stretch show the state after it.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct Step {
    /// The command as typed.
    pub title: String,
    /// Its line in the input, from 1.
    pub line: u32,
    /// The first and the last line that it gives in our output, if any.
    pub output_lines: Option<(u32, u32)>,
    /// One sentence on what it did, or on who blocked it.
    pub note: String,
    /// The tasks that the sentence is about.
    pub tasks: Vec<TaskId>,
}

#[derive(Clone, Debug, Default, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct Timeline {
    pub axis: Axis,
    pub lanes: Vec<Lane>,
    /// In any order.
    pub bars: Vec<Bar>,
    /// The indices of the bars on the critical path, last first.
    pub critical: Vec<u32>,
    pub legend: Vec<Legend>,
    /// The names of the groups of bars, such as jobs.
    pub groups: Vec<String>,
    pub resources: Vec<ResourceUse>,
    pub markers: Vec<Marker>,
    pub meters: Vec<Meter>,
    /// Empty where time is continuous.
    pub steps: Vec<Step>,
    pub facts: Vec<Fact>,
    pub tables: Vec<Table>,
    /// Where the plan has dates.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub calendar: Option<CalendarAxis>,
    /// Where the plan is a project.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub outline: Option<Outline>,
}

impl Timeline {
    /// Takes the chain of causes behind the bar that ends last as the critical path.
    pub fn mark_critical_path(&mut self) {
        self.critical = self.chain_behind(self.last_bar());
    }

    pub fn last_bar(&self) -> Option<u32> {
        (0..self.bars.len() as u32)
            .max_by(|&a, &b| self.bars[a as usize].end.total_cmp(&self.bars[b as usize].end))
    }

    /// A bar and the causes behind it, last first.
    pub fn chain_behind(&self, bar: Option<u32>) -> Vec<u32> {
        std::iter::successors(bar, |&bar| self.bars[bar as usize].cause).take(self.bars.len()).collect()
    }
}
