//! Tests the floats of models with breaks.

use std::sync::Arc;

use super::side::{random, read};
use crate::graph::{Grouped, IdVec, TaskId};
use crate::model::{Break, Model, Window};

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
