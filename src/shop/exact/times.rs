//! The earliest times of a node.

use super::puzzle::{DISK, MACHINE, Node, PerTask, Puzzle, Set, first, members};

/// The times if each task had the best of its options, and the machines were never in the way.
#[derive(Default)]
pub struct Times {
    pub head: PerTask<i64>,
    pub duration: PerTask<i64>,
    /// The longest path after the task's end.
    pub tail: PerTask<i64>,
    /// The same, of the paths that wait for its write.
    pub strict_tail: PerTask<i64>,
    write: PerTask<i64>,
}

impl Times {
    pub fn of(puzzle: &Puzzle, node: &Node) -> Self {
        let mut times = Self::default();
        let best = |kind: usize, task: usize| puzzle.times[kind][task][first(node.options[kind][task])];
        // A task has more ancestors than any of its ancestors has.
        let mut order = PerTask::<usize>::default();
        for task in 0..puzzle.count {
            let depth = |task: usize| node.ancestors[task].count_ones();
            let place = order[..task].partition_point(|&other| depth(other) <= depth(task));
            order.copy_within(place..task, place + 1);
            order[place] = task;
        }
        for &task in &order[..puzzle.count] {
            times.write[task] = best(DISK, task);
            let reading: i64 = members(puzzle.sources[task]).map(|source| times.write[source]).sum();
            times.duration[task] = reading + best(MACHINE, task) + times.write[task];
            let strict = members(node.strict[task]).map(|earlier| times.end(earlier));
            let loose = members(puzzle.loose[task]).map(|earlier| times.end(earlier) - times.write[earlier]);
            times.head[task] = strict.chain(loose).max().unwrap_or(0);
        }
        for &task in order[..puzzle.count].iter().rev() {
            times.tail[task] = times.tail[task].max(times.strict_tail[task]);
            let rest = times.rest(task);
            members(node.strict[task])
                .for_each(|earlier| times.strict_tail[earlier] = times.strict_tail[earlier].max(rest));
            members(puzzle.loose[task]).for_each(|earlier| {
                times.tail[earlier] = times.tail[earlier].max(rest - times.write[earlier])
            });
        }
        times
    }

    pub fn end(&self, task: usize) -> i64 {
        self.head[task] + self.duration[task]
    }

    /// The longest path from the task's start.
    pub fn rest(&self, task: usize) -> i64 {
        self.duration[task] + self.tail[task]
    }

    /// The least head, the total duration and the least tail of some tasks.
    pub fn block(&self, tasks: Set) -> (i64, i64, i64) {
        members(tasks).fold((i64::MAX, 0, i64::MAX), |(head, work, tail), task| {
            (head.min(self.head[task]), work + self.duration[task], tail.min(self.tail[task]))
        })
    }

    /// The least makespan if these tasks share one machine.
    pub fn in_series(&self, tasks: Set) -> i64 {
        let (head, work, tail) = self.block(tasks);
        head + work + tail
    }
}
