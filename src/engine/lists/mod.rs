//! A genetic algorithm over lists of tasks, which the serial generation scheme turns into schedules.

mod genetic;
mod justification;
mod packed_timetable;
mod reassignment;

pub use genetic::GeneticSearch;
#[cfg(test)]
pub use packed_timetable::PackedTimetable;
