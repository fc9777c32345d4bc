//! What makes one schedule better than another, and the jobs that it counts.

use super::features::{Feature, Features};
use super::schedule::Schedule;
use crate::graph::TaskId;

/// Tasks that are done when the last of them is. Times are in ticks.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Job {
    pub name: String,
    /// One or more. A task may be in several jobs, or in none.
    pub tasks: Vec<TaskId>,
    /// Its flow time counts from here. What holds its tasks back is their windows, which start no earlier.
    pub release: i64,
    pub due: Option<i64>,
    /// 0 or more.
    pub weight: i64,
}

impl Job {
    pub fn end(&self, schedule: &Schedule) -> i64 {
        self.tasks.iter().map(|&task| schedule.end(task)).max().unwrap_or(0)
    }

    /// By how much an end passes its due date; 0 or more.
    #[inline]
    pub fn tardiness(&self, end: i64) -> i64 {
        self.due.map_or(0, |due| (end - due).max(0))
    }
}

/// A weighted sum, which is minimised. Each field is the weight of one term, and is 0 or more. The terms about jobs
/// count each job by its own weight too. A value is in ticks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Objective {
    /// The time at which the last task ends.
    pub makespan: i64,
    pub tardiness: i64,
    pub max_tardiness: i64,
    /// The ticks that a late job costs. To count the jobs, it is the ticks in one unit of time.
    pub late_jobs: i64,
    pub flow_time: i64,
    pub setup_time: i64,
    /// Values are shown divided by this, so that weights can be fractions.
    pub parts: i64,
    /// The same for the weights of jobs alone. It is a factor of `parts`, where jobs count.
    pub job_parts: i64,
}

/// Of two schedules with the same value, the shorter is better.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Score {
    pub value: i64,
    pub makespan: i64,
}

impl Score {
    /// Every schedule beats it.
    pub const WORST: Self = Self { value: i64::MAX, makespan: i64::MAX };
}

impl Default for Objective {
    fn default() -> Self {
        Self::MAKESPAN
    }
}

impl Objective {
    /// It has no term. Others are written as changes to it.
    pub const NONE: Self = Self {
        makespan: 0,
        tardiness: 0,
        max_tardiness: 0,
        late_jobs: 0,
        flow_time: 0,
        setup_time: 0,
        parts: 1,
        job_parts: 1,
    };
    pub const MAKESPAN: Self = Self { makespan: 1, ..Self::NONE };

    /// Whether a schedule's value is its makespan.
    pub fn is_makespan(&self) -> bool {
        Self { job_parts: 1, ..*self } == Self::MAKESPAN
    }

    pub fn counts_jobs(&self) -> bool {
        self.tardiness + self.max_tardiness + self.late_jobs + self.flow_time > 0
    }

    pub fn counts_due_dates(&self) -> bool {
        self.tardiness + self.max_tardiness + self.late_jobs > 0
    }

    /// What a job that ends then adds to the terms that are sums over jobs.
    #[inline]
    pub fn cost(&self, job: &Job, end: i64) -> i64 {
        let late = job.tardiness(end);
        job.weight
            * (self.tardiness * late + self.late_jobs * late.min(1) + self.flow_time * (end - job.release))
    }

    /// The term of the greatest tardiness, if that is this job's.
    #[inline]
    pub fn peak(&self, job: &Job, end: i64) -> i64 {
        self.max_tardiness * job.weight * job.tardiness(end)
    }

    /// `ends` has that of each job.
    pub fn value(&self, jobs: &[Job], ends: &dyn Fn(&Job) -> i64, makespan: i64, setup_time: i64) -> i64 {
        let (mut sum, mut peak) = (0, 0);
        for job in jobs.iter().take_while(|_| self.counts_jobs()) {
            let end = ends(job);
            (sum, peak) = (sum + self.cost(job, end), peak.max(self.peak(job, end)));
        }
        self.makespan * makespan + sum + peak + self.setup_time * setup_time
    }

    /// What a search or a bound must support to serve it.
    pub fn features(&self) -> Features {
        Features::NONE
            .with(Feature::OtherObjective, !self.is_makespan())
            .with(Feature::SetupObjective, self.setup_time > 0)
    }
}
