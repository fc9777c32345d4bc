//! What people call a model's objective, and how its values are written for them.

use super::time::{Nanos, ONE};
use super::{Model, Objective};

impl Model {
    /// In lower case, such as "makespan" or "weighted tardiness".
    pub fn objective_name(&self) -> &'static str {
        let Objective {
            makespan,
            tardiness,
            max_tardiness,
            late_jobs,
            flow_time,
            setup_time,
            parts,
            job_parts,
        } = self.objective;
        let one_job = ((ONE / self.scale.tick) as i64).saturating_mul(parts / job_parts);
        // Each term with its name, and the weight at which the value is the term itself.
        let terms = [
            (makespan, "weighted makespan", parts),
            (setup_time, "weighted set-up time", parts),
            (tardiness, "weighted tardiness", parts / job_parts),
            (max_tardiness, "weighted maximum tardiness", parts / job_parts),
            (late_jobs, "weighted late jobs", one_job),
            (flow_time, "weighted flow time", parts / job_parts),
        ];
        let mut present = terms.into_iter().filter(|term| term.0 > 0);
        let (Some((weight, name, plain)), None) = (present.next(), present.next()) else { return "cost" };
        let has_weights =
            self.objective.counts_jobs() && self.side.jobs.iter().any(|job| job.weight != job_parts);
        if weight != plain || has_weights { name } else { name.trim_start_matches("weighted ") }
    }

    /// A value of the objective in billionths of the figure that is shown.
    pub fn value_nanos(&self, ticks: i64) -> Nanos {
        self.scale.nanos(ticks) / Nanos::from(self.objective.parts)
    }

    /// As a time, unless late jobs are counted.
    pub fn format_value(&self, value: Nanos) -> String {
        if self.objective.late_jobs > 0 { super::time::show(value) } else { self.format_time(value) }
    }
}
