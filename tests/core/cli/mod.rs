//! Tests the `topolane` command, run as a process.

mod exports;
mod files;
mod planted;
mod project_exports;
mod report;
mod sharing;
#[cfg(unix)]
mod stress;

use std::io::Write;
use std::process::{Child, Command, Stdio};

use topolane::Problem;

use crate::support::{check, generate};

const INSTALL: &str = "1\n3\n2\nA 3\nB 5\nC 1 A B\n";

struct Ran {
    status: i32,
    out: String,
    err: String,
}

fn start(arguments: &[&str]) -> Child {
    let mut command = Command::new(env!("CARGO_BIN_EXE_topolane"));
    command
        .args(arguments)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap()
}

fn finish(child: Child) -> Ran {
    let output = child.wait_with_output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Ran { status: output.status.code().unwrap(), out: text(output.stdout), err: text(output.stderr) }
}

fn run(arguments: &[&str], stdin: impl AsRef<[u8]>) -> Ran {
    let mut child = start(arguments);
    // A refusal of the arguments comes before anything is read.
    let _ = child.stdin.take().unwrap().write_all(stdin.as_ref());
    finish(child)
}

/// Writes a scratch file, and returns its path.
fn file(name: &str, content: impl AsRef<[u8]>) -> String {
    let path = format!("{}/{name}", env!("CARGO_TARGET_TMPDIR"));
    std::fs::write(&path, content).unwrap();
    path
}

#[test]
fn standard_output_holds_the_answer_and_nothing_else() {
    let ran = run(&["solve", "install"], format!("Input\n{INSTALL}"));
    assert_eq!((ran.status, ran.out.as_str()), (0, "1 6\n"));
    assert!(
        ran.err.starts_with("warning: standard input, line 1, column 1: skipped \"Input\""),
        "{}",
        ran.err
    );
}

#[test]
fn a_plan_with_dates_is_summed_up_by_its_finish_and_its_deadlines() {
    let plan =
        file("dated.csv", "task,duration,assignee,deadline\na,4,Mason,2027-03-04\nb,2,Mason,2027-03-05\n");
    let solved = run(&["solve", "plan", &plan, "--start", "2027-03-01", "--iterations", "2000"], "");
    let finish = "finishes on Mon 8 Mar 2027, and misses 1 of 2 deadlines";
    assert!(solved.err.starts_with(&format!("{finish} (optimal);")), "{}", solved.err);
    let checked = run(&["check", "plan", &plan, &file("dated.out", solved.out), "--start", "2027-03-01"], "");
    assert_eq!(checked.out, format!("accepted: {finish}\n"));
}

#[test]
fn the_exit_status_tells_an_impossible_plan_from_a_lack_of_time() {
    let input = "task,duration,runs_on,release,latest_end\nlong,4,oven,,6\nshort,2,oven,2,4\n";
    for (iterations, status, words) in [("0", 3, "allow more time"), ("500", 2, "line 2")] {
        let ran = run(&["solve", "plan", "--iterations", iterations], input);
        assert!(ran.status == status && ran.out.is_empty() && ran.err.contains(words), "{}", ran.err);
    }
}

#[test]
fn the_exit_status_tells_wrong_from_unusable() {
    let input = file("status.in", INSTALL);
    assert_eq!(run(&["check", "install", &input, "-"], "1 6\n").status, 0);
    assert_eq!(run(&["check", "install", &input, "-"], "1 7\n").status, 1);
    for arguments in [
        &["solve", "install", "-"][..],
        &["solve", "install", "no-such-file"],
        &["solve", "instal", &input],
        &["solve", "install", &input, "--time", "NaN"],
        &["solve", "install", &input, "--threads", "0"],
        &["check", "install", "-", "-"],
        &["export", "install", &input, "--case", "2"],
        &["generate", "install", "--size", "0"],
    ] {
        let ran = run(arguments, "1\nx\n");
        assert_eq!((ran.status, ran.out.as_str()), (2, ""), "{arguments:?}");
        assert!(ran.err.starts_with("error: "), "{}", ran.err);
    }
}

#[test]
fn check_prints_json_with_a_whole_objective() {
    let input = file("json.in", "2 1 1\na 3 1\n0\nb 2 1\n1 a\nb 10 7\n");
    let ran = run(&["check", "compile", &input, "-", "--json"], "2\na 0\nb 0\n");
    assert!(ran.out.starts_with(r#"{"accepted":true,"objective":12,"#), "{}", ran.out);
}

#[test]
fn check_names_a_misreading_and_stray_white_space() {
    let input = file("misreading.in", "1\n2\n1\nA 2\nB 3\n");
    assert!(
        run(&["check", "install", &input, "-"], "1 3\n").out.contains("matches ignoring the machine limit")
    );
    assert!(run(&["check", "install", &input, "-"], "1  5 \n").out.contains("wrong answer (white-space)"));
}

#[test]
fn a_closed_pipe_ends_it_quietly() {
    let mut child = start(&["generate", "install", "--size", "26000"]);
    drop(child.stdout.take());
    let ran = finish(child);
    assert_eq!((ran.status, ran.err.as_str()), (0, ""));
}

#[cfg(unix)]
#[test]
fn ctrl_c_prints_the_best_so_far() {
    use std::io::Read;

    let input = format!("Input\n{}", generate(Problem::Assign, 1, 300));
    let mut child = start(&["solve", "assign", &file("interrupted.in", &input), "--time", "100000"]);
    // The warning about the heading shows that the handler is in place.
    child.stderr.as_mut().unwrap().read_exact(&mut [0]).unwrap();
    Command::new("sh").args(["-c", &format!("kill -INT {}", child.id())]).status().unwrap();
    let ran = finish(child);
    assert_eq!(ran.status, 0);
    assert!(check(Problem::Assign, &input, &ran.out).accepted);
}

#[test]
fn sweep_prints_the_curve() {
    let ran = run(&["sweep", "--iterations", "100"], "task,duration\na,2\nb,2\n");
    assert!(ran.out.starts_with("machines,makespan,bound\n1,4,4\n2,2,2\n"), "{}", ran.out);
}

#[test]
fn help_shows_examples_and_shells_get_completions() {
    assert!(run(&["--help"], "").out.contains("topolane solve install sample.in"));
    for shell in ["bash", "zsh", "fish", "powershell"] {
        assert!(run(&["completions", shell], "").out.contains("iterations"), "{shell}");
    }
}
