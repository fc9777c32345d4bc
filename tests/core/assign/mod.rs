//! Tests `assign` on its sample, against published results, and on large inputs.

mod errors;
mod optimum;
mod tiny;
mod verdicts;

use std::fmt::Write;

use topolane::Problem::Assign;
use topolane::Status;

use crate::support::{check, data, generate, options, read, solve};

const SAMPLE: &str = include_str!("../../../src/problems/assign/sample.in");
const SAMPLE_OUTPUT: &str = include_str!("../../../src/problems/assign/sample.out");

#[test]
fn the_sample_takes_120_which_is_optimal() {
    assert_eq!(check(Assign, SAMPLE, SAMPLE_OUTPUT).objective, Some(120.0));
    let answer = solve(Assign, SAMPLE, 100);
    assert_eq!((answer.objective, answer.status, answer.warnings), (Some(120.0), Status::Optimal, vec![]));
}

/// Each instance of a table of reference figures, with the figure in one column.
fn references(path: &str, column: &str) -> Vec<(String, String, f64)> {
    let path = data(path);
    let table = read(&path);
    let mut rows = table.lines().map(|row| row.split(',').collect::<Vec<_>>());
    let column = rows.next().unwrap().iter().position(|&name| name == column).unwrap();
    let instance =
        |row: Vec<&str>| (row[0].to_owned(), read(path.with_file_name(row[0])), row[column].parse().unwrap());
    let instances: Vec<_> = rows.map(instance).collect();
    assert!(!instances.is_empty(), "{} lists no instance", path.display());
    instances
}

#[test]
#[ignore = "needs TOPOLANE_DATA"]
fn a_short_search_matches_a_public_list_scheduler() {
    for (name, input, peer) in references("assign/peers.csv", "list_scheduler") {
        let answer = solve(Assign, &input, 1500);
        assert!(answer.objective.unwrap() <= peer, "{name}: {:?} against {peer}", answer.objective);
    }
}

#[test]
#[ignore = "needs TOPOLANE_DATA"]
fn job_shops_come_near_the_published_best_and_no_bound_exceeds_it() {
    for (name, input, best) in references("assign/jobshop/best.csv", "published_best") {
        let answer = solve(Assign, &input, 1500);
        assert!(answer.bound.unwrap() <= best, "{name}: {:?}", answer.bound);
        assert!(answer.objective.unwrap() <= 1.1 * best, "{name}: {:?}", answer.objective);
    }
}

#[test]
fn no_bound_is_beaten_by_another_search_and_a_given_answer_never_gets_worse() {
    for seed in 0..36 {
        let input = generate(Assign, seed, 12 + 3 * seed as usize);
        let (first, good) = (solve(Assign, &input, 0), solve(Assign, &input, 100));
        let (first_bound, makespan) = (first.bound.unwrap(), good.objective.unwrap());
        assert!(first_bound <= makespan && makespan <= first.objective.unwrap(), "seed {seed}");
        let other =
            topolane::solve(Assign, &input, &options(|o| (o.iterations, o.seed) = (Some(20), 2))).unwrap();
        assert!(other.bound.unwrap() <= makespan, "seed {seed}");
        let from = options(|o| (o.from, o.iterations, o.seed) = (Some(good.output), Some(5), 1));
        assert!(
            topolane::solve(Assign, &input, &from).unwrap().objective.unwrap() <= makespan,
            "seed {seed}"
        );
    }
}

#[test]
fn data_that_is_read_often_gets_the_fast_disk() {
    let input =
        "4\n1 10 20 1 1\n2 10 20 1 1\n3 10 0 1 1\n4 10 0 1 1\n1\n1 10\n2\n1 1 99\n2 20 20\n2\n2 3\n2 4\n0\n";
    let answer = solve(Assign, input, 0);
    assert_eq!(answer.objective, Some(4.0 + 20.0 + 3.0));
    assert!(answer.output.lines().nth(1).unwrap().ends_with(" 2"));
}

#[test]
fn a_chain_100_000_deep_is_solved() {
    let mut input = String::from("100000\n");
    (1..=100_000).for_each(|task| writeln!(input, "{task} 20 1 2 1 2").unwrap());
    input += "2\n1 10\n2 5\n1\n1 1 100000\n99999\n";
    (1..100_000).for_each(|task| writeln!(input, "{task} {}", task + 1).unwrap());
    let answer = solve(Assign, &(input + "0\n"), 10);
    assert_eq!((answer.objective, answer.status), (Some(399_999.0), Status::Optimal));
}
