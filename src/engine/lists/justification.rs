//! The serial generation scheme in either direction of time.
//!
//! Scheduling the tasks backwards in the order of their ends, and then forwards again, often shortens a
//! schedule: forward-backward improvement, or justification (Li and Willis, 1992; Valls et al., 2005).

use super::modal_pass::ModalPass;
use super::packed_timetable::PackedTimetable;
use super::spending::Spending;
use crate::engine::project::{Direction, Project};
use crate::graph::{Grouped, IdVec, TaskId, sorted_by};
use crate::model::{Feature, Link, LinkKind, Schedule, Variant};
use crate::timing::{Builder, SerialScheme};

/// A longer list is scheduled in parts, so that a search can stop on time.
pub const MAX_TASKS_PER_CALL: usize = 3000;
/// The makespan of a pass that has failed.
pub const FAILED: i64 = i64::MAX / 4096;

/// The quickest way to schedule a list that the project allows.
enum Pass {
    /// Every task has one mode. Its demands are packed, and by direction it has its predecessors, each with the least
    /// time from their start to its own.
    Packed(PackedTimetable, IdVec<TaskId, u64>, [Grouped<(TaskId, i64)>; 2]),
    Modal(ModalPass, Spending),
    /// With how much of the current list the scheme has scheduled.
    General(SerialScheme, usize),
}

pub struct Justifier {
    /// That of the list that was last scheduled, in that list's direction. The next one keeps its modes.
    pub last: Schedule,
    /// The tasks that in the next schedule take the mode in which they end first, where machines are chosen.
    pub is_free: IdVec<TaskId, bool>,
    /// Whether a backward schedule, read from its end, is a valid one.
    pub is_reversible: bool,
    /// Whether no task can start or end before a predecessor does, so that sorting by time keeps them in order.
    keeps_order: bool,
    pass: Pass,
    counts: Vec<u32>,
}

impl Justifier {
    /// `None` if the project has variants or side constraints, and several machines or no packed timetable.
    pub fn new(project: &Project) -> Option<Self> {
        let (blank, features) = (Builder::new(project).schedule, project.side.features());
        let is_strict = |link: &Link| link.kind == LinkKind::FinishToStart && link.lag >= 0;
        let mut keeps_order = project.links.all().iter().all(is_strict);
        let is_simple = features.are_among(&[])
            && project.modes.all().iter().all(|mode| mode.variant == Variant::default());
        let modal = (!is_simple && project.machine_count() <= 1).then(|| ModalPass::new(project));
        let pass = if let Some(modal) = modal.flatten() {
            Pass::Modal(modal, Spending::new(project))
        } else if !is_simple {
            return None;
        } else if let Some(timetable) = PackedTimetable::new(project, 1).filter(|_| !project.is_flexible()) {
            let offset =
                |link: &Link| (link.to, (link.from, link.start_after(project, &blank, blank.modes[link.to])));
            let offsets = [Direction::Forward, Direction::Backward].map(|direction| {
                Grouped::new(project.len(), project.way(direction).links.all().iter().map(offset))
            });
            keeps_order = offsets.iter().all(|offsets| offsets.all().iter().all(|&(_, offset)| offset >= 0));
            let demands =
                blank.modes.entries().map(|(task, &mode)| timetable.packed(project, task, mode)).collect();
            Pass::Packed(timetable, demands, offsets)
        } else {
            Pass::General(SerialScheme::new(project), 0)
        };
        Some(Self {
            last: blank,
            is_free: IdVec::filled(false, project.len()),
            is_reversible: features.are_among(&[Feature::Budgets, Feature::LongestWaits]),
            keeps_order,
            pass,
            counts: Vec::new(),
        })
    }

    pub fn is_packed(&self) -> bool {
        !matches!(self.pass, Pass::General(..))
    }

    pub fn is_modal(&self) -> bool {
        matches!(self.pass, Pass::Modal(..))
    }

    /// Where the pass has it, it sets the modes of the next schedule.
    pub fn spending(&mut self) -> Option<&mut Spending> {
        if let Pass::Modal(_, spending) = &mut self.pass { Some(spending) } else { None }
    }

    /// Returns the makespan, or nothing if it must be called again with the same list.
    pub fn schedule(&mut self, project: &Project, direction: Direction, list: &[TaskId]) -> Option<i64> {
        let Self { last, is_free, .. } = self;
        match &mut self.pass {
            Pass::Packed(timetable, demands, offsets) => {
                timetable.clear();
                let (offsets, Schedule { starts, ends, modes, .. }) =
                    (&offsets[direction as usize], &mut *last);
                for &task in list {
                    let ready = offsets[task]
                        .iter()
                        .fold(0, |ready, &(other, offset)| ready.max(starts[other] + offset));
                    let span = timetable.first_room(demands[task], ready, modes[task].duration);
                    timetable.take(span, demands[task]);
                    (starts[task], ends[task]) = span;
                }
                last.makespan = timetable.used_until();
                return Some(last.makespan);
            }
            Pass::Modal(pass, spending) => {
                project.tasks().for_each(|task| last.modes[task] = project.mode(task, spending.chosen[task]));
                if spending.overspent() > 0
                    || pass.run(project, direction, list, last, &spending.chosen).is_none()
                {
                    return Some(FAILED);
                }
            }
            Pass::General(scheme, placed) => {
                if *placed == 0 {
                    scheme.clear(project);
                }
                let part = &list[*placed..list.len().min(*placed + MAX_TASKS_PER_CALL)];
                let schedule = scheme
                    .extend(project.way(direction), part, &|task| (!is_free[task]).then(|| last.modes[task]));
                *placed = (*placed + part.len()) % list.len();
                (*placed == 0).then(|| last.clone_from(schedule))?;
            }
        }
        is_free.as_mut_slice().fill(false);
        Some(last.makespan)
    }

    /// Fills `reversed` with the list that was last scheduled, by falling end, for the opposite direction.
    pub fn reverse(
        &mut self,
        project: &Project,
        direction: Direction,
        list: &[TaskId],
        reversed: &mut Vec<TaskId>,
    ) {
        let key = |task: TaskId| self.last.makespan - self.last.ends[task];
        if !self.keeps_order {
            *reversed = project.list_by(direction.opposite(), &key);
        } else if !self.is_packed() {
            *reversed = sorted_by(list, &|task| -key(task));
            reversed.reverse();
        } else {
            // A counting sort, filled from the back so that ties are reversed too.
            self.counts.clear();
            self.counts.resize(self.last.makespan as usize + 1, 0);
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
            Direction::Forward => self.last.starts[task],
            Direction::Backward => self.last.makespan - self.last.ends[task],
        }
    }

    pub fn last_schedule(&self, project: &Project, direction: Direction) -> Schedule {
        match direction {
            Direction::Forward => self.last.clone(),
            Direction::Backward => Schedule::new(
                project.tasks().map(|task| self.forward_start(direction, task)).collect(),
                self.last.modes.clone(),
            ),
        }
    }
}
