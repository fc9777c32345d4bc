//! Every option, declared once.
//!
//! One entry below gives the field of [`Options`], the option in JavaScript with its TypeScript type, and the flag on
//! the command line. An entry under `settings` is also stored in links and drafts, and is a field of plain links.

mod calendar;
mod choices;
mod declare;
mod flag;
pub mod roles;
mod value;

use std::collections::BTreeMap;
use std::time::Duration;

pub use self::calendar::{read_holiday, read_leave, read_start};
pub use self::choices::{Dialect, InputFormat, Objective, Rule, TimeUnit, position, unknown_choice};
use self::declare::declare_options;
pub use self::flag::{Field, Flag, groups};
use self::groups::{BUDGET, GENERATOR, READING, SEARCH, SPACING, VARIANT};
pub use self::value::{Arity, Source, Value, add_column};
use crate::model::WhatIf;
use crate::model::time::{Unit, WorkingTime};
use crate::model::week::Week;

/// A number of machines that stands for as many as are wanted.
pub const UNLIMITED: u32 = u32::MAX;
/// Each costs a copy of the model.
const MAX_WHAT_IFS: usize = 200;

declare_options! {
    settings {
        /// For `depend`; recognised from the input if absent.
        pub dialect: Option<Dialect>
            => Flag::new("dialect", "NAME", VARIANT, "czech is CTU's wording, and english UVa 506 [default: recognised from the input]").only("depend");
        /// For `plan`: the number of machines, or unlimited, which is `Options::UNLIMITED` in Rust and `Infinity` in
        /// JavaScript. If absent it is what the input says, such as the jobs of a build, and else unlimited. It has no
        /// effect on an input that names its machines.
        pub machines: Option<u32>
            => Flag::new("machines", "N|unlimited", VARIANT, "the number of machines [default: a build's jobs; else unlimited]").only("plan"),
            value::add_machines;
        /// For `plan`: an arrow in DOT points at the dependency, not away from it.
        pub reverse: bool
            => Flag::new("reverse", "", READING, "an arrow in DOT points at the dependency").only("plan");
        /// For `plan`: the size of each resource, or the number of machines that share a name.
        pub capacities: BTreeMap<String, u32>
            => Flag::new("capacity", "NAME=N", VARIANT, "the size of a resource, or how many machines share a name; may be repeated").only("plan");
        /// For `plan`: read communication delays, such as the weights of edges in DOT.
        pub delays: bool
            => Flag::new("delays", "", VARIANT, "read the weights of edges as communication delays between machines").only("plan");
        /// For `plan`: what to keep low. If absent it is what the input says, else the tardiness where there are due
        /// dates, and else the makespan.
        pub objective: Option<Objective>
            => Flag::new("objective", "NAME", VARIANT, "what to keep low [default: the input's; tardiness with due dates; else makespan]").only("plan");
        /// For `plan`: every machine takes the jobs in the same order.
        pub same_order: bool
            => Flag::new("same-order", "", VARIANT, "every machine takes the jobs in the same order").only("plan");
        /// For `plan`: a job's tasks follow each other without a wait. Without jobs, all linked tasks do.
        pub no_wait: bool
            => Flag::new("no-wait", "", VARIANT, "a job's tasks follow each other without a wait").only("plan");
        /// For `plan`: the file format; recognised from the input if absent.
        pub input_format: Option<InputFormat> [type = "InputFormat | (string & {})"]
            => Flag::new("input-format", "NAME", READING, "the file format [default: recognised from the input]").only("plan");
        /// For `plan`: the header or the number of a table's column, by its role, such as `duration`. Several go one on
        /// a line, and an empty header takes a role away.
        pub columns: BTreeMap<String, String>
            => Flag::new("column", "ROLE=HEADER", READING, "give a table's column a role, by its header or number; ROLE= takes the role away; may be repeated").only("plan"),
            value::add_role;
        /// For `plan`: the reading of what is ambiguous, by the name of the doubt, such as `h:mm` for `clock`.
        pub assume: BTreeMap<String, String>
            => Flag::new("assume", "DOUBT=READING", READING, "answer a question about an ambiguous input, as its message says; may be repeated").only("plan");
        /// For `plan`: the unit of the schedule's times, and of bare numbers unless the input says. If absent it is the
        /// input's own.
        pub unit: Option<TimeUnit> [type = "TimeUnit | (string & {})"]
            => Flag::new("unit", "UNIT", READING, "the unit of the schedule's times [default: the input's]").only("plan");
        /// For `plan`: the hours in a day, where durations mix the two. If absent it is 8. A week has 5 days, or 7 of
        /// 24 hours.
        pub hours_per_day: Option<f64>
            => Flag::new("hours-per-day", "H", READING, "the hours in a working day; a week has 5 days, or 7 of 24 hours [default: 8]").only("plan");
        /// For `plan`: the date on which the plan starts, such as `2027-03-01`. If absent it is what the input says.
        pub start: Option<String>
            => Flag::new("start", "DATE", VARIANT, "the date on which the plan starts, such as 2027-03-01 [default: the input's]").only("plan");
        /// For `plan`: the working days, and their hours if wanted, such as `mon-sat` or `mon-thu 9-17, fri 9-13`. If
        /// absent they are what the input says, and else Monday to Friday.
        pub workdays: Option<String>
            => Flag::new("workdays", "DAYS", VARIANT, "the working days, such as mon-sat or \"mon-thu 9-17, fri 9-13\" [default: the input's; else mon-fri]").only("plan");
        /// For `plan`: the days without work, beside those of the input, such as `2027-12-24..2027-12-26`.
        pub holidays: Vec<String>
            => Flag::new("holiday", "DATE[..DATE]", VARIANT, "days without work; may be repeated").only("plan");
        /// For `plan`: the leave of people, beside that of the input, such as `Surveyor=2027-04-05..2027-04-09`.
        pub away: Vec<String>
            => Flag::new("away", "NAME=DATE[..DATE]", VARIANT, "days on which a person or a machine does not work; may be repeated").only("plan");
        /// For `report`: by how many percent a duration without a three-point estimate may be off.
        pub spread: Option<f64>
            => Flag::new("spread", "PERCENT", VARIANT, "for the odds in a report: how far a duration without estimates may be off").only("plan");
        /// Only the playground sets these: changes to a plan's model, in the order in which they were made.
        pub(crate) what_ifs: Vec<WhatIf>;
        /// For `report`: an earlier run to compare with, as an input of `plan` such as `extract` gives. It does not
        /// apply to an input that records no run.
        pub against: Option<String>;
    }
    call {
        /// The time for the whole call, reading included. Without this and `iterations` it is 5 seconds.
        pub time_limit as "timeLimitMs": Option<Duration> [type = "number"]
            => Flag::new("time", "SECONDS", BUDGET, "The time for the whole run, reading included [default: 5, or no limit with --iterations]");
        /// The number of search steps. With one thread and no time limit, a seed then gives one answer everywhere.
        pub iterations: Option<u64> [type = "number | bigint"]
            => Flag::new("iterations", "N", BUDGET, "Search steps; with a seed and one thread they give one answer everywhere");
        /// Seeds the search and the generators.
        pub seed: u64 [type = "number | bigint"]
            => Flag::new("seed", "N", BUDGET | GENERATOR, "Seeds the search or the generator [default: 0]");
        /// How many searches run side by side; one if absent. JavaScript always has one.
        pub threads: Option<usize>
            => Flag::new("threads", "N", SEARCH, "Searches side by side [default: one a core, or 1 with --iterations]");
        /// An answer to start from. The result is never worse.
        pub from: Option<String>;
        /// For `plan`: a textbook rule whose schedule is the answer, in place of a search.
        pub rule: Option<Rule> [type = "Rule | (string & {})"]
            => Flag::new("rule", "NAME", SEARCH, "print this textbook rule's schedule, in place of a search").only("plan");
        /// For `generate`: about how many tasks or commands; 10 if absent.
        pub size: Option<usize>
            => Flag::new("size", "N", GENERATOR, "About how many tasks or commands [generate: 10; stress: the largest, up to the statement's limit]");
        /// For `generate`: the kind of input; chosen by the seed if absent.
        pub shape: Option<String>
            => Flag::new("shape", "NAME", GENERATOR, "The kind of input; an unknown name lists them [default: chosen by the seed]");
        /// For `check` and the stress test: white space that a strict judge rejects is a violation, not a warning.
        pub strict: bool
            => Flag::new("strict", "", SPACING, "Reject white space that a strict judge rejects");
    }
}

// No number that is read from a text is NaN, and `check` refuses one that a program gives.
impl Eq for Settings {}

impl Settings {
    /// Refuses a value that is out of its range.
    pub fn check(&self) -> Result<(), String> {
        if self.machines == Some(0) {
            return Err("the number of machines must be 1 or more".into());
        }
        if let Some((name, _)) = self.capacities.iter().find(|&(_, &capacity)| capacity == 0) {
            return Err(format!(
                "the capacity of {} must be 1 or more",
                crate::text::diagnostic::quote(name)
            ));
        }
        if let Some(name) = self.columns.keys().find(|name| roles::Role::named(name).is_none()) {
            position("role of a column", name, &roles::ROLES.map(|(_, name)| name))?;
        }
        if self.what_ifs.len() > MAX_WHAT_IFS {
            return Err(format!("there are more than {MAX_WHAT_IFS} what-ifs"));
        }
        if self.spread.is_some_and(|spread| !(0.0..=100.0).contains(&spread)) {
            return Err("the spread must be from 0 to 100 percent".into());
        }
        calendar::check("the start", self.start.as_slice(), &|text| read_start(text).err())?;
        calendar::check("the workdays", self.workdays.as_slice(), &|text| {
            Week::read(text, &Vec::new()).err()
        })?;
        calendar::check("the holiday", &self.holidays, &|text| read_holiday(text).err())?;
        calendar::check("the leave", &self.away, &|text| read_leave(text).err())?;
        self.hours_per_day.map(WorkingTime::of_hours).transpose().map(drop)
    }

    pub fn time_unit(&self) -> Option<Unit> {
        self.unit.map(TimeUnit::unit)
    }

    pub fn working_time(&self) -> Option<WorkingTime> {
        WorkingTime::of_hours(self.hours_per_day?).ok()
    }
}
