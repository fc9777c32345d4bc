//! Turns an error into a line, a column, a sentence and an excerpt.

use std::borrow::Cow;

use std::fmt::{self, Write};

use serde::Serialize;

use super::parse_error::{Cause, Found, ParseError};

/// Characters of users' text that a message quotes at most.
const QUOTED_CHARS: usize = 40;
const BRIEF_CHARS: usize = 120;
/// Characters that an excerpt shows on each side of the caret.
const EXCERPT_REACH: usize = 50;
/// Names of a cycle that a message spells out at most.
const CYCLE_NAMES: usize = 60;

/// A message about a place in a text.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Diagnostic {
    /// What is wrong, without the place.
    pub message: String,
    /// The line, from 1.
    pub line: usize,
    /// The column in characters, from 1.
    pub column: usize,
    /// How many characters of that line are meant; 0 where something is missing.
    pub length: usize,
    /// The line around the place, and a second line with carets under it.
    pub excerpt: String,
}

impl Diagnostic {
    pub(crate) fn of(error: &ParseError, text: &str) -> Self {
        let start = char_boundary(text, error.span.start);
        let line_start = text[..start].rfind('\n').map_or(0, |at| at + 1);
        let line_end = text[start..].find('\n').map_or(text.len(), |at| start + at);
        let marked = &text[start..char_boundary(text, error.span.end).clamp(start, line_end)];
        let before = &text[line_start..start];
        let length = marked.chars().count();

        let mut message = wording(&error.cause, marked);
        for (index, note) in error.notes.iter().enumerate() {
            let opening = if index == 0 { " (" } else { "; " };
            let _ = write!(message, "{opening}{} on line {}", note.text, line_of(text, note.span.start));
        }
        if !error.notes.is_empty() {
            message.push(')');
        }
        Self {
            message: printable(&message),
            line: line_of(text, start),
            column: before.chars().count() + 1,
            length,
            excerpt: excerpt(before, &text[start..line_end], length),
        }
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "line {}, column {}: {}", self.line, self.column, self.message)
    }
}

/// The line, from 1, that holds a byte offset. Linear in the offset.
pub fn line_of(text: &str, offset: usize) -> usize {
    1 + text.as_bytes()[..offset.min(text.len())].iter().filter(|&&byte| byte == b'\n').count()
}

/// Users' text for a message: in quotes, and cut short if long.
pub fn quote(text: &str) -> String {
    match text.char_indices().nth(QUOTED_CHARS) {
        Some((cut, _)) => format!("\"{}…\"", printable(&text[..cut])),
        None => format!("\"{}\"", printable(text)),
    }
}

/// A name for a sentence that may be repeated for every task, cut short if very long.
pub fn brief(name: &str) -> Cow<'_, str> {
    name.char_indices().nth(BRIEF_CHARS).map_or(name.into(), |(cut, _)| format!("{}…", &name[..cut]).into())
}

/// Replaces control characters, which a terminal would obey instead of showing.
pub fn printable(text: &str) -> String {
    let shown = |c: char| match c {
        '\t' => ' ',
        c if c.is_control() => char::REPLACEMENT_CHARACTER,
        c => c,
    };
    text.chars().map(shown).collect()
}

/// For a file: each control character but the line end and the tab becomes its symbol, such as `␛`. Names that differ
/// in one of ASCII's stay different.
pub fn with_visible_controls(text: String) -> String {
    const CONTROL_PICTURES: u32 = 0x2400;
    let is_hidden =
        |c: char| c.is_control() && c != '\n' && c != '\t' || matches!(c, '\u{fffe}' | '\u{ffff}');
    let shown = |c: char| match c {
        _ if !is_hidden(c) => c,
        ..' ' => char::from_u32(CONTROL_PICTURES + u32::from(c)).unwrap_or(char::REPLACEMENT_CHARACTER),
        '\u{7f}' => '␡',
        _ => char::REPLACEMENT_CHARACTER,
    };
    if text.contains(is_hidden) { text.chars().map(shown).collect() } else { text }
}

fn char_boundary(text: &str, offset: usize) -> usize {
    (0..=offset.min(text.len())).rev().find(|&at| text.is_char_boundary(at)).unwrap_or(0)
}

fn wording(cause: &Cause, marked: &str) -> String {
    match cause {
        Cause::Expected { expected, found } => {
            let found = match found {
                Found::Text => quote(marked),
                Found::EndOfLine => "the end of the line".into(),
                Found::EndOfInput => "the end of the text".into(),
            };
            format!("expected {expected}, found {found}")
        }
        Cause::Unknown { what, suggestion: None } => format!("unknown {what} {}", quote(marked)),
        Cause::Unknown { what, suggestion: Some(name) } => {
            let has_marks = |text: &str| text.contains(|c| ('\u{300}'..='\u{36f}').contains(&c));
            let accents = match has_marks(marked) == has_marks(name) {
                true => "",
                false => " One of the two has its accents as separate characters",
            };
            format!("unknown {what} {}; did you mean {}?{accents}", quote(marked), quote(name))
        }
        Cause::Cycle(names) => {
            let mut shown: Vec<&str> = names.iter().take(CYCLE_NAMES).map(String::as_str).collect();
            let more = format!("… {} more", names.len() - shown.len());
            if shown.len() < names.len() {
                shown.push(&more);
            }
            shown.extend(names.first().map(String::as_str));
            format!("dependency cycle: {} (each needs the next)", shown.join(" -> "))
        }
        Cause::Infeasible(message)
        | Cause::Question(message)
        | Cause::AmbiguousFormat(message)
        | Cause::UnknownColumns(message)
        | Cause::UnsupportedFormat(message)
        | Cause::Other(message) => message.clone(),
    }
}

fn excerpt(before: &str, after: &str, length: usize) -> String {
    let hidden = before.chars().count().saturating_sub(EXCERPT_REACH);
    let mut line: String = before.chars().skip(hidden).collect();
    if hidden > 0 {
        line.insert(0, '…');
    }
    let indent = line.chars().count();
    line.extend(after.chars().take(EXCERPT_REACH));
    if after.chars().nth(EXCERPT_REACH).is_some() {
        line.push('…');
    }
    format!("{}\n{}{}", printable(&line), " ".repeat(indent), "^".repeat(length.clamp(1, EXCERPT_REACH)))
}
