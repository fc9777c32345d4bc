//! Makes a plan's calendars from the file and the options, and chooses what the model's time counts.

use crate::graph::{MachineId, TaskId};
use crate::import::capacities::find;
use crate::import::doubts::STRANGERS;
use crate::import::raw_model::RawModel;
use crate::import::words::{folded, quote_all};
use crate::model::week::Hours;
use crate::model::{Dates, Exception, LagClock, Model, OtherCalendar, Project, WorkCalendar};
use crate::options::{Settings, read_holiday, read_leave, read_start};
use crate::text::diagnostic::quote;
use crate::text::{ParseError, Parsed, Span};

/// `None` for a plan without a start. The options have been checked.
pub fn dates(model: &Model, raw: &mut RawModel<'_>, options: &Settings) -> Parsed<Option<Dates>> {
    let span = Span::at(model.tasks[TaskId(0)].span.start);
    let chosen = options.start.as_deref().and_then(|text| read_start(text).ok());
    let Some((day, time)) = chosen.or(raw.project.calendar.start) else {
        let file = &raw.project.calendar;
        let has_dates =
            options.holidays.len() + options.away.len() + file.exceptions.len() + file.others.len() > 0
                || options.workdays.is_some() && file.week.is_none()
                || !raw.project.dates.is_empty();
        let message = "a calendar needs the date on which the plan starts; set the option \"start\" to one such as 2027-03-01";
        return if has_dates { Err(ParseError::new(span, message)) } else { Ok(None) };
    };
    for days in options.holidays.iter().filter_map(|text| read_holiday(text).ok()) {
        raw.project.calendar.add_days(None, days, &Hours::new(), span)?;
    }
    let (file, week) = (&raw.project.calendar, raw.week(None, options));
    let start = day + time.unwrap_or(week.span().0);
    let calendar = WorkCalendar::new(week, &file.exceptions);
    let resource = |name: &str| {
        let mut all = model.resources.entries();
        let alike = || model.resources.entries().find(|(_, own)| folded(&own.name) == folded(name));
        all.find(|(_, own)| own.name == name).or_else(alike).map(|(id, _)| id)
    };
    let machine = |name: &str| find(&raw.machines, name).map(MachineId);
    let of_name = |name: &str| OtherCalendar {
        name: name.into(),
        resource: resource(name),
        machine: machine(name),
        calendar: None,
        away: Vec::new(),
    };
    let stranger = |name: &str, what: &str| {
        let names = quote_all(model.resources.iter().map(|own| &own.name).chain(&raw.machines.names));
        let hint = if names.is_empty() { "it names no people".into() } else { format!("it has {names}") };
        format!("{} {what}, but is not in the plan: {hint}", quote(name))
    };
    let mut is_of_tasks = vec![false; file.others.len()];
    raw.project.rows.iter().filter_map(|row| row.calendar).for_each(|own| is_of_tasks[own as usize] = true);
    let (mut others, mut places) = (Vec::new(), Vec::new());
    for ((name, own), is_of_tasks) in file.names.names.iter().zip(&file.others).zip(is_of_tasks) {
        places.push(others.len() as u32);
        if !is_of_tasks && resource(name).is_none() && machine(name).is_none() {
            let what = if own.away.is_empty() { "has a calendar" } else { "is away" };
            STRANGERS.settle(options, own.span, || stranger(name, what))?;
            continue;
        }
        // With a week of its own, it has the plan's holidays, but not its special workdays.
        let shared = file.exceptions.iter().filter(|day| own.week.is_none() || day.hours.is_empty());
        let exceptions = || shared.chain(&own.exceptions).cloned().collect::<Vec<Exception>>();
        let has_own = own.week.is_some() || !own.exceptions.is_empty();
        let its = has_own.then(|| WorkCalendar::new(raw.week(own.week.as_deref(), options), &exceptions()));
        others.push(OtherCalendar {
            calendar: its.filter(|its| *its != calendar),
            away: own.away.clone(),
            ..of_name(name)
        });
    }
    for (name, period) in options.away.iter().filter_map(|text| read_leave(text).ok()) {
        let new = of_name(name);
        let known = others.iter().position(|own| folded(&own.name) == folded(name));
        if known.is_none() && new.resource.is_none() && new.machine.is_none() {
            return Err(ParseError::new(span, stranger(name, "is away")));
        }
        let index = known.unwrap_or(others.len());
        others.extend(known.is_none().then_some(new));
        others[index].away.push(period);
    }
    for own in raw.project.rows.iter_mut().filter_map(|row| row.calendar.as_mut()) {
        *own = places[*own as usize];
    }
    Ok(Some(Dates {
        start,
        is_start_chosen: chosen.is_some() || file.is_start_chosen,
        calendar,
        others,
        is_round_the_clock: false,
        unit: model.unit_length(),
        day: model.working_time.day,
        horizon: None,
    }))
}

/// The time runs round the clock if anything that is still to do goes on outside the plan's working time.
pub fn choose_time(project: &mut Project) -> Parsed<()> {
    let Project { written, rows, dates: Some(dates), .. } = project else { return Ok(()) };
    let mut is_used: Vec<bool> =
        dates.others.iter().map(|own| own.resource.is_some() || own.machine.is_some()).collect();
    rows.iter().filter_map(|row| row.calendar).for_each(|own| is_used[own as usize] = true);
    let is_wider = |(own, is_used): (&OtherCalendar, bool)| {
        is_used && own.calendar.as_ref().is_some_and(|own| own.goes_beyond(&dates.calendar))
    };
    let goes_on = rows.iter().any(|row| row.is_elapsed)
        || written.links.all().iter().any(|link| link.clock == LagClock::Elapsed)
        || dates.others.iter().zip(is_used).any(is_wider);
    dates.is_round_the_clock = goes_on && !dates.calendar.never_stops();
    let side = &written.side;
    let what = match () {
        _ if !dates.is_round_the_clock => return Ok(()),
        _ if !side.back_links.is_empty() => "longest waits",
        _ if !side.setups.is_empty() => "set-ups",
        _ if side.has_breaks() => "breaks that are no dates",
        _ if written.links.all().iter().any(|link| link.delay > 0) => "delays",
        _ if dates.others.iter().any(|own| own.machine.is_some() && own.calendar.is_some()) => {
            "calendars of machines"
        }
        _ => return Ok(()),
    };
    let first = rows.iter().find(|row| row.is_elapsed).and_then(|row| row.task).unwrap_or_default();
    let message =
        format!("a plan with {what} cannot also have elapsed times, or work outside its working hours");
    Err(ParseError::new(written.tasks[first].span, message))
}
