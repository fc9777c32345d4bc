//! Bounds on the terms of the objective that count jobs, in O(n log n) for each load.
//!
//! Each job ends no earlier than its tasks can. Beyond that, each load is taken as one fast machine on which work may
//! be interrupted. There the ratio rule (Smith, 1956) gives the least weighted sum of the mean busy times (Goemans,
//! 1997), and Jackson's rule the least greatest lateness.

use std::collections::BinaryHeap;

use super::{HeadsAndTails, Load, for_each_load, preemptive};
use crate::engine::project::{Direction, Project};
use crate::graph::{IdVec, TaskId, sorted_by};
use crate::model::{Job, LinkKind, Objective};

/// A sum in floating point is lowered by this share, which is more than its rounding can add.
const MARGIN: f64 = 1e-9;
/// The tardiness is bounded by the lateness of the work that is due first: of so many quarters of it.
const QUARTERS: [usize; 4] = [1, 2, 3, 4];

struct Relaxation<'a> {
    project: &'a Project,
    /// One job that has the task, and a weight above 0.
    job_of: IdVec<TaskId, Option<usize>>,
    /// A tail leads to the end of that job.
    paths: HeadsAndTails,
    /// The earliest of each job.
    ends: Vec<i64>,
    /// Working memory: each job's work in a set of tasks.
    work: Vec<f64>,
}

/// `heads` and `ends` are the earliest start and end of each task.
pub fn bound(project: &Project, heads: IdVec<TaskId, i64>, ends: &IdVec<TaskId, i64>) -> i64 {
    let (jobs, weights) = (&project.side.jobs, project.objective);
    let end_of = |job: &Job| job.tasks.iter().map(|&task| ends[task]).max().unwrap_or(0);
    let alone = |term: Objective| term.value(jobs, &end_of, 0, 0);
    let (least_flow, least_tardiness) = (
        alone(Objective { flow_time: weights.flow_time.min(1), ..Objective::NONE }),
        alone(Objective { tardiness: weights.tardiness.min(1), ..Objective::NONE }),
    );
    let mut peak = alone(Objective { max_tardiness: weights.max_tardiness.min(1), ..Objective::NONE });
    let mut late_jobs = alone(Objective { late_jobs: 1, ..Objective::NONE });
    let (mut flow, mut tardiness) = (least_flow, least_tardiness);
    let mut relaxation = Relaxation::new(project, heads, jobs.iter().map(end_of).collect());
    let due_of = |job: Option<usize>| jobs[job?].due;
    let lateness = HeadsAndTails {
        heads: relaxation.paths.heads.clone(),
        tails: project
            .tasks()
            .map(|task| relaxation.paths.tails[task] - due_of(relaxation.job_of[task]).unwrap_or(0))
            .collect(),
    };
    for_each_load(project, &mut |Load { capacity, work, .. }| {
        let mut work = Vec::from_iter(work.iter().copied().filter(|own| relaxation.job_of[own.0].is_some()));
        if weights.flow_time > 0 {
            flow = flow.max(
                least_flow
                    + relaxation.surplus(&work, capacity, &|job, end| end - job.release, &|job| job.release),
            );
        }
        work.retain(|own| due_of(relaxation.job_of[own.0]).is_some());
        let lightest =
            work.iter().filter_map(|own| Some(jobs[relaxation.job_of[own.0]?].weight)).min().unwrap_or(0);
        let latest = preemptive::bound(&work, capacity, &lateness);
        (peak, late_jobs) =
            (peak.max(lightest.saturating_mul(latest)), late_jobs.max(lightest * latest.min(1)));
        let work = sorted_by(&work, &|own| due_of(relaxation.job_of[own.0]).unwrap_or(0));
        for quarters in QUARTERS.into_iter().filter(|_| weights.tardiness > 0) {
            let first = &work[..work.len() * quarters / 4];
            let surplus = relaxation
                .surplus(first, capacity, &|job, end| job.tardiness(end), &|job| job.due.unwrap_or(0));
            tardiness = tardiness.max(least_tardiness + surplus);
        }
    });
    weights.flow_time * flow
        + weights.tardiness * tardiness.max(peak)
        + weights.max_tardiness * peak
        + weights.late_jobs * late_jobs
}

impl<'a> Relaxation<'a> {
    fn new(project: &'a Project, heads: IdVec<TaskId, i64>, ends: Vec<i64>) -> Self {
        let (mut job_of, mut tails) = (IdVec::filled(None, project.len()), IdVec::filled(0, project.len()));
        for (index, job) in project.side.jobs.iter().enumerate().filter(|job| job.1.weight > 0) {
            job.tasks.iter().for_each(|&task| job_of[task] = Some(index));
        }
        for &task in project.order.iter().rev() {
            for link in project.links_into(Direction::Backward, task) {
                if link.kind == LinkKind::FinishToStart && job_of[link.from] == job_of[task] {
                    tails[task] =
                        (link.lag + project.durations[link.from] + tails[link.from]).max(tails[task]);
                }
            }
        }
        Self { project, job_of, paths: HeadsAndTails { heads, tails }, work: vec![0.0; ends.len()], ends }
    }

    /// By how much the weighted time from `since` to the ends of these tasks' jobs passes, at least, what `counted`
    /// gives for their earliest ends.
    fn surplus(
        &mut self,
        work: &[(TaskId, i128)],
        capacity: i64,
        counted: &dyn Fn(&Job, i64) -> i64,
        since: &dyn Fn(&Job) -> i64,
    ) -> i64 {
        let (jobs, HeadsAndTails { heads, tails }) = (&self.project.side.jobs, &self.paths);
        let (job_of, speed) = (|task: TaskId| self.job_of[task].unwrap_or(0), capacity as f64);
        let (mut sum, mut deducted) = (0.0, 0_i128);
        for &(task, own) in work {
            let (index, job) = (job_of(task), &jobs[job_of(task)]);
            if self.work[index] == 0.0 {
                deducted += i128::from(job.weight) * i128::from(since(job) + counted(job, self.ends[index]));
            }
            self.work[index] += own as f64;
        }
        let (by_head, mut ready) = (sorted_by(work, &|own| heads[own.0]), BinaryHeap::new());
        let mut now = 0;
        for (index, &(task, own)) in by_head.iter().enumerate() {
            let ratio = jobs[job_of(task)].weight as f64 / self.work[job_of(task)];
            // A task's mean busy time is at least half its duration before its end.
            sum += ratio * own as f64 * (self.project.durations[task] as f64 / 2.0 + tails[task] as f64);
            let scaled = |task: TaskId| i128::from(heads[task]) * i128::from(capacity);
            let next_head = by_head.get(index + 1).map_or(i128::MAX, |next| scaled(next.0));
            now = scaled(task).max(now);
            // The bits of a positive number rise with it.
            ready.push((ratio.to_bits() as i64, own));
            while now < next_head
                && let Some((ratio, left)) = ready.pop()
            {
                let done = left.min(next_head - now);
                sum += f64::from_bits(ratio as u64) * done as f64 * (now as f64 + done as f64 / 2.0) / speed;
                now += done;
                ready.extend((done < left).then_some((ratio, left - done)));
            }
        }
        work.iter().for_each(|own| self.work[job_of(own.0)] = 0.0);
        ((sum * (1.0 - MARGIN)).ceil() as i128 - deducted).max(0) as i64
    }
}
