//! The JavaScript boundary of the readers of workbooks, project files and old encodings. No logic.

#[path = "../../src/import"]
mod import {
    pub mod conversion;
    pub mod decode;
    pub mod projects;
    pub mod workbook;
}

// The readers use a little of each of these.
#[allow(dead_code)]
#[path = "../../src/model"]
mod model {
    pub mod date_time;
    pub mod project_words;
    pub mod week;
    mod work_calendar;
    pub use self::work_calendar::{Exception, WorkCalendar};
}
#[allow(dead_code)]
#[path = "../../src/search/arithmetic.rs"]
mod search;
#[allow(dead_code)]
#[path = "../../src/text"]
mod text {
    pub mod checksum;
    pub mod csv_writer;
}
mod graph;

use wasm_bindgen::prelude::*;

use self::import::conversion::{Converted, Refusal};
use self::import::{decode, projects, workbook};

#[wasm_bindgen(getter_with_clone)]
pub struct Sheet {
    pub name: String,
    pub csv: String,
    #[wasm_bindgen(js_name = hiddenLines)]
    pub hidden_lines: Vec<u32>,
    #[wasm_bindgen(js_name = hiddenColumns)]
    pub hidden_columns: Vec<u32>,
}

/// The sheets that hold anything.
#[wasm_bindgen]
pub fn sheets(bytes: &[u8]) -> Result<Vec<Sheet>, JsError> {
    if !workbook::is_archive(bytes) {
        return Err(JsError::new("this is no workbook"));
    }
    let sheets = workbook::sheets(bytes).map_err(|reason| JsError::new(&reason))?;
    let sheet = |workbook::Sheet { name, csv, hidden_lines, hidden_columns }| Sheet {
        name,
        csv,
        hidden_lines,
        hidden_columns,
    };
    Ok(sheets.into_iter().map(sheet).collect())
}

/// The table of a project file, or why it has none. The core's `wasm/readers.rs` reads it.
#[wasm_bindgen(getter_with_clone)]
pub struct Conversion {
    /// The table, or the message.
    pub text: String,
    pub places: Vec<u32>,
    #[wasm_bindgen(js_name = isRefused)]
    pub is_refused: bool,
    pub doubt: Option<String>,
}

#[wasm_bindgen(js_name = convertProject)]
pub fn convert_project(format: &str, text: &str, given: &str) -> Conversion {
    match projects::convert(format, text, given) {
        Ok(Converted { table, places }) => {
            Conversion { text: table, places: places.concat(), is_refused: false, doubt: None }
        }
        Err(Refusal { place, message, doubt }) => {
            Conversion { text: message, places: place.into(), is_refused: true, doubt }
        }
    }
}

/// The text of a file, and then the name of its encoding.
#[wasm_bindgen]
pub fn decode(bytes: Vec<u8>) -> Vec<String> {
    let (text, encoding) = decode::decode(bytes, None);
    vec![text, encoding.name().into()]
}
