//! Which of a portfolio's searches takes each step.
//!
//! The exact search has a share by the project's size, while a proof is in sight. The heuristic and the neighbourhood
//! search divide the rest by what each has gained of late in a step.

use super::cp::Aim;
use super::methods::Method;
use super::project::Project;

/// The steps in one cycle. Each search takes its own consecutively, for cache locality.
const CYCLE: u64 = 20;
/// The exact search's steps in a cycle, by project size. Each entry is: the most tasks; the first parallel search's
/// steps for `Aim::RaiseBound` and for `Aim::BeatBest`; every other search's steps for `Aim::BeatBest`.
const EXACT_STEPS: [(usize, (u64, u64), u64); 3] = [(100, (6, 3), 8), (250, (3, 1), 2), (1000, (3, 0), 0)];
/// A proof is in sight with so few tasks, or with a gap below this share of the value.
const FEW_TASKS: usize = 40;
const NARROW_GAP: f64 = 0.15;
/// Most proofs of larger projects come within so many steps, or never.
const EARLY_STEPS: u64 = 2000;
/// The exact search cannot keep up with that for flow shops on more tasks.
const MAX_FLOW_SHOP_TASKS: usize = 100;
/// The progress from which a quick heuristic shares its steps.
const LATE: f64 = 0.8;
/// On shared resources, the annealing of sequences is slow with more tasks.
const MANY_TASKS: usize = 1000;
/// What a gain keeps of its weight after each cycle.
const DECAY: f64 = 0.9;
/// The gain in a step that is taken for granted, as a share of the value.
const LEAST_GAIN: f64 = 1e-5;

#[derive(Clone, Copy)]
pub enum Turn {
    Heuristic,
    Neighbourhoods,
    Exact(Aim),
}

/// Which searches can take a step, and how things stand.
pub struct Situation {
    pub heuristic: Option<Method>,
    pub has_neighbourhoods: bool,
    pub has_exact: bool,
    pub progress: f64,
    /// From the bound to the best value, as a share of that value. Absent while there is no schedule.
    pub gap: Option<f64>,
}

#[derive(Default)]
pub struct Shares {
    /// Of searches that run side by side, the first works on the bound.
    pub is_first: bool,
    pub steps: u64,
    /// The steps of this cycle, in turn: of the heuristic, of the neighbourhoods, and of the exact search's two aims.
    plan: [u64; 4],
    /// For the first two, the mean of the share of the value that they gained in a step.
    gains: [f64; 2],
}

/// The share of its steps that a heuristic leaves to the neighbourhoods while neither gains; or none in any case.
fn usual_share(project: &Project, heuristic: Method, progress: f64) -> Option<f64> {
    match heuristic {
        Method::FlowShopSearch => None,
        _ if project.is_classic() => None,
        // A list rarely keeps longest waits by chance, and is slow to time anew.
        _ if !project.side.back_links.is_empty() => Some(0.5),
        Method::ListAnnealing => Some(0.5),
        Method::SequenceAnnealing if project.machine_count() == 0 && project.len() > MANY_TASKS => Some(0.5),
        // Before that, the neighbourhoods' quick gains would take steps that pay more in the end.
        _ => (progress > LATE).then_some(0.05),
    }
}

impl Shares {
    pub fn new(is_first: bool) -> Self {
        Self { is_first, ..Self::default() }
    }

    pub fn next(&mut self, project: &Project, now: &Situation) -> Turn {
        let step = self.steps;
        self.steps += 1;
        if now.heuristic.is_none() && !now.has_neighbourhoods {
            let raises = self.is_first && now.gap.is_some() && !step.is_multiple_of(3);
            return Turn::Exact(if raises { Aim::RaiseBound } else { Aim::BeatBest });
        }
        let place = step % CYCLE;
        if place == 0 {
            self.plan = self.planned(project, now);
            self.gains = self.gains.map(|gain| DECAY * gain);
        }
        match self.plan {
            [heuristic, ..] if place < heuristic => Turn::Heuristic,
            [heuristic, neighbourhoods, ..] if place < heuristic + neighbourhoods => Turn::Neighbourhoods,
            [.., raising] if place < CYCLE - raising => Turn::Exact(Aim::BeatBest),
            _ => Turn::Exact(Aim::RaiseBound),
        }
    }

    fn planned(&self, project: &Project, now: &Situation) -> [u64; 4] {
        let tasks = project.len();
        let is_flow_shop = now.heuristic == Some(Method::FlowShopSearch);
        let tier = EXACT_STEPS.iter().find(|tier| tasks <= tier.0);
        let (raising, beating) = match tier.filter(|_| now.has_exact) {
            None => (0, 0),
            Some(&(_, first, _)) if self.is_first => first,
            Some(&(.., others)) => (0, others),
        };
        let (raising, beating) = match now.gap {
            None if now.has_exact => (0, CYCLE / 2),
            Some(_) if is_flow_shop && tasks > MAX_FLOW_SHOP_TASKS => (raising.min((tasks <= 500).into()), 0),
            Some(gap) if gap > NARROW_GAP && tasks > FEW_TASKS && !project.is_classic() => {
                (raising.min(1), beating.min(1))
            }
            Some(_) if self.steps > EARLY_STEPS && tasks > FEW_TASKS && !project.is_classic() => {
                (raising.min(2), beating.min(2))
            }
            _ => (raising, beating),
        };
        let rest = CYCLE - raising - beating;
        let usual = now.heuristic.and_then(|heuristic| usual_share(project, heuristic, now.progress));
        let neighbourhoods = match usual {
            _ if !now.has_neighbourhoods => 0,
            _ if now.heuristic.is_none() => rest,
            _ if now.gap.is_none() => rest / 2,
            None => 0,
            Some(usual) => {
                let share =
                    (self.gains[1] + LEAST_GAIN * usual) / (self.gains[0] + self.gains[1] + LEAST_GAIN);
                ((share * rest as f64).round() as u64).clamp(1, rest - 2)
            }
        };
        [rest - neighbourhoods, neighbourhoods, beating, raising]
    }

    /// A step has lowered the best value by this share.
    pub fn credit(&mut self, turn: Turn, gain: f64) {
        let index = match turn {
            Turn::Heuristic => 0,
            Turn::Neighbourhoods => 1,
            Turn::Exact(_) => return,
        };
        self.gains[index] += (1.0 - DECAY) * gain / self.plan[index].max(1) as f64;
    }
}
