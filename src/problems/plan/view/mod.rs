//! The views of `plan`: the task graph, and anybody's schedule with the reason for each start.

mod jobs;
mod lanes;
mod people;
mod reasons;
mod recorded;
mod schedule_graph;
mod tables;
mod task_graph;

pub use self::jobs::losses;
pub use self::lanes::lane_machines;
pub use self::people::{has_person_lanes, person_lanes, person_name, person_of};
pub use self::recorded::recorded_run;
#[cfg(feature = "cli")]
pub use self::tables::floats_as_csv;
pub use self::task_graph::graph;
use super::check::Checker;
use super::listing::Listing;
use crate::graph::{IdVec, TaskId};
use crate::model::time::{Nanos, nanos_of};
use crate::model::{Demand, Feature, Features, Model, Resource, ResourceId, Variant};
use crate::report;
use crate::text::diagnostic::brief;
use crate::view::{Axis, Bar, Fact, Legend, Style, Timeline};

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

pub fn timeline(model: &Model, machine_count: u32, schedule: &Listing) -> Timeline {
    let checker = Checker::new(model, machine_count, schedule);
    let by_people = has_person_lanes(model, machine_count);
    let (lanes, lane_of) = lanes::lanes(model, machine_count, schedule, &checker);
    let reasons = reasons::Reasons::new(model, schedule, &checker, by_people);
    let mut bars: Vec<Bar> = (0..schedule.runs.len()).map(|index| reasons.bar(index)).collect();
    reasons::cut_cycles(&mut bars);
    let is_complete = schedule.error.is_none() && checker.missing().is_none();
    if let Some(violation) = checker.fault_of_whole()
        && let Some(bar) = bars.iter_mut().find(|bar| bar.line == violation.line)
    {
        bar.fault.get_or_insert(violation.message);
    }
    let is_valid = is_complete && bars.iter().all(|bar| bar.fault.is_none());
    let scheduled = is_valid.then(|| schedule_graph::paths(model, schedule, &checker)).flatten();
    let paths = model.paths();
    for ((bar, lane), run) in bars.iter_mut().zip(lane_of).zip(&schedule.runs) {
        bar.lane = lane;
        bar.detail = format!("slack {}", model.format_ticks(paths.slack(bar.task)));
        if let Some(scheduled) = &scheduled {
            bar.detail += &format!("; in this schedule {}", model.format_ticks(scheduled.slack(bar.task)));
        }
        bar.detail.extend(bar.mode.map(|mode| format!("; mode {mode}")));
        bar.detail += &needs_in_words(model, run.task, run.variant);
        bar.detail.extend(bar.setup.map(|setup| format!("; set-up {}", model.format_time(nanos_of(setup)))));
        let paused: Nanos = checker.breaks_met(run).iter().map(|(from, to)| to - from).sum();
        if paused > 0 && bar.fault.is_none() {
            bar.paused = Some(model.scale.value_of(paused));
            bar.detail += &format!("; pauses for {}", model.format_time(paused));
        }
    }
    let makespan = model.scale.snap(schedule.makespan().max(0));
    let mut timeline = Timeline {
        axis: axis(model, &bars),
        lanes,
        bars,
        groups: model.groups.clone(),
        resources: lanes::resource_uses(model, schedule),
        legend: vec![Legend { style: Style::Main, label: "running" }],
        facts: vec![
            Fact::new("Makespan", model.format_time(makespan)),
            Fact {
                note: Some(match model.machines.is_empty() {
                    _ if model.features().has(Feature::Releases) => {
                        "The longest chain of dependencies, from its release date on."
                    }
                    true => "The longest chain of dependencies. No number of machines beats it.",
                    false => "The longest chain of dependencies, with every task on its fastest machine.",
                }),
                ..Fact::new("Critical path", model.format_ticks(paths.length))
            },
            Fact::new("Total work", model.format_ticks(model.total_work())),
        ],
        tables: vec![tables::floats(model, &paths, is_valid.then_some(schedule), scheduled.as_ref())],
        ..Timeline::default()
    };
    if let Some(time) = report::predicted(model, machine_count) {
        let note = Some("How long the build tool itself would take, in its own order and with its overhead.");
        timeline.facts.insert(1, Fact { note, ..Fact::new("Predicted", model.format_time(time)) });
    }
    let name = model.objective_name();
    if !model.side.setups.is_empty() && name != "set-up time" {
        let total = (0..schedule.runs.len()).map(|run| checker.setup_before(run)).sum();
        timeline.facts.insert(1, Fact::new("Set-up time", model.format_time(total)));
    }
    if !model.objective.is_makespan() && name != "makespan" {
        timeline.facts.insert(0, Fact::new(name, model.format_value(nanos_of(checker.value()))));
    }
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
    jobs::add(&mut timeline, model, schedule, &checker);
    timeline
}
