//! Reads the column of jobs. An operation's name may repeat from job to job, and in a table without dependencies a
//! job's rows are its route.

use rustc_hash::FxHashMap;

use super::columns::Columns;
use super::link_columns;
use super::roles::Role;
use crate::graph::{Id, TaskId, sorted_by};
use crate::import::doubts::BLANK_JOBS;
use crate::import::name_lists::whole_number;
use crate::import::raw_model::{RawModel, RawTask};
use crate::import::words::{is_filler, tidy_name};
use crate::options::Settings;
use crate::text::Parsed;
use crate::text::csv_reader::Record;

/// The job of each task. It is empty for a task that has none.
#[derive(Default)]
pub struct Jobs(Vec<String>);

impl Jobs {
    /// Names the tasks: one whose name or id is not unique gets its job before it, as in `J1.cut`.
    pub fn read(
        columns: &Columns,
        rows: &[Record<'_, '_>],
        tasks: &mut [RawTask<'_>],
        options: &Settings,
    ) -> Parsed<Self> {
        let Some(column) = columns.get(Role::Job) else { return Ok(Self::default()) };
        let mut jobs: Vec<String> = Vec::with_capacity(rows.len());
        for (row, task) in rows.iter().zip(tasks.iter()) {
            let own = columns.cell(*row, Role::Job).map(|cell| tidy_name(&cell.text)).unwrap_or_default();
            let above = jobs.last().filter(|above| own.is_empty() && !above.is_empty());
            let question = || "this row has no job; does it belong to the one above?".into();
            let inherits = above.is_some() && BLANK_JOBS.settle(options, task.span, question)? == "above";
            jobs.push(if inherits {
                above.cloned().unwrap_or_default()
            } else if is_filler(&own) {
                String::new()
            } else {
                own
            });
        }
        if column == columns.name {
            let mut counts: FxHashMap<&str, u32> = FxHashMap::default();
            for (task, job) in tasks.iter_mut().zip(&jobs) {
                task.name = counts.entry(job).and_modify(|count| *count += 1).or_insert(1).to_string();
            }
        }
        let are_numbers = tasks.iter().all(|task| whole_number(&task.name).is_some());
        qualify(tasks.iter_mut().map(|task| Some(&mut task.name)), &jobs, are_numbers, !columns.has_links());
        qualify(tasks.iter_mut().map(|task| task.id.as_mut()), &jobs, false, false);
        Ok(Self(jobs))
    }

    pub fn of(&self, task: TaskId) -> &str {
        self.0.get(task.index()).map_or("", String::as_str)
    }

    /// Links each task to the one before it in its job: by the numbers of their steps if all have one, and else by rows.
    pub fn add_routes(
        &self,
        columns: &Columns,
        rows: &[Record<'_, '_>],
        raw: &mut RawModel<'_>,
    ) -> Parsed<()> {
        let step = |row: &Record<'_, '_>| whole_number(&row.text(columns.step?));
        let steps: Vec<u32> = rows.iter().map(step).collect::<Option<_>>().unwrap_or_default();
        let tasks: Vec<TaskId> =
            TaskId::range(self.0.len()).filter(|&task| !self.of(task).is_empty()).collect();
        let mut last_of: FxHashMap<&str, TaskId> = FxHashMap::default();
        for task in sorted_by(&tasks, &|task| steps.get(task.index()).map_or(0, |&step| step.into())) {
            let Some(before) = last_of.insert(self.of(task), task) else {
                link_columns::apply(columns, rows[task.index()], 0, &mut Vec::new())?;
                continue;
            };
            raw.dependencies.push((before, task));
            link_columns::describe_last(columns, rows[task.index()], raw)?;
        }
        Ok(())
    }
}

/// On a route, a job may come back to an operation, and its second visit is `J1.cut #2`. Two rows of one name that
/// follow each other stay an error, since they may be two ways to do it.
fn qualify<'k>(
    keys: impl Iterator<Item = Option<&'k mut String>>,
    jobs: &[String],
    qualifies_all: bool,
    is_route: bool,
) {
    let mut keys: Vec<(&mut String, &String)> =
        keys.zip(jobs).filter_map(|(key, job)| Some((key?, job))).collect();
    let mut counts: FxHashMap<String, u32> = FxHashMap::default();
    keys.iter().for_each(|(key, _)| *counts.entry(key.to_string()).or_default() += 1);
    let (mut visits, mut above): (FxHashMap<String, u32>, String) = Default::default();
    for (key, job) in &mut keys {
        if job.is_empty() || !qualifies_all && counts[key.as_str()] == 1 {
            above.clear();
            continue;
        }
        let qualified = format!("{job}.{key}");
        let visit = visits.entry(qualified.clone()).or_default();
        *visit += u32::from(*visit == 0 || is_route && !qualifies_all && qualified != above);
        **key = if *visit == 1 { qualified.clone() } else { format!("{qualified} #{visit}") };
        above = qualified;
    }
}
