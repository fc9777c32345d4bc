//! Tests the workbook, the XML and the Mermaid chart that a plan is written as, and that each reads back to that plan.

use std::collections::BTreeMap;
use std::io::{Cursor, Write};

use calamine::{Data, Reader, Xlsx};
use proptest::prelude::*;
use proptest::sample::select;
use serde_json::{Value, json};
use topolane::Problem::Plan;
use topolane::Status;

use super::{run, start};
use crate::support::{seeded, solve};

const SITE: &str = include_str!("../../fixtures/written/site.csv");
const FORMATS: [&str; 3] = ["xlsx", "mspdi", "mermaid"];
const NAMES: [&str; 12] = [
    "Dig",
    "=1+1",
    "Total",
    "section 4: walls; #58;",
    "Call <b>Ann</b> & Bo",
    "2027-03-01 launch",
    "50% \"done\", or so",
    "# x",
    "title",
    "Überprüfung 検査",
    "7",
    "%% click",
];

fn export(input: &str, format: &str, flags: &[&str]) -> Vec<u8> {
    let mut child = start(&[&["export", "plan", "--format", format, "--iterations", "300"], flags].concat());
    child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
    let output = child.wait_with_output().unwrap();
    assert!(output.status.success(), "{}\n{input}", String::from_utf8_lossy(&output.stderr));
    output.stdout
}

fn text(input: &str, format: &str) -> String {
    String::from_utf8(export(input, format, &[])).unwrap()
}

fn model_of(file: impl AsRef<[u8]>, flags: &[&str]) -> String {
    let ran = run(&[&["extract", "--json"], flags].concat(), &file);
    assert_eq!(ran.status, 0, "{}\n{}", ran.err, str::from_utf8(file.as_ref()).unwrap_or("a workbook"));
    ran.out
}

/// What must come back of a model. Lengths are in minutes, since a file may count in another unit.
fn essence(model: &str) -> Value {
    let model: Value = serde_json::from_str(model).unwrap();
    let minutes = match model["unit"].as_str().unwrap_or("min") {
        "d" => 480.0,
        "h" => 60.0,
        _ => 1.0,
    };
    let length = |value: &Value| value.as_f64().map_or(value.clone(), |own| json!((own * minutes).round()));
    let list = |owner: &Value, key: &str| owner[key].as_array().cloned().unwrap_or_default();
    let by_name =
        |items: Vec<Value>| BTreeMap::from_iter(items.into_iter().map(|own| (own["name"].to_string(), own)));
    let (mut tasks, mut links) = (Vec::new(), Vec::new());
    for task in list(&model, "tasks") {
        let kept = [
            "name",
            "uses",
            "release",
            "latestStart",
            "earliestEnd",
            "latestEnd",
            "due",
            "complete",
            "calendar",
        ];
        let duration = task["duration"].as_f64().unwrap_or(1.0);
        let estimate =
            list(&task, "estimate").into_iter().map(|own| (own.as_f64().unwrap() / duration * 1e3).round());
        tasks.push(json!([kept.map(|key| &task[key]), length(&task["duration"]), Vec::from_iter(estimate)]));
        links.extend(
            list(&task, "dependsOn").iter().map(|from| json!([from, task["name"], null, null]).to_string()),
        );
    }
    for link in list(&model, "links") {
        links.push(json!([link["from"], link["to"], link["kind"], length(&link["lag"])]).to_string());
    }
    links.sort();
    let outline =
        Vec::from_iter(list(&model, "outline").iter().map(|row| json!([row["name"], row["level"]])));
    let calendar = ["start", "workdays", "holidays", "specialDays", "hoursPerDay"].map(|key| &model[key]);
    let (people, calendars) = (by_name(list(&model, "resources")), by_name(list(&model, "calendars")));
    json!({ "tasks": tasks, "links": links, "outline": outline, "calendar": calendar, "people": people, "calendars": calendars, "jobs": model["jobs"] })
}

/// A project table with the names above, in which every feature turns up now and then.
fn projects() -> impl Strategy<Value = String> {
    let rarely = |cells: &'static [&'static str]| prop_oneof![3 => Just(""), 1 => select(cells)];
    let row = (
        select(&["1 d", "2 d", "3 d", "5 d", "4 h", "1.125 d", "0 d", "2 edays"][..]),
        (
            any::<prop::sample::Index>(),
            select(&["", "", "", "none", "FS+1d", "SS", "SS+4h", "FF+2d", "FS-1d", "FS+3ed"][..]),
        ),
        select(&["", "Ann", "Ann", "Lee, Bo", "Ann;Lee, Bo", "Crew[200%]", "Crew[200%];Ann[50%]"][..]),
        rarely(&[
            "Start No Earlier Than,2027-03-09,",
            "As Late As Possible,,",
            "Finish No Earlier Than,2027-03-12,",
            "Finish No Later Than,2027-09-01,",
            "Start No Earlier Than,2027-03-03,2027-09-01",
        ]),
        rarely(&["2027-03-05", "2027-03-19"]),
        prop::bool::weighted(0.3),
        select(&["", "", "", "25%", "50%", "100%"][..]),
    );
    let week = select(&["mon-fri", "mon-sat", "mon-thu 08:00-12:00 13:00-17:00, fri 08:00-12:00"][..]);
    let lines = [
        "holiday: 2027-03-04",
        "holiday: 2027-03-15..2027-03-16",
        "away: Ann=2027-03-02",
        "away: Lee, Bo=2027-03-09..2027-03-10",
    ];
    let lines = prop::sample::subsequence(lines.to_vec(), 0..=4);
    (prop::collection::vec(row, 2..7), Just(NAMES).prop_shuffle(), week, lines).prop_map(|(rows, names, week, lines)| {
        let mut table = String::from("ID,Task Name,Outline Level,Duration,Predecessors,Resource Names,Constraint Type,Constraint Date,Latest End,Deadline,% Complete\n");
        let (mut id, mut level, mut tasks) = (0, 1, Vec::new());
        let mut add = |level: usize, cells: String| {
            id += 1;
            table += &format!("{id},\"{}\",{level},{cells}\n", names[id - 1].replace('"', "\"\""));
            id
        };
        for (duration, (before, link), people, constraint, deadline, opens_summary, done) in rows {
            let is_linked = link != "none" && !tasks.is_empty();
            let mut link = if is_linked { format!("{}{link}", before.get(&tasks)) } else { String::new() };
            if opens_summary {
                add(1, format!(",{},,,,,,", if link.contains("FF") { String::new() } else { std::mem::take(&mut link) }));
                level = 2;
            }
            let (people, constraint) = (if duration == "0 d" { "" } else { people }, if constraint.is_empty() { ",," } else { constraint });
            let done = if duration == "0 d" && done != "100%" { "" } else { done };
            tasks.push(add(level, format!("{duration},{link},\"{people}\",{constraint},{deadline},{done}")));
        }
        let is_needed = |line: &&&str| ["Ann", "Lee, Bo", "Crew"].iter().all(|name| !line.contains(name) || table.contains(&format!("{name}\"")) || table.contains(&format!("\"{name};")));
        let lines = String::from_iter(lines.iter().filter(is_needed).map(|line| format!("# {line}\n")));
        let crew = if table.contains("Crew") { "# capacity: Crew=3\n" } else { "" };
        format!("# Topolane project\n# start: 2027-03-01\n# workdays: {week}\n{lines}{crew}{table}")
    })
}

fn optimum(model: &str) -> (Option<String>, bool) {
    let answer = solve(Plan, model, 300);
    (answer.schedule.iter().filter_map(|row| row.end_date.clone()).max(), answer.status == Status::Optimal)
}

proptest! {
    #![proptest_config(ProptestConfig { max_shrink_iters: 60, ..seeded(12) })]

    #[test]
    fn what_is_written_reads_back_to_the_same_plan(table in projects()) {
        let model = model_of(&table, &[]);
        prop_assert_eq!(solve(Plan, &model, 300).schedule, solve(Plan, &table, 300).schedule, "{}", model);
        // Progress has no dates here, so it lies before a chosen start.
        let flags: &[&str] = if table.contains("%\n") { &["--start", "2027-03-01"] } else { &[] };
        let model = model_of(&table, flags);
        let best = optimum(&model);
        for format in FORMATS {
            let again = model_of(export(&table, format, flags), &[]);
            prop_assert_eq!(essence(&again), essence(&model), "{}", format);
            prop_assert_eq!(&optimum(&again), &best, "{}", format);
        }
    }
}

#[test]
fn progress_estimates_and_calendars_of_tasks_read_back_too() {
    let model = model_of(SITE, &[]);
    assert_eq!(solve(Plan, &model, 300).schedule, solve(Plan, SITE, 300).schedule);
    assert_eq!(model_of(&model, &[]), model);
    for format in FORMATS {
        let again = model_of(export(SITE, format, &[]), &[]);
        assert_eq!((essence(&again), optimum(&again)), (essence(&model), optimum(&model)), "{format}");
    }
}

#[test]
fn progress_without_dates_is_written_before_a_chosen_start() {
    let input = "Task,Duration,Predecessors,Owner,% Complete\nBrief,3 d,,Ann,100%\nSpec,5 d,Brief,Ann,50%\n\
        Code,6 d,Spec,Bob,0%\nBuy,2 d,Brief SS+4d,Cy,0%\n";
    for format in FORMATS {
        let again = solve(Plan, &model_of(export(input, format, &["--start", "2027-03-01"]), &[]), 300);
        let mut ends = Vec::from_iter(again.schedule.iter().filter_map(|row| row.end_date.as_deref()));
        ends.sort_unstable();
        assert_eq!(ends[1..], ["2027-03-03T12:00", "2027-03-03T17:00", "2027-03-11T12:00"], "{format}");
    }
}

#[test]
fn the_csv_of_a_plan_with_dates_has_them() {
    let csv = export("Task,Duration,Owner\nDig,2 d,Ann\n", "csv", &["--start", "2027-03-05"]);
    let expected = "task,lane,start,end,start_date,end_date\nDig,Ann,0,2,2027-03-05T08:00,2027-03-08T17:00\n";
    assert_eq!(str::from_utf8(&csv), Ok(expected));
}

#[test]
fn what_a_link_leaves_out_of_a_project_table_changes_no_date() {
    let with_note = |line: &str| match line {
        _ if line.starts_with('#') => format!("{line}\n"),
        _ => format!("{line},{}\n", if line.starts_with("ID") { "Notes" } else { "secret" }),
    };
    let shared = run(&["extract"], String::from_iter(SITE.lines().map(with_note))).out;
    assert_eq!((shared.contains("secret"), model_of(&shared, &[])), (false, model_of(SITE, &[])));
}

/// MPXJ's `MicrosoftScheduler` and Mermaid's own parser give these two files the dates that they hold.
#[test]
fn the_xml_and_the_chart_are_those_that_other_tools_have_read() {
    assert_eq!(text(SITE, "mspdi"), include_str!("../../fixtures/written/site.xml"));
    assert_eq!(text(SITE, "mermaid"), include_str!("../../fixtures/written/site.mmd"));
}

#[test]
fn a_workbook_has_real_dates_and_no_formula() {
    let input = "Task,Duration,Predecessors,Assignee\n=1+1,2,,Ann\n@b,3,,Ann\nc,1,@b,Bo\n";
    let mut workbook = Xlsx::new(Cursor::new(export(input, "xlsx", &["--start", "2027-03-04"]))).unwrap();
    assert_eq!(workbook.sheet_names(), ["Tasks", "People", "Floats", "Settings"]);
    let tasks = workbook.worksheet_range("Tasks").unwrap();
    let date = |cell: &Data| {
        if let Data::DateTime(date) = cell { date.to_ymd_hms_milli() } else { panic!("{cell:?}") }
    };
    assert_eq!(tasks[(1, 1)], Data::String("=1+1".into()));
    assert_eq!(
        [date(&tasks[(1, 4)]), date(&tasks[(1, 5)])],
        [(2027, 3, 9, 8, 0, 0, 0), (2027, 3, 10, 17, 0, 0, 0)]
    );
    assert_eq!(workbook.worksheet_range("People").unwrap()[(1, 3)], Data::Float(5.0));
    let floats = workbook.worksheet_range("Floats").unwrap();
    assert_eq!(
        (&floats[(0, 4)], &floats[(3, 4)]),
        (&Data::String("Float as Levelled".into()), &Data::Float(1.0))
    );
    for sheet in workbook.sheet_names() {
        assert!(workbook.worksheet_formula(&sheet).unwrap().is_empty());
    }
}

#[test]
fn a_plan_without_dates_is_a_workbook_but_no_xml_or_chart() {
    let input = "task,duration,depends_on,release,due\na,1.125,,2,\nb,3,,,4\nc,2.5,a,,\nd,4,,,\n";
    let workbook = export(input, "xlsx", &["--machines", "2"]);
    let [again, first] = [model_of(workbook, &[]), model_of(input, &["--machines", "2"])].map(|model| {
        let answer = solve(Plan, &model, 300);
        (answer.objective, answer.schedule.iter().map(|row| row.end).fold(0.0, f64::max))
    });
    assert_eq!(again, first);
    for format in ["mspdi", "mermaid"] {
        let ran = run(&["export", "plan", "--format", format], input);
        assert!(
            ran.status == 2 && ran.err.contains("needs a start date; give one, as in --start"),
            "{}",
            ran.err
        );
    }
    assert!(
        run(&["export", "install", "--format", "xlsx"], super::INSTALL).err.contains("only the problem plan")
    );
}

#[test]
fn a_file_says_what_it_leaves_out() {
    let input = "task,duration,runs_on,setup\na,2,saw,1\nb,3,saw,1\n";
    let ran = run(&["export", "plan", "--format", "mermaid", "--start", "2027-03-01"], input);
    assert!(ran.err.contains("leaves out part of its plan: set-ups"), "{}", ran.err);
    assert!(run(&["solve", "plan"], ran.out).err.contains("leaves out part of its plan: set-ups"));
}

#[test]
fn an_edit_of_a_written_file_is_not_lost() {
    let input = "# Topolane project\n# start: 2027-03-01\nTask,Duration,Assignee\na,2 d,Ann\nb,2 d,Ann\n";
    let chart = text(input, "mermaid").replacen(", 2d", ", 9d", 1);
    assert!(run(&["solve", "plan"], &chart).err.contains("--assume edited-chart=bars"));
    assert!(model_of(&chart, &["--assume", "edited-chart=bars"]).contains("\"duration\": 9"));
    assert!(model_of(&chart, &["--assume", "edited-chart=comments"]).contains("Ann"));

    let xml = text(input, "mspdi");
    assert!(!model_of(&xml, &[]).contains("release"));
    let moved = xml.replace("<ConstraintDate>2027-03-03", "<ConstraintDate>2027-03-10");
    assert!(model_of(moved, &[]).contains("\"release\": \"2027-03-10T08:00\""));
}
