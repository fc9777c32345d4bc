//! Tests white space in a right output: a violation if the statement or `strict` says so, and otherwise a warning.

use topolane::Problem;

use crate::support::{check, options};

const INSTALL: &str = "2\n1\n1\nA 7\n1\n1\nA 8\n";
const ENGLISH: &str = "INSTALL  a\nEND\n";
const PARTITION: &str = "1 1\n1\n1 1 1\n0 0\n";
const SCHEDULE: &str = "Case 1\nAverage turnaround time = 1.00\nProgram 1 runs in region 1 from 0 to 1\n";

#[test]
fn each_fault_is_named_with_its_line_and_column() {
    for (problem, input, output, place, cause) in [
        (Problem::Install, INSTALL, "1 7\n2 8 \n", (2, 4), "a space at the end of the line"),
        (Problem::Install, INSTALL, "1 7\r\n2 8\r\n", (1, 4), "a carriage return"),
        (Problem::Install, INSTALL, "1 7\n2 8", (2, 4), "no line break at the end"),
        (Problem::Install, INSTALL, "1 7\n2 8\n\n", (3, 1), "an extra blank line"),
        (Problem::Install, INSTALL, "1 7\n2 8\n ", (3, 1), "an extra blank line"),
        (Problem::Install, INSTALL, "1 7\n\n2 8\n", (2, 1), "an extra blank line"),
        (Problem::Install, INSTALL, "1   7\n2 8\n", (1, 3), "3 spaces between two words, not 1"),
        (Problem::Install, INSTALL, "1\t7\n2 8\n", (1, 2), "a tab"),
        (Problem::Install, INSTALL, " 1 7\n2 8\n", (1, 1), "an indent of 1 space, not 0"),
        (Problem::Install, INSTALL, "\u{feff}1 7\n2 8\n", (1, 1), "the invisible character U+FEFF"),
        (
            Problem::Depend,
            ENGLISH,
            "INSTALL  a\n  Installing a\nEND\n",
            (2, 3),
            "an indent of 2 spaces, not 3",
        ),
        (
            Problem::Depend,
            ENGLISH,
            "INSTALL a\n   Installing a\nEND\n",
            (1, 9),
            "1 space between two words, not 2",
        ),
        (Problem::Partition, PARTITION, SCHEDULE, (4, 1), "a blank line is missing"),
    ] {
        let strict = topolane::check(problem, input, output, &options(|o| o.strict = true)).unwrap();
        let verdict = check(problem, input, output);
        let comes_from_saving =
            ["a carriage", "no line break", "the invisible"].iter().any(|start| cause.starts_with(start));
        let is_forbidden = problem == Problem::Install && !comes_from_saving;
        assert_eq!(verdict.accepted, !is_forbidden, "{output:?}");
        for violation in [strict.violation.unwrap()].into_iter().chain(verdict.violation) {
            assert_eq!((violation.rule, violation.line), ("white-space", Some(place.0 as u32)));
            assert!(violation.message.starts_with(&format!("column {}: {cause}", place.1)), "{violation}");
        }
        if !is_forbidden {
            let [warning] = &verdict.output_warnings[..] else { panic!("{output:?}") };
            assert!(warning.message.starts_with(cause), "{output:?}: {warning}");
            assert_eq!((warning.line, warning.column), place, "{output:?}");
        }
    }
}

#[test]
fn just_the_cases_with_forbidden_space_are_wrong_whatever_the_line_ends() {
    for (output, right) in [
        ("1 7\r\n2 8 \r\n", [true, false]),
        ("1 7 \n2 8 ", [false, false]),
        ("1 7\n\n2 8\n", [false, true]),
        ("\u{feff}1 7\r\n2 8", [true, true]),
    ] {
        let cases = check(Problem::Install, INSTALL, output).cases;
        assert_eq!([cases[0].accepted, cases[1].accepted], right, "{output:?}");
    }
}

#[test]
fn strict_accepts_the_judges_spacing_and_rejects_a_heading() {
    let strict =
        |output| topolane::check(Problem::Install, INSTALL, output, &options(|o| o.strict = true)).unwrap();
    assert!(strict("1 7\n2 8\n").accepted);
    assert_eq!(strict("Output\n1 7\n2 8\n").violation.unwrap().rule, "format");
    assert_eq!(strict("1 7 \n2 9\n").violation.unwrap().rule, "wrong-total");
}
