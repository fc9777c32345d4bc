//! Generates `assign` inputs at the ends of the ranges: up to 10,000 tasks, 50 machines and 30 disks.

use super::editable::EditableInput;
use crate::engine::annealing::{Disk, Task};
use crate::graph::{Id, MachineId, TaskId};
use crate::problems::boundary::{Boundary, distinct_below};
use crate::search::Rng;

/// The statement promises a disk of speed 1 that holds the sum of the tasks' sizes, but allows no more than this.
pub const MAX_CAPACITY: i64 = 1_050_000;
/// The statement sets no limit on dependencies. The contest's largest tests have this many.
const MAX_EDGES: usize = 400_000;
/// With this many for each task, the largest input reaches `MAX_EDGES`.
const MAX_PREDECESSORS: usize = 41;

pub fn input(rng: &mut Rng, size: usize, at: Boundary) -> EditableInput {
    let powers: Vec<i64> = (0..at.count(rng, 1..=50)).map(|_| at.value(rng, 1..=20)).collect();
    // Many tasks must be small ones, for the promised disk to be within the limit.
    let largest = (MAX_CAPACITY / size as i64).min(600);
    let tasks: Vec<Task> = (0..size)
        .map(|_| {
            let count = at.count(rng, 1..=powers.len());
            let machines = distinct_below(rng, count, powers.len()).into_iter().map(MachineId::new).collect();
            Task { size: at.value(rng, 10..=largest), data: at.value(rng, 1..=20), machines }
        })
        .collect();
    let mut disks: Vec<Disk> = (1..at.count(rng, 10..=30))
        .map(|_| Disk { speed: at.value(rng, 1..=20), capacity: at.value(rng, 1..=MAX_CAPACITY) })
        .collect();
    let promised: i64 = tasks.iter().map(|task| task.size).sum();
    disks.push(Disk { speed: 1, capacity: at.value(rng, promised..=MAX_CAPACITY) });
    rng.shuffle(&mut disks);
    EditableInput { edges: edges(rng, size, at), tasks, powers, disks }
}

/// The data and the task dependencies, with shuffled ids.
fn edges(rng: &mut Rng, size: usize, at: Boundary) -> [Vec<(TaskId, TaskId)>; 2] {
    let mut ids: Vec<TaskId> = TaskId::range(size).collect();
    rng.shuffle(&mut ids);
    let data_share = if at == Boundary::Extremes { rng.pick(&[0.0, 0.5, 1.0]) } else { 0.5 };
    let mut edges = [Vec::new(), Vec::new()];
    for later in 1..size {
        let room = MAX_EDGES - edges[0].len() - edges[1].len();
        let count = at.count(rng, 0..=later.min(MAX_PREDECESSORS).min(room));
        for earlier in distinct_below(rng, count, later) {
            edges[usize::from(!rng.chance(data_share))].push((ids[earlier], ids[later]));
        }
    }
    edges
}
