//! Takes the recorded run as evidence of dependencies that the files lack.
//!
//! No build tool leaves a job idle while a task is ready. So a task that waited through such a stall was not ready,
//! and what ended the stall is what it waited for.

use super::tasks::Tasks;
use crate::graph::{Id, IdVec, TaskId, sorted_by};
use crate::model::{Link, LinkKind};

/// A stall lasts longer than a tool needs to start a task: this many microseconds, and this part of the run.
pub const LEAST_STALL: i64 = 40_000;
const LEAST_STALL_DIVISOR: i64 = 200;
/// A busy machine may start a task this late. A shorter wait is no evidence against a complete graph, and no lag.
const LONGEST_HICCUP: i64 = 250_000;
/// A wait that no task's end explains is kept as a lag from this part of the run on. Shorter ones are overhead.
const LEAST_LAG_DIVISOR: i64 = 20;
/// Of tasks that end together, any may be the one that was waited for. This many of them get a link.
const MAX_SUSPECTS: usize = 4;

/// A time in which a job was idle and no task started, up to a task's start.
#[derive(Clone, Copy)]
struct Stall {
    from: i64,
    until: i64,
    is_any_running: bool,
}

/// The links that keep those waits, sorted by their tasks. O((pools + 1) · tasks + links + tasks · log tasks).
pub fn infer(tasks: &Tasks<'_>, jobs: u32, is_complete: bool) -> Vec<Link> {
    let start = |task: TaskId| tasks.starts[task].unwrap_or(0);
    let end = |task: TaskId| start(task) + tasks.durations[task];
    let ran: Vec<TaskId> = tasks.recorded_starts().into_iter().map(|(task, _)| task).collect();
    let (by_start, by_end) = (sorted_by(&ran, &start), sorted_by(&ran, &end));
    let Some((&first, &last)) = by_start.first().zip(by_end.last()) else { return Vec::new() };
    let length = end(last) - start(first);
    let least = if is_complete { LONGEST_HICCUP } else { LEAST_STALL }.max(length / LEAST_STALL_DIVISOR);
    // Those for tasks in no pool, and then for each pool.
    let pools = std::iter::once(None).chain((0..tasks.pools.len()).map(Some));
    let stalls: Vec<Vec<Stall>> =
        pools.map(|pool| stalls(tasks, [&by_start, &by_end], jobs, pool, least)).collect();

    let (mut links, mut ready) = (Vec::new(), IdVec::filled(start(first), tasks.nodes.len()));
    for &task in tasks.dag.order() {
        let allowed = |link: &Link| match tasks.starts[link.from] {
            Some(start) => start + link.offset(tasks.durations[link.from], tasks.durations[task]),
            None => ready[link.from],
        };
        ready[task] = tasks.links[task].iter().map(allowed).fold(ready[task], i64::max);
        let Some(own_start) = tasks.starts[task] else { continue };
        let own = &stalls[pool_of(tasks, task).map_or(0, |pool| pool + 1)];
        let Some(stall) = own[..own.partition_point(|stall| stall.until <= own_start)].last() else {
            continue;
        };
        let idle_from = stall.from.max(ready[task]);
        let ended = &by_end[..by_end.partition_point(|&other| end(other) <= stall.until)];
        let mut latest = ended.iter().rev().copied().filter(|&other| start(other) < own_start).peekable();
        let last_end = latest.peek().map_or(start(first), |&other| end(other));
        if stall.is_any_running
            && stall.until - last_end.max(idle_from) > LONGEST_HICCUP.max(length / LEAST_LAG_DIVISOR)
        {
            links.push(match latest.next() {
                Some(other) => Link { lag: stall.until - last_end, ..Link::plain(other, task) },
                None => Link {
                    kind: LinkKind::StartToStart,
                    lag: stall.until - start(first),
                    ..Link::plain(first, task)
                },
            });
        } else {
            let is_suspect =
                |&other: &TaskId| end(other) > (idle_from + least).max(last_end - LEAST_STALL / 4);
            links.extend(
                latest.take_while(is_suspect).take(MAX_SUSPECTS).map(|other| Link::plain(other, task)),
            );
        }
    }
    sorted_by(&links, &|link| i64::from(link.from.0) << 32 | i64::from(link.to.0))
}

fn pool_of(tasks: &Tasks<'_>, task: TaskId) -> Option<usize> {
    tasks.demands[task].first().map(|demand| demand.resource.index())
}

/// The stalls longer than `least` in which the pool had room too, by time.
fn stalls(
    tasks: &Tasks<'_>,
    [by_start, by_end]: [&[TaskId]; 2],
    jobs: u32,
    pool: Option<usize>,
    least: i64,
) -> Vec<Stall> {
    let start = |task: TaskId| tasks.starts[task].unwrap_or(0);
    let end = |task: TaskId| start(task) + tasks.durations[task];
    let size = pool.map_or(i64::MAX, |pool| tasks.pools[pool].1.into());
    let (mut stalls, mut ends) = (Vec::new(), by_end.iter().copied().peekable());
    let (mut running, mut in_pool, mut idle_from) = (0, 0, None);
    let room_from =
        |running: i64, in_pool: i64, time: i64| (running < jobs.into() && in_pool < size).then_some(time);
    for &task in by_start {
        let until = start(task);
        while let Some(ended) = ends.next_if(|&other| end(other) <= until) {
            (running, in_pool) = (running - 1, in_pool - i64::from(pool_of(tasks, ended) == pool));
            idle_from = idle_from.or(room_from(running, in_pool, end(ended)));
        }
        let from = idle_from.filter(|&from| until - from > least);
        stalls.extend(from.map(|from| Stall { from, until, is_any_running: running > 0 }));
        (running, in_pool) = (running + 1, in_pool + i64::from(pool_of(tasks, task) == pool));
        idle_from = room_from(running, in_pool, until);
    }
    stalls
}
