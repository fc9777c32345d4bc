//! A shop with precomputed lookup tables: links, execution times and least durations.

use std::ops::Deref;
use std::sync::Arc;

use super::instance::{DiskId, Shop};
use super::links::{Direction, Link, Links, in_direction};
use crate::graph::{Id, IdVec, MachineId, TaskId, ranked};
use crate::search::{ceil_div, gcd};

/// The most cells in a table of execution times by task and machine.
const TABLE_CELLS: u64 = 1 << 21;
/// The entry for a machine that may not run the task.
const FORBIDDEN: i64 = -1;

/// How execution times are looked up.
enum Executions {
    /// Every task may run anywhere, and takes the same time everywhere.
    Identical(IdVec<TaskId, i64>),
    /// A row for each task.
    Table(Vec<i64>),
    /// They are computed on demand, since a table would be too large.
    Computed,
}

/// Dereferences to the [`Shop`] that it was made from.
pub struct PreparedShop {
    instance: Arc<Shop>,
    links: [Links; 2],
    executions: Executions,
    every_machine: Vec<MachineId>,
    /// Each task's execution time on its fastest machine.
    pub least_execution: IdVec<TaskId, i64>,
    /// The transfer times if each task's data were on the fastest disk that is large enough for it alone.
    pub least_transfers: Transfers,
    /// The optimal makespan is a multiple of this: the greatest common divisor of the durations on identical
    /// machines without data, and otherwise 1.
    pub makespan_divisor: i64,
}

/// The time that each task spends on reading and writing, for one choice of disks.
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

impl Deref for PreparedShop {
    type Target = Shop;

    #[inline]
    fn deref(&self) -> &Shop {
        &self.instance
    }
}

impl PreparedShop {
    pub fn new(shop: Arc<Shop>) -> Self {
        let machines = shop.powers.len();
        let mut prepared = Self {
            links: Links::of(&shop),
            executions: Executions::Computed,
            every_machine: shop.powers.ids().collect(),
            least_execution: IdVec::default(),
            least_transfers: Transfers::new(&shop, least_writes(&shop)),
            makespan_divisor: 1,
            instance: shop.clone(),
        };
        let identical = shop.powers.iter().all(|&power| power == shop.powers[MachineId(0)])
            && prepared.task_ids().all(|task| prepared.machines_of(task).len() == machines);
        let least = |task| {
            let choices =
                &prepared.machines_of(task)[..if identical { 1 } else { prepared.machines_of(task).len() }];
            let power = choices.iter().map(|&machine| shop.powers[machine]).max();
            ceil_div(shop.tasks[task].size, power.unwrap_or(1))
        };
        prepared.least_execution = prepared.task_ids().map(least).collect();
        if identical {
            prepared.executions = Executions::Identical(prepared.least_execution.clone());
            if !prepared.has_data() {
                prepared.makespan_divisor = prepared.least_execution.iter().copied().fold(0, gcd).max(1);
            }
        } else if shop.tasks.len() as u64 * machines as u64 <= TABLE_CELLS {
            let mut table = vec![FORBIDDEN; shop.tasks.len() * machines];
            for task in prepared.task_ids() {
                for &machine in prepared.machines_of(task) {
                    table[task.index() * machines + machine.index()] =
                        ceil_div(shop.tasks[task].size, shop.powers[machine]);
                }
            }
            prepared.executions = Executions::Table(table);
        }
        prepared
    }

    pub fn task_count(&self) -> usize {
        self.least_transfers.write.len()
    }

    pub fn machine_count(&self) -> usize {
        self.every_machine.len()
    }

    pub fn task_ids(&self) -> impl DoubleEndedIterator<Item = TaskId> + Clone + use<> {
        TaskId::range(self.task_count())
    }

    pub fn has_identical_machines(&self) -> bool {
        matches!(self.executions, Executions::Identical(_))
    }

    pub fn has_data(&self) -> bool {
        self.tasks.iter().any(|task| task.data > 0)
    }

    #[inline]
    pub fn links(&self, direction: Direction) -> &Links {
        &self.links[direction as usize]
    }

    #[inline]
    pub fn machines_of(&self, task: TaskId) -> &[MachineId] {
        let listed = &self.tasks[task].machines;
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
        ceil_div(self.tasks[task].data, self.disks[disk].speed)
    }

    pub fn transfers(&self, disks: &IdVec<TaskId, DiskId>) -> Transfers {
        Transfers::new(self, self.task_ids().map(|task| self.transfer(task, disks[task])).collect())
    }

    /// Each task's head: the longest path that leads to it, with every task on its fastest machine and no
    /// waiting for machines. The backward heads are the tails.
    pub fn heads(&self, direction: Direction, transfers: &Transfers) -> IdVec<TaskId, i64> {
        let mut heads = IdVec::filled(0, self.task_count());
        for task in in_direction(self.dag.order(), direction) {
            let end = heads[task] + transfers.total[task] + self.least_execution[task];
            for &link in &self.links(direction)[task] {
                heads[link.to] = heads[link.to].max(end - transfers.overlap(direction, task, link));
            }
        }
        heads
    }

    /// The least multiple of `makespan_divisor` that is not below a bound, which is a bound too.
    pub fn round_up_bound(&self, bound: i64) -> i64 {
        ceil_div(bound, self.makespan_divisor) * self.makespan_divisor
    }

    #[cold]
    fn computed_execution(&self, task: TaskId, machine: MachineId) -> Option<i64> {
        self.machines_of(task).binary_search(&machine).ok()?;
        Some(ceil_div(self.tasks[task].size, self.powers[machine]))
    }
}

fn least_writes(shop: &Shop) -> IdVec<TaskId, i64> {
    // A disk that is slower than another and no larger is dominated.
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
