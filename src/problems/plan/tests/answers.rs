//! Tests the views, the findings, the sweep and the editor on models with side constraints.

use std::sync::Arc;

use super::super::listing::Listing;
use super::super::moves::PlanMechanics;
use super::super::schedule_csv::{read as read_output, write};
use super::super::{check, report, sweep, view};
use super::side::{random, read, solved, verdict, with_jobs};
use crate::export::{ExportFormat, export};
use crate::graph::Grouped;
use crate::model::{Break, Family, Link, LinkKind, Model, Objective, Window};
use crate::moves::{Editor, Move, MoveKind, PickedStep, Place};
use crate::problems::UNLIMITED;
use crate::report::{Finding, Report};
use crate::search::{Anytime, Rng};
use crate::view::Timeline;

const TARDINESS: Objective = Objective { tardiness: 1, ..Objective::NONE };

fn chart(model: &Model, machines: u32, output: &str) -> Timeline {
    view::timeline(model, machines, &read_output(model, output))
}

fn run(solver: &mut dyn Anytime, _: f64) {
    for step in 0..8 {
        if !solver.is_finished() {
            solver.step(f64::from(step) / 8.0);
        }
    }
}

fn report_on(model: &Model, machines: u32) -> Option<Report> {
    let listing = Listing::of(model, &solved(model, machines)?);
    Some(report::report(&Arc::new(model.clone()), machines, &listing, (0.0, None), Rng::new(0), &mut run))
}

fn finding<'a>(report: &'a Report, topic: &str) -> &'a Finding {
    report.findings.iter().find(|finding| finding.topic == topic).unwrap()
}

fn editor<'a>(model: &'a Model, machines: u32, output: &str) -> Editor<'a> {
    Editor::new(Box::new(PlanMechanics::new(model, machines, output)), chart(model, machines, output))
}

fn released(mut model: Model, releases: &[i64]) -> Model {
    let windows = releases.iter().map(|&earliest_start| Window { earliest_start, ..Window::OPEN });
    Arc::make_mut(&mut model.side).windows = windows.collect();
    model
}

/// b needs a set-up of 2, c meets a break from 9 to 12, and d is released at 20.
fn shop() -> (Model, &'static str) {
    let model = released(read("task,duration,runs_on\na,3,saw\nb,2,saw\nc,4,saw\nd,1,saw\n"), &[0, 0, 0, 20]);
    let mut model = with_jobs(model, TARDINESS, &[(3, 1), (9, 1), (14, 1), (30, 1)]);
    let side = Arc::make_mut(&mut model.side);
    side.setups.families = [0, 2, 0, 0].map(|setup| Family { id: None, setup }).into_iter().collect();
    side.machine_breaks = Grouped::new(1, [(0_usize, Break { start: 9, end: 12 })].into_iter());
    (model, "a,saw,0,3\nb,saw,5,7\nc,saw,12,16\nd,saw,20,21\n")
}

#[test]
fn the_chart_and_its_exports_have_due_dates_set_ups_and_breaks() {
    let (model, output) = shop();
    let timeline = chart(&model, 1, output);
    assert_eq!(
        Vec::from_iter(timeline.bars[1..].iter().map(|bar| &*bar.why)),
        [
            "b was ready at 0; it starts at 5, when saw has had a set-up of 2 after a.",
            "c was ready at 0; it starts at 12, when a break of saw ends; it would not have been done by 9.",
            "d starts at 20, as soon as it is released.",
        ]
    );
    let facts = Vec::from_iter(timeline.facts.iter().map(|fact| format!("{} {}", fact.label, fact.value)));
    assert_eq!(
        facts[..5],
        ["Tardiness 2", "Late jobs 1 of 4", "Makespan 21", "Set-up time 2", "Critical path 21"]
    );
    assert_eq!(super::cells(&timeline, 0)[2..], ["c|1|0|14|16|2", "d|1|20|30|21|-9"]);
    assert_eq!(
        (&*timeline.markers[2].label, &*timeline.lanes[0].breaks, &*timeline.critical),
        ("c: 2 late", &[(9.0, 12.0)][..], &[2][..])
    );
    let exported = |format| export(format, &view::graph(&model), &timeline);
    assert!(check::check(&model, 1, &read_output(&model, &exported(ExportFormat::Csv))).accepted);
    assert!(exported(ExportFormat::Csv).contains("b,saw,5,7,,2,9,0\nc,saw,12,16,,,14,2\n"));
    assert!(
        ["\"set-up\"", "\"saw: breaks\"", "\"c: 2 late\""]
            .iter()
            .all(|name| exported(ExportFormat::Trace).contains(name))
    );
}

#[test]
fn floats_count_release_dates_and_deadlines() {
    let mut model = released(read("a,2\nb,3,a\nc,1\nd,1,c\n"), &[4, 0, 0, 0]);
    Arc::make_mut(&mut model.side).windows.as_mut_slice()[3].latest_end = Some(5);
    let floats = model.floats();
    assert_eq!(
        (floats.early.makespan, Vec::from_iter(model.tasks.ids().map(|task| floats.total(task)))),
        (9, vec![0, 0, 3, 3])
    );
}

#[test]
fn a_task_is_held_back_for_one_that_may_not_wait_and_the_editor_keeps_that() {
    let mut model = read("task,duration,needs,runs_on\nx,5,,oven\nmix,2,,bowl\nbake,1,mix,oven\n");
    let (to, from) = model.dag.edges().next().unwrap();
    Arc::make_mut(&mut model.side).back_links.push(Link {
        from,
        to,
        kind: LinkKind::StartToFinish,
        lag: 0,
        delay: 0,
        clock: Default::default(),
    });
    let kind = MoveKind::To(Place::default());
    let moved = editor(&model, 1, "mix,bowl,0,2\nbake,oven,2,3\nx,oven,3,8\n")
        .make(Move { pick: PickedStep { task: 0, bar: None }, kind })
        .unwrap();
    assert_eq!((moved.fault, moved.objective), (None, 6.0));
    let why = Vec::from_iter(chart(&model, 1, &moved.output).bars.into_iter().map(|bar| bar.why));
    assert_eq!(
        why[1..],
        [
            "mix starts at 3, no earlier, since bake must follow without a wait.",
            "bake starts at 5, when x frees oven."
        ]
    );
}

#[test]
fn people_have_lanes_of_their_own() {
    let model = read("task,duration,assignee\na,2,Ann\nb,1,Bo[50%]\nc,1,Bo[50%]\nd,1,Ann\ne,1,\n");
    let output = "a,1,0,2\nb,2,0,1\nc,3,0,1\nd,2,2,3\ne,4,0,1\n";
    let timeline = chart(&model, UNLIMITED, output);
    let lanes = timeline.bars.iter().map(|bar| &*timeline.lanes[bar.lane as usize].name);
    assert_eq!(Vec::from_iter(lanes), ["Ann", "Bo #1", "Bo #2", "Ann", "Unassigned"]);
    assert_eq!(timeline.bars[3].why, "d was ready at 0; it starts at 2, when a frees Ann.");
    let to = |lane| Move {
        pick: PickedStep { task: 3, bar: None },
        kind: MoveKind::To(Place { lane, ..Place::default() }),
    };
    assert_eq!(editor(&model, UNLIMITED, output).make(to(1)).unwrap_err(), "d is assigned to Ann.");
    assert!(editor(&model, UNLIMITED, output).make(to(0)).unwrap().output.contains("d,1,0,1\n"));
}

#[test]
fn the_findings_say_who_is_late_and_what_would_help() {
    let report =
        report_on(&with_jobs(read("a,4\nb,4\nc,1\n"), TARDINESS, &[(4, 1), (5, 1), (20, 1)]), 1).unwrap();
    assert_eq!(
        (report.objective, report.value, report.limit, &*report.late[0].name),
        ("tardiness", 3.0, "machines", "b")
    );
    let late = finding(&report, "late");
    assert_eq!(late.text, "1 of 3 jobs is late: b by 3. With 2 machines, every job would be on time.");
    assert!(late.changes.iter().any(|change| change.label == "b due 3 later" && change.value == 0.0));
    assert!(report.findings.iter().all(|own| !own.text.contains("critical path")), "{report:?}");
}

#[test]
fn a_release_date_or_the_set_ups_are_named_as_the_limit() {
    let report = report_on(&released(read("a,2\nb,3,a\nc,1\n"), &[10, 0, 0]), 1).unwrap();
    assert_eq!(report.limit, "releases");
    assert!(
        finding(&report, "limit")
            .text
            .contains("a cannot start before 10, and the longest chain from there takes 5")
    );

    let mut model = read("task,duration,needs,runs_on\na,2,,saw\nb,2,a,saw\n");
    Arc::make_mut(&mut model.side).setups.families =
        [0, 5].map(|setup| Family { id: None, setup }).into_iter().collect();
    let report = report_on(&model, 1).unwrap();
    assert_eq!((report.limit, finding(&report, "stoppages").changes[0].saves), ("setups", 5.0));
    assert_eq!(finding(&report, "capacities").changes[0].label, "another saw");
}

#[test]
fn reports_sweeps_and_losses_hold_for_any_model() {
    let mut changes = 0;
    for seed in 0..24 {
        let (model, machines) = random(seed, true);
        let Some(report) = report_on(&model, machines) else { continue };
        for change in report.findings.iter().flat_map(|finding| &finding.changes) {
            assert!(
                change.saves > 0.0 && change.value + change.saves <= report.value + 1e-9,
                "{seed} {change:?}"
            );
            changes += 1;
        }
        if model.machines.is_empty() {
            let curve =
                sweep::sweep(&Arc::new(model.clone()), machines, None, Rng::new(0), &mut run).unwrap();
            assert!(curve.points.is_sorted_by(|fewer, more| fewer.value >= more.value), "{seed}");
            for point in &curve.points {
                let listing = read_output(&model, point.output.as_ref().unwrap());
                assert_eq!(
                    check::check(&model, point.machines, &listing).objective,
                    Some(point.value),
                    "{seed}"
                );
            }
        }
        let by_rule =
            super::super::rules::schedule(&model, machines, crate::Rule::LongestFirst, false).unwrap();
        if let Some(value) = by_rule.objective {
            let [ours, theirs] = [write(&model, &solved(&model, machines).unwrap()), by_rule.output.clone()]
                .map(|own| read_output(&model, &own));
            let rows = view::losses(&model, &ours, &theirs, &chart(&model, machines, &by_rule.output)).rows;
            assert_eq!(
                rows.iter().map(|row| row.cells[1].parse::<f64>().unwrap()).sum::<f64>(),
                value - report.value,
                "{seed}"
            );
        }
    }
    assert!(changes > 30, "{changes}");
}

#[test]
fn a_move_gives_the_checker_s_value_or_its_fault_and_every_start_has_a_reason() {
    let (mut faults, mut modes) = (0, 0);
    for seed in 0..300 {
        let ((model, machines), rng) = (random(seed, seed % 2 == 0), &mut Rng::new(seed));
        let Some(first) = super::rules::best(&model, machines) else { continue };
        let first = super::super::solve::as_shown(&model, machines, first);
        assert!(verdict(&model, machines, &first).accepted);
        let mut output = write(&model, &first);
        for _ in 0..6 {
            let (editor, pick) = (
                editor(&model, machines, &output),
                PickedStep { task: rng.below(model.tasks.len()) as u32, bar: None },
            );
            let kind = if pick.task == 1 && rng.chance(0.5) {
                MoveKind::Mode(1 + rng.below(2) as u32)
            } else {
                MoveKind::To(rng.pick(&editor.places(pick)))
            };
            let Ok(moved) = editor.make(Move { pick, kind }) else { continue };
            let judged = check::check(&model, machines, &read_output(&model, &moved.output));
            assert_eq!(judged.violation.map(|own| own.message), moved.fault, "{seed}\n{}", moved.output);
            assert!(
                judged.objective.is_none_or(|value| value == moved.objective),
                "{seed}\n{}",
                moved.output
            );
            let bars = chart(&model, machines, &moved.output).bars;
            assert_eq!(bars.iter().any(|bar| bar.fault.is_some()), !judged.accepted, "{seed}");
            let idle = bars.iter().find(|bar| bar.end > bar.start && bar.why.contains("although"));
            assert!(idle.is_none() || !model.side.back_links.is_empty(), "{seed} {idle:?}\n{}", moved.output);
            (faults, modes) =
                (faults + i32::from(!judged.accepted), modes + i32::from(matches!(kind, MoveKind::Mode(_))));
            output = moved.output;
        }
    }
    assert!(faults > 10 && modes > 10, "{faults} {modes}");
}
