//! How a command ends: with a right or wrong answer, or with an error for the user.

use crate::{Choice, Diagnostic, Error, ErrorKind};

/// `Ok(false)` if the answer or program that was judged is wrong.
pub type CommandResult = Result<bool, Refusal>;

/// Why a command cannot go on.
#[derive(Debug, thiserror::Error)]
#[error("{0}")]
pub enum Refusal {
    Unusable(String),
    /// More time may help.
    NothingFound(String),
}

impl From<Error> for Refusal {
    fn from(error: Error) -> Self {
        Self::asking(error.to_string(), &error)
    }
}

impl Refusal {
    /// An error that may lie in the file of this name.
    pub fn in_file(name: &str, error: &Error) -> Self {
        let message = match error.place() {
            Some(place) => located(name, place),
            None if error.choices().is_empty() => error.to_string(),
            None => format!("{name}: {error}"),
        };
        Self::asking(message, error)
    }

    fn asking(message: String, error: &Error) -> Self {
        let answers: String = error.choices().iter().map(in_words).collect();
        let refusal =
            if error.kind() == ErrorKind::NothingFound { Self::NothingFound } else { Self::Unusable };
        refusal(match error.code() {
            _ if !answers.is_empty() => format!("{message}\nTo answer, add:{answers}"),
            "unknown-columns" => format!("{message}\nTo give a column its role, add --column ROLE=HEADER"),
            _ => message,
        })
    }
}

/// A line that can be pasted into a shell: the flags, and their meaning as a comment.
fn in_words(choice: &Choice) -> String {
    let quoted = |flag: &String| match flag.chars().all(|c| c.is_alphanumeric() || "-_=:.".contains(c)) {
        true => flag.clone(),
        false => format!("'{}'", flag.replace('\'', "'\\''")),
    };
    format!("\n  {}  # {}", choice.flags.iter().map(quoted).collect::<Vec<_>>().join(" "), choice.label)
}

fn located(name: &str, place: &Diagnostic) -> String {
    let excerpt: String = place.excerpt.lines().flat_map(|line| ["\n  | ", line]).collect();
    format!("{name}, {place}{excerpt}")
}
