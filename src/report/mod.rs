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
mod limit;
mod loads;
mod machines;
mod order;
mod percent;
mod prediction;
mod recorded;
mod stoppages;
mod study;
mod tasks;

pub use comparison::{Difference, RunComparison, compare};
pub use findings::{Change, Finding, Group, LateJob, Report};
pub use prediction::{predicted, tool_of};
pub use study::{Outcome, Study};

use crate::model::{Job, Model, Shortfall};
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

/// `curve` is the sweep, where the number of machines matters and the model is small enough for one.
pub fn report(study: &mut Study<'_>, curve: Option<&Curve>) -> Report {
    let model: &Model = study.model;
    let (loads, groups) = (loads::suspects(study), groups::totals(model));
    let limit = limit::find(study, &loads);
    let first =
        [Some(limit::finding(study, &limit)), lateness::finding(study, &loads), recorded::finding(study)];
    let mut findings: Vec<Finding> = first.into_iter().flatten().collect();
    // Where nothing is late, there is nothing to save.
    if study.found.value > 0 || model.objective.is_makespan() {
        let changes = [
            study.build.map(|build| jobs::finding(study, build)),
            stoppages::finding(study),
            curve.map(|curve| machines::of_identical(study, curve)),
            machines::of_capacities(study, &loads),
            groups::finding(study, &groups),
            Some(tasks::finding(study)),
            cuts::finding(study),
            study.build.map(|build| order::finding(study, build)),
        ];
        findings.extend(changes.into_iter().flatten());
    }
    let group = |total: &groups::Total| Group {
        name: model.groups[total.group as usize].clone(),
        tasks: total.tasks,
        work: model.scale.value(total.work),
    };
    let late_job = |(job, late): (&Job, i64)| {
        let end = job.end(study.given);
        LateJob { name: job.name.clone(), due: model.scale.value(end - late), end: model.scale.value(end) }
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
