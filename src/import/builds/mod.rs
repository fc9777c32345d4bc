//! Extracts a plan from the files that a build tool writes. The plan is a table, which the table importer reads.
//!
//! To add a tool, write a module with a `Tool`, and list that here.

mod calibration;
mod cargo;
mod dbt;
#[cfg(any(feature = "cli", target_arch = "wasm32"))]
pub mod folder;
mod ninja;
mod plan;
mod table;
mod tasks;
mod through;
mod ticks;
mod turbo;
mod waits;

use self::plan::Plan;
use crate::model::BuildTool;
use crate::text::normalize::normalize;
use crate::text::{ParseError, Parsed, Span};

const TOOLS: [&Tool; 4] = [&ninja::TOOL, &cargo::TOOL, &dbt::TOOL, &turbo::TOOL];

struct Tool {
    is: BuildTool,
    /// The kinds of file that it writes.
    kinds: &'static [FileKind],
    /// It gets at least one file.
    read: fn(&Files<'_>) -> Result<Plan, FileError>,
}

struct FileKind {
    /// Such as "a ninja log".
    description: &'static str,
    /// Whether a text is meant to be of this kind. The text may have errors.
    has_marks: fn(&str) -> bool,
    may_repeat: bool,
}

#[derive(Clone, Copy)]
pub struct File<'a> {
    pub name: &'a str,
    pub text: &'a str,
}

/// An error, with the file that its span points into.
pub struct FileError {
    pub name: String,
    pub text: String,
    pub error: Box<ParseError>,
}

/// Reads a file that another includes. It gets the name of the file that was given, and the included path.
pub type Loader<'l> = &'l dyn Fn(&str, &str) -> Option<String>;

/// The files of one tool, each with the index of its kind.
struct Files<'a> {
    all: Vec<(usize, File<'a>)>,
    load: Loader<'a>,
}

impl<'a> Files<'a> {
    fn of_kind(&self, kind: usize) -> impl Iterator<Item = File<'a>> {
        self.all.iter().filter(move |(own, _)| *own == kind).map(|&(_, file)| file)
    }

    /// Reads the file of a kind, if there is one.
    fn read<T>(&self, kind: usize, read: impl Fn(&'a str) -> Parsed<T>) -> Result<Option<T>, FileError> {
        self.of_kind(kind).next().map(|file| read(file.text).map_err(|error| file.error(error))).transpose()
    }
}

impl File<'_> {
    fn error(self, error: ParseError) -> FileError {
        FileError { name: self.name.into(), text: self.text.into(), error: Box::new(error) }
    }

    /// An error about the whole file.
    fn refusal(self, message: impl Into<String>) -> FileError {
        let start = self.text.len() - self.text.trim_start().len();
        self.error(ParseError::new(Span::at(start), message))
    }
}

/// Whether a normalized text is a file of some build tool.
pub fn is_build_file(text: &str) -> bool {
    recognise(text).is_some()
}

fn recognise(text: &str) -> Option<(&'static Tool, usize)> {
    // The lines of cargo's logs hold some of the marks of its other files.
    super::unsupported::refuse_known_format(text).ok()?;
    TOOLS
        .into_iter()
        .find_map(|tool| Some((tool, tool.kinds.iter().position(|kind| (kind.has_marks)(text))?)))
        .filter(|_| !super::model_json::is_model(text))
}

/// The plan of one build, from one or more files in any order.
pub fn extract(files: &[File<'_>], load: Loader<'_>) -> Result<String, FileError> {
    let texts: Vec<_> = files.iter().map(|file| normalize(file.text)).collect();
    let (mut found, mut first) = (Files { all: Vec::new(), load }, None);
    for (file, text) in files.iter().zip(&texts) {
        let file = File { text, ..*file };
        let (tool, kind) = match recognise(text) {
            Some(known) => known,
            None if ninja::is_included(file, files) => (&ninja::TOOL, ninja::MANIFEST),
            None => return Err(foreign(file)),
        };
        let (first_tool, first_file): &mut (&Tool, File<'_>) = first.get_or_insert((tool, file));
        if tool.is != first_tool.is {
            let (own, other) = (tool.is.name(), first_tool.is.name());
            return Err(file.refusal(format!(
                "this is from {own}, but {} is from {other}; give the files of one build",
                first_file.name
            )));
        }
        if let Some(twin) = found.of_kind(kind).next().filter(|_| !tool.kinds[kind].may_repeat) {
            let what = tool.kinds[kind].description;
            return Err(file.refusal(format!("this is {what}, and so is {}; give only one", twin.name)));
        }
        found.all.push((kind, file));
    }
    let (tool, file) = first.ok_or_else(|| File { name: "", text: "" }.refusal("there are no files"))?;
    table::write(&(tool.read)(&found)?, tool).map_err(|error| file.error(error))
}

fn foreign(file: File<'_>) -> FileError {
    let known = super::unsupported::refuse_binary(file.text)
        .and_then(|()| super::unsupported::refuse_known_format(file.text));
    match known {
        Err(error) => file.error(error),
        Ok(()) => {
            file.refusal(format!("this file is none of those that a build is read from: {}", file_kinds()))
        }
    }
}

/// The files that are read, for a message.
pub fn file_kinds() -> String {
    TOOLS.iter().flat_map(|tool| tool.kinds).map(|kind| kind.description).collect::<Vec<_>>().join(", ")
}

/// Whether a graph that has only so many of a run's tasks is of another build.
fn is_mismatch(known: usize, ran: usize) -> bool {
    2 * known < ran
}

/// Whether a text is a JSON object that holds each of the marks.
fn is_json_with(text: &str, marks: &[&str]) -> bool {
    text.trim_ascii_start().starts_with('{') && marks.iter().all(|mark| text.contains(mark))
}
