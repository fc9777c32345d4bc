//! The views of `plan`: the task graph, and anybody's schedule with the reason for each start.

mod calendar;
mod cells;
mod facts;
mod jobs;
mod lanes;
mod outline;
mod people;
mod reasons;
mod recorded;
mod schedule_graph;
mod tables;
mod task_graph;

pub use self::calendar::reading as calendar_reading;
#[cfg(feature = "cli")]
pub use self::facts::finish_in_words;
pub use self::jobs::losses;
pub use self::lanes::lane_machines;
pub use self::people::{has_person_lanes, person_lanes, person_name, person_of};
pub use self::recorded::recorded_run;
pub use self::schedule_graph::floats as floats_in_schedule;
pub use self::schedule_graph::turns;
#[cfg(feature = "cli")]
pub use self::tables::floats_as_csv;
pub use self::task_graph::graph;
use super::check::Checker;
use super::listing::{Listing, Run};
use crate::graph::{IdVec, TaskId};
use crate::model::time::{Nanos, ONE, nanos_of};
use crate::model::{Demand, Features, Model, Resource, ResourceId, Variant};
use crate::text::diagnostic::brief;
use crate::view::{Axis, Bar, Legend, Style, Timeline};

/// The demands that a bar lists at most.
const MAX_LISTED_DEMANDS: usize = 8;

fn axis(model: &Model, bars: &[Bar]) -> Axis {
    Axis {
        label: model.unit.map_or("time", |unit| unit.name),
        end: bars.iter().map(|bar| bar.end).fold(0.0, f64::max),
        whole: model.scale.value(1) == 1.0,
        micros: model.unit.map_or(1e6, |unit| model.working_time.length(unit) as f64 / 1e3),
    }
}

/// What a task holds and spends in a mode, such as "; uses 2 of crew, 1 of crane".
pub fn needs_in_words(model: &Model, task: TaskId, variant: Variant) -> String {
    let mut words = String::new();
    let mut list =
        |verb: &str, all: &IdVec<ResourceId, Resource>, demands: &mut dyn Iterator<Item = Demand>| {
            for (index, demand) in demands.filter(|own| own.amount > 0).take(MAX_LISTED_DEMANDS).enumerate() {
                let resource = &all[demand.resource];
                let (amount, name) = (resource.show(demand.amount), brief(&resource.name));
                words += &format!("{} {amount} of {name}", if index == 0 { verb } else { "," });
            }
        };
    list("; uses", &model.resources, &mut model.demands_in(task, variant));
    list("; spends", &model.side.budgets, &mut model.costs_in(task, variant));
    words
}

/// The clauses for a bar's tooltip, each after a semicolon. It has a float with everything free, and one here.
fn detail(model: &Model, run: &Run, bar: &Bar, (total, here): (i64, Option<i64>), paused: Nanos) -> String {
    let mut words = String::new();
    let length = |ticks: i64| model.format_work(ticks);
    if !model.is_project() && model.dates().is_none() {
        words += &format!("; slack {}", length(total));
        words.extend(here.map(|here| format!("; in this schedule {}", length(here))));
    } else if outline::share_done(model, run.task) < ONE {
        words.extend(
            here.map(|here| if here > 0 { format!("; float {}", length(here)) } else { "; no float".into() }),
        );
    }
    words.extend(bar.mode.map(|mode| format!("; mode {mode}")));
    // The outline says who does a task.
    if !model.is_project() || run.variant.0 > 0 || !model.side.budgets.is_empty() {
        words += &needs_in_words(model, run.task, run.variant);
    }
    words.extend(bar.setup.map(|setup| format!("; set-up {}", model.format_time(nanos_of(setup)))));
    if paused > 0 && model.dates().is_none_or(|dates| !dates.is_round_the_clock) {
        words += &format!("; pauses for {}", model.format_between(0, paused));
    }
    words
}

pub fn timeline(model: &Model, machine_count: u32, schedule: &Listing) -> Timeline {
    timeline_with_what_ifs(model, model, machine_count, schedule)
}

/// `model` is `unchanged` with the what-ifs made.
pub fn timeline_with_what_ifs(
    model: &Model,
    unchanged: &Model,
    machine_count: u32,
    schedule: &Listing,
) -> Timeline {
    let checker = Checker::new(model, machine_count, schedule);
    let by_people = has_person_lanes(model, machine_count);
    let (lanes, lane_of) = lanes::lanes(model, machine_count, schedule, &checker);
    let task_dates = schedule.dates(model);
    let dated = model.dates().zip(task_dates.as_ref());
    let reasons = reasons::Reasons::new(model, schedule, &checker, by_people, task_dates.as_ref());
    let mut bars: Vec<Bar> = (0..schedule.runs.len()).map(|index| reasons.bar(index)).collect();
    reasons::cut_cycles(&mut bars);
    let is_complete = schedule.error.is_none() && checker.missing().is_none();
    if let Some(violation) = checker.fault_of_whole()
        && let Some(bar) = bars.iter_mut().find(|bar| bar.line == violation.line)
    {
        bar.fault.get_or_insert(violation.message);
    }
    let is_valid = is_complete && bars.iter().all(|bar| bar.fault.is_none());
    let scheduled =
        is_valid.then(|| schedule_graph::floats(model, machine_count, schedule, &checker)).flatten();
    let float_here = |task: TaskId| Some(scheduled.as_ref()?.total(task));
    let (paths, floats) = (model.paths(), model.floats());
    for ((bar, lane), run) in bars.iter_mut().zip(lane_of).zip(&schedule.runs) {
        let breaks = if bar.fault.is_none() { checker.breaks_met(run) } else { Vec::new() };
        let paused: Nanos = breaks.iter().map(|(from, to)| to - from).sum();
        bar.lane = lane;
        bar.paused = (paused > 0).then(|| model.scale.value_of(paused));
        bar.detail = detail(model, run, bar, (floats.total(run.task), float_here(run.task)), paused);
        bar.dates = dated.and_then(|(dates, all)| {
            let own = all[run.task]?;
            let times = match outline::share_done(model, run.task) {
                0 => (run.start.max(0), run.end.max(0)),
                _ => (dates.time_at(own.0), dates.time_at(own.1)),
            };
            Some(Box::new(calendar::bar_dates(dates, own, times, &breaks)))
        });
    }
    let latest_end = |task: TaskId| {
        float_here(task).filter(|&float| float > 0 && outline::share_done(model, task) < ONE)?;
        Some(scheduled.as_ref()?.times(task)[4])
    };
    let mut timeline = Timeline {
        axis: axis(model, &bars),
        lanes,
        bars,
        groups: model.groups.clone(),
        resources: lanes::resource_uses(model, schedule),
        legend: vec![Legend {
            style: Style::Main,
            label: if model.is_project() { "task" } else { "running" },
        }],
        facts: facts::facts(
            (model, unchanged),
            machine_count,
            (schedule, &checker),
            task_dates.as_ref(),
            paths.length,
        ),
        tables: vec![tables::floats(model, &floats, is_valid.then_some(schedule), scheduled.as_ref())],
        calendar: dated.map(|(dates, all)| calendar::axis(dates, all)),
        outline: model.is_project().then(|| outline::outline(model, unchanged, !by_people, &latest_end)),
        ..Timeline::default()
    };
    if model.features() == Features::NONE {
        timeline.critical = paths
            .critical_path(&model.dag)
            .iter()
            .rev()
            .filter_map(|&task| Some(checker.run_of[task]? as u32))
            .collect();
    } else {
        // Here machines and resources set the makespan more often than the links alone.
        timeline.mark_critical_path();
    }
    // In a project, what is done holds nothing up any more, and leave may give float to the cause of a start.
    let is_critical = |task: TaskId| outline::share_done(model, task) < ONE && latest_end(task).is_none();
    if let Some(outline) = &mut timeline.outline {
        timeline.critical.retain(|&run| is_critical(schedule.runs[run as usize].task));
        for row in outline.rows.iter_mut().filter(|_| scheduled.is_some()) {
            row.is_critical = row.task.is_some_and(is_critical);
        }
    }
    jobs::add(&mut timeline, model, schedule, &checker);
    for bar in timeline.bars.iter_mut().filter(|bar| !bar.detail.is_empty()) {
        bar.detail.drain(.."; ".len());
    }
    timeline
}
