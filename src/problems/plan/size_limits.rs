//! Limits on outputs, parallel searches and timelines, which keep the largest models within 4 GB of memory.

use crate::engine::Method;
use crate::model::Model;
use crate::problems::Solver;
use crate::text::{MAX_BYTES, ParseError, Parsed};

/// More than a row of a schedule holds beside its name: a machine, two times, quotes and commas.
const MAX_OTHER_ROW_BYTES: u64 = 64;
/// The memory that searches may take together, and what one takes with its answer and the check of it.
const SEARCH_MEMORY: u64 = 2_000_000_000;
const SEARCH_BYTES_PER_TASK: u64 = 400;
const SEARCH_BYTES_PER_DEPENDENCY: u64 = 40;
/// For each task, dependency, mode and demand of a model that is not plain.
const SEARCH_BYTES_PER_DETAIL: u64 = 150;
const SEARCH_BYTES_PER_NAME_BYTE: u64 = 3;
/// A task counts once in a timeline, and once more for each `NAME_BYTES_PER_BAR` of its name.
const MAX_TIMELINE_BARS: u64 = 3_500_000;
const NAME_BYTES_PER_BAR: u64 = 64;

fn name_bytes(model: &Model) -> u64 {
    model.tasks.iter().map(|task| task.name.len() as u64).sum()
}

/// Refuses a model whose schedule is too long to be an output, since the checker could not accept it.
pub fn check_output(model: &Model, solver: &dyn Solver) -> Parsed<()> {
    // Quoting and the formula guard double a name at most.
    let longest_machine = model.machines.iter().map(|machine| machine.name.len() as u64).max().unwrap_or(0);
    let upper_bound =
        2 * name_bytes(model) + (MAX_OTHER_ROW_BYTES + 2 * longest_machine) * model.tasks.len() as u64;
    match model.tasks.last() {
        Some(last)
            if upper_bound > MAX_BYTES as u64
                && solver.output().is_some_and(|own| own.text.len() > MAX_BYTES) =>
        {
            let message =
                format!("the schedule of these tasks would pass the limit of {} MiB", MAX_BYTES >> 20);
            Err(ParseError::new(last.span, message))
        }
        _ => Ok(()),
    }
}

pub fn max_parallel_searches(model: &Model) -> usize {
    let (tasks, dependencies) = (model.tasks.len() as u64, model.dependency_count() as u64);
    let details = tasks + dependencies + (model.modes.all().len() + model.demands.all().len()) as u64;
    let bytes = SEARCH_BYTES_PER_TASK * tasks
        + if Method::Annealing.supports(model.features()) { 0 } else { SEARCH_BYTES_PER_DETAIL * details }
        + SEARCH_BYTES_PER_DEPENDENCY * dependencies
        + SEARCH_BYTES_PER_NAME_BYTE * name_bytes(model);
    (SEARCH_MEMORY / bytes).max(1) as usize
}

/// A bar's sentences repeat names, so long names count too.
pub fn check_timeline(model: &Model) -> Result<(), String> {
    let mut bars = 0;
    for task in model.tasks.iter() {
        bars += 1 + task.name.len() as u64 / NAME_BYTES_PER_BAR;
        if bars > MAX_TIMELINE_BARS {
            return Err(format!(
                "line {} passes the limit of {MAX_TIMELINE_BARS} tasks for a Gantt chart, a trace or a CSV export \
                (a task counts once more for each {NAME_BYTES_PER_BAR} bytes of its name); solving still works",
                task.line
            ));
        }
    }
    Ok(())
}
