//! Moves on a list of tasks and their modes, which the serial scheme turns into a schedule (Bouleimen and Lecocq, 2003).
//!
//! A cursor sweeps the list. Each move begins there, so the tasks before it are scheduled once for many moves.

use super::energy::{Energy, Terms};
use super::neighbourhood::Neighbourhood;
use crate::engine::project::{Direction, Project};
use crate::graph::{IdVec, TaskId};
use crate::model::{Mode, Schedule};
use crate::search::Rng;
use crate::timing::SerialScheme;

/// The work of scheduling one task.
const TASK_WORK: usize = 8;
/// A sweep has about this many moves, or one for each task of a shorter list.
const MOVES_PER_SWEEP: usize = 64;

pub struct Lists {
    list: Vec<TaskId>,
    current: Schedule,
    terms: Terms,
    /// It has scheduled the list up to the cursor.
    prefix: SerialScheme,
    cursor: usize,
    /// The list from the cursor on, as a move has changed it.
    rest: Vec<TaskId>,
    /// A task without one takes the mode in which it ends first.
    modes: IdVec<TaskId, Option<Mode>>,
    is_moved: IdVec<TaskId, bool>,
    /// The block or else the job of each task, or a number of its own.
    units: IdVec<TaskId, usize>,
    /// Whether the tasks of each block stand together. The moves then keep them so.
    is_gathered: bool,
}

impl Lists {
    pub fn new(project: &Project, start: &Schedule) -> Self {
        let mut units: IdVec<TaskId, usize> = (0..project.len()).collect();
        for job in &project.side.jobs {
            job.tasks.iter().for_each(|&task| units[task] = job.tasks[0].0 as usize);
        }
        Self {
            list: Vec::new(),
            current: start.clone(),
            terms: Terms::default(),
            prefix: SerialScheme::new(project),
            cursor: 0,
            is_gathered: false,
            rest: Vec::new(),
            modes: IdVec::default(),
            is_moved: IdVec::filled(false, project.len()),
            units: project
                .blocks
                .as_ref()
                .map_or(units, |blocks| blocks.of.iter().map(|block| block.0 as usize).collect()),
        }
    }

    /// Moves the first task of `rest[..=last]` to the end of that, or its last task to the front. It takes along the
    /// tasks that its links require, and with `as_unit` the rest of its unit and their neighbours from theirs.
    fn shift(&mut self, project: &Project, last: usize, direction: Direction, as_unit: bool) {
        let part = &mut self.rest[..=last];
        if direction == Direction::Backward {
            part.reverse();
        }
        let (mut moved, mut kept, mut next, unit) = (Vec::new(), 0, 0, self.units[part[0]]);
        while let Some(&first) = part.get(next) {
            let is_beside = |&&task: &&TaskId| as_unit && self.units[task] == self.units[first];
            let run = next..next + part[next..].iter().take_while(is_beside).count().max(1);
            let is_pulled = |&task: &TaskId| {
                project.links_into(direction, task).iter().any(|link| self.is_moved[link.from])
            };
            if next == 0 || as_unit && self.units[first] == unit || part[run.clone()].iter().any(is_pulled) {
                part[run.clone()].iter().for_each(|&task| self.is_moved[task] = true);
                moved.extend_from_slice(&part[run.clone()]);
            } else {
                part.copy_within(run.clone(), kept);
                kept += run.len();
            }
            next = run.end;
        }
        part[kept..].copy_from_slice(&moved);
        moved.iter().for_each(|&task| self.is_moved[task] = false);
        if direction == Direction::Backward {
            part.reverse();
        }
    }

    fn change_modes(&mut self, project: &Project, task: TaskId, rng: &mut Rng) {
        let mut redraw = |task: TaskId, rng: &mut Rng| {
            self.modes[task] =
                rng.chance(0.7).then(|| project.mode(task, rng.below(project.mode_count(task))));
        };
        redraw(task, rng);
        // What one task spends, any other may save.
        let reach = if project.side.budgets.is_empty() { self.rest.len().min(20) } else { self.rest.len() };
        while rng.chance(0.45) {
            redraw(self.rest[rng.below(reach)], rng);
        }
    }

    fn propose(&mut self, project: &Project, rng: &mut Rng) {
        let (first, count) = (self.rest[0], self.rest.len());
        if project.mode_count(first) > 1 && rng.chance(0.5) {
            self.change_modes(project, first, rng);
            if rng.chance(0.6) {
                return;
            }
        }
        let mut last = rng.distance(count).min(count - 1);
        let mut as_unit = rng.chance(0.2);
        if self.is_gathered {
            let own = self.rest.iter().take_while(|&&task| self.units[task] == self.units[first]).count();
            as_unit = self.begins_unit(self.cursor) && own < count && (own == 1 || rng.chance(0.9));
            last = if as_unit {
                (own * rng.distance(count / own)).min(count - 1)
            } else {
                rng.distance(own).min(own - 1)
            };
        }
        // A unit that stands together is not split.
        while as_unit && last + 1 < count && self.units[self.rest[last + 1]] == self.units[self.rest[last]] {
            last += 1;
        }
        let (other, kind) = (self.rest[last], rng.below(3));
        if kind != 0 {
            self.shift(project, last, Direction::Backward, as_unit);
        }
        if let Some(from) = self.rest[..=last].iter().position(|&task| task == first).filter(|_| kind != 1) {
            let before: Vec<TaskId> = self.rest.drain(..from).collect();
            self.shift(project, last - from, Direction::Forward, as_unit);
            self.rest.splice(..0, before);
        }
        if as_unit && project.side.budgets.is_empty() && rng.chance(0.5) {
            let units = [self.units[first], self.units[other]];
            self.rest[..=last]
                .iter()
                .filter(|&&task| units.contains(&self.units[task]))
                .for_each(|&task| self.modes[task] = None);
        }
    }

    fn begins_unit(&self, place: usize) -> bool {
        place == 0
            || self.list.get(place).is_none_or(|&task| self.units[self.list[place - 1]] != self.units[task])
    }

    fn rewind(&mut self, project: &Project) {
        self.prefix.clear(project);
        self.cursor = 0;
    }
}

impl Neighbourhood for Lists {
    /// It draws each block together, unless that makes a valid schedule invalid.
    fn load(&mut self, project: &Project, energy: &Energy, schedule: &Schedule) {
        let by_start = project.list_by(Direction::Forward, &|task| schedule.starts[task]);
        let gathered = project.blocks.as_ref().map(|blocks| (blocks.gathered(&by_start), true));
        self.terms.excess = i64::MAX;
        for (list, is_gathered) in gathered.into_iter().chain([(by_start, false)]) {
            let own = self.prefix.generate(project, &list, &|task| Some(schedule.modes[task]));
            let terms = energy.measure(project, own);
            if self.terms.excess == i64::MAX || self.terms.excess > 0 && terms.excess == 0 {
                (self.list, self.current, self.terms, self.is_gathered) =
                    (list, own.clone(), terms, is_gathered);
            }
        }
        self.rewind(project);
    }

    fn measure(&mut self, project: &Project, energy: &Energy) {
        self.terms = energy.measure(project, &self.current);
    }

    fn try_move(&mut self, project: &Project, energy: &Energy, allowance: f64, rng: &mut Rng) -> usize {
        let mut next = self.cursor + rng.below(2 + 2 * self.list.len() / MOVES_PER_SWEEP);
        if self.is_gathered && rng.chance(0.8) {
            let from = if rng.chance(0.8) { self.cursor } else { next };
            next = (from..from + MOVES_PER_SWEEP).find(|&place| self.begins_unit(place)).unwrap_or(next);
        }
        if next >= self.list.len() {
            self.rewind(project);
            next = 0;
        }
        self.prefix.extend(project, &self.list[self.cursor..next], &|task| Some(self.current.modes[task]));
        self.cursor = next;
        self.rest = self.list[next..].to_vec();
        self.modes = self.current.modes.iter().copied().map(Some).collect();
        self.propose(project, rng);
        let is_same = |&task: &TaskId| self.modes[task] == Some(self.current.modes[task]);
        if self.rest == self.list[next..] && self.rest.iter().all(is_same) {
            return 10 + self.list.len() / 4;
        }
        let mut scheme = self.prefix.clone();
        let schedule = scheme.extend(project, &self.rest, &|task| self.modes[task]);
        let terms = energy.measure(project, schedule);
        // Broken waits and orders give no hint of the way back, so it does not leave the valid schedules for them.
        let goes_astray = project.blocks.is_some() && self.terms.excess == 0 && terms.excess > 0;
        if !goes_astray && energy.weigh(terms - self.terms) <= allowance {
            self.list[next..].copy_from_slice(&self.rest);
            self.current.clone_from(schedule);
            self.terms = terms;
        }
        self.list.len() + TASK_WORK * (scheme.placements - self.prefix.placements)
    }

    fn terms(&self) -> Terms {
        self.terms
    }

    fn schedule(&self, _project: &Project) -> Schedule {
        self.current.clone()
    }
}
