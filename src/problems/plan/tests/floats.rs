//! Tests the floats and the simulation of models with side constraints.

use std::sync::Arc;

use super::super::check::Checker;
use super::super::listing::Listing;
use super::super::view::turns;
use super::side::{random, read, solved};
use crate::graph::{Grouped, IdVec, TaskId};
use crate::model::{Break, Model, Window};
use crate::search::Rng;
use crate::timing::simulate;

fn held_until(model: &Model, task: TaskId, start: i64) -> Model {
    let mut held = model.clone();
    let mut windows: IdVec<TaskId, Window> = model.tasks.ids().map(|task| model.side.window(task)).collect();
    windows[task].earliest_start = start;
    Arc::make_mut(&mut held.side).windows = windows;
    held
}

#[test]
fn a_float_is_the_working_time_of_the_task() {
    let mut model = read("task,duration,uses\nsurvey,5,Ann\nbuild,11,\n");
    let side = Arc::make_mut(&mut model.side);
    side.resource_breaks = Grouped::new(1, [(0_usize, Break { start: 5, end: 10 })].into_iter());
    side.pauses = IdVec::filled(true, 2);
    assert_eq!(model.floats().times(TaskId(0)), [5, 0, 5, 1, 11, 1, 1]);
}

#[test]
fn the_latest_start_is_the_last_that_keeps_the_length() {
    let models = (0..600).map(|seed| random(seed, false).0);
    let mut with_breaks = 0;
    for model in models.filter(|model| model.tasks.ids().all(|task| model.modes[task].len() <= 1)) {
        let floats = model.floats();
        with_breaks += usize::from(model.side.has_breaks());
        for task in model.tasks.ids() {
            let [_, _, _, start, end, total, free] = floats.times(task);
            let [last, too_late] =
                [start, start + 1].map(|start| held_until(&model, task, start).floats().early);
            assert_eq!(
                (last.makespan, last.starts[task], last.ends[task]),
                (floats.early.makespan, start, end)
            );
            assert!(too_late.makespan > floats.early.makespan && (0..=total).contains(&free));
        }
    }
    assert!(with_breaks > 50);
}

/// Debug builds also assert that no task is later than the builder has it.
#[test]
fn a_simulation_of_certain_durations_is_no_longer_than_its_schedule() {
    for seed in 0..20 {
        let (model, machines) = random(seed, false);
        let schedule = solved(&model, machines).unwrap();
        let listing = Listing::of(&model, &schedule);
        let turns = turns(&model, machines, &listing, &Checker::new(&model, machines, &listing));
        let certain = simulate(&model, &schedule, &turns, &|_| [1.0; 3], &Rng::new(0)).ends[0];
        let planned = model.scale.nanos(schedule.makespan);
        assert!(certain <= planned, "{seed}");
        assert!(certain == planned || !model.objective.is_makespan(), "{seed}");
    }
}
