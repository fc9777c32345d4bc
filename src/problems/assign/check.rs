//! The checker: finds the first line of an output that breaks a constraint, or else its makespan.

use super::output::read;
use super::replay::{Replay, Run, Wait, replay};
use crate::engine::annealing::Shop;
use crate::graph::TaskId;
use crate::problems::{CaseVerdict, Violation};
use crate::text::{MAX_VALUE, counted};

/// A message lists up to this many of the machines that may run a task.
const MACHINES_NAMED: usize = 10;

pub fn check(shop: &Shop, output: &str) -> CaseVerdict {
    let parsed = read(shop, output);
    let replay = replay(shop, &parsed);
    let violation = parsed.unreadable.or_else(|| missing(&replay)).or_else(|| {
        let violations =
            replay.runs.entries().filter_map(|(task, run)| violation_of(shop, &replay, task, run.as_ref()?));
        violations.min_by_key(|violation| violation.line)
    });
    let verdict = violation.map_or_else(|| CaseVerdict::accept(replay.makespan as f64), CaseVerdict::reject);
    CaseVerdict { lines: parsed.lines, ..verdict }
}

fn missing(replay: &Replay) -> Option<Violation> {
    let mut absent = replay.runs.ids().filter(|&task| replay.runs[task].is_none());
    let first = absent.next()?.0 + 1;
    let message = match absent.count() {
        0 => format!("task {first} is not scheduled"),
        more => format!("task {first} and {} are not scheduled", counted(more, "other task")),
    };
    Some(Violation::new("missing-task", None, message).involving([first]))
}

/// The constraint that one task's line breaks, if any.
pub fn violation_of(shop: &Shop, replay: &Replay, task: TaskId, run: &Run) -> Option<Violation> {
    let (name, start, machine) = (task.0 + 1, run.start, run.machine.0 + 1);
    let unmet =
        |wait: Option<Wait>| wait.filter(|wait| wait.until > start).map(|wait| (wait.task.0 + 1, wait));
    let allowed = &shop.tasks[task].machines;
    let (constraint, other, message) = if allowed.binary_search(&run.machine).is_err() {
        let named: Vec<String> =
            allowed.iter().take(MACHINES_NAMED).map(|id| (id.0 + 1).to_string()).collect();
        let more = if allowed.len() > MACHINES_NAMED { ", …" } else { "" };
        (
            "affinity",
            None,
            format!("task {name} is on machine {machine}, but may only run on {}{more}", named.join(", ")),
        )
    } else if let Some((other, Wait { until, for_data, .. })) = unmet(run.dependency) {
        let (constraint, event) = match for_data {
            true => ("data-dependency", "whose data it reads, has written that"),
            false => ("task-dependency", "which it follows, has executed"),
        };
        (
            constraint,
            Some(other),
            format!("task {name} starts at {start}, before task {other}, {event} at {until}"),
        )
    } else if let Some((other, Wait { until, .. })) = unmet(run.occupant) {
        let message = format!(
            "task {name} starts at {start} on machine {machine}, which task {other} holds until {until}"
        );
        ("overlap", Some(other), message)
    } else if run.overfills {
        let (disk, used, capacity) = (run.disk.0 + 1, replay.used[run.disk], shop.disks[run.disk].capacity);
        let message = format!(
            "the data of task {name} overfills disk {disk}, which gets {used} in all and holds {capacity}"
        );
        ("capacity", None, message)
    } else if run.end > MAX_VALUE {
        ("limit", None, format!("task {name} ends after the limit of {MAX_VALUE} (2^53 - 1)"))
    } else {
        return None;
    };
    Some(Violation::new(constraint, run.line, message).involving([name].into_iter().chain(other)))
}
