//! The schedule of a textbook rule as an output, and as a chart whose bars give the rule's reasons.

use std::sync::Arc;

use super::check::check;
use super::lanes::with_lanes;
use super::listing::Listing;
use super::schedule_csv::write;
use super::view;
use crate::graph::IdVec;
use crate::model::Model;
use crate::options::Rule;
use crate::problems::RuleSchedule;
use crate::timing::rules::{self, Choices, title};

/// `None` if the model is too large for the rule.
pub fn schedule(model: &Model, machines: u32, rule: Rule, explains: bool) -> Option<RuleSchedule> {
    let Choices { schedule, score, order: tasks, reasons } =
        rules::schedule(model, machines, rule, explains)?;
    let schedule = with_lanes(model, machines, schedule);
    let listing = || Listing::of(model, &schedule);
    let mut timeline = explains.then(|| view::timeline(model, machines, &listing()));
    let mut order = Vec::new();
    if let Some(timeline) = &mut timeline {
        let mut bar_of = IdVec::filled(0, model.tasks.len());
        (0..).zip(&timeline.bars).for_each(|(index, bar)| bar_of[bar.task] = index);
        for (task, why) in tasks.into_iter().zip(reasons) {
            timeline.bars[bar_of[task] as usize].why = why;
            order.push(bar_of[task]);
        }
    }
    let violation = score.is_none().then(|| check(model, machines, &listing()).violation).flatten();
    Some(RuleSchedule {
        title: title(rule),
        output: write(model, &schedule),
        makespan: model.scale.value(schedule.makespan),
        objective: score.map(|score| model.shown_value(score.value)),
        fault: violation.map(|violation| violation.message),
        timeline,
        order,
        schedule: Some(Arc::new(schedule)),
    })
}
