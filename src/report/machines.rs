//! Finds what more machines, or more of a resource, would save.

use super::findings::{Adjustment, Change, Finding};
use super::loads::{Load, Place};
use super::study::{Outcome, Study};
use crate::model::time::nanos_of;
use crate::model::{BuildTool, MAX_AMOUNT, Model, Resource, WhatIf};
use crate::text::counted;
use crate::text::diagnostic::brief;
use crate::view::{Curve, CurvePoint};

/// Ninja fixes the depth of its pool `console`, so the only change is to take commands out of it.
const NO_CONSOLE: &str = "No console pool";

/// It lists the next count of the sweep, about twice the machines, and the fewest that are enough.
pub fn of_identical(study: &Study<'_>, curve: &Curve) -> Finding {
    let machines = study.machines;
    let nanos = |value: f64| study.model.scale.snap(nanos_of(value));
    let saves = |point: &CurvePoint| {
        study.saving_of(Outcome {
            value: nanos(point.value),
            bound: nanos(point.bound),
            makespan: nanos(point.makespan),
        })
    };
    let most = curve
        .points
        .last()
        .map(|last| saves(&CurvePoint { value: curve.floor, output: None, ..*last }))
        .unwrap_or_default();
    let enough = counted(curve.enough, "machine");
    let text = if study.machine_count().is_none() {
        format!("Machines are unlimited here. With {enough} it would come within 5% of that.")
    } else if most.time == 0 && curve.enough >= machines {
        format!("No number of machines saved {}.", study.anything())
    } else if most.time == 0 {
        format!(
            "No number of machines saved {}, and {enough} would come within 5% of this.",
            study.anything()
        )
    } else if curve.enough <= machines {
        format!(
            "More machines would save up to {}: {enough} would come within 5% of that.",
            study.in_words(most)
        )
    } else {
        format!(
            "More machines would save up to {}. They stop helping at about {}, which come within 5% of the {} on any number.",
            study.in_words(most),
            curve.enough,
            study.amount(nanos(curve.floor))
        )
    };
    let first_from = |least: u32| {
        let is_wanted = |point: &&CurvePoint| point.machines >= least && point.machines > machines;
        curve.points.iter().filter(is_wanted).find(|point| most.time > 0 && saves(point).time > 0)
    };
    let wanted = [0, machines.saturating_mul(2).min(curve.enough), curve.enough];
    let mut points: Vec<&CurvePoint> = wanted.into_iter().filter_map(first_from).collect();
    points.dedup_by_key(|point| point.machines);
    let change = |point: &CurvePoint| {
        let verb = if study.model.objective.is_makespan() { "takes" } else { "leaves" };
        let detail = format!("{verb} {}", study.amount(nanos(point.value)));
        study.change(
            Adjustment::Machines(point.machines),
            counted(point.machines, "machine"),
            detail,
            saves(point),
        )
    };
    Finding::new("machines", "More machines", text, points.into_iter().map(change).collect())
}

/// A quarter more, or as much more as the smallest demand needs to fit once more, in whole units.
fn next_size(model: &Model, Load { of, place, .. }: Load<'_>) -> i64 {
    let demands = model.demands.all().iter().chain(model.side.mode_demands.all());
    let demands = demands.filter(|demand| Place::Resource(demand.resource) == place && demand.amount > 0);
    let smallest = demands.map(|demand| demand.amount).min().unwrap_or(1).max(1);
    let size = (of.capacity + of.capacity / 4).max((of.capacity / smallest + 1) * smallest);
    ((size + of.parts - 1) / of.parts * of.parts).min(MAX_AMOUNT)
}

/// The change that gives a project another person like this one, and its label.
pub fn one_more(of: &Resource) -> (Adjustment, String) {
    let name = brief(&of.name);
    let label = if of.capacity < of.parts { format!("{name} full-time") } else { format!("one more {name}") };
    (Adjustment::Capacity(of.name.clone(), (of.capacity / of.parts + 1) as u32), label)
}

/// The change that gives a little more of a machine or resource, and its label.
pub fn enlarged(model: &Model, load @ Load { of, place, .. }: Load<'_>) -> (Adjustment, String) {
    let kind = if of.name.parse::<u32>().is_ok() { "machine " } else { "" };
    let has_sequence = !model.side.setups.is_empty() || !model.side.lots.is_empty();
    if model.is_project() {
        one_more(of)
    } else if matches!(place, Place::Machine(_)) && has_sequence && of.capacity == 1 {
        let what_if = WhatIf::AnotherMachine { machine: of.name.clone() };
        (Adjustment::WhatIf(what_if), format!("another {kind}{}", brief(of.kind())))
    } else if of.name == "console" && model.build.as_ref().is_some_and(|build| build.tool == BuildTool::Ninja)
    {
        (Adjustment::Capacity(of.name.clone(), model.tasks.len() as u32), NO_CONSOLE.into())
    } else {
        let size = next_size(model, load) / of.parts;
        (Adjustment::Capacity(of.name.clone(), size as u32), format!("{size} of {kind}{}", brief(&of.name)))
    }
}

/// It tries a little more of each of the named machines and resources.
pub fn of_capacities(study: &mut Study<'_>, loads: &[Load<'_>]) -> Option<Finding> {
    let model = study.model;
    let mut tried: Vec<Change> = Vec::new();
    for &load @ Load { of, .. } in loads.iter().take(Study::trials(model)) {
        let (adjustment, label) = enlarged(model, load);
        let like = model.machines.iter().filter(|own| own.kind() == of.kind()).count() as i64;
        let count = (of.capacity / of.parts).max(like);
        let detail = format!("{count} now, {} used", load.share(study));
        if tried.iter().all(|other| other.label != label) {
            tried.push(study.try_change(adjustment, label, detail));
        }
    }
    if model.is_project() {
        tried
            .iter_mut()
            .for_each(|own| own.detail = study.finishing(model.scale.snap(nanos_of(own.makespan))));
    }
    let changes = study.best(Some(tried).filter(|tried| !tried.is_empty())?);
    let text = match changes.first() {
        Some(best) if best.label == NO_CONSOLE => format!(
            "Ninja's console pool always runs one command at a time. Dropping pool = console from its commands, or \
            USES_TERMINAL in CMake, would save the most: {}.",
            best.saving
        ),
        Some(best) => format!("Having {} would save the most: {}.", best.label, best.saving),
        None if model.is_project() => {
            format!("One more of any single role did not save {}.", study.anything())
        }
        None => format!("No single machine or resource saved {} with a little more of it.", study.anything()),
    };
    let heading = if model.is_project() { "One more person" } else { "More of a machine or resource" };
    Some(Finding::new("capacities", heading, text, changes))
}
