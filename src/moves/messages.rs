//! What the page asks of the editor, and what it gets back.

use serde::{Deserialize, Serialize};

use crate::graph::TaskId;
use crate::view::Timeline;

/// A schedule as the editor shows it.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct Editable {
    pub timeline: Timeline,
    /// The tasks that have no bar and can be placed now, and those that need others first.
    pub ready: Vec<TaskId>,
    pub waiting: Vec<TaskId>,
    /// Whether a task may have several bars, or none.
    pub allows_copies: bool,
    pub disks: Vec<String>,
    /// Each task's disk, where there are disks.
    pub disk_of: Vec<u32>,
    /// Each task's modes, by number and in words, where some task has several on one lane.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub modes: Vec<Vec<(u32, String)>>,
}

/// A bar of the schedule. Without one it is a new step: a task from the tray, or a copy.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct PickedStep {
    pub task: u32,
    #[serde(default)]
    pub bar: Option<u32>,
}

/// A gap on a lane, with the picked step taken out.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct Place {
    pub lane: u32,
    /// How many of the lane's steps come before it.
    pub position: u32,
    /// The step gets its resources before those that start at this time or later.
    pub time: f64,
    /// Where the gap ends. The last of a lane has no end.
    #[serde(default)]
    pub until: Option<f64>,
    pub is_allowed: bool,
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub enum MoveKind {
    To(Place),
    Disk(u32),
    /// The number of one of the task's modes.
    Mode(u32),
    Remove,
    /// Removes every step, whatever is picked.
    Clear,
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Move {
    pub pick: PickedStep,
    pub kind: MoveKind,
}

/// The schedule after a move.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Moved {
    pub output: String,
    /// Of the tasks that are placed.
    pub objective: f64,
    /// A deadline, a longest wait, a budget or the order of jobs that the schedule then breaks.
    pub fault: Option<String>,
    /// The moved step's line among the steps, its lane, its start and its end.
    pub step: Option<(u32, u32, f64, f64)>,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Hint {
    /// The move in a sentence, or why there is none.
    pub text: String,
    pub suggested: Option<Move>,
}
