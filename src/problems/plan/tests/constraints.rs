//! Tests the views, edits, exports, sweep and shrinker on models that are not plain.

use super::{cells, solve, steps, timeline_of};
use crate::export::{ExportFormat, export};
use crate::problems::{Edit, Settings};
use crate::search::{Rng, SystemClock};
use crate::session::Session;
use crate::share::Scenario;
use crate::{Options, Problem};

const SHAPES: [&str; 8] =
    ["lags", "machines", "resources", "mixed", "delays", "jobshop", "flexible", "project"];

fn open(input: &str, capacities: &[(&str, u32)]) -> Session {
    let capacities = capacities.iter().map(|&(name, size)| (name.to_owned(), size)).collect();
    let settings = Settings {
        capacities,
        delays: input.contains("delay") || input.contains("weight"),
        ..Settings::default()
    };
    Session::open(Problem::Plan, input, &settings).unwrap_or_else(|error| panic!("{error}\n{input}"))
}

fn generated(shape: &str, seed: u64, size: usize) -> String {
    crate::generate(
        Problem::Plan,
        &Options { seed, size: Some(size), shape: Some(shape.into()), ..Options::default() },
    )
    .unwrap()
}

#[test]
fn a_reason_names_the_resource_the_pool_the_link_or_the_delay() {
    let input = "task,duration,needs,runs_on,uses,delay\na,2,,saw,crew=2,3\nb,1,a,cpu\nc,2,,cpu,crew=2\nd,9,c SS-1,cpu\ne,1,,cpu\n";
    let timeline = open(input, &[("crew", 3), ("cpu", 2)])
        .timeline(0, "a,saw,0,2\nb,cpu,5,6\nc,cpu,2,4\nd,cpu,1,10\ne,cpu,4,5\n")
        .unwrap();
    let reasons: Vec<_> = timeline.bars.iter().map(|bar| (&*bar.why, bar.cause)).collect();
    assert_eq!(
        reasons,
        [
            ("a waits for nothing and saw is free, so it starts at 0.", None),
            ("b starts at 5, when the result of a arrives from saw after a delay of 3.", Some(0)),
            ("c was ready at 0; it starts at 2, when a frees crew.", Some(0)),
            ("d starts at 1, as soon as its link SS-1 to c allows.", Some(2)),
            ("e was ready at 0; it starts at 4, when c frees cpu.", Some(2)),
        ]
    );
    assert_eq!(
        timeline.lanes.iter().map(|lane| &*lane.name).collect::<Vec<_>>(),
        ["saw", "cpu #1", "cpu #2"]
    );
    assert_eq!(
        (&timeline.resources[0].times[..], &timeline.resources[0].loads[..]),
        (&[0.0, 4.0][..], &[2.0, 0.0][..])
    );
    assert_eq!(timeline.critical, [3, 2, 0]);
}

#[test]
fn causes_never_loop_when_a_task_runs_before_its_predecessor() {
    let timeline = open("task,duration,needs,runs_on\na,2,,saw\nb,2,a SS-2,saw\n", &[])
        .timeline(0, "b,saw,0,2\na,saw,2,4\n")
        .unwrap();
    assert_eq!(timeline.bars.iter().filter(|bar| bar.cause.is_some()).count(), 1);
}

#[test]
fn slack_counts_the_wait_for_a_resource() {
    let timeline = timeline_of(&open("task,duration,uses\na,3,crane\nb,2,crane\nc,4,\n", &[]), 20);
    let slack_here: Vec<_> =
        timeline.tables[0].rows.iter().map(|row| format!("{} {}", row.cells[0], row.cells[9])).collect();
    assert_eq!(slack_here, ["a 0", "b 0", "c 1"]);
}

#[test]
fn bars_have_their_jobs() {
    for input in ["2 1\n0 3\n0 2\n", "task,job,duration,runs_on\ncut,J1,3,saw\ntrim,J2,2,saw\n"] {
        let timeline = timeline_of(&open(input, &[]), 0);
        assert_eq!(timeline.groups, ["J1", "J2"]);
        assert!(timeline.bars.iter().all(|bar| bar.group == Some(bar.task.0)));
    }
}

#[test]
fn an_edit_changes_the_duration_on_one_machine() {
    for (input, lane, expected) in [
        ("task,runs_on\na,cpu=20 gpu=3\n", Some("cpu #2"), "task,runs_on\na,cpu=7 gpu=3\n"),
        ("task,runs_on\na,cpu=20 gpu=3\n", None, "task,runs_on\na,cpu=20 gpu=7\n"),
        ("task,duration,runs_on\na,5,cpu; gpu=3\n", Some("cpu"), "task,duration,runs_on\na,7,cpu; gpu=3\n"),
        ("1 2 2\n1 2 1 4 2 6\n", Some("Machine 2"), "1 2 2\n1 2 1 4 2 7\n"),
        ("2 1\n3\n5 1 1 2\n0 0 0\n", None, "2 1\n3\n7 1 1 2\n0 0 0\n"),
    ] {
        let edit = Edit::Duration { task: 0, value: "7".into(), lane: lane.map(String::from), mode: None };
        assert_eq!(open(input, &[]).edit(&edit).unwrap(), expected);
    }
}

#[test]
fn exports_keep_the_schedule_and_the_model() {
    for shape in SHAPES {
        let session = open(&generated(shape, 1, 9), &[("saw", 2)]);
        let (answer, graph) = (solve(&session, 200), session.graph(0).unwrap());
        let timeline = session.timeline(0, &answer.output).unwrap();
        assert_eq!(
            session.check(&export(ExportFormat::Csv, &graph, &timeline)).objective,
            answer.objective,
            "{shape}"
        );
        assert_eq!(
            export(ExportFormat::Trace, &graph, &timeline).contains("\"ph\":\"C\""),
            !timeline.resources.is_empty()
        );
        let mut capacities = vec![("saw", 2)];
        capacities
            .extend(timeline.resources.iter().map(|resource| (&*resource.name, resource.capacity as u32)));
        let from_dot = open(&export(ExportFormat::Dot, &graph, &timeline), &capacities);
        assert_eq!(solve(&from_dot, 200).objective, answer.objective, "{shape}");
    }
}

#[test]
fn a_sweep_levels_off_where_a_resource_limits_the_plan() {
    let input = "task,duration,uses\na,2,crew\nb,2,crew\nc,2,crew\nd,2,crew\n";
    let curve = open(input, &[("crew", 2)]).sweep(&steps(20), &SystemClock, 0.0).unwrap().unwrap();
    assert_eq!(curve.points.iter().map(|point| point.makespan).collect::<Vec<_>>(), [8.0, 4.0, 4.0]);
    assert_eq!((curve.critical_path, curve.floor, curve.enough), (Some(2.0), 4.0, 2));
    assert!(open("2 1\n0 3\n0 2\n", &[]).sweep(&steps(20), &SystemClock, 0.0).unwrap().is_none());
}

#[test]
fn every_shape_shrinks_in_its_own_format_to_what_keeps_its_feature() {
    for shape in SHAPES {
        let mut session = open(&generated(shape, 2, 12), &[]);
        let format = session.summary.reading.as_ref().unwrap().format;
        let settings = Settings { delays: shape == "delays", ..Settings::default() };
        let keeps_feature = |session: &Session| {
            let graph = session.graph(0).unwrap();
            graph.node_attributes.iter().chain(&graph.edge_attributes).any(|own| !own.is_empty())
        };
        while let Some(simpler) = { session.clone() }
            .simpler()
            .filter_map(|text| Session::open(Problem::Plan, &text, &settings).ok())
            .find(keeps_feature)
        {
            session = simpler;
        }
        assert_eq!(session.summary.reading.as_ref().unwrap().format, format);
        assert!(session.graph(0).unwrap().nodes.len() <= 2, "{}", session.text());
    }
}

#[test]
fn a_link_carries_every_setting() {
    let plain =
        "problem=plan&machines=unlimited&capacity=crew%3D2&capacity=big+saw=3&delays=1&input-format=table";
    let scenario = Scenario::from_link(plain).unwrap();
    let json =
        r#"{"machines":4294967295,"capacities":{"big saw":3,"crew":2},"delays":true,"inputFormat":"table"}"#;
    assert_eq!(serde_json::to_string(&scenario.settings).unwrap(), json);
    assert_eq!(Scenario::from_link(&scenario.to_fragment()), Ok(scenario));
}

#[test]
fn damaged_text_of_each_shape_is_survived() {
    let odd: Vec<char> = "\"',;|\t\n\n    =+-.00119SF#é([".chars().collect();
    let mut rng = Rng::new(1);
    for shape in SHAPES {
        let text = generated(shape, 3, 5);
        let output = solve(&open(&text, &[]), 0).output;
        for _ in 0..250 {
            let [text, output] = [&text, &output].map(|text| super::damaged(&mut rng, text, &odd));
            crate::fuzzing::problem(Problem::Plan, &text, &output);
        }
    }
}
