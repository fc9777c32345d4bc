//! What the annealer minimises: the objective, made smooth where it is flat, and a penalty for each broken constraint.

use std::ops::{AddAssign, Sub};

use crate::engine::project::{Direction, Project};
use crate::graph::{Grouped, Id, IdVec, TaskId};
use crate::model::{Job, LinkKind, Objective, Schedule};

/// While ties are broken, a unit of the objective weighs as much as this many of time.
const TIE_WEIGHT: f64 = 1e9;
/// A delay spreads to many jobs, so terms that count it once need this much less heat than sums over jobs.
const LIGHT_TERM: f64 = 0.12;
/// A job that is only just late counts this share less than one that is hopelessly late.
const NEARLY_ON_TIME: f64 = 0.6;

/// Sums over a schedule, or their changes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Terms {
    /// The objective, unless the target stands in for it.
    pub value: i64,
    /// How far the tasks or the jobs pass the target.
    pub over: i64,
    /// As in `Constraints::excess`.
    pub excess: i64,
    /// How nearly the late jobs are on time, in thousandths of their cost.
    pub nearness: i64,
}

impl AddAssign for Terms {
    #[inline]
    fn add_assign(&mut self, other: Self) {
        self.value += other.value;
        self.over += other.over;
        self.excess += other.excess;
        self.nearness += other.nearness;
    }
}

impl Sub for Terms {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        Self {
            value: self.value - other.value,
            over: self.over - other.over,
            excess: self.excess - other.excess,
            nearness: self.nearness - other.nearness,
        }
    }
}

/// Most moves leave a maximum as it is. So where that is all that counts, the energy is the sum of all that passes a
/// target just below the best so far.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Aim {
    Value,
    Makespan,
    MaxTardiness,
    /// A shorter makespan at the same value.
    Tie,
}

pub struct Energy {
    pub aim: Aim,
    pub target: i64,
    /// What a unit of excess costs.
    pub penalty: f64,
    /// About what it costs to put off one task by the length of another.
    pub scale: f64,
    objective: Objective,
    mean_duration: f64,
    tails: IdVec<TaskId, i64>,
    /// By job: its tasks that no other of them follows.
    last_tasks: Grouped<TaskId>,
    /// By task: the jobs of which it is such a task.
    ended_jobs: Grouped<u32>,
    /// The tasks that no other follows.
    sinks: Vec<TaskId>,
}

impl Energy {
    pub fn new(project: &Project) -> Self {
        let (objective, jobs) = (project.objective, &project.side.jobs);
        let followers = |task: TaskId| {
            let links = project.links_into(Direction::Backward, task).iter();
            links.filter(|link| link.kind == LinkKind::FinishToStart && link.lag >= 0).map(|link| link.from)
        };
        let (mut job_of, mut lasts) = (IdVec::filled(usize::MAX, project.len()), Vec::new());
        for (index, job) in jobs.iter().enumerate().filter(|_| objective.counts_jobs()) {
            job.tasks.iter().for_each(|&task| job_of[task] = index);
            let is_last = |&&task: &&TaskId| followers(task).all(|next| job_of[next] != index);
            lasts.extend(job.tasks.iter().filter(is_last).map(|&task| (index, task)));
        }
        let only = |term: Objective| Objective { parts: 1, job_parts: 1, ..objective } == term;
        let aim = if only(Objective { makespan: objective.makespan, ..Objective::NONE }) {
            Aim::Makespan
        } else if only(Objective { max_tardiness: objective.max_tardiness, ..Objective::NONE }) {
            Aim::MaxTardiness
        } else {
            Aim::Value
        };
        let lasting = project.durations.iter().filter(|&&duration| duration > 0);
        let mean_duration = (lasting.clone().sum::<i64>() as f64 / lasting.count().max(1) as f64).max(1.0);
        let mut energy = Self {
            aim,
            target: 0,
            penalty: 0.0,
            scale: 0.0,
            objective,
            mean_duration,
            tails: project.heads(Direction::Backward),
            last_tasks: Grouped::new(jobs.len(), lasts.iter().copied()),
            ended_jobs: Grouped::new(project.len(), lasts.iter().map(|&(job, task)| (task, job as u32))),
            sinks: project.tasks().filter(|&task| followers(task).next().is_none()).collect(),
        };
        energy.aim_at(project, aim);
        energy
    }

    pub fn aim_at(&mut self, project: &Project, aim: Aim) {
        let (Objective { makespan, tardiness, max_tardiness, late_jobs, flow_time, setup_time, .. }, jobs) =
            (self.objective, &project.side.jobs);
        let weight = jobs.iter().map(|job| job.weight as f64).sum::<f64>() / jobs.len().max(1) as f64;
        let lightly = |weight: f64| LIGHT_TERM * weight;
        let of_jobs = (tardiness + flow_time) as f64
            + lightly(max_tardiness as f64 + 0.2 * late_jobs as f64 / self.mean_duration);
        let rate = match aim {
            Aim::Makespan | Aim::Tie => lightly(1.0),
            Aim::Value | Aim::MaxTardiness => {
                (lightly((makespan + setup_time) as f64) + weight * of_jobs).max(1e-6)
            }
        };
        (self.aim, self.scale, self.penalty) = (aim, rate * self.mean_duration, 10.0 * rate);
    }

    #[inline]
    pub fn weigh(&self, terms: Terms) -> f64 {
        let rest = terms.over as f64 + self.penalty * terms.excess as f64;
        match self.aim {
            Aim::Tie => TIE_WEIGHT * (terms.value as f64 + rest - terms.over as f64) + terms.over as f64,
            _ => terms.value as f64 - NEARLY_ON_TIME / 1000.0 * terms.nearness as f64 + rest,
        }
    }

    #[inline]
    pub fn counts_value(&self) -> bool {
        matches!(self.aim, Aim::Value | Aim::Tie)
    }

    #[inline]
    fn of_job(&self, job: &Job, end: i64) -> Terms {
        if self.aim == Aim::MaxTardiness {
            return Terms { over: (self.objective.peak(job, end) - self.target).max(0), ..Terms::default() };
        }
        let mut terms = Terms { value: self.objective.cost(job, end), ..Terms::default() };
        if self.objective.late_jobs > 0 && job.tardiness(end) > 0 {
            let share = self.mean_duration / (self.mean_duration + job.tardiness(end) as f64);
            terms.nearness =
                (1000.0 * share * (self.objective.late_jobs * job.weight) as f64).min(1e13) as i64;
        }
        terms
    }

    #[inline]
    fn over_makespan(&self, task: TaskId, end: i64) -> i64 {
        match self.aim {
            Aim::Makespan | Aim::Tie => (end + self.tails[task] - self.target).max(0),
            Aim::Value | Aim::MaxTardiness => 0,
        }
    }

    /// O(tasks + jobs), and a sort where set-ups or lots count.
    pub fn measure(&self, project: &Project, schedule: &Schedule) -> Terms {
        let mut terms = Terms { excess: project.excess(schedule), ..Terms::default() };
        for job in project.side.jobs.iter().take_while(|_| self.objective.counts_jobs()) {
            terms += self.of_job(job, job.end(schedule));
        }
        terms.over += schedule.ends.entries().map(|(task, &end)| self.over_makespan(task, end)).sum::<i64>();
        Terms { value: if self.counts_value() { project.score(schedule).value } else { 0 }, ..terms }
    }

    /// Adds what the change of one task's end does to the sums. `end_of` gives those of the others.
    #[inline]
    pub fn add_change(
        &self,
        terms: &mut Terms,
        jobs: &[Job],
        task: TaskId,
        [old, new]: [i64; 2],
        end_of: impl Fn(TaskId) -> i64,
    ) {
        terms.over += self.over_makespan(task, new) - self.over_makespan(task, old);
        for &job in &self.ended_jobs[task] {
            let others = self.last_tasks[job as usize].iter().filter(|&&other| other != task);
            let (rest, job) = (others.fold(0, |rest, &other| end_of(other).max(rest)), &jobs[job as usize]);
            *terms += self.of_job(job, new.max(rest)) - self.of_job(job, old.max(rest));
        }
    }

    /// What the last unit of a task's end costs, unless that is a jump.
    #[inline]
    pub fn slope(&self, jobs: &[Job], task: TaskId, end: i64, end_of: impl Fn(TaskId) -> i64) -> f32 {
        let mut terms = Terms::default();
        let is_jump = self.objective.late_jobs > 0
            && self.ended_jobs[task].iter().any(|&job| jobs[job as usize].tardiness(end) == 1);
        self.add_change(&mut terms, jobs, task, [end - i64::from(!is_jump), end], end_of);
        self.weigh(terms) as f32
    }

    /// The part of the value that is no sum, and that `add_change` leaves out.
    #[inline]
    pub fn maxima(&self, jobs: &[Job], end_of: impl Fn(TaskId) -> i64) -> i64 {
        let last = |tasks: &[TaskId]| tasks.iter().fold(0, |last, &task| end_of(task).max(last));
        let mut value = 0;
        if self.counts_value() && self.objective.max_tardiness > 0 {
            let peak = |index: usize| self.objective.peak(&jobs[index], last(&self.last_tasks[index]));
            value += usize::range(jobs.len()).map(peak).max().unwrap_or(0);
        }
        if self.counts_value() && self.objective.makespan > 0 {
            value += self.objective.makespan * last(&self.sinks);
        }
        value
    }
}
