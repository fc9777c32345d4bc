//! Takes out of a scenario what its plan does not use, since a skipped column may hold anything.

use super::scenario::Scenario;
use crate::Problem;
use crate::import::{Redacted, project_files, without_skipped};
use crate::problems::Settings;
use crate::text::normalize::normalize;

impl Scenario {
    /// The scenario without the skipped columns of its table, and those in words.
    pub fn redacted(self) -> (Self, Vec<String>) {
        let settings = self.settings.clone().unwrap_or_default();
        let table =
            (self.problem == Problem::Plan).then(|| without_skipped(&normalize(&self.input), &settings));
        match table.flatten() {
            Some(Redacted { text, columns, left_out }) if !left_out.is_empty() => {
                let input_format = settings.input_format.filter(|own| !project_files::FORMATS.contains(own));
                let settings = Some(Settings { columns, input_format, ..settings })
                    .filter(|own| *own != Settings::default());
                (Self { input: text, settings, ..self }, left_out)
            }
            _ => (self, Vec::new()),
        }
    }
}
