//! Tests what the public API does not show: the lines of a verdict, and why each bar starts when it does.

use std::sync::Arc;

use super::check::check;
use super::parse::parse;
use super::view::timeline;
use crate::engine::annealing::Shop;
use crate::text::Scanner;

/// On two machines of power 1, tasks 1 to 3 take 10 each and task 4 takes no time. Task 2 follows task 1.
fn shop() -> Arc<Shop> {
    let input =
        "4\n1 10 0 2 1 2\n2 10 0 2 1 2\n3 10 0 2 1 2\n4 0 0 2 1 2\n2\n1 1\n2 1\n1\n1 1 9\n0\n1\n1 2\n";
    parse(&mut Scanner::new(input)).unwrap().shop
}

#[test]
fn a_verdict_spans_the_lines_of_the_output() {
    assert_eq!(check(&shop(), "\n1 0 1 1\n2 10 1 1\n3 0 2 1\n4 0 2 1\n").lines, Some((2, 5)));
}

#[test]
fn a_bar_says_what_holds_it_up() {
    for (place, cause, words) in [
        ("10 2", Some(0), "as soon as task 1 has executed"),
        ("12 2", Some(0), "though it could at 10"),
        ("9 2", None, "too early, at 9: it must wait until 10"),
        ("20 1", Some(2), "was ready at 10, but its machine was busy"),
    ] {
        // Task 4 takes no time, so it never holds up a machine.
        let output = format!("1 0 1 1\n2 {place} 1\n3 10 1 1\n4 12 2 1\n");
        let bar = &timeline(&shop(), &output).bars[1];
        assert!(bar.cause == cause && bar.why.contains(words), "{:?}: {}", bar.cause, bar.why);
    }
}
