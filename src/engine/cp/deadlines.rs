//! Chooses the deadlines that the solver is asked about.

use super::branching::Branching;
use super::encoding::Encoding;
use super::solver::{Outcome, Solver};
use crate::engine::bounds::HeadsAndTails;
use crate::engine::project::Project;
use crate::model::Schedule;

/// About half a millisecond.
const STEP_EFFORT: usize = 300_000;
/// The stride is from one to four times this share of the bound.
const LEAST_STRIDE: f64 = 0.003;
/// A refutation with fewer conflicts is easy.
const EASY_CONFLICTS: u32 = 50;

#[derive(Clone, Copy)]
pub enum Aim {
    /// Refute deadlines a little above the bound: destructive improvement (Klein and Scholl, 1999).
    RaiseBound,
    /// Beat the best schedule, or prove it optimal.
    BeatBest,
}

pub enum ExactResult {
    /// No schedule is shorter than this.
    Bound(i64),
    Schedule(Schedule),
}

pub struct ExactSearch {
    encoding: Encoding,
    /// By aim.
    solvers: [Option<Solver>; 2],
    /// The makespan of the schedule that each solver's decisions follow.
    guided_by: [i64; 2],
    /// How far above the bound the next deadline lies.
    stride: i64,
    has_given_up: bool,
}

impl ExactSearch {
    /// `None` if the project is too large. `paths` may give more than the links alone imply.
    pub fn new(project: &Project, paths: Option<&HeadsAndTails>) -> Option<Self> {
        Some(Self {
            encoding: Encoding::new(project, paths)?,
            solvers: [None, None],
            guided_by: [0; 2],
            stride: 0,
            has_given_up: false,
        })
    }

    /// `bound` is below the makespan of `best`. Without that, any schedule will do.
    pub fn step(&mut self, aim: Aim, bound: i64, best: Option<&Schedule>) -> Option<ExactResult> {
        if self.has_given_up {
            return None;
        }
        let encoding = &self.encoding;
        let horizon = i64::from(encoding.domains.upper(encoding.makespan));
        let to_beat = best.map_or(horizon + 1, |best| best.makespan);
        let guide = || best.map_or_else(|| vec![0; encoding.domains.len()], |best| encoding.values(best));
        let slot = &mut self.solvers[aim as usize];
        if slot.as_ref().is_none_or(|solver| i64::from(solver.deadline) < bound) {
            // The cost of a refutation grows exponentially with the deadline, so only easy ones widen the stride.
            let least = (bound as f64 * LEAST_STRIDE) as i64;
            let was_easy = slot.as_ref().is_none_or(|solver| solver.conflicts < EASY_CONFLICTS);
            self.stride = if was_easy {
                (2 * self.stride + 1).max(least).min(4 * least + 1)
            } else {
                (self.stride / 2).max(least)
            };
            let deadline = match aim {
                Aim::RaiseBound => (bound + self.stride).min(bound.midpoint(to_beat - 1)),
                Aim::BeatBest => to_beat - 1,
            };
            let branching = slot.take().map_or_else(|| Branching::new(guide()), |solver| solver.branching);
            *slot = Some(Solver::new(encoding, branching, deadline as i32));
        }
        let solver = slot.as_mut()?;
        if std::mem::replace(&mut self.guided_by[aim as usize], to_beat) != to_beat {
            solver.branching.guide = guide();
        }
        if i64::from(solver.deadline) >= to_beat {
            solver.tighten(encoding, to_beat as i32 - 1);
        }
        match solver.search(encoding, STEP_EFFORT) {
            Outcome::Unfinished => None,
            Outcome::Refuted => Some(ExactResult::Bound(i64::from(solver.deadline) + 1)),
            Outcome::Found(schedule) => Some(ExactResult::Schedule(schedule)),
            Outcome::GaveUp => {
                (self.solvers, self.has_given_up) = ([None, None], true);
                None
            }
        }
    }
}
