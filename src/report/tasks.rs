//! Finds which task is the best to speed up.

use super::candidates::{Detours, interleave};
use super::findings::{Change, Finding};
use super::lateness::late_jobs;
use super::project::duration_of;
use super::study::Study;
use crate::graph::{TaskId, sorted_by};
use crate::model::WhatIf;
use crate::text::diagnostic::brief;

/// It tries the tasks of late jobs, those that shorten the critical path most, the longest on it, and the longest of all.
pub fn finding(study: &mut Study<'_>) -> Finding {
    let (model, given) = (study.model, study.given);
    let longest = sorted_by(model.dag.order(), &|task| -model.durations[task]);
    let critical: Vec<TaskId> =
        longest.iter().copied().filter(|&task| study.paths.is_critical(task)).collect();
    let detours = Detours::new(model, &study.paths);
    let by_gain =
        sorted_by(&critical, &|task| -detours.gain_without_task(task).min(model.durations[task] / 2));
    let of_late = late_jobs(model, given).into_iter().flat_map(|(job, _)| &job.tasks);
    let of_late: Vec<TaskId> = of_late.copied().filter(|_| model.objective.counts_due_dates()).collect();
    let mut tried =
        interleave(&[&of_late, &by_gain, &longest, &critical], Study::trials(model), &|task| task.0);
    tried.retain(|&task| model.durations[task] > 0 && study.has_room((model.durations[task] + 1) / 2));
    let change = |task: TaskId| {
        let name = model.tasks[task].shown_name();
        study.try_what_if(
            WhatIf::FasterTask { task: name.into() },
            brief(name).into(),
            duration_of(model, task),
        )
    };
    let changes: Vec<Change> = tried.into_iter().map(change).collect();
    let changes = study.best(changes);
    let text = match changes.first() {
        Some(best) => format!(
            "The best single task to speed up is {}: at twice the speed it would save {}.",
            best.label, best.saving
        ),
        None => format!("No single task saved {} at twice the speed.", study.anything()),
    };
    Finding::new("tasks", "A task at twice the speed", text, changes)
}
