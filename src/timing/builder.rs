//! The schedule builder: when a task may start at the earliest, given those that are placed, and placing it.
//!
//! The serial scheme, the textbook rules, the editor and the replay of a build differ only in which task they place
//! next, and where. The constraint solver and the checker state the same constraints in their own terms.

use std::ops::Sub;

use super::constraints::Constraints;
use super::profile::Profile;
use super::score::in_sequence;
use crate::graph::{Grouped, IdVec, MachineId, TaskId};
use crate::model::{Calendar, Demand, Link, LinkKind, Mode, ResourceId, Schedule};
use crate::search::last_where;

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

    /// The least time that it allows the tied end of `to` on a machine, where the schedule has `from`.
    #[inline]
    pub fn allows(&self, schedule: &Schedule, machine: MachineId) -> i64 {
        let times = if self.kind.is_from_finish() { &schedule.ends } else { &schedule.starts };
        let delay =
            if self.delay > 0 { self.delay_between(schedule.modes[self.from].machine, machine) } else { 0 };
        times[self.from] + self.lag + delay
    }

    /// The least start that it allows `to` in a mode.
    #[inline]
    pub fn start_after(&self, constraints: &Constraints, schedule: &Schedule, mode: Mode) -> i64 {
        constraints.start_for(self.to, mode, self.allows(schedule, mode.machine), self.kind.is_to_finish())
    }
}

impl Constraints {
    /// The first start from a time on that the task's breaks allow.
    #[inline]
    pub fn start_from(&self, task: TaskId, mode: Mode, time: i64) -> i64 {
        match self.side.has_breaks() {
            true => self
                .breaks(task, mode)
                .first_gap(time, if self.side.pauses(task) { 0 } else { mode.duration }),
            false => time,
        }
    }

    /// The end of a task that starts outside its breaks.
    #[inline]
    pub fn end(&self, task: TaskId, mode: Mode, start: i64) -> i64 {
        if self.side.pauses(task) {
            self.breaks(task, mode).end_of_work(start, mode.duration)
        } else {
            start + mode.duration
        }
    }

    /// The least start from which a task starts, or else finishes, no earlier than a time.
    #[inline]
    fn start_for(&self, task: TaskId, mode: Mode, time: i64, is_finish: bool) -> i64 {
        match is_finish {
            false => time,
            true if self.side.pauses(task) => self.start_of_pausing(task, mode, time),
            true => time - mode.duration,
        }
    }

    #[inline(never)]
    fn start_of_pausing(&self, task: TaskId, mode: Mode, end: i64) -> i64 {
        last_where(-1, end - mode.duration - 1, &mut |start| self.end(task, mode, start) < end) + 1
    }
}

/// Each method takes the constraints that it was made for, or their mirror image. A task is asked about and placed
/// after its predecessors.
///
/// It meets every constraint that a later start can meet. For the others see `Constraints::excess`.
#[derive(Clone)]
pub struct Builder {
    profiles: IdVec<ResourceId, Profile>,
    /// The tasks of each machine by start, where the model has sequences.
    sequences: IdVec<MachineId, Vec<TaskId>>,
    lookback: usize,
    /// By the task that they lead to. Only those from tasks that are placed count.
    back_links: Grouped<Link>,
    /// Empty where there are no back links.
    is_placed: IdVec<TaskId, bool>,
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
        let (side, count) = (&constraints.side, constraints.len());
        let modes = constraints.tasks().map(|task| constraints.mode(task, 0)).collect();
        Self {
            profiles: constraints.capacities.iter().map(|&capacity| Profile::new(capacity, steps)).collect(),
            sequences: IdVec::filled(
                Vec::new(),
                if side.has_sequences() { constraints.machine_count() } else { 0 },
            ),
            lookback: steps,
            back_links: Grouped::new(count, side.back_links.iter().map(|&link| (link.to, link))),
            is_placed: IdVec::filled(false, if side.back_links.is_empty() { 0 } else { count }),
            schedule: Schedule { makespan: 0, ..Schedule::new(IdVec::filled(0, count), modes) },
        }
    }

    pub fn clear(&mut self) {
        self.profiles.as_mut_slice().iter_mut().for_each(Profile::clear);
        self.sequences.as_mut_slice().iter_mut().for_each(Vec::clear);
        self.is_placed.as_mut_slice().fill(false);
        self.schedule.makespan = 0;
    }

    /// The least start that its links and its window allow.
    #[inline]
    pub fn ready(&self, constraints: &Constraints, task: TaskId, mode: Mode) -> i64 {
        let window = constraints.side.window(task);
        let mut least = [window.earliest_start, window.earliest_end];
        let mut heed = |link: &Link| {
            let own = &mut least[usize::from(link.kind.is_to_finish())];
            *own = link.allows(&self.schedule, mode.machine).max(*own);
        };
        constraints.links[task].iter().for_each(&mut heed);
        self.back_links[task].iter().filter(|link| self.is_placed[link.from]).for_each(heed);
        for link in &constraints.calendar_links[task] {
            let times = if link.kind.is_from_finish() { &self.schedule.ends } else { &self.schedule.starts };
            let own = &mut least[usize::from(link.kind.is_to_finish())];
            *own = constraints.after(link, times[link.from]).max(*own);
        }
        if least[1] > 0 { least[0].max(constraints.start_for(task, mode, least[1], true)) } else { least[0] }
    }

    /// The least start from `from` on that it allows.
    #[inline]
    pub fn earliest_start(&self, constraints: &Constraints, task: TaskId, mode: Mode, from: i64) -> i64 {
        let mut start = self.ready(constraints, task, mode).max(from);
        if !constraints.takes_part(mode) {
            return start;
        }
        let (has_breaks, is_sequenced) =
            (constraints.side.has_breaks(), constraints.is_sequenced(mode.machine));
        let is_simple = !has_breaks && constraints.demands_in(task, mode).next().is_none();
        loop {
            if has_breaks {
                start = constraints.start_from(task, mode, start);
            }
            let (tried, length) = (start, constraints.end(task, mode, start) - start);
            // A task that pauses may be shorter at a later start, so it moves past one obstacle at a time.
            let fit = |start: i64, held: Demand| match length {
                0 => start,
                _ if length == mode.duration => {
                    self.profiles[held.resource].earliest_fit(start, length, held.amount)
                }
                _ => start.max(self.profiles[held.resource].past_obstacle(tried, length, held.amount)),
            };
            start = constraints.demands_in(task, mode).fold(start, fit);
            if is_sequenced {
                start = self.fit_in_sequence(constraints, task, mode, start);
            } else if constraints.machine_count() > 0 {
                start = fit(start, Demand { resource: constraints.resource_of(mode.machine), amount: 1 });
            }
            if start == tried || is_simple {
                return start;
            }
        }
    }

    /// The first start from `start` on that leaves the set-ups before and after the task their time. A task of a lot
    /// goes after all others of lots on its machine.
    #[inline(never)]
    fn fit_in_sequence(&self, constraints: &Constraints, task: TaskId, mode: Mode, start: i64) -> i64 {
        let (Schedule { starts, ends, modes, .. }, side) = (&self.schedule, &constraints.side);
        let sequence = &self.sequences[mode.machine];
        let last_of_lot =
            side.lot(task).and_then(|_| sequence.iter().rposition(|&other| side.lot(other).is_some()));
        let first = sequence.partition_point(|&other| starts[other] < start + mode.duration);
        let mut place = first
            .max(last_of_lot.map_or(0, |last| last + 1))
            .max(sequence.len().saturating_sub(self.lookback));
        loop {
            let before = place.checked_sub(1).map(|place| sequence[place]);
            let free = before.map_or_else(
                || side.setups.time(mode.machine, None, task),
                |before| ends[before] + constraints.gap((before, modes[before]), (task, mode)),
            );
            let (start, Some(&next)) = (start.max(free), sequence.get(place)) else { return start.max(free) };
            let room = starts[next] - start - mode.duration;
            if room >= 0
                && constraints.end(task, mode, start) + constraints.gap((task, mode), (next, modes[next]))
                    <= starts[next]
            {
                return start;
            }
            place += 1;
        }
    }

    #[inline]
    pub fn place(&mut self, constraints: &Constraints, task: TaskId, mode: Mode, start: i64) {
        let (end, schedule) = (constraints.end(task, mode, start), &mut self.schedule);
        (schedule.starts[task], schedule.ends[task], schedule.modes[task]) = (start, end, mode);
        schedule.makespan = schedule.makespan.max(end);
        self.hold(constraints, task, true);
    }

    /// Takes back the task that was placed last. The schedule keeps its times, and its makespan.
    #[inline]
    pub fn remove(&mut self, constraints: &Constraints, task: TaskId) {
        self.hold(constraints, task, false);
    }

    #[inline]
    fn hold(&mut self, constraints: &Constraints, task: TaskId, holds: bool) {
        let Schedule { starts, ends, modes, .. } = &self.schedule;
        let (start, end, mode) = (starts[task], ends[task], modes[task]);
        if end > start {
            for Demand { resource, amount } in constraints.holdings(task, mode) {
                self.profiles[resource].reserve(start, end, if holds { amount } else { -amount });
            }
        }
        if constraints.is_sequenced(mode.machine) && constraints.takes_part(mode) {
            let sequence = &mut self.sequences[mode.machine];
            let place =
                sequence.partition_point(|&other| (starts[other], ends[other], other) < (start, end, task));
            if holds {
                sequence.insert(place, task);
            } else {
                sequence.remove(place);
            }
        }
        if !self.is_placed.is_empty() {
            self.is_placed[task] = holds;
        }
    }

    /// Only where there are back links.
    #[inline]
    pub fn is_placed(&self, task: TaskId) -> bool {
        self.is_placed[task]
    }

    /// The use so far of a resource, or of a machine.
    #[inline]
    pub fn profile(&self, resource: ResourceId) -> &Profile {
        &self.profiles[resource]
    }

    /// Whether a schedule meets every constraint. Debug builds assert this of each search.
    pub fn confirms(constraints: &Constraints, schedule: &Schedule) -> bool {
        let mut builder = Self::new(constraints);
        builder.schedule = Schedule { makespan: 0, ..schedule.clone() };
        let can_place = |task: TaskId| {
            let (start, mode) = (schedule.starts[task], schedule.modes[task]);
            let is_allowed = constraints.mode_like(task, mode) == Some(mode)
                && builder.earliest_start(constraints, task, mode, start) == start;
            is_allowed.then(|| builder.place(constraints, task, mode, start)).is_some()
        };
        in_sequence(schedule).into_iter().all(can_place)
            && builder.schedule == *schedule
            && constraints.excess(schedule) == 0
    }
}
