//! Tests of what the library's interface does not reach: views, edits, the sweep and exports.

mod answers;
mod bounds;
mod constraints;
mod floats;
mod project_chart;
mod project_view;
mod rules;
mod shapes;
mod side;

use crate::export::{ExportFormat, export};
use crate::problems::{Edit, Settings};
use crate::search::{Rng, SystemClock};
use crate::session::Session;
use crate::view::Timeline;
use crate::{Answer, Options, Problem};

fn open(input: &str, machines: u32) -> Session {
    Session::open(Problem::Plan, input, &Settings { machines: Some(machines), ..Settings::default() })
        .unwrap()
}

fn steps(count: u64) -> Options {
    Options { iterations: Some(count), ..Options::default() }
}

fn solve(session: &Session, count: u64) -> Answer {
    session.solve(&steps(count), &SystemClock, 0.0, &|_| true, None).unwrap()
}

fn timeline_of(session: &Session, count: u64) -> Timeline {
    session.timeline(0, &solve(session, count).output).unwrap()
}

fn generated(seed: u64, size: usize) -> String {
    crate::generate(Problem::Plan, &Options { seed, size: Some(size), ..Options::default() }).unwrap()
}

fn cells(timeline: &Timeline, table: usize) -> Vec<String> {
    timeline.tables[table].rows.iter().map(|row| row.cells.join("|")).collect()
}

/// The text with a few characters added, replaced or left out.
fn damaged(rng: &mut Rng, text: &str, odd: &[char]) -> String {
    let mut chars: Vec<char> = text.chars().collect();
    for _ in 0..rng.below(4) {
        let (at, put) = (rng.below(chars.len()), rng.pick(odd));
        chars.splice(at..at + rng.below(2), rng.chance(0.8).then_some(put));
    }
    chars.into_iter().collect()
}

fn edited(input: &str, task: u32, value: &str) -> String {
    open(input, 1).edit(&Edit::Duration { task, value: value.into(), lane: None, mode: None }).unwrap()
}

#[test]
fn the_sample_beats_every_dispatching_rule() {
    let session = open(super::ABOUT.sample_input, 4);
    let timeline = timeline_of(&session, 200);
    assert_eq!(session.check(super::ABOUT.sample_output).objective, Some(timeline.axis.end));
    assert!(
        session
            .rule_results()
            .iter()
            .filter(|rule| rule.name != "heft")
            .all(|rule| rule.makespan > Some(timeline.axis.end))
    );
}

#[test]
fn a_timeline_gives_reasons_and_floats() {
    let session = open("a,4\nb,1\nc,2,a b\nd,2\n", 2);
    let timeline = session.timeline(0, "a,1,0,4\nb,2,0,1\nd,2,1,3\nc,1,4,6\n").unwrap();
    assert_eq!(timeline.critical, [3, 0]);
    assert_eq!(timeline.bars[2].why, "d was ready at 0; it starts at 1, when b frees machine 2.");
    assert_eq!((timeline.bars[2].cause, timeline.bars[3].cause), (Some(1), Some(0)));
    let floats = ["a|4|0|4|0|4|0|0|0|0", "b|1|0|1|3|4|3|3|0|3", "c|2|4|6|4|6|0|0|4|0", "d|2|0|2|4|6|4|4|1|3"];
    assert_eq!(cells(&timeline, 0), floats);
}

#[test]
fn an_invalid_schedule_is_drawn_with_its_fault() {
    let timeline = open("a,4\nb,1,a\nc,1\n", 2).timeline(0, "a,1,0,4\nb,900,3,2\nc,x\n").unwrap();
    assert_eq!((timeline.bars.len(), timeline.lanes.len()), (2, 3));
    assert!(timeline.bars[0].fault.is_none() && timeline.bars[1].fault.is_some());
    assert!(timeline.bars.iter().all(|bar| bar.start <= bar.end && bar.end <= timeline.axis.end));
}

#[test]
fn with_machines_to_spare_a_saving_is_what_editing_the_task_to_half_gives() {
    let mut changes = 0;
    for seed in 0..30 {
        let session = open(&generated(seed, 12), 12);
        let options = Options { iterations: Some(0), ..Options::default() };
        let (report, nodes) =
            (session.report(&options, &SystemClock, 0.0).unwrap(), session.graph(0).unwrap().nodes);
        for change in
            report.findings.iter().filter(|finding| finding.topic == "tasks").flat_map(|it| &it.changes)
        {
            let task = nodes.iter().position(|node| node.name == change.label).unwrap();
            let half = (nodes[task].duration.unwrap() / 2.0).to_string();
            let after = solve(&open(&edited(session.text(), task as u32, &half), 12), 0).objective.unwrap();
            assert!((report.makespan - after - change.saves).abs() < 1e-9, "{change:?}\n{}", session.text());
            changes += 1;
        }
    }
    assert!(changes > 30);
}

#[test]
fn an_edit_refuses_what_is_no_duration() {
    for value in ["soon", "-1", "", "1;2", "1|2", "1\"", "1\\"] {
        let error = open("a,1\n", 1)
            .edit(&Edit::Duration { task: 0, value: value.into(), lane: None, mode: None })
            .unwrap_err();
        assert!(error.to_string().starts_with("expected a duration of 0 or more"), "{value}: {error}");
    }
}

#[test]
fn an_edit_of_a_plan_with_dates_is_in_the_unit_of_its_text() {
    let input = "task,duration,start,needs\na,2 days,2027-01-04,\nb,3 edays,,a\n";
    let edit = Edit::Duration { task: 0, value: "4".into(), lane: None, mode: None };
    assert_eq!(open(input, 1).edit(&edit).unwrap(), input.replace("2 days", "4d"));
}

#[test]
fn the_chart_of_a_plan_with_dates_is_exported_with_them() {
    let session = open("task,duration,start\na,2,2027-01-08\n", 1);
    let csv = export(ExportFormat::Csv, &session.graph(0).unwrap(), &timeline_of(&session, 1));
    assert!(
        csv.ends_with(",0,2,2027-01-08T08:00,2027-01-11T17:00\n") && session.check(&csv).accepted,
        "{csv}"
    );
}

#[test]
fn an_edit_is_refused_if_it_would_spoil_the_input() {
    for (value, words) in [("1e30", "would pass the limit"), ("2h", "how other rows are read")] {
        let error = open("a;1,5\nb;3\nc;0,5\n", 1).edit(&Edit::Duration {
            task: 0,
            value: value.into(),
            lane: None,
            mode: None,
        });
        assert!(error.unwrap_err().to_string().contains(words), "{value}");
    }
}

#[test]
fn an_edit_changes_one_duration_in_each_format() {
    let json = |runtime: &str| format!("{{\"workflow\": {{\"tasks\": [{{{runtime}\"name\": \"a\"}}]}}}}");
    let timed = |seconds: &str| json(&format!("\"runtimeInSeconds\": {seconds}, "));
    for (input, task, value, expected) in [
        ("Title\na, \"1\" ,\nb,2,a\n", 0, "2,5", "Title\na, \"2,5\" ,\nb,2,a\n"),
        ("task,time (min)\na,1h\nb,2\n", 1, "90", "task,time (min)\na,1h\nb,90min\n"),
        ("a;1,5\nb;2,125\n", 1, "2.126", "a;1,5\nb;\"2,126\"\n"),
        ("a;1,5\nb;2\nc;1.500\n", 1, "2.5", "a;1,5\nb;\"2,5\"\nc;1.500\n"),
        ("digraph { a [Weight=1] }", 0, "2m", "digraph { a [Weight=\"2m\"] }"),
        (
            "digraph {\nnode [weight=1] a \"b c\"\n}",
            1,
            "7",
            "digraph {\nnode [weight=1] a \"b c\"\n  \"b c\" [duration=7];\n}",
        ),
        (&timed("1.5"), 0, "2m", &timed("120")),
        (&json(""), 0, ".5", &timed("0.5")),
    ] {
        assert_eq!(edited(input, task, value), expected);
    }
}

#[test]
fn the_curve_never_rises_and_marks_the_fewest_machines_that_are_enough() {
    for input in
        (0..10).map(|seed| generated(seed, 40)).chain([(0..100).map(|task| format!("t{task},1\n")).collect()])
    {
        let curve = open(&input, 4).sweep(&steps(20), &SystemClock, 0.0).unwrap().unwrap();
        assert!(curve.points.is_sorted_by(|a, b| a.machines < b.machines && a.makespan >= b.makespan));
        let path = curve.critical_path.unwrap();
        let enough = curve.points.iter().find(|point| point.makespan <= 1.05 * path).unwrap();
        assert_eq!(curve.enough, enough.machines);
        assert!(path != 1.0 || curve.enough == 100);
        for point in &curve.points {
            assert_eq!(
                open(&input, point.machines).check(point.output.as_ref().unwrap()).objective,
                Some(point.makespan)
            );
            assert!(path <= point.bound && point.bound <= point.makespan);
        }
    }
}

#[test]
fn an_install_case_reads_back_with_its_longest_chain() {
    let awkward = "1\n5\n2\n\"a\" 2\nb,c 3 \"a\"\n- 1\nx;y 2 - b,c \"a\"\n'q' 4 x;y\n".to_owned();
    let generated = (0..30)
        .map(|seed| crate::generate(Problem::Install, &Options { seed, ..Options::default() }).unwrap());
    for input in generated.chain([awkward]) {
        let install = Session::open(Problem::Install, &input, &Settings::default()).unwrap();
        let (graph, timeline) = (install.graph(0).unwrap(), install.timeline(0, "").unwrap());
        let plan = open(
            &export(ExportFormat::Tasks, &graph, &timeline),
            install.summary.cases[0].machines.unwrap() as u32,
        );
        assert!(plan.summary.warnings.is_empty());
        assert_eq!(plan.graph(0).unwrap().edges.len(), graph.edges.len());
        assert_eq!(timeline_of(&plan, 0).facts[1].value.split(' ').next(), Some(&*timeline.facts[1].value));
    }
}

#[test]
fn damaged_text_in_each_format_is_survived() {
    const TEXTS: [&str; 4] = [
        "Plan\nid;Task;Time (min);Needs\n1;\"é \"\"x\"\"\";1,5;\n2; \"b; c\" ;1:30;1\n3;d;0;\"b; c\" 1\nTotal;;3\n",
        "a\t1 234,5 s\nb c\t2m30s\ta\nd\t1e-3h\t['a', 'b c']\n",
        "strict digraph g { /* c */ node [weight=2] a:p -> {b \"c\" + \"é\"} [lag=1]; d [label=<<b>x</b>> duration=\"1h\"] }",
        "{\"workflow\": {\"tasks\": [{\"name\": \"é\", \"runtime\": 1.5},\n{\"name\": \"b\", \"runtime\": 0, \"parents\": [\"é\"]}]}}",
    ];
    let odd: Vec<char> = "\"\"'',;|\t\n  {}[]<>\\-=:.09eé#/".chars().collect();
    let mut rng = Rng::new(1);
    for text in TEXTS {
        let output = solve(&open(text, 4), 0).output;
        (0..1500).for_each(|_| {
            crate::fuzzing::problem(
                Problem::Plan,
                &damaged(&mut rng, text, &odd),
                &damaged(&mut rng, &output, &odd),
            )
        });
    }
}

#[test]
fn a_schedule_under_a_graph_is_kept_as_its_output() {
    let session = open("Input\ndigraph { a }\nOutput\ntask,machine,start,end\na,1,0,1\n", 1);
    assert_eq!(session.summary.pasted.as_ref().unwrap().output, "task,machine,start,end\na,1,0,1\n");
}

#[test]
fn a_trace_keeps_nanoseconds_and_drops_rounding_errors() {
    for (input, times) in [
        ("task,duration_ns,needs\na,300\nb,1200,a\n", r#""ts":0.3,"dur":1.2,"#),
        ("a,0.1\nb,0.2,a\n", r#""ts":100000.0,"dur":200000.0,"#),
        ("a,123456789.7\nb,0.1,a\n", r#""ts":123456789700000.0,"dur":100000.0,"#),
    ] {
        let session = open(input, 1);
        let trace = export(ExportFormat::Trace, &session.graph(0).unwrap(), &timeline_of(&session, 0));
        assert!(trace.contains(times), "{trace}");
    }
}

#[test]
fn the_csv_export_guards_formulas_after_semicolons_and_passes_the_checker() {
    let session = open("task,duration\n\"x;=1+1;\",1\n", 1);
    let csv = export(ExportFormat::Csv, &session.graph(0).unwrap(), &timeline_of(&session, 0));
    assert_eq!(csv, "task,lane,start,end\nx;'=1+1;,Machine 1,0,1\n");
    assert_eq!(session.check(&csv).objective, Some(1.0));
}
