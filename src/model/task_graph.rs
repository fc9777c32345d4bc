//! The `Model` type: named tasks with durations and what they need, in a graph without cycles.

use std::sync::Arc;

use super::build::{Build, Shortfall};
use super::durations::Durations;
use super::features::{Feature, Features};
use super::limits::{MAX_DEPENDENCIES, MAX_NAME_BYTES, MAX_TASKS};
use super::link::{Link, LinkKind};
use super::network::Network;
use super::objective::Objective;
use super::recorded::RecordedRun;
use super::resources::{Demand, Mode, Resource, ResourceId};
use super::task::{DurationPlace, Task};
use super::time::{Scale, Unit, WorkingTime};
use crate::graph::{Dag, Grouped, IdVec, MachineId, TaskId};
use crate::text::{Names, ParseError, Parsed, Token};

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
    /// A task without modes may run on any machine.
    pub modes: Grouped<Mode>,
    /// Where the input holds the duration of each mode.
    pub mode_places: Grouped<DurationPlace>,
    pub resources: IdVec<ResourceId, Resource>,
    /// None passes its resource's capacity.
    pub demands: Grouped<Demand>,
    pub objective: Objective,
    /// Such as jobs, build rules or summary tasks.
    pub groups: Vec<String>,
    /// The index of each task's group, if it has one.
    pub group_of: Grouped<u32>,
    pub recorded: Option<Arc<RecordedRun>>,
    /// How many identical machines there are, if the input says.
    pub machine_count: Option<u32>,
    /// The name of the file format.
    pub format: &'static str,
    /// Whether it was extracted from the files of a build tool.
    pub is_build: bool,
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
            resources,
            demands,
            objective: Objective::default(),
            groups,
            group_of,
            recorded: None,
            machine_count: None,
            format: "",
            is_build: false,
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
            demands,
            // These come with the features above.
            modes: _,
            resources: _,
            // Every search handles these.
            durations: _,
            dag: _,
            junctions: _,
            chosen_links: _,
            machine_count: _,
            // These do not bear on which schedules are valid, or best.
            tasks: _,
            mode_places: _,
            groups: _,
            group_of: _,
            recorded: _,
            format: _,
            is_build: _,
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
            .with(Feature::NamedMachines, !machines.is_empty())
            .with(Feature::Resources, !demands.all().is_empty());
        links.all().iter().fold(of_tasks, |all, &Link { from: _, to: _, kind, lag, delay }| {
            all.with(Feature::Lags, lag > 0)
                .with(Feature::Leads, lag < 0)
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

    /// `None` if the machine may not run the task.
    pub fn duration_on(&self, task: TaskId, machine: MachineId) -> Option<i64> {
        match &self.modes[task] {
            [] => Some(self.durations[task]),
            modes => modes.iter().find(|mode| mode.machine == machine).map(|mode| mode.duration),
        }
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
