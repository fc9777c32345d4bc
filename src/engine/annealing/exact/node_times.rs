//! The heads, durations and tails of the tasks at a node of the branch and bound.

use super::bitset::{BitSet, first, members};
use super::bitset_instance::BitsetInstance;
use super::node::{DISK, MACHINE, Node, PerTask};

/// Lower bounds: each task has the fastest machine and disk in its domains, and waits only for the node's
/// precedences.
#[derive(Default)]
pub struct NodeTimes {
    pub head: PerTask<i64>,
    pub duration: PerTask<i64>,
    /// The longest path after the task's end.
    pub tail: PerTask<i64>,
    /// The longest of those paths that wait for its write.
    pub tail_after_write: PerTask<i64>,
    write: PerTask<i64>,
}

impl NodeTimes {
    pub fn of(instance: &BitsetInstance, node: &Node) -> Self {
        let mut times = Self::default();
        let best = |kind: usize, task: usize| instance.times[kind][task][first(node.domains[kind][task])];
        // Sorting by the number of ancestors gives a topological order.
        let mut order = PerTask::<usize>::default();
        for task in 0..instance.count {
            let depth = |task: usize| node.ancestors[task].count_ones();
            let place = order[..task].partition_point(|&other| depth(other) <= depth(task));
            order.copy_within(place..task, place + 1);
            order[place] = task;
        }
        for &task in &order[..instance.count] {
            times.write[task] = best(DISK, task);
            let reading: i64 = members(instance.sources[task]).map(|source| times.write[source]).sum();
            times.duration[task] = reading + best(MACHINE, task) + times.write[task];
            let after_end = members(node.after_end[task]).map(|earlier| times.end(earlier));
            let after_execution = members(instance.after_execution[task])
                .map(|earlier| times.end(earlier) - times.write[earlier]);
            times.head[task] = after_end.chain(after_execution).max().unwrap_or(0);
        }
        for &task in order[..instance.count].iter().rev() {
            times.tail[task] = times.tail[task].max(times.tail_after_write[task]);
            let tail_from_start = times.tail_from_start(task);
            members(node.after_end[task]).for_each(|earlier| {
                times.tail_after_write[earlier] = times.tail_after_write[earlier].max(tail_from_start)
            });
            members(instance.after_execution[task]).for_each(|earlier| {
                times.tail[earlier] = times.tail[earlier].max(tail_from_start - times.write[earlier])
            });
        }
        times
    }

    pub fn end(&self, task: usize) -> i64 {
        self.head[task] + self.duration[task]
    }

    /// The longest path from the task's start.
    pub fn tail_from_start(&self, task: usize) -> i64 {
        self.duration[task] + self.tail[task]
    }

    /// The least head, the total duration and the least tail of some tasks.
    pub fn block(&self, tasks: BitSet) -> (i64, i64, i64) {
        members(tasks).fold((i64::MAX, 0, i64::MAX), |(head, work, tail), task| {
            (head.min(self.head[task]), work + self.duration[task], tail.min(self.tail[task]))
        })
    }

    /// A bound on the makespan if these tasks share one machine (Carlier, 1982).
    pub fn one_machine_bound(&self, tasks: BitSet) -> i64 {
        let (head, work, tail) = self.block(tasks);
        head + work + tail
    }
}
