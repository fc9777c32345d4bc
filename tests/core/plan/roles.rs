//! Tests the columns of people, machines, jobs, links, lags and units, and the links of summaries.

use topolane::Problem::Plan;
use topolane::Status;

use super::{assert_reads, report_of};
use crate::support::{assert_refused, check, options, solve};

fn makespan(input: &str) -> f64 {
    let answer = solve(Plan, input, 200);
    assert_eq!(answer.status, Status::Optimal, "{input}");
    answer.objective.unwrap()
}

fn with_cells(header: &str, cells: &[&str]) -> String {
    let rows = cells.iter().zip(1..).map(|(cell, task)| format!("t{task},1,\"{cell}\"\n"));
    format!("Task,Duration,{header}\n{}", rows.collect::<String>())
}

#[test]
fn a_person_does_one_thing_at_a_time() {
    for header in [
        "Assigned To",
        "Owner",
        "Resource Names",
        "assignee",
        "Who",
        "Responsible",
        "Zuständig",
        "Responsable",
    ] {
        assert_eq!(
            makespan(&with_cells(header, &["Site engineer", "Site manager", "site engineer"])),
            2.0,
            "{header}"
        );
    }
    for (cells, length) in [
        (&["Editor, Writer", "Writer", "Printer"][..], 2.0),
        (&["Editor; Writer", "Writer and Printer", "Printer & Editor"], 3.0),
        (&["Editor/Writer", "Writer", "UI/UX"], 2.0),
        (&["Welder, senior; Fitter, senior", "Welder, junior"], 1.0),
        (&["TBD", "TBD", "Unassigned", "-", ""], 1.0),
        (&["Editor", "Writer", "Everyone"], 2.0),
        (&["Editor[50%]", "Editor (50%)", "Editor"], 2.0),
        (&["Editor[33.33%]", "Editor[33.33%]", "Editor[33,33%]"], 1.0),
        (&["Editor[60%]", "Editor[0.5]"], 2.0),
        (&["Editor,Sand[2 tons],Travel[$500.00]", "Writer,Sand[1 tons]"], 1.0),
    ] {
        assert_eq!(makespan(&with_cells("Owner", cells)), length, "{cells:?}");
    }
    assert_eq!(makespan("Task,Duration,Resource 1,Resource 2\na,1,Editor,Writer\nb,1,Writer,Writer\n"), 2.0);
    assert_refused(Plan, &with_cells("Owner", &["Editor or Writer"]), (2, 6), "a choice of people");
}

#[test]
fn a_capacity_counts_whole_people_and_the_checker_counts_shares() {
    let input = with_cells("Owner", &["Editor[50%]", "Editor", "Editor[50%]", "Editor"]);
    let two = options(|o| o.capacities = [("Editor".into(), 2)].into());
    assert_eq!(topolane::solve(Plan, &input, &two).unwrap().objective, Some(2.0));
    let violation = check(Plan, &input, "t1,1,0,1\nt2,2,0,1\n").violation.unwrap();
    assert!(violation.message.contains("needs 100% of \"Editor\", but 50% of its 100%"), "{violation}");
    let more = report_of(&input, |_| {}).findings.into_iter().find(|own| own.topic == "capacities").unwrap();
    assert_eq!(more.changes[0].label, "one more Editor");
}

#[test]
fn a_machine_s_name_may_hold_spaces() {
    for (header, cells, length) in [
        ("Machine", &["band saw", "band saw", "table saw"][..], 2.0),
        ("Work Center", &["Pick and place", "Pick and place"], 2.0),
        ("runs_on", &["Big saw", "Big saw", "Small saw"], 2.0),
        ("runs_on", &["saw 1", "saw 2", "Line B"], 1.0),
        ("runs_on", &["saw", "lathe", "saw lathe", "lathe saw"], 2.0),
        ("Machine", &["M1 M2", "M1/M2", "M1, M2", "M1 or m2"], 2.0),
    ] {
        assert_eq!(makespan(&with_cells(header, cells)), length, "{cells:?}");
    }
    assert_refused(Plan, &with_cells("Machine", &["M1 + M2"]), (2, 6), "a task runs on one machine");
}

#[test]
fn a_job_s_rows_are_its_route_and_its_operations_may_share_names() {
    let named = "J1.cut 0-3 | J1.drill 3-5 | J2.cut 3-7 | J2.drill 0-2";
    for input in [
        "job,task,machine,duration\nJ1,cut,saw,3\nJ1,drill,press,2\nJ2,drill,press,2\nJ2,cut,saw,4\n",
        "Operation,Job ID,Machine,Time\ncut,J1,saw,3\ndrill,J2,press,2\ndrill,J1,press,2\ncut,J2,saw,4\n",
        "Part,Seq,Operation,Machine,Time\nJ1,20,drill,press,2\nJ1,10,cut,saw,3\nJ2,20,cut,saw,4\nJ2,10,drill,press,2\n",
        "job,task,machine,duration,after\nJ1,cut,saw,3,\nJ1,drill,press,2,cut\nJ2,drill,press,2,\nJ2,cut,saw,4,drill\n",
    ] {
        assert_reads(input, named, "");
    }
    let numbered = "J1.1 0-3 | J1.2 3-5 | J2.1 0-2 | J2.2 3-7";
    assert_reads("Job,Machine,Time\nJ1,saw,3\nJ1,press,2\nJ2,press,2\nJ2,saw,4\n", numbered, "");
    assert_reads(
        "Job,Operation,Machine,Time\nJ1,2,press,2\nJ1,1,saw,3\nJ2,1,press,2\nJ2,2,saw,4\n",
        numbered,
        "",
    );
    assert_reads("job,step,time\nJ,cut,1\nJ,sand,1\nJ,cut,1\n", "J.cut #2 2-3 | J.cut 0-1 | sand 1-2", "");
    assert_reads("job,task,time,after\nJ,a,1\nJ,b,1\n", "a 0-1 | b 0-1", "");
    assert_refused(
        Plan,
        "job,step,machine,time\nJ,cut,saw,1\nJ,cut,laser,2\nJ,sand,saw,1\n",
        (3, 3),
        "listed twice",
    );
}

#[test]
fn the_kind_and_the_lag_of_a_link_may_have_columns() {
    for (headers, cells, start) in [
        ("Type,Lag", "a,FS,7", 11),
        ("Dependency type,Lag", "a,Start-to-Start,1", 1),
        ("Relation,Lag (days)", "a,FF,-1", 2),
        ("Link,Lag (h)", "a,SS,16", 2),
        ("Type,Lag", "a,SS+2,", 2),
        ("Type,Lag", "\"a,b\",\"SS,FS\",\"3,0\"", 3),
        ("Type,Lag", "\"a,b\",,2", 6),
        ("Type,Lag", "a,SS,1\nc,1,b,FS,1", 3),
    ] {
        let input = format!("Task,Days,After,{headers}\na,4\nb,2\nc,1,{cells}\n");
        assert_eq!(super::reading(&input).0, format!("a 0-4 | b 0-2 | c {start}-{}", start + 1), "{input}");
    }
    assert_refused(Plan, "Task,Days,After,Lag\na,4,,2\n", (2, 6), "depends on no task");
    assert_refused(Plan, "Task,Days,After,Lag\na,4\nb,1,a,1;2\n", (3, 7), "or one for each");
}

#[test]
fn times_stay_in_the_unit_that_they_are_written_in() {
    for (durations, length, unit) in [
        (["2 days", "3"], 5.0, "days"),
        (["1 day", "4 hrs"], 1.5, "days"),
        (["1 week", "2d"], 7.0, "days"),
        (["1 mo", "1 week"], 25.0, "days"),
        (["2 weeks", "1w"], 3.0, "weeks"),
        (["1.5h", "2 hours"], 3.5, "hours"),
        (["1h 20m", "2h"], 200.0, "minutes"),
        (["250ms", "5ms"], 255.0, "milliseconds"),
        (["1-02:00:00", "4h"], 30.0, "hours"),
        (["P1DT12H", "PT12H"], 2.0, "days"),
        (["1 eday", "12h"], 1.5, "days"),
    ] {
        let found = report_of(&format!("a,{}\nb,{},a\n", durations[0], durations[1]), |_| {});
        assert_eq!((found.makespan, found.unit), (length, Some(unit)), "{durations:?}");
    }
    for header in ["Unit", "Time unit", ""] {
        assert_reads(&format!("Task,Duration,{header},After\na,3,days\nb,4,Hrs.,a\n"), "a 0-3 | b 3-3.5", "");
    }
    assert_reads("Task,Duration,Qty,Unit\na,3,20,m\n", "a 0-3", "skipped these columns");
    // Another unit for the schedule does not change what a bare number means.
    assert_eq!(report_of("a,2d\nb,3,a\n", |o| o.unit = Some("h".parse().unwrap())).makespan, 40.0);
    assert_eq!(report_of("a,1 week\nb,12h,a\n", |o| o.hours_per_day = Some(24.0)).makespan, 7.5);
}

#[test]
fn a_weekend_day_is_worked_only_where_a_task_starts_or_ends_on_it() {
    for (start, end, days) in [
        ("18", "23", 6),
        ("18", "24", 7),
        ("16", "22", 6),
        ("16", "16", 1),
        ("16", "17", 2),
        ("17", "29", 11),
    ] {
        let input =
            format!("task,start,end,deps\na,2024-03-04,2024-03-15,\nb,2024-03-{start},2024-03-{end},a\n");
        assert_eq!(makespan(&input), f64::from(10 + days), "{start} {end}");
    }
}

#[test]
fn a_summary_starts_with_its_first_task_and_ends_with_its_last_in_any_order_of_rows() {
    for (link, [a, b], after, length) in [
        ("", ["a,2,1,p", "b,2,1,"], "x,1,20,Phase SS", 20.0),
        ("p FF", ["a,2,3,", "b,2,1,"], "x,1,8,b", 10.0),
    ] {
        for [first, second] in [[a, b], [b, a]] {
            let input = format!(
                "Name,Outline Level,Duration,Predecessors\np,1,10,\nPhase,1,,{link}\n{first}\n{second}\n{after}\n"
            );
            assert_eq!(makespan(&input), length, "{input}");
        }
    }
}

#[test]
fn where_people_may_favour_another_first_task_of_a_summary_the_bound_allows_for_it() {
    // With b first, all ends at 12. The task that can start first is a, which waits for its owner.
    let input = "Name,Outline Level,Duration,Predecessors,Owner\nq,1,2,,P\nr,1,10,q\ns,1,1\nPhase,1\na,2,5,,P\nb,2,1,s\nx,1,11,Phase SS\n";
    assert!(solve(Plan, input, 200).bound.unwrap() <= 12.0);
}

#[test]
fn a_link_between_two_large_summaries_passes_a_junction_that_no_schedule_lists() {
    let phase = |name: &str, link: &str| {
        let rows = (0..3000).map(|task| format!("{name}{task},2,{}\n", 1 + task % 3));
        format!("{name},1,,{link}\n{}", rows.collect::<String>())
    };
    let input =
        format!("Name,Outline Level,Duration,Predecessors\n{}{}", phase("a", ""), phase("b", "a FS+2"));
    let answer = solve(Plan, &input, 0);
    assert_eq!((answer.objective, answer.output.lines().count()), (Some(8.0), 6001));
    let early = answer.output.lines().map(|row| if row.starts_with("b0,") { "b0,9999,4,5" } else { row });
    assert_eq!(
        check(Plan, &input, &early.collect::<Vec<_>>().join("\n")).violation.unwrap().rule,
        "dependency"
    );
}

#[test]
fn the_spellings_of_a_name_are_one_person() {
    for other in ["josé", "Jose", "Jose\u{301}", "@José", "José.", "José <jose@example.com>", "José (lead)"]
    {
        assert_reads(&format!("Task,Duration,Employee name\na,3,José\nb,2,{other}\n"), "a 0-3 | b 3-5", "");
    }
    assert_reads("Task,Duration,Owner\na,3,Not assigned\nb,2,Not assigned\n", "a 0-3 | b 0-2", "");
}

#[test]
fn links_are_read_as_notion_and_primavera_write_them() {
    assert_reads(
        "Name,Days,Blocked by\na,3,\nb,2,a (https://example.com/a-1f?pvs=21)\n",
        "a 0-3 | b 3-5",
        "",
    );
    let twice = "Activity ID,Duration,Predecessors,Predecessor Details\nA1,3,,\nA2,2,A1,A1: SS 1\n";
    assert_reads(twice, "A1 0-3 | A2 1-3", "");
}
