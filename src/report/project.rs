//! Tells a project's manager when it finishes, and who is the bottleneck.

use super::constraints::Constraint;
use super::findings::Finding;
use super::limit::{Limit, gain_of_search, listed};
use super::study::Study;
use crate::graph::TaskId;
use crate::model::date_time::{DAY, DateTime, MINUTE};
use crate::model::{Job, Model, Schedule};
use crate::text::diagnostic::brief;

/// The date on which the last task ends, if the plan has dates.
pub fn finish_date(model: &Model, schedule: &Schedule) -> Option<DateTime> {
    let times =
        |task| Some((model.scale.nanos(schedule.starts[task]), model.scale.nanos(schedule.ends[task])));
    model.task_dates(&times)?.iter().flatten().map(|own| own.1).max()
}

/// The deadline of one of the model's jobs, if that is a date. One at midnight is the last minute of its day.
pub fn deadline_of(model: &Model, job: &Job) -> Option<DateTime> {
    let index = model.side.jobs.iter().position(|own| std::ptr::eq(own, job))?;
    let written = model.project.as_ref()?.due_dates.get(index).copied().flatten();
    let date = written.or_else(|| Some(model.dates()?.end_date(model.scale.nanos(job.due?))))?;
    Some(if date % DAY == 0 { date - MINUTE } else { date })
}

/// Such as "takes 3 elapsed days", or "has 2 working days left".
pub fn duration_of(model: &Model, task: TaskId) -> String {
    let length = model.format_elapsed(task).unwrap_or_else(|| model.format_work(model.durations[task]));
    if model.has_begun(task) { format!("has {length} left") } else { format!("takes {length}") }
}

/// `odds` follows the finish, where durations are uncertain.
pub fn finding(study: &Study<'_>, limit: &Limit<'_>, odds: Option<&str>) -> Finding {
    let (model, found) = (study.model, study.found);
    let finish = match model.dates().zip(finish_date(model, study.given)) {
        Some((dates, date)) => format!("finishes on {}", dates.spoken(date)),
        None => format!("takes {}", study.time(found.makespan)),
    };
    let rivals = if study.objective.counts_due_dates() { " that does as well by the deadlines" } else { "" };
    let proof = match odds {
        Some(odds) => format!(" if every task takes as long as expected, but {odds}"),
        None if study.control.bound == found.makespan => format!(", and no plan{rivals} finishes sooner"),
        None => " in the best plan found".into(),
    };
    let cause = match limit {
        Limit::Each(all, saving) => match all[..] {
            [Constraint::Named(load)] => format!(
                "{0} is the bottleneck, and is busy {1} of the time: never waiting for {0} would save {2}.",
                brief(&load.of.name),
                load.share(study),
                study.in_words(*saving)
            ),
            [_] => format!("{} are the bottleneck, and cost {}.", listed(all), study.in_words(*saving)),
            _ => format!(
                "{} are equal bottlenecks: never waiting for one of them would save {}.",
                listed(all),
                study.in_words(*saving)
            ),
        },
        Limit::Together(all, saving) => format!(
            "{} are the bottleneck together: no single one saved {}, but waiting for none of them would save {}.",
            listed(all),
            study.anything(),
            study.in_words(*saving)
        ),
        Limit::Unclear(_) => "No single bottleneck stands out.".into(),
        &Limit::Release(task) if !model.has_begun(task) => {
            let window = model.side.window(task);
            let (verb, date) =
                match window.earliest_end >= window.earliest_start + model.durations[task].max(1) {
                    true => ("finish", model.format_moment(model.scale.nanos(window.earliest_end))),
                    false => ("start", model.format_start(model.scale.nanos(window.earliest_start))),
                };
            format!(
                "Nobody is a bottleneck: {} cannot {verb} before {date}, and the chain from there sets the finish.",
                brief(model.tasks[task].shown_name())
            )
        }
        _ if model.shared_resources().is_empty() => "The critical path sets the finish.".into(),
        _ => "Nobody is a bottleneck: the critical path sets the finish.".into(),
    };
    Finding::new(
        "limit",
        "When it finishes",
        format!("It {finish}{proof}. {cause}{}", gain_of_search(study)),
        Vec::new(),
    )
}
