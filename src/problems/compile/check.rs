//! The checker: simulates and scores a submission by the statement, without the solver's code.

use rustc_hash::FxHashMap;

use super::instance::{Build, Target};
use crate::graph::{IdVec, MachineId, TaskId};
use crate::problems::{CaseVerdict, Violation};
use crate::text::Number;
use crate::text::diagnostic::quote;
use crate::text::{MAX_VALUE, Names, ParseError, Parsed, Row, Scanner, Token, counted};

/// A step of the submission, with its times. Runs refer to each other by their index.
#[derive(Clone, Copy)]
pub struct Run {
    pub file: TaskId,
    /// Servers are numbered here as they first appear, since the input may declare any number of them.
    pub server: MachineId,
    pub line: u32,
    /// When the last of its dependencies was on its server.
    pub ready: i64,
    pub start: i64,
    pub end: i64,
    /// The run that compiled the copy of that dependency.
    pub awaited: Option<u32>,
    /// The run before it on its server.
    pub previous: Option<u32>,
}

/// A simulated submission, up to the first step that breaks a constraint.
pub struct Replay {
    pub runs: Vec<Run>,
    /// Each server's number in the submission.
    pub servers: IdVec<MachineId, i64>,
    /// For each file, the run that ends first.
    pub earliest: IdVec<TaskId, Option<u32>>,
    /// The first constraint that is broken. If its line is that of the last run, that run breaks it.
    pub violation: Option<Violation>,
    lines: Option<(u32, u32)>,
    last_on: IdVec<MachineId, Option<u32>>,
    server_ids: FxHashMap<u64, u32>,
    /// The first run of each file on each server.
    copies: FxHashMap<u64, u32>,
}

pub fn check(build: &Build, output: &str) -> CaseVerdict {
    let replay = Replay::of(build, output);
    let score = replay.score(build) as f64;
    let verdict = replay.violation.map_or_else(|| CaseVerdict::accept(score), CaseVerdict::reject);
    CaseVerdict { lines: replay.lines, ..verdict }
}

/// Whether the rows are a count, and then a name and a number each. Rows that start with a number belong to
/// another problem's output.
pub fn resembles_output(rows: &[Row<'_>]) -> bool {
    let [count, steps @ ..] = rows else { return false };
    let is_step = |row: &Row<'_>| read_step(*row).is_ok_and(|(name, _)| name.number("").is_err());
    read_count(*count).is_ok() && !steps.is_empty() && steps.iter().all(is_step)
}

fn read_count(mut row: Row<'_>) -> Parsed<i64> {
    let count = row.number("the number of steps")?;
    row.end().map(|()| count.value)
}

fn read_step(mut row: Row<'_>) -> Parsed<(Token<'_>, Number)> {
    let step = (row.word("a file name")?, row.number("the step's server")?);
    row.end().map(|()| step)
}

impl Replay {
    /// Takes O(steps + their dependencies), and stops at the first step that breaks a constraint.
    pub fn of(build: &Build, output: &str) -> Self {
        let mut replay = Self {
            runs: Vec::new(),
            servers: IdVec::default(),
            earliest: IdVec::filled(None, build.files.len()),
            violation: None,
            lines: None,
            last_on: IdVec::default(),
            server_ids: FxHashMap::default(),
            copies: FxHashMap::default(),
        };
        replay.violation = replay.play(build, output).err();
        replay
    }

    /// The run that completes a file first.
    pub fn first_run(&self, file: TaskId) -> Option<&Run> {
        self.earliest[file].map(|run| &self.runs[run as usize])
    }

    /// A target's points, if it meets its deadline.
    pub fn points(&self, target: &Target) -> Option<i64> {
        let spare = target.deadline - self.first_run(target.file)?.end;
        (spare >= 0).then_some(spare + target.goal)
    }

    pub fn score(&self, build: &Build) -> i64 {
        build.targets.iter().filter_map(|target| self.points(target)).sum()
    }

    fn play(&mut self, build: &Build, output: &str) -> Result<(), Violation> {
        let unreadable = |error: ParseError| Violation::format(&error, output);
        let mut rows = Scanner::new(output);
        let head =
            rows.next().ok_or_else(|| Violation::new("missing-output", None, "the output is empty"))?;
        self.lines = Some((head.line, output.trim_end().lines().count() as u32));
        let declared = read_count(head).map_err(unreadable)?;
        let names = Names::of("file", build.files.iter().map(|file| file.name.as_str()));
        for row in rows {
            let (name, server) = read_step(row).map_err(unreadable)?;
            let file = names.resolve(name).map_err(|error| {
                Violation { rule: "unknown-file", ..unreadable(error) }.involving([name.text])
            })?;
            self.run(build, TaskId(file), server.value, row.line)?;
        }
        let most = build.servers.saturating_mul(build.files.len() as i64);
        let message = match self.runs.len() as i64 {
            listed if listed != declared => {
                format!("the output declares {}, but lists {listed}", counted(declared, "step"))
            }
            0 => "a submission needs at least one step".into(),
            listed if listed > most => format!("{listed} steps are more than files times servers, {most}"),
            _ => return Ok(()),
        };
        Err(Violation::new("step-count", head.line, message))
    }

    /// Adds a run, even one that breaks a constraint, so that it can be drawn.
    fn run(&mut self, build: &Build, file: TaskId, number: i64, line: u32) -> Result<(), Violation> {
        let server = MachineId(*self.server_ids.entry(number as u64).or_insert_with(|| {
            self.last_on.push(None);
            self.servers.push(number).0
        }));
        let (mut ready, mut awaited, mut missing) = (0, None, None);
        for &needed in build.dag.predecessors(file) {
            match self.delivery(build, needed, server, ready) {
                None => missing = missing.or(Some(needed)),
                Some((time, run)) if time > ready || awaited.is_none() => {
                    (ready, awaited) = (time, Some(run))
                }
                Some(_) => {}
            }
        }
        let index = self.runs.len() as u32;
        let previous = self.last_on[server].replace(index);
        let start = previous.map_or(0, |run| self.runs[run as usize].end).max(ready);
        let end = start + build.files[file].compile;
        self.runs.push(Run { file, server, line, ready, start, end, awaited, previous });

        let name = &build.files[file].name;
        let broken =
            |constraint, message: String| Violation::new(constraint, line, message).involving([name]);
        if number >= build.servers {
            let (name, last) = (quote(name), build.servers - 1);
            return Err(broken(
                "unknown-server",
                format!("{name} is on server {number}, but they are 0 to {last}"),
            ));
        }
        if let Some(needed) = missing.map(|needed| &build.files[needed].name) {
            let message = format!("{} needs {}, which no earlier line compiles", quote(name), quote(needed));
            return Err(broken("missing-dependency", message).involving([needed]));
        }
        if end > MAX_VALUE {
            return Err(broken("overflow", format!("{} would end past {MAX_VALUE} (2^53 - 1)", quote(name))));
        }
        self.copies.entry(copy_key(file, server)).or_insert(index);
        if self.first_run(file).is_none_or(|first| end < first.end) {
            self.earliest[file] = Some(index);
        }
        Ok(())
    }

    /// When a file is on a server, and which run compiled that copy. If its replica arrives before
    /// `soon_enough`, the server's own copy cannot matter and is not looked up.
    fn delivery(
        &self,
        build: &Build,
        file: TaskId,
        server: MachineId,
        soon_enough: i64,
    ) -> Option<(i64, u32)> {
        let first = self.earliest[file]?;
        let replica = (self.runs[first as usize].end + build.files[file].replicate, first);
        if replica.0 < soon_enough {
            return Some(replica);
        }
        let own = self.copies.get(&copy_key(file, server)).map(|&run| (self.runs[run as usize].end, run));
        Some(own.filter(|own| own.0 <= replica.0).unwrap_or(replica))
    }
}

fn copy_key(file: TaskId, server: MachineId) -> u64 {
    u64::from(server.0) << 32 | u64::from(file.0)
}
