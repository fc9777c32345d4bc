//! Makespans that no schedule can beat.

use super::ceil_div;
use super::links::Direction::Forward;
use super::model::Model;

/// The larger of the critical path and the mean load, with each task on its best machine and disk.
pub fn bound(model: &Model) -> i64 {
    let heads = model.heads(Forward, &model.least_transfers);
    let path = model.tasks().map(|task| heads[task] + model.least_duration(task)).max().unwrap_or(0);
    let work = model.tasks().map(|task| model.least_duration(task)).sum();
    path.max(ceil_div(work, model.machine_count() as i64 * model.grain) * model.grain)
}
