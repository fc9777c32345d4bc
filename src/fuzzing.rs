//! The fuzzing harness: parses, solves, checks, draws and exports arbitrary text, and asserts the invariants.
//! `cargo fuzz` and the property tests below share it.

use crate::export::{ExportFormat, export};
use crate::graph::Id;
use crate::moves::{Move, MoveKind, PickedStep};
use crate::problems::{Edit, Settings};
use crate::search::SystemClock;
use crate::session::{Grade, Session};
use crate::share::Scenario;
use crate::text::MAX_VALUE;
use crate::view::{Graph, Timeline};
use crate::{ErrorKind, Options, Problem};

const ITERATIONS: u64 = 3;
/// The moves that are made in an output.
const PLACES: usize = 8;

/// Parses and solves `input`, and judges, draws and exports both our answer and `output`.
/// For `plan` the two are also tried as the files of one build.
pub fn problem(problem: Problem, input: &str, output: &str) {
    let mut options = Options { iterations: Some(ITERATIONS), ..Options::default() };
    let solved = Session::open(problem, input, &Settings::default())
        .and_then(|session| Ok((session.solve(&options, &SystemClock, 0.0, &|_| true, None)?, session)));
    let (answer, session) = match solved {
        Ok(solved) => solved,
        Err(error) => {
            assert_ne!(error.kind(), ErrorKind::Internal, "{error}");
            return assert!(
                error.place().is_some_and(|place| place.line >= 1 && place.column >= 1),
                "{error}"
            );
        }
    };
    assert!(
        session.check_with_spacing(output, false).output_warnings.iter().all(|warning| warning.line >= 1)
    );
    let comparison = session.compare(&answer.output, output, true, true);
    assert_eq!(comparison.cases.len(), session.summary.cases.len());
    assert!(comparison.verdict.accepted || comparison.overall.grade >= Grade::Worse);
    assert_eq!(comparison.overall.grade == Grade::Identical, comparison.diff.rows.is_empty());
    if let Some((theirs, bound)) = comparison.verdict.objective.zip(answer.bound) {
        assert!(problem.about().goal.lead(theirs, bound) <= bound * 1e-6, "{theirs} beats the bound {bound}");
        options.from = Some(output.into());
        let improved = session.solve(&options, &SystemClock, 0.0, &|_| true, None).expect("a valid start");
        assert!(improved.objective.is_some_and(|ours| problem.about().goal.lead(ours, theirs) >= 0.0));
    }

    let case = output.len() % session.summary.cases.len();
    let graph = session.graph(case).expect("a known case");
    for drawn in [&answer.output, output] {
        let timeline = session.timeline(case, drawn).expect("a known case");
        assert_drawable(&graph, &timeline);
        for format in [ExportFormat::Csv, ExportFormat::Dot, ExportFormat::Trace] {
            assert!(!export(format, &graph, &timeline).is_empty());
        }
    }
    if let Ok(editor) = session.editor(case, output) {
        let pick = PickedStep { task: (input.len() % graph.nodes.len().max(1)) as u32, bar: Some(0) };
        for place in editor.places(pick).into_iter().take(PLACES) {
            assert_eq!(
                editor.make(Move { pick, kind: MoveKind::To(place) }).is_ok(),
                place.is_allowed,
                "{place:?}"
            );
        }
    }
    if let Some(question) = session.question(case, input.len() % 3).expect("a known case") {
        assert_drawable(&graph, &question.timeline);
    }
    let losses = session.losses(case, &answer.output, output).expect("a known case");
    assert!(losses.is_none_or(|table| table.rows.iter().all(|row| row.cells.len() == table.columns.len())));
    for edit in [
        Edit::Machines { case, count: 3 },
        Edit::Duration { task: 0, value: "2".into(), lane: None, mode: None },
    ] {
        drop(session.edit(&edit));
    }
    session.simpler().take(3).for_each(drop);
    if let Some(recorded) = session.recorded_run() {
        assert_drawable(&graph, &recorded);
    }
    if problem == Problem::Plan {
        let report = session.report(&options, &SystemClock, 0.0).expect("a plan has a report");
        let mut changes = report.findings.iter().flat_map(|finding| &finding.changes);
        assert!(report.bound <= report.makespan && changes.all(|change| change.saves > 0.0), "{report:?}");
        let files = [("input", input), ("output", output)];
        if let Ok(plan) = crate::extract(&files) {
            let error = Session::open(problem, &plan, &Settings::default()).err();
            assert!(error.as_ref().is_none_or(|error| error.kind() != ErrorKind::Internal), "{error:?}");
        }
    }
}

/// Opens `text` as a link and as a scenario file. What opens must survive being shared again.
pub fn link(text: &str) {
    for scenario in [Scenario::from_link(text), Scenario::from_file(text)].into_iter().flatten() {
        assert_eq!(Scenario::from_link(&scenario.to_fragment()).as_ref(), Ok(&scenario));
        assert_eq!(Scenario::from_file(&scenario.to_file()).as_ref(), Ok(&scenario));
    }
}

fn assert_drawable(graph: &Graph, timeline: &Timeline) {
    assert!(graph.edges.iter().all(|edge| edge.from.index().max(edge.to.index()) < graph.nodes.len()));
    assert!(timeline.critical.iter().all(|&bar| (bar as usize) < timeline.bars.len()));
    for (index, bar) in (0..).zip(&timeline.bars) {
        assert!(
            bar.task.index() < graph.nodes.len() && (bar.lane as usize) < timeline.lanes.len(),
            "{bar:?}"
        );
        assert!(bar.start <= bar.end && bar.end <= timeline.axis.end, "{bar:?}");
        assert!(bar.fault.is_some() || bar.end <= MAX_VALUE as f64, "{bar:?}");
        let behind = timeline.chain_behind(Some(index));
        assert!(
            behind.last().is_some_and(|&first| timeline.bars[first as usize].cause.is_none()),
            "causes loop"
        );
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::sample::{Index, select};
    use proptest::test_runner::RngSeed;

    use super::*;

    const ODD_WORDS: &[&str] = &[
        "",
        "0",
        "1",
        "2",
        "-1",
        "1.5",
        "4000000000",
        "9007199254740991",
        "99999999999999999999",
        "\n",
        "END",
        "Output",
        "```",
        "é",
        "\"",
        ",",
        "\t",
        "\u{200b}",
        "__proto__",
        "=1+1",
    ];

    macro_rules! build_file {
        ($name:literal) => {
            include_str!(concat!("../tests/fixtures/builds/", $name))
        };
    }

    const BUILDS: &[(&str, &str)] = &[
        (build_file!("ninja_log"), build_file!("build.ninja")),
        (build_file!("build.ninja"), build_file!("ninja_log")),
        (build_file!("run_results.json"), build_file!("manifest.json")),
        (build_file!("cargo-timing.html"), ""),
        (build_file!("turbo.json"), ""),
    ];

    const MODELS: &[&str] = &[
        include_str!("../tests/fixtures/share/v1.model.json"),
        include_str!("../tests/fixtures/share/v1.build-model.json"),
    ];

    /// Replaces some words by odd ones or by other words of the same text.
    fn mutate(text: &str, changes: &[(Index, Index)]) -> String {
        let mut parts: Vec<String> = text.split_inclusive([' ', '\n', '\t', ',']).map(String::from).collect();
        let words: Vec<&str> =
            text.split([' ', '\n', ',']).take(ODD_WORDS.len()).chain(ODD_WORDS.iter().copied()).collect();
        for (place, word) in changes.iter().filter(|_| !text.is_empty()) {
            let part = place.get_mut(&mut parts);
            *part = format!("{}{}", word.get(&words), part.chars().last().unwrap_or(' '));
        }
        parts.concat()
    }

    proptest! {
        #![proptest_config(ProptestConfig { cases: 1500, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

        #[test]
        fn damaged_inputs_and_outputs_are_survived(
            which in select(Problem::ALL),
            seed in any::<u64>(),
            size in 1_usize..9,
            in_input in prop::collection::vec(any::<(Index, Index)>(), 0..3),
            in_output in prop::collection::vec(any::<(Index, Index)>(), 0..3),
        ) {
            let options = Options { seed, size: Some(size), iterations: Some(0), ..Options::default() };
            let input = crate::generate(which, &options).unwrap();
            let output = crate::solve(which, &input, &options).unwrap().output;
            problem(which, &mutate(&input, &in_input), &mutate(&output, &in_output));
        }

        #[test]
        fn damaged_builds_are_survived(
            (first, second) in select(BUILDS),
            in_first in prop::collection::vec(any::<(Index, Index)>(), 0..3),
            in_second in prop::collection::vec(any::<(Index, Index)>(), 0..2),
        ) {
            problem(Problem::Plan, &mutate(first, &in_first), &mutate(second, &in_second));
        }

        #[test]
        fn damaged_models_are_survived(
            model in select(MODELS),
            changes in prop::collection::vec(any::<(Index, Index)>(), 1..3),
        ) {
            problem(Problem::Plan, &mutate(model, &changes), "");
        }

        #[test]
        fn a_damaged_link_never_opens_as_something_else(input in ".{0,40}", place in any::<Index>(), cut in any::<bool>()) {
            let scenario = Scenario::new(Problem::Plan, input.clone());
            let mut fragment = scenario.to_fragment();
            link(&fragment);
            link(&format!("problem=plan&input={input}"));
            let at = place.index(fragment.len());
            fragment.replace_range(at..if cut { fragment.len() } else { at + 1 }, if cut { "" } else { "A" });
            prop_assert!(Scenario::from_link(&fragment).map_or(true, |opened| opened == scenario));
        }
    }
}
