//! Imports the JSON that `ProblemData.to_json` of PyJobShop writes (Lan and Berkhout, 2025).
//!
//! Tasks, resources and modes are known by their places in their lists. One without a name is called by its number
//! from 1. Whatever is set and not modelled is refused by its name.

mod constraints;
mod fields;
mod resources;

use self::fields::{NO_LIMIT, index, known_fields, name_of, unique};
use self::resources::Resources;
use super::importer::{Importer, Recognition};
use super::json::{Field, Json, for_each, is_true, required};
use super::raw_model::{RawDuration, RawModel, RawTask};
use super::raw_side::{Limit, RawJob, TimeId, Weights};
use crate::graph::{Id, TaskId};
use crate::model::{DurationPlace, MAX_TASKS};
use crate::options::{InputFormat, Settings};
use crate::text::{ParseError, Parsed, Scanner};

pub const IMPORTER: Importer = Importer {
    format: InputFormat::PyJobShop,
    description: "PyJobShop's JSON",
    recognition: Recognition::ByMarks(is_pyjobshop),
    read,
};

fn is_pyjobshop(text: &str) -> bool {
    let whole = Json::new(text);
    whole.raw.starts_with('{')
        && ["resources", "tasks", "modes"].iter().all(|key| whole.has_key_anywhere(key))
        && !whole.has_key_anywhere("workflow")
        && (whole.has_key_anywhere("task") || whole.has_key_anywhere("constraints"))
}

fn read<'a>(scanner: &mut Scanner<'a>, _: &Settings) -> Parsed<RawModel<'a>> {
    let (whole, mut raw) = (Json::new(scanner.text()), RawModel::default());
    let [jobs, resources, tasks, modes, constraints, objective] =
        known_fields(whole, ["jobs", "resources", "tasks", "modes", "constraints", "objective"])?;
    required(tasks, "tasks", whole)?.for_each_item(&mut |task| read_task(&mut raw, task))?;
    unique(&mut raw.tasks.iter_mut().map(|task| &mut task.name).collect::<Vec<_>>());
    for_each(jobs, &mut |job| read_job(&mut raw, job))?;
    let mut resources = Resources::read(resources, required(modes, "modes", whole)?, &raw)?;
    constraints.map_or(Ok(()), |own| constraints::read(&mut raw, &mut resources, own))?;
    resources.add_to(&mut raw)?;
    raw.side.allows_cycles = true;
    raw.side.objective = objective.map(|own| read_objective(own, !raw.side.jobs.is_empty())).transpose()?;
    Ok(raw)
}

fn read_task<'a>(raw: &mut RawModel<'a>, item: Json<'a>) -> Parsed<()> {
    let keys =
        ["name", "job", "allow_breaks", "earliest_start", "latest_start", "earliest_end", "latest_end"];
    let [name, _, allow_breaks, limits @ ..] = known_fields(item, keys)?;
    let (task, (name, span)) = (TaskId::new(raw.tasks.len()), name_of(name, raw.tasks.len(), item)?);
    for (limit, value) in Limit::ALL.into_iter().zip(limits) {
        let is_open = value
            .is_none_or(|own| own.raw == "0" && matches!(limit, Limit::EarliestStart | Limit::EarliestEnd));
        let time = if is_open { None } else { time(raw, value)? };
        raw.side.limits.extend(time.map(|time| (task, limit, time)));
    }
    raw.side.pausing.extend(is_true(allow_breaks)?.then_some(task));
    let duration_place = DurationPlace::JsonNumber(span);
    raw.tasks.push(RawTask { name, id: None, span, duration: None, duration_place });
    MAX_TASKS.check(raw.tasks.len(), span)
}

fn read_job<'a>(raw: &mut RawModel<'a>, item: Json<'a>) -> Parsed<()> {
    let [name, tasks, weight, release, deadline, due] =
        known_fields(item, ["name", "tasks", "weight", "release_date", "deadline", "due_date"])?;
    let name = match name.filter(|own| own.raw != "\"\"") {
        Some(_) => name_of(name, raw.side.jobs.len(), item)?.0,
        None => format!("J{}", raw.side.jobs.len() + 1),
    };
    let mut job = RawJob {
        release: time(raw, release)?.or_else(|| Some(raw.side.times.push(RawDuration::placeholder()))),
        latest_end: time(raw, deadline)?,
        due: time(raw, due)?,
        weight: weight.map(Json::billionths).transpose()?,
        ..RawJob::default()
    };
    for_each(tasks, &mut |task| {
        let task = TaskId::new(index(task, "task", raw.tasks.len())?);
        raw.add_to_group(task, &name);
        job.tasks.push(task);
        Ok(())
    })?;
    if job.tasks.is_empty() {
        return Err(ParseError::new(item.opening(), "this job has no tasks"));
    }
    raw.side.jobs.push(RawJob { name: Some(name), ..job });
    Ok(())
}

/// `None` for a time that stands for no limit.
fn time<'a>(raw: &mut RawModel<'a>, value: Field<'a>) -> Parsed<Option<TimeId>> {
    let limit = value.filter(|own| !own.billionths().is_ok_and(|time| time >= NO_LIMIT));
    limit.map(|own| Ok(raw.side.times.push(own.signed_time()?))).transpose()
}

/// Without jobs, the terms about them are 0.
fn read_objective(item: Json<'_>, has_jobs: bool) -> Parsed<Weights> {
    const KEYS: [&str; 6] = [
        "weight_makespan",
        "weight_total_tardiness",
        "weight_max_tardiness",
        "weight_tardy_jobs",
        "weight_total_flow_time",
        "weight_total_setup_time",
    ];
    let mut weights = Weights::of(known_fields(item, KEYS)?, item)?;
    if !has_jobs {
        weights.terms[1..5].fill(0);
    }
    Ok(weights)
}
