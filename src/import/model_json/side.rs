//! Reads the windows, jobs and set-ups of Topolane's JSON.

use super::{find, find_task, name_of, needs};
use crate::graph::{Id, MachineId, TaskId, sorted_by_wide};
use crate::import::json::{Field, Json, KnownTimes, for_each, is_true, required};
use crate::import::raw_model::{NameList, RawModel};
use crate::import::raw_side::{Limit, RawChangeover, RawJob, TimeId};
use crate::model::MAX_DETAILS;
use crate::options::Settings;
use crate::text::{Names, ParseError, Parsed};

/// A number, or a date.
fn date<'a>(
    raw: &mut RawModel<'a>,
    field: Field<'a>,
    is_end: bool,
    options: &Settings,
) -> Parsed<Option<TimeId>> {
    Ok(match field {
        Some(own) if own.raw.starts_with('"') => {
            Some(raw.add_date(super::project::date(raw, own, is_end, options)?))
        }
        Some(own) => Some(raw.side.times.push(own.signed_time()?)),
        None => None,
    })
}

fn number_in(list: &mut NameList, field: Field<'_>) -> Parsed<Option<u32>> {
    field.map(|own| name_of(own).and_then(|(name, span)| list.intern(&name, span))).transpose()
}

pub fn read_task<'a>(
    raw: &mut RawModel<'a>,
    lots: &mut NameList,
    task: TaskId,
    [due, weight, family, setup, pauses, lot, limits @ ..]: [Field<'a>; 10],
    options: &Settings,
) -> Parsed<()> {
    for (limit, field) in Limit::ALL.into_iter().zip(limits) {
        let time = date(raw, field, matches!(limit, Limit::EarliestEnd | Limit::LatestEnd), options)?;
        raw.side.limits.extend(time.map(|time| (task, limit, time)));
    }
    if due.or(weight).is_some() {
        let job = RawJob {
            due: date(raw, due, true, options)?,
            weight: weight.map(Json::billionths).transpose()?,
            ..RawJob::of_task(task)
        };
        raw.side.jobs.push(job);
    }
    if family.or(setup).is_some() {
        let setup = setup.map(Json::time).transpose()?.map(|time| raw.side.times.push(time));
        raw.side.setups.push((task, number_in(&mut raw.side.families, family)?, setup));
    }
    raw.side.pausing.extend(is_true(pauses)?.then_some(task));
    raw.side.lots.extend(number_in(lots, lot)?.map(|lot| (task, lot)));
    Ok(())
}

/// A junction is in no job, and on no machine.
fn real_task(raw: &RawModel<'_>, names: &Names<'_>, value: Json<'_>) -> Parsed<TaskId> {
    let task = Some(find_task(names, value)?).filter(|task| task.index() < names.len() - raw.junctions);
    task.ok_or_else(|| ParseError::expected(value.span(), "a task, and not a junction"))
}

/// Where no job is listed and some task is one of its own, all are.
pub fn read_jobs<'a>(
    raw: &mut RawModel<'a>,
    names: &Names<'_>,
    list: Field<'a>,
    options: &Settings,
) -> Parsed<()> {
    let (own_jobs, has_groups) = (std::mem::take(&mut raw.side.jobs), !raw.group_members.is_empty());
    let (mut members, mut is_grouped) = (0, vec![has_groups; names.len()]);
    for_each(list, &mut |item| {
        let [name, tasks, release, latest_end, due, weight] =
            item.exactly(["name", "tasks", "release", "latestEnd", "due", "weight"])?;
        let (name, _) = name_of(required(name, "name", item)?)?;
        let mut time =
            |field: Field<'a>| field.map(|own| Ok(raw.side.times.push(own.signed_time()?))).transpose();
        let (release, latest_end): (Parsed<_>, Parsed<_>) = (time(release), time(latest_end));
        let mut job = RawJob {
            release: release?,
            latest_end: latest_end?,
            due: date(raw, due, true, options)?,
            weight: weight.map(Json::billionths).transpose()?,
            ..RawJob::default()
        };
        for_each(tasks, &mut |value| {
            let task = real_task(raw, names, value)?;
            if !std::mem::replace(&mut is_grouped[task.index()], true) {
                raw.add_to_group(task, &name);
            }
            job.tasks.push(task);
            members += 1;
            MAX_DETAILS.check(members, value.span())
        })?;
        if job.tasks.is_empty() {
            return Err(ParseError::new(item.opening(), "this job has no tasks"));
        }
        raw.side.jobs.push(RawJob { name: Some(name), ..job });
        Ok(())
    })?;
    if raw.side.jobs.is_empty() && !own_jobs.is_empty() {
        raw.side.jobs = TaskId::range(names.len() - raw.junctions).map(RawJob::of_task).collect();
        for job in own_jobs {
            let task = job.tasks[0].index();
            raw.side.jobs[task] = job;
        }
    } else {
        raw.side.jobs.extend(own_jobs);
    }
    Ok(())
}

/// A machine's own time for a pair takes the place of the one for all machines, wherever that is listed.
pub fn read_setups<'a>(raw: &mut RawModel<'a>, names: &Names<'_>, list: Field<'a>) -> Parsed<()> {
    let (mut times, mut listed, mut count) = (KnownTimes::default(), Vec::new(), 0);
    let all = 0..raw.machines.names.len() as u32;
    for_each(list, &mut |item| {
        let [machine, from, to, duration] = item.exactly(["machine", "from", "to", "duration"])?;
        let machine = machine.map(|own| find(&raw.machines, "machine", own)).transpose()?.map(|own| own.0);
        if all.is_empty() {
            return Err(needs(item, "machines"));
        }
        let before = real_task(raw, names, required(from, "from", item)?)?;
        let after = real_task(raw, names, required(to, "to", item)?)?;
        let time = times.add(&mut raw.side, required(duration, "duration", item)?)?;
        listed.push(((machine, before, after), time, item.opening()));
        count += machine.map_or(all.len(), |_| 1);
        MAX_DETAILS.check(count, item.opening())
    })?;
    let mut last = None;
    for at in sorted_by_wide(&Vec::from_iter(0..listed.len()), &|at| {
        let (machine, before, after) = listed[at].0;
        machine.map_or(-1, i128::from) << 64 | i128::from(before.0) << 32 | i128::from(after.0)
    }) {
        let (pair @ (machine, before, after), time, span) = listed[at];
        if last.replace((pair, time)).is_some_and(|last| last.0 == pair && last.1 != time) {
            return Err(ParseError::new(span, "this set-up is listed already, with another duration"));
        }
        let machines = machine.map_or(all.clone(), |own| own..own + 1).map(MachineId);
        raw.side.changeovers.extend(machines.map(|machine| RawChangeover { machine, before, after, time }));
    }
    Ok(())
}
