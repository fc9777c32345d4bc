//! A flow shop, and the rule that times one job after those before it.

use crate::model::{Job, Objective, Score};

pub type JobIndex = u16;

#[derive(Clone)]
pub struct FlowJob {
    pub earliest_start: i64,
    /// Jobs of one kind have the same set-ups. Kind 0 also stands for no job.
    pub kind: usize,
    /// What the objective knows of it.
    pub dates: Job,
}

#[derive(Clone, Copy)]
pub struct Operation {
    pub duration: i64,
    /// The least wait before the job's next stage. After the last, it is the time until the job is done.
    pub lag: i64,
}

/// A *front* says when each machine is free: stage by stage, and within a stage from the earliest.
#[derive(Clone)]
pub struct Shop {
    pub jobs: Vec<FlowJob>,
    /// How many identical machines each stage has. A shop with more than one somewhere is hybrid, and has no set-ups.
    pub widths: Vec<usize>,
    pub machines: usize,
    /// By job, and then by stage.
    pub operations: Vec<Operation>,
    pub kinds: usize,
    /// By the kind before, the kind after and the stage.
    pub setups: Vec<i32>,
    pub objective: Objective,
    /// Whether it has no lags and no set-ups, and is not hybrid.
    pub is_plain: bool,
}

/// The terms of the objective over the jobs so far.
#[derive(Clone, Copy, Default)]
pub struct Tally {
    /// Those that are sums.
    pub sum: i64,
    /// That of the greatest tardiness.
    pub peak: i64,
    pub makespan: i64,
}

impl Shop {
    #[inline]
    pub fn stages(&self) -> usize {
        self.widths.len()
    }

    #[inline]
    pub fn is_hybrid(&self) -> bool {
        self.machines > self.stages()
    }

    #[inline]
    pub fn job(&self, job: JobIndex) -> &FlowJob {
        &self.jobs[usize::from(job)]
    }

    #[inline]
    pub fn route(&self, job: JobIndex) -> &[Operation] {
        &self.operations[usize::from(job) * self.stages()..][..self.stages()]
    }

    /// That of the job at a place in an order, or 0 outside it.
    #[inline]
    pub fn kind_at(&self, order: &[JobIndex], place: usize) -> usize {
        order.get(place).map_or(0, |&job| self.job(job).kind)
    }

    /// By stage, between two kinds.
    #[inline]
    pub fn setups(&self, before: usize, after: usize) -> &[i32] {
        &self.setups[(before * self.kinds + after) * self.stages()..][..self.stages()]
    }

    /// What those add to the objective.
    #[inline]
    pub fn setup_cost(&self, before: usize, after: usize) -> i64 {
        match self.objective.setup_time {
            0 => 0,
            weight => weight * self.setups(before, after).iter().map(|&time| i64::from(time)).sum::<i64>(),
        }
    }

    /// The scale of temperatures: the mean duration, with half of the mean set-up.
    pub fn typical_time(&self) -> f64 {
        let work: i64 = self.operations.iter().map(|operation| operation.duration).sum();
        let setups: i64 = self.setups.iter().map(|&time| i64::from(time)).sum();
        let mean = work as f64 / self.operations.len() as f64;
        (mean + 0.5 * setups as f64 / self.setups.len() as f64).max(0.01)
    }

    /// The same when time runs backwards. The reverse of an order has the same makespan in it.
    pub fn mirrored(&self) -> Self {
        let mut mirror = self.clone();
        mirror.widths.reverse();
        for (job, route) in mirror.jobs.iter_mut().zip(mirror.operations.chunks_mut(self.stages())) {
            route.iter_mut().for_each(|own| std::mem::swap(&mut own.lag, &mut job.earliest_start));
            route.reverse();
        }
        for (pair, setups) in mirror.setups.chunks_mut(self.stages()).enumerate() {
            setups.copy_from_slice(self.setups(pair % self.kinds, pair / self.kinds));
            setups.reverse();
        }
        mirror.is_plain &= mirror.operations.iter().all(|own| own.lag == 0);
        mirror
    }

    /// Puts a job after a front whose last job has the kind `before`. At each stage it takes the first free machine.
    #[inline(always)]
    pub fn append(&self, from: &[i64], to: &mut [i64], before: usize, job: JobIndex, tally: &mut Tally) {
        let (own, route) = (self.job(job), self.route(job));
        let mut time = own.earliest_start;
        if self.is_plain {
            for ((to, &free), operation) in to.iter_mut().zip(from).zip(route) {
                time = time.max(free) + operation.duration;
                *to = time;
            }
        } else if self.is_hybrid() {
            let mut first = 0;
            for (&width, operation) in self.widths.iter().zip(route) {
                let (from, to) = (&from[first..][..width], &mut to[first..][..width]);
                let end = time.max(from[0]) + operation.duration;
                for slot in 1..width {
                    to[slot - 1] = end.min(from[slot]).max(from[slot - 1]);
                }
                to[width - 1] = end.max(from[width - 1]);
                (time, first) = (end + operation.lag, first + width);
            }
        } else {
            let setups = self.setups(before, own.kind);
            for (((to, &free), operation), &setup) in to.iter_mut().zip(from).zip(route).zip(setups) {
                *to = time.max(free + i64::from(setup)) + operation.duration;
                time = *to + operation.lag;
            }
            tally.sum += self.setup_cost(before, own.kind);
        }
        tally.makespan = tally.makespan.max(time);
        if self.objective.counts_jobs() {
            tally.sum += self.objective.cost(&own.dates, time);
            tally.peak = tally.peak.max(self.objective.peak(&own.dates, time));
        }
    }

    #[inline]
    pub fn score(&self, &Tally { sum, peak, makespan }: &Tally) -> Score {
        Score { value: sum + peak + self.objective.makespan * makespan, makespan }
    }

    /// The longest path across the place where a front meets one of the mirrored shop. In a hybrid shop, the machine
    /// that is free first is paired with the one that is needed first.
    pub fn join(&self, front: &[i64], back: &[i64], before: usize, after: usize) -> i64 {
        let setups = self.setups(before, after).iter().chain(std::iter::repeat(&0));
        let paths = front.iter().zip(back.iter().rev()).zip(setups);
        paths.map(|((head, tail), &setup)| head + i64::from(setup) + tail).fold(0, i64::max)
    }
}
