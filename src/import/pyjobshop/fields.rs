//! Reads the fields of PyJobShop's objects.

use rustc_hash::FxHashMap;

use crate::import::json::{Field, Json};
use crate::import::words::tidy_name;
use crate::model::time::{Nanos, ONE};
use crate::text::diagnostic::quote;
use crate::text::parse_error::Cause;
use crate::text::{ParseError, Parsed, Span};

/// PyJobShop's `MAX_VALUE`, in billionths.
pub const NO_LIMIT: Nanos = (1 << 42) * ONE;

/// The value of each key, unless it is `null`. Any other field is refused, unless it is empty, 0 or false.
pub fn known_fields<'a, const N: usize>(item: Json<'a>, keys: [&str; N]) -> Parsed<[Field<'a>; N]> {
    let mut values = [None; N];
    fill(item, &keys, &mut values).map(|()| values)
}

fn fill<'a>(item: Json<'a>, keys: &[&str], values: &mut [Field<'a>]) -> Parsed<()> {
    item.for_each_field(&mut |key, value| {
        let is_unset = || {
            ["false", "0", "0.0"].contains(&value.raw)
                || value.raw.strip_prefix('[').is_some_and(|rest| rest.trim_ascii_start() == "]")
        };
        match keys.iter().position(|&known| known == key) {
            _ if value.raw == "null" => {}
            Some(at) => values[at] = Some(value),
            None if is_unset() => {}
            None => {
                return Err(not_modelled(value.span_of_key(&key), &format!("PyJobShop's {}", quote(&key))));
            }
        }
        Ok(())
    })
}

pub fn not_modelled(span: Span, what: &str) -> ParseError {
    let message = format!("{what} is not modelled, and a plan without it could be wrong");
    ParseError::because(span, Cause::UnsupportedFormat(message))
}

/// A place in a list of `count` things.
pub fn index(value: Json<'_>, what: &str, count: usize) -> Parsed<usize> {
    let index = value.raw.parse().ok().or_else(|| value.count(0).ok().map(|own| own as usize));
    let expected = || ParseError::expected(value.span(), format!("the index of a {what}, below {count}"));
    index.filter(|&index| index < count).ok_or_else(expected)
}

/// The name of the `item` at an index, and its place.
pub fn name_of(name: Field<'_>, index: usize, item: Json<'_>) -> Parsed<(String, Span)> {
    let written = name.map(Json::string).transpose()?.map(|(name, span)| (tidy_name(&name), span));
    Ok(written
        .filter(|(name, _)| !name.is_empty())
        .unwrap_or_else(|| ((index + 1).to_string(), item.opening())))
}

/// Adds its number to a name that several have, as in `cut (7)`.
pub fn unique(names: &mut [&mut String]) {
    let mut counts: FxHashMap<String, u32> = FxHashMap::default();
    names.iter().for_each(|name| *counts.entry(name.to_string()).or_default() += 1);
    for (name, number) in names.iter_mut().zip(1_usize..) {
        if counts[name.as_str()] > 1 {
            **name = format!("{name} ({number})");
        }
    }
}
