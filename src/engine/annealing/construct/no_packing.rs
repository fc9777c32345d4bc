//! The reasons why no packing of the data onto the disks is returned.

use crate::graph::TaskId;

/// Without a packing there is no schedule.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NoPacking {
    /// This task's data is larger than every disk.
    TooLarge(TaskId),
    /// There is more data than room.
    TooMuch { data: i64, capacity: i64 },
    /// Every way to share out the data overfills a disk.
    Impossible,
    /// The search gave up. A packing may exist.
    NotFound,
}
