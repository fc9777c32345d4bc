//! Builds a model, with one method for each constraint. The names are those of PyJobShop.

use super::model::{Calendar, Demand, Job, Link, Mode, Model, Resource, SetupTime, Task, Time};
use crate::model::LinkKind;
use crate::options::{Objective, TimeUnit};

/// A task of the [`Model`] that gave it. Another model takes it for a different task, or panics.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct TaskId(pub(super) usize);

/// A named machine or a pool of the [`Model`] that gave it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct MachineId(usize);

/// A resource or a person of the [`Model`] that gave it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ResourceId(usize);

/// A mode of a task of the [`Model`] that gave it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ModeId(TaskId, usize);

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

    /// Gives the plan a start such as `2027-03-01`, and so dates. Its times then count working time.
    pub fn set_start(&mut self, date: impl Into<String>) {
        self.start = Some(date.into());
    }

    /// Sets the working days, such as `mon-sat` or `mon-thu 9-17, fri 9-13`. They are Monday to Friday by default.
    pub fn set_workdays(&mut self, days: impl Into<String>) {
        self.workdays = Some(days.into());
    }

    /// Adds a day without work, or several as in `2027-12-24..2027-12-26`.
    pub fn add_holiday(&mut self, dates: impl Into<String>) {
        self.holidays.push(dates.into());
    }

    /// A person or a resource is away on a day, or on several. Their tasks pause meanwhile.
    pub fn add_leave(&mut self, person: ResourceId, dates: impl Into<String>) {
        let name = self.resources[person.0].name.clone();
        self.calendars.push(Calendar { name, away: vec![dates.into()], ..Calendar::default() });
    }

    /// A task starts no earlier than this date.
    pub fn set_release_date(&mut self, task: TaskId, date: impl Into<String>) {
        self.tasks[task.0].release = Some(Time::Text(date.into()));
    }

    /// Says by which date a task should end, which makes it a job of its own.
    pub fn set_due_date(&mut self, task: TaskId, date: impl Into<String>) {
        self.tasks[task.0].due = Some(Time::Text(date.into()));
    }

    /// Says how much of a task is done, from 0 to 1. Only the rest is planned.
    pub fn set_complete(&mut self, task: TaskId, share: f64) {
        self.tasks[task.0].complete = share;
    }

    /// Gives a task a three-point estimate of its duration, for the odds in a report.
    pub fn set_estimate(&mut self, task: TaskId, optimistic: f64, most_likely: f64, pessimistic: f64) {
        self.tasks[task.0].estimate = Some([optimistic, most_likely, pessimistic]);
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
        self.machines.push(Resource::new(name.into(), size.into()));
        MachineId(self.machines.len() - 1)
    }

    /// Adds a renewable resource, of which the tasks that run at one time hold `capacity` at most.
    pub fn add_resource(&mut self, name: impl Into<String>, capacity: u32) -> ResourceId {
        self.resources.push(Resource::new(name.into(), capacity.into()));
        ResourceId(self.resources.len() - 1)
    }

    /// Adds a resource that is used up: all tasks together take `capacity` of it at most.
    pub fn add_budget(&mut self, name: impl Into<String>, capacity: u32) -> ResourceId {
        self.resources.push(Resource { used_up: true, ..Resource::new(name.into(), capacity.into()) });
        ResourceId(self.resources.len() - 1)
    }

    /// Adds a person, who is a resource of capacity 1.
    pub fn add_person(&mut self, name: impl Into<String>) -> ResourceId {
        self.add_resource(name, 1)
    }

    /// Adds a task. Its duration may be `None` if each of its modes has one.
    pub fn add_task(&mut self, name: impl Into<String>, duration: impl Into<Option<f64>>) -> TaskId {
        self.tasks.push(Task {
            name: name.into(),
            duration: duration.into().map(Time::Number),
            ..Task::default()
        });
        TaskId(self.tasks.len() - 1)
    }

    /// Puts a task in a group, by which the report sums tasks up.
    pub fn set_group(&mut self, task: TaskId, group: impl Into<String>) {
        self.tasks[task.0].group = Some(group.into());
    }

    /// Adds a way to do a task: on a machine or with `None` on any, and for `duration` or with `None` for its own. A task
    /// without modes may run on any machine.
    pub fn add_mode(
        &mut self,
        task: TaskId,
        machine: impl Into<Option<MachineId>>,
        duration: impl Into<Option<f64>>,
    ) -> ModeId {
        let machine = machine.into().map(|machine| self.machines[machine.0].name.clone());
        self.tasks[task.0].modes.push(Mode { machine, duration: duration.into(), ..Mode::default() });
        ModeId(task, self.tasks[task.0].modes.len() - 1)
    }

    /// Makes a task hold an amount of a resource, or take it from a budget, only in one of its modes.
    pub fn add_mode_demand(&mut self, ModeId(task, mode): ModeId, resource: ResourceId, amount: f64) {
        self.tasks[task.0].modes[mode]
            .uses
            .push(Demand::new(self.resources[resource.0].name.clone(), amount));
    }

    /// A task starts no earlier than this.
    pub fn set_release(&mut self, task: TaskId, time: f64) {
        self.tasks[task.0].release = Some(Time::Number(time));
    }

    /// A task starts no later than this.
    pub fn set_latest_start(&mut self, task: TaskId, time: f64) {
        self.tasks[task.0].latest_start = Some(Time::Number(time));
    }

    /// A task ends no earlier than this.
    pub fn set_earliest_end(&mut self, task: TaskId, time: f64) {
        self.tasks[task.0].earliest_end = Some(Time::Number(time));
    }

    /// A task ends no later than this.
    pub fn set_latest_end(&mut self, task: TaskId, time: f64) {
        self.tasks[task.0].latest_end = Some(Time::Number(time));
    }

    /// Says when a task should end, which makes it a job of its own.
    pub fn set_due(&mut self, task: TaskId, time: f64) {
        self.tasks[task.0].due = Some(Time::Number(time));
    }

    /// Says how much a task counts in the objective, which makes it a job of its own.
    pub fn set_weight(&mut self, task: TaskId, weight: f64) {
        self.tasks[task.0].weight = Some(weight);
    }

    /// A task's machine is set up for this long before it, unless the task before it there has its family.
    pub fn set_setup(&mut self, task: TaskId, time: f64) {
        self.tasks[task.0].setup = Some(time);
    }

    /// Puts a task in a family, within which no set-up is needed.
    pub fn set_family(&mut self, task: TaskId, family: impl Into<String>) {
        self.tasks[task.0].family = Some(family.into());
    }

    /// A machine, or with `None` each named one, is set up for this long when `to` follows `from` directly.
    pub fn add_setup_time(
        &mut self,
        machine: impl Into<Option<MachineId>>,
        from: TaskId,
        to: TaskId,
        duration: f64,
    ) {
        let machine = machine.into().map(|machine| self.machines[machine.0].name.clone());
        let [from, to] = [from, to].map(|task| self.tasks[task.0].name.clone());
        self.setups.push(SetupTime { machine, from, to, duration });
    }

    /// A machine or a pool does not work from `start` until `end`.
    pub fn add_machine_break(&mut self, machine: MachineId, start: f64, end: f64) {
        self.machines[machine.0].breaks.push((start, end));
    }

    /// A resource or a person does not work from `start` until `end`.
    pub fn add_resource_break(&mut self, resource: ResourceId, start: f64, end: f64) {
        self.resources[resource.0].breaks.push((start, end));
    }

    /// Lets a task pause over breaks. Otherwise it avoids them.
    pub fn set_pauses(&mut self, task: TaskId) {
        self.tasks[task.0].pauses = true;
    }

    /// Adds a job, which is done when the last of its tasks is.
    pub fn add_job(&mut self, name: impl Into<String>, tasks: &[TaskId]) -> &mut Job {
        let (last, tasks) =
            (self.jobs.len(), tasks.iter().map(|task| self.tasks[task.0].name.clone()).collect());
        self.jobs.push(Job { name: name.into(), tasks, ..Job::default() });
        &mut self.jobs[last]
    }

    /// Every machine takes the jobs in the same order.
    pub fn set_same_order(&mut self) {
        self.same_order = true;
    }

    /// A job's tasks follow each other without a wait. Without jobs, all linked tasks do.
    pub fn set_no_wait(&mut self) {
        self.no_wait = true;
    }

    /// Adds a term to the sum that is kept low.
    pub fn add_objective(&mut self, term: Objective, weight: f64) {
        let weights = self.objective.get_or_insert_default();
        *match term {
            Objective::Makespan => &mut weights.makespan,
            Objective::Tardiness => &mut weights.tardiness,
            Objective::MaxTardiness => &mut weights.max_tardiness,
            Objective::LateJobs => &mut weights.late_jobs,
            Objective::FlowTime => &mut weights.flow_time,
        } += weight;
    }

    /// Adds the total set-up time to the sum that is kept low.
    pub fn add_setup_objective(&mut self, weight: f64) {
        self.objective.get_or_insert_default().setup_time += weight;
    }

    /// Makes a task hold an amount of a resource while it runs, or take it from a budget. Half of a person is 0.5.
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
        self.lag = Time::Number(lag);
        self
    }

    /// Sets the longest time between the two. With 0 there is no wait.
    pub fn max_lag(&mut self, lag: f64) -> &mut Self {
        self.max_lag = Some(lag);
        self
    }

    /// Sets a communication delay, which is added to the lag if the two tasks run on different machines.
    pub fn delay(&mut self, delay: f64) -> &mut Self {
        self.delay = delay;
        self
    }
}

impl Job {
    /// None of its tasks starts earlier, and its flow time counts from here.
    pub fn release(&mut self, time: f64) -> &mut Self {
        self.release = Some(time);
        self
    }

    /// None of its tasks ends later.
    pub fn latest_end(&mut self, time: f64) -> &mut Self {
        self.latest_end = Some(time);
        self
    }

    /// Says when it should end.
    pub fn due(&mut self, time: f64) -> &mut Self {
        self.due = Some(Time::Number(time));
        self
    }

    /// Says how much it counts in the objective, which is 1 by default.
    pub fn weight(&mut self, weight: f64) -> &mut Self {
        self.weight = Some(weight);
        self
    }
}

impl Resource {
    pub(super) fn new(name: String, capacity: f64) -> Self {
        Self { name, capacity: Some(capacity).filter(|&capacity| capacity != 1.0), ..Self::default() }
    }
}

impl Demand {
    pub(super) fn new(resource: String, amount: f64) -> Self {
        Self { resource, amount: Some(amount).filter(|&amount| amount != 1.0) }
    }
}
