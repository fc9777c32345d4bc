//! Reads the output of `ninja -t graph`, a line at a time as ninja writes it: its labels are not escaped.
//!
//! A file is a box. A command is an ellipse, or only an arrow if it has one input and one output.

use rustc_hash::FxHashMap;

use super::build_graph::{BuildGraph, Command, PathId};
use crate::text::{ParseError, Parsed, Row, Scanner, Span};

const OPENING: &str = "digraph ninja {";
/// The lines that may stand above the first node: messages of ninja, the opening and the defaults.
const MAX_TOP_LINES: usize = 12;

enum Line<'a> {
    File { id: &'a str, path: &'a str },
    Command { id: &'a str, rule: &'a str },
    Arrow { from: &'a str, to: &'a str, rule: Option<&'a str> },
}

pub fn has_marks(text: &str) -> bool {
    let mut lines = text.lines().map(str::trim).filter(|line| !line.is_empty()).take(MAX_TOP_LINES);
    let is_address =
        |id: &str| id.len() > 2 && id.trim_start_matches("0x").bytes().all(|byte| byte.is_ascii_hexdigit());
    lines.any(|line| line == OPENING)
        && matches!(lines.find(|line| line.starts_with('"')).and_then(parse), Some(Line::File { id, .. }) if is_address(id))
}

pub fn read(text: &str) -> Parsed<BuildGraph> {
    let (mut graph, mut files, mut commands) = (BuildGraph::default(), FxHashMap::default(), Vec::new());
    let (mut index_of, mut arrows, mut is_closed) = (FxHashMap::default(), Vec::new(), false);
    for row in Scanner::new(text).skip_while(|row| !row.text.trim().starts_with('"')) {
        is_closed = row.text.trim() == "}";
        match parse(row.text.trim()) {
            _ if is_closed => break,
            Some(Line::File { id, path }) => drop(files.insert(id, graph.intern(path))),
            Some(Line::Command { id, rule }) => {
                index_of.insert(id, commands.len());
                commands.push((Command { rule: rule.into(), ..Command::default() }, row.span()));
            }
            Some(Line::Arrow { from, to, rule }) => arrows.push((from, to, rule, row.span())),
            None if is_last(text, &row) => break,
            None => {
                return Err(ParseError::expected(
                    row.span(),
                    "a node or an arrow, as ninja -t graph writes them",
                ));
            }
        }
    }
    if !is_closed {
        return Err(ParseError::new(
            Span::at(text.trim_ascii_end().len()),
            "this graph is cut short: it has no closing brace",
        ));
    }
    for (from, to, rule, span) in arrows {
        let file = |id: &str| -> Parsed<PathId> {
            files.get(id).copied().ok_or_else(|| {
                ParseError::new(span, "this arrow ends at a node that the graph does not have")
            })
        };
        match (index_of.get(from), index_of.get(to)) {
            // An output that no target needs has an arrow, but no node.
            (Some(&command), _) => commands[command].0.outputs.extend(files.get(to)),
            (_, Some(&command)) => commands[command].0.inputs.push(file(from)?),
            _ => commands.push((
                Command {
                    rule: rule.unwrap_or("phony").into(),
                    outputs: vec![file(to)?],
                    inputs: vec![file(from)?],
                    ..Command::default()
                },
                span,
            )),
        }
    }
    commands.into_iter().try_for_each(|(command, span)| graph.add(command, span))?;
    Ok(graph)
}

fn is_last(text: &str, row: &Row<'_>) -> bool {
    row.span().end >= text.trim_ascii_end().len()
}

fn parse(line: &str) -> Option<Line<'_>> {
    let (id, rest) = line.strip_prefix('"')?.split_once('"')?;
    let rest = rest.trim_start();
    if let Some(head) = rest.strip_prefix("->") {
        let (to, attributes) = head.trim_start().strip_prefix('"')?.split_once('"')?;
        let rule =
            attributes.trim_start().strip_prefix("[label=\"").and_then(|label| label.strip_suffix("\"]"));
        return Some(Line::Arrow { from: id, to, rule: rule.map(str::trim) });
    }
    let (label, after) = rest.strip_prefix("[label=\"")?.strip_suffix(']')?.rsplit_once('"')?;
    Some(if after.contains("ellipse") {
        Line::Command { id, rule: label }
    } else {
        Line::File { id, path: label }
    })
}
