//! The derivative of the smooth makespan by each task's transfer time. Disk moves use it as their weights.
//!
//! The derivative of log-sum-exp by a task's duration is the softmax weight of the paths through the task. A
//! forward and a backward pass give it for all tasks, as in the forward-backward algorithm. Choosing disks by
//! it is our own method.

use super::log_sum_exp::{FIXED_ONE, LogSumExp, NO_PATH};
use crate::engine::annealing::links::Direction::{self, Backward, Forward};
use crate::engine::annealing::links::in_direction;
use crate::engine::annealing::prepared::{PreparedShop, Transfers};
use crate::engine::annealing::solution::Solution;
use crate::graph::{IdVec, MachineId, TaskId};

/// The smooth lengths of the paths that lead up to each task in one direction.
struct Heads {
    all: IdVec<TaskId, i64>,
    /// Of only the paths that do not arrive by an overlapping link.
    after_write: IdVec<TaskId, i64>,
    /// The smooth makespan.
    whole: i64,
}

/// For each task, the weight of the paths that contain its write, plus that of the paths through each of its
/// readers. O(tasks + dependencies).
pub fn transfer_sensitivities(
    shop: &PreparedShop,
    solution: &Solution,
    transfers: &Transfers,
    smooth: &LogSumExp,
) -> IdVec<TaskId, f64> {
    let [heads, tails] =
        [Forward, Backward].map(|direction| heads(shop, solution, transfers, smooth, direction));
    let share = |task: TaskId, tail: i64| {
        let duration = FIXED_ONE * shop.duration(task, solution.machines[task], transfers);
        smooth.share(heads.all[task] + duration + tail, heads.whole)
    };
    let criticality: IdVec<TaskId, f64> = shop.task_ids().map(|task| share(task, tails.all[task])).collect();
    let reading = |task| shop.reads.successors(task).iter().map(|&reader| criticality[reader]).sum::<f64>();
    shop.task_ids().map(|task| share(task, tails.after_write[task]) + reading(task)).collect()
}

fn heads(
    shop: &PreparedShop,
    solution: &Solution,
    transfers: &Transfers,
    smooth: &LogSumExp,
    direction: Direction,
) -> Heads {
    let mut all = IdVec::filled(NO_PATH, shop.task_count());
    let mut after_write = all.clone();
    let mut ends: IdVec<MachineId, i64> = IdVec::filled(0, shop.machine_count());
    for task in in_direction(&solution.order, direction) {
        let machine = solution.machines[task];
        after_write[task] = smooth.max(after_write[task], ends[machine]);
        all[task] = smooth.max(all[task], after_write[task]);
        ends[machine] = all[task] + FIXED_ONE * shop.duration(task, machine, transfers);
        for &link in &shop.links(direction)[task] {
            let head = if link.overlaps { &mut all[link.to] } else { &mut after_write[link.to] };
            *head = smooth.max(*head, ends[machine] - FIXED_ONE * transfers.overlap(direction, task, link));
        }
    }
    Heads { all, after_write, whole: ends.iter().fold(NO_PATH, |whole, &end| smooth.max(whole, end)) }
}
