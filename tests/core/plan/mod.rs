//! Your own task graph.

mod errors;
mod formats;
mod tables;
mod verdicts;

use proptest::prelude::*;
use topolane::Problem::Plan;
use topolane::{Answer, Status};

use crate::support::{check, data, files, generate, options, read, seeded, solve};

fn solve_on(machines: u32, input: &str, iterations: u64) -> Answer {
    let options = options(|o| (o.machines, o.iterations) = (Some(machines), Some(iterations)));
    topolane::solve(Plan, input, &options).unwrap_or_else(|error| panic!("{error}\n{input}"))
}

/// Each task as `name start-end` with all the machines that it wants, sorted; and the warnings.
fn reading(input: &str) -> (String, String) {
    let answer = solve_on(1000, input, 0);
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

/// The least makespan over every order of the tasks and every choice of machine.
fn brute_force(tasks: &[(u32, u32)], ends: &mut [Option<u32>], free: &mut [u32]) -> u32 {
    let mut best = None;
    for (task, &(duration, mask)) in tasks.iter().enumerate() {
        let needs: Option<Vec<u32>> =
            (0..task).filter(|need| mask >> need & 1 == 1).map(|need| ends[need]).collect();
        let (None, Some(needs)) = (ends[task], needs) else { continue };
        for machine in 0..free.len() {
            let before = free[machine];
            free[machine] = needs.iter().fold(before, |start, &end| start.max(end)) + duration;
            ends[task] = Some(free[machine]);
            best = Some(brute_force(tasks, ends, free).min(best.unwrap_or(u32::MAX)));
            (ends[task], free[machine]) = (None, before);
        }
    }
    best.unwrap_or_else(|| *free.iter().max().unwrap())
}

#[test]
fn every_real_file_opens_and_gives_a_valid_schedule() {
    let Some(folder) = data("graphs") else { return };
    for (kind, extension) in [("stg", "csv"), ("dot", "dot"), ("wfformat", "json")] {
        for path in files(&folder.join(kind), extension).iter().filter(|path| !path.ends_with("optima.csv")) {
            let input = read(path);
            let answer = solve(Plan, &input, 5);
            assert_eq!(check(Plan, &input, &answer.output).objective, answer.objective, "{}", path.display());
            assert_eq!(answer.warnings.is_empty(), kind == "stg", "{}", path.display());
        }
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
fn there_are_four_machines_unless_more_are_asked_for() {
    let input: String = (0..8).map(|task| format!("t{task},1\n")).collect();
    assert_eq!(solve(Plan, &input, 0).objective, Some(2.0));
    assert_eq!(solve_on(u32::MAX, &input, 0).objective, Some(1.0));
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
    assert!(again.unwrap().objective <= good.objective);
}

#[test]
fn an_answer_that_gains_only_by_rounding_does_not_beat_the_bound() {
    let crept = "a,1,0,0.9999991\nb,1,0.9999982,1.9999973\n";
    let answer = topolane::solve(Plan, "a,1\nb,1,a\n", &options(|o| o.from = Some(crept.into()))).unwrap();
    assert_eq!((answer.objective, answer.bound), (Some(2.0), Some(2.0)));
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn small_plans_reach_the_optimum_of_brute_force(
        tasks in prop::collection::vec((0_u32..9, (0_u32..32, 0_u32..32).prop_map(|(a, b)| a & b)), 1..7),
        machines in 1_u32..3,
    ) {
        let row = |(task, (tenths, mask)): (usize, &(u32, u32))| {
            let needs: String = (0..task).filter(|need| mask >> need & 1 == 1).map(|need| format!(" t{need}")).collect();
            format!("t{task},0.{tenths},{needs}\n")
        };
        let answer = solve_on(machines, &tasks.iter().enumerate().map(row).collect::<String>(), 100);
        let least = brute_force(&tasks, &mut vec![None; tasks.len()], &mut vec![0; machines as usize]);
        prop_assert_eq!(answer.objective, Some(f64::from(least) / 10.0));
        prop_assert!(answer.bound <= answer.objective);
    }

    #[test]
    fn a_mutated_answer_is_rejected(seed: u64, at: prop::sample::Index, mutation in 0..5) {
        let input = generate(Plan, seed, 20);
        let output = solve(Plan, &input, 0).output;
        let mut rows: Vec<Vec<String>> = output.lines().map(|row| row.split(',').map(String::from).collect()).collect();
        let at = 1 + at.index(rows.len() - 1);
        let shift = |cell: &mut String, by: f64| *cell = (cell.parse::<f64>().unwrap() + by).to_string();
        match mutation {
            0 => drop(rows.remove(at)),
            1 => rows.push(rows[at].clone()),
            2 => rows[at][1] = "5".into(),
            3 => shift(&mut rows[at][3], 0.001),
            _ => rows[at][2..].iter_mut().for_each(|cell| shift(cell, -1000.0)),
        }
        let mutated: Vec<String> = rows.iter().map(|row| row.join(",")).collect();
        prop_assert!(!check(Plan, &input, &mutated.join("\n")).accepted);
    }
}
