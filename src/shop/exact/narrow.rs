//! Rules out the choices of a node that cannot be part of a schedule within a limit.

use super::puzzle::{DISK, MACHINE, Node, PerTask, Puzzle, Set, first, members};

/// The times if each task had the best of its options, and the machines were never in the way.
#[derive(Default)]
pub struct Times {
    pub head: PerTask<i64>,
    pub duration: PerTask<i64>,
    /// The longest path after the task's end.
    pub tail: PerTask<i64>,
    /// The same, of the paths that wait for its write.
    strict_tail: PerTask<i64>,
    write: PerTask<i64>,
}

/// Applies every rule until none narrows the node any more. `None` if it holds no schedule within `limit`.
pub fn narrow(puzzle: &Puzzle, node: &mut Node, limit: i64) -> Option<Times> {
    loop {
        let before = (node.options, node.strict);
        let times = Times::of(puzzle, node);
        let mut rules = Rules { puzzle, node, times: &times, limit };
        rules.paths()?;
        rules.pairs()?;
        rules.machines()?;
        rules.disks()?;
        if before == (node.options, node.strict) {
            return Rules { puzzle, node, times: &times, limit }.crowds().map(|()| times);
        }
    }
}

impl Times {
    fn of(puzzle: &Puzzle, node: &Node) -> Self {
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
    fn block(&self, tasks: Set) -> (i64, i64, i64) {
        members(tasks).fold((i64::MAX, 0, i64::MAX), |(head, work, tail), task| {
            (head.min(self.head[task]), work + self.duration[task], tail.min(self.tail[task]))
        })
    }

    /// The least makespan if these tasks share one machine.
    fn in_series(&self, tasks: Set) -> i64 {
        let (head, work, tail) = self.block(tasks);
        head + work + tail
    }
}

/// Each rule returns `None` on a contradiction.
struct Rules<'a> {
    puzzle: &'a Puzzle,
    node: &'a mut Node,
    times: &'a Times,
    limit: i64,
}

impl Rules<'_> {
    fn paths(&self) -> Option<()> {
        (0..self.puzzle.count).all(|task| self.slack(task) >= 0).then_some(())
    }

    /// Two tasks on one machine go in the only order that fits.
    fn pairs(&mut self) -> Option<()> {
        for a in 0..self.puzzle.count {
            for b in 0..a {
                if self.node.clash(a, b) {
                    match (self.may_precede(a, b, 0), self.may_precede(b, a, 0)) {
                        (false, false) => return None,
                        (true, false) => self.node.sequence(a, b),
                        (false, true) => self.node.sequence(b, a),
                        (true, true) => {}
                    }
                }
            }
        }
        Some(())
    }

    /// A task keeps the machines on which it fits, beside the tasks that are bound to them.
    fn machines(&mut self) -> Option<()> {
        let bound = self.bound(MACHINE);
        for task in 0..self.puzzle.count {
            let (options, times) = (self.node.options[MACHINE][task], &self.puzzle.times[MACHINE][task]);
            for rank in members(options).filter(|_| !options.is_power_of_two()) {
                let extra = times[rank] - times[first(options)];
                let fits_beside =
                    |other| self.may_precede(task, other, extra) || self.may_precede(other, task, extra);
                if extra > self.slack(task)
                    || self.times.in_series(bound[rank] | 1 << task) + extra > self.limit
                    || !members(bound[rank]).all(fits_beside)
                {
                    self.drop(MACHINE, task, rank)?;
                }
            }
        }
        Some(())
    }

    /// A task keeps the disks that have room for it, and are fast enough for it, its readers and their machines.
    fn disks(&mut self) -> Option<()> {
        let (stored, hosted) = (self.bound(DISK), self.bound(MACHINE));
        for task in 0..self.puzzle.count {
            let (options, times) = (self.node.options[DISK][task], &self.puzzle.times[DISK][task]);
            if options.is_power_of_two() {
                continue;
            }
            let readers = self.tasks_with(|reader| self.puzzle.sources[reader] >> task & 1 == 1);
            let mut allowance = self.limit - self.times.end(task) - self.times.strict_tail[task];
            for reader in members(readers) {
                allowance = allowance
                    .min(self.slack(reader))
                    .min((self.limit - self.times.end(task) - self.times.rest(reader)) / 2);
            }
            for user in members(readers | 1 << task) {
                let mates = hosted[first(self.node.options[MACHINE][user])];
                if mates >> user & 1 == 1 {
                    // A longer write also shortens a tail that does not wait for it.
                    let transfers = (mates & (readers | 1 << task)).count_ones();
                    let hidden = u32::from(
                        mates >> task & 1 == 1 && self.times.tail[task] > self.times.strict_tail[task],
                    );
                    let room = self.limit - self.times.in_series(mates);
                    allowance =
                        allowance.min(room.checked_div((transfers - hidden).into()).unwrap_or(allowance));
                }
            }
            for rank in members(options) {
                if times[rank] - times[first(options)] > allowance
                    || self.data(stored[rank] | 1 << task) > self.puzzle.capacities[rank]
                {
                    self.drop(DISK, task, rank)?;
                }
            }
        }
        Some(())
    }

    /// The tasks that are confined to the options of one task must fit on those together.
    fn crowds(&self) -> Option<()> {
        let fit = |task: usize| {
            let [(machines, sharers), (disks, writers)] = self.node.options.map(|options| {
                (options[task], self.tasks_with(|other| options[other] & !options[task] == 0))
            });
            let capacity: i64 = members(disks).map(|rank| self.puzzle.capacities[rank]).sum();
            let Times { head, tail, .. } = self.times;
            let later = sharers & self.tasks_with(|other| head[other] >= head[task]);
            let earlier = sharers & self.tasks_with(|other| tail[other] >= tail[task]);
            let have_time = |tasks: Set| {
                let (head, work, tail) = self.times.block(tasks);
                work <= (self.limit - head - tail) * i64::from(machines.count_ones())
            };
            self.data(writers) <= capacity
                && [sharers, later, earlier, later & earlier].into_iter().all(have_time)
        };
        (0..self.puzzle.count).all(fit).then_some(())
    }

    fn slack(&self, task: usize) -> i64 {
        self.limit - self.times.head[task] - self.times.rest(task)
    }

    /// Whether one task can end before another starts, if together they take `extra` longer.
    fn may_precede(&self, earlier: usize, later: usize, extra: i64) -> bool {
        !self.node.is_before(later, earlier)
            && self.times.end(earlier) + self.times.rest(later) + extra <= self.limit
    }

    /// For each machine or disk, the tasks that have no other.
    fn bound(&self, kind: usize) -> [Set; Set::BITS as usize] {
        let mut tasks = [0; Set::BITS as usize];
        for (task, &options) in self.node.options[kind][..self.puzzle.count].iter().enumerate() {
            tasks[first(options)] |= Set::from(options.is_power_of_two()) << task;
        }
        tasks
    }

    fn tasks_with(&self, test: impl Fn(usize) -> bool) -> Set {
        (0..self.puzzle.count).fold(0, |tasks, task| tasks | Set::from(test(task)) << task)
    }

    fn data(&self, tasks: Set) -> i64 {
        members(tasks).map(|task| self.puzzle.data[task]).sum()
    }

    fn drop(&mut self, kind: usize, task: usize, rank: usize) -> Option<()> {
        self.node.options[kind][task] &= !(1 << rank);
        (self.node.options[kind][task] != 0).then_some(())
    }
}
