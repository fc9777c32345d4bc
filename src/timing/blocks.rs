//! Tasks that the serial scheme should place one right after another.
//!
//! Those are the tasks of a lot, and those that longest waits tie together: the cycle structures of Neumann, Schwindt
//! and Zimmermann (2003). A block that is valid alone can always be put off until it fits among those before it.

use super::constraints::Constraints;
use crate::graph::{Dag, Id, IdVec, TaskId, components, sorted_by};

pub struct Blocks {
    /// The block of each task. Their numbers stand in for tasks in `dag`.
    pub of: IdVec<TaskId, TaskId>,
    dag: Dag,
}

impl Blocks {
    /// `None` if every task is on its own. O(tasks + links).
    pub fn new(constraints: &Constraints) -> Option<Self> {
        let (side, count) = (&constraints.side, constraints.len());
        (!side.back_links.is_empty() || !side.lots.is_empty()).then_some(())?;
        let links = constraints.links.all().iter().chain(&side.back_links);
        let mut edges: Vec<(TaskId, TaskId)> = links.map(|link| (link.from, link.to)).collect();
        let mut first_of_lot = vec![None; count];
        for (task, lot) in constraints.tasks().filter_map(|task| Some((task, side.lot(task)?))) {
            let first = *first_of_lot[lot as usize].get_or_insert(task);
            edges.extend([(first, task), (task, first)]);
        }
        let of: IdVec<TaskId, TaskId> =
            components(count, &edges).iter().map(|&number| TaskId(number)).collect();
        let mut between: Vec<_> = edges.iter().map(|&(from, to)| (of[from], of[to])).collect();
        between.retain(|(from, to)| from != to);
        Some(Self { dag: Dag::new(of.iter().max()?.index() + 1, &between).ok()?, of })
    }

    /// The list with each block drawn together at its first task, as far as the links allow.
    pub fn gathered(&self, list: &[TaskId]) -> Vec<TaskId> {
        let mut places = IdVec::filled(0, self.dag.task_count());
        list.iter().enumerate().rev().for_each(|(place, &task)| places[self.of[task]] = place as i64);
        (0..).zip(self.dag.order_by(&|block| places[block])).for_each(|(place, block)| places[block] = place);
        sorted_by(list, &|task| places[self.of[task]])
    }
}
