//! The modes of all tasks, what they leave of the budgets, and random changes to them that keep within those.

use crate::engine::project::Project;
use crate::graph::{Grouped, IdVec, TaskId};
use crate::model::{Mode, ResourceId};
use crate::search::Rng;

/// Each change of a repair is the best of this many random ones.
const DRAWS: usize = 8;
/// A repair makes this many draws at most for each task.
const MAX_ROUNDS: usize = 4;

pub struct Spending {
    /// The index of each task's mode.
    pub chosen: IdVec<TaskId, usize>,
    /// The sum of the loads of those.
    pub total_load: f64,
    left: Vec<i64>,
    /// For each mode: its load, and where its costs begin.
    modes: Grouped<(f32, usize)>,
    costs: Vec<i64>,
    /// The tasks that have several modes.
    flexible: Vec<TaskId>,
}

impl Spending {
    /// Every task has its first mode.
    pub fn new(project: &Project) -> Self {
        // A resource counts by how busy it must be, compared with the busiest.
        let mut least: IdVec<ResourceId, f64> = IdVec::filled(0.0, project.capacities.len());
        let shares = |task: TaskId, mode: Mode| {
            let share = move |resource, amount: i64| {
                (amount * mode.duration) as f64 / project.capacities[resource].max(1) as f64
            };
            project.holdings(task, mode).map(move |held| (held.resource, share(held.resource, held.amount)))
        };
        let all = Vec::from_iter(
            project.tasks().flat_map(|task| project.modes_of(task).map(move |mode| (task, mode))),
        );
        for &(task, mode) in &all {
            shares(task, mode)
                .for_each(|(resource, share)| least[resource] += share / project.mode_count(task) as f64);
        }
        let weight =
            |resource: ResourceId| (least[resource] * least[resource]) * (least[resource] * least[resource]);
        let weights = least.ids().map(weight).sum::<f64>().max(f64::MIN_POSITIVE);
        let load = |task, mode| {
            shares(task, mode).map(|(resource, share)| share * weight(resource) / weights).sum::<f64>() as f32
        };
        let budgets = project.side.budgets.ids();
        let modes = Vec::from_iter(
            all.iter()
                .enumerate()
                .map(|(index, &(task, mode))| (task, (load(task, mode), index * budgets.len()))),
        );
        let modes = Grouped::new(project.len(), modes.into_iter());
        Self {
            chosen: IdVec::filled(0, project.len()),
            total_load: project.tasks().map(|task| f64::from(modes[task][0].0)).sum(),
            left: project.unspent(&project.tasks().map(|task| project.mode(task, 0)).collect()).to_vec(),
            modes,
            costs: all
                .iter()
                .flat_map(|&(_, mode)| budgets.clone().map(move |budget| project.cost(mode, budget)))
                .collect(),
            flexible: project.tasks().filter(|&task| project.mode_count(task) > 1).collect(),
        }
    }

    /// The time that a mode adds to what the busy resources need in all.
    #[inline]
    fn load(&self, task: TaskId, index: usize) -> f32 {
        self.modes[task][index].0
    }

    /// What would be left of each budget if a task had another mode.
    #[inline]
    fn left_with(&self, task: TaskId, index: usize) -> impl Iterator<Item = i64> {
        let [old, new] = [self.chosen[task], index].map(|index| &self.costs[self.modes[task][index].1..]);
        self.left.iter().zip(old.iter().zip(new)).map(|(left, (old, new))| left + old - new)
    }

    #[inline]
    fn overspent_with(&self, task: TaskId, index: usize) -> i64 {
        self.left_with(task, index).map(|left| (-left).max(0)).sum()
    }

    pub fn overspent(&self) -> i64 {
        self.left.iter().map(|left| (-left).max(0)).sum()
    }

    #[inline]
    pub fn choose(&mut self, task: TaskId, index: usize) {
        let [old, new] = [self.chosen[task], index].map(|index| self.modes[task][index]);
        for (budget, left) in self.left.iter_mut().enumerate() {
            *left += self.costs[old.1 + budget] - self.costs[new.1 + budget];
        }
        self.total_load += f64::from(new.0) - f64::from(old.0);
        self.chosen[task] = index;
    }

    /// A random task, and another of its modes.
    fn draw(&self, rng: &mut Rng) -> (TaskId, usize) {
        let task = rng.pick(&self.flexible);
        let count = self.modes[task].len();
        (task, (self.chosen[task] + 1 + rng.below(count - 1)) % count)
    }

    /// Makes the change that lowers the load most, of so many random ones. It may overspend.
    pub fn mutate(&mut self, draws: usize, rng: &mut Rng) {
        let draws = (0..draws).take_while(|_| !self.flexible.is_empty()).map(|_| self.draw(rng));
        let rise =
            |&(task, index): &(TaskId, usize)| self.load(task, index) - self.load(task, self.chosen[task]);
        if let Some((task, index)) = draws.min_by(|a, b| rise(a).total_cmp(&rise(b))) {
            self.choose(task, index);
        }
    }

    /// Changes modes until the budgets hold, each time for little more load for what that saves. It may fail.
    pub fn repair(&mut self, rng: &mut Rng) {
        for _ in 0..MAX_ROUNDS * self.flexible.len() {
            let overspent = self.overspent();
            if overspent == 0 {
                return;
            }
            let mut best = (f32::INFINITY, None);
            for (task, index) in (0..DRAWS).map(|_| self.draw(rng)) {
                let saved = overspent - self.overspent_with(task, index);
                let price = (self.load(task, index) - self.load(task, self.chosen[task])) / saved as f32;
                if saved > 0 && price < best.0 || saved == 0 && best.1.is_none() {
                    best = (if saved > 0 { price } else { f32::INFINITY }, Some((task, index)));
                }
            }
            best.1.into_iter().for_each(|(task, index)| self.choose(task, index));
        }
    }
}
