//! The scheduling rules of the textbooks, with the reason for each choice. docs/teaching.md defines them.

mod dispatch;
mod heft;
mod priorities;
mod setting;
mod titles;

pub use self::setting::Choices;
use self::setting::Setting;
pub use self::titles::title;
use super::constraints::machine_capacities;
use crate::model::Model;
use crate::options::Rule;

/// HEFT looks for a gap on each of this many identical machines. More are taken as one pool.
const MAX_SINGLE_MACHINES: usize = 64;

/// `None` if the model is too large for the rule.
pub fn schedule(model: &Model, machines: u32, rule: Rule, explains: bool) -> Option<Choices> {
    let count = model.tasks.len().min(machines as usize);
    let are_single = rule == Rule::Heft && model.machines.is_empty() && count <= MAX_SINGLE_MACHINES;
    let capacities = if are_single { vec![1; count] } else { machine_capacities(model, machines) };
    let setting = Setting::new(model, &capacities, explains);
    if rule == Rule::Heft { heft::schedule(&setting) } else { dispatch::schedule(&setting, rule) }
}
