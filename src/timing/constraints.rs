//! What a schedule must meet, in the form that the builder and the searches read quickly.

use std::sync::Arc;

use crate::graph::{Grouped, Id, IdVec, MachineId, TaskId};
use crate::model::{
    Break, Calendar, Demand, Link, Mode, Model, Network, Objective, ResourceId, SideConstraints,
};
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
    /// By successor: those that are counted on the calendar. Each has a weaker one among `links`.
    pub calendar_links: Grouped<Link>,
    /// Empty for a task that any machine may run.
    pub modes: Grouped<Mode>,
    pub demands: Grouped<Demand>,
    /// Of the resources, and then of the machines. With no machines, tasks need none.
    pub capacities: IdVec<ResourceId, i64>,
    pub first_machine: usize,
    pub side: Arc<SideConstraints>,
    pub objective: Objective,
}

/// The breaks of all that a task holds in a mode.
pub struct Breaks<'a> {
    constraints: &'a Constraints,
    task: TaskId,
    mode: Mode,
}

impl<'a> Breaks<'a> {
    /// Those of the machine, and then those of each resource.
    pub fn lists(&self) -> impl Iterator<Item = &'a [Break]> + use<'a> {
        let Self { constraints, task, mode } = *self;
        let side = &*constraints.side;
        let of_resources =
            constraints.demands_in(task, mode).map(|held| &side.resource_breaks[held.resource]);
        std::iter::once(&side.machine_breaks[mode.machine])
            .chain(of_resources)
            .filter(move |_| constraints.takes_part(mode))
    }
}

impl Calendar for Breaks<'_> {
    fn next_break(&self, time: i64) -> Option<Break> {
        self.lists().filter_map(|breaks| breaks.next_break(time)).min_by_key(|next| next.start)
    }

    /// It looks for its place in each list once, since a task may pause every night.
    fn end_of_work(&self, mut now: i64, mut left: i64) -> i64 {
        if self.next_break(now).is_none_or(|next| left == 0 || next.start >= now + left) {
            return now + left;
        }
        let mut ahead =
            Vec::from_iter(self.lists().map(|list| &list[list.partition_point(|own| own.end <= now)..]));
        while let Some(list) =
            ahead.iter_mut().filter(|list| !list.is_empty()).min_by_key(|list| list[0].start)
        {
            let next = list[0];
            if next.start >= now + left {
                break;
            }
            left -= (next.start - now).max(0);
            (now, *list) = (now.max(next.end), &list[1..]);
        }
        now + left
    }
}

/// How many tasks each machine of a model runs at once. `identical` counts only where the model names none.
pub fn machine_capacities(model: &Model, identical: u32) -> Vec<i64> {
    let count = model.tasks.len().min(identical as usize);
    match &*model.machines {
        [] if model.features().tell_machines_apart() => vec![1; count],
        [] if count == model.tasks.len() => Vec::new(),
        [] => vec![count as i64],
        named => named.iter().map(|machine| machine.capacity).collect(),
    }
}

impl Constraints {
    /// Each of the `machines` runs so many tasks at once.
    pub fn new(model: &Model, machines: &[i64]) -> Self {
        let resources = model.resources.iter().map(|resource| resource.capacity);
        let on_each = |task: TaskId| {
            let machines = MachineId::range(if model.modes[task].is_empty() { 0 } else { machines.len() });
            machines.flat_map(move |machine| model.modes_on(task, machine)).map(move |mode| (task, mode))
        };
        let Self { durations, links, .. } = Self::of_links(model.network(), &model.durations);
        let mut constraints = Self {
            durations,
            links,
            calendar_links: Grouped::default(),
            modes: match model.machines.is_empty() && machines.len() > 1 {
                true => Grouped::new(model.tasks.len(), model.tasks.ids().flat_map(on_each)),
                false => model.modes.clone(),
            },
            demands: model.demands.clone(),
            capacities: resources.chain(machines.iter().copied()).collect(),
            first_machine: model.resources.len(),
            side: model.side.clone(),
            objective: model.objective,
        };
        constraints.set_calendar_links_apart();
        constraints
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

    /// The same when time runs backwards. A schedule of these, read from its end, is one of the original, but
    /// for the side constraints that depend on time or on order. Those are left out.
    pub fn mirrored(&self) -> Self {
        Self {
            durations: self.durations.clone(),
            links: Grouped::new(self.len(), self.links.all().iter().map(|link| (link.from, link.mirrored()))),
            calendar_links: Grouped::default(),
            modes: self.modes.clone(),
            demands: self.demands.clone(),
            capacities: self.capacities.clone(),
            first_machine: self.first_machine,
            side: Arc::new(SideConstraints {
                pauses: self.side.pauses.clone(),
                mode_demands: self.side.mode_demands.clone(),
                budgets: self.side.budgets.clone(),
                costs: self.side.costs.clone(),
                mode_costs: self.side.mode_costs.clone(),
                ..SideConstraints::default()
            }),
            objective: Objective::MAKESPAN,
        }
    }

    /// Divides every time by their greatest common divisor, and returns that.
    pub fn coarsen(&mut self) -> i64 {
        let mut unit = i64::from(self.side.instants_count);
        self.for_each_time(&mut |time| unit = gcd(unit, time.abs()));
        // The side constraints are shared, and are copied only if they may change.
        if unit != 1 {
            Arc::make_mut(&mut self.side).for_each_time(&mut |time| unit = gcd(unit, time.abs()));
        }
        if unit > 1 {
            self.for_each_time(&mut |time| *time /= unit);
            Arc::make_mut(&mut self.side).for_each_time(&mut |time| *time /= unit);
        }
        unit.max(1)
    }

    fn for_each_time(&mut self, visit: &mut dyn FnMut(&mut i64)) {
        let Self {
            durations,
            links,
            calendar_links,
            modes,
            objective,
            side: _,
            demands: _,
            capacities: _,
            first_machine: _,
        } = self;
        visit(&mut objective.late_jobs);
        let waits = links
            .all_mut()
            .iter_mut()
            .chain(calendar_links.all_mut())
            .flat_map(|link| [&mut link.lag, &mut link.delay]);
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
        let on_any = Mode::on(MachineId::new(index), self.durations[task]);
        self.modes[task].get(index).copied().unwrap_or(on_any)
    }

    pub fn modes_of(&self, task: TaskId) -> impl Iterator<Item = Mode> + Clone {
        (0..self.mode_count(task)).map(move |index| self.mode(task, index))
    }

    /// The task's first mode on a machine, if that may run it.
    #[inline]
    pub fn mode_on(&self, task: TaskId, machine: MachineId) -> Option<Mode> {
        match &self.modes[task] {
            [] => (machine.index() < self.mode_count(task)).then(|| self.mode(task, machine.index())),
            listed => listed.iter().copied().find(|mode| mode.machine == machine),
        }
    }

    /// The task's mode with the machine and the variant of another, whose duration does not count.
    #[inline]
    pub fn mode_like(&self, task: TaskId, like: Mode) -> Option<Mode> {
        match &self.modes[task] {
            [] => self.mode_on(task, like.machine),
            listed => {
                listed.iter().copied().find(|own| (own.machine, own.variant) == (like.machine, like.variant))
            }
        }
    }

    /// The index of a mode among the task's own.
    #[inline]
    pub fn mode_index(&self, task: TaskId, mode: Mode) -> Option<usize> {
        match &self.modes[task] {
            [] => Some(mode.machine.index()),
            listed => listed.iter().position(|&own| own == mode),
        }
    }

    /// Whether a task in this mode has a place in its machine's sequence, and heeds breaks.
    #[inline]
    pub fn takes_part(&self, mode: Mode) -> bool {
        mode.duration > 0 || self.side.instants_count
    }

    /// Whether a machine has a sequence, in which it matters which task is next to which.
    #[inline]
    pub fn is_sequenced(&self, machine: MachineId) -> bool {
        self.side.has_sequences() && self.capacities.get(self.first_machine + machine.index()) == Some(&1)
    }

    /// The least time from the end of one task to the start of the next in a machine's sequence.
    #[inline]
    pub fn gap(&self, (before, its_mode): (TaskId, Mode), (task, mode): (TaskId, Mode)) -> i64 {
        let is_out_of_turn = its_mode.duration + mode.duration == 0 && before > task;
        let matters = || !self.side.setups.is_empty() || !self.side.lots.is_empty();
        self.side.setups.time(mode.machine, Some(before), task).max((is_out_of_turn && matters()).into())
    }

    #[inline]
    pub fn breaks(&self, task: TaskId, mode: Mode) -> Breaks<'_> {
        Breaks { constraints: self, task, mode }
    }

    /// The renewable resources that a task holds in a mode.
    #[inline]
    pub fn demands_in(&self, task: TaskId, mode: Mode) -> impl Iterator<Item = Demand> + Clone {
        self.demands[task].iter().chain(&self.side.mode_demands[mode.variant]).copied()
    }

    pub fn longest_duration(&self, task: TaskId) -> i64 {
        self.modes[task].iter().map(|mode| mode.duration).max().unwrap_or(self.durations[task])
    }

    /// What a task holds in a mode: its demands, and its machine.
    #[inline]
    pub fn holdings(&self, task: TaskId, mode: Mode) -> impl Iterator<Item = Demand> + Clone {
        let machine = (self.machine_count() > 0)
            .then(|| Demand { resource: self.resource_of(mode.machine), amount: 1 });
        self.demands_in(task, mode).chain(machine)
    }

    /// How much of a resource, or of a machine, a task holds in a mode while time passes.
    pub fn amount(&self, task: TaskId, mode: Mode, resource: ResourceId) -> i64 {
        let held = self.holdings(task, mode).find(|held| held.resource == resource);
        held.filter(|_| mode.duration > 0).map_or(0, |held| held.amount)
    }

    /// Whether some task has a choice of modes.
    pub fn is_flexible(&self) -> bool {
        self.tasks().any(|task| self.mode_count(task) > 1)
    }

    /// An upper bound on the makespan of any semi-active schedule: the sum of all longest durations, lags and delays,
    /// and what the side constraints can add.
    pub fn horizon(&self) -> i64 {
        let waits: i64 = self.links.all().iter().map(|link| link.lag.abs() + link.delay).sum();
        waits
            + self.tasks().map(|task| self.longest_duration(task)).sum::<i64>()
            + self.side.longest_delay(self.len()) as i64
    }
}
