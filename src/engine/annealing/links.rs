//! The dependencies as adjacency lists in both directions of time, without those that others imply.

use std::ops::Index;

use super::instance::Shop;
use crate::graph::{Id, IdVec, TaskId};

/// The most tasks for which implied dependencies are removed. That takes a bit for each pair of tasks: 32
/// MiB.
const REDUCED_UP_TO: usize = 1 << 14;

/// The direction of time. A schedule read from its end is a schedule of the reversed graph, so most
/// algorithms here work both ways.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Direction {
    Forward,
    Backward,
}

impl Direction {
    pub fn reversed(self) -> Self {
        if self == Self::Forward { Self::Backward } else { Self::Forward }
    }
}

/// The tasks of an order, from its front or from its back.
pub fn in_direction(order: &[TaskId], direction: Direction) -> impl Iterator<Item = TaskId> {
    (0..order.len()).map(move |place| {
        order[if direction == Direction::Forward { place } else { order.len() - 1 - place }]
    })
}

/// A dependency, as seen from one of its two tasks.
#[derive(Clone, Copy, Default)]
pub struct Link {
    pub to: TaskId,
    /// Whether the later task may start while the earlier one still writes.
    pub overlaps: bool,
}

/// For each task, its links in one direction.
pub struct Links {
    starts: Vec<u32>,
    links: Vec<Link>,
}

impl Links {
    /// The links forward and backward, after transitive reduction, which removes most edges of a dense graph.
    #[inline(never)]
    pub fn of(shop: &Shop) -> [Self; 2] {
        let count = shop.tasks.len();
        let mut implied = (count <= REDUCED_UP_TO).then(|| Descendants::new(count));
        let mut read_from = IdVec::filled(None, count);
        let mut edges = Vec::new();
        let mut links = Vec::new();
        for &task in shop.dag.order().iter().rev() {
            shop.reads.successors(task).iter().for_each(|&reader| read_from[reader] = Some(task));
            let link = |&to: &TaskId| Link {
                to,
                overlaps: shop.tasks[task].data > 0 && read_from[to] != Some(task),
            };
            links.extend(shop.dag.successors(task).iter().map(link));
            if let Some(descendants) = &mut implied {
                descendants.reduce(task, &mut links);
            }
            edges.extend(links.drain(..).map(|link| (task, link)));
        }
        let forward = Self::grouped(count, &edges);
        edges.iter_mut().for_each(|(from, link)| std::mem::swap(from, &mut link.to));
        [forward, Self::grouped(count, &edges)]
    }

    pub fn len(&self) -> usize {
        self.links.len()
    }

    fn grouped(tasks: usize, edges: &[(TaskId, Link)]) -> Self {
        let mut starts = vec![0_u32; tasks + 1];
        edges.iter().for_each(|(from, _)| starts[from.index()] += 1);
        (0..tasks).for_each(|task| starts[task + 1] += starts[task]);
        let mut links = vec![Link::default(); edges.len()];
        for &(from, link) in edges {
            starts[from.index()] -= 1;
            links[starts[from.index()] as usize] = link;
        }
        Self { starts, links }
    }
}

impl Index<TaskId> for Links {
    type Output = [Link];

    #[inline]
    fn index(&self, task: TaskId) -> &[Link] {
        &self.links[self.starts[task.index()] as usize..self.starts[task.index() + 1] as usize]
    }
}

/// Each task's descendants as a bit set, for transitive reduction (Aho, Garey and Ullman, 1972) in O(edges ·
/// tasks / 64).
struct Descendants {
    words: usize,
    rows: Vec<u64>,
}

impl Descendants {
    fn new(tasks: usize) -> Self {
        let words = tasks.div_ceil(64);
        Self { words, rows: vec![0; words * tasks] }
    }

    /// Drops the links of `task` that longer paths imply. Its successors must have been reduced already.
    ///
    /// A path that begins with an overlapping link does not wait for the write, so it implies only other
    /// overlapping links.
    fn reduce(&mut self, task: TaskId, links: &mut Vec<Link>) {
        let has = |set: &[u64], task: TaskId| set[task.index() / 64] >> (task.index() % 64) & 1 == 1;
        let mut reached = vec![0; self.words];
        for overlaps in [false, true] {
            for link in links.iter().filter(|link| link.overlaps == overlaps) {
                if !has(&reached, link.to) {
                    let row = &self.rows[link.to.index() * self.words..][..self.words];
                    reached.iter_mut().zip(row).for_each(|(word, more)| *word |= more);
                }
            }
            links.retain(|link| link.overlaps != overlaps || !has(&reached, link.to));
        }
        links.iter().for_each(|link| reached[link.to.index() / 64] |= 1 << (link.to.index() % 64));
        self.rows[task.index() * self.words..][..self.words].copy_from_slice(&reached);
    }
}
