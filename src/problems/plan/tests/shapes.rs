//! Tests the generated inputs with side constraints, and their shrinking.

use super::{open, solve};
use crate::model::Feature;
use crate::problems::{Edit, Settings};
use crate::session::Session;
use crate::{Options, Problem};

const SHAPES: [(&str, Feature); 6] = [
    ("due", Feature::OtherObjective),
    ("setups", Feature::Setups),
    ("breaks", Feature::Breaks),
    ("modes", Feature::Variants),
    ("waits", Feature::LongestWaits),
    ("shop", Feature::Setups),
];

fn generated(shape: &str, seed: u64, size: usize) -> Session {
    let options = Options { seed, size: Some(size), shape: Some(shape.into()), ..Options::default() };
    opened(&crate::generate(Problem::Plan, &options).unwrap()).unwrap()
}

fn opened(text: &str) -> Option<Session> {
    Session::open(Problem::Plan, text, &Settings::default())
        .ok()
        .filter(|own| own.summary.warnings.is_empty())
}

fn has(session: &Session, feature: Feature) -> bool {
    session.model().unwrap().0.features().has(feature)
}

#[test]
fn each_shape_is_read_without_a_warning_solved_and_drawn() {
    for ((shape, _), seed) in SHAPES.into_iter().flat_map(|shape| (0..10).map(move |seed| (shape, seed))) {
        let session = generated(shape, seed, 1 + 2 * seed as usize);
        let timeline = session.timeline(0, &solve(&session, 3).output).unwrap();
        assert_eq!(timeline.bars.len(), session.graph(0).unwrap().nodes.len(), "{}", session.text());
    }
}

#[test]
fn shrinking_keeps_the_format_and_what_the_failure_needs() {
    for (shape, feature) in SHAPES {
        let table = generated(shape, 1, 12);
        let json = crate::Model::read(table.text(), &Options::default()).unwrap().to_json();
        for mut session in [table, opened(&json).unwrap()] {
            let first_line = session.text().lines().next().unwrap().to_owned();
            let still_fails = |text: String| opened(&text).filter(|own| has(own, feature));
            while let Some(simpler) = { session.simpler().find_map(still_fails) } {
                session = simpler;
            }
            let (model, text) = (session.model().unwrap().0, session.text());
            assert!(model.tasks.len() <= 2 && model.durations.iter().all(|&own| own <= 1), "{shape}\n{text}");
            assert!(text.starts_with('{') || text.starts_with(&first_line), "{text}");
        }
    }
}

#[test]
fn an_edit_changes_the_duration_of_one_mode() {
    let session = open("task,mode,duration,uses\ndig,by hand,5,\ndig,machine,2,digger\n", 1);
    let edited =
        |mode| session.edit(&Edit::Duration { task: 0, value: "7".into(), lane: None, mode }).unwrap();
    assert!(edited(Some(1)).contains("by hand,7,\ndig,machine,2"));
    assert!(edited(None).contains("by hand,5,\ndig,machine,7"));
    assert_eq!(session.graph(0).unwrap().nodes[0].detail, "2 to 5");
}
