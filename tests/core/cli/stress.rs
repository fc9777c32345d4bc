//! Tests `topolane stress` on programs that misbehave.

use std::process::Command;

use topolane::Problem;

use super::{Ran, file, run};
use crate::support::{read, solve};

fn stress(problem: &str, flags: &[&str], script: &str) -> Ran {
    run(
        &[&["stress", problem], flags, &["--", "sh", "-c", script, env!("CARGO_BIN_EXE_topolane")]].concat(),
        "",
    )
}

#[test]
fn a_right_program_passes() {
    let ran = stress("partition", &["--runs", "30"], "\"$0\" solve partition");
    assert_eq!((ran.status, ran.out.as_str()), (0, ""));
    assert!(ran.err.ends_with("; the limit on UVa is 3 s\nno failure: 30 inputs passed\n"), "{}", ran.err);
}

#[test]
fn a_wrong_answer_gives_the_shrunk_input_both_answers_and_a_link() {
    let ran = stress("install", &["--base-url", "https://example.org/t/", "--time", "600"], "echo 1 999");
    assert_eq!((ran.status, ran.out.as_str()), (1, "1\n1\n1\nP 1\n"));
    for part in ["(wrong-total)", "Your output:\n1 999\n", "Our output:\n1 1\n", "https://example.org/t/#v1."]
    {
        assert!(ran.err.contains(part), "{}", ran.err);
    }
}

#[test]
fn a_crash_and_endless_output_are_failures_on_a_valid_input() {
    for (script, words) in
        [("echo oops >&2; exit 3", "crash: exit status: 3\noops"), ("yes", "endless output")]
    {
        let ran = stress("depend", &["--timeout", "600"], script);
        assert!(ran.status == 1 && ran.err.contains(words), "{}", ran.err);
        assert_eq!(solve(Problem::Depend, &ran.out, 0).warnings, []);
    }
}

#[test]
fn a_time_out_ends_the_programs_children() {
    let pids = file("children.txt", "");
    let detached = if cfg!(target_os = "linux") { "setsid" } else { "" };
    let script = format!("sleep 600 & echo $! >> '{pids}'; {detached} sleep 600 & echo $! >> '{pids}'; wait");
    let ran = stress("install", &["--timeout", "0.3", "--size", "1"], &script);
    assert!(ran.status == 1 && ran.err.contains("time-out"), "{}", ran.err);
    for pid in read(pids).lines() {
        let state = Command::new("ps").args(["-o", "stat=", "-p", pid]).output().unwrap().stdout;
        assert!(state.is_empty() || state.starts_with(b"Z"), "process {pid} lives on");
    }
}

#[test]
fn a_heading_is_a_failure_and_stray_white_space_is_warned_of() {
    let ran = stress("install", &["--runs", "3"], "echo Output; \"$0\" solve install");
    assert!(ran.status == 1 && ran.err.contains("\"Output\" is no part of an answer"), "{}", ran.err);
    let ran = stress("partition", &["--runs", "3"], "\"$0\" solve partition; echo");
    assert!(ran.status == 0 && ran.err.contains("which a strict judge rejects"), "{}", ran.err);
}

#[test]
fn a_valid_schedule_is_scored_against_ours() {
    let ran = stress("assign", &["--runs", "5"], "\"$0\" solve assign --iterations 0");
    assert!(
        ran.status == 0 && ran.err.contains("total makespan on the inputs that passed: yours"),
        "{}",
        ran.err
    );
}

#[test]
fn a_program_that_cannot_start_is_an_error_and_not_a_failure() {
    let ran = run(&["stress", "install", "--", "./no-such-program"], "");
    assert!(ran.status == 2 && ran.err.contains("cannot run ./no-such-program"), "{}", ran.err);
}

#[test]
fn a_program_that_fails_depend_at_once_is_told_of_the_other_dialect() {
    assert!(stress("depend", &[], "cat").err.contains("add --dialect english"));
    assert!(!stress("depend", &["--dialect", "czech"], "cat").err.contains("add --dialect english"));
}

#[test]
fn install_rejects_a_trailing_space_and_only_strict_rejects_windows_line_ends() {
    let ran = stress("install", &["--runs", "3"], "\"$0\" solve install | sed 's/$/ /'");
    assert!(
        ran.status == 1 && ran.err.contains("(white-space): line 1: column 4: a space at"),
        "{}",
        ran.err
    );
    let input = file("strict.in", "1\n1\n1\nA 7\n");
    assert_eq!(run(&["check", "install", &input, "-"], "1 7\r\n").status, 0);
    assert_eq!(run(&["check", "install", &input, "-", "--strict"], "1 7\r\n").status, 1);
}

#[test]
fn saved_inputs_are_tried_and_keep_going_prints_each_failure() {
    let saved = [file("saved-1.in", "1\n1\n77\nA 7\n"), file("saved-2.in", "1\n1\n1\nZ 7\n")];
    let script = r#"in=$(cat); case "$in" in *77*) exit 3;; *Z*) echo 1 0;; *) echo "$in" | "$0" solve install;; esac"#;
    let flags = ["--runs", "1", "--timeout", "600", "--input", &saved[0], "--input", &saved[1]];
    assert_eq!(stress("install", &flags, script).out, "1\n1\n77\nA 1\n");
    let ran = stress("install", &[&flags[..], &["--keep-going"]].concat(), script);
    assert_eq!((ran.status, ran.out.as_str()), (1, "1\n1\n77\nA 1\n\n1\n1\n1\nZ 1\n"));

    let ran = stress("install", &["--input", &file("saved-3.in", "1\nx\n")], "cat");
    assert!(ran.status == 2 && ran.err.contains("saved-3.in, line 2, column 1"), "{}", ran.err);
}

#[cfg(target_os = "linux")]
#[test]
fn a_program_that_passes_the_memory_limit_is_ended() {
    // `tail` holds a line until it ends, and `sleep` keeps this one open.
    let script = "(head -c 60000000 /dev/zero; sleep 600) | tail -n 1";
    let ran = stress("install", &["--memory", "20", "--timeout", "600"], script);
    assert!(ran.status == 1 && ran.err.contains("out of memory: more than 20 MB"), "{}", ran.err);
}

#[test]
fn a_segmentation_fault_is_a_stack_overflow_only_if_a_larger_stack_helps() {
    let needs_stack = "[ $(ulimit -s) = unlimited ] && exit 9; [ $(ulimit -s) -gt 60000 ] || kill -SEGV $$";
    let ran = stress("install", &["--timeout", "600"], needs_stack);
    assert!(
        ran.err.contains("stack overflow: signal: 11") || ran.err.contains("exit status: 9"),
        "{}",
        ran.err
    );
    let ran = stress("install", &["--timeout", "600"], "kill -SEGV $$");
    assert!(ran.err.contains("crash: signal: 11"), "{}", ran.err);
}

#[test]
fn a_source_file_and_a_missing_dot_slash_are_named() {
    for (name, words) in [("slip.cpp", "g++ -O2 -o solution"), ("slip.py", "-- python3 ")] {
        let ran = run(&["stress", "install", "--", &file(name, "")], "");
        assert!(
            ran.status == 2 && ran.err.contains("a source file") && ran.err.contains(words),
            "{}",
            ran.err
        );
    }
    let ran = run(&["stress", "install", "--", "python3", "missing.py"], "");
    assert!(ran.status == 2 && ran.err.contains("missing.py: there is no such file"), "{}", ran.err);
    let ran = run(&["stress", "install", "--", "g++", "slip.cpp"], "");
    assert!(ran.status == 2 && ran.err.contains("it is a compiler"), "{}", ran.err);
    file("slip", "");
    let mut command = Command::new(env!("CARGO_BIN_EXE_topolane"));
    command.args(["stress", "install", "--", "slip"]).current_dir(env!("CARGO_TARGET_TMPDIR"));
    assert!(String::from_utf8(command.output().unwrap().stderr).unwrap().contains("in front of it: ./slip"));
}
