//! The attributes of DOT nodes and edges that the model reads.

use std::borrow::Cow;
use std::rc::Rc;

use super::label::Label;
use super::lexer::Lexeme;
use crate::import::name_lists::Requirement;
use crate::import::raw_model::{RawDuration, RawLink};
use crate::model::LinkKind;
use crate::text::Span;

/// A default duration is read again for every node, so only this many characters of it are kept.
const MAX_DURATION_CHARS: usize = 100;

/// One `name = value` in square brackets.
pub struct Attribute<'a> {
    pub name: Lexeme<'a>,
    pub value: Lexeme<'a>,
}

impl Attribute<'_> {
    pub fn is(&self, name: &str) -> bool {
        self.name.text.eq_ignore_ascii_case(name)
    }

    pub fn is_delay(&self) -> bool {
        self.is("delay") || self.is("weight")
    }

    fn link_kind(&self) -> Option<LinkKind> {
        LinkKind::named(&self.value.text)
            .filter(|_| ["link", "kind", "type"].iter().any(|name| self.is(name)))
    }
}

/// A time: a node's `duration` or `weight`, or an edge's `lag` or `delay`.
pub struct DurationValue<'a> {
    pub text: Cow<'a, str>,
    pub span: Span,
    /// Whether it is written for a single node, so that an edit of it changes no other.
    pub is_for_one_node: bool,
    /// An empty value takes a default away. Graphviz writes one for a node that lacks the attribute.
    is_empty: bool,
}

impl<'a> DurationValue<'a> {
    fn new(value: &Lexeme<'a>, is_for_one_node: bool) -> Self {
        let text = match value.text {
            Cow::Borrowed(text) if text.len() <= MAX_DURATION_CHARS => text.trim().into(),
            _ => value.text.trim().chars().take(MAX_DURATION_CHARS).collect(),
        };
        Self { text, span: value.span, is_for_one_node, is_empty: value.text.is_empty() }
    }

    pub fn raw(&self) -> Option<RawDuration<'a>> {
        (!self.is_empty).then(|| RawDuration::new(self.text.clone(), self.span))
    }
}

/// What is set for the edges of a statement, or as the defaults of a graph.
#[derive(Clone, Default)]
pub struct EdgeAttributes<'a> {
    kind: Option<LinkKind>,
    lag: Option<Rc<DurationValue<'a>>>,
    delay: Option<Rc<DurationValue<'a>>>,
    weight: Option<Rc<DurationValue<'a>>>,
}

impl<'a> EdgeAttributes<'a> {
    /// Returns whether the attribute is one that is read.
    pub fn set(&mut self, attribute: &Attribute<'a>, reads_delays: bool) -> bool {
        let time = match attribute {
            _ if attribute.is("lag") => &mut self.lag,
            _ if attribute.is("delay") && reads_delays => &mut self.delay,
            _ if attribute.is("weight") && reads_delays => &mut self.weight,
            _ => return attribute.link_kind().inspect(|&kind| self.kind = Some(kind)).is_some(),
        };
        *time = Some(Rc::new(DurationValue::new(&attribute.value, false)));
        true
    }

    pub fn override_with(&mut self, newer: &Self) {
        self.kind = newer.kind.or(self.kind);
        self.lag = newer.lag.clone().or(self.lag.take());
        self.delay = newer.delay.clone().or(self.delay.take());
        self.weight = newer.weight.clone().or(self.weight.take());
    }

    /// `None` for a plain dependency. A `delay` counts before a `weight`.
    pub fn link(&self) -> Option<RawLink<'a>> {
        let [lag, delay, weight] = [&self.lag, &self.delay, &self.weight].map(|time| time.as_ref()?.raw());
        let lag = lag.map(|lag| RawDuration::lag(&lag.text, lag.span));
        let link = RawLink {
            dependency: 0,
            kind: self.kind.unwrap_or_default(),
            lag,
            max_lag: None,
            delay: delay.or(weight).map(Box::new),
        };
        (self.kind.is_some() || link.lag.is_some() || link.delay.is_some()).then_some(link)
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Shape {
    /// Its label is a list of fields.
    Record,
    Point,
    Circle,
    Other,
}

/// The attributes that say what a node needs.
pub const NEEDS: [(&str, Requirement); 6] = [
    ("runs_on", Requirement::RunsOn),
    ("uses", Requirement::Uses),
    ("machine", Requirement::RunsOn),
    ("assignee", Requirement::People),
    ("assigned_to", Requirement::People),
    ("owner", Requirement::People),
];

/// The value of each of `NEEDS`.
pub type Requirements<'a> = [Option<Rc<(Cow<'a, str>, Span)>>; NEEDS.len()];

/// What is set for a node, or as the defaults of a graph. Cloning shares the values.
#[derive(Clone, Default)]
pub struct NodeAttributes<'a> {
    label: Option<Rc<Label<'a>>>,
    duration: Option<Rc<DurationValue<'a>>>,
    weight: Option<Rc<DurationValue<'a>>>,
    /// Behind a pointer, since few nodes have them.
    pub requirements: Option<Rc<Requirements<'a>>>,
    /// Only as a default.
    pub of_edges: Option<Rc<EdgeAttributes<'a>>>,
    shape: Option<Shape>,
    /// The last label, duration or weight that is written for this node alone.
    pub span: Option<Span>,
}

impl<'a> NodeAttributes<'a> {
    pub fn set(&mut self, attribute: &Attribute<'a>, is_for_one_node: bool) {
        let value = &attribute.value;
        if attribute.is("label") {
            self.label = Some(Rc::new(Label::new(value)));
        } else if attribute.is("duration") {
            self.duration = Some(Rc::new(DurationValue::new(value, is_for_one_node)));
        } else if attribute.is("weight") {
            self.weight = Some(Rc::new(DurationValue::new(value, is_for_one_node)));
        } else {
            if let Some(index) = NEEDS.iter().position(|(name, _)| attribute.is(name)) {
                Rc::make_mut(self.requirements.get_or_insert_default())[index] =
                    Some(Rc::new((value.text.clone(), value.span)));
            } else if attribute.name.text == "shape" {
                self.shape = Some(match &*value.text {
                    "record" | "Mrecord" => Shape::Record,
                    "point" => Shape::Point,
                    "circle" => Shape::Circle,
                    _ => Shape::Other,
                });
            }
            return;
        }
        self.span = is_for_one_node.then_some(value.span).or(self.span);
    }

    /// Takes over everything that `newer` sets.
    pub fn override_with(&mut self, newer: &Self) {
        self.label = newer.label.clone().or(self.label.take());
        self.duration = newer.duration.clone().or(self.duration.take());
        self.weight = newer.weight.clone().or(self.weight.take());
        for (index, list) in newer
            .requirements
            .iter()
            .flat_map(|lists| lists.iter().enumerate())
            .filter(|(_, list)| list.is_some())
        {
            Rc::make_mut(self.requirements.get_or_insert_default())[index].clone_from(list);
        }
        if let Some(of_edges) = &newer.of_edges {
            Rc::make_mut(self.of_edges.get_or_insert_default()).override_with(of_edges);
        }
        self.shape = newer.shape.or(self.shape);
        self.span = newer.span.or(self.span);
    }

    /// The `duration`, or else the `weight`.
    pub fn duration(&self) -> Option<&DurationValue<'a>> {
        [&self.duration, &self.weight].into_iter().filter_map(Option::as_deref).find(|value| !value.is_empty)
    }

    /// Whether the node only joins arrows, as Nextflow's channels and operators do: it shows no name and has no time.
    pub fn is_junction(&self) -> bool {
        let is_blank = || self.label_text("name", "").is_some_and(|label| label.trim().is_empty());
        let shows_no_name =
            self.shape == Some(Shape::Point) || self.shape == Some(Shape::Circle) && is_blank();
        shows_no_name && self.duration().is_none() && self.requirements.is_none()
    }

    pub fn label_text(&self, node_name: &str, graph_name: &str) -> Option<String> {
        Some(self.label.as_ref()?.text(self.shape == Some(Shape::Record), node_name, graph_name))
    }
}
