//! Tests that a build has the order that its tool imposes, also where the graph in its files does not show it.

use serde_json::{Value, json};

use super::builds::{extract, report};
use crate::support::{data, read};

/// Each node is its id, its parents, its start and its duration. One that starts at -1 did not run.
pub(super) fn dbt(nodes: &[(&str, &[&str], i32, u32)], more: &Value) -> [String; 2] {
    let parents: serde_json::Map<_, _> = nodes.iter().map(|node| (node.0.into(), json!(node.1))).collect();
    let result = |&(id, _, start, time): &(&str, &[&str], i32, u32)| json!({"unique_id": id, "execution_time": time, "timing": [{"started_at": format!("2026-01-05T10:00:{start:02}Z")}]});
    let results: Vec<_> = nodes.iter().filter(|node| node.2 >= 0).map(result).collect();
    // On one thread the run is no evidence of any dependency.
    let mut run =
        json!({"schema": "/dbt/run-results/", "results": results, "args": {"which": "build", "threads": 1}});
    run.as_object_mut().unwrap().extend(more.as_object().unwrap().clone());
    [json!({"nodes": {}, "parent_map": parents}).to_string(), run.to_string()]
}

fn path_of([first, second]: &[String; 2]) -> f64 {
    report(&[first, second]).critical_path
}

#[test]
fn dbt_s_hooks_run_in_turn_before_and_after_every_node() {
    let nodes: [(&str, &[&str], _, _); 6] = [
        ("operation.p.p-on-run-start-0", &["model.p.a"], 0, 1),
        ("operation.q.q-on-run-start-0", &[], 1, 2),
        ("source.p.raw", &[], -1, 0),
        ("model.p.a", &["source.p.raw"], 3, 4),
        ("model.p.b", &[], 7, 3),
        ("operation.p.p-on-run-end-0", &[], 10, 8),
    ];
    assert_eq!(path_of(&dbt(&nodes, &json!({}))), 15.0);
}

#[test]
fn a_unit_test_runs_between_its_model_s_parents_and_the_model() {
    let nodes: [(&str, &[&str], _, _); 6] = [
        ("model.p.base", &[], 0, 1),
        ("test.p.of_base", &["model.p.base"], 1, 2),
        ("unit_test.p.a.one", &["model.p.a"], 3, 3),
        ("unit_test.p.a.two", &["model.p.a"], 6, 4),
        ("model.p.a", &["model.p.base"], 10, 5),
        ("model.p.b", &["model.p.a"], 15, 6),
    ];
    assert_eq!(path_of(&dbt(&nodes, &json!({}))), 21.0);
}

#[test]
fn fusion_s_elapsed_time_is_not_the_length_of_the_run() {
    let nodes: [(&str, &[&str], _, _); 2] = [("model.p.a", &[], 0, 5), ("model.p.b", &[], 0, 5)];
    let [manifest, run] = dbt(&nodes, &json!({"elapsed_time": 10.4, "metadata": {"dbt_version": "2.0.0"}}));
    assert_eq!(report(&[&manifest, &run]).recorded, Some(5.0));
    let [_, empty] = dbt(&[], &json!({"elapsed_time": -0.0}));
    assert!(extract(&[&manifest, &empty]).unwrap_err().message().contains("no node ran"));
}

#[test]
fn a_package_without_the_script_passes_dependencies_on() {
    let task = |id: &str, needs: &[&str], users: &[&str], start: Option<u32>| {
        let execution = start.map(|start| json!({"startTime": start * 1000, "endTime": start * 1000 + 2000}));
        json!({"taskId": id, "package": id, "dependencies": needs, "dependents": users, "execution": execution})
    };
    let file = |tasks: &[Value]| json!({"turboVersion": "2", "tasks": tasks}).to_string();
    let through = |last| file(&[task("a", &[], &["b"], Some(0)), task("d", &[last], &[], Some(2))]);
    assert_eq!(report(&[&through("b")]).critical_path, 4.0);
    let dry_run = file(&[
        task("a", &[], &["b"], None),
        task("b", &["a"], &["c"], None),
        task("c", &["b"], &["d"], None),
    ]);
    assert_eq!(path_of(&[dry_run, through("c")]), 4.0);
    assert!(report(&[&through("c")]).warnings[0].message.contains("--dry=json"));
}

#[test]
fn an_end_that_turborepo_notes_late_is_no_further_job() {
    let task = |id: &str, start: u32, end: u32| json!({"taskId": id, "execution": {"startTime": start, "endTime": end}});
    let tasks = [task("a", 0, 2006), task("b", 2000, 3000), task("c", 3000, 4000)];
    let found = report(&[&json!({"turboVersion": "2", "tasks": tasks}).to_string()]);
    assert_eq!((found.machines, found.critical_path), (Some(1), 2.006));
}

#[test]
fn a_build_script_waits_for_that_of_a_dependency_with_links() {
    let package = |name: &str, links: Option<&str>| {
        let targets = json!([{"kind": ["lib"]}, {"kind": ["custom-build"]}]);
        json!({"id": name, "name": name, "version": "1", "manifest_path": "", "links": links, "targets": targets})
    };
    let needs = |name: &str, kind: Option<&str>| json!({"pkg": name, "dep_kinds": [{"kind": kind}]});
    let deps = [needs("native", None), needs("plain", None), needs("tested", Some("dev"))];
    let nodes = json!([{"id": "native"}, {"id": "plain"}, {"id": "tested"}, {"id": "top", "deps": deps}]);
    let packages = [
        package("native", Some("n")),
        package("plain", None),
        package("tested", Some("t")),
        package("top", None),
    ];
    let table = extract(&[&json!({"packages": packages, "resolve": {"nodes": nodes}}).to_string()]).unwrap();
    assert!(
        table.contains("2,native 1 build script (run)") && table.contains("top 1 build script (run),10;2,"),
        "{table}"
    );
}

#[test]
fn a_rewritten_log_of_ninja_keeps_its_jobs_and_its_last_build() {
    // Each line has the second at which its build began.
    let line = |(began, start, name): (i64, i64, &str)| {
        let stamp = (1_800_000_000 + began + start) * 1_000_000_000 + 900_000_000;
        format!(
            "{}\t{}\t{stamp}\t{name}\t{}\n",
            start * 1000,
            start * 1000 + 1000 - name.len() as i64,
            name.len()
        )
    };
    let lines = [
        (0, 1, "aaaa"),
        (60, 1, "e"),
        (0, 0, "bbb"),
        (0, 0, "ccccc"),
        (60, 0, "ff"),
        (0, 0, "dddddd"),
        (90, 0, "build.ninja"),
    ];
    let found = report(&[&format!("# copied\n# ninja log v5\n# start end\n{}", lines.map(line).concat())]);
    assert_eq!((found.tasks, found.machines, found.recorded), (6, Some(3), Some(1.999)));
}

#[test]
fn a_whole_build_on_fewer_jobs_has_those() {
    let log = "# ninja log v5\n0\t900\t0\ta\t1\n0\t900\t0\tb\t2\n0\t800\t0\ta\t1\n800\t1600\t0\tb\t2\n";
    assert_eq!(report(&[log]).machines, Some(1));
}

#[test]
fn dyndep_files_are_read_or_asked_for() {
    let manifest =
        "rule fc\n  command = fc\n  dyndep = all.dd\nbuild a.o: fc || all.dd\nbuild b.o: fc || all.dd\n";
    let log = "# ninja log v7\n0\t1000\t0\ta.o\t1\n1000\t2000\t0\tb.o\t2\n";
    let dyndep =
        "ninja_dyndep_version = 1\nbuild a.o | a.mod: dyndep\nbuild b.o: dyndep | a.mod\n  restat = 1\n";
    assert_eq!(report(&[manifest, log, dyndep]).critical_path, 2.0);
    let error = extract(&[manifest, log]).unwrap_err();
    assert!(error.message().contains("\"all.dd\"") && error.message().contains("ninja -t graph"), "{error}");
}

#[test]
fn cargo_s_json_lines_are_refused_by_name() {
    for line in [
        r#"{"reason":"compiler-artifact","manifest_path":"packages"}"#,
        r#"{"reason":"timing-info","duration":1}"#,
        r#"{"run_id":"1","reason":"build-started"}"#,
    ] {
        let log = format!("{line}\n{line}\n");
        let alone = topolane::report(&log, &topolane::Options::default()).unwrap_err();
        for error in [alone, extract(&[&log]).unwrap_err()] {
            assert!(error.message().contains("a log of cargo in JSON lines"), "{error}");
        }
    }
}

#[test]
#[ignore = "needs TOPOLANE_DATA"]
fn the_builds_that_were_once_misread_have_their_lengths() {
    let folder = data("faults/builds");
    let of = |build: &str, names: &[&str]| {
        let texts: Vec<String> = names.iter().map(|name| read(folder.join(build).join(name))).collect();
        report(&texts.iter().map(String::as_str).collect::<Vec<_>>())
    };
    let dbt = |build| of(build, &["manifest.json", "run_results.json"]);
    assert_eq!(of("", &["turbo-scriptless-package.json"]).critical_path, 20.0);
    assert_eq!((dbt("dbt-hooks").critical_path, dbt("dbt-unit-test").critical_path), (30.0, 30.0));
    assert_eq!(dbt("dbt-fusion-elapsed").recorded, Some(10.0));
    assert_eq!(of("ninja-reconfigure", &["ninja_log", "graph.dot"]).machines, Some(4));
    assert_eq!(of("ninja-dyndep", &["ninja_log", "graph.dot", "build.ninja"]).critical_path, 3.058);
    let cargo = |graph| format!("{:?}", of("cargo-links", &["cargo-timing.html", graph]).findings);
    assert_eq!(cargo("metadata.json"), cargo("unit-graph.json"));
}
