//! The exact search. It chooses the limits that the solver is asked about: first on the value, and once that is
//! proven, on the makespan of the schedules that have it.

use super::branching::Branching;
use super::encoding::{Encoding, MAX_TASKS};
use super::linear::UNLIMITED;
use super::neighbourhoods::compacted;
use super::scope::Scope;
use super::solver::{Outcome, STEP_EFFORT, Solver};
use crate::engine::bounds::HeadsAndTails;
use crate::engine::project::Project;
use crate::model::{Schedule, Score};
use crate::timing::Builder;

/// The stride is from one to four times this share of the bound, or of the gap if that is more.
const LEAST_STRIDE: f64 = 0.003;
/// A refutation with fewer conflicts is easy.
const EASY_CONFLICTS: u32 = 50;

#[derive(Clone, Copy)]
pub enum Aim {
    /// Refute limits a little above the bound: destructive improvement (Klein and Scholl, 1999).
    RaiseBound,
    /// Beat the best schedule, or prove it optimal.
    BeatBest,
}

pub enum ExactResult {
    /// No schedule has a lower score. If that is the worst of all, no schedule is valid.
    Bound(Score),
    Schedule(Schedule),
}

pub struct ExactSearch {
    encoding: Encoding,
    /// By aim.
    solvers: [Option<Solver>; 2],
    /// The score of the schedule that each solver's decisions follow.
    guided_by: [Score; 2],
    /// How far above the bound the next limit lies.
    stride: i64,
    /// Below 0, the last step took too much.
    effort: isize,
    pub has_given_up: bool,
}

impl ExactSearch {
    /// `None` if the project is too large. `paths` may give more than the links alone imply.
    pub fn new(project: &Project, paths: Option<&HeadsAndTails>) -> Option<Self> {
        let tasks = (project.len() <= MAX_TASKS).then(|| Vec::from_iter(project.tasks()))?;
        Some(Self {
            encoding: Encoding::new(project, &Scope::whole(project, &tasks, paths))?,
            solvers: [None, None],
            guided_by: [Score::WORST; 2],
            stride: 0,
            effort: 0,
            has_given_up: false,
        })
    }

    /// Looks for a score from `bound` on, and below `best`. `guide` has the best score, or else may have an excess.
    pub fn step(
        &mut self,
        project: &Project,
        aim: Aim,
        bound: Score,
        best: Score,
        guide: Option<&Schedule>,
    ) -> Option<ExactResult> {
        if self.has_given_up {
            return None;
        }
        let (encoding, is_tied) = (&self.encoding, bound.value == best.value);
        let (least, to_beat) =
            if is_tied { (bound.makespan, best.makespan) } else { (bound.value, best.value) };
        let limits = |limit: i64| if is_tied { [best.value, limit] } else { [limit, UNLIMITED] };
        let limit_of = |solver: &Solver| solver.limits[usize::from(is_tied)];
        let values = || guide.map_or_else(|| vec![0; encoding.domains.len()], |guide| encoding.values(guide));
        let slot = &mut self.solvers[aim as usize];
        if slot.as_ref().is_none_or(|solver| solver.limits[0] < bound.value || limit_of(solver) < least) {
            // The cost of a refutation grows exponentially with the limit, so only easy ones widen the stride.
            let shortest = (least.max(to_beat.min(UNLIMITED) - least) as f64 * LEAST_STRIDE) as i64;
            let was_easy = slot.as_ref().is_none_or(|solver| solver.conflicts < EASY_CONFLICTS);
            self.stride = if was_easy {
                (2 * self.stride + 1).max(shortest).min(4 * shortest + 1)
            } else {
                (self.stride / 2).max(shortest)
            };
            let limit = match aim {
                Aim::RaiseBound if best < Score::WORST => {
                    (least + self.stride).min(least.midpoint(to_beat - 1))
                }
                _ => (to_beat - 1).min(UNLIMITED),
            };
            let branching = slot
                .take()
                .map_or_else(|| Branching::new(&encoding.weights, values()), |solver| solver.branching);
            *slot = Some(Solver::new(encoding, branching, limits(limit)));
        }
        let solver = slot.as_mut()?;
        if std::mem::replace(&mut self.guided_by[aim as usize], best) != best {
            solver.branching.guide = values();
        }
        if best < Score::WORST && limit_of(solver) >= to_beat {
            solver.tighten(limits(to_beat - 1));
        }
        self.effort = self.effort.min(0) + STEP_EFFORT;
        match solver.search(encoding, &mut self.effort) {
            Outcome::Unfinished => None,
            Outcome::Refuted => Some(ExactResult::Bound(match limit_of(solver) {
                UNLIMITED => Score::WORST,
                limit if is_tied => Score { makespan: limit + 1, ..bound },
                limit => Score { value: limit + 1, makespan: 0 },
            })),
            Outcome::Found => {
                let found = encoding.schedule(&solver.domains, &Builder::new(project).schedule);
                Some(ExactResult::Schedule(compacted(project, found)))
            }
            Outcome::GaveUp => {
                (self.solvers, self.has_given_up) = ([None, None], true);
                None
            }
        }
    }
}
