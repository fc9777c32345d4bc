//! Random changes to the machines of tasks: the genetic algorithm's mutation where there is a choice.

use crate::engine::project::Direction::{Backward, Forward};
use crate::engine::project::Project;
use crate::graph::{IdVec, MachineId, TaskId};
use crate::model::Mode;
use crate::search::Rng;

/// The most tasks that move together.
const MAX_CLUSTER: usize = 12;

/// Gives a random task another machine: alone, in exchange for a task there, or with those it is linked to.
pub fn reassign(project: &Project, modes: &mut IdVec<TaskId, Mode>, rng: &mut Rng) {
    let [task, other] = [(); 2].map(|()| TaskId(rng.below(project.len()) as u32));
    let own = modes[task].machine;
    let (moved, machine) = match rng.below(if project.has_delays { 4 } else { 2 }) {
        0 => {
            let machine = modes[other].machine;
            modes[other] = project.mode_on(other, own).unwrap_or(modes[other]);
            (vec![task], machine)
        }
        1 => (vec![task], other_machine(project, modes, task, rng)),
        _ => (cluster(project, modes, task, rng), other_machine(project, modes, task, rng)),
    };
    moved.into_iter().for_each(|task| modes[task] = project.mode_on(task, machine).unwrap_or(modes[task]));
}

/// A random machine of the task, or with delays often that of a task that it is linked to.
fn other_machine(project: &Project, modes: &IdVec<TaskId, Mode>, task: TaskId, rng: &mut Rng) -> MachineId {
    let links = project.links_into(rng.pick(&[Forward, Backward]), task);
    let nearby = (project.has_delays && !links.is_empty()).then(|| modes[rng.pick(links).from].machine);
    let any = project.mode(task, rng.below(project.mode_count(task))).machine;
    nearby.filter(|&machine| machine != modes[task].machine && rng.chance(0.7)).unwrap_or(any)
}

/// A task and some that are linked to it on its machine. If they move together, no delay arises among them.
fn cluster(project: &Project, modes: &IdVec<TaskId, Mode>, task: TaskId, rng: &mut Rng) -> Vec<TaskId> {
    let (mut cluster, size) = (vec![task], 2 + rng.below(MAX_CLUSTER - 1));
    let directions = rng.pick(&[&[Forward][..], &[Backward], &[Forward, Backward]]);
    for index in 0..size {
        let Some(&member) = cluster.get(index) else { break };
        for link in directions.iter().flat_map(|&direction| project.links_into(direction, member)) {
            if cluster.len() < size
                && modes[link.from].machine == modes[task].machine
                && !cluster.contains(&link.from)
            {
                cluster.push(link.from);
            }
        }
    }
    cluster
}
