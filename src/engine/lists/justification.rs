//! The serial generation scheme in either direction of time.
//!
//! Scheduling the tasks backwards in the order of their ends, and then forwards again, often shortens a
//! schedule: forward-backward improvement, or justification (Li and Willis, 1992; Valls et al., 2005).

use super::packed_timetable::PackedTimetable;
use crate::engine::project::{Direction, Project};
use crate::graph::{Grouped, IdVec, TaskId, sorted_by};
use crate::model::{Link, LinkKind, Mode, Schedule};
use crate::timing::{Builder, SerialScheme};

/// A longer list is scheduled in parts, so that a search can stop on time.
pub const MAX_TASKS_PER_CALL: usize = 3000;

pub struct Justifier {
    /// Those of the last schedule, which the next one keeps.
    pub modes: IdVec<TaskId, Mode>,
    /// The tasks that in the next schedule take the mode in which they end first.
    pub is_free: IdVec<TaskId, bool>,
    /// By direction: each task's predecessors, with the least time from their start to its own in the first modes.
    offsets: [Grouped<(TaskId, i64)>; 2],
    /// Whether no task can start or end before a predecessor does, so that sorting by time keeps them in order.
    keeps_order: bool,
    packed: Option<PackedTimetable>,
    scheme: SerialScheme,
    /// How much of the current list the scheme has scheduled.
    placed: usize,
    counts: Vec<u32>,
    /// Those of the list that was last scheduled, in that list's direction.
    pub starts: IdVec<TaskId, i64>,
    pub makespan: i64,
}

impl Justifier {
    pub fn new(project: &Project) -> Self {
        let blank = Builder::new(project).schedule;
        let offset =
            |link: &Link| (link.to, (link.from, link.start_after(project, &blank, blank.modes[link.to])));
        let offsets = [Direction::Forward, Direction::Backward].map(|direction| {
            Grouped::new(
                project.len(),
                project.tasks().flat_map(|task| project.links_into(direction, task)).map(offset),
            )
        });
        let is_strict = |link: &Link| link.kind == LinkKind::FinishToStart && link.lag >= 0;
        let is_flexible = project.is_flexible();
        Self {
            keeps_order: if is_flexible {
                project.links.all().iter().all(is_strict)
            } else {
                offsets.iter().all(|offsets| offsets.all().iter().all(|&(_, offset)| offset >= 0))
            },
            is_free: IdVec::filled(false, project.len()),
            offsets,
            packed: PackedTimetable::new(project, &blank.modes).filter(|_| !is_flexible),
            scheme: SerialScheme::new(project),
            placed: 0,
            counts: Vec::new(),
            starts: blank.starts,
            modes: blank.modes,
            makespan: 0,
        }
    }

    pub fn is_packed(&self) -> bool {
        self.packed.is_some()
    }

    /// Returns the makespan, or nothing if it must be called again with the same list.
    pub fn schedule(&mut self, project: &Project, direction: Direction, list: &[TaskId]) -> Option<i64> {
        let Self { modes, starts, is_free, .. } = self;
        let Some(timetable) = &mut self.packed else {
            if self.placed == 0 {
                self.scheme.clear(project);
            }
            let part = &list[self.placed..list.len().min(self.placed + MAX_TASKS_PER_CALL)];
            let schedule = self
                .scheme
                .extend(project.way(direction), part, &|task| (!is_free[task]).then(|| modes[task]));
            self.placed = (self.placed + part.len()) % list.len();
            if self.placed > 0 {
                return None;
            }
            modes.clone_from(&schedule.modes);
            is_free.as_mut_slice().fill(false);
            starts.clone_from(&schedule.starts);
            self.makespan = schedule.makespan;
            return Some(self.makespan);
        };
        timetable.clear();
        let (offsets, mut makespan) = (&self.offsets[direction as usize], 0);
        for &task in list {
            let ready =
                offsets[task].iter().fold(0, |ready, &(other, offset)| ready.max(starts[other] + offset));
            let duration = modes[task].duration;
            starts[task] = timetable.place(task, ready, duration);
            makespan = makespan.max(starts[task] + duration);
        }
        self.makespan = makespan;
        Some(makespan)
    }

    /// Fills `reversed` with the list that was last scheduled, by falling end, for the opposite direction.
    pub fn reverse(
        &mut self,
        project: &Project,
        direction: Direction,
        list: &[TaskId],
        reversed: &mut Vec<TaskId>,
    ) {
        let key = |task: TaskId| self.makespan - self.starts[task] - self.modes[task].duration;
        if !self.keeps_order {
            *reversed = project.list_by(direction.opposite(), &key);
        } else if self.packed.is_none() {
            *reversed = sorted_by(list, &|task| -key(task));
            reversed.reverse();
        } else {
            // A counting sort, filled from the back so that ties are reversed too.
            self.counts.clear();
            self.counts.resize(self.makespan as usize + 1, 0);
            list.iter().for_each(|&task| self.counts[key(task) as usize] += 1);
            let mut total = 0;
            for count in &mut self.counts {
                total += *count;
                *count = total;
            }
            reversed.resize(list.len(), TaskId(0));
            for &task in list {
                let end = &mut self.counts[key(task) as usize];
                *end -= 1;
                reversed[*end as usize] = task;
            }
        }
    }

    /// The start of a task of the last schedule when time runs forwards.
    #[inline]
    pub fn forward_start(&self, direction: Direction, task: TaskId) -> i64 {
        match direction {
            Direction::Forward => self.starts[task],
            Direction::Backward => self.makespan - self.starts[task] - self.modes[task].duration,
        }
    }

    /// Whether the builder gives the list that was last scheduled the starts that the packed timetable gave it.
    pub fn agrees_with_builder(&self, project: &Project, direction: Direction, list: &[TaskId]) -> bool {
        let (constraints, mut builder) = (project.way(direction), Builder::new(project));
        let agrees = |&task: &TaskId| {
            let start = builder.earliest_start(constraints, task, self.modes[task], 0);
            builder.place(constraints, task, self.modes[task], start);
            start == self.starts[task]
        };
        !self.is_packed() || list.iter().all(agrees)
    }

    pub fn last_schedule(&self, project: &Project, direction: Direction) -> Schedule {
        Schedule::new(
            project.tasks().map(|task| self.forward_start(direction, task)).collect(),
            self.modes.clone(),
        )
    }
}
