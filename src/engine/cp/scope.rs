//! The part of a project that is put to the solver: all of it, or a neighbourhood of a schedule.

use crate::engine::bounds::HeadsAndTails;
use crate::engine::project::Project;
use crate::graph::{Id, TaskId};
use crate::model::{Mode, Schedule};

/// A task that the solver places.
pub struct Member {
    pub task: TaskId,
    /// One that is not free has one mode, and keeps its order among those others that are not.
    pub is_free: bool,
    pub modes: Vec<Mode>,
    pub earliest_start: i64,
    pub latest_end: i64,
    /// The least time from its end to the makespan.
    pub tail: i64,
}

/// What decides between schedules of one value.
#[derive(Clone, Copy)]
pub enum TieBreak<'a> {
    Makespan,
    /// The sum of the ends of the free tasks.
    Ends,
    /// The sum of this price of their modes.
    Prices(&'a dyn Fn(TaskId, Mode) -> i64),
}

pub struct Scope<'a> {
    /// In the order of the schedule, if there is one.
    pub members: Vec<Member>,
    /// The other tasks stay as this has them. Without it they do not count.
    pub around: Option<&'a Schedule>,
    pub tie_break: TieBreak<'a>,
    /// Whether deadlines may be missed. The value is then by how much, in place of the objective.
    pub is_lenient: bool,
    /// Whether it may spend no more of any budget than the schedule does.
    pub is_frugal: bool,
}

impl Scope<'_> {
    /// These tasks, all free. `paths` may give more than the links alone imply.
    pub fn whole(project: &Project, tasks: &[TaskId], paths: Option<&HeadsAndTails>) -> Self {
        let (side, horizon) = (&project.side, project.horizon());
        // Machines that are all alike can be numbered in the order of their first tasks.
        let are_alike = project.modes.all().is_empty()
            && project.capacities.iter().skip(project.first_machine).all(|&size| size == 1)
            && side.machine_breaks.all().is_empty()
            && side.setups.pairs.all().is_empty();
        let member = |&task: &TaskId| Member {
            task,
            is_free: true,
            modes: project
                .modes_of(task)
                .take(if are_alike { task.index() + 1 } else { usize::MAX })
                .collect(),
            earliest_start: paths.map_or(0, |paths| paths.heads[task]),
            latest_end: horizon,
            tail: paths.map_or(0, |paths| paths.tails[task]),
        };
        let members = tasks.iter().map(member).collect();
        Self { members, around: None, tie_break: TieBreak::Makespan, is_lenient: false, is_frugal: false }
    }
}
