//! Small random projects for tests, and their optimum by brute force, which shares no code with the optimiser.

mod brute_force;
pub mod side;

use std::sync::Arc;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::methods::Method;
use super::project::Project;
use crate::graph::{Grouped, Id, MachineId, TaskId};
use crate::model::{Demand, Feature, Features, Link, LinkKind, Mode, Objective, ResourceId, SideConstraints};
use crate::search::Rng;
use crate::timing::Constraints;

pub fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

/// Links go from lower to higher tasks.
#[derive(Clone, Debug, Default)]
pub struct Example {
    /// For each task and machine, the duration there. Without machines, a task has one duration.
    pub durations: Vec<Vec<Option<i64>>>,
    pub pools: Vec<i64>,
    /// Whether the machines are given to the optimiser as a number.
    pub are_identical: bool,
    pub capacities: Vec<i64>,
    /// For each task and resource.
    pub demands: Vec<Vec<i64>>,
    pub links: Vec<Link>,
    /// The modes that tasks have beside those of `durations`.
    pub variants: Vec<(TaskId, Mode)>,
    pub side: SideConstraints,
    pub objective: Objective,
}

/// What a random example may have.
#[derive(Clone, Copy, Debug)]
pub struct Mix {
    pub machines: bool,
    pub resources: bool,
    pub lags: bool,
    pub delays: bool,
}

pub fn examples(tasks: usize, mix: impl Strategy<Value = Mix>) -> impl Strategy<Value = Example> {
    (any::<u64>(), mix).prop_map(move |(seed, mix)| Example::random(&mut Rng::new(seed), tasks, mix))
}

/// Each has some of the side constraints and objectives, in any combination. It may have no valid schedule.
pub fn wide_examples(tasks: usize) -> impl Strategy<Value = Example> {
    examples_among(tasks, &side::FEATURES)
}

/// The same with some of these features.
pub fn examples_among(tasks: usize, features: &'static [Feature]) -> impl Strategy<Value = Example> {
    (any::<u64>(), any_mix()).prop_map(move |(seed, mix)| {
        let rng = &mut Rng::new(seed);
        let share = rng.pick(&[0.15, 0.3, 0.6]);
        let features = Vec::from_iter(features.iter().copied().filter(|_| rng.chance(share)));
        let needs_machines =
            [Feature::Setups, Feature::SetupObjective, Feature::SameOrder, Feature::Instants];
        let machines = mix.machines || needs_machines.iter().any(|own| features.contains(own));
        let mut example = Example::random(rng, tasks, Mix { machines, ..mix });
        example.widen(rng, &features);
        example
    })
}

pub fn any_mix() -> impl Strategy<Value = Mix> {
    any::<[bool; 4]>().prop_map(|[machines, resources, lags, delays]| Mix {
        machines,
        resources,
        lags,
        delays,
    })
}

impl Example {
    /// Tasks that need no machine, each with a duration and its demands.
    pub fn of(capacities: &[i64], tasks: &[(i64, &[i64])], links: &[(u32, u32)]) -> Self {
        Self {
            durations: tasks.iter().map(|task| vec![Some(task.0)]).collect(),
            capacities: capacities.into(),
            demands: tasks.iter().map(|task| task.1.into()).collect(),
            links: links.iter().map(|&(from, to)| Link::plain(TaskId(from), TaskId(to))).collect(),
            ..Self::default()
        }
    }

    fn random(rng: &mut Rng, count: usize, mix: Mix) -> Self {
        let are_identical = rng.chance(0.3);
        let machines = if mix.machines || mix.delays { 1 + rng.below(3) } else { 0 };
        let pools: Vec<i64> =
            (0..machines).map(|_| if are_identical || rng.chance(0.8) { 1 } else { 2 }).collect();
        let capacities: Vec<i64> =
            (0..if mix.resources { 1 + rng.below(2) } else { 0 }).map(|_| rng.within(1..=5)).collect();
        let mut example = Self { pools, are_identical, capacities, ..Self::default() };
        for task in 0..count {
            let (own, sure) = (rng.within(0..=4), rng.below(machines));
            let duration = |machine| {
                if machine == sure || are_identical {
                    Some(own)
                } else {
                    rng.chance(0.4).then(|| rng.within(0..=4))
                }
            };
            example.durations.push((0..machines.max(1)).map(duration).collect());
            example
                .demands
                .push(example.capacities.iter().map(|&capacity| rng.within(0..=capacity)).collect());
            for from in TaskId::range(task) {
                let (kind, lag) = if mix.lags {
                    (rng.pick(&LinkKind::ALL), rng.within(-3..=3))
                } else {
                    Default::default()
                };
                let delay = if mix.delays { rng.within(0..=4) } else { 0 };
                example.links.extend(rng.chance(0.25).then_some(Link {
                    from,
                    to: TaskId::new(task),
                    kind,
                    lag,
                    delay,
                    clock: Default::default(),
                }));
            }
        }
        example
    }

    /// Those that support it. Every method of the portfolio supports machines and resources.
    pub fn methods(&self) -> Vec<Method> {
        let is_simple =
            |link: &Link| link.kind == LinkKind::FinishToStart && link.lag >= 0 && link.delay == 0;
        let feature = if self.links.iter().all(is_simple) { Feature::Lags } else { Feature::Leads };
        let variants = if self.variants.is_empty() { feature } else { Feature::Variants };
        let mut methods = Method::supporting(Features::of(&[feature, variants]));
        methods.retain(|method| {
            method.supports(self.side.features()) && method.supports(self.objective.features())
        });
        methods
    }

    pub fn modes(&self, task: TaskId) -> Vec<Mode> {
        let on_machines = (0..).zip(&self.durations[task.index()]);
        let plain =
            on_machines.filter_map(|(machine, &duration)| Some(Mode::on(MachineId(machine), duration?)));
        plain.chain(self.variants.iter().filter(|own| own.0 == task).map(|own| own.1)).collect()
    }

    pub fn project(&self) -> Project {
        Project::new(self.constraints())
    }

    /// In its own unit of time, where a project may have a coarser one.
    pub fn constraints(&self) -> Constraints {
        let count = self.durations.len();
        let modes =
            TaskId::range(count).flat_map(|task| self.modes(task).into_iter().map(move |mode| (task, mode)));
        let are_told_apart = self.links.iter().any(|link| link.delay > 0) || self.side.has_sequences();
        let (pools, modes) = match self.pools.len() {
            0 if self.variants.is_empty() => (Vec::new(), Grouped::default()),
            _ if !self.are_identical => (self.pools.clone(), Grouped::new(count, modes)),
            _ if are_told_apart => (self.pools.clone(), Grouped::default()),
            machines => (vec![machines as i64], Grouped::default()),
        };
        let demands = self.demands.iter().enumerate().flat_map(|(task, own)| {
            (0..)
                .zip(own)
                .filter(|own| *own.1 > 0)
                .map(move |(resource, &amount)| (task, Demand { resource: ResourceId(resource), amount }))
        });
        Constraints {
            calendar_links: Grouped::default(),
            durations: TaskId::range(count)
                .map(|task| self.modes(task).iter().map(|mode| mode.duration).min().unwrap())
                .collect(),
            links: Grouped::new(count, self.links.iter().map(|&link| (link.to, link))),
            modes,
            demands: Grouped::new(count, demands),
            capacities: [&self.capacities[..], &pools].concat().into(),
            first_machine: self.capacities.len(),
            side: Arc::new(self.side.clone()),
            objective: self.objective,
        }
    }
}
