//! The makespan against the number of machines.

use std::sync::Arc;

use super::Plan;
use super::plain::{Rule, makespan};
use super::solve::{Planner, write};
use crate::search::{Rng, Solver};
use crate::shop::Schedule;
use crate::view::{Curve, CurvePoint};

/// Machines are enough when they come within this many percent of the critical path.
const ENOUGH_PERCENT: i64 = 5;
/// The counts go up by one to here, and then by a quarter.
const FINE_MACHINES: u32 = 32;
/// From this many tasks on, the counts double.
const LARGE_TASKS: usize = 10_000;
/// The share of the budget that is kept for finding the fewest machines that are enough.
const NARROWING_SHARE: f64 = 0.2;
/// Points carry their schedules while these have this many rows in all.
const MOST_ROWS: usize = 200_000;

struct Point {
    machines: u32,
    schedule: Schedule,
    bound: i64,
}

struct Sweep<'a> {
    plan: &'a Arc<Plan>,
    rng: Rng,
    run: &'a mut dyn FnMut(&mut dyn Solver, f64),
    /// The share of the budget that is left.
    left: f64,
    points: Vec<Point>,
}

/// Searches a ladder of counts, and then bisects the rung on which the machines become enough.
pub fn sweep(plan: &Arc<Plan>, rng: Rng, run: &mut dyn FnMut(&mut dyn Solver, f64)) -> Curve {
    let critical_path = plan.critical_path();
    let is_enough = |point: &Point| 100 * point.schedule.makespan <= (100 + ENOUGH_PERCENT) * critical_path;
    let counts = ladder(plan, critical_path);
    let has_gaps = counts.last() != Some(&(counts.len() as u32));
    let kept = if has_gaps { NARROWING_SHARE } else { 0.0 };
    let mut sweep = Sweep { plan, rng, run, left: 1.0, points: Vec::new() };
    for (index, &machines) in counts.iter().enumerate() {
        sweep.add(index, machines, (sweep.left - kept).max(0.0) / (counts.len() - index) as f64);
    }
    // Fewer than these cannot get through the work in time.
    let least = (100 * plan.work() / ((100 + ENOUGH_PERCENT) * critical_path).max(1)) as u32;
    let enough = loop {
        let at = sweep.points.iter().position(is_enough).unwrap_or(sweep.points.len() - 1);
        let (high, below) =
            (sweep.points[at].machines, sweep.points[..at].last().map_or(0, |point| point.machines));
        let low = least.max(below + 1);
        if low >= high {
            break high;
        }
        sweep.add(at, low.midpoint(high), sweep.left / f64::from((high - low).ilog2() + 1));
    };
    let is_small = sweep.points.len() * plan.tasks.len() <= MOST_ROWS;
    let point = |Point { machines, schedule, bound }: &Point| CurvePoint {
        machines: *machines,
        makespan: plan.scale.value(schedule.makespan),
        bound: plan.scale.value(*bound),
        output: is_small.then(|| write(plan, schedule)),
    };
    Curve {
        points: sweep.points.iter().map(point).collect(),
        critical_path: plan.scale.value(critical_path),
        enough,
    }
}

/// Rising counts up to one past the first that meets the critical path, and the plan's own if it is near.
fn ladder(plan: &Plan, critical_path: i64) -> Vec<u32> {
    let meets = |machines: u32| {
        plan.work() <= critical_path.saturating_mul(machines.into())
            && makespan(plan, machines, Rule::LongestPathFirst) == critical_path
    };
    let mut counts = Vec::new();
    let mut machines = 1;
    while counts.last().is_none_or(|&last| !meets(last)) {
        counts.push(machines);
        machines += match (plan.tasks.len() >= LARGE_TASKS, machines < FINE_MACHINES) {
            (true, _) => machines,
            (false, true) => 1,
            (false, false) => machines / 4,
        };
    }
    counts.push(machines);
    if let Err(at) = counts.binary_search(&plan.machines)
        && plan.machines <= FINE_MACHINES.max(machines)
    {
        counts.insert(at, plan.machines);
    }
    counts
}

impl Sweep<'_> {
    /// Inserts a point. A schedule also serves on more machines, so the curve never rises.
    fn add(&mut self, at: usize, machines: u32, share: f64) {
        let mut planner = Planner::new(self.plan.clone(), machines, Rng::new(self.rng.next_u64()));
        let fewer = self.points[..at].last().map(|point| &point.schedule);
        if let Some(better) = fewer.filter(|fewer| fewer.makespan < planner.optimiser.makespan()) {
            planner.optimiser.adopt(&better.slots);
        }
        if !planner.is_optimal() {
            (self.run)(&mut planner, share);
            self.left = (self.left - share).max(0.0);
        }
        let schedule = planner.optimiser.best();
        for more in self.points[at..].iter_mut().filter(|more| more.schedule.makespan > schedule.makespan) {
            more.schedule = schedule.clone();
        }
        self.points.insert(at, Point { machines, schedule, bound: planner.optimiser.bound() });
    }
}
