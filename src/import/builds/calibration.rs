//! Replays the recorded run, to find the order in which the tool started its tasks and the time that it added.

use super::plan::Plan;
use super::tasks::Tasks;
use super::ticks::ticks;
use super::waits::LEAST_STALL;
use crate::graph::IdVec;
use crate::model::Priority;
use crate::timing::Replay;

/// The tool's own order is believed if its replay is no further from the run than that of the recorded order, give
/// or take this many percent of the run's length.
const TOLERANCE_PERCENT: i64 = 2;

pub struct Calibration {
    pub order: Vec<Priority>,
    /// By how many ticks the run was longer than its replay.
    pub overhead: i64,
}

pub fn calibrate(plan: &Plan, tasks: &Tasks<'_>) -> Calibration {
    let recorded_starts = tasks.recorded_starts();
    let is_whole = tasks.nodes.iter().all(|node| node.start.is_some() || !node.is_task);
    let Some((length, jobs)) = plan.recorded.map(ticks).zip(plan.machines).filter(|_| is_whole) else {
        return Calibration { order: vec![plan.order.unwrap_or(Priority::Recorded)], overhead: 0 };
    };
    let capacities: Vec<i64> = tasks.pools.iter().map(|&&(_, size)| size.into()).collect();
    let first_start = recorded_starts.iter().map(|&(_, start)| start).min().unwrap_or(0);
    // The makespan, and by how much a start differs from the recorded one on average.
    let replay = |order: &[Priority]| {
        let (network, durations, demands) = (tasks.network(), &tasks.durations, &tasks.demands);
        let (capacities, recorded_starts) = (&capacities[..], &recorded_starts[..]);
        let replay =
            Replay { network, durations, demands, capacities, order, recorded_starts, moved_up: &[] };
        let run = replay.dispatcher().run(jobs);
        let errors =
            recorded_starts.iter().map(|&(task, start)| (start - first_start - run.starts[task]).abs());
        (run.makespan, errors.map(|error| error / recorded_starts.len() as i64).sum::<i64>())
    };
    let (as_recorded, tolerance) = (replay(&[Priority::Recorded]), length * TOLERANCE_PERCENT / 100);
    let own_orders = plan.order.iter().flat_map(|&rule| [vec![rule], vec![rule, Priority::Recorded]]);
    // Only a manifest of ninja has its rows in the order that breaks the tool's ties.
    let fitting = own_orders.skip(usize::from(!plan.has_rows_in_order)).find_map(|order| {
        let (makespan, error) = replay(&order);
        ((makespan - as_recorded.0).abs() <= tolerance && error <= as_recorded.1 + tolerance)
            .then_some((order, makespan))
    });
    let (order, makespan) = fitting.unwrap_or((vec![Priority::Recorded], as_recorded.0));
    Calibration { order, overhead: (length - makespan).max(0) }
}

/// Whether a task of the recorded run would have started sooner on more jobs. It may have, if no start is known.
pub fn has_waited_for_job(tasks: &Tasks<'_>, jobs: u32) -> bool {
    let recorded_starts = tasks.recorded_starts();
    let durations: IdVec<_, _> =
        tasks.starts.entries().map(|(task, start)| start.map_or(0, |_| tasks.durations[task])).collect();
    let capacities: Vec<i64> = tasks.pools.iter().map(|&&(_, size)| size.into()).collect();
    let replay = Replay {
        network: tasks.network(),
        durations: &durations,
        demands: &tasks.demands,
        capacities: &capacities,
        order: &[Priority::Recorded],
        recorded_starts: &recorded_starts,
        moved_up: &[],
    };
    let dispatcher = replay.dispatcher();
    let free = dispatcher.run(u32::MAX);
    let least = LEAST_STALL.min(free.makespan / 10);
    // Where the jobs cannot get through the work that soon, the last task has waited.
    if recorded_starts.is_empty()
        || durations.iter().sum::<i64>() / i64::from(jobs.max(1)) > free.makespan + least
    {
        return true;
    }
    let limited = dispatcher.run(jobs);
    recorded_starts.iter().any(|&(task, _)| limited.starts[task] - free.starts[task] > least)
}
