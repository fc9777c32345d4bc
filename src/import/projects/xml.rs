//! Reads XML into a tree whose elements know their places, with the `quick-xml` crate.
//!
//! Only XML's five own entities and character references are resolved. Any other is refused, so nothing is expanded
//! or fetched.

use std::borrow::Cow;
use std::ops::RangeInclusive;

use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

use super::source::{DATES, Place, Read, Refusal, Source, expected, quote, refusal};
use crate::model::date_time::{DateTime, read_iso};

const MAX_DEPTH: usize = 200;
/// Elements and attributes together.
const MAX_NODES: usize = 10_000_000;

/// An element or an attribute.
struct Node<'a> {
    /// Without its prefix.
    name: &'a str,
    text: Cow<'a, str>,
    /// That of its start tag.
    place: Place,
    /// The index after that of its last descendant.
    end: usize,
}

/// In the order of the file. An element's attributes are its first children.
pub struct Document<'a>(Vec<Node<'a>>);

/// An element or an attribute, which formats may use alike.
#[derive(Clone, Copy)]
pub struct Element<'d> {
    nodes: &'d [Node<'d>],
    index: usize,
}

impl<'a> Document<'a> {
    pub fn parse(source: Source<'a>) -> Read<Self> {
        let mut reader = Reader::from_str(source.text);
        let (mut nodes, mut open): (Vec<Node<'a>>, Vec<usize>) = (Vec::new(), Vec::new());
        loop {
            let start = reader.buffer_position() as u32;
            let event =
                reader.read_event().map_err(|error| damaged([reader.error_position() as u32; 2], &error))?;
            let place = [start, reader.buffer_position() as u32];
            let text = match &event {
                Event::Start(tag) | Event::Empty(tag) => {
                    open.push(nodes.len());
                    add_element(&mut nodes, tag, source.text, place)?;
                    if open.len() > MAX_DEPTH {
                        return Err(refusal(
                            place,
                            format!("this XML is nested deeper than the limit of {MAX_DEPTH}"),
                        ));
                    }
                    None
                }
                Event::Text(text) if open.last().is_some_and(|&own| own + 1 == nodes.len()) => {
                    Some(text.clone().into_inner())
                }
                Event::CData(text) => Some(text.clone().into_inner()),
                Event::GeneralRef(_) => {
                    let reference = &source.text[start as usize..place[1] as usize];
                    Some(quick_xml::escape::unescape(reference).map_err(|_| {
                        refusal(
                            place,
                            format!("the entity {} is not expanded; write its text", quote(reference)),
                        )
                    })?)
                }
                Event::DocType(declarations) if declarations.contains("<!ENTITY") => {
                    return Err(refusal(
                        place,
                        "this XML declares entities, which are not expanded; write their text",
                    ));
                }
                Event::Eof => {
                    let last = open.last().map(|&own| &nodes[own]);
                    return Err(last.map_or(refusal([0, 0], "expected XML"), |last| {
                        refusal(
                            last.place,
                            format!("this file is cut short: <{}> is never closed", last.name),
                        )
                    }));
                }
                _ => None,
            };
            if let Some((text, &own)) = text.zip(open.last()) {
                nodes[own].text += text;
            }
            if let Some(closed) =
                matches!(event, Event::End(_) | Event::Empty(_)).then(|| open.pop()).flatten()
            {
                nodes[closed].end = nodes.len();
                if open.is_empty() {
                    return Ok(Self(nodes));
                }
            }
        }
    }

    /// The top element, which must have this name.
    pub fn root(&self, name: &str) -> Read<Element<'_>> {
        let root = Element { nodes: &self.0, index: 0 };
        if root.name() == name {
            Ok(root)
        } else {
            Err(expected(root.place(), &format!("<{name}>"), root.name()))
        }
    }
}

fn add_element<'a>(nodes: &mut Vec<Node<'a>>, tag: &BytesStart<'_>, text: &'a str, place: Place) -> Read<()> {
    // The tag is a slice of the text, but does not say so in its type.
    let local = |name: &str| {
        let start = name.as_ptr().addr() - text.as_ptr().addr();
        text[start..start + name.len()].rsplit(':').next().unwrap_or_default()
    };
    nodes.push(Node { name: local(tag.name().as_ref()), text: "".into(), place, end: 0 });
    for attribute in tag.attributes().with_checks(false).take(MAX_NODES) {
        let attribute = attribute.map_err(|error| damaged(place, &error))?;
        let value =
            attribute.normalized_value(XmlVersion::Implicit1_0).map_err(|error| damaged(place, &error))?;
        let (name, end) = (local(attribute.key.as_ref()), nodes.len() + 1);
        nodes.push(Node { name, text: value.into_owned().into(), place, end });
    }
    let message = || format!("this XML has more elements and attributes than the limit of {MAX_NODES}");
    if nodes.len() > MAX_NODES { Err(refusal(place, message())) } else { Ok(()) }
}

fn damaged(place: Place, cause: &dyn std::fmt::Display) -> Refusal {
    refusal(place, format!("this XML is cut short or damaged ({cause})"))
}

impl<'d> Element<'d> {
    pub fn name(self) -> &'d str {
        self.nodes[self.index].name
    }

    pub fn place(self) -> Place {
        self.nodes[self.index].place
    }

    pub fn children(self, name: &'static str) -> impl Iterator<Item = Self> {
        let Self { nodes, index } = self;
        let within = move |child: usize| Some(child).filter(|&child| child < nodes[index].end);
        let all = std::iter::successors(within(index + 1), move |&child| within(nodes[child].end));
        all.filter(move |&child| nodes[child].name == name).map(move |index| Self { nodes, index })
    }

    /// The items of a list, such as each `Task` in `Tasks`.
    pub fn list(self, list: &'static str, item: &'static str) -> impl Iterator<Item = Self> {
        self.children(list).flat_map(move |list| list.children(item))
    }

    /// Those at any depth.
    pub fn descendants(self, name: &'static str) -> impl Iterator<Item = Self> {
        let Self { nodes, index } = self;
        (index + 1..nodes[index].end)
            .filter(move |&at| nodes[at].name == name)
            .map(move |index| Self { nodes, index })
    }

    /// That of a child or an attribute. It is empty if there is none.
    pub fn text(self, name: &'static str) -> &'d str {
        self.children(name).next().map_or("", |child| child.nodes[child.index].text.trim())
    }

    pub fn flag(self, name: &'static str) -> Option<bool> {
        Some(self.text(name))
            .filter(|text| !text.is_empty())
            .map(|text| text == "1" || text.eq_ignore_ascii_case("true"))
    }

    pub fn is(self, name: &'static str) -> bool {
        self.flag(name) == Some(true)
    }

    /// The value of a child, unless that is absent or empty. `what` says what is expected of it.
    pub fn value<T>(
        self,
        name: &'static str,
        what: &str,
        read: &dyn Fn(&str) -> Option<T>,
    ) -> Read<Option<T>> {
        match self.text(name) {
            "" => Ok(None),
            text => read(text).map(Some).ok_or_else(|| self.wrong(name, what)),
        }
    }

    pub fn wrong(self, name: &'static str, what: &str) -> Refusal {
        let place = self.children(name).next().unwrap_or(self).place();
        expected(place, &format!("{what} as {name}"), self.text(name))
    }

    pub fn number(self, name: &'static str, range: RangeInclusive<f64>) -> Read<Option<f64>> {
        let value = self.text(name).parse().ok().filter(|value| range.contains(value));
        match value {
            None if !self.text(name).is_empty() => {
                Err(self.wrong(name, &format!("a number from {} to {}", range.start(), range.end())))
            }
            value => Ok(value),
        }
    }

    pub fn integer(self, name: &'static str, range: RangeInclusive<i32>) -> Read<Option<i64>> {
        let number = self.number(name, f64::from(*range.start())..=f64::from(*range.end()))?;
        Ok(number.map(|number| number.round() as i64))
    }

    /// A date on the wall clock: a zone after it is of no account.
    pub fn date(self, name: &'static str) -> Read<Option<DateTime>> {
        const WITH_SECONDS: usize = "2027-03-01T08:00:00".len();
        let read = |text: &str| {
            let (day, time) = read_iso(text.get(..WITH_SECONDS).unwrap_or(text))?;
            Some(day + time.unwrap_or(0)).filter(|date| DATES.contains(date))
        };
        // Microsoft Project shows no date so.
        if self.text(name) == "NA" { Ok(None) } else { self.value(name, "a date from 1900 to 2199", &read) }
    }
}
