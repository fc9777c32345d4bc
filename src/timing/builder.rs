//! The schedule builder: when a task may start at the earliest, given those that are placed, and placing it.
//!
//! The serial scheme, the textbook rules, the editor and the replay of a build differ only in which task they place
//! next, and where. The constraint solver and the checker state the same constraints in their own terms.

use std::ops::Sub;

use super::constraints::Constraints;
use super::profile::Profile;
use crate::graph::{IdVec, MachineId, TaskId, ranked};
use crate::model::{Link, LinkKind, Mode, ResourceId, Schedule};

impl LinkKind {
    /// What the two durations add to the time from one start to the other.
    #[inline]
    pub fn shift<T: Default + Sub<Output = T>>(self, from_duration: T, to_duration: T) -> T {
        (if self.is_from_finish() { from_duration } else { T::default() })
            - if self.is_to_finish() { to_duration } else { T::default() }
    }
}

impl Link {
    /// The least time from the start of `from` to the start of `to`, on one machine.
    #[inline]
    pub fn offset(&self, from_duration: i64, to_duration: i64) -> i64 {
        self.lag + self.kind.shift(from_duration, to_duration)
    }

    #[inline]
    pub fn delay_between(&self, from: MachineId, to: MachineId) -> i64 {
        if from == to { 0 } else { self.delay }
    }

    /// The least start that it allows `to` in a mode, where the schedule has `from`.
    #[inline]
    pub fn start_after(&self, schedule: &Schedule, mode: Mode) -> i64 {
        let from = schedule.modes[self.from];
        schedule.starts[self.from]
            + self.offset(from.duration, mode.duration)
            + self.delay_between(from.machine, mode.machine)
    }
}

/// Each method takes the constraints that it was made for, or their mirror image. A task is asked about and placed
/// after its predecessors.
pub struct Builder {
    profiles: IdVec<ResourceId, Profile>,
    /// The tasks that have been placed, and their makespan. The others have their first modes at first.
    pub schedule: Schedule,
}

impl Builder {
    pub fn new(constraints: &Constraints) -> Self {
        Self::with_lookback(constraints, usize::MAX)
    }

    /// It looks for room only among the last `steps` changes of each resource's load. So it takes bounded time, but
    /// its starts need not be the earliest.
    pub fn with_lookback(constraints: &Constraints, steps: usize) -> Self {
        let modes = constraints.tasks().map(|task| constraints.mode(task, 0)).collect();
        Self {
            profiles: constraints.capacities.iter().map(|&capacity| Profile::new(capacity, steps)).collect(),
            schedule: Schedule { starts: IdVec::filled(0, constraints.len()), modes, makespan: 0 },
        }
    }

    pub fn clear(&mut self) {
        self.profiles.as_mut_slice().iter_mut().for_each(Profile::clear);
        self.schedule.makespan = 0;
    }

    /// The least start with machines and resources to spare.
    #[inline]
    pub fn ready(&self, constraints: &Constraints, task: TaskId, mode: Mode) -> i64 {
        constraints.links[task]
            .iter()
            .fold(0, |ready, link| ready.max(link.start_after(&self.schedule, mode)))
    }

    /// The least start from `from` on that meets every constraint.
    #[inline]
    pub fn earliest_start(&self, constraints: &Constraints, task: TaskId, mode: Mode, from: i64) -> i64 {
        let mut start = self.ready(constraints, task, mode).max(from);
        if mode.duration == 0 {
            return start;
        }
        loop {
            let tried = start;
            start = constraints.holdings(task, mode).fold(start, |start, held| {
                self.profiles[held.resource].earliest_fit(start, mode.duration, held.amount)
            });
            if start == tried || constraints.demands[task].is_empty() {
                return start;
            }
        }
    }

    /// Whether `now` is the earliest start from then on, if no task that is placed starts later. The loads can then
    /// only fall, so it need not look ahead.
    pub fn can_start(&self, constraints: &Constraints, task: TaskId, mode: Mode, now: i64) -> bool {
        let has_room = || {
            constraints
                .holdings(task, mode)
                .all(|held| self.profiles[held.resource].has_room(now, held.amount))
        };
        let can_start = self.ready(constraints, task, mode) <= now && (mode.duration == 0 || has_room());
        debug_assert_eq!(can_start, self.earliest_start(constraints, task, mode, now) == now);
        can_start
    }

    #[inline]
    pub fn place(&mut self, constraints: &Constraints, task: TaskId, mode: Mode, start: i64) {
        let end = start + mode.duration;
        if end > start {
            constraints
                .holdings(task, mode)
                .for_each(|held| self.profiles[held.resource].reserve(start, end, held.amount));
        }
        (self.schedule.starts[task], self.schedule.modes[task]) = (start, mode);
        self.schedule.makespan = self.schedule.makespan.max(end);
    }

    /// The use so far of a resource, or of a machine.
    #[inline]
    pub fn profile(&self, resource: ResourceId) -> &Profile {
        &self.profiles[resource]
    }

    /// Whether it could have placed every task as a schedule has it. Debug builds assert this of each search.
    pub fn confirms(constraints: &Constraints, schedule: &Schedule) -> bool {
        let mut builder = Self::new(constraints);
        builder.schedule = Schedule { makespan: 0, ..schedule.clone() };
        let can_place = |task: TaskId| {
            let (start, mode) = (schedule.starts[task], schedule.modes[task]);
            let is_allowed = constraints.mode_on(task, mode.machine) == Some(mode)
                && builder.earliest_start(constraints, task, mode, start) == start;
            is_allowed.then(|| builder.place(constraints, task, mode, start)).is_some()
        };
        ranked(schedule.starts.iter().copied()).into_iter().all(can_place) && builder.schedule == *schedule
    }
}
