//! Tests what is made of a build's recorded run: where it begins, whether it ended well, and what it says of the jobs.

use serde_json::json;
use topolane::Report;

use super::build_advice::{ninja, on};
use super::build_order::dbt;
use super::builds::{extract, report};
use super::report::{finding, savings};
use super::report_of;

const RULE: &str = "rule run\n  command = run\n";

/// Each line is its start, its end, its stamp and its output, in milliseconds.
fn log(version: u32, lines: &[(i64, i64, i64, &str)]) -> String {
    let line = |(hash, (start, end, stamp, name)): (usize, &(i64, i64, i64, &str))| {
        format!("{start}\t{end}\t{}\t{name}\t{hash}\n", (1_800_000_000_000 + stamp) * 1_000_000)
    };
    format!("# ninja log v{version}\n{}", lines.iter().enumerate().map(line).collect::<String>())
}

fn against(new: &str, old: &str) -> Report {
    report_of(new, |o| o.against = Some(old.into()))
}

#[test]
fn two_runs_of_ninja_without_a_pause_are_two_runs() {
    let manifest = format!("{RULE}build gen: run\nbuild a: run gen\nbuild b: run gen\nbuild c: run gen\n");
    for (version, first) in [(5, 300), (5, 500), (5, 900), (7, 300), (7, 500), (7, 900)] {
        let line =
            |began: i64, start, end, name| (start, end, began + if version == 5 { end } else { start }, name);
        let next = first + 3;
        let lines = [
            line(0, 0, first, "gen"),
            line(next, 0, 500, "a"),
            line(next, 1, 501, "b"),
            line(next, 500, 1000, "c"),
        ];
        let plan = extract(&[&manifest, &log(version, &lines)]).unwrap();
        assert!(
            plan.contains("# machines: 2\n") && plan.contains("gen,0.") && plan.contains(",run,\n"),
            "{plan}"
        );
        assert!(!plan.contains("inferred") && !plan.contains("unfinished"), "{plan}");
    }
}

#[test]
fn a_command_with_the_stamp_of_its_end_starts_no_new_run() {
    for first_stamp in [0, 300] {
        let plan = extract(&[&log(7, &[(0, 300, first_stamp, "a"), (1, 4000, 3998, "restat")])]).unwrap();
        assert!(!plan.contains("several builds"), "{plan}");
    }
}

#[test]
fn a_space_at_the_end_of_an_output_is_part_of_its_name() {
    let manifest = format!("{RULE}build a$ : run\nbuild b: run a$ \n");
    let plan = extract(&[&manifest, &log(7, &[(0, 100, 0, "a "), (100, 400, 100, "b")])]).unwrap();
    assert!(plan.contains("1,a,0.1,,run,0\n2,b,0.3,1,") && !plan.contains("# note"), "{plan}");
}

#[test]
fn a_graph_that_has_little_of_the_run_is_refused() {
    let lines = [(0, 100, 0, "a"), (0, 100, 0, "b"), (0, 100, 0, "c")];
    let error = extract(&[&format!("{RULE}build a: run\n"), &log(7, &lines)]).unwrap_err();
    assert!(error.message().contains("lacks 2 of the 3 commands"), "{error}");
    let [_, run] =
        dbt(&[("model.p.a", &[], 0, 1), ("model.p.b", &[], 1, 1), ("model.p.c", &[], 2, 1)], &json!({}));
    let [manifest, _] = dbt(&[("model.p.a", &[], 0, 1)], &json!({}));
    assert!(extract(&[&manifest, &run]).unwrap_err().message().contains("few or none"));
}

#[test]
fn a_failed_run_is_called_that_and_is_no_gain() {
    let manifest = format!("{RULE}build a: run\nbuild b: run a\nbuild c: run b\n");
    let whole = [(0, 1000, 0, "a"), (1000, 2000, 1000, "b"), (2000, 3000, 2000, "c")];
    let rebuilt = [&whole[..], &[(0, 1000, 9000, "a"), (1000, 2000, 10_000, "b")]].concat();
    let of_ninja = |lines| vec![manifest.clone(), log(7, lines)];
    let turbo = |code: u32| {
        let task = json!({"taskId": "a#build", "execution": {"startTime": 0, "endTime": 3000 - 2000 * code}});
        vec![
            json!({"turboVersion": "2", "execution": {"failed": code, "exitCode": code}, "tasks": [task]})
                .to_string(),
        ]
    };
    let of_dbt = |status: &str, time| {
        let files = dbt(&[("model.p.a", &[], 0, time)], &json!({}));
        files.map(|text| text.replace("\"timing\"", &format!("\"status\":\"{status}\",\"timing\""))).to_vec()
    };
    let cargo = |error: &str, start: u32, duration: u32| {
        let units = json!([{"name": "a", "start": 0, "duration": 1}, {"name": "b", "start": start, "duration": duration}]);
        vec![format!("<html>{error}<script>const UNIT_DATA = {units};</script>")]
    };
    for (good, bad, shortfall, tasks) in [
        (of_ninja(&whole), of_ninja(&whole[..2]), "unfinished", 2),
        (of_ninja(&whole), of_ninja(&rebuilt), "unfinished", 3),
        (turbo(0), turbo(1), "failed", 1),
        (of_dbt("success", 3), of_dbt("error", 1), "failed", 1),
        (cargo("", 1, 2), cargo("<td>Error:</td>", 0, 0), "failed", 1),
    ] {
        let [good, bad] =
            [good, bad].map(|files| extract(&files.iter().map(String::as_str).collect::<Vec<_>>()).unwrap());
        let (now, then) = (against(&bad, &good), against(&good, &bad));
        assert_eq!((now.shortfall, now.tasks, then.shortfall), (Some(shortfall), tasks, None), "{bad}");
        assert!(now.findings[0].text.split('.').next().unwrap().contains(shortfall), "{now:?}");
        let is_kept = |message: &str| message.starts_with("the earlier run: ") && message.contains(shortfall);
        assert!(then.warnings.iter().any(|warning| is_kept(&warning.message)), "{then:?}");
        for (found, which) in [(now, "This run "), (then, "The earlier run ")] {
            let own = found.against.unwrap();
            assert!(
                own.text.starts_with(which) && own.text.contains(shortfall) && !own.text.contains('%'),
                "{own:?}"
            );
            assert!(!own.comparable && own.tasks.is_empty() && own.groups.is_empty(), "{own:?}");
        }
    }
}

#[test]
fn two_builds_of_the_same_few_targets_are_compared_and_runs_that_share_few_tasks_are_not() {
    let plan = |time| ninja(7, "build other: run\n", &[("a", "run", 0.0, time)]);
    assert!(against(&plan(1.0), &plan(2.0)).against.unwrap().text.contains("1 s less (50%)"));
    let three = ninja(7, "", &[("a", "run", 0.0, 1.0), ("b", "run", 0.0, 2.0), ("c", "run", 0.0, 3.0)]);
    for (name, words) in [("a", "The two runs share only 1 task"), ("z", "The two runs share no task")] {
        let found = against(&ninja(7, "", &[(name, "run", 0.0, 1.0)]), &three).against.unwrap();
        assert!(found.text.starts_with(words) && !found.text.contains('%') && !found.comparable, "{found:?}");
    }
}

#[test]
fn commands_outside_the_default_targets_are_not_missed() {
    let plan = ninja(7, "build clean: run\nbuild all: phony a\ndefault all\n", &[("a", "run", 0.0, 1.0)]);
    let found = on(1, &plan);
    assert!(found.warnings.is_empty() && found.shortfall.is_none(), "{plan}");
}

#[test]
fn jobs_that_no_task_waited_for_are_no_limit() {
    let pool = "pool one\n  depth = 1\nrule link\n  command = link\n  pool = one\n";
    let plan = ninja(7, pool, &[("a", "link", 0.0, 1.0), ("b", "link", 1.0, 2.0), ("c", "link", 2.0, 3.0)]);
    let found = report_of(&plan, |_| {});
    assert_eq!(
        (found.machines, found.predicted, &found.limited_by[..]),
        (None, Some(3.0), &["one".into()][..])
    );
    assert!(finding(&found, "machines").text.contains("-j 1 or more"), "{found:?}");
    assert_eq!(report_of(&plan, |o| o.capacities = [("one".into(), 3)].into()).predicted, Some(1.0));
}

#[test]
fn the_console_pool_can_only_be_left() {
    let rule = "rule ask\n  command = ask\n  pool = console\n";
    let plan = ninja(7, rule, &[("a", "ask", 0.0, 1.0), ("b", "ask", 1.0, 2.0), ("c", "ask", 2.0, 3.0)]);
    let found = report_of(&plan, |_| {});
    assert_eq!(savings(&found, "capacities"), [("No console pool", 2.0)]);
    assert!(finding(&found, "capacities").text.contains("USES_TERMINAL"), "{found:?}");
}

#[test]
fn what_more_jobs_save_is_what_the_last_row_saves() {
    let commands = [("long", "run", 0.0, 500.0), ("a", "run", 0.0, 490.0), ("b", "run", 490.0, 510.0)];
    let found = on(2, &ninja(7, "", &commands));
    assert_eq!(savings(&found, "machines"), [("3 machines", 10.0)]);
    let text = &finding(&found, "machines").text;
    assert!(text.contains("up to about 10 s") && text.ends_with("at about -j 3."), "{text}");
}

#[test]
fn a_late_start_on_a_busy_machine_is_no_dependency() {
    let commands = [("a", "run", 0.0, 0.5), ("short", "run", 0.0, 0.05), ("b", "run", 0.06, 0.7)];
    for plan in [ninja(7, "", &commands), ninja(7, "", &[commands[0], commands[2]])] {
        assert!(!plan.contains("inferred"), "{plan}");
    }
}

#[test]
fn a_wait_that_the_drawn_graph_does_not_explain_names_build_ninja() {
    let graph = "digraph ninja {\n\"0x1\" [label=\"in\"]\n\"0x2\" [label=\"a\"]\n\"0x3\" [label=\"b\"]\n\"0x4\" [label=\"c\"]\n\
        \"0x1\" -> \"0x2\" [label=\" run\"]\n\"0x1\" -> \"0x3\" [label=\" run\"]\n\"0x1\" -> \"0x4\" [label=\" run\"]\n}\n";
    let found = report(&[graph, &log(7, &[(0, 100, 0, "a"), (0, 1000, 0, "b"), (1000, 2000, 1000, "c")])]);
    assert!(found.warnings[0].message.contains("only build.ninja shows pools"), "{found:?}");
}

#[test]
fn any_list_in_json_is_called_json() {
    for text in ["[1,2]", "[]", "[[\"a\", 1]]\n"] {
        let error = topolane::report(text, &topolane::Options::default()).unwrap_err();
        assert!(error.message().contains("this JSON is of no kind that is known"), "{error}");
    }
    assert_eq!(report_of("[1],2\n", |_| {}).work, 2.0);
}
