//! Parses DOT's statements into nodes and edges. The grammar is at <https://graphviz.org/doc/info/lang.html>.

use std::borrow::Cow;
use std::ops::Range;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::attributes::{Attribute, NodeAttributes};
use super::ignored_attributes::IgnoredAttributes;
use super::lexer::{Kind, Lexeme, Lexer};
use super::subgraphs::{NodeSet, Subgraphs};
use crate::graph::{Id, TaskId};
use crate::import::raw_model::RawLink;
use crate::model::{MAX_DETAILS, MAX_TASKS};
use crate::text::parse_error::{Cause, Found};
use crate::text::{Limit, ParseError, Parsed, Span};

/// `{a b c} -> {d e f}` multiplies, so a short text could ask for any number of arrows.
const MAX_ARROWS: Limit = Limit { max: 20_000_000, what: "arrows" };
/// The subgraph in which CMake explains its shapes.
const CMAKE_LEGEND: &str = "clusterLegend";

#[derive(Default)]
pub struct Graph<'a> {
    pub name: Cow<'a, str>,
    /// In the order of their first mentions. A `TaskId` is an index into these.
    pub nodes: Vec<Node<'a>>,
    /// The tail and the head of each arrow.
    pub edges: Vec<(TaskId, TaskId)>,
    /// Of the arrows that are no plain dependencies.
    pub links: Vec<RawLink<'a>>,
    /// Whether some arrow has a weight or a delay.
    pub has_delays: bool,
    pub ignored: IgnoredAttributes,
    /// The name of a legend that was skipped.
    pub legend: Option<Span>,
    pub closing_brace: usize,
}

pub struct Node<'a> {
    pub id: Lexeme<'a>,
    pub attributes: NodeAttributes<'a>,
}

/// Parses the graph that begins at the offset `start`, and nothing after its closing brace.
pub fn parse(text: &str, start: usize, reads_delays: bool) -> Parsed<Graph<'_>> {
    let mut lexer = Lexer::new(text, start);
    let mut parser = Parser {
        token: lexer.next()?,
        lexer,
        node_of_id: FxHashMap::default(),
        subgraphs: Subgraphs::default(),
        open_arrows: Vec::new(),
        reads_delays,
        graph: Graph::default(),
    };
    parser.header()?;
    parser.statements()?;
    Ok(Graph { closing_brace: parser.token.span.start, ..parser.graph })
}

/// What a list of attributes belongs to.
#[derive(Clone, Copy)]
enum Owner {
    OneNode,
    SeveralNodes,
    Edge,
    Graph,
}

struct Parser<'a> {
    lexer: Lexer<'a>,
    /// The next token.
    token: Lexeme<'a>,
    node_of_id: FxHashMap<Cow<'a, str>, TaskId>,
    subgraphs: Subgraphs<'a>,
    /// The arrows of the statements that have not ended, each with the depth of its subgraph.
    open_arrows: Vec<(usize, Range<usize>)>,
    reads_delays: bool,
    graph: Graph<'a>,
}

impl<'a> Parser<'a> {
    fn header(&mut self) -> Parsed<()> {
        self.skip("strict")?;
        if !self.skip("digraph")? {
            return Err(self.expected("a digraph, since a dependency has a direction"));
        }
        self.graph.name = self.optional_name()?.unwrap_or_default();
        self.open(None, None)
    }

    /// Reads up to the graph's closing brace. Each round reads a brace, a setting or one end of an arrow.
    fn statements(&mut self) -> Parsed<()> {
        // The nodes before the arrow that has just been read.
        let mut tails = None;
        loop {
            let (heads, is_subgraph) = if self.skip("subgraph")? || self.token.is("{") {
                self.subgraph(tails.take())?;
                continue;
            } else if tails.is_none() && self.token.is("}") {
                let Some((before, nodes)) = self.subgraphs.close() else { return Ok(()) };
                self.advance()?;
                tails = before;
                (nodes, true)
            } else if tails.is_none() && (self.skip(";")? || self.defaults()?) {
                continue;
            } else {
                let Some(nodes) = self.node_list(tails.is_some())? else { continue };
                (nodes, false)
            };
            let is_edge = tails.take().map(|tails| self.connect(tails, heads)).transpose()?.is_some();
            if self.token.is("--") {
                return Err(self.expected("an arrow (->), since a dependency has a direction"));
            }
            if self.skip("->")? {
                tails = Some(heads);
            } else if is_edge {
                self.end_edge_statement()?;
            } else if is_subgraph {
                self.attributes(Owner::Graph)?;
            } else if self.token.is("[") {
                let is_one = self.subgraphs.size_of(heads) == 1;
                let set = self.attributes(if is_one { Owner::OneNode } else { Owner::SeveralNodes })?;
                let nodes = &mut self.graph.nodes;
                self.subgraphs.for_each_in(heads, |node| nodes[node.index()].attributes.override_with(&set));
            }
        }
    }

    /// Reads a subgraph's name and opening brace, or the whole of a legend.
    fn subgraph(&mut self, tails: Option<NodeSet>) -> Parsed<()> {
        let span = self.token.span;
        let name = self.optional_name()?;
        if tails.is_some() || name.as_deref() != Some(CMAKE_LEGEND) {
            return self.open(name, tails);
        }
        self.graph.legend = Some(span);
        self.require("{")?;
        let mut depth = 1_usize;
        while depth > 0 {
            if self.token.kind == Kind::End {
                return Err(self.expected("\"}\""));
            }
            depth = depth + usize::from(self.token.is("{")) - usize::from(self.token.is("}"));
            self.advance()?;
        }
        Ok(())
    }

    fn open(&mut self, name: Option<Cow<'a, str>>, tails: Option<NodeSet>) -> Parsed<()> {
        let brace = self.token.span;
        self.require("{")?;
        self.subgraphs.open(name, brace, tails)
    }

    /// Reads a statement such as `node [shape=box]`, if one comes next.
    fn defaults(&mut self) -> Parsed<bool> {
        let owners = [("node", Owner::SeveralNodes), ("edge", Owner::Edge), ("graph", Owner::Graph)];
        let Some((keyword, owner)) = owners.into_iter().find(|(keyword, _)| self.token.is(keyword)) else {
            return Ok(false);
        };
        self.advance()?;
        if !self.token.is("[") {
            return Err(self.expected(&format!("\"[\" after the keyword {keyword}")));
        }
        let set = self.attributes(owner)?;
        self.subgraphs.set_defaults(&set);
        Ok(true)
    }

    /// Reads nodes between commas. `None` if the statement is a graph's `name = value` instead.
    fn node_list(&mut self, is_after_arrow: bool) -> Parsed<Option<NodeSet>> {
        let mut id = self.id(if is_after_arrow { "a node after the arrow" } else { "a node or \"}\"" })?;
        if !is_after_arrow && self.skip("=")? {
            let value = self.id("a value")?;
            self.graph.ignored.see_on_graph(&Attribute { name: id, value });
            return Ok(None);
        }
        let start = self.subgraphs.mention_count();
        loop {
            let node = self.node(id)?;
            self.subgraphs.mention(node);
            while self.skip(":")? {
                self.id("a port")?;
            }
            if !self.skip(",")? {
                return Ok(Some(NodeSet::Mentions { start, end: self.subgraphs.mention_count() }));
            }
            id = self.id("a node")?;
        }
    }

    /// The node with an id, which is added if it is new.
    fn node(&mut self, id: Lexeme<'a>) -> Parsed<TaskId> {
        let nodes = &mut self.graph.nodes;
        let node = *self.node_of_id.entry(id.text.clone()).or_insert(TaskId::new(nodes.len()));
        if node.index() == nodes.len() {
            MAX_TASKS.check(nodes.len() + 1, id.span)?;
            nodes.push(Node { id, attributes: self.subgraphs.defaults() });
        }
        Ok(node)
    }

    /// Adds an arrow from each of the tails to each of the heads.
    fn connect(&mut self, tails: NodeSet, heads: NodeSet) -> Parsed<()> {
        let (subgraphs, edges) = (&self.subgraphs, &mut self.graph.edges);
        let count = subgraphs.size_of(tails).saturating_mul(subgraphs.size_of(heads));
        MAX_ARROWS.check(edges.len().saturating_add(count), self.token.span)?;
        if count > 0 {
            match self.open_arrows.last_mut() {
                Some((depth, arrows)) if *depth == subgraphs.depth() && arrows.end == edges.len() => {
                    arrows.end += count
                }
                _ => self.open_arrows.push((subgraphs.depth(), edges.len()..edges.len() + count)),
            }
            edges.reserve(count);
            subgraphs
                .for_each_in(tails, |tail| subgraphs.for_each_in(heads, |head| edges.push((tail, head))));
        }
        Ok(())
    }

    /// Reads the attributes of a statement's arrows, and gives them to each.
    fn end_edge_statement(&mut self) -> Parsed<()> {
        let mut all = self.subgraphs.defaults();
        all.override_with(&self.attributes(Owner::Edge)?);
        let link = all.of_edges.and_then(|attributes| attributes.link());
        while let Some((_, arrows)) = self.open_arrows.pop_if(|(depth, _)| *depth == self.subgraphs.depth()) {
            if let Some(link) = &link {
                MAX_DETAILS.check(self.graph.edges.len(), self.token.span)?;
                self.graph.links.extend(arrows.map(|dependency| RawLink { dependency, ..link.clone() }));
            }
        }
        Ok(())
    }

    /// Reads any lists of attributes in square brackets, and returns what they set.
    fn attributes(&mut self, owner: Owner) -> Parsed<NodeAttributes<'a>> {
        let mut set = NodeAttributes::default();
        while self.skip("[")? {
            while !self.skip("]")? {
                let name = self.id("an attribute or \"]\"")?;
                self.require("=")?;
                let attribute = Attribute { name, value: self.id("a value")? };
                match owner {
                    Owner::OneNode | Owner::SeveralNodes => {
                        self.graph.ignored.see_on_node(&attribute);
                        set.set(&attribute, matches!(owner, Owner::OneNode));
                    }
                    Owner::Edge => {
                        self.graph.has_delays |= attribute.is_delay();
                        if !Rc::make_mut(set.of_edges.get_or_insert_default())
                            .set(&attribute, self.reads_delays)
                        {
                            self.graph.ignored.see_on_edge(&attribute);
                        }
                    }
                    Owner::Graph => self.graph.ignored.see_on_graph(&attribute),
                }
                let _ = self.skip(",")? || self.skip(";")?;
            }
        }
        Ok(set)
    }

    fn optional_name(&mut self) -> Parsed<Option<Cow<'a, str>>> {
        self.token.is_id().then(|| self.advance().map(|name| name.text)).transpose()
    }

    fn advance(&mut self) -> Parsed<Lexeme<'a>> {
        Ok(std::mem::replace(&mut self.token, self.lexer.next()?))
    }

    /// Reads a keyword or a mark if it comes next, and returns whether it did.
    #[inline]
    fn skip(&mut self, word: &str) -> Parsed<bool> {
        if self.token.is(word) { self.advance().map(|_| true) } else { Ok(false) }
    }

    fn require(&mut self, mark: &str) -> Parsed<()> {
        if self.skip(mark)? { Ok(()) } else { Err(self.expected(&format!("\"{mark}\""))) }
    }

    fn id(&mut self, what: &str) -> Parsed<Lexeme<'a>> {
        if self.token.is_id() { self.advance() } else { Err(self.expected(what)) }
    }

    fn expected(&self, what: &str) -> ParseError {
        let found = if self.token.kind == Kind::End { Found::EndOfInput } else { Found::Text };
        ParseError::because(self.token.span, Cause::Expected { expected: what.into(), found })
    }
}
