//! Changes a schedule by hand, one move at a time. It knows no problem: each gives it its `Mechanics`.
//!
//! A schedule is a list of steps in which each comes after what it needs, and after the steps before it on its
//! lane. Times follow from the list, each as early as the constraints allow: the schedule is semi-active. A task that has
//! no step is in the tray.

mod editor;
mod hint;
mod messages;
mod sequence;

pub use editor::Editor;
pub use messages::{Editable, Hint, Move, MoveKind, Moved, PickedStep, Place};

use crate::graph::{Dag, TaskId};

/// One run of a task.
#[derive(Clone, Copy)]
pub struct Step {
    pub task: TaskId,
    /// An index into the timeline's lanes.
    pub lane: u32,
    pub disk: u32,
    /// The number of its mode, from 1, or 0. It counts only where the lane does not tell the mode.
    pub mode: u32,
    /// Where several steps could come next in the list, the one with the least key does.
    key: i64,
    /// The bar that it was read from.
    bar: Option<u32>,
}

pub struct Timed {
    /// The start and the end of each step, in ticks.
    pub spans: Vec<(i64, i64)>,
    pub objective: f64,
}

pub struct Disk {
    pub name: String,
    pub capacity: i64,
    pub speed: i64,
}

/// What a problem says about the schedules of one case. The lists that it gets may leave tasks out.
pub trait Mechanics {
    fn dag(&self) -> &Dag;

    fn name(&self, task: TaskId) -> String;

    /// Why a task cannot run on a lane, if it cannot.
    fn refuse_lane(&self, task: TaskId, lane: u32) -> Option<String>;

    fn time(&self, steps: &[Step]) -> Timed;

    /// The whole output, with the other cases as they were.
    fn write(&self, steps: &[Step], timed: &Timed) -> String;

    /// The first constraint that the timed steps break, of those that no later start can meet.
    fn fault(&self, _steps: &[Step], _timed: &Timed) -> Option<String> {
        None
    }

    /// How many times as long `time` may take as one pass over the steps.
    fn effort(&self) -> usize {
        1
    }

    /// Each of a task's modes, with its number and a few words, where it has several on one lane.
    fn modes(&self, _task: TaskId) -> Vec<(u32, String)> {
        Vec::new()
    }

    /// Whether a step's task has its mode on its lane.
    fn has_mode(&self, _step: Step) -> bool {
        false
    }

    /// A time as the timeline has it.
    fn value(&self, ticks: i64) -> f64 {
        ticks as f64
    }

    /// The name of a lane to add to the timeline's, where all of those are in use and there are more.
    fn spare_lane(&self) -> Option<String> {
        None
    }

    /// Whether a task may run on several lanes, or not at all. The objective is then a score, to be raised.
    fn allows_copies(&self) -> bool {
        false
    }

    /// Whether two tasks hold a common resource, so that their order matters across lanes.
    fn are_rivals(&self, _task: TaskId, _other: TaskId) -> bool {
        false
    }

    fn disks(&self) -> Vec<Disk> {
        Vec::new()
    }

    /// The size of a task's data, and the disk that the output gives it.
    fn data(&self, _task: TaskId) -> (i64, u32) {
        (0, 0)
    }
}
