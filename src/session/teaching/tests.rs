//! Tests the editor against the checkers, the textbook rules, and the questions.

use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;

use crate::moves::{Move, MoveKind, PickedStep, Place};
use crate::session::Session;
use crate::{Options, Problem};

const PLAN_SHAPES: &[&str] = &[
    "random",
    "ties",
    "fractions",
    "lags",
    "machines",
    "resources",
    "mixed",
    "delays",
    "jobshop",
    "flexible",
    "project",
];
const CLEAR: Move = Move { pick: PickedStep { task: 0, bar: None }, kind: MoveKind::Clear };

fn open(problem: Problem, input: &str, machines: u32) -> Session {
    Session::open(
        problem,
        input,
        &Options { machines: Some(machines), delays: true, ..Options::default() }.settings(),
    )
    .unwrap()
}

/// A small input, and our first answer.
fn generated(problem: Problem, seed: u64, shape: &str) -> (Session, String) {
    let shape = (problem == Problem::Plan).then(|| shape.into());
    let (machines, size) =
        (Some([1, 2, 3, Options::UNLIMITED][seed as usize % 4]), Some(2 + seed as usize % 8));
    let options =
        Options { seed, size, shape, machines, delays: true, iterations: Some(0), ..Options::default() };
    let input = crate::generate(problem, &options).unwrap();
    (
        Session::open(problem, &input, &options.settings()).unwrap(),
        crate::solve(problem, &input, &options).unwrap().output,
    )
}

fn to(session: &Session, output: &str, task: u32, (lane, position): (u32, u32)) -> Result<String, String> {
    let kind = MoveKind::To(Place { lane, position, ..Place::default() });
    session
        .editor(0, output)
        .unwrap()
        .make(Move { pick: PickedStep { task, bar: None }, kind })
        .map(|moved| moved.output)
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 400, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn any_sequence_of_moves_leaves_a_schedule_that_the_checker_accepts(
        problem in select(&[Problem::Plan, Problem::Plan, Problem::Partition, Problem::Compile, Problem::Assign][..]),
        (seed, shape) in (0_u64..10_000, select(PLAN_SHAPES)),
        moves in prop::collection::vec((any::<Index>(), any::<Index>(), 0..8), 1..12),
    ) {
        let (session, mut output) = generated(problem, seed, shape);
        for (bar, place, choice) in moves {
            let (editor, bars) = (session.editor(0, &output).unwrap(), session.timeline(0, &output).unwrap().bars);
            let (bar, is_compile) = (bar.index(bars.len()), problem == Problem::Compile);
            let pick = PickedStep { task: bars[bar].task.0, bar: Some(bar as u32).filter(|_| choice != 0 || !is_compile) };
            let places = editor.places(pick);
            for &place in &places {
                prop_assert_eq!(editor.make(Move { pick, kind: MoveKind::To(place) }).is_ok(), place.is_allowed, "{:?}", place);
            }
            let kind = match choice {
                1 if is_compile && bars.len() > 1 => MoveKind::Remove,
                1 | 2 if problem == Problem::Assign => MoveKind::Disk(place.index(3) as u32),
                _ => MoveKind::To(*place.get(&places)),
            };
            let Ok(moved) = editor.make(Move { pick, kind }) else { continue };
            let verdict = session.check(&moved.output).cases.remove(0);
            prop_assert_eq!(verdict.objective, Some(moved.objective), "{:?}\n{}", verdict, moved.output);
            output = moved.output;
        }
    }

    #[test]
    fn hints_fill_an_empty_schedule_and_then_improve_it(
        problem in select(&[Problem::Plan, Problem::Partition, Problem::Assign][..]),
        (seed, shape) in (0_u64..10_000, select(PLAN_SHAPES)),
    ) {
        let (session, ours) = generated(problem, seed, shape);
        let mut output = session.editor(0, &ours).unwrap().make(CLEAR).unwrap().output;
        while let Some(suggested) = session.hint(0, &output).unwrap().suggested {
            let before = session.check(&output).cases[0].objective;
            let moved = session.editor(0, &output).unwrap().make(suggested).unwrap();
            prop_assert!(before.is_none_or(|before| moved.objective < before));
            output = moved.output;
        }
        // Data that was placed early may leave no disk for the rest.
        prop_assert!(session.check(&output).cases[0].objective.is_some() || problem == Problem::Assign, "{output}");
    }

    #[test]
    fn every_rule_gives_a_valid_schedule_and_a_reason_for_each_task(seed in 0_u64..10_000, shape in select(PLAN_SHAPES)) {
        let (session, ours) = generated(Problem::Plan, seed, shape);
        for name in session.rule_results().iter().map(|rule| rule.name) {
            let schedule = session.rule_schedule(name, true).unwrap();
            prop_assert_eq!(session.check(&schedule.output).objective, schedule.objective, "{}\n{}", name, session.text());
            prop_assert_eq!(schedule.order.len() + 1, ours.lines().count());
        }
    }
}

#[test]
fn what_follows_a_moved_task_starts_as_early_as_it_can() {
    let (session, output) = (open(Problem::Plan, "a,4\nb,1\nc,2,b\n", 2), "a,1,0,4\nb,1,4,5\nc,2,9,11\n");
    assert_eq!(
        to(&session, output, 1, (0, 0)).unwrap(),
        "task,machine,start,end\nb,1,0,1\na,1,1,5\nc,2,1,3\n"
    );
}

#[test]
fn a_task_that_is_moved_forward_gets_a_resource_first() {
    let session = open(Problem::Plan, "task,duration,uses\na,4,crane\nb,1,crane\n", 2);
    assert_eq!(
        to(&session, "a,1,0,4\nb,2,4,5\n", 1, (1, 0)).unwrap(),
        "task,machine,start,end\nb,2,0,1\na,1,1,5\n"
    );
}

/// A chain holds the crane in every other unit of time, which makes 1,400 changes of its load. Only the first gap
/// is left for the last task, which has the lowest rank.
#[test]
fn the_editor_and_the_rules_find_a_gap_however_far_back_it_is() {
    let link = |task: usize| format!("t{task},1,t{} FS+1,crane\n", task - 1);
    let chain: String = (1..700).map(link).collect();
    let input = format!("task,duration,needs,uses\nt0,1,,crane\n{chain}last,1,,crane\n");
    let session = open(Problem::Plan, &input, 2);
    let start_of_last = |output: &str| {
        output.lines().find(|row| row.starts_with("last,")).unwrap().split(',').nth(2).unwrap().to_owned()
    };
    for rule in ["heft", "critical-path"] {
        assert_eq!(start_of_last(&session.rule_schedule(rule, false).unwrap().output), "1", "{rule}");
    }
    let rows: String = (0..700).map(|task| format!("t{task},1,{},{}\n", 2 * task, 2 * task + 1)).collect();
    let moved = to(&session, &format!("{rows}last,2,5000,5001\n"), 0, (0, 0)).unwrap();
    assert_eq!(start_of_last(&moved), "1");
}

#[test]
fn a_task_stays_on_its_machine_of_a_pool_and_an_overload_goes_to_the_tray() {
    let options = Options { capacities: [("cpu".into(), 2)].into(), ..Options::default() };
    let pool = Session::open(Problem::Plan, "task,runs_on\na,cpu=1\nb,cpu=1\nc,cpu=1\n", &options.settings())
        .unwrap();
    let output = to(&pool, "", 0, (1, 0)).unwrap();
    assert_eq!(
        (&*output, pool.timeline(0, &output).unwrap().bars[0].lane),
        ("task,machine,start,end\na,cpu #2,0,1\n", 1)
    );
    let mended = to(&pool, "a,cpu,0,1\nb,cpu,0,1\nc,cpu,0,1\n", 0, (0, 0)).unwrap();
    assert_eq!(pool.check(&mended).violation.unwrap().rule, "missing-task");
}

#[test]
fn a_refusal_names_the_dependency_the_machine_or_the_disk() {
    let (chain, output) = (open(Problem::Plan, "a,1\nb,1,a\nc,1,b\n", 2), "a,1,0,1\nb,2,1,2\nc,1,2,3\n");
    let shop = open(Problem::Plan, "task,runs_on\na,saw=1\nb,press=1\n", 1);
    for (refusal, words) in [
        (to(&chain, output, 1, (0, 0)), "b needs a, so it cannot come before a."),
        (to(&chain, output, 1, (0, 2)), "c needs b, so b cannot come after c."),
        (
            to(&chain, output, 2, (0, 0)),
            "c needs b, which must wait for a; so it cannot come before a on Machine 1.",
        ),
        (
            to(&chain, output, 0, (0, 1)),
            "c needs b, which must wait for a; so a cannot come after c on Machine 1.",
        ),
        (to(&chain, "", 1, (0, 0)), "b needs a, which is still in the tray."),
        (to(&shop, "", 0, (1, 0)), "a may run only on \"saw\"."),
    ] {
        assert_eq!(refusal.unwrap_err(), words);
    }
    let disks = open(Problem::Assign, "2\n1 1 6 1 1\n2 1 6 1 1\n1\n1 1\n2\n1 2 10\n2 1 10\n0\n0\n", 1);
    let wanted = Move { pick: PickedStep { task: 1, bar: Some(1) }, kind: MoveKind::Disk(0) };
    let refusal = disks.editor(0, "1 0 1 1\n2 4 1 2\n").unwrap().make(wanted).unwrap_err();
    assert_eq!(refusal, "Disk 1 has 4 left of 10, and Task 2 writes 6.");
}

#[test]
fn the_hint_is_to_compile_a_library_twice() {
    let session = open(
        Problem::Compile,
        "3 2 2\nlib 10 30\n0\napp 20 1\n1 lib\ntool 20 1\n1 lib\napp 35 10\ntool 35 10\n",
        1,
    );
    assert_eq!(
        session.hint(0, "3\nlib 0\napp 0\ntool 1\n").unwrap().text,
        "Copy lib to Server 1, before tool."
    );
    assert!(session.hint(0, "4\nlib 0\nlib 1\napp 0\ntool 1\n").unwrap().suggested.is_none());
}

#[test]
fn a_move_in_one_case_leaves_the_others_as_they_are() {
    let session = open(Problem::Partition, "1 1\n9\n1 1 4\n1 2\n9\n1 1 1\n1 1 3\n0 0\n", 1);
    let first = "Case 1\nAverage turnaround time = 4.00\nProgram 1 runs in region 1 from 0 to 4\n\n";
    let wanted = Move { pick: PickedStep { task: 1, bar: None }, kind: MoveKind::To(Place::default()) };
    let moved = session.editor(1, first).unwrap().make(wanted).unwrap();
    assert_eq!(
        moved.output,
        format!("{first}Case 2\nAverage turnaround time = 3.00\nProgram 2 runs in region 1 from 0 to 3\n\n")
    );
}

#[test]
fn a_rule_says_whom_it_passed_over_and_how_a_tie_was_broken() {
    let schedule = open(Problem::Plan, "a,3\nb,2\nc,2\n", 1).rule_schedule("shortest-first", true).unwrap();
    let whys: Vec<String> = schedule.timeline.unwrap().bars.into_iter().map(|bar| bar.why).collect();
    let first = "At 0, shortest first takes b, which has the shortest duration (2), before c (2), a (3).";
    assert_eq!(whys[0], format!("{first} The tie goes to the task that is first in the input."));
    assert_eq!(whys[2], "At 4, a is the only task that can start.");
}

#[test]
fn a_question_hides_its_answer_and_explains_each_wrong_choice() {
    let install = open(Problem::Install, "1\n4\n2\nA 3\nB 1\nC 1 A\nD 1\n", 1);
    let question = install.question(0, 2).unwrap().unwrap();
    let choices: Vec<_> = question.choices.iter().map(|choice| (&*choice.label, choice.is_right)).collect();
    assert_eq!((choices, question.timeline.bars.len()), (vec![("C", false), ("D", true)], 2));
    assert_eq!(question.choices[0].correction, "C needs A, which is not done until 3.");
    assert!(install.question(0, 4).unwrap().is_none());

    let depend = open(Problem::Depend, "1\nDEPEND a b c\nINSTALL c\nINSTALL a\nREMOVE a\nEND\n", 1);
    let question = depend.question(0, 2).unwrap().unwrap();
    let removed: Vec<_> =
        question.choices.iter().filter(|choice| choice.is_right).map(|choice| &*choice.label).collect();
    assert_eq!((removed, question.count), (vec!["a", "b"], 3));
    assert!(question.timeline.bars.iter().all(|bar| bar.end == 3.0));
    assert_eq!(depend.question(0, 1).unwrap().unwrap().timeline.lanes.len(), 1);
}

#[test]
fn the_losses_add_up_to_the_difference() {
    let lost = |session: &Session, ours: &str, theirs: &str| -> Vec<String> {
        session.losses(0, ours, theirs).unwrap().unwrap().rows.iter().map(|row| row.cells.join("|")).collect()
    };
    let build = "4 3 1\nlib 1 1\n0\na 5 1\n0\nb 5 1\n0\nc 5 1\n0\na 5 1\nb 10 2\nc 15 4\n";
    let rows = lost(&open(Problem::Compile, build, 1), "3\na 0\nb 0\nc 0\n", "2\nb 0\na 0\n");
    assert_eq!(
        rows,
        ["c|4|0|4|Not attempted", "a|1|0|1|Missed: late by 5 s", "b|-5|7|2|Met, 5 s sooner than in ours"]
    );
    let plan = open(Problem::Plan, "a,4\nb,1\nc,2,a\n", 2);
    let rows = lost(&plan, "a,1,0,4\nb,2,0,1\nc,1,4,6\n", "b,1,0,1\na,1,1,5\nc,1,5,7\n");
    assert_eq!(rows, ["a|1|5|4|a was ready at 0; it starts at 1, when b frees machine 1."]);
    // b ends 5 sooner than in ours, and that lead is no loss of a's.
    let rows = lost(&plan, "a,1,0,4\nc,1,4,6\nb,2,5,6\n", "b,1,0,1\na,1,1,5\nc,1,5,7\n");
    assert!(rows.len() == 1 && rows[0].starts_with("a|1|"), "{rows:?}");
}
