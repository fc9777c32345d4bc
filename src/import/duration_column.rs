//! Reads all the times of an input together, in the unit that they are written in.

use super::doubts::MISSING;
use super::duration::{self, Duration};
use super::raw_model::{RawDuration, RawMode, RawModel};
use super::raw_side::Ticks;
use super::time_style::TimeStyle;
use crate::graph::{Id, TaskId};
use crate::model::Durations;
use crate::model::time::{HOURS, MINUTES, Nanos, ONE, SECONDS, Unit, show};
use crate::options::Settings;
use crate::text::diagnostic::quote;
use crate::text::{ParseError, Parsed, Scanner, Span};

/// Hours give way to minutes, and minutes to seconds, if some time is no multiple of this in them.
const FINEST_FRACTION: Nanos = ONE / 100;

/// All in ticks of one size.
pub struct Times {
    pub durations: Durations,
    /// For each raw mode.
    pub of_modes: Vec<i64>,
    /// The lag and the delay of each raw link.
    pub of_links: Vec<(i64, i64)>,
    /// For each raw link.
    pub max_lags: Vec<Option<i64>>,
    pub of_side: Ticks,
}

pub fn read_times(scanner: &mut Scanner<'_>, raw: &RawModel<'_>, options: &Settings) -> Parsed<Times> {
    let style = TimeStyle::detect(raw, options)?;
    let fallbacks = missing_durations(scanner, raw, options)?;
    let of_tasks = raw.tasks.iter().map(|task| task.duration.as_ref());
    let waits = raw.links.iter().flat_map(|link| link.lag.iter().chain(link.delay.as_deref()));
    let others = raw
        .modes
        .iter()
        .flat_map(|mode| &mode.duration)
        .chain(raw.links.iter().flat_map(|link| link.max_lag.as_deref()));
    let written: Vec<Option<&RawDuration<'_>>> =
        of_tasks.chain(waits.chain(others).chain(raw.side.times.iter()).map(Some)).collect();

    // A time that names its unit is in seconds here, and any other in the unit of bare numbers.
    let (mut times, mut have_units) = (Vec::with_capacity(written.len()), Vec::new());
    for (index, own) in written.iter().enumerate() {
        let fallback =
            Duration { nanos: fallbacks.get(index).map_or(0, |&own| own.into()), ..Duration::default() };
        let time = own.map_or(Ok(fallback), |own| read_one(scanner, own, &style))?;
        times.push(time.nanos);
        have_units.push(time.has_unit);
    }
    let working_time = style.convention.working_time;
    let in_unit = |index: usize, unit: Unit| {
        let own = if have_units[index] { Some(SECONDS) } else { style.bare_unit };
        own.map_or(times[index], |own| working_time.convert(times[index], own, unit))
    };
    let mut unit = options.time_unit().or(style.written_unit);
    for (larger, smaller) in [(HOURS, MINUTES), (MINUTES, SECONDS)] {
        let is_odd = |index: usize| have_units[index] && in_unit(index, larger) % FINEST_FRACTION != 0;
        if options.unit.is_none() && unit == Some(larger) && (0..times.len()).any(is_odd) {
            unit = Some(smaller);
        }
    }
    if let Some(unit) = unit.filter(|_| style.bare_unit != unit || have_units.contains(&true)) {
        times = (0..times.len()).map(|index| in_unit(index, unit)).collect();
    }

    let span_of = |index: usize| match written[index] {
        Some(own) => own.span,
        _ => raw.tasks.get(index).map_or(Span::default(), |task| task.span),
    };
    let mut durations = Durations::new(&times, span_of)?;
    let is_rounded =
        |&index: &usize| durations.scale.nanos(durations.ticks[TaskId::new(index)]) != times[index];
    if let Some(index) = (0..times.len()).find(is_rounded) {
        let (exact, rounded) =
            (show(times[index]), durations.scale.show(durations.ticks[TaskId::new(index)]));
        let message = format!("{exact} is rounded to {rounded}, so that the total keeps within 15 digits");
        scanner.notice(span_of(index), message);
    }
    drop(times);
    let signed = |(ticks, own): (i64, &Option<&RawDuration<'_>>)| {
        if own.is_some_and(|own| own.is_negative) { -ticks } else { ticks }
    };
    let mut others =
        durations.split_off(raw.tasks.len()).into_iter().zip(&written[raw.tasks.len()..]).map(signed);
    let mut next = || others.next().unwrap_or(0);
    let mut next_if = |is_written: bool| if is_written { next() } else { 0 };
    let of_links =
        raw.links.iter().map(|link| (next_if(link.lag.is_some()), next_if(link.delay.is_some()))).collect();
    let of_mode =
        |mode: &RawMode<'_>| if mode.duration.is_some() { next() } else { durations.ticks[mode.task] };
    let of_modes = raw.modes.iter().map(of_mode).collect();
    let max_lags = raw.links.iter().map(|link| link.max_lag.as_ref().map(|_| next())).collect();
    let of_side = others.collect();
    let has_unit_suffixes = style.durations_name_units || unit != style.bare_unit;
    Ok(Times {
        durations: Durations { unit, has_unit_suffixes, working_time, ..durations },
        of_modes,
        of_links,
        max_lags,
        of_side,
    })
}

fn read_one(scanner: &mut Scanner<'_>, written: &RawDuration<'_>, style: &TimeStyle) -> Parsed<Duration> {
    let time = duration::read(&written.text, style.convention)
        .ok_or_else(|| ParseError::expected(written.span, duration::EXPECTED))?;
    let mantissa = || written.text.split(['e', 'E']).next().unwrap_or_default();
    if time.nanos == 0 && mantissa().contains(|c| ('1'..='9').contains(&c)) {
        scanner.warn("tiny", written.span, || {
            format!("{} is read as 0: durations are kept to nine decimals", quote(&written.text))
        });
    }
    Ok(time)
}

/// What each task takes if it has no duration: 0 if its machines have theirs, and 1 if no task has any.
fn missing_durations(scanner: &mut Scanner<'_>, raw: &RawModel<'_>, options: &Settings) -> Parsed<Vec<u32>> {
    let mut has_timed_mode = vec![false; raw.tasks.len()];
    raw.modes.iter().for_each(|mode| has_timed_mode[mode.task.index()] |= mode.duration.is_some());
    for mode in raw.modes.iter().filter(|mode| mode.duration.is_none() && has_timed_mode[mode.task.index()]) {
        let task = &raw.tasks[mode.task.index()];
        if task.duration.is_none() {
            let message =
                format!("{} has no duration on this machine, and none of its own", quote(&task.name));
            return Err(ParseError::new(mode.span, message));
        }
    }
    let has_durations = raw.written_durations().any(|written| !written.is_placeholder());
    let lacking =
        raw.tasks.iter().zip(&has_timed_mode).find(|(task, is_timed)| task.duration.is_none() && !**is_timed);
    let takes_one = match lacking {
        Some((task, _)) if has_durations => {
            let question =
                || format!("{} has no duration, though other tasks have one; give it one", quote(&task.name));
            MISSING.settle(options, task.span, question)? == "1"
        }
        Some((task, _)) => {
            scanner.notice(task.span, "the input has no durations, so every task takes 1".into());
            true
        }
        None => false,
    };
    Ok(has_timed_mode.iter().map(|&is_timed| if takes_one && !is_timed { ONE as u32 } else { 0 }).collect())
}
