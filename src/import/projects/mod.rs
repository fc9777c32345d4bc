//! Turns the files of project tools into a project table. Each reader gives a `Plan`, and `table` writes that.
//!
//! The page loads this in the wasm module of `tools/readers`, so it uses only the few files that are listed there.

mod date_format;
mod gan;
mod mermaid;
mod mspdi;
mod plan;
mod source;
mod table;
mod trackers;
mod xml;

use self::source::{Read, Source};
use super::conversion::Converted;

/// `format` is the name of an `InputFormat`, and the text is normalized. `given` has lines of `NAME=VALUE`: the `start`
/// that the user has chosen, `own-day` if they have chosen the hours of a day, and the reading of each doubt.
pub fn convert(format: &str, text: &str, given: &str) -> Read<Converted> {
    let source = Source { text, given };
    table::write(&match format {
        "mspdi" => mspdi::read(source)?,
        "gan" => gan::read(source)?,
        "jira" => trackers::read_jira(source)?,
        "asana" => trackers::read_asana(source)?,
        _ => match mermaid::own_table(source)? {
            Some(table) => return Ok(table),
            None => mermaid::read(source)?,
        },
    })
}
