//! Tests the report's findings, on plans that are small enough to work out by hand.

use topolane::{Finding, Report};

use super::report_of;
use crate::support::{data, options, read};

pub(super) fn finding<'r>(report: &'r Report, topic: &str) -> &'r Finding {
    report.findings.iter().find(|finding| finding.topic == topic).unwrap_or_else(|| panic!("{report:?}"))
}

pub(super) fn savings<'r>(report: &'r Report, topic: &str) -> Vec<(&'r str, f64)> {
    finding(report, topic).changes.iter().map(|change| (&*change.label, change.saves)).collect()
}

#[test]
fn the_limit_is_the_critical_path_the_machines_or_a_resource() {
    for (input, limit, makespan) in [
        ("a,4\nb,4,a\nc,1\n", "criticalPath", 8.0),
        ("a,4\nb,4\nc,4\nd,4\n", "machines", 8.0),
        ("task,duration,uses\na,4,crane\nb,4,crane\nc,1,\n", "resource", 8.0),
    ] {
        let found = report_of(input, |o| o.machines = Some(2));
        assert_eq!((found.limit, found.makespan, found.bound), (limit, makespan, makespan), "{input}");
    }
}

#[test]
fn the_limit_is_what_saves_the_most_when_it_is_lifted_and_not_what_is_busiest() {
    let two = "task,duration,needs,uses\n";
    let idlers: String =
        (0..60).map(|other| format!("job{other},11,,busy{other}\nend{other},0,job{other},\n")).collect();
    let site = "plan,4,,writer\ntext,4,,writer\nsite,10,plan text,coder\n";
    for (input, machines, limit, names, words) in [
        (format!("{two}{site}"), 9, "resource", "writer", "writer limits it most, at a load of 44%"),
        (format!("{two}{idlers}{site}"), 99, "resource", "writer", "would save 4 (22%)"),
        (format!("task,duration,needs,runs_on\n{site}"), 9, "machines", "writer", "Machine writer limits"),
        // The crane is busier than the machines are on average, and never makes a task wait.
        (format!("{two}a,4,,\nb,4,,\nc,4,,\nd,40,a b c,crane\n"), 2, "machines", "", "The machines limit"),
        (format!("{two}a,4,,x\nb,4,,x\nc,3,a b,y\nd,3,a b,y\n"), 9, "resource", "x", "would save 4"),
        (format!("{two}a,4,,x\nb,4,,x\nc,4,a b,y\nd,4,a b,y\n"), 9, "resource", "x y", "limit it equally"),
        (format!("{two}a,4,,x\nb,4,,x\nc,4,,y\nd,4,,y\ne,9,a b c d,z\n"), 9, "resource", "x y", "together"),
        (
            format!("{two}a,4,,x\nb,4,,x\nc,4,,\nd,4,,\n"),
            2,
            "resource",
            "x",
            "and the machines limit it together",
        ),
    ] {
        let mut found = report_of(&input, |o| o.machines = Some(machines));
        found.limited_by.sort();
        assert_eq!((found.limit, &*found.limited_by.join(" ")), (limit, names), "{input}");
        assert!(finding(&found, "limit").text.contains(words), "{found:?}");
    }
}

#[test]
fn delays_are_the_limit_where_more_machines_would_not_help() {
    let input = "digraph { node [weight=4]; edge [weight=9]; a -> b; a -> c; b -> d; c -> d }";
    let found = report_of(input, |o| (o.machines, o.delays) = (Some(2), true));
    assert_eq!((found.limit, found.makespan), ("delays", 16.0));
}

#[test]
fn without_a_proof_the_report_has_the_schedule_of_solve_and_savings_are_estimates_above_the_noise() {
    let step = |job: usize, step: usize| {
        format!("{} {} ", (job * 3 + step * 7) % 10, (job * 37 + step * step * 11 + job * step) % 89 + 5)
    };
    let jobs: String =
        (0..12).map(|job| (0..10).map(|at| step(job, at)).collect::<String>() + "\n").collect();
    let (input, options) = (format!("12 10\n{jobs}"), options(|o| o.iterations = Some(2)));
    let answer = topolane::solve(topolane::Problem::Plan, &input, &options).unwrap();
    let found = topolane::report(&input, &options).unwrap();
    assert_eq!((Some(found.makespan), Some(found.bound)), (answer.objective, answer.bound));
    assert!(finding(&found, "limit").text.contains("Savings are estimates"), "{found:?}");
    let changes: Vec<_> = found.findings.iter().flat_map(|finding| &finding.changes).collect();
    assert!(!changes.is_empty());
    for change in changes {
        assert!(change.estimate && change.saving.starts_with("about"), "{change:?}");
        assert!(change.saves > found.makespan / 100.0 || change.makespan < found.bound, "{change:?}");
    }
}

#[test]
fn what_more_search_gains_is_no_change_s_saving() {
    // The first schedule takes 7 and the best takes 6, with or without the link.
    let input = "a,3\nb,3\nc,2\nd,2\ne,2\nf,0\ng,0,f\n";
    let found =
        topolane::report(input, &options(|o| (o.machines, o.iterations) = (Some(2), Some(1)))).unwrap();
    assert_eq!(savings(&found, "dependencies"), []);
}

#[test]
fn unlimited_machines_are_a_finding_only_where_no_resource_does_the_work() {
    let unlimited = |input| report_of(input, |o| o.machines = Some(topolane::Options::UNLIMITED));
    assert!(finding(&unlimited("a,4\nb,4\nc,1,a\n"), "machines").text.contains("With 2 machines"));
    let found = unlimited("task,duration,uses\na,4,crane\nb,4,crane\n");
    assert!(found.findings.iter().all(|finding| finding.topic != "machines"), "{found:?}");
}

#[test]
fn a_machine_s_load_is_that_of_the_schedule() {
    let input =
        "task,duration,needs,runs_on\na,,,cpu=20 gpu=3\nb,,,cpu=20 gpu=3\nc,,,cpu=20 gpu=3\nd,4,a,cpu\n";
    let found = report_of(input, |_| {});
    assert!(
        finding(&found, "limit").text.contains("Machine gpu limits it most, at a load of 100%"),
        "{found:?}"
    );
}

#[test]
fn a_resource_grows_until_another_task_fits() {
    let found = report_of("task,duration,uses\na,5,crew=4\nb,5,crew=4\nc,5,crew=4\n", |o| {
        o.capacities = [("crew".into(), 4)].into()
    });
    assert_eq!(savings(&found, "capacities"), [("8 of crew", 5.0)]);
}

#[test]
fn a_faster_task_keeps_the_lags_that_were_typed() {
    let found = report_of("task,duration,needs\npour,4,\ncheck,2,pour SS+3\nframe,6,check\n", |o| {
        o.machines = Some(4)
    });
    assert_eq!(savings(&found, "tasks"), [("frame", 3.0), ("check", 1.0)]);
}

#[test]
fn more_machines_help_up_to_the_critical_path() {
    let found = report_of("a,6\nb,6\nc,6\nd,6\n", |o| o.machines = Some(1));
    assert_eq!(savings(&found, "machines"), [("2 machines", 12.0), ("4 machines", 18.0)]);
    assert!(finding(&found, "machines").text.contains("stop helping at about 4"));
}

#[test]
fn a_saving_is_that_of_a_new_schedule_and_not_half_the_task() {
    // Halving a takes 5 off its chain, but the chain of c is only 2 shorter.
    let found = report_of("a,10\nb,2,a\nc,10\n", |o| o.machines = Some(4));
    assert_eq!(savings(&found, "tasks"), [("a", 2.0), ("b", 1.0)]);
    assert_eq!(savings(&found, "dependencies"), [("a → b", 2.0)]);
}

#[test]
fn a_group_of_small_tasks_can_matter_more_than_the_longest_task() {
    let tiles: String = (0..8).map(|tile| format!("tile{tile},2,,tiles\n")).collect();
    let input = format!("task,duration,needs,group\n{tiles}sum,3,tile0 tile1,rest\n");
    let found = report_of(&input, |o| o.machines = Some(1));
    assert_eq!(savings(&found, "groups"), [("tiles", 8.0), ("rest", 1.5)]);
}

#[test]
fn a_recorded_run_is_compared_with_the_best_order() {
    let run = r#"{"workflow": {"makespan": 3, "tasks": [{"name": "a", "runtime": 2}, {"name": "b", "runtime": 1}]}}"#;
    let found = report_of(run, |o| o.machines = Some(2));
    assert_eq!((found.recorded, found.makespan, found.predicted), (Some(3.0), 2.0, None));
    assert!(finding(&found, "recorded").text.contains("would save 1 s (33%) at most"), "{found:?}");
}

#[test]
#[ignore = "needs TOPOLANE_DATA"]
fn one_of_montage_s_eight_kinds_of_task_is_87_percent_of_the_work() {
    let path = data("graphs/wfformat/montage-chameleon-2mass-03d-001.json");
    let found = report_of(&read(path), |o| o.machines = Some(4));
    assert_eq!((found.groups.len(), (100.0 * found.groups[0].work / found.work).round()), (8, 87.0));
    assert_eq!(savings(&found, "groups")[0].0, found.groups[0].name);
}

#[test]
fn times_in_sentences_are_rounded_for_reading() {
    for (header, time, words) in [
        ("duration (s)", "437.306", "7 min 17 s"),
        ("duration (s)", "3599.7", "1 h"),
        ("duration (s)", "100000", "27 h 47 min"),
        ("duration (s)", "31.123", "31.1 s"),
        ("duration (s)", "0.01234", "0.0123 s"),
        ("duration (days)", "12.25", "12.25 d"),
        ("duration", "46073", "46,073"),
        ("duration", "1234567.8", "1,234,568"),
    ] {
        let found = report_of(&format!("task,{header}\na,{time}\n"), |_| {});
        let text = &finding(&found, "limit").text;
        assert!(text.starts_with(&format!("It takes {words},")), "{text}");
        assert_eq!(found.makespan.to_string(), time);
    }
}
