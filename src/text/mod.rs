//! Text handling that all problems share: cleaning pastes, scanning rows and words, parse errors and diffs.

mod case;
#[cfg(not(target_arch = "wasm32"))]
pub mod checksum;
mod count;
pub mod csv_reader;
pub mod csv_writer;
pub mod diagnostic;
pub mod diff;
mod limit;
pub mod line_index;
pub mod names;
pub mod normalize;
pub mod parse_error;
pub mod paste;
pub mod row;
pub mod scanner;

pub use case::lower_case;
pub use count::{Count, Number};
pub use limit::{CASES, Limit, MAX_BYTES, MAX_VALUE, add_checked};
pub use names::Names;
pub use parse_error::{ParseError, Parsed, Reply, Span};
pub use row::{Row, Token};
pub use scanner::Scanner;

/// A number and a noun that agrees with it: "1 machine", "2 machines".
pub fn counted(count: impl std::fmt::Display, noun: &str) -> String {
    let count = count.to_string();
    format!("{count} {noun}{}", if count == "1" { "" } else { "s" })
}
