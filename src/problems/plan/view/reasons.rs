//! Says why a run starts when it does: a link, a delay, its machine or a resource.

use super::super::check::Checker;
use super::super::editable::link_suffix;
use super::super::listing::Listing;
use crate::model::Model;
use crate::model::time::{Nanos, show};
use crate::text::diagnostic::brief;
use crate::view::Bar;

/// The bar of a run, still without its lane and its detail.
pub fn bar(model: &Model, schedule: &Listing, checker: &Checker<'_>, index: usize) -> Bar {
    let run = &schedule.runs[index];
    let time = |time: Nanos| model.scale.snap(time.max(0));
    let name = |run: usize| brief(model.tasks[schedule.runs[run].task].shown_name());
    let is_first = checker.run_of[run.task] == Some(index);
    let binding = checker.binding_link(run).filter(|binding| is_first && binding.ready >= 0);
    let before = checker.previous_on_machine[index];
    let (start, ready) = (time(run.start), binding.map_or(0, |binding| time(binding.ready)));
    let free = before.map_or(0, |before| time(schedule.runs[before].end));
    let (task, at, machine) = (name(index), show(start), schedule.machine_label(model, run.machine));
    let is_on_time = (start - ready.max(free)).abs() <= model.scale.tolerance;
    let waited = |other: usize, what: &str| {
        (
            Some(other),
            format!(
                "{task} was ready at {}; it starts at {at}, when {} frees {what}.",
                show(ready),
                name(other)
            ),
        )
    };
    let overload = checker.usage.overloads.get(&index);
    let (cause, why) = match (binding, before, checker.usage.waits.get(&index)) {
        _ if start < ready && !is_on_time => {
            (None, format!("{task} starts at {at}, before what it needs is done at {}.", show(ready)))
        }
        _ if start < free && !is_on_time => {
            (None, format!("{task} starts at {at}, before {machine} is free at {}.", show(free)))
        }
        _ if overload.is_some() => (
            None,
            format!(
                "{task} starts at {at}, before enough of {} is free.",
                brief(overload.map_or("", |own| &own.resource.name))
            ),
        ),
        (_, Some(before), _) if is_on_time && free > ready => waited(before, &machine),
        (Some(binding), ..) if is_on_time => {
            let (other, link) =
                (name(binding.run), link_suffix(binding.link.kind, model.scale.nanos(binding.link.lag)));
            let why = if binding.delay > 0 {
                let source = schedule.machine_label(model, schedule.runs[binding.run].machine);
                format!(
                    "{task} starts at {at}, when the result of {other} arrives from {source} after a delay of {}.",
                    show(binding.delay)
                )
            } else if link.is_empty() {
                format!("{task} starts at {at}, as soon as {other}, the last task that it needs, is done.")
            } else {
                format!("{task} starts at {at}, as soon as its link {link} to {other} allows.")
            };
            (Some(binding.run), why)
        }
        _ if is_on_time => {
            (None, format!("{task} waits for nothing and {machine} is free, so it starts at 0."))
        }
        (.., Some(&(resource, releaser))) => waited(releaser, &brief(&resource.name)),
        _ if model.demands[run.task].is_empty() && !run.is_in_pool(model) => (
            None,
            format!("{task} starts at {at}, although it could have started at {}.", show(ready.max(free))),
        ),
        _ => (None, format!("{task} starts at {at}, although it could have started earlier.")),
    };
    Bar {
        task: run.task,
        start: model.scale.value_of(start),
        end: model.scale.value_of(time(run.end).max(start)),
        ready: model.scale.value_of(ready),
        line: Some(run.line),
        why,
        cause: cause.map(|cause| cause as u32),
        fault: checker.violation(index).map(|violation| violation.message),
        group: model.group_of[run.task].first().copied(),
        ..Bar::default()
    }
}

/// Cuts each cycle of causes, which negative lags and invalid schedules can form. O(bars).
pub fn cut_cycles(bars: &mut [Bar]) {
    let mut reached_from = vec![None; bars.len()];
    for first in 0..bars.len() {
        let mut bar = first;
        while reached_from[bar].is_none() {
            reached_from[bar] = Some(first);
            match bars[bar].cause.map(|cause| cause as usize) {
                Some(cause) if reached_from[cause] == Some(first) => bars[bar].cause = None,
                cause => bar = cause.unwrap_or(bar),
            }
        }
    }
}
