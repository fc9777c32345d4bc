//! Changes one duration in the input's own text, and leaves the rest of it as it is.

use super::schedule_csv::named_machine;
use crate::graph::TaskId;
use crate::import;
use crate::import::duration::{self, Convention, Duration};
use crate::model::DurationPlace;
use crate::model::Model;
use crate::model::time::{ONE, SECONDS, show};
use crate::options::{InputFormat, Settings};
use crate::text::diagnostic::{Diagnostic, quote};
use crate::text::{Names, Scanner, Span};

/// Returns the edited text. Of a task with several durations it changes that of the mode with the number, that
/// on the machine of the lane, or else the shortest.
///
/// One duration's point or comma can change how all others are read. So the edited text is read again, and the
/// other decimal mark is tried if any duration comes out wrong.
pub fn set_duration(
    model: &Model,
    options: &Settings,
    text: &str,
    task: TaskId,
    (lane, number): (Option<&str>, Option<u32>),
    value: &str,
) -> Result<String, String> {
    let model = model.as_written();
    let modes = &model.modes[task];
    let machines = Names::of("machine", model.machines.iter().map(|machine| machine.name.as_str()));
    let machine = lane.and_then(|lane| named_machine(&machines, lane));
    let mode = (0..modes.len()).min_by_key(|&index| {
        (
            number.is_some() && model.mode_number(task, modes[index]) != number.map(|own| own as usize),
            Some(modes[index].machine) != machine,
            modes[index].duration,
        )
    });
    let of_mode = mode.map(|mode| {
        model.mode_places[task].get(mode).ok_or("this mode has no duration of its own in the input")
    });
    let place = *of_mode.transpose()?.unwrap_or(&model.tasks[task].duration_place);
    let options = Settings { input_format: InputFormat::named(model.format).ok(), ..options.clone() };
    let typed = value.trim().replace(char::is_control, " ");
    let duration =
        duration::read(&typed, Convention { working_time: model.working_time, ..Convention::default() })
            .ok_or_else(|| format!("expected {}, found {}", duration::EXPECTED, quote(&typed)))?;
    let meant = duration.nanos as f64 * if duration.has_unit { 1.0 } else { seconds_in_unit(model) };
    let swap = |mark: char| match mark {
        '.' => ',',
        ',' => '.',
        other => other,
    };
    for spelling in [typed.clone(), typed.chars().map(swap).collect()] {
        let edited = write(model, text, place, spelling, duration)?;
        let after = match import::read(&mut Scanner::new(&edited), &options) {
            Err(error) if error.is_question() => continue,
            after => after.map_err(|error| Diagnostic::of(&error, &edited).message)?,
        };
        let after = after.as_written();
        let is_right = |other: TaskId| match other == task {
            true => {
                let edited_mode = mode.and_then(|mode| after.modes[task].get(mode));
                let ticks = edited_mode.map_or(after.durations[task], |mode| mode.duration);
                after.modes[task].len() == modes.len()
                    && (duration.ambiguous_mark.is_none() || is_near(after, ticks, meant, 0.0))
            }
            false => is_near(
                after,
                after.durations[other],
                billionths(model, model.durations[other]),
                billionths(model, 1),
            ),
        };
        if after.tasks.len() == model.tasks.len() && model.tasks.ids().all(is_right) {
            return Ok(edited);
        }
    }
    Err(format!("{} would change how other rows are read; write it in the input", quote(&typed)))
}

fn seconds_in_unit(model: &Model) -> f64 {
    model.unit.map_or(1.0, |unit| model.working_time.length(unit) as f64 / ONE as f64)
}

/// Ticks as billionths of a second, or of the input's unit if it names none.
fn billionths(model: &Model, ticks: i64) -> f64 {
    model.scale.nanos(ticks) as f64 * seconds_in_unit(model)
}

/// Whether some ticks are `time`, in `billionths`, to within half a tick and half the `margin`.
fn is_near(model: &Model, ticks: i64, time: f64, margin: f64) -> bool {
    (billionths(model, ticks) - time).abs() <= (billionths(model, 1) + margin) / 2.0
}

fn write(
    model: &Model,
    text: &str,
    place: DurationPlace,
    typed: String,
    duration: Duration,
) -> Result<String, String> {
    // A bare number is in the unit that the pictures show, which the input's own numbers may not be in.
    let is_bare = !duration.has_unit;
    let unit = model.unit.filter(|_| is_bare && model.has_unit_suffixes);
    let value = unit.map_or(typed.clone(), |unit| format!("{typed}{}", unit.symbol));
    let is_number = is_bare && value.bytes().all(|byte| byte.is_ascii_digit() || byte == b'.');
    let attribute = || if is_number { value.clone() } else { format!("\"{value}\"") };
    let number = || match (if is_bare { model.unit } else { Some(SECONDS) }, model.bare_unit.or(model.unit)) {
        (Some(from), Some(to)) => Ok(show(model.working_time.convert(duration.nanos, from, to))),
        _ if is_bare => Ok(show(duration.nanos)),
        _ => Err("the input has no unit of time, so write a bare number"),
    };
    let (span, replacement) = match place {
        DurationPlace::Cell(span) if value.contains(',') => (span, format!("\"{value}\"")),
        DurationPlace::Cell(span) => (span, value.clone()),
        DurationPlace::Word(span) => (span, value.replace(' ', "")),
        DurationPlace::DotAttribute(span) => (span, attribute()),
        DurationPlace::NewDotStatement { id, at } => {
            (Span::at(at), format!("  {} [duration={}];\n", &text[id.start..id.end], attribute()))
        }
        DurationPlace::JsonNumber(span) => (span, number()?),
        DurationPlace::NewJsonField(at) => (Span::at(at), format!("\"runtimeInSeconds\": {}, ", number()?)),
        DurationPlace::NotEditable(reason) => return Err(reason.into()),
    };
    Ok(span.replace(text, &replacement))
}
