//! Which disk holds each task's data, indexed both ways so that a move or a random pick takes constant time.

use super::instance::{DiskId, Shop};
use crate::graph::{IdVec, TaskId};
use crate::search::CheckSampler;

#[derive(Clone)]
pub struct Packing {
    pub disks: IdVec<TaskId, DiskId>,
    /// Each disk's unused capacity. Negative if it is overfull.
    pub room: IdVec<DiskId, i64>,
    /// The tasks that have data.
    pub writers: Vec<TaskId>,
    /// The writers on each disk.
    pub contents: IdVec<DiskId, Vec<TaskId>>,
    /// Each writer's index in the `contents` of its disk.
    positions: IdVec<TaskId, u32>,
    checks: CheckSampler,
}

impl Packing {
    pub fn new(shop: &Shop, disks: &IdVec<TaskId, DiskId>) -> Self {
        let mut packing = Self {
            disks: disks.clone(),
            room: shop.disks.iter().map(|disk| disk.capacity).collect(),
            writers: disks.ids().filter(|&task| shop.tasks[task].data > 0).collect(),
            contents: IdVec::filled(Vec::new(), shop.disks.len()),
            positions: IdVec::filled(0, disks.len()),
            checks: CheckSampler::default(),
        };
        for task in packing.writers.clone() {
            packing.add(shop, task, disks[task]);
        }
        packing
    }

    /// Whether there is any data, and more than one disk for it.
    pub fn has_choice(&self) -> bool {
        !self.writers.is_empty() && self.room.len() > 1
    }

    /// Moves the data of a writer, whether it fits or not.
    pub fn move_data(&mut self, shop: &Shop, task: TaskId, to: DiskId) {
        let (from, position) = (self.disks[task], self.positions[task]);
        self.contents[from].swap_remove(position as usize);
        if let Some(&moved) = self.contents[from].get(position as usize) {
            self.positions[moved] = position;
        }
        self.room[from] += shop.tasks[task].data;
        self.add(shop, task, to);
        if self.checks.is_due(self.disks.len()) {
            self.assert_matches_disks(shop);
        }
    }

    /// Compares what is kept for each disk with what follows from the tasks' disks. O(tasks + disks).
    fn assert_matches_disks(&self, shop: &Shop) {
        let mut room: IdVec<DiskId, i64> = shop.disks.iter().map(|disk| disk.capacity).collect();
        for &task in &self.writers {
            room[self.disks[task]] -= shop.tasks[task].data;
            debug_assert_eq!(self.contents[self.disks[task]][self.positions[task] as usize], task);
        }
        debug_assert_eq!(self.room, room);
        debug_assert_eq!(self.contents.iter().map(Vec::len).sum::<usize>(), self.writers.len());
    }

    fn add(&mut self, shop: &Shop, task: TaskId, disk: DiskId) {
        self.disks[task] = disk;
        self.positions[task] = self.contents[disk].len() as u32;
        self.contents[disk].push(task);
        self.room[disk] -= shop.tasks[task].data;
    }
}
