//! Finds which dependency is the best to cut. In a build those are between its parts, such as targets or crates.

use rustc_hash::{FxHashMap, FxHashSet};

use super::candidates::Detours;
use super::findings::{Change, Finding};
use super::study::Study;
use crate::graph::{TaskId, sorted_by};
use crate::model::{Parts, WhatIf};
use crate::text::diagnostic::brief;

const TOPIC: &str = "dependencies";
const HEADING: &str = "A dependency less";
/// For each pair of parts that is tried, this many may be looked at.
const EXAMINED_PER_TRIAL: usize = 8;

pub fn finding(study: &mut Study<'_>) -> Option<Finding> {
    let model = study.model;
    let trials = Some(Study::trials(model)).filter(|_| model.dependency_count() > 0)?;
    if model.build.as_ref().is_some_and(|build| build.is_partial) {
        let text = "What a cut would save cannot be told without the whole graph.".into();
        return Some(Finding::new(TOPIC, HEADING, text, Vec::new()));
    }
    let none = format!("No single dependency saved {} when it was cut.", study.anything());
    if !study.has_room(0) {
        return Some(Finding::new(TOPIC, HEADING, none, Vec::new()));
    }
    let on_path = sorted_by(&Detours::new(model, &study.paths).gains_without_links(), &|(_, gain)| -gain);
    let mut edges: Vec<(TaskId, TaskId)> = on_path.iter().map(|&(edge, _)| edge).collect();
    if model.dependency_count() <= trials {
        let others: Vec<_> = model.dag.edges().filter(|edge| !edges.contains(edge)).collect();
        edges.extend(others);
    }
    let tried: Vec<(&str, &str)> = match &model.build {
        Some(build) => {
            Some(between_parts(study, &Parts::new(model, build), &edges)).filter(|pairs| !pairs.is_empty())?
        }
        None => {
            let name = |task: TaskId| model.tasks[task].shown_name();
            edges.iter().take(trials).map(|&(from, to)| (name(from), name(to))).collect()
        }
    };
    let change = |(from, to): (&str, &str)| {
        let label = format!("{} → {}", brief(from), brief(to));
        let (from, to) = (from.into(), to.into());
        let cut =
            if model.build.is_some() { WhatIf::CutParts { from, to } } else { WhatIf::Cut { from, to } };
        study.try_what_if(cut, label, String::new())
    };
    let changes: Vec<Change> = tried.into_iter().map(change).collect();
    let changes = study.best(changes);
    let text = match changes.first() {
        Some(best) => format!(
            "The best dependency to cut is {}: without it the plan would save {}.",
            best.label, best.saving
        ),
        None => none,
    };
    Some(Finding::new(TOPIC, HEADING, text, changes))
}

/// The declared dependencies behind the `edges`. One is left out if the later part would still need the earlier
/// through a third.
fn between_parts<'a>(
    study: &Study<'a>,
    parts: &Parts<'a>,
    edges: &[(TaskId, TaskId)],
) -> Vec<(&'a str, &'a str)> {
    let declared: FxHashSet<_> = study.model.dag.edges().filter_map(|edge| parts.declared_by(edge)).collect();
    let mut users: FxHashMap<&str, Vec<&str>> = FxHashMap::default();
    declared.iter().for_each(|&(from, to)| users.entry(from).or_default().push(to));
    let is_direct_only = |&(from, to): &(&str, &str)| {
        let (mut open, mut seen) = (vec![from], FxHashSet::from_iter([from]));
        while let Some(part) = open.pop() {
            let next = users.get(part).into_iter().flatten().filter(|&&user| (part, user) != (from, to));
            open.extend(next.filter(|&&user| seen.insert(user)));
        }
        !seen.contains(to)
    };
    let (trials, mut seen) = (Study::trials(study.model), FxHashSet::default());
    let pairs = edges.iter().filter_map(|&edge| parts.joined_by(edge));
    let pairs = pairs.filter(|pair| declared.contains(pair) && seen.insert(*pair));
    pairs.take(EXAMINED_PER_TRIAL * trials).filter(is_direct_only).take(trials).collect()
}
