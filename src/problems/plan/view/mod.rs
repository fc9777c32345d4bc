//! The views of `plan`: the task graph, and anybody's schedule with the reason for each start.

mod lanes;
mod reasons;
mod recorded;
mod schedule_graph;
mod tables;
mod task_graph;

pub use self::lanes::lane_machines;
pub use self::recorded::recorded_run;
use self::schedule_graph::ScheduleGraph;
#[cfg(feature = "cli")]
pub use self::tables::floats_as_csv;
pub use self::task_graph::graph;
use super::check::Checker;
use super::listing::Listing;
use crate::model::{Features, Model};
use crate::report;
use crate::text::diagnostic::brief;
use crate::timing::LongestPaths;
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

pub fn timeline(model: &Model, machine_count: u32, schedule: &Listing) -> Timeline {
    let checker = Checker::new(model, machine_count, schedule);
    let (lanes, lane_of) = lanes::lanes(model, machine_count, schedule);
    let mut bars: Vec<Bar> =
        (0..schedule.runs.len()).map(|index| reasons::bar(model, schedule, &checker, index)).collect();
    reasons::cut_cycles(&mut bars);
    let is_valid =
        schedule.error.is_none() && checker.missing().is_none() && bars.iter().all(|bar| bar.fault.is_none());
    let scheduled = is_valid.then(|| ScheduleGraph::new(model, schedule, &checker)).flatten();
    let paths = LongestPaths::new(model.network(), &model.durations);
    for (bar, lane) in bars.iter_mut().zip(lane_of) {
        bar.lane = lane;
        bar.detail = format!("slack {}", model.format_ticks(paths.slack(bar.task)));
        if let Some(scheduled) = &scheduled {
            bar.detail +=
                &format!("; in this schedule {}", model.format_ticks(scheduled.paths.slack(bar.task)));
        }
        for (index, demand) in model.demands[bar.task].iter().take(MAX_LISTED_DEMANDS).enumerate() {
            let resource = &model.resources[demand.resource];
            let (amount, name) = (resource.show(demand.amount), brief(&resource.name));
            bar.detail += &format!("{} {amount} of {name}", if index == 0 { "; uses" } else { "," });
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
                    true => "The longest chain of dependencies. No number of machines beats it.",
                    false => "The longest chain of dependencies, with every task on its fastest machine.",
                }),
                ..Fact::new("Critical path", model.format_ticks(paths.length))
            },
            Fact::new("Total work", model.format_ticks(model.total_work())),
        ],
        tables: vec![tables::floats(model, &paths, scheduled.as_ref())],
        ..Timeline::default()
    };
    if let Some(time) = report::predicted(model, machine_count) {
        let note = Some("How long the build tool itself would take, in its own order and with its overhead.");
        timeline.facts.insert(1, Fact { note, ..Fact::new("Predicted", model.format_time(time)) });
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
    timeline
}
