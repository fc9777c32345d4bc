//! The scheduling rules of the textbooks, with the reason for each choice. docs/teaching.md defines them.

mod catalogue;
mod dispatch;
mod flow_shop;
mod heft;
mod moore_hodgson;
mod priorities;
mod queues;
mod setting;

use self::catalogue::mention;
pub use self::catalogue::{applicable, title, unmet_need};
use self::flow_shop::FlowShop;
pub use self::setting::Choices;
use self::setting::Setting;
use super::blocks::Blocks;
use super::constraints::machine_capacities;
use crate::model::{Model, Schedule, Score};
use crate::options::Rule;

/// HEFT looks for a gap on each of this many identical machines. More are taken as one pool.
const MAX_SINGLE_MACHINES: usize = 64;
/// The steps that one rule may take. Each is about a link or a machine that is looked at.
const MAX_WORK: u64 = 100_000_000;
/// The same where a search waits for the rules.
const MAX_QUICK_WORK: u64 = 12_000_000;

/// The rule must apply. `None` if the model is too large for it.
pub fn schedule(model: &Model, machines: u32, rule: Rule, explains: bool) -> Option<Choices> {
    follow(&Setting::new(model, &capacities(model, machines, rule), explains, MAX_WORK), rule)
}

/// The schedule of a rule that applies, if it is valid and quick to make.
pub fn quick_schedule(model: &Model, machines: u32, rule: Rule) -> Option<(Score, Schedule)> {
    let setting = Setting::new(model, &capacities(model, machines, rule), false, MAX_QUICK_WORK);
    follow(&setting, rule).and_then(|choices| Some((choices.score?, choices.schedule)))
}

fn capacities(model: &Model, machines: u32, rule: Rule) -> Vec<i64> {
    let count = model.tasks.len().min(machines as usize);
    let are_single = rule == Rule::Heft && model.machines.is_empty() && count <= MAX_SINGLE_MACHINES;
    if are_single { vec![1; count] } else { machine_capacities(model, machines) }
}

/// A rule does not look ahead, so it may break a longest wait, the one order of jobs or a budget. The serial scheme
/// then places the tasks again, in the rule's order.
fn follow(setting: &Setting<'_>, rule: Rule) -> Option<Choices> {
    let (Setting { model, constraints, .. }, side) = (setting, &setting.model.side);
    let mut choices = match rule {
        Rule::Heft => heft::schedule(setting),
        Rule::MooreHodgson => moore_hodgson::schedule(setting),
        Rule::Johnson => FlowShop::of(model)?.johnson(setting),
        Rule::Neh => FlowShop::of(model)?.neh(setting),
        _ => dispatch::schedule(setting, rule),
    }?;
    let mut is_valid = constraints.excess(&choices.schedule) == 0;
    if !is_valid && side.back_links.len() + side.lots.len() + side.budgets.len() > 0 {
        let order = choices.order;
        let order = Blocks::new(constraints).map(|blocks| blocks.gathered(&order)).unwrap_or(order);
        choices = setting.in_order(order, &|task| {
            format!(
                "{} is next in the order of {}. It goes where it ends first, as far as longest waits, the order of \
                jobs and budgets allow.",
                setting.name(task),
                mention(rule)
            )
        })?;
        is_valid = constraints.excess(&choices.schedule) == 0;
    }
    Some(Choices { score: is_valid.then(|| constraints.score(&choices.schedule)), ..choices })
}
