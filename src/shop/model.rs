//! A shop with the tables that the searches look things up in.

use std::sync::Arc;

use super::links::{Direction, Link, Links};
use super::{DiskId, Shop};
use crate::graph::{Id, IdVec, MachineId, TaskId, ranked};
use crate::search::{ceil_div, gcd};

/// The most cells in a table of execution times by task and machine.
const TABLE_CELLS: u64 = 1 << 21;
/// In that table: the task may not run there.
const FORBIDDEN: i64 = -1;

enum Executions {
    /// Every task may run anywhere, and takes the same time everywhere.
    Identical(IdVec<TaskId, i64>),
    /// A row for each task.
    Table(Vec<i64>),
    /// A table would be too large.
    Computed,
}

pub struct Model {
    pub shop: Arc<Shop>,
    links: [Links; 2],
    executions: Executions,
    every_machine: Vec<MachineId>,
    /// Each task's execution on its best machine.
    pub least_execution: IdVec<TaskId, i64>,
    /// The transfers if each task had the fastest disk that is large enough to itself.
    pub least_transfers: Transfers,
    /// Every makespan worth having is a multiple of this.
    pub grain: i64,
}

/// What the choice of disks costs each task.
#[derive(Clone, Default)]
pub struct Transfers {
    pub write: IdVec<TaskId, i64>,
    /// Its reads and its write together.
    pub total: IdVec<TaskId, i64>,
}

impl Transfers {
    pub fn new(shop: &Shop, write: IdVec<TaskId, i64>) -> Self {
        let read = |task| shop.reads.predecessors(task).iter().map(|&source| write[source]).sum::<i64>();
        Self { total: write.ids().map(|task| read(task) + write[task]).collect(), write }
    }

    /// By how much the two tasks of a link that leaves `from` may overlap.
    #[inline]
    pub fn overlap(&self, direction: Direction, from: TaskId, link: Link) -> i64 {
        let writer = if direction == Direction::Forward { from } else { link.to };
        if link.overlaps { self.write[writer] } else { 0 }
    }
}

impl Model {
    pub fn new(shop: Arc<Shop>) -> Self {
        let machines = shop.powers.len();
        let mut model = Self {
            links: Links::of(&shop),
            executions: Executions::Computed,
            every_machine: shop.powers.ids().collect(),
            least_execution: IdVec::default(),
            least_transfers: Transfers::new(&shop, least_writes(&shop)),
            grain: 1,
            shop: shop.clone(),
        };
        let identical = shop.powers.iter().all(|&power| power == shop.powers[MachineId(0)])
            && model.tasks().all(|task| model.machines_of(task).len() == machines);
        let least = |task| {
            let choices =
                &model.machines_of(task)[..if identical { 1 } else { model.machines_of(task).len() }];
            let power = choices.iter().map(|&machine| shop.powers[machine]).max();
            ceil_div(shop.tasks[task].size, power.unwrap_or(1))
        };
        model.least_execution = model.tasks().map(least).collect();
        if identical {
            model.executions = Executions::Identical(model.least_execution.clone());
            if !model.has_data() {
                model.grain = model.least_execution.iter().copied().fold(0, gcd).max(1);
            }
        } else if shop.tasks.len() as u64 * machines as u64 <= TABLE_CELLS {
            let mut table = vec![FORBIDDEN; shop.tasks.len() * machines];
            for task in model.tasks() {
                for &machine in model.machines_of(task) {
                    table[task.index() * machines + machine.index()] =
                        ceil_div(shop.tasks[task].size, shop.powers[machine]);
                }
            }
            model.executions = Executions::Table(table);
        }
        model
    }

    pub fn task_count(&self) -> usize {
        self.least_transfers.write.len()
    }

    pub fn machine_count(&self) -> usize {
        self.every_machine.len()
    }

    pub fn tasks(&self) -> impl DoubleEndedIterator<Item = TaskId> + Clone + use<> {
        TaskId::range(self.task_count())
    }

    pub fn has_identical_machines(&self) -> bool {
        matches!(self.executions, Executions::Identical(_))
    }

    pub fn has_data(&self) -> bool {
        self.shop.tasks.iter().any(|task| task.data > 0)
    }

    #[inline]
    pub fn links(&self, direction: Direction) -> &Links {
        &self.links[direction as usize]
    }

    #[inline]
    pub fn machines_of(&self, task: TaskId) -> &[MachineId] {
        let listed = &self.shop.tasks[task].machines;
        if listed.is_empty() { &self.every_machine } else { listed }
    }

    /// How long a task executes on a machine, if it may run there.
    #[inline]
    pub fn execution(&self, task: TaskId, machine: MachineId) -> Option<i64> {
        match &self.executions {
            Executions::Table(table) => Some(table[task.index() * self.machine_count() + machine.index()])
                .filter(|&time| time != FORBIDDEN),
            Executions::Identical(times) => Some(times[task]),
            Executions::Computed => self.computed_execution(task, machine),
        }
    }

    /// How long a task holds a machine that may run it.
    #[inline]
    pub fn duration(&self, task: TaskId, machine: MachineId, transfers: &Transfers) -> i64 {
        transfers.total[task] + self.execution(task, machine).unwrap_or(0)
    }

    pub fn least_duration(&self, task: TaskId) -> i64 {
        self.least_transfers.total[task] + self.least_execution[task]
    }

    /// How long one write or read of a task's data takes.
    #[inline]
    pub fn transfer(&self, task: TaskId, disk: DiskId) -> i64 {
        ceil_div(self.shop.tasks[task].data, self.shop.disks[disk].speed)
    }

    pub fn transfers(&self, disks: &IdVec<TaskId, DiskId>) -> Transfers {
        Transfers::new(&self.shop, self.tasks().map(|task| self.transfer(task, disks[task])).collect())
    }

    /// For each task, the longest path that leads to it in a direction, with machines to spare.
    pub fn heads(&self, direction: Direction, transfers: &Transfers) -> IdVec<TaskId, i64> {
        let mut heads = IdVec::filled(0, self.task_count());
        for task in in_direction(self.shop.dag.order(), direction) {
            let end = heads[task] + transfers.total[task] + self.least_execution[task];
            for &link in &self.links(direction)[task] {
                heads[link.to] = heads[link.to].max(end - transfers.overlap(direction, task, link));
            }
        }
        heads
    }

    #[cold]
    fn computed_execution(&self, task: TaskId, machine: MachineId) -> Option<i64> {
        self.machines_of(task).binary_search(&machine).ok()?;
        Some(ceil_div(self.shop.tasks[task].size, self.shop.powers[machine]))
    }
}

/// The tasks of an order, from its front or from its back.
pub fn in_direction(order: &[TaskId], direction: Direction) -> impl Iterator<Item = TaskId> {
    (0..order.len()).map(move |place| {
        order[if direction == Direction::Forward { place } else { order.len() - 1 - place }]
    })
}

fn least_writes(shop: &Shop) -> IdVec<TaskId, i64> {
    // A disk that is slower than another and no larger is never the answer.
    let mut useful = Vec::new();
    for disk in ranked::<DiskId>(shop.disks.iter().map(|disk| -disk.speed)) {
        if useful.last().is_none_or(|&last| shop.disks[disk].capacity > shop.disks[last].capacity) {
            useful.push(disk);
        }
    }
    let write = |data: i64| {
        let first = useful.partition_point(|&disk| shop.disks[disk].capacity < data);
        useful.get(first).map_or(0, |&disk| ceil_div(data, shop.disks[disk].speed))
    };
    shop.tasks.iter().map(|task| write(task.data)).collect()
}
