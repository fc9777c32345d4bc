//! Predicts how long a build's own tool takes: a replay in the tool's order, and the overhead of the recorded run.

use crate::graph::TaskId;
use crate::model::time::Nanos;
use crate::model::{Build, Model, Schedule};
use crate::timing::Replay;

/// What is known of the tool, if it can be replayed: the build has times, and no edit has added what no tool has.
pub fn tool_of(model: &Model) -> Option<&Build> {
    let has_plain_pools = model.tasks.ids().all(|task| model.demands[task].len() <= 1);
    let is_of_tool = has_plain_pools && model.features().are_among(Replay::SUPPORTS);
    model.build.as_deref().filter(|build| is_of_tool && model.machine_count.or(build.least_jobs).is_some())
}

/// Gives `with` a function from a number of jobs to the replay on them.
pub fn replays<T>(
    build: &Build,
    model: &Model,
    moved_up: &[TaskId],
    with: impl FnOnce(&dyn Fn(u32) -> Schedule) -> T,
) -> T {
    let capacities: Vec<i64> = model.resources.iter().map(|pool| pool.capacity).collect();
    let replay = Replay {
        network: model.network(),
        durations: &model.durations,
        demands: &model.demands,
        capacities: &capacities,
        order: &build.order,
        recorded_starts: &build.recorded_starts,
        moved_up,
    };
    let dispatcher = replay.dispatcher();
    with(&|jobs| dispatcher.run(jobs))
}

pub fn predict(build: &Build, model: &Model, jobs: u32, moved_up: &[TaskId]) -> Nanos {
    model.scale.nanos(replays(build, model, moved_up, |on| on(jobs).makespan)) + build.overhead
}

/// How long the model's tool would take, if it has one.
pub fn predicted(model: &Model, jobs: u32) -> Option<Nanos> {
    Some(predict(tool_of(model)?, model, jobs, &[]))
}
