//! Tests of the timeline, edits and shrinking, which the public API does not expose.

use super::{ABOUT, CompileInstance, generate, parse};
use crate::problems::{Edit, Instance};
use crate::search::Rng;
use crate::text::Scanner;
use crate::view::Style;

fn build(text: &str) -> CompileInstance {
    CompileInstance::new(parse::parse(&mut Scanner::new(text)).unwrap())
}

#[test]
fn the_sample_is_drawn_as_the_statement_tells_it() {
    let timeline = build(ABOUT.sample_input).timeline(0, &ABOUT.sample_output.into());
    let bars: Vec<_> =
        timeline.bars.iter().map(|bar| (bar.lane, bar.start as i64, bar.style, bar.cause)).collect();
    let expected = [
        (1, 0, Style::Main, None),
        (0, 0, Style::Main, None),
        (1, 10, Style::Good, Some(0)),
        (0, 15, Style::Main, Some(1)),
        (1, 23, Style::Minor, Some(2)),
        (0, 30, Style::Missed, Some(3)),
        (1, 38, Style::Good, Some(4)),
    ];
    assert_eq!(bars, expected);
    assert_eq!(timeline.bars[1].tail, Some(20.0));
    assert_eq!(timeline.bars[4].why, "c2 was ready at 20, and starts at 23, when c3 frees server 1.");
    let markers: Vec<_> = timeline.markers.iter().map(|marker| (marker.time, marker.style)).collect();
    assert_eq!(markers, [(40.0, Style::Good), (45.0, Style::Missed), (53.0, Style::Good)]);
    let points: Vec<&str> = timeline.tables[0].rows.iter().map(|row| row.cells[4].as_str()).collect();
    assert_eq!(points, ["25", "0", "35"]);
}

#[test]
fn a_wait_for_replication_is_explained() {
    let timeline = build(ABOUT.sample_input).timeline(0, &"2\nc0 0\nc2 1\n".into());
    let why = "c2 starts at 20, when c0 arrives: server 0 compiled it by 15, and replication took 5 s.";
    assert_eq!((timeline.bars[1].why.as_str(), timeline.bars[1].cause), (why, Some(0)));
}

#[test]
fn a_step_is_ready_when_the_first_copy_of_its_dependency_is_on_its_server() {
    for (output, ready) in [("3\nc0 0\nc0 0\nc2 0\n", 15.0), ("4\nc1 1\nc0 0\nc0 1\nc2 1\n", 20.0)] {
        assert_eq!(
            build(ABOUT.sample_input).timeline(0, &output.into()).bars.last().unwrap().ready,
            ready,
            "{output}"
        );
    }
}

#[test]
fn of_two_copies_that_end_together_the_later_line_is_the_duplicate() {
    let timeline = build(ABOUT.sample_input).timeline(0, &"2\nc0 0\nc0 1\n".into());
    assert_eq!((timeline.bars[0].style, timeline.bars[1].style), (Style::Main, Style::Minor));
}

#[test]
fn an_invalid_submission_is_drawn_up_to_its_fault() {
    for (output, words) in
        [("3\nc0 0\nc3 0\nc1 0\n", "needs \"c1\""), ("3\nc0 0\nc1 777\nc1 0\n", "server 777")]
    {
        let timeline = build(ABOUT.sample_input).timeline(0, &output.into());
        let [first, last] = &timeline.bars[..] else { panic!("{} bars", timeline.bars.len()) };
        assert!(first.fault.is_none() && last.fault.as_ref().unwrap().contains(words));
        assert!((last.lane as usize) < timeline.lanes.len());
    }
}

#[test]
fn an_edit_changes_only_the_number_of_servers() {
    let edited = build(ABOUT.sample_input).edit(ABOUT.sample_input, &Edit::Machines { case: 0, count: 12 });
    assert_eq!(edited.unwrap(), ABOUT.sample_input.replacen("6 3 2", "6 3 12", 1));
}

#[test]
fn every_shape_shrinks_to_a_single_file() {
    for shape in generate::SHAPES {
        let mut text = generate::generate(&mut Rng::new(1), 20, shape);
        let is_clean = |text: &String| {
            let mut scanner = Scanner::new(text);
            parse::parse(&mut scanner).is_ok() && scanner.into_warnings().is_empty()
        };
        assert!(is_clean(&text), "{shape}");
        while let Some(simpler) = { build(&text) }.simpler().find(is_clean) {
            text = simpler;
        }
        assert!(text.starts_with("1 1 1\n") && text.ends_with(" 1 1\n"), "{text}");
    }
}
