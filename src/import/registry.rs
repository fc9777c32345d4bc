//! Lists the importers, and picks the one for a text by its content.

use super::importer::{Importer, Recognition};
use super::number_rows::NumberRows;
use super::{
    assemble, dot, flexible_job_shop, flow_shop, job_shop, model_json, open_shop, patterson, progen_max,
    project_files, psplib, pyjobshop, stg, table, unsupported, wfformat,
};
use crate::model::Model;
use crate::options::{InputFormat, Settings};
use crate::text::diagnostic::line_of;
use crate::text::parse_error::Cause;
use crate::text::{ParseError, Parsed, Reply, Scanner};

const IMPORTERS: &[Importer] = &[
    dot::IMPORTER,
    model_json::IMPORTER,
    pyjobshop::IMPORTER,
    wfformat::IMPORTER,
    psplib::IMPORTER,
    progen_max::IMPORTER,
    job_shop::IMPORTER,
    flow_shop::IMPORTER,
    open_shop::IMPORTER,
    flexible_job_shop::IMPORTER,
    patterson::IMPORTER,
    stg::IMPORTER,
    table::IMPORTER,
];

/// One importer's reading of a text.
struct Reading<'a> {
    importer: &'static Importer,
    /// It holds the warnings.
    scanner: Scanner<'a>,
    /// Whether the text is in the format's usual form. It is not if the importer refused it.
    fit: Option<bool>,
    model: Parsed<Model>,
}

impl<'a> Reading<'a> {
    fn new(importer: &'static Importer, text: &'a str, options: &Settings) -> Self {
        let mut scanner = Scanner::new(text);
        let raw = (importer.read)(&mut scanner, options);
        let fit = raw
            .as_ref()
            .map_or_else(|error| error.is_question().then_some(false), |raw| Some(!raw.is_unusual));
        let model = raw.and_then(|raw| assemble::model(&mut scanner, raw, importer.format.name(), options));
        Self { importer, scanner, fit, model }
    }

    /// Whether it has a model, or will have one after a question.
    fn is_read(&self) -> bool {
        self.model.as_ref().err().is_none_or(ParseError::is_question)
    }

    fn error_line(&self) -> usize {
        self.model
            .as_ref()
            .err()
            .filter(|error| !error.is_question())
            .map_or(usize::MAX, |error| line_of(self.scanner.text(), error.span.start))
    }
}

/// A table without the columns that it skips, or the table of a project file; `None` for any other normalized text.
pub fn without_skipped(text: &str, options: &Settings) -> Option<table::Redacted> {
    if let Some(format) = project_files::format_of(text, options) {
        return (format != InputFormat::Mermaid).then(|| {
            let (text, left_out) = match project_files::convert(format, text, options) {
                Ok(converted) => {
                    (converted.table, "all else in the file, such as notes, rates and addresses")
                }
                Err(_) => (String::new(), "the whole file, until it can be read"),
            };
            table::Redacted { text, columns: options.columns.clone(), left_out: vec![left_out.into()] }
        });
    }
    let model = read(&mut Scanner::new(text), options);
    let is_table = model
        .as_ref()
        .map_or_else(|_| marked(text).is_none(), |model| model.format == table::IMPORTER.format.name());
    is_table.then(|| table::without_skipped(text, options, model.is_ok()))?
}

/// A text with a guard before each formula, if it is a table.
#[cfg(feature = "cli")]
pub fn with_guards(text: &str, options: &Settings) -> Option<String> {
    marked(text).is_none().then(|| table::with_guards(text, options))?
}

fn marked(text: &str) -> Option<&'static Importer> {
    IMPORTERS
        .iter()
        .find(|importer| matches!(importer.recognition, Recognition::ByMarks(has_marks) if has_marks(text)))
}

/// Reads the scanner's text, and leaves the warnings in the scanner.
pub fn read(scanner: &mut Scanner<'_>, options: &Settings) -> Parsed<Model> {
    let text = scanner.text();
    if let Some(format) = project_files::format_of(text, options) {
        let as_table = Settings { input_format: Some(InputFormat::Table), ..options.clone() };
        return project_files::read(format, scanner, options, &|table| read(table, &as_table));
    } else if options.input_format.is_none() && !model_json::is_model(text) {
        unsupported::refuse_known_format(text)?;
    }
    let chosen = IMPORTERS.iter().find(|importer| Some(importer.format) == options.input_format);
    let reading = match chosen.or_else(|| marked(text)) {
        Some(importer) => Reading::new(importer, text, options),
        None if !options.columns.is_empty() => Reading::new(&table::IMPORTER, text, options),
        None => match best_reading(text, options) {
            Ok(reading) if reading.model.is_ok() => reading,
            failed => table::refuse_transposed(text).map_or(failed, Err)?,
        },
    };
    *scanner = reading.scanner;
    reading.model
}

/// The one format that fits wins, and else the error that lies furthest in.
fn best_reading<'a>(text: &'a str, options: &Settings) -> Parsed<Reading<'a>> {
    let is_loose =
        |importer: &&Importer| matches!(importer.recognition, Recognition::Loosely(may_be) if may_be(text));
    let loose = IMPORTERS.iter().find(is_loose).map(|importer| Reading::new(importer, text, options));
    let Some(first_row) = NumberRows::opening(text) else { return loose.ok_or_else(|| unknown_format(text)) };
    let of_numbers =
        IMPORTERS.iter().filter(|importer| matches!(importer.recognition, Recognition::ByReading));
    let mut readings: Vec<Reading<'a>> =
        of_numbers.map(|importer| Reading::new(importer, text, options)).collect();
    let rank = |reading: &Reading<'_>| (reading.is_read(), reading.fit, reading.error_line());
    let best = readings.iter().map(rank).max().unwrap_or_default();
    readings.retain(|reading| rank(reading) == best);
    let (is_read, fit, error_line) = best;
    let ambiguous = |readings: &[&Reading<'_>]| {
        let title = |Reading { importer, .. }: &&Reading<'_>| {
            importer.description.split(" with ").next().unwrap_or_default()
        };
        let formats: Vec<&str> = readings.iter().map(title).collect();
        let reply = |reading: &&Reading<'_>| {
            Reply::new(
                format!("Read {}", title(reading)),
                [("input-format", reading.importer.format.name().to_owned())],
            )
        };
        let message = format!("these numbers can be read as {}; which is it?", formats.join(" or as "));
        let error = ParseError::because(first_row.span(), Cause::AmbiguousFormat(message));
        error.with_replies(readings.iter().map(reply).collect())
    };
    match loose {
        Some(table) if table.is_read() && is_read && fit == Some(true) => {
            Err(ambiguous(&readings.iter().chain([&table]).collect::<Vec<_>>()))
        }
        Some(table) if table.is_read() => Ok(table),
        _ if is_read && readings.len() > 1 => Err(ambiguous(&readings.iter().collect::<Vec<_>>())),
        Some(table) if fit.is_none() && table.error_line() >= error_line => Ok(table),
        None if fit.is_none() && error_line <= first_row.line as usize => Err(unknown_format(text)),
        _ => {
            let mut reading = readings.swap_remove(0);
            let note = format!("read as {} from the numbers", reading.importer.description);
            reading.model = reading
                .model
                .map_err(|error| if fit.is_none() { error.note(note, first_row.span()) } else { error });
            Ok(reading)
        }
    }
}

fn unknown_format(text: &str) -> ParseError {
    if let Some(error) = table::unknown_columns(text) {
        return error;
    }
    let formats: Vec<&str> = IMPORTERS.iter().map(|importer| importer.description).collect();
    let (others, last) = formats.split_at(formats.len() - 1);
    let first_line = Scanner::new(text).peek().map(|row| row.span()).unwrap_or_default();
    ParseError::expected(
        first_line,
        format!("the files of a build, a project file, {}, or {}", others.join(", "), last[0]),
    )
}

#[test]
fn every_format_has_one_importer() {
    let formats: Vec<_> =
        IMPORTERS.iter().map(|importer| importer.format).chain(project_files::FORMATS).collect();
    assert_eq!(formats, InputFormat::ALL);
}
