//! Solves a model, and gives its schedule by task.

use std::ops::{ControlFlow, Index};

use rustc_hash::FxHashMap;

use super::{Model, TaskId};
use crate::import::tidy_name;
use crate::options::Options;
use crate::problems::{Problem, ScheduleRow};
use crate::session::{Answer, Error, Status};
use crate::text::diagnostic::Diagnostic;

/// A checked schedule of a [`Model`]. `solution[task]` is the row of one task.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Solution {
    /// A row for each task, in the order in which they were added.
    pub schedule: Vec<ScheduleRow>,
    /// When the last task ends.
    pub makespan: f64,
    /// The value of the objective, which is the makespan unless the model or the options have another.
    pub objective: f64,
    /// A value that no schedule can beat.
    pub bound: f64,
    /// Whether it is proven optimal.
    pub status: Status,
    /// The search steps that were taken.
    pub iterations: u64,
    /// What is odd about the model. Places are in [`Model::to_json`].
    pub warnings: Vec<Diagnostic>,
    /// The schedule as CSV, for [`check`](crate::check) and for [`Options::from`].
    pub output: String,
}

impl Index<TaskId> for Solution {
    type Output = ScheduleRow;

    fn index(&self, task: TaskId) -> &ScheduleRow {
        &self.schedule[task.0]
    }
}

impl Model {
    /// Searches for the best schedule.
    ///
    /// # Errors
    /// If the model is invalid or has no schedule, or an option cannot be used. The place is in [`Model::to_json`].
    pub fn solve(&self, options: &Options) -> Result<Solution, Error> {
        crate::solve(Problem::Plan, &self.to_json(), options).map(|answer| self.solution(answer))
    }

    /// The same, with a callback as for [`solve_with`](crate::solve_with).
    ///
    /// # Errors
    /// As for [`Model::solve`].
    pub fn solve_with(
        &self,
        options: &Options,
        mut on_improvement: impl FnMut(&Solution) -> ControlFlow<()> + Send,
    ) -> Result<Solution, Error> {
        let pass_on = |answer: &Answer| on_improvement(&self.solution(answer.clone()));
        crate::solve_with(Problem::Plan, &self.to_json(), options, pass_on)
            .map(|answer| self.solution(answer))
    }

    fn solution(&self, answer: Answer) -> Solution {
        let Answer { mut schedule, objective, bound, status, iterations, warnings, output, .. } = answer;
        let places: FxHashMap<String, usize> =
            self.tasks.iter().map(|task| tidy_name(&task.name)).zip(0..).collect();
        schedule.sort_by_cached_key(|row| places.get(&row.task).copied());
        let makespan = schedule.iter().map(|row| row.end).fold(0.0, f64::max);
        Solution {
            schedule,
            makespan,
            objective: objective.unwrap_or_default(),
            bound: bound.unwrap_or_default(),
            status,
            iterations,
            warnings,
            output,
        }
    }
}
