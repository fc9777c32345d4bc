//! Changes one duration in the input's own text, and leaves the rest of it as it is.

use super::parse::duration::{self, Convention};
use super::time::show;
use super::{Plan, Task};
use crate::text::Span;
use crate::text::diagnostic::quote;

/// Where a task's duration is written, or can be.
#[derive(Clone, Copy)]
pub enum Site {
    /// In a table.
    Cell(Span),
    /// In DOT, the value of an attribute of this node alone.
    Attribute(Span),
    /// In DOT, a new statement on the node `id`, before the closing brace.
    Statement { id: Span, at: usize },
    /// In JSON.
    Number(Span),
    /// In JSON, a new field at the start of the task's object.
    Field(usize),
    /// With the reason.
    Nowhere(&'static str),
}

pub fn set_duration(plan: &Plan, text: &str, task: &Task, value: &str) -> Result<String, String> {
    let typed = value.trim().replace(char::is_control, " ");
    let duration = duration::read(&typed, Convention::default())
        .ok_or_else(|| format!("expected {}, found {}", duration::EXPECTED, quote(&typed)))?;
    // Pictures show seconds where durations name units, so that is what a bare number means there.
    let is_bare = !duration.has_unit;
    let value = if is_bare && plan.spells_units { format!("{typed}s") } else { typed };
    let is_number = is_bare && value.bytes().all(|byte| byte.is_ascii_digit() || byte == b'.');
    let attribute = || if is_number { value.clone() } else { format!("\"{value}\"") };
    let number = || show(duration.nanos);
    let (span, replacement) = match task.site {
        Site::Cell(span) if value.contains(',') => (span, format!("\"{value}\"")),
        Site::Cell(span) => (span, value.clone()),
        Site::Attribute(span) => (span, attribute()),
        Site::Statement { id, at } => {
            (Span::at(at), format!("  {} [duration={}];\n", &text[id.start..id.end], attribute()))
        }
        Site::Number(span) => (span, number()),
        Site::Field(at) => (Span::at(at), format!("\"runtimeInSeconds\": {}, ", number())),
        Site::Nowhere(reason) => return Err(reason.into()),
    };
    Ok(span.replace(text, &replacement))
}
