//! What the options mean to a session, and their errors.

use std::str::FromStr;
use std::time::Duration;

use super::{Choice, Error};
use crate::import::doubts::DOUBTS;
use crate::options::{Dialect, InputFormat, Objective, Options, Rule, Settings, TimeUnit, position};
use crate::problems::Problem;

/// The time limit when neither a time nor a number of iterations is given.
const DEFAULT_TIME: Duration = Duration::from_secs(5);
const MAX_THREADS: usize = 256;

impl Options {
    /// As a number of `machines`: as many as are wanted.
    pub const UNLIMITED: u32 = crate::options::UNLIMITED;

    /// Answers a question. The choice must come from an error of a call with these options.
    pub fn choose(&mut self, choice: &Choice) {
        *self = choice.options.clone().onto(std::mem::take(self));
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
    settings.check().map_err(Error::options)?;
    for (name, reading) in &settings.assume {
        let doubt =
            &DOUBTS[choose("doubt", name, &DOUBTS.iter().map(|doubt| doubt.name).collect::<Vec<_>>())?];
        let readings: Vec<&str> = doubt.readings.iter().map(|&(reading, _)| reading).collect();
        choose(&format!("reading of {name}"), reading, &readings)?;
    }
    Ok(())
}

impl FromStr for Problem {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        let names: Vec<&str> = Self::ALL.iter().map(|problem| problem.name()).collect();
        Ok(Self::ALL[choose("problem", name, &names)?])
    }
}

macro_rules! from_names {
    ($($choice:ty),+) => {$(
        impl FromStr for $choice {
            type Err = Error;

            fn from_str(name: &str) -> Result<Self, Error> {
                Self::named(name).map_err(Error::options)
            }
        }
    )+};
}

from_names!(Dialect, InputFormat, Objective, Rule, TimeUnit);

/// The index of `name` among the `choices`, in any case, or an error that lists them.
pub fn choose(what: &str, name: &str, choices: &[&str]) -> Result<usize, Error> {
    position(what, name, choices).map_err(Error::options)
}
