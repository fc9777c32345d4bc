//! Puts off the tasks that are to be as late as possible. The finish stays, and no job gets later than it is due.

use super::builder::Builder;
use super::constraints::{Constraints, machine_capacities};
use super::passes::Pass;
use crate::graph::{IdVec, MachineId, TaskId, sorted_by};
use crate::model::{Model, Schedule};
use crate::search::last_where;

/// Each pass takes the tasks by their ends. A further one is needed where a successor ends before its predecessor.
const MAX_PASSES: usize = 16;

/// The late tasks and all that follow them go as late as they can, in the order that each resource has. Those that only
/// follow then come back as far as they can.
pub fn put_off(model: &Model, machines: u32, mut schedule: Schedule) -> Schedule {
    let is_late = |task: TaskId| model.is_put_off(task) && !model.has_begun(task);
    let side = &model.side;
    if !model.tasks.ids().any(is_late)
        || !Pass::PutOff.supports(model.features())
        || model.objective.flow_time > 0
    {
        return schedule;
    }
    if model.machines.is_empty() {
        schedule.modes.as_mut_slice().iter_mut().for_each(|mode| mode.machine = MachineId(0));
    }
    let constraints = &Constraints::new(model, &machine_capacities(model, machines));
    let mut moves = IdVec::filled(false, model.tasks.len());
    for &task in model.dag.order() {
        moves[task] = is_late(task) || model.dag.predecessors(task).iter().any(|&before| moves[before]);
    }
    let mut limits: IdVec<TaskId, i64> = model
        .tasks
        .ids()
        .map(|task| side.window(task).latest_end.unwrap_or(i64::MAX).min(schedule.makespan))
        .collect();
    for (job, due) in side.jobs.iter().filter_map(|job| Some((job, job.due?.max(job.end(&schedule))))) {
        job.tasks.iter().for_each(|&task| limits[task] = limits[task].min(due));
    }
    let mut builder = Builder::new(constraints);
    builder.schedule = schedule;
    for _ in 0..MAX_PASSES {
        let (before, mut taken_from) =
            (builder.schedule.starts.clone(), IdVec::filled(i64::MAX, constraints.capacities.len()));
        for task in sorted_by(model.dag.order(), &|task| builder.schedule.ends[task]).into_iter().rev() {
            let mode = builder.schedule.modes[task];
            let held = || constraints.holdings(task, mode).filter(|own| own.amount > 0 && mode.duration > 0);
            if moves[task] {
                let limit = held().map(|own| taken_from[own.resource]).fold(limits[task], i64::min);
                move_to_latest(&mut builder, constraints, model.dag.successors(task), task, limit);
            }
            held().for_each(|own| {
                taken_from[own.resource] = taken_from[own.resource].min(builder.schedule.starts[task])
            });
        }
        if builder.schedule.starts == before {
            break;
        }
    }
    let late = builder.schedule.clone();
    model.tasks.ids().for_each(|task| builder.place(constraints, task, late.modes[task], late.starts[task]));
    for task in model
        .dag
        .order_by(&|task| late.starts[task])
        .into_iter()
        .filter(|&task| moves[task] && !is_late(task))
    {
        builder.remove(constraints, task);
        let start = builder.earliest_start(constraints, task, late.modes[task], 0);
        builder.place(constraints, task, late.modes[task], start);
    }
    builder.schedule
}

/// By bisection, since a later start never ends earlier, and never lets a successor start earlier.
fn move_to_latest(
    builder: &mut Builder,
    constraints: &Constraints,
    successors: &[TaskId],
    task: TaskId,
    limit: i64,
) {
    let (mode, latest_start) = (builder.schedule.modes[task], constraints.side.window(task).latest_start);
    let first = builder.schedule.starts[task];
    let mut fits_from = |from: i64| {
        let start = constraints.start_from(task, mode, from);
        let end = constraints.end(task, mode, start);
        (builder.schedule.starts[task], builder.schedule.ends[task]) = (start, end);
        let waits = |&next: &TaskId| {
            builder.ready(constraints, next, builder.schedule.modes[next]) <= builder.schedule.starts[next]
        };
        end <= limit && latest_start.is_none_or(|latest| start <= latest) && successors.iter().all(waits)
    };
    let last = last_where(first, limit.max(first), &mut fits_from);
    fits_from(last);
}
