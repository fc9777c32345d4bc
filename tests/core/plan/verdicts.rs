//! Tests the checker on each rule, and against the reference checker.

use proptest::prelude::*;
use topolane::Problem::Plan;

use super::reference;
use crate::support::{options, seeded, solve};

fn check(problem: topolane::Problem, input: &str, output: &str) -> topolane::Verdict {
    topolane::check(problem, input, output, &options(|o| o.machines = Some(4))).unwrap()
}

const INPUT: &str = "task,duration,needs\na,0.1\n=b,0.2,a\nc,1\ngate,0\n";

#[test]
fn any_usual_csv_is_accepted() {
    for output in [
        "task,machine,start,end\nc,2,0,1\n'=b,1,0.1,0.3\na,1,0,0.1\ngate,2,0.5,0.5\n",
        "a,1,0,0.1\n=b,1,0.1,0.30000000000000004\nc,4,-0.0,0.9999999\ngate,1,0,0\n",
        "\"End\",\"Start\",\"Task\",\"Machine\",\"Note\"\n.1,0,\"a\",0\n.3,1e-1,=b,0,x\n1,0,c,3.0\n0,0,gate,0\n",
        "sep=;\nJob;Worker;Start (s);finish_time\na;1;0;0,1\n=b;1;0,1;0,3\nc;2;0;1\ngate;2;1;1\n",
        "task;lane;start;end\na;Machine 1;0;0,1\n=b;M1;0,1;0,3\nc;2;0;1\ngate;2;1;1\n",
    ] {
        let verdict = check(Plan, INPUT, output);
        assert_eq!((verdict.violation, verdict.objective), (None, Some(1.0)), "{output}");
    }
    assert_eq!(check(Plan, "a,1\n", "a,1,0.25,1.25\n").objective, Some(1.25));
    assert_eq!(check(Plan, "a,1230m\n", "a,1,0:00:30,\"1,230.5\"\n").objective, Some(1230.5));
    let violation = check(Plan, "a,1\n", "task,machine,start,duration\na,1,0,1\n").violation.unwrap();
    assert!(violation.message.contains("the header task,machine,start,end"), "{violation}");
}

#[test]
fn a_violation_names_its_rule_line_and_tasks() {
    for (row, rule, line, tasks) in [
        ("=b,3,0.09,0.29", "dependency", Some(5), &["=b", "a"][..]),
        ("=b,2,0.9,1.1", "overlap", Some(5), &["=b", "c"]),
        ("=b,1,0.1,0.30001", "wrong-duration", Some(5), &["=b"]),
        ("=b,3,-1,-0.8", "negative-start", Some(5), &["=b"]),
        ("=b,5,0.1,0.3", "unknown-machine", Some(5), &["=b"]),
        ("a,3,0,0.1", "duplicate-task", Some(5), &["a"]),
        ("b,1,0.1,0.3", "unknown-task", Some(5), &[]),
        ("", "missing-task", None, &["=b"]),
        ("=b,1,0.1", "format", Some(5), &[]),
        ("=b,1,NaN,inf", "format", Some(5), &[]),
    ] {
        let output = format!("task,machine,start,end\na,1,0,0.1\nc,2,0,1\ngate,1,0,0\n{row}\n");
        let violation = check(Plan, INPUT, &output).violation.unwrap();
        assert_eq!((violation.rule, violation.line), (rule, line), "{violation}");
        assert_eq!(violation.tasks, tasks);
    }
}

#[test]
fn counting_from_zero_gives_no_extra_machine() {
    assert_eq!(check(Plan, "a,1\nb,1\n", "a,0,0,1\nb,4,0,1\n").violation.unwrap().rule, "unknown-machine");
}

#[test]
fn names_are_safe_in_a_spreadsheet() {
    assert_eq!(solve(Plan, "=1+1,2\n", 0).output, "task,machine,start,end\n'=1+1,1,0,2\n");
    let input = "task,duration\n\"x;=1+1; @y;\",1\n";
    assert_eq!(solve(Plan, input, 0).output, "task,machine,start,end\nx;'=1+1;' @y;,1,0,1\n");
    assert!(check(Plan, input, "task,machine,start,end\nx;=1+1; @y;,1,0,1\n").accepted);
}

#[test]
fn a_schedule_may_call_tasks_by_their_ids() {
    let dot = "digraph { n1 [label=lib weight=2] n2 [label=app weight=1] n1 -> n2 }";
    assert_eq!(check(Plan, dot, "n1,1,0,2\napp,1,2,3\n").objective, Some(3.0));
    assert_eq!(check(Plan, dot, "n1,1,0,2\nlib,2,0,2\n").violation.unwrap().rule, "duplicate-task");
    let crossed = "id,name,time\n1,2,5\n2,1,7\n";
    assert_eq!(check(Plan, crossed, "2,1,0,5\n1,2,0,7\n").objective, Some(7.0));
}

#[test]
fn each_rule_allows_a_millionth_and_no_more() {
    for (within, beyond, rule) in [
        ("b,2,0.999999,1.999999", "b,2,0.9999989,1.9999989", "dependency"),
        ("b,2,1,2.000001", "b,2,1,2.0000011", "wrong-duration"),
        ("b,2,1,1.999999", "b,2,1,1.9999989", "wrong-duration"),
        ("b,3,2.999999,3.999999", "b,3,2.9999989,3.9999989", "overlap"),
    ] {
        let judge = |row| check(Plan, "a,1\nb,1,a\nc,3\n", &format!("a,1,0,1\nc,3,0,3\n{row}\n")).violation;
        assert_eq!((judge(within), judge(beyond).map(|violation| violation.rule)), (None, Some(rule)));
    }
    assert_eq!(check(Plan, "a,1\n", "a,1,-0.000001,0.999999\n").objective, Some(1.0));
    assert_eq!(check(Plan, "a,1\n", "a,1,-0.0000011,0.9999989\n").violation.unwrap().rule, "negative-start");
    // A thousandth of the shortest duration is less here.
    assert!(!check(Plan, "a,0.00001\n", "a,1,0,0.00001002\n").accepted);
}

#[test]
fn an_overlap_is_found_behind_a_task_that_lies_inside_another() {
    let violation = check(Plan, "a,9\nb,1\nc,1\n", "c,1,5,6\nb,1,1,2\na,1,0,9\n").violation.unwrap();
    assert_eq!((violation.line, violation.tasks), (Some(1), vec!["c".to_owned(), "a".to_owned()]));
}

proptest! {
    #![proptest_config(seeded(1000))]

    #[test]
    fn a_changed_schedule_gets_the_verdict_of_the_reference_checker(
        durations in prop::array::uniform6(0..4),
        changes in prop::collection::vec((0_usize..5, 0..8, -2_i64..3), 0..3),
        turn in 0_usize..5,
    ) {
        let lists = ["", "", "t0", "t0 t1", "", "t2 t3"];
        let row = |task: usize| format!("t{task},{},{}\n", durations[task], lists[task]);
        let input = format!("task,duration,depends_on\n{}", (0..6).map(row).collect::<String>());
        let mut runs = reference::runs(&super::solve_on(4, &input, 0).output);
        for (at, kind, amount) in changes {
            let run = &mut runs[at];
            match kind {
                0 => run.end += amount,
                1 | 2 => run.machine = 3 + amount,
                3 => {
                    let copy = run.clone();
                    runs.push(copy);
                }
                4 => drop(runs.remove(at)),
                _ => (run.start, run.end) = (run.start + amount, run.end + amount),
            }
        }
        let turn = turn % runs.len();
        runs.rotate_left(turn);
        let verdict = check(Plan, &input, &reference::write(&runs));
        match reference::judge(&reference::tasks(&input), 4, &runs) {
            Ok(makespan) => prop_assert_eq!((verdict.violation, verdict.objective), (None, Some(makespan))),
            Err(rules) => prop_assert!(verdict.violation.is_some_and(|own| rules.contains(own.rule)), "{rules:?}"),
        }
    }
}
