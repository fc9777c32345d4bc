//! Tests that the cuts and the orders that are offered for a build are ones that a person can make.

use serde_json::{Value, json};

use super::build_advice::{ninja, on};
use super::build_order::dbt;
use super::builds::extract;
use super::report::{finding, savings};

#[test]
fn a_custom_target_of_cmake_is_a_group_and_can_be_cut() {
    let object = "CMakeFiles/tool.dir/m.c.o";
    let link = format!("C_EXECUTABLE_LINKER__tool_ {object} || docs");
    for (output, phony) in [
        ("CMakeFiles/docs", "build docs: phony CMakeFiles/docs\n"),
        ("CMakeFiles/docs-Release", "build docs: phony CMakeFiles/docs-Release\n"),
        ("manual.pdf", "build docs: phony CMakeFiles/docs\nbuild CMakeFiles/docs: phony manual.pdf\n"),
    ] {
        let commands = [
            (output, "CUSTOM_COMMAND", 0.0, 4.0),
            (object, "C_COMPILER__tool_ || docs", 4.0, 5.0),
            ("tool", &link, 5.0, 6.0),
        ];
        let found = on(2, &ninja(7, phony, &commands));
        assert_eq!(
            (&*found.groups[0].name, savings(&found, "dependencies")),
            ("docs", vec![("docs → tool", 2.0)])
        );
    }
}

#[test]
fn an_object_without_an_ending_is_not_cut_from_its_link() {
    for (compile, link) in [("cc", "link"), ("step", "join")] {
        let commands = [
            ("x", compile, 0.0, 1.0),
            ("y", compile, 0.0, 3.0),
            ("first", &format!("{link} x y"), 3.0, 4.0),
            ("second", &format!("{link} first"), 4.0, 6.0),
        ];
        assert_eq!(savings(&on(4, &ninja(7, "", &commands)), "dependencies"), [("first → second", 2.0)]);
    }
}

#[test]
fn the_statements_of_a_generated_file_are_not_to_be_moved() {
    let generator = "rule again\n  command = configure\n  generator = 1\nbuild build.ninja: again\n";
    let plan =
        ninja(7, generator, &[("a", "run", 0.0, 1.0), ("b", "run", 0.0, 1.0), ("long", "run", 1.0, 5.0)]);
    assert!(finding(&on(2, &plan), "order").text.ends_with("since build.ninja is generated."), "{plan}");
}

#[test]
fn a_cut_through_a_model_that_did_not_run_names_the_declared_link() {
    let cuts = |parents: &[&str]| {
        let nodes: [(&str, &[&str], _, _); 4] = [
            ("model.p.a", &[], 0, 2),
            ("model.p.b", &["model.p.a"], -1, 0),
            ("model.p.other", &["model.p.a"], -1, 0),
            ("model.p.c", parents, 2, 1),
        ];
        let [manifest, run] = dbt(&nodes, &json!({}));
        let found = on(2, &extract(&[&manifest, &run]).unwrap());
        let cuts = found.findings.into_iter().filter(|finding| finding.topic == "dependencies");
        cuts.flat_map(|finding| finding.changes).map(|change| change.label).collect::<Vec<_>>()
    };
    assert_eq!(cuts(&["model.p.b"]), ["model.p.b → model.p.c"]);
    assert!(cuts(&["model.p.b", "model.p.other"]).is_empty() && cuts(&["model.p.a", "model.p.b"]).is_empty());
}

#[test]
fn a_model_still_waits_for_the_hooks_after_a_cut() {
    let nodes: [(&str, &[&str], _, _); 3] = [
        ("operation.p.p-on-run-start-0", &[], 0, 5),
        ("model.p.a", &[], 5, 1),
        ("model.p.b", &["model.p.a"], 6, 3),
    ];
    let [manifest, run] = dbt(&nodes, &json!({}));
    let found = on(2, &extract(&[&manifest, &run]).unwrap());
    assert_eq!(savings(&found, "dependencies"), [("model.p.a → model.p.b", 1.0)]);
}

#[test]
fn a_summary_that_lacks_links_promises_no_more_than_the_dry_run_does() {
    let task = |name: &str, needs: &[&str], users: &[&str], start: Option<u32>| {
        let execution = start.map(|start| json!({"startTime": start * 1000, "endTime": start * 1000 + 2000}));
        json!({"taskId": format!("{name}#build"), "package": name, "dependencies": needs, "dependents": users, "execution": execution})
    };
    let file = |tasks: &[Value]| json!({"turboVersion": "2", "tasks": tasks}).to_string();
    let summary = file(&[task("a", &[], &["s1#build"], Some(0)), task("web", &["s2#build"], &[], Some(2))]);
    let alone = on(4, &extract(&[&summary]).unwrap());
    assert!(alone.predicted == Some(4.0) && alone.warnings[0].message.contains("--dry=json"), "{alone:?}");
    let dry_run =
        file(&[task("a", &[], &[], None), task("s2", &["s1#build"], &[], None), task("web", &[], &[], None)]);
    assert_eq!(
        savings(&on(4, &extract(&[&summary, &dry_run]).unwrap()), "dependencies"),
        [("s2 → web", 2.0)]
    );
}
