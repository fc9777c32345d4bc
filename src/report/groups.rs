//! Sums the work up by group, and finds which group is the best to speed up.

use super::findings::Finding;
use super::percent::percent;
use super::study::Study;
use crate::graph::sorted_by;
use crate::model::{Model, WhatIf};
use crate::text::counted;
use crate::text::diagnostic::brief;

#[derive(Clone, Copy)]
pub struct Total {
    pub group: u32,
    pub tasks: usize,
    /// In ticks.
    pub work: i64,
}

/// By falling work.
pub fn totals(model: &Model) -> Vec<Total> {
    let mut totals: Vec<Total> =
        (0..model.groups.len() as u32).map(|group| Total { group, tasks: 0, work: 0 }).collect();
    for (task, duration) in model.durations.entries() {
        for total in model.group_of[task].iter().map(|&group| group as usize) {
            totals[total].tasks += 1;
            totals[total].work += duration;
        }
    }
    sorted_by(&totals, &|total| -total.work)
}

/// It tries the groups with the most work, and those with the most on a critical path.
/// There is no finding where groups say no more than tasks do.
pub fn finding(study: &mut Study<'_>, totals: &[Total]) -> Option<Finding> {
    let model = study.model;
    let largest =
        totals.first().filter(|_| totals.len() > 1 && totals.iter().any(|total| total.tasks > 1))?;
    let mut critical_work = vec![0; totals.len()];
    for task in model.tasks.ids().filter(|&task| study.paths.is_critical(task)) {
        model.group_of[task].iter().for_each(|&group| critical_work[group as usize] += model.durations[task]);
    }
    let most_critical = sorted_by(totals, &|total| -critical_work[total.group as usize]);
    let mut tried =
        super::candidates::interleave(&[totals, &most_critical], Study::trials(model), &|total| total.group);
    tried.retain(|total| study.has_room((total.work + 1) / 2));
    let share = |total: &Total| percent(total.work.into(), model.total_work().into());
    let name = |total: &Total| &model.groups[total.group as usize];
    let mut change = |total: &Total| {
        let detail = format!("{}, {} of the work", counted(total.tasks, "task"), share(total));
        study.try_what_if(
            WhatIf::FasterGroup { group: name(total).clone() },
            brief(name(total)).into(),
            detail,
        )
    };
    let changes = tried.iter().map(&mut change).collect();
    let changes = study.best(changes);
    let most_work =
        format!("The largest group is {}, with {} of the work.", brief(name(largest)), share(largest));
    let text = match changes.first() {
        Some(best) if best.label == brief(name(largest)) => {
            format!("{most_work} At twice the speed it would save {}.", best.saving)
        }
        Some(best) => {
            format!("{most_work} At twice the speed, {} would save the most: {}.", best.label, best.saving)
        }
        None => format!("{most_work} No single group saved {} at twice the speed.", study.anything()),
    };
    Some(Finding::new("groups", "A group at twice the speed", text, changes))
}
