//! A genetic algorithm over lists of tasks, which the serial generation scheme turns into schedules.

mod genetic;
mod justification;
mod modal_pass;
mod packed_timetable;
mod reassignment;
mod spending;

pub use genetic::GeneticSearch;
#[cfg(test)]
pub use packed_timetable::PackedTimetable;
