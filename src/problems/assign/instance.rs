//! A parsed input: the shop, and the places in the text that errors and pictures refer to.

use std::sync::Arc;

use crate::engine::annealing::Shop;
use crate::graph::{IdVec, TaskId};
use crate::text::Span;

/// The one case of an input. Tasks, machines and disks are indexed by their ids, less one.
pub struct AssignInstance {
    pub shop: Arc<Shop>,
    /// The task dependencies, as listed. Each may be a data dependency too.
    pub follows: Vec<(TaskId, TaskId)>,
    /// The line and the span of each task's row.
    pub rows: IdVec<TaskId, (u32, Span)>,
    pub first_line: u32,
    pub disk_count_span: Span,
}
