//! Large neighbourhood search (Shaw, 1998), in the manner of Laborie and Godard (2007).
//!
//! It frees some tasks of a schedule, keeps the others in their order, and lets the solver look briefly for a better
//! schedule. Only the tasks near the free ones may move at all, so a try costs little on a project of any size.
//! Each kind of neighbourhood grows while the solver can search it through, and is tried as often as it pays.

use super::branching::Branching;
use super::encoding::Encoding;
use super::linear::UNLIMITED;
use super::scope::{Member, Scope, TieBreak};
use super::solver::{Outcome, STEP_EFFORT, Solver};
use crate::engine::project::{Direction, Project};
use crate::graph::{Id, IdVec, TaskId};
use crate::model::{Mode, ResourceId, Schedule, Score};
use crate::search::Rng;
use crate::timing::{Builder, SerialScheme, in_sequence};

pub fn knob(name: &str, default: f64) -> f64 {
    std::env::var(name).map_or(default, |own| own.parse().unwrap())
}

/// At most so many tasks, which start one after another, may move in a try.
const MAX_MOVING: usize = 400;
/// A free task chooses among at most so many modes.
const MAX_MODES: usize = 6;
const FIRST_SIZE: f64 = 8.0;
/// What a neighbourhood's size is multiplied or divided by after a try.
const GROWTH: f64 = 1.05;

/// Which tasks are freed.
#[derive(Clone, Copy, PartialEq)]
enum Kind {
    /// All that start in a window of time.
    Window,
    /// A third of those in a longer one.
    Scattered,
    /// Those of a window that hold one of two resources or machines.
    Resources,
    /// Those of a window that links or a lot tie to a few, as the tasks of a job are.
    Jobs,
}

const KINDS: [Kind; 4] = [Kind::Window, Kind::Scattered, Kind::Resources, Kind::Jobs];

/// What a try is to lower. All but the first keep the value, and make room for later tries.
#[derive(Clone, Copy, PartialEq)]
enum Goal {
    Value,
    Ends,
    /// The use of budgets and resources, at random prices.
    Use,
    Makespan,
}

const GOALS: [Goal; 4] = [Goal::Value, Goal::Ends, Goal::Use, Goal::Makespan];

struct Try {
    encoding: Encoding,
    solver: Solver,
    kind: Kind,
    goal: Goal,
    found: Option<Schedule>,
    effort_left: isize,
}

pub struct NeighbourhoodSearch {
    /// It is valid, or misses only deadlines.
    current: Schedule,
    /// By how much it misses them, and its score.
    standing: (i64, Score),
    order: Vec<TaskId>,
    /// By goal and kind, how many tasks are freed.
    sizes: [[f64; KINDS.len()]; GOALS.len()],
    open: Option<Try>,
    /// Below 0, the last step took too much.
    effort: isize,
    pub stats: [[[f64; 4]; 4]; 4],
}

/// The schedule with its tasks placed again in their order, each as early as it can be, unless that is worse.
pub fn compacted(project: &Project, schedule: Schedule) -> Schedule {
    let list = project.list_by(Direction::Forward, &|task| {
        2 * schedule.starts[task] + schedule.modes[task].duration.min(1)
    });
    let mut scheme = SerialScheme::new(project);
    let placed = scheme.generate(project, &list, &|task| Some(schedule.modes[task]));
    if standing(project, placed) <= standing(project, &schedule) && overdue(project, placed).is_some() {
        placed.clone()
    } else {
        schedule
    }
}

fn standing(project: &Project, schedule: &Schedule) -> (i64, Score) {
    (project.excess(schedule), project.score(schedule))
}

/// The excess of a schedule, if missed deadlines are all of it.
fn overdue(project: &Project, schedule: &Schedule) -> Option<i64> {
    let late = project
        .side
        .windows
        .ids()
        .map(|task| project.overdue(task, schedule.starts[task], schedule.ends[task]));
    Some(late.fold(0, i64::saturating_add)).filter(|&late| late == project.excess(schedule))
}

impl NeighbourhoodSearch {
    /// `None` if the schedule, which is one of the builder, has any excess but missed deadlines.
    pub fn new(project: &Project, start: &Schedule) -> Option<Self> {
        overdue(project, start)?;
        Some(Self {
            current: start.clone(),
            standing: standing(project, start),
            order: in_sequence(start),
            sizes: [[FIRST_SIZE; KINDS.len()]; GOALS.len()],
            open: None,
            effort: 0,
            stats: Default::default(),
        })
    }

    /// Goes on from a valid schedule, if that is better than its own.
    pub fn adopt(&mut self, project: &Project, schedule: &Schedule, score: Score) {
        if (0, score) < self.standing {
            self.go_to(project, schedule.clone());
        }
    }

    fn go_to(&mut self, project: &Project, schedule: Schedule) {
        (self.standing, self.order) = (standing(project, &schedule), in_sequence(&schedule));
        (self.current, self.open) = (schedule, None);
    }

    /// Returns a valid schedule if it has found one that beats `to_beat`. No schedule has a value below `bound`.
    pub fn step(&mut self, project: &Project, bound: i64, to_beat: Score, rng: &mut Rng) -> Option<Schedule> {
        self.effort = self.effort.min(0) + STEP_EFFORT;
        while self.effort > 0 && self.standing >= (0, to_beat) {
            match self.open.take() {
                Some(open) => self.go_on(project, open),
                None => self.open = self.begin(project, bound, rng),
            }
        }
        (self.standing < (0, to_beat)).then(|| self.current.clone())
    }

    fn begin(&mut self, project: &Project, bound: i64, rng: &mut Rng) -> Option<Try> {
        let (is_lenient, kind) =
            (self.standing.0 > 0, KINDS[(knob("KIND", -1.0) as i64).try_into().unwrap_or(rng.below(4))]);
        let goal = match rng.unit() {
            _ if !is_lenient && self.standing.1.value == bound && rng.chance(0.5) => Goal::Makespan,
            share if share < knob("ENDS", 0.25) => Goal::Ends,
            share if share < knob("ENDS", 0.25) + knob("USE", 0.25) && project.is_flexible() => Goal::Use,
            _ => Goal::Value,
        };
        let size = &mut self.sizes[goal as usize][kind as usize];
        let count = *size as usize;
        // It is put back if the neighbourhood is not too large to be stated.
        *size = (*size / GROWTH).max(2.0);
        let prices =
            Vec::from_iter((0..project.capacities.len() + project.side.budgets.len()).map(|_| rng.unit()));
        let price = |task: TaskId, mode: Mode| self.price(project, &prices, task, mode);
        let tie_break = match goal {
            Goal::Value | Goal::Makespan => TieBreak::Makespan,
            Goal::Ends => TieBreak::Ends,
            Goal::Use => TieBreak::Prices(&price),
        };
        let members = self.members(project, kind, count, rng);
        let encoding =
            Encoding::new(project, &Scope { members, around: Some(&self.current), tie_break, is_lenient });
        self.effort -=
            30 * project.len() as isize + encoding.as_ref().map_or(10 * STEP_EFFORT, Encoding::effort);
        let encoding = encoding?;
        let values = encoding.values(&self.current);
        let limits = goal.limits(encoding.worth(&values));
        let solver = Solver::new(&encoding, Branching::new(&encoding.weights, values), limits);
        Some(Try {
            encoding,
            solver,
            kind,
            goal,
            found: None,
            effort_left: (knob(if goal == Goal::Value { "EFFORT" } else { "EFFORT2" }, 4.0)
                * STEP_EFFORT as f64) as isize,
        })
    }

    fn go_on(&mut self, project: &Project, mut open: Try) {
        let before = self.effort;
        let outcome = open.solver.search(&open.encoding, &mut self.effort);
        open.effort_left -= before - self.effort;
        if let Outcome::Found = outcome {
            let found = open.encoding.schedule(&open.solver.domains, &self.current);
            let values = open.encoding.values(&found);
            let worth = open.encoding.worth(&values);
            self.effort -= (4 * values.len() + 4 * project.len()) as isize;
            open.solver.tighten(open.goal.limits(worth));
            (open.solver.branching.guide, open.found) = (values, Some(found));
        }
        if matches!(outcome, Outcome::Found | Outcome::Unfinished) && open.effort_left > 0 {
            self.open = Some(open);
            return;
        }
        if let Outcome::Refuted = outcome {
            let size = &mut self.sizes[open.goal as usize][open.kind as usize];
            *size = (*size * GROWTH * GROWTH).min(project.len().min(MAX_MOVING) as f64);
        }
        let stats = &mut self.stats[open.goal as usize][open.kind as usize];
        stats[0] += 1.0;
        stats[3] = self.sizes[open.goal as usize][open.kind as usize];
        let Some(found) = open.found else { return };
        stats[1] += 1.0;
        self.effort -= 400 * project.len() as isize;
        let found = compacted(project, found);
        let (excess, score) = standing(project, &found);
        let is_no_worse = excess < self.standing.0
            || (excess == self.standing.0 && (excess > 0 || score.value <= self.standing.1.value));
        if is_no_worse
            && overdue(project, &found).is_some()
            && (excess > 0 || Builder::confirms(project, &found))
        {
            stats[2] += f64::from(score.value < self.standing.1.value);
            self.go_to(project, found);
        }
    }

    /// The share that a mode takes of each resource's work and of each budget, at a price for each.
    fn price(&self, project: &Project, prices: &[f64], task: TaskId, mode: Mode) -> i64 {
        let time = mode.duration as f64 / self.current.makespan.max(1) as f64;
        let held = project.holdings(task, mode).map(|own| {
            prices[own.resource.index()] * time * own.amount as f64 / project.capacities[own.resource] as f64
        });
        let spent = project.side.mode_costs[mode.variant].iter().map(|own| {
            let price = prices[project.capacities.len() + own.resource.index()];
            price * own.amount as f64 / project.side.budgets[own.resource].capacity.max(1) as f64
        });
        (held.chain(spent).sum::<f64>().min(1e3) * 1e7) as i64
    }

    /// The tasks to free, and those around them.
    fn members(&self, project: &Project, kind: Kind, count: usize, rng: &mut Rng) -> Vec<Member> {
        let (Schedule { starts, ends, modes, .. }, order) = (&self.current, &self.order);
        let stretch = match kind {
            Kind::Window => 1,
            Kind::Scattered => 3,
            Kind::Resources | Kind::Jobs => 2 + rng.below(6),
        };
        let length = (count * stretch).min(MAX_MOVING).min(order.len());
        let middle = self.focus(project, rng);
        let first = middle.saturating_sub(rng.below(length)).min(order.len() - length);
        let window = &order[first..first + length];
        let is_free = self.choose(project, kind, window, count, rng);
        let moving = &order[first..(first + MAX_MOVING).min(order.len())];
        let last_end = |tasks: &[TaskId]| tasks.iter().map(|&task| ends[task]).max().unwrap_or(0);
        let typical = window.iter().map(|&task| ends[task] - starts[task]).sum::<i64>() / length as i64 + 1;
        let reach = (typical as f64 * knob("REACH", 2.0)) as i64;
        let (from, to) = (
            (starts[window[0]] - (typical as f64 * knob("BACK", 1.0)) as i64).max(0),
            last_end(window) + reach,
        );
        let until = last_end(moving) + reach;
        // A machine's last task before all of them and its first after them have set-ups with them.
        let mut nearest =
            IdVec::filled([None; 2], if project.side.has_sequences() { project.machine_count() } else { 0 });
        for &task in order
            .iter()
            .filter(|&&task| project.is_sequenced(modes[task].machine) && project.takes_part(modes[task]))
        {
            let [before, after] = &mut nearest[modes[task].machine];
            *before = if ends[task] < from { Some(task) } else { *before };
            *after = after.or((starts[task] > until).then_some(task));
        }
        let mut members = Vec::new();
        for (place, &task) in order.iter().enumerate() {
            let (start, end, mode) = (starts[task], ends[task], modes[task]);
            let (earliest_start, latest_end) = if is_free[task] {
                (from, to)
            } else if (first..first + moving.len()).contains(&place) {
                ((start - reach).max(from), end + reach)
            } else if (end >= from && start <= until)
                || nearest.get(mode.machine.index()).is_some_and(|own| own.contains(&Some(task)))
            {
                (start, end)
            } else {
                continue;
            };
            let (mut modes, choices) = (vec![mode], project.mode_count(task));
            if is_free[task] {
                let offset = rng.below(choices);
                let others =
                    (0..choices.min(MAX_MODES)).map(|index| project.mode(task, (offset + index) % choices));
                modes.extend(others.filter(|&other| other != mode && other.duration <= to - from));
            }
            members.push(Member { task, is_free: is_free[task], modes, earliest_start, latest_end, tail: 0 });
        }
        members
    }

    /// A place in the order that the window is to hold. Half the time it is that of a task which misses a deadline.
    fn focus(&self, project: &Project, rng: &mut Rng) -> usize {
        let (Schedule { starts, ends, .. }, count) = (&self.current, self.order.len());
        let is_late = |&place: &usize| {
            project.overdue(self.order[place], starts[self.order[place]], ends[self.order[place]]) > 0
        };
        match self.standing.0 > 0 && rng.chance(0.5) {
            true => rng.pick(&Vec::from_iter((0..count).filter(is_late))),
            false => rng.below(count),
        }
    }

    /// Which tasks of the window are freed.
    fn choose(
        &self,
        project: &Project,
        kind: Kind,
        window: &[TaskId],
        count: usize,
        rng: &mut Rng,
    ) -> IdVec<TaskId, bool> {
        let (mut is_free, mut is_near) =
            (IdVec::filled(false, project.len()), IdVec::filled(false, project.len()));
        window.iter().for_each(|&task| is_near[task] = true);
        let held = |task: TaskId| project.holdings(task, self.current.modes[task]).map(|own| own.resource);
        let mut resources: Vec<ResourceId> = Vec::new();
        let (mut seeds, mut next) = (window.to_vec(), Vec::new());
        rng.shuffle(&mut seeds);
        for _ in 0..count.min(window.len()) {
            next.retain(|&task| is_near[task] && !is_free[task]);
            let Some(task) =
                next.pop().or_else(|| std::iter::from_fn(|| seeds.pop()).find(|&task| !is_free[task]))
            else {
                break;
            };
            is_free[task] = true;
            if kind == Kind::Resources && !held(task).any(|own| resources.contains(&own)) {
                resources.extend(held(task).nth(rng.below(held(task).count())));
                next.extend(seeds.iter().filter(|&&other| held(other).any(|own| resources.contains(&own))));
            } else if kind == Kind::Jobs {
                for direction in [Direction::Forward, Direction::Backward] {
                    next.extend(project.links_into(direction, task).iter().map(|link| link.from));
                }
            }
        }
        // A lot can change its place in the one order only as a whole.
        if !project.side.lots.is_empty() && kind == Kind::Jobs {
            let lots = Vec::from_iter(
                window.iter().filter(|&&task| is_free[task]).filter_map(|&task| project.side.lot(task)),
            );
            window.iter().for_each(|&task| {
                is_free[task] |= project.side.lot(task).is_some_and(|lot| lots.contains(&lot))
            });
        }
        is_free
    }
}

impl Goal {
    /// The limits that only a better schedule keeps to than one of this value and tie-break.
    fn limits(self, [value, tie_break]: [i64; 2]) -> [i64; 2] {
        if self == Self::Value { [value - 1, UNLIMITED] } else { [value, tie_break - 1] }
    }
}
