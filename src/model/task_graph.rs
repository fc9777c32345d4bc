//! The `Model` type: named tasks with durations and what they need, in a graph without cycles.

use std::sync::Arc;

use super::build::{Build, Shortfall};
use super::durations::Durations;
use super::features::{Feature, Features};
use super::limits::{MAX_DEPENDENCIES, MAX_NAME_BYTES, MAX_TASKS};
use super::link::{LagClock, Link, LinkKind};
use super::network::Network;
use super::objective::Objective;
use super::project::ProjectOf;
use super::recorded::RecordedRun;
use super::resources::{Demand, Mode, Resource, ResourceId, Variant};
use super::side::SideConstraints;
use super::task::{DurationPlace, Task};
use super::time::{Nanos, Scale, Unit, WorkingTime};
use crate::graph::{Dag, Grouped, IdVec, MachineId, TaskId};
use crate::text::{MAX_VALUE, Names, ParseError, Parsed, Token};

pub type Project = ProjectOf<Model>;

#[derive(Clone)]
pub struct Model {
    pub tasks: Arc<IdVec<TaskId, Task>>,
    /// In ticks; the shortest, where a task has several. With lags and delays they add up to `MAX_VALUE` at most.
    pub durations: IdVec<TaskId, i64>,
    pub dag: Dag,
    /// How many of the last tasks are junctions: the start or the end of a summary, which links many tasks at once.
    /// One takes no time, and a schedule need not list it.
    pub junctions: usize,
    /// The dependencies that were chosen among several of which any one would do.
    pub chosen_links: Vec<(TaskId, TaskId)>,
    /// By successor. Empty if every dependency is plain: see `network`.
    pub links: Grouped<Link>,
    /// Empty where the machines are identical, and their number is a setting.
    pub machines: IdVec<MachineId, Resource>,
    /// The machines as the input has them, if a pool among them was split. Otherwise it is empty.
    pub pools: Vec<Resource>,
    /// A task without modes may run on any machine.
    pub modes: Grouped<Mode>,
    /// Where the input holds the duration of each mode.
    pub mode_places: Grouped<DurationPlace>,
    /// The number that the input has for each mode. A task has none here if they are 1, 2, 3 and so on.
    pub mode_numbers: Grouped<u32>,
    pub resources: IdVec<ResourceId, Resource>,
    /// How many of the last resources only stand for calendars. Tasks hold none of them, and keep to their breaks.
    pub calendars: usize,
    /// None passes its resource's capacity.
    pub demands: Grouped<Demand>,
    pub side: Arc<SideConstraints>,
    pub objective: Objective,
    /// Such as jobs, build rules or summary tasks.
    pub groups: Vec<String>,
    /// The index of each task's group, if it has one.
    pub group_of: Grouped<u32>,
    pub recorded: Option<Arc<RecordedRun>>,
    /// It is there if the plan has an outline, dates, progress or estimates.
    pub project: Option<Arc<Project>>,
    /// How many identical machines there are, if the input says.
    pub machine_count: Option<u32>,
    /// The name of the file format.
    pub format: &'static str,
    /// Whether it was extracted from the files of a build tool.
    pub is_build: bool,
    /// Whether the input assigns tasks to people.
    pub has_people: bool,
    /// It is absent if that tool is of a later release.
    pub build: Option<Arc<Build>>,
    /// Whether the file has communication delays, read or not.
    pub file_has_delays: bool,
    pub scale: Scale,
    /// What times are in, if the input says.
    pub unit: Option<Unit>,
    /// What the bare numbers of the input are in, if it says. An option may have made `unit` another.
    pub bare_unit: Option<Unit>,
    /// Whether durations are written with their own units, as in `2m30s`.
    pub has_unit_suffixes: bool,
    pub working_time: WorkingTime,
}

impl Model {
    /// Refuses an empty or repeated name, a cycle, and a model past the limits.
    /// Each dependency is a pair of a predecessor and its successor. The model is plain until more is added.
    pub fn new(
        tasks: IdVec<TaskId, Task>,
        durations: Durations,
        dependencies: &[(TaskId, TaskId)],
    ) -> Parsed<Self> {
        let (mut names, mut name_bytes) = (Names::with_capacity("task", tasks.len()), 0);
        for task in tasks.iter() {
            if task.name.is_empty() {
                return Err(ParseError::new(task.span, "this task has no name"));
            }
            names.declare(Token { text: &task.name, span: task.span })?;
            name_bytes += task.name.len();
            MAX_TASKS.check(names.len(), task.span)?;
            MAX_NAME_BYTES.check(name_bytes, task.span)?;
        }
        if let Some(&(_, successor)) = dependencies.last() {
            MAX_DEPENDENCIES.check(dependencies.len(), tasks[successor].span)?;
        }
        let dag = Dag::new(tasks.len(), dependencies)
            .map_err(|cycle| names.cycle(cycle.0.iter().map(|task| task.0)))?;
        let Durations { ticks, scale, unit, has_unit_suffixes, working_time } = durations;
        let (links, machines, modes, mode_places, resources, demands, groups, group_of) = Default::default();
        Ok(Self {
            tasks: Arc::new(tasks),
            durations: ticks,
            dag,
            junctions: 0,
            chosen_links: Vec::new(),
            links,
            machines,
            modes,
            mode_places,
            mode_numbers: Grouped::default(),
            pools: Vec::new(),
            resources,
            calendars: 0,
            demands,
            side: Arc::default(),
            objective: Objective::default(),
            groups,
            group_of,
            recorded: None,
            project: None,
            machine_count: None,
            format: "",
            is_build: false,
            has_people: false,
            build: None,
            file_has_delays: false,
            scale,
            unit,
            bare_unit: None,
            has_unit_suffixes,
            working_time,
        })
    }

    /// The tasks that the input has.
    pub fn task_count(&self) -> usize {
        self.tasks.len() - self.junctions
    }

    pub fn is_junction(&self, task: TaskId) -> bool {
        task.0 as usize >= self.task_count()
    }

    /// O(links that are not plain).
    pub fn features(&self) -> Features {
        // Every field is named, so that a new one does not compile until it is said here whether it is a feature.
        let Self {
            objective,
            links,
            machines,
            modes,
            demands,
            side,
            // It comes with the demands.
            resources: _,
            calendars: _,
            // Every search handles these.
            durations: _,
            dag: _,
            junctions: _,
            chosen_links: _,
            machine_count: _,
            // These do not bear on which schedules are valid, or best.
            tasks: _,
            mode_places: _,
            mode_numbers: _,
            pools: _,
            groups: _,
            group_of: _,
            recorded: _,
            project: _,
            format: _,
            is_build: _,
            has_people: _,
            build: _,
            file_has_delays: _,
            scale: _,
            unit: _,
            bare_unit: _,
            has_unit_suffixes: _,
            working_time: _,
        } = self;
        let of_tasks = objective
            .features()
            .and(side.features())
            .with(Feature::Variants, modes.all().iter().any(|mode| mode.variant != Variant::default()))
            .with(Feature::NamedMachines, !machines.is_empty())
            .with(Feature::Resources, !demands.all().is_empty() || !side.mode_demands.all().is_empty());
        links.all().iter().fold(of_tasks, |all, &Link { from: _, to: _, kind, lag, delay, clock }| {
            all.with(Feature::Lags, lag > 0)
                // Among the links that ignore the calendar, one that heeds it may be a lead.
                .with(Feature::Leads, lag < 0 || clock != LagClock::Model)
                .with(Feature::CalendarLinks, clock != LagClock::Model)
                .with(Feature::LinkKinds, kind != LinkKind::FinishToStart)
                .with(Feature::Delays, delay > 0)
        })
    }

    pub fn shortfall(&self) -> Option<Shortfall> {
        self.build.as_ref()?.shortfall
    }

    pub fn network(&self) -> Network<'_> {
        Network { dag: &self.dag, links: &self.links }
    }

    /// The ways in which a machine may run a task, in the order of the task's modes.
    pub fn modes_on(&self, task: TaskId, machine: MachineId) -> impl Iterator<Item = Mode> + Clone + '_ {
        let (listed, is_any) = (&self.modes[task], self.machines.is_empty());
        let there = listed.iter().filter(move |mode| is_any || mode.machine == machine);
        let only = listed.is_empty().then(|| Mode::on(machine, self.durations[task]));
        there.map(move |&mode| Mode { machine, ..mode }).chain(only)
    }

    /// That of the first of them.
    pub fn duration_on(&self, task: TaskId, machine: MachineId) -> Option<i64> {
        self.modes_on(task, machine).next().map(|mode| mode.duration)
    }

    /// Its number among the task's own, from 1, if the machine does not tell it.
    pub fn mode_number(&self, task: TaskId, mode: Mode) -> Option<usize> {
        let numbers = &self.mode_numbers[task];
        (!numbers.is_empty() || self.modes_on(task, mode.machine).nth(1).is_some()).then_some(())?;
        let is_it = |own: &Mode| {
            own.variant == mode.variant && (self.machines.is_empty() || own.machine == mode.machine)
        };
        let index = self.modes[task].iter().position(is_it)?;
        Some(numbers.get(index).map_or(index + 1, |&number| number as usize))
    }

    /// The renewable resources that a task holds in a mode.
    pub fn demands_in(&self, task: TaskId, variant: Variant) -> impl Iterator<Item = Demand> + Clone + '_ {
        self.demands[task].iter().chain(&self.side.mode_demands[variant]).copied()
    }

    /// What it takes from the budgets.
    pub fn costs_in(&self, task: TaskId, variant: Variant) -> impl Iterator<Item = Demand> + Clone + '_ {
        self.side.costs[task].iter().chain(&self.side.mode_costs[variant]).copied()
    }

    /// A value of the objective, as it is shown.
    pub fn shown_value(&self, ticks: i64) -> f64 {
        self.scale.value_of(self.scale.nanos(ticks)) / self.objective.parts as f64
    }

    /// No schedule in which no task could start earlier is longer, in ticks.
    pub fn horizon(&self) -> Nanos {
        let longest = |task: TaskId| {
            self.modes[task].iter().map(|mode| mode.duration).fold(self.durations[task], i64::max)
        };
        let waits = self.links.all().iter().map(|link| link.lag.abs() + link.delay);
        self.tasks.ids().map(longest).chain(waits).map(Nanos::from).sum::<Nanos>()
            + self.side.longest_delay(self.tasks.len())
    }

    /// Whether the times and the values of such schedules stay within `MAX_VALUE`, with so many ticks in place of
    /// each. An importer refuses a model for which this does not hold as it is.
    pub fn is_in_range(&self, factor: i64) -> bool {
        let Objective { makespan, tardiness, max_tardiness, late_jobs, flow_time, setup_time, .. } =
            self.objective;
        let time = self.horizon() as f64;
        let weights: f64 = self.side.jobs.iter().map(|job| job.weight as f64).sum();
        let of_job = time * (tardiness + max_tardiness + flow_time) as f64 + late_jobs as f64;
        let value = time * (makespan + setup_time) as f64 + weights * of_job;
        time.max(value) * factor as f64 <= MAX_VALUE as f64
    }

    /// The sum of the durations, in ticks.
    pub fn total_work(&self) -> i64 {
        self.durations.iter().sum()
    }

    /// A dependency that is listed twice counts once. O(tasks).
    pub fn dependency_count(&self) -> usize {
        self.tasks.ids().map(|task| self.dag.predecessors(task).len()).sum()
    }
}
