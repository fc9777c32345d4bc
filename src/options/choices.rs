//! The options that are one of a few things, each with its names.

use serde::{Deserialize, Deserializer, Serialize};

use super::Value;
use crate::model::time::Unit;
use crate::text::diagnostic::quote;
use crate::text::names::suggest;

/// Declares enums from lines of `Variant = "name" | "alias"`. `$respell` gives the name for what a user wrote.
macro_rules! choices {
    ($(
        $(#[$doc:meta])* $choice:ident($what:literal, $respell:expr) {
            $($(#[$variant_doc:meta])* $variant:ident = $name:literal $(| $alias:literal)*,)+
        }
    )+) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
        #[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
        #[non_exhaustive]
        pub enum $choice {
            $($(#[$variant_doc])* #[serde(rename = $name)] $variant,)+
        }

        impl $choice {
            /// Every one. Later releases may add more.
            pub const ALL: &[Self] = &[$(Self::$variant),+];

            /// What the command line, JavaScript and links call it.
            pub fn name(self) -> &'static str {
                <Option<Self>>::NAMES[self as usize]
            }

            /// By its name or an alias, in any case.
            pub(crate) fn named(written: &str) -> Result<Self, String> {
                let (respell, aliases): (fn(&str) -> &str, _) = ($respell, [$(concat!($($alias, " "),*)),+]);
                Ok(Self::ALL[position_or_alias($what, respell(written), <Option<Self>>::NAMES, &aliases)?])
            }
        }

        impl<'de> Deserialize<'de> for $choice {
            fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                Self::named(&String::deserialize(deserializer)?).map_err(serde::de::Error::custom)
            }
        }

        impl Value for Option<$choice> {
            type Data = String;
            const EXPECTED: &str = "a string";
            const NAMES: &[&str] = &[$($name),+];

            fn from_data(name: String) -> Result<Self, String> {
                $choice::named(&name).map(Some)
            }

            fn add(&mut self, text: &str) -> Result<(), String> {
                $choice::named(text).map(|choice| *self = Some(choice))
            }

            fn texts(&self) -> Vec<String> {
                self.map(|choice| choice.name().to_owned()).texts()
            }
        }
    )+};
}

choices! {
    /// The two wordings of `depend`.
    Dialect("dialect", |name| name) {
        /// Závislosti, CTU FEL 1999: a case count, and Czech messages.
        Czech = "czech" | "ctu" | "cs",
        /// UVa 506: no case count, echoed commands, and English messages.
        English = "english" | "uva" | "uva506" | "en",
    }

    /// A file format of `plan`.
    InputFormat("input format", |name| name.trim_start_matches('.')) {
        /// Graphviz DOT.
        Dot = "dot" | "gv" | "graphviz",
        /// The JSON of a `Model`.
        Model = "model",
        /// The JSON that PyJobShop writes.
        PyJobShop = "pyjobshop",
        /// The JSON of WfCommons.
        WfFormat = "wfformat" | "json",
        /// A project of PSPLIB or MMLIB, with one mode or several.
        Psplib = "psplib" | "sm" | "mm" | "mmlib",
        /// A project of ProGen/max, with least and longest waits.
        ProGenMax = "progen" | "progen-max" | "progenmax" | "sch",
        /// A job shop, as the OR-Library or Taillard writes it.
        JobShop = "jobshop" | "job-shop" | "jsp" | "jssp" | "taillard",
        /// A flow shop, as a matrix of times.
        FlowShop = "flowshop" | "flow-shop" | "fsp" | "pfsp",
        /// An open shop.
        OpenShop = "openshop" | "open-shop" | "osp",
        /// A flexible job shop.
        FlexibleJobShop = "flexible" | "flexible-jobshop" | "flexible-job-shop" | "fjs" | "fjsp" | "fjssp",
        /// A project in Patterson's format.
        Patterson = "patterson" | "rcp",
        /// A graph of the Standard Task Graph Set.
        Stg = "stg",
        /// A table with a row for each task.
        Table = "table" | "csv" | "tsv",
        /// Microsoft Project XML.
        Mspdi = "mspdi" | "xml",
        /// The file of GanttProject.
        GanttProject = "gan" | "ganttproject",
        /// A Gantt chart of Mermaid.
        Mermaid = "mermaid" | "mmd",
        /// The CSV that Jira exports.
        Jira = "jira",
        /// The CSV that Asana exports.
        Asana = "asana",
    }

    /// A unit of time. Days, weeks and months are working time.
    TimeUnit("unit", |word| Unit::named(word).map_or(word, |unit| unit.symbol)) {
        /// A billionth of a second.
        Nanoseconds = "ns",
        /// A millionth of a second.
        Microseconds = "us" | "µs",
        /// A thousandth of a second.
        Milliseconds = "ms",
        /// A second.
        Seconds = "s",
        /// 60 seconds.
        Minutes = "min",
        /// 60 minutes.
        Hours = "h",
        /// 8 hours, unless the hours per day are given.
        Days = "d",
        /// 5 days, or 7 of 24 hours.
        Weeks = "w",
        /// 20 days, or 30 of 24 hours.
        Months = "mo",
    }

    /// What a schedule of `plan` should keep low. All but the first count jobs, each by its weight, or tasks where there
    /// are no jobs.
    Objective("objective", |name| name) {
        /// The time at which the last task ends.
        Makespan = "makespan" | "cmax",
        /// The sum of the times by which jobs miss their due dates.
        Tardiness = "tardiness" | "total-tardiness" | "weighted-tardiness",
        /// The greatest of those times.
        MaxTardiness = "max-tardiness" | "tmax",
        /// The number of jobs that miss their due dates.
        LateJobs = "late-jobs" | "tardy-jobs",
        /// The sum of the times from each job's release to its end.
        FlowTime = "flow-time" | "flowtime" | "total-flow-time",
    }

    /// A textbook rule that builds a schedule for `plan`.
    Rule("rule", |name| name) {
        /// Of the tasks that are ready, the first in the input starts.
        InputOrder = "input-order",
        /// The shortest starts.
        ShortestFirst = "shortest-first",
        /// The longest starts.
        LongestFirst = "longest-first",
        /// The one with the most work after it starts.
        MostWorkRemaining = "most-work-remaining",
        /// The one with the longest path after it starts.
        CriticalPath = "critical-path",
        /// Heterogeneous earliest finish time (Topcuoglu, Hariri and Wu, 2002).
        Heft = "heft",
        /// The one with the earliest due date starts.
        Edd = "edd" | "earliest-due-date",
        /// The one with the least duration for its weight starts.
        Wspt = "wspt",
        /// The one with the highest apparent tardiness cost starts. Set-ups lower that.
        Atc = "atc" | "atcs",
        /// The fewest late jobs on one machine (Moore, 1968).
        MooreHodgson = "moore-hodgson" | "moore" | "hodgson",
        /// The least makespan of a flow shop of two machines (Johnson, 1954).
        Johnson = "johnson",
        /// Inserts the jobs of a flow shop one by one (Nawaz, Enscore and Ham, 1983).
        Neh = "neh",
    }
}

impl TimeUnit {
    pub(crate) fn unit(self) -> Unit {
        Unit::named(self.name()).expect("each name is the spelling of a unit")
    }
}

/// The index of `name` among the `choices`, in any case, or an error that lists them.
pub fn position(what: &str, name: &str, choices: &[&str]) -> Result<usize, String> {
    let index = choices.iter().position(|choice| choice.eq_ignore_ascii_case(name));
    index.ok_or_else(|| unknown_choice(what, name, choices))
}

pub fn unknown_choice(what: &str, name: &str, choices: &[&str]) -> String {
    let guess = suggest(name, choices.iter().copied());
    let guess = guess.map_or(String::new(), |guess| format!(" (did you mean \"{guess}\"?)"));
    format!("unknown {what} {}{guess}; the choices are {}", quote(name), choices.join(", "))
}

/// `aliases` has the other names of each choice, parted by spaces.
fn position_or_alias(what: &str, name: &str, choices: &[&str], aliases: &[&str]) -> Result<usize, String> {
    let has_name = |own: &&str| own.split_ascii_whitespace().any(|alias| alias.eq_ignore_ascii_case(name));
    aliases.iter().position(has_name).map_or_else(|| position(what, name, choices), Ok)
}
