//! What timing a task needs to know of the project, laid out to be read quickly.

use rustc_hash::FxHashMap;

use crate::engine::project::{Direction, Project};
use crate::graph::{Grouped, Id, IdVec, MachineId, TaskId};
use crate::model::{Break, Demand, Feature, Mode, ResourceId, merged_breaks};

/// The most machines and resources that can run short, of those that one task holds.
pub const MAX_USES: usize = 4;
const MAX_CAPACITY: i64 = 64;
const MAX_HORIZON: i64 = 1 << 30;
/// With more pairs of tasks that can meet on a machine, set-ups are looked up in the model.
const MAX_SETUP_PAIRS: usize = 4_000_000;

/// A task's mode, and what follows from it.
#[derive(Clone, Copy, Default)]
pub struct Held {
    pub mode: Mode,
    /// Its machine comes first, if that can run short.
    pub resources: [u32; MAX_USES],
    pub amounts: [u8; MAX_USES],
    pub count: u8,
    /// Whether a set-up can precede it. Then its first resource is its machine.
    pub has_setup: bool,
    /// An index into the calendars. The first has no breaks.
    pub calendar: u32,
    /// Where its set-ups begin in the table, and its own place in those of the others on its machine.
    pub setup_row: u32,
    pub setup_column: u32,
}

pub struct Tables {
    /// Of each resource and machine that can run short, and else 0.
    pub capacities: Vec<u8>,
    pub calendars: Vec<Vec<Break>>,
    /// By the lists of breaks that they were merged from, each known by its place among the resources.
    calendar_numbers: FxHashMap<Vec<u32>, u32>,
    with_breaks: Vec<u32>,
    /// Empty, or a row for each mode. Column 0 is for the first task of a machine.
    pub setups: Vec<i32>,
    /// The row and the column of each mode.
    setup_places: Grouped<(u32, u32)>,
    pub successors: Grouped<TaskId>,
    pub releases: IdVec<TaskId, i32>,
    pub has_deadlines: bool,
    /// The first job of each task.
    pub jobs: IdVec<TaskId, Option<u32>>,
}

impl Tables {
    pub fn new(project: &Project) -> Option<Self> {
        (project.horizon() <= MAX_HORIZON).then_some(())?;
        let mut wanted: IdVec<ResourceId, i64> = IdVec::filled(0, project.capacities.len());
        let demands = project.demands.all().iter().chain(project.side.mode_demands.all());
        demands.for_each(|demand| wanted[demand.resource] += demand.amount);
        let free_tasks = project.tasks().filter(|&task| project.modes[task].is_empty()).count();
        wanted.as_mut_slice()[project.first_machine..]
            .fill(free_tasks as i64 + i64::from(!project.side.setups.is_empty()));
        if project.machine_count() > 0 {
            project.modes.all().iter().for_each(|mode| wanted[project.resource_of(mode.machine)] += 1);
        }
        let capacity = |(resource, &own): (ResourceId, &i64)| match wanted[resource] > own {
            true => (own <= MAX_CAPACITY).then_some(own as u8),
            false => Some(0),
        };
        let capacities: Vec<u8> = project.capacities.entries().map(capacity).collect::<Option<_>>()?;
        let fits = |task: TaskId, mode: Mode| {
            let held = project.demands_in(task, mode).filter(|held| capacities[held.resource.index()] > 0);
            held.count() + usize::from(project.machine_count() > 0) <= MAX_USES
        };
        let all_fit = |task: TaskId| {
            fits(task, Mode::default()) && project.modes[task].iter().all(|&mode| fits(task, mode))
        };
        project.tasks().all(all_fit).then_some(())?;
        let mut jobs = IdVec::filled(None, project.len());
        for (index, job) in project.side.jobs.iter().enumerate().rev() {
            job.tasks.iter().for_each(|&task| jobs[task] = Some(index as u32));
        }
        let links = project.way(Direction::Backward).links.all().iter();
        let mut tables = Self {
            capacities,
            calendars: vec![Vec::new()],
            calendar_numbers: FxHashMap::from_iter([(Vec::new(), 0)]),
            with_breaks: Vec::new(),
            setups: Vec::new(),
            setup_places: Grouped::default(),
            successors: Grouped::new(project.len(), links.map(|link| (link.to, link.from))),
            releases: project.tasks().map(|task| project.side.window(task).earliest_start as i32).collect(),
            has_deadlines: project.side.features().has(Feature::Deadlines),
            jobs,
        };
        if free_tasks == 0 && !project.side.setups.pairs.all().is_empty() {
            tables.tabulate_setups(project);
        }
        Some(tables)
    }

    fn tabulate_setups(&mut self, project: &Project) {
        let mut users: IdVec<MachineId, Vec<TaskId>> = IdVec::filled(Vec::new(), project.machine_count());
        let modes = || {
            project.tasks().flat_map(|task| project.modes[task].iter().map(move |mode| (task, mode.machine)))
        };
        modes().for_each(|(task, machine)| users[machine].push(task));
        if users.iter().map(|own| (own.len() as u64).pow(2)).sum::<u64>() > MAX_SETUP_PAIRS as u64 {
            return;
        }
        let mut places = Vec::new();
        for (task, machine) in modes() {
            let column = 1 + users[machine].partition_point(|&other| other < task);
            places.push((task, (self.setups.len() as u32, column as u32)));
            let before = std::iter::once(None).chain(users[machine].iter().copied().map(Some));
            self.setups.extend(before.map(|before| project.side.setups.time(machine, before, task) as i32));
        }
        self.setup_places = Grouped::new(project.len(), places.into_iter());
    }

    /// For a task's mode with this index.
    pub fn held(&mut self, project: &Project, task: TaskId, index: usize) -> Held {
        let mode = project.mode(task, index);
        let (setup_row, setup_column) = self.setup_places[task].get(index).copied().unwrap_or_default();
        let mut held = Held { mode, setup_row, setup_column, ..Held::default() };
        if mode.duration == 0 {
            return held;
        }
        held.has_setup = project.is_sequenced(mode.machine);
        let machine = (project.machine_count() > 0)
            .then(|| Demand { resource: project.resource_of(mode.machine), amount: 1 });
        for Demand { resource, amount } in machine.into_iter().chain(project.demands_in(task, mode)) {
            if self.capacities[resource.index()] > 0 && amount > 0 {
                (held.resources[usize::from(held.count)], held.amounts[usize::from(held.count)]) =
                    (resource.0, amount as u8);
                held.count += 1;
            }
        }
        if project.side.has_breaks() {
            held.calendar = self.calendar(project, task, mode);
        }
        held
    }

    fn calendar(&mut self, project: &Project, task: TaskId, mode: Mode) -> u32 {
        let breaks = project.breaks(task, mode);
        let holders = std::iter::once(project.resource_of(mode.machine))
            .chain(project.demands_in(task, mode).map(|held| held.resource));
        self.with_breaks.clear();
        self.with_breaks
            .extend(holders.zip(breaks.lists()).filter(|own| !own.1.is_empty()).map(|own| own.0.0));
        self.calendar_numbers.get(&self.with_breaks).copied().unwrap_or_else(|| {
            self.calendars.push(merged_breaks(&Vec::from_iter(breaks.lists().flatten().copied())));
            self.calendar_numbers.insert(self.with_breaks.clone(), self.calendars.len() as u32 - 1);
            self.calendars.len() as u32 - 1
        })
    }
}
