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
    /// The search found no valid answer within its budget, and did not prove that there is none.
    NothingFound,
    /// An option or argument cannot be used.
    Options,
    /// A share link or scenario file cannot be opened.
    Link,
    /// Topolane's own checker refused Topolane's answer. This is a bug.
    Internal,
}

/// An input, option or link that cannot be used.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{}", .0.place.as_ref().map_or_else(|| .0.message.clone(), ToString::to_string))]
pub struct Error(Box<Details>);

#[derive(Clone, Debug, PartialEq, Eq)]
struct Details {
    kind: ErrorKind,
    code: &'static str,
    message: String,
    place: Option<Diagnostic>,
    file: Option<Box<str>>,
    choices: Box<[Choice]>,
}

impl Error {
    pub(crate) fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        let code = match kind {
            ErrorKind::Input => "invalid-input",
            ErrorKind::Infeasible => "infeasible",
            ErrorKind::NothingFound => "nothing-found",
            ErrorKind::Options => "invalid-option",
            ErrorKind::Link => "invalid-link",
            ErrorKind::Internal => "internal",
        };
        Self(Box::new(Details {
            kind,
            code,
            message: message.into(),
            place: None,
            file: None,
            choices: Box::default(),
        }))
    }

    pub(crate) fn options(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Options, message)
    }

    pub(crate) fn of(error: &ParseError, text: &str) -> Self {
        let place = Diagnostic::of(error, text);
        let is_infeasible = matches!(error.cause, Cause::Infeasible(_));
        let mut own = Self::new(
            if is_infeasible { ErrorKind::Infeasible } else { ErrorKind::Input },
            place.message.clone(),
        );
        own.0.code = match error.cause {
            Cause::Cycle(_) => "cycle",
            Cause::Question(_) => "question",
            Cause::AmbiguousFormat(_) => "ambiguous-format",
            Cause::UnknownColumns(_) => "unknown-columns",
            Cause::UnsupportedFormat(_) => "unsupported-format",
            _ => own.0.code,
        };
        own.0.place = Some(place);
        own
    }

    /// With the choices of a question about a text that was read with these settings.
    pub(crate) fn asked(error: &ParseError, text: &str, settings: &Settings) -> Self {
        let mut own = Self::of(error, text);
        own.0.choices = error.replies.iter().map(|reply| Choice::of(reply, settings)).collect();
        own
    }

    #[must_use]
    pub(crate) fn without_place(mut self) -> Self {
        self.0.place = None;
        self
    }

    pub(crate) fn too_large() -> Self {
        let message = format!("the input is larger than the limit of {} MiB", MAX_BYTES >> 20);
        Self::of(&ParseError::new(Span::at(0), message), "")
    }

    #[must_use]
    pub(crate) fn in_file(mut self, name: &str) -> Self {
        self.0.file = Some(name).filter(|name| !name.is_empty()).map(Box::from);
        self
    }

    /// Adds a sentence on the likely cause, and that cause's code.
    #[must_use]
    pub(crate) fn hint(mut self, code: &'static str, hint: &str) -> Self {
        self.0.code = code;
        let stop = if self.0.message.ends_with(['?', '.']) { "" } else { "." };
        self.0.message = format!("{}{stop} {hint}", self.0.message);
        if let Some(place) = &mut self.0.place {
            place.message.clone_from(&self.0.message);
        }
        self
    }

    /// The kind of cause.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// A stable name for the cause, such as `cycle` or `swapped`. Branch on this, not on the message.
    /// Later releases may give a cause a more exact code than its kind's general one.
    pub fn code(&self) -> &'static str {
        self.0.code
    }

    /// What is wrong, without the place.
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// The answers, the likeliest first, if the error is a question about the input.
    pub fn choices(&self) -> &[Choice] {
        &self.0.choices
    }

    /// The name of the file that the place is in, where several were given.
    pub fn file(&self) -> Option<&str> {
        self.0.file.as_deref()
    }

    /// Where the input is wrong, if the cause lies in the input.
    pub fn place(&self) -> Option<&Diagnostic> {
        self.0.place.as_ref()
    }
}
