//! Tests `partition` and its checker, on the contest's data and against brute force.

mod errors;

use proptest::prelude::*;
use topolane::Problem::Partition;

use crate::support::{check, data, files, generate, read, seeded, solve};

const TWO: &str = "2 2\n10 20\n1 5 3\n2 15 4 20 6\n0 0\n";

/// One case of output from (region, start, end) for each program.
fn case_output(average: &str, runs: &[(usize, i64, i64)]) -> String {
    let line = |(program, (region, start, end)): (usize, &(usize, i64, i64))| {
        format!("Program {program} runs in region {region} from {start} to {end}\n")
    };
    format!(
        "Case 1\nAverage turnaround time = {average}\n{}\n",
        (1..).zip(runs).map(line).collect::<String>()
    )
}

fn averages(output: &str) -> Vec<&str> {
    output.lines().filter(|line| line.starts_with("Average")).collect()
}

/// The runs when each region takes its programs shortest first; `None` if one does not fit.
fn shortest_first(times: &[Vec<Option<i64>>], choice: &[usize]) -> Option<Vec<(usize, i64, i64)>> {
    let own: Vec<i64> = times.iter().zip(choice).map(|(row, &region)| row[region]).collect::<Option<_>>()?;
    let run = |program: usize| {
        let ahead =
            (0..own.len()).filter(|&o| choice[o] == choice[program] && (own[o], o) < (own[program], program));
        let start = ahead.map(|other| own[other]).sum();
        (choice[program] + 1, start, start + own[program])
    };
    Some((0..own.len()).map(run).collect())
}

#[test]
#[ignore = "needs TOPOLANE_DATA"]
fn contest_data_gives_the_same_averages() {
    let folder = data("partition");
    for path in files(&folder, "in") {
        let (input, output) = (read(&path), read(path.with_extension("out")));
        assert_eq!(averages(&solve(Partition, &input, 0).output), averages(&output), "{}", path.display());
        assert!(check(Partition, &input, &output).accepted, "{}", path.display());
    }
}

#[test]
fn a_tie_prints_as_c_does_and_either_neighbour_passes() {
    let input = format!("8 8\n{}\n{}1 1 2\n0 0\n", "1 ".repeat(8), "1 1 1\n".repeat(7));
    let output = solve(Partition, &input, 0).output;
    assert_eq!(averages(&output), ["Average turnaround time = 1.12"]);
    let passes = |average| check(Partition, &input, &output.replace("1.12", average)).accepted;
    assert_eq!(["1.11", "1.12", "1.13", "1.14", "1.125"].map(passes), [false, true, true, false, false]);
}

#[test]
fn a_violation_names_its_rule_and_line() {
    let right = case_output("4.50", &[(1, 0, 3), (2, 0, 6)]);
    assert_eq!(solve(Partition, TWO, 0).output, right);
    for (output, rule, line) in [
        (case_output("3.50", &[(2, 0, 3), (1, 0, 4)]), "too-small", Some(4)),
        (case_output("4.00", &[(1, 0, 3), (2, 0, 5)]), "wrong-time", Some(4)),
        (case_output("5.50", &[(2, 0, 3), (2, 2, 8)]), "overlap", Some(4)),
        (case_output("4.51", &[(1, 0, 3), (2, 0, 6)]), "wrong-average", Some(2)),
        (case_output("4.50", &[(3, 0, 3), (2, 0, 6)]), "unknown-region", Some(3)),
        (case_output("4.50", &[(1, 0, 3)]), "missing-output", None),
        (right.replace("Program 1", "Program 2"), "program-order", Some(3)),
        (right.replace("Case 1", "Case #1"), "format", Some(1)),
        (right.replace("4.50", "04.50"), "format", Some(2)),
        (right.replace("to 3", "to 03"), "format", Some(3)),
        (right.replace("to 3", "to +3"), "format", Some(3)),
        (right.replace("to 3", "to 3 minutes"), "format", Some(3)),
        (right.replace("runs", "ran"), "format", Some(3)),
        (right.replace("4.50", "4.5"), "format", Some(2)),
        (case_output("5.00", &[(1, 0, 3), (2, 0, 7)]), "wrong-time", Some(4)),
        (case_output("4.50", &[(1, 0, 3), (2, 0, 6), (1, 3, 6)]), "extra-output", Some(5)),
        (right.repeat(2), "extra-output", Some(6)),
    ] {
        let verdict = check(Partition, TWO, &output);
        assert_eq!(verdict.cases[0].matches, None);
        assert_eq!(verdict.violation.map(|violation| (violation.rule, violation.line)), Some((rule, line)));
    }
}

#[test]
fn the_wrong_side_of_a_threshold_is_named_only_when_it_gives_the_whole_case() {
    let matches = |output: String| check(Partition, TWO, &output).cases.remove(0).matches;
    assert!(matches(case_output("3.50", &[(1, 0, 3), (2, 0, 4)])).unwrap().starts_with("the wrong side"));
    assert_eq!(matches(case_output("5.00", &[(2, 0, 3), (2, 3, 7)])), None);
}

#[test]
fn a_long_run_overlaps_every_run_within_it() {
    let output = case_output("6.00", &[(1, 5, 6), (1, 0, 10), (1, 1, 2)]);
    let violation = check(Partition, "1 3\n1\n1 1 1\n1 1 10\n1 1 1\n0 0\n", &output).violation.unwrap();
    assert_eq!((violation.rule, violation.tasks), ("overlap", vec!["Program 1".into(), "Program 2".into()]));
}

#[test]
fn taking_the_least_time_that_fits_is_named() {
    let verdict = check(Partition, "1 1\n3\n2 1 1 2 2\n0 0\n", &case_output("1.00", &[(1, 0, 1)]));
    assert_eq!(verdict.violation.unwrap().rule, "wrong-time");
    assert!(verdict.cases[0].matches.as_ref().unwrap().starts_with("taking the least time that fits"));
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn just_the_optimal_schedules_of_brute_force_are_accepted(
        sizes in prop::collection::vec(1_i64..6, 0..3).prop_map(|sizes| [sizes, vec![6]].concat()),
        programs in prop::collection::vec(prop::collection::btree_map(1_i64..=6, 1_i64..6, 1..4), 1..6),
    ) {
        let words = |numbers: Vec<i64>| numbers.iter().map(|number| format!("{number} ")).collect::<String>();
        let mut input = format!("{} {}\n{}\n", sizes.len(), programs.len(), words(sizes.clone()));
        for program in &programs {
            input += &format!("{} {}\n", program.len(), words(program.iter().flat_map(|(&s, &t)| [s, t]).collect()));
        }
        input += "0 0\n";
        let times: Vec<Vec<Option<i64>>> = programs
            .iter()
            .map(|program| sizes.iter().map(|size| program.range(..=size).last().map(|(_, &time)| time)).collect())
            .collect();
        let (regions, count) = (sizes.len(), programs.len() as u32);
        let choices = (0..regions.pow(count)).map(|code| (0..count).map(|p| code / regions.pow(p) % regions).collect::<Vec<_>>());
        let schedules: Vec<_> = choices.filter_map(|choice| shortest_first(&times, &choice)).collect();
        let mean = |runs: &[(usize, i64, i64)]| runs.iter().map(|run| run.2).sum::<i64>() as f64 / f64::from(count);
        let least = schedules.iter().map(|runs| mean(runs)).fold(f64::MAX, f64::min);

        prop_assert_eq!(check(Partition, &input, &solve(Partition, &input, 0).output).cases[0].objective, Some(least));
        for runs in &schedules {
            let verdict = check(Partition, &input, &case_output(&format!("{:.2}", mean(runs)), runs));
            prop_assert_eq!((verdict.accepted, verdict.cases[0].objective), (mean(runs) == least, Some(mean(runs))));
        }
    }

    #[test]
    fn a_mutated_answer_is_rejected(seed: u64, at: prop::sample::Index, mutation in 0..4) {
        let input = generate(Partition, seed, 20);
        let output = solve(Partition, &input, 0).output;
        let mut lines: Vec<String> = output.lines().filter(|line| !line.is_empty()).map(String::from).collect();
        let at = at.index(lines.len() - 1);
        match mutation {
            0 => drop(lines.remove(at)),
            1 => lines.insert(at, lines[at].clone()),
            2 => lines[at].push('1'),
            _ => lines.swap(at, at + 1),
        }
        prop_assert!(!check(Partition, &input, &lines.join("\n")).accepted);
    }
}
