//! Compares two recorded runs: the time gained or lost, where, and what joined or left the critical path.

use rustc_hash::{FxHashMap, FxHashSet};
use serde::Serialize;

use super::percent::percent;
use crate::graph::{IdVec, TaskId, sorted_by};
use crate::model::time::{Nanos, ONE};
use crate::model::{Model, RecordedRun, Shortfall};
use crate::text::counted;
use crate::text::diagnostic::brief;

/// The groups, the tasks and the names in a sentence that are listed at most.
const LISTED: usize = 8;
/// A difference is listed from this part of the longer run on.
const LEAST_DIVISOR: Nanos = 200;
/// The stretches of time that `busy` has.
const STRETCHES: usize = 60;

/// How a run differs from an earlier one. Times are in the schedule's unit.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct RunComparison {
    /// How long the earlier run took.
    pub before: f64,
    /// How long this one took.
    pub after: f64,
    /// Whether the two did the same work. If not, `text` says why, and no difference is listed.
    pub comparable: bool,
    /// A few plain sentences on the lengths and the critical paths.
    pub text: String,
    /// The groups whose work changed most, by falling difference.
    pub groups: Vec<Difference>,
    /// The same for tasks.
    pub tasks: Vec<Difference>,
    /// The tasks that are on the critical path only now.
    pub joined: Vec<String>,
    /// The tasks that were on it only before.
    pub left: Vec<String>,
    /// For the earlier run and for this one: how many tasks ran on average, in equal stretches of the longer's length.
    /// A list is empty if its run has no starts.
    pub busy: Vec<Vec<f64>>,
}

/// The time of a task, or the work of a group, in two runs.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Difference {
    /// As the input calls it.
    pub name: String,
    /// It is absent if it did not run then.
    pub before: Option<f64>,
    /// It is absent if it did not run now.
    pub after: Option<f64>,
    /// Both in words, such as "3 s → 2 s".
    pub detail: String,
    /// The difference in words, such as "1 s less".
    pub change: String,
}

/// A run's tasks and groups by name, each with its time.
struct Run<'a> {
    model: &'a Model,
    recorded: &'a RecordedRun,
    tasks: Vec<(&'a str, Nanos)>,
    groups: Vec<(&'a str, Nanos)>,
    critical: Vec<&'a str>,
    path: Nanos,
}

impl<'a> Run<'a> {
    fn of(model: &'a Model) -> Option<Self> {
        let recorded = model.recorded.as_deref()?;
        let mut has_run = IdVec::filled(recorded.starts.is_empty(), model.tasks.len());
        recorded.starts.iter().for_each(|&(task, _)| has_run[task] = true);
        let ran = || model.dag.order().iter().copied().filter(|&task| has_run[task]);
        let name = |task: TaskId| model.tasks[task].shown_name();
        let time = |task: TaskId| model.scale.nanos(model.durations[task]);
        let only = model.with_only(&|task| has_run[task]);
        let paths = only.paths();
        let groups =
            ran().flat_map(|task| model.group_of[task].iter().map(move |&group| (task, group as usize)));
        Some(Self {
            model,
            recorded,
            tasks: ran().map(|task| (name(task), time(task))).collect(),
            groups: groups.map(|(task, group)| (&*model.groups[group], time(task))).collect(),
            critical: ran().filter(|&task| paths.is_critical(task) && time(task) > 0).map(name).collect(),
            path: model.scale.nanos(paths.length),
        })
    }

    fn critical_only(&self, other: &Self) -> Vec<String> {
        let shared: FxHashSet<&str> = other.critical.iter().copied().collect();
        self.critical.iter().filter(|name| !shared.contains(*name)).map(|&name| name.into()).collect()
    }

    /// How many of its tasks the other ran too.
    fn shared_with(&self, other: &Self) -> usize {
        let names: FxHashSet<&str> = other.tasks.iter().map(|&(name, _)| name).collect();
        self.tasks.iter().filter(|(name, _)| names.contains(name)).count()
    }

    fn busy(&self, length: Nanos) -> Vec<f64> {
        let mut busy = vec![0.0; if self.recorded.starts.is_empty() { 0 } else { STRETCHES }];
        let place = |time: Nanos| time as f64 * STRETCHES as f64 / length.max(1) as f64;
        for &(task, start) in &self.recorded.starts {
            let (start, end) =
                (place(start), place(start + self.model.scale.nanos(self.model.durations[task])));
            for (index, own) in busy.iter_mut().enumerate().take(end.ceil() as usize).skip(start as usize) {
                *own += end.min(index as f64 + 1.0) - start.max(index as f64);
            }
        }
        busy.into_iter().map(|own| (own * 100.0).round() / 100.0).collect()
    }
}

/// `None` unless both record a run. Their times are in one unit.
pub fn compare(earlier: &Model, model: &Model) -> Option<RunComparison> {
    let (before, after) = (Run::of(earlier)?, Run::of(model)?);
    let longer = before.recorded.makespan.max(after.recorded.makespan);
    let shortfalls = [("This run", model), ("The earlier run", earlier)]
        .map(|(which, model)| {
            model.shortfall().map(|own| format!("{which} {}. ", own.in_words())).unwrap_or_default()
        })
        .concat();
    let mut comparison = RunComparison {
        before: value(before.recorded.makespan),
        after: value(after.recorded.makespan),
        comparable: false,
        text: shortfalls,
        groups: Vec::new(),
        tasks: Vec::new(),
        joined: Vec::new(),
        left: Vec::new(),
        busy: vec![before.busy(longer), after.busy(longer)],
    };
    if let Some(reason) = obstacle(&before, &after) {
        comparison.text += &reason;
        return Some(comparison);
    }
    let (joined, left) = (after.critical_only(&before), before.critical_only(&after));
    Some(RunComparison {
        comparable: true,
        text: [comparison.text, lengths(&before, &after), moves(&joined, "joined"), moves(&left, "left")]
            .concat(),
        groups: differences(model, [&before.groups, &after.groups], longer / LEAST_DIVISOR),
        tasks: differences(model, [&before.tasks, &after.tasks], longer / LEAST_DIVISOR),
        joined,
        left,
        ..comparison
    })
}

/// Why the lengths of two runs say nothing of a gain or a loss. Two builds of the same few targets do.
fn obstacle(before: &Run<'_>, after: &Run<'_>) -> Option<String> {
    let shared = after.shared_with(before);
    let falls_short = |run: &Run<'_>, other: &Run<'_>| match run.model.shortfall() {
        Some(Shortfall::Failed) => true,
        Some(Shortfall::Unfinished) => shared < other.tasks.len(),
        None => false,
    };
    let reason = if falls_short(before, after) || falls_short(after, before) {
        "So the two runs cannot be compared".into()
    } else if 2 * shared < before.tasks.len().max(after.tasks.len()) {
        let shared = if shared == 0 { "no task".into() } else { format!("only {}", counted(shared, "task")) };
        format!("The two runs share {shared}, so they cannot be compared")
    } else {
        return None;
    };
    let did = |run: &Run<'_>| {
        format!("{} in {}", counted(run.tasks.len(), "task"), after.model.format_time(run.recorded.makespan))
    };
    Some(format!("{reason}. This one ran {}, and the earlier one {}.", did(after), did(before)))
}

fn value(time: Nanos) -> f64 {
    time as f64 / ONE as f64
}

fn more_or_less(model: &Model, difference: Nanos) -> String {
    format!("{} {}", model.format_time(difference.abs()), if difference < 0 { "less" } else { "more" })
}

fn lengths(before: &Run<'_>, after: &Run<'_>) -> String {
    let time = |time: Nanos| after.model.format_time(time);
    let (then, now) = (before.recorded.makespan, after.recorded.makespan);
    let mut text = match now - then {
        0 => format!("This run took {}, as the earlier one did.", time(now)),
        difference => format!(
            "This run took {} and the earlier one {}: {} ({}).",
            time(now),
            time(then),
            more_or_less(after.model, difference),
            percent(difference.abs(), then)
        ),
    };
    if let Some((then, now)) = before.recorded.machines.zip(after.recorded.machines).filter(|(a, b)| a != b) {
        text += &format!(" It had {} in place of {then}.", counted(now, "machine"));
    }
    if before.tasks.len() != after.tasks.len() {
        text +=
            &format!(" It ran {} in place of {}.", counted(after.tasks.len(), "task"), before.tasks.len());
    }
    let work = |run: &Run<'_>| time(run.tasks.iter().map(|&(_, time)| time).sum());
    text + &format!(
        " The work went from {} to {}, and the critical path from {} to {}.",
        work(before),
        work(after),
        time(before.path),
        time(after.path)
    )
}

fn moves(names: &[String], verb: &str) -> String {
    let mut listed: Vec<String> = names.iter().take(LISTED).map(|name| brief(name).into()).collect();
    listed.extend((names.len() > LISTED).then(|| format!("and {} more", names.len() - LISTED)));
    if names.is_empty() { String::new() } else { format!(" What {verb} that path: {}.", listed.join(", ")) }
}

/// Sums the times up by name, and lists the largest differences above `least`.
fn differences(model: &Model, runs: [&[(&str, Nanos)]; 2], least: Nanos) -> Vec<Difference> {
    let (mut sums, mut places) =
        (Vec::<(&str, [Option<Nanos>; 2])>::new(), FxHashMap::<&str, usize>::default());
    for (side, times) in runs.into_iter().enumerate() {
        for &(name, time) in times {
            let place = *places.entry(name).or_insert(sums.len());
            sums.extend((place == sums.len()).then_some((name, [None; 2])));
            *sums[place].1[side].get_or_insert(0) += time;
        }
    }
    let change = |[before, after]: [Option<Nanos>; 2]| after.unwrap_or(0) - before.unwrap_or(0);
    sums.retain(|&(_, times)| change(times).abs() > least);
    let words = |time: Option<Nanos>| time.map_or("not run".into(), |time| model.format_time(time));
    let difference = |(name, times @ [before, after]): (&str, [Option<Nanos>; 2])| Difference {
        name: name.into(),
        before: before.map(value),
        after: after.map(value),
        detail: format!("{} → {}", words(before), words(after)),
        change: more_or_less(model, change(times)),
    };
    let largest = sorted_by(&sums, &|(_, times)| -model.scale.ticks(change(times).abs()));
    largest.into_iter().take(LISTED).map(difference).collect()
}
