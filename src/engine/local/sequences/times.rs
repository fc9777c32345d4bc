//! The times that an order gives, and their update after a move, which passes on changes in the order of the slots.
//!
//! A resource with several units is a sorted list of the times at which each comes free. A task takes the units that
//! come free last before its start.

use std::cell::Cell;

use super::forecast::Forecast;
use super::order::{NONE, Order, slot_count, use_of, user};
use super::slots::Slots;
use super::tables::{MAX_USES, Tables};
use crate::engine::local::energy::{Energy, Terms};
use crate::engine::project::Project;
use crate::graph::{IdVec, TaskId};
use crate::model::{Break, Calendar, ResourceId, Schedule};

#[derive(Clone, Copy, Default, PartialEq, Eq)]
struct Timed {
    start: i32,
    end: i32,
    setup: i32,
    /// The task that it waits for, or its own use of a resource with `FOR_UNITS` added, or `NONE`.
    cause: u32,
}

const FOR_UNITS: u32 = 1 << 31;
/// The forecast is made anew once one task in so many has changed.
const FORECAST_SHARE: usize = 8;

/// Breaks, and the index of the one that was last asked for. Times change little, so the next is near it.
struct Hinted<'a>(&'a [Break], &'a Cell<u32>);

impl Calendar for Hinted<'_> {
    #[inline(always)]
    fn next_break(&self, time: i64) -> Option<Break> {
        let Self(breaks, hint) = *self;
        let index = hint.get() as usize;
        let is_next = breaks.get(index).map_or(index == breaks.len(), |own| own.end > time)
            && (index == 0 || breaks[index - 1].end <= time);
        if !is_next {
            hint.set(breaks.partition_point(|own| own.end <= time) as u32);
        }
        breaks.get(hint.get() as usize).copied()
    }
}

pub struct Times {
    timed: IdVec<TaskId, Timed>,
    pub terms: Terms,
    /// The part of the value that is no sum.
    maxima: i64,
    unspent: IdVec<ResourceId, i64>,
    /// By use, `stride` each: when each unit comes free after it. The last row is that of an idle resource.
    units: Vec<i32>,
    stride: usize,
    hints: IdVec<TaskId, Cell<u32>>,
    /// The slots of the tasks that are still to be timed.
    waiting: Slots,
    forecast: Forecast,
    /// What a unit of each task's delay costs in itself.
    slopes: IdVec<TaskId, f32>,
    /// The tasks that have changed since the forecast was made.
    changed: usize,
    /// What the update has overwritten.
    old_times: Vec<(TaskId, Timed)>,
    old_units: Vec<(u32, i32)>,
}

impl Times {
    pub fn new(project: &Project, tables: &Tables) -> Self {
        let stride = tables.capacities.iter().copied().max().filter(|&most| most > 1).map_or(0, usize::from);
        Self {
            timed: IdVec::filled(Timed::default(), project.len()),
            terms: Terms::default(),
            maxima: 0,
            unspent: IdVec::default(),
            units: vec![0; (project.len() * MAX_USES + 1) * stride],
            stride,
            hints: IdVec::filled(Cell::new(0), project.len()),
            waiting: Slots::new(slot_count(project)),
            forecast: Forecast::new(project.len()),
            slopes: IdVec::filled(0.0, project.len()),
            changed: 0,
            old_times: Vec::new(),
            old_units: Vec::new(),
        }
    }

    #[inline(always)]
    pub fn start(&self, task: TaskId) -> i64 {
        self.timed[task].start.into()
    }

    #[inline(always)]
    pub fn end(&self, task: TaskId) -> i64 {
        self.timed[task].end.into()
    }

    /// For the schedule that these times are.
    pub fn set_sums(&mut self, project: &Project, order: &Order, energy: &Energy, schedule: &Schedule) {
        (self.terms, self.unspent) = (energy.measure(project, schedule), project.unspent(&schedule.modes));
        self.maxima = energy.maxima(&project.side.jobs, |task| self.end(task));
        project.tasks().for_each(|task| self.slopes[task] = self.slope(project, energy, task));
        self.renew_forecast(order);
    }

    #[inline]
    fn slope(&self, project: &Project, energy: &Energy, task: TaskId) -> f32 {
        energy.slope(&project.side.jobs, task, self.end(task), |other| self.end(other))
    }

    fn renew_forecast(&mut self, order: &Order) {
        let Self { timed, slopes, .. } = self;
        let cause = |task: TaskId| match timed[task].cause {
            NONE => None,
            other if other < FOR_UNITS => Some(TaskId(other)),
            own => {
                let before =
                    |&own: &u32| Some(order.neighbours[own as usize][0]).filter(|&before| before != NONE);
                let earlier = std::iter::successors(before(&(own - FOR_UNITS)), before).take(16);
                earlier.map(user).find(|&other| timed[other].end == timed[task].start)
            }
        };
        self.forecast.renew(order.last_first().map(|task| (task, cause(task), slopes[task])));
        self.changed = 0;
    }

    /// Times the touched tasks, whatever that costs.
    pub fn renew(&mut self, project: &Project, tables: &Tables, order: &mut Order, energy: &Energy) {
        self.try_update(project, tables, order, energy, f64::INFINITY, &mut 0);
    }

    /// Times what a move has touched and all that follows. If the energy rises by more than the allowance, it leaves
    /// all as it was and returns false.
    pub fn try_update(
        &mut self,
        project: &Project,
        tables: &Tables,
        order: &mut Order,
        energy: &Energy,
        allowance: f64,
        work: &mut usize,
    ) -> bool {
        let side = &*project.side;
        let (mut slot, mut last) = (NONE, 0);
        if project.has_delays {
            order.touched.extend(order.changes.iter().flat_map(|change| &tables.successors[change.0]));
        }
        for task in order.touched.drain(..) {
            self.waiting.insert(order.slots[task]);
            (slot, last) = (slot.min(order.slots[task]), last.max(order.slots[task]));
        }
        let mut change = Terms { excess: self.spend(project, order, 1), ..Terms::default() };
        let setup_weight = if energy.counts_value() { project.objective.setup_time } else { 0 };
        let (last_touched, mut forecast, mut is_done) = (last, 0.0, false);
        let floor = if self.maxima > 0 {
            energy.weigh(Terms { value: self.maxima, ..Terms::default() })
        } else {
            0.0
        };
        while !is_done
            && (slot < last_touched || energy.weigh(change) + f64::from(forecast) - floor <= allowance)
        {
            slot = self.waiting.pop_first(slot);
            let task = TaskId(order.tasks[slot as usize]);
            let (held, old, new) =
                (&order.held[task], self.timed[task], self.time(project, tables, order, task));
            let mut wake = |waiting: &mut Slots, task: TaskId| {
                waiting.insert(order.slots[task]);
                last = last.max(order.slots[task]);
            };
            for index in 0..usize::from(held.count) {
                let (own, capacity) =
                    (use_of(task, index), tables.capacities[held.resources[index] as usize]);
                let [before, after] = order.neighbours[own];
                let is_changed = match capacity {
                    1 => new.end != old.end,
                    _ => self.take_units(before, own, capacity.into(), held.amounts[index].into(), new),
                };
                if is_changed && after != NONE {
                    wake(&mut self.waiting, user(after));
                }
            }
            self.old_times.push((task, old));
            self.timed[task] = new;
            if (new.start, new.end, new.setup) != (old.start, old.end, old.setup) {
                tables.successors[task].iter().for_each(|&next| wake(&mut self.waiting, next));
                self.forecast.set_shift(task, new.end - old.end);
                change.value += setup_weight * i64::from(new.setup - old.setup);
                energy.add_change(&mut change, &side.jobs, task, [old.end.into(), new.end.into()], |other| {
                    self.end(other)
                });
                if tables.has_deadlines {
                    let overdue = |own: Timed| project.overdue(task, own.start.into(), own.end.into());
                    change.excess += overdue(new) - overdue(old);
                }
            }
            if slot > last_touched {
                forecast += self.forecast.share(task);
            } else if slot == last_touched {
                forecast = self.old_times.iter().map(|own| self.forecast.share(own.0)).sum();
            }
            is_done = slot == last;
        }
        *work += self.old_times.len();
        self.old_times.iter().for_each(|own| self.forecast.set_shift(own.0, 0));
        let maxima = if is_done { energy.maxima(&side.jobs, |task| self.end(task)) } else { 0 };
        change.value += maxima - self.maxima;
        let is_kept = is_done && energy.weigh(change) <= allowance;
        if is_kept {
            self.terms += change;
            self.maxima = maxima;
            for &(task, _) in &self.old_times {
                self.slopes[task] = self.slope(project, energy, task);
            }
            self.changed += self.old_times.len();
            if self.changed > project.len() / FORECAST_SHARE {
                self.renew_forecast(order);
                *work += project.len() / 4;
            }
        } else {
            self.waiting.clear(slot, last);
            self.old_times.iter().for_each(|&(task, old)| self.timed[task] = old);
            self.old_units.iter().for_each(|&(place, old)| self.units[place as usize] = old);
            self.spend(project, order, -1);
        }
        self.old_times.clear();
        self.old_units.clear();
        is_kept
    }

    /// Books what the move's changes of mode cost, or with a sign of -1 takes that back. Returns the rise in excess.
    #[inline]
    fn spend(&mut self, project: &Project, order: &Order, sign: i64) -> i64 {
        let mut rise = 0;
        for budget in self.unspent.ids() {
            let is_first = |&(index, change): &(usize, &(TaskId, _, _))| {
                order.changes[..index].iter().all(|other| other.0 != change.0)
            };
            let costs = order.changes.iter().enumerate().filter(is_first).map(|(_, (task, _, old))| {
                project.cost(order.held[*task].mode, budget) - project.cost(old.mode, budget)
            });
            let before = self.unspent[budget];
            self.unspent[budget] -= sign * costs.sum::<i64>();
            rise += before.min(0) - self.unspent[budget].min(0);
        }
        rise
    }

    #[inline(always)]
    fn row(&self, own: u32) -> usize {
        (own as usize).min(self.timed.len() * MAX_USES) * self.stride
    }

    #[inline(always)]
    fn time(&self, project: &Project, tables: &Tables, order: &Order, task: TaskId) -> Timed {
        let held = &order.held[task];
        let (duration, mut setup) = (held.mode.duration, 0);
        let (mut start, mut cause) = (tables.releases[task], NONE);
        let mut wait = |time: i32, its_cause: u32| {
            (start, cause) = (start.max(time), if time >= start { its_cause } else { cause })
        };
        for link in &project.links[task] {
            let from = self.timed[link.from];
            let delay = if link.delay > 0 {
                link.delay_between(order.held[link.from].mode.machine, held.mode.machine)
            } else {
                0
            };
            let offset = link.lag + delay + link.kind.shift((from.end - from.start).into(), duration);
            wait(from.start + offset as i32, link.from.0);
        }
        for index in 0..usize::from(held.count) {
            let before = order.neighbours[use_of(task, index)][0];
            if tables.capacities[held.resources[index] as usize] > 1 {
                wait(
                    self.units[self.row(before) + usize::from(held.amounts[index]) - 1],
                    FOR_UNITS + use_of(task, index) as u32,
                );
                continue;
            }
            let before = (before != NONE).then(|| user(before));
            let mut free = before.map_or(0, |before| self.timed[before].end);
            if index == 0 && held.has_setup {
                let place = held.setup_row + before.map_or(0, |before| order.held[before].setup_column);
                let looked_up = || project.side.setups.time(held.mode.machine, before, task) as i32;
                setup = tables.setups.get(place as usize).copied().unwrap_or_else(looked_up);
                free += setup;
            }
            wait(free, before.map_or(NONE, |before| before.0));
        }
        if held.calendar == 0 {
            return Timed { start, end: start + duration as i32, setup, cause };
        }
        let calendar = Hinted(&tables.calendars[held.calendar as usize], &self.hints[task]);
        let start = calendar.first_gap(start.into(), if project.side.pauses(task) { 0 } else { duration });
        Timed { start: start as i32, end: calendar.end_of_work(start, duration) as i32, setup, cause }
    }

    /// Works out the units after a use from those before it. Returns whether any has changed.
    #[inline(always)]
    fn take_units(&mut self, before: u32, own: usize, capacity: usize, amount: usize, timed: Timed) -> bool {
        let (from, to) = (self.row(before), own * self.stride);
        let count =
            |time: i32| self.units[from..from + capacity].iter().filter(|&&free| free <= time).count();
        let (kept, until_end) = (count(timed.start) - amount, count(timed.end));
        let mut is_changed = false;
        for unit in 0..capacity {
            let source = if unit >= kept && unit + amount < until_end { unit + amount } else { unit };
            let free = if unit < until_end && unit + amount >= until_end {
                timed.end
            } else {
                self.units[from + source]
            };
            let old = std::mem::replace(&mut self.units[to + unit], free);
            self.old_units.push(((to + unit) as u32, old));
            is_changed |= free != old;
        }
        is_changed
    }
}
