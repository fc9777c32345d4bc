//! Holds an earlier run beside the recorded one, and compares the two.

use super::{Error, Session};
use crate::problems::{Problem, Settings};
use crate::report::{RunComparison, compare};
use crate::text::diagnostic::Diagnostic;

impl Session {
    /// `input` is read as the session's own was, with these settings.
    pub fn compare_with(&mut self, input: &str, settings: &Settings) -> Result<(), Error> {
        let lacks_run = |which: &str| {
            Error::options(format!(
                "{which} records no run, so there is nothing to compare; give the files with its times"
            ))
        };
        let own = self.instance.recorded_model().ok_or_else(|| lacks_run("the input"))?;
        let settings = Settings { unit: settings.unit, ..Settings::default() };
        let Self { instance: earlier, summary, .. } = Self::open_alone(Problem::Plan, input, &settings)?;
        if earlier.recorded_model().ok_or_else(|| lacks_run("the earlier input"))?.unit != own.unit {
            return Err(Error::options(
                "the two runs have their times in different units; choose one unit for both",
            ));
        }
        let of_earlier = |warning: Diagnostic| Diagnostic {
            message: format!("the earlier run: {}", warning.message),
            ..warning
        };
        self.earlier_warnings = summary.warnings.iter().cloned().map(of_earlier).collect();
        self.earlier = Some(earlier);
        Ok(())
    }

    pub(super) fn against(&self) -> Option<RunComparison> {
        compare(self.earlier.as_ref()?.recorded_model()?, self.instance.recorded_model()?)
    }
}
