//! The JavaScript boundary of the readers of workbooks and of old encodings. No logic.

#[path = "../../src/import/decode.rs"]
mod decode;
#[path = "../../src/import/workbook/mod.rs"]
mod workbook;

use wasm_bindgen::prelude::*;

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

/// The text of a file, and then the name of its encoding.
#[wasm_bindgen]
pub fn decode(bytes: Vec<u8>) -> Vec<String> {
    let (text, encoding) = decode::decode(bytes, None);
    vec![text, encoding.name().into()]
}
