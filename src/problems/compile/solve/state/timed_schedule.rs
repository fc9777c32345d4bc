//! A list of steps with their times and score, kept up to date as steps are added and removed at its end.
//!
//! Adding a step takes O(copies of its dependencies), and removing one O(1). So a search times again only the
//! steps from its first change on.

use super::reduced_instance::ReducedInstance;
use crate::graph::{IdVec, MachineId, TaskId, sorted_by};

/// The time of something that never happens. Times can be added to it without overflow.
pub const NEVER: i64 = i64::MAX / 4;

/// A line of a submission.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Step {
    pub file: TaskId,
    pub server: MachineId,
}

/// A step with its times, and the values that it overwrote, which removing it restores.
#[derive(Clone, Copy)]
pub struct TimedStep {
    pub step: Step,
    pub start: i64,
    pub end: i64,
    free_before: i64,
    file_before: Copies,
}

/// The steps that compile one file.
#[derive(Clone, Copy)]
struct Copies {
    first_end: i64,
    /// The index of the last of them. Each links to the one before it through `file_before`.
    newest: Option<u32>,
}

pub struct TimedSchedule {
    timed_steps: Vec<TimedStep>,
    copies: IdVec<TaskId, Copies>,
    free: IdVec<MachineId, i64>,
    score: i64,
    /// The steps and dependencies handled so far, by which callers limit their work.
    pub effort: usize,
}

impl TimedSchedule {
    pub fn new(instance: &ReducedInstance) -> Self {
        Self {
            timed_steps: Vec::new(),
            copies: IdVec::filled(Copies { first_end: NEVER, newest: None }, instance.tasks.len()),
            free: IdVec::filled(0, instance.servers),
            score: 0,
            effort: 0,
        }
    }

    pub fn timed_steps(&self) -> &[TimedStep] {
        &self.timed_steps
    }

    pub fn steps(&self) -> impl Iterator<Item = Step> {
        self.timed_steps.iter().map(|timed| timed.step)
    }

    pub fn score(&self) -> i64 {
        self.score
    }

    /// When a server ends its last step.
    #[inline]
    pub fn free(&self, server: MachineId) -> i64 {
        self.free[server]
    }

    /// Whether any step compiles the file.
    #[inline]
    pub fn has(&self, file: TaskId) -> bool {
        self.copies[file].newest.is_some()
    }

    /// The earliest end of any copy of a file, or [`NEVER`].
    #[inline]
    pub fn first_end(&self, file: TaskId) -> i64 {
        self.copies[file].first_end
    }

    /// When replication has brought a file to every server.
    #[inline(always)]
    pub fn arrival(&self, instance: &ReducedInstance, file: TaskId) -> i64 {
        self.copies[file].first_end + instance.tasks[file].replicate
    }

    /// The steps that compile a file, with their indices, last first.
    #[inline]
    pub fn copies(&self, file: TaskId) -> impl Iterator<Item = (usize, &TimedStep)> {
        let timed =
            |index: Option<u32>| index.map(|index| (index as usize, &self.timed_steps[index as usize]));
        std::iter::successors(timed(self.copies[file].newest), move |(_, copy)| {
            timed(copy.file_before.newest)
        })
    }

    /// When a file is on a given server, compiled there or replicated.
    #[inline(always)]
    pub fn available(&self, instance: &ReducedInstance, file: TaskId, server: MachineId) -> i64 {
        let own = self.copies(file).filter(|(_, copy)| copy.step.server == server);
        own.fold(self.arrival(instance, file), |time, (_, copy)| time.min(copy.end))
    }

    /// When a step would start if it came next: [`NEVER`] or later if a dependency is missing.
    #[inline(always)]
    pub fn start_of(&self, instance: &ReducedInstance, Step { file, server }: Step) -> i64 {
        let mut start = self.free[server];
        for &dependency in instance.dependencies(file) {
            if self.arrival(instance, dependency) > start {
                start = start.max(self.available(instance, dependency, server));
            }
        }
        start
    }

    /// Adds a step, unless a dependency is missing or it would start too late to help any target.
    #[inline(always)]
    pub fn push(&mut self, instance: &ReducedInstance, step: Step) -> bool {
        let (start, task) = (self.start_of(instance, step), &instance.tasks[step.file]);
        self.effort += 1 + instance.dependencies(step.file).len();
        if start > task.latest_start {
            return false;
        }
        let (end, file_before) = (start + task.compile, self.copies[step.file]);
        debug_assert!(end >= task.earliest_end, "a step ends before the lower bound of its file");
        let first_end = end.min(file_before.first_end);
        self.score += task.points(first_end) - task.points(file_before.first_end);
        self.copies[step.file] = Copies { first_end, newest: Some(self.timed_steps.len() as u32) };
        let free_before = std::mem::replace(&mut self.free[step.server], end);
        self.timed_steps.push(TimedStep { step, start, end, free_before, file_before });
        true
    }

    /// Keeps only the first steps.
    pub fn truncate(&mut self, instance: &ReducedInstance, count: usize) {
        for TimedStep { step, free_before, file_before, .. } in self.timed_steps.drain(count..).rev() {
            let task = &instance.tasks[step.file];
            self.score += task.points(file_before.first_end) - task.points(self.copies[step.file].first_end);
            self.copies[step.file] = file_before;
            self.free[step.server] = free_before;
        }
    }

    /// Replaces the schedule by these steps, skipping those that [`Self::push`] refuses.
    #[inline(never)]
    pub fn load(&mut self, instance: &ReducedInstance, steps: &[Step]) {
        self.truncate(instance, 0);
        for &step in steps {
            self.push(instance, step);
        }
    }

    /// Whether all that is kept incrementally equals a plain simulation of the steps. For debug assertions.
    pub fn is_consistent(&self, instance: &ReducedInstance) -> bool {
        let mut free = IdVec::filled(0, instance.servers);
        let mut copies: IdVec<TaskId, Vec<usize>> = IdVec::filled(Vec::new(), instance.tasks.len());
        for (index, &TimedStep { step: Step { file, server }, start, end, .. }) in
            self.timed_steps.iter().enumerate()
        {
            let available = |&dependency: &TaskId| {
                let earlier = copies[dependency].iter().map(|&copy| &self.timed_steps[copy]);
                let delay = |copy: &TimedStep| {
                    i64::from(copy.step.server != server) * instance.tasks[dependency].replicate
                };
                earlier.map(|copy| copy.end + delay(copy)).fold(NEVER, i64::min)
            };
            let expected = instance.dependencies(file).iter().map(available).fold(free[server], i64::max);
            if (start, end) != (expected, expected + instance.tasks[file].compile) {
                return false;
            }
            free[server] = end;
            copies[file].push(index);
        }
        let first_end =
            |file: TaskId| copies[file].iter().map(|&copy| self.timed_steps[copy].end).fold(NEVER, i64::min);
        let is_indexed = |file: TaskId| {
            self.first_end(file) == first_end(file)
                && self.copies(file).map(|(index, _)| index).eq(copies[file].iter().rev().copied())
        };
        free == self.free
            && instance.tasks.ids().all(is_indexed)
            && self.score
                == instance.tasks.entries().map(|(file, task)| task.points(first_end(file))).sum::<i64>()
    }

    /// Whether this is the schedule that loading `steps` into an empty one gives. For debug assertions.
    pub fn is_schedule_of(&self, instance: &ReducedInstance, steps: &[Step]) -> bool {
        let mut fresh = Self::new(instance);
        fresh.load(instance, steps);
        self.steps().eq(fresh.steps()) && self.is_consistent(instance)
    }

    /// The steps that earn points and those that they depend on, in order of start. Leaving out the others
    /// delays none of these.
    pub fn useful_steps(&self, instance: &ReducedInstance) -> Vec<Step> {
        let mut is_useful = vec![false; self.timed_steps.len()];
        let mut useful = Vec::new();
        for (index, timed) in self.timed_steps.iter().enumerate().rev() {
            let Step { file, server } = timed.step;
            let is_first = timed.end == self.first_end(file) && timed.end < timed.file_before.first_end;
            let scores = is_first && timed.end <= instance.tasks[file].deadline;
            if !scores && !is_useful[index] {
                continue;
            }
            useful.push(timed);
            for &dependency in instance.dependencies(file) {
                let delay = |copy: &TimedStep| {
                    if copy.step.server == server { 0 } else { instance.tasks[dependency].replicate }
                };
                let in_time =
                    |&(at, copy): &(usize, &TimedStep)| at < index && copy.end + delay(copy) <= timed.start;
                if let Some((oldest, _)) = self.copies(dependency).filter(in_time).last() {
                    is_useful[oldest] = true;
                }
            }
        }
        useful.reverse();
        sorted_by(&useful, &|timed| timed.start).into_iter().map(|timed| timed.step).collect()
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::graph::Id;
    use crate::problems::compile::check::Replay;
    use crate::problems::compile::solve::testing::{Example, examples, seeded};

    fn example() -> Example {
        Example::new(2, "a 2 5, b 3 1, t 4 1 a b", "t 12 10")
    }

    #[test]
    fn a_step_waits_for_its_server_and_for_the_nearest_copy_of_each_dependency() {
        for (steps, end, score) in [("a0 b1 t0", 8, 14), ("a0 b1 t1", 11, 11), ("a0 b1 a1 t1", 9, 13)] {
            let schedule = example().schedule(steps);
            assert_eq!((schedule.first_end(example().file("t")), schedule.score()), (end, score), "{steps}");
        }
    }

    #[test]
    fn a_step_is_refused_without_its_dependencies_or_after_its_latest_start() {
        let example = example();
        assert_eq!(example.show_steps(example.schedule("a0 t0 b0").steps()), "a0 b0");
        // The target must start by 8, and so b by 5.
        assert_eq!(example.schedule("b0 b0 a0 t0").score(), 10);
        assert_eq!(example.show_steps(example.schedule("a0 a0 a0 b0 t0").steps()), "a0 a0 a0");
    }

    #[test]
    fn useful_steps_leave_out_copies_that_nothing_waits_for() {
        let example = example();
        let useful = example.schedule("b1 a0 a1 t0 t1").useful_steps(&example.instance);
        assert_eq!(example.show_steps(useful), "b1 a0 t0");
    }

    proptest! {
        #![proptest_config(seeded(200))]

        #[test]
        fn adding_and_removing_steps_agrees_with_timing_from_scratch_and_with_the_checker(
            example in examples(6, 3, 10..60),
            changes in prop::collection::vec((0..6_usize, 0..3_usize, prop::option::weighted(0.1, 0..4_usize)), 60),
        ) {
            let instance = &example.instance;
            prop_assume!(!instance.tasks.is_empty());
            let (mut schedule, mut kept) = (TimedSchedule::new(instance), Vec::new());
            for (file, server, undone) in changes {
                let step = Step { file: TaskId::new(file % instance.tasks.len()), server: MachineId::new(server % instance.servers) };
                if let Some(count) = undone {
                    kept.truncate(kept.len().saturating_sub(count));
                    schedule.truncate(instance, kept.len());
                } else if schedule.push(instance, step) {
                    kept.push(step);
                }
                prop_assert!(schedule.is_schedule_of(instance, &kept));
            }

            let rows: String = kept.iter().map(|step| format!("{} {}\n", example.name(step.file), step.server.0)).collect();
            let replay = Replay::of(&example.build, &format!("{}\n{rows}", kept.len()));
            prop_assert!(replay.runs.iter().map(|run| run.end).eq(schedule.timed_steps().iter().map(|timed| timed.end)));
            prop_assert_eq!(replay.score(&example.build), schedule.score());

            let mut pruned = TimedSchedule::new(instance);
            pruned.load(instance, &schedule.useful_steps(instance));
            prop_assert!(pruned.score() >= schedule.score());
        }
    }
}
