//! The JavaScript boundary of the writers of workbooks and project files. No logic.

#[path = "../../src/export"]
mod export {
    pub mod levelled;
    pub mod writers;
}

// The writers use a little of each of these.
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
#[path = "../../src/text"]
mod text {
    pub mod checksum;
}
#[path = "../readers/graph.rs"]
mod graph;

use wasm_bindgen::prelude::*;

use self::export::levelled::Levelled;
use self::export::writers::{self, ProjectFormat};

#[wasm_bindgen(getter_with_clone)]
pub struct Written {
    pub bytes: Vec<u8>,
    /// What the file leaves out of the plan, if anything.
    pub note: Option<String>,
}

/// `plan` is the JSON that a session of the core gives.
#[wasm_bindgen]
pub fn write(
    #[wasm_bindgen(unchecked_param_type = r#""xlsx" | "mspdi" | "mermaid""#)] format: &str,
    plan: &str,
) -> Result<Written, JsError> {
    let format = match format {
        "xlsx" => ProjectFormat::Workbook,
        "mspdi" => ProjectFormat::Mspdi,
        _ => ProjectFormat::Mermaid,
    };
    let plan: Levelled = serde_json::from_str(plan)?;
    Ok(Written {
        bytes: writers::write(format, &plan).map_err(|reason| JsError::new(&reason))?,
        note: plan.note(),
    })
}
