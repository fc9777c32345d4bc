//! What a project plan says beyond its tasks: its outline, its dates and calendars, its progress and its estimates.
//!
//! The solvers read none of it. `import/on_calendar` has turned it into windows, due dates and breaks.

use super::calendar::Break;
use super::date_time::{DateTime, Period};
use super::link::LinkKind;
use super::resources::ResourceId;
use super::time::Nanos;
use super::work_calendar::WorkCalendar;
use crate::graph::{IdVec, MachineId, TaskId};

/// A model has one of these as its `Project`, which holds a model in turn.
#[derive(Clone)]
pub struct ProjectOf<Model> {
    /// The tasks and the summaries. Those under a summary come straight after it.
    pub rows: Vec<Row>,
    /// The index of each task's row. A junction has none.
    pub row_of: IdVec<TaskId, u32>,
    /// As they are written, so also those of summaries.
    pub links: Vec<RowLink>,
    /// The model before progress and dates were applied: with whole durations, in the input's unit. It has the same
    /// tasks, and the same jobs, of which one with a due date of the calendar is due at 0.
    pub written: Model,
    /// For each job, its due date if that is one of the calendar.
    pub due_dates: Vec<Option<DateTime>>,
    pub dates: Option<Dates>,
    /// The dates between which work that is done took all of a resource, merged. Empty without such work.
    pub taken: IdVec<ResourceId, Vec<Break>>,
}

#[derive(Clone, Default)]
pub struct Row {
    pub name: String,
    /// The index of its summary.
    pub parent: Option<u32>,
    /// A summary has none.
    pub task: Option<TaskId>,
    /// The dates that the file shows for it.
    pub start: Option<DateTime>,
    pub end: Option<DateTime>,
    /// By `Limit`. Those of a summary stand in its tasks, and so does the start that a task without predecessors keeps.
    pub limits: [Option<DateTime>; 4],
    pub deadline: Option<DateTime>,
    /// The share that is done, in billionths.
    pub complete: Nanos,
    /// When that work began. It has no date in a plan without any, or if it lies undated before a chosen start.
    pub began: Option<DateTime>,
    /// The optimistic, the most likely and the pessimistic duration, as multiples of the task's duration.
    pub estimate: Option<[f64; 3]>,
    /// Whether its duration runs through nights and days off.
    pub is_elapsed: bool,
    /// Whether it is to be as late as possible. Its summary may say so.
    pub is_late: bool,
    /// An index into `Dates::others`.
    pub calendar: Option<u32>,
}

#[derive(Clone, Copy)]
pub struct RowLink {
    /// Indices of rows.
    pub from: u32,
    pub to: u32,
    pub kind: LinkKind,
    /// In the ticks of `Project::written`.
    pub lag: i64,
    pub is_elapsed: bool,
}

/// Where the model's time lies on the calendar.
#[derive(Clone)]
pub struct Dates {
    /// The date of the model's time 0.
    pub start: DateTime,
    /// Whether the user has given that, in place of the file's. Work that has no dates and is done lies before it.
    pub is_start_chosen: bool,
    pub calendar: WorkCalendar,
    pub others: Vec<OtherCalendar>,
    /// Whether the model's time counts every hour. Otherwise it counts the working time of `calendar`.
    pub is_round_the_clock: bool,
    /// The length of the model's unit of time, and of a working day, in billionths of a second.
    pub unit: Nanos,
    pub day: Nanos,
    /// The model has no breaks after this date, though a calendar has. So no task may end after it.
    pub horizon: Option<DateTime>,
}

/// That of a person, of a machine, or of the tasks that name it.
#[derive(Clone)]
pub struct OtherCalendar {
    pub name: String,
    pub resource: Option<ResourceId>,
    pub machine: Option<MachineId>,
    /// It is absent where the plan's holds.
    pub calendar: Option<WorkCalendar>,
    pub away: Vec<Period>,
}

impl<Model> ProjectOf<Model> {
    /// `None` for a junction.
    pub fn row(&self, task: TaskId) -> Option<&Row> {
        self.row_of.get(task.0 as usize).map(|&row| &self.rows[row as usize])
    }
}
