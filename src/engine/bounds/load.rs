//! The work that each resource must do, and each set of machines that some task is held to; and the bound on the
//! makespan from it, with heads and tails, breaks and set-ups.

use rustc_hash::FxHashSet;

use super::{HeadsAndTails, preemptive};
use crate::engine::project::Project;
use crate::graph::{Grouped, Id, MachineId, TaskId, distinct_by, sorted_by};
use crate::model::{Break, Calendar, Demand, Family, Mode, ResourceId, merged_breaks};
use crate::search::ceil_div;

/// The sets of several machines that are tried, beyond the set of all. Each takes a pass over all modes.
const MAX_MACHINE_SETS: usize = 16;

/// A resource, or a set of machines.
pub struct Load<'a> {
    pub resources: &'a [ResourceId],
    pub capacity: i64,
    /// The least that each task asks of it, which is above 0.
    pub work: &'a [(TaskId, i128)],
}

pub fn for_each_load(project: &Project, visit: &mut dyn FnMut(Load<'_>)) {
    let certain = project.tasks().flat_map(|task| {
        project.holdings(task, project.mode(task, 0)).filter_map(move |Demand { resource, .. }| {
            let work =
                |mode: Mode| i128::from(mode.duration) * i128::from(project.amount(task, mode, resource));
            let least = project
                .modes_of(task)
                .try_fold(i128::MAX, |least, mode| Some(work(mode).min(least)).filter(|&own| own > 0));
            Some((resource, (task, least?)))
        })
    });
    let by_resource = Grouped::new(project.capacities.len(), certain);
    for (resource, &capacity) in project.capacities.entries().filter(|own| !by_resource[own.0].is_empty()) {
        visit(Load { resources: &[resource], capacity, work: &by_resource[resource] });
    }
    for machines in machine_sets(project) {
        let is_held_to_set = |&task: &TaskId| {
            machines.len() == project.machine_count()
                || project.modes_of(task).all(|mode| machines.binary_search(&mode.machine).is_ok())
        };
        let tasks = project.tasks().filter(|&task| project.durations[task] > 0).filter(is_held_to_set);
        let work = &Vec::from_iter(tasks.map(|task| (task, project.durations[task].into())));
        let mut resources = Vec::from_iter(machines.iter().map(|&machine| project.resource_of(machine)));
        resources.dedup();
        visit(Load {
            resources: &resources,
            capacity: resources.iter().map(|&own| project.capacities[own]).sum(),
            work,
        });
    }
}

pub fn bound(project: &Project, paths: &HeadsAndTails) -> i64 {
    let (mut best, families) = (0, Families::new(project));
    for_each_load(project, &mut |load| {
        best = best.max(preemptive::bound(load.work, load.capacity, paths));
        let Some(tail) = load.work.iter().map(|own| paths.tails[own.0]).min() else { return };
        if project.side.has_breaks() {
            best = best.max(end_with_breaks(project, &load, paths) + tail);
        }
        if load.resources[0].index() >= project.first_machine && !project.side.setups.is_empty() {
            let setups = families.setup_time(&mut load.work.iter().map(|own| own.0));
            let work = load.work.iter().map(|own| own.1).sum::<i128>() as i64 + setups;
            best = best.max(ceil_div(work, load.capacity) + tail);
        }
    });
    best
}

/// When the work is done at the earliest, if all of the load's resources have the same breaks.
fn end_with_breaks(project: &Project, load: &Load<'_>, paths: &HeadsAndTails) -> i64 {
    let breaks_of = |resource: &ResourceId| -> &[Break] {
        match resource.index().checked_sub(project.first_machine) {
            Some(machine) => &project.side.machine_breaks[machine],
            None => &project.side.resource_breaks[*resource],
        }
    };
    let breaks = breaks_of(&load.resources[0]);
    if load.resources.iter().any(|resource| breaks_of(resource) != breaks) {
        return 0;
    }
    // The calendars that all its tasks keep to stop the work as well.
    let is_shared = |held: &&Demand| {
        held.amount == 0 && load.work.iter().all(|own| project.demands[own.0].contains(held))
    };
    let calendars = project.demands[load.work[0].0].iter().filter(is_shared);
    let lists =
        Vec::from_iter(calendars.map(|held| &project.side.resource_breaks[held.resource]).chain([breaks]));
    let breaks = merged_breaks(&lists.concat());
    // It counts the work that could have been done since time 0.
    let (mut done, mut paused, mut ahead, capacity) =
        (0, 0, breaks.iter().peekable(), i128::from(load.capacity));
    for (task, work) in sorted_by(load.work, &|own| paths.heads[own.0]) {
        let head = paths.heads[task];
        while let Some(past) = ahead.next_if(|next| next.start < head) {
            paused += past.end - past.start;
        }
        done = done.max(i128::from(head - paused) * capacity) + work;
    }
    breaks.end_of_work(0, ((done + capacity - 1) / capacity) as i64)
}

/// The shortest set-up of each family.
pub struct Families<'a> {
    project: &'a Project,
    shortest: Vec<i64>,
}

impl<'a> Families<'a> {
    pub fn new(project: &'a Project) -> Self {
        let families = &project.side.setups.families;
        let mut shortest =
            vec![
                i64::MAX;
                families.iter().filter_map(|own| own.id).max().map_or(0, |last| last as usize + 1)
            ];
        for (id, setup) in families.iter().filter_map(|own| Some((own.id? as usize, own.setup))) {
            shortest[id] = shortest[id].min(setup);
        }
        Self { project, shortest }
    }

    /// The least that the machines of these tasks spend on set-ups: each family needs one.
    pub fn setup_time(&self, tasks: &mut dyn Iterator<Item = TaskId>) -> i64 {
        let (project, mut seen) = (self.project, FxHashSet::default());
        let is_set_up = |&task: &TaskId| {
            project.modes_of(task).all(|mode| project.takes_part(mode) && project.is_sequenced(mode.machine))
        };
        let families =
            tasks.filter(is_set_up).filter_map(|task| project.side.setups.families.get(task.index()));
        let setup = |own: &Family| {
            own.id.map_or(own.setup, |id| i64::from(seen.insert(id)) * self.shortest[id as usize])
        };
        families.map(setup).sum()
    }
}

/// Each is sorted.
fn machine_sets(project: &Project) -> Vec<Vec<MachineId>> {
    let mut sets = Vec::from_iter(
        (project.machine_count() > 1).then(|| MachineId::range(project.machine_count()).collect()),
    );
    for task in project.tasks().filter(|&task| project.machine_count() > 1 && project.modes[task].len() > 1) {
        let machines = Vec::from_iter(project.modes[task].iter().map(|mode| mode.machine));
        let set = distinct_by(&machines, &|machine| machine.0.into());
        if sets.len() > MAX_MACHINE_SETS {
            break;
        } else if !sets.contains(&set) {
            sets.push(set);
        }
    }
    sets
}
