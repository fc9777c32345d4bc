//! One input from text to answer, verdict and view. The library, the command line and wasm all go through here.

mod check;
mod choices;
mod compare;
mod earlier_run;
mod error;
mod extract;
mod listener;
mod open;
mod options;
mod parallel;
mod report;
mod search;
mod sheets;
mod spacing;
mod teaching;
#[cfg(target_arch = "wasm32")]
mod two_runs;
mod views;

#[cfg(target_arch = "wasm32")]
pub use self::{
    extract::extract_folder,
    two_runs::{EarlierRun, is_other_run},
};
pub use check::Verdict;
pub use choices::Choice;
pub use compare::Comparison;
#[cfg(any(test, fuzzing))]
pub use compare::Grade;
pub use error::{Error, ErrorKind};
pub use extract::{extract, project_table};
pub use listener::OnImprovement;
pub use open::{Session, Summary, recognise};
pub use options::choose;

use crate::options::Options;
pub use search::{Answer, Progress, Search, Status};
pub use sheets::{likeliest_sheet, visible_cells};
pub use teaching::RuleResult;
