//! Collects the DOT attributes that the model does not read. One that is not for drawing is a question.

use super::attributes::{Attribute, NEEDS};
use crate::import::doubts::{ATTRIBUTES, about_unread_delays};
use crate::import::duration::{self, Convention};
use crate::import::terms::{Term, term_of};
use crate::import::words::{MAX_LISTED, is_among, quote_all};
use crate::options::Settings;
use crate::text::{Parsed, Scanner, Span};

/// Graphviz's own attributes of nodes and edges. Those that it adds to a layout start with `_`.
const DRAWING: &str = "area arrowhead arrowsize arrowtail bgcolor class color colorscheme comment constraint decorate \
    dir distortion edgehref edgetarget edgetooltip edgeurl fillcolor fixedsize fontcolor fontname fontsize \
    gradientangle group head_lp headclip headhref headlabel headport headtarget headtooltip headurl height href id \
    image imagepos imagescale label labelangle labeldistance labelfloat labelfontcolor labelfontname labelfontsize \
    labelhref labeljust labelloc labeltarget labeltooltip labelurl layer len lhead lp ltail margin minlen nojustify \
    ordering orientation penwidth peripheries pin pos rank rects regular root samehead sametail samplepoints shape \
    shapefile showboxes sides size skew sortv splines style tail_lp tailclip tailhref taillabel tailport tailtarget \
    tailtooltip tailurl target tooltip url vertices width xlabel xlp z";
/// Together these are a schedule that a solver has written into its input.
const SCHEDULE: [&str; 2] = ["start", "processor"];
const TIME_IN_LABEL: &str = "a time in a label";
const MACHINE_COUNTS: &str = "machines processors workers cores threads";

#[derive(Default)]
pub struct IgnoredAttributes {
    /// The first few different ones that may matter, and where each was first seen.
    unknown: Vec<(String, Span)>,
    /// The first `weight` and the first `delay` of an edge.
    weight: Option<Span>,
    delay: Option<Span>,
}

impl IgnoredAttributes {
    pub fn see_on_node(&mut self, attribute: &Attribute<'_>) {
        if !is_among("duration weight", &attribute.name.text)
            && !NEEDS.iter().any(|(name, _)| attribute.is(name))
        {
            self.see(attribute);
        }
    }

    /// A label is only drawn, so a time in it would be lost.
    pub fn see_label(&mut self, label: &str, span: Span) {
        let words: Vec<&str> = label.split([' ', '(', ')', '[', ']', ',', ':', '=']).collect();
        let is_time = |text: &str| {
            let text = text.trim_start_matches(['+', '-']);
            text.starts_with(|c: char| c.is_ascii_digit())
                && text.ends_with(char::is_alphabetic)
                && duration::read(text, Convention::default()).is_some()
        };
        let ends_in_time = (1..=2).any(|count| {
            let mut last: Vec<&str> =
                words.iter().rev().filter(|word| !word.is_empty()).take(count).copied().collect();
            last.reverse();
            is_time(&last.join(" "))
        });
        if ends_in_time {
            self.remember(TIME_IN_LABEL, span);
        }
    }

    pub fn see_on_edge(&mut self, attribute: &Attribute<'_>) {
        let Attribute { name, value } = attribute;
        if attribute.is_delay() {
            let first = if attribute.is("weight") { &mut self.weight } else { &mut self.delay };
            *first = first.or((value.text != "0").then_some(name.span));
        } else if (attribute.is("dir") && value.text == "back")
            || (attribute.is("style") && value.text == "invis")
        {
            // These two make the picture show something other than the dependency that is read.
            self.remember(&format!("{}={}", name.text, value.text), name.span);
        } else if attribute.is("label") {
            if value.text.split([' ', '+', '-']).any(|word| ["SS", "FF", "SF"].contains(&word)) {
                self.remember("a kind of link in a label", value.span);
            }
            // A number alone, or after a name, as in `+2` and `A=2`.
            let number = value.text.trim_start_matches(char::is_alphabetic);
            let number =
                if number.len() < value.text.len() { number.strip_prefix('=') } else { Some(number) };
            if number.is_some_and(|number| number.parse::<u32>().is_ok()) {
                self.remember(TIME_IN_LABEL, value.span);
            }
            self.see_label(&value.text, value.span);
        } else {
            self.see(attribute);
        }
    }

    /// A graph has very many attributes for drawing, so only the known limits count here.
    pub fn see_on_graph(&mut self, Attribute { name, .. }: &Attribute<'_>) {
        if is_among(MACHINE_COUNTS, &name.text)
            || matches!(term_of(&name.text), Some(Term::Release | Term::Due | Term::Setup))
        {
            self.remember(&name.text, name.span);
        }
    }

    fn see(&mut self, Attribute { name, value }: &Attribute<'_>) {
        let is_drawing = || is_among(DRAWING, &name.text) || name.text.starts_with('_');
        if !is_drawing()
            && !value.text.is_empty()
            && !matches!(term_of(&name.text), Some(Term::Harmless | Term::Category))
        {
            self.remember(&name.text, name.span);
        }
    }

    /// Keeps one name more than a message lists, so that it can say that there are more.
    fn remember(&mut self, name: &str, span: Span) {
        if self.unknown.len() <= MAX_LISTED && self.unknown.iter().all(|(known, _)| known != name) {
            self.unknown.push((name.into(), span));
        }
    }

    /// In a graph without times, the weight of an edge is the hint for the layout that Graphviz takes it for.
    pub fn settle(mut self, scanner: &mut Scanner<'_>, options: &Settings, has_times: bool) -> Parsed<()> {
        if let Some(span) = self.delay.or(self.weight.filter(|_| has_times)) {
            about_unread_delays(options, span, "the numbers on the arrows")?;
        }
        let place_of = |wanted: &str| {
            self.unknown.iter().find(|(name, _)| name.eq_ignore_ascii_case(wanted)).map(|own| own.1)
        };
        if let [Some(span), Some(_)] = SCHEDULE.map(place_of) {
            scanner.notice(
                span,
                "skipped the schedule that the nodes hold, as their start and processor".into(),
            );
            self.unknown.retain(|(name, _)| !SCHEDULE.iter().any(|own| own.eq_ignore_ascii_case(name)));
        }
        let Some(&(_, span)) = self.unknown.first() else { return Ok(()) };
        let question = || {
            format!(
                "these attributes are not read, and may change the answer: {}. A node may have a duration, an assignee, \
                runs_on and uses, and an arrow a link and a lag",
                quote_all(self.unknown.iter().map(|(name, _)| name))
            )
        };
        ATTRIBUTES.settle(options, span, question).map(drop)
    }
}
