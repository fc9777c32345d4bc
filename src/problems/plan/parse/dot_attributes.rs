//! What DOT's attributes mean to a plan, and a notice of those that it ignores.

use std::rc::Rc;

use super::dot_text::Lexeme;
use super::{LISTED, quote_all};
use crate::text::{Scanner, Span};

/// Attributes that only say how to draw, so that ignoring them needs no word.
const DRAWING: &str = "label xlabel shape style color fillcolor fontcolor fontname fontsize penwidth width height \
    fixedsize margin peripheries pos group tooltip url href target id class comment colorscheme gradientangle \
    sides skew regular orientation ordering image labelloc rects vertices xlp arrowhead arrowtail arrowsize \
    headlabel taillabel headport tailport lhead ltail lp minlen constraint samehead sametail dir len";

pub struct Attribute<'a> {
    pub name: Lexeme<'a>,
    pub value: Lexeme<'a>,
}

impl Attribute<'_> {
    fn is(&self, name: &str) -> bool {
        self.name.text.eq_ignore_ascii_case(name)
    }

    fn is_drawing(&self) -> bool {
        DRAWING.split(' ').any(|name| self.is(name))
    }
}

/// What is known of a node, or of all the nodes to come in a scope.
#[derive(Clone, Default)]
pub struct Traits<'a> {
    pub label: Option<Rc<Lexeme<'a>>>,
    /// Each with whether it belongs to this node alone.
    pub duration: Option<(Rc<Lexeme<'a>>, bool)>,
    pub weight: Option<(Rc<Lexeme<'a>>, bool)>,
    /// The attribute that describes this node alone, if there is one.
    pub place: Option<Span>,
}

impl<'a> Traits<'a> {
    pub fn apply(&mut self, attributes: &[Attribute<'a>], alone: bool) {
        for attribute in attributes {
            // Graphviz writes an empty value for a node that lacks an attribute.
            let value = || Some(Rc::new(attribute.value.clone())).filter(|value| !value.text.is_empty());
            if attribute.is("label") {
                self.label = value();
            } else if attribute.is("duration") {
                self.duration = value().map(|value| (value, alone));
            } else if attribute.is("weight") {
                self.weight = value().map(|value| (value, alone));
            } else {
                continue;
            }
            self.place = alone.then_some(attribute.value.span).or(self.place);
        }
    }
}

/// The first few different attributes that were ignored, and where each was first seen.
#[derive(Default)]
pub struct Ignored {
    on_nodes: Vec<(String, Span)>,
    on_edges: Vec<(String, Span)>,
}

impl Ignored {
    pub fn on_node(&mut self, attributes: &[Attribute<'_>]) {
        for attribute in attributes.iter().filter(|a| !a.is("duration") && !a.is("weight") && !a.is_drawing())
        {
            note(&mut self.on_nodes, &attribute.name.text, attribute.name.span);
        }
    }

    pub fn on_edge(&mut self, attributes: &[Attribute<'_>]) {
        for attribute in attributes {
            let Attribute { name, value } = attribute;
            // These two make the picture show something other than the dependency that is read.
            if (attribute.is("dir") && value.text == "back")
                || (attribute.is("style") && value.text == "invis")
            {
                note(&mut self.on_edges, &format!("{}={}", name.text, value.text), name.span);
            } else if !attribute.is_drawing() {
                note(&mut self.on_edges, &name.text, name.span);
            }
        }
    }

    pub fn report(&self, scanner: &mut Scanner<'_>) {
        let notices = [
            (
                "edge weights and other attributes of edges",
                &self.on_edges,
                "; an arrow only orders two tasks",
            ),
            ("attributes of nodes other than a label and a duration or weight", &self.on_nodes, ""),
        ];
        for (what, seen, reason) in notices {
            if let Some(&(_, span)) = seen.first() {
                let names = quote_all(seen.iter().map(|(name, _)| name.as_str()));
                scanner.warn(what, span, || format!("the model ignores {what} ({names}){reason}"));
            }
        }
    }
}

fn note(seen: &mut Vec<(String, Span)>, name: &str, span: Span) {
    if seen.len() <= LISTED && seen.iter().all(|(known, _)| known != name) {
        seen.push((name.into(), span));
    }
}
