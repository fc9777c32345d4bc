//! How much each task's transfer time bears on the soft makespan.

use super::soft::{NO_PATH, Soft, TICKS};
use crate::graph::{IdVec, MachineId, TaskId};
use crate::shop::links::Direction::{self, Backward, Forward};
use crate::shop::model::{Model, Transfers, in_direction};
use crate::shop::schedule::Layout;

/// The soft lengths of the paths that lead up to each task in one direction.
struct Heads {
    all: IdVec<TaskId, i64>,
    /// Of those that do not come by an overlapping link.
    strict: IdVec<TaskId, i64>,
    whole: i64,
}

/// For each task, the derivative of the soft makespan by its transfer time: the share of all paths that
/// hold its write, plus the share that holds each of its readers. O(tasks + dependencies).
pub fn pressures(model: &Model, layout: &Layout, transfers: &Transfers, soft: &Soft) -> IdVec<TaskId, f64> {
    let [heads, tails] =
        [Forward, Backward].map(|direction| heads(model, layout, transfers, soft, direction));
    let share = |task: TaskId, tail: i64| {
        let duration = TICKS * model.duration(task, layout.machines[task], transfers);
        soft.share(heads.all[task] + duration + tail, heads.whole)
    };
    let criticality: IdVec<TaskId, f64> = model.tasks().map(|task| share(task, tails.all[task])).collect();
    let reading =
        |task| model.shop.reads.successors(task).iter().map(|&reader| criticality[reader]).sum::<f64>();
    model.tasks().map(|task| share(task, tails.strict[task]) + reading(task)).collect()
}

fn heads(model: &Model, layout: &Layout, transfers: &Transfers, soft: &Soft, direction: Direction) -> Heads {
    let mut all = IdVec::filled(NO_PATH, model.task_count());
    let mut strict = all.clone();
    let mut lanes: IdVec<MachineId, i64> = IdVec::filled(0, model.machine_count());
    for task in in_direction(&layout.order, direction) {
        let machine = layout.machines[task];
        strict[task] = soft.max(strict[task], lanes[machine]);
        all[task] = soft.max(all[task], strict[task]);
        lanes[machine] = all[task] + TICKS * model.duration(task, machine, transfers);
        for &link in &model.links(direction)[task] {
            let head = if link.overlaps { &mut all[link.to] } else { &mut strict[link.to] };
            *head = soft.max(*head, lanes[machine] - TICKS * transfers.overlap(direction, task, link));
        }
    }
    Heads { all, strict, whole: lanes.iter().fold(NO_PATH, |whole, &lane| soft.max(whole, lane)) }
}
