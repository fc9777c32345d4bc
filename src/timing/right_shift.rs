//! Repairs a schedule after a setback, with no foresight: the tasks are placed in their planned order, and none starts
//! before its planned start. It is the robust serial scheme of Van de Vonder, Ballestín, Demeulemeester and Herroelen (2007).

use super::builder::Builder;
use super::constraints::{Constraints, machine_capacities};
use crate::model::{Model, Schedule};

/// `model` has the setback. The result may pass a latest start or end, so it comes with the number of tasks that do.
pub fn right_shift(model: &Model, machines: u32, planned: &Schedule) -> (Schedule, usize) {
    let constraints = &Constraints::new(model, &machine_capacities(model, machines));
    let (mut builder, mut overdue) = (Builder::new(constraints), 0);
    for task in model.dag.order_by(&|task| planned.starts[task]) {
        let mode = constraints.mode_like(task, planned.modes[task]).unwrap_or(constraints.mode(task, 0));
        let start = builder.earliest_start(constraints, task, mode, planned.starts[task]);
        builder.place(constraints, task, mode, start);
        overdue += usize::from(constraints.overdue(task, start, builder.schedule.ends[task]) > 0);
    }
    (builder.schedule, overdue)
}
