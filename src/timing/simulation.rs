//! Monte Carlo simulation of a schedule whose durations are uncertain (Van Slyke, 1963), with his criticality index.
//!
//! The order in which tasks hand over each machine and resource is kept as links: a resource flow (Artigues, Michelon
//! and Reusser, 2003). So a run is one pass over the tasks, in O(links + tasks · log breaks), and needs no builder.
//! Each task starts as soon as it can. It may pass a hard deadline or a longest wait.

use super::pert::{Pert, PertTables};
use super::work_clock::{PLAN, UNBROKEN, WorkClock};
use crate::graph::{Dag, Grouped, IdVec, TaskId, sorted_by};
use crate::model::time::{Nanos, ONE};
use crate::model::{LagClock, Link, Model, Schedule};
use crate::search::Rng;

const USUAL_RUNS: usize = 10_000;
const FEWEST_RUNS: usize = 100;
/// A plan of more tasks gets fewer runs, within this limit on runs · tasks. So many links count as one task more.
const MAX_USUAL_SIZE: usize = 1000;
const MAX_STEPS: usize = 5_000_000;
const LINKS_AS_TASK: usize = 8;
/// A small plan gets up to ten times the usual runs within this limit, so that its figures are surer.
const STEPS_TO_SPARE: usize = 500_000;
/// Times are counted in up to this many steps a tick, and stay below `MAX_TIME` steps as planned.
const MAX_STEPS_IN_TICK: Nanos = 1 << 16;
const MAX_TIME: Nanos = 1 << 54;

pub struct Odds {
    /// The end of each run, rising.
    pub ends: Vec<Nanos>,
    /// In how many runs each job with a due date was on time.
    pub on_time: Vec<u32>,
    /// In how many runs each task was on a chain that set the end.
    pub critical: IdVec<TaskId, u32>,
}

/// Its times are in steps, as all here are.
#[derive(Clone, Copy, Default)]
struct Activity {
    duration: Pert,
    clock: usize,
    /// One that may not pause starts where its planned duration fits, and pauses only if it then overruns.
    unbroken: i64,
    /// Its earliest start and end.
    release: [i64; 2],
    keeps_to_plan: bool,
}

struct Simulation {
    order: Vec<TaskId>,
    activities: IdVec<TaskId, Activity>,
    /// By successor.
    links: Grouped<Link>,
    clocks: Vec<WorkClock>,
    tables: PertTables,
    steps: i64,
    /// A task that waits no more working time than this for its calendar's hours is held up by what came before.
    idle: i64,
    /// The start, the end and the duration of each task in the last run.
    times: IdVec<TaskId, [i64; 3]>,
}

/// `turns` are the links from each task to those that have its machine or its resources next. `estimate` gives the
/// three points of a task, as multiples of its duration.
pub fn simulate(
    model: &Model,
    schedule: &Schedule,
    turns: &[Link],
    estimate: &dyn Fn(TaskId) -> [f64; 3],
    rng: &Rng,
) -> Odds {
    let size = model.tasks.len() + (model.dependency_count() + turns.len()) / LINKS_AS_TASK;
    let runs = match size {
        ..=MAX_USUAL_SIZE => (STEPS_TO_SPARE / size / USUAL_RUNS).clamp(1, 10) * USUAL_RUNS,
        _ => (MAX_STEPS / size / FEWEST_RUNS).max(1) * FEWEST_RUNS,
    };
    // Calendars reach for decades. The clocks take only the breaks that a run is likely to meet.
    let mut reach = 3 * schedule.makespan + 1;
    loop {
        let odds =
            Simulation::new(model, schedule, turns, estimate, reach).odds(model, runs, &mut rng.clone());
        let last = model.scale.ticks(odds.ends[runs - 1]);
        if last < reach || !model.side.has_breaks() {
            return odds;
        }
        reach = 4 * last;
    }
}

impl Simulation {
    fn new(
        model: &Model,
        schedule: &Schedule,
        turns: &[Link],
        estimate: &dyn Fn(TaskId) -> [f64; 3],
        reach: i64,
    ) -> Self {
        let (count, constraints, side) = (model.tasks.len(), model.own_constraints(), &model.side);
        let steps = (MAX_TIME / (model.horizon() + 1)).clamp(1, MAX_STEPS_IN_TICK) as i64;
        let (clocks, clock_of) = WorkClock::of_tasks(&constraints, schedule, reach, steps);
        let (mut tables, mut activities) = (PertTables::default(), IdVec::filled(Activity::default(), count));
        for task in model.tasks.ids() {
            let (mode, window) = (schedule.modes[task], side.window(task));
            let longest = (MAX_TIME << 7) as f64 / count as f64;
            let setup = side.setups.time(mode.machine, None, task);
            let held =
                if model.is_put_off(task) { schedule.starts[task] } else { setup.min(schedule.starts[task]) };
            let planned = mode.duration * steps;
            activities[task] = Activity {
                duration: tables.add(
                    estimate(task)
                        .map(|multiple| (multiple * planned as f64).min(longest.max(planned as f64))),
                ),
                clock: clock_of[task],
                unbroken: if side.pauses(task) { 1 } else { planned.max(1) },
                release: [window.earliest_start.max(held), window.earliest_end].map(|time| time * steps),
                keeps_to_plan: model.demands[task].iter().any(|own| Some(own.resource) == side.plan_calendar),
            };
        }
        let mut links = Vec::from_iter(model.network().all_links().chain(turns.iter().copied()));
        let edges = Vec::from_iter(links.iter().map(|link| (link.from, link.to)));
        let order = Dag::new(count, &edges).map(|dag| dag.order().to_vec()).unwrap_or_else(|_| {
            // A lead has let a task go before its predecessor on one resource. It then starts no earlier than planned.
            let key = |task: TaskId| {
                2 * schedule.starts[task] + i64::from(schedule.ends[task] > schedule.starts[task])
            };
            links.retain(|link| {
                let leads_on = key(link.from) <= key(link.to);
                if !leads_on {
                    activities[link.to].release[0] = schedule.starts[link.to] * steps;
                }
                leads_on
            });
            sorted_by(model.dag.order(), &key)
        });
        for link in &mut links {
            let delay =
                link.delay_between(schedule.modes[link.from].machine, schedule.modes[link.to].machine);
            link.lag = (link.lag + delay) * steps;
        }
        let dates = model.dates().filter(|dates| dates.is_round_the_clock);
        let simulation = Self {
            order,
            activities,
            links: Grouped::new(count, links.iter().map(|&link| (link.to, link))),
            clocks,
            tables,
            steps,
            idle: dates.map_or(0, |dates| model.scale.ticks(dates.day * ONE / dates.unit) * steps),
            times: IdVec::filled([0; 3], count),
        };
        #[cfg(debug_assertions)]
        let simulation = simulation.compared_with(schedule);
        simulation
    }

    /// With the planned durations, no task is later than the builder has it.
    #[cfg(debug_assertions)]
    fn compared_with(mut self, schedule: &Schedule) -> Self {
        let steps = self.steps;
        self.run(|_, task| schedule.modes[task].duration * steps);
        assert!(self.order.iter().all(|&task| self.times[task][1] <= schedule.ends[task] * steps));
        self
    }

    /// The least time that a link allows the tied end of its successor.
    #[inline(always)]
    fn allows(&self, link: &Link) -> i64 {
        let time = self.times[link.from][usize::from(link.kind.is_from_finish())];
        if link.clock == LagClock::Model { time + link.lag } else { self.on_calendar(link, time) }
    }

    fn on_calendar(&self, link: &Link, time: i64) -> i64 {
        let plan = &self.clocks[PLAN];
        let ends_with_work = link.kind.is_to_finish() && self.activities[link.to].keeps_to_plan;
        match link.clock {
            LagClock::Working if link.lag > 0 || ends_with_work => plan.end_at(plan.worked(time) + link.lag),
            LagClock::Working if link.lag < 0 => plan.start_at(plan.worked(time) + link.lag),
            _ if ends_with_work => plan.end_at(plan.worked(time + link.lag)),
            _ => time + link.lag,
        }
    }

    /// The least start from which so much work ends no earlier than a time.
    fn start_for(&self, activity: &Activity, end: i64, work: i64) -> i64 {
        let clock = &self.clocks[activity.clock];
        clock.start_at(clock.worked(end - 1) + 1 - work)
    }

    /// Returns its end.
    #[inline]
    fn run(&mut self, mut duration: impl FnMut(&Self, TaskId) -> i64) -> i64 {
        let mut last = 0;
        for place in 0..self.order.len() {
            let task = self.order[place];
            let (activity, work) = (&self.activities[task], duration(self, task));
            let [mut start, mut end] = activity.release;
            for link in &self.links[task] {
                let least = if link.kind.is_to_finish() { &mut end } else { &mut start };
                *least = self.allows(link).max(*least);
            }
            if end > 0 {
                start = start.max(self.start_for(activity, end, work));
            }
            [start, end] = match activity.clock {
                UNBROKEN => [start, start + work],
                clock => self.clocks[clock].run(start, activity.unbroken, work),
            };
            (self.times[task], last) = ([start, end, work], last.max(end));
        }
        last
    }

    /// Whether a link set the start of its successor in the last run.
    fn binds(&self, link: &Link) -> bool {
        let (activity, [start, _, work], time) =
            (&self.activities[link.to], self.times[link.to], self.allows(link));
        let ready = if link.kind.is_to_finish() { self.start_for(activity, time, work) } else { time };
        let waits = |clock: usize| self.clocks[clock].worked(start) - self.clocks[clock].worked(ready);
        ready == start || self.idle > 0 && waits(activity.clock) == 0 && waits(PLAN) <= self.idle
    }

    fn odds(mut self, model: &Model, runs: usize, rng: &mut Rng) -> Odds {
        let (jobs, count) = (&model.side.jobs, self.order.len());
        let (mut ends, mut on_time) = (Vec::new(), vec![0; jobs.len()]);
        // For each task, the last run in which it held up a critical one.
        let (mut critical, mut held_up) = (IdVec::filled(0, count), IdVec::filled(runs, count));
        for run in 0..runs {
            let last = self.run(|own, task| own.tables.draw(own.activities[task].duration, rng) as i64);
            ends.push(last);
            for (job, on_time) in jobs.iter().zip(&mut on_time) {
                let Some(due) = job.due.map(|due| due.saturating_mul(self.steps)) else { continue };
                *on_time += u32::from(job.tasks.iter().all(|&task| self.times[task][1] <= due));
            }
            for &task in self.order.iter().rev() {
                if held_up[task] == run || self.times[task][1] == last {
                    critical[task] += 1;
                    self.links[task]
                        .iter()
                        .filter(|link| self.binds(link))
                        .for_each(|link| held_up[link.from] = run);
                }
            }
        }
        let in_unit = |end: &i64| model.scale.nanos(*end) / Nanos::from(self.steps);
        Odds { ends: sorted_by(&ends, &|end| end).iter().map(in_unit).collect(), on_time, critical }
    }
}
