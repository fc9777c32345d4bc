//! Two lower bounds for independent jobs with heads on parallel machines (P|r_j|Cmax), in O(n log n).
//!
//! The heads-and-tails bound relaxes sets of tasks to this problem.

use crate::graph::ranked;
use crate::search::ceil_div;

/// The capacity of all machines together, in the unit of `Job::demand`.
pub const FULL_CAPACITY: i64 = 1 << 30;

/// A task, or a part of one, that starts at `head` or later and takes `length` or longer.
#[derive(Clone, Copy)]
pub struct Job {
    pub head: i64,
    pub length: i64,
    /// The least share of `FULL_CAPACITY` that it uses for that long, when machines count by their weights
    /// from the load bound. 0 if there are no weights.
    pub demand: i64,
}

/// No schedule of the jobs ends earlier.
pub fn makespan_bound(jobs: &[Job], machines: usize) -> i64 {
    energy_bound(jobs, machines as i64).max(counting_bound(jobs, machines))
}

/// Energetic reasoning (Erschler and Lopez, 1990; for parallel machines, Fernandez and Bussell, 1973): the
/// work that remains at some time, even if every job starts at its head, must be done after that time. It is
/// measured both in machine time and in weighted demand.
pub(super) fn energy_bound(jobs: &[Job], machines: i64) -> i64 {
    let events: Vec<(i64, i64, i64)> = jobs
        .iter()
        .flat_map(|job| [(job.head + job.length, 1, job.demand), (job.head, -1, -job.demand)])
        .collect();
    let (mut end, mut later) = (0, 0);
    let (mut running, mut work, mut demands, mut weighted_work) = (0, 0, 0, 0);
    for event in ranked::<usize>(events.iter().map(|&(time, ..)| -time)) {
        let (time, count, demand) = events[event];
        work += running * (later - time);
        weighted_work += i128::from(demands) * i128::from(later - time);
        let by_weight = (weighted_work + i128::from(FULL_CAPACITY - 1)) >> FULL_CAPACITY.ilog2();
        end = end.max(time + ceil_div(work, machines).max(by_weight as i64));
        (running, demands, later) = (running + count, demands + demand, time);
    }
    end
}

/// A pigeonhole bound (Haouari, Gharbi and Jemmali, 2006): of the `each · machines + extra` longest jobs,
/// some `extra` machines run at least `extra · (each + 1)`. At best those are the shortest of them, shared
/// evenly.
pub(super) fn counting_bound(jobs: &[Job], machines: usize) -> i64 {
    let (mut end, mut head, mut sums) = (0, i64::MAX, vec![0]);
    for (index, place) in ranked::<usize>(jobs.iter().map(|job| -job.length)).into_iter().enumerate() {
        let job = jobs[place];
        head = head.min(job.head);
        sums.push(sums[index] + job.length);
        let (each, extra) = (index / machines, index % machines + 1);
        let shortest = sums[index + 1] - sums[index + 1 - extra * (each + 1)];
        end = end.max(head + ceil_div(shortest, extra as i64));
    }
    end
}
