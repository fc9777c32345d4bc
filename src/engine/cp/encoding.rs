//! States a project as variables and constraints.

use super::domains::{Domains, Literal, Variable};
use super::precedences::{Precedence, Precedences};
use super::timetable::{Activity, Cumulative};
use crate::engine::bounds::{Exclusions, HeadsAndTails};
use crate::engine::project::Project;
use crate::graph::{Id, IdVec, MachineId, TaskId, sorted_by};
use crate::model::{Link, Mode, ResourceId, Schedule};

/// With this limit on the horizon, no sum of times overflows 32 bits.
const MAX_HORIZON: i64 = 1 << 28;
/// A project that needs more precedences and clauses than this is too large for the method.
const MAX_CONSTRAINTS: usize = 60_000;

/// A variable plus a constant.
#[derive(Clone, Copy)]
struct Time(Variable, i32);

pub struct Encoding {
    pub domains: Domains,
    pub makespan: Variable,
    pub starts: IdVec<TaskId, Variable>,
    /// The variables below this one are times, and the others Booleans.
    pub first_boolean: Variable,
    pub precedences: Precedences,
    pub clauses: Vec<Vec<Literal>>,
    pub cumulatives: Vec<Cumulative>,
    /// For each machine that runs one task at a time, the start and least duration of the tasks held to it.
    pub machines: Vec<Vec<(Variable, i32)>>,
    /// The precedences that order two tasks. `values` sets the condition of each that a schedule satisfies.
    conditional: Vec<Precedence>,
    ends: IdVec<TaskId, Time>,
    /// For each task, its modes and whether it has each.
    modes: IdVec<TaskId, Vec<(Mode, Literal)>>,
}

struct Encoder<'a> {
    project: &'a Project,
    domains: Domains,
    starts: IdVec<TaskId, Variable>,
    ends: IdVec<TaskId, Time>,
    modes: IdVec<TaskId, Vec<(Mode, Literal)>>,
    precedences: Vec<Precedence>,
    clauses: Vec<Vec<Literal>>,
}

impl Encoding {
    /// `None` if the project is too large.
    pub fn new(project: &Project, paths: Option<&HeadsAndTails>) -> Option<Self> {
        let horizon = Some(project.horizon()).filter(|&horizon| horizon <= MAX_HORIZON)? as i32;
        let exclusions = Exclusions::new(project)?;
        let mut domains = Domains::new();
        let makespan = domains.add(0, horizon);
        let (head, tail) = (
            |task| paths.map_or(0, |paths| paths.heads[task]),
            |task| paths.map_or(0, |paths| paths.tails[task]),
        );
        let starts: IdVec<TaskId, Variable> =
            project.tasks().map(|task| domains.add(head(task) as i32, horizon)).collect();
        let end = |task: TaskId| match project.durations[task] {
            only if only == project.longest_duration(task) => Time(starts[task], only as i32),
            _ => Time(domains.add(0, horizon), 0),
        };
        let ends = project.tasks().map(end).collect();
        let first_boolean = Variable(domains.len() as u32);
        let (modes, precedences, clauses) = Default::default();
        let mut encoder = Encoder { project, domains, starts, ends, modes, precedences, clauses };
        project.tasks().try_for_each(|task| encoder.add_task(task, tail(task), makespan))?;
        project.links.all().iter().try_for_each(|link| encoder.add_link(link))?;
        let first_order = encoder.precedences.len();
        for (first, second) in
            project.tasks().flat_map(|task| TaskId::range(task.index()).map(move |other| (other, task)))
        {
            if !exclusions.are_ordered(first, second) {
                encoder.add_disjunction(first, second, exclusions.compete(first, second))?;
            }
        }
        let (cumulatives, machines) = encoder.resources();
        let Encoder { domains, starts, ends, modes, precedences, clauses, .. } = encoder;
        let conditional = precedences[first_order..].to_vec();
        let precedences = Precedences::new(domains.len(), &precedences);
        Some(Self {
            domains,
            makespan,
            starts,
            first_boolean,
            precedences,
            clauses,
            cumulatives,
            machines,
            conditional,
            ends,
            modes,
        })
    }

    /// The schedule in which every variable has its lower bound.
    pub fn schedule(&self, domains: &Domains) -> Schedule {
        let mode = |modes: &Vec<(Mode, Literal)>| {
            modes.iter().find(|mode| domains.is_true(mode.1)).unwrap_or(&modes[0]).0
        };
        Schedule::new(
            self.starts.iter().map(|&start| domains.lower(start).into()).collect(),
            self.modes.iter().map(mode).collect(),
        )
    }

    /// The value of every variable and its negation in a schedule.
    pub fn values(&self, schedule: &Schedule) -> Vec<i32> {
        let mut values = vec![0; self.domains.len()];
        let set = |values: &mut [i32], Literal { variable, value }: Literal| {
            (values[variable.index()], values[(-variable).index()]) = (value, -value);
        };
        for (task, &start) in self.starts.entries() {
            let Time(end, shift) = self.ends[task];
            set(&mut values, start.at_least(schedule.starts[task] as i32));
            set(&mut values, end.at_least(schedule.end(task) as i32 - shift));
            self.modes[task]
                .iter()
                .filter(|mode| mode.0 == schedule.modes[task])
                .for_each(|mode| set(&mut values, mode.1));
        }
        for &Precedence { from, to, offset, condition } in &self.conditional {
            if values[to.index()] >= values[from.index()] + offset {
                set(&mut values, condition);
            }
        }
        values
    }
}

impl Encoder<'_> {
    fn boolean(&mut self) -> Literal {
        self.domains.add(0, 1).at_least(1)
    }

    fn require(&mut self, from: Time, lag: i64, to: Time, condition: Literal) {
        self.precedences.push(Precedence {
            from: from.0,
            to: to.0,
            offset: from.1 + lag as i32 - to.1,
            condition,
        });
    }

    fn is_small_enough(&self) -> Option<()> {
        (self.precedences.len() + self.clauses.len() <= MAX_CONSTRAINTS).then_some(())
    }

    fn add_task(&mut self, task: TaskId, tail: i64, makespan: Variable) -> Option<()> {
        let project = self.project;
        // Machines that are all alike can be numbered in the order of their first tasks.
        let are_alike = project.modes.all().is_empty()
            && project.capacities.iter().skip(project.first_machine).all(|&size| size == 1);
        let count = project.mode_count(task).min(if are_alike { task.index() + 1 } else { usize::MAX });
        let modes = project
            .modes_of(task)
            .take(count)
            .map(|mode| (mode, if count == 1 { Literal::TRUE } else { self.boolean() }));
        let modes: Vec<(Mode, Literal)> = modes.collect();
        let (start, end) = (Time(self.starts[task], 0), self.ends[task]);
        self.require(end, tail, Time(makespan, 0), Literal::TRUE);
        if count > 1 {
            self.clauses.push(modes.iter().map(|mode| mode.1).collect());
        }
        for (index, &(mode, is_chosen)) in modes.iter().enumerate() {
            self.clauses.extend(modes[..index].iter().map(|other| vec![!is_chosen, !other.1]));
            self.is_small_enough()?;
            if end.0 != start.0 {
                let unless_extreme =
                    |extreme: i64| if mode.duration == extreme { Literal::TRUE } else { is_chosen };
                self.require(start, mode.duration, end, unless_extreme(project.durations[task]));
                self.require(end, -mode.duration, start, unless_extreme(project.longest_duration(task)));
            }
        }
        self.modes.push(modes);
        Some(())
    }

    fn runs_on(&self, task: TaskId, machine: MachineId) -> Option<(Mode, Literal)> {
        self.modes[task].iter().copied().find(|mode| mode.0.machine == machine)
    }

    fn add_link(&mut self, link: &Link) -> Option<()> {
        let time = |task: TaskId, is_finish: bool| {
            if is_finish { self.ends[task] } else { Time(self.starts[task], 0) }
        };
        let (from, to) =
            (time(link.from, link.kind.is_from_finish()), time(link.to, link.kind.is_to_finish()));
        self.require(from, link.lag, to, Literal::TRUE);
        if link.delay > 0 {
            let are_apart = self.boolean();
            self.require(from, link.lag + link.delay, to, are_apart);
            for (task, other) in [(link.from, link.to), (link.to, link.from)] {
                for &(mode, is_chosen) in &self.modes[task] {
                    let is_there_too = self.runs_on(other, mode.machine).map(|mode| mode.1);
                    self.clauses.push([are_apart, !is_chosen].into_iter().chain(is_there_too).collect());
                }
            }
        }
        self.is_small_enough()
    }

    /// One of the two tasks goes first: always if they `compete`, and else if they have the same machine.
    fn add_disjunction(&mut self, first: TaskId, second: TaskId, compete: bool) -> Option<()> {
        let project = self.project;
        let shared = self.modes[first].iter().filter_map(|&(mode, is_chosen)| {
            let (other, is_other_chosen) = self.runs_on(second, mode.machine)?;
            let is_exclusive =
                project.machine_count() > 0 && project.capacities[project.resource_of(mode.machine)] == 1;
            (is_exclusive && mode.duration > 0 && other.duration > 0)
                .then_some([!is_chosen, !is_other_chosen])
        });
        let shared: Vec<[Literal; 2]> = if compete { Vec::new() } else { shared.collect() };
        if compete || !shared.is_empty() {
            let is_before = self.boolean();
            let is_after = if compete { !is_before } else { self.boolean() };
            self.require(self.ends[first], 0, Time(self.starts[second], 0), is_before);
            self.require(self.ends[second], 0, Time(self.starts[first], 0), is_after);
            self.clauses.extend(shared.into_iter().map(|[a, b]| vec![is_before, is_after, a, b]));
        }
        self.is_small_enough()
    }

    /// The resources that need a timetable, and the machines that get edge finding.
    fn resources(&self) -> (Vec<Cumulative>, Vec<Vec<(Variable, i32)>>) {
        let project = self.project;
        let mut users: IdVec<ResourceId, Vec<(Activity, bool)>> =
            IdVec::filled(Vec::new(), project.capacities.len());
        for (task, modes) in self.modes.entries() {
            let (start, is_duration_fixed) = (self.starts[task], self.ends[task].0 == self.starts[task]);
            for (index, &(mode, is_chosen)) in
                modes.iter().enumerate().filter(|(_, mode)| mode.0.duration > 0)
            {
                for held in project.holdings(task, mode) {
                    // With one duration, a resource is held alike in every mode.
                    let is_certain = is_duration_fixed && held.resource.index() < project.first_machine;
                    let presence = if is_certain { Literal::TRUE } else { is_chosen };
                    let activity =
                        Activity { start, duration: mode.duration as i32, amount: held.amount, presence };
                    users[held.resource]
                        .extend((index == 0 || !is_certain).then_some((activity, presence == Literal::TRUE)));
                }
            }
        }
        let (mut cumulatives, mut machines) = (Vec::new(), Vec::new());
        for (resource, users) in users.entries() {
            let capacity = project.capacities[resource];
            let exclusive =
                users.iter().filter(|(activity, is_certain)| *is_certain && 2 * activity.amount > capacity);
            let exclusive: Vec<_> =
                exclusive.map(|(activity, _)| (activity.start, activity.duration)).collect();
            let is_covered_by_pairs = exclusive.len() == users.len()
                || (capacity == 1 && resource.index() >= project.first_machine);
            if !is_covered_by_pairs && users.iter().map(|user| user.0.amount).sum::<i64>() > capacity {
                let activities =
                    sorted_by(users, &|user| -user.0.amount).into_iter().map(|user| user.0).collect();
                cumulatives.push(Cumulative { capacity, activities });
            } else if exclusive.len() > 2 {
                machines.push(exclusive);
            }
        }
        (cumulatives, machines)
    }
}
