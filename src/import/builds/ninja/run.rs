//! One run of a command, as ninja's log has it.

use std::borrow::Cow;

use crate::model::time::Nanos;

pub const NANOS_PER_MILLI: Nanos = 1_000_000;
/// File systems take their times from a clock that may lag by this many milliseconds.
pub const STAMP_TOLERANCE: i64 = 30;

/// Times are in milliseconds.
pub struct Run<'a> {
    pub outputs: Vec<Cow<'a, str>>,
    pub start: i64,
    pub end: i64,
    /// When its first output was written, or in later versions when it started, if the log is precise enough.
    pub stamp: Option<i64>,
    pub hash: &'a str,
    pub is_in_last_build: bool,
}

impl Run<'_> {
    pub fn duration(&self) -> Nanos {
        Nanos::from(self.end - self.start) * NANOS_PER_MILLI
    }

    pub fn recorded_start(&self) -> Option<Nanos> {
        self.is_in_last_build.then_some(Nanos::from(self.start) * NANOS_PER_MILLI)
    }
}
