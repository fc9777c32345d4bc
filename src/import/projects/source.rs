//! The file that is being read, with what the user has said about it, and the ways to refuse it.

pub use crate::import::conversion::{Place, Refusal};
use crate::model::date_time::{DAY, DateTime, read_iso};

/// The dates that are read, from 1900 to 2199.
pub const DATES: std::ops::Range<DateTime> = -25_567 * DAY..84_006 * DAY;
/// The characters of the file's text that a message quotes at most.
const QUOTED_CHARS: usize = 40;

pub type Read<T> = Result<T, Refusal>;

#[derive(Clone, Copy)]
pub struct Source<'a> {
    pub text: &'a str,
    /// Lines of `NAME=VALUE`.
    pub given: &'a str,
}

impl<'a> Source<'a> {
    /// `part` is a slice of the text.
    pub fn place(self, part: &str) -> Place {
        let start = part.as_ptr().addr() - self.text.as_ptr().addr();
        [start as u32, (start + part.len()) as u32]
    }

    pub fn given(self, name: &str) -> Option<&'a str> {
        self.given.lines().find_map(|line| line.strip_prefix(name)?.strip_prefix('='))
    }

    /// The midnight of the day on which the user has said that the plan starts.
    pub fn start(self) -> Option<DateTime> {
        self.given("start").and_then(read_iso).map(|(day, _)| day).filter(|day| DATES.contains(day))
    }

    /// The assumed reading of a doubt in `import/doubts.rs`, or else the question.
    pub fn settle(self, doubt: &str, place: Place, question: &dyn Fn() -> String) -> Read<&'a str> {
        self.given(doubt).ok_or_else(|| Refusal { doubt: Some(doubt.into()), ..refusal(place, question()) })
    }
}

pub fn refusal(place: Place, message: impl Into<String>) -> Refusal {
    Refusal { place, message: message.into(), doubt: None }
}

pub fn expected(place: Place, what: &str, found: &str) -> Refusal {
    refusal(
        place,
        format!("expected {what}, found {}", if found.is_empty() { "nothing".into() } else { quote(found) }),
    )
}

pub fn quote(text: &str) -> String {
    let cut = text.char_indices().nth(QUOTED_CHARS);
    cut.map_or_else(|| format!("\"{text}\""), |(cut, _)| format!("\"{}…\"", &text[..cut]))
}
