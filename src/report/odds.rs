//! The data of a schedule's odds.

use serde::Serialize;

/// The odds of a schedule whose durations are uncertain. Times are in the schedule's unit, and chances from 0 to 1.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Risk {
    /// How many runs were simulated.
    pub runs: usize,
    /// Half of them have ended by then.
    pub p50: f64,
    /// The same for 80%.
    pub p80: f64,
    /// The same for 95%.
    pub p95: f64,
    /// The three as dates, if the plan has dates.
    pub dates: Option<RiskDates>,
    /// The chance of ending no later than planned.
    pub on_time: f64,
    /// The chance of meeting each deadline.
    pub deadlines: Vec<Chance>,
    /// The chance that a task is on a chain that sets the end, for those that ever were. The likeliest come first.
    pub critical: Vec<Chance>,
    /// The time by which 0%, 1% and so on to 100% of the runs have ended.
    pub percentiles: Vec<f64>,
    /// The planned end, P50, P80 and P95 in words.
    pub labels: Vec<String>,
}

/// The dates by which 50%, 80% and 95% of the runs have ended, as in `2027-03-12T17:00`.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
#[allow(missing_docs)]
pub struct RiskDates {
    pub p50: String,
    pub p80: String,
    pub p95: String,
}

/// The chance of something about a task or a job.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Chance {
    /// As the input calls it.
    pub name: String,
    /// From 0 to 1.
    pub chance: f64,
}
