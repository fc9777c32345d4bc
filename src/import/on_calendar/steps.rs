//! The fine steps of time in which dates and progress are applied, and the way back to a unit and its ticks.

use std::sync::Arc;

use crate::graph::TaskId;
use crate::model::time::{HOURS, MINUTES, Nanos, ONE, SECONDS, WorkingTime};
use crate::model::{MILLISECOND, Model, Project};
use crate::search::gcd;
use crate::text::{MAX_VALUE, ParseError, Parsed};

/// Without dates, a tick has so many steps: one for each hundredth of a percent that may be done.
const STEPS_IN_TICK: Nanos = 10_000;
/// Where no tick is exact, a small plan gets this one, with which the constraint solver can still take it.
const COARSE_TICK: Nanos = ONE / 100_000;
const MAX_TASKS_FOR_COARSE_TICK: usize = 100;
/// All times add up to fewer ticks than this, if a tick is a fraction.
const MAX_TICKS: Nanos = 10_i128.pow(14);

/// With dates a step is a millisecond, or less if the input has finer times.
pub struct Steps {
    /// How many one unit of the input has.
    in_unit: Nanos,
    in_millisecond: i64,
}

impl Steps {
    pub fn new(project: &Project) -> Self {
        let (unit, tick) = (project.written.unit_length(), project.written.scale.tick);
        let step =
            if unit >= MINUTES.nanos { MILLISECOND } else { (unit * tick / ONE).clamp(1000, MILLISECOND) };
        let in_unit =
            if project.dates.is_some() { (unit / step).max(1) } else { ONE.min(ONE / tick * STEPS_IN_TICK) };
        Self { in_unit, in_millisecond: (MILLISECOND / step) as i64 }
    }

    pub fn of_millis(&self, millis: i64) -> i64 {
        millis.saturating_mul(self.in_millisecond).clamp(-MAX_VALUE, MAX_VALUE)
    }

    pub fn millis(&self, steps: i64) -> i64 {
        steps / self.in_millisecond
    }

    /// Turns a model's ticks into steps.
    pub fn enter(&self, model: &mut Model) {
        let (scale, most) = (model.scale, Nanos::from(2 * MAX_VALUE));
        for_each_time(model, &mut |time| {
            let steps =
                scale.nanos(*time).saturating_mul(self.in_unit).saturating_add(ONE / 2).div_euclid(ONE);
            *time = steps.clamp(-most, most) as i64;
        });
    }

    /// Turns its steps into ticks. Times are rounded down, so a sum of durations passes no date that it met.
    pub fn leave(&self, model: &mut Model, project: &Project) -> Parsed<()> {
        let (mut common, mut latest, mut in_unit) = (0, 0, self.in_unit);
        for_each_time(model, &mut |time| {
            (common, latest) = (gcd(common, time.abs()), latest.max(time.abs()))
        });
        if project.dates.as_ref().is_some_and(|dates| dates.is_round_the_clock) {
            let steps_in = |length: Nanos| length * Nanos::from(self.in_millisecond) / MILLISECOND;
            let is_exact = |length: Nanos| Nanos::from(common) * 100 % steps_in(length) == 0;
            let unit = [HOURS, MINUTES].into_iter().find(|unit| is_exact(unit.nanos)).unwrap_or(SECONDS);
            let unit = model.unit.filter(|own| own.nanos <= unit.nanos).unwrap_or(unit);
            (model.unit, model.working_time, in_unit) =
                (Some(unit), WorkingTime::CALENDAR, steps_in(unit.nanos).max(1));
        }
        let is_small = project.dates.is_some() && model.tasks.len() <= MAX_TASKS_FOR_COARSE_TICK;
        let is_exact = |tick: Nanos| Nanos::from(common) * (ONE / tick) % in_unit == 0;
        let mut ticks = std::iter::successors(Some(ONE), |&tick| (tick > 1).then_some(tick / 10));
        let mut tick = ticks.find(|&tick| is_exact(tick)).unwrap_or(if is_small { COARSE_TICK } else { 1 });
        let total = (model.horizon() + Nanos::from(latest)) * ONE / in_unit;
        while tick < ONE && total / tick >= MAX_TICKS {
            tick *= 10;
        }
        let (old, error) = (model.scale.tick, if is_exact(tick) { 0 } else { tick });
        for_each_time(model, &mut |time| {
            *time = (Nanos::from(*time) * (ONE / tick)).div_euclid(in_unit) as i64
        });
        model.objective.late_jobs = (Nanos::from(model.objective.late_jobs) * old / tick) as i64;
        (model.scale.tick, model.scale.tolerance) =
            (tick, model.scale.tolerance.min(tick / 2).max(error / 2).max(2));
        if (tick, model.unit) != (old, project.written.unit) {
            (model.recorded, model.build) = (None, None);
        }
        let message = "this plan is too long for its dates to be worked out; use shorter times";
        (latest <= MAX_VALUE && model.is_in_range(1))
            .then_some(())
            .ok_or_else(|| ParseError::new(model.tasks[TaskId(0)].span, message))
    }
}

fn for_each_time(model: &mut Model, visit: &mut dyn FnMut(&mut i64)) {
    model.durations.as_mut_slice().iter_mut().for_each(&mut *visit);
    model.modes.all_mut().iter_mut().for_each(|mode| visit(&mut mode.duration));
    for link in model.links.all_mut() {
        visit(&mut link.lag);
        visit(&mut link.delay);
    }
    Arc::make_mut(&mut model.side).for_each_time(visit);
}
