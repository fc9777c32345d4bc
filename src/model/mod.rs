//! The scheduling model: tasks, links, machines and resources as plain data, whichever file they came from.
//!
//! The constructors validate it once, and solvers and views trust it. It knows no file format and no solver.

mod build;
mod build_parts;
mod calendar;
pub mod date_time;
mod dated;
mod durations;
mod features;
mod limits;
mod link;
mod network;
mod objective;
mod objective_words;
mod project;
#[cfg(not(target_arch = "wasm32"))]
pub mod project_words;
mod recorded;
mod resources;
mod schedule;
mod setups;
mod side;
mod task;
mod task_graph;
pub mod time;
mod time_format;
pub mod week;
mod what_if;
mod work_calendar;

pub use build::{Build, BuildTool, CMAKE, Priority, Shortfall};
pub use build_parts::Parts;
pub use calendar::{Break, Calendar, breaks_by_owner, merged_breaks};
pub use dated::MILLISECOND;
pub use durations::Durations;
pub use features::{Feature, Features};
pub use limits::{MAX_AMOUNT, MAX_DEPENDENCIES, MAX_DETAILS, MAX_NAME_BYTES, MAX_RESOURCES, MAX_TASKS};
pub use link::{LagClock, Link, LinkKind};
pub use network::Network;
pub use objective::{Job, Objective, Score};
pub use project::{Dates, OtherCalendar, Row, RowLink};
pub use recorded::{RecordedRun, peak_concurrency};
pub use resources::{Demand, Mode, Resource, ResourceId, Variant};
pub use schedule::Schedule;
pub use setups::{Changeover, Family, Setups};
pub use side::{Limit, SideConstraints, Window};
pub use task::{DurationPlace, Task};
pub use task_graph::{Model, Project};
pub use what_if::WhatIf;
pub use work_calendar::{Exception, WorkCalendar, common_work};
