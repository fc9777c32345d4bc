//! Gives an example random side constraints and a random objective.

use super::Example;
use crate::graph::{Grouped, Id, MachineId, TaskId};
use crate::model::Feature::{self, *};
use crate::model::{
    Break, Changeover, Demand, Family, Job, Link, LinkKind, Mode, Objective, Resource, ResourceId, Variant,
    Window,
};
use crate::search::Rng;

pub const FEATURES: [Feature; 12] = [
    Releases,
    EarliestEnds,
    Deadlines,
    LongestWaits,
    Setups,
    Breaks,
    Variants,
    Budgets,
    SameOrder,
    Instants,
    OtherObjective,
    SetupObjective,
];

fn grouped<T: Copy>(owners: usize, mut items: impl FnMut(usize) -> Vec<T>) -> Grouped<T> {
    let pairs = (0..owners).flat_map(|owner| items(owner).into_iter().map(move |item| (owner, item)));
    Grouped::new(owners, Vec::from_iter(pairs).into_iter())
}

fn breaks(rng: &mut Rng) -> Vec<Break> {
    let mut end = 0;
    let next = |_| {
        let start = end + rng.within(0..=4);
        end = start + rng.within(1..=3);
        Break { start, end }
    };
    let all = Vec::from_iter((0..3).map(next));
    all[..rng.below(4)].into()
}

impl Example {
    pub(super) fn widen(&mut self, rng: &mut Rng, features: &[Feature]) {
        let (has, count) = (|feature| features.contains(&feature), self.durations.len());
        // As one pool, identical machines would not be told apart in a schedule.
        self.are_identical &=
            [Setups, SameOrder].into_iter().any(has) && ![Variants, Budgets].into_iter().any(has);
        if [Setups, SetupObjective, SameOrder].into_iter().any(has) {
            self.pools.fill(1);
        }
        self.side.instants_count = has(Instants);
        if [Releases, EarliestEnds, Deadlines].into_iter().any(has) {
            let mut limit = |feature, times| (has(feature) && rng.chance(0.35)).then(|| rng.within(times));
            let window = |_| Window {
                earliest_start: limit(Releases, 0..=6).unwrap_or(0),
                earliest_end: limit(EarliestEnds, 0..=9).unwrap_or(0),
                latest_start: limit(Deadlines, 0..=4 * count as i64),
                latest_end: limit(Deadlines, 3..=4 * count as i64),
            };
            self.side.windows = (0..count).map(window).collect();
        }
        for _ in 0..if has(LongestWaits) { 1 + rng.below(2) } else { 0 } {
            let from = 1 + rng.below(count - 1);
            let (from, to, kind) =
                (TaskId::new(from), TaskId::new(rng.below(from)), rng.pick(&LinkKind::ALL));
            if !self.links.iter().any(|link| (link.from, link.to) == (to, from)) {
                self.links.push(Link::plain(to, from));
            }
            self.side.back_links.push(Link {
                from,
                to,
                kind,
                lag: rng.within(-9..=0),
                delay: 0,
                clock: Default::default(),
            });
        }
        if has(Setups) || has(SetupObjective) {
            self.add_setups(rng);
        }
        if has(Breaks) {
            self.side.machine_breaks = grouped(self.pools.len(), |_| breaks(rng));
            self.side.resource_breaks = grouped(self.capacities.len(), |_| breaks(rng));
            self.side.pauses = (0..count).map(|_| rng.chance(0.6)).collect();
        }
        if has(Variants) || has(Budgets) {
            self.add_variants(rng, if has(Budgets) { 1 + count % 2 } else { 0 });
        }
        if has(SameOrder) {
            self.side.lots =
                (0..count).map(|_| rng.chance(0.9).then(|| rng.below(count.min(3)) as u32)).collect();
        }
        if has(OtherObjective) || has(SetupObjective) {
            self.add_objective(rng, has(SetupObjective));
        }
    }

    /// They need not obey the triangle inequality.
    fn add_setups(&mut self, rng: &mut Rng) {
        let (count, machines, kind) = (self.durations.len(), self.pools.len(), rng.below(3));
        if kind != 0 {
            let family =
                |_| Family { id: rng.chance(0.8).then(|| rng.below(2) as u32), setup: rng.within(0..=4) };
            self.side.setups.families = (0..count).map(family).collect();
        }
        if kind != 1 {
            self.side.setups.pairs = grouped(count, |task| {
                let all = MachineId::range(machines)
                    .flat_map(|own| TaskId::range(count).map(move |before| (own, before)));
                let pair =
                    |(machine, before)| Changeover { machine, before, time: rng.pick(&[0, 0, 1, 2, 6]) };
                all.filter(|own| own.1.index() != task).map(pair).collect()
            });
        }
    }

    fn add_variants(&mut self, rng: &mut Rng, budgets: usize) {
        let count = self.durations.len();
        for task in TaskId::range(count) {
            let most = 4_usize.saturating_sub(self.modes(task).len());
            for _ in 0..rng.below(most) {
                let (machine, variant) =
                    (MachineId::new(rng.below(self.pools.len())), Variant::new(self.variants.len() + 1));
                self.variants.push((task, Mode { machine, variant, duration: rng.within(0..=4) }));
            }
        }
        self.side.mode_demands = grouped(self.variants.len() + 1, |variant| {
            let Some(&(task, _)) = self.variants.get(variant.wrapping_sub(1)) else { return Vec::new() };
            let unused = ResourceId::range(self.capacities.len())
                .filter(|own| self.demands[task.index()][own.index()] == 0);
            unused
                .map(|resource| Demand {
                    resource,
                    amount: rng.within(0..=self.capacities[resource.index()]),
                })
                .collect()
        });
        let mut costs = |most: i64| -> Vec<Demand> {
            ResourceId::range(budgets)
                .map(|resource| Demand { resource, amount: rng.within(0..=most) })
                .collect()
        };
        self.side.costs = grouped(count, |_| costs(1));
        self.side.mode_costs =
            grouped(self.variants.len() + 1, |variant| if variant == 0 { Vec::new() } else { costs(4) });
        let budget =
            |_| Resource { name: String::new(), capacity: rng.within(2..=2 * count as i64), parts: 1 };
        self.side.budgets = (0..budgets).map(budget).collect();
    }

    fn add_objective(&mut self, rng: &mut Rng, counts_setups: bool) {
        let count = self.durations.len();
        let mut weights = [(); 5].map(|()| if rng.chance(0.25) { rng.within(1..=3) } else { 0 });
        weights[1 + rng.below(4)] += i64::from(!counts_setups);
        let [makespan, tardiness, max_tardiness, late_jobs, flow_time] = weights;
        let setup_time = if counts_setups { rng.within(1..=3) } else { 0 };
        self.objective = Objective {
            makespan,
            tardiness,
            max_tardiness,
            late_jobs,
            flow_time,
            setup_time,
            ..Objective::NONE
        };
        for first in 0..count {
            let tasks = Vec::from_iter(
                TaskId::range(count).filter(|task| rng.chance(if task.index() == first { 0.7 } else { 0.1 })),
            );
            let Some(release) = tasks.iter().map(|&task| self.side.window(task).earliest_start).min() else {
                continue;
            };
            let (due, weight) =
                (rng.chance(0.85).then(|| rng.within(0..=2 * count as i64)), rng.within(0..=3));
            self.side.jobs.push(Job { name: String::new(), tasks, release, due, weight });
        }
    }
}
