//! Small random projects for tests, and their optimum by brute force, which shares no code with the optimiser.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::methods::Method;
use super::project::Project;
use crate::graph::{Grouped, Id, MachineId, TaskId};
use crate::model::{Demand, Feature, Features, Link, LinkKind, Mode, ResourceId};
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
                }));
            }
        }
        example
    }

    /// Those that support what its links have. Every method of the portfolio supports machines and resources.
    pub fn methods(&self) -> Vec<Method> {
        let is_simple =
            |link: &Link| link.kind == LinkKind::FinishToStart && link.lag >= 0 && link.delay == 0;
        let feature = if self.links.iter().all(is_simple) { Feature::Lags } else { Feature::Leads };
        Method::supporting(Features::of(&[feature]))
    }

    pub fn project(&self) -> Project {
        let count = self.durations.len();
        let modes = self.durations.iter().enumerate().flat_map(|(task, own)| {
            (0..)
                .zip(own)
                .filter_map(move |(machine, &duration)| Some((task, Mode::on(MachineId(machine), duration?))))
        });
        let has_delays = self.links.iter().any(|link| link.delay > 0);
        let (pools, modes) = match self.pools.len() {
            0 => (Vec::new(), Grouped::default()),
            _ if !self.are_identical => (self.pools.clone(), Grouped::new(count, modes)),
            _ if has_delays => (self.pools.clone(), Grouped::default()),
            machines => (vec![machines as i64], Grouped::default()),
        };
        let demands = self.demands.iter().enumerate().flat_map(|(task, own)| {
            (0..)
                .zip(own)
                .filter(|own| *own.1 > 0)
                .map(move |(resource, &amount)| (task, Demand { resource: ResourceId(resource), amount }))
        });
        Project::new(Constraints {
            durations: self.durations.iter().map(|own| *own.iter().flatten().min().unwrap()).collect(),
            links: Grouped::new(count, self.links.iter().map(|&link| (link.to, link))),
            modes,
            demands: Grouped::new(count, demands),
            capacities: [&self.capacities[..], &pools].concat().into(),
            first_machine: self.capacities.len(),
            ..Constraints::default()
        })
    }

    /// Tries every machine and every start for each task, under each deadline in turn.
    pub fn optimum(&self) -> i64 {
        (0..).find(|&deadline| self.can_finish(&mut Vec::new(), deadline)).unwrap()
    }

    /// `placed` has the machine, start and end of the first tasks.
    fn can_finish(&self, placed: &mut Vec<(usize, i64, i64)>, deadline: i64) -> bool {
        let Some(durations) = self.durations.get(placed.len()) else { return true };
        let choices =
            durations.iter().enumerate().filter_map(|(machine, &duration)| Some((machine, duration?)));
        choices
            .flat_map(|(machine, duration)| {
                (0..=deadline - duration).map(move |start| (machine, start, start + duration))
            })
            .any(|run| {
                placed.push(run);
                let is_found = self.last_fits(placed) && self.can_finish(placed, deadline);
                placed.pop();
                is_found
            })
    }

    fn last_fits(&self, placed: &[(usize, i64, i64)]) -> bool {
        let (machine, start, end) = placed[placed.len() - 1];
        let holds = |link: &Link| {
            let (other_machine, other_start, other_end) = placed[link.from.index()];
            let (from, to) = match link.kind {
                LinkKind::FinishToStart => (other_end, start),
                LinkKind::StartToStart => (other_start, start),
                LinkKind::FinishToFinish => (other_end, end),
                LinkKind::StartToFinish => (other_start, end),
            };
            to >= from + link.lag + if machine == other_machine { 0 } else { link.delay }
        };
        let has_room = |time: i64| {
            let running =
                || (0..placed.len()).filter(move |&task| (placed[task].1..placed[task].2).contains(&time));
            let load = |resource: usize| running().map(|task| self.demands[task][resource]).sum::<i64>();
            self.pools.get(machine).is_none_or(|&size| {
                running().filter(|&task| placed[task].0 == machine).count() as i64 <= size
            }) && (0..self.capacities.len()).all(|resource| load(resource) <= self.capacities[resource])
        };
        self.links.iter().filter(|link| link.to.index() + 1 == placed.len()).all(holds)
            && (start..end).all(has_room)
    }
}
