//! One task of a model, with its place in the input.

use crate::text::Span;

#[derive(Clone)]
pub struct Task {
    /// Unique in its model, and on one line.
    pub name: String,
    /// Another name that the input has for it, which a schedule may use too.
    pub id: Option<String>,
    /// What pictures and sentences call it, if not by its name. It is unique too.
    pub label: Option<Box<str>>,
    /// Where the input describes it.
    pub span: Span,
    /// The line of `span`, from 1.
    pub line: u32,
    pub duration_place: DurationPlace,
}

impl Task {
    pub fn shown_name(&self) -> &str {
        self.label.as_deref().unwrap_or(&self.name)
    }
}

/// Where the input holds a task's duration, or where one can be added. An edit writes there.
#[derive(Clone, Copy)]
pub enum DurationPlace {
    /// A cell of a table.
    Cell(Span),
    /// A word that no quotes can be put round: in a list, or in a row of numbers.
    Word(Span),
    /// The value of a DOT attribute that applies to this node alone.
    DotAttribute(Span),
    /// A new DOT statement about the node `id`, at the offset of the graph's closing brace.
    NewDotStatement {
        id: Span,
        at: usize,
    },
    JsonNumber(Span),
    /// A new field, at this offset just inside the task's JSON object.
    NewJsonField(usize),
    /// It cannot be edited, for this reason.
    NotEditable(&'static str),
}
