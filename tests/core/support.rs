//! What the tests share.

use std::path::{Path, PathBuf};

use proptest::test_runner::{Config, RngSeed};
use topolane::{Answer, Error, Options, Problem, Verdict};

/// A path under the folder of data that `TOPOLANE_DATA` names. A test that calls this is marked as ignored, and
/// `npm test` includes it if the variable is set.
pub fn data(path: &str) -> PathBuf {
    let folder = std::env::var_os("TOPOLANE_DATA").filter(|folder| !folder.is_empty());
    Path::new(&folder.expect("this test needs TOPOLANE_DATA, so it must be marked with #[ignore]")).join(path)
}

/// The files with an extension in a folder, sorted. There must be some.
pub fn files(folder: &Path, extension: &str) -> Vec<PathBuf> {
    let entries = std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let mut paths: Vec<_> = entries.filter(|path| path.extension().is_some_and(|e| e == extension)).collect();
    paths.sort();
    assert!(!paths.is_empty(), "no .{extension} files in {}", folder.display());
    paths
}

pub fn read(path: impl AsRef<Path>) -> String {
    std::fs::read_to_string(&path).unwrap_or_else(|error| panic!("{}: {error}", path.as_ref().display()))
}

/// A property test that tries the same cases on every run.
pub fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}

pub fn options(change: impl FnOnce(&mut Options)) -> Options {
    let mut options = Options::default();
    change(&mut options);
    options
}

pub fn solve(problem: Problem, input: &str, iterations: u64) -> Answer {
    topolane::solve(problem, input, &options(|o| o.iterations = Some(iterations)))
        .unwrap_or_else(|e| panic!("{e}\n{input}"))
}

pub fn refusal(problem: Problem, input: &str) -> Error {
    topolane::solve(problem, input, &options(|o| o.iterations = Some(0))).expect_err("the input was accepted")
}

/// `place` is the line and the column.
#[track_caller]
pub fn assert_refused(problem: Problem, input: &str, place: (usize, usize), words: &str) {
    let error = refusal(problem, input);
    assert!(error.message().contains(words), "{error}");
    assert_eq!(error.place().map(|at| (at.line, at.column)), Some(place), "{error}");
}

pub fn check(problem: Problem, input: &str, output: &str) -> Verdict {
    topolane::check(problem, input, output, &Options::default()).unwrap_or_else(|e| panic!("{e}\n{input}"))
}

pub fn generate(problem: Problem, seed: u64, size: usize) -> String {
    topolane::generate(problem, &options(|o| (o.seed, o.size) = (seed, Some(size)))).unwrap()
}
