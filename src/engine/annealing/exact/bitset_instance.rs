//! A small shop as bit sets and arrays, which is the form that the branch and bound works on.

use super::bitset::{BitSet, members};
use super::node::{DISK, MACHINE, MAX_TASKS, Node, PerTask};
use crate::engine::annealing::instance::{DiskId, Task};
use crate::engine::annealing::links::Direction::Backward;
use crate::engine::annealing::prepared::PreparedShop;
use crate::graph::{Id, MachineId, TaskId, ranked};

pub struct BitsetInstance {
    pub count: usize,
    /// The machines and the disks by their rank in speed, and the capacities of those disks.
    pub machines: Vec<MachineId>,
    pub disks: Vec<DiskId>,
    pub capacities: Vec<i64>,
    /// For machines and for disks, each task's execution or transfer time by rank.
    pub times: [PerTask<Vec<i64>>; 2],
    pub data: PerTask<i64>,
    /// For each task, those whose data it reads.
    pub sources: PerTask<BitSet>,
    /// For each task, those that read its data.
    pub readers: PerTask<BitSet>,
    /// For each task, those that must have executed before it starts, but may still be writing.
    pub after_execution: PerTask<BitSet>,
    pub root: Node,
}

impl BitsetInstance {
    /// `None` if the shop is too large for the sets, or the search could miss its optimum.
    pub fn new(shop: &PreparedShop) -> Option<Self> {
        // A task of size 0 with data has executed as soon as it starts. So a successor that takes no time may
        // run before its write, on the same machine. The search orders a machine's tasks along their
        // dependencies, and would miss that schedule.
        let only_writes = |task: &Task| task.size == 0 && task.data > 0;
        let takes_no_time = |task: &Task| task.size == 0 && task.data == 0;
        if shop.tasks.len() > MAX_TASKS
            || (shop.tasks.iter().any(only_writes) && shop.tasks.iter().any(takes_no_time))
        {
            return None;
        }
        // With n tasks, each needs only its n fastest machines: the other tasks leave one of those unused.
        let by_power: Vec<MachineId> = ranked(shop.powers.iter().map(|power| -power));
        let fastest = |task| -> Vec<MachineId> {
            by_power
                .iter()
                .copied()
                .filter(|&machine| shop.execution(task, machine).is_some())
                .take(shop.tasks.len())
                .collect()
        };
        let wanted: Vec<Vec<MachineId>> = shop.task_ids().map(fastest).collect();
        let machines: Vec<MachineId> = by_power
            .iter()
            .copied()
            .filter(|machine| wanted.iter().any(|list| list.contains(machine)))
            .collect();
        let disks: Vec<DiskId> = ranked(shop.disks.iter().map(|disk| -disk.speed));
        if machines.len().max(disks.len()) > BitSet::BITS as usize {
            return None;
        }
        // Each capacity is lowered to the largest subset sum of the data that fits. That strengthens
        // propagation, and makes more disks interchangeable.
        let mut sums = vec![0];
        for task in shop.tasks.iter() {
            (0..sums.len()).for_each(|index| sums.push(sums[index] + task.data));
        }
        let usable = |capacity: i64| sums.iter().copied().filter(|&sum| sum <= capacity).max().unwrap_or(0);
        let mut instance = Self {
            count: shop.tasks.len(),
            capacities: disks.iter().map(|&disk| usable(shop.disks[disk].capacity)).collect(),
            machines,
            disks,
            times: Default::default(),
            data: Default::default(),
            sources: Default::default(),
            readers: Default::default(),
            after_execution: Default::default(),
            root: Node::default(),
        };
        shop.dag.order().iter().for_each(|&task| instance.add(shop, task, &wanted[task.index()]));
        Some(instance)
    }

    /// Whether exchanging two tasks leaves the instance and the node as they are.
    pub fn are_interchangeable(&self, node: &Node, a: usize, b: usize) -> bool {
        let same_links = |links: &PerTask<BitSet>| {
            links[a] == links[b] && links.iter().all(|set| (set >> a ^ set >> b) & 1 == 0)
        };
        self.data[a] == self.data[b]
            && node.domains.iter().all(|domains| domains[a] == domains[b])
            && self.times[MACHINE][a] == self.times[MACHINE][b]
            && [&self.sources, &self.after_execution, &node.after_end].into_iter().all(same_links)
    }

    /// Whether the ancestors that a node has kept up to date are the transitive closure of its links.
    pub fn has_exact_ancestors(&self, node: &Node) -> bool {
        (0..self.count).all(|task| {
            let parents = node.after_end[task] | self.after_execution[task];
            let closure = members(parents).fold(parents, |all, parent| all | node.ancestors[parent]);
            node.ancestors[task] == closure && !node.is_before(task, task)
        })
    }

    fn add(&mut self, shop: &PreparedShop, id: TaskId, wanted: &[MachineId]) {
        let task = id.index();
        self.data[task] = shop.tasks[id].data;
        for (rank, machine) in self.machines.iter().enumerate() {
            self.times[MACHINE][task].push(shop.execution(id, *machine).unwrap_or(0));
            self.root.domains[MACHINE][task] |= BitSet::from(wanted.contains(machine)) << rank;
        }
        self.times[DISK][task] = self.disks.iter().map(|&disk| shop.transfer(id, disk)).collect();
        self.root.domains[DISK][task] =
            if self.data[task] == 0 { 1 } else { BitSet::MAX >> (BitSet::BITS as usize - self.disks.len()) };
        shop.reads.predecessors(id).iter().for_each(|source| self.sources[task] |= 1 << source.0);
        shop.reads.successors(id).iter().for_each(|reader| self.readers[task] |= 1 << reader.0);
        for link in &shop.links(Backward)[id] {
            *(if link.overlaps {
                &mut self.after_execution[task]
            } else {
                &mut self.root.after_end[task]
            }) |= 1 << link.to.0;
            self.root.ancestors[task] |= 1 << link.to.0 | self.root.ancestors[link.to.index()];
        }
    }
}
