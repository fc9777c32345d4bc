//! Splits a ninja manifest into words, paths and values. Variables in them are left for `scopes` to expand.

use crate::text::{ParseError, Parsed, Span};

#[derive(Clone)]
pub struct Lexer<'a> {
    text: &'a str,
    pub offset: usize,
}

impl<'a> Lexer<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { text, offset: 0 }
    }

    /// Skips to the next line that is neither blank nor a comment, and returns whether that is indented.
    pub fn next_line(&mut self) -> Option<bool> {
        loop {
            let rest = self.rest().trim_start_matches([' ', '\t']);
            match rest.bytes().next()? {
                b'\n' | b'#' => {
                    self.offset = self.text.len() - rest.split_once('\n').map_or(0, |(_, after)| after.len())
                }
                _ => return Some(rest.len() < self.rest().len()),
            }
        }
    }

    /// A keyword, or the name of a rule, a pool or a variable.
    pub fn name(&mut self, what: &str) -> Parsed<&'a str> {
        self.skip_spaces();
        let length = self
            .rest()
            .bytes()
            .take_while(|byte| byte.is_ascii_alphanumeric() || b"_.-".contains(byte))
            .count();
        if length == 0 { Err(self.expected(what)) } else { Ok(self.take(length)) }
    }

    /// Skips a mark such as `:` or `||`, and returns whether it was there.
    pub fn skip(&mut self, mark: &str) -> bool {
        self.skip_spaces();
        let is_there = self.rest().starts_with(mark);
        self.offset += if is_there { mark.len() } else { 0 };
        is_there
    }

    pub fn require(&mut self, mark: &str) -> Parsed<()> {
        if self.skip(mark) { Ok(()) } else { Err(self.expected(&format!("\"{mark}\""))) }
    }

    pub fn end_line(&mut self) -> Parsed<()> {
        if self.skip("\n") || self.rest().is_empty() {
            Ok(())
        } else {
            Err(self.expected("the end of the line"))
        }
    }

    /// The next path of a list, if there is one.
    pub fn path(&mut self) -> Parsed<Option<&'a str>> {
        Ok(Some(self.text_until(b" \t:|\n")?).filter(|path| !path.is_empty()))
    }

    /// What follows a variable's name.
    pub fn value(&mut self) -> Parsed<&'a str> {
        self.require("=")?;
        let value = self.text_until(b"\n")?;
        self.end_line().map(|()| value)
    }

    /// The indented variables under a statement, each with its value.
    pub fn bindings(&mut self) -> Parsed<Vec<(&'a str, &'a str)>> {
        self.end_line()?;
        let mut bindings = Vec::new();
        while self.next_line() == Some(true) {
            bindings.push((self.name("the name of a variable")?, self.value()?));
        }
        Ok(bindings)
    }

    pub fn span_of(&self, part: &str) -> Span {
        Span::of_slice(self.text, part).unwrap_or_default()
    }

    fn rest(&self) -> &'a str {
        &self.text[self.offset..]
    }

    fn take(&mut self, length: usize) -> &'a str {
        self.offset += length;
        &self.text[self.offset - length..self.offset]
    }

    fn skip_spaces(&mut self) {
        loop {
            self.offset += match self.text.as_bytes()[self.offset..] {
                [b' ' | b'\t', ..] => 1,
                [b'$', b'\n', ..] => 2,
                _ => return,
            };
        }
    }

    /// A `$` takes the character after it along, and after a line end the spaces that follow too.
    fn text_until(&mut self, ends: &[u8]) -> Parsed<&'a str> {
        self.skip_spaces();
        let (bytes, mut length) = (self.rest().as_bytes(), 0);
        while let Some(byte) = bytes.get(length).filter(|byte| !ends.contains(byte)) {
            length += match (byte, bytes.get(length + 1)) {
                (b'$', Some(b'\n')) => {
                    2 + bytes[length + 2..].iter().take_while(|&&byte| byte == b' ').count()
                }
                (b'$', Some(next)) if next.is_ascii_alphanumeric() || b"$ :^{_-".contains(next) => 2,
                (b'$', _) => {
                    return Err(Self { offset: self.offset + length, ..*self }
                        .expected("a variable or an escape; write $$ for a $"));
                }
                _ => 1,
            };
        }
        Ok(self.take(length))
    }

    fn expected(&self, what: &str) -> ParseError {
        let word = self.rest().split([' ', '\n']).next().unwrap_or_default();
        match (word.is_empty(), self.rest().trim_matches(['$', '\n', ' ']).is_empty()) {
            (_, true) if !self.text.ends_with('\n') => {
                ParseError::new(Span::at(self.offset), "this manifest is cut short in the middle of a line")
            }
            (true, _) => {
                ParseError::new(Span::at(self.offset), format!("expected {what}, found the end of the line"))
            }
            (false, _) => ParseError::expected(self.span_of(word), what),
        }
    }
}
