//! Computes the sweep: the objective's value for each number of machines, and the fewest machines that are enough.
//!
//! It solves a rising series of machine counts, and then bisects the step at which the machines become enough.

use std::sync::Arc;

use super::schedule_csv::write;
use super::solve::{PlanSolver, as_shown};
use crate::engine::{self, ListScheduler};
use crate::graph::TaskId;
use crate::model::{Features, Model, Schedule};
use crate::problems::UNLIMITED;
use crate::search::{Anytime, Rng, ceil_div, gcd};
use crate::text::{ParseError, Parsed};
use crate::view::{Curve, CurvePoint};

/// Machines are enough when they come within this many percent of the value on unlimited machines.
const ENOUGH_PERCENT: i64 = 5;
/// The counts go up by one to here, and then by a quarter.
const CONSECUTIVE_MACHINES: u32 = 32;
/// From this many tasks on, the counts double.
const DOUBLING_TASKS: usize = 10_000;
/// The share of the budget that is kept for the bisection.
const BISECTION_SHARE: f64 = 0.2;
/// The same for the search on unlimited machines, where that is needed.
const UNLIMITED_SHARE: f64 = 0.15;
/// Points carry their schedules while these have this many rows in all.
const MAX_OUTPUT_ROWS: usize = 200_000;
/// Setting up the optimiser for every count takes seconds once the counts times the tasks, or times the
/// dependencies, pass these. Each point is then a list schedule, which is what the optimiser starts from.
const MAX_SEARCHED_TASKS: u64 = 6_000_000;
const MAX_SEARCHED_DEPENDENCIES: u64 = 50_000_000;
/// A sweep is refused if the counts times the tasks pass this, since even list schedules then take too long.
const MAX_SCHEDULED_TASKS: u64 = 40_000_000;
/// A model that list schedules do not serve is searched for every count, up to this size.
const MAX_TASKS_WITHOUT_LISTS: usize = 5000;

/// How many times as long a task of this model takes to schedule as one of a plain model.
pub fn cost_of(model: &Model) -> u64 {
    if engine::Method::Annealing.supports(model.features()) { 1 } else { 8 }
}

/// All in ticks.
#[derive(Clone)]
struct Point {
    machines: u32,
    value: i64,
    makespan: i64,
    bound: i64,
    /// Absent where the point is not searched.
    schedule: Option<Schedule>,
}

/// How the points of a sweep are solved.
#[derive(Clone, Copy)]
pub enum Method {
    Searches,
    ListSchedules,
}

struct Sweep<'a> {
    model: &'a Arc<Model>,
    /// Absent where list schedules may be invalid, or do not serve the objective.
    list_scheduler: Option<ListScheduler<'a>>,
    /// Without that: the best schedule on unlimited machines.
    unlimited: Option<Point>,
    critical_path: i64,
    /// The value of that, or of a list schedule on unlimited machines.
    floor: i64,
    total_work: i64,
    method: Method,
    rng: Rng,
    run: &'a mut dyn FnMut(&mut dyn Anytime, f64),
    /// The share of the budget that is left.
    budget_left: f64,
    /// By rising number of machines.
    points: Vec<Point>,
}

/// `own_machines` is the instance's number, which gets a point if it is within the curve's range.
/// Without a `method`, the model's size decides. `run` takes a solver through the given share of the whole budget.
pub fn sweep(
    model: &Arc<Model>,
    own_machines: u32,
    method: Option<Method>,
    rng: Rng,
    run: &mut dyn FnMut(&mut dyn Anytime, f64),
) -> Parsed<Curve> {
    let refusal = |reason: &str| {
        ParseError::new(model.tasks[TaskId(0)].span, format!("{reason}; solve it for single counts instead"))
    };
    let (list_scheduler, critical_path) = (ListScheduler::new(model), model.critical_path());
    let too_large = || refusal("a plan of this kind and size cannot be swept");
    if list_scheduler.is_none()
        && (model.tasks.len() > MAX_TASKS_WITHOUT_LISTS || matches!(method, Some(Method::ListSchedules)))
    {
        return Err(too_large());
    }
    let mut sweep = Sweep {
        model,
        floor: match &list_scheduler {
            Some(lists) if model.features() != Features::NONE => lists.makespan(UNLIMITED),
            _ => critical_path,
        },
        list_scheduler,
        unlimited: None,
        critical_path,
        total_work: model.total_work(),
        method: Method::Searches,
        rng,
        run,
        budget_left: 1.0,
        points: Vec::new(),
    };
    if sweep.list_scheduler.is_none() {
        let point = sweep.searched_point(0, UNLIMITED, UNLIMITED_SHARE);
        let mut point = point.ok_or_else(|| refusal("no schedule was found, even on unlimited machines"))?;
        point.schedule = point.schedule.map(|schedule| as_shown(model, UNLIMITED, schedule));
        point.machines = point.schedule.as_ref().map_or(1, Schedule::machine_count);
        (sweep.floor, sweep.unlimited) = (point.value, Some(point));
    }
    let counts = sweep.machine_counts(own_machines)?;
    let for_all_counts = |items: usize| counts.len() as u64 * items as u64;
    let is_small = for_all_counts(model.tasks.len()) * cost_of(model) <= MAX_SEARCHED_TASKS
        && for_all_counts(model.dependency_count()) <= MAX_SEARCHED_DEPENDENCIES;
    let by_size =
        if is_small || sweep.unlimited.is_some() { Method::Searches } else { Method::ListSchedules };
    sweep.method = method.unwrap_or(by_size);

    let has_gaps = counts.last() != Some(&(counts.len() as u32));
    let reserved = if has_gaps { BISECTION_SHARE } else { 0.0 };
    for (index, &machines) in counts.iter().enumerate() {
        // Two points at the floor show that more machines do not help.
        let is_flat = sweep.points.iter().filter(|point| point.value <= sweep.floor).count() >= 2;
        if sweep.unlimited.is_some() && is_flat && machines != own_machines {
            continue;
        }
        sweep.add_point(
            sweep.points.len(),
            machines,
            (sweep.budget_left - reserved).max(0.0) / (counts.len() - index) as f64,
        );
    }
    sweep.floor = sweep.points.last().map_or(sweep.floor, |most| most.value.min(sweep.floor));
    let enough = sweep.fewest_enough();

    let has_outputs = sweep.points.len() * model.tasks.len() <= MAX_OUTPUT_ROWS;
    let point = |point: &Point| CurvePoint {
        machines: point.machines,
        value: model.shown_value(point.value),
        makespan: model.scale.value(point.makespan),
        bound: model.shown_value(point.bound),
        output: point
            .schedule
            .as_ref()
            .filter(|_| has_outputs)
            .map(|schedule| write(model, &as_shown(model, point.machines, schedule.clone()))),
    };
    let points = sweep.points.iter().map(point).collect();
    Ok(Curve {
        objective: model.objective_name(),
        points,
        critical_path: model.objective.is_makespan().then(|| model.scale.value(sweep.critical_path)),
        floor: model.shown_value(sweep.floor),
        enough,
    })
}

impl Sweep<'_> {
    /// Rising counts, up to one past the first that are known to reach the floor.
    fn machine_counts(&self, own_machines: u32) -> Parsed<Vec<u32>> {
        let tasks = &self.model.tasks;
        let meets_floor = |machines: u32| match &self.list_scheduler {
            // With so many, a list schedule is that on unlimited machines.
            _ if machines as usize >= tasks.len() => true,
            Some(lists) => {
                self.total_work <= self.floor.saturating_mul(machines.into())
                    && lists.makespan(machines) <= self.floor
            }
            None => self.unlimited.as_ref().is_none_or(|point| point.machines <= machines),
        };
        let (mut counts, limit) = (Vec::new(), MAX_SCHEDULED_TASKS / cost_of(self.model));
        let mut machines = 1;
        while counts.last().is_none_or(|&last| !meets_floor(last)) {
            counts.push(machines);
            if let Some(first_over) = tasks.get((limit / counts.len() as u64) as usize) {
                let message = format!(
                    "this is too large to sweep: its {} tasks times the {} or more counts of machines pass the \
                    limit of {limit}; solve it for single counts instead",
                    tasks.len(),
                    counts.len()
                );
                return Err(ParseError::new(first_over.span, message));
            }
            machines += match (tasks.len() >= DOUBLING_TASKS, machines < CONSECUTIVE_MACHINES) {
                (true, _) => machines,
                (false, true) => 1,
                (false, false) => machines / 4,
            };
        }
        counts.push(machines);
        if let Err(at) = counts.binary_search(&own_machines)
            && own_machines <= CONSECUTIVE_MACHINES.max(machines)
        {
            counts.insert(at, own_machines);
        }
        Ok(counts)
    }

    /// Adds points by bisection until the fewest machines that are enough are known.
    fn fewest_enough(&mut self) -> u32 {
        let longest_percent = (100 + ENOUGH_PERCENT) * self.floor;
        // Fewer than these cannot get through the work in time.
        let work = if self.model.objective.is_makespan() { self.total_work } else { 0 };
        let mut least = (100 * work / longest_percent.max(1)) as u32;
        loop {
            let first_enough = self.points.iter().position(|point| 100 * point.value <= longest_percent);
            let at = first_enough.unwrap_or(self.points.len() - 1);
            let too_few = self.points[..at].last().map_or(0, |point| point.machines);
            let (low, high) = (least.max(too_few + 1), self.points[at].machines);
            if low >= high {
                return high;
            }
            let share = self.budget_left / f64::from((high - low).ilog2() + 1);
            if self.add_point(at, low.midpoint(high), share).is_none() {
                least = low.midpoint(high) + 1;
            }
        }
    }

    /// Inserts a point at an index, if a schedule is found. That is also valid on more machines, so the curve never rises.
    fn add_point(&mut self, at: usize, machines: u32, share: f64) -> Option<()> {
        let searched =
            matches!(self.method, Method::Searches).then(|| self.searched_point(at, machines, share));
        let point = searched.flatten().or_else(|| self.list_scheduled_point(at, machines))?;
        for more in self.points[at..].iter_mut().filter(|more| more.value > point.value) {
            *more = Point { machines: more.machines, bound: more.bound, ..point.clone() };
        }
        self.points.insert(at, point);
        Some(())
    }

    fn searched_point(&mut self, at: usize, machines: u32, share: f64) -> Option<Point> {
        let mut solver = PlanSolver::new(self.model.clone(), machines, Rng::new(self.rng.next_u64()), 0);
        let fitting = self.unlimited.iter().filter(|point| point.machines <= machines);
        let known =
            self.points[..at].last().into_iter().chain(fitting).filter(|point| point.schedule.is_some());
        let known = known.min_by_key(|point| point.value);
        if let Some(Point { schedule: Some(better), .. }) =
            known.filter(|point| solver.figures().0.is_none_or(|own| point.value < own))
        {
            solver.start_from(better);
        }
        if !solver.is_finished() {
            (self.run)(&mut solver, share);
            self.budget_left = (self.budget_left - share).max(0.0);
        }
        // With a negative lag, a schedule may be longer once the optimiser has taken it up.
        let (value, bound) = solver.figures();
        match known.filter(|known| value.is_none_or(|value| known.value < value)) {
            Some(known) => Some(Point { machines, bound, ..known.clone() }),
            None => {
                let schedule = solver.best()?;
                Some(Point {
                    machines,
                    value: value?,
                    makespan: schedule.makespan,
                    bound,
                    schedule: Some(schedule),
                })
            }
        }
    }

    /// The bound is the critical path, or the mean load rounded up to the durations' greatest common divisor.
    fn list_scheduled_point(&self, at: usize, machines: u32) -> Option<Point> {
        let on_fewer = self.points[..at].last().map_or(i64::MAX, |point| point.makespan);
        let divisor = self.model.durations.iter().copied().fold(0, gcd).max(1);
        let load = divisor * ceil_div(self.total_work / divisor, machines.into());
        let makespan = self.list_scheduler.as_ref()?.makespan(machines).min(on_fewer);
        Some(Point {
            machines,
            value: makespan,
            makespan,
            bound: load.max(self.critical_path),
            schedule: None,
        })
    }
}
