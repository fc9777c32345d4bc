//! Turns leave and the time off of calendars into breaks, over which tasks pause. The model's times are steps.

use std::sync::Arc;

use super::steps::Steps;
use crate::graph::{Grouped, Id, IdVec, TaskId};
use crate::model::date_time::{DAY, DateTime, Period};
use crate::model::{
    Break, Dates, Demand, MAX_DETAILS, Model, OtherCalendar, Project, Resource, ResourceId, WorkCalendar,
    breaks_by_owner, common_work, merged_breaks,
};
use crate::text::diagnostic::quote;
use crate::text::{ParseError, Parsed};

const WEEK: i64 = 7 * DAY;
const YEAR: i64 = 366 * DAY;
/// Calendars are written out for this long at least, unless the tasks would take less one after another.
const USUAL_SPAN: i64 = 20 * YEAR;
const MAX_SPAN: i64 = 200 * YEAR;
/// A schedule is taken to be no more than so many times as long as its longest chain and its greatest load together.
const MARGIN: i64 = 8;

/// Returns the date up to which the calendars that repeat are written out, if there are any.
pub fn add(model: &mut Model, project: &Project, steps: &Steps) -> Parsed<Option<DateTime>> {
    let has_taken = project.taken.iter().any(|own| !own.is_empty());
    let Some(dates) =
        project.dates.as_ref().filter(|own| own.is_round_the_clock || has_taken || !own.others.is_empty())
    else {
        return Ok(None);
    };
    let repeats = dates.is_round_the_clock || dates.others.iter().any(|own| own.calendar.is_some());
    let span = Period { start: dates.start, end: horizon(model, dates, steps) };
    let as_breaks = |periods: &[Period]| -> Vec<Break> {
        let at = |date: DateTime| steps.of_millis(dates.length_until(date.max(dates.start)));
        periods.iter().map(|own| Break { start: at(own.start), end: at(own.end) }).collect()
    };
    let time_off =
        |calendar: Option<&WorkCalendar>| calendar.map_or(Vec::new(), |own| as_breaks(&own.time_off(span)));
    let (side, place) = (&model.side, model.tasks[TaskId(0)].span);
    let mut of_resources: Vec<Vec<Break>> =
        model.resources.ids().map(|id| side.resource_breaks[id].into()).collect();
    let mut of_machines: Vec<Vec<Break>> =
        model.machines.ids().map(|id| side.machine_breaks[id].into()).collect();
    for (own, taken) in of_resources.iter_mut().zip(project.taken.iter()) {
        taken.iter().for_each(|&Break { start, end }| own.extend(as_breaks(&[Period { start, end }])));
    }
    let (mut own_of, mut size) = (IdVec::filled(None, model.resources.len()), 0);
    for (index, other) in dates.others.iter().enumerate() {
        // Round the clock, a person's week holds only for the tasks that are not elapsed.
        let week = other.calendar.as_ref().filter(|_| !dates.is_round_the_clock);
        let breaks = merged_breaks(&[as_breaks(&other.away), time_off(week)].concat());
        size += breaks.len();
        MAX_DETAILS.check(size, place)?;
        if let Some(resource) = other.resource {
            own_of[resource] = other.calendar.is_some().then_some(index);
            of_resources[resource.index()].extend(&breaks);
        }
        // A pool may have been split into its machines.
        let name =
            other.machine.map(|own| &model.pools.get(own.index()).unwrap_or(&model.machines[own]).name);
        for (id, _) in model
            .machines
            .entries()
            .filter(|(_, own)| name.is_some_and(|name| own.name == *name || own.kind() == name))
        {
            of_machines[id.index()].extend(&breaks);
        }
    }

    // A calendar that tasks keep to is a resource of which they hold nothing. The last is the plan's.
    let (plan, mut stands_for) = (dates.others.len(), vec![None; dates.others.len() + 1]);
    let (mut demands, mut names) = (Vec::new(), Vec::new());
    for task in model.tasks.ids() {
        demands.extend(model.demands[task].iter().map(|&own| (task, own)));
        let Some(row) = project.row(task).filter(|row| !row.is_elapsed && model.durations[task] > 0) else {
            continue;
        };
        let people = || model.demands[task].iter().map(|own| own_of[own.resource]);
        let mut kept: Vec<usize> = people().flatten().chain(row.calendar.map(|own| own as usize)).collect();
        if kept.iter().all(|&own| dates.others[own].calendar.is_none()) || people().any(|own| own.is_none()) {
            kept.push(plan);
        }
        let weeks = || {
            kept.iter()
                .map(|&own| dates.others.get(own).map_or(Some(&dates.calendar), |own| own.calendar.as_ref()))
        };
        if kept.len() > 1 && common_work(&Vec::from_iter(weeks().flatten())) == 0 {
            let message = format!(
                "the calendars of {} and its people have no working time in common",
                quote(&row.name)
            );
            return Err(ParseError::infeasible(model.tasks[task].span, message));
        }
        kept.retain(|&own| dates.is_round_the_clock || row.calendar == Some(own as u32));
        for (_, &own) in kept.iter().enumerate().filter(|&(at, own)| !kept[..at].contains(own)) {
            let resource = *stands_for[own].get_or_insert_with(|| {
                names.push(own);
                ResourceId::new(model.resources.len() + names.len() - 1)
            });
            demands.push((task, Demand { resource, amount: 0 }));
        }
    }
    if dates.is_round_the_clock && stands_for[plan].is_none() {
        stands_for[plan] = Some(ResourceId::new(model.resources.len() + names.len()));
        names.push(plan);
    }
    for other in names.iter().map(|&own| dates.others.get(own)) {
        let name = other.map_or("the plan's calendar".into(), |own| format!("the calendar of {}", own.name));
        model.resources.push(Resource { name, capacity: 1, parts: 1 });
        of_resources.push(match other {
            Some(OtherCalendar { calendar, away, .. }) => {
                [as_breaks(away), time_off(calendar.as_ref())].concat()
            }
            None => time_off(Some(&dates.calendar)),
        });
        size += of_resources[of_resources.len() - 1].len();
        MAX_DETAILS.check(size, place)?;
    }
    (model.calendars, model.demands) =
        (names.len(), Grouped::new(model.tasks.len(), demands.iter().copied()));
    let (had_breaks, side) = (model.side.has_breaks(), Arc::make_mut(&mut model.side));
    [side.machine_breaks, side.resource_breaks] =
        [of_machines, of_resources].map(|lists| breaks_by_owner(&lists));
    side.plan_calendar = stands_for[plan];
    if side.has_breaks() && !had_breaks {
        side.pauses = model.durations.iter().map(|&own| own > 0).collect();
    }
    Ok(repeats.then_some(span.end))
}

/// A date by which any schedule that is worth having ends, with room for a simulation's longer tasks.
fn horizon(model: &Model, dates: &Dates, steps: &Steps) -> DateTime {
    let weeks = dates.others.iter().filter_map(|own| own.calendar.as_ref()).chain([&dates.calendar]);
    let slowness = (WEEK / weeks.map(|own| own.week.length()).min().unwrap_or(WEEK) + 1) as f64;
    let mut loads = IdVec::filled(0.0, model.resources.len());
    for task in model.tasks.ids() {
        for own in &model.demands[task] {
            loads[own.resource] += model.durations[task] as f64 * own.amount as f64
                / model.resources[own.resource].capacity as f64;
        }
    }
    let on_calendar = |time: f64| (time * slowness).min(i64::MAX as f64 / 4.0) as i64;
    let serial = on_calendar(3.0 * model.horizon() as f64);
    let least = if model.machines.is_empty() {
        loads.iter().copied().fold(0.0, f64::max)
    } else {
        model.total_work() as f64
    };
    let likely = on_calendar(MARGIN as f64 * (least + model.critical_path() as f64));
    let last =
        model.side.windows.iter().map(|own| own.earliest_start.max(own.earliest_end)).max().unwrap_or(0);
    let last = if dates.is_round_the_clock { last } else { on_calendar(last as f64) };
    let leave =
        dates.others.iter().flat_map(|own| &own.away).map(|own| own.end - dates.start).max().unwrap_or(0);
    let length = steps.millis(serial).min(steps.millis(likely).max(USUAL_SPAN))
        + steps.millis(last).max(leave.min(USUAL_SPAN));
    dates.start + length.min(MAX_SPAN) + 2 * YEAR
}
