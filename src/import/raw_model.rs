//! A model as a file gives it: its times are still text, and nothing is validated.

use std::ops::Range;

pub use super::numbered_names::NameList;
pub use super::raw_duration::RawDuration;
use super::raw_project::RawProject;
use super::raw_side::RawSide;
use crate::graph::{IdVec, MachineId, TaskId, define_id};
use crate::model::time::{Unit, WorkingTime};
use crate::model::{Build, DurationPlace, LinkKind, MAX_DETAILS, RecordedRun, ResourceId};
use crate::text::{ParseError, Parsed, Span};

define_id!(
    /// One of the ways to do a task, as the file lists them. It has demands of its own, and a mode for each of its
    /// machines. Either all modes of a task have one, or none has.
    Way
);

/// An importer checks the model's limits as it goes, so that it stops before memory runs out.
#[derive(Default)]
pub struct RawModel<'a> {
    /// A `TaskId` is an index into these.
    pub tasks: Vec<RawTask<'a>>,
    /// Pairs of a predecessor and its successor.
    pub dependencies: Vec<(TaskId, TaskId)>,
    /// Only for the dependencies that are not plain.
    pub links: Vec<RawLink<'a>>,
    pub open_links: Vec<OpenLink>,
    pub candidates: Vec<TaskId>,
    /// The dependencies that stand for open links whose ends are already chosen.
    pub chosen_links: Vec<(TaskId, TaskId)>,
    /// How many of the last tasks are junctions.
    pub junctions: usize,
    pub machines: NameList,
    /// How many there are of each of the first machines, if the format has pools.
    pub pool_sizes: Vec<i64>,
    pub modes: Vec<RawMode<'a>>,
    /// The number of each way among those of its task, from 1.
    pub way_numbers: IdVec<Way, u32>,
    /// The budgets are among them.
    pub resources: NameList,
    /// Those of the first resources, if the format has them.
    pub capacities: Vec<i64>,
    /// Those that are no whole numbers, which count in place of the others. They are in parts, as the demands are.
    pub partial_capacities: Vec<(ResourceId, i64)>,
    /// The parts that one unit of each resource has, if the format has shares. The demands count in those.
    pub parts: Vec<i64>,
    pub demands: Vec<RawDemand>,
    pub side: RawSide<'a>,
    pub project: RawProject,
    pub groups: NameList,
    /// Tasks with the index of their group.
    pub group_members: Vec<(TaskId, u32)>,
    /// What to show for each task in place of its name. Empty if the names will do.
    pub labels: Vec<String>,
    /// Its times are in `unit`.
    pub recorded: Option<RecordedRun>,
    pub machine_count: Option<u32>,
    pub is_build: bool,
    /// Whether it is the table of a project file, whose names are exact.
    pub is_project: bool,
    pub has_people: bool,
    /// Its overhead is in `unit`, and its recorded starts are still to come.
    pub build: Option<Build>,
    /// The ids of the two tasks of each link that was inferred from a build's run.
    pub inferred: Vec<(&'a str, &'a str)>,
    /// The same for each link through a part that did not run, with that part's name.
    pub through: Vec<((&'a str, &'a str), String)>,
    /// The unit of durations that are bare numbers, if the input says.
    pub unit: Option<Unit>,
    /// The length of a day, if the input says.
    pub working_time: Option<WorkingTime>,
    /// A table's delimiter, which hints at its decimal mark.
    pub delimiter: Option<u8>,
    /// Whether the file has communication delays, read or not.
    pub has_delays: bool,
    /// Whether the text bends the format's conventions, so that a format that it fits better is preferred.
    pub is_unusual: bool,
    /// It is asked once the model is known to have no error.
    pub question: Option<ParseError>,
}

impl<'a> RawModel<'a> {
    /// Those of the tasks, and then those of the modes.
    pub fn written_durations(&self) -> impl Iterator<Item = &RawDuration<'a>> {
        self.tasks
            .iter()
            .map(|task| &task.duration)
            .chain(self.modes.iter().map(|mode| &mode.duration))
            .flatten()
    }

    /// Groups only sum tasks up, so too many of them are no error.
    pub fn add_to_group(&mut self, task: TaskId, group: &str) {
        let known =
            Some(group).filter(|name| !name.is_empty()).map(|name| self.groups.intern(name, Span::default()));
        self.group_members.extend(known.and_then(Result::ok).map(|group| (task, group)));
    }

    /// Called after adding a link, a mode or a demand, which is written at `span`.
    pub fn check_details(&self, span: Span) -> Parsed<()> {
        let links = self.dependencies.len().max(self.links.len());
        MAX_DETAILS.check(self.tasks.len() + links + self.modes.len() + self.demands.len(), span)
    }
}

pub struct RawTask<'a> {
    pub name: String,
    /// What tells it from other tasks of its name, in a format that has ids.
    pub id: Option<String>,
    pub span: Span,
    pub duration: Option<RawDuration<'a>>,
    pub duration_place: DurationPlace,
}

#[derive(Clone, Default)]
pub struct RawLink<'a> {
    /// An index into the dependencies.
    pub dependency: usize,
    pub kind: LinkKind,
    pub lag: Option<RawDuration<'a>>,
    /// These two are boxed, since few plans have them, and a large one has a million links.
    pub max_lag: Option<Box<RawDuration<'a>>>,
    pub delay: Option<Box<RawDuration<'a>>>,
}

/// A link with an end that may be any of several tasks. Each range is of `RawModel::candidates`, and is empty for an
/// end that is fixed.
pub struct OpenLink {
    /// An index into the dependencies.
    pub dependency: usize,
    pub from: Range<usize>,
    pub to: Range<usize>,
}

pub struct RawMode<'a> {
    pub task: TaskId,
    pub way: Option<Way>,
    /// Any, if absent.
    pub machine: Option<MachineId>,
    /// The task's own, if absent.
    pub duration: Option<RawDuration<'a>>,
    pub span: Span,
}

pub struct RawDemand {
    pub task: TaskId,
    /// It holds in every mode, if absent.
    pub way: Option<Way>,
    pub resource: ResourceId,
    /// With 0, the task only keeps to the resource's breaks.
    pub amount: i64,
    pub span: Span,
}
