//! A genetic algorithm on activity lists (Hartmann, 1998).
//!
//! A child keeps a stretch of its father's list in which the resources are well used, and has the rest in its
//! mother's order: peak crossover (Valls et al., 2008; Debels and Vanhoucke, 2007). Every child is justified.
//! Where there is a choice of machines, a task has its parent's, or by chance the one on which it ends first.
//! Modes are inherited in the same way, and are then changed until the budgets hold (Hartmann, 2001).

use super::justification::{FAILED, Justifier, MAX_TASKS_PER_CALL};
use super::reassignment::reassign;
use crate::engine::heuristic::Heuristic;
use crate::engine::project::Direction::{self, Backward, Forward};
use crate::engine::project::Project;
use crate::graph::{IdVec, TaskId};
use crate::model::{Mode, Schedule, Score};
use crate::search::{Population, Rng};

/// The tasks that one step schedules with a `PackedTimetable`.
const STEP_EFFORT: usize = 12_000;
/// How many times as long a task takes to schedule with a `Profile`, and in a `ModalPass`.
const PROFILE_COST: usize = 4;
const MODAL_COST: usize = 2;
/// The population is this times the square root of the children that the budget allows.
const POPULATION_FACTOR: f64 = 0.35;
const MODAL_POPULATION_FACTOR: f64 = 0.17;
/// The least mean distance between two members' starts, as a share of the makespan. It falls to 0 over the budget.
const LEAST_DISTANCE: f64 = 0.03;
/// The father is the best of this many members.
const TOURNAMENT: usize = 2;
/// The peak is the one with the highest resource use among this many random stretches of the father's list.
const PEAK_DRAWS: usize = 3;
/// A stretch holds at least this share of the list, and leaves out at least as much.
const MIN_PEAK_SHARE: f64 = 0.1;
/// Each child draws one of these: the probability that a task takes the machine on which it ends first, in place
/// of its parent's.
const FREE_CHANCES: [f64; 4] = [0.0, 0.05, 0.25, 0.7];
const MAX_REASSIGNMENTS: usize = 2;
const MAX_MODE_CHANGES: usize = 3;
/// A change of mode is the lightest of so many random ones at most.
const MAX_MODE_DRAWS: usize = 3;
const MAX_MUTATIONS: usize = 4;
/// A mutation moves a task past this many others at most.
const MAX_SHIFT: usize = 30;
/// A child is justified again only if it is within this share of entering the population.
const FIRST_ALLOWANCE: f64 = 0.03;
const LATER_ALLOWANCE: f64 = 0.005;
/// The limits on scheduling one child forwards and backwards.
const MAX_PASSES: usize = 9;
const MAX_TASKS_PER_CHILD: usize = 50_000;
/// The most tasks in all members together.
const MAX_STORED_TASKS: usize = 2_000_000;

/// With more tasks that longest waits tie together, too few children keep those.
const MAX_BLOCK: usize = 16;
/// A member's cost counts in this part of a unit of time.
const COST_PARTS: i64 = 1024;

struct Member {
    /// By direction: the list by rising start.
    lists: [Vec<TaskId>; 2],
    starts: IdVec<TaskId, i64>,
    /// One of the two is filled where there is a choice: the modes, or their indices where spending is followed.
    modes: IdVec<TaskId, Mode>,
    chosen: IdVec<TaskId, usize>,
}

/// A child that is being justified.
struct Child {
    /// By direction. The next pass schedules the one for `direction`.
    lists: [Vec<TaskId>; 2],
    direction: Direction,
    passes: usize,
    /// That of the pass before.
    makespan: i64,
    population_size: usize,
}

pub struct GeneticSearch {
    justifier: Justifier,
    population: Population<Member>,
    /// Each task's duration times its shares of the resources.
    work: IdVec<TaskId, f64>,
    tails: [IdVec<TaskId, i64>; 2],
    is_flexible: bool,
    children: usize,
    /// A schedule from outside this search, which is used in place of the next child.
    offered: Option<Schedule>,
    unfinished: Option<Child>,
    list: Vec<TaskId>,
    segments: IdVec<TaskId, u8>,
}

impl GeneticSearch {
    /// `None` if the project has side constraints that it cannot meet quickly.
    pub fn new(project: &Project, start: &Schedule) -> Option<Self> {
        let mut sizes = IdVec::filled(0, project.len());
        project
            .blocks
            .iter()
            .flat_map(|blocks| blocks.of.iter())
            .for_each(|&block: &TaskId| sizes[block] += 1);
        let keeps_waits = project.side.back_links.iter().all(|link| link.slack(start) >= 0);
        (keeps_waits && sizes.iter().all(|&size| size <= MAX_BLOCK)).then_some(())?;
        let work = |task: TaskId| {
            let mode = project.mode(task, 0);
            let shares = project
                .holdings(task, mode)
                .map(|held| held.amount as f64 / project.capacities[held.resource].max(1) as f64);
            shares.sum::<f64>() * mode.duration as f64
        };
        let mut search = Self {
            justifier: Justifier::new(project)?,
            population: Population::new(),
            work: project.tasks().map(work).collect(),
            tails: [Backward, Forward].map(|direction| project.heads(direction)),
            is_flexible: project.is_flexible(),
            children: 0,
            offered: None,
            unfinished: None,
            list: Vec::new(),
            segments: IdVec::filled(0, project.len()),
        };
        search.adopt(project, start, 0.0);
        Some(search)
    }

    fn population_size(&self, project: &Project, progress: f64) -> usize {
        let expected_children = self.children as f64 / progress.max(1e-5);
        ((expected_children.sqrt()
            * if self.justifier.is_modal() { MODAL_POPULATION_FACTOR } else { POPULATION_FACTOR })
            as usize)
            .min(MAX_STORED_TASKS / project.len())
            .clamp(2, 1000)
    }

    /// Biased random sampling: the longest path first, with noise.
    fn sample(&mut self, project: &Project, direction: Direction, rng: &mut Rng) {
        let tails = &self.tails[direction as usize];
        let noise = tails.iter().max().map_or(0.0, |&longest| (longest + 2) as f64 * rng.unit());
        let keys: IdVec<TaskId, i64> =
            tails.iter().map(|tail| (16.0 * (noise * rng.unit() - *tail as f64)) as i64).collect();
        self.list = project.list_by(direction, &|task| keys[task]);
        self.justifier.is_free.as_mut_slice().fill(true);
        if let Some(spending) = self.justifier.spending() {
            project.tasks().for_each(|task| spending.choose(task, rng.below(project.mode_count(task))));
            for _ in 0..project.len() {
                spending.mutate(MAX_MODE_DRAWS + 1, rng);
                spending.repair(rng);
            }
        }
    }

    fn cross(&mut self, project: &Project, direction: Direction, rng: &mut Rng) {
        let (father, mother) = self.population.parents(TOURNAMENT, rng);
        let (list, count) = (&father.lists[direction as usize], project.len());
        let length =
            ((count as f64 * (MIN_PEAK_SHARE + (1.0 - 2.0 * MIN_PEAK_SHARE) * rng.unit())) as usize).max(1);
        let density = |first: usize| {
            let span =
                (father.starts[list[first]] - father.starts[list[(first + length).min(count - 1)]]).abs();
            list[first..first + length].iter().map(|&task| self.work[task]).sum::<f64>() / (span + 1) as f64
        };
        let mut peak = (f64::MIN, 0);
        for _ in 0..PEAK_DRAWS {
            let first = rng.below(count - length + 1);
            peak = std::cmp::max_by(peak, (density(first), first), |a, b| a.0.total_cmp(&b.0));
        }
        let (first, last) = (peak.1, peak.1 + length);
        for (index, &task) in list.iter().enumerate() {
            self.segments[task] = u8::from(index >= first) + u8::from(index >= last);
        }
        self.list.clone_from(list);
        self.list.push(TaskId(0));
        // The mother's tasks of the peak go to a spare place at the end.
        let mut next = [0, count, last];
        for &task in &mother.lists[direction as usize] {
            let segment = usize::from(self.segments[task]);
            self.list[next[segment]] = task;
            next[segment] += usize::from(segment != 1);
        }
        self.list.pop();
        if !self.is_flexible {
            return;
        }
        let parent = |task: TaskId| if self.segments[task] == 1 { father } else { mother };
        if let Some(spending) = self.justifier.spending() {
            project.tasks().for_each(|task| spending.choose(task, parent(task).chosen[task]));
            (0..rng.below(MAX_MODE_CHANGES + 1))
                .for_each(|_| spending.mutate(1 + rng.below(MAX_MODE_DRAWS), rng));
            spending.repair(rng);
        } else {
            let chance = rng.pick(&FREE_CHANCES);
            self.justifier.is_free.as_mut_slice().fill_with(|| rng.chance(chance));
            let modes = &mut self.justifier.last.modes;
            project.tasks().for_each(|task| modes[task] = parent(task).modes[task]);
            (0..rng.below(MAX_REASSIGNMENTS + 1)).for_each(|_| reassign(project, modes, rng));
        }
    }

    /// Moves a task to a random place between its predecessors and its successors.
    fn mutate(&mut self, project: &Project, direction: Direction, rng: &mut Rng) {
        let from = rng.below(self.list.len());
        let (task, reach) = (self.list[from], 1 + rng.below(MAX_SHIFT));
        let is_free = |way: Direction| {
            move |other: &&TaskId| project.links_into(way, task).iter().all(|link| link.from != **other)
        };
        if rng.chance(0.5) {
            let room = self.list[..from].iter().rev().take(reach).take_while(is_free(direction)).count();
            self.list[from - room..=from].rotate_right(1);
        } else {
            let room =
                self.list[from + 1..].iter().take(reach).take_while(is_free(direction.opposite())).count();
            self.list[from..=from + room].rotate_left(1);
        }
    }

    fn breed(&mut self, project: &Project, progress: f64, rng: &mut Rng) -> Child {
        let size = self.population_size(project, progress);
        let mut direction = if rng.chance(0.5) || !self.justifier.is_reversible { Forward } else { Backward };
        if let Some(offered) = self.offered.take() {
            (self.list, direction) = (project.list_by(Forward, &|task| offered.starts[task]), Forward);
            if let Some(spending) = self.justifier.spending() {
                project.tasks().for_each(|task| {
                    spending.choose(task, project.mode_index(task, offered.modes[task]).unwrap_or(0))
                });
                spending.repair(rng);
            }
            self.justifier.last.modes = offered.modes;
        } else if self.children < 2 * size || self.population.len() == 0 {
            self.sample(project, direction, rng);
        } else {
            self.cross(project, direction, rng);
            (0..rng.below(MAX_MUTATIONS + 1)).for_each(|_| self.mutate(project, direction, rng));
        }
        self.children += 1;

        let mut lists = [Vec::new(), Vec::new()];
        std::mem::swap(&mut self.list, &mut lists[direction as usize]);
        Child { lists, direction, passes: 0, makespan: i64::MAX, population_size: size }
    }

    /// Takes up a pass that has ended at `makespan`. Returns the child if it needs another.
    fn after_pass(
        &mut self,
        project: &Project,
        mut child: Child,
        makespan: i64,
        progress: f64,
    ) -> Option<Child> {
        let Child { direction, population_size: size, .. } = child;
        let [forward, backward] = &mut child.lists;
        let (list, reversed) = if direction == Forward { (forward, backward) } else { (backward, forward) };
        child.passes += 1;
        let allowance = if child.passes == 1 { FIRST_ALLOWANCE } else { LATER_ALLOWANCE };
        // Most changes of mode leave the makespan as it is, so the load that they bring counts too.
        let load = self.justifier.spending().map_or(0.0, |spending| spending.total_load);
        let cost = COST_PARTS * makespan + (COST_PARTS as f64 * load) as i64;
        let is_valid = direction == Forward || self.justifier.is_reversible;
        if makespan == FAILED
            || is_valid
                && !self
                    .population
                    .has_room_for(cost - COST_PARTS * (makespan as f64 * allowance + 0.5) as i64, size)
        {
            self.list = std::mem::take(list);
            return None;
        }
        self.justifier.reverse(project, direction, list, reversed);
        let max_passes = (MAX_TASKS_PER_CHILD / project.len()).clamp(2, MAX_PASSES);
        if (makespan < child.makespan || direction == Backward) && child.passes < max_passes || !is_valid {
            let makespan = if is_valid { makespan } else { child.makespan };
            return Some(Child { makespan, direction: direction.opposite(), ..child });
        }
        if self.population.has_room_for(cost, size) {
            let starts: IdVec<TaskId, i64> =
                project.tasks().map(|task| self.justifier.forward_start(direction, task)).collect();
            let chosen =
                self.justifier.spending().map(|spending| spending.chosen.clone()).unwrap_or_default();
            let modes = if self.is_flexible && chosen.is_empty() {
                self.justifier.last.modes.clone()
            } else {
                IdVec::default()
            };
            let least = (LEAST_DISTANCE * (1.0 - progress) * makespan as f64 * project.len() as f64) as i64;
            self.population.insert(
                cost,
                Member { lists: child.lists, starts, modes, chosen },
                size,
                |a, b| is_within(&a.starts, &b.starts, least),
            );
        }
        None
    }
}

/// Whether the starts of two schedules differ by `distance` at most in all.
fn is_within(a: &[i64], b: &[i64], distance: i64) -> bool {
    let mut left = distance;
    a.chunks(16).zip(b.chunks(16)).all(|(a, b)| {
        left -= a.iter().zip(b).map(|(a, b)| (a - b).abs()).sum::<i64>();
        left >= 0
    })
}

impl Heuristic for GeneticSearch {
    fn step(&mut self, project: &Project, progress: f64, to_beat: Score, rng: &mut Rng) -> Option<Schedule> {
        let cost = match self.justifier.is_packed() {
            true if self.justifier.is_modal() => project.len() * MODAL_COST,
            true => project.len(),
            false => project.len().min(MAX_TASKS_PER_CALL) * PROFILE_COST,
        };
        let (mut best, mut to_beat) = (None, to_beat.makespan);
        for _ in 0..STEP_EFFORT.div_ceil(cost) {
            let child = self.unfinished.take().unwrap_or_else(|| self.breed(project, progress, rng));
            let list = &child.lists[child.direction as usize];
            let Some(makespan) = self.justifier.schedule(project, child.direction, list) else {
                self.unfinished = Some(child);
                continue;
            };
            if makespan < to_beat.min(FAILED) && (child.direction == Forward || self.justifier.is_reversible)
            {
                (best, to_beat) = (Some(self.justifier.last_schedule(project, child.direction)), makespan);
            }
            self.unfinished = self.after_pass(project, child, makespan, progress);
        }
        best
    }

    fn adopt(&mut self, _project: &Project, schedule: &Schedule, _progress: f64) {
        self.offered = Some(schedule.clone());
    }
}
