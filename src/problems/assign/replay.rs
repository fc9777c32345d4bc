//! Computes the times of an output by the statement's formulas, for the checker and the pictures.
//!
//! It shares no code with the optimiser, so that a fault there cannot hide from the checker.

use super::output::{Entry, ParsedOutput};
use crate::engine::annealing::{DiskId, Shop};
use crate::graph::{IdVec, MachineId, TaskId};

/// A task as the output schedules it.
#[derive(Clone, Copy)]
pub struct Run {
    pub line: u32,
    pub machine: MachineId,
    pub disk: DiskId,
    pub start: i64,
    /// The times at which it has read, has executed, and has written.
    pub read: i64,
    pub executed: i64,
    pub end: i64,
    /// The dependency that is met last.
    pub dependency: Option<Wait>,
    /// Of the tasks that hold its machine before it, the one that ends last.
    pub occupant: Option<Wait>,
    /// Whether its data is the first that no longer fits on its disk, in order of time.
    pub overfills: bool,
}

/// Another task that this one must wait for, and until when.
#[derive(Clone, Copy)]
pub struct Wait {
    pub task: TaskId,
    pub until: i64,
    /// Whether the wait is for its data.
    pub for_data: bool,
}

pub struct Replay {
    /// Absent for a task that the output does not place.
    pub runs: IdVec<TaskId, Option<Run>>,
    pub used: IdVec<DiskId, i64>,
    pub makespan: i64,
}

/// O(tasks · log tasks + dependencies).
pub fn replay(shop: &Shop, parsed: &ParsedOutput) -> Replay {
    let rounded_up = |amount: i64, rate: i64| (amount + rate - 1) / rate;
    let transfer = |task: TaskId| {
        parsed.entries[task]
            .map_or(0, |entry| rounded_up(shop.tasks[task].data, shop.disks[entry.placement.disk].speed))
    };
    let transfers: IdVec<TaskId, i64> = shop.tasks.ids().map(transfer).collect();
    let mut runs: IdVec<TaskId, Option<Run>> = IdVec::filled(None, shop.tasks.len());
    let mut by_time: Vec<(i64, u32)> = Vec::new();
    for (place, &task) in (0..).zip(shop.dag.order()) {
        let Some(Entry { placement, line }) = parsed.entries[task] else { continue };
        let read = placement.start
            + shop.reads.predecessors(task).iter().map(|&source| transfers[source]).sum::<i64>();
        let executed = read + rounded_up(shop.tasks[task].size, shop.powers[placement.machine]);
        let (start, end) = (placement.start, executed + transfers[task]);
        let dependency = last_dependency(shop, &runs, task);
        let (machine, disk) = (placement.machine, placement.disk);
        runs[task] = Some(Run {
            line,
            machine,
            disk,
            start,
            read,
            executed,
            end,
            dependency,
            occupant: None,
            overfills: false,
        });
        // Of tasks that start together, those that take no time go first.
        by_time.push((2 * start + i64::from(end > start), place));
    }
    by_time.sort_unstable();

    let mut occupants: IdVec<MachineId, Option<Wait>> = IdVec::filled(None, shop.powers.len());
    let mut used = IdVec::filled(0, shop.disks.len());
    for (_, place) in by_time {
        let task = shop.dag.order()[place as usize];
        let Some(run) = &mut runs[task] else { continue };
        run.occupant = occupants[run.machine];
        if run.start < run.end && run.occupant.is_none_or(|occupant| occupant.until < run.end) {
            occupants[run.machine] = Some(Wait { task, until: run.end, for_data: false });
        }
        let (room, data) = (shop.disks[run.disk].capacity - used[run.disk], shop.tasks[task].data);
        run.overfills = (0..data).contains(&room);
        used[run.disk] += data;
    }
    let makespan = runs.iter().flatten().map(|run| run.end).max().unwrap_or(0);
    Replay { runs, used, makespan }
}

fn last_dependency(shop: &Shop, runs: &IdVec<TaskId, Option<Run>>, task: TaskId) -> Option<Wait> {
    let wait = |task: TaskId, for_data: bool| {
        runs[task].as_ref().map(|run| Wait {
            task,
            until: if for_data { run.end } else { run.executed },
            for_data,
        })
    };
    let executions = shop.dag.predecessors(task).iter().filter_map(|&earlier| wait(earlier, false));
    let writes = shop.reads.predecessors(task).iter().filter_map(|&source| wait(source, true));
    executions.chain(writes).max_by_key(|wait| wait.until)
}
