//! The figures and the tables beside a project's chart.

use crate::model::WhatIf;
use crate::problems::{Problem, Settings};
use crate::session::Session;
use crate::view::Timeline;

const PLAN: &str = "# Topolane project\n# start: 2027-03-01\n# away: Bo=2027-03-11..2027-03-12
Task,Duration,Predecessors,Assignee,% Complete
a,2 d,,Ann,100%\nb,5 d,a,Ann,40%\nc,3 d,b,Bo,\nend,0 d,c,,\n";

fn chart(input: &str, what_ifs: Vec<WhatIf>) -> Timeline {
    let session = Session::open(Problem::Plan, input, &Settings { what_ifs, ..Settings::default() }).unwrap();
    session.timeline(0, &super::solve(&session, 3).output).unwrap()
}

fn times(chart: &Timeline) -> Vec<String> {
    chart.tables[0].rows.iter().map(|row| row.cells.join(",").replace("2027-03-", "")).collect()
}

#[test]
fn the_table_of_times_has_the_dates_of_the_chart() {
    let chart = chart(PLAN, Vec::new());
    let dates: Vec<String> = (chart.tables[0].rows.iter())
        .map(|row| [&row.cells[..6], &row.cells[8..9]].concat().join(",").replace("2027-03-", ""))
        .collect();
    assert_eq!(dates, ["a,0,01,02,,,01", "b,3,03,09,03,09,03", "c,3,10,16,10,16,10", "end,0,16,16,16,16,16"]);
}

#[test]
fn an_elapsed_duration_is_not_told_in_working_days() {
    let chart =
        chart("# Topolane project\n# start: 2027-03-01\nTask,Duration\ndry,3 edays\nb,1 d\n", Vec::new());
    assert!(times(&chart)[0].starts_with("dry,3 elapsed days,"), "{:?}", times(&chart));
}

#[test]
fn leave_within_a_task_is_a_pause() {
    let chart = chart(PLAN, Vec::new());
    let pauses = chart.bars.iter().filter_map(|bar| Some((bar.task.0, bar.dates.as_ref()?.paused?)));
    assert_eq!(Vec::from_iter(pauses), [(2, 2.0)]);
}

#[test]
fn the_work_and_the_durations_follow_the_what_ifs() {
    let chart = chart(PLAN, vec![WhatIf::LateTask { task: "b".into() }]);
    assert_eq!(chart.facts.iter().find(|fact| fact.label == "Total work").unwrap().value, "15 d");
    assert!(times(&chart)[1].starts_with("b,8,03,16,"), "{:?}", times(&chart));
    let rows = chart.outline.unwrap().rows;
    assert_eq!((&*rows[1].duration, rows[1].changed.as_deref(), rows[1].done), ("5 d", Some("10 d"), 0.2));
    assert_eq!(rows[2].changed, None);
}
