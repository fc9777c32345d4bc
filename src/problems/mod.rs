//! The problems, and their registry. No problem imports another.

mod boundary;
mod cases;
mod contract;
mod numbered;
mod shrinking;
mod solver;
mod stress_spec;
mod verdict;

use serde::{Deserialize, Serialize};

pub use crate::options::{Dialect, Settings, UNLIMITED};
pub use boundary::EXTREMES;
pub use contract::{
    About, CalendarReading, Capacity, Case, Edit, Goal, Instance, Reading, RuleSchedule, Runner, ScheduleRow,
};
pub use solver::{Finished, Output, Solver};
pub use stress_spec::{CaseFormat, EmptyAnswer, Limits, OneCasePack, StressSpec};
pub use verdict::{CaseVerdict, CheckResult, Violation, only_first_is_answered, whole_if_possible};

/// Declares [`Problem`] from lines of `Variant => folder`. The folder's name is the problem's name.
macro_rules! register {
    ($($(#[$doc:meta])* $variant:ident => $folder:ident,)+) => {
        /// One of the problems that Topolane solves.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
        #[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
        #[serde(rename_all = "lowercase")]
        #[non_exhaustive]
        pub enum Problem {
            $($(#[$doc])* $variant,)+
        }

        impl Problem {
            /// Every problem. Later releases may add more.
            pub const ALL: &[Self] = &[$(Self::$variant),+];

            /// The name used on the command line and in links, such as `install`.
            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => stringify!($folder),)+
                }
            }

            pub(crate) fn about(self) -> &'static About {
                match self {
                    $(Self::$variant => &$folder::ABOUT,)+
                }
            }
        }
    };
}

mod assign;
mod compile;
mod depend;
mod install;
mod partition;
mod plan;

register! {
    /// Alphabetical list scheduling on identical machines.
    Install => install,
    /// A package manager that tracks explicit and automatic installs.
    Depend => depend,
    /// The least mean completion time in memory regions.
    Partition => partition,
    /// Compiling files on servers against deadlines.
    Compile => compile,
    /// The least makespan with machines and disks.
    Assign => assign,
    /// The least makespan of your own tasks, with their machines and resources.
    Plan => plan,
}

impl std::fmt::Display for Problem {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(self.name())
    }
}
