//! Builds the first solution: a disk for each task's data, and then a list schedule.

mod bin_completion;
mod disk_packing;
mod list_scheduling;
mod no_packing;
#[cfg(test)]
mod tests;

pub use disk_packing::pack_disks;
pub use list_scheduling::list_schedule;
pub use no_packing::NoPacking;
