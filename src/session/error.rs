//! The crate's public error type.

use serde::Serialize;

use super::Choice;
use crate::problems::Settings;
use crate::text::diagnostic::Diagnostic;
use crate::text::parse_error::Cause;
use crate::text::{MAX_BYTES, ParseError, Span};

/// Why there is no result.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum ErrorKind {
    /// The input cannot be read.
    Input,
    /// The input is well formed, but has no valid answer.
    Infeasible,
    /// An option or argument cannot be used.
    Options,
    /// A share link or scenario file cannot be opened.
    Link,
    /// Topolane's own checker refused Topolane's answer. This is a bug.
    Internal,
}

/// An input, option or link that cannot be used.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{}", .place.as_ref().map_or_else(|| .message.clone(), ToString::to_string))]
pub struct Error {
    kind: ErrorKind,
    code: &'static str,
    message: String,
    place: Option<Box<Diagnostic>>,
    file: Option<Box<str>>,
    choices: Box<[Choice]>,
}

impl Error {
    pub(crate) fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        let code = match kind {
            ErrorKind::Input => "invalid-input",
            ErrorKind::Infeasible => "infeasible",
            ErrorKind::Options => "invalid-option",
            ErrorKind::Link => "invalid-link",
            ErrorKind::Internal => "internal",
        };
        Self { kind, code, message: message.into(), place: None, file: None, choices: Box::default() }
    }

    pub(crate) fn options(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Options, message)
    }

    pub(crate) fn of(error: &ParseError, text: &str) -> Self {
        let place = Diagnostic::of(error, text);
        let of_kind = |kind| Self::new(kind, place.message.clone());
        let unplaced = match error.cause {
            Cause::Infeasible(_) => of_kind(ErrorKind::Infeasible),
            Cause::Cycle(_) => Self { code: "cycle", ..of_kind(ErrorKind::Input) },
            Cause::Question(_) => Self { code: "question", ..of_kind(ErrorKind::Input) },
            Cause::AmbiguousFormat(_) => Self { code: "ambiguous-format", ..of_kind(ErrorKind::Input) },
            Cause::UnknownColumns(_) => Self { code: "unknown-columns", ..of_kind(ErrorKind::Input) },
            Cause::UnsupportedFormat(_) => Self { code: "unsupported-format", ..of_kind(ErrorKind::Input) },
            _ => of_kind(ErrorKind::Input),
        };
        Self { place: Some(Box::new(place)), ..unplaced }
    }

    /// With the choices of a question about a text that was read with these settings.
    pub(crate) fn asked(error: &ParseError, text: &str, settings: &Settings) -> Self {
        Self {
            choices: error.replies.iter().map(|reply| Choice::of(reply, settings)).collect(),
            ..Self::of(error, text)
        }
    }

    #[must_use]
    pub(crate) fn without_place(self) -> Self {
        Self { place: None, ..self }
    }

    pub(crate) fn too_large() -> Self {
        let message = format!("the input is larger than the limit of {} MiB", MAX_BYTES >> 20);
        Self::of(&ParseError::new(Span::at(0), message), "")
    }

    #[must_use]
    pub(crate) fn in_file(self, name: &str) -> Self {
        Self { file: Some(name).filter(|name| !name.is_empty()).map(Box::from), ..self }
    }

    /// Adds a sentence on the likely cause, and that cause's code.
    #[must_use]
    pub(crate) fn hint(mut self, code: &'static str, hint: &str) -> Self {
        self.code = code;
        let stop = if self.message.ends_with(['?', '.']) { "" } else { "." };
        self.message = format!("{}{stop} {hint}", self.message);
        if let Some(place) = &mut self.place {
            place.message.clone_from(&self.message);
        }
        self
    }

    /// The kind of cause.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// A stable name for the cause, such as `cycle` or `swapped`. Branch on this, not on the message.
    /// Later releases may give a cause a more exact code than its kind's general one.
    pub fn code(&self) -> &'static str {
        self.code
    }

    /// What is wrong, without the place.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// The answers, the likeliest first, if the error is a question about the input.
    pub fn choices(&self) -> &[Choice] {
        &self.choices
    }

    /// The name of the file that the place is in, where several were given.
    pub fn file(&self) -> Option<&str> {
        self.file.as_deref()
    }

    /// Where the input is wrong, if the cause lies in the input.
    pub fn place(&self) -> Option<&Diagnostic> {
        self.place.as_deref()
    }
}
