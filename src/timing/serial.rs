//! Places the tasks of a list in turn, each as early as its links and the resources allow.

use super::profile::Profile;
use super::project::{Direction, Project};
use crate::graph::{IdVec, MachineId, TaskId};
use crate::model::{Mode, ResourceId, Schedule};

/// A task with more modes tries this many of them, and the machines of this many predecessors.
const MAX_TRIED_MODES: usize = 32;

pub struct Generator {
    profiles: IdVec<ResourceId, Profile>,
    /// The tasks that have been placed. Its makespan is theirs.
    pub schedule: Schedule,
    /// Where the next task with many modes starts to try them.
    rotation: usize,
}

impl Generator {
    pub fn new(project: &Project) -> Self {
        Self {
            profiles: project.capacities.iter().map(|&capacity| Profile::new(capacity)).collect(),
            schedule: Schedule::blank(project),
            rotation: 0,
        }
    }

    pub fn clear(&mut self) {
        self.profiles.as_mut_slice().iter_mut().for_each(Profile::clear);
        (self.schedule.makespan, self.rotation) = (0, 0);
    }

    /// Schedules a whole list. A task for which `mode_of` gives none takes the mode in which it ends first.
    pub fn generate(
        &mut self,
        project: &Project,
        direction: Direction,
        list: &[TaskId],
        mode_of: &dyn Fn(TaskId) -> Option<Mode>,
    ) -> &Schedule {
        self.clear();
        self.extend(project, direction, list, mode_of)
    }

    /// Schedules the next part of a list.
    pub fn extend(
        &mut self,
        project: &Project,
        direction: Direction,
        list: &[TaskId],
        mode_of: &dyn Fn(TaskId) -> Option<Mode>,
    ) -> &Schedule {
        list.iter().for_each(|&task| self.place(project, direction, task, mode_of(task)));
        &self.schedule
    }

    /// The task's predecessors must have been placed.
    #[inline]
    fn place(&mut self, project: &Project, direction: Direction, task: TaskId, mode: Option<Mode>) {
        let (start, mode) = match mode {
            Some(mode) => (self.earliest_start(project, direction, task, mode), mode),
            None => self.earliest_end(project, direction, task),
        };
        let end = start + mode.duration;
        if end > start {
            project
                .holdings(task, mode)
                .for_each(|held| self.profiles[held.resource].reserve(start, end, held.amount));
        }
        (self.schedule.starts[task], self.schedule.modes[task]) = (start, mode);
        self.schedule.makespan = self.schedule.makespan.max(end);
    }

    #[inline]
    fn earliest_start(&self, project: &Project, direction: Direction, task: TaskId, mode: Mode) -> i64 {
        let links = project.links_into(direction, task).iter();
        let mut start = links.fold(0, |start, link| start.max(self.schedule.start_after(link, mode)));
        if mode.duration == 0 {
            return start;
        }
        loop {
            let tried = start;
            start = project.holdings(task, mode).fold(start, |start, held| {
                self.profiles[held.resource].earliest_fit(start, mode.duration, held.amount)
            });
            if start == tried || project.demands[task].is_empty() {
                return start;
            }
        }
    }

    /// The start and the mode that end first, as in HEFT (Topcuoglu, Hariri and Wu, 2002). Of equals, the
    /// shorter mode wins, and then the machine that would stand idle least.
    fn earliest_end(&mut self, project: &Project, direction: Direction, task: TaskId) -> (i64, Mode) {
        let count = project.mode_count(task);
        if count == 1 {
            let only = project.mode(task, 0);
            return (self.earliest_start(project, direction, task, only), only);
        }
        let (mut first, mut nearby) = (0, &[][..]);
        if count > MAX_TRIED_MODES {
            (first, nearby) = (self.rotation % count, project.links_into(direction, task));
        }
        let nearby = nearby.iter().rev().take(MAX_TRIED_MODES);
        let nearby = nearby.filter_map(|link| project.mode_on(task, self.schedule.modes[link.from].machine));
        let tried =
            (first..count).chain(0..first).take(MAX_TRIED_MODES).map(|index| project.mode(task, index));
        let rank = |mode: Mode| {
            let end = self.earliest_start(project, direction, task, mode) + mode.duration;
            (end, mode.duration, -self.profiles[project.resource_of(mode.machine)].busy_until(), mode.machine)
        };
        let (end, duration, _, machine) =
            tried.chain(nearby).map(rank).min().unwrap_or((0, 0, 0, MachineId(0)));
        self.rotation += 1;
        (end - duration, Mode { machine, duration })
    }
}

/// The schedule in which the task with the least key goes first, of those whose predecessors are placed.
/// Its times are in the unit that the project was given in.
pub fn schedule_by_priority(project: &Project, key: &dyn Fn(TaskId) -> i64) -> Schedule {
    let list = project.list_by(Direction::Forward, key);
    Generator::new(project).generate(project, Direction::Forward, &list, &|_| None).unscaled(project)
}

/// The longest path goes first, which is the rule "latest start time" (Kolisch, 1996).
pub fn first_schedule(project: &Project) -> Schedule {
    let tails = project.heads(Direction::Backward);
    let list = project.list_by(Direction::Forward, &|task| -tails[task] - project.durations[task]);
    Generator::new(project).generate(project, Direction::Forward, &list, &|_| None).clone()
}
