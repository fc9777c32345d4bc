//! Tests the report on a project: its finish, its levelling, its deadlines, its what-ifs and its odds.

use topolane::Report;

use super::report::{finding, savings};
use super::report_of;

/// Ann does the permit first for its deadline, which pushes Bob's design into his leave.
const HOUSE: &str = "# Topolane project\n# start: 2027-03-01\n# away: Bob=2027-03-15..2027-03-17\n\
    ID,Task Name,Duration,Predecessors,Resource Names,Deadline\n\
    1,Survey,5 days,,Ann,\n2,Permit,3 days,,Ann,2027-03-02\n3,Design,4 days,1,Bob,\n4,Build,5 days,3,Cy,2027-03-30\n";
const ESTIMATES: &str = "Activity,Predecessors,a,m,b\nA,-,2,4,12\nB,A,3,5,13\nC,-,9,10,11\n";

fn rows(report: &Report, topic: &str) -> Vec<String> {
    let rows = finding(report, topic).rows.iter();
    rows.map(|row| format!("{}: {}; {}", row.label, row.detail, row.figure)).collect()
}

#[track_caller]
fn assert_near(found: f64, wanted: f64, margin: f64) {
    assert!((found - wanted).abs() <= margin, "{found} is not {wanted}");
}

#[test]
fn a_project_is_told_in_dates_and_working_days() {
    // An elapsed task makes the model's time run round the clock, which must not show.
    for input in [HOUSE.into(), format!("{HOUSE}5,Curing,2 edays,,,\n")] {
        let report = report_of(&input, |_| {});
        let text = |topic| &finding(&report, topic).text;
        assert_eq!(
            (report.finish.as_deref(), &report.limited_by[..]),
            (Some("2027-03-26T17:00"), &["Ann".into()][..])
        );
        assert!(text("limit").starts_with("It finishes on Fri 26 Mar 2027"), "{}", text("limit"));
        assert!(text("limit").contains("Ann is the bottleneck, and is busy 40% of the time"));
        assert!(
            text("levelling").contains("3 tasks and adds 6 working days")
                && text("levelling").contains("Thu 18 Mar 2027")
        );
        assert_eq!(
            rows(&report, "levelling"),
            ["Survey: waits for Ann to finish Permit; 3 working days later"]
        );
        assert_eq!(
            rows(&report, "late"),
            ["Permit: due Tue 2 Mar 2027, ends Wed 3 Mar 2027; 1 working day late"]
        );
        assert_eq!((report.late.len(), report.late[0].days), (1, Some(1.0)));
        let finishes = |topic| {
            let changes = finding(&report, topic).changes.iter();
            Vec::from_iter(changes.map(|own| format!("{}: {}", own.label, own.detail)))
        };
        assert_eq!(finishes("capacities"), ["one more Ann: finishes on Thu 18 Mar 2027"]);
        for setback in [
            "Build a week late: finishes on Fri 2 Apr 2027; misses the deadline of Build",
            "Ann away for a week from Thu 4 Mar 2027: finishes on Tue 30 Mar 2027",
        ] {
            assert!(finishes("setbacks").contains(&setback.into()), "{:?}", finishes("setbacks"));
        }
        let words =
            format!("{:?}", Vec::from_iter(report.findings.iter().map(|own| (own.heading, &own.text))));
        assert!(!words.contains("achine") && !words.contains("akespan"), "{words}");
    }
}

#[test]
fn savings_are_of_the_finish_even_where_every_deadline_is_met() {
    let report = report_of(&HOUSE.replace("2027-03-02", "2027-03-03"), |_| {});
    assert_eq!((report.objective, report.value, report.unlevelled), ("tardiness", 0.0, Some(14.0)));
    assert_eq!(savings(&report, "capacities"), [("one more Ann", 6.0)]);
    assert_eq!(savings(&report, "setbacks")[0], ("Build a week late", -5.0));
}

#[test]
fn three_point_estimates_give_the_odds_of_their_beta_distributions() {
    let report = report_of(ESTIMATES, |_| {});
    let risk = report.risk.as_ref().unwrap();
    // These come from integrating the densities.
    assert_near(risk.on_time, 0.526, 0.005);
    assert_near(risk.p80, 13.1, 0.05);
    assert_eq!(Vec::from_iter(risk.critical.iter().map(|own| &*own.name)), ["B", "A", "C"]);
    assert_near(risk.critical[0].chance + risk.critical[2].chance, 1.0, 0.001);
    assert!(finding(&report, "limit").text.contains("but that is met 53% of the time"));
    assert!(report_of("a,1\n", |_| {}).risk.is_none());
}

#[test]
fn a_spread_heeds_the_order_of_each_person_and_leave() {
    let head = "# Topolane project\n# start: 2027-03-01\n# away: Ann=2027-03-08..2027-03-12\n\
        ID,Task Name,Duration,Resource Names,Deadline\n1,First,2.5 days,Ann,\n2,Second,2.5 days,Ann,2027-03-10\n";
    for input in [head.into(), format!("{head}3,Curing,1 eday,,\n")] {
        let risk = report_of(&input, |o| o.spread = Some(10.0)).risk.unwrap();
        // In half of the runs the two tasks overrun the week, and then end after Ann's leave.
        assert_near(risk.on_time, 0.5, 0.01);
        assert!(risk.dates.as_ref().unwrap().p80.starts_with("2027-03-15T08"), "{risk:?}");
        assert_eq!(Vec::from_iter(risk.critical.iter().map(|own| own.chance)), [1.0, 1.0]);
    }
}

#[test]
fn work_that_is_done_is_certain_and_machines_to_spare_have_no_order() {
    let done = "task,duration,needs,% complete\na,10,,100%\nb,10,a,90%\n";
    assert_near(report_of(done, |o| o.spread = Some(100.0)).risk.unwrap().percentiles[100], 2.0, 0.1);
    let chance = |machines| {
        let report = report_of("a,10\nb,10\nc,10,a\n", |o| (o.machines, o.spread) = (machines, Some(20.0)));
        report.risk.unwrap().critical.iter().find(|own| own.name == "b").map_or(0.0, |own| own.chance)
    };
    assert_eq!((chance(None), chance(Some(1))), (0.0, 1.0));
}

#[test]
fn a_task_that_has_begun_is_not_said_to_wait_for_its_start() {
    let input =
        "# Topolane project\n# start: 2027-03-01\nID,Task Name,Duration,% Complete\n1,Dig,6 days,50%\n";
    let report = report_of(input, |_| {});
    assert!(finding(&report, "limit").text.ends_with("The critical path sets the finish."), "{report:?}");
}

const HEAD: &str = "# Topolane project\n# start: 2027-03-01\n";

fn changes(report: &Report, topic: &str) -> Vec<String> {
    let changes = finding(report, topic).changes.iter();
    changes.map(|own| format!("{}: {}; {}", own.label, own.detail, own.effect)).collect()
}

#[track_caller]
fn assert_has(all: &[String], wanted: &str) {
    assert!(all.iter().any(|own| own.contains(wanted)), "{all:#?}");
}

#[test]
fn a_setback_is_not_made_up_for_by_giving_up_a_deadline() {
    let input =
        HOUSE.replace("03-02", "03-03").replace("03-30", "03-24") + "5,Handover,0 days,4,,2027-03-31\n";
    let report = report_of(&input, |_| {});
    let all = changes(&report, "setbacks");
    let late = "finishes on Fri 2 Apr 2027; misses the deadline of Handover; costs 5 working days";
    assert_has(&all, &format!("Build a week late: {late}"));
    assert_has(&all, &format!("Cy away for a week from Mon 22 Mar 2027: {late}"));
    assert!(finding(&report, "limit").text.contains("no plan that does as well"), "{report:?}");
    assert!(report.findings.iter().flat_map(|own| &own.changes).all(|own| !own.estimate));
}

#[test]
fn a_part_timer_is_measured_by_her_own_week() {
    let input = format!(
        "{HEAD}# calendar: Pat=mon,wed,fri\n# away: Pat=2027-03-03\nID,Task Name,Duration,Predecessors,Resource Names\n\
        1,Write,3 days,,Pat\n2,Check,2 days,,Pat\n3,Print,1 day,1;2,Bob\n4,Post,2 days,3,Bob\n"
    );
    for input in [input.clone(), input + "5,Curing,2 edays,,\n"] {
        let report = report_of(&input, |_| {});
        // Of her 7 days until Wednesday 17 March, she works on 5.
        assert_has(&[finding(&report, "limit").text.clone()], "Pat is the bottleneck, and is busy 71%");
        assert_has(
            &changes(&report, "setbacks"),
            "Write a week late: finishes on Wed 24 Mar 2027; costs 5 working",
        );
    }
}

#[test]
fn a_duration_is_called_elapsed_or_left() {
    let input = format!(
        "{HEAD}ID,Task Name,Duration,Predecessors,% Complete\n1,Paint,5 days,,40%\n2,Dry,5 edays,1,\n3,Move,1 day,2,\n"
    );
    let all = rows(&report_of(&input, |o| o.spread = Some(10.0)), "critical");
    assert_has(&all, "Dry: takes 5 elapsed days");
    assert_has(&all, "Paint: has 3 working days left");
}

#[test]
fn a_constraint_date_that_sets_the_finish_is_named() {
    for (kind, verb) in
        [("Must Finish On", "finish"), ("Finish No Earlier Than", "finish"), ("Must Start On", "start")]
    {
        let input = format!(
            "{HEAD}ID,Task Name,Duration,Predecessors,Constraint Type,Constraint Date\n\
            1,Book,2 days,,Must Start On,2027-03-03\n2,Open,1 day,1,{kind},2027-03-19\n"
        );
        for input in [input.clone(), input + "3,Curing,2 edays,,,\n"] {
            let report = report_of(&input, |_| {});
            assert_has(
                &[finding(&report, "limit").text.clone()],
                &format!("Open cannot {verb} before Fri 19 Mar 2027"),
            );
            assert_has(
                &changes(&report, "setbacks"),
                "Book a week late: finishes on Fri 19 Mar 2027; finish no later",
            );
            assert_eq!(
                changes(&report, "setbacks")[0].contains("breaks 1 constraint date"),
                kind == "Must Finish On"
            );
        }
    }
}

#[test]
fn a_late_milestone_is_rescued_by_the_work_before_it() {
    let input = format!(
        "{HEAD}ID,Task Name,Duration,Predecessors,Deadline\n1,Build,10 days,,\n2,Test,1 day,1,\n3,Launch,0 days,2,2027-03-10\n"
    );
    let report = report_of(&input, |_| {});
    assert_eq!(changes(&report, "late"), ["Build at twice the speed: finishes on Mon 8 Mar 2027; all met"]);
}
