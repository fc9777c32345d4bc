//! Recognises the files of project tools, has `projects` turn them into a project table, and leads the places in that
//! table back to the file.

use std::sync::Arc;

use super::conversion::{Converted, Place, Refusal, gantt_charts};
use super::doubts::DOUBTS;
#[cfg(not(target_arch = "wasm32"))]
use super::projects::convert as run_reader;
use super::unsupported::head_of;
use crate::model::{DurationPlace, Model};
use crate::options::{InputFormat, Settings};
use crate::text::diagnostic::Diagnostic;
use crate::text::line_index::LineIndex;
use crate::text::parse_error::Cause;
use crate::text::{ParseError, Parsed, Scanner, Span};

pub const FORMATS: [InputFormat; 5] = [
    InputFormat::Mspdi,
    InputFormat::GanttProject,
    InputFormat::Mermaid,
    InputFormat::Jira,
    InputFormat::Asana,
];
const JIRA_HEADERS: [&str; 5] =
    ["issue id", "original estimate", "remaining estimate", "issue link (", "status category"];
/// With such a column, an export of Jira or Asana has been made into a table of the user's own.
const OWN_HEADERS: [&str; 5] = ["duration", "depends on", "depends_on", "dependencies", "predecessors"];
const NOT_EDITABLE: &str = "this duration is not written as such in the file; change it there";

/// It takes the arguments of `projects::convert`.
#[cfg(target_arch = "wasm32")]
pub type Reader = dyn Fn(&str, &str, &str) -> Result<Converted, Refusal>;

#[cfg(target_arch = "wasm32")]
thread_local! {
    /// The readers are in another wasm module, which is loaded when it is first needed.
    pub static READER: std::cell::RefCell<Option<Box<Reader>>> = const { std::cell::RefCell::new(None) };
}

#[cfg(target_arch = "wasm32")]
fn run_reader(format: &str, text: &str, given: &str) -> Result<Converted, Refusal> {
    let message = "the readers of project files are not loaded; await loadReaders() first".into();
    READER.with_borrow(|reader| match reader {
        Some(reader) => reader(format, text, given),
        None => Err(Refusal { place: [0, 0], message, doubt: None }),
    })
}

/// The format of a normalized text, if it is the file of a project tool.
pub fn format_of(text: &str, options: &Settings) -> Option<InputFormat> {
    if let Some(chosen) = options.input_format {
        return FORMATS.contains(&chosen).then_some(chosen);
    }
    let head = head_of(text);
    let has = |mark: &str| head.contains(mark);
    let is_xml = head.starts_with('<') || head.starts_with("```") && has("\n<");
    let header = text.trim_start().split('\n').next().unwrap_or_default().to_ascii_lowercase();
    let titles = || header.split([',', ';', '\t']).map(|title| title.trim_matches(['"', ' ']));
    let is_export = |key: &str, marks: &[&str]| {
        marks.iter().any(|mark| header.contains(mark))
            && titles().any(|title| title == key)
            && !titles().any(|title| OWN_HEADERS.iter().any(|own| title.starts_with(own)))
            && options.columns.is_empty()
    };
    Some(match () {
        () if is_xml && has("<APIBusinessObjects") => return None,
        () if is_xml
            && (has("schemas.microsoft.com/project") || has("<Project>") && text.contains("<Tasks")) =>
        {
            InputFormat::Mspdi
        }
        () if is_xml && has("<project") && (has("view-date") || text.contains("<tasks")) => {
            InputFormat::GanttProject
        }
        () if is_export("issue key", &JIRA_HEADERS) => InputFormat::Jira,
        () if is_export("name", &["section/column", "(dependencies)"]) => InputFormat::Asana,
        () => gantt_charts(text).next().map(|_| InputFormat::Mermaid)?,
    })
}

pub fn convert(format: InputFormat, text: &str, options: &Settings) -> Parsed<Converted> {
    let mut given = options.start.as_ref().map(|start| format!("start={start}\n")).unwrap_or_default();
    given.extend(options.hours_per_day.map(|_| "own-day=yes\n"));
    for doubt in DOUBTS {
        given.extend(doubt.assumed(options).map(|reading| format!("{}={reading}\n", doubt.name)));
    }
    run_reader(format.name(), text, &given).map_err(|Refusal { place, message, doubt }| {
        match DOUBTS.iter().find(|known| Some(known.name) == doubt.as_deref()) {
            Some(doubt) => ParseError::question(span(place), message, doubt.replies(&[])),
            None => ParseError::new(span(place), message),
        }
    })
}

/// Reads the scanner's text by way of its table.
pub fn read(
    format: InputFormat,
    scanner: &mut Scanner<'_>,
    options: &Settings,
    read_table: &dyn Fn(&mut Scanner<'_>) -> Parsed<Model>,
) -> Parsed<Model> {
    let Converted { table, places } = convert(format, scanner.text(), options)?;
    let (table_lines, file_lines) = (LineIndex::new(&table), LineIndex::new(scanner.text()));
    let source = |own: Span, part: usize| {
        let line = table_lines.line_at(own.start) as usize - 1;
        span(places.get(2 * line + part).copied().unwrap_or_default())
    };
    let in_file = |mut error: ParseError| {
        let mut notes = std::mem::take(&mut error.notes);
        // These quote the text under their span.
        if matches!(error.cause, Cause::Expected { .. } | Cause::Unknown { .. }) {
            error.cause = Cause::Other(Diagnostic::of(&error, &table).message);
        }
        // The file does not have the table's columns.
        error.replies.retain(|reply| reply.flags.iter().all(|(flag, _)| *flag != "column"));
        notes.iter_mut().for_each(|note| note.span = source(note.span, 0));
        (error.span, error.notes) = (source(error.span, 0), notes);
        error
    };
    let mut inner = Scanner::new(&table);
    let mut model = read_table(&mut inner).map_err(in_file)?;
    for warning in inner.into_warnings() {
        scanner.notice(source(warning.span, 0), Diagnostic::of(&warning, &table).message);
    }
    for task in model.tasks.ids() {
        let task = &mut Arc::make_mut(&mut model.tasks)[task];
        let duration = source(task.span, 1);
        task.duration_place = match duration.end {
            0 => DurationPlace::NotEditable(NOT_EDITABLE),
            _ => DurationPlace::Word(duration),
        };
        task.span = source(task.span, 0);
        task.line = file_lines.line_at(task.span.start);
    }
    model.format = format.name();
    Ok(model)
}

fn span([start, end]: Place) -> Span {
    Span::new(start as usize, end as usize)
}
