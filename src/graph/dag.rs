//! A directed acyclic graph, with its topological order and its longest paths.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::{Adjacency, Id, IdVec, TaskId};

/// Tasks that each need the next, and the last the first.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Cycle(pub Vec<TaskId>);

#[derive(Clone, Debug)]
pub struct Dag {
    predecessors: Adjacency,
    successors: Adjacency,
    order: Vec<TaskId>,
}

impl Dag {
    /// Builds the graph from `(before, after)` edges by Kahn's topological sort (1962), in O(tasks + edges).
    /// An edge that is listed twice counts once, and predecessors keep their listed order.
    pub fn new(tasks: usize, edges: &[(TaskId, TaskId)]) -> Result<Self, Cycle> {
        let predecessors = Adjacency::new(tasks, edges.iter().map(|&(before, after)| (after, before)));
        let successors = predecessors.reversed();
        let mut waiting: IdVec<TaskId, usize> =
            TaskId::range(tasks).map(|task| predecessors[task].len()).collect();
        let mut order: Vec<TaskId> = waiting.ids().filter(|&task| waiting[task] == 0).collect();
        let mut done = 0;
        while let Some(&task) = order.get(done) {
            done += 1;
            for &next in &successors[task] {
                waiting[next] -= 1;
                if waiting[next] == 0 {
                    order.push(next);
                }
            }
        }
        match waiting.ids().find(|&task| waiting[task] > 0) {
            Some(stuck) => Err(cycle_behind(stuck, &predecessors, &waiting)),
            None => Ok(Self { predecessors, successors, order }),
        }
    }

    pub fn task_count(&self) -> usize {
        self.order.len()
    }

    #[inline]
    pub fn predecessors(&self, task: TaskId) -> &[TaskId] {
        &self.predecessors[task]
    }

    #[inline]
    pub fn successors(&self, task: TaskId) -> &[TaskId] {
        &self.successors[task]
    }

    /// Every task, after all of its predecessors.
    pub fn order(&self) -> &[TaskId] {
        &self.order
    }

    /// The tasks by rising key, except that each comes after its predecessors. O(tasks · log tasks + edges).
    pub fn order_by(&self, key: &dyn Fn(TaskId) -> i64) -> Vec<TaskId> {
        let waiting = TaskId::range(self.task_count()).map(|task| self.predecessors(task).len()).collect();
        topological_order(waiting, &|task| self.successors(task), |&next| next, key)
    }

    /// Every `(before, after)`.
    pub fn edges(&self) -> impl Iterator<Item = (TaskId, TaskId)> + Clone {
        self.predecessors.pairs().map(|(after, before)| (before, after))
    }

    /// For each task, the longest path that starts with it, the task itself included.
    pub fn tails_from_start(&self, length: impl Fn(TaskId) -> i64) -> IdVec<TaskId, i64> {
        let mut tails = IdVec::filled(0, self.task_count());
        for &task in self.order.iter().rev() {
            tails[task] = length(task) + self.successors[task].iter().map(|&s| tails[s]).max().unwrap_or(0);
        }
        tails
    }
}

/// Finds a cycle among the tasks that the sort left over. Each has a predecessor that is left over too,
/// so following predecessors must repeat a task.
fn cycle_behind(stuck: TaskId, predecessors: &Adjacency, waiting: &IdVec<TaskId, usize>) -> Cycle {
    let mut place: IdVec<TaskId, Option<usize>> = IdVec::filled(None, waiting.len());
    let mut walk = Vec::new();
    let mut task = stuck;
    loop {
        if let Some(first) = place[task] {
            return Cycle(walk.split_off(first));
        }
        place[task] = Some(walk.len());
        walk.push(task);
        task = predecessors[task].iter().copied().find(|&p| waiting[p] > 0).unwrap_or(task);
    }
}

/// Kahn's algorithm (1962), which takes the task with the least key of those that are ready. `waiting` has the number of
/// edges into each task, and `head` says where one of the `edges` out of a task leads.
pub fn topological_order<'a, E: 'a>(
    mut waiting: IdVec<TaskId, usize>,
    edges: &dyn Fn(TaskId) -> &'a [E],
    head: impl Fn(&E) -> TaskId,
    key: &dyn Fn(TaskId) -> i64,
) -> Vec<TaskId> {
    let entry = |task: TaskId| Reverse((key(task), task));
    let mut ready: BinaryHeap<_> = waiting.ids().filter(|&task| waiting[task] == 0).map(entry).collect();
    let mut list = Vec::with_capacity(waiting.len());
    while let Some(Reverse((_, task))) = ready.pop() {
        list.push(task);
        for next in edges(task).iter().map(&head) {
            waiting[next] -= 1;
            ready.extend((waiting[next] == 0).then(|| entry(next)));
        }
    }
    list
}
