//! Finds the data inside a paste: without headings, button text, fences and description columns.

use super::diagnostic::quote;
use super::parse_error::{ParseError, Span};
use super::row::Row;
use super::scanner::Scanner;

// Headings are compared by their ASCII letters, so that Czech matches in any code page, or without accents.
const INPUT_WORDS: &[&str] = &["input", "inputs", "invoer", "vstup", "vstupu", "stdin"];
const OUTPUT_WORDS: &[&str] =
    &["output", "outputs", "uitvoer", "vstup*", "vstupu*", "vystup", "vystupu", "stdout", "submission"];
const FILLER_WORDS: &[&str] = &[
    "sample",
    "samples",
    "example",
    "examples",
    "expected",
    "standard",
    "copy",
    "copied",
    "to",
    "clipboard",
    "file",
    "data",
    "for",
    "the",
    "description",
    "voorbeeld",
    "pklad",
    "priklad",
    "vzorov",
    "vzorovy",
    "download",
    "text",
    "plaintext",
    "code",
];
/// A text with more rows is taken as it stands, since cleaning holds about 150 bytes for each row.
const MAX_PASTED_ROWS: usize = 2_000_000;
/// A longer line is data, whatever its words.
const LONGEST_HEADING: usize = 60;
/// The words of prose that make the end of a row a description.
const DESCRIPTION_WORDS: usize = 2;
/// The words that make a line with a full stop a sentence.
const SENTENCE_WORDS: usize = 6;
/// The marks of a table or a graph. A line with one is data, even if it is about a task called "output".
const DATA_MARKS: [char; 7] = [',', ';', '|', '>', '"', '{', '}'];

#[derive(Clone, Copy, PartialEq, Eq)]
enum Line {
    Data,
    Fence,
    /// Button text, or a heading that could stand above either part.
    Heading,
    InputHeading,
    OutputHeading,
}

/// The data of a paste. Everything else is blanked, so that offsets and lines still match the original.
pub struct Cleaned {
    pub text: String,
    /// The output that followed an input, without its own heading.
    pub output: Option<String>,
    /// What was skipped, to tell the user.
    pub skipped: Vec<ParseError>,
}

/// The input in a paste, or `None` if there is nothing to take away.
///
/// In a table, words after a tab are a cell and no description.
pub fn clean_input(text: &str, may_be_table: bool) -> Option<Cleaned> {
    let mut rows = classified_rows(text)?;
    let introduction = introduction(&rows);
    rows[..introduction].iter_mut().for_each(|(_, kind)| *kind = Line::Heading);
    let first_data = rows.iter().position(|&(_, kind)| kind == Line::Data)?;
    let opens_block = |at: usize| rows[at].1 == Line::Fence && rows[at - 1].1 != Line::Data;
    let output_at =
        (first_data + 1..rows.len()).find(|&at| rows[at].1 == Line::OutputHeading || opens_block(at));
    let mut cleaned = trim(text, &rows[..output_at.unwrap_or(rows.len())], true, !may_be_table);
    if let Some(at) = output_at {
        let heading = rows[at].0.span();
        let rest = &text[heading.start..];
        let output = clean_output(rest).map_or_else(|| rest.to_owned(), |output| output.text);
        cleaned.output = Some(tidy(&output));
        cleaned.text.truncate(heading.start);
        let message =
            format!("the text from {} on is an output, not part of the input", quote(rows[at].0.text.trim()));
        cleaned.skipped.push(ParseError::new(heading, message));
    }
    (!cleaned.skipped.is_empty()).then_some(cleaned)
}

/// Each row with its kind, or `None` if the text has too many lines to be a paste.
fn classified_rows(text: &str) -> Option<Vec<(Row<'_>, Line)>> {
    let is_paste = text.len() <= 2 * MAX_PASTED_ROWS || Scanner::new(text).nth(MAX_PASTED_ROWS).is_none();
    is_paste.then(|| Scanner::new(text).map(|row| (row, classify(row.text))).collect())
}

/// The number of rows of a statement's prose above the heading of its example.
fn introduction(rows: &[(Row<'_>, Line)]) -> usize {
    let is_sentence = |row: &Row<'_>| {
        row.text.trim_end().ends_with(['.', ':']) && row.take(SENTENCE_WORDS).count() == SENTENCE_WORDS
    };
    let (mut heading, mut has_prose) = (None, false);
    for (at, (row, kind)) in rows.iter().enumerate() {
        match (kind, heading) {
            (Line::InputHeading, _) => heading = Some(at),
            (Line::Data, _) if is_sentence(row) => (heading, has_prose) = (None, true),
            (Line::Data, Some(heading)) => return if has_prose { heading } else { 0 },
            _ => {}
        }
    }
    0
}

/// The output in a paste, or `None` if there is nothing to take away.
///
/// A last line such as `Copy` could be a name, so only a fence is taken from the end.
pub fn clean_output(text: &str) -> Option<Cleaned> {
    let first = classify(Scanner::new(text).next()?.text);
    if first == Line::Data && !text.contains('\t') && !text.trim_end().ends_with("```") {
        return None;
    }
    let rows = classified_rows(text)?;
    let leading = rows.iter().take_while(|&&(_, kind)| kind != Line::Data);
    let after_input = leading.map(|&(_, kind)| kind).any(|kind| kind == Line::InputHeading);
    let output_at =
        rows.iter().position(|&(_, kind)| after_input && kind == Line::OutputHeading).unwrap_or(0);
    let mut cleaned = trim(text, &rows[output_at..], false, true);
    if output_at > 0 {
        blank(&mut cleaned.text, Span::new(0, rows[output_at].0.span().start));
        cleaned.skipped.insert(0, ParseError::new(rows[0].0.span(), "skipped the input above the output"));
    }
    (!cleaned.skipped.is_empty()).then_some(cleaned)
}

/// A cleaned text without the blanks that stand for what was skipped.
pub fn tidy(text: &str) -> String {
    let lines = text.lines().map(str::trim_end).skip_while(|line| line.is_empty());
    let mut kept: String = lines.flat_map(|line| [line, "\n"]).collect();
    // One blank line may be part of the format.
    while kept.ends_with("\n\n\n") {
        kept.pop();
    }
    kept
}

/// Blanks what surrounds the data among `rows`, and the descriptions beside it.
fn trim(text: &str, rows: &[(Row<'_>, Line)], trailing_headings: bool, descriptions: bool) -> Cleaned {
    let is_trailer = |kind: Line| kind == Line::Fence || (trailing_headings && kind == Line::Heading);
    let start = rows.iter().position(|&(_, kind)| kind == Line::Data).unwrap_or(rows.len());
    let end = rows.iter().rposition(|&(_, kind)| !is_trailer(kind)).map_or(0, |at| at + 1).max(start);
    let mut cleaned = Cleaned { text: text.to_owned(), output: None, skipped: Vec::new() };

    let around: Vec<&Row<'_>> = rows[..start].iter().chain(&rows[end..]).map(|(row, _)| row).collect();
    around.iter().for_each(|row| blank(&mut cleaned.text, row.span()));
    if let Some(first) = around.first() {
        let named: Vec<String> = around.iter().take(6).map(|row| quote(row.text.trim())).collect();
        cleaned
            .skipped
            .push(ParseError::new(first.span(), format!("skipped {}: not data", named.join(", "))));
    }

    let columns: Option<Vec<Span>> = rows[start..end].iter().map(|(row, _)| description(row)).collect();
    if let Some(columns @ [first, ..]) = columns.as_deref().filter(|_| descriptions) {
        columns.iter().for_each(|&column| blank(&mut cleaned.text, column));
        cleaned.skipped.push(ParseError::new(*first, "skipped the description after the tab on each line"));
    }
    cleaned
}

/// The prose after a row's last tab.
fn description(row: &Row<'_>) -> Option<Span> {
    let (data, prose) = row.text.trim_ascii_end().rsplit_once('\t')?;
    let is_word = |word: &&str| {
        word.len() > 1 && word.trim_end_matches([',', '.', ':']).bytes().all(|b| b.is_ascii_lowercase())
    };
    let end = row.span().end;
    (!data.trim().is_empty() && prose.split(' ').filter(is_word).count() >= DESCRIPTION_WORDS)
        .then(|| Span::new(end - prose.len(), end))
}

fn blank(text: &mut String, span: Span) {
    let spaces: String =
        text[span.start..span.end].bytes().map(|b| if b == b'\n' { '\n' } else { ' ' }).collect();
    text.replace_range(span.start..span.end, &spaces);
}

/// Whether a line is a heading such as "Sample Output".
pub fn is_output_heading(line: &str) -> bool {
    classify(line) == Line::OutputHeading
}

fn classify(line: &str) -> Line {
    let line = line.trim();
    if line.starts_with("```") || line.starts_with("~~~") {
        return Line::Fence;
    }
    if !line.bytes().any(|byte| byte.is_ascii_alphabetic()) {
        return Line::Data;
    }
    let has_number_cell = line.split('\t').skip(1).any(|cell| cell.starts_with(|c: char| c.is_ascii_digit()));
    // A quotation mark of Markdown may open a heading.
    if line.len() > LONGEST_HEADING || line.trim_start_matches('>').contains(DATA_MARKS) || has_number_cell {
        return Line::Data;
    }
    // Pages glue a button to its heading ("inputCopy"), and Dutch glues words ("Voorbeeldinvoer").
    let spaced = line.to_ascii_lowercase().replace("copy", " copy").replace("voorbeeld", "voorbeeld ");
    let words =
        spaced.split(|c: char| c.is_ascii() && !c.is_ascii_alphabetic()).filter(|word| !word.is_empty());
    let mut kind = Line::Data;
    for word in words {
        kind = match (word_kind(word), kind) {
            (Line::Data, _) => return Line::Data,
            // "Output for the sample input" is an output: the first word decides.
            (new, Line::Data | Line::Heading) => new,
            (_, decided) => decided,
        };
    }
    // A heading has a number at most; "input 5 3" is a row about a task.
    let numbers = line.split_ascii_whitespace().filter(|word| word.bytes().all(|b| b.is_ascii_digit()));
    if numbers.count() > 1 { Line::Data } else { kind }
}

fn word_kind(word: &str) -> Line {
    let mut letters: String = word.chars().filter(char::is_ascii).collect();
    // Only an accent tells the Czech "výstup" (output) from "vstup" (input).
    if letters.starts_with("vstup") && letters.len() < word.len() {
        letters.push('*');
    }
    match letters.as_str() {
        word if INPUT_WORDS.contains(&word) => Line::InputHeading,
        word if OUTPUT_WORDS.contains(&word) => Line::OutputHeading,
        word if FILLER_WORDS.contains(&word) => Line::Heading,
        _ => Line::Data,
    }
}
