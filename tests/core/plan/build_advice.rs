//! Tests the advice on builds: predictions in the tool's order, waits that are kept, cuts, and comparisons.

use topolane::Report;

use super::builds::extract;
use super::report::{finding, savings};
use super::report_of;

/// The plan of a build of ninja. Each command is its output, its rule and inputs, its start and its end in seconds.
pub(super) fn ninja(version: u32, pools: &str, commands: &[(&str, &str, f64, f64)]) -> String {
    let builds: String =
        commands.iter().map(|(output, rest, ..)| format!("build {output}: {rest}\n")).collect();
    let mut by_end: Vec<_> = commands.iter().enumerate().collect();
    by_end.sort_by(|a, b| a.1.3.total_cmp(&b.1.3));
    let line = |(hash, (output, _, start, end)): (usize, &(&str, &str, f64, f64))| {
        format!("{:.0}\t{:.0}\t0\t{output}\t{hash}\n", start * 1000.0, end * 1000.0)
    };
    let log = format!("# ninja log v{version}\n{}", by_end.into_iter().map(line).collect::<String>());
    extract(&[&format!("rule run\n  command = run\n{pools}{builds}"), &log]).unwrap()
}

pub(super) fn on(jobs: u32, plan: &str) -> Report {
    report_of(plan, |o| o.machines = Some(jobs))
}

fn changes(report: &Report) -> Vec<(&str, f64)> {
    report
        .findings
        .iter()
        .flat_map(|finding| &finding.changes)
        .map(|change| (&*change.label, change.saves))
        .collect()
}

#[test]
fn a_prediction_has_the_order_of_that_version_of_ninja() {
    // With jobs for all, the run does not show the order.
    let commands =
        [("a", "run", 0.0, 2.0), ("b", "run", 0.0, 2.0), ("c", "run", 0.0, 1.0), ("d", "run c", 1.0, 4.0)];
    let [old, new] = [5, 6].map(|version| on(2, &ninja(version, "", &commands)));
    assert_eq!((old.predicted, new.predicted, old.makespan), (Some(6.0), Some(5.0), 4.0));
    let longer = [&commands[..3], &[("d", "run c", 1.0, 3.0), ("e", "run d", 3.0, 4.0)]].concat();
    let [old, new] = [5, 6].map(|version| on(2, &ninja(version, "", &longer)));
    assert_eq!((old.predicted, new.predicted), (Some(6.0), Some(4.0)));
}

#[test]
fn savings_count_from_the_prediction_and_a_better_order_comes_with_a_way_to_get_it() {
    let plan = ninja(7, "", &[("a", "run", 0.0, 1.0), ("b", "run", 0.0, 1.0), ("long", "run", 1.0, 5.0)]);
    let found = on(2, &plan);
    assert_eq!((found.predicted, found.makespan), (Some(5.0), 4.0));
    let faster = &finding(&found, "tasks").changes[0];
    assert_eq!(
        (&*faster.label, faster.predicted, faster.saves, faster.makespan),
        ("long", Some(3.0), 2.0, 2.0)
    );
    assert_eq!(savings(&found, "machines"), [("3 machines", 1.0)]);
    assert!(finding(&found, "order").text.contains("listing long before"), "{found:?}");
    let of_dbt = on(2, &plan.replace("from ninja", "from dbt"));
    assert!(finding(&of_dbt, "order").text.contains("dbt offers no way"), "{of_dbt:?}");
}

#[test]
fn cargo_starts_what_has_the_most_dependents_and_dbt_what_has_waited_longest() {
    let rows = "id,task,duration_s,depends_on\n1,x,1,\n2,y,3,\n3,z,3,\n4,after,3,1\n5,last,2,4\n";
    let in_order =
        |order: &str| on(2, &format!("# Topolane plan, from cargo\n# machines: 2\n# order: {order}\n{rows}"));
    assert_eq!(
        (in_order("most-dependents").predicted, in_order("first-ready").predicted),
        (Some(6.0), Some(8.0))
    );
}

#[test]
fn a_pool_is_predicted_at_another_depth_and_an_edited_time_is_not_taken_for_overhead() {
    let pool = "pool one\n  depth = 1\nrule link\n  command = link\n  pool = one\n";
    let plan = ninja(7, pool, &[("a", "link", 0.0, 2.0), ("b", "link", 2.0, 4.0), ("c", "run", 0.0, 1.0)]);
    assert!(!plan.contains("inferred"), "{plan}");
    assert_eq!((on(2, &plan).predicted, on(2, &plan).limited_by), (Some(4.0), vec!["one".into()]));
    let deeper = report_of(&plan, |o| (o.machines, o.capacities) = (Some(3), [("one".into(), 2)].into()));
    assert_eq!((deeper.predicted, on(2, &plan.replace("b,2,", "b,1,")).predicted), (Some(2.0), Some(3.0)));
}

#[test]
fn a_task_that_waited_beside_an_idle_job_keeps_its_wait() {
    // The first waits for what ended then. Nothing explains when the second starts, and the third follows a pause.
    for (start, path) in [(4.0, 8.0), (3.0, 7.0), (6.0, 4.0)] {
        let plan = ninja(
            7,
            "",
            &[("a", "run", 0.0, 4.0), ("b", "run", 0.0, 1.0), ("late", "run", start, start + 4.0)],
        );
        let found = on(8, &plan);
        assert_eq!(found.predicted, Some(start + 4.0), "{plan}");
        assert!(
            found.critical_path >= path && found.warnings[0].message.contains("\"late\" waited"),
            "{plan}"
        );
        assert!(changes(&on(2, &plan)).iter().all(|(label, _)| !label.contains(['→', ' '])), "{plan}");
        assert!(!finding(&found, "order").text.contains("would save"), "{found:?}");
    }
}

#[test]
fn the_moments_between_two_commands_are_overhead_and_no_dependency() {
    let plan = ninja(7, "", &[("a", "run", 0.0, 1.0), ("b", "run", 0.0, 1.0), ("c", "run", 1.02, 2.02)]);
    assert_eq!((on(2, &plan).predicted, on(3, &plan).predicted), (Some(2.02), Some(1.02)));
}

#[test]
fn cmake_s_rules_become_targets_and_only_those_are_cut_apart() {
    let (core, app) = ("CMakeFiles/my_core.dir/", "CMakeFiles/app.v2.dir/");
    let [one, two, main] = [format!("{core}one.c.o"), format!("{app}two.c.o"), format!("{app}main.c.o")];
    let commands = [
        ("one.c", "CUSTOM_COMMAND", 0.0, 1.0),
        (&*one, "C_COMPILER__my_core_unscanned_Debug one.c", 1.0, 2.0),
        ("libcore.a", &*format!("C_STATIC_LIBRARY_LINKER__my_core_Debug {one}"), 2.0, 3.0),
        (&two, "C_COMPILER__app.2ev2_unscanned_Debug || libcore.a", 3.0, 5.0),
        (&main, "C_COMPILER__app.2ev2_unscanned_Debug || libcore.a", 3.0, 5.0),
        ("app", &*format!("C_EXECUTABLE_LINKER__app.2ev2_Debug {two} {main} libcore.a"), 5.0, 6.0),
    ];
    let found = on(3, &ninja(7, "", &commands));
    assert_eq!(
        found.groups.iter().map(|group| &*group.name).collect::<Vec<_>>(),
        ["app.v2", "my_core", "CUSTOM_COMMAND"]
    );
    assert_eq!(savings(&found, "dependencies"), [("my_core → app.v2", 3.0)]);
}

#[test]
fn a_cut_in_cargo_is_between_crates_that_need_each_other_in_no_other_way() {
    let rows = "id,task,duration_s,depends_on,group\n1,a script,1,,a\n2,a lib,4,1,a\n3,b lib,2,2,b\n4,c bin,3,2;3,c\n";
    let found = on(4, &format!("# Topolane plan, from cargo\n# machines: 4\n{rows}"));
    assert_eq!(savings(&found, "dependencies"), [("a → b", 2.0), ("b → c", 2.0)]);
}

#[test]
fn a_comparison_has_the_differences_and_what_joined_and_left_the_critical_path() {
    let old = ninja(
        7,
        "",
        &[
            ("a", "cc", 0.0, 6.0),
            ("b", "gen", 0.0, 3.0),
            ("gone", "gen", 0.0, 1.0),
            ("end", "ld a b", 6.0, 7.0),
        ],
    );
    let new = ninja(7, "", &[("a", "cc", 0.0, 2.0), ("b", "gen", 0.0, 3.0), ("end", "ld a b", 3.0, 4.0)]);
    let against =
        report_of(&new, |o| (o.machines, o.against) = (Some(2), Some(old.clone()))).against.unwrap();
    assert_eq!(
        (against.before, against.after, &against.joined[..], &against.left[..]),
        (7.0, 4.0, &["b".into()][..], &["a".into()][..])
    );
    let [groups, tasks] = [&against.groups, &against.tasks]
        .map(|all| all.iter().map(|own| (&*own.name, own.before, own.after)).collect::<Vec<_>>());
    assert_eq!(groups, [("cc", Some(6.0), Some(2.0)), ("gen", Some(4.0), Some(3.0))]);
    assert_eq!(tasks, [("a", Some(6.0), Some(2.0)), ("gone", Some(1.0), None)]);
    assert!(against.text.contains("3 s less (43%)"), "{against:?}");
    let [old, new] = [old, new].map(|plan| plan.replace("# least machines", "# machines"));
    let text = report_of(&new, |o| o.against = Some(old)).against.unwrap().text;
    assert!(text.contains("2 machines in place of 3"), "{text}");
}
