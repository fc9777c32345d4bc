//! A build as its files give it.

use rustc_hash::FxHashMap;

use super::ticks::ticks;
use crate::graph::{Id, TaskId};
use crate::model::time::Nanos;
use crate::model::{Priority, Shortfall, peak_concurrency};

/// In microseconds.
const MAX_OVERLAP: i64 = 50_000;

/// Times are in billionths of a second.
#[derive(Default)]
pub struct Plan {
    /// A `TaskId` is an index into these.
    pub nodes: Vec<Node>,
    /// Pairs of a predecessor and its successor.
    pub edges: Vec<(TaskId, TaskId)>,
    /// For the edges between tasks whose successor may start this long after the predecessor's start.
    pub early_starts: FxHashMap<(TaskId, TaskId), Nanos>,
    pub machines: Option<u32>,
    /// Whether that is only the most tasks that ran at once, and no earlier run shows that it is the limit.
    pub are_machines_observed: bool,
    /// How many jobs the recorded run is known to have had at all times.
    pub jobs_offered: Option<u32>,
    /// How the tool chooses among the tasks that are ready.
    pub order: Option<Priority>,
    /// Whether the nodes are in the order in which the tool breaks the ties of that.
    pub has_rows_in_order: bool,
    /// Whether the files are known to lack dependencies.
    pub is_partial: bool,
    /// Whether they hold all that the tool goes by, its pools too.
    pub is_complete: bool,
    /// What to do about a wait that the graph does not explain.
    pub advice_on_waits: Option<&'static str>,
    pub shortfall: Option<Shortfall>,
    /// What wrote build.ninja, unless a person did.
    pub generator: Option<&'static str>,
    /// How long the recorded run took.
    pub recorded: Option<Nanos>,
    /// The names and sizes of pools, which limit how many of their tasks run at once.
    pub pools: Vec<(String, u32)>,
    /// What the reader should know about the plan, each on one line.
    pub notes: Vec<String>,
}

#[derive(Default)]
pub struct Node {
    pub name: String,
    /// Otherwise it only passes dependencies on.
    pub is_task: bool,
    pub duration: Option<Nanos>,
    /// In the recorded run.
    pub start: Option<Nanos>,
    pub group: String,
    /// An index into the pools.
    pub pool: Option<usize>,
}

impl Node {
    /// Whether the recorded run allows that. Starts and durations are measured apart, so half of the other is enough.
    pub fn may_have_waited_for(&self, other: &Self) -> bool {
        self.start.zip(other.start).is_none_or(|(own, start)| own >= start + other.duration.unwrap_or(0) / 2)
    }
}

impl Plan {
    pub fn add(&mut self, node: Node) -> TaskId {
        self.nodes.push(node);
        TaskId::new(self.nodes.len() - 1)
    }

    /// The most tasks that ran at once in the recorded run. A tool may note a task's end a little after the start of
    /// the next on its job, so the last moments of each do not count.
    pub fn peak_concurrency(&self) -> u32 {
        let interval = |node: &Node| {
            let (start, duration) = (ticks(node.start?), ticks(node.duration?));
            Some((start, start + duration - (duration / 10).min(MAX_OVERLAP)))
        };
        peak_concurrency(&self.nodes.iter().filter_map(interval).collect::<Vec<_>>())
    }

    /// Moves the recorded run so that its first task starts at 0, and returns when its last one ends.
    pub fn start_at_zero(&mut self) -> Option<Nanos> {
        let first = self.nodes.iter().filter_map(|node| node.start).min()?;
        self.nodes.iter_mut().filter_map(|node| node.start.as_mut()).for_each(|start| *start -= first);
        self.last_end()
    }

    pub fn last_end(&self) -> Option<Nanos> {
        self.nodes.iter().filter_map(|node| Some(node.start? + node.duration?)).max()
    }
}
