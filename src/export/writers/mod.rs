//! Writes a levelled plan as a workbook, as Microsoft Project's XML or as Mermaid's gantt.
//!
//! The page loads this as a wasm module of its own, from `tools/writers`. So of this crate it uses only `levelled`,
//! the model's dates and calendars, and two files of `text`.

mod calendars;
mod facts;
mod mermaid;
mod mspdi;
mod mspdi_calendars;
mod table;
mod workbook;
mod xml;

use self::calendars::Calendars;
use super::levelled::Levelled;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum ProjectFormat {
    Workbook,
    Mspdi,
    Mermaid,
}

/// The bytes of the file, or why there is none.
pub fn write(format: ProjectFormat, plan: &Levelled) -> Result<Vec<u8>, String> {
    match (format, Calendars::of(plan)) {
        (ProjectFormat::Workbook, calendars) => workbook::write(plan, calendars.as_ref())
            .map_err(|cause| format!("this plan does not fit in a workbook ({cause})")),
        (ProjectFormat::Mspdi, Some(calendars)) => Ok(mspdi::write(plan, &calendars)),
        (ProjectFormat::Mermaid, Some(calendars)) => Ok(mermaid::write(plan, &calendars).into_bytes()),
        (_, None) => Err("this format holds dates, so the plan needs a start date".into()),
    }
}
