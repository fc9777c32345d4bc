//! The cooling schedule: geometric cooling of temperature and smoothing, with reheating.
//!
//! Each cycle of cooling is several times as long as the one before, and the last takes the rest of the
//! budget. So a good answer comes early whatever the budget, and most of the budget still goes to one slow
//! cooling. A cycle ends with a quench: a fast drop in temperature. The lengths of the cycles are our own
//! rule.

use super::log_sum_exp::FIXED_ONE;
use crate::engine::annealing::prepared::PreparedShop;
use crate::search::{exp, ln};

/// The passes of the first cycle, the factor from one cycle to the next, and the passes of the longest.
const FIRST_CYCLE: f64 = 24.0;
const GROWTH: f64 = 8.0;
const LONGEST_CYCLE: f64 = 100_000.0;
/// A cycle is the last if the rest of the budget is estimated at less than this many times its length.
const LAST_CYCLE_FACTOR: f64 = 7.0;
/// A cycle of this many passes starts at the highest temperature. A shorter one starts cooler, since it would
/// not have the time to rebuild a good schedule.
const FULL_CYCLE: f64 = 1000.0;
/// The parameters change at most this many times in a cycle.
const STAGES: f64 = 128.0;

/// The smoothing as a share of the mean duration of a task: at the start of a cycle, when its quench begins,
/// and at its end.
const SMOOTHING_START: f64 = 0.3;
const SMOOTHING_AT_QUENCH: f64 = 0.025;
const SMOOTHING_END: f64 = 0.004;
/// The share of a cycle after which the quench begins.
const QUENCH_FROM: f64 = 0.9;
/// The least smoothing, as a share of the makespan's divisor. Path lengths differ by at least that divisor,
/// so less smoothing would change nothing.
const LEAST_SMOOTHING: f64 = 0.12;
/// temperature = smoothing · `TEMPERATURE_RATIO` / choices ^ `TEMPERATURE_EXPONENT`, where choices is the
/// mean number of machines that may run a task. More choices give cheaper ways out of a local optimum.
const TEMPERATURE_RATIO: f64 = 1.4;
const TEMPERATURE_EXPONENT: f64 = 0.75;
/// The temperature of disk moves, as a share of the tasks' mean weight: at the start of a cycle, and when its
/// quench begins.
const DISK_TEMPERATURE_START: f64 = 0.1;
const DISK_TEMPERATURE_END: f64 = 0.005;

/// The parameters of one stage of a cycle.
#[derive(Clone, Copy, PartialEq)]
pub struct AnnealingParameters {
    /// This and the temperature are times in fixed point.
    pub smoothing: f64,
    pub temperature: f64,
    /// As a share of the tasks' mean weight. `None` in the quench, when no data moves.
    pub disk_temperature: Option<f64>,
}

pub struct CoolingSchedule {
    /// In fixed point, as is `least_smoothing`.
    mean_duration: f64,
    least_smoothing: f64,
    temperature_ratio: f64,
    /// The cycle's length in passes, and whether it runs to the end of the budget instead.
    length: f64,
    is_last: bool,
    /// The number of passes and the share of the budget at which the cycle began.
    first_pass: f64,
    first_progress: f64,
}

impl CoolingSchedule {
    pub fn new(shop: &PreparedShop) -> Self {
        let mean =
            |of: &dyn Fn(_) -> i64| shop.task_ids().map(of).sum::<i64>() as f64 / shop.task_count() as f64;
        let choices = mean(&|task| shop.machines_of(task).len() as i64);
        Self {
            mean_duration: FIXED_ONE as f64 * mean(&|task| shop.least_duration(task)).max(1.0),
            least_smoothing: LEAST_SMOOTHING * (FIXED_ONE * shop.makespan_divisor) as f64,
            temperature_ratio: TEMPERATURE_RATIO * exp(-TEMPERATURE_EXPONENT * ln(choices)),
            length: FIRST_CYCLE,
            is_last: false,
            first_pass: 0.0,
            first_progress: 0.0,
        }
    }

    /// Roughly how many passes one stage of this cycle lasts.
    pub fn stage_length(&self) -> f64 {
        self.length / STAGES
    }

    /// Begins the next cycle if this one is over, and returns whether it did.
    pub fn restart(&mut self, passes: f64, progress: f64) -> bool {
        if self.elapsed(passes, progress) < 1.0 && progress >= self.first_progress {
            return false;
        }
        let affordable = passes * (1.0 - progress) / progress.max(f64::MIN_POSITIVE);
        let wanted = (self.length * GROWTH).min(LONGEST_CYCLE);
        self.is_last = affordable < wanted * if wanted < LONGEST_CYCLE { LAST_CYCLE_FACTOR } else { 2.0 };
        self.length = if self.is_last { affordable.max(1.0) } else { wanted };
        (self.first_pass, self.first_progress) = (passes, progress);
        true
    }

    pub fn parameters(&self, passes: f64, progress: f64) -> AnnealingParameters {
        let elapsed = (self.elapsed(passes, progress) * STAGES).floor() / STAGES;
        let skipped = (1.0 - ln(self.length) / ln(FULL_CYCLE)).max(0.0);
        let cooled = skipped + (1.0 - skipped) * elapsed / QUENCH_FROM;
        let (share, disk_temperature) = match elapsed < QUENCH_FROM {
            true => (
                interpolate(SMOOTHING_START, SMOOTHING_AT_QUENCH, cooled),
                Some(interpolate(DISK_TEMPERATURE_START, DISK_TEMPERATURE_END, cooled)),
            ),
            false => (
                interpolate(
                    SMOOTHING_AT_QUENCH,
                    SMOOTHING_END,
                    (elapsed - QUENCH_FROM) / (1.0 - QUENCH_FROM),
                ),
                None,
            ),
        };
        let smoothing = share * self.mean_duration;
        AnnealingParameters {
            smoothing: smoothing.max(self.least_smoothing),
            temperature: smoothing * self.temperature_ratio,
            disk_temperature,
        }
    }

    /// The share of the cycle that is over.
    fn elapsed(&self, passes: f64, progress: f64) -> f64 {
        let of_budget = (progress - self.first_progress) / (1.0 - self.first_progress).max(f64::MIN_POSITIVE);
        let of_passes = if self.is_last { 0.0 } else { (passes - self.first_pass) / self.length };
        of_budget.max(of_passes).clamp(0.0, 1.0)
    }
}

/// The geometric interpolation of two positive numbers.
fn interpolate(from: f64, to: f64, share: f64) -> f64 {
    from * exp(share * ln(to / from))
}
