//! The tables of plain schedulers and of slack.

use super::Settled;
use super::paths::Paths;
use crate::graph::{IdVec, TaskId, sorted_by};
use crate::problems::plan::Plan;
use crate::problems::plan::plain::{Rule, makespan};
use crate::problems::plan::time::{Nanos, show};
use crate::text::counted;
use crate::view::{Table, TableRow};

const RULES: [(&str, Rule); 3] = [
    ("First ready", Rule::FirstReady),
    ("Alphabetical", Rule::Alphabetical),
    ("Longest path first", Rule::LongestPathFirst),
];
/// The table of slack has this many rows at most. Every bar carries its own slack too.
const SLACK_ROWS: usize = 1000;

/// `shown` is the makespan of the schedule, if that is valid.
pub fn schedulers(plan: &Plan, shown: Option<Nanos>) -> Table {
    let row = |name: &str, makespan: Option<Nanos>| {
        let difference = match makespan.zip(shown) {
            Some((time, shown)) if time != shown && shown > 0 => {
                let sign = if time > shown { "+" } else { "" };
                format!(
                    "{sign}{} ({sign}{:.1}%)",
                    show(time - shown),
                    100.0 * (time - shown) as f64 / shown as f64
                )
            }
            Some((time, shown)) => show(time - shown),
            None => String::new(),
        };
        TableRow { task: None, cells: vec![name.into(), makespan.map_or("invalid".into(), show), difference] }
    };
    let plain =
        RULES.map(|(name, rule)| row(name, Some(plan.scale.nanos(makespan(plan, plan.machines, rule)))));
    Table {
        title: "What ordering is worth",
        caption: format!(
            "A plain scheduler gives each free machine a ready task by a fixed rule. All have {}.",
            counted(plan.machines, "machine")
        ),
        columns: vec!["Scheduler", "Makespan", "Difference"],
        rows: std::iter::once(row("This schedule", shown)).chain(plain).collect(),
        compare_from: None,
    }
}

pub fn slack(plan: &Plan, paths: &Paths, settled: Option<&Settled<'_>>) -> Table {
    let order = sorted_by(plan.dag.order(), &|task| paths.slack(task));
    let mut starts: IdVec<TaskId, Nanos> = IdVec::filled(0, order.len());
    settled.iter().flat_map(|settled| &settled.listing.runs).for_each(|run| starts[run.task] = run.start);
    let row = |&task: &TaskId| {
        let slack = paths.slack(task);
        let mut cells = vec![plan.tasks[task].name.clone()];
        cells.extend([plan.durations[task], paths.heads[task], slack].map(|ticks| plan.scale.show(ticks)));
        cells.push(settled.map_or(String::new(), |_| show(plan.scale.snap(starts[task]))));
        cells.push(settled.map_or(String::new(), |settled| plan.scale.show(settled.paths.slack(task))));
        TableRow { task: Some(task), cells }
    };
    let mut caption = String::from(
        "Slack is how much longer a task could take without delaying the end: with all the machines it wants, \
        and in this schedule's order. The critical path has none.",
    );
    if order.len() > SLACK_ROWS {
        caption += &format!(" These are the {SLACK_ROWS} tasks with the least; every bar gives its own.");
    }
    Table {
        title: "Slack",
        caption,
        columns: vec!["Task", "Duration", "Earliest start", "Slack", "Start here", "Slack here"],
        rows: order.iter().take(SLACK_ROWS).map(row).collect(),
        compare_from: Some(4),
    }
}
