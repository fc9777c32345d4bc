//! An input as plain lists, which the generator, the shrinker and edits change and then write as text.

use std::fmt::Write;

use super::instance::AssignInstance;
use crate::engine::annealing::{Disk, Task};
use crate::graph::{Id, MachineId, TaskId};

/// The most machines, and the most affinities, that a change of the machine count may add.
const MAX_ADDED: u64 = 5_000_000;

#[derive(Clone)]
pub struct EditableInput {
    pub tasks: Vec<Task>,
    pub powers: Vec<i64>,
    pub disks: Vec<Disk>,
    /// The data dependencies and the task dependencies.
    pub edges: [Vec<(TaskId, TaskId)>; 2],
}

impl EditableInput {
    pub fn of(input: &AssignInstance) -> Self {
        let shop = &input.shop;
        Self {
            tasks: shop.tasks.to_vec(),
            powers: shop.powers.to_vec(),
            disks: shop.disks.to_vec(),
            edges: [shop.reads.edges().collect(), input.follows.clone()],
        }
    }

    /// With machines added as copies of the last one, or the last ones removed.
    pub fn with_machines(mut self, count: usize) -> Result<Self, String> {
        let (old_count, power) = (self.powers.len(), self.powers[self.powers.len() - 1]);
        let last = MachineId::new(old_count - 1);
        let users = self.tasks.iter().filter(|task| task.machines.last() == Some(&last)).count();
        if count.saturating_sub(old_count) as u64 * (users as u64 + 1) > MAX_ADDED {
            return Err(format!("{count} machines would make the input too large"));
        }
        self.powers.resize(count, power);
        for Task { machines, .. } in &mut self.tasks {
            if machines.last() == Some(&last) {
                machines.extend((old_count..count).map(MachineId::new));
            }
            machines.retain(|machine| machine.index() < count);
        }
        match self.tasks.iter().position(|task| task.machines.is_empty()) {
            Some(task) => Err(format!("task {} may only run on machines after number {count}", task + 1)),
            None => Ok(self),
        }
    }

    pub fn write(&self) -> String {
        let mut text = format!("{}\n", self.tasks.len());
        for (id, Task { size, data, machines }) in (1_u32..).zip(&self.tasks) {
            let _ = write!(text, "{id} {size} {data} {}", machines.len());
            for machine in machines {
                let _ = write!(text, " {}", machine.0 + 1);
            }
            text.push('\n');
        }
        let _ = writeln!(text, "{}", self.powers.len());
        for (id, power) in (1_u32..).zip(&self.powers) {
            let _ = writeln!(text, "{id} {power}");
        }
        let _ = writeln!(text, "{}", self.disks.len());
        for (id, Disk { speed, capacity }) in (1_u32..).zip(&self.disks) {
            let _ = writeln!(text, "{id} {speed} {capacity}");
        }
        for edges in &self.edges {
            let _ = writeln!(text, "{}", edges.len());
            for (from, to) in edges {
                let _ = writeln!(text, "{} {}", from.0 + 1, to.0 + 1);
            }
        }
        text
    }
}
