//! Tasks that exclude each other run one at a time, as on a single machine (Mingozzi et al., 1998).
//!
//! Sets of such tasks are cliques of the exclusion graph. They are found greedily.

use super::{HeadsAndTails, preemptive};
use crate::engine::project::{Direction, Project};
use crate::graph::{Grouped, Id, TaskId, sorted_by};
use crate::model::{Demand, Link, LinkKind};

/// The exclusion graph is built for at most this many tasks. It takes quadratic time.
const MAX_TASKS: usize = 1000;
/// A clique is grown from each of this many of the longest tasks.
const MAX_SEEDS: usize = 128;

/// Which pairs of tasks cannot overlap, whatever their modes.
pub struct Exclusions {
    count: usize,
    /// By row and column: whether the links make the column's task end before the row's starts.
    follows: Vec<bool>,
    /// Whether the two need more of some resource than there is.
    competes: Vec<bool>,
}

impl Exclusions {
    pub fn new(project: &Project) -> Option<Self> {
        let count = Some(project.len()).filter(|&count| count <= MAX_TASKS)?;
        let (mut follows, mut competes) = (vec![false; count * count], vec![false; count * count]);
        let is_strict = |link: &&Link| link.kind == LinkKind::FinishToStart && link.lag >= 0;
        for &task in &project.order {
            for link in project.links_into(Direction::Forward, task).iter().filter(is_strict) {
                let (row, from_row) = (task.index() * count, link.from.index() * count);
                if !std::mem::replace(&mut follows[row + link.from.index()], true) {
                    (0..count).for_each(|column| follows[row + column] |= follows[from_row + column]);
                }
            }
        }
        let users = certain_users(project);
        for (resource, &capacity) in project.capacities.entries() {
            for &(first, amount) in &users[resource] {
                for &(second, _) in users[resource]
                    .iter()
                    .filter(|&&(second, other)| second != first && amount + other > capacity)
                {
                    competes[first.index() * count + second.index()] = true;
                }
            }
        }
        Some(Self { count, follows, competes })
    }

    /// Whether the links make `earlier` end before `task` starts.
    pub fn follows(&self, task: TaskId, earlier: TaskId) -> bool {
        self.follows[task.index() * self.count + earlier.index()]
    }

    fn are_ordered(&self, a: TaskId, b: TaskId) -> bool {
        self.follows(a, b) || self.follows(b, a)
    }

    fn compete(&self, a: TaskId, b: TaskId) -> bool {
        self.competes[a.index() * self.count + b.index()]
    }
}

/// For each resource, the tasks that take time and hold it in every mode, with their amounts.
fn certain_users(project: &Project) -> Grouped<(TaskId, i64)> {
    let pairs = project.tasks().filter(|&task| project.durations[task] > 0).flat_map(|task| {
        let count = project.demands[task].len() + usize::from(project.mode_count(task) == 1);
        project
            .holdings(task, project.mode(task, 0))
            .take(count)
            .map(move |Demand { resource, amount }| (resource, (task, amount)))
    });
    Grouped::new(project.capacities.len(), pairs)
}

pub fn bound(project: &Project, paths: &HeadsAndTails) -> i64 {
    let in_turn = |tasks: &mut dyn Iterator<Item = TaskId>| {
        preemptive::bound(
            &tasks.map(|task| (task, project.durations[task].into())).collect::<Vec<_>>(),
            1,
            paths,
        )
    };
    let users = certain_users(project);
    let over_half = project.capacities.entries().map(|(resource, &capacity)| {
        in_turn(
            &mut users[resource].iter().filter(|&&(_, amount)| 2 * amount > capacity).map(|&(task, _)| task),
        )
    });
    let mut best = over_half.max().unwrap_or(0);
    let Some(exclusions) = Exclusions::new(project) else { return best };
    let mut longest_first = sorted_by(&project.order, &|task| -project.durations[task]);
    longest_first.retain(|&task| project.durations[task] > 0);
    for &seed in longest_first.iter().take(MAX_SEEDS) {
        let mut clique = vec![seed];
        for &task in &longest_first {
            if clique
                .iter()
                .all(|&member| exclusions.compete(task, member) || exclusions.are_ordered(task, member))
            {
                clique.push(task);
            }
        }
        best = best.max(in_turn(&mut clique.into_iter()));
    }
    best
}
