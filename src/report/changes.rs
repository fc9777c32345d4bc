//! Finds which task is the best to speed up, and which dependency to cut.

use super::candidates::{Detours, interleave};
use super::findings::{Change, Finding};
use super::study::Study;
use crate::graph::{TaskId, sorted_by};
use crate::model::WhatIf;
use crate::text::diagnostic::brief;

/// It tries the tasks that shorten the critical path most, the longest on it, and the longest of all.
pub fn faster_tasks(study: &mut Study<'_>) -> Finding {
    let model = study.model;
    let longest = sorted_by(model.dag.order(), &|task| -model.durations[task]);
    let critical: Vec<TaskId> =
        longest.iter().copied().filter(|&task| study.paths.slack(task) == 0).collect();
    let detours = Detours::new(model, &study.paths);
    let by_gain =
        sorted_by(&critical, &|task| -detours.gain_without_task(task).min(model.durations[task] / 2));
    let change = |task: TaskId| {
        let name = model.tasks[task].shown_name();
        study.try_what_if(
            WhatIf::FasterTask { task: name.into() },
            brief(name).into(),
            format!("takes {}", model.format_ticks(model.durations[task])),
        )
    };
    let tried = interleave(&[&by_gain, &longest, &critical], Study::trials(model), &|task| task.0);
    let changes: Vec<Change> =
        tried.into_iter().filter(|&task| model.durations[task] > 0).map(change).collect();
    let changes = study.best(changes);
    let text = match changes.first() {
        Some(best) => format!(
            "The best single task to speed up is {}: at twice the speed it would save {}.",
            best.label, best.saving
        ),
        None => format!("No single task saved {} at twice the speed.", study.anything()),
    };
    Finding { topic: "tasks", text, changes }
}

/// It tries the dependencies that shorten the critical path most, and in a small model all the others too.
pub fn cuts(study: &mut Study<'_>) -> Option<Finding> {
    let model = study.model;
    let trials = Some(Study::trials(model)).filter(|_| model.dependency_count() > 0)?;
    let on_path = sorted_by(&Detours::new(model, &study.paths).gains_without_links(), &|(_, gain)| -gain);
    let mut tried: Vec<(TaskId, TaskId)> = on_path.iter().map(|&(edge, _)| edge).take(trials).collect();
    if model.dependency_count() <= trials {
        let others: Vec<_> = model.dag.edges().filter(|edge| !tried.contains(edge)).collect();
        tried.extend(others);
    }
    let change = |(from, to): (TaskId, TaskId)| {
        let [from, to] = [from, to].map(|task| model.tasks[task].shown_name());
        study.try_what_if(
            WhatIf::Cut { from: from.into(), to: to.into() },
            format!("{} → {}", brief(from), brief(to)),
            String::new(),
        )
    };
    let changes: Vec<Change> = tried.into_iter().map(change).collect();
    let changes = study.best(changes);
    let text = match changes.first() {
        Some(best) => format!(
            "The best dependency to cut is {}: without it the plan would save {}.",
            best.label, best.saving
        ),
        None => format!("No single dependency saved {} when it was cut.", study.anything()),
    };
    Some(Finding { topic: "dependencies", text, changes })
}
