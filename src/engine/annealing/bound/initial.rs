//! The bound that is known before the search: the longer of the critical path and the mean load of a machine.

use crate::engine::annealing::links::Direction::Forward;
use crate::engine::annealing::prepared::PreparedShop;
use crate::search::ceil_div;

/// Every task counts with its fastest machine and disk. O(tasks + dependencies).
pub fn initial_bound(shop: &PreparedShop) -> i64 {
    let heads = shop.heads(Forward, &shop.least_transfers);
    let path = shop.task_ids().map(|task| heads[task] + shop.least_duration(task)).max().unwrap_or(0);
    let work = shop.task_ids().map(|task| shop.least_duration(task)).sum();
    shop.round_up_bound(path.max(ceil_div(work, shop.machine_count() as i64)))
}
