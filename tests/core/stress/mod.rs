//! Tests the stress test through the library, with closures in place of programs.

mod alignment;
mod ranges;
mod seeds;
mod spacing;

use topolane::stress::{
    Ending, Note, NoteCode, Origin, Outcome, Stress, StressOptions, StressPhase, StressReport,
};
use topolane::{Dialect, Options, Problem};

use crate::support::{options, solve};

/// Options under which no clock ends anything.
fn stress_options(runs: u32, change: impl FnOnce(&mut StressOptions)) -> StressOptions {
    let mut options = StressOptions::default();
    (options.runs, options.shrink_ms) = (Some(runs), Some(f64::INFINITY));
    change(&mut options);
    options
}

fn test(
    problem: Problem,
    options: Options,
    settings: StressOptions,
    mut program: impl FnMut(&str) -> Outcome,
) -> StressReport {
    let mut stress = Stress::new(problem, options, settings).unwrap();
    while let Some(input) = stress.next_input().unwrap() {
        let mut outcome = program(input);
        if let Some(limit) = stress.time_limit_ms().filter(|&limit| outcome.time_ms > Some(limit)) {
            outcome = timed(Outcome::failed(Ending::TimeLimit, "the short limit"), limit);
        }
        stress.record(outcome).unwrap();
    }
    let report = stress.report().unwrap();
    assert_eq!(report.phase, StressPhase::Done);
    report
}

fn timed(mut outcome: Outcome, time_ms: f64) -> Outcome {
    outcome.time_ms = Some(time_ms);
    outcome
}

fn right(problem: Problem, input: &str) -> String {
    solve(problem, input, 0).output
}

fn codes(notes: &[Note]) -> Vec<NoteCode> {
    notes.iter().map(|note| note.code).collect()
}

fn english() -> Options {
    options(|o| o.dialect = Some(Dialect::English))
}

fn first_case(input: &str) -> &str {
    &input[..input.find("\nEND\n").map_or(input.len(), |at| at + 5)]
}

#[test]
fn the_sample_comes_first_and_then_every_saved_input_as_a_judge_would_send_it() {
    let saved = ["Input\r\n1\r\n1\r\n1\r\nA 7", "nonsense", "1\n1\n1\nB 8\n"].map(String::from).to_vec();
    let mut inputs = Vec::new();
    let report =
        test(Problem::Install, Options::default(), stress_options(1, |o| o.saved_inputs = saved), |input| {
            inputs.push(input.to_owned());
            Outcome::ok(right(Problem::Install, input))
        });
    assert!(inputs[0].ends_with("P 6 A F\n"));
    assert_eq!(inputs[1..], ["1\n1\n1\nA 7\n", "1\n1\n1\nB 8\n"]);
    assert_eq!(codes(&report.warnings), [NoteCode::UnusableInput]);
}

#[test]
fn a_saved_input_chooses_the_dialect_and_is_shrunk() {
    let settings = stress_options(5, |o| o.saved_inputs = vec!["INSTALL a\nINSTALL odd\nLIST\nEND\n".into()]);
    let report = test(Problem::Depend, Options::default(), settings, |input| {
        assert!(input.starts_with(char::is_alphabetic));
        Outcome::ok(right(Problem::Depend, input).replace("Installing odd", "Installing even"))
    });
    assert_eq!(
        (report.failures[0].origin, &*report.failures[0].input),
        (Origin::Saved, "INSTALL odd\nEND\n")
    );
}

#[test]
fn stopping_at_the_first_end_is_one_warning_in_english_and_later_faults_are_found() {
    let stops = |input: &str| right(Problem::Depend, first_case(input));
    let report =
        test(Problem::Depend, english(), stress_options(30, |_| ()), |input| Outcome::ok(stops(input)));
    assert_eq!((report.passed, report.runs, codes(&report.warnings)), (30, 31, vec![NoteCode::FirstEnd]));

    let report = test(Problem::Depend, english(), stress_options(30, |_| ()), |input| {
        Outcome::ok(if first_case(input).lines().any(|line| line.len() == 80) {
            String::new()
        } else {
            stops(input)
        })
    });
    assert_eq!(report.failures[0].input.lines().map(str::len).collect::<Vec<_>>(), [80, 3]);
}

#[test]
fn a_wrong_program_is_tested_in_the_dialect_that_it_prints() {
    let run = |options, output: &str| {
        test(Problem::Depend, options, stress_options(5, |_| ()), |_| Outcome::ok(output))
    };
    let is_czech = |report: &StressReport| report.failures[0].input.starts_with(char::is_numeric);
    let switched = run(Options::default(), "   installing a\n");
    assert!(!is_czech(&switched) && switched.limits.is_some());
    assert_eq!(
        (codes(&switched.warnings), codes(&switched.failures[0].hints)),
        (vec![NoteCode::SwitchedDialect], vec![])
    );
    assert!(is_czech(&run(options(|o| o.dialect = Some(Dialect::Czech)), "   installing a\n")));
    for (output, hints) in [("Instaluji a\n", vec![]), ("a\n", vec![NoteCode::OtherDialect])] {
        let report = run(Options::default(), output);
        assert_eq!((is_czech(&report), codes(&report.failures[0].hints)), (true, hints));
    }
}

#[test]
fn undefined_behaviour_is_shrunk_without_slipping_into_a_crash() {
    let report = test(Problem::Install, Options::default(), stress_options(1, |_| ()), |input| {
        let ending = if input.lines().count() > 4 { Ending::UndefinedBehaviour } else { Ending::Crash };
        Outcome::failed(ending, "index 1 of an array of 1")
    });
    let failure = &report.failures[0];
    assert_eq!(
        (failure.input.lines().count(), &*failure.reason),
        (5, "undefined behaviour: index 1 of an array of 1")
    );
}

#[test]
fn stopping_at_the_first_end_fails_in_czech() {
    let report = test(Problem::Depend, Options::default(), stress_options(5, |_| ()), |input| {
        Outcome::ok(right(Problem::Depend, &format!("1\n{}", first_case(input).split_once('\n').unwrap().1)))
    });
    assert_eq!(codes(&report.failures[0].hints), [NoteCode::FirstEnd]);
}

/// The right output of `install`, with each line made anew from its number and all totals up to it.
fn rewritten(input: &str, line: fn(usize, &[i64]) -> String) -> Outcome {
    let output = right(Problem::Install, input);
    let totals: Vec<i64> =
        output.lines().map(|line| line.split_once(' ').unwrap().1.parse().unwrap()).collect();
    Outcome::ok((1..=totals.len()).map(|number| line(number, &totals[..number])).collect::<String>())
}

#[test]
fn state_between_cases_is_told_from_a_wrong_case_number() {
    let run = |line| {
        test(Problem::Install, Options::default(), stress_options(20, |_| ()), |input| rewritten(input, line))
    };
    let keeps_clock = run(|number, totals| format!("{number} {}\n", totals.iter().sum::<i64>()));
    let [failure] = &keeps_clock.failures[..] else { panic!("{keeps_clock:?}") };
    assert_eq!((codes(&failure.hints), failure.input.lines().count()), (vec![NoteCode::KeepsState], 7));
    assert_eq!(keeps_clock.passed, 19, "the test goes on with one case a run");

    let always_one = run(|number, totals| format!("1 {}\n", totals[number - 1]));
    assert_eq!(codes(&always_one.failures[0].hints), [NoteCode::SeveralCases]);
}

#[test]
fn zero_steps_pass_with_a_warning_unless_a_single_step_would_score() {
    let hopeless = || options(|o| o.shape = Some("hopeless".into()));
    let report = test(Problem::Compile, hopeless(), stress_options(5, |_| ()), |input| {
        let answer = solve(Problem::Compile, input, 20);
        Outcome::ok(if answer.objective == Some(0.0) { "0\n".into() } else { answer.output })
    });
    assert_eq!((report.passed, codes(&report.warnings)), (5, vec![NoteCode::EmptyAnswer]));

    let report = test(Problem::Compile, hopeless(), stress_options(5, |_| ()), |_| Outcome::ok("0\n"));
    assert!(solve(Problem::Compile, &report.failures[0].input, 20).objective > Some(0.0));

    // A program that answers only the sample, which is the one input with a file `c5` that takes 15 seconds.
    let on_sample = |input: &str| match input.contains("c5 15 21") {
        true => Outcome::ok(right(Problem::Compile, input)),
        false => Outcome::ok("0\n"),
    };
    let report = test(Problem::Compile, Options::default(), stress_options(20, |_| ()), on_sample);
    assert!(report.failures[0].input.starts_with("1 1 1\n"), "{report:?}");
}

#[test]
fn keep_going_shrinks_one_input_for_each_distinct_failure() {
    let program = |input: &str| match input.lines().nth(2) {
        Some("1") => Outcome::failed(Ending::Crash, "one machine"),
        Some("3") => Outcome::ok(format!("0{}", right(Problem::Install, input))),
        _ => Outcome::ok(right(Problem::Install, input)),
    };
    let small = || options(|o| o.size = Some(8));
    let report = test(Problem::Install, small(), stress_options(60, |o| o.keep_going = true), program);
    let mut found: Vec<_> = report.failures.iter().map(|failure| &failure.input[..6]).collect();
    found.sort_unstable();
    assert_eq!(found, ["1\n1\n1\n", "1\n1\n3\n"]);
    assert!(report.failed > 2 && report.passed + report.failed == 60, "{report:?}");
    assert_eq!(test(Problem::Install, small(), stress_options(60, |_| ()), program).failures.len(), 1);
}

#[test]
fn peak_time_and_memory_are_compared_with_the_limits() {
    let program = |input: &str| {
        let mut outcome = Outcome::ok(right(Problem::Partition, input));
        let is_sample = input.starts_with("2 4\n40 60\n");
        (outcome.time_ms, outcome.memory_bytes) =
            if is_sample { (Some(3500.0), Some(1e6)) } else { (Some(1.0), Some(9e6)) };
        outcome
    };
    let report = test(Problem::Partition, Options::default(), stress_options(2, |_| ()), program);
    assert_eq!((report.slowest_ms, report.peak_memory_bytes), (Some(3500.0), Some(9e6)));
    assert_eq!(
        (report.limits.unwrap().time_ms, codes(&report.warnings)),
        (3000.0, vec![NoteCode::OverContestLimit])
    );

    let report =
        test(Problem::Partition, Options::default(), stress_options(2, |o| o.memory_mb = Some(8.0)), program);
    assert_eq!((report.passed, &*report.failures[0].reason), (1, "out of memory: more than 8 MB"));
}

#[test]
fn a_time_out_on_a_large_input_only_fails_under_a_limit_of_the_contest_or_the_user() {
    let run = |problem, enforce_time_limit| {
        let settings =
            stress_options(32, |o| (o.enforce_time_limit, o.shrink_ms) = (enforce_time_limit, Some(0.0)));
        let report = test(problem, Options::default(), settings, |input| {
            if input.lines().count() > 4000 {
                Outcome::failed(Ending::TimeLimit, "")
            } else {
                Outcome::ok(right(problem, input))
            }
        });
        (codes(&report.warnings), report.failures.first().map(|failure| codes(&failure.hints)))
    };
    assert_eq!(run(Problem::Depend, false), (vec![NoteCode::LargeInput], None));
    assert_eq!(run(Problem::Depend, true), (vec![], Some(vec![NoteCode::LargeInput])));
    assert_eq!(run(Problem::Assign, false), (vec![], Some(vec![NoteCode::LargeInput])));
}

/// A program for `install` that takes the given time, under a limit of 3 seconds.
fn test_with_times(settings: StressOptions, time_ms: fn(&str) -> f64) -> StressReport {
    test(Problem::Install, Options::default(), settings, |input| match time_ms(input) {
        time @ ..3000.0 => timed(Outcome::ok(right(Problem::Install, input)), time),
        _ => timed(Outcome::failed(Ending::TimeLimit, "the full limit"), 3000.0),
    })
}

#[test]
fn an_endless_loop_is_shrunk_under_a_short_limit_and_confirmed_under_the_full_one() {
    let report =
        test_with_times(
            stress_options(10, |_| ()),
            |input| if input.contains("\nP ") { f64::INFINITY } else { 1.0 },
        );
    let failure = &report.failures[0];
    assert_eq!((&*failure.input, &*failure.reason), ("1\n1\n1\nP 1\n", "time-out: the full limit"));

    // Three packages pass the short limit, but it takes six to pass the full one.
    let report = test_with_times(stress_options(10, |_| ()), |input| {
        100.0 * 2f64.powi(input.lines().count() as i32 - 4)
    });
    assert_eq!(report.failures[0].input.lines().count(), 3 + 6);
}

#[test]
fn a_time_out_on_the_sum_of_many_cases_only_fails_under_a_limit_of_the_user() {
    let time_ms = |input: &str| 25.0 * input.lines().next().unwrap().parse::<f64>().unwrap();
    let settings =
        |enforce| stress_options(10, |o| (o.enforce_time_limit, o.shrink_ms) = (enforce, Some(0.0)));
    let report = test_with_times(settings(false), time_ms);
    assert_eq!(
        (report.passed, report.failed, codes(&report.warnings)),
        (10, 0, vec![NoteCode::SeveralCases])
    );
    assert_eq!(test_with_times(settings(true), time_ms).failures[0].ending, Ending::TimeLimit);
}

#[test]
fn a_crash_is_classified_by_the_runtimes_message() {
    for (detail, ending) in [
        ("RangeError: Maximum call stack size exceeded", Ending::StackOverflow),
        ("terminate called after throwing an instance of 'std::bad_alloc'", Ending::MemoryLimit),
        ("KeyError: 'A'", Ending::Crash),
    ] {
        let crash = |_: &str| Outcome::failed(Ending::Crash, detail);
        let report = test(Problem::Install, Options::default(), stress_options(1, |_| ()), crash);
        assert_eq!(report.failures[0].ending, ending);
    }
}

#[test]
fn when_the_time_is_up_one_input_is_still_generated_and_untried_boundaries_are_named() {
    let settings = stress_options(1000, |o| o.time_ms = Some(0.0));
    let report = test(Problem::Install, Options::default(), settings, |input| {
        Outcome::ok(right(Problem::Install, input))
    });
    assert_eq!((report.passed, codes(&report.warnings)), (2, vec![NoteCode::BoundariesNotReached]));
}

#[test]
fn a_slow_program_gets_the_boundary_inputs_early() {
    let most_lines = |time_ms| {
        let mut most = 0;
        test(Problem::Install, Options::default(), stress_options(9, |o| o.time_ms = Some(9e6)), |input| {
            most = input.lines().count().max(most);
            timed(Outcome::ok(right(Problem::Install, input)), time_ms)
        });
        most
    };
    // Only the boundary input of 1000 cases has this many.
    assert!(most_lines(1.0) < 10_000 && most_lines(9e5) > 10_000);
}

#[test]
fn the_candidates_of_a_crash_need_only_a_multiple_of_its_time() {
    for (time_ms, limit_ms) in [(1.0, 2000.0), (900.0, 4500.0)] {
        let mut stress = Stress::new(Problem::Assign, Options::default(), stress_options(1, |_| ())).unwrap();
        stress.next_input().unwrap();
        assert_eq!(stress.time_limit_ms(), None);
        stress.record(timed(Outcome::failed(Ending::Crash, ""), time_ms)).unwrap();
        stress.next_input().unwrap();
        assert_eq!(stress.time_limit_ms(), Some(limit_ms));
    }
}
