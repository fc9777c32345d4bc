//! Generates `assign` inputs, in shapes that aim at full disks, machine affinities and rounding.

use super::boundary::{self, MAX_CAPACITY};
use super::editable::EditableInput;
use crate::engine::annealing::{Disk, Task};
use crate::graph::{Id, MachineId, TaskId};
use crate::problems::boundary::{Boundary, EXTREMES, MAXIMUM, MINIMUM};
use crate::problems::{Limits, Settings, StressSpec};
use crate::search::Rng;

pub const SHAPES: &[&str] = &[
    "random",
    "tight-disks",
    "chain",
    "diamond",
    "fan",
    "dense",
    "ties",
    "rounding",
    "affinity",
    MINIMUM,
    MAXIMUM,
    EXTREMES,
];
const MIN_SIZE: usize = 6;
pub const MAX_SIZE: usize = 10_000;

/// The most tasks that one task depends on in the shape `dense`.
const DENSE_DEGREE: usize = 40;

pub fn stress_spec(_: &Settings) -> StressSpec {
    StressSpec {
        seeded_shapes: 9,
        boundary_inputs: &[
            (MINIMUM, MIN_SIZE),
            (MAXIMUM, 60),
            (EXTREMES, 800),
            (MINIMUM, MAX_SIZE),
            (MAXIMUM, MAX_SIZE),
        ],
        min_size: MIN_SIZE,
        limits: Some(Limits { judge: "Codeforces", time_ms: 15_000.0, memory_mb: Some(1024.0) }),
        ..StressSpec::default()
    }
}

pub fn generate(rng: &mut Rng, size: usize, shape: &str) -> String {
    if let Some(at) = Boundary::of(shape) {
        return boundary::input(rng, size, at).write();
    }
    let machines = rng.within(1 + (size as i64 / 200).min(24)..=(2 + size as i64 / 3).min(50));
    let rate = |rng: &mut Rng| match shape {
        "ties" => rng.pick(&[5, 10]),
        "rounding" => rng.pick(&[3, 6, 7]),
        _ => rng.within(1..=20),
    };
    let powers: Vec<i64> = (0..machines).map(|_| rate(rng)).collect();
    let tasks: Vec<Task> = (0..size).map(|_| task(rng, powers.len(), shape)).collect();
    let fast_disks = rng.within(9..=(9 + size as i64 / 10).min(29));
    let mut disks: Vec<Disk> = (0..fast_disks).map(|_| Disk { speed: rate(rng), capacity: 0 }).collect();
    set_capacities(rng, &mut disks, &tasks, shape);
    let capacity = tasks.iter().map(|task| task.size.max(task.data)).sum::<i64>().min(MAX_CAPACITY);
    disks.push(Disk { speed: 1, capacity });
    rng.shuffle(&mut disks);
    EditableInput { edges: edges(rng, size, shape), tasks, powers, disks }.write()
}

fn task(rng: &mut Rng, machine_count: usize, shape: &str) -> Task {
    let mut machines: Vec<MachineId> = MachineId::range(machine_count).collect();
    rng.shuffle(&mut machines);
    machines.truncate(match shape {
        "affinity" => 1 + rng.below(2),
        "ties" => machine_count,
        _ => 1 + rng.below(machine_count),
    });
    let (size, data) = match shape {
        "ties" => (rng.pick(&[10, 20]), 10),
        // On, just under and just over a multiple of every rate.
        "rounding" => {
            (42 * rng.within(1..=4) + rng.within(-1..=1), rng.pick(&[1, 5, 6, 7, 8, 12, 13, 14, 15]))
        }
        _ => (rng.within(10..=600), rng.within(1..=20)),
    };
    Task { size, data, machines }
}

fn set_capacities(rng: &mut Rng, disks: &mut [Disk], tasks: &[Task], shape: &str) {
    if shape == "tight-disks" {
        // Some of the data fills the disks exactly, or would if they held one more.
        for task in tasks {
            if let Some(disk) = disks.get_mut(rng.below(2 * disks.len())) {
                disk.capacity += task.data;
            }
        }
        disks.iter_mut().for_each(|disk| disk.capacity = (disk.capacity - rng.within(0..=1)).max(1));
    } else {
        let share = tasks.iter().map(|task| task.data).sum::<i64>() / disks.len() as i64;
        let most = (share * rng.within(1..=3)).max(20);
        disks.iter_mut().for_each(|disk| disk.capacity = rng.within(1 + most / 4..=most));
    }
}

/// The data and the task dependencies. Ids are shuffled, so that their order is no order to run in.
fn edges(rng: &mut Rng, size: usize, shape: &str) -> [Vec<(TaskId, TaskId)>; 2] {
    let mut ids: Vec<TaskId> = TaskId::range(size).collect();
    rng.shuffle(&mut ids);
    let data_share = rng.pick(&[0.3, 0.6, 0.85]);
    let mut edges = [Vec::new(), Vec::new()];
    for later in 1..size {
        let sources: Vec<usize> = match shape {
            "chain" => vec![later - 1],
            "diamond" if later % 3 == 0 => vec![later - 2, later - 1],
            "diamond" => vec![later - later % 3],
            "fan" if later + 1 == size => (0..later).collect(),
            "fan" => vec![0],
            "dense" => (later.saturating_sub(2 * DENSE_DEGREE)..later)
                .filter(|_| rng.chance(0.5))
                .take(DENSE_DEGREE)
                .collect(),
            _ => {
                let mut sources: Vec<usize> = (0..rng.below(3)).map(|_| rng.below(later)).collect();
                sources.dedup();
                sources
            }
        };
        for earlier in sources {
            let is_data = rng.chance(data_share);
            edges[usize::from(!is_data)].push((ids[earlier], ids[later]));
            // One pair may be of both kinds.
            if is_data && rng.chance(0.05) {
                edges[1].push((ids[earlier], ids[later]));
            }
        }
    }
    edges.iter_mut().for_each(|edges| rng.shuffle(edges));
    edges
}
