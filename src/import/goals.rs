//! Gives the model its jobs and its objective.

use std::sync::Arc;

use super::raw_model::RawModel;
use super::raw_side::{RawJob, Ticks, Weights};
use crate::graph::{IdVec, TaskId};
use crate::model::time::{Nanos, ONE};
use crate::model::{self, Job, Model};
use crate::options::{Objective, Settings};
use crate::search::gcd;
use crate::text::{MAX_VALUE, ParseError, Parsed, Reply, Span};

/// For each task the first of its jobs that have several tasks. Those count from 0.
pub fn job_of_tasks(raw: &RawModel<'_>) -> IdVec<TaskId, Option<u32>> {
    let (mut job_of, mut count) = (IdVec::filled(None, raw.tasks.len()), 0);
    for job in raw.side.jobs.iter().filter(|job| job.tasks.len() > 1) {
        let mut is_used = false;
        job.tasks.iter().for_each(|&task| is_used |= *job_of[task].get_or_insert(count) == count);
        count += u32::from(is_used);
    }
    job_of
}

/// The model has its windows. Without an objective in the options or the file, due dates make it the tardiness.
pub fn add(model: &mut Model, raw: &RawModel<'_>, ticks: &Ticks, options: &Settings) -> Parsed<()> {
    let (first, has_due_dates) =
        (model.tasks[TaskId(0)].span, raw.side.jobs.iter().any(|job| job.due.is_some()));
    let only = |objective: Objective| {
        let mut terms = [0; 6];
        terms[objective as usize] = ONE;
        Weights { terms, span: first }
    };
    let usual = if has_due_dates { Objective::Tardiness } else { Objective::Makespan };
    let Weights { terms, span } = options.objective.map(only).or(raw.side.objective).unwrap_or(only(usual));
    let needs_due_dates = |own: &Objective| !matches!(own, Objective::Makespan | Objective::FlowTime);
    if let Some(chosen) = options.objective.filter(|own| needs_due_dates(own) && !has_due_dates) {
        let question = format!(
            "the objective {} needs due dates, and the input has none; choose another?",
            chosen.name()
        );
        let replies =
            [("Finish soonest", Objective::Makespan), ("Keep the flow time low", Objective::FlowTime)];
        let replies = replies.map(|(label, own)| Reply::new(label, [("objective", own.name().to_owned())]));
        return Err(ParseError::question(first, question, replies.into()));
    }

    let (terms, term_parts) = in_whole_parts(&terms, span)?;
    let counts_jobs = terms[1..5].iter().any(|&weight| weight > 0);
    let of_tasks: Vec<RawJob> = match raw.side.jobs.is_empty() && counts_jobs {
        true => model.tasks.ids().take(model.task_count()).map(RawJob::of_task).collect(),
        false => Vec::new(),
    };
    let jobs = if of_tasks.is_empty() { &raw.side.jobs } else { &of_tasks };
    let weights: Vec<Nanos> = jobs.iter().map(|job| job.weight.unwrap_or(ONE)).collect();
    let (weights, job_parts) = in_whole_parts(&weights, span)?;
    let mut member = IdVec::<TaskId, usize>::filled(
        usize::MAX,
        if model.side.windows.is_empty() { 0 } else { model.tasks.len() },
    );
    let job = |(index, (own, weight)): (usize, (&RawJob, i64))| {
        let earliest = || {
            (!member.is_empty()).then(|| own.tasks.iter().for_each(|&task| member[task] = index))?;
            let is_first =
                |task: &&TaskId| model.dag.predecessors(**task).iter().all(|&before| member[before] != index);
            own.tasks.iter().filter(is_first).map(|&task| model.side.window(task).earliest_start).min()
        };
        Job {
            name: own.name.clone().unwrap_or_else(|| model.tasks[own.tasks[0]].shown_name().into()),
            tasks: own.tasks.clone(),
            release: own.release.map(|time| ticks[time]).or_else(earliest).unwrap_or(0),
            due: own.due.map(|time| ticks[time]),
            weight,
        }
    };
    let jobs: Vec<Job> = jobs.iter().zip(weights).enumerate().map(job).collect();
    let overdue: f64 = jobs.iter().map(|job| -(job.due.unwrap_or(0).min(0) as f64) * job.weight as f64).sum();
    Arc::make_mut(&mut model.side).jobs = jobs;

    let factor = if counts_jobs { job_parts } else { 1 };
    let ticks_in_unit = (ONE / model.scale.tick) as i64;
    let factors = [factor, 1, 1, ticks_in_unit, 1, factor];
    let [makespan, tardiness, max_tardiness, late_jobs, flow_time, setup_time] =
        std::array::from_fn(|term| terms[term].saturating_mul(factors[term]).min(MAX_VALUE + 1));
    let parts = term_parts * factor;
    model.objective = model::Objective {
        makespan,
        tardiness,
        max_tardiness,
        late_jobs,
        flow_time,
        setup_time,
        parts,
        job_parts,
    };
    let is_plain = model.objective.is_makespan() && raw.side.times.is_empty();
    let fits =
        is_plain || model.is_in_range(1) && overdue * (tardiness + max_tardiness) as f64 <= MAX_VALUE as f64;
    fits.then_some(()).ok_or_else(|| too_large(span))
}

/// Numbers in billionths as whole multiples of a part, and how many such parts 1 has.
fn in_whole_parts(numbers: &[Nanos], span: Span) -> Parsed<(Vec<i64>, i64)> {
    let part = numbers.iter().fold(ONE as i64, |part, number| gcd(part, (number % ONE) as i64));
    let whole = |number: &Nanos| i64::try_from(number / Nanos::from(part)).map_err(|_| too_large(span));
    Ok((numbers.iter().map(whole).collect::<Parsed<_>>()?, ONE as i64 / part))
}

fn too_large(span: Span) -> ParseError {
    let message = "a schedule's times or its objective could pass the limit of 2^53 - 1; \
        use smaller times and weights, or fewer decimals";
    ParseError::new(span, message)
}
