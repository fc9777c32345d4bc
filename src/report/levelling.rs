//! Says what levelling moved and why, against the plan in which nobody has to wait for anybody.

use super::findings::{Finding, Remark};
use super::study::Study;
use crate::graph::{Grouped, TaskId, sorted_by};
use crate::model::{Link, Schedule};
use crate::text::counted;
use crate::text::diagnostic::brief;
use crate::timing::Builder;

/// The tasks that the finding lists at most.
const LISTED: usize = 5;

/// It lists the tasks that themselves wait longest. Those that only follow them are counted.
pub fn finding(study: &Study<'_>, unlevelled: &Schedule, turns: &[Link]) -> Option<Finding> {
    let (model, given, scale) = (study.model, study.given, study.model.scale);
    (!turns.is_empty()).then_some(())?;
    let finding = |text| Finding::new("levelling", "What levelling moved", text, Vec::new());
    let is_moved = |&task: &TaskId| {
        !model.is_junction(task) && !model.is_put_off(task) && given.starts[task] > unlevelled.starts[task]
    };
    let moved: Vec<TaskId> = model.tasks.ids().filter(is_moved).collect();
    if moved.is_empty() {
        return Some(finding("Nobody is overbooked, so levelling moved nothing.".into()));
    }
    let constraints = model.own_constraints();
    let mut builder = Builder::new(&constraints);
    builder.schedule = given.clone();
    let wait = |task: TaskId| {
        let mode = given.modes[task];
        given.starts[task] - constraints.start_from(task, mode, builder.ready(&constraints, task, mode))
    };
    let turns = Grouped::new(model.tasks.len(), turns.iter().map(|&link| (link.to, link)));
    let mut waiting = sorted_by(&moved, &|task| -wait(task));
    waiting.retain(|&task| wait(task) > 0);
    let row = |&task: &TaskId| {
        let before = turns[task].iter().map(|link| link.from).max_by_key(|&other| given.ends[other])?;
        let held =
            |task: TaskId| model.demands_in(task, given.modes[task].variant).filter(|own| own.amount > 0);
        let shared = held(task).find(|own| held(before).any(|other| other.resource == own.resource));
        let who = shared.map_or("a machine", |own| &model.resources[own.resource].name);
        let why = format!("waits for {} to finish {}", brief(who), brief(model.tasks[before].shown_name()));
        let later =
            model.format_between(scale.nanos(unlevelled.starts[task]), scale.nanos(given.starts[task]));
        Some(Remark::new(model.tasks[task].shown_name(), why, later + " later"))
    };
    let (free, levelled) = (scale.nanos(unlevelled.makespan), scale.nanos(given.makespan));
    let effect = match free < levelled {
        true => format!(
            "adds {}: with everybody always free, the plan would {} {}",
            model.format_between(free, levelled),
            if model.dates().is_some() { "finish on" } else { "take" },
            model.format_moment(free)
        ),
        false => "leaves the finish where it was".into(),
    };
    let mut text = format!("Levelling moves {} and {effect}.", counted(moved.len(), "task"));
    if (1..moved.len()).contains(&waiting.len()) {
        let verb = if waiting.len() == 1 { "waits" } else { "wait" };
        text +=
            &format!(" Of the moved tasks, {} {verb} for somebody, and the rest only follow.", waiting.len());
    }
    Some(Finding { rows: waiting.iter().filter_map(row).take(LISTED).collect(), ..finding(text) })
}
