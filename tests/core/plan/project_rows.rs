//! Tests which rows of a project table are tasks: totals, summaries, headings and headers of two rows are not.

use topolane::Problem::Plan;

use super::{assert_reads, report_of};
use crate::support::refusal;

const ABC: &str = "a 0-2 | b 2-5 | c 0-4";

#[test]
fn a_total_is_skipped_in_any_place_and_language() {
    for rows in [
        "a,2\nb,3,a\nc,4\nGesamtdauer,9",
        "a,2\nb,3,a\nc,4\nDurée totale,9",
        "a,2\nb,3,a\nc,4\nProject duration,5",
        "Total,9\na,2\nb,3,a\nc,4",
        "a,2\nb,3,a\nTotal phase 1,5\nc,4",
    ] {
        assert_reads(&format!("task,time,after\n{rows}\n"), ABC, "it is a sum");
    }
    let phases = "task,time,after\na,2\nb,3,a\nPhase 1 total,5\nc,4\nd,1\nPhase 2 total,5\nTotal of all,10\n";
    assert_reads(phases, &format!("{ABC} | d 0-1"), "(and 2 more like it)");
    assert_reads("a,2\nb,3\nsum up,1\nc,1\n", "a 0-2 | b 0-3 | c 0-1 | sum up 0-1", "");
}

#[test]
fn flags_indented_ids_and_headings_mark_summaries() {
    for input in [
        "ID,Name,Duration,Predecessors,Summary\n1,All,5,,Yes\n2,One,5,,Yes\n3,a,2,,No\n4,b,3,3,No\n5,c,4,,No\n",
        "Activity ID,Activity Name,Duration,Predecessors\nAll,,5,\n  A1,a,2,\n  A2,b,3,A1\n  A3,c,4,\n",
        "Task,Duration,Predecessors\nPlanning\na,2\nb,3,a\nBuilding\nc,4\n",
        "Task,Duration,Predecessors\nPLANNING\na,2\nb,3,a\nc,4\n",
    ] {
        assert_reads(input, ABC, "as the groups of the tasks below");
    }
    let forgotten = refusal(Plan, "Task,Duration,Predecessors\nPlanning\na,2\n");
    assert!(forgotten.message().contains("\"Planning\" has no duration"), "{forgotten}");
}

#[test]
fn a_header_may_have_two_rows_and_another_table_at_its_side() {
    let units = "Task,Duration,Predecessors\n,(days),\na,2\nb,3,a\nc,4\n";
    assert_reads(units, ABC, "");
    assert_eq!(report_of(units, |_| {}).unit, Some("days"));
    let estimates = "Task,After,Time estimates (weeks)\n,,Optimistic,Most likely,Pessimistic\na,,1,2,3\nb,a,3,3,3\nc,,2,3,10\n";
    assert_reads(estimates, ABC, "three-point");
    let beside = "Task,Time,After,,Person\na,2,,,Ann\nb,3,a,,Bo\nc,4,,,Cy\n,,,,Di\n";
    assert_reads(beside, ABC, "");
}
