//! Turns a column of work, which a task's people share, into durations.

use super::columns::Columns;
use super::headers::key_without_unit;
use super::roles::Role;
use crate::graph::Id;
use crate::import::doubts::WORK;
use crate::import::raw_model::RawModel;
use crate::import::words::is_among;
use crate::model::DurationPlace;
use crate::model::time::{Nanos, ONE};
use crate::options::Settings;
use crate::text::Parsed;
use crate::text::diagnostic::quote;

const HEADERS: &str =
    "work effort estimatedeffort manhours personhours mandays persondays arbeit aufwand travail trabajo";

/// It is a question only where some task has more or less than one person.
pub fn share(columns: &Columns, raw: &mut RawModel<'_>, options: &Settings) -> Parsed<()> {
    let is_work = |&at: &usize| is_among(HEADERS, &key_without_unit(&columns.titles[at]));
    let has_only_people =
        columns.needs.iter().all(|own| own.1 == Role::Assignee) && raw.way_numbers.is_empty();
    let Some(column) = columns.get(Role::Duration).filter(is_work).filter(|_| has_only_people) else {
        return Ok(());
    };
    let mut people = vec![0; raw.tasks.len()];
    for own in &raw.demands {
        people[own.task.index()] +=
            Nanos::from(own.amount) * ONE / Nanos::from(raw.parts[own.resource.index()]);
    }
    let working_time = raw.dated_working_time(options);
    for (task, people) in raw.tasks.iter_mut().zip(people).filter(|own| own.1 > 0 && own.1 != ONE) {
        let Some(work) = &task.duration else { continue };
        let question = || {
            format!(
                "{} has not just one person; is {} the work that its people share?",
                quote(&task.name),
                columns.label(column)
            )
        };
        if WORK.settle(options, work.span, question)? == "duration" {
            break;
        } else if let Some(duration) = work.times(ONE * ONE / people, working_time, work.span) {
            task.duration = Some(duration);
            task.duration_place =
                DurationPlace::NotEditable("it comes from the work of its people; change that in the input");
        }
    }
    Ok(())
}
