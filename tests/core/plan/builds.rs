//! Tests reading the files of build tools: small ones that are worked out by hand, and public ones.

use topolane::Report;

use super::report_of;
use crate::support::{data, read};

const LOG: &str = include_str!("../../fixtures/builds/ninja_log");
const NINJA: &str = include_str!("../../fixtures/builds/build.ninja");
const CARGO: &str = include_str!("../../fixtures/builds/cargo-timing.html");
const MANIFEST: &str = include_str!("../../fixtures/builds/manifest.json");
const RESULTS: &str = include_str!("../../fixtures/builds/run_results.json");
const TURBO: &str = include_str!("../../fixtures/builds/turbo.json");

pub(super) fn extract(texts: &[&str]) -> Result<String, topolane::Error> {
    let names: Vec<String> = (1..=texts.len()).map(|number| format!("file{number}")).collect();
    topolane::extract(&names.iter().map(String::as_str).zip(texts.iter().copied()).collect::<Vec<_>>())
}

pub(super) fn report(texts: &[&str]) -> Report {
    report_of(&extract(texts).unwrap_or_else(|error| panic!("{error}")), |_| {})
}

/// Tasks, work, critical path and the length of the recorded run.
fn figures(report: &Report) -> (usize, f64, f64, Option<f64>) {
    (report.tasks, report.work, report.critical_path, report.recorded)
}

#[track_caller]
fn assert_warns(report: &Report, words: &str) {
    assert!(report.warnings.iter().any(|warning| warning.message.contains(words)), "{:?}", report.warnings);
}

#[test]
fn a_ninja_build_has_a_task_for_each_command_and_a_group_for_each_rule() {
    let found = report(&[LOG, NINJA]);
    assert_eq!((figures(&found), found.machines), ((5, 10.0, 8.0, Some(8.0)), Some(2)));
    let groups: Vec<_> = found.groups.iter().map(|group| (&*group.name, group.tasks, group.work)).collect();
    assert_eq!(groups, [("cc", 3, 5.0), ("generate", 1, 4.0), ("link", 1, 1.0)]);
    assert_eq!(extract(&[NINJA, LOG]).unwrap(), extract(&[LOG, NINJA]).unwrap());
    let only_ordered = NINJA.replace("cc gen.c ||", "cc other.c ||");
    assert_eq!(report(&[LOG, &only_ordered]).critical_path, 8.0);
}

#[test]
fn a_rule_s_pool_takes_the_variables_of_each_build_and_a_rule_of_cmake_is_decoded() {
    let build = |output: &str| format!("build {output}: C_LINKER__app.2eelf_\n  p = one\n");
    let rules = "pool one\n  depth = 1\nrule C_LINKER__app.2eelf_\n  command = ld\n  pool = $p\n";
    let table = extract(&[&format!("{rules}{}{}", build("a"), build("b"))]).unwrap();
    assert!(table.contains("# capacity: one=1\n") && table.ends_with(",app.elf,one\n"), "{table}");
}

#[test]
fn the_nodes_of_one_dbt_thread_do_not_overlap() {
    let result = |name: &str, start: u32, time: f64| {
        let timing = format!("[{{\"started_at\": \"2026-01-05T10:00:0{start}Z\"}}]");
        format!(
            "{{\"unique_id\": \"{name}\", \"thread_id\": \"Thread-1\", \"execution_time\": {time}, \"timing\": {timing}}}"
        )
    };
    let results = [result("model.p.a", 0, 2.25), result("model.p.b", 2, 1.0)].join(",");
    let table =
        extract(&[&format!("{{\"metadata\": {{\"v\": \"/dbt/run-results/\"}}, \"results\": [{results}]}}")]);
    assert!(table.as_ref().unwrap().ends_with("model.p.b,1,,model.p,2.25\n"), "{table:?}");
}

#[test]
fn a_log_of_several_builds_gives_the_latest_times_and_the_last_run() {
    let log = format!("{LOG}0\t6000\t0\ta.o\ta2\n6000\t6500\t0\tapp\te1\n");
    let found = report(&[&log, NINJA]);
    assert_eq!(figures(&found), (5, 14.5, 7.5, Some(6.5)));
    assert_warns(&found, "3 commands did not run in the last");
}

#[test]
fn an_included_file_is_read_or_named() {
    let (rules, builds) = NINJA.split_once("\n\n").unwrap();
    let top = format!("{rules}\nsubninja sub/more.ninja\n");
    let whole = topolane::extract(&[("more.ninja", builds), ("log", LOG), ("build.ninja", &top)]).unwrap();
    assert_eq!(whole, extract(&[LOG, NINJA]).unwrap());
    let error = topolane::extract(&[("log", LOG), ("build.ninja", &top)]).unwrap_err();
    assert!(error.message().contains("\"sub/more.ninja\" is missing"), "{error}");
    assert_eq!((error.file(), error.place().map(|place| place.line)), (Some("build.ninja"), Some(7)));
}

#[test]
fn an_output_that_no_target_needs_has_no_node_in_the_graph_of_ninja() {
    let graph = "digraph ninja {\n\"0x1\" [label=\"gen.h\"]\n\"0x2\" [label=\"generate\", shape=ellipse]\n\
        \"0x2\" -> \"0x1\"\n\"0x2\" -> \"0x3\"\n}\n";
    assert_eq!(
        figures(&report(&["# ninja log v5\n0\t4000\t0\tgen.h\tc1\n", graph])),
        (1, 4.0, 4.0, Some(4.0))
    );
}

#[test]
fn a_dependant_in_cargo_starts_when_the_metadata_is_ready() {
    for page in [CARGO, &CARGO.replace("unlocked", "unblocked")] {
        let found = report(&[page]);
        assert_eq!(figures(&found), (3, 11.0, 8.0, Some(8.0)));
        assert_warns(&found, "the graph is partial");
        assert!(super::report::finding(&found, "dependencies").text.contains("cannot be told"), "{found:?}");
    }
}

#[test]
fn a_node_that_dbt_did_not_run_passes_its_dependencies_on() {
    assert_eq!(figures(&report(&[RESULTS, MANIFEST])), (3, 6.0, 5.0, Some(6.5)));
    assert_warns(&report(&[&RESULTS.replace("\"build\"", "\"compile\""), MANIFEST]), "builds nothing");
}

#[test]
fn in_dbt_build_a_node_waits_for_the_tests_of_its_ancestors() {
    // The last test has two parents, and only "mart" descends from both.
    let nodes = [
        ("model.p.a", "", 0, 2),
        ("model.p.b", "", 0, 1),
        ("test.p.of_a", "\"model.p.a\"", 2, 3),
        ("model.p.from_a", "\"model.p.a\"", 5, 1),
        ("test.p.of_both", "\"model.p.a\", \"model.p.b\"", 2, 5),
        ("model.p.mart", "\"model.p.from_a\", \"model.p.b\"", 7, 1),
    ];
    let parents = nodes.map(|(id, parents, ..)| format!("\"{id}\": [{parents}]")).join(",");
    let manifest = format!("{{\"nodes\": {{}}, \"parent_map\": {{{parents}}}}}");
    let results = nodes.map(|(id, _, start, time)| {
        let timing = format!("[{{\"started_at\": \"2026-01-05T10:00:0{start}Z\"}}]");
        format!("{{\"unique_id\": \"{id}\", \"execution_time\": {time}, \"timing\": {timing}}}")
    });
    let run = |command: &str| {
        let (schema, results) = ("\"metadata\": {\"v\": \"/dbt/run-results/\"}", results.join(","));
        format!(
            "{{{schema}, \"results\": [{results}], \"args\": {{\"which\": \"{command}\", \"threads\": 1}}}}"
        )
    };
    let table = extract(&[&manifest, &run("build")]).unwrap();
    assert!(table.contains("model.p.from_a,1,1;3,") && table.contains("model.p.mart,1,4;2;5,"), "{table}");
    assert_eq!(report(&[&manifest, &run("build")]).critical_path, 8.0);
    assert_eq!(report(&[&manifest, &run("compile")]).critical_path, 7.0);
}

#[test]
fn a_small_rebuild_does_not_decide_the_number_of_machines() {
    assert_eq!(report(&[&format!("{LOG}0\t500\t0\tapp\te1\n"), NINJA]).machines, Some(2));
}

#[test]
fn a_log_alone_promises_no_better_order() {
    let found = report(&["# ninja log v5\n0\t1000\t0\ta\t1\n0\t1000\t0\tb\t2\n1000\t3000\t0\tc\t3\n"]);
    assert!(found.findings.last().unwrap().text.contains("cannot be told"), "{found:?}");
}

#[test]
fn turborepo_s_cache_hits_and_absent_tasks_get_a_notice() {
    let found = report(&[TURBO]);
    assert_eq!(figures(&found), (2, 3.5, 3.5, Some(3.6)));
    assert_warns(&found, "1 of 2 tasks were cache hits");
    assert_warns(&found, "left out 1 task");
}

#[test]
fn one_file_alone_gives_what_it_can_and_names_the_other() {
    for (text, tasks, words) in [
        (LOG, 5, "ninja -t graph"),
        (NINJA, 5, ".ninja_log"),
        (MANIFEST, 4, "dbt build"),
        (RESULTS, 3, "dbt parse"),
    ] {
        let found = report_of(text, |_| {});
        assert_eq!(found.tasks, tasks);
        assert_warns(&found, words);
    }
}

#[test]
fn line_ends_and_a_byte_order_mark_change_nothing() {
    for files in [&[LOG, NINJA][..], &[CARGO], &[MANIFEST, RESULTS], &[TURBO]] {
        let saved: Vec<String> =
            files.iter().map(|text| format!("\u{feff}{}", text.replace('\n', "\r\n"))).collect();
        assert_eq!(extract(&saved.iter().map(String::as_str).collect::<Vec<_>>()), extract(files));
    }
}

#[test]
fn a_cut_or_foreign_file_is_refused_by_name() {
    let cut = |text: &'static str, less: usize| &text[..text.len() - less];
    for (files, file, words) in [
        ([NINJA, cut(LOG, 12)], "file2", "cut short"),
        ([cut(RESULTS, 30), MANIFEST], "file1", "JSON"),
        ([LOG, TURBO], "file2", "this is from Turborepo, but file1 is from ninja"),
        ([LOG, "Dear all"], "file2", "none of those that a build is read from"),
        ([LOG, LOG], "file2", "give only one"),
    ] {
        let error = extract(&files).unwrap_err();
        assert!(error.file() == Some(file) && error.message().contains(words), "{error}");
    }
    assert!(extract(&[cut(CARGO, 200)]).unwrap_err().message().contains("JSON"));
}

#[test]
fn the_first_format_of_an_extracted_plan_is_still_read() {
    let found = report_of(include_str!("../../fixtures/share/v1.plan.csv"), |_| {});
    assert_eq!((figures(&found), found.machines), ((4, 13.0, 8.0, Some(10.0)), Some(3)));
    assert_eq!((found.makespan, found.groups.len()), (10.0, 2));
    assert_warns(&found, "the graph is partial");
}

#[test]
fn the_second_format_of_an_extracted_plan_is_still_read() {
    let found = report_of(include_str!("../../fixtures/share/v2.plan.csv"), |_| {});
    assert_eq!((figures(&found), found.predicted), ((4, 8.0, 5.0, Some(6.5)), Some(6.5)));
    assert!(found.findings.iter().all(|finding| finding.topic != "dependencies"), "{found:?}");
}

#[test]
fn the_third_format_of_an_extracted_plan_is_still_read() {
    let found = report_of(include_str!("../../fixtures/share/v3.plan.csv"), |_| {});
    assert_eq!((found.machines, found.predicted, found.shortfall), (None, Some(5.0), Some("failed")));
    assert_eq!(super::report::savings(&found, "dependencies"), [("@x/types → @x/web", 2.0)]);
}

#[test]
#[ignore = "needs TOPOLANE_DATA"]
fn public_builds_give_their_published_figures() {
    let folder = data("builds");
    for (names, tasks, work, path, recorded) in [
        (&["cargo-1.40.html"][..], 60, 160.66, None, Some(69.81)),
        (&["cargo-1.49.html"], 238, 415.32, None, Some(56.62)),
        (&["dbt/manifest.json", "dbt/run_results.json"], 58, 160.94, Some(12.76), None),
        (&["turbo-build.json"], 10, 17.255, Some(7.843), Some(7.86)),
    ] {
        let texts: Vec<String> = names.iter().map(|name| read(folder.join(name))).collect();
        let found = report(&texts.iter().map(String::as_str).collect::<Vec<_>>());
        let is_near = |wanted: Option<f64>, value: f64| wanted.is_none_or(|it| (it - value).abs() < 0.006);
        assert!(found.tasks == tasks && is_near(Some(work), found.work), "{names:?}");
        assert!(
            is_near(path, found.critical_path) && is_near(recorded, found.recorded.unwrap()),
            "{names:?}"
        );
    }
    for name in ["ninja-firmware", "ninja-rebuilt", "ninja-small"] {
        let found = report(
            &["ninja_log", "graph.dot"]
                .map(|file| read(folder.join(name).join(file)))
                .each_ref()
                .map(String::as_str),
        );
        assert!(found.recorded.is_some() && found.critical_path < found.work, "{name}");
    }
}
