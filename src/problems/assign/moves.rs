//! The mechanics for changing a schedule by hand. A lane is a machine.

use std::fmt::Write;

use super::output::{ParsedOutput, read};
use crate::engine::annealing::{DiskId, Shop};
use crate::graph::{Dag, IdVec, MachineId, TaskId, sorted_by};
use crate::moves::{Disk, Mechanics, Step, Timed};
use crate::search::ceil_div;

/// A refusal lists up to this many of the machines that may run a task.
const MACHINES_NAMED: usize = 10;

pub struct AssignMechanics<'a> {
    shop: &'a Shop,
    parsed: ParsedOutput,
}

impl<'a> AssignMechanics<'a> {
    pub fn new(shop: &'a Shop, output: &str) -> Self {
        Self { shop, parsed: read(shop, output) }
    }
}

impl Mechanics for AssignMechanics<'_> {
    fn dag(&self) -> &Dag {
        &self.shop.dag
    }

    fn name(&self, task: TaskId) -> String {
        format!("Task {}", task.0 + 1)
    }

    fn refuse_lane(&self, task: TaskId, lane: u32) -> Option<String> {
        let allowed = &self.shop.tasks[task].machines;
        allowed.binary_search(&MachineId(lane)).err()?;
        let named: Vec<String> =
            allowed.iter().take(MACHINES_NAMED).map(|id| (id.0 + 1).to_string()).collect();
        let more = if allowed.len() > MACHINES_NAMED { ", …" } else { "" };
        Some(format!("{} may run only on machine {}{more}.", self.name(task), named.join(", ")))
    }

    fn time(&self, steps: &[Step]) -> Timed {
        let Shop { tasks, powers, disks, dag, reads } = self.shop;
        // For each task: when it has executed, and how long a transfer of its data takes.
        let mut done: IdVec<TaskId, (i64, i64)> = IdVec::filled((0, 0), tasks.len());
        let (mut free, mut spans) = (vec![0; powers.len()], Vec::with_capacity(steps.len()));
        for &Step { task, lane, disk, .. } in steps {
            let executed = dag.predecessors(task).iter().map(|&need| done[need].0);
            let written = reads.predecessors(task).iter().map(|&source| done[source].0 + done[source].1);
            let start = executed.chain(written).fold(free[lane as usize], i64::max);
            let reading: i64 = reads.predecessors(task).iter().map(|&source| done[source].1).sum();
            let executing = ceil_div(tasks[task].size, powers[MachineId(lane)]);
            done[task] = (start + reading + executing, ceil_div(tasks[task].data, disks[DiskId(disk)].speed));
            free[lane as usize] = done[task].0 + done[task].1;
            spans.push((start, free[lane as usize]));
        }
        Timed { spans, objective: free.into_iter().max().unwrap_or(0) as f64 }
    }

    fn write(&self, steps: &[Step], timed: &Timed) -> String {
        let mut text = String::new();
        for index in
            sorted_by(&Vec::from_iter(0..steps.len() as u32), &|index| steps[index as usize].task.0.into())
        {
            let (Step { task, lane, disk, .. }, (start, _)) =
                (steps[index as usize], timed.spans[index as usize]);
            let _ = writeln!(text, "{} {start} {} {}", task.0 + 1, lane + 1, disk + 1);
        }
        text
    }

    fn disks(&self) -> Vec<Disk> {
        let disk = |(id, disk): (DiskId, &crate::engine::annealing::Disk)| Disk {
            name: format!("Disk {}", id.0 + 1),
            capacity: disk.capacity,
            speed: disk.speed,
        };
        self.shop.disks.entries().map(disk).collect()
    }

    fn data(&self, task: TaskId) -> (i64, u32) {
        (self.shop.tasks[task].data, self.parsed.entries[task].map_or(0, |entry| entry.placement.disk.0))
    }
}
