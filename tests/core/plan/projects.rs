//! Tests reading project tables and the graphs of tools, and refusing what is not read.

use topolane::Problem::Plan;

use super::{assert_reads, reading_with, report_of};
use crate::support::{data, options, read, refusal, solve};

#[test]
fn summary_rows_are_groups_and_their_links_hold_for_all_their_tasks() {
    let tasks = "a 0-2 | b 0-3 | c 3-7 | d 3-4";
    for input in [
        "ID,Name,Outline Level,Duration,Predecessors\n1,One,1,3,\n2,a,2,2,\n3,b,2,3,\n4,Two,1,4,1\n5,c,2,4,\n6,d,2,1,\n",
        "WBS,Name,Duration,Predecessors\n1,One,,\n1.1,a,2,\n1.2,b,3,\n2,Two,,1\n2.1,c,4,\n2.2,d,1,\n",
        "WBS;Name;Duration;Predecessors\n1;One;;\n1,1;a;2;\n1,2;b;3;\n2;Two;;1\n2,1;c;4;\n2,2;d;1;\n",
        "ID,Name,Level,Duration,Predecessors\n1,All,1,7,\n2,One,2,3,\n3,a,3,2,\n4,b,3,3,\n5,c,2,4,2\n6,d,2,1,2\n",
    ] {
        assert_reads(input, tasks, "summary rows");
    }
    let input = "Task,Duration,Parent\nAll,5,\na,2,All\nb,3,All\n";
    let found = report_of(input, |o| o.columns = [("parent".into(), "Parent".into())].into());
    assert_eq!((found.tasks, found.critical_path, &*found.groups[0].name), (2, 3.0, "All"));
}

#[test]
fn dates_give_working_days_and_money_is_no_duration() {
    // The 5th of March 2026 is a Thursday.
    for dates in [
        ["2026-03-05", "2026-03-09", "2026-03-10", "2026-03-13"],
        ["3/5/2026", "3/9/2026", "3/10/2026", "3/13/2026"],
        ["05/03/2026", "09/03/2026", "10/03/2026", "13/03/2026"],
        ["5.3.2026", "9.3.2026", "10.3.2026", "13.3.2026"],
        ["Thu 3/5/26", "Mon 3/9/26", "Tue 3/10/26", "Fri 3/13/26"],
        ["46086", "46090", "46091", "46094"],
        ["5 Mar 2026", "9 Mar 2026", "10 Mar 2026", "13 Mar 2026"],
    ] {
        let [a, b, c, d] = dates;
        let input =
            format!("Task,Cost,Start date,Finish date,Depends on\na,500,{a},{b},\nb,5000,{c},{d},a\n");
        assert_reads(&input, "a 0-3 | b 3-7", "working days");
        assert_eq!(report_of(&input, |_| {}).unit, Some("days"));
    }
}

#[test]
fn dates_may_be_serial_numbers_or_keep_to_office_hours() {
    assert_reads(
        "Task,Start,Finish,After\na,45299,45303\nb,45306,45307,a\n",
        "a 0-5 | b 5-7",
        "working days",
    );
    let office = "Task,Start,Finish,After\na,2024-01-08 08:00,2024-01-12 17:00\nb,2024-01-15 08:00,2024-01-16 12:00,a\n\
        c,2024-01-16 13:00,2024-01-16 17:00,b\n";
    let rests = options(|o| o.assume = [("nights".into(), "rest".into())].into());
    assert_eq!(reading_with(office, &rests).0, "a 0-5 | b 5-6.5 | c 6.5-7");
    let overnight = "Task,Start,Finish\na,2024-01-08 08:00,2024-01-09 02:00\n";
    assert_reads(overnight, "a 0-18", "the time from its start to its end");
}

#[test]
fn a_month_has_20_working_days() {
    assert_reads("Task,Duration (months),After\na,2\nb,3,a FS+15d\n", "a 0-2 | b 2.75-5.75", "");
    assert_eq!(report_of("a,2 mons\nb,3 days,a\nc,4 Std.,b\n", |_| {}).critical_path, 43.5);
}

#[test]
fn dependencies_may_be_worded_in_five_more_languages() {
    for (header, none, and) in [
        ("Tâche;Durée;Tâches préalables", "Aucune", "et"),
        ("Actividad;Duración;Actividades precedentes", "Ninguna", "y"),
        ("Vorgang;Dauer;Voraussetzungen", "keine", "und"),
        ("Atividade;Duração;Atividade precedente", "Nenhuma", "e"),
        ("Taak;Duur;Voorafgaande activiteiten", "geen", "en"),
    ] {
        let input = format!("{header}\nA;2;{none}\nB;3;{none}\nC;1;A {and} B\n");
        assert_reads(&input, "A 0-2 | B 0-3 | C 3-4", "");
    }
    assert!(refusal(Plan, "a,1\nb,1,a e\n").message().contains("unknown task \"e\""));
    assert_reads("Nr;Taak;Duur;Voorgangers\n1;a;4\n2;b;2;1GB+1\n3;c;1;1GE\n", "a 0-4 | b 1-3 | c 3-4", "");
}

#[test]
fn a_column_of_numbers_may_be_the_amounts_of_a_resource() {
    let found = report_of("task,time,Site workers\na,2,3\nb,3,2\n", |o| {
        o.columns = [("uses".into(), "Site workers".into())].into();
        o.capacities = [("Site workers".into(), 4)].into();
    });
    assert_eq!(found.makespan, 5.0);
}

#[test]
fn the_tables_of_a_course_are_read() {
    for (input, tasks, warning) in [
        ("task,time,deps\na,1\nb,2,1\n", "a 0-1 | b 1-3", "row numbers"),
        ("task,time,deps\na,1\n  \nb,2,1\nc,1,2\n", "a 0-1 | b 1-3 | c 3-4", "row numbers"),
        ("job,start,finish\na,5,9\nb,5,8\n", "a 0-4 | b 0-3", ""),
        (
            "Activity,Duration\n1-2,3\n1-3,1\n2-4,2\n3-4,1\n",
            "1-2 0-3 | 1-3 0-1 | 2-4 3-5 | 3-4 1-2",
            "arrows",
        ),
        ("Activity,Duration\nA (1-2),3\nB (2-3),1\n", "A (1-2) 0-3 | B (2-3) 3-4", "arrows"),
        ("Activity,Predecessor event,Successor event,Days\nA,1,2,3\nB,2,3,1\n", "A 0-3 | B 3-4", "arrows"),
        ("Activity,After,Crash time,Normal time\nA,,1,3\nB,A,1,1\n", "A 0-3 | B 3-4", "Crash time"),
        ("Activity,From,To,Days\nA,1,2,3\nB,2,3,1\n", "A 0-3 | B 3-4", "arrows"),
        ("Activity,Predecessor,a,m,b\nA,-,1,2,9\nB,A,2,2,2\n", "A 0-3 | B 3-5", "three-point"),
        ("task,duration,after\nA,1,\nB,2,\nC,1,AB\n", "A 0-1 | B 0-2 | C 2-3", ""),
        ("task,duration\na,1\n\nPeople\nName,Email\nx,x@example.org\n", "a 0-1", "second table"),
    ] {
        assert_reads(input, tasks, warning);
    }
}

#[test]
fn headers_may_be_in_five_more_languages() {
    for header in [
        "Prédécesseurs;Tâche;Durée",
        "Predecesoras;Tarea;Duración",
        "Vorgänger;Vorgang;Dauer",
        "Predecessoras;Tarefa;Duração",
        "Voorgangers;Taak;Duur",
    ] {
        assert_reads(&format!("{header}\n;a;2\na;b;1,5\n"), "a 0-2 | b 2-3.5", "");
    }
}

#[test]
fn a_column_takes_the_role_that_it_is_given() {
    let input = "Úkol,Plán,Skutečnost,Po\na,1,2,\nb,1,3,a\n";
    let roles = |duration: &str| {
        [("task", "Úkol"), ("duration", duration), ("depends_on", "4")]
            .map(|(role, header)| (role.to_string(), header.to_string()))
    };
    for (header, length) in [("Plán", 2.0), ("Skutečnost", 5.0)] {
        assert_eq!(report_of(input, |o| o.columns = roles(header).into()).critical_path, length);
    }
}

#[test]
fn a_format_that_is_not_read_is_refused_by_name_with_the_way_out() {
    for (input, name, way) in [
        ("ÐÏ\u{11}à¡±\u{1a}á\0\0", ".mpp", "XML Format"),
        ("РП\u{11}аЎ±\u{1a}б\0\0", ".mpp", "XML Format"),
        ("ERMHDR\t19.12\t2027-01-05\n%T\tTASK\n", "XER", "Microsoft Project XML"),
        ("<?xml version=\"1.0\"?>\n<APIBusinessObjects>\n<Project>", "P6 XML", "Microsoft Project XML"),
        ("flowchart LR\n  a --> b\n", "Mermaid", "table"),
        ("<adag name=\"x\">\n<job id=\"1\"/>", "Pegasus DAX", "DOT"),
        ("{\"otherData\": {}, \"traceEvents\": []}", "Bazel profile", "bazel query"),
        ("on: push\njobs:\n  test:\n    runs-on: ubuntu-latest\n", "GitHub Actions", "table"),
        ("Activity,A,B\nPredecessor,-,A\nDuration,3,4\n", "a column for each task", "transpose"),
        ("Exercise 4\nJob\t1\t2\t3\nProcessing time\t3\t4\t5\n", "a column for each task", "transpose"),
        (
            "| Tâche | A | B |\n|---|---|---|\n| Durée (jours) | 3 | 4 |\n",
            "a column for each task",
            "transpose",
        ),
    ] {
        let error = refusal(Plan, input);
        assert!(error.message().contains(name) && error.message().contains(way), "{error}");
        assert_eq!(error.code(), "unsupported-format");
    }
}

#[test]
#[ignore = "needs TOPOLANE_DATA"]
fn the_collected_faults_give_their_right_values() {
    let folder = data("faults");
    for (name, tasks, length) in [
        ("tables/summary-level.csv", 4, 14.0),
        ("tables/summary-wbs.csv", 4, 14.0),
        ("tables/summary-outline.csv", 4, 5.0),
        ("tables/cost-and-dates.csv", 2, 7.0),
        ("tables/dates-only.csv", 2, 7.0),
        ("tables/working-time.csv", 2, 2.5),
        ("tables/wbs-id.csv", 4, 7.0),
        ("tables/two-tables.csv", 2, 3.0),
        ("tables/lag.csv", 2, 5.0),
        ("tables/arrows.csv", 3, 15.0),
        ("tables/three-point.csv", 2, 7.0),
        ("tables/three-point-letters.csv", 2, 7.0),
        ("tables/joined-letters.csv", 3, 10.0),
        ("tables/french.csv", 2, 17.0),
        ("dot/ninja.dot", 2, 2.0),
        ("dot/nextflow.dot", 2, 2.0),
        ("dot/bazel.dot", 4, 2.0),
    ] {
        let found = report_of(&read(folder.join(name)), |_| {});
        assert_eq!((found.tasks, found.critical_path), (tasks, length), "{name}");
    }
    let in_days =
        report_of(&read(folder.join("tables/row-numbers.csv")), |o| o.unit = Some("d".parse().unwrap()));
    assert_eq!(in_days.critical_path, 9.0);
    let bazel = solve(Plan, &read(folder.join("dot/bazel.dot")), 0).output;
    assert!(bazel.lines().any(|row| row.starts_with("//app:bin,") && row.ends_with(",2")), "{bazel}");
}
