//! Raises each head to the time that identical machines need for the task's ancestors, and each tail likewise
//! (after Langevin and Cerny, 1996), in O(n · (n log n + links)).
//!
//! The exact search reasons about single moments, so it needs very many conflicts to add up such loads by itself.

use super::{HeadsAndTails, preemptive};
use crate::engine::project::{Direction, Project};
use crate::graph::{IdVec, TaskId};

/// For a plain project.
pub fn raised_paths(project: &Project) -> HeadsAndTails {
    HeadsAndTails { heads: raised(project, Direction::Forward), tails: raised(project, Direction::Backward) }
}

fn raised(project: &Project, direction: Direction) -> IdVec<TaskId, i64> {
    let mut paths = HeadsAndTails { heads: project.heads(direction), tails: IdVec::filled(0, project.len()) };
    let Some(&machines) = project.capacities.first() else { return paths.heads };
    for task in project.list_by(direction, &|_| 0) {
        let (mut is_seen, mut open, mut work) = (IdVec::filled(false, project.len()), vec![task], Vec::new());
        while let Some(later) = open.pop() {
            for link in project.links_into(direction, later) {
                if !std::mem::replace(&mut is_seen[link.from], true) {
                    open.push(link.from);
                    work.push((link.from, project.durations[link.from].into()));
                }
            }
        }
        let ends = work.iter().map(|&(ancestor, _)| paths.heads[ancestor] + project.durations[ancestor]);
        paths.heads[task] = ends.fold(preemptive::bound(&work, machines, &paths), i64::max);
    }
    paths.heads
}
