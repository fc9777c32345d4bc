//! Describes the run that the input records. Unless a build tool sets its order, it is compared with the best schedule.

use super::findings::Finding;
use super::percent::percent;
use super::study::Study;
use crate::graph::ranked;
use crate::model::time::Nanos;
use crate::model::{Model, RecordedRun};
use crate::text::counted;

/// Shorter pauses than this share of the run, in percent, are not mentioned.
const MIN_PAUSE_PERCENT: Nanos = 1;

pub fn finding(study: &mut Study<'_>) -> Option<Finding> {
    let model = study.model;
    let run = model.recorded.as_deref().filter(|run| run.makespan > 0)?;
    let is_partial = (1..model.tasks.len()).contains(&run.starts.len());
    let mut text = format!("The recorded run took {}", study.time(run.makespan));
    text.extend(run.machines.map(|count| format!(" on {}", counted(count, "machine"))));
    let least_jobs = model.build.as_ref().and_then(|build| build.least_jobs);
    text.extend(least_jobs.map(|count| format!(" on at least {}", counted(count, "machine"))));
    text.extend(
        is_partial
            .then(|| format!(", for {} of the {}", run.starts.len(), counted(model.tasks.len(), "task"))),
    );
    let busy = if run.starts.is_empty() { run.makespan } else { busy_time(model, run).min(run.makespan) };
    if 100 * (run.makespan - busy) >= MIN_PAUSE_PERCENT * run.makespan {
        text += &format!("; for {} of that, no task ran", study.time(run.makespan - busy));
    }
    text += ".";
    if !model.is_build && model.objective.is_makespan() {
        text += &against_best(study, run, busy);
    }
    Some(Finding::new("recorded", "The recorded run", text, Vec::new()))
}

fn against_best(study: &mut Study<'_>, run: &RecordedRun, busy: Nanos) -> String {
    let best = match run.machines.filter(|&machines| machines != study.machines) {
        Some(machines) => study.schedule(study.model, machines).makespan,
        None => study.found.makespan,
    };
    if best >= busy {
        return " No schedule that was found is shorter.".into();
    }
    format!(
        " The best schedule{} takes {}, so starting the tasks in its order would save {} ({}) at most; the rest of the \
        run may be waiting and transfers, which the file does not time.",
        if run.machines.is_some() { " on as many" } else { "" },
        study.time(best),
        study.time(busy - best),
        percent(busy - best, run.makespan)
    )
}

/// For how long at least one task ran.
fn busy_time(model: &Model, run: &RecordedRun) -> Nanos {
    let (mut busy, mut until) = (0, 0);
    for index in ranked::<usize>(run.starts.iter().map(|&(_, start)| model.scale.ticks(start))) {
        let (task, start) = run.starts[index];
        let end = (start + model.scale.nanos(model.durations[task])).max(until);
        (busy, until) = (busy + end - start.max(until), end);
    }
    busy
}
