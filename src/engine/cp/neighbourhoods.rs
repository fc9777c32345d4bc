//! Large neighbourhood search (Shaw, 1998), in the manner of Laborie and Godard (2007).
//!
//! It frees some tasks of a schedule, keeps the others in their order, and lets the solver look briefly for a better
//! schedule. Only the tasks near the free ones may move at all, so a try costs little on a project of any size.
//! Each kind of neighbourhood grows while the solver can search it through.

use super::branching::Branching;
use super::encoding::Encoding;
use super::linear::UNLIMITED;
use super::scope::{Scope, TieBreak};
use super::selection::{KINDS, Kind, MAX_MOVING, Selection};
use super::solver::{Outcome, STEP_EFFORT, Solver};
use crate::engine::project::{Direction, Project};
use crate::graph::{Id, TaskId};
use crate::model::{Mode, Schedule, Score};
use crate::search::Rng;
use crate::timing::{Builder, SerialScheme, in_sequence};

const TRY_EFFORT: isize = 4 * STEP_EFFORT;
/// This share of the tries for earlier ends may spend no more of the budgets.
const FRUGAL_SHARE: f64 = 0.8;
const FIRST_SIZE: f64 = 8.0;
/// What a neighbourhood's size is multiplied or divided by after a try.
const GROWTH: f64 = 1.05;

/// What a try is to lower. All but the first keep the value, and make room for later tries.
#[derive(Clone, Copy, PartialEq)]
enum Goal {
    Value,
    Ends,
    /// The use of budgets and resources, at random prices.
    Use,
    Makespan,
}

/// Each as often as it is tried. The makespan is tried once the value is optimal.
const GOALS: [Goal; 5] = [Goal::Value, Goal::Value, Goal::Ends, Goal::Use, Goal::Use];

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
    sizes: [[f64; KINDS.len()]; Goal::Makespan as usize + 1],
    open: Option<Try>,
    /// Below 0, the last step took too much.
    effort: isize,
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
pub fn overdue(project: &Project, schedule: &Schedule) -> Option<i64> {
    let late = project
        .side
        .windows
        .ids()
        .map(|task| project.overdue(task, schedule.starts[task], schedule.ends[task]));
    Some(late.fold(0, i64::saturating_add)).filter(|&late| late == project.excess(schedule))
}

impl NeighbourhoodSearch {
    /// The schedule is one of the builder, and has no excess but missed deadlines.
    pub fn new(project: &Project, start: &Schedule) -> Self {
        Self {
            current: start.clone(),
            standing: standing(project, start),
            order: in_sequence(start),
            sizes: [[FIRST_SIZE; KINDS.len()]; Goal::Makespan as usize + 1],
            open: None,
            effort: 0,
        }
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
        let (is_lenient, kind) = (self.standing.0 > 0, rng.pick(&KINDS));
        let goal = match rng.pick(&GOALS) {
            _ if !is_lenient && self.standing.1.value == bound && rng.chance(0.5) => Goal::Makespan,
            Goal::Use if !project.is_flexible() => Goal::Value,
            goal => goal,
        };
        let size = &mut self.sizes[goal as usize][kind as usize];
        let count = *size as usize;
        // It grows again if the solver searches the neighbourhood through.
        *size = (*size / GROWTH).max(2.0);
        let prices =
            Vec::from_iter((0..project.capacities.len() + project.side.budgets.len()).map(|_| rng.unit()));
        let price = |task: TaskId, mode: Mode| self.price(project, &prices, task, mode);
        let tie_break = match goal {
            Goal::Value | Goal::Makespan => TieBreak::Makespan,
            Goal::Ends => TieBreak::Ends,
            Goal::Use => TieBreak::Prices(&price),
        };
        let members = Selection { current: &self.current, order: &self.order, is_late: is_lenient }
            .members(project, kind, count, rng);
        let encoding = Encoding::new(
            project,
            &Scope {
                members,
                around: Some(&self.current),
                tie_break,
                is_lenient,
                is_frugal: goal == Goal::Ends && rng.chance(FRUGAL_SHARE),
            },
        );
        self.effort -=
            30 * project.len() as isize + encoding.as_ref().map_or(10 * STEP_EFFORT, Encoding::effort);
        let encoding = encoding?;
        let values = encoding.values(&self.current);
        let limits = goal.limits(encoding.worth(&values));
        let solver = Solver::new(&encoding, Branching::new(&encoding.weights, values), limits);
        Some(Try { encoding, solver, kind, goal, found: None, effort_left: TRY_EFFORT })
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
        let Some(found) = open.found else { return };
        self.effort -= 400 * project.len() as isize;
        let found = compacted(project, found);
        let (excess, score) = standing(project, &found);
        let is_no_worse = excess < self.standing.0
            || (excess == self.standing.0 && (excess > 0 || score.value <= self.standing.1.value));
        if is_no_worse
            && overdue(project, &found).is_some()
            && (excess > 0 || Builder::confirms(project, &found))
        {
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
}

impl Goal {
    /// The limits that only a better schedule keeps to than one of this value and tie-break.
    fn limits(self, [value, tie_break]: [i64; 2]) -> [i64; 2] {
        if self == Self::Value { [value - 1, UNLIMITED] } else { [value, tie_break - 1] }
    }
}
