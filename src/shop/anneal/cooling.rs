//! How soft and how hot the search is as its budget runs down.
//!
//! It cools in cycles, each several times as long as the one before, and the last takes all that is left.
//! So a good answer comes early, whatever the budget, and most of the budget still goes to one slow cooling.

use super::soft::{TICKS, exp, ln};
use crate::shop::model::Model;

/// The sweeps of the first cycle, the factor from one to the next, and the most.
const FIRST_CYCLE: f64 = 24.0;
const GROWTH: f64 = 8.0;
const LONGEST_CYCLE: f64 = 100_000.0;
/// A cycle takes the rest of the budget, unless that seems to be more than this many times its length.
const STRETCH: f64 = 7.0;
/// A cycle of this many sweeps starts fully hot. A shorter one could not recover from that, and starts cooler.
const FULL_CYCLE: f64 = 1000.0;
/// The settings change this many times in a cycle, if it has the sweeps.
const STAGES: f64 = 128.0;

/// The softness as a share of a mean task: at the start, when the quench begins, and at the end.
const SOFTNESS_HOT: f64 = 0.3;
const SOFTNESS_COLD: f64 = 0.025;
const SOFTNESS_QUENCHED: f64 = 0.004;
/// The share of a cycle after which the quench begins.
const QUENCH_FROM: f64 = 0.9;
/// Below this share of the makespan's grain, less softness changes nothing.
const FINEST_SOFTNESS: f64 = 0.12;
/// The temperature as a share of the softness, where tasks have no choice of machine. With more choices
/// there are gentler ways out of a local optimum, and less heat is needed; this is the power of that fall.
const HEAT: f64 = 1.4;
const HEAT_FALL: f64 = 0.75;
/// The temperature of disk moves, as a share of the mean pressure.
const DISK_HEAT_HOT: f64 = 0.1;
const DISK_HEAT_COLD: f64 = 0.005;

/// The settings of one stage.
#[derive(Clone, Copy, PartialEq)]
pub struct Climate {
    /// In ticks.
    pub softness: f64,
    pub temperature: f64,
    /// As a share of the mean pressure. In the quench the disks stay as they are.
    pub disk_heat: Option<f64>,
}

pub struct Cooling {
    /// A mean task, in ticks.
    scale: f64,
    finest: f64,
    heat: f64,
    /// The cycle's length in sweeps, and whether it runs to the end of the budget instead.
    length: f64,
    is_last: bool,
    first_sweep: f64,
    first_progress: f64,
}

impl Cooling {
    pub fn new(model: &Model) -> Self {
        let mean =
            |of: &dyn Fn(_) -> i64| model.tasks().map(of).sum::<i64>() as f64 / model.task_count() as f64;
        let choices = mean(&|task| model.machines_of(task).len() as i64);
        Self {
            scale: TICKS as f64 * mean(&|task| model.least_duration(task)).max(1.0),
            finest: FINEST_SOFTNESS * (TICKS * model.grain) as f64,
            heat: HEAT * exp(-HEAT_FALL * ln(choices)),
            length: FIRST_CYCLE,
            is_last: false,
            first_sweep: 0.0,
            first_progress: 0.0,
        }
    }

    /// The sweeps that one stage of this cycle lasts, roughly.
    pub fn stage_length(&self) -> f64 {
        self.length / STAGES
    }

    /// Begins the next cycle if this one is over, and returns whether it did.
    pub fn restart(&mut self, sweeps: f64, progress: f64) -> bool {
        if self.elapsed(sweeps, progress) < 1.0 && progress >= self.first_progress {
            return false;
        }
        let affordable = sweeps * (1.0 - progress) / progress.max(f64::MIN_POSITIVE);
        let wanted = (self.length * GROWTH).min(LONGEST_CYCLE);
        self.is_last = affordable < wanted * if wanted < LONGEST_CYCLE { STRETCH } else { 2.0 };
        self.length = if self.is_last { affordable.max(1.0) } else { wanted };
        (self.first_sweep, self.first_progress) = (sweeps, progress);
        true
    }

    pub fn climate(&self, sweeps: f64, progress: f64) -> Climate {
        let elapsed = (self.elapsed(sweeps, progress) * STAGES).floor() / STAGES;
        let skipped = (1.0 - ln(self.length) / ln(FULL_CYCLE)).max(0.0);
        let cooled = skipped + (1.0 - skipped) * elapsed / QUENCH_FROM;
        let (share, disk_heat) = match elapsed < QUENCH_FROM {
            true => (
                between(SOFTNESS_HOT, SOFTNESS_COLD, cooled),
                Some(between(DISK_HEAT_HOT, DISK_HEAT_COLD, cooled)),
            ),
            false => (
                between(SOFTNESS_COLD, SOFTNESS_QUENCHED, (elapsed - QUENCH_FROM) / (1.0 - QUENCH_FROM)),
                None,
            ),
        };
        let softness = share * self.scale;
        Climate { softness: softness.max(self.finest), temperature: softness * self.heat, disk_heat }
    }

    /// The share of the cycle that is over.
    fn elapsed(&self, sweeps: f64, progress: f64) -> f64 {
        let of_budget = (progress - self.first_progress) / (1.0 - self.first_progress).max(f64::MIN_POSITIVE);
        let of_sweeps = if self.is_last { 0.0 } else { (sweeps - self.first_sweep) / self.length };
        of_budget.max(of_sweeps).clamp(0.0, 1.0)
    }
}

/// The geometric interpolation of two positive numbers.
fn between(from: f64, to: f64, share: f64) -> f64 {
    from * exp(share * ln(to / from))
}
