//! Scenarios, and the links and files that carry them. Every one that was ever issued must keep opening.

mod link;
mod scenario;

pub use scenario::Scenario;
