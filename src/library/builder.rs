//! Builds a model, with one method for each constraint. The names are those of PyJobShop.

use super::model::{Demand, Link, Mode, Model, Resource, Task};
use crate::model::LinkKind;
use crate::options::TimeUnit;

/// A task of the [`Model`] that gave it. Another model takes it for a different task, or panics.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct TaskId(pub(super) usize);

/// A named machine or a pool of the [`Model`] that gave it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct MachineId(usize);

/// A resource or a person of the [`Model`] that gave it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ResourceId(usize);

impl Model {
    /// A model without tasks. Its machines are identical and unlimited until some are counted or named.
    pub fn new() -> Self {
        Self::default()
    }

    /// Says what every time of the model is in.
    pub fn set_unit(&mut self, unit: TimeUnit) {
        self.unit = Some(unit);
    }

    /// Sets the length of a working day, which is 8 hours by default.
    pub fn set_hours_per_day(&mut self, hours: f64) {
        self.hours_per_day = Some(hours);
    }

    /// Limits the number of identical machines. Such a model cannot also name machines.
    pub fn set_machine_count(&mut self, count: u32) {
        self.machine_count = Some(count);
    }

    /// Adds a machine, which runs one task at a time.
    pub fn add_machine(&mut self, name: impl Into<String>) -> MachineId {
        self.add_pool(name, 1)
    }

    /// Adds `size` machines that are alike and share a name.
    pub fn add_pool(&mut self, name: impl Into<String>, size: u32) -> MachineId {
        self.machines.push(Resource::new(name.into(), size));
        MachineId(self.machines.len() - 1)
    }

    /// Adds a renewable resource, of which the tasks that run at one time hold `capacity` at most.
    pub fn add_resource(&mut self, name: impl Into<String>, capacity: u32) -> ResourceId {
        self.resources.push(Resource::new(name.into(), capacity));
        ResourceId(self.resources.len() - 1)
    }

    /// Adds a person, who is a resource of capacity 1.
    pub fn add_person(&mut self, name: impl Into<String>) -> ResourceId {
        self.add_resource(name, 1)
    }

    /// Adds a task. Its duration may be `None` if each of its modes has one.
    pub fn add_task(&mut self, name: impl Into<String>, duration: impl Into<Option<f64>>) -> TaskId {
        self.tasks.push(Task { name: name.into(), duration: duration.into(), ..Task::default() });
        TaskId(self.tasks.len() - 1)
    }

    /// Puts a task in a group, by which the report sums tasks up.
    pub fn set_group(&mut self, task: TaskId, group: impl Into<String>) {
        self.tasks[task.0].group = Some(group.into());
    }

    /// Lets a task run on a machine, for `duration` or with `None` for its own. A task without modes may run on any.
    pub fn add_mode(&mut self, task: TaskId, machine: MachineId, duration: impl Into<Option<f64>>) {
        let machine = self.machines[machine.0].name.clone();
        self.tasks[task.0].modes.push(Mode { machine, duration: duration.into() });
    }

    /// Makes a task hold an amount of a resource while it runs. Half of a person is 0.5.
    pub fn add_demand(&mut self, task: TaskId, resource: ResourceId, amount: f64) {
        self.tasks[task.0].uses.push(Demand::new(self.resources[resource.0].name.clone(), amount));
    }

    /// `from` ends before `to` starts. This is the usual dependency.
    pub fn add_end_before_start(&mut self, from: TaskId, to: TaskId) -> &mut Link {
        self.add_link(from, to, LinkKind::FinishToStart)
    }

    /// `from` starts no later than `to` starts.
    pub fn add_start_before_start(&mut self, from: TaskId, to: TaskId) -> &mut Link {
        self.add_link(from, to, LinkKind::StartToStart)
    }

    /// `from` ends no later than `to` ends.
    pub fn add_end_before_end(&mut self, from: TaskId, to: TaskId) -> &mut Link {
        self.add_link(from, to, LinkKind::FinishToFinish)
    }

    /// `from` starts no later than `to` ends.
    pub fn add_start_before_end(&mut self, from: TaskId, to: TaskId) -> &mut Link {
        self.add_link(from, to, LinkKind::StartToFinish)
    }

    fn add_link(&mut self, from: TaskId, to: TaskId, kind: LinkKind) -> &mut Link {
        let last = self.links.len();
        self.links.push(Link::new(&self.tasks[from.0].name, &self.tasks[to.0].name, kind));
        &mut self.links[last]
    }

    /// The task of this name. It takes time in proportion to the number of tasks.
    pub fn task(&self, name: &str) -> Option<TaskId> {
        self.tasks.iter().position(|task| task.name == name).map(TaskId)
    }

    /// The machine or the pool of this name.
    pub fn machine(&self, name: &str) -> Option<MachineId> {
        self.machines.iter().position(|machine| machine.name == name).map(MachineId)
    }

    /// The resource or the person of this name.
    pub fn resource(&self, name: &str) -> Option<ResourceId> {
        self.resources.iter().position(|resource| resource.name == name).map(ResourceId)
    }
}

impl Link {
    pub(super) fn new(from: &str, to: &str, kind: LinkKind) -> Self {
        let kind = (kind != LinkKind::default()).then(|| kind.code());
        Self { from: from.into(), to: to.into(), kind, ..Self::default() }
    }

    /// Sets the least time between the two. It may be negative.
    pub fn lag(&mut self, lag: f64) -> &mut Self {
        self.lag = lag;
        self
    }

    /// Sets a communication delay, which is added to the lag if the two tasks run on different machines.
    pub fn delay(&mut self, delay: f64) -> &mut Self {
        self.delay = delay;
        self
    }
}

impl Resource {
    pub(super) fn new(name: String, capacity: u32) -> Self {
        Self { name, capacity: Some(capacity).filter(|&capacity| capacity != 1) }
    }
}

impl Demand {
    pub(super) fn new(resource: String, amount: f64) -> Self {
        Self { resource, amount: Some(amount).filter(|&amount| amount != 1.0) }
    }
}
