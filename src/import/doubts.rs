//! The ways in which an input can be read twice. Each is a question until the user assumes one reading.

use crate::options::Settings;
use crate::text::{ParseError, Parsed, Reply, Span};

pub struct Doubt {
    pub name: &'static str,
    /// The name of each reading with its words for people, the likeliest first.
    pub readings: &'static [(&'static str, &'static str)],
}

macro_rules! doubts {
    ($($constant:ident = $name:literal: $($reading:literal => $label:literal),+;)+) => {
        $(pub const $constant: Doubt = Doubt { name: $name, readings: &[$(($reading, $label)),+] };)+
        pub const DOUBTS: &[Doubt] = &[$($constant),+];
    };
}

doubts! {
    BARE = "bare": "d" => "Bare numbers are days", "h" => "Bare numbers are hours",
        "min" => "Bare numbers are minutes", "s" => "Bare numbers are seconds", "w" => "Bare numbers are weeks",
        "mo" => "Bare numbers are months", "ms" => "Bare numbers are milliseconds";
    CLOCK = "clock": "h:mm" => "Hours and minutes", "m:ss" => "Minutes and seconds";
    LETTER_M = "m": "months" => "m is months", "minutes" => "m is minutes";
    DECIMAL = "decimal": "point" => "Decimals follow a point", "comma" => "Decimals follow a comma";
    ELAPSED = "elapsed": "working" => "Count elapsed days as working days";
    MISSING = "missing": "0" => "A task without a duration takes 0", "1" => "A task without a duration takes 1";
    DATES = "dates": "month-first" => "The month comes first", "day-first" => "The day comes first";
    WEEKENDS = "weekends": "work" => "Every day is worked", "rest" => "Weekends are free, but for those dates";
    NIGHTS = "nights": "rest" => "Work stops overnight", "work" => "Work goes on overnight";
    STARTS = "starts": "free" => "Start every task as early as it can";
    STARTED = "started": "whole" => "All of a started task is left", "half" => "Half of a started task is left";
    WORK = "work": "shared" => "A task's people share its work", "duration" => "The work is the duration";
    SUMS = "sums": "tasks" => "Rows like sums are tasks", "skip" => "Skip the rows of sums";
    HASH = "hash": "tasks" => "Rows with # are tasks", "skip" => "Skip the rows with #";
    SECOND_TABLE = "second-table": "skip" => "Skip the second table";
    SPANS = "spans": "summaries" => "Spanning rows are summaries", "tasks" => "Spanning rows are tasks";
    ROW_NUMBERS = "row-numbers": "tasks" => "The first task is 1", "header" => "The row below the header is 1",
        "sheet" => "The top row of the sheet is 1";
    LAG_COMMA = "lag-comma": "list" => "The comma parts two tasks", "decimal" => "The comma is a decimal one";
    SPACES = "spaces": "name" => "Spaces are part of a name", "list" => "Spaces part the names";
    COMMAS = "commas": "list" => "Commas part the people", "name" => "A comma is part of a name";
    NUMBERS = "numbers": "amount" => "The number is an amount", "name" => "The number is part of the name";
    BLANK_JOBS = "blank-jobs": "above" => "A blank job is the one above", "none" => "A blank job is no job";
    JOB_DUE = "job-due": "tasks" => "Each task has its own due date and weight", "last" => "A job has those of its last row";
    JOB_LIMITS = "job-limits": "job" => "A time in a job's first row is the job's", "task" => "It is that task's alone";
    SUMMARY_PEOPLE = "summary-people": "inherit" => "A summary's people do its tasks",
        "skip" => "Skip the people of summaries";
    SUMMARY_NEEDS = "summary-needs": "skip" => "Skip what only tasks can have in the rows of summaries";
    OWN_SUMMARY = "own-summary": "skip" => "Skip links between a summary and its own tasks";
    DELAYS = "delays": "skip" => "Skip the delays";
    ATTRIBUTES = "attributes": "skip" => "Skip the unknown attributes";
    OUTSIDE = "outside": "skip" => "Skip links from tasks that are not in the file";
    PART_WORK = "part-work": "spread" => "Spread such work over its task", "whole" => "Such work holds its people for the whole task";
    UNITS = "units": "least" => "The least amount of a resource holds", "most" => "The greatest amount of a resource holds";
    IGNORED_CALENDARS = "ignored-calendars": "task" => "Plan such tasks without their people",
        "people" => "Such tasks pause while their people are off";
    STRANGERS = "strangers": "skip" => "Skip the calendars and the leave of those who are not in the plan";
    CALENDAR_LINES = "calendar-lines": "skip" => "Skip such lines as comments";
    EDITED_CHART = "edited-chart": "bars" => "Read the bars, without the people, lags and leave in the comments",
        "comments" => "Read the plan in the comments, without the edits";
    HIDDEN_ROWS = "hidden-rows": "read" => "Read the hidden rows", "skip" => "Skip the hidden rows";
    HIDDEN_COLUMNS = "hidden-columns": "read" => "Read those hidden columns", "skip" => "Skip them";
}

impl Doubt {
    /// The reading that the user has assumed.
    pub fn assumed(&self, options: &Settings) -> Option<&'static str> {
        let wanted = options.assume.get(self.name)?;
        self.readings.iter().map(|&(reading, _)| reading).find(|reading| reading.eq_ignore_ascii_case(wanted))
    }

    /// The assumed reading, or else the question.
    pub fn settle(
        &self,
        options: &Settings,
        span: Span,
        question: impl FnOnce() -> String,
    ) -> Parsed<&'static str> {
        self.settle_among(&[], options, span, question)
    }

    /// Like `settle`, where only some readings are offered, the likeliest first.
    pub fn settle_among(
        &self,
        offered: &[&str],
        options: &Settings,
        span: Span,
        question: impl FnOnce() -> String,
    ) -> Parsed<&'static str> {
        self.assumed(options).ok_or_else(|| ParseError::question(span, question(), self.replies(offered)))
    }

    /// One for each offered reading, or for every reading if none is named.
    pub fn replies(&self, offered: &[&str]) -> Vec<Reply> {
        let named = offered.iter().filter_map(|name| self.readings.iter().find(|(own, _)| own == name));
        let all = self.readings.iter().filter(|_| offered.is_empty());
        let reply = |&(reading, label): &(&str, &str)| {
            Reply::new(label, [("assume", format!("{}={reading}", self.name))])
        };
        named.chain(all).map(reply).collect()
    }
}

/// Passes only if the user has said to skip the communication delays that a file has.
pub fn about_unread_delays(options: &Settings, span: Span, what: &str) -> Parsed<()> {
    let question =
        || format!("are {what} communication delays, which count when two tasks run on different machines?");
    DELAYS.settle(options, span, question).map(drop).map_err(|mut error| {
        error.replies.insert(0, Reply::new("Count them as delays", [("delays", String::new())]));
        error
    })
}
