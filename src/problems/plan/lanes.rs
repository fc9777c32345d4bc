//! Chooses among identical machines so that a schedule is easy to read. No start changes.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::Plan;
use crate::graph::{Id, IdVec, MachineId, TaskId};
use crate::shop::Schedule;

/// A task goes where its last dependency ran, so that a chain keeps to one lane, and else to the lowest free
/// machine. A task that waited for a machine keeps its reason: it takes one that comes free at its start.
/// `sequence` has every task, by start, and after what it needs. O(tasks · log machines + dependencies).
pub fn choose(plan: &Plan, schedule: &Schedule, sequence: &[TaskId]) -> IdVec<TaskId, MachineId> {
    let start = |task: TaskId| schedule.slots[task].start;
    let end = |task: TaskId| start(task) + plan.durations[task];
    let last_needed =
        |task: TaskId| plan.dag.predecessors(task).iter().copied().max_by_key(|&need| end(need));
    let count = schedule.slots.iter().map(|slot| slot.machine.index() + 1).max().unwrap_or(1);
    let mut lanes = IdVec::filled(MachineId(0), sequence.len());
    let mut free_at: IdVec<MachineId, i64> = IdVec::filled(0, count);
    // A machine that was taken by name stays in here, and is dropped when it comes up while it is busy.
    let mut idle: BinaryHeap<Reverse<u32>> = (0..count as u32).map(Reverse).collect();
    let mut busy: BinaryHeap<Reverse<(i64, MachineId)>> = BinaryHeap::new();
    for together in sequence.chunk_by(|&a, &b| start(a) == start(b)) {
        let now = start(together[0]);
        let mut just_freed = Vec::new();
        while let Some(&Reverse((time, machine))) = busy.peek().filter(|&&Reverse((time, _))| time <= now) {
            busy.pop();
            idle.push(Reverse(machine.0));
            just_freed.extend((time == now).then_some(machine));
        }
        let has_waited = |task: TaskId| last_needed(task).map_or(0, end) < now;
        let turn_of = |task: TaskId| match plan.durations[task] {
            0 => Turn::Instant,
            _ if has_waited(task) => Turn::Waited,
            _ => Turn::Ready,
        };
        for turn in [Turn::Instant, Turn::Waited, Turn::Ready] {
            for &task in together.iter().filter(|&&task| turn_of(task) == turn) {
                let wish = match turn {
                    Turn::Waited => just_freed.pop(),
                    Turn::Instant if has_waited(task) => just_freed.last().copied(),
                    _ => last_needed(task).map(|need| lanes[need]),
                };
                while idle.peek().is_some_and(|&Reverse(machine)| free_at[MachineId(machine)] > now) {
                    idle.pop();
                }
                let lowest = idle.peek().map_or(MachineId(0), |&Reverse(machine)| MachineId(machine));
                lanes[task] = wish.filter(|&machine| free_at[machine] <= now).unwrap_or(lowest);
                if turn != Turn::Instant {
                    free_at[lanes[task]] = end(task);
                    busy.push(Reverse((end(task), lanes[task])));
                }
            }
        }
    }
    lanes
}

/// The order in which tasks that start together choose.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Turn {
    /// It takes no time, so it leaves its machine free.
    Instant,
    Waited,
    Ready,
}
