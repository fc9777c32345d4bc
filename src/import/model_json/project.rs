//! Reads the calendars, the outline, the progress and the estimates of Topolane's JSON.

use super::{find, find_task, name_of, needs, signed_length};
use crate::graph::{Id, TaskId};
use crate::import::json::{Field, Json, for_each, is_true, required};
use crate::import::raw_model::RawModel;
use crate::model::date_time::DateTime;
use crate::model::time::{ONE, decimal};
use crate::model::{LinkKind, MAX_TASKS, Row, RowLink};
use crate::options::{Settings, read_start};
use crate::text::{Names, ParseError, Parsed};

/// The fields say what the lines above a project table do, and are read as those.
pub fn read_calendars<'a>(
    raw: &mut RawModel<'a>,
    [start, is_after_done, others, workdays, holidays, special_days]: [Field<'a>; 6],
) -> Parsed<()> {
    let calendar = &mut raw.project.calendar;
    calendar.is_start_chosen = is_true(is_after_done)?;
    let mut read = |owner: &str, fields: &[(&str, Field<'a>)]| {
        fields.iter().try_for_each(|&(key, field)| {
            let mut line =
                |value: Json<'a>| calendar.read(key, &(owner.to_owned() + &value.string()?.0), value.span());
            match key {
                "holiday" | "workday" | "away" => for_each(field, &mut line),
                _ => field.map_or(Ok(()), line),
            }
        })
    };
    read("", &[("start", start), ("workdays", workdays), ("holiday", holidays), ("workday", special_days)])?;
    for_each(others, &mut |item| {
        let [name, workdays, holidays, special_days, away] =
            item.exactly(["name", "workdays", "holidays", "specialDays", "away"])?;
        let owner = name_of(required(name, "name", item)?)?.0 + "=";
        read(
            &owner,
            &[("calendar", workdays), ("holiday", holidays), ("workday", special_days), ("away", away)],
        )
    })
}

/// Without a time it is the start of that day's work, or else its end.
pub fn date(raw: &RawModel<'_>, value: Json<'_>, is_end: bool, options: &Settings) -> Parsed<DateTime> {
    let (day, time) = read_start(&value.string()?.0).map_err(super::at(value))?;
    raw.is_dated(options).then_some(()).ok_or_else(|| needs(value, "start"))?;
    Ok(day + time.unwrap_or_else(|| <[i64; 2]>::from(raw.day_span(options))[usize::from(is_end)]))
}

fn with_dates(raw: &RawModel<'_>, [start, end]: [Field<'_>; 2], options: &Settings) -> Parsed<Row> {
    let read = |field: Field<'_>, is_end: bool| field.map(|own| date(raw, own, is_end, options)).transpose();
    Ok(Row { start: read(start, false)?, end: read(end, true)?, ..Row::default() })
}

/// Gives the last task a row, and those before it too, if it has one of these fields.
pub fn read_task<'a>(
    raw: &mut RawModel<'a>,
    fields @ [is_late, complete, estimate, calendar, start, end]: [Field<'a>; 6],
    options: &Settings,
) -> Parsed<()> {
    if fields.iter().all(Option::is_none) {
        return Ok(());
    }
    let task = TaskId::new(raw.tasks.len() - 1);
    let mut row =
        Row { task: Some(task), is_late: is_true(is_late)?, ..with_dates(raw, [start, end], options)? };
    if let Some(share) = complete {
        row.complete = share.billionths()?;
        (row.complete <= ONE)
            .then_some(())
            .ok_or_else(|| ParseError::expected(share.span(), "a share from 0 to 1"))?;
    }
    if let Some(list) = estimate {
        let mut times = Vec::new();
        list.for_each_item(&mut |time| time.billionths().map(|time| times.push(time)))?;
        let written = raw.tasks[task.index()].duration.as_ref();
        let duration =
            written.and_then(|own| decimal(own.text.split(' ').next()?, ONE)).filter(|&own| own > 0);
        let what =
            "the optimistic, the most likely and the pessimistic time of a task with a duration, which rise";
        let duration = duration.filter(|_| times.len() == 3 && times.is_sorted());
        let duration = duration.ok_or_else(|| ParseError::expected(list.span(), what))?;
        row.estimate = Some([0, 1, 2].map(|at| times[at] as f64 / duration as f64));
    }
    row.calendar =
        calendar.map(|own| find(&raw.project.calendar.names, "calendar", own)).transpose()?.map(|own| own.0);
    add_rows(raw, task.index());
    raw.project.rows.push(row);
    Ok(())
}

fn add_rows(raw: &mut RawModel<'_>, count: usize) {
    let rows = &mut raw.project.rows;
    rows.extend((rows.len()..count).map(|task| Row { task: Some(TaskId::new(task)), ..Row::default() }));
}

/// The model has its tasks, links and jobs. The dependencies `of_summaries`, which rise, are no links of the rows.
pub fn read_outline<'a>(
    raw: &mut RawModel<'a>,
    names: &Names<'_>,
    (outline, of_summaries): (Field<'a>, &[usize]),
    options: &Settings,
) -> Parsed<()> {
    if outline.is_none() && raw.project.rows.is_empty() && !raw.is_dated(options) {
        return Ok(());
    }
    let count = names.len() - raw.junctions;
    add_rows(raw, count);
    let mut row_of: Vec<u32> = (0..count as u32).collect();
    if let Some(outline) = outline {
        read_rows(raw, names, outline, &mut row_of, options)?;
        let mut typed = raw.links.iter().peekable();
        for (index, &(from, to)) in raw.dependencies.iter().enumerate() {
            let link = typed.next_if(|link| link.dependency == index);
            if from.max(to).index() < count && of_summaries.binary_search(&index).is_err() {
                let (from, to, kind) =
                    (row_of[from.index()], row_of[to.index()], link.map(|own| own.kind).unwrap_or_default());
                let lag = link.and_then(|own| own.lag.clone()).map(|lag| raw.side.times.push(lag));
                raw.project.links.push((RowLink { from, to, kind, lag: 0, is_elapsed: false }, lag));
            }
        }
    }
    // A job's due date is the deadline of the summary of its name, or else of its last task.
    for job in &raw.side.jobs {
        let Some(&due) = job.due.and_then(|time| raw.project.dates.get(&time)) else { continue };
        let (rows, last) = (&mut raw.project.rows, row_of[job.tasks[job.tasks.len() - 1].index()]);
        let mut above = std::iter::successors(rows[last as usize].parent, |&at| rows[at as usize].parent);
        let summary = above.find(|&at| Some(&rows[at as usize].name) == job.name.as_ref());
        rows[summary.unwrap_or(last) as usize].deadline = Some(due);
    }
    Ok(())
}

/// Puts the tasks' rows in the order of the outline, among its summaries. Those that it lacks follow at its top level.
fn read_rows<'a>(
    raw: &mut RawModel<'a>,
    names: &Names<'_>,
    outline: Json<'a>,
    row_of: &mut [u32],
    options: &Settings,
) -> Parsed<()> {
    let (mut of_tasks, items) = (std::mem::take(&mut raw.project.rows), outline.items()?);
    MAX_TASKS.check(items.len() / 2, outline.opening())?;
    let fields = |item: Json<'a>| item.exactly(["name", "level", "links", "startDate", "endDate"]);
    let level_of = |item: Json<'a>| required(fields(item)?[1], "level", item)?.count(1);
    let mut open: Vec<u32> = Vec::new();
    for (index, &item) in (0..).zip(&items) {
        let ([name, _, links, start, end], level) = (fields(item)?, level_of(item)?);
        if level as usize > open.len() + 1 {
            return Err(ParseError::new(item.opening(), "this level is more than one below the row above"));
        }
        open.truncate(level as usize - 1);
        let name = required(name, "name", item)?;
        let row = if items.get(index as usize + 1).map_or(Ok(0), |&next| level_of(next))? > level {
            Row { name: name_of(name)?.0, ..with_dates(raw, [start, end], options)? }
        } else {
            let task = find_task(names, name)?.index();
            let own = of_tasks
                .get_mut(task)
                .map(std::mem::take)
                .filter(|row| row.task.is_some() && start.or(end).is_none());
            let what = "a task that no other row has, with its dates among the tasks";
            row_of.get_mut(task).into_iter().for_each(|row| *row = index);
            own.ok_or_else(|| ParseError::expected(name.span(), what))?
        };
        raw.project.rows.push(Row { parent: open.last().copied(), ..row });
        open.push(index);
        for_each(links, &mut |link| {
            let [from, kind, lag] = link.exactly(["from", "kind", "lag"])?;
            let from = Some(required(from, "from", link)?.count(1)? - 1)
                .filter(|&from| (from as usize) < items.len());
            let from = from.ok_or_else(|| ParseError::new(link.opening(), "the outline has no such row"))?;
            let lag = lag.map(signed_length).transpose()?.map(|lag| raw.side.times.push(lag));
            let kind: LinkKind = super::kind_of(kind)?;
            raw.project.links.push((RowLink { from, to: index, kind, lag: 0, is_elapsed: false }, lag));
            Ok(())
        })?;
    }
    for (task, row) in of_tasks.into_iter().enumerate().filter(|(_, row)| row.task.is_some()) {
        row_of[task] = raw.project.rows.len() as u32;
        raw.project.rows.push(row);
    }
    Ok(())
}
