//! Jackson's preemptive schedule (Jackson, 1955; Carlier, 1982), in O(n log n).
//!
//! Its makespan is the most, over all sets of tasks, of their least head, their work and their least tail.

use std::collections::BinaryHeap;

use super::HeadsAndTails;
use crate::graph::{TaskId, sorted_by};

/// The bound for tasks with the given work on a resource that does `capacity` of work in a unit of time.
pub fn bound(work: &[(TaskId, i128)], capacity: i64, paths: &HeadsAndTails) -> i64 {
    // Time runs `capacity` times as fast, so that the resource is a single machine.
    let scaled = |time: i64| i128::from(time) * i128::from(capacity);
    let by_head = sorted_by(work, &|(task, _)| paths.heads[task]);
    let (mut now, mut makespan, mut ready) = (0, 0, BinaryHeap::new());
    for (index, &(task, own)) in by_head.iter().enumerate() {
        now = scaled(paths.heads[task]).max(now);
        ready.push((paths.tails[task], own));
        let next_head = by_head.get(index + 1).map_or(i128::MAX, |&(next, _)| scaled(paths.heads[next]));
        while now < next_head
            && let Some((tail, left)) = ready.pop()
        {
            let done = left.min(next_head - now);
            now += done;
            if done < left {
                ready.push((tail, left - done));
            } else {
                makespan = makespan.max(now + scaled(tail));
            }
        }
    }
    (makespan as u128).div_ceil(capacity.max(1) as u128) as i64
}
