//! Says how sure the finish is, from a simulation of the schedule.

use super::findings::{Finding, Remark};
use super::odds::{Chance, Risk, RiskDates};
use super::percent::percent;
use super::project::{deadline_of, duration_of, finish_date};
use crate::graph::{TaskId, sorted_by};
use crate::model::date_time::{DAY, iso, spoken_day};
use crate::model::time::{Nanos, ONE};
use crate::model::{Link, Model, Schedule};
use crate::search::Rng;
use crate::text::diagnostic::brief;
use crate::timing::{Pass, simulate};

const PERCENTILES: [usize; 3] = [50, 80, 95];
/// The deadlines, and the tasks, that a finding lists at most.
const LISTED: usize = 5;
/// In a plan that is longer than this, an uncertain date has no time of day.
const LONG_PLAN: i64 = 5 * DAY;

/// The odds, and the findings on them.
pub struct Assessment {
    pub risk: Risk,
    /// Such as "that is met 53% of the time, and 80% of runs end by 13.1".
    pub in_short: String,
    pub findings: Vec<Finding>,
}

/// `None` if no duration is uncertain. One without an estimate may be off by `spread` percent.
pub fn assess(
    model: &Model,
    schedule: &Schedule,
    turns: &[Link],
    spread: Option<f64>,
    rng: &Rng,
) -> Option<Assessment> {
    let (spread, has_estimates) = (spread.unwrap_or(0.0), model.has_estimates());
    ((has_estimates || spread > 0.0) && Pass::Simulation.supports(model.features())).then_some(())?;
    let estimate =
        |task: TaskId| model.estimate(task).unwrap_or([1.0 - spread / 100.0, 1.0, 1.0 + spread / 100.0]);
    let odds = simulate(model, schedule, turns, &estimate, rng);
    let (runs, planned) = (odds.ends.len(), model.scale.nanos(schedule.makespan));
    let at = |percentile: usize| odds.ends[(runs * percentile / 100).max(1) - 1];
    let value = |percentile: usize| ((at(percentile) + 500) / 1000) as f64 / (ONE / 1000) as f64;
    let date = |time: Nanos| match time == planned {
        true => finish_date(model, schedule),
        false => model.dates().map(|dates| dates.end_date(time)),
    };
    let is_long = model.dates().is_some_and(|dates| dates.end_date(planned) - dates.start > LONG_PLAN);
    let label =
        |time: Nanos| date(time).filter(|_| is_long).map_or_else(|| model.format_moment(time), spoken_day);
    let labels: Vec<String> = [planned].into_iter().chain(PERCENTILES.map(at)).map(label).collect();
    let [p50, p80, p95] = PERCENTILES.map(|percentile| date(at(percentile)).map(iso));
    let on_time = odds.ends.partition_point(|&end| end <= planned) as u32;
    let share = |count: u32| percent(count.into(), runs as Nanos);
    let chance =
        |name: &str, count: u32| Chance { name: name.into(), chance: f64::from(count) / runs as f64 };

    let (jobs, mut deadlines, mut rows) = (&model.side.jobs, Vec::new(), Vec::new());
    for index in sorted_by(&Vec::from_iter(0..jobs.len()), &|index| odds.on_time[index].into()) {
        let (job, met) = (&jobs[index], odds.on_time[index]);
        let Some(due) = job.due else { continue };
        deadlines.push(chance(&job.name, met));
        if rows.len() < LISTED {
            let due = deadline_of(model, job).map_or_else(|| model.format_ticks(due), spoken_day);
            rows.push(Remark::new(&job.name, format!("due {due}"), format!("met in {}", share(met))));
        }
    }
    let source = match (has_estimates, spread > 0.0) {
        (true, false) => "the three-point estimates".into(),
        (true, true) => format!("the three-point estimates, and other durations off by up to {spread}%"),
        _ => format!("each duration off by up to {spread}%"),
    };
    let count = if runs < 1000 { runs.to_string() } else { format!("{},{:03}", runs / 1000, runs % 1000) };
    let text = format!(
        "Of {count} simulated runs with {source}, half end by {} (P50), 80% by {} (P80) and 95% by {} (P95). The planned \
        finish is met in {}.",
        labels[1],
        labels[2],
        labels[3],
        share(on_time)
    );
    let mut findings = vec![Finding { rows, ..Finding::new("risk", "How sure that is", text, Vec::new()) }];

    let (longest, mut critical, mut rows) =
        (sorted_by(model.dag.order(), &|task| -model.durations[task]), Vec::new(), Vec::new());
    for task in sorted_by(&longest, &|task| -i64::from(odds.critical[task])) {
        let (name, count) = (model.tasks[task].shown_name(), odds.critical[task]);
        let is_done = model
            .project
            .as_ref()
            .and_then(|project| project.row(task))
            .is_some_and(|row| row.complete == ONE);
        if count > 0 && !model.is_junction(task) && !is_done {
            critical.push(chance(name, count));
            if rows.len() < LISTED && model.durations[task] > 0 {
                let detail = duration_of(model, task);
                rows.push(Remark::new(name, detail, format!("critical in {}", share(count))));
            }
        }
    }
    if let Some(first) = rows.first() {
        let text = format!("{} is most often on the chain that sets the finish.", brief(&first.label));
        findings.push(Finding { rows, ..Finding::new("critical", "What to watch", text, Vec::new()) });
    }
    Some(Assessment {
        in_short: format!("that is met {} of the time, and 80% of runs end by {}", share(on_time), labels[2]),
        findings,
        risk: Risk {
            runs,
            p50: value(50),
            p80: value(80),
            p95: value(95),
            dates: p50.zip(p80).zip(p95).map(|((p50, p80), p95)| RiskDates { p50, p80, p95 }),
            on_time: f64::from(on_time) / runs as f64,
            deadlines,
            critical,
            percentiles: (0..=100).map(value).collect(),
            labels,
        },
    })
}
