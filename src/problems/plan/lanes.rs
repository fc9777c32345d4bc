//! Chooses among a schedule's identical machines so that its Gantt chart is easy to read. No start changes.
//!
//! This is greedy interval colouring by start time, with preferences of our own.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::graph::{IdVec, MachineId, TaskId, sorted_by};
use crate::model::{Model, Schedule};

/// The schedule as it is shown, on `machines` at most. Named machines stay as they are.
pub fn with_lanes(model: &Model, machines: u32, mut schedule: Schedule) -> Schedule {
    if model.machines.is_empty() {
        let sequence = sorted_by(model.dag.order(), &|task| schedule.starts[task]);
        let lanes = match model.features().tell_machines_apart() {
            true => number_by_first_use(&schedule, &sequence),
            false => assign_machines(model, &schedule, &sequence, sequence.len().min(machines as usize)),
        };
        lanes.entries().for_each(|(task, &lane)| schedule.modes[task].machine = lane);
    }
    schedule
}

/// A task prefers the machine of its last predecessor, so that a chain keeps to one lane, and else takes the
/// lowest free one. A task that waited for a machine takes one that comes free at its start, so that the chart
/// shows why it waited.
///
/// `sequence` has every task by start, and `count` machines are enough. O(tasks · log machines + dependencies).
fn assign_machines(
    model: &Model,
    schedule: &Schedule,
    sequence: &[TaskId],
    count: usize,
) -> IdVec<TaskId, MachineId> {
    let start = |task: TaskId| schedule.starts[task];
    let end = |task: TaskId| schedule.end(task);
    let last_predecessor =
        |task: TaskId| model.dag.predecessors(task).iter().copied().max_by_key(|&need| end(need));
    let mut lanes = IdVec::filled(MachineId(0), sequence.len());
    let mut free_at: IdVec<MachineId, i64> = IdVec::filled(0, count);
    // Lazy deletion: a machine that was taken as preferred stays in the heap until it comes to the top.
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
        let has_waited = |task: TaskId| last_predecessor(task).map_or(0, end) < now;
        let turn_of = |task: TaskId| match schedule.modes[task].duration {
            0 => Turn::Instant,
            _ if has_waited(task) => Turn::Waited,
            _ => Turn::Ready,
        };
        for turn in [Turn::Instant, Turn::Waited, Turn::Ready] {
            for &task in together.iter().filter(|&&task| turn_of(task) == turn) {
                let preferred = match turn {
                    Turn::Waited => just_freed.pop(),
                    Turn::Instant if has_waited(task) => just_freed.last().copied(),
                    _ => last_predecessor(task).map(|need| lanes[need]),
                };
                while idle.peek().is_some_and(|&Reverse(machine)| free_at[MachineId(machine)] > now) {
                    idle.pop();
                }
                let lowest = idle.peek().map_or(MachineId(0), |&Reverse(machine)| MachineId(machine));
                lanes[task] = preferred.filter(|&machine| free_at[machine] <= now).unwrap_or(lowest);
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
    /// It was ready earlier, and waited for a machine.
    Waited,
    /// It starts as soon as it is ready.
    Ready,
}

/// Keeps the tasks of each machine together, as delays and set-ups require, and numbers the machines as they are first used.
fn number_by_first_use(schedule: &Schedule, sequence: &[TaskId]) -> IdVec<TaskId, MachineId> {
    let (mut numbers, mut unused) =
        (IdVec::filled(None, sequence.len().max(schedule.machine_count() as usize)), (0..).map(MachineId));
    for &task in sequence {
        let number = &mut numbers[schedule.modes[task].machine];
        *number = number.or_else(|| unused.next());
    }
    schedule.modes.iter().map(|mode| numbers[mode.machine].unwrap_or_default()).collect()
}
