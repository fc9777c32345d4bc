//! Walks JSON with `serde_json`, for the importers of JSON formats.
//!
//! Values stay slices of the text until they are needed. That gives each its place and keeps numbers exact,
//! and what is never asked for takes no memory, however large or deep it is.

use std::borrow::Cow;
use std::fmt;

use rustc_hash::FxHashMap;
use serde::de::{self, Deserializer as _, MapAccess, SeqAccess, Visitor};
use serde_json::value::RawValue;

use super::raw_model::RawDuration;
use super::raw_side::{Owner, RawBreak, RawSide, TimeId, Weights};
use crate::model::time::{Nanos, ONE, decimal};
use crate::options::{position, unknown_choice};
use crate::text::{Limit, MAX_VALUE, ParseError, Parsed, Span};

const MAX_ITEMS: Limit = Limit { max: 5_000_000, what: "items of one list" };

/// A value in the text.
#[derive(Clone, Copy)]
pub struct Json<'a> {
    text: &'a str,
    /// The value as it is written.
    pub raw: &'a str,
}

/// A value, if its key is there.
pub type Field<'a> = Option<Json<'a>>;

/// The fields of an object that were asked for.
pub struct Object<'a> {
    pub whole: Json<'a>,
    fields: Vec<(&'static str, &'a str)>,
}

impl<'a> Json<'a> {
    /// The whole of a text, which is validated when it is first read.
    pub fn new(text: &'a str) -> Self {
        Self { text, raw: text.trim_ascii() }
    }

    /// The value that starts at an offset of a text which goes on after it.
    pub fn at(text: &'a str, offset: usize) -> Parsed<Self> {
        let rest = Self { text, raw: &text[offset..] };
        let value =
            <&RawValue as serde::Deserialize>::deserialize(&mut serde_json::Deserializer::from_str(rest.raw));
        Ok(Self { text, raw: value.map_err(|error| rest.error(&error, "a value"))?.get() })
    }

    pub fn span(self) -> Span {
        Span::of_slice(self.text, self.raw).unwrap_or_default()
    }

    /// The place of the opening bracket, for an error about an object or an array.
    pub fn opening(self) -> Span {
        Span::new(self.span().start, self.span().start + 1)
    }

    /// The place of the key that this value has.
    pub fn span_of_key(self, key: &str) -> Span {
        Span::of_slice(self.text, key).unwrap_or(self.opening())
    }

    /// At any depth, and without reading the value.
    pub fn has_key_anywhere(self, key: &str) -> bool {
        self.raw.split(&format!("\"{key}\"")).skip(1).any(|after| after.trim_ascii_start().starts_with(':'))
    }

    /// Reads an object, and keeps the fields with the `wanted` keys. Of two with one key, the later counts.
    pub fn object(self, wanted: &[&'static str]) -> Parsed<Object<'a>> {
        let mut fields: Vec<(&'static str, &'a str)> = Vec::new();
        self.for_each_field(&mut |key, value| {
            if let Some(&key) = wanted.iter().find(|&&known| known == key) {
                fields.retain(|&(earlier, _)| earlier != key);
                fields.push((key, value.raw));
            }
            Ok(())
        })?;
        Ok(Object { whole: self, fields })
    }

    /// The value of each key that an object has. It may have no other key, and none twice.
    pub fn exactly<const N: usize>(self, keys: [&str; N]) -> Parsed<[Option<Self>; N]> {
        let mut values = [None; N];
        self.fill(&keys, &mut values).map(|()| values)
    }

    fn fill(self, keys: &[&str], values: &mut [Option<Self>]) -> Parsed<()> {
        self.for_each_field(&mut |key, value| {
            let span = value.span_of_key(&key);
            let index = match keys.iter().position(|&known| known == key) {
                Some(index) => index,
                None => return Err(ParseError::new(span, unknown_choice("field", &key, keys))),
            };
            match values[index].replace(value) {
                Some(_) => Err(ParseError::new(span, format!("the field \"{key}\" is there twice"))),
                None => Ok(()),
            }
        })
    }

    /// Reads an object a field at a time, up to the first error.
    pub fn for_each_field(self, visit: &mut dyn FnMut(Cow<'a, str>, Self) -> Parsed<()>) -> Parsed<()> {
        let mut outcome = Ok(());
        let mut visit_raw = |key: Cow<'a, str>, raw: &'a str| {
            outcome = visit(key, Self { raw, ..self });
            outcome.is_ok()
        };
        let mut reader = serde_json::Deserializer::from_str(self.raw);
        let read = reader.deserialize_map(FieldsVisitor(&mut visit_raw)).and_then(|()| reader.end());
        outcome.and_then(|()| read.map_err(|error| self.error(&error, "an object")))
    }

    /// A number of 0 or more, in billionths.
    pub fn billionths(self) -> Parsed<Nanos> {
        let unsigned = if self.raw == "-0.0" { "0" } else { self.raw };
        let value = decimal(unsigned, ONE).filter(|&value| value <= Nanos::from(MAX_VALUE) * ONE);
        value.ok_or_else(|| ParseError::expected(self.span(), "a number of 0 or more"))
    }

    /// Some writers give every number a fraction, as in `2.0`.
    pub fn count(self, least: u32) -> Parsed<u32> {
        let whole = self.billionths().ok().filter(|number| number % ONE == 0);
        let count = whole.and_then(|number| u32::try_from(number / ONE).ok()).filter(|&count| count >= least);
        count.ok_or_else(|| {
            ParseError::expected(self.span(), format!("a whole number from {least} to {}", u32::MAX))
        })
    }

    /// A number of 0 or more.
    pub fn time(self) -> Parsed<RawDuration<'a>> {
        let is_zero = self.billionths()? == 0 && self.raw.starts_with('-');
        Ok(RawDuration::new(if is_zero { "0" } else { self.raw }.into(), self.span()))
    }

    pub fn signed_time(self) -> Parsed<RawDuration<'a>> {
        let size = self.raw.strip_prefix('-');
        let time = Self { raw: size.unwrap_or(self.raw), ..self }.time();
        let time = time.map_err(|_| ParseError::expected(self.span(), "a number"))?;
        Ok(RawDuration { is_negative: size.is_some(), span: self.span(), ..time })
    }

    /// The index of a string among the `names`.
    pub fn choice(self, what: &str, names: &[&str]) -> Parsed<usize> {
        position(what, &self.string()?.0, names).map_err(|message| ParseError::new(self.span(), message))
    }

    /// Reads an array an item at a time, up to the first error.
    pub fn for_each_item(self, visit: &mut dyn FnMut(Self) -> Parsed<()>) -> Parsed<()> {
        let mut outcome = Ok(());
        let mut visit_raw = |raw: &'a str| {
            outcome = visit(Self { raw, ..self });
            outcome.is_ok()
        };
        let read = serde_json::Deserializer::from_str(self.raw).deserialize_seq(ItemsVisitor(&mut visit_raw));
        outcome.and_then(|()| read.map_err(|error| self.error(&error, "an array")))
    }

    pub fn items(self) -> Parsed<Vec<Self>> {
        let mut items = Vec::new();
        self.for_each_item(&mut |item| {
            items.push(item);
            MAX_ITEMS.check(items.len(), item.opening())
        })?;
        Ok(items)
    }

    /// A string, and its place without the quotes.
    pub fn string(self) -> Parsed<(Cow<'a, str>, Span)> {
        let JsonString(string) =
            serde_json::from_str(self.raw).map_err(|error| self.error(&error, "a string"))?;
        Ok((string, Span::new(self.span().start + 1, self.span().end - 1)))
    }

    fn error(self, error: &serde_json::Error, expected: &str) -> ParseError {
        if error.is_data() {
            return ParseError::expected(self.span(), expected);
        }
        let lines_above = self.raw.split_inclusive('\n').take(error.line().saturating_sub(1));
        let line_start = self.span().start + lines_above.map(str::len).sum::<usize>();
        let at = (line_start + error.column().saturating_sub(1)).min(self.text.trim_end().len());
        let message = error.to_string();
        let cause = match error.is_eof() {
            true => "it is cut short",
            false => message.split(" at line ").next().unwrap_or_default(),
        };
        ParseError::new(Span::at(at), format!("this is not valid JSON: {cause}"))
    }
}

impl<'a> Object<'a> {
    /// The value of the first of the keys that has one other than `null`.
    pub fn get(&self, keys: &[&str]) -> Option<Json<'a>> {
        let value = |key: &&str| self.fields.iter().find(|(own, raw)| own == key && *raw != "null");
        keys.iter().find_map(value).map(|&(_, raw)| Json { raw, ..self.whole })
    }

    /// The value of the first of the keys that it has. `writer` names the format or the tool for the error.
    pub fn require(&self, keys: &[&str], writer: &str) -> Parsed<Json<'a>> {
        let message = || format!("this object has no \"{}\", which {writer} requires", keys[0]);
        self.get(keys).ok_or_else(|| ParseError::new(self.whole.opening(), message()))
    }

    /// The string under a key. It is empty if there is none.
    pub fn text(&self, key: &str) -> Cow<'a, str> {
        self.get(&[key]).and_then(|value| value.string().ok()).map(|(text, _)| text).unwrap_or_default()
    }

    /// The items of the array under the first of the keys that it has. There are none if it has no such key.
    pub fn items(&self, keys: &[&str]) -> Parsed<Vec<Json<'a>>> {
        self.get(keys).map_or(Ok(Vec::new()), Json::items)
    }

    /// The object under a key, with its `wanted` fields. It is empty if there is no object.
    pub fn child(&self, key: &str, wanted: &[&'static str]) -> Self {
        let child = self.get(&[key]).and_then(|value| value.object(wanted).ok());
        child.unwrap_or(Self { whole: self.whole, fields: Vec::new() })
    }
}

pub fn for_each<'a>(list: Field<'a>, visit: &mut dyn FnMut(Json<'a>) -> Parsed<()>) -> Parsed<()> {
    list.map_or(Ok(()), |list| list.for_each_item(visit))
}

pub fn required<'a>(field: Field<'a>, key: &str, owner: Json<'_>) -> Parsed<Json<'a>> {
    field.ok_or_else(|| ParseError::new(owner.opening(), format!("this object needs a \"{key}\"")))
}

pub fn is_true(field: Field<'_>) -> Parsed<bool> {
    field.map_or(Ok(false), |own| {
        own.raw.parse().map_err(|_| ParseError::expected(own.span(), "true or false"))
    })
}

/// Keeps each spelling of a time once, since a matrix of set-ups has few of them.
#[derive(Default)]
pub struct KnownTimes<'a>(FxHashMap<&'a str, u32>);

impl<'a> KnownTimes<'a> {
    pub fn add(&mut self, side: &mut RawSide<'a>, value: Json<'a>) -> Parsed<TimeId> {
        if let Some(&known) = self.0.get(value.raw) {
            return Ok(TimeId(known));
        }
        let time = side.times.push(value.time()?);
        self.0.insert(value.raw, time.0);
        Ok(time)
    }
}

impl<'a> RawSide<'a> {
    /// A `pair` is a list of a start and an end.
    pub fn add_break(&mut self, owner: Owner, pair: Json<'a>) -> Parsed<()> {
        let [start, end] = pair.items()?[..] else {
            return Err(ParseError::expected(pair.span(), "a start and an end, such as [8, 10]"));
        };
        let (start, end) = (self.times.push(start.time()?), self.times.push(end.time()?));
        self.breaks.push(RawBreak { owner, start, end });
        Ok(())
    }
}

impl Weights {
    pub fn of(fields: [Field<'_>; 6], item: Json<'_>) -> Parsed<Self> {
        let mut terms = [0; 6];
        for (term, field) in terms.iter_mut().zip(fields) {
            *term = field.map_or(Ok(0), Json::billionths)?;
        }
        Ok(Self { terms, span: item.opening() })
    }
}

/// A string that is borrowed from the text unless it has escapes.
#[derive(serde::Deserialize)]
#[serde(transparent)]
struct JsonString<'a>(#[serde(borrow)] Cow<'a, str>);

/// Passes each field of an object to a function, for as long as that returns true.
struct FieldsVisitor<'f, 'a>(&'f mut dyn FnMut(Cow<'a, str>, &'a str) -> bool);

impl<'a> Visitor<'a> for FieldsVisitor<'_, 'a> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<M: MapAccess<'a>>(self, mut map: M) -> Result<(), M::Error> {
        while let Some((JsonString(key), value)) = map.next_entry::<_, &RawValue>()? {
            if !self.0(key, value.get()) {
                return Err(de::Error::custom("stopped"));
            }
        }
        Ok(())
    }
}

/// Passes each item of an array to a function, for as long as that returns true.
struct ItemsVisitor<'f, 'a>(&'f mut dyn FnMut(&'a str) -> bool);

impl<'a> Visitor<'a> for ItemsVisitor<'_, 'a> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an array")
    }

    fn visit_seq<S: SeqAccess<'a>>(self, mut items: S) -> Result<(), S::Error> {
        while let Some(item) = items.next_element::<&RawValue>()? {
            if !self.0(item.get()) {
                return Err(de::Error::custom("stopped"));
            }
        }
        Ok(())
    }
}
