//! The jobs of a schedule: their due dates in the chart, the table of their lateness, and where another schedule
//! loses against ours.

use super::super::check::Checker;
use super::super::listing::Listing;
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
/// which costs most.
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
    for (job, due) in jobs.iter().filter_map(|job| Some((job, job.due?))) {
        job.tasks.iter().for_each(|&task| dues[task] = Some(dues[task].map_or(due, |other| other.min(due))));
        let (style, state) = match late(job) {
            0 if end(job).is_none() => (Style::Main, "due".into()),
            0 => (Style::Good, "on time".into()),
            late => (Style::Missed, format!("{} late", model.format_ticks(late))),
        };
        let (task, label) = (last_task(job, schedule), format!("{}: {state}", brief(&job.name)));
        timeline.markers.push(Marker { task, time: model.scale.value(due), style, label });
    }
    for bar in &mut timeline.bars {
        let Some(due) = dues[bar.task] else { continue };
        bar.due = Some(model.scale.value(due));
        bar.detail += &format!("; due at {}", model.scale.show(due));
        if schedule.end(bar.task) > due {
            bar.detail +=
                &format!(", and ends {} after that", model.format_ticks(schedule.end(bar.task) - due));
        }
    }
    if dated > 0 && model.objective_name() != "late jobs" {
        let count = jobs.iter().filter(|job| late(job) > 0).count();
        timeline.facts.insert(1, Fact::new("Late jobs", format!("{count} of {dated}")));
    }
    timeline.tables.insert(0, table(model, schedule, &end));
    if let Some(job) = (schedule.makespan <= horizon).then(|| costliest(model, schedule)).flatten() {
        timeline.critical =
            timeline.chain_behind(checker.run_of[last_task(job, schedule)].map(|run| run as u32));
    }
}

fn table(model: &Model, schedule: &Schedule, end: &dyn Fn(&Job) -> Option<i64>) -> Table {
    let mut jobs: Vec<&Job> = model.side.jobs.iter().collect();
    let mut caption =
        String::from("A job ends with its last task. Its lateness is below 0 where it has time to spare.");
    let is_whole = jobs.len() <= JOB_ROWS;
    if !is_whole {
        jobs = sorted_by(&jobs, &|job| job.due.map_or(i64::MAX, |due| due - job.end(schedule)));
        caption += &format!(" These are the {JOB_ROWS} latest jobs; every bar gives its own due date.");
    }
    let cell = |ticks: Option<i64>| ticks.map_or(String::new(), |ticks| model.format_cell(ticks));
    let row = |job: &&Job| TableRow {
        task: Some(last_task(job, schedule)),
        cells: vec![
            job.name.clone(),
            (job.weight as f64 / model.objective.job_parts as f64).to_string(),
            cell(Some(job.release)),
            cell(job.due),
            cell(end(job)),
            cell(end(job).zip(job.due).map(|(end, due)| end - due)),
        ],
    };
    Table {
        title: "Jobs",
        caption,
        columns: vec!["Job", "Weight", "Release", "Due", "End", "Lateness"],
        rows: jobs.iter().take(JOB_ROWS).map(row).collect(),
        compare_from: is_whole.then_some(4),
    }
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
    // The numbers of the jobs stand in for tasks until the rows are made.
    let of_job = |(index, job): (u32, &Job)| -> Loss {
        let [our_end, their_end] = [&our, &their].map(|schedule| job.end(schedule));
        let more = objective.cost(job, their_end) - objective.cost(job, our_end)
            + if index == worst { their_peak - our_peak } else { 0 };
        let cells =
            vec![model.scale.show(their_end), model.scale.show(our_end), why[last_task(job, &their)].into()];
        (model.shown_value(more), Some(TaskId(index)), cells)
    };
    let mut losses: Vec<Loss> = (0..).zip(jobs).map(of_job).collect();
    let rest = their_value - our_value - losses.iter().map(|loss| loss.0).sum::<f64>();
    let ends = [&their, &our].map(|schedule| model.scale.show(schedule.makespan));
    losses.push((
        rest,
        None,
        [&ends[..], &["The makespan and the set-up time, where they count.".into()]].concat(),
    ));
    let mut rows = loss_rows(losses, &|job| jobs[job.index()].name.clone());
    rows.iter_mut().for_each(|row| row.task = row.task.map(|job| last_task(&jobs[job.index()], &their)));
    Table {
        title: "Lost by job",
        caption: format!(
            "How much more each job adds to the {} than in ours. The losses add up to the difference.",
            model.objective_name()
        ),
        columns: vec!["Job", "Lost", "Ends", "In ours", "Why"],
        rows,
        compare_from: None,
    }
}
