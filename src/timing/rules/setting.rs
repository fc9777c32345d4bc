//! What every rule works on and gives, and the limit on its work.

use std::cell::Cell;

use crate::graph::TaskId;
use crate::model::{Model, Schedule};
use crate::text::diagnostic::brief;
use crate::timing::constraints::Constraints;

/// The steps that one rule may take. Each is about a link or a machine that is looked at.
const MAX_WORK: u64 = 100_000_000;

pub struct Choices {
    pub schedule: Schedule,
    /// If the rule explains: the tasks in the order in which it chose them, each with the reason.
    pub reasons: Vec<(TaskId, String)>,
}

pub struct Setting<'a> {
    pub model: &'a Model,
    pub constraints: Constraints,
    pub explains: bool,
    work: Cell<u64>,
}

impl<'a> Setting<'a> {
    /// Each of the `machines` runs so many tasks at once.
    pub fn new(model: &'a Model, machines: &[i64], explains: bool) -> Self {
        Self { model, constraints: Constraints::new(model, machines), explains, work: Cell::new(0) }
    }

    /// `None` once the work is used up.
    pub fn spend(&self, work: usize) -> Option<()> {
        self.work.set(self.work.get() + work as u64);
        (self.work.get() <= MAX_WORK).then_some(())
    }

    pub fn name(&self, task: TaskId) -> String {
        brief(self.model.tasks[task].shown_name()).to_string()
    }
}
