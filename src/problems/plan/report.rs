//! Makes the report on a schedule, and schedules each changed model for it.

use std::sync::Arc;

use super::check::Checker;
use super::listing::Listing;
use super::solve::PlanSolver;
use super::sweep::{Method, cost_of, sweep};
use crate::engine::ListScheduler;
use crate::model::Model;
use crate::model::time::nanos_of;
use crate::problems::{Runner, UNLIMITED};
use crate::report::{self, Outcome, Report, Study};
use crate::search::{Anytime, Rng, ceil_div};

/// In a larger plain model, a changed one gets a list schedule, and no search.
const MAX_SEARCHED_SIZE: u64 = 30_000;
/// The share of the budget for the sweep. The rest is spread over the changes.
const SWEEP_SHARE: f64 = 0.3;

/// `listing` is valid, and no schedule has a value below `bound`.
pub fn report(
    model: &Arc<Model>,
    machines: u32,
    listing: &Listing,
    bound: f64,
    mut rng: Rng,
    run: Runner<'_>,
) -> Report {
    let (schedule, makespan) = (&listing.schedule(model), model.scale.snap(listing.makespan()));
    let value = match model.objective.is_makespan() {
        true => makespan,
        false => model.scale.snap(nanos_of(Checker::new(model, machines, listing).value())),
    };
    let found = Outcome { value, bound: model.scale.snap(nanos_of(bound)).min(value), makespan };
    let is_searched =
        (model.tasks.len() + model.dependency_count()) as u64 * cost_of(model).min(2) <= MAX_SEARCHED_SIZE;

    let method = Some(Method::ListSchedules).filter(|_| !is_searched);
    let mut run_in_sweep = |solver: &mut dyn Anytime, share: f64| run(solver, share * SWEEP_SHARE);
    // Where people or resources do the work and nobody has counted machines, their number is no question.
    // A build is replayed on each number instead.
    let has_sweep = model.machines.is_empty()
        && (machines != UNLIMITED || model.resources.is_empty())
        && report::tool_of(model).is_none();
    let curve =
        has_sweep.then(|| sweep(model, machines, method, Rng::new(rng.next_u64()), &mut run_in_sweep).ok());

    let share = if has_sweep { 1.0 - SWEEP_SHARE } else { 1.0 } / report::schedule_count(model) as f64;
    let mut scheduler = |changed: &Model, count: u32| {
        let outcome = |value, bound, makespan| Outcome {
            value: changed.value_nanos(value),
            bound: changed.value_nanos(bound),
            makespan: changed.scale.nanos(makespan),
        };
        if let Some(list_scheduler) = (!is_searched).then(|| ListScheduler::new(changed)).flatten() {
            let load =
                if changed.machines.is_empty() { ceil_div(changed.total_work(), count.into()) } else { 0 };
            let makespan = list_scheduler.makespan(count);
            return (outcome(makespan, load.max(changed.critical_path()), makespan), None);
        }
        let mut solver = PlanSolver::new(Arc::new(changed.clone()), count, Rng::new(rng.next_u64()), 0);
        if count >= machines {
            let factor = (model.scale.tick / changed.scale.tick) as i64;
            solver.start_from(&schedule.with_times(&|time| time * factor));
        }
        run(&mut solver, share);
        match (solver.figures(), solver.best()) {
            ((Some(value), bound), Some(best)) => (outcome(value, bound, best.makespan), Some(best)),
            // A change for which no schedule was found is not known to save anything.
            _ => (Outcome { bound: 0, ..found }, None),
        }
    };
    report::report(
        &mut Study::new(model, machines, found, schedule, &mut scheduler),
        curve.flatten().as_ref(),
    )
}
