//! Tests `topolane report` on workbooks, and on builds that the real ninja and cargo make.

use std::io::{Cursor, Write};
use std::path::{Path, PathBuf};
use std::process::Command;

use serde_json::Value;
use zip::write::SimpleFileOptions;

use super::{file, run};

const WORKBOOKS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fixtures/workbooks");

fn report(arguments: &[&str]) -> Value {
    let ran = run(&[&["report", "--json", "--iterations", "200"], arguments].concat(), "");
    serde_json::from_str(&ran.out).unwrap_or_else(|_| panic!("{}", ran.err))
}

fn project(name: &str, files: &[(&str, &str)]) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    let _ = std::fs::remove_dir_all(&folder);
    for (path, text) in files {
        std::fs::create_dir_all(folder.join(path).parent().unwrap()).unwrap();
        std::fs::write(folder.join(path), text).unwrap();
    }
    folder
}

/// Runs a tool in a folder, and returns what it printed.
fn tool(folder: &Path, program: &str, arguments: &[&str]) -> Vec<u8> {
    let mut command = Command::new(program);
    let output =
        command.args(arguments).current_dir(folder).env("CARGO_TARGET_DIR", "target").output().unwrap();
    assert!(output.status.success(), "{output:?}");
    output.stdout
}

/// The names of each task's dependencies, from `topolane extract`.
fn dependencies(files: &[&str]) -> Vec<String> {
    let plan = run(&[&["extract"], files].concat(), "").out;
    let mut reader = csv::ReaderBuilder::new().comment(Some(b'#')).from_reader(plan.as_bytes());
    let rows: Vec<_> = reader.records().map(Result::unwrap).collect();
    let name = |link: &str| &rows[link.split('S').next().unwrap().parse::<usize>().unwrap() - 1][1];
    let mut links: Vec<String> = rows
        .iter()
        .flat_map(|row| row[3].split_terminator(';').map(|link| format!("{} > {}", name(link), &row[1])))
        .collect();
    links.sort();
    links
}

#[test]
#[cfg(unix)]
fn a_real_build_of_ninja_gives_one_plan_from_its_manifest_and_from_its_graph() {
    if Command::new("ninja").arg("--version").output().is_err() {
        return drop(writeln!(std::io::stderr(), "skipped: ninja is not on PATH"));
    }
    let manifest = "dir = out\ninclude rules.ninja\nbuild $dir/a$ b.h | $dir/a.c: make\n\
        build headers: phony $dir/a$ b.h\nbuild x.o: make $dir/./a.c\nbuild y.o: make $\n  || headers\n\
        subninja sub/link.ninja\n";
    let folder = project(
        "ninja",
        &[
            ("build.ninja", manifest),
            ("rules.ninja", "rule make\n  command = sleep 0.05 && touch $out out/a.c -r build.ninja\n"),
            ("sub/link.ninja", "build app: make x.o | y.o\n"),
        ],
    );
    tool(&folder, "ninja", &["-j", "2"]);
    std::fs::remove_file(folder.join("app")).unwrap();
    tool(&folder, "ninja", &["-j", "2"]);
    let graph = file("ninja.dot", tool(&folder, "ninja", &["-t", "graph"]));
    let [log, manifest] = [".ninja_log", "build.ninja"].map(|name| folder.join(name).display().to_string());
    for source in [&manifest, &graph] {
        let links = ["out/a b.h > x.o", "out/a b.h > y.o", "x.o > app", "y.o > app"];
        assert_eq!(dependencies(&[&log, source]), links, "{source}");
        let found = report(&[source, &log]);
        assert!(found["tasks"] == 4 && found["criticalPath"].as_f64() >= Some(0.15), "{found}");
    }
}

#[test]
fn the_metadata_completes_the_graph_of_a_real_build_of_cargo() {
    let package =
        |name: &str| format!("[package]\nname = \"{name}\"\nversion = \"1.0.0\"\nedition = \"2021\"\n");
    let top =
        package("app") + "[workspace]\n[dependencies]\none = { path = \"one\" }\ntwo = { path = \"two\" }\n";
    let folder = project(
        "cargo",
        &[
            ("Cargo.toml", &top),
            ("src/main.rs", "fn main() {}"),
            ("one/Cargo.toml", &package("one")),
            ("one/src/lib.rs", ""),
            ("two/Cargo.toml", &package("two")),
            ("two/src/lib.rs", ""),
        ],
    );
    tool(&folder, env!("CARGO"), &["build", "--timings", "--offline", "-j", "2"]);
    let metadata =
        file("metadata.json", tool(&folder, env!("CARGO"), &["metadata", "--format-version", "1"]));
    let page = folder.join("target/cargo-timings/cargo-timing.html").display().to_string();
    assert_eq!((dependencies(&[&page]).len(), dependencies(&[&metadata, &page]).len()), (1, 2));
    let found = report(&[&page, &metadata]);
    assert!(
        found["tasks"] == 3 && found["machines"] == 2 && found["warnings"] == Value::Array(vec![]),
        "{found}"
    );
}

const BUILDS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fixtures/builds");

fn fixture(name: &str) -> String {
    std::fs::read_to_string(format!("{BUILDS}/{name}")).unwrap()
}

#[test]
fn a_folder_gives_the_build_nearest_to_its_top() {
    let [log, ninja, manifest, results, turbo] =
        ["ninja_log", "build.ninja", "manifest.json", "run_results.json", "turbo.json"].map(fixture);
    let (older, inner) = (".turbo/runs/2aaaaaaaaaaaaaaaaaaaaaaaaaa.json", "out/x/y/.ninja_log");
    for (files, path) in [
        (&[("out/.ninja_log", &log), ("out/build.ninja", &ninja), (inner, &log)][..], 8.0),
        (
            &[
                ("target/manifest.json", &manifest),
                ("target/run_results.json", &results),
                ("manifest.json", &log),
            ],
            5.0,
        ),
        (
            &[
                (older, &log),
                (".turbo/runs/3aaaaaaaaaaaaaaaaaaaaaaaaaa.json", &turbo),
                ("node_modules/.ninja_log", &log),
            ],
            3.5,
        ),
    ] {
        let folder =
            project("folder", &files.iter().map(|&(name, text)| (name, &**text)).collect::<Vec<_>>());
        assert_eq!(report(&[folder.to_str().unwrap()])["criticalPath"], path, "{files:?}");
    }
    for (files, words) in [
        (&[("debug/.ninja_log", ""), ("release/.ninja_log", "")][..], "several builds: \"debug/.ninja_log\""),
        (&[("notes.txt", "")], "holds no build"),
    ] {
        let ran = run(&["report", project("folder", files).to_str().unwrap()], "");
        assert!(ran.status == 2 && ran.err.contains(words), "{}", ran.err);
    }
}

#[test]
fn the_graph_is_that_of_the_configuration_that_was_built() {
    let objects = |name: &str| format!("rule cc\n  command = cc\nbuild CMakeFiles/a.dir/{name}/a.o: cc\n");
    let folder = project(
        "multi-config",
        &[
            ("build.ninja", "include CMakeFiles/impl-Debug.ninja\n"),
            ("build-Release.ninja", "include CMakeFiles/impl-Release.ninja\n"),
            ("CMakeFiles/impl-Debug.ninja", &objects("Debug")),
            ("CMakeFiles/impl-Release.ninja", &objects("Release")),
            (".ninja_log", "# ninja log v7\n0\t1000\t0\tCMakeFiles/a.dir/Release/a.o\t1\n"),
        ],
    );
    let found = report(&[folder.to_str().unwrap()]);
    assert!(found["work"] == 1.0 && found["warnings"] == Value::Array(vec![]), "{found}");
}

#[test]
fn a_graph_is_found_above_the_folder_that_is_given() {
    let [manifest, results] = ["manifest.json", "run_results.json"].map(fixture);
    let folder = project("above", &[("manifest.json", &manifest), ("target/run_results.json", &results)]);
    assert_eq!(report(&[folder.join("target").to_str().unwrap()])["criticalPath"], 5.0);
}

#[test]
fn a_dyndep_file_is_read_from_beside_the_manifest() {
    let folder = project(
        "dyndep",
        &[
            (
                "build.ninja",
                "rule fc\n  command = fc\nbuild a.o: fc\nbuild b.o: fc || b.dd\n  dyndep = b.dd\n",
            ),
            ("b.dd", "ninja_dyndep_version = 1\nbuild b.o | b.mod: dyndep | a.o\n"),
            (".ninja_log", "# ninja log v7\n0\t1000\t0\ta.o\t1\n1000\t2000\t0\tb.o\t2\n"),
        ],
    );
    assert_eq!(dependencies(&[folder.to_str().unwrap()]), ["a.o > b.o"]);
}

#[test]
fn two_runs_are_compared_in_words_and_in_markdown_that_keeps_names_as_text() {
    let plan = |time: u32| {
        let header = format!("# Topolane plan, from ninja\n# machines: 2\n# recorded: {time}\n");
        format!(
            "{header}id,task,duration_s,depends_on,group,recorded_start\n1,a|<b>@c,{time},,g,0\n2,d,3,,h,0\n"
        )
    };
    let (old, new) = (file("old.csv", plan(8)), file("new.csv", plan(4)));
    let words = run(&["report", &new, "--against", &old], "").out;
    assert!(words.contains("4 s less (50%)") && words.contains("a|<b>@c  8 s → 4 s"), "{words}");
    assert!(words.contains("before  |█") && words.contains("▄        "), "{words}");
    let markdown = run(&["report", &new, "--against", &old, "--markdown"], "").out;
    assert!(markdown.contains("| a\\|\\<b\\>@\u{2060}c | 8 s → 4 s | 4 s less |"), "{markdown}");
    assert!(markdown.contains("### How long it takes") && !markdown.contains("<b>"), "{markdown}");
    let ran = run(&["report", &new, "--against", &file("no-run.csv", "a,1\n")], "");
    assert!(ran.status == 2 && ran.err.contains("the earlier input records no run"), "{}", ran.err);
}

#[test]
fn a_workbook_opens_on_its_first_sheet_of_tasks_unless_another_is_chosen() {
    for ending in ["xlsx", "ods"] {
        let path = format!("{WORKBOOKS}/kitchen.{ending}");
        let found = report(&[&path]);
        assert!(found["criticalPath"] == 7.0 && found["unit"] == "days", "{found}");
        assert_eq!(report(&[&path, "--sheet", "Garden"])["criticalPath"], 5.3);
        let ran = run(&["report", &path, "--sheet", "Roof"], "");
        assert!(ran.status == 2 && ran.err.contains("Garden"), "{}", ran.err);
    }
}

#[test]
fn a_workbook_opens_on_the_shown_sheet_that_has_dependencies_and_its_indents_are_an_outline() {
    let found = report(&[&format!("{WORKBOOKS}/indented.xlsx")]);
    assert!(found["tasks"] == 3 && found["work"] == 10.0 && found["criticalPath"] == 10.0, "{found}");
}

#[test]
fn a_merged_cell_holds_for_each_of_its_rows_and_a_number_s_format_gives_its_unit() {
    let found = report(&[&format!("{WORKBOOKS}/merged.xlsx")]);
    assert!(found["makespan"] == 5.0 && found["groups"][0]["tasks"] == 2, "{found}");
}

#[test]
fn grouped_rows_are_an_outline_and_a_formula_without_a_value_is_no_empty_cell() {
    let path = format!("{WORKBOOKS}/grouped.xlsx");
    let found = report(&[&path]);
    assert!(found["tasks"] == 2 && found["work"] == 5.0, "{found}");
    let ran = run(&["report", &path, "--sheet", "Formulas"], "");
    assert!(ran.status == 2 && ran.err.contains("=A2"), "{}", ran.err);
}

#[test]
fn a_workbook_with_its_dependencies_on_another_sheet_is_not_read_without_them() {
    let ran = run(&["report", &format!("{WORKBOOKS}/apart.xlsx")], "");
    assert!(ran.status == 2 && ran.err.contains("on different sheets"), "{}", ran.err);
}

#[test]
fn a_workbook_that_is_cut_or_inflates_past_the_limit_is_refused() {
    let archive = |name: &str, part: &[u8], copies: usize| {
        let mut writer = zip::ZipWriter::new(Cursor::new(Vec::new()));
        writer.start_file(name, SimpleFileOptions::default().compression_level(Some(1))).unwrap();
        (0..copies).for_each(|_| writer.write_all(part).unwrap());
        writer.finish().unwrap().into_inner()
    };
    let repeated = "<table:table a><table:table-row table:number-rows-repeated=\"1000000\">\
        <table:table-cell table:number-columns-repeated=\"1000\" office:value=\"1\"/>";
    let whole = std::fs::read(format!("{WORKBOOKS}/kitchen.xlsx")).unwrap();
    let mut declared = archive("xl/workbook.xml", b" ", 1);
    let entry = declared.windows(4).position(|mark| mark == b"PK\x01\x02").unwrap();
    declared[entry + 24..entry + 28].copy_from_slice(&(1_u32 << 30).to_le_bytes());
    for (bytes, words) in [
        (declared, "inflates beyond the limit"),
        (archive("content.xml", repeated.as_bytes(), 1), "inflates beyond the limit"),
        (archive("notes.txt", b"x", 1), "no .xlsx or .ods workbook"),
        (whole[..whole.len() / 2].to_vec(), "cut short or damaged"),
    ] {
        let ran = run(&["report", &file("refused.xlsx", bytes)], "");
        assert!(ran.status == 2 && ran.err.contains(words), "{}", ran.err);
    }
}

#[test]
fn the_floats_are_those_of_the_critical_path_method() {
    let ran = run(&["report", "--floats"], "a,4\nb,1\nc,1,b\nd,2,a c\n");
    let rows: Vec<&str> = ran.out.lines().skip(1).collect();
    assert_eq!(rows, ["a,4,0,4,0,4,0,0", "b,1,0,1,2,3,2,0", "c,1,1,2,3,4,2,2", "d,2,4,6,4,6,0,0"]);
}

#[test]
fn days_stay_days_in_the_floats_and_in_words() {
    let input = "a,5 days\nb,1.5 days,a\n";
    assert_eq!(run(&["report", "--floats"], input).out.lines().nth(2), Some("b,1.5,5,6.5,5,6.5,0,0"));
    assert!(run(&["report"], input).out.contains("It takes 6.5 d"));
}

#[test]
fn the_floats_of_a_dated_plan_have_dates_and_heed_deadlines() {
    let input = "# Topolane project\n# start: 2027-03-01\nID,Task Name,Duration,Deadline,Start,Finish,% Complete\n\
        1,Build,10 days,,,,\n2,Permit,3 days,2027-03-04,,,\n3,Survey,1 day,,2027-03-01,2027-03-01,100%\n";
    let out = run(&["report", "--floats"], input).out;
    assert!(out.contains(",latest_finish_date,days_to_spare\n"), "{out}");
    assert!(
        out.contains(",7,7,2027-03-01T08:00,2027-03-03T17:00,2027-03-10T08:00,2027-03-12T17:00,1\n"),
        "{out}"
    );
    assert!(out.contains(&",2027-03-01T08:00,2027-03-01T17:00".repeat(2)), "{out}");
}
