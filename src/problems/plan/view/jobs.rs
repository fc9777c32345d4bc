//! The jobs of a schedule: their due dates in the chart, the table of their lateness, and where another schedule
//! loses against ours.

use super::super::check::Checker;
use super::super::listing::Listing;
use super::cells::{distance_cell, end_cell, start_cell, units_of_cells};
use super::outline::row_of_job;
use crate::graph::{Id, IdVec, TaskId, sorted_by};
use crate::model::{Job, Model, Schedule};
use crate::problems::UNLIMITED;
use crate::text::diagnostic::brief;
use crate::view::losses::{Loss, loss_rows};
use crate::view::{Fact, Marker, Style, Table, TableRow, Timeline};

/// The table has this many rows at most, those of the latest jobs.
const JOB_ROWS: usize = 1000;

fn last_task(job: &Job, schedule: &Schedule) -> TaskId {
    job.tasks.iter().copied().max_by_key(|&task| schedule.end(task)).unwrap_or_default()
}

/// The job that adds most to the objective, if one adds anything.
fn costliest<'a>(model: &'a Model, schedule: &Schedule) -> Option<&'a Job> {
    let cost = |job: &Job| {
        let end = job.end(schedule);
        model.objective.cost(job, end).saturating_add(model.objective.peak(job, end))
    };
    model.side.jobs.iter().max_by_key(|job| cost(job)).filter(|job| cost(job) > 0)
}

/// Adds the due dates, the table and the count of late jobs. Where jobs count, the critical chain is that of the job
/// which costs most. That of a project always leads to its finish.
pub fn add(timeline: &mut Timeline, model: &Model, listing: &Listing, checker: &Checker<'_>) {
    let jobs = &model.side.jobs;
    let dated = jobs.iter().filter(|job| job.due.is_some()).count();
    if dated == 0 && !model.objective.counts_jobs() {
        return;
    }
    // An unfinished or wrong schedule may have any times.
    let horizon = i64::try_from(2 * model.horizon()).unwrap_or(i64::MAX);
    let schedule = &listing.schedule(model);
    let end =
        |job: &Job| job.tasks.iter().all(|&task| checker.run_of[task].is_some()).then(|| job.end(schedule));
    let late = |job: &Job| job.tardiness(job.end(schedule));
    let mut dues: IdVec<TaskId, Option<i64>> = IdVec::filled(None, model.tasks.len());
    let (nanos, is_project) = (|ticks: i64| model.scale.nanos(ticks), model.is_project());
    for (index, job) in jobs.iter().enumerate() {
        let Some(due) = job.due else { continue };
        job.tasks.iter().for_each(|&task| dues[task] = Some(dues[task].map_or(due, |other| other.min(due))));
        let (style, state) = match late(job) {
            0 if end(job).is_none() => (Style::Main, "due".into()),
            0 => (Style::Good, "on time".into()),
            late => (Style::Missed, format!("{} late", model.format_between(nanos(due), nanos(due + late)))),
        };
        let (task, label) = (last_task(job, schedule), format!("{}: {state}", brief(&job.name)));
        if let Some(outline) = &mut timeline.outline
            && let Some(row) = row_of_job(model, outline, job, task)
        {
            outline.rows[row].marker = Some(timeline.markers.len() as u32);
        }
        let written = model.project.as_ref().and_then(|project| *project.due_dates.get(index)?);
        let date = model
            .dates()
            .map(|dates| written.map_or(dates.end_date(nanos(due)), |own| dates.on_its_day(own)));
        let (time, date) = (model.scale.value(due), date.map(|date| date as f64));
        timeline.markers.push(Marker { task, time, style, label, date });
    }
    for bar in &mut timeline.bars {
        let Some(due) = dues[bar.task] else { continue };
        bar.due = Some(model.scale.value(due));
        bar.detail += &match model.dates() {
            Some(_) => format!("; due on {}", model.format_moment(nanos(due))),
            None => format!("; due at {}", model.scale.show(due)),
        };
        if schedule.end(bar.task) > due {
            let late = model.format_between(nanos(due), nanos(schedule.end(bar.task)));
            bar.detail += &format!(", and ends {late} after that");
        }
    }
    if dated > 0 && model.objective_name() != "late jobs" && !is_project && model.dates().is_none() {
        let count = jobs.iter().filter(|job| late(job) > 0).count();
        timeline.facts.insert(1, Fact::new("Late jobs", format!("{count} of {dated}")));
    }
    timeline.tables.insert(0, table(model, schedule, &end));
    if let Some(job) =
        (schedule.makespan <= horizon && !is_project).then(|| costliest(model, schedule)).flatten()
    {
        timeline.critical =
            timeline.chain_behind(checker.run_of[last_task(job, schedule)].map(|run| run as u32));
    }
}

fn table(model: &Model, schedule: &Schedule, end: &dyn Fn(&Job) -> Option<i64>) -> Table {
    let mut jobs: Vec<&Job> = model.side.jobs.iter().collect();
    // In a project every task is a job, and only those with a deadline say anything.
    let is_of_deadlines =
        model.is_project() && (model.objective_name() == "tardiness" || !model.objective.counts_jobs());
    jobs.retain(|job| !is_of_deadlines || job.due.is_some());
    let mut caption = String::from(match is_of_deadlines {
        true => "The lateness is below 0 where there is time to spare.",
        false => "A job ends with its last task. Its lateness is below 0 where it has time to spare.",
    });
    let is_whole = jobs.len() <= JOB_ROWS;
    if !is_whole {
        jobs = sorted_by(&jobs, &|job| job.due.map_or(i64::MAX, |due| due - job.end(schedule)));
        caption += &format!(" These are the {JOB_ROWS} latest jobs; every bar gives its own due date.");
    }
    let cell = |ticks: Option<i64>| ticks.map_or(String::new(), |ticks| end_cell(model, ticks));
    caption += units_of_cells(model);
    let row = |job: &&Job| TableRow {
        task: Some(last_task(job, schedule)),
        cells: vec![
            job.name.clone(),
            (job.weight as f64 / model.objective.job_parts as f64).to_string(),
            start_cell(model, job.release),
            cell(job.due),
            cell(end(job)),
            end(job).zip(job.due).map_or(String::new(), |(end, due)| distance_cell(model, due, end)),
        ],
    };
    let mut table = Table {
        title: "Jobs",
        caption,
        columns: vec!["Job", "Weight", "Release", "Due", "End", "Lateness"],
        rows: jobs.iter().take(JOB_ROWS).map(row).collect(),
        compare_from: is_whole.then_some(4),
    };
    if is_of_deadlines {
        (table.title, table.columns) = ("Deadlines", vec!["Task", "Deadline", "Finish", "Lateness"]);
        table.compare_from = is_whole.then_some(2);
        table.rows.iter_mut().for_each(|row| drop(row.cells.drain(1..3)));
    }
    table
}

/// For an objective other than the makespan: what each job costs more in their valid schedule than in ours.
pub fn losses(model: &Model, ours: &Listing, theirs: &Listing, their_chart: &Timeline) -> Table {
    let (objective, jobs) = (model.objective, &model.side.jobs);
    let [(our, our_value), (their, their_value)] =
        [ours, theirs].map(|own| (own.schedule(model), Checker::new(model, UNLIMITED, own).value()));
    let peak = |schedule: &Schedule| {
        jobs.iter().map(|job| objective.peak(job, job.end(schedule))).zip(0..).max().unwrap_or_default()
    };
    let ((our_peak, _), (their_peak, worst)) = (peak(&our), peak(&their));
    let mut why = IdVec::filled("", model.tasks.len());
    their_chart.bars.iter().for_each(|bar| why[bar.task] = &bar.why);
    let shown = |end: i64| if model.dates().is_some() { end_cell(model, end) } else { model.scale.show(end) };
    // The numbers of the jobs stand in for tasks until the rows are made.
    let of_job = |(index, job): (u32, &Job)| -> Loss {
        let [our_end, their_end] = [&our, &their].map(|schedule| job.end(schedule));
        let more = objective.cost(job, their_end) - objective.cost(job, our_end)
            + if index == worst { their_peak - our_peak } else { 0 };
        let cells = vec![shown(their_end), shown(our_end), why[last_task(job, &their)].into()];
        (model.shown_value(more), Some(TaskId(index)), cells)
    };
    let mut losses: Vec<Loss> = (0..).zip(jobs).map(of_job).collect();
    let rest = their_value - our_value - losses.iter().map(|loss| loss.0).sum::<f64>();
    let ends = [&their, &our].map(|schedule| shown(schedule.makespan));
    losses.push((
        rest,
        None,
        [&ends[..], &["The length of the whole and the set-up time, where they count.".into()]].concat(),
    ));
    let mut rows = loss_rows(losses, &|job| jobs[job.index()].name.clone());
    rows.iter_mut().for_each(|row| row.task = row.task.map(|job| last_task(&jobs[job.index()], &their)));
    let (title, column, noun, name) = match model.objective_name() {
        "tardiness" if model.is_project() => ("Lost by deadline", "Task", "task", "lateness"),
        name => ("Lost by job", "Job", "job", name),
    };
    Table {
        title,
        caption: format!(
            "How much more each {noun} adds to the {name} than in ours. The losses add up to the difference."
        ),
        columns: vec![column, "Lost", "Ends", "In ours", "Why"],
        rows,
        compare_from: None,
    }
}
