//! The options of solving, checking and generating.

use std::collections::BTreeMap;
use std::time::Duration;

use super::{Choice, Error};
use crate::import;
use crate::import::doubts::DOUBTS;
use crate::model::WhatIf;
use crate::model::time::{DAYS, HOURS, Unit};
use crate::problems::{Dialect, Problem, Settings};
use crate::text::diagnostic::quote;

/// The time limit when neither a time nor a number of iterations is given.
const DEFAULT_TIME: Duration = Duration::from_secs(5);
const MAX_THREADS: usize = 256;
const MIN_HOURS_PER_DAY: f64 = 0.1;
/// Each costs a copy of the model.
const MAX_WHAT_IFS: usize = 200;

/// How to solve or check. Start from `Options::default()` and set fields; what does not apply is ignored.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// The time for the whole run, reading included. Without this and `iterations` it is 5 seconds.
    pub time_limit: Option<Duration>,
    /// The number of search steps. With one thread and no time limit, a seed then gives one answer everywhere.
    pub iterations: Option<u64>,
    /// Seeds the search and the generators.
    pub seed: u64,
    /// How many searches run side by side; one if absent.
    pub threads: Option<usize>,
    /// An answer to start from. The result is never worse.
    pub from: Option<String>,
    /// For `depend`; recognised from the input if absent.
    pub dialect: Option<Dialect>,
    /// For `plan`: the number of machines, or [`Options::UNLIMITED`]. If absent it is the jobs of a build,
    /// and else unlimited. It has no effect on an input that names its machines.
    pub machines: Option<u32>,
    /// For `plan`: an arrow in DOT points at the dependency, not away from it.
    pub reverse: bool,
    /// For `plan`: the size of each resource, or the number of machines that share a name.
    pub capacities: BTreeMap<String, u32>,
    /// For `plan`: read communication delays, such as the weights of edges in DOT.
    pub delays: bool,
    /// For `plan`: the file format, such as `jobshop`; recognised from the input if absent.
    pub input_format: Option<String>,
    /// For `plan`: the header or the number of a table's column, by its role, such as `duration`. Several go one on
    /// a line, and an empty header takes a role away.
    pub columns: BTreeMap<String, String>,
    /// For `plan`: the reading of what is ambiguous, by the name of the doubt, such as `h:mm` for `clock`.
    pub assume: BTreeMap<String, String>,
    /// For `plan`: the unit of the schedule's times, such as `d`. If absent it is the input's own.
    pub unit: Option<String>,
    /// For `plan`: the hours in a day, where durations mix the two. If absent it is 8. A week has 5 days, or 7 of 24 hours.
    pub hours_per_day: Option<f64>,
    /// For `plan`: a textbook rule whose schedule is the answer, in place of a search: `input-order`,
    /// `shortest-first`, `longest-first`, `most-work-remaining`, `critical-path` or `heft`.
    pub rule: Option<String>,
    /// For `report`: an earlier run to compare with, as an input of `plan` such as [`extract`](crate::extract) gives.
    /// It does not apply to an input that records no run.
    pub against: Option<String>,
    /// Only the page sets these.
    pub(crate) what_ifs: Vec<WhatIf>,
    /// For `generate`: about how many tasks or commands; 10 if absent.
    pub size: Option<usize>,
    /// For `generate`: the kind of input; chosen by the seed if absent.
    pub shape: Option<String>,
    /// For `check` and the stress test: white space that a strict judge rejects is a violation, not a warning.
    pub strict: bool,
}

impl Options {
    /// As a number of `machines`: as many as are wanted.
    pub const UNLIMITED: u32 = crate::problems::UNLIMITED;

    /// Answers a question. The choice must come from an error of a call with these options.
    pub fn choose(&mut self, choice: &Choice) {
        let Settings { capacities, delays, input_format, columns, assume, .. } = choice.options.clone();
        (self.capacities, self.delays, self.input_format) = (capacities, delays, input_format);
        (self.columns, self.assume) = (columns, assume);
    }

    pub(crate) fn settings(&self) -> Settings {
        Settings {
            dialect: self.dialect,
            machines: self.machines,
            reverse: self.reverse,
            capacities: self.capacities.clone(),
            delays: self.delays,
            input_format: self.input_format.clone(),
            columns: self.columns.clone(),
            assume: self.assume.clone(),
            unit: self.unit.clone(),
            hours_per_day: self.hours_per_day,
            what_ifs: self.what_ifs.clone(),
            against: self.against.clone(),
        }
    }

    pub(crate) fn time_limit_ms(&self) -> Option<f64> {
        let limit = self.time_limit.or(self.iterations.is_none().then_some(DEFAULT_TIME));
        limit.map(|limit| limit.as_secs_f64() * 1000.0)
    }

    pub(crate) fn thread_count(&self) -> Result<usize, Error> {
        match self.threads.unwrap_or(1) {
            threads @ 1..=MAX_THREADS => Ok(threads),
            threads => Err(Error::options(format!("threads is {threads}; it must be 1 to {MAX_THREADS}"))),
        }
    }
}

pub fn check_settings(settings: &Settings) -> Result<(), Error> {
    if settings.machines == Some(0) {
        return Err(Error::options("the number of machines must be 1 or more"));
    }
    if let Some((name, _)) = settings.capacities.iter().find(|&(_, &capacity)| capacity == 0) {
        return Err(Error::options(format!("the capacity of {} must be 1 or more", quote(name))));
    }
    if let Some(name) = settings.input_format.as_deref().filter(|name| !import::is_format(name)) {
        choose("input format", name, &import::format_names())?;
    }
    if let Some(name) = settings.columns.keys().find(|name| !import::is_role(name)) {
        choose("role of a column", name, &import::role_names())?;
    }
    for (name, reading) in &settings.assume {
        let doubt =
            &DOUBTS[choose("doubt", name, &DOUBTS.iter().map(|doubt| doubt.name).collect::<Vec<_>>())?];
        let readings: Vec<&str> = doubt.readings.iter().map(|&(reading, _)| reading).collect();
        choose(&format!("reading of {name}"), reading, &readings)?;
    }
    if let Some(name) = settings.unit.as_deref().filter(|name| Unit::named(name).is_none()) {
        choose("unit", name, &["ns", "us", "ms", "s", "min", "h", "d", "w"])?;
    }
    if settings
        .hours_per_day
        .is_some_and(|hours| !(MIN_HOURS_PER_DAY..=(DAYS.nanos / HOURS.nanos) as f64).contains(&hours))
    {
        return Err(Error::options(format!("the hours per day must be from {MIN_HOURS_PER_DAY} to 24")));
    }
    if settings.what_ifs.len() > MAX_WHAT_IFS {
        return Err(Error::options(format!("there are more than {MAX_WHAT_IFS} what-ifs")));
    }
    Ok(())
}

impl std::str::FromStr for Problem {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        let names: Vec<&str> = Self::ALL.iter().map(|problem| problem.name()).collect();
        Ok(Self::ALL[choose("problem", name, &names)?])
    }
}

impl std::str::FromStr for Dialect {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        match name.to_ascii_lowercase().as_str() {
            "ctu" | "cs" => Ok(Self::Czech),
            "uva" | "uva506" | "en" => Ok(Self::English),
            _ => Ok([Self::Czech, Self::English][choose("dialect", name, &["czech", "english"])?]),
        }
    }
}

/// The index of `name` among the `choices`, in any case, or an error that lists them.
pub fn choose(what: &str, name: &str, choices: &[&str]) -> Result<usize, Error> {
    choices.iter().position(|choice| choice.eq_ignore_ascii_case(name)).ok_or_else(|| {
        let guess = crate::text::names::suggest(name, choices.iter().copied());
        let guess = guess.map_or(String::new(), |guess| format!(" (did you mean \"{guess}\"?)"));
        let name = quote(name);
        Error::options(format!("unknown {what} {name}{guess}; the choices are {}", choices.join(", ")))
    })
}

/// Reads `NAME=N`, as the command line and plain links write a capacity.
pub fn parse_capacity(text: &str) -> Result<(String, u32), &'static str> {
    let pair = text
        .rsplit_once('=')
        .and_then(|(name, size)| Some((name.trim().to_owned(), size.trim().parse().ok()?)));
    pair.filter(|(name, size)| !name.is_empty() && *size > 0)
        .ok_or("expected a name and a whole number of 1 or more, such as crew=4")
}

/// Reads `NAME=VALUE`, as the command line and plain links give a column its role, or a doubt its reading.
pub fn parse_pair(text: &str) -> Result<(String, String), &'static str> {
    let (name, value) =
        text.split_once('=').ok_or("expected a name, \"=\" and a value, such as duration=Effort")?;
    Ok((name.trim().to_lowercase(), value.trim().into()))
}
