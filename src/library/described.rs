//! Describes a plan that was read from any format as a [`Model`]. What the plan does not hold cannot get in.

use rustc_hash::{FxHashMap, FxHashSet};

use super::described_project::{OwnLinks, length};
use super::model::{Build, Demand, Link, Mode, Model, Recorded, Resource, Task, Time};
use crate::graph::TaskId;
use crate::model::time::{HOURS, WorkingTime};
use crate::model::{LagClock, Project};
use crate::options::{Options, TimeUnit, UNLIMITED};
use crate::problems::Problem;
use crate::session::{Error, Session};

type Plan = crate::model::Model;

impl Model {
    /// Reads any input of [`Problem::Plan`], a model's JSON among them. The model keeps what the options add to the
    /// input, such as the number of machines, so it is solved without them.
    ///
    /// # Errors
    /// If the input cannot be read, or an option cannot be used.
    pub fn read(input: &str, options: &Options) -> Result<Self, Error> {
        Self::of_session(&Session::open(Problem::Plan, input, &options.settings())?)
    }

    pub(crate) fn of_session(session: &Session) -> Result<Self, Error> {
        let (plan, machines) = session.model().ok_or_else(|| Error::options("only a plan has a model"))?;
        Ok(Self::of_plan(plan, machines))
    }

    /// `machines` counts the identical ones, if the plan names none.
    pub(crate) fn of_plan(plan: &Plan, machines: u32) -> Self {
        let project = plan.project.as_deref();
        let plan = project.map_or(plan, |project| &project.written);
        // Every field is named, so that a new one does not compile until it is said here how it is written.
        let Plan {
            tasks,
            machines: named_machines,
            resources,
            recorded,
            is_build,
            has_people,
            // A plan as it is written has neither.
            project: _,
            calendars: _,
            unit,
            working_time: WorkingTime { day, week: _ },
            scale,
            // The functions below write these.
            durations: _,
            dag: _,
            junctions: _,
            chosen_links: _,
            links: _,
            modes: _,
            demands: _,
            groups: _,
            group_of: _,
            build: _,
            objective: _,
            side: _,
            mode_numbers: _,
            // The session's count takes the place of this one.
            machine_count: _,
            // These are about the text that was read.
            mode_places: _,
            pools: _,
            format: _,
            file_has_delays: _,
            bare_unit: _,
            has_unit_suffixes: _,
        } = plan;
        let named = |own: &crate::model::Resource| Resource::new(own.name.clone(), own.units(own.capacity));
        let mut model = Self {
            tasks: tasks.ids().take(plan.task_count()).map(|id| task(plan, id)).collect(),
            unit: unit.and_then(|unit| TimeUnit::named(unit.symbol).ok()),
            hours_per_day: (*day != WorkingTime::default().day).then(|| *day as f64 / HOURS.nanos as f64),
            machine_count: Some(machines).filter(|&count| count != UNLIMITED && named_machines.is_empty()),
            machines: named_machines.iter().map(named).collect(),
            resources: resources
                .iter()
                .map(named)
                .chain(plan.side.budgets.iter().map(|own| Resource { used_up: true, ..named(own) }))
                .collect(),
            junctions: tasks.iter().skip(plan.task_count()).map(|own| own.name.clone()).collect(),
            has_people: *has_people,
            build: is_build.then(|| build(plan)),
            ..Self::default()
        };
        model.add_links(plan, project);
        model.add_side(plan);
        project.inspect(|project| model.add_project(project));
        if let Some(run) = recorded {
            let makespan = scale.value_of(run.makespan);
            model.recorded = Some(Recorded { makespan, machine_count: run.machines });
            for &(task, start) in &run.starts {
                model.tasks[task.0 as usize].recorded_start = Some(scale.value_of(start));
            }
        }
        model
    }

    /// A task's links keep their order, since a seed's answer depends on it. So only if all are plain do they go in
    /// its list of dependencies.
    fn add_links(&mut self, plan: &Plan, project: Option<&Project>) {
        let mut own_links = OwnLinks::of(project);
        let chosen: FxHashSet<_> = plan.chosen_links.iter().collect();
        let inferred: FxHashSet<_> = plan.build.iter().flat_map(|build| &build.inferred).collect();
        // A back link is the longest wait of a link between the same two ends, or else a link of its own.
        let back = &plan.side.back_links;
        let ends = |link: crate::model::Link| (link.from, link.to, link.kind as u8);
        let mut waits: FxHashMap<_, usize> = back.iter().map(|link| ends(link.reversed())).zip(0..).collect();
        let mut is_written = vec![false; back.len()];
        let mut max_lag = |link: crate::model::Link| {
            let at = waits
                .remove(&ends(link))
                .filter(|&at| -back[at].lag >= link.lag && !plan.is_junction(link.from.max(link.to)))?;
            is_written[at] = true;
            Some(plan.scale.value(-back[at].lag))
        };
        let describe = |link: crate::model::Link| Link {
            lag: length(plan, link.lag, link.clock == LagClock::Elapsed),
            delay: plan.scale.value(link.delay),
            chosen: chosen.contains(&(link.from, link.to)),
            inferred: inferred.contains(&(link.from, link.to)),
            through: plan.build.as_ref().and_then(|build| build.through.get(&(link.from, link.to)).cloned()),
            ..Link::new(&plan.tasks[link.from].name, &plan.tasks[link.to].name, link.kind)
        };
        let is_plain = |link: &Link| *link == Link::new(&link.from, &link.to, Default::default());
        for id in plan.tasks.ids() {
            let links: Vec<Link> = plan
                .network()
                .links_into(id)
                .map(|link| Link {
                    max_lag: max_lag(link),
                    of_summary: !own_links.take(link),
                    ..describe(link)
                })
                .collect();
            match self.tasks.get_mut(id.0 as usize).filter(|_| links.iter().all(is_plain)) {
                Some(task) => task.depends_on = links.into_iter().map(|link| link.from).collect(),
                None => self.links.extend(links),
            }
        }
        self.links.extend(back.iter().zip(is_written).filter(|own| !own.1).map(|own| describe(*own.0)));
    }
}

fn task(plan: &Plan, id: TaskId) -> Task {
    let (own, modes) = (&plan.tasks[id], &plan.modes[id]);
    let is_uniform = modes.iter().all(|mode| mode.duration == plan.durations[id]);
    let uses = |held: &[crate::model::Demand], spent: &[crate::model::Demand]| {
        let held = held.iter().map(|own| (&plan.resources[own.resource], own.amount));
        let all = held.chain(spent.iter().map(|own| (&plan.side.budgets[own.resource], own.amount)));
        all.map(|(resource, amount)| Demand::new(resource.name.clone(), resource.units(amount))).collect()
    };
    let mode = |(index, mode): (usize, &crate::model::Mode)| Mode {
        machine: plan.machines.get(mode.machine.0 as usize).map(|machine| machine.name.clone()),
        duration: (!is_uniform).then(|| plan.scale.value(mode.duration)),
        uses: uses(&plan.side.mode_demands[mode.variant], &plan.side.mode_costs[mode.variant]),
        number: plan.mode_numbers[id].get(index).copied().filter(|&number| number as usize != index + 1),
    };
    Task {
        name: own.name.clone(),
        duration: is_uniform.then(|| Time::Number(plan.scale.value(plan.durations[id]))),
        modes: modes.iter().enumerate().map(mode).collect(),
        uses: uses(&plan.demands[id], &plan.side.costs[id]),
        group: plan.group_of[id].first().map(|&group| plan.groups[group as usize].clone()),
        id: own.id.clone(),
        label: own.label.as_deref().map(str::to_owned),
        ..Task::default()
    }
}

fn build(plan: &Plan) -> Build {
    let Some(build) = &plan.build else { return Build::default() };
    // The last three are written with the tasks and the links.
    let crate::model::Build {
        tool,
        order,
        is_partial,
        overhead,
        shortfall,
        generator,
        least_jobs,
        recorded_starts: _,
        inferred: _,
        through: _,
    } = &**build;
    Build {
        tool: Some(tool.name()),
        order: order.iter().map(|priority| priority.name()).collect(),
        partial: *is_partial,
        overhead: plan.scale.value_of(*overhead),
        shortfall: shortfall.map(|own| own.name()),
        generator: generator.clone(),
        least_jobs: *least_jobs,
    }
}
