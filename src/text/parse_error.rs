//! `ParseError`: the span and the cause of an error in a text. `diagnostic` adds its line and wording.

use std::ops::{Deref, DerefMut};

/// The result of reading something from a text.
pub type Parsed<T> = Result<T, ParseError>;

/// A range of bytes in the text being read.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Span {
    pub start: usize,
    pub end: usize,
}

impl Span {
    pub fn new(start: usize, end: usize) -> Self {
        Self { start, end }
    }

    /// The empty span at one offset.
    pub fn at(offset: usize) -> Self {
        Self::new(offset, offset)
    }

    /// Where `part` lies in `text`, if it is a slice of it.
    pub fn of_slice(text: &str, part: &str) -> Option<Self> {
        let start = part.as_ptr().addr().checked_sub(text.as_ptr().addr())?;
        (start + part.len() <= text.len()).then(|| Self::new(start, start + part.len()))
    }

    /// The text with `replacement` in place of this span.
    pub fn replace(self, text: &str, replacement: &str) -> String {
        [&text[..self.start], replacement, &text[self.end..]].concat()
    }
}

/// What stood where something else was expected.
#[derive(Clone, Debug)]
pub enum Found {
    /// The text under the error's span.
    Text,
    EndOfLine,
    EndOfInput,
}

#[derive(Clone, Debug)]
pub enum Cause {
    Expected {
        expected: String,
        found: Found,
    },
    /// The name under the span is not one of the known things.
    Unknown {
        what: &'static str,
        suggestion: Option<String>,
    },
    /// Each name depends on the next, and the last on the first.
    Cycle(Vec<String>),
    /// The input is well formed, but no answer exists.
    Infeasible(String),
    /// The text has several readings, or holds something that could change the answer and is not modelled.
    Question(String),
    /// The text can be read in several file formats.
    AmbiguousFormat(String),
    /// The text is a table, but the roles of its columns are not known.
    UnknownColumns(String),
    /// The text is in a known format that is not read.
    UnsupportedFormat(String),
    Other(String),
}

/// Another place that bears on an error. It reads "`text` on line N".
#[derive(Clone, Debug)]
pub struct Note {
    pub text: String,
    pub span: Span,
}

/// One answer to a question about a text.
#[derive(Clone, Debug)]
pub struct Reply {
    /// A few words, as for a button.
    pub label: String,
    /// The settings that give it: each is the name of a flag, and its value.
    pub flags: Vec<(&'static str, String)>,
}

impl Reply {
    pub fn new(label: impl Into<String>, flags: impl IntoIterator<Item = (&'static str, String)>) -> Self {
        Self { label: label.into(), flags: flags.into_iter().collect() }
    }
}

/// An error or a warning. It is boxed, since every `?` of every reader would otherwise hold the code to copy it.
#[derive(Clone, Debug)]
pub struct ParseError(Box<Details>);

#[derive(Clone, Debug)]
pub struct Details {
    pub span: Span,
    pub cause: Cause,
    pub notes: Vec<Note>,
    /// Those to a question, the likeliest first.
    pub replies: Vec<Reply>,
}

impl Deref for ParseError {
    type Target = Details;

    fn deref(&self) -> &Details {
        &self.0
    }
}

impl DerefMut for ParseError {
    fn deref_mut(&mut self) -> &mut Details {
        &mut self.0
    }
}

impl ParseError {
    pub fn because(span: Span, cause: Cause) -> Self {
        Self(Box::new(Details { span, cause, notes: Vec::new(), replies: Vec::new() }))
    }

    /// An error in words of its own: lower case, with no full stop.
    pub fn new(span: Span, message: impl Into<String>) -> Self {
        Self::because(span, Cause::Other(message.into()))
    }

    /// The text under `span` is not what was `expected`.
    pub fn expected(span: Span, expected: impl Into<String>) -> Self {
        Self::because(span, Cause::Expected { expected: expected.into(), found: Found::Text })
    }

    /// The `question` names no flag and no control: the replies have those.
    pub fn question(span: Span, question: impl Into<String>, replies: Vec<Reply>) -> Self {
        Self::because(span, Cause::Question(question.into())).with_replies(replies)
    }

    pub fn cycle(span: Span, names: Vec<String>) -> Self {
        Self::because(span, Cause::Cycle(names))
    }

    pub fn infeasible(span: Span, reason: impl Into<String>) -> Self {
        Self::because(span, Cause::Infeasible(reason.into()))
    }

    pub fn is_question(&self) -> bool {
        matches!(self.cause, Cause::Question(_))
    }

    #[must_use]
    pub fn with_replies(mut self, replies: Vec<Reply>) -> Self {
        self.replies = replies;
        self
    }

    #[must_use]
    pub fn at(mut self, span: Span) -> Self {
        self.span = span;
        self
    }

    #[must_use]
    pub fn note(mut self, text: impl Into<String>, span: Span) -> Self {
        self.notes.push(Note { text: text.into(), span });
        self
    }
}
