//! The data of a report.

use serde::Serialize;

use super::comparison::RunComparison;
use super::odds::Risk;
use crate::model::WhatIf;
use crate::text::diagnostic::{Diagnostic, brief};

/// How long a plan takes, what limits it, and what to change. Times are in the schedule's unit.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Report {
    /// How many tasks there are.
    pub tasks: usize,
    /// Such as `seconds` or `days`, if the input says.
    pub unit: Option<&'static str>,
    /// How many identical machines there are. It is absent if they are unlimited or have names.
    pub machines: Option<u32>,
    /// The sum of the durations.
    pub work: f64,
    /// The length of the longest chain of dependencies.
    pub critical_path: f64,
    /// The length of the best schedule that was found.
    pub makespan: f64,
    /// The date on which it ends, as in `2027-03-12T17:00`, if the plan has dates.
    pub finish: Option<String>,
    /// For a project: how long it would take if nobody had to wait for anybody.
    pub unlevelled: Option<f64>,
    /// The odds, if the plan has three-point estimates or a spread was given.
    pub risk: Option<Risk>,
    /// What is minimised, such as `makespan` or `tardiness`.
    pub objective: &'static str,
    /// The objective's value in that schedule.
    pub value: f64,
    /// No schedule has a lower value.
    pub bound: f64,
    /// How long the run took that the input records.
    pub recorded: Option<f64>,
    /// `failed` or `unfinished`, if that run is not one of the whole build.
    pub shortfall: Option<&'static str>,
    /// For a build: how long its own tool would take, on these machines.
    pub predicted: Option<f64>,
    /// How the recorded run differs from an earlier one, if that was given.
    pub against: Option<RunComparison>,
    /// The jobs that end after their due dates, those that weigh most first.
    pub late: Vec<LateJob>,
    /// What limits the value most, such as `criticalPath`, `machines`, `resource`, `setups` or `releases`.
    pub limit: &'static str,
    /// The named machines and resources that limit it most: one, or several that do so equally or only together.
    pub limited_by: Vec<String>,
    /// By falling work.
    pub groups: Vec<Group>,
    /// In the order in which to read them.
    pub findings: Vec<Finding>,
    /// What was skipped, guessed or is missing in the input.
    pub warnings: Vec<Diagnostic>,
}

/// A job that ends after its due date.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct LateJob {
    /// As the input calls it.
    pub name: String,
    /// When it is due.
    pub due: f64,
    /// When its last task ends.
    pub end: f64,
    /// By how many working days it is late, if the plan has dates.
    pub days: Option<f64>,
}

/// Tasks of one kind, such as those of a build rule or of a summary task.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Group {
    /// As the input calls it.
    pub name: String,
    /// How many tasks it has.
    pub tasks: usize,
    /// The sum of their durations.
    pub work: f64,
}

/// The answer to one question.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Finding {
    /// Such as `limit`, `late`, `stoppages`, `machines`, `capacities`, `groups`, `tasks` or `order`.
    pub topic: &'static str,
    /// A few words above it.
    pub heading: &'static str,
    /// A few plain sentences.
    pub text: String,
    /// The tasks or deadlines that the sentences are about.
    pub rows: Vec<Remark>,
    /// What was tried. Each lowers the value, but for a project's setbacks.
    pub changes: Vec<Change>,
}

impl Finding {
    pub(super) fn new(
        topic: &'static str,
        heading: &'static str,
        text: String,
        changes: Vec<Change>,
    ) -> Self {
        Self { topic, heading, text, rows: Vec::new(), changes }
    }
}

/// One row of a finding's table, in words.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Remark {
    /// A task or a job.
    pub label: String,
    /// Such as "waits for Ann to finish Survey".
    pub detail: String,
    /// Such as "3 working days later".
    pub figure: String,
}

impl Remark {
    pub(super) fn new(name: &str, detail: String, figure: String) -> Self {
        Self { label: brief(name).into(), detail, figure }
    }
}

/// A change to the plan, which was scheduled again with it.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Change {
    /// What is changed: a number of machines, a group, a task or a dependency.
    pub label: String,
    /// A few words about that, such as its share of the work. May be empty.
    pub detail: String,
    /// The objective's value with the change. For a project with deadlines it is the makespan.
    pub value: f64,
    /// The makespan with the change.
    pub makespan: f64,
    /// For a build: how long its own tool would take with the change.
    pub predicted: Option<f64>,
    /// By how much the predicted time is shorter, or else the value is lower. It is below 0 for a setback.
    pub saves: f64,
    /// Whether the saving is an estimate, since it is a prediction or a schedule is not proven optimal.
    pub estimate: bool,
    /// The saving in words, such as "12 s (8%)" or "about 12 s (8%)".
    pub saving: String,
    /// The whole effect in words, such as "saves 12 s (8%)" or "costs 5 working days".
    pub effect: String,
    /// How the page applies it.
    pub(crate) adjustment: Adjustment,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub enum Adjustment {
    Machines(u32),
    Capacity(String, u32),
    WhatIf(WhatIf),
}
