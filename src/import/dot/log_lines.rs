//! Finds a DOT graph among the lines that the tool which wrote it has logged, and skips those lines.

use super::lexer::{Kind, Lexeme, Lexer};
use crate::import::schedule_header::is_header;
use crate::import::words::quote_all;
use crate::text::{ParseError, Parsed, Scanner, Span};

/// The lines of a log that are searched for a graph or an output.
const MAX_LOG_LINES: usize = 200;
/// Under a log, a graph's opening brace comes within this many characters of its first keyword.
const MAX_HEADER_CHARS: usize = 1 << 16;
/// The tokens in `strict digraph name {`.
const MAX_HEADER_TOKENS: usize = 4;

/// Where a graph starts: at the top, or on a line of its own under a log.
pub fn find_graph(text: &str) -> Option<usize> {
    if starts_with_graph(text) {
        return Some(0);
    }
    let mut line_starts = text.match_indices('\n').map(|(at, _)| at + 1).take(MAX_LOG_LINES);
    line_starts.find(|&at| {
        let rest = text[at..].trim_start_matches([' ', '\t']);
        let end = || rest.char_indices().nth(MAX_HEADER_CHARS).map_or(rest.len(), |(end, _)| end);
        (rest.starts_with("digraph") || rest.starts_with("strict digraph"))
            && starts_with_graph(&rest[..end()])
    })
}

/// The brace must follow too, since a table may start with a task called "graph".
fn starts_with_graph(text: &str) -> bool {
    let mut lexer = Lexer::new(text, 0);
    let header: Vec<Lexeme<'_>> = (0..MAX_HEADER_TOKENS).map_while(|_| lexer.next().ok()).collect();
    let is_keyword = |first: &Lexeme<'_>| ["strict", "digraph", "graph"].iter().any(|word| first.is(word));
    header.first().is_some_and(is_keyword)
        && header.iter().find(|token| !token.is_id()).is_some_and(|mark| mark.is("{"))
}

/// Warns of the text on one `side` of the graph, and refuses it if it looks like a part of a graph.
pub fn skip(scanner: &mut Scanner<'_>, outside: Span, side: &str) -> Parsed<()> {
    let text = scanner.text();
    let first = match Lexer::new(&text[..outside.end], outside.start).next() {
        Ok(token) if token.kind == Kind::End => return Ok(()),
        Ok(token) => token.span,
        Err(error) => error.span,
    };
    let log = &text[first.start..outside.end];
    if log.contains("->") || log.contains("digraph") || log.matches('}').count() > log.matches('{').count() {
        return Err(ParseError::expected(first, "one graph only"));
    }
    let lines = log.lines().map(str::trim).filter(|line| !line.is_empty());
    // The error makes the caller split the paste into an input and its expected output.
    if lines.clone().take(MAX_LOG_LINES).any(is_header) {
        return Err(ParseError::expected(first, "a graph alone, without its schedule"));
    }
    scanner.warn("log", first, || format!("skipped {} {side} the graph", quote_all(lines)));
    Ok(())
}
