//! A table from names to dense numbers, with a "did you mean" for names that are not in it.

use rustc_hash::FxHashMap;

use super::case::lower_case;
use super::diagnostic::quote;
use super::parse_error::{Cause, ParseError, Parsed, Span};
use super::row::Token;

/// Names longer than this get no suggestion: edit distance is quadratic.
const LONGEST_SUGGESTED: usize = 80;

/// Names numbered from 0 in the order they were first seen. It borrows them from the text.
pub struct Names<'a> {
    what: &'static str,
    numbers: FxHashMap<&'a str, u32>,
    tokens: Vec<Token<'a>>,
}

impl<'a> Names<'a> {
    /// `what` is the noun for messages, such as "package".
    pub fn new(what: &'static str) -> Self {
        Self { what, numbers: FxHashMap::default(), tokens: Vec::new() }
    }

    /// A table with room for `count` names, which saves hashing them again as it grows.
    pub fn with_capacity(what: &'static str, count: usize) -> Self {
        let numbers = FxHashMap::with_capacity_and_hasher(count, Default::default());
        Self { what, numbers, tokens: Vec::with_capacity(count) }
    }

    /// A table of names that were read earlier, to resolve those of an output.
    pub fn of(what: &'static str, names: impl IntoIterator<Item = &'a str>) -> Self {
        let names = names.into_iter();
        let mut table = Self::with_capacity(what, names.size_hint().0);
        for text in names {
            table.intern(Token { text, span: Span::default() });
        }
        table
    }

    /// The number of a name, which is added if it is new.
    pub fn intern(&mut self, token: Token<'a>) -> u32 {
        *self.numbers.entry(token.text).or_insert_with(|| {
            self.tokens.push(token);
            self.tokens.len() as u32 - 1
        })
    }

    /// Adds a name that must be new.
    pub fn declare(&mut self, token: Token<'a>) -> Parsed<u32> {
        let next = self.tokens.len() as u32;
        let number = self.intern(token);
        if number != next {
            let message = format!("{} {} is listed twice", self.what, quote(token.text));
            return Err(ParseError::new(token.span, message).note("first", self.span(number)));
        }
        Ok(number)
    }

    pub fn get(&self, name: &str) -> Option<u32> {
        self.numbers.get(name).copied()
    }

    /// The number of a name that must be known.
    pub fn resolve(&self, token: Token<'_>) -> Parsed<u32> {
        self.get(token.text).ok_or_else(|| unknown(self.what, token, self.tokens.iter().map(|t| t.text)))
    }

    /// The error of names that each need the next, at the first of them.
    pub fn cycle(&self, numbers: impl Iterator<Item = u32>) -> ParseError {
        let tokens: Vec<Token<'a>> = numbers.map(|number| self.tokens[number as usize]).collect();
        ParseError::cycle(
            tokens.first().map(|token| token.span).unwrap_or_default(),
            tokens.iter().map(|token| token.text.into()).collect(),
        )
    }

    /// Where a name was first seen.
    pub fn span(&self, number: u32) -> Span {
        self.tokens[number as usize].span
    }

    pub fn name(&self, number: u32) -> &'a str {
        self.tokens[number as usize].text
    }

    pub fn len(&self) -> usize {
        self.tokens.len()
    }
}

/// The error of a `token` that is none of the `known` names.
pub fn unknown<'k>(what: &'static str, token: Token<'_>, known: impl Iterator<Item = &'k str>) -> ParseError {
    let suggestion = suggest(token.text, known).map(str::to_owned);
    ParseError::because(token.span, Cause::Unknown { what, suggestion })
}

/// The known name that is closest to `name`, if it is at most three typing errors away, ignoring case.
/// The distance is the restricted Damerau-Levenshtein distance.
pub fn suggest<'k>(name: &str, known: impl Iterator<Item = &'k str>) -> Option<&'k str> {
    if name.len() > LONGEST_SUGGESTED {
        return None;
    }
    let lower = lower_case(name);
    let max_distance = name.len().div_ceil(3).min(3);
    known
        .filter(|candidate| candidate.len().abs_diff(name.len()) <= max_distance)
        .map(|candidate| (strsim::osa_distance(&lower, &lower_case(candidate)), candidate))
        .filter(|&(distance, _)| distance <= max_distance)
        .min_by_key(|&(distance, _)| distance)
        .map(|(_, candidate)| candidate)
}
