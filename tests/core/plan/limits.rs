//! Tests inputs that could exhaust time, memory or the stack.

use topolane::Problem::Plan;

use super::assert_reads;
use crate::support::{assert_refused, check};

fn nodes(prefix: &str, count: usize) -> String {
    (0..count).map(|index| format!("{prefix}{index} ")).collect()
}

#[test]
fn subgraphs_that_multiply_past_the_limit_are_refused_at_the_arrow() {
    let (tails, heads) = (nodes("a", 5000), nodes("b", 4001));
    for graph in [
        format!("digraph {{ {{{tails}}} -> {{{heads}}}\n}}"),
        format!("digraph {{ subgraph s {{{tails}}} subgraph s {{}} -> {{{heads}}}\n}}"),
    ] {
        assert_refused(Plan, &graph, (2, 1), "the limit of 20000000 arrows");
    }
}

#[test]
fn a_long_label_is_cut() {
    let graph = format!("digraph {{ a [duration=1 label=\"{}\"] }}", "x".repeat(10_000));
    assert_reads(&graph, &format!("{} 0-1", "x".repeat(500)), "");
}

#[test]
fn json_that_is_never_read_may_be_of_any_depth() {
    let deep = "[".repeat(200_000) + &"]".repeat(200_000);
    let json =
        format!(r#"{{"x": {deep}, "workflow": {{"tasks": [{{"name": "a", "runtime": 2, "x": {deep}}}]}}}}"#);
    assert_reads(&json, "a 0-2", "");
}

#[test]
fn a_header_past_the_limit_is_refused_at_its_last_cell() {
    let table = format!("task,time{}x\na,1\n", ",".repeat(100_000));
    assert_refused(Plan, &table, (1, 100_010), "the limit of 100000 columns");
}

#[test]
fn a_row_may_be_far_wider_than_its_header() {
    let gap = ",".repeat(200_000);
    assert_reads(&format!("task,time,needs\na,1{gap}\nb,2,a{gap}a\n"), "a 0-1 | b 1-3", "");
}

#[test]
fn a_long_list_of_quoted_and_bare_names_is_read_to_its_end() {
    let list = "a \"b\" ".repeat(10_000);
    assert_reads(&format!("a\t1\nb\t1\nc\t5\nz\t1\t{list} c\n"), "a 0-1 | b 0-1 | c 0-5 | z 5-6", "");
}

#[test]
fn an_output_that_goes_on_and_on_is_judged_by_its_first_violation() {
    let violation = check(Plan, "a,1\n", &"a,1,0,1\n".repeat(100_100)).violation.unwrap();
    assert_eq!((violation.rule, violation.line), ("duplicate-task", Some(2)));
}

#[test]
fn a_capacity_is_never_cut_where_that_would_change_the_answer() {
    let input = "task,time,uses\na,1,R=300000\nb,1,R=300000\nc,1,R=0.01%\n";
    let options = crate::support::options(|o| o.capacities = [("R".into(), 1_000_000)].into());
    let error = topolane::solve(topolane::Problem::Plan, input, &options).unwrap_err();
    assert!(error.message().contains("round the amounts"), "{error}");
}
