//! The report on a model and its schedule: what limits it, and what a change would save.
//!
//! It knows no optimiser. The caller schedules each changed model for it.

mod candidates;
mod comparison;
mod constraints;
mod cuts;
mod findings;
mod groups;
mod jobs;
mod lateness;
mod levelling;
mod limit;
mod loads;
mod machines;
mod odds;
mod order;
mod percent;
mod prediction;
mod project;
mod recorded;
mod risk;
mod setbacks;
mod stoppages;
mod study;
mod tasks;

pub use comparison::{Difference, RunComparison, compare};
pub use findings::{Change, Finding, Group, LateJob, Remark, Report};
pub use odds::{Chance, Risk, RiskDates};
pub use prediction::{predicted, tool_of};
pub use risk::{Assessment, assess};
#[cfg(any(test, target_arch = "wasm32"))]
pub use setbacks::{Offer, offers};
pub use study::{Outcome, Study};

use crate::model::date_time::iso;
use crate::model::time::ONE;
use crate::model::{Job, Link, Model, Shortfall};
use crate::view::Curve;

/// About how many models a report schedules.
pub fn schedule_count(model: &Model) -> usize {
    let capacities = model.machines.len() + model.resources.len();
    let candidates =
        [model.tasks.len(), model.dependency_count(), model.groups.len(), capacities, capacities];
    let for_lateness = if model.objective.counts_due_dates() { lateness::TRIALS } else { 0 };
    let of_findings: usize = candidates.map(|count| count.min(Study::trials(model))).iter().sum();
    study::CONTROLS + of_findings + for_lateness + 2 * constraints::kinds(model).len()
}

/// `curve` is the sweep, where the number of machines matters and the model is small enough for one. `turns` are the
/// links from each task of a project to those that have its people next.
pub fn report(
    study: &mut Study<'_>,
    curve: Option<&Curve>,
    turns: &[Link],
    odds: Option<Assessment>,
) -> Report {
    let model: &Model = study.model;
    let (loads, groups) = (loads::suspects(study), groups::totals(model));
    let is_project = model.is_project() && model.objective.is_makespan();
    let unlevelled = is_project.then(|| model.unlevelled());
    let limit = limit::find(study, &loads, unlevelled.as_ref().map(|own| own.makespan));
    let answer = if is_project { project::finding } else { limit::finding };
    let mut findings = vec![answer(study, &limit, odds.as_ref().map(|odds| &*odds.in_short))];
    findings.extend(lateness::finding(study, &loads, turns));
    let risk = odds.map(|odds| {
        findings.extend(odds.findings);
        odds.risk
    });
    findings.extend(unlevelled.as_ref().and_then(|own| levelling::finding(study, own, turns)));
    findings.extend(recorded::finding(study));
    // Where nothing is late, there is nothing to save.
    if study.found.value > 0 || model.objective.is_makespan() {
        let is_dated = model.dates().is_some();
        let is_worth_saying = |finding: &Finding| !(is_dated && finding.changes.is_empty());
        let changes = [
            study.build.map(|build| jobs::finding(study, build)),
            stoppages::finding(study),
            curve.map(|curve| machines::of_identical(study, curve)),
            machines::of_capacities(study, &loads),
            is_project.then(|| setbacks::finding(study, &loads, turns)).flatten(),
            (!is_dated).then(|| groups::finding(study, &groups)).flatten(),
            Some(tasks::finding(study)),
            cuts::finding(study),
            study.build.map(|build| order::finding(study, build)),
        ];
        findings.extend(changes.into_iter().flatten().filter(is_worth_saying));
    }
    let group = |total: &groups::Total| Group {
        name: model.groups[total.group as usize].clone(),
        tasks: total.tasks,
        work: model.scale.value(total.work),
    };
    let late_job = |(job, late): (&Job, i64)| {
        let [due, end] = [late, 0].map(|less| model.scale.nanos(job.end(study.given) - less));
        let days = model.dates().map(|dates| dates.working_days(due, end) as f64 / ONE as f64);
        LateJob {
            name: job.name.clone(),
            due: model.scale.value_of(due),
            end: model.scale.value_of(end),
            days,
        }
    };
    Report {
        tasks: model.task_count(),
        unit: model.unit.map(|unit| unit.name),
        machines: study.machine_count(),
        work: model.scale.value(model.total_work()),
        critical_path: model.scale.value(study.paths.length),
        objective: model.objective_name(),
        value: model.scale.value_of(study.found.value),
        late: lateness::late_jobs(model, study.given).into_iter().map(late_job).collect(),
        makespan: model.scale.value_of(study.found.makespan),
        finish: project::finish_date(model, study.given).map(iso),
        unlevelled: unlevelled.map(|own| model.scale.value(own.makespan)),
        risk,
        bound: model.scale.value_of(study.found.bound),
        recorded: model.recorded.as_ref().map(|run| model.scale.value_of(run.makespan)),
        shortfall: model.shortfall().map(Shortfall::name),
        predicted: study.predicted.map(|time| model.scale.value_of(time)),
        against: None,
        limit: limit.code(),
        limited_by: limit.names(),
        groups: groups.iter().map(group).collect(),
        findings,
        warnings: Vec::new(),
    }
}
