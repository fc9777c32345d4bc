//! Scenarios, and the links and files that carry them. Every one that was ever issued must keep opening.

mod link;
mod redact;
mod scenario;
mod upgrade;

pub use link::plain_fields;
pub use scenario::Scenario;
