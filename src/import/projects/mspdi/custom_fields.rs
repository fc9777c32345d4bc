//! Reads the custom fields that `export/writers` gives a task: its estimates, and what its constraint was before
//! levelling. They are known by their aliases.

use super::durations::duration;
use crate::import::projects::plan::{Constraint, Task};
use crate::import::projects::source::Read;
use crate::import::projects::xml::Element;
use crate::model::date_time::read_iso;
use crate::model::project_words::CONSTRAINTS;

const ALIASES: [&str; 5] = [
    "Optimistic Duration",
    "Expected Duration",
    "Pessimistic Duration",
    "Levelled start",
    "Constraint before levelling",
];

/// The id of the field that has each alias.
pub struct CustomFields<'d>([Option<&'d str>; 5]);

impl<'d> CustomFields<'d> {
    pub fn of(project: Element<'d>) -> Self {
        Self(ALIASES.map(|alias| {
            let mut all = project.list("ExtendedAttributes", "ExtendedAttribute");
            all.find(|field| field.text("Alias").eq_ignore_ascii_case(alias))
                .map(|field| field.text("FieldID"))
        }))
    }

    /// Returns whether the task still starts, or goes on, where our levelling put it.
    pub fn apply(&self, element: Element<'d>, task: &mut Task) -> Read<bool> {
        let [estimates @ .., levelled, before] = self
            .0
            .map(|id| element.children("ExtendedAttribute").find(|field| Some(field.text("FieldID")) == id));
        if let [Some(least), Some(likely), Some(most)] = estimates {
            let times = [duration(least, "Value")?, duration(likely, "Value")?, duration(most, "Value")?];
            task.estimate = Some(times.map(Option::unwrap_or_default)).filter(|times| times[2] > 0);
        }
        let Some(date) = levelled.map(|field| field.date("Value")).transpose()?.flatten() else {
            return Ok(false);
        };
        let is_held = task.constraint == Some((Constraint::StartNoEarlierThan, date));
        if let Some(before) = before.filter(|_| is_held) {
            (task.constraint, task.is_late) = (None, before.text("Value").contains(CONSTRAINTS[1]));
            for text in
                before.text("Value").split(';').map(str::trim).filter(|text| !CONSTRAINTS[..2].contains(text))
            {
                let read = |(name, date): (&str, &str)| {
                    let (day, time) = read_iso(date)?;
                    Some((
                        Constraint::ALL.into_iter().find(|known| known.name() == name)?,
                        day + time.unwrap_or(0),
                    ))
                };
                let what = "constraints such as Finish No Later Than 2027-03-05T17:00";
                task.constrain(
                    text.rsplit_once(' ').and_then(read).ok_or_else(|| before.wrong("Value", what))?,
                );
            }
        }
        Ok(is_held || element.date("Resume")? == Some(date))
    }
}
