//! The random moves. Each relocates a few tasks, and then those that their links drag along.

use super::order::{NONE, Order, SPACING, use_of, user};
use super::tables::{Held, Tables};
use crate::engine::project::Project;
use crate::graph::TaskId;
use crate::search::Rng;

/// A move that needs more relocations is given up.
const MAX_RELOCATIONS: usize = 64;
/// The shares of the kinds of move. The rest, and those that a task does not allow, move it past a rival.
const MODE_SHARE: f64 = 0.22;
const EXCHANGE_SHARE: f64 = 0.15;
const SWAP_SHARE: f64 = 0.15;
const JOB_SHARE: f64 = 0.1;
const RUN_SHARE: f64 = 0.06;
/// The chance that a rival may be far away.
const FAR_CHANCE: f64 = 0.1;

struct Move<'a> {
    project: &'a Project,
    tables: &'a mut Tables,
    order: &'a mut Order,
    rng: &'a mut Rng,
}

/// `None` if it found no move to make. The order may have changes to undo even then.
pub fn make(project: &Project, tables: &mut Tables, order: &mut Order, rng: &mut Rng) -> Option<()> {
    let task = TaskId(rng.below(project.len()) as u32);
    let (mut draw, is_flexible) = (rng.unit(), project.mode_count(task) > 1);
    let mut is_drawn = |share: f64| {
        draw -= share;
        (-share..0.0).contains(&draw)
    };
    let mut own = Move { project, tables, order, rng };
    if is_drawn(MODE_SHARE) && is_flexible {
        own.change_mode(task)?;
    } else if is_drawn(EXCHANGE_SHARE) && is_flexible {
        own.exchange_machines(task)?;
    } else if is_drawn(SWAP_SHARE) {
        own.swap(task)?;
    } else if is_drawn(JOB_SHARE) && own.job(task).len() > 1 {
        own.shift_jobs(task)?;
    } else {
        let length = if is_drawn(RUN_SHARE) { 2 + own.rng.below(3) } else { 1 };
        own.insert(task, length, FAR_CHANCE)?;
    }
    own.drag()
}

impl<'a> Move<'a> {
    fn slot(&self, task: TaskId) -> i64 {
        self.order.slots[task].into()
    }

    fn job(&self, task: TaskId) -> &'a [TaskId] {
        self.tables.jobs[task].map_or(&[], |job| &self.project.side.jobs[job as usize].tasks)
    }

    /// The task so many places later on one of a task's resources, or earlier, as far as there is one.
    fn along(&mut self, task: TaskId, step: i64, places: usize) -> Option<TaskId> {
        let count = self.order.held[task].count;
        let first = use_of(
            task,
            if count > 1 { self.rng.below(count.into()) } else { usize::from(count.checked_sub(1)?) },
        );
        let next = |&own: &u32| {
            Some(self.order.neighbours[own as usize][usize::from(step > 0)]).filter(|&next| next != NONE)
        };
        std::iter::successors(next(&(first as u32)), next).take(places).last().map(user)
    }

    /// A direction, and a task that lies that way on a resource of this one. It is mostly a near one.
    fn rival(&mut self, task: TaskId, far: f64) -> Option<(i64, TaskId)> {
        let (step, reach) = (self.rng.pick(&[-1, 1]), if self.rng.chance(far) { 256 } else { 8 });
        let places = self.rng.distance(reach);
        Some((step, self.along(task, step, places)?))
    }

    fn other_mode(&mut self, task: TaskId) -> Option<Held> {
        let count = self.project.mode_count(task);
        let mut index = self.rng.below(count.checked_sub(1).filter(|&others| others > 0)?);
        if self.project.mode(task, index) == self.order.held[task].mode {
            index = count - 1;
        }
        Some(self.tables.held(self.project, task, index))
    }

    /// Moves a task past a rival, with the tasks behind it on its resource up to a length.
    fn insert(&mut self, task: TaskId, length: usize, far: f64) -> Option<()> {
        let (step, rival) = self.rival(task, far)?;
        let mut next = Some(task);
        for index in 0..length {
            let Some(task) = next else { break };
            next = if index + 1 < length { self.along(task, -step, 1) } else { None };
            self.order.relocate(task, self.slot(rival) + step * (length - index) as i64, step, None)?;
        }
        Some(())
    }

    fn swap(&mut self, task: TaskId) -> Option<()> {
        let ((step, rival), slot) = (self.rival(task, FAR_CHANCE)?, self.slot(task));
        self.order.relocate(task, self.slot(rival), step, None)?;
        self.order.relocate(rival, slot, -step, None)
    }

    fn change_mode(&mut self, task: TaskId) -> Option<()> {
        let held = self.other_mode(task)?;
        self.order.relocate(task, self.slot(task), 1, Some(held))?;
        if !self.project.side.budgets.is_empty() && self.rng.chance(0.7) {
            // What one task spends, any other may save.
            let other = TaskId(self.rng.below(self.project.len()) as u32);
            let held = self.other_mode(other)?;
            self.order.relocate(other, self.slot(other), 1, Some(held))?;
        } else if self.rng.chance(0.5) {
            self.insert(task, 1, 0.0);
        }
        Some(())
    }

    /// A task goes to another machine, and one that is near in time there comes to its own, or goes to a third.
    fn exchange_machines(&mut self, task: TaskId) -> Option<()> {
        let (machine, slot) = (self.order.held[task].mode.machine, self.slot(task));
        let held = self.other_mode(task).filter(|held| held.count > 0)?;
        let before = self.order.user_before(held.resources[0], slot as u32)?;
        let other = if self.rng.chance(0.35) { before } else { self.rival(before, 0.0)?.1 };
        (other != task).then_some(())?;
        let back = self.project.mode_on(other, machine).and_then(|mode| self.project.mode_index(other, mode));
        let its_held = match back.filter(|_| self.rng.chance(0.8)) {
            Some(index) => self.tables.held(self.project, other, index),
            None => self.other_mode(other)?,
        };
        self.order.relocate(task, self.slot(other), 1, Some(held))?;
        self.order.relocate(other, slot, 1, Some(its_held))
    }

    /// Moves a whole job as far as takes this task past a rival. The rival's job may go as far the other way.
    fn shift_jobs(&mut self, task: TaskId) -> Option<()> {
        let (step, rival) = self.rival(task, 3.0 * FAR_CHANCE)?;
        let (distance, jobs) = (self.slot(rival) - self.slot(task) + step, [self.job(task), self.job(rival)]);
        let count = if self.rng.chance(0.5) { 2 } else { 1 };
        (jobs[0].len() + jobs[1].len() < MAX_RELOCATIONS).then_some(())?;
        for (job, sign) in jobs.into_iter().zip([1, -1]).take(count) {
            for &task in job {
                self.order.relocate(task, self.slot(task) + sign * distance, sign * step, None)?;
            }
        }
        Some(())
    }

    /// Puts each task that a link has on the wrong side of a moved one just beyond it, or as far beyond as it was.
    fn drag(&mut self) -> Option<()> {
        if self.project.links.all().is_empty() {
            return Some(());
        }
        let (keeps_distance, mut done) = (self.rng.chance(0.5), 0);
        while let Some(&(task, old, _)) = self.order.changes.get(done) {
            done += 1;
            let (links, successors) = (&self.project.links[task], self.tables.successors[task].len());
            for index in 0..links.len() + successors {
                let (other, step) = match links.get(index) {
                    Some(link) => (link.from, -1),
                    None => (self.tables.successors[task][index - links.len()], 1),
                };
                if (self.slot(other) - self.slot(task)) * step < 0 {
                    let was = ((self.slot(other) - i64::from(old)) * step).clamp(1, 8 * i64::from(SPACING));
                    (self.order.changes.len() < MAX_RELOCATIONS).then_some(())?;
                    self.order.relocate(
                        other,
                        self.slot(task) + step * if keeps_distance { was } else { 1 },
                        step,
                        None,
                    )?;
                }
            }
        }
        Some(())
    }
}
