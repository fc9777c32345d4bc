//! Finds what more jobs would save a build, in its tool's own order.

use super::findings::{Adjustment, Finding};
use super::prediction::replays;
use super::study::{Saving, Study};
use crate::model::Build;
use crate::text::counted;

/// Jobs are enough when they come within this many percent of unlimited ones.
const ENOUGH_PERCENT: i64 = 5;
/// A number of jobs is found to within this part of itself, so small ones are exact.
const PRECISION: u32 = 32;

/// It lists one job more, twice the jobs, the fewest that are enough, and the fewest that save all that jobs can.
pub fn finding(study: &mut Study<'_>, build: &Build) -> Finding {
    let (model, jobs) = (study.model, study.machines);
    let flag = |count: u32| format!("{} {count}", build.tool.jobs_flag());
    let (can_save, enough, all) = replays(build, model, &[], |on| {
        let fewest_within = |longest: i64, too_few: u32, mut enough: u32| {
            // Fewer than these cannot get through the work in time.
            let mut too_few = too_few.max(((model.total_work() - 1) / longest.max(1)) as u32);
            while too_few.saturating_add(1 + too_few / PRECISION) < enough {
                let middle = too_few.midpoint(enough).min(2 * too_few + 1);
                *if on(middle).makespan <= longest { &mut enough } else { &mut too_few } = middle;
            }
            enough
        };
        let (floor, overhead) = (on(u32::MAX).makespan, model.scale.ticks(build.overhead));
        let can_save = study.length() - build.overhead - model.scale.nanos(floor) > study.noise;
        let all = fewest_within(floor, if can_save { jobs } else { 0 }, model.tasks.len() as u32);
        (can_save, fewest_within(floor + (floor + overhead) / (100 / ENOUGH_PERCENT), 0, all), all)
    });
    let mut counts = vec![jobs.saturating_add(1), jobs.saturating_mul(2).min(enough), enough, all];
    counts.retain(|&count| count > jobs && can_save);
    counts.dedup();
    let mut savings: Vec<(u32, Saving)> =
        counts.into_iter().map(|count| (count, study.saving(model, count))).collect();
    savings.retain(|(_, saving)| saving.time > 0);
    let best = savings.iter().rev().copied().max_by_key(|(_, saving)| saving.time);
    savings.retain(|&(count, _)| best.is_some_and(|best| count <= best.0));
    let text = match (best, build.least_jobs.filter(|_| study.machine_count().is_none())) {
        (Some((count, most)), _) => {
            let nearly = (jobs + 1..count)
                .contains(&enough)
                .then(|| format!(", and {} comes within 5% of that", flag(enough)));
            format!(
                "More jobs would save up to {}, if each task stays as fast. They stop helping at about {}{}.",
                study.in_words(most),
                flag(count),
                nearly.unwrap_or_default()
            )
        }
        (None, Some(least)) => format!(
            "No task that was ready waited for a job, so the run only shows that it had {} or more. The savings here \
            take the jobs to be enough; set the number of machines to see them for yours.",
            flag(least)
        ),
        (None, None) if enough >= jobs => format!("No number of jobs saved {}.", study.anything()),
        (None, None) => {
            format!(
                "No number of jobs saved {}, and {} would come within 5% of this.",
                study.anything(),
                flag(enough)
            )
        }
    };
    let change = |(count, saving): (u32, Saving)| {
        let detail = format!("{} takes about {}", flag(count), study.time(study.length() - saving.time));
        study.change(Adjustment::Machines(count), counted(count, "machine"), detail, saving)
    };
    Finding::new("machines", "More machines", text, savings.into_iter().map(change).collect())
}
