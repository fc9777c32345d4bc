//! Connects the readers of project files, which are in the module of `tools/readers`.

use wasm_bindgen::prelude::*;

use crate::import::conversion::{Converted, Refusal};
use crate::import::project_files::READER;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(
        typescript_type = "{ convertProject(format: string, text: string, given: string): object }"
    )]
    pub type Readers;
    type Conversion;

    #[wasm_bindgen(method, catch, js_name = convertProject)]
    fn convert_project(this: &Readers, format: &str, text: &str, given: &str) -> Result<Conversion, JsValue>;
    #[wasm_bindgen(method, getter)]
    fn text(this: &Conversion) -> String;
    #[wasm_bindgen(method, getter)]
    fn places(this: &Conversion) -> Vec<u32>;
    #[wasm_bindgen(method, getter, js_name = isRefused)]
    fn is_refused(this: &Conversion) -> bool;
    #[wasm_bindgen(method, getter)]
    fn doubt(this: &Conversion) -> Option<String>;
    #[wasm_bindgen(method)]
    fn free(this: &Conversion);
}

/// From now on project files are read with these.
#[wasm_bindgen(js_name = setReaders)]
pub fn set_readers(readers: Readers) {
    READER.set(Some(Box::new(move |format, text, given| {
        let message = "this file is damaged, or too large to read".into();
        let own = readers.convert_project(format, text, given).map_err(|_| Refusal {
            place: [0, 0],
            message,
            doubt: None,
        })?;
        let (text, places) = (own.text(), own.places().as_chunks().0.to_vec());
        let (is_refused, doubt) = (own.is_refused(), own.doubt());
        own.free();
        if is_refused {
            Err(Refusal { place: places[0], message: text, doubt })
        } else {
            Ok(Converted { table: text, places })
        }
    })));
}
