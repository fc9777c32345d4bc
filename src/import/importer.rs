//! What the reader of a file format provides.

use std::collections::BTreeMap;

use super::raw_model::RawModel;
use crate::model::time::{Unit, WorkingTime};
use crate::text::{Parsed, Scanner};

pub struct Importer {
    /// What `ImportOptions::format` calls it.
    pub name: &'static str,
    /// Other names that users may give it, such as file name endings.
    pub aliases: &'static [&'static str],
    /// The format in a sentence, such as "a job shop".
    pub description: &'static str,
    pub recognition: Recognition,
    /// Reads a text. The scanner holds the text and collects the warnings.
    pub read: for<'a> fn(&mut Scanner<'a>, &ImportOptions) -> Parsed<RawModel<'a>>,
}

pub enum Recognition {
    /// Whether a text is meant to be in this format. It looks only at the top, and the text may have errors.
    ByMarks(fn(&str) -> bool),
    /// The format is bare numbers, so only reading a text to its end tells.
    ByReading,
    /// Much text could pass this test, so the other formats are tried too.
    Loosely(fn(&str) -> bool),
}

/// What the caller knows and the file does not say.
#[derive(Clone, Default)]
pub struct ImportOptions {
    /// The name or an alias of the importer to use, in place of the one that recognises the text.
    pub format: Option<String>,
    /// Whether an arrow points from a task to its predecessor.
    pub reverse: bool,
    /// Whether communication delays are read.
    pub delays: bool,
    /// The sizes of resources and of pools of machines, by name.
    pub capacities: BTreeMap<String, u32>,
    /// The headers or the numbers of a table's columns, one on a line, by the name of their role. An empty text takes
    /// the role away.
    pub columns: BTreeMap<String, String>,
    /// The reading of each doubt that the user has settled, by its name.
    pub assume: BTreeMap<String, String>,
    /// What the model's times are to be in, and what bare numbers are in unless the input says.
    pub unit: Option<Unit>,
    pub working_time: Option<WorkingTime>,
    /// Whether a line is the header of an output. One that was pasted with the input must not be skipped as a log.
    pub is_output_header: Option<fn(&str) -> bool>,
}
