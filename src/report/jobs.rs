//! Finds what more jobs would save a build, in its tool's own order.

use super::findings::{Adjustment, Finding};
use super::prediction::replays;
use super::study::Study;
use crate::model::Build;
use crate::text::counted;

/// Jobs are enough when they come within this many percent of unlimited ones.
const ENOUGH_PERCENT: i64 = 5;

/// It lists one job more, twice the jobs, and the fewest that are enough.
pub fn finding(study: &mut Study<'_>, build: &Build) -> Finding {
    let (model, jobs) = (study.model, study.machines);
    let flag = |count: u32| format!("{} {count}", build.tool.jobs_flag());
    let enough = replays(build, model, &[], |on| {
        let (floor, overhead) = (on(u32::MAX).makespan, model.scale.ticks(build.overhead));
        let longest = floor + (floor + overhead) / (100 / ENOUGH_PERCENT);
        let (mut too_few, mut enough) = (0, model.tasks.len() as u32);
        while too_few + 1 < enough {
            let middle = too_few.midpoint(enough);
            *if on(middle).makespan <= longest { &mut enough } else { &mut too_few } = middle;
        }
        enough
    });
    let most = study.saving(model, u32::MAX);
    let text = if most.time == 0 && enough >= jobs {
        format!("No number of jobs saved {}.", study.anything())
    } else if most.time == 0 {
        format!(
            "No number of jobs saved {}, and {} would come within 5% of this.",
            study.anything(),
            flag(enough)
        )
    } else {
        format!(
            "More jobs would save up to {}, if each task stays as fast. They stop helping at about {}.",
            study.in_words(most),
            flag(enough)
        )
    };
    let mut counts = vec![jobs.saturating_add(1), jobs.saturating_mul(2).min(enough), enough];
    counts.retain(|&count| count > jobs && most.time > 0);
    counts.dedup();
    let change = |count: u32| {
        let saving = study.saving(model, count);
        let detail = format!("{} takes about {}", flag(count), study.time(study.length() - saving.time));
        (saving.time > 0)
            .then(|| study.change(Adjustment::Machines(count), counted(count, "machine"), detail, saving))
    };
    Finding {
        topic: "machines",
        heading: "More machines",
        text,
        changes: counts.into_iter().filter_map(change).collect(),
    }
}
