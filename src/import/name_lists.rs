//! Splits a list of machines or resources into names and values. A name may hold spaces, so the names that stand
//! alone anywhere in the input decide where a space parts two.

use std::cell::OnceCell;

use rustc_hash::FxHashSet;

use super::doubts::{NUMBERS, SPACES};
use super::duration::is_duration;
use super::raw_model::Way;
use super::words::is_filler;
use crate::graph::TaskId;
use crate::model::time::Unit;
use crate::options::Settings;
use crate::text::diagnostic::quote;
use crate::text::{ParseError, Parsed, Span, lower_case};

const QUOTES: [char; 2] = ['"', '\''];
/// In a list without separators, a name has this many words at most.
const MAX_WORDS: usize = 6;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Requirement {
    /// The machines that may run the task.
    RunsOn,
    Uses,
    /// What it takes from budgets.
    Spends,
    People,
}

/// One task's list, as it is written.
pub struct List<'l> {
    pub task: TaskId,
    pub way: Option<Way>,
    pub requirement: Requirement,
    /// Whether it stands under `runs_on` or `uses`, where spaces may part the names.
    pub may_be_spaced: bool,
    pub text: &'l str,
    /// The share of each person who has none in the text.
    pub share: Option<String>,
    pub span: Span,
}

#[derive(Clone, Copy)]
pub struct Item<'l> {
    pub name: &'l str,
    /// A duration or an amount.
    pub value: Option<&'l str>,
}

/// The text up to a separator or a value: one name, or several with spaces between.
struct Phrase<'l> {
    item: Item<'l>,
    is_quoted: bool,
    /// Whether quotes or the list's separators show that it is one name.
    is_set_apart: bool,
}

pub struct Splitter<'s, 'l> {
    lists: &'s [List<'l>],
    options: &'s Settings,
    /// The names that stand alone somewhere, in lower case.
    known: OnceCell<FxHashSet<String>>,
}

impl<'s, 'l> Splitter<'s, 'l> {
    pub fn new(lists: &'s [List<'l>], options: &'s Settings) -> Self {
        Self { lists, options, known: OnceCell::new() }
    }

    pub fn items(&self, list: &List<'l>) -> Parsed<Vec<Item<'l>>> {
        let mut items = Vec::new();
        for Phrase { item, is_quoted, is_set_apart } in phrases(list.text, list.requirement) {
            if let Some(counted) = self.with_amount(list, item).transpose().filter(|_| !is_quoted) {
                items.push(counted?);
                continue;
            }
            let names =
                if is_quoted { vec![item.name] } else { self.names_in(list, item.name, is_set_apart)? };
            let last = names.len() - 1;
            items.extend(
                names
                    .into_iter()
                    .enumerate()
                    .map(|(at, name)| Item { name, value: item.value.filter(|_| at == last) }),
            );
        }
        let is_any = |name: &str| {
            list.requirement == Requirement::RunsOn && (name == "*" || name.eq_ignore_ascii_case("any"))
        };
        items.retain(|item| item.value.is_some() || !(is_filler(item.name) || is_any(item.name)));
        Ok(items)
    }

    fn is_known(&self, name: &str) -> bool {
        let known = self.known.get_or_init(|| {
            let lists = self.lists.iter().filter(|list| list.requirement != Requirement::People);
            let all = lists.flat_map(|list| phrases(list.text, list.requirement));
            let alone =
                all.filter(|own| own.is_set_apart || !own.item.name.contains(' ')).map(|own| own.item.name);
            alone.chain(self.options.capacities.keys().map(String::as_str)).map(lower_case).collect()
        });
        known.contains(&lower_case(name))
    }

    /// A resource with its amount, where that is written as in `crew[50%]`, `crew:2`, `crew x2` or `2 crew`.
    fn with_amount(&self, list: &List<'l>, item: Item<'l>) -> Parsed<Option<Item<'l>>> {
        let text = item.name;
        if !matches!(list.requirement, Requirement::Uses | Requirement::Spends)
            || item.value.is_some()
            || self.options.capacities.contains_key(text)
        {
            return Ok(None);
        }
        let unclosed = text.trim_end_matches([']', ')']);
        let stem = unclosed.trim_end_matches('%').trim_end_matches(|c: char| c.is_ascii_digit() || c == '.');
        let name = stem.strip_suffix(" x").unwrap_or(stem).trim_end_matches([' ', ':', '[', '(', '*', '×']);
        let after = (stem.len() < unclosed.len() && name.len() < stem.len() && !name.is_empty())
            .then(|| Item { name, value: Some(&unclosed[stem.len()..]) });
        let before = text
            .split_once(' ')
            .filter(|(count, name)| whole_number(count).is_some() && name.starts_with(char::is_alphabetic));
        let Some(counted) = after.or(before.map(|(count, name)| Item { name, value: Some(count) })) else {
            return Ok(None);
        };
        let question = || format!("is the number in {} an amount, or a part of the name?", quote(text));
        Ok((unclosed.ends_with('%') || NUMBERS.settle(self.options, list.span, question)? == "amount")
            .then_some(counted))
    }

    fn names_in(&self, list: &List<'l>, phrase: &'l str, is_set_apart: bool) -> Parsed<Vec<&'l str>> {
        let is_code = |word: &&str| word.chars().count() == 1 || word.contains(|c: char| c.is_ascii_digit());
        if !phrase.contains([' ', '/', '+']) || self.options.capacities.contains_key(phrase) {
            return Ok(vec![phrase]);
        }
        let parts_at = |marks: &[&str]| {
            let parts: Vec<&'l str> =
                phrase.split(marks.iter().find(|mark| phrase.contains(**mark))?).map(str::trim).collect();
            let are_names = parts.iter().all(is_code) || parts.iter().any(|part| self.is_known(part));
            (are_names && !parts.contains(&"")).then_some(parts)
        };
        if let Some(parts) = parts_at(&["/"]) {
            return Ok(parts);
        } else if list.requirement == Requirement::RunsOn && parts_at(&["+", " and ", " & "]).is_some() {
            let message = format!(
                "a task runs on one machine; write \"or\" in {} for a choice, or list what it holds at once under \"uses\"",
                quote(phrase)
            );
            return Err(ParseError::new(list.span, message));
        }
        let words: Vec<&'l str> = phrase.split(' ').filter(|word| !word.is_empty()).collect();
        if words.len() == 1 || is_set_apart || self.is_known(phrase) {
            return Ok(vec![phrase]);
        } else if let Some(names) = self.known_names(phrase) {
            return Ok(names);
        }
        // `saw 1`, `Line B` and `Big saw` read as one name, and `M1 M2` as two.
        let is_numbered = words[1..].iter().all(|word| word.len() == 1 || whole_number(word).is_some());
        let is_name = !list.may_be_spaced || is_numbered || phrase.starts_with(char::is_uppercase);
        let question = || format!("is {} one name, or a list of names?", quote(phrase));
        let is_list = words.iter().all(is_code)
            || match SPACES.assumed(self.options) {
                None if is_name => false,
                _ => SPACES.settle(self.options, list.span, question)? == "list" && !is_numbered,
            };
        Ok(if is_list { words } else { vec![phrase] })
    }

    /// The phrase as names that each stand alone somewhere, taking the longest each time.
    fn known_names(&self, phrase: &'l str) -> Option<Vec<&'l str>> {
        let (mut rest, mut names) = (phrase, Vec::new());
        while !rest.is_empty() {
            let ends = rest.match_indices(' ').map(|(at, _)| at).chain([rest.len()]).take(MAX_WORDS);
            let (name, after) = rest.split_at(ends.filter(|&end| self.is_known(&rest[..end])).last()?);
            names.push(name);
            rest = after.trim_start();
        }
        Some(names)
    }
}

/// Also with the `.0` that data frames add.
pub fn whole_number(text: &str) -> Option<u32> {
    text.strip_suffix(".0").unwrap_or(text).parse().ok()
}

fn phrases(list: &str, requirement: Requirement) -> Vec<Phrase<'_>> {
    let conjunctions: &[&str] =
        if requirement == Requirement::RunsOn { &["or "] } else { &["and ", "& ", "+ "] };
    let conjunction_at =
        |text: &str| conjunctions.iter().find(|word| text.starts_with(**word)).map(|word| word.len());
    let (list, mut phrases, mut has_separators) = (list.trim(), Vec::new(), false);
    let mut rest = list.strip_prefix('[').map_or(list, |inner| inner.trim_end_matches(']').trim());
    loop {
        let (gap, name) = rest.split_at(length_while(rest, |byte| byte == b' ' || is_separator(byte)));
        has_separators |= gap.bytes().any(is_separator) || conjunction_at(name).is_some();
        rest = name[conjunction_at(name).unwrap_or(0)..].trim_start();
        if rest.is_empty() {
            phrases.iter_mut().for_each(|own: &mut Phrase<'_>| own.is_set_apart |= has_separators);
            return phrases;
        }
        let ends_name = |&at: &usize| {
            let byte = rest.as_bytes()[at];
            let is_before_next =
                || rest[at + 1..].starts_with(QUOTES) || conjunction_at(&rest[at + 1..]).is_some();
            byte == b'=' || is_separator(byte) || byte == b' ' && is_before_next()
        };
        let quoted = rest.strip_prefix(QUOTES).and_then(|inner| inner.split_once(&rest[..1]));
        let (name, after) =
            quoted.unwrap_or_else(|| rest.split_at((0..rest.len()).find(ends_name).unwrap_or(rest.len())));
        let (value, after) = match after.trim_start().strip_prefix('=').map(str::trim_start) {
            Some(value) => {
                let (value, after) = value.split_at(value_length(value));
                (Some(value), after)
            }
            None => (None, after),
        };
        // Quotes may stand round a name with its value.
        let (name, value) = quoted
            .and_then(|_| name.split_once('='))
            .map_or((name, value), |(name, value)| (name, Some(value.trim())));
        let is_quoted = quoted.is_some();
        phrases.push(Phrase {
            item: Item { name: name.trim_end(), value },
            is_quoted,
            is_set_apart: is_quoted,
        });
        rest = after;
    }
}

/// A value is one word, or several that make up a duration, as in `2 min` or `1h 30m`.
fn value_length(text: &str) -> usize {
    let word_length = |text: &str| length_while(text, |byte| byte != b' ' && !is_separator(byte));
    let mut length = word_length(text);
    if let Some(after) = text[length..].strip_prefix(',') {
        let decimals =
            &after[..length_while(after, |byte| byte == b',' || byte != b' ' && !is_separator(byte))];
        let is_decimal = decimals.starts_with(|c: char| c.is_ascii_digit()) && !decimals.contains('=');
        return if is_decimal { length + 1 + value_length(after) } else { length };
    }
    while let Some(rest) = text[length..].strip_prefix(' ') {
        let word = &rest[..word_length(rest)];
        if word.bytes().any(|byte| byte == b'=') {
            break;
        }
        let goes_on = Unit::named(word).is_some()
            || word.starts_with(|c: char| c.is_ascii_digit())
                && text[..length].ends_with(char::is_alphabetic);
        if !goes_on || !is_duration(&text[..length + 1 + word.len()]) {
            break;
        }
        length += 1 + word.len();
    }
    length
}

#[inline(always)]
fn is_separator(byte: u8) -> bool {
    matches!(byte, b';' | b'|' | b'\n' | b',')
}

fn length_while(text: &str, fits: impl Fn(u8) -> bool) -> usize {
    text.bytes().position(|byte| !fits(byte)).unwrap_or(text.len())
}
