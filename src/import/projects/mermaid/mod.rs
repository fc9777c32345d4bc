//! Reads Mermaid's `gantt`. Each bar is dated as Mermaid does it, and its duration is the working time between its dates.

mod dates;
mod own_table;
mod syntax;

use std::collections::BTreeMap;
use std::rc::Rc;

use self::dates::{Dated, Dating};
pub use self::own_table::own_table;
use super::plan::{DayBudget, Length, Link, OFFICE_DAY, Plan, Task};
use super::source::{Read, Source, refusal};
use crate::model::date_time::{DAY, day_of, iso_day};
use crate::model::week::{Hours, Week, usual_hours};
use crate::model::{Exception, WorkCalendar};

pub fn read(source: Source<'_>) -> Read<Plan> {
    let (chart, mut plan) = (syntax::parse(source)?, Plan::default());
    let dating = Dating::new(source, &chart, &mut plan);
    let dated = dating.bars()?;
    let is_task = |index: &usize| !chart.bars[*index].tags.contains(&"vert");
    let tasks = Vec::from_iter((0..dated.len()).filter(is_task));
    let Some(first) = tasks.iter().map(|&index| dated[index].start).min() else { return Ok(plan) };
    let has_dates = source.start().is_some()
        || dated.iter().zip(&chart.bars).any(|(own, bar)| own.after.is_empty() && bar.start.is_some());
    if let Some(word) =
        chart.excludes.first().filter(|_| !has_dates || dating.lacks_year() && first < 366 * DAY)
    {
        let message = "which days are excluded depends on a date that the chart does not name; give its first task a date with a year";
        return Err(refusal(source.place(word), message));
    }

    // A chart of whole days is worked in office hours, and any other round the clock.
    let is_in_days = tasks.iter().all(|&index| dated[index].start % DAY == 0 && dated[index].end % DAY == 0);
    plan.day = if is_in_days { OFFICE_DAY } else { DAY };
    let day = |day: i64, is_off: bool| Exception {
        day,
        hours: if is_off { Hours::new() } else { usual_hours(plan.day) },
    };
    let week = Week(std::array::from_fn(|weekday| day(0, dating.is_off[weekday]).hours));
    let days =
        Vec::from_iter(dating.excluded.union(&dating.included).map(|&own| day(own, dating.is_excluded(own))));
    plan.calendar = Rc::new(WorkCalendar::new(week, &days));

    let (mut rows, mut section) = (vec![None; dated.len()], None);
    let (mut calendars, mut budget) = (BTreeMap::new(), DayBudget::default());
    for &index in &tasks {
        let (bar, own) = (&chart.bars[index], &dated[index]);
        if let Some(name) = bar.section.filter(|_| bar.section != section) {
            plan.tasks.push(Task { name: syntax::shown(name), place: source.place(name), ..Task::default() });
        }
        (section, rows[index]) = (bar.section, Some(plan.tasks.len()));
        let place = source.place(bar.name);
        let extra = worked_days_off(own, &dating);
        let calendar = (!extra.is_empty())
            .then(|| *calendars.entry(extra.clone()).or_insert_with(|| add_calendar(&mut plan, &extra)));
        budget.spend(extra.len() * days.len(), place)?;
        let working = calendar.map_or(&plan.calendar, |own| &plan.calendars[own].1);
        let (from, to) = (working.worked(own.start), working.worked(own.end));
        let start = working.start_at(from);
        let mut task = Task {
            name: syntax::shown(bar.name),
            depth: section.is_some().into(),
            length: Length { millis: to - from, is_in_hours: !is_in_days, is_elapsed: false },
            start: Some(start).filter(|_| has_dates),
            finish: Some(working.end_at(to).max(start)).filter(|_| has_dates),
            complete: if bar.tags.contains(&"done") { 1.0 } else { 0.0 },
            calendar,
            place,
            length_place: if own.has_duration { source.place(bar.end) } else { [0, 0] },
            ..Task::default()
        };
        if own.start > first && (own.after.is_empty() || !own.after.iter().all(is_task)) {
            task.hold_until(start);
        }
        plan.tasks.push(task);
    }
    plan.start = plan.tasks.iter().filter_map(|task| task.start).min();
    for (index, own) in dated.iter().enumerate() {
        let before =
            own.until.iter().filter(|&&other| own.end <= dated[other].start).map(|&other| (index, other));
        for (from, to) in own.after.iter().map(|&other| (other, index)).chain(before) {
            if let Some((from, to)) = rows[from].zip(rows[to]) {
                plan.tasks[to].links.push(Link::plain(from));
            }
        }
    }
    Ok(plan)
}

/// Mermaid counts the day on which a bar starts, and a part of a day at its end, even if those are excluded.
fn worked_days_off(bar: &Dated, dating: &Dating<'_, '_>) -> Vec<i64> {
    let first = Some(day_of(bar.start)).filter(|_| bar.start < bar.end || bar.after.is_empty());
    let last = Some(day_of(bar.end))
        .filter(|&last| bar.end % DAY != 0 && bar.start < bar.end && Some(last) != first);
    first.into_iter().chain(last).filter(|&day| dating.is_excluded(day)).collect()
}

/// Adds the plan's calendar with some more days, and returns its index.
fn add_calendar(plan: &mut Plan, extra: &[i64]) -> usize {
    let mut days = plan.calendar.exceptions().to_vec();
    days.extend(extra.iter().map(|&day| Exception { day, hours: usual_hours(plan.day) }));
    let name = format!("With {}", Vec::from_iter(extra.iter().map(|day| iso_day(day * DAY))).join(" "));
    plan.calendars.push((name, Rc::new(WorkCalendar::new(plan.calendar.week.clone(), &days))));
    plan.calendars.len() - 1
}
