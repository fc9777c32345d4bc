//! The optimiser's input: tasks, machines, disks and dependencies.

use crate::graph::{Dag, IdVec, MachineId, TaskId, define_id};

define_id!(
    /// A disk that holds the data of tasks.
    DiskId
);

#[derive(Clone)]
pub struct Task {
    /// The task executes for `size / power`, rounded up.
    pub size: i64,
    /// The size of its output. The write, and each read, takes `data / speed`, rounded up.
    pub data: i64,
    /// Its affinities: the machines that may run it, in rising order. An empty list allows every machine.
    pub machines: Vec<MachineId>,
}

#[derive(Clone, Copy)]
pub struct Disk {
    pub speed: i64,
    pub capacity: i64,
}

/// A task holds one machine while it reads, executes and writes.
///
/// The optimiser trusts that there is a machine and a disk, that powers and speeds are positive, and that
/// the tasks would take at most 2^53 one after the other, each on its slowest machine and disk.
#[derive(Clone)]
pub struct Shop {
    pub tasks: IdVec<TaskId, Task>,
    pub powers: IdVec<MachineId, i64>,
    pub disks: IdVec<DiskId, Disk>,
    /// Every dependency: a task starts after its predecessors have executed.
    pub dag: Dag,
    /// The data dependencies, a subset of `dag`: the task also waits until its predecessor's data is written,
    /// and then reads it.
    pub reads: Dag,
}

impl Shop {
    /// Tasks without data on identical machines, of which no more are kept than there are tasks.
    pub(super) fn identical(dag: &Dag, durations: &[i64], machines: usize) -> Self {
        Self {
            tasks: durations.iter().map(|&size| Task { size, data: 0, machines: Vec::new() }).collect(),
            powers: IdVec::filled(1, machines.min(durations.len()).max(1)),
            disks: vec![Disk { speed: 1, capacity: 0 }].into(),
            dag: dag.clone(),
            reads: Dag::new(durations.len(), &[]).expect("a graph without edges has no cycle"),
        }
    }
}
