//! Breaks of machines and resources, and when work that meets them starts and ends.

use crate::graph::{Grouped, TaskId, sorted_by};

/// From `start` until just before `end`, in ticks. The breaks of one machine or resource rise, and do not overlap.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Break {
    pub start: i64,
    pub end: i64,
}

/// The times at which one task can work: outside the breaks of all that it holds.
pub trait Calendar {
    /// Of the breaks that end after a time, the one that starts first.
    fn next_break(&self, time: i64) -> Option<Break>;

    /// The first start from `from` on that lies in no break, and leaves `length` before the next.
    #[inline]
    fn first_gap(&self, mut from: i64, length: i64) -> i64 {
        while let Some(next) = self.next_break(from).filter(|next| next.start < from + length.max(1)) {
            from = next.end;
        }
        from
    }

    /// When work that pauses over breaks is done. It starts in none.
    #[inline]
    fn end_of_work(&self, mut now: i64, mut left: i64) -> i64 {
        while let Some(next) = self.next_break(now).filter(|next| left > 0 && next.start < now + left) {
            left -= (next.start - now).max(0);
            now = next.end;
        }
        now + left
    }
}

impl Calendar for [Break] {
    #[inline]
    fn next_break(&self, time: i64) -> Option<Break> {
        self.get(self.partition_point(|own| own.end <= time)).copied()
    }
}

/// The same times as breaks that rise and do not touch.
pub fn merged_breaks(breaks: &[Break]) -> Vec<Break> {
    let mut merged: Vec<Break> = Vec::new();
    for own in sorted_by(breaks, &|own| own.start).into_iter().filter(|own| own.end > own.start) {
        match merged.last_mut() {
            Some(last) if own.start <= last.end => last.end = last.end.max(own.end),
            _ => merged.push(own),
        }
    }
    merged
}

/// The breaks of each machine or resource, merged.
pub fn breaks_by_owner(lists: &[Vec<Break>]) -> Grouped<Break> {
    let mut pairs = Vec::new();
    for (owner, list) in (0..).map(TaskId).zip(lists) {
        pairs.extend(merged_breaks(list).into_iter().map(|own| (owner, own)));
    }
    Grouped::new(lists.len(), pairs.iter().copied())
}
