//! Reads `.ninja_log`, versions 5 to 7. Each line has a start and an end in milliseconds from the start of its
//! build, a modification time, an output and a hash of the command. Each build appends its commands as they end.

use std::borrow::Cow;

use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::build_graph::canonical;
use super::restarts;
use super::run::{Run, STAMP_TOLERANCE};
use crate::graph::sorted_by;
use crate::model::{MAX_TASKS, Priority, peak_concurrency};
use crate::text::{ParseError, Parsed, Row, Scanner, Span};

const MARK: &str = "# ninja log v";
/// Modification times from these values on are in nanoseconds, and in Windows' units of 100 ns. Smaller ones are
/// seconds, which are too coarse to tell builds apart.
const STAMPS_PER_MILLI: [(i64, i64); 2] =
    [(100_000_000_000_000_000, 1_000_000), (100_000_000_000_000, 10_000)];
/// A build of fewer commands may not have used all its jobs.
const MIN_COMMANDS_TO_FILL_JOBS: usize = 20;
/// What the commands write that configure a build anew. Ninja runs them apart, before the build.
const CONFIGURATION: [&str; 3] = ["build.ninja", "build.ninja.stamp", "cmake.verify_globs"];
/// Ninja 1.12 brought this version of the log, and began to start the longest chains first and to stamp a command
/// with its start.
const VERSION_WITH_CHAINS: u32 = 6;

pub struct Log<'a> {
    runs: Vec<Run<'a>>,
    /// The index of each output's last run.
    latest: FxHashMap<Cow<'a, str>, usize>,
    /// How many commands ran at once.
    pub jobs: u32,
    /// Whether a larger, earlier build had more commands than that, so that it may have used all its jobs.
    pub has_fuller_build: bool,
    pub order: Priority,
}

impl<'a> Log<'a> {
    /// The last run that wrote any of these outputs.
    pub fn latest_of<'p>(&self, outputs: impl Iterator<Item = &'p str>) -> Option<&Run<'a>> {
        Some(&self.runs[*outputs.filter_map(|output| self.latest.get(output)).max()?])
    }

    pub fn last_build(&self) -> impl Iterator<Item = &Run<'a>> {
        self.runs.iter().filter(|run| run.is_in_last_build)
    }

    /// The runs that are the last for some output.
    pub fn latest_commands(&self) -> impl Iterator<Item = &Run<'a>> {
        let mut is_latest = vec![false; self.runs.len()];
        self.latest.values().for_each(|&index| is_latest[index] = true);
        self.runs.iter().zip(is_latest).filter_map(|(run, is_latest)| is_latest.then_some(run))
    }
}

pub fn has_marks(text: &str) -> bool {
    let lines = text.trim_ascii_start().lines().filter(|line| !line.is_empty());
    lines.take_while(|line| line.starts_with('#')).any(|line| line.starts_with(MARK))
}

pub fn read(text: &str) -> Parsed<Log<'_>> {
    let (lines, version) = read_lines(text)?;
    let (mut runs, mut has_repeats) = (Vec::<Run<'_>>::with_capacity(lines.len()), false);
    let mut latest = FxHashMap::with_capacity_and_hasher(lines.len(), FxBuildHasher);
    // Rewriting a log scatters the lines of one command.
    let mut run_of: FxHashMap<(i64, i64, &str), usize> =
        FxHashMap::with_capacity_and_hasher(lines.len(), FxBuildHasher);
    for mut run in lines {
        let output = run.outputs[0].clone();
        let earlier = run_of.get(&(run.start, run.end, run.hash)).copied();
        let index = match earlier.filter(|&index| {
            latest.get(&output).is_none_or(|&last| last < index) && (!has_repeats || index + 1 == runs.len())
        }) {
            Some(index) => {
                runs[index].outputs.append(&mut run.outputs);
                index
            }
            None => {
                run_of.insert((run.start, run.end, run.hash), runs.len());
                runs.push(run);
                runs.len() - 1
            }
        };
        has_repeats |= latest.insert(output, index).is_some();
    }
    if runs.is_empty() {
        return Err(ParseError::new(
            Span::at(text.trim_ascii_end().len()),
            "this log has no command; run ninja first",
        ));
    }
    let restarts = restarts::find(&runs, version >= VERSION_WITH_CHAINS);
    mark_last_build(&mut runs[restarts.last().copied().unwrap_or(0)..], has_repeats);
    let (jobs, has_fuller_build) = jobs(&runs, &restarts);
    let order = if version >= VERSION_WITH_CHAINS { Priority::LongestChain } else { Priority::Rows };
    Ok(Log { jobs, has_fuller_build, order, runs, latest })
}

/// A run for each line that is of a build, and the log's version.
fn read_lines(text: &str) -> Parsed<(Vec<Run<'_>>, u32)> {
    let (mut lines, mut version, mut configuring) = (Vec::new(), 0, FxHashSet::default());
    for row in Scanner::new(text) {
        if let Some(number) = row.text.trim().strip_prefix(MARK) {
            version = number
                .parse()
                .ok()
                .filter(|&version| version >= 5)
                .ok_or_else(|| ParseError::expected(row.span(), "a ninja log of version 5 or later"))?;
        } else if !row.text.trim().starts_with('#') {
            let run = read_run(text, &row)?;
            if run.outputs[0].rsplit('/').next().is_some_and(|name| CONFIGURATION.contains(&name)) {
                configuring.insert((run.start, run.end, run.hash));
            }
            lines.push(run);
            MAX_TASKS.check(lines.len(), row.span())?;
        }
    }
    lines.retain(|run| !configuring.contains(&(run.start, run.end, run.hash)));
    Ok((lines, version))
}

/// A paste may have turned tabs into spaces, so the output is all that stands between the numbers and the hash.
fn read_run<'a>(text: &str, row: &Row<'a>) -> Parsed<Run<'a>> {
    let read = || {
        let mut rest = row.text.trim();
        let mut number = || {
            let (word, after) = rest.split_once([' ', '\t'])?;
            rest = after.trim_start();
            word.parse::<i64>().ok()
        };
        let (start, end, stamp) = (number()?, number()?, number()?);
        let (output, hash) = rest
            .rsplit_once([' ', '\t'])
            .filter(|(_, hash)| hash.bytes().all(|byte| byte.is_ascii_hexdigit()))?;
        let stamp = STAMPS_PER_MILLI
            .iter()
            .find(|&&(least, _)| stamp >= least)
            .map(|(_, per_milli)| stamp / per_milli);
        let with_its_spaces = row.text.split('\t').nth(3).filter(|own| own.trim() == output.trim_end());
        let is_sound = (0..=end).contains(&start) && end <= i64::from(u32::MAX);
        is_sound.then(|| Run {
            outputs: vec![canonical(with_its_spaces.unwrap_or(output.trim_end()))],
            start,
            end,
            stamp,
            hash,
            is_in_last_build: false,
        })
    };
    read().ok_or_else(|| match row.span().end >= text.trim_ascii_end().len() && !text.ends_with('\n') {
        true => ParseError::new(
            row.span(),
            "this log is cut short in its last line; remove that line, or copy the log again",
        ),
        false => ParseError::expected(row.span(), "a start, a later end, a time stamp, an output and a hash"),
    })
}

/// The last build is the longest run of lines at the end whose ends rise and whose outputs differ. Where time stamps
/// are precise, it starts with the first of those lines that is not older than the build.
fn mark_last_build(runs: &mut [Run<'_>], has_repeats: bool) {
    let (mut first, mut seen) = (runs.len(), FxHashSet::with_capacity_and_hasher(runs.len(), FxBuildHasher));
    while first > 0
        && runs.get(first).is_none_or(|next| runs[first - 1].end <= next.end)
        && seen.insert(&*runs[first - 1].outputs[0])
    {
        first -= 1;
    }
    // A log without repeats may have been rewritten, in no order, with no build after that.
    let candidates = if has_repeats { first } else { 0 };
    // A stamp lies between the start and the end of its command, unless the command kept an older file.
    let build_start = runs[candidates..].iter().filter_map(|run| Some(run.stamp? - run.end)).max();
    let is_recent = |run: &Run<'_>| Some(run.stamp? - run.start + STAMP_TOLERANCE >= build_start?);
    let mut has_begun = false;
    for (index, run) in runs.iter_mut().enumerate().skip(candidates) {
        has_begun |= index >= first && is_recent(run).unwrap_or(build_start.is_none());
        run.is_in_last_build = has_begun || is_recent(run) == Some(true);
    }
}

/// The most commands that ran at once in the last build, or in a larger one if the last is too small to tell. Also
/// whether that larger one had more commands than ran at once.
fn jobs(runs: &[Run<'_>], restarts: &[usize]) -> (u32, bool) {
    let peak = |build: &[&Run<'_>]| {
        peak_concurrency(&build.iter().map(|run| (run.start, run.end)).collect::<Vec<_>>())
    };
    let all: Vec<&Run<'_>> = runs.iter().collect();
    let last: Vec<&Run<'_>> = runs.iter().filter(|run| run.is_in_last_build).collect();
    // The lines of a build follow each other with rising ends, until ninja rewrites the log.
    let bounds = [&[0], restarts, &[runs.len()]].concat();
    let builds = bounds.windows(2).map(|pair| &all[pair[0]..pair[1]]).flat_map(|lines| {
        let in_sequence = lines.chunk_by(|before, after| before.end <= after.end).map(<[_]>::to_vec);
        in_sequence.chain(builds_by_stamps(lines))
    });
    let largest = builds.max_by_key(Vec::len).unwrap_or_default();
    if last.len() >= MIN_COMMANDS_TO_FILL_JOBS.min(largest.len()) {
        return (peak(&last), false);
    }
    let jobs = peak(&last).max(peak(&largest));
    (jobs, largest.len() > jobs as usize)
}

/// Each stamp brackets the moment at which its build began. The runs whose brackets share a moment are of one build.
fn builds_by_stamps<'r, 'a>(runs: &[&'r Run<'a>]) -> Vec<Vec<&'r Run<'a>>> {
    let (mut builds, mut moment) = (Vec::<Vec<_>>::new(), i64::MAX);
    for run in sorted_by(runs, &|run| run.end - run.stamp.unwrap_or(0)) {
        let Some(stamp) = run.stamp else { continue };
        match builds.last_mut().filter(|_| stamp - run.start + STAMP_TOLERANCE >= moment) {
            Some(build) => build.push(run),
            None => {
                builds.push(vec![run]);
                moment = stamp - run.end;
            }
        }
    }
    builds
}
