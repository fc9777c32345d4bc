//! Plans with dates: calendars, leave, constraints, deadlines and progress.

use topolane::Problem::Plan;
use topolane::{Answer, Options, Status};

use crate::support::{data, options, read};

fn solved(input: &str, change: impl FnOnce(&mut Options)) -> Answer {
    let mut options = options(change);
    options.iterations = Some(2000);
    topolane::solve(Plan, input, &options).unwrap_or_else(|error| panic!("{error}\n{input}"))
}

/// Each task as `name start..end`, by name, without the year 2027 and the usual times of day.
fn dates_with(input: &str, change: impl FnOnce(&mut Options)) -> String {
    let row = |row: topolane::ScheduleRow| {
        let (start, end) = (row.start_date.unwrap(), row.end_date.unwrap());
        format!("{} {}..{}", row.task, start.replace("T08:00", ""), end.replace("T17:00", ""))
            .replace("2027-", "")
    };
    let mut rows: Vec<String> = solved(input, change).schedule.into_iter().map(row).collect();
    rows.sort();
    rows.join(" | ")
}

fn dates(input: &str) -> String {
    dates_with(input, |_| {})
}

fn from(start: &'static str) -> impl FnOnce(&mut Options) {
    move |options| options.start = Some(start.into())
}

fn refusal(input: &str, change: impl FnOnce(&mut Options)) -> String {
    topolane::solve(Plan, input, &options(change)).unwrap_err().to_string()
}

const CHAIN: &str = "task,duration,depends_on,assignee\na,4,,Mason\nb,2,a,Mason\n";

#[test]
fn work_stops_for_weekends_holidays_and_leave() {
    assert_eq!(dates_with(CHAIN, from("2027-01-04")), "a 01-04..01-07 | b 01-08..01-11");
    assert_eq!(dates_with(CHAIN, from("2027-01-02")), "a 01-04..01-07 | b 01-08..01-11");
    let with =
        |change: fn(&mut Options)| dates_with(CHAIN, |o| (o.start = Some("2027-01-04".into()), change(o)).1);
    assert_eq!(
        with(|o| o.holidays = vec!["2027-01-07..2027-01-08".into()]),
        "a 01-04..01-11 | b 01-12..01-13"
    );
    assert_eq!(with(|o| o.away = vec!["mason=2027-01-05".into()]), "a 01-04..01-08 | b 01-11..01-12");
    assert_eq!(with(|o| o.workdays = Some("Mon-Sat".into())), "a 01-04..01-07 | b 01-08..01-09");
    assert_eq!(with(|o| o.workdays = Some("sun-thu".into())), "a 01-04..01-07 | b 01-10..01-11");
    assert_eq!(
        with(|o| o.workdays = Some("mon-thu 9-17, fri 9-13".into())),
        "a 01-04T09:00..01-07 | b 01-08T09:00..01-12T13:00"
    );
    assert_eq!(
        with(|o| o.hours_per_day = Some(24.0)),
        "a 01-04T00:00..01-07T23:59 | b 01-08T00:00..01-09T23:59"
    );
}

#[test]
fn the_search_plans_round_leave() {
    // The lead can only work alone while the mason is away.
    let input = "task,duration,assignee\nboth,2,Lead;Mason\nalone,2,Lead\n";
    let away = |days: &'static str| {
        dates_with(input, |o| (o.start, o.away) = (Some("2027-01-04".into()), vec![format!("Mason={days}")]))
    };
    assert_eq!(away("2027-01-04..2027-01-05"), "alone 01-04..01-05 | both 01-06..01-07");
    assert_eq!(away("2027-01-06..2027-01-07"), "alone 01-06..01-07 | both 01-04..01-05");
}

#[test]
fn a_finish_that_is_tied_to_a_day_of_leave_comes_after_it_however_fine_the_ticks() {
    let others: String = (0..120).map(|task| format!("t{task},1 day,,\n")).collect();
    let input = format!("task,duration,depends_on,assignee\na,1450 min,,\nb,1 day,a FF,Mason\n{others}");
    let away = vec!["Mason=2027-01-06..2027-01-08".to_owned()];
    let found = dates_with(&input, |o| (o.start, o.away) = (Some("2027-01-04".into()), away));
    assert!(found.starts_with("a 01-04..01-07T08:10 | b 01-05..01-08"), "{found}");
}

#[test]
fn hours_and_weeks_count_in_the_calendar() {
    let input = "task,duration,depends_on\na,5h,\nb,20 min,a\nc,1 week,b\n";
    assert_eq!(
        dates_with(input, from("2027-03-26")),
        "a 03-26..03-26T14:00 | b 03-26T14:00..03-26T14:20 | c 03-26T14:20..04-02T14:20"
    );
    let four_days =
        |o: &mut Options| (o.start, o.workdays) = (Some("2027-01-04".into()), Some("mon-thu".into()));
    assert_eq!(dates_with("task,duration\na,2 weeks\n", four_days), "a 01-04..01-14");
    let percent = "task,duration,depends_on\na,4 days,\nb,1 day,a SS+50%\n";
    assert!(dates_with(percent, from("2027-01-04")).ends_with("b 01-06..01-06"));
    let short_friday = |o: &mut Options| {
        (o.start, o.workdays) = (Some("2027-01-04".into()), Some("mon-thu 8-16, fri 8-12".into()))
    };
    assert_eq!(dates_with("task,duration\na,2 weeks\n", short_friday), "a 01-04..01-15T12:00");
    // Thirds of a day have no exact decimals, and still fill it.
    let thirds =
        "task,duration,depends_on,deadline\na,320 min,,\nb,320 min,a,\nc,320 min,b,\nd,1 day,c,2027-01-06\n";
    assert!(dates_with(thirds, from("2027-01-04")).ends_with("c 01-05T10:40..01-05 | d 01-06..01-06"));
    assert_eq!(solved(thirds, from("2027-01-04")).objective, Some(0.0));
}

#[test]
fn a_task_without_predecessors_keeps_its_start() {
    let input = "task,duration,start,depends_on\na,2,2027-01-04,\nb,1,2027-01-13,\nc,1,2027-02-01,a\n";
    assert_eq!(dates(input), "a 01-04..01-05 | b 01-13..01-13 | c 01-06..01-06");
    assert_eq!(dates_with(input, from("2027-01-11")), "a 01-11..01-12 | b 01-13..01-13 | c 01-13..01-13");
    assert!(solved(input, |_| {}).warnings[0].message.contains("such as Wed 6 Jan 2027 for \"c\""));
    let in_phase = "id,task,Outline Level,duration,start,needs\n1,a,1,2,2027-01-04,\n2,phase,1,,,1\n\
        3,b,2,1,2027-01-06,\n4,c,2,1,2027-01-13,\n";
    assert_eq!(dates(in_phase), "a 01-04..01-05 | b 01-06..01-06 | c 01-13..01-13");
    assert!(dates(&in_phase.replace("a,1,2", "a,1,1")).contains("b 01-05..01-05"));
    let serials = "task,duration,start\na,2,46391\nb,1,46400\n";
    assert_eq!(dates(serials), "a 01-04..01-05 | b 01-13..01-13");
    let stamps = "task,start,end\na,2027-01-09T23:59:30Z,2027-01-10T00:00:10Z\nb,2027-01-10T01:00:20+01:00,2027-01-10T01:00:21+01:00\n";
    assert_eq!(dates(stamps), "a 01-09T23:59:30..01-10T00:00:10 | b 01-10T00:00:20..01-10T00:00:21");
    let numbers = solved("task,start,end\na,1,3\nb,6,7\n", |_| {});
    assert_eq!(numbers.output, "task,machine,start,end\na,1,0,2\nb,1,5,6\n");
}

#[test]
fn a_task_on_a_weekend_makes_no_other_work_then() {
    let input = "task,start,finish,who\na,2027-03-01,2027-03-05,Mason\nfair,2027-03-06,2027-03-07,\nb,2027-03-04,2027-03-09,\n";
    let found = dates_with(input, |o| o.away = vec!["Mason=2027-03-03".into()]);
    assert_eq!(found, "a 03-01..03-08 | b 03-04..03-09 | fair 03-06..03-07");
}

#[test]
fn durations_tell_the_day_from_the_month() {
    assert_eq!(dates("task,duration,start,finish\na,2,4/1/27,5/1/27\n"), "a 01-04..01-05");
    assert_eq!(dates("task,duration,start,finish\na,2,1/4/27,1/5/27\n"), "a 01-04..01-05");
    assert_eq!(dates("task,duration,start,due\na,2,4/1/27,25/1/27\n"), "a 01-04..01-05");
    assert_eq!(dates("task,duration,start\na,2,Mon 4/1/27\n"), "a 01-04..01-05");
    assert!(refusal("task,duration,start\na,2,4/1/27\n", |_| {}).contains("day or the month"));
}

#[test]
fn constraint_dates_hold() {
    let with = |kind: &str, date: &str| {
        format!(
            "task,duration,start,depends_on,Constraint Type,Constraint Date\na,2,2027-01-04,,,\nb,3,,a,{kind},2027-{date}\n"
        )
    };
    for (kind, date, b) in [
        ("Start No Earlier Than", "01-09", "01-11..01-13"),
        ("Finish No Earlier Than", "01-15", "01-13..01-15"),
        ("Must Start On", "01-12", "01-12..01-14"),
        ("Must Finish On", "01-12", "01-08..01-12"),
        ("Start No Later Than", "01-06", "01-06..01-08"),
        ("Finish No Later Than", "01-08", "01-06..01-08"),
    ] {
        assert_eq!(dates(&with(kind, date)), format!("a 01-04..01-05 | b {b}"), "{kind}");
    }
    let conflict = refusal(&with("Must Finish On", "01-07"), |_| {});
    assert!(conflict.contains("Thu 7 Jan 2027"), "{conflict}");
}

#[test]
fn a_late_task_is_put_off_as_far_as_the_finish_its_deadline_and_its_people_allow() {
    let with = |ship: &str| {
        let rows =
            format!("build,10,,Mason,,\norder,2,,,As Late As Possible,\nship,1,order,{ship}\nside,1,,,,\n");
        dates_with(
            &format!("task,duration,depends_on,assignee,Constraint Type,Deadline\n{rows}"),
            from("2027-01-04"),
        )
    };
    assert_eq!(with(",,"), "build 01-04..01-15 | order 01-13..01-14 | ship 01-15..01-15 | side 01-04..01-04");
    assert!(with(",,2027-01-11").contains("order 01-07..01-08 | ship 01-11..01-11"));
    assert!(with("Mason,,").contains("order 01-14..01-15 | ship 01-18..01-18"));
}

#[test]
fn deadlines_are_met_where_they_can_be_and_then_the_plan_is_short() {
    let input = "task,duration,assignee,depends_on,deadline\nlong,3,Mason,,\ntail,5,,long,\nurgent,2,Mason,,2027-01-05\n";
    assert_eq!(
        dates_with(input, from("2027-01-04")),
        "long 01-06..01-08 | tail 01-11..01-15 | urgent 01-04..01-05"
    );
    let relaxed = input.replace("01-05", "01-08");
    assert_eq!(
        dates_with(&relaxed, from("2027-01-04")),
        "long 01-04..01-06 | tail 01-07..01-13 | urgent 01-07..01-08"
    );
    let missed = solved(&input.replace("01-05", "01-04"), from("2027-01-04"));
    assert_eq!((missed.objective, missed.status), (Some(1.0), Status::Optimal));
}

#[test]
fn elapsed_time_runs_through_days_off() {
    let input = "id,task,duration,predecessors\n1,pour,5 days,\n2,cure,1 eday,1\n3,dry,2 edays,2\n4,lay,1 day,3\n\
        5,wait,1 day,1FS+2ed\n6,lag,1 day,1FS+2d\n7,lead,1 day,4SS-1d\n8,along,1 day,2FF\n";
    assert_eq!(
        dates_with(input, from("2027-01-04")),
        "along 01-08..01-08 | cure 01-08T17:00..01-09 | dry 01-09T17:00..01-11 | lag 01-13..01-13 | lay 01-12..01-12 \
        | lead 01-11..01-11 | pour 01-04..01-08 | wait 01-11..01-11"
    );
}

#[test]
fn people_and_tasks_may_have_calendars_of_their_own() {
    let plan = |calendar: &str| {
        format!(
            "# Topolane project\n# start: 2027-01-07\n# holiday: 2027-01-12\n# calendar: Crew={calendar}\n\
            ID,Task Name,Duration,Predecessors,Resource Names,Calendar\n1,a,4 days,,Crew,\n2,b,1 day,1,,\n3,c,3 days,,,Crew\n"
        )
    };
    assert_eq!(dates(&plan("mon-thu")), "a 01-07..01-14 | b 01-15..01-15 | c 01-07..01-13");
    assert_eq!(dates(&plan("mon-sat")), "a 01-07..01-11 | b 01-13..01-13 | c 01-07..01-09");
    let apart = plan("sat-sun").replace(",Crew,", ",Crew;Mason,");
    assert!(refusal(&apart, |_| {}).contains("no working time in common"));
}

#[test]
fn work_that_is_done_is_not_planned_again() {
    let undated =
        "task,duration,depends_on,assignee,% Complete\na,10,,Mason,100%\nb,10,a,Mason,25%\nc,2,b SS+4,,0%\n";
    assert_eq!(solved(undated, |_| {}).objective, Some(7.5));
    assert_eq!(solved(&undated.replace("100%", "1").replace("25%", "0.25"), |_| {}).objective, Some(7.5));
    assert_eq!(
        solved("task,duration,depends_on,status\na,10,,Done\nb,3,a,To do\n", |_| {}).objective,
        Some(3.0)
    );
    assert!(refusal("task,duration,status\na,10,In progress\n", |_| {}).contains("how much"));
    // Both began together, and what is left of them is levelled.
    let dated = "task,duration,start,finish,depends_on,assignee,% Complete\nold,2,2027-01-04,2027-01-06,,Mason,100\n\
        a,4,2027-01-05,2027-01-08,old,Mason,50\nb,3,2027-01-06,2027-01-08,,Mason,100\nc,1,,,a,Mason,0\n";
    assert_eq!(dates(dated), "a 01-05..01-12 | b 01-06..01-08 | c 01-13..01-13 | old 01-04..01-06");
    assert_eq!(
        dates_with(dated, from("2027-02-01")),
        "a 01-05..02-02 | b 01-06..01-08 | c 02-03..02-03 | old 01-04..01-06"
    );
    assert_eq!(solved("task,duration,Remaining Duration\na,3,1\n", |_| {}).objective, Some(1.0));
    assert_eq!(solved("task,duration,Remaining Duration\na,3,5\n", |_| {}).objective, Some(5.0));
    let actual = "task,duration,start,depends_on,Actual Start,Actual Finish\na,3,2027-01-04,,2027-01-05,2027-01-12\nb,1,,a,,\n";
    assert_eq!(dates(actual), "a 01-05..01-12 | b 01-13..01-13");
    let paused = "task,duration,start,finish,assignee,% Complete\na,2,2027-01-04,2027-01-08,Mason,50\nb,2,2027-01-04,,Mason,0\n";
    assert_eq!(dates(paused), "a 01-04..01-08 | b 01-05..01-06");
    let laid_out = "task,duration,start,depends_on,% Complete\na,5,2027-01-04,,100%\nb,4,,a,50%\n";
    assert_eq!(dates(laid_out), "a 01-04..01-08 | b 01-11..01-14");
}

#[test]
fn work_that_is_done_on_no_known_date_took_its_people_and_its_time() {
    let project = |rows: &str| {
        dates(&format!(
            "# Topolane project\n# start: 2027-03-01\nTask,Duration,Predecessors,Resource Names,% Complete,Actual Start\n{rows}"
        ))
    };
    assert_eq!(project("b,3 days,,Mason,0%,\na,3 days,,Mason,100%,\n"), "a 03-01..03-03 | b 03-04..03-08");
    assert_eq!(
        project("a,2 days,,Mason,100%,\nb,4 days,,Mason,50%,\nc,1 day,a,,0%,\n"),
        "a 03-01..03-02 | b 03-03..03-08 | c 03-03..03-03"
    );
    // It fits before work that has a date, or else comes after it.
    assert_eq!(
        project("a,2 days,,Mason,100%,2027-03-03\nb,3 days,,Mason,100%,\nc,2 days,,Mason,100%,\n"),
        "a 03-03..03-04 | b 03-05..03-09 | c 03-01..03-02"
    );
    assert_eq!(project("a,2 edays,,,50%,\n"), "a 03-01..03-03T08:00");
}

#[test]
fn people_may_share_the_work_of_a_task() {
    let input = "task,work,depends_on,assignee\na,16h,,Lead;Mason\nb,2h,a,Lead[50%]\n";
    let halves = "task,duration,assignee,% Allocation\na,5,Mason,50%\nb,5,Mason,0.5\n";
    assert_eq!(solved(halves, |_| {}).objective, Some(5.0));
    assert!(refusal(input, |_| {}).contains("the work that its people share"));
    let length =
        |reading: &str| solved(input, |o| _ = o.assume.insert("work".into(), reading.into())).objective;
    assert_eq!((length("shared"), length("duration")), (Some(12.0), Some(18.0)));
}

#[test]
fn a_milestone_has_the_date_of_what_it_waits_for() {
    let input = "task,duration,depends_on,release\nkick-off,0,,\na,5,kick-off,\ndone,0,a,\ngate,0,a,2027-01-11\nsigned,0,gate,\n";
    assert_eq!(
        dates_with(input, from("2027-01-04")),
        "a 01-04..01-08 | done 01-08T17:00..01-08 | gate 01-11..01-11T08:00 | kick-off 01-04..01-04T08:00 \
        | signed 01-11..01-11T08:00"
    );
}

#[test]
fn a_calendar_that_cannot_be_used_is_refused_with_its_cause() {
    let start = || Some("2027-01-04".to_owned());
    assert!(refusal(CHAIN, |o| o.holidays = vec!["2027-01-05".into()]).contains("on which the plan starts"));
    assert!(refusal(CHAIN, |o| o.start = Some("1/4/2027".into())).contains("year first"));
    assert!(refusal(CHAIN, |o| (o.start, o.workdays) = (start(), Some("mo-xy".into()))).contains("mon-fri"));
    assert!(
        refusal(CHAIN, |o| (o.start, o.holidays) = (start(), vec!["2027-02-30".into()]))
            .contains("expected a date")
    );
    assert!(
        refusal(CHAIN, |o| (o.start, o.away) = (start(), vec!["Masn=2027-01-05".into()]))
            .contains("it has \"Mason\"")
    );
    assert!(refusal("task,duration,start\na,2,4 Jan\nb,1,11 Jan\n", |_| {}).contains("with a year"));
    assert!(
        refusal("task,duration,start,needs\na,2,,\nb,1,2027-01-11,a\n", |_| {}).contains("on which date")
    );
    assert!(
        refusal("task,duration,finish\na,2,2027-01-11\n", from("2027-01-04"))
            .contains("seems to hold due dates")
    );
    assert!(refusal("task,duration\na,3000000\n", from("2027-01-04")).contains("another unit"));
    assert!(refusal("task,duration,due\na,1,2027-01-05\n", |_| {}).contains("on which date"));
}

#[test]
fn the_checker_takes_a_schedule_without_dates_but_not_with_wrong_ones() {
    let options = options(from("2027-01-04"));
    let ours = solved(CHAIN, from("2027-01-04")).output;
    let is_valid = |schedule: &str| topolane::check(Plan, CHAIN, schedule, &options).unwrap().accepted;
    assert!(is_valid(&ours) && is_valid("task,machine,start,end\na,1,0,4\nb,1,4,6\n"));
    assert!(!is_valid(&ours.replace("2027-01-11", "2027-01-09")));
}

#[test]
#[ignore = "needs TOPOLANE_DATA"]
fn the_collected_projects_end_on_their_right_dates() {
    let file = |name: &str| read(data("faults/projects").join(name));
    assert!(dates(&file("holiday.csv")).ends_with("2026-12-28"));
    assert!(
        dates_with(&file("holiday.csv"), |o| o.holidays = vec!["2026-12-24..2026-12-25".into()])
            .ends_with("2026-12-30")
    );
    assert!(dates(&file("dates-only.csv")).ends_with("02-26"));
    assert!(dates(&file("elapsed.csv")).starts_with("Build 01-12..01-18"));
    assert!(dates(&file("constraint.csv")).starts_with("Install 02-01..02-02"));
    assert_eq!(solved(&file("constraint.csv"), |_| {}).objective, Some(2.0));
    assert_eq!(solved(&file("progress.csv"), |_| {}).objective, Some(5.0));
}

#[test]
fn leave_or_a_calendar_that_applies_to_nobody_is_a_question() {
    let table = |line: &str| format!("# Topolane project\n# start: 2027-01-04\n# {line}\n{CHAIN}");
    let skip = |o: &mut Options| drop(o.assume.insert("strangers".into(), "skip".into()));
    for line in ["away: Masons=2027-01-05", "calendar: Masons=mon-sat", "holiday: Masons=2027-01-05"] {
        let error = topolane::solve(Plan, &table(line), &Options::default()).unwrap_err();
        assert!(error.message().contains("is not in the plan: it has \"Mason\""), "{error}");
        assert_eq!((error.place().unwrap().line, error.choices().len()), (3, 1));
        assert_eq!(dates_with(&table(line), skip), "a 01-04..01-07 | b 01-08..01-11");
    }
    let named = "# Topolane project\n# start: 2027-01-04\n# calendar: Other=mon\n# calendar: Late=thu-fri\n\
        Task,Duration,Calendar\na,2 days,Late\n";
    assert_eq!(dates_with(named, skip), "a 01-07..01-08");
    let twice = table("calendar: Mason=mon-sat\n# calendar: mason=mon-thu");
    assert!(refusal(&twice, |_| {}).contains("has the workdays \"mon-sat\" already"));
}

#[test]
fn a_line_of_a_calendar_without_the_line_of_a_project_is_a_question() {
    let skip = |o: &mut Options| drop(o.assume.insert("calendar-lines".into(), "skip".into()));
    for line in
        ["# start: 2027-01-04", "# Away:Mason=2027-01-05", "# workdays: mon-sat,,,", "# capacity: Mason=2"]
    {
        for (input, place) in [(format!("{line}\n{CHAIN}"), 1), (format!("{CHAIN}{line}\n"), 4)] {
            let error = topolane::solve(Plan, &input, &Options::default()).unwrap_err();
            assert!(error.message().contains("\"# Topolane project\""), "{error}");
            assert_eq!((error.place().unwrap().line, error.choices().len()), (place, 1));
            assert_eq!(solved(&input, skip).objective, Some(6.0));
        }
    }
    assert_eq!(solved(&format!("# start: as soon as we can\n{CHAIN}"), |_| {}).objective, Some(6.0));
}

#[test]
fn the_flow_time_of_work_that_began_before_its_release_is_not_negative() {
    let answer = solved("Task,Duration,% Complete,Release\na,2 days,50%,2027-03-11\n", |o| {
        (o.start, o.objective) = (Some("2027-03-02".into()), Some(topolane::Objective::FlowTime));
    });
    assert_eq!((answer.objective, answer.status), (Some(1.0), Status::Optimal));
}
