//! Tests `compile` on its sample and on the contest's data.

mod errors;
mod optimum;
mod search;
mod verdicts;

use topolane::Problem::Compile;
use topolane::Status;

use crate::support::{check, data, read, solve};

const SAMPLE: &str = include_str!("../../../src/problems/compile/sample.in");
const SAMPLE_OUTPUT: &str = include_str!("../../../src/problems/compile/sample.out");

#[test]
fn the_sample_scores_60_which_is_optimal() {
    assert_eq!(check(Compile, SAMPLE, SAMPLE_OUTPUT).objective, Some(60.0));
    let answer = solve(Compile, SAMPLE, 100);
    assert_eq!((answer.objective, answer.status), (Some(60.0), Status::Optimal));
}

#[test]
fn the_sample_can_be_pasted_as_the_table_that_the_statement_prints() {
    let described = |rows: Vec<String>| -> String {
        rows.iter().map(|row| format!("{row}\twhat this row means\n")).collect()
    };
    let lines: Vec<String> = SAMPLE.lines().map(String::from).collect();
    let joined: Vec<String> = lines[1..13].chunks(2).map(|pair| pair.join(" ")).collect();
    let input =
        format!("Input file\tDescription\n{}", described([&lines[..1], &joined, &lines[13..]].concat()));
    let output = format!(
        "Submission file\tDescription\n{}",
        described(SAMPLE_OUTPUT.lines().map(String::from).collect())
    );
    assert_eq!(check(Compile, &input, &output).objective, Some(60.0));
    assert_eq!(solve(Compile, &input, 100).output, solve(Compile, SAMPLE, 100).output);
}

#[test]
#[ignore = "needs TOPOLANE_DATA"]
fn contestants_submissions_get_their_scores() {
    let folder = data("compile");
    let table = read(folder.join("submissions/scores.csv"));
    assert!(table.lines().count() > 1);
    for (name, score) in table.lines().skip(1).map(|row| row.split_once(',').unwrap()) {
        let input = read(folder.join(format!("{}.in", name.split('.').next().unwrap())));
        let verdict = check(Compile, &input, &read(folder.join("submissions").join(name)));
        let expected = (score != "invalid").then(|| score.parse().unwrap());
        assert_eq!(verdict.objective, expected, "{name}");
    }
}

#[test]
#[ignore = "needs TOPOLANE_DATA"]
fn the_official_sets_pass_their_best_known_scores() {
    let folder = data("compile");
    for (name, known, status) in [
        ("b_narrow", 1_530_065.0, Status::Feasible),
        ("c_urgent", 1_950_379.0, Status::Feasible),
        ("d_typical", 1_418_167.0, Status::Feasible),
        ("e_intriguing", 524_288.0, Status::Optimal),
        ("f_big", 840_972.0, Status::Optimal),
    ] {
        let iterations = if name == "d_typical" { 20_000 } else { 2000 };
        let answer = solve(Compile, &read(folder.join(format!("{name}.in"))), iterations);
        assert!(answer.objective.unwrap() >= known, "{name}: {:?}", answer.objective);
        assert!(answer.bound.unwrap() >= known, "{name}: {:?}", answer.bound);
        assert!(name != "d_typical" || answer.bound.unwrap() <= 1_640_000.0, "{:?}", answer.bound);
        assert_eq!((answer.status, answer.warnings), (status, vec![]), "{name}");
    }
}
