//! Lists simpler `assign` inputs: fewer tasks, dependencies, machines and disks, and smaller numbers.
//! Parts are left out as in delta debugging: see [`chunks`].

use std::ops::Range;

use super::boundary::MAX_CAPACITY;
use super::editable::EditableInput;
use crate::engine::annealing::Disk;
use crate::graph::{Id, MachineId, TaskId};
use crate::problems::shrinking::{chunks, smaller, without};

/// The least size of a task that the statement allows.
const LEAST_SIZE: i64 = 10;

/// One way to make an input simpler. A list of these is small, where a list of inputs would not be.
enum Reduction {
    AllEdges,
    /// Each task keeps the last of its machines.
    AllAffinities,
    Tasks(Range<usize>),
    Edges(usize, Range<usize>),
    Machines(Range<usize>),
    Disks(Range<usize>),
    Affinities(usize, Range<usize>),
    Size(usize, i64),
    Data(usize, i64),
    Power(usize, i64),
    Speed(usize, i64),
    Capacity(usize, i64),
}

pub fn simpler(input: EditableInput) -> Box<dyn Iterator<Item = String>> {
    Box::new(reductions(&input).into_iter().filter_map(move |reduction| {
        let simpler = apply(input.clone(), reduction);
        // A solution may rely on the statement's promise of one disk that holds everything.
        (has_room_for_all(&simpler) || !has_room_for_all(&input)).then(|| simpler.write())
    }))
}

/// The largest first. Every list keeps at least one item.
fn reductions(input: &EditableInput) -> Vec<Reduction> {
    let parts = |count: usize| chunks(count).filter(move |chunk| chunk.len() < count);
    let mut reductions = vec![Reduction::AllEdges, Reduction::AllAffinities];
    let mut add = |more: &mut dyn Iterator<Item = Reduction>| reductions.extend(more);
    add(&mut parts(input.tasks.len()).map(Reduction::Tasks));
    for (kind, edges) in input.edges.iter().enumerate() {
        add(&mut chunks(edges.len()).map(|chunk| Reduction::Edges(kind, chunk)));
    }
    add(&mut parts(input.powers.len()).map(Reduction::Machines));
    add(&mut parts(input.disks.len()).map(Reduction::Disks));
    for (index, task) in input.tasks.iter().enumerate() {
        add(&mut parts(task.machines.len()).map(|chunk| Reduction::Affinities(index, chunk)));
        add(&mut smaller(task.size, LEAST_SIZE).map(|size| Reduction::Size(index, size)));
        add(&mut smaller(task.data, 1).map(|data| Reduction::Data(index, data)));
    }
    for (index, &power) in input.powers.iter().enumerate() {
        add(&mut smaller(power, 1).map(|power| Reduction::Power(index, power)));
    }
    for (index, disk) in input.disks.iter().enumerate() {
        add(&mut smaller(disk.speed, 1).map(|speed| Reduction::Speed(index, speed)));
        add(&mut smaller(disk.capacity, 1).map(|capacity| Reduction::Capacity(index, capacity)));
    }
    reductions
}

fn apply(mut input: EditableInput, reduction: Reduction) -> EditableInput {
    match reduction {
        Reduction::AllEdges => input.edges = Default::default(),
        Reduction::AllAffinities => {
            input.tasks.iter_mut().for_each(|task| drop(task.machines.drain(..task.machines.len() - 1)));
        }
        Reduction::Tasks(chunk) => {
            input.tasks.drain(chunk.clone());
            let task = |task: TaskId| renumbered(task.index(), &chunk).map(TaskId::new);
            for edges in &mut input.edges {
                *edges = edges.iter().filter_map(|&(from, to)| task(from).zip(task(to))).collect();
            }
        }
        Reduction::Machines(chunk) => {
            input.powers.drain(chunk.clone());
            for task in &mut input.tasks {
                let kept = task.machines.iter().filter_map(|machine| renumbered(machine.index(), &chunk));
                task.machines = kept.map(MachineId::new).collect();
                if task.machines.is_empty() {
                    task.machines.push(MachineId(0));
                }
            }
        }
        Reduction::Edges(kind, chunk) => input.edges[kind] = without(&input.edges[kind], chunk),
        Reduction::Disks(chunk) => input.disks = without(&input.disks, chunk),
        Reduction::Affinities(task, chunk) => {
            input.tasks[task].machines = without(&input.tasks[task].machines, chunk)
        }
        Reduction::Size(task, size) => input.tasks[task].size = size,
        Reduction::Data(task, data) => input.tasks[task].data = data,
        Reduction::Power(machine, power) => input.powers[machine] = power,
        Reduction::Speed(disk, speed) => input.disks[disk].speed = speed,
        Reduction::Capacity(disk, capacity) => input.disks[disk].capacity = capacity,
    }
    input
}

/// The index of an item once those in `chunk` are gone.
fn renumbered(index: usize, chunk: &Range<usize>) -> Option<usize> {
    (!chunk.contains(&index)).then(|| if index < chunk.start { index } else { index - chunk.len() })
}

fn has_room_for_all(input: &EditableInput) -> bool {
    let promised: i64 = input.tasks.iter().map(|task| task.size.max(task.data)).sum();
    input.disks.iter().any(|&Disk { speed, capacity }| speed == 1 && capacity >= promised.min(MAX_CAPACITY))
}
