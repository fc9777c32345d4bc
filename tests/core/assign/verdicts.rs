//! The checker on each rule, and on mutated answers.

use proptest::prelude::*;
use topolane::Problem::Assign;

use super::{SAMPLE, SAMPLE_OUTPUT};
use crate::support::{check, generate, seeded, solve};

#[test]
fn a_violation_names_its_rule_line_and_tasks() {
    for (right, wrong, rule, line, tasks) in [
        ("6 87 1 2", "6 120 2 2", "affinity", Some(6), &["6"][..]),
        ("2 23 1 1", "2 22 1 1", "data-dependency", Some(2), &["2", "1"]),
        ("5 79 2 1", "5 87 1 1", "overlap", Some(6), &["6", "5"]),
        ("4 52 1 1", "4 52 1 2", "capacity", Some(4), &["4"]),
        ("6 87 1 2", "", "missing-task", None, &["6"]),
        ("6 87 1 2", "5 87 1 2", "duplicate-task", Some(6), &["5"]),
        ("6 87 1 2", "7 87 1 2", "unknown-task", Some(6), &[]),
        ("6 87 1 2", "6 87 0 2", "unknown-machine", Some(6), &["6"]),
        ("6 87 1 2", "6 87 1 3", "unknown-disk", Some(6), &["6"]),
        ("6 87 1 2", "6 -1 1 2", "format", Some(6), &[]),
        ("6 87 1 2", "6 9007199254740990 1 2", "limit", Some(6), &["6"]),
    ] {
        let violation = check(Assign, SAMPLE, &SAMPLE_OUTPUT.replace(right, wrong)).violation.unwrap();
        assert_eq!((violation.rule, violation.line), (rule, line), "{wrong}");
        assert_eq!(violation.tasks, tasks, "{wrong}");
    }
}

#[test]
fn a_task_dependency_waits_for_the_execution_and_a_machine_for_the_write() {
    let input = "2\n1 10 5 1 1\n2 10 0 2 1 2\n2\n1 1\n2 1\n1\n1 1 9\n0\n2\n1 2\n1 2\n";
    let rule =
        |row: &str| check(Assign, input, &format!("{row}\n1 0 1 1\n")).violation.map(|broken| broken.rule);
    assert_eq!(rule("2 9 2 1"), Some("task-dependency"));
    assert_eq!(rule("2 10 2 1"), None);
    assert_eq!(rule("2 14 1 1"), Some("overlap"));
    assert_eq!(rule("2 15 1 1"), None);
}

#[test]
fn data_that_is_listed_twice_is_read_once() {
    let input = "2\n1 10 5 1 1\n2 10 0 1 1\n1\n1 1\n1\n1 1 9\n2\n1 2\n1 2\n1\n1 2\n";
    assert_eq!(check(Assign, input, "1 0 1 1\n2 15 1 1\n").objective, Some(30.0));
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn mutated_answers_are_rejected(seed: u64, size in 1..30_usize, pick: prop::sample::Index) {
        let input = generate(Assign, seed, size);
        let output = solve(Assign, &input, 0).output;
        let rows: Vec<Vec<i64>> =
            output.lines().map(|row| row.split(' ').map(|word| word.parse().unwrap()).collect()).collect();
        let accepts = |change: &dyn Fn(&mut Vec<Vec<i64>>)| {
            let mut rows = rows.clone();
            change(&mut rows);
            let line = |row: &Vec<i64>| format!("{} {} {} {}\n", row[0], row[1], row[2], row[3]);
            check(Assign, &input, &rows.iter().map(line).collect::<String>()).accepted
        };
        let at = pick.index(rows.len());
        prop_assert!(accepts(&|rows| rows.reverse()));
        prop_assert!(accepts(&|rows| rows.iter_mut().for_each(|row| row[1] += 7)));
        // Every task of our answer is as early as it can be.
        prop_assert!(!accepts(&|rows| rows[at][1] -= 1));
        prop_assert!(!accepts(&|rows| rows[at][2] += 50));
        prop_assert!(!accepts(&|rows| rows[at][3] += 30));
        prop_assert!(!accepts(&|rows| _ = rows.remove(at)));
    }
}
