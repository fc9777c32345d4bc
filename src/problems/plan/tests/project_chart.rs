//! The chart of a project: its outline, its dates and its words.

use super::timeline_of;
use crate::Problem;
use crate::model::date_time::iso;
use crate::problems::Settings;
use crate::session::Session;
use crate::view::{Bar, Timeline};

const PROJECT: &str = "# Topolane project
# start: 2027-03-01
# holiday: 2027-03-26..2027-03-29
# away: Surveyor=2027-03-08..2027-03-10
# capacity: Carpenters=3
ID,Task Name,Outline Level,Duration,Predecessors,Resource Names,Deadline,% Complete
1,Ground,1,,,,2027-03-12,
2,Order,2,1 day,,Buyer,,100%
3,Survey,2,5 days,,Surveyor,,
4,Stake out,2,2 days,3,Surveyor;Carpenters[200%],,
5,Cure,2,CURE,4,,,
6,Sign,1,1 day,3SS,Buyer,,
7,Ready,1,0 days,1,,2027-03-31,
";
const PEOPLE: &str = "task,duration,depends_on,assignee\na,3,,Mason\nb,4,,\nc,5,a,\nd,1,b;c,\n";

fn open(input: &str) -> Session {
    Session::open(Problem::Plan, input, &Settings::default()).unwrap()
}

/// In working time, and round the clock. Both have the same dates.
fn both() -> [Session; 2] {
    ["5 days", "7 edays"].map(|cure| open(&PROJECT.replace("CURE", cure)))
}

fn bar<'a>(chart: &'a Timeline, name: &str) -> &'a Bar {
    let row = chart.outline.as_ref().unwrap().rows.iter().find(|row| row.name == name).unwrap();
    chart.bars.iter().find(|bar| Some(bar.task) == row.task).unwrap()
}

#[test]
fn the_outline_has_the_rows_links_people_and_deadlines_of_the_file() {
    for (session, cure) in both().iter().zip(["5 d", "7 edays"]) {
        let chart = timeline_of(session, 500);
        let outline = chart.outline.as_ref().unwrap();
        let rows = Vec::from_iter(outline.rows.iter().map(|row| {
            let deadline = row.marker.map_or("", |marker| &chart.markers[marker as usize].label);
            format!("{}|{:?}|{}|{}|{}|{deadline}", row.name, row.parent, row.duration, row.done, row.who)
        }));
        let expected = [
            "Ground|None||0||Ground: 5 working days late",
            "Order|Some(0)|1 d|1|Buyer|",
            "Survey|Some(0)|5 d|0|Surveyor|",
            "Stake out|Some(0)|2 d|0|Surveyor, Carpenters ×2|",
            &format!("Cure|Some(0)|{cure}|0||"),
            "Sign|None|1 d|0|Buyer|",
            "Ready|None|0 d|0||Ready: on time",
        ];
        assert_eq!(rows, expected);
        let deadlines = super::cells(&chart, 0).join("\n").replace(" 17:00", "");
        assert_eq!(deadlines.lines().count(), 2);
        assert!(deadlines.contains("Ground|2027-03-12|2027-03-19|5"), "{deadlines}");
        let mut links = outline.links.clone();
        links.sort_unstable();
        assert_eq!(
            links,
            [(0, 6, true, false), (2, 3, true, false), (2, 5, false, false), (3, 4, true, false)]
        );
        let floats = outline.rows.iter().filter_map(|row| Some((&*row.name, iso(row.latest_end? as i64))));
        assert_eq!(Vec::from_iter(floats), [("Sign", "2027-03-19T17:00".into())]);
    }
}

#[test]
fn reasons_give_dates_and_the_critical_chain_goes_on_through_leave() {
    for session in both() {
        let chart = timeline_of(&session, 500);
        assert_eq!((&*chart.facts[0].label, &*chart.facts[0].value), ("Finish", "Fri 19 Mar 2027"));
        assert_eq!(bar(&chart, "Order").why, "Order is done.");
        assert!(bar(&chart, "Sign").why.ends_with("it starts on Tue 2 Mar 2027, when Buyer is free."));
        assert_eq!(
            bar(&chart, "Stake out").why,
            "Stake out was ready on Mon 8 Mar 2027; it starts on Thu 11 Mar 2027, when Surveyor is back."
        );
        let is_critical =
            |name| chart.critical.iter().any(|&at| chart.bars[at as usize].task == bar(&chart, name).task);
        assert_eq!(["Survey", "Stake out", "Cure", "Sign"].map(is_critical), [true, true, true, false]);
        let away = chart.resources.iter().flat_map(|own| own.breaks.iter().map(|_| &*own.name));
        assert_eq!((chart.resources.len(), Vec::from_iter(away)), (3, vec!["Surveyor"]));
    }
}

#[test]
fn a_task_that_ends_during_the_leave_of_the_next_has_float_and_is_not_critical() {
    let input = "# Topolane project\n# start: 2027-03-01\n# away: Mason=2027-03-02..2027-03-05\n\
        Task Name,Duration,Predecessors,Resource Names\nOrder,2 days,,\nBuild,1 day,Order,Mason\n";
    let chart = timeline_of(&open(input), 100);
    let rows = &chart.outline.as_ref().unwrap().rows;
    assert_eq!((rows[0].is_critical, rows[1].is_critical, chart.critical.len()), (false, true, 1));
}

#[test]
fn a_plan_without_machines_is_not_described_by_them() {
    for session in both().into_iter().chain([open(PEOPLE)]) {
        let Timeline { lanes, bars, facts, tables, legend, .. } = timeline_of(&session, 500);
        let (objective, case) = (session.summary.objective, &session.summary.cases[0].summary);
        let words =
            format!("{lanes:?} {bars:?} {facts:?} {tables:?} {legend:?} {objective} {case}").to_lowercase();
        assert!(!words.contains("machine") && !words.contains("makespan"), "{words}");
    }
}

#[test]
fn a_shop_with_dates_keeps_its_lanes_and_gains_a_calendar() {
    let settings = Settings { start: Some("2027-03-05".into()), ..Settings::default() };
    let session = Session::open(Problem::Plan, "task,duration,machine\ncut,2 days,saw\n", &settings).unwrap();
    let chart = timeline_of(&session, 10);
    assert!(chart.outline.is_none() && chart.calendar.is_some());
    assert_eq!(
        (&*chart.lanes[0].name, &*chart.bars[0].dates.as_ref().unwrap().until),
        ("saw", "Mon 8 Mar 2027")
    );
}

#[test]
fn a_later_finish_is_worse_by_working_days() {
    let session = open("# Topolane project\n# start: 2027-03-05\nTask Name,Duration\nCure,1 eday\n");
    let output = |start: u32| format!("task,machine,start,end\nCure,1,{start},{}\n", start + 24);
    let comparison = session.compare(&output(0), &output(72), true, true);
    assert_eq!(comparison.overall.headline, "Valid but 1 working day worse");
}

#[test]
fn leave_within_a_task_is_neither_busy_nor_idle() {
    let input = "# Topolane project\n# start: 2027-03-01\n# away: Ann=2027-03-03..2027-03-04\n\
        ID,Task Name,Duration,Predecessors,Resource Names\n1,Wire,4 days,,Ann\n2,Paint,4 days,1,Bob\n";
    let lanes = timeline_of(&open(input), 100).lanes;
    let shares = Vec::from_iter(lanes.iter().map(|lane| (&*lane.name, lane.share)));
    assert_eq!(shares, [("Ann", Some(0.5)), ("Bob", Some(0.4))]);
}
