//! Splits a cell of people, such as `Ann Lee[50%], Bo and Cy`. Spaces never part two of them.

use rustc_hash::FxHashSet;

use super::doubts::COMMAS;
use super::name_lists::{Item, List, Requirement};
use super::words::{is_among, is_filler};
use crate::options::Settings;
use crate::text::diagnostic::quote;
use crate::text::{ParseError, Parsed, lower_case};

const NOBODY: &str =
    "? ?? ??? tbd tba tbc t.b.d. unassigned notassigned noone nobody unknown open anyone anybody any";
const EVERYBODY: &str = "all everyone everybody alle tous todos iedereen";
const ROLES: &str = "lead owner main primary support helper assist assistant reviewer";
const CONJUNCTIONS: [&str; 5] = [" and ", " & ", " + ", " und ", " et "];

/// The people of a whole input.
pub struct Staff<'l> {
    /// Whether names are written as `Lee, Ann`.
    commas_are_in_names: bool,
    /// Whether `;` alone parts them, and every name is somebody's.
    is_exact: bool,
    /// In the order in which they are first named.
    everybody: Vec<&'l str>,
    /// The same, in lower case.
    known: FxHashSet<String>,
}

impl<'l> Staff<'l> {
    pub fn new(lists: &[List<'l>], is_exact: bool, options: &Settings) -> Parsed<Self> {
        let lists: Vec<&List<'l>> =
            lists.iter().filter(|list| list.requirement == Requirement::People && !is_exact).collect();
        let commas_are_in_names = are_commas_in_names(&lists, options)?;
        let mut staff =
            Self { commas_are_in_names, is_exact, everybody: Vec::new(), known: FxHashSet::default() };
        for Item { name, .. } in lists.iter().flat_map(|list| split(list.text, commas_are_in_names)) {
            if !is_among(EVERYBODY, name) && !name.contains('/') && staff.known.insert(lower_case(name)) {
                staff.everybody.push(name);
            }
        }
        Ok(staff)
    }

    pub fn items(&self, list: &List<'l>) -> Parsed<Vec<Item<'l>>> {
        if self.is_exact {
            let item = |text: &'l str| match text.strip_suffix(']').and_then(|open| open.rsplit_once('[')) {
                Some((name, share)) if share.ends_with('%') => Item { name, value: Some(share) },
                _ => Item { name: text, value: None },
            };
            return Ok(list
                .text
                .split(';')
                .map(str::trim)
                .filter(|text| !text.is_empty())
                .map(item)
                .collect());
        }
        let mut items = Vec::new();
        for item in split(list.text, self.commas_are_in_names) {
            let with_share = |name: &'l str| Item { name: name.trim(), ..item };
            if item.name.contains(" or ") {
                let message = format!(
                    "{} is a choice of people; name one, or call the column \"runs_on\" if any one of them will do",
                    quote(item.name)
                );
                return Err(ParseError::new(list.span, message));
            } else if is_among(EVERYBODY, item.name) && !self.everybody.is_empty() {
                items.extend(self.everybody.iter().copied().map(with_share));
            } else if item.name.contains('/') && !item.name.split('/').any(|part| part.trim().is_empty()) {
                // Read as two, a name such as `UI/UX` still does one thing at a time.
                let has_known_part =
                    item.name.split('/').any(|part| self.known.contains(&lower_case(part.trim())));
                let is_abbreviation = !has_known_part && !item.name.contains(char::is_lowercase);
                items.extend(item.name.split(|c| c == '/' && !is_abbreviation).map(with_share));
            } else {
                items.push(item);
            }
        }
        Ok(items)
    }
}

/// `Lee, Ann` and `Lee, Bo` are two people or three. It matters only if they have a part in common, and it is a list
/// if some part also stands alone, or on both sides of a comma.
fn are_commas_in_names(lists: &[&List<'_>], options: &Settings) -> Parsed<bool> {
    let (mut sides, mut pairs) = ([FxHashSet::default(), FxHashSet::default()], FxHashSet::default());
    let (mut alone, mut sharing, mut has_semicolons) = (Vec::new(), None, false);
    for list in lists {
        has_semicolons |= list.text.contains(';') && list.text.contains(',');
        for person in list.text.split(';') {
            match split(person, false)[..] {
                [last, first] if person.contains(',') && last.value.is_none() => {
                    let is_shared = !sides[0].insert(last.name) | !sides[1].insert(first.name);
                    sharing =
                        sharing.or((pairs.insert((last.name, first.name)) && is_shared).then_some(list));
                }
                [_, _, ..] if person.contains(',') => return Ok(false),
                ref others => alone.extend(others.iter().map(|item| item.name)),
            }
        }
    }
    let is_list = !sides[0].is_disjoint(&sides[1])
        || alone.iter().any(|name| sides.iter().any(|side| side.contains(name)));
    match sharing {
        _ if is_list => Ok(false),
        Some(list) if !has_semicolons => {
            let question = || format!("is {} two people, or a surname and a first name?", quote(list.text));
            Ok(COMMAS.settle(options, list.span, question)? == "name")
        }
        _ => Ok(has_semicolons),
    }
}

fn split(text: &str, commas_are_in_names: bool) -> Vec<Item<'_>> {
    let mut depth = 0;
    let is_separator = |c: char| {
        depth += i32::from("[(".contains(c)) - i32::from("])".contains(c));
        depth <= 0 && (";|\n".contains(c) || c == ',' && !commas_are_in_names)
    };
    let mut parts: Vec<&str> = text.split(is_separator).collect();
    for conjunction in CONJUNCTIONS.into_iter().filter(|conjunction| text.contains(conjunction)) {
        parts = parts.into_iter().flat_map(|part| part.split(conjunction)).collect();
    }
    parts.into_iter().filter_map(|part| person(part.trim().trim_matches(['"', '\'']))).collect()
}

/// `None` for nobody, and for what Microsoft Project lists beside people: `Sand[2 tons]` and `Travel[$500]`.
fn person(text: &str) -> Option<Item<'_>> {
    let is_number = |value: &str| {
        let digits = value.trim_end_matches(['%', ' ']);
        !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit() || b".,".contains(&byte))
    };
    let in_brackets = text.strip_suffix(']').and_then(|open| open.rsplit_once('['));
    let in_percent = || {
        text.trim_end_matches(')').rsplit_once(['(', ' ', ':', '=']).filter(|(_, share)| share.ends_with('%'))
    };
    let (name, value) = match in_brackets.or_else(in_percent) {
        Some((name, value)) if is_number(value) && !name.is_empty() => {
            (name.trim_end_matches([' ', ':', '-']), Some(value.trim()))
        }
        Some((_, value)) if in_brackets.is_some() && value.contains(|c: char| c.is_ascii_digit()) => {
            return None;
        }
        _ => (text, None),
    };
    // `Ann <ann@example.com>` and `Ann (lead)` are Ann.
    let address = name.strip_suffix('>').and_then(|open| open.rsplit_once(" <"));
    let role = || name.strip_suffix(')')?.rsplit_once(" (").filter(|(_, role)| is_among(ROLES, role));
    let name = address.or_else(role).map_or(name, |(name, _)| name);
    (!name.is_empty() && !is_filler(name) && !is_among(NOBODY, &name.replace(' ', "")))
        .then_some(Item { name, value })
}
