//! Tests of `plan` through the library: its file formats, its solver and its checker.

mod benchmark_formats;
mod build_advice;
mod build_cuts;
mod build_order;
mod build_runs;
mod builds;
mod conflicts;
mod constraints;
mod dates;
mod dates_by_the_hour;
mod errors;
mod formats;
mod limits;
mod model;
mod project_files;
mod project_report;
mod project_rows;
mod projects;
mod questions;
mod reference;
mod report;
mod roles;
mod rules;
mod shop_formats;
mod shop_tables;
mod tables;
mod verdicts;

use std::collections::HashMap;

use topolane::Problem::Plan;
use topolane::{Answer, Options, Report, Status};

use crate::support::{data, files, generate, options, read, solve};

fn solve_on(machines: u32, input: &str, iterations: u64) -> Answer {
    let options = options(|o| (o.machines, o.iterations) = (Some(machines), Some(iterations)));
    topolane::solve(Plan, input, &options).unwrap_or_else(|error| panic!("{error}\n{input}"))
}

fn report_of(input: &str, change: impl FnOnce(&mut Options)) -> Report {
    let mut options = options(change);
    options.iterations = Some(300);
    topolane::report(input, &options).unwrap_or_else(|error| panic!("{error}\n{input}"))
}

/// Each task as `name start-end`, sorted; and the warnings.
fn reading(input: &str) -> (String, String) {
    reading_with(input, &Options::default())
}

fn reading_with(input: &str, options: &Options) -> (String, String) {
    let mut options = options.clone();
    options.iterations = Some(0);
    let answer = topolane::solve(Plan, input, &options).unwrap_or_else(|error| panic!("{error}\n{input}"));
    let mut reader = csv::Reader::from_reader(answer.output.as_bytes());
    let mut tasks: Vec<String> = reader
        .records()
        .map(Result::unwrap)
        .map(|row| format!("{} {}-{}", &row[0], &row[2], &row[3]))
        .collect();
    tasks.sort();
    (tasks.join(" | "), answer.warnings.iter().map(|warning| format!("{}\n", warning.message)).collect())
}

/// An empty `warning` requires that there is none.
#[track_caller]
fn assert_reads(input: &str, tasks: &str, warning: &str) {
    let (found, warnings) = reading(input);
    assert_eq!(found, tasks, "{input}");
    assert!(warnings.contains(warning) && warnings.is_empty() == warning.is_empty(), "{input}\n{warnings}");
}

#[test]
#[ignore = "needs TOPOLANE_DATA"]
fn standard_task_graphs_get_valid_schedules_and_bounds_below_their_optima() {
    let folder = data("graphs/stg");
    let mut optima = csv::Reader::from_path(folder.join("optima.csv")).unwrap();
    let optima: Vec<HashMap<String, String>> = optima.deserialize().map(Result::unwrap).collect();
    assert!(!optima.is_empty());
    for row in optima {
        let input = read(folder.join(&row["graph"]));
        let machines: u32 = row["machines"].parse().unwrap();
        let answer = solve_on(machines, &input, 1);
        let judged =
            reference::judge(&reference::tasks(&input), machines.into(), &reference::runs(&answer.output));
        assert_eq!(judged.ok(), answer.objective, "{row:?}");
        assert!(answer.bound.unwrap() <= row["cp_sat"].parse().unwrap(), "{row:?}");
        assert!(answer.warnings.is_empty(), "{row:?}");
    }
}

#[test]
#[ignore = "needs TOPOLANE_DATA"]
fn on_one_machine_a_real_workflow_takes_the_sum_of_its_runtimes() {
    let folder = data("graphs/wfformat");
    for path in files(&folder, "json") {
        let input = read(&path);
        let json: serde_json::Value = serde_json::from_str(&input).unwrap();
        let runs = json["workflow"]["execution"]["tasks"].as_array().unwrap();
        let total: f64 = runs.iter().map(|run| run["runtimeInSeconds"].as_f64().unwrap()).sum();
        let answer = solve_on(1, &input, 0);
        assert!((answer.objective.unwrap() - total).abs() < 1e-6, "{}", path.display());
        assert_eq!(answer.output.lines().count(), 1 + runs.len(), "{}", path.display());
    }
}

#[test]
#[ignore = "needs TOPOLANE_DATA"]
fn on_one_machine_a_real_dot_graph_takes_the_sum_of_its_weights() {
    let folder = data("graphs/dot");
    for path in files(&folder, "dot") {
        let input = read(&path);
        let node_statements = input.split(']').filter(|statement| !statement.contains("->"));
        let weight = |statement: &str| {
            let (_, value) = statement.split_once("Weight=")?;
            value.split(|c: char| !c.is_ascii_digit()).find(|digits| !digits.is_empty())?.parse::<f64>().ok()
        };
        let total: f64 = node_statements.filter_map(weight).sum();
        let on_one = options(|o| (o.machines, o.delays, o.iterations) = (Some(1), true, Some(0)));
        let answer = topolane::solve(Plan, &input, &on_one).unwrap();
        // Without weights every task takes 1.
        let expected = if total > 0.0 { total } else { (answer.output.lines().count() - 1) as f64 };
        assert_eq!(answer.objective, Some(expected), "{}", path.display());
    }
}

#[test]
fn fractions_and_zeros_are_exact() {
    let answer = solve_on(1, "a,0.1\nb,0.2,a\ngate,0,b\n", 0);
    assert_eq!(answer.output, "task,machine,start,end\na,1,0,0.1\nb,1,0.1,0.3\ngate,1,0.3,0.3\n");
    assert_eq!((answer.objective, answer.status), (Some(0.3), Status::Optimal));
    assert_eq!(solve_on(2, "a,0\nb,0,a\n", 0).objective, Some(0.0));
}

#[test]
fn a_chain_keeps_to_one_machine() {
    let output = solve(Plan, "a,2\nb,3,a\nc,1,b\nx,1\n", 0).output;
    assert_eq!(output, "task,machine,start,end\na,1,0,2\nx,2,0,1\nb,1,2,5\nc,1,5,6\n");
}

#[test]
fn machines_are_unlimited_unless_their_number_is_given() {
    let input: String = (0..8).map(|task| format!("t{task},1\n")).collect();
    assert_eq!(solve(Plan, &input, 0).objective, Some(1.0));
    assert_eq!(solve_on(4, &input, 0).objective, Some(2.0));
}

#[test]
fn deep_graphs_need_no_deep_stack() {
    let chain: String = (1..100_000).map(|link| format!("t{link},1,t{}\n", link - 1)).collect();
    assert_eq!(solve(Plan, &format!("t0,1\n{chain}"), 0).objective, Some(100_000.0));
    let nested = format!("digraph {{ a -> {} b {} }}", "{".repeat(100_000), "}".repeat(100_000));
    assert_eq!(solve(Plan, &nested, 0).objective, Some(2.0));
}

#[test]
fn a_search_from_an_answer_is_never_worse() {
    let input = generate(Plan, 3, 60);
    let good = solve(Plan, &input, 100);
    let again =
        topolane::solve(Plan, &input, &options(|o| (o.from, o.iterations) = (Some(good.output), Some(3))));
    assert!(again.unwrap().objective.unwrap() <= good.objective.unwrap());
}

#[test]
fn an_answer_that_gains_only_by_rounding_does_not_beat_the_bound() {
    let crept = "a,1,0,0.9999991\nb,1,0.9999982,1.9999973\n";
    let answer = topolane::solve(Plan, "a,1\nb,1,a\n", &options(|o| o.from = Some(crept.into()))).unwrap();
    assert_eq!((answer.objective, answer.bound), (Some(2.0), Some(2.0)));
}
