//! The optimiser's input: tasks with links, modes and demands.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::graph::{Grouped, Id, IdVec, MachineId, TaskId};
use crate::model::{Demand, Link, Mode, ResourceId};
use crate::search::gcd;

/// Which way time runs. A backward schedule is a forward one of the mirrored project.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Direction {
    Forward,
    Backward,
}

impl Direction {
    pub fn opposite(self) -> Self {
        if self == Self::Forward { Self::Backward } else { Self::Forward }
    }
}

pub enum Machines {
    /// This many alike. It may be far more than there are tasks.
    Identical(u32),
    /// The size of each pool, and for each task the pools that may run it. An empty list allows all.
    Named(Vec<i64>, Grouped<Mode>),
}

/// A task that takes no time holds neither a machine nor a resource.
///
/// The optimiser trusts that the links form no cycle, that no demand passes its capacity, and that all
/// durations, lags and delays sum to 2^53 at most. It stores every time divided by `unit`.
pub struct Project {
    /// The greatest common divisor of the times that were given.
    pub unit: i64,
    /// The shortest, where a task has several.
    pub durations: IdVec<TaskId, i64>,
    /// Empty for a task that any machine may run.
    pub modes: Grouped<Mode>,
    pub demands: Grouped<Demand>,
    /// Of the resources, and then of the machines. With no machines, tasks need none.
    pub capacities: IdVec<ResourceId, i64>,
    pub first_machine: usize,
    /// By direction: the links into each task.
    links: [Grouped<Link>; 2],
    /// Every task, after its predecessors.
    pub order: Vec<TaskId>,
    pub has_delays: bool,
}

impl Project {
    pub fn new(
        durations: &[i64],
        links: &[Link],
        machines: Machines,
        capacities: &[i64],
        demands: &Grouped<Demand>,
    ) -> Self {
        let count = durations.len();
        let has_delays = links.iter().any(|link| link.delay > 0);
        let (pools, modes) = match machines {
            Machines::Named(pools, modes) => (pools, modes),
            // Only a delay makes it matter which of the identical machines a task has.
            Machines::Identical(machines) if has_delays => {
                (vec![1; count.min(machines as usize)], Grouped::default())
            }
            Machines::Identical(machines) if machines as usize >= count => (Vec::new(), Grouped::default()),
            Machines::Identical(machines) => (vec![machines.into()], Grouped::default()),
        };
        let times = links.iter().flat_map(|link| [link.lag.abs(), link.delay]);
        let times =
            times.chain(durations.iter().copied()).chain(modes.all().iter().map(|mode| mode.duration));
        let unit = times.fold(0, gcd).max(1);
        let links = links.iter().map(|link| Link { lag: link.lag / unit, delay: link.delay / unit, ..*link });
        let scaled = |task: TaskId| {
            modes[task].iter().map(move |mode| (task, Mode { duration: mode.duration / unit, ..*mode }))
        };
        let mut project = Self {
            unit,
            durations: durations.iter().map(|duration| duration / unit).collect(),
            modes: Grouped::new(count, TaskId::range(count).flat_map(scaled)),
            demands: demands.clone(),
            capacities: [capacities, &pools].concat().into(),
            first_machine: capacities.len(),
            links: [
                Grouped::new(count, links.clone().map(|link| (link.to, link))),
                Grouped::new(count, links.map(|link| (link.from, link.mirrored()))),
            ],
            order: Vec::new(),
            has_delays,
        };
        project.order = project.list_by(Direction::Forward, &|task| task.0.into());
        project
    }

    pub fn len(&self) -> usize {
        self.durations.len()
    }

    pub fn tasks(&self) -> impl DoubleEndedIterator<Item = TaskId> + Clone + use<> {
        TaskId::range(self.len())
    }

    pub fn machine_count(&self) -> usize {
        self.capacities.len() - self.first_machine
    }

    /// A machine is a resource, of which a task that it runs holds 1.
    #[inline]
    pub fn resource_of(&self, machine: MachineId) -> ResourceId {
        ResourceId::new(self.first_machine + machine.index())
    }

    #[inline]
    pub fn links_into(&self, direction: Direction, task: TaskId) -> &[Link] {
        &self.links[direction as usize][task]
    }

    pub fn all_links(&self) -> &[Link] {
        self.links[0].all()
    }

    /// 1 or more. A task that needs no machine has one mode, on machine 0.
    #[inline]
    pub fn mode_count(&self, task: TaskId) -> usize {
        match self.modes[task].len() {
            0 => self.machine_count().max(1),
            listed => listed,
        }
    }

    #[inline]
    pub fn mode(&self, task: TaskId, index: usize) -> Mode {
        let on_any = Mode { machine: MachineId::new(index), duration: self.durations[task] };
        self.modes[task].get(index).copied().unwrap_or(on_any)
    }

    pub fn modes_of(&self, task: TaskId) -> impl Iterator<Item = Mode> + Clone {
        (0..self.mode_count(task)).map(move |index| self.mode(task, index))
    }

    /// The task's mode on a machine, if that may run it.
    #[inline]
    pub fn mode_on(&self, task: TaskId, machine: MachineId) -> Option<Mode> {
        match &self.modes[task] {
            [] => (machine.index() < self.mode_count(task)).then(|| self.mode(task, machine.index())),
            listed => listed.iter().copied().find(|mode| mode.machine == machine),
        }
    }

    pub fn longest_duration(&self, task: TaskId) -> i64 {
        self.modes[task].iter().map(|mode| mode.duration).max().unwrap_or(self.durations[task])
    }

    /// What a task holds in a mode: its demands, and its machine.
    #[inline]
    pub fn holdings(&self, task: TaskId, mode: Mode) -> impl Iterator<Item = Demand> + Clone {
        let machine = (self.machine_count() > 0)
            .then(|| Demand { resource: self.resource_of(mode.machine), amount: 1 });
        self.demands[task].iter().copied().chain(machine)
    }

    /// Whether some task has a choice of machines.
    pub fn is_flexible(&self) -> bool {
        self.tasks().any(|task| self.mode_count(task) > 1)
    }

    /// An upper bound on the makespan of any semi-active schedule: the sum of all longest durations, lags and delays.
    pub fn horizon(&self) -> i64 {
        let waits: i64 = self.all_links().iter().map(|link| link.lag.abs() + link.delay).sum();
        waits + self.tasks().map(|task| self.longest_duration(task)).sum::<i64>()
    }

    /// The least start of each task that the links allow in any modes. Backwards these are the tails.
    pub fn heads(&self, direction: Direction) -> IdVec<TaskId, i64> {
        let mut heads = IdVec::filled(0, self.len());
        for step in 0..self.len() {
            let task = self.order[if direction == Direction::Forward { step } else { self.len() - 1 - step }];
            let longest = self.longest_duration(task);
            let allowed = |link: &Link| heads[link.from] + link.offset(self.durations[link.from], longest);
            heads[task] = self.links_into(direction, task).iter().map(allowed).fold(0, i64::max);
        }
        heads
    }

    /// The tasks by rising key, except that each comes after its predecessors. O(tasks · log tasks + links).
    pub fn list_by(&self, direction: Direction, key: &dyn Fn(TaskId) -> i64) -> Vec<TaskId> {
        let mut waiting: IdVec<TaskId, usize> =
            self.tasks().map(|task| self.links_into(direction, task).len()).collect();
        let entry = |task: TaskId| Reverse((key(task), task));
        let mut ready: BinaryHeap<_> = self.tasks().filter(|&task| waiting[task] == 0).map(entry).collect();
        let mut list = Vec::with_capacity(self.len());
        while let Some(Reverse((_, task))) = ready.pop() {
            list.push(task);
            for link in self.links_into(direction.opposite(), task) {
                waiting[link.from] -= 1;
                if waiting[link.from] == 0 {
                    ready.push(entry(link.from));
                }
            }
        }
        list
    }
}
