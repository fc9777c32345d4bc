//! The figures by which the dispatching rules rank tasks.

use super::setting::Setting;
use crate::graph::{Id, IdVec, TaskId};
use crate::options::Rule;

/// Each task's figure, and whether the largest goes first.
pub fn figures(setting: &Setting<'_>, rule: Rule) -> Option<(IdVec<TaskId, i64>, bool)> {
    let model = setting.model;
    Some(match rule {
        Rule::InputOrder => (model.tasks.ids().map(|task| i64::from(task.0) + 1).collect(), false),
        Rule::ShortestFirst | Rule::LongestFirst => (model.durations.clone(), rule == Rule::LongestFirst),
        Rule::MostWorkRemaining => (work_remaining(setting)?, true),
        Rule::CriticalPath | Rule::Heft => (model.network().tails_from_start(&model.durations), true),
    })
}

/// Each task's duration with those of all that depend on it, directly or not. The transitive closure is found for
/// 64 tasks at a time, in O(tasks / 64 · (tasks + dependencies)).
fn work_remaining(setting: &Setting<'_>) -> Option<IdVec<TaskId, i64>> {
    let (dag, durations) = (&setting.model.dag, &setting.model.durations);
    if dag.order().iter().all(|&task| dag.successors(task).len() <= 1) {
        return Some(dag.tails_from_start(|task| durations[task]));
    }
    let (count, mut totals) = (durations.len(), IdVec::filled(0, durations.len()));
    setting.spend(count.div_ceil(64).saturating_mul(4 * count + setting.model.dependency_count()))?;
    for first in (0..count).step_by(64) {
        // For each byte of a set, the work of each of its values.
        let mut sums = vec![[0; 256]; 8];
        for (byte, value) in (0..8).flat_map(|byte| (1..256_usize).map(move |value| (byte, value))) {
            let lowest =
                durations.get(first + 8 * byte + value.trailing_zeros() as usize).copied().unwrap_or(0);
            sums[byte][value] = sums[byte][value & (value - 1)] + lowest;
        }
        let mut sets: IdVec<TaskId, u64> = IdVec::filled(0, count);
        for &task in dag.order().iter().rev() {
            let own = task.index().checked_sub(first).filter(|&bit| bit < 64).map_or(0, |bit| 1 << bit);
            sets[task] = dag.successors(task).iter().fold(own, |set, &next| set | sets[next]);
            totals[task] += sets[task]
                .to_le_bytes()
                .iter()
                .zip(&sums)
                .map(|(&value, sums)| sums[value as usize])
                .sum::<i64>();
        }
    }
    Some(totals)
}
