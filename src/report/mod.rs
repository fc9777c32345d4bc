//! The report on a model and its schedule: what limits it, and what a change would save.
//!
//! It knows no optimiser. The caller schedules each changed model for it.

mod candidates;
mod comparison;
mod cuts;
mod findings;
mod groups;
mod jobs;
mod limit;
mod loads;
mod machines;
mod order;
mod percent;
mod prediction;
mod recorded;
mod study;
mod tasks;

pub use comparison::{Difference, RunComparison, compare};
pub use findings::{Change, Finding, Group, Report};
pub use prediction::{predicted, tool_of};
pub use study::{Outcome, Study};

use crate::model::{Model, Shortfall};
use crate::view::Curve;

/// `curve` is the sweep, where the number of machines matters and the model is small enough for one.
pub fn report(study: &mut Study<'_>, curve: Option<&Curve>) -> Report {
    let model: &Model = study.model;
    let (loads, groups) = (loads::suspects(study), groups::totals(model));
    let limit = limit::find(study, &loads);
    let findings = [
        Some(limit::finding(study, &limit)),
        recorded::finding(study),
        study.build.map(|build| jobs::finding(study, build)),
        curve.map(|curve| machines::of_identical(study, curve)),
        machines::of_capacities(study, &loads),
        groups::finding(study, &groups),
        Some(tasks::finding(study)),
        cuts::finding(study),
        study.build.map(|build| order::finding(study, build)),
    ];
    let group = |total: &groups::Total| Group {
        name: model.groups[total.group as usize].clone(),
        tasks: total.tasks,
        work: model.scale.value(total.work),
    };
    Report {
        tasks: model.task_count(),
        unit: model.unit.map(|unit| unit.name),
        machines: study.machine_count(),
        work: model.scale.value(model.total_work()),
        critical_path: model.scale.value(study.paths.length),
        makespan: model.scale.value_of(study.found.makespan),
        bound: model.scale.value_of(study.found.bound),
        recorded: model.recorded.as_ref().map(|run| model.scale.value_of(run.makespan)),
        shortfall: model.shortfall().map(Shortfall::name),
        predicted: study.predicted.map(|time| model.scale.value_of(time)),
        against: None,
        limit: limit.code(),
        limited_by: limit.names(),
        groups: groups.iter().map(group).collect(),
        findings: findings.into_iter().flatten().collect(),
        warnings: Vec::new(),
    }
}
