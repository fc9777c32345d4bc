//! Reads the release dates, latest ends, due dates, weights and set-ups of a table, and makes its jobs.

use super::columns::Columns;
use super::date_columns::DateReader;
use super::project_cells::constraint;
use super::roles::Role;
use super::skipped_columns::about_dates;
use super::task_rows::TaskRows;
use crate::graph::{Id, TaskId, sorted_by};
use crate::import::dates::{is_date, is_plain_time};
use crate::import::doubts::{JOB_DUE, JOB_LIMITS};
use crate::import::duration::{self, Convention};
use crate::import::raw_model::{NameList, RawModel};
use crate::import::raw_side::{Limit, RawJob, RawSide, TimeId};
use crate::import::words::{is_filler, tidy_name};
use crate::model::MAX_DETAILS;
use crate::model::time::Nanos;
use crate::options::{Objective, Settings};
use crate::text::csv_reader::{Cell, Record};
use crate::text::diagnostic::quote;
use crate::text::{ParseError, Parsed};

pub const ROLES: [Role; 7] =
    [Role::Constraint, Role::Release, Role::LatestEnd, Role::Due, Role::Weight, Role::Family, Role::Setup];
const LIMITS: [(Role, Limit); 2] =
    [(Role::Release, Limit::EarliestStart), (Role::LatestEnd, Limit::LatestEnd)];

/// A summary row with something in one of these roles, or with needs.
pub struct Summary<'r, 'a> {
    pub name: String,
    pub row: Record<'r, 'a>,
    pub tasks: Vec<TaskId>,
}

struct Reader<'c, 'r, 'a> {
    columns: &'c Columns,
    dates: &'c DateReader<'c>,
    rows: &'c [TaskRows<'r, 'a>],
    raw: &'c mut RawModel<'a>,
    options: &'c Settings,
}

pub fn read<'r, 'a>(
    (columns, dates): (&Columns, &DateReader<'_>),
    rows: &[TaskRows<'r, 'a>],
    summaries: Vec<Summary<'r, 'a>>,
    raw: &mut RawModel<'a>,
    options: &Settings,
) -> Parsed<()> {
    let mut reader = Reader { columns, dates, rows, raw, options };
    let (mut names, mut jobs) = (NameList::default(), Vec::<(Option<String>, Vec<TaskId>)>::new());
    let has_jobs = rows.iter().any(|own| !own.job.is_empty());
    let has_goals = columns.get(Role::Due).or(columns.get(Role::Weight)).is_some();
    if !has_jobs && ROLES.iter().all(|&role| columns.get(role).is_none()) {
        return Ok(());
    }
    let mut places = Vec::new();
    for (task, own) in (0..).map(TaskId).zip(rows) {
        reader.read_setup(task)?;
        reader.limit(own.own, &[task])?;
        if own.job.is_empty() {
            jobs.extend((has_jobs || has_goals).then(|| (None, vec![task])));
            continue;
        } else if names.intern(&own.job, own.own.span())? as usize == places.len() {
            places.push(jobs.len());
            jobs.push((Some(own.job.clone()), Vec::new()));
        }
        jobs[places[names.intern(&own.job, own.own.span())? as usize]].1.push(task);
    }
    jobs.into_iter().try_for_each(|(name, tasks)| reader.add_job(name, tasks))?;
    let first = reader.raw.side.jobs.len();
    summaries.into_iter().try_for_each(|summary| reader.add_summary(summary))?;
    reader.count_once(first);
    Ok(())
}

impl<'a> Reader<'_, '_, 'a> {
    fn cell(&self, row: Record<'_, 'a>, role: Role) -> Option<Cell<'a>> {
        self.columns.cell(row, role).filter(|cell| !is_filler(&cell.text))
    }

    fn time(&mut self, row: Record<'_, 'a>, role: Role) -> Parsed<Option<TimeId>> {
        let Some(Cell { text, span }) = self.cell(row, role) else { return Ok(None) };
        let time = self.columns.time(role, &text, span);
        if role != Role::Setup
            && (self.dates.moment(&text).is_some() || is_date(&text) && !is_plain_time(&text))
        {
            return self.date(&Cell { text, span }, role, role != Role::Release).map(Some);
        } else if time.is_negative && role == Role::Setup {
            return Err(ParseError::expected(span, "a set-up time of 0 or more"));
        }
        Ok(Some(self.raw.side.times.push(time)))
    }

    fn date(&mut self, cell: &Cell<'_>, role: Role, is_end: bool) -> Parsed<TimeId> {
        let date = self.dates.required(cell, is_end)?;
        if !self.raw.is_dated(self.options) {
            let release = self.rows.iter().filter_map(|own| self.dates.date(own.own, Role::Release)).min();
            return Err(about_dates(self.columns, role, cell.span, release));
        }
        Ok(self.raw.add_date(date))
    }

    fn weight(&self, row: Record<'_, 'a>) -> Parsed<Option<Nanos>> {
        let read = |cell: Cell<'_>| {
            let number = duration::read(&cell.text, Convention::default());
            let is_clear = |own: &duration::Duration| !own.has_unit && own.ambiguous_mark != Some(',');
            let expected = || {
                ParseError::expected(
                    cell.span,
                    "a weight of 0 or more, such as 2 or 0.5, without marks for thousands",
                )
            };
            number.filter(is_clear).map(|own| own.nanos).ok_or_else(expected)
        };
        // Without due dates, and for the makespan, it may be one in kilograms.
        let counts = self.columns.get(Role::Due).is_some() || self.options.objective.is_some();
        self.cell(row, Role::Weight).map(read).filter(|read| counts || read.is_ok()).transpose()
    }

    fn read_setup(&mut self, task: TaskId) -> Parsed<()> {
        let row = self.rows[task.index()].own;
        if self.columns.get(Role::Setup).is_none() {
            return Ok(());
        }
        let mut family = None;
        if let Some(cell) = self.cell(row, Role::Family) {
            family = Some(self.raw.side.families.intern_alike(&tidy_name(&cell.text), cell.span)?);
        }
        let setup = self.time(row, Role::Setup)?;
        self.raw.side.setups.push((task, family, setup));
        Ok(())
    }

    /// Gives tasks the release date, the latest end and the constraint of a row.
    fn limit(&mut self, row: Record<'_, 'a>, tasks: &[TaskId]) -> Parsed<()> {
        if let Some((limits, cell)) = constraint(self.columns, row)? {
            if tasks.len() > 1 && !matches!(limits, [Limit::EarliestStart | Limit::LatestEnd]) {
                let message = "a summary can only start no earlier, or finish no later, than a date";
                return Err(ParseError::new(cell.span, message));
            }
            let time = self.date(
                &cell,
                Role::Constraint,
                matches!(limits[0], Limit::EarliestEnd | Limit::LatestEnd),
            )?;
            for &limit in limits {
                self.raw.side.limits.extend(tasks.iter().map(|&task| (task, limit, time)));
            }
            MAX_DETAILS.check(self.raw.side.limits.len() / LIMITS.len(), row.span())?;
        }
        for (role, limit) in LIMITS {
            if let Some(time) = self.time(row, role)? {
                self.raw.side.limits.extend(tasks.iter().map(|&task| (task, limit, time)));
                MAX_DETAILS.check(self.raw.side.limits.len() / LIMITS.len(), row.span())?;
            }
        }
        Ok(())
    }

    /// A job's due date and weight stand in all of its rows, in its first, or in its last.
    fn add_job(&mut self, name: Option<String>, tasks: Vec<TaskId>) -> Parsed<()> {
        let rows: Vec<Record<'_, 'a>> = tasks.iter().map(|task| self.rows[task.index()].own).collect();
        let (label, last) = (|| quote(name.as_deref().unwrap_or_default()), rows.len() - 1);
        let filled = |reader: &Self, role: Role| -> Vec<(usize, Cell<'a>)> {
            (0..rows.len()).filter_map(|at| Some((at, reader.cell(rows[at], role)?))).collect()
        };
        for (role, limit) in LIMITS.into_iter().filter(|_| last > 0) {
            // What holds back the first step of a route holds back all.
            let is_route = role == Role::Release && !self.columns.has_links() && self.columns.step.is_none();
            let [(0, cell)] = &filled(self, role)[..] else { continue };
            let question =
                || format!("only the first row of {} has this time; is it that of the whole job?", label());
            if !is_route && JOB_LIMITS.settle(self.options, cell.span, question)? == "job" {
                let time = self.time(rows[0], role)?;
                self.raw.side.limits.extend(tasks.iter().filter_map(|&task| Some((task, limit, time?))));
            }
        }
        let (mut sources, mut is_by_task) = ([rows[0]; 2], false);
        for (role, source) in [Role::Due, Role::Weight].into_iter().zip(&mut sources) {
            let cells = filled(self, role);
            let Some((at, cell)) = cells.last() else { continue };
            *source = rows[*at];
            let is_one = cells.iter().all(|(_, other)| other.text == cell.text)
                && (cells.len() > 1 || *at == 0 || *at == last);
            let what = if role == Role::Due { "due date" } else { "weight" };
            let question = || {
                format!("the rows of {} do not agree on its {what}; does each task have its own?", label())
            };
            is_by_task |= !is_one && JOB_DUE.settle(self.options, cell.span, question)? == "tasks";
        }
        if is_by_task {
            // It counts for nothing, and still keeps its order and its waits.
            self.raw.side.jobs.push(RawJob {
                name,
                tasks: tasks.clone(),
                weight: Some(0),
                ..RawJob::default()
            });
            return tasks.into_iter().try_for_each(|task| self.add_job(None, vec![task]));
        }
        let job = RawJob {
            name,
            tasks,
            due: self.time(sources[0], Role::Due)?,
            weight: self.weight(sources[1])?,
            ..RawJob::default()
        };
        self.raw.side.jobs.push(job);
        Ok(())
    }

    /// Its limits hold for all its tasks, and with a due date or a weight it is a job of them.
    fn add_summary(&mut self, Summary { name, row, tasks }: Summary<'_, 'a>) -> Parsed<()> {
        let takes_time = |cell: &Cell<'_>| cell.text.contains(|c| ('1'..='9').contains(&c));
        if let Some(cell) = self.cell(row, Role::Setup).filter(takes_time) {
            return Err(ParseError::new(
                cell.span,
                "a summary runs on no machine; give the set-up to its tasks",
            ));
        }
        self.limit(row, &tasks)?;
        let (due, weight) = (self.time(row, Role::Due)?, self.weight(row)?);
        if due.is_some() || weight.is_some() {
            self.raw.side.jobs.push(RawJob { name: Some(name), tasks, due, weight, ..RawJob::default() });
        }
        Ok(())
    }

    /// The jobs from `first` on are summaries. They pass their weights down, and count in place of the jobs under them
    /// that say nothing else.
    fn count_once(&mut self, first: usize) {
        let RawSide { jobs, times, .. } = &mut self.raw.side;
        let mut above: Vec<Option<usize>> = vec![None; self.rows.len()];
        let summaries: Vec<usize> = (first..jobs.len()).collect();
        for at in sorted_by(&summaries, &|at| -(jobs[at].tasks.len() as i64)) {
            let outer = above[jobs[at].tasks[0].index()];
            jobs[at].weight = jobs[at].weight.or(outer.and_then(|outer| jobs[outer].weight));
            jobs[at].tasks.iter().for_each(|task| above[task.index()] = Some(at));
        }
        let (own, summaries) = jobs.split_at_mut(first);
        let due = |job: &RawJob| {
            job.due
                .map(|time| (&times[time].text, times[time].is_negative, self.raw.project.dates.get(&time)))
        };
        for job in own {
            let nearest = above[job.tasks[0].index()];
            let is_within = job.tasks.iter().all(|task| above[task.index()] == nearest);
            let Some(summary) = nearest.filter(|_| is_within).map(|at| &summaries[at - first]) else {
                continue;
            };
            if job.weight.is_none() || job.weight == summary.weight {
                let is_due_apart = job.due.is_some()
                    && due(job) != due(summary)
                    && self.options.objective != Some(Objective::FlowTime);
                job.weight = if is_due_apart { summary.weight } else { Some(0) };
            }
        }
        let is_idle = |job: &RawJob| job.name.is_none() && job.due.is_none() && job.weight == Some(0);
        jobs.retain(|job| !is_idle(job) || above[job.tasks[0].index()].is_none());
    }
}
