//! What the reader of a file format provides.

use super::raw_model::RawModel;
use crate::options::{InputFormat, Settings};
use crate::text::{Parsed, Scanner};

pub struct Importer {
    pub format: InputFormat,
    /// The format in a sentence, such as "a job shop".
    pub description: &'static str,
    pub recognition: Recognition,
    /// Reads a text. The scanner holds the text and collects the warnings.
    pub read: for<'a> fn(&mut Scanner<'a>, &Settings) -> Parsed<RawModel<'a>>,
}

pub enum Recognition {
    /// Whether a text is meant to be in this format. It looks only at the top, and the text may have errors.
    ByMarks(fn(&str) -> bool),
    /// The format is bare numbers, so only reading a text to its end tells.
    ByReading,
    /// Much text could pass this test, so the other formats are tried too.
    Loosely(fn(&str) -> bool),
}
