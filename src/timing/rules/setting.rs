//! What every rule works on and gives, and the limit on its work.

use std::cell::Cell;

use crate::graph::TaskId;
use crate::model::{Model, Schedule, Score};
use crate::text::diagnostic::brief;
use crate::timing::constraints::Constraints;
use crate::timing::serial::SerialScheme;

/// The steps that the serial scheme counts as, for each task.
const SERIAL_WORK: usize = 16;

pub struct Choices {
    pub schedule: Schedule,
    /// Absent if the schedule is not valid, as when it misses a deadline.
    pub score: Option<Score>,
    /// The tasks as the rule chose them.
    pub order: Vec<TaskId>,
    /// If the rule explains: the reason for each of those.
    pub reasons: Vec<String>,
}

pub struct Setting<'a> {
    pub model: &'a Model,
    pub constraints: Constraints,
    pub explains: bool,
    work_left: Cell<u64>,
}

impl<'a> Setting<'a> {
    /// Each of the `machines` runs so many tasks at once.
    pub fn new(model: &'a Model, machines: &[i64], explains: bool, work: u64) -> Self {
        Self { model, constraints: Constraints::new(model, machines), explains, work_left: Cell::new(work) }
    }

    /// `None` once the work is used up.
    pub fn spend(&self, work: usize) -> Option<()> {
        self.work_left.get().checked_sub(work as u64).map(|left| self.work_left.set(left))
    }

    pub fn name(&self, task: TaskId) -> String {
        brief(self.model.tasks[task].shown_name()).to_string()
    }

    /// Places every task in an order, by the serial scheme.
    pub fn in_order(&self, order: Vec<TaskId>, reason: &dyn Fn(TaskId) -> String) -> Option<Choices> {
        self.spend(order.len() * SERIAL_WORK)?;
        let schedule =
            SerialScheme::new(&self.constraints).generate(&self.constraints, &order, &|_| None).clone();
        let reasons = order.iter().take_while(|_| self.explains).map(|&task| reason(task)).collect();
        Some(Choices { schedule, score: None, order, reasons })
    }
}
