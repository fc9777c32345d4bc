//! The order of all tasks, with free slots between them so that a task moves without shifting others, and each
//! resource's users in that order as a linked list.

use super::slots::Slots;
use super::tables::{Held, MAX_USES, Tables};
use crate::engine::project::Project;
use crate::graph::{Id, IdVec, TaskId};

/// The slots for each task.
pub const SPACING: u32 = 4;
/// Free slots at either end.
const MARGIN: u32 = 32;
const MAX_BITS: u64 = 1 << 29;
/// No task, or no use.
pub const NONE: u32 = u32::MAX;

/// A task's use of its resource with an index. A use is known by this number.
#[inline(always)]
pub fn use_of(task: TaskId, index: usize) -> usize {
    task.index() * MAX_USES + index
}

#[inline(always)]
pub fn user(own: u32) -> TaskId {
    TaskId(own / MAX_USES as u32)
}

pub struct Order {
    pub slots: IdVec<TaskId, u32>,
    /// The task in each slot.
    pub tasks: Vec<u32>,
    taken: Slots,
    pub held: IdVec<TaskId, Held>,
    /// By use: the one before it and the one after it on its resource.
    pub neighbours: Vec<[u32; 2]>,
    /// By resource: the slots of its users, and its first use.
    users: Vec<(Slots, u32)>,
    /// The tasks that the move has moved, each with the slot and the mode that it had.
    pub changes: Vec<(TaskId, u32, Held)>,
    /// The tasks that it has moved, or given another task to follow.
    pub touched: Vec<TaskId>,
}

impl Order {
    /// It has no task in a slot yet. `None` if it would take too much memory.
    pub fn new(project: &Project, tables: &Tables) -> Option<Self> {
        let count = slot_count(project);
        let bits = tables.capacities.iter().filter(|&&capacity| capacity > 0).count() as u64 * count as u64;
        (bits <= MAX_BITS).then(|| Self {
            slots: IdVec::filled(NONE, project.len()),
            tasks: vec![NONE; count],
            taken: Slots::new(count),
            held: IdVec::filled(Held::default(), project.len()),
            neighbours: vec![[NONE; 2]; project.len() * MAX_USES],
            users: tables
                .capacities
                .iter()
                .map(|&own| (Slots::new(if own > 0 { count } else { 0 }), NONE))
                .collect(),
            changes: Vec::new(),
            touched: Vec::new(),
        })
    }

    /// Takes every task out of its slot.
    pub fn clear(&mut self) {
        for task in self.slots.ids() {
            if self.slots[task] != NONE {
                self.detach(task);
            }
        }
    }

    /// Gives the tasks evenly spaced slots in the order of a list. All count as touched.
    pub fn spread(&mut self, list: &[TaskId]) {
        self.clear();
        (0..).zip(list).for_each(|(place, &task)| self.attach(task, MARGIN + SPACING * place));
        self.touched.clear();
        self.touched.extend(list);
    }

    #[inline(always)]
    fn detach(&mut self, task: TaskId) {
        let (slot, held) = (std::mem::replace(&mut self.slots[task], NONE), &self.held[task]);
        self.tasks[slot as usize] = NONE;
        self.taken.remove(slot);
        for index in 0..usize::from(held.count) {
            let ([before, after], users) =
                (self.neighbours[use_of(task, index)], &mut self.users[held.resources[index] as usize]);
            users.0.remove(slot);
            *self.neighbours.get_mut(before as usize).map_or(&mut users.1, |own| &mut own[1]) = after;
            if after != NONE {
                self.neighbours[after as usize][0] = before;
                self.touched.push(user(after));
            }
        }
    }

    #[inline(always)]
    fn attach(&mut self, task: TaskId, slot: u32) {
        (self.slots[task], self.tasks[slot as usize]) = (slot, task.0);
        self.taken.insert(slot);
        let held = &self.held[task];
        for index in 0..usize::from(held.count) {
            let (resource, own) = (held.resources[index], use_of(task, index));
            let users = &mut self.users[resource as usize];
            let before = users.0.before(slot).map_or(NONE, |slot| {
                let other = TaskId(self.tasks[slot as usize]);
                use_of(other, self.held[other].resources.iter().position(|&its| its == resource).unwrap_or(0))
                    as u32
            });
            users.0.insert(slot);
            let link = self.neighbours.get_mut(before as usize).map_or(&mut users.1, |own| &mut own[1]);
            let after = std::mem::replace(link, own as u32);
            self.neighbours[own] = [before, after];
            if after != NONE {
                self.neighbours[after as usize][0] = own as u32;
                self.touched.push(user(after));
            }
        }
    }

    #[inline]
    pub fn last_first(&self) -> impl Iterator<Item = TaskId> {
        self.taken.last_first().map(|slot| TaskId(self.tasks[slot as usize]))
    }

    /// The last user of a resource before a slot.
    #[inline]
    pub fn user_before(&self, resource: u32, slot: u32) -> Option<TaskId> {
        self.users[resource as usize].0.before(slot).map(|slot| TaskId(self.tasks[slot as usize]))
    }

    /// Moves a task to the first free slot from `slot` on, going by `step`, which is 1 or -1. It may change its mode.
    #[inline]
    pub fn relocate(&mut self, task: TaskId, slot: i64, step: i64, held: Option<Held>) -> Option<()> {
        // A task that is sent past an end goes to the margin there, if that is the way that it looks for room.
        let mut slot = match step {
            1 => slot.max(0).min(self.tasks.len() as i64 - i64::from(MARGIN / 2)),
            _ => slot.min(self.tasks.len() as i64 - 1).max((MARGIN / 2).into()),
        };
        while ![NONE, task.0].contains(self.tasks.get(usize::try_from(slot).ok()?)?) {
            slot += step;
        }
        self.changes.push((task, self.slots[task], self.held[task]));
        self.detach(task);
        if let Some(held) = held {
            self.held[task] = held;
        }
        self.attach(task, slot as u32);
        self.touched.push(task);
        Some(())
    }

    #[inline]
    pub fn undo(&mut self) {
        while let Some((task, slot, held)) = self.changes.pop() {
            self.detach(task);
            self.held[task] = held;
            self.attach(task, slot);
        }
        self.touched.clear();
    }
}

pub fn slot_count(project: &Project) -> usize {
    project.len() * SPACING as usize + 2 * MARGIN as usize
}
