//! Tests the constraint solver, its neighbourhood search, the bounds and the conflicts on every feature.

use proptest::prelude::*;

use super::brute_force::proven_score;
use crate::engine::bounds::least_score;
use crate::engine::conflict::{Constraint, Holder, evident_conflict};
use crate::engine::cp::{Aim, NeighbourhoodSearch, overdue};
use crate::engine::methods::Method;
use crate::engine::portfolio::Portfolio;
use crate::engine::testing::{Example, examples_among, seeded, wide_examples};
use crate::graph::{Grouped, Id, IdVec, MachineId, TaskId};
use crate::model::Feature::{
    self, Breaks, EarliestEnds, Instants, OtherObjective, Releases, SetupObjective, Variants,
};
use crate::model::{Break, Family, Job, Link, LinkKind, Objective, ResourceId, Score, Setups, Window};
use crate::search::Rng;
use crate::timing::Builder;

const CASES: u32 = 800;
const ALWAYS_POSSIBLE: &[Feature] =
    &[Releases, EarliestEnds, Feature::Setups, Breaks, Variants, Instants, OtherObjective, SetupObjective];

fn finished(example: &Example, methods: Vec<Method>) -> Portfolio {
    let mut portfolio = Portfolio::new(example.project(), methods, Rng::new(0), 0);
    (0..2000).for_each(|step| portfolio.step(f64::from(step) / 2000.0));
    assert!(portfolio.is_finished());
    portfolio
}

/// The example with no constraints but these.
fn only(example: &Example, kept: &[Constraint]) -> Example {
    let (mut own, has) = (example.clone(), |constraint| kept.contains(&constraint));
    own.links.retain(|&link| has(Constraint::Link(link)));
    own.side.back_links.retain(|&link| has(Constraint::BackLink(link)));
    for (task, window) in TaskId::range(example.durations.len()).zip(own.side.windows.as_mut_slice()) {
        if !has(Constraint::Release(task)) {
            (window.earliest_start, window.earliest_end) = (0, 0);
        }
        if !has(Constraint::Deadline(task)) {
            (window.latest_start, window.latest_end) = (None, None);
        }
    }
    let (resource, machine) =
        (|id| Holder::Resource(ResourceId::new(id)), |id| Holder::Machine(MachineId::new(id)));
    for (sizes, breaks, holder) in [
        (&mut own.capacities, &mut own.side.resource_breaks, &resource as &dyn Fn(usize) -> Holder),
        (&mut own.pools, &mut own.side.machine_breaks, &machine),
    ] {
        (0..sizes.len()).filter(|&id| !has(Constraint::Capacity(holder(id)))).for_each(|id| sizes[id] = 99);
        let with_breaks = (0..sizes.len()).filter(|&id| has(Constraint::Breaks(holder(id))));
        let pairs = Vec::from_iter(with_breaks.flat_map(|id| breaks[id].iter().map(move |&own| (id, own))));
        *breaks = Grouped::new(sizes.len(), pairs.into_iter());
    }
    own.side
        .budgets
        .ids()
        .filter(|&id| !has(Constraint::Budget(id)))
        .for_each(|id| own.side.budgets[id].capacity = 99);
    if !has(Constraint::Setups) {
        own.side.setups = Setups::default();
    }
    if !has(Constraint::SameOrder) {
        own.side.lots = IdVec::default();
    }
    own
}

/// Tasks for one machine, each a job with a duration, a weight and a due date.
fn one_machine(tasks: &[(i64, i64, i64)], objective: Objective) -> Example {
    let mut example = Example {
        pools: vec![1],
        objective,
        ..Example::of(&[], &Vec::from_iter(tasks.iter().map(|task| (task.0, &[][..]))), &[])
    };
    let job = |(task, &(_, weight, due))| Job {
        name: String::new(),
        tasks: vec![TaskId(task)],
        release: 0,
        due: Some(due),
        weight,
    };
    example.side.jobs = (0..).zip(tasks).map(job).collect();
    example
}

fn bound_of(example: &Example) -> i64 {
    least_score(&example.project(), &example.methods()).value * example.project().unit
}

#[test]
fn the_load_of_a_machine_bounds_each_objective() {
    let tasks = [(3, 1, 1), (2, 4, 2), (4, 2, 3)];
    let none = Objective::NONE;
    // The ratio rule ends them at 9, 2 and 6.
    assert_eq!(bound_of(&one_machine(&tasks, Objective { flow_time: 1, ..none })), 9 + 4 * 2 + 2 * 6);
    assert_eq!(bound_of(&one_machine(&tasks, Objective { tardiness: 1, ..none })), 8 + 2 * 3);
    assert_eq!(bound_of(&one_machine(&tasks, Objective { max_tardiness: 1, ..none })), 6);
    assert_eq!(bound_of(&one_machine(&[(3, 2, 4), (2, 2, 4)], Objective { late_jobs: 1, ..none })), 2);
}

#[test]
fn set_ups_and_breaks_raise_the_bound_on_the_makespan() {
    let plain = one_machine(&[(3, 1, 0), (2, 1, 0), (4, 1, 0)], Objective::MAKESPAN);
    let (mut with_setups, mut with_breaks) = (plain.clone(), plain);
    with_setups.side.setups.families =
        [0, 1, 0].map(|id| Family { id: Some(id), setup: 5 }).into_iter().collect();
    with_breaks.side.machine_breaks = Grouped::new(1, [(0, Break { start: 5, end: 12 })].into_iter());
    assert_eq!([&with_setups, &with_breaks].map(bound_of), [19, 16]);
    assert_eq!([with_setups, with_breaks].map(|own| own.optimum()), [19, 16]);
}

#[test]
fn a_cycle_that_only_an_order_closes_is_refuted_however_long_the_horizon() {
    // The two must start together on one machine. Each order of them gains 1 a round.
    let mut example = one_machine(&[(1, 1, 0), (1, 1, 0), (200_000_000, 1, 0)], Objective::MAKESPAN);
    let together = |from, to| Link { kind: LinkKind::StartToStart, ..Link::plain(TaskId(from), TaskId(to)) };
    (example.links, example.side.back_links) = (vec![together(0, 1)], vec![together(1, 0)]);
    let machine = Constraint::Capacity(Holder::Machine(MachineId(0)));
    let expected = vec![Constraint::Link(together(0, 1)), Constraint::BackLink(together(1, 0)), machine];
    assert_eq!(finished(&example, example.methods()).conflict(), Some(expected));
}

#[test]
fn the_neighbourhoods_alone_meet_deadlines_and_then_lower_the_value() {
    // It starts with the longest first. Every third task has a deadline that only the reverse order meets.
    let tasks = Vec::from_iter((1..=24).map(|duration| (duration, 1, 0)));
    let mut example = one_machine(&tasks, Objective { flow_time: 1, ..Objective::NONE });
    let window =
        |own: i64| Window { latest_end: (own % 3 == 0).then_some(own * (own + 1) / 2), ..Window::OPEN };
    example.side.windows = (1..=24).map(window).collect();
    let (project, rng) = (example.project(), &mut Rng::new(0));
    let late = project.schedule_by(&|task| -project.durations[task], &|_| None);
    assert!(project.excess(&late) > 0);
    let (mut search, mut best) = (NeighbourhoodSearch::new(&project, &late), Score::WORST);
    let optimum: i64 = (1..=24).map(|own| own * (own + 1) / 2).sum();
    let is_reached = (0..2000).any(|_| {
        best = search.step(&project, 0, best, rng).map_or(best, |found| example.score(&found));
        best.value == optimum
    });
    assert!(is_reached, "{best:?}");
}

#[test]
fn dates_and_weights_beyond_32_bits_keep_the_optimum() {
    let far = (1 << 32) + 1;
    let mut example = one_machine(
        &[(3, far, 3), (2, far + 1, 2), (4, 1, far)],
        Objective { tardiness: 1, ..Objective::NONE },
    );
    example.side.windows = IdVec::filled(Window { latest_end: Some(far), ..Window::OPEN }, 3);
    example.side.back_links = vec![Link { lag: -far, ..Link::plain(TaskId(2), TaskId(0)) }];
    assert_eq!(
        proven_score(&example.project(), Aim::RaiseBound),
        Some(Score { value: 2 * far, makespan: 9 })
    );
    example.durations[2] = vec![Some(1 << 31)];
    example.side.jobs.iter_mut().for_each(|job| job.weight = 1);
    let mut portfolio = Portfolio::new(example.project(), example.methods(), Rng::new(0), 0);
    (0..40).for_each(|_| portfolio.step(0.5));
    assert!(portfolio.bound() <= 2 && portfolio.value() == Some(2));
}

proptest! {
    #![proptest_config(seeded(CASES))]

    #[test]
    fn the_exact_search_proves_the_best_score_or_that_there_is_none(example in wide_examples(4)) {
        prop_assert_eq!([Aim::RaiseBound, Aim::BeatBest].map(|aim| proven_score(&example.project(), aim)), [example.best_score(); 2]);
    }

    #[test]
    fn no_schedule_beats_the_bounds_or_has_an_evident_conflict(example in wide_examples(4)) {
        let project = example.project();
        if let Some(best) = example.best_score() {
            let shortest = Example { objective: Objective::MAKESPAN, ..example.clone() }.optimum();
            let bound = least_score(&project, &example.methods());
            prop_assert!(bound.value * project.unit <= best.value && bound.makespan * project.unit <= shortest, "{:?} {:?}", bound, best);
            prop_assert_eq!(evident_conflict(&project), None);
        }
    }

    #[test]
    fn a_portfolio_ends_with_the_best_score_or_with_constraints_that_conflict(example in wide_examples(4)) {
        let portfolio = finished(&example, example.methods());
        prop_assert_eq!(portfolio.best().map(|best| example.score(&best)), example.best_score());
        prop_assert_eq!(portfolio.conflict().is_some(), portfolio.best().is_none());
        if let Some(conflict) = portfolio.conflict() {
            prop_assert_eq!(only(&example, &conflict).best(), None, "{:?}", conflict);
        }
    }

    #[test]
    fn a_conflict_that_the_solver_proves_has_nothing_to_spare(example in wide_examples(4)) {
        let conflict = finished(&example, vec![Method::ClauseLearning]).conflict().unwrap_or_default();
        prop_assert_eq!(only(&example, &conflict).best().is_some(), conflict.is_empty());
        // A break can help a task that pauses to meet a longest wait, and a set-up never does.
        for left_out in (0..conflict.len()).filter(|_| !example.side.has_breaks()) {
            let rest = [&conflict[..left_out], &conflict[left_out + 1..]].concat();
            prop_assert!(only(&example, &rest).best().is_some(), "{:?} {}", conflict, left_out);
        }
    }
}

proptest! {
    #![proptest_config(seeded(CASES / 8))]

    /// Too large for brute force, so the two searches check each other.
    #[test]
    fn no_neighbourhood_beats_what_the_exact_search_proves(example in wide_examples(7)) {
        let (project, rng) = (example.project(), &mut Rng::new(1));
        let proven = proven_score(&project, Aim::BeatBest);
        let first = project.first_schedule();
        prop_assume!(overdue(&project, &first).is_some());
        let mut search = NeighbourhoodSearch::new(&project, &first);
        let mut best = Score::WORST;
        for _ in 0..12 {
            if let Some(found) = search.step(&project, 0, best, rng) {
                best = project.score(&found);
                prop_assert!(Builder::confirms(&project, &found) && proven.is_some_and(|own| own.value <= best.value * project.unit));
            }
        }
    }

    /// Here most tasks lie outside a neighbourhood.
    #[test]
    fn the_neighbourhoods_of_a_larger_project_give_valid_schedules(example in examples_among(40, ALWAYS_POSSIBLE)) {
        let (project, rng) = (example.project(), &mut Rng::new(1));
        let first = project.first_schedule();
        let (mut search, mut best) = (NeighbourhoodSearch::new(&project, &first), project.score(&first));
        for _ in 0..12 {
            if let Some(found) = search.step(&project, 0, best, rng) {
                prop_assert!(project.score(&found) < best && example.is_valid(&found.with_times(&|time| time * project.unit)));
                best = project.score(&found);
            }
        }
    }
}
