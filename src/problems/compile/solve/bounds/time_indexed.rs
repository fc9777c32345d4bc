//! An upper bound on the score from a time-indexed linear relaxation, by Lagrangian duality (Fisher, 1981).
//!
//! Time is cut into periods, and files are grouped by the set of targets that need them. A target is done only
//! when all its groups are, and the work that is done by the end of a period must fit on the servers.
//!
//! That limit is replaced by a price on work in each period, and the price of a group is split among its targets.
//! Each target then chooses its best period alone. Any prices and any split give a true bound. Both are improved
//! by multiplicative updates (Arora, Hazan and Kale, 2012) on a smoothed objective (Nesterov, 2005).

use std::collections::BTreeMap;

use crate::graph::{Id, IdVec, TaskId};
use crate::problems::compile::solve::state::ReducedInstance;
use crate::search::exp;

const ITERATIONS: u32 = 600;
/// The temperature of the softmax, as a share of a target's mean points.
const FIRST_SMOOTHING: f64 = 0.1;
const LAST_SMOOTHING: f64 = 0.004;
/// The sizes of the updates, in units of the smoothing.
const SHARE_RATE: f64 = 30.0;
const PRICE_RATE: f64 = 10.0;
const MAX_PERIODS: usize = 160;
/// Fewer periods give no useful bound.
const MIN_PERIODS: usize = 16;
/// The most pairs of a group and one of its targets, times the periods. An iteration takes as many steps.
const MAX_SHARES: usize = 300_000;
/// The most words of target sets that grouping the files may handle.
const MAX_GROUPING_EFFORT: usize = 5_000_000;

struct Group {
    /// Its compile time, divided by the servers.
    work: f64,
    /// Indices into the candidates.
    targets: Vec<usize>,
    /// For each of those and each period, the share of the price that the target pays. They sum to 1 in a period.
    shares: Vec<Vec<f64>>,
}

pub struct TimeIndexedBound {
    /// The end of each period.
    ends: Vec<f64>,
    /// For each target and period, the most that it earns by ending there; minus infinity if it cannot.
    points: Vec<Vec<f64>>,
    groups: Vec<Group>,
    /// For each period, the price of a unit of time that all servers have worked by its end.
    prices: Vec<f64>,
    mean_points: f64,
    iteration: u32,
}

impl TimeIndexedBound {
    /// `None` if the instance is too large, or has fewer than two targets that can score.
    pub fn new(instance: &ReducedInstance, servers: i64) -> Option<Self> {
        let targets: Vec<_> =
            instance.candidates.iter().map(|candidate| &instance.tasks[candidate.file]).collect();
        let groups = group_files(instance).filter(|_| targets.len() > 1)?;
        let pairs: usize = groups.iter().map(|(targets, _)| targets.len()).sum();
        let periods = Some(MAX_PERIODS.min(MAX_SHARES / pairs.max(targets.len())))
            .filter(|&periods| periods >= MIN_PERIODS)?;
        let horizon = targets.iter().map(|target| i128::from(target.deadline)).max()?;
        // Early periods are shorter, since more targets can still score there.
        let end = |period: usize| {
            (horizon * (period * (period + periods)) as i128 / (2 * periods * periods) as i128) as i64
        };
        let mut ends: Vec<i64> = (1..=periods).map(end).collect();
        ends.dedup();
        let points = targets.iter().map(|target| {
            let firsts = std::iter::once(0)
                .chain(ends.iter().map(|end| end + 1))
                .map(|first| first.max(target.earliest_end));
            let earned = |(first, &last): (i64, &i64)| {
                if first <= last.min(target.deadline) {
                    target.points(first) as f64
                } else {
                    f64::NEG_INFINITY
                }
            };
            firsts.zip(&ends).map(earned).collect()
        });
        let group = |(targets, work): (Vec<usize>, i64)| Group {
            work: work as f64 / servers as f64,
            shares: vec![vec![1.0 / targets.len() as f64; ends.len()]; targets.len()],
            targets,
        };
        let total: f64 = targets.iter().map(|target| target.points(target.earliest_end) as f64).sum();
        Some(Self {
            points: points.collect(),
            groups: groups.into_iter().map(group).collect(),
            prices: vec![total / (horizon + 1) as f64 / ends.len() as f64; ends.len()],
            ends: ends.iter().map(|&end| end as f64).collect(),
            mean_points: (total / targets.len() as f64).max(1.0),
            iteration: 0,
        })
    }

    /// One iteration. Returns a bound, which need not be below the earlier ones, or `None` after the last.
    pub fn step(&mut self) -> Option<i64> {
        (self.iteration < ITERATIONS).then_some(())?;
        self.iteration += 1;
        let left = 1.0 - f64::from(self.iteration) / f64::from(ITERATIONS);
        let smoothing = LAST_SMOOTHING + FIRST_SMOOTHING * left * left * left;
        let mut done = self.charges();
        let of_targets = self
            .points
            .iter()
            .zip(&mut done)
            .map(|(points, own)| choose_period(points, own, smoothing * self.mean_points));
        let bound = of_targets.sum::<f64>()
            + self.prices.iter().zip(&self.ends).map(|(price, end)| price * end).sum::<f64>();
        self.update(&done, smoothing);
        // The margin is far above the error of the floating-point sums.
        Some((bound * (1.0 + 1e-9)) as i64)
    }

    /// For each target and period, what it pays for being done by the end of that period.
    fn charges(&self) -> Vec<Vec<f64>> {
        let mut charges = vec![vec![0.0; self.ends.len()]; self.points.len()];
        for Group { work, targets, shares } in &self.groups {
            for (&target, shares) in targets.iter().zip(shares) {
                charges[target].iter_mut().zip(shares).for_each(|(charge, share)| *charge += work * share);
            }
        }
        charges
            .iter_mut()
            .for_each(|own| own.iter_mut().zip(&self.prices).for_each(|(charge, price)| *charge *= price));
        charges
    }

    /// Shifts each group's price to the targets that are most likely done, and raises the prices of the periods
    /// whose work does not fit.
    fn update(&mut self, done: &[Vec<f64>], smoothing: f64) {
        let share_rate = (SHARE_RATE * smoothing).min(0.9);
        let (mut loads, mut totals) = (vec![0.0; self.ends.len()], vec![0.0; self.ends.len()]);
        for Group { work, targets, shares } in &mut self.groups {
            totals.fill(0.0);
            for (&target, shares) in targets.iter().zip(shares.iter_mut()) {
                for (((share, done), load), total) in
                    shares.iter_mut().zip(&done[target]).zip(&mut loads).zip(&mut totals)
                {
                    *load += *work * *share * done;
                    // No share falls to 0, from where it could not grow again.
                    *share = *share * (1.0 + share_rate * done) + 1e-6;
                    *total += *share;
                }
            }
            totals.iter_mut().for_each(|total| *total = 1.0 / *total);
            shares
                .iter_mut()
                .for_each(|shares| shares.iter_mut().zip(&totals).for_each(|(share, scale)| *share *= scale));
        }
        let price_rate = (PRICE_RATE * smoothing).min(0.5);
        for ((price, load), end) in self.prices.iter_mut().zip(loads).zip(&self.ends) {
            *price *= 1.0 + price_rate * (load / end.max(1.0) - 1.0).min(1.0);
        }
    }
}

/// Returns what a target earns in its best period after its charges, or 0 if it does best to give up.
/// Replaces the charges with the chance that it is done by each period, under a softmax of this temperature.
fn choose_period(points: &[f64], charges: &mut [f64], temperature: f64) -> f64 {
    let mut paid = 0.0;
    for (entry, points) in charges.iter_mut().zip(points).rev() {
        paid += *entry;
        *entry = points - paid;
    }
    let best = charges.iter().fold(0.0, |best, &profit| if profit > best { profit } else { best });
    let weight = |profit: f64| {
        if profit > best - 30.0 * temperature { exp((profit - best) / temperature) } else { 0.0 }
    };
    let mut total = 0.0;
    for entry in charges.iter_mut() {
        total += weight(*entry);
        *entry = total;
    }
    total += weight(0.0);
    charges.iter_mut().for_each(|entry| *entry /= total);
    best
}

/// Each set of candidates that share files, with the compile time of the files that exactly those need.
fn group_files(instance: &ReducedInstance) -> Option<Vec<(Vec<usize>, i64)>> {
    let (count, words) = (instance.candidates.len(), instance.candidates.len().div_ceil(64));
    let size: usize = instance.tasks.ids().map(|file| 1 + instance.dependants(file).len()).sum();
    (size.saturating_mul(words) <= MAX_GROUPING_EFFORT).then_some(())?;
    let mut sets: IdVec<TaskId, Vec<u64>> = IdVec::filled(vec![0; words], instance.tasks.len());
    instance
        .candidates
        .iter()
        .enumerate()
        .for_each(|(index, own)| sets[own.file][index / 64] |= 1 << (index % 64));
    let mut work = BTreeMap::new();
    for file in TaskId::range(instance.tasks.len()).rev() {
        let mut set = std::mem::take(&mut sets[file]);
        instance
            .dependants(file)
            .iter()
            .for_each(|&other| set.iter_mut().zip(&sets[other]).for_each(|(own, other)| *own |= other));
        *work.entry(set.clone()).or_insert(0) += instance.tasks[file].compile;
        sets[file] = set;
    }
    let members =
        |set: &[u64]| (0..count).filter(|index| set[index / 64] >> (index % 64) & 1 == 1).collect::<Vec<_>>();
    let pairs: u32 = work.keys().flatten().map(|word| word.count_ones()).sum();
    (pairs as usize <= MAX_SHARES).then(|| work.iter().map(|(set, &work)| (members(set), work)).collect())
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::problems::compile::solve::testing::{Example, seeded, tiny_examples};

    fn bound_of(example: &Example) -> Option<i64> {
        let mut bound = TimeIndexedBound::new(&example.instance, example.build.servers)?;
        std::iter::from_fn(|| bound.step()).min()
    }

    #[test]
    fn work_that_targets_share_in_pairs_still_counts() {
        // No work is private, so the other bounds allow all three targets at time 20, for 3 × 21 points.
        let example = Example::new(
            1,
            "x 10 1, y 10 1, z 10 1, a 0 1 x y, b 0 1 y z, c 0 1 x z",
            "a 40 1, b 40 1, c 40 1",
        );
        assert_eq!((example.instance.score_bound, example.optimum()), (63, 43));
        assert!((43..=59).contains(&bound_of(&example).unwrap()), "{:?}", bound_of(&example));
    }

    proptest! {
        #![proptest_config(seeded(150))]

        #[test]
        fn no_submission_beats_the_time_indexed_bound(example in tiny_examples()) {
            prop_assert!(bound_of(&example).is_none_or(|bound| bound >= example.optimum()));
        }
    }
}
