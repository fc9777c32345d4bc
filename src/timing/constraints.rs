//! What a schedule must meet, in the form that the builder and the searches read quickly.

use crate::graph::{Grouped, Id, IdVec, MachineId, TaskId};
use crate::model::{Demand, Feature, Link, Mode, Model, Network, ResourceId};
use crate::search::gcd;

/// A task that takes no time holds neither a machine nor a resource.
///
/// The links form no cycle, no demand passes its capacity, and all times sum to 2^53 at most.
#[derive(Default)]
pub struct Constraints {
    /// The shortest, where a task has several.
    pub durations: IdVec<TaskId, i64>,
    /// By successor.
    pub links: Grouped<Link>,
    /// Empty for a task that any machine may run.
    pub modes: Grouped<Mode>,
    pub demands: Grouped<Demand>,
    /// Of the resources, and then of the machines. With no machines, tasks need none.
    pub capacities: IdVec<ResourceId, i64>,
    pub first_machine: usize,
}

/// How many tasks each machine of a model runs at once. `identical` counts only where the model names none.
pub fn machine_capacities(model: &Model, identical: u32) -> Vec<i64> {
    let count = model.tasks.len().min(identical as usize);
    match &*model.machines {
        // Only a delay makes it matter which of the identical machines a task has.
        [] if model.features().has(Feature::Delays) => vec![1; count],
        [] if count == model.tasks.len() => Vec::new(),
        [] => vec![count as i64],
        named => named.iter().map(|machine| machine.capacity).collect(),
    }
}

impl Constraints {
    /// Each of the `machines` runs so many tasks at once.
    pub fn new(model: &Model, machines: &[i64]) -> Self {
        let resources = model.resources.iter().map(|resource| resource.capacity);
        Self {
            modes: model.modes.clone(),
            demands: model.demands.clone(),
            capacities: resources.chain(machines.iter().copied()).collect(),
            first_machine: model.resources.len(),
            ..Self::of_links(model.network(), &model.durations)
        }
    }

    /// With machines and resources to spare.
    pub fn of_links(network: Network<'_>, durations: &IdVec<TaskId, i64>) -> Self {
        let links = match network.links.all() {
            [] => Grouped::new(
                durations.len(),
                network.dag.edges().map(|(from, to)| (to, Link::plain(from, to))),
            ),
            _ => network.links.clone(),
        };
        Self { durations: durations.clone(), links, ..Self::default() }
    }

    /// The same when time runs backwards. A schedule of these, read from its end, is one of the original.
    pub fn mirrored(&self) -> Self {
        Self {
            durations: self.durations.clone(),
            links: Grouped::new(self.len(), self.links.all().iter().map(|link| (link.from, link.mirrored()))),
            modes: self.modes.clone(),
            demands: self.demands.clone(),
            capacities: self.capacities.clone(),
            first_machine: self.first_machine,
        }
    }

    /// Divides every time by their greatest common divisor, and returns that.
    pub fn coarsen(&mut self) -> i64 {
        let mut unit = 0;
        self.for_each_time(|time| unit = gcd(unit, time.abs()));
        if unit > 1 {
            self.for_each_time(|time| *time /= unit);
        }
        unit.max(1)
    }

    fn for_each_time(&mut self, visit: impl FnMut(&mut i64)) {
        let Self { durations, links, modes, demands: _, capacities: _, first_machine: _ } = self;
        let waits = links.all_mut().iter_mut().flat_map(|link| [&mut link.lag, &mut link.delay]);
        let of_modes = modes.all_mut().iter_mut().map(|mode| &mut mode.duration);
        waits.chain(durations.as_mut_slice()).chain(of_modes).for_each(visit);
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
        let waits: i64 = self.links.all().iter().map(|link| link.lag.abs() + link.delay).sum();
        waits + self.tasks().map(|task| self.longest_duration(task)).sum::<i64>()
    }
}
