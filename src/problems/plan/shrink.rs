//! Simpler inputs: fewer tasks and dependencies, and shorter durations. Each is a plain table.

use super::Plan;
use super::generate::{Entry, write};
use super::time::ONE;
use crate::graph::{Id, TaskId};
use crate::problems::cuts::{runs, smaller};

pub fn simpler(plan: &Plan) -> Box<dyn Iterator<Item = String> + '_> {
    let count = plan.tasks.len();
    let fewer_tasks = runs(count).map(|run| write(entries(plan, &|task| !run.contains(&task.index()))));
    let simpler_tasks = plan.tasks.ids().flat_map(move |task| {
        let changed = |change: &dyn Fn(&mut Entry)| {
            let mut all = entries(plan, &|_| true);
            change(&mut all[task.index()]);
            write(all)
        };
        let needs = runs(plan.dag.predecessors(task).len());
        let mut forms: Vec<String> =
            needs.map(|run| changed(&|entry| drop(entry.needs.drain(run.clone())))).collect();
        // Rounded up, so that a fraction's whole part is among the smaller values.
        let ceiling = ((plan.scale.nanos(plan.durations[task]) + ONE - 1) / ONE) as i64;
        forms.extend(
            smaller(ceiling, 1).map(|whole| changed(&|entry| entry.duration = i128::from(whole) * ONE)),
        );
        forms
    });
    Box::new(fewer_tasks.chain(simpler_tasks))
}

/// The tasks that are kept, with the dependencies among them.
fn entries(plan: &Plan, is_kept: &dyn Fn(TaskId) -> bool) -> Vec<Entry> {
    let name = |task: TaskId| plan.tasks[task].name.clone();
    let entry = |task: TaskId| {
        let needs = plan.dag.predecessors(task).iter().copied().filter(|&need| is_kept(need));
        Entry {
            name: name(task),
            duration: plan.scale.nanos(plan.durations[task]),
            needs: needs.map(name).collect(),
        }
    };
    plan.tasks.ids().filter(|&task| is_kept(task)).map(entry).collect()
}
