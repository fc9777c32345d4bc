//! Splits DOT into tokens.

use std::borrow::Cow;

use crate::model::time::figure;
use crate::text::{ParseError, Parsed, Span};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    /// A bare word or number, which may be a keyword.
    Word,
    Quoted,
    /// Between `<` and `>`.
    Html,
    /// Punctuation, or an arrow.
    Mark,
    End,
}

#[derive(Clone)]
pub struct Lexeme<'a> {
    pub kind: Kind,
    /// Without its quotes.
    pub text: Cow<'a, str>,
    pub span: Span,
}

impl Lexeme<'_> {
    /// Whether it is this mark or keyword.
    #[inline]
    pub fn is(&self, word: &str) -> bool {
        matches!(self.kind, Kind::Word | Kind::Mark) && self.text.eq_ignore_ascii_case(word)
    }

    pub fn is_id(&self) -> bool {
        !matches!(self.kind, Kind::Mark | Kind::End)
    }
}

pub struct Lexer<'a> {
    text: &'a str,
    offset: usize,
}

impl<'a> Lexer<'a> {
    pub fn new(text: &'a str, offset: usize) -> Self {
        Self { text, offset }
    }

    pub fn next(&mut self) -> Parsed<Lexeme<'a>> {
        self.skip_blanks()?;
        let (start, rest) = (self.offset, &self.text[self.offset..]);
        let (kind, length) = match rest.as_bytes() {
            [] => {
                return Ok(Lexeme {
                    kind: Kind::End,
                    text: "".into(),
                    span: Span::at(self.text.trim_ascii_end().len()),
                });
            }
            [b'"', ..] => return self.quoted(),
            [b'<', ..] => return self.html(),
            [b'-', b'>' | b'-', ..] => (Kind::Mark, 2),
            [first, ..] if is_word_byte(*first) || *first == b'-' => (Kind::Word, word_length(rest)),
            _ => (Kind::Mark, 1),
        };
        self.offset += length;
        let span = Span::new(start, self.offset);
        // Graphviz would read `a-b` as two nodes, which nobody means.
        if kind == Kind::Word
            && rest.starts_with('-')
            && self.text[..start].bytes().next_back().is_some_and(is_word_byte)
        {
            return Err(ParseError::new(span, "a name with a hyphen needs double quotes"));
        }
        Ok(Lexeme { kind, text: rest[..length].into(), span })
    }

    /// Skips white space and comments.
    fn skip_blanks(&mut self) -> Parsed<()> {
        loop {
            let rest = self.text[self.offset..].trim_ascii_start();
            self.offset = self.text.len() - rest.len();
            self.offset += match rest.as_bytes() {
                [b'#', ..] | [b'/', b'/', ..] => rest.find('\n').unwrap_or(rest.len()),
                [b'/', b'*', ..] => rest[2..].find("*/").ok_or_else(|| self.unclosed("comment"))? + 4,
                _ => return Ok(()),
            };
        }
    }

    /// A string in quotes, and those that `+` joins to it.
    fn quoted(&mut self) -> Parsed<Lexeme<'a>> {
        let start = self.offset;
        let mut text = Cow::Borrowed("");
        loop {
            let rest = &self.text[self.offset + 1..];
            let mut escaped = false;
            let is_close = |byte: u8| {
                let is_close = byte == b'"' && !escaped;
                escaped = byte == b'\\' && !escaped;
                is_close
            };
            let inner = &rest[..rest.bytes().position(is_close).ok_or_else(|| self.unclosed("quote"))?];
            text += match inner.contains('\\') {
                true => Cow::Owned(unescape(inner)),
                false => Cow::Borrowed(inner),
            };
            self.offset += inner.len() + 2;
            let end = self.offset;
            if !self.skip_plus_before_string() {
                self.offset = end;
                return Ok(Lexeme { kind: Kind::Quoted, text, span: Span::new(start, end) });
            }
        }
    }

    /// Moves on to the string that a `+` joins, if there is one.
    fn skip_plus_before_string(&mut self) -> bool {
        let reaches = |lexer: &mut Self, mark: char| {
            lexer.skip_blanks().is_ok() && lexer.text[lexer.offset..].starts_with(mark)
        };
        if !reaches(self, '+') {
            return false;
        }
        self.offset += 1;
        reaches(self, '"')
    }

    /// An HTML string: from `<` to the `>` that balances it.
    fn html(&mut self) -> Parsed<Lexeme<'a>> {
        let (start, mut depth) = (self.offset, 0_isize);
        let is_close = |byte: u8| {
            depth += isize::from(byte == b'<') - isize::from(byte == b'>');
            depth == 0
        };
        self.offset += 1 + self.text[start..].bytes().position(is_close).ok_or_else(|| self.unclosed("<"))?;
        let text = self.text[start + 1..self.offset - 1].into();
        Ok(Lexeme { kind: Kind::Html, text, span: Span::new(start, self.offset) })
    }

    fn unclosed(&self, what: &str) -> ParseError {
        ParseError::new(Span::new(self.offset, self.offset + 1), format!("this {what} is never closed"))
    }
}

/// Resolves the two escapes of a quoted string: a quote, and a line that is continued. Labels resolve the rest.
fn unescape(inner: &str) -> String {
    let (mut text, mut chars) = (String::with_capacity(inner.len()), inner.chars());
    while let Some(c) = chars.next() {
        match (c == '\\').then(|| chars.next()).flatten() {
            Some('"') => text.push('"'),
            Some('\n') => {}
            escaped => text.extend(std::iter::once(c).chain(escaped)),
        }
    }
    text
}

/// A number may have an exponent with a sign, as programs print small ones.
fn word_length(text: &str) -> usize {
    let from = |start: usize| start + text.bytes().skip(start).take_while(|&byte| is_word_byte(byte)).count();
    let plain = from(1);
    let is_signed = text[plain..].starts_with(['-', '+']) && figure(&text[..from(plain + 1)]).is_some();
    if is_signed { from(plain + 1) } else { plain }
}

fn is_word_byte(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'.' | 0x80..)
}
