//! Makes the report on a schedule, and schedules each changed model for it.

use std::borrow::Cow;
use std::sync::Arc;

use super::check::Checker;
use super::listing::Listing;
use super::solve::PlanSolver;
use super::sweep::{Method, cost_of, sweep};
use super::view::turns;
use crate::engine::ListScheduler;
use crate::model::time::nanos_of;
use crate::model::{Model, Objective};
use crate::problems::{Runner, UNLIMITED};
use crate::report::{self, Outcome, Report, Study};
use crate::search::{Anytime, Rng, ceil_div};

/// In a larger plain model, a changed one gets a list schedule, and no search.
const MAX_SEARCHED_SIZE: u64 = 30_000;
/// The share of the budget for the sweep. The rest is spread over the changes.
const SWEEP_SHARE: f64 = 0.3;

/// `listing` is valid, and no schedule has a value below `bound`. Durations may be off by `spread` percent.
pub fn report(
    model: &Arc<Model>,
    machines: u32,
    listing: &Listing,
    (bound, spread): (f64, Option<f64>),
    mut rng: Rng,
    run: Runner<'_>,
) -> Report {
    let (schedule, makespan) = (&listing.schedule(model), model.scale.snap(listing.makespan()));
    let value = match model.objective.is_makespan() {
        true => makespan,
        false => model.scale.snap(nanos_of(Checker::new(model, machines, listing).value())),
    };
    let found = Outcome { value, bound: model.scale.snap(nanos_of(bound)).min(value), makespan };
    let has_turns = model.is_project() || spread.is_some() || model.has_estimates();
    let turns = if has_turns {
        turns(model, machines, listing, &Checker::new(model, machines, listing))
    } else {
        Vec::new()
    };
    let odds = report::assess(model, schedule, &turns, spread, &rng);
    // A project keeps to its deadlines as well as it can, and what a change saves is told by its finish.
    let by_finish = (model.is_project() && model.objective.counts_due_dates())
        .then(|| Model { objective: Objective::MAKESPAN, ..Model::clone(model) });
    let start = match by_finish {
        Some(_) => Outcome {
            value: makespan,
            bound: model.scale.nanos(model.unlevelled().makespan).min(makespan),
            makespan,
        },
        None => found,
    };
    let is_searched =
        (model.tasks.len() + model.dependency_count()) as u64 * cost_of(model).min(2) <= MAX_SEARCHED_SIZE;

    let method = Some(Method::ListSchedules).filter(|_| !is_searched);
    let mut run_in_sweep = |solver: &mut dyn Anytime, share: f64| run(solver, share * SWEEP_SHARE);
    // Where people or resources do the work and nobody has counted machines, their number is no question.
    // A build is replayed on each number instead.
    let has_sweep = model.machines.is_empty()
        && (machines != UNLIMITED || model.resources.is_empty() && !model.is_project())
        && report::tool_of(model).is_none();
    let has_sweep = has_sweep && by_finish.is_none();
    let curve =
        has_sweep.then(|| sweep(model, machines, method, Rng::new(rng.next_u64()), &mut run_in_sweep).ok());

    let share = if has_sweep { 1.0 - SWEEP_SHARE } else { 1.0 } / report::schedule_count(model) as f64;
    let mut scheduler = |changed: &Model, count: u32| {
        let (factor, mut changed) = ((model.scale.tick / changed.scale.tick) as i64, Cow::Borrowed(changed));
        if by_finish.is_some() {
            changed.to_mut().objective =
                Objective { late_jobs: model.objective.late_jobs * factor, ..model.objective };
        }
        let changed = &*changed;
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
        // The rules are slow on calendars, and a project's own schedule is the better start.
        let new =
            if model.is_project() && count >= machines { PlanSolver::without_rules } else { PlanSolver::new };
        let mut solver = new(Arc::new(changed.clone()), count, Rng::new(rng.next_u64()), 0);
        if count >= machines {
            solver.start_from(&schedule.with_times(&|time| time * factor));
        }
        run(&mut solver, share);
        match (solver.figures(), solver.best()) {
            (_, Some(best)) if by_finish.is_some() => {
                let least = if solver.is_finished() { best.makespan } else { changed.unlevelled().makespan };
                let [value, bound] =
                    [best.makespan, least.min(best.makespan)].map(|own| changed.scale.nanos(own));
                (Outcome { value, bound, makespan: value }, Some(best))
            }
            ((Some(value), bound), Some(best)) => (outcome(value, bound, best.makespan), Some(best)),
            // A change for which no schedule was found is not known to save anything.
            _ => (Outcome { bound: 0, ..start }, None),
        }
    };
    let mut study =
        Study::new(by_finish.as_ref().unwrap_or(model), machines, start, schedule, &mut scheduler);
    study.objective = model.objective;
    Report {
        objective: model.objective_name(),
        value: model.scale.value_of(found.value),
        bound: model.scale.value_of(found.bound),
        ..report::report(&mut study, curve.flatten().as_ref(), &turns, odds)
    }
}

/// How sure the end of a valid schedule is, in a few words, where the plan has estimates or a spread.
#[cfg(feature = "cli")]
pub fn odds(
    model: &Model,
    machines: u32,
    listing: &Listing,
    spread: Option<f64>,
    rng: &Rng,
) -> Option<String> {
    let turns = turns(model, machines, listing, &Checker::new(model, machines, listing));
    Some(report::assess(model, &listing.schedule(model), &turns, spread, rng)?.in_short)
}
