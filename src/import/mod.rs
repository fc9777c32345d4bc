//! Reads a task graph from any known file format into a `Model`. It knows no solver and no problem.
//!
//! To add a format, name it in `InputFormat`, write a module with an `Importer`, and list that in `registry.rs`.

mod assemble;
pub mod builds;
mod capacities;
pub mod conversion;
mod dates;
#[cfg(feature = "cli")]
pub mod decode;
mod dot;
pub mod doubts;
pub mod duration;
mod duration_column;
mod flexible_job_shop;
mod flow_shop;
mod goals;
mod groups;
mod importer;
mod job_shop;
mod json;
pub mod model_json;
mod modes;
mod name_lists;
mod number_rows;
mod numbered_names;
mod on_calendar;
mod open_links;
mod open_shop;
mod operations;
mod pass_through;
mod patterson;
mod people;
mod progen_max;
pub mod project_files;
#[cfg(not(target_arch = "wasm32"))]
mod projects;
mod psplib;
mod pyjobshop;
mod raw_dates;
mod raw_duration;
mod raw_model;
mod raw_project;
mod raw_side;
mod registry;
mod requirements;
pub mod schedule_header;
mod side;
mod stg;
mod table;
mod terms;
mod time_style;
mod unsupported;
mod waits;
mod wfformat;
mod words;
#[cfg(feature = "cli")]
pub mod workbook;

#[cfg(feature = "cli")]
pub use registry::with_guards;
pub use registry::{read, without_skipped};
pub use table::{Preview, Redacted, names_links, preview, without_hidden};
pub use unsupported::refuse_binary;
pub use words::{quote_all, tidy_name};
