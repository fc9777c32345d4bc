//! Names the likely cause of a failure, where it is a common programming mistake.

use super::input::Input;
use super::judge::FailedRun;
use super::outcome::{Ending, Outcome};
use super::report::{Note, NoteCode, Origin};
use crate::problems::Settings;
use crate::{Dialect, Problem};

/// Ways to open a file in C, C++, Python and JavaScript: the text to look for, and its name in a hint.
const FILE_CALLS: &[(&str, &str)] = &[
    ("freopen", "freopen"),
    ("ifstream", "ifstream"),
    ("ofstream", "ofstream"),
    ("fopen(", "fopen"),
    ("= open(\"", "open"),
    ("= open('", "open"),
    ("with open(", "open"),
    ("writeFileSync(", "writeFileSync"),
];

/// What one run shows about the program, whatever its input. `source` may be empty, or a compiled program.
pub fn program_hint(source: &str, outcome: &Outcome) -> Option<Note> {
    if outcome.clone().classified(None).ending == Ending::StackOverflow {
        let message = "look for recursion that never ends or goes very deep, and for a large array that is \
            local to a function";
        return Some(Note::new(NoteCode::DeepRecursion, message));
    }
    if !outcome.output.trim().is_empty() {
        return None;
    }
    if let Some((_, name)) = FILE_CALLS.iter().find(|(call, _)| source.contains(call)) {
        let message = format!(
            "the program printed nothing, and opens a file with {name}. A judge uses standard input and \
            standard output, so take that call out"
        );
        return Some(Note::new(NoteCode::OpensFile, message));
    }
    let message = "the program printed nothing. It must read standard input and write standard output, \
        not files as with freopen";
    (outcome.ending == Ending::Ok).then(|| Note::new(NoteCode::NoOutput, message))
}

/// The dialect that a program's output or source is worded in, where the problem has several and the text tells.
pub fn dialect_of(problem: Problem, text: &str) -> Option<Dialect> {
    (problem.about().stress)(&Settings::default()).dialect_of?(text)
}

/// The hint for a program that fails the Czech sample without a word of either dialect.
pub fn dialect_hint(original: &Input) -> Option<Note> {
    let message = "these inputs are in the Czech dialect, and a program for UVa 506 needs the English one";
    (original.dialect() == Some(Dialect::Czech) && original.origin == Origin::Sample)
        .then(|| Note::new(NoteCode::OtherDialect, message))
}

/// `has_printed` says whether any run had output: then an empty one is no sign of a program that uses files.
pub fn failure_hints(run: &FailedRun, source: &str, has_printed: bool) -> Vec<Note> {
    let is_relevant = |hint: &Note| hint.code == NoteCode::DeepRecursion || !has_printed;
    let mut hints = Vec::from_iter(program_hint(source, &run.outcome).filter(is_relevant));
    if matches!(run.outcome.ending, Ending::TimeLimit | Ending::MemoryLimit) && run.input.is_large() {
        let message = "the input is large, but within the statement's ranges";
        hints.push(Note::new(NoteCode::LargeInput, message));
    }
    hints
}

/// The warning for a time-out that is no failure, since the contest has no time limit.
pub fn slow_on_large_input_note(run: &FailedRun) -> Note {
    let message = format!(
        "the program ran out of time on an input of {} lines, which the statement allows. The statement \
        sets no time limit, so the test goes on with small inputs",
        run.input.text().lines().count()
    );
    Note::new(NoteCode::LargeInput, message)
}

/// The warning for a time-out that is no failure, since it takes more cases than a judge is known to send.
pub fn slow_on_many_cases_note(run: &FailedRun) -> Note {
    let message = format!(
        "the program ran out of time on {} cases in one input. A judge may well send fewer, so the test goes \
        on with a few cases a run",
        run.input.case_count()
    );
    Note::new(NoteCode::SeveralCases, message)
}

/// Why a program fails on several cases together, when it is right on each of them alone.
pub fn several_cases_note(run: &FailedRun) -> Note {
    // Kept state gives a wrong answer to a later case, or a crash. A format violation comes from case numbers
    // or separators, and a passed limit from the size of all cases together.
    let suggests_kept_state = match run.violation() {
        Some(violation) => {
            !matches!(violation.rule, "format" | "white-space") && run.first_wrong_case() > Some(0)
        }
        None => matches!(run.outcome.ending, Ending::Crash | Ending::StackOverflow),
    };
    if run.stops_after_first_case() {
        Note::new(NoteCode::FirstEnd, "the program stops at the end of the first case")
    } else if suggests_kept_state {
        let message = "the program is right on each case alone, so it keeps state between cases: \
            something is not reset";
        Note::new(NoteCode::KeepsState, message)
    } else {
        Note::new(
            NoteCode::SeveralCases,
            "the program is right on each case alone, but not on several in one run",
        )
    }
}
