//! Tests the readers of Microsoft Project XML, GanttProject, Mermaid, Jira and Asana.

use std::path::Path;

use topolane::Problem::Plan;
use topolane::{Answer, Options, TimeUnit};

use crate::support::{assert_refused, data, files, options, read, refusal};

const FIXTURES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fixtures/projects");

fn fixture(name: &str) -> String {
    read(Path::new(FIXTURES).join(name))
}

fn answer(input: &str, change: impl FnOnce(&mut Options)) -> Answer {
    let mut options = options(change);
    options.iterations = Some(20);
    topolane::solve(Plan, input, &options).unwrap_or_else(|error| panic!("{error}\n{input}"))
}

/// Each task with its start and its end, sorted.
fn dated(answer: &Answer) -> Vec<[String; 3]> {
    let mut reader = csv::Reader::from_reader(answer.output.as_bytes());
    let mut rows = Vec::from_iter(
        reader.records().map(Result::unwrap).map(|row| [0, 4, 5].map(|at| row[at].to_owned())),
    );
    rows.sort();
    rows
}

/// Dates in March 2027 are cut to their day, and lose the times 08:00 and 17:00.
fn brief(answer: &Answer) -> String {
    let rows = dated(answer).into_iter().map(|[name, start, end]| format!("{name} {start}..{end}"));
    Vec::from_iter(rows).join(", ").replace("2027-03-", "").replace("T08:00", "").replace("T17:00", "")
}

fn days(input: &str) -> String {
    brief(&answer(input, |_| {}))
}

fn assuming(input: &str, doubt: &str, reading: &str) -> String {
    let error = refusal(Plan, input);
    assert!(error.choices().iter().any(|choice| choice.flags[1] == format!("{doubt}={reading}")), "{error}");
    brief(&answer(input, |o| o.assume = [(doubt.into(), reading.into())].into()))
}

fn assert_has_its_own_dates(path: &Path) {
    let input = read(path);
    let field =
        |task: &str, name: &str| Some(task.split_once(&format!("<{name}>"))?.1.split('<').next()?.to_owned());
    let tasks = input.split("<Task>").skip(1).map(|task| task.split("</Task>").next().unwrap());
    let planned = tasks.filter(|task| !task.contains("<Summary>1") && !task.contains("<Active>0"));
    let row = |task| {
        ["Name", "Start", "Finish"]
            .map(|name| field(task, name).unwrap().chars().take(16).collect::<String>())
    };
    let mut stated = Vec::from_iter(planned.map(row));
    stated.sort();
    assert!(stated.len() > 9);
    assert_eq!(dated(&answer(&input, |_| {})), stated, "{}", path.display());
}

#[test]
fn plans_that_mpxj_has_dated_get_the_same_dates() {
    files(Path::new(FIXTURES), "xml").iter().for_each(|path| assert_has_its_own_dates(path));
}

#[test]
#[ignore = "needs TOPOLANE_DATA"]
fn the_larger_plans_that_mpxj_has_dated_get_the_same_dates() {
    files(&data("projects"), "xml").iter().for_each(|path| assert_has_its_own_dates(path));
}

/// Elements from `Name=value` words. A date is a day of March 2027, with its hour: `3@8`.
fn tag(name: &str, fields: &str, inner: &str) -> String {
    let field = |(name, value): (&str, &str)| match value.split_once('@') {
        Some((day, hour)) => format!("<{name}>2027-03-{day:0>2}T{hour:0>2}:00:00</{name}>"),
        None => format!("<{name}>{value}</{name}>"),
    };
    let fields =
        String::from_iter(fields.split_whitespace().map(|word| field(word.split_once('=').unwrap())));
    format!("<{name}>{fields}{inner}</{name}>\n")
}

fn task(uid: u32, hours: u32, fields: &str, after: &[&str]) -> String {
    let links = String::from_iter(
        after.iter().map(|link| tag("PredecessorLink", &format!("PredecessorUID={link}"), "")),
    );
    tag("Task", &format!("UID={uid} Name=t{uid} Duration=PT{hours}H0M0S {fields}"), links.trim_end())
}

fn assigned(task: u32, resource: i32, fields: &str) -> String {
    tag("Assignment", &format!("TaskUID={task} ResourceUID={resource} {fields}"), "")
}

fn off(first: u32, last: u32, fields: &str) -> String {
    let period = tag("TimePeriod", &format!("FromDate={first}@0 ToDate={last}@23"), "");
    tag("Exceptions", "", &tag("Exception", &format!("DayWorking=0 {fields}"), &period))
}

/// Each part goes in its list. Calendar 1 is the plan's, and has `standard` in it.
fn project(standard: &str, parts: &[String]) -> String {
    let list = |name: &str| {
        let own = parts.iter().filter(|part| part.starts_with(&format!("<{name}>"))).map(String::as_str);
        let first =
            if name == "Calendar" { tag(name, "UID=1 IsBaseCalendar=1", standard) } else { String::new() };
        format!("<{name}s>{first}{}</{name}s>", String::from_iter(own))
    };
    tag(
        "Project",
        "StartDate=1@8 CalendarUID=1",
        &["Calendar", "Task", "Resource", "Assignment"].map(list).join("\n"),
    )
}

#[test]
fn exceptions_count_in_their_old_form_and_repeat_in_their_new() {
    let week = [task(1, 40, "", &[])];
    let old = tag("WeekDay", "DayType=0 DayWorking=0", &tag("TimePeriod", "FromDate=2@0 ToDate=3@23", ""));
    assert_eq!(days(&project(&tag("WeekDays", "", &old), &week)), "t1 01..09");
    for (fields, end) in [
        ("Type=7 Period=3", "10"),
        ("Type=6 DaysOfWeek=12", "11"),
        ("Type=6 DaysOfWeek=12 Period=2", "09"),
        ("Type=6 DaysOfWeek=12 EnteredByOccurrences=1 Occurrences=1", "08"),
        ("Type=4 MonthDay=4", "08"),
        ("Type=5 MonthItem=1 MonthPosition=3", "08"),
        ("Type=3 Month=2 MonthItem=7 MonthPosition=4", "05"),
        ("Type=2 Month=3 MonthDay=4", "05"),
    ] {
        assert_eq!(days(&project(&off(2, 31, fields), &week)), format!("t1 01..{end}"), "{fields}");
    }
}

#[test]
fn people_are_levelled_within_their_units_and_materials_and_costs_hold_nobody() {
    let resources =
        ["UID=1 Name=Crew MaxUnits=2", "UID=2 Name=Sand Type=0", "UID=3 Name=Fee Type=1 IsCostResource=1"];
    let mut parts = Vec::from(resources.map(|fields| tag("Resource", fields, "")));
    parts.extend([task(1, 16, "", &[]), task(2, 16, "", &[]), task(3, 8, "Deadline=1@17", &[])]);
    parts.extend([
        assigned(1, 1, ""),
        assigned(2, 1, "Units=1"),
        assigned(3, 1, "Units=2"),
        assigned(1, -65535, ""),
    ]);
    parts.extend([1, 2].into_iter().flat_map(|task| [assigned(task, 2, "Units=7"), assigned(task, 3, "")]));
    assert_eq!(days(&project("", &parts)), "t1 02..03, t2 02..03, t3 01..01");
}

#[test]
fn a_part_timer_does_no_more_than_their_share() {
    let mut parts = vec![tag("Resource", "UID=1 Name=Half MaxUnits=0.5", "")];
    parts.extend([
        task(1, 8, "Deadline=1@17", &[]),
        task(2, 8, "", &[]),
        assigned(1, 1, "Units=0.5"),
        assigned(2, 1, "Units=1"),
    ]);
    assert_eq!(days(&project("", &parts)), "t1 01..01, t2 02..02");
}

#[test]
fn leave_moves_a_task_and_people_who_work_apart_get_a_task_each() {
    let people = |finish: u32| {
        let mut parts =
            vec![task(1, 16, &format!("Start=1@8 Finish={finish}@17"), &[]), task(2, 8, "", &["1"])];
        for (uid, name, day) in [(2, "A", 1), (3, "B", 2)] {
            parts.push(tag("Calendar", &format!("UID={uid} BaseCalendarUID=1"), &off(day, day, "")));
            parts.push(tag("Resource", &format!("UID={uid} Name={name} CalendarUID={uid}"), ""));
            parts.push(assigned(1, uid, "Work=PT16H0M0S"));
        }
        days(&project("", &parts))
    };
    assert_eq!(people(2), "t1 03..04, t2 05..05");
    assert_eq!(people(3), "t1 (A) 02..03, t1 (B) 01..03, t2 04..04");
}

#[test]
fn a_link_from_the_start_of_a_task_counts_from_the_first_of_its_people() {
    let mut parts = vec![task(1, 16, "Start=1@8 Finish=3@17", &[]), task(2, 8, "", &["1 Type=3"])];
    parts.push(tag("Calendar", "UID=2 BaseCalendarUID=1", &off(1, 1, "")));
    parts.extend(["UID=1 Name=A", "UID=2 Name=B CalendarUID=2"].map(|own| tag("Resource", own, "")));
    parts.extend([1, 2].map(|person| assigned(1, person, "Work=PT16H0M0S")));
    assert_eq!(days(&project("", &parts)), "t1 (A) 01..02, t1 (B) 02..03, t2 01..01");
}

#[test]
fn a_split_task_keeps_its_finish_and_blank_rows_and_the_top_summary_are_no_tasks() {
    let begun =
        "ActualStart=1@8 Finish=5@17 Stop=1@17 Resume=4@8 PercentComplete=33 RemainingDuration=PT16H0M0S";
    let (top, blank) = (task(0, 48, "Summary=1 OutlineLevel=0", &[]), tag("Task", "UID=7 IsNull=1", ""));
    assert_eq!(
        days(&project("", &[top, task(1, 24, begun, &[]), blank, task(2, 8, "", &["1"])])),
        "t1 01..05, t2 08..08"
    );
}

#[test]
fn a_task_without_links_keeps_its_start_unless_levelling_gave_it_that() {
    let tasks = [
        task(1, 8, "Start=3@8", &[]),
        task(2, 8, "Start=3@8 LevelingDelay=28800", &[]),
        task(3, 8, "Start=9@8 ConstraintType=1", &[]),
    ];
    assert_eq!(days(&project("", &tasks)), "t1 03..03, t2 01..01, t3 03..03");
}

#[test]
fn a_constraint_that_the_file_lets_a_link_break_is_a_deadline() {
    let late = task(2, 8, "Start=3@8 Finish=3@17 ConstraintType=7 ConstraintDate=2@17", &["1"]);
    let input = project("", &[task(1, 16, "", &[]), late]);
    assert_eq!(refusal(Plan, &input).code(), "infeasible");
    let found =
        answer(&input.replace("<Project>", "<Project><HonorConstraints>0</HonorConstraints>"), |_| {});
    assert_eq!((brief(&found).as_str(), found.objective), ("t1 01..02, t2 03..03", Some(1.0)));
}

#[test]
fn what_a_plan_cannot_hold_is_a_question() {
    assert_eq!(
        assuming(&project("", &[task(1, 8, "", &["9 CrossProject=1"])]), "outside", "skip"),
        "t1 01..01"
    );

    let two = |resource: String, first: &str, fields: &str| {
        let tasks =
            [task(1, 16, &format!("Start=1@8 Finish=2@17 Deadline=2@17 {first}"), &[]), task(2, 16, "", &[])];
        let assignments = [assigned(1, 1, fields), assigned(2, 1, "Units=0.5")];
        let others = [resource, tag("Calendar", "UID=2 BaseCalendarUID=1", &off(1, 1, ""))];
        project("", &[tasks, assignments, others].concat())
    };
    let part = two(tag("Resource", "UID=1 Name=A", ""), "", "Work=PT8H0M0S Finish=1@17");
    assert_eq!(assuming(&part, "part-work", "spread"), "t1 01..02, t2 01..02");
    assert_eq!(assuming(&part, "part-work", "whole"), "t1 01..02, t2 03..04");

    let periods = ["AvailableTo=1@23 AvailableUnits=1", "AvailableFrom=2@0 AvailableUnits=2"]
        .map(|own| tag("AvailabilityPeriod", own, ""));
    let growing =
        two(tag("Resource", "UID=1 Name=A", &tag("AvailabilityPeriods", "", &periods.concat())), "", "");
    assert_eq!(assuming(&growing, "units", "most"), "t1 01..02, t2 01..02");
    assert_eq!(assuming(&growing, "units", "least"), "t1 01..02, t2 03..04");

    let ignoring =
        two(tag("Resource", "UID=1 Name=A CalendarUID=2", ""), "CalendarUID=1 IgnoreResourceCalendar=1", "");
    assert_eq!(assuming(&ignoring, "ignored-calendars", "task"), "t1 01..02, t2 02..03");
    assert_eq!(assuming(&ignoring, "ignored-calendars", "people"), "t1 02..03, t2 04..05");
}

#[test]
fn faults_in_xml_have_their_places_in_the_file() {
    let with = |first: String| project("", &[first, task(2, 8, "", &["1"])]);
    let whole = with(task(1, 8, "", &[]));
    assert_refused(Plan, &with(task(1, 8, "", &["5"])), (3, 87), "the UID of a task");
    assert_refused(Plan, &with(task(1, 8, "Start=soon", &[])), (3, 70), "a date");
    assert_refused(Plan, &with(task(1, 8, "", &["2"])), (3, 26), "cycle");
    assert_refused(Plan, &whole[..whole.find("</Tasks>").unwrap()], (3, 1), "cut short");
    assert_refused(Plan, &whole.replace(">t1<", ">&secret;<"), (3, 32), "not expanded");
    let declared = format!("<!DOCTYPE Project [<!ENTITY a \"b\"><!ENTITY c SYSTEM \"other.txt\">]>\n{whole}");
    assert_refused(Plan, &declared, (1, 1), "declares entities");
    assert!(refusal(Plan, &with(tag("Task", "", &"<a>".repeat(300)))).message().contains("nested deeper"));
    let circle = [2, 3].map(|uid| tag("Calendar", &format!("UID={uid} BaseCalendarUID={}", 5 - uid), ""));
    let tasks = [task(1, 8, "CalendarUID=2", &[]), task(2, 8, "", &[])];
    assert!(refusal(Plan, &project("", &[circle, tasks].concat())).message().contains("circle"));
}

#[test]
fn names_stay_as_they_are_whatever_a_table_would_make_of_them() {
    let names = ["Total", "# 1, \"the\" <first>; 3FS", "=SUM(A1)", "2"];
    let named = |(uid, name): (u32, &str)| {
        task(uid, 8, "", &[]).replace(&format!(">t{uid}<"), &format!("><![CDATA[{name}]]><"))
    };
    let found = answer(&project("", &Vec::from_iter((1..).zip(names).map(named))), |_| {});
    assert_eq!(Vec::from_iter(found.schedule.iter().map(|row| row.task.as_str())), names);
}

#[test]
fn ganttproject_keeps_its_dates_until_leave_moves_them() {
    let input = fixture("kitchen.gan");
    let before = "Cabinets 10..13, Finished 19..19, Handles 12..13, Lamps 11..11, Paint 17..18, Pipes 05..08, \
        Strip & clear 01..04, Tiles 15..15";
    assert_eq!(days(&input), before);
    let away =
        input.replace("start=\"2027-03-22\" end=\"2027-03-24\"", "start=\"2027-03-18\" end=\"2027-03-22\"");
    assert!(days(&away).contains("Paint 17..22"));
    assert!(days(&input.replace("value=\"false\"", "value=\"true\"")).contains("Pipes 05..06"));
    assert_refused(Plan, &input.replace("depend id=\"6\"", "depend id=\"66\""), (29, 13), "the id of a task");
}

fn gantt(lines: &str) -> String {
    format!("gantt\n{}\n", lines.replace(" / ", "\n"))
}

#[test]
fn mermaid_has_the_dates_that_mermaid_gives_it() {
    for (lines, dates) in [
        ("a :a, 2027-03-04, 3d / b :1w / c :after a, 2027-03-09", "a 04..06, b 07..13, c 07..08"),
        ("inclusiveEndDates / a :crit, active, 2027-03-04, 2027-03-05 / b :1d", "a 04..05, b 06..06"),
        ("excludes weekends 2027-03-09 / includes 2027-03-07 / a :2027-03-04, 5d", "a 04..10"),
        ("excludes weekends / weekend friday / a :2027-03-04, 2d", "a 04..07"),
        ("excludes weekends / a :2027-03-01, 2027-03-06 / b :2d", "a 01..05, b 06..08"),
        (
            "a :2027-03-01, until c / b :b, 2027-03-02, 2d / c :milestone, c, after b, 0d",
            "a 01..03, b 02..03, c 04..04",
        ),
        ("a :after b task2, 1d / b :done, b, 2027-03-01, 2d / c :2d", "a 05..05, b 01..02, c 03..04"),
        (
            "dateFormat DD.MM.YY HH:mm / a :01.03.27 22:30, 90m / b :26h",
            "a 01T22:30..02T00:00, b 02T00:00..03T02:00",
        ),
        (
            "dateFormat Do MMM YYYY / a :1st Mar 2027, 1M / v :vert, 9th Mar 2027, 1d / b :1d",
            "a 01..31, b 10..10",
        ),
        (
            "title A: b / section S: t / %% c :1d / click a href \"x\" / a#58; b :2027-03-01, 1d %% note",
            "a: b 01..01",
        ),
    ] {
        assert_eq!(days(&gantt(lines)), dates, "{lines}");
    }
}

#[test]
fn mermaid_is_found_in_markdown_and_its_faults_are_at_their_own_lines() {
    let page = |last: &str| {
        let chart = gantt(&format!("  a :a, 2027-03-01, 1d / {last}"));
        format!(
            "# Plan\r\n\r\nInput, output.\n```mermaid\n---\ntitle: x\n---\n%%{{init: {{}}}}%%\n{chart}```\nMore: text\n"
        )
    };
    assert_eq!(days(&page("b :1d")), "a 01..01, b 02..02");
    assert_refused(Plan, &page("b :after a x, 1d"), (11, 12), "no task has the id \"x\"");
    assert_refused(Plan, &page("b :3 days"), (11, 4), "a duration such as");
    assert_refused(Plan, &page("b :b, 3d"), (11, 4), "an id needs a start");
    assert_refused(Plan, &page("b :b, after b, 3d"), (11, 1), "cycle");
    assert_refused(Plan, &page("b :2027-03-05, 2027-03-04"), (11, 16), "ends before it starts");
    assert_refused(Plan, &page("b :99999999d"), (11, 4), "after the year 2199");
    assert_refused(Plan, &page("b :1d").repeat(2), (22, 1), "second Gantt chart");
    assert_eq!(answer(&gantt("a :2d / b :1w"), |_| {}).objective, Some(9.0));
}

#[test]
fn jira_plans_what_remains_of_its_open_issues() {
    let input = fixture("jira.csv");
    let found = days(&input).replace("2027-01-", "");
    assert!(
        found.contains("Design 2026-12-29..2026-12-30") && found.ends_with("Release 08..08T12:00"),
        "{found}"
    );
    assert!(brief(&answer(&input, |o| o.start = Some("2026-12-01".into()))).ends_with("2026-12-04T12:00"));
    let undated = input.replace("08/Jan/27 12:00 AM", "");
    assert_eq!(answer(&undated, |_| {}).objective, Some(3.5));
    assert_eq!(
        answer(&undated, |o| (o.hours_per_day, o.unit) = (Some(4.0), Some(TimeUnit::Days))).objective,
        Some(7.0)
    );
    assert!(
        assuming(&input.replace("SHOP-3,SHOP-4", "SHOP-3,OPS-2"), "outside", "skip").ends_with("08T12:00")
    );
    assert!(assuming(&input.replace("28800,28800,,28800", ",,,"), "missing", "0").ends_with("07T12:00"));
}

#[test]
fn an_issue_with_subtasks_keeps_its_own_work() {
    for (header, estimate) in [("Original Estimate", 28800), ("Σ Original Estimate", 86400)] {
        let input = format!(
            "Summary,Issue key,Issue id,Parent id,{header},Outward issue link (Blocks)\n\
            Story,A-1,11,,{estimate},\nPart,A-2,12,11,57600,A-1\n"
        );
        let found = brief(&answer(&input, |o| o.start = Some("2027-03-01".into())));
        assert_eq!(found, "Part 01..02, Story (own work) 03..03");
    }
}

#[test]
fn asana_keeps_its_starts_and_names_its_links_by_id_or_name() {
    let input = fixture("asana.csv");
    let dates = "Brief 2027-02-22..2027-02-24, Copy, front and back 01..03, Layout 05..05T12:00, Photos 04..04, \
        Print 05T13:00..08T12:00";
    assert_eq!(days(&input), dates);
    let saved = "Task ID;Name;Section/Column;Start Date;Due Date\n1.2E+15;a;;2/3/2027;3/3/2027\n1.2E+15;b;;4/3/2027;8/3/2027\n";
    assert_eq!(assuming(saved, "dates", "day-first"), "a 02..03, b 04..08");
    assert_refused(
        Plan,
        &input.replace("\"Copy, front and back\"", "Copy, front, back, spine"),
        (3, 1),
        "more than 17 cells",
    );
}

/// Rows of a name, an assignee, a start, a due date, a parent and a blocker. `@` stands for March 2027.
fn asana(rows: &[&str]) -> String {
    let rows = (1..).zip(rows).map(|(id, row)| format!("{id},,{}\n", row.replace('@', "2027-03-")));
    "Task ID,Section/Column,Name,Assignee,Start Date,Due Date,Parent task,Blocked By (Dependencies)\n"
        .to_owned()
        + &String::from_iter(rows)
}

#[test]
fn a_dated_task_with_subtasks_keeps_its_days() {
    for (proof, dates) in [
        ("Bob,,@04", "Proof 01..01, Write (own work) 01..05"),
        ("Ann,,@04", "Proof 01..01, Write (own work) 02..05"),
        ("Ann,@03,@04", "Proof 03..04, Write (own work) 01..05"),
        ("Ann,@01,@05", "Proof 01..05"),
    ] {
        let input =
            asana(&["Write,Ann,@01,@05,,", &format!("Proof,{proof},Write,"), "Launch,Ann,,@31,,Write"]);
        assert_eq!(days(&input), format!("Launch 08..08, {dates}"));
    }
}

#[test]
fn a_task_that_is_dated_on_a_weekend_stays_there() {
    let input = asana(&["Pack,Bob,@04,@08,,", "Fair,Bob,@13,@14,,", "Thank,Bob,,@20,,Fair"]);
    assert_eq!(days(&input), "Fair 13..14, Pack 04..08, Thank 15..15");
    let others = asana(&["Fair,,@06,@07,,", "Plan,Ann,@06,@08,,", "Tidy,Cy,,@20,,", "Wait,,,@20,,"]);
    assert_eq!(days(&others), "Fair 06..07, Plan 06..08, Tidy 08..08, Wait 08..08");
}

#[test]
fn an_issue_that_was_done_on_no_known_day_lies_before_the_open_ones() {
    for (updated, dates) in [("2027-03-03", "02..03"), ("2027-03-10", "04..05"), ("", "04..05")] {
        let input = format!(
            "Summary,Issue key,Issue id,Status,Updated,Start date,Original Estimate\n\
            New,A-1,1,To Do,,2027-03-08,28800\nOld,A-2,2,Done,{updated},,57600\n"
        );
        assert_eq!(days(&input), format!("New 08..08, Old {dates}"));
    }
}

#[test]
fn an_open_issue_with_no_time_left_is_pointed_out() {
    let input = fixture("jira.csv").replace("86400,57600,28800", "86400,0,115200");
    let warnings = format!("{:?}", answer(&input, |_| {}).warnings);
    assert!(warnings.contains("Payment") && warnings.contains("has no time left"), "{warnings}");
}
