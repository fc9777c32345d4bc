//! A project's what-ifs in its manager's words, and what the setbacks among them would cost.

use serde::Serialize;

use super::findings::{Adjustment, Change, Finding};
use super::lateness::listed;
use super::loads::{Load, Place};
use super::machines::one_more;
use super::study::{Saving, Study};
use crate::graph::{TaskId, sorted_by};
use crate::model::date_time::{DAY, Period, day_of, spoken_day};
use crate::model::time::Nanos;
use crate::model::{Link, Model, Resource, WhatIf};
use crate::text::counted;
use crate::text::diagnostic::brief;
use crate::timing::right_shift;

/// The finding tries so many late tasks, and as many people away.
const TRIALS: usize = 2;

/// A what-if that the page can apply.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Offer {
    pub label: String,
    pub adjustment: Adjustment,
}

fn late(model: &Model, task: TaskId) -> Option<Offer> {
    let name = model.week_of(task).map(|_| model.tasks[task].shown_name())?;
    let adjustment = Adjustment::WhatIf(WhatIf::LateTask { task: name.into() });
    Some(Offer { label: format!("{} a week late", brief(name)), adjustment })
}

/// For seven days, from that on which work starts at a time.
fn away(model: &Model, person: &Resource, time: Nanos) -> Option<Offer> {
    let start = day_of(model.dates()?.start_date(time)) * DAY;
    let what_if =
        WhatIf::Away { who: person.name.clone(), when: Period { start, end: start + 7 * DAY }.text() };
    let label = format!("{} away for a week from {}", brief(&person.name), spoken_day(start));
    Some(Offer { label, adjustment: Adjustment::WhatIf(what_if) })
}

/// The what-ifs about a task that starts at a time, and about those who do it.
#[cfg(any(test, target_arch = "wasm32"))]
pub fn offers(model: &Model, task: TaskId, start: Nanos) -> Vec<Offer> {
    let mut offers = Vec::from_iter(late(model, task));
    for demand in model.demands[task].iter().filter(|own| own.amount > 0) {
        let person = &model.resources[demand.resource];
        let (adjustment, label) = one_more(person);
        offers.push(Offer { label, adjustment });
        offers.extend(away(model, person, start));
    }
    offers
}

/// It tries the longest of the tasks with the least float, and those who hold the plan up most in the week in which
/// they start such a task.
pub fn finding(study: &mut Study<'_>, loads: &[Load<'_>], turns: &[Link]) -> Option<Finding> {
    let (model, given) = (study.model, study.given);
    let mut tasks = sorted_by(model.dag.order(), &|task| -model.durations[task]);
    tasks.retain(|&task| model.durations[task] > 0);
    if let Some(floats) = model.floats_in(given, turns) {
        tasks = sorted_by(&tasks, &|task| floats.total(task));
    }
    let mut offers: Vec<Offer> = tasks.iter().take(TRIALS).filter_map(|&task| late(model, task)).collect();
    for load in loads.iter().take(TRIALS) {
        let is_theirs = |task: &&TaskId| {
            model.demands[**task].iter().any(|own| Place::Resource(own.resource) == load.place)
        };
        let start = tasks.iter().find(is_theirs).map(|&task| model.scale.nanos(given.starts[task]));
        offers.extend(start.and_then(|start| away(model, load.of, start)));
    }
    // A setback counts from the plan as it stands, and not from a better one.
    let (control, mut changes) = (std::mem::replace(&mut study.control, study.found), Vec::<Change>::new());
    for Offer { label, adjustment } in offers {
        let Some((changed, machines)) = study.adjusted(&adjustment) else { continue };
        let (shifted, overdue) = right_shift(&changed, machines, given);
        let (mut missed, mut is_worse) = (Vec::new(), false);
        for job in &model.side.jobs {
            let [before, after] = [given, &shifted].map(|own| job.tardiness(job.end(own)));
            missed.extend((before == 0 && after > 0).then(|| brief(&job.name).into()));
            is_worse |= after > before;
        }
        let makespan = model.scale.nanos(shifted.makespan);
        let mut detail = study.finishing(makespan);
        if !missed.is_empty() {
            detail += &format!("; misses the deadline of {}", listed(missed));
        } else if is_worse {
            detail += "; misses deadlines by more";
        }
        if overdue > 0 {
            detail += &format!("; breaks {}", counted(overdue, "constraint date"));
        }
        let time = (study.found.makespan - makespan).min(0);
        let saving = Saving { time, value: makespan, makespan, is_estimate: false };
        changes.push(study.change(adjustment, label, detail, saving));
    }
    study.control = control;
    let ranked = sorted_by(&Vec::from_iter(&changes), &|own| -(own.saves.abs().to_bits() as i64));
    let text = match ranked.first()? {
        worst if worst.saves < 0.0 => {
            format!(
                "Of the setbacks that were tried, {} would cost the most: {}, if the plan keeps its order.",
                worst.label, worst.saving
            )
        }
        _ => "No setback that was tried delays the finish.".into(),
    };
    Some(Finding::new("setbacks", "If something goes wrong", text, ranked.into_iter().cloned().collect()))
}
