//! Hands a project that has a job shop's structure to the tabu search.

use super::instance::{JobShop, Operation, Solution};
use super::search::JobShopSearch;
use crate::engine::heuristic::Heuristic;
use crate::engine::project::{Direction, Project};
use crate::graph::{Grouped, Id, MachineId, TaskId};
use crate::model::{Link, Mode, Schedule, Score};
use crate::search::Rng;
use crate::timing::SerialScheme;

/// With more tasks the serial scheme may not look back far enough to match the shop's graph.
const MAX_COMPARED_TASKS: usize = 500;
/// The most modes of all tasks together.
const MAX_MODES: usize = 2_000_000;

pub struct ShopSearch {
    search: JobShopSearch,
    scheme: SerialScheme,
}

impl ShopSearch {
    /// `None` unless every task holds at most one thing, which it has to itself, and the shop is small enough.
    /// A resource of capacity 1 is as good as a machine.
    pub fn new(project: &Project, start: &Schedule) -> Option<Self> {
        let is_shop = project.len().max(project.capacities.len()) <= JobShop::MAX_OPERATIONS
            && project.horizon() <= JobShop::MAX_TIME
            && project.tasks().map(|task| project.mode_count(task)).sum::<usize>() <= MAX_MODES
            && project.capacities.iter().all(|&capacity| capacity <= 1)
            && project.tasks().all(|task| project.holdings(task, project.mode(task, 0)).count() <= 1)
            && project.tasks().all(|task| {
                project.durations[task] == 0 || held(project, task, project.mode(task, 0)).is_some()
            });
        is_shop.then_some(())?;
        let modes = project.tasks().filter(|&task| project.durations[task] > 0).flat_map(|task| {
            project
                .modes_of(task)
                .filter_map(move |mode| Some((task, (held(project, task, mode)?, mode.duration as i32))))
        });
        let link = |link: &Link| (link.from.0 as Operation, link.to.0 as Operation, link.lag as i32);
        let links: Vec<_> = project.links.all().iter().map(link).collect();
        let shop =
            JobShop::new(project.len(), project.capacities.len(), Grouped::new(project.len(), modes), &links);
        Some(Self {
            search: JobShopSearch::new(shop, &solution_of(project, start)),
            scheme: SerialScheme::new(project),
        })
    }
}

/// The resource that stands for a task's machine in the shop.
fn held(project: &Project, task: TaskId, mode: Mode) -> Option<u16> {
    project.holdings(task, mode).next().map(|held| held.resource.0 as u16)
}

fn solution_of(project: &Project, schedule: &Schedule) -> Solution {
    let order = project.list_by(Direction::Forward, &|task| schedule.starts[task]);
    Solution {
        order: order.iter().map(|task| task.0 as Operation).collect(),
        machines: schedule
            .modes
            .entries()
            .map(|(task, &mode)| held(project, task, mode).unwrap_or(0))
            .collect(),
    }
}

impl Heuristic for ShopSearch {
    fn step(&mut self, project: &Project, progress: f64, to_beat: Score, rng: &mut Rng) -> Option<Schedule> {
        let to_beat = to_beat.makespan;
        let Solution { order, machines } = self.search.step(progress, to_beat, rng)?;
        let list: Vec<TaskId> = order.into_iter().map(|operation| TaskId(operation.into())).collect();
        // A task that has no machine in the shop takes no time, in the mode in which it ends first.
        let mode_of = |task: TaskId| {
            let machine = usize::from(machines[task.index()]).checked_sub(project.first_machine)?;
            project.mode_on(task, MachineId::new(machine)).filter(|_| project.durations[task] > 0)
        };
        let schedule = self.scheme.generate(project, &list, &mode_of);
        debug_assert!(
            schedule.makespan < to_beat || project.len() > MAX_COMPARED_TASKS,
            "the builder needs longer than the shop's graph"
        );
        Some(schedule.clone())
    }

    fn adopt(&mut self, project: &Project, schedule: &Schedule, progress: f64) {
        self.search.adopt(&solution_of(project, schedule), progress);
    }
}
