//! Random flow shops against brute force.

use super::FlowShopSearch;
use super::annealing::Annealer;
use super::beam::Beam;
use super::greedy::IteratedGreedy;
use super::guide::Guide;
use super::shop::{JobIndex, Shop};
use super::solution::{Polisher, Solution};
use super::tour::TourSearch;
use super::translation::Layout;
use crate::engine::heuristic::Heuristic;
use crate::engine::portfolio::heuristic_for;
use crate::engine::testing::Example;
use crate::engine::{Method, project::Project};
use crate::graph::{Grouped, Id, IdVec, MachineId, TaskId};
use crate::model::{Changeover, Family, Job, Link, LinkKind, Objective, Schedule, Score, Window};
use crate::search::Rng;

/// What every random shop of a test has. Lags, release dates and set-ups come by chance.
#[derive(Clone, Copy, Default)]
struct Kind {
    same_order: bool,
    no_wait: bool,
    is_hybrid: bool,
    any_objective: bool,
}

const SAME_ORDER: Kind = Kind { same_order: true, no_wait: false, is_hybrid: false, any_objective: false };

/// Its tasks are listed in any order.
fn flow_shop(seed: u64, jobs: usize, stages: usize, kind: Kind) -> Example {
    let (rng, count) = (&mut Rng::new(seed), jobs * stages);
    let mut tasks = Vec::from_iter(TaskId::range(count));
    rng.shuffle(&mut tasks);
    let [has_lags, has_releases, has_families, has_pairs, has_zeros, has_pools] =
        [(); 6].map(|_| rng.chance(0.3));
    let has_setups = !kind.is_hybrid && (has_families || has_pairs);
    let width = if kind.is_hybrid && !has_pools { 2 } else { 1 };
    let mut example = Example {
        durations: vec![vec![None; stages * width]; count],
        pools: vec![if kind.is_hybrid && has_pools && !kind.same_order { 2 } else { 1 }; stages * width],
        demands: vec![Vec::new(); count],
        ..Example::default()
    };
    let (side, mut pairs) = (&mut example.side, Vec::new());
    side.windows = IdVec::filled(Window::OPEN, count);
    side.lots = IdVec::filled(None, if kind.same_order { count } else { 0 });
    for (lot, route) in (0..).zip(tasks.chunks(stages)) {
        let release = if has_releases { rng.within(0..=8) } else { 0 };
        let (due, weight) = (rng.chance(0.8).then(|| rng.within(4..=20)), rng.within(0..=3));
        side.jobs.push(Job { name: String::new(), tasks: route.into(), release, due, weight });
        for (stage, &task) in route.iter().enumerate() {
            let duration = rng.within(i64::from(has_setups || !has_zeros)..=7);
            example.durations[task.index()][stage * width..][..width].fill(Some(duration));
            side.windows[task].earliest_start = release;
            if kind.same_order {
                side.lots[task] = Some(lot);
            }
            for before in TaskId::range(count).filter(|&before| has_setups && has_pairs && before != task) {
                pairs.push((
                    task,
                    Changeover { machine: MachineId::new(stage), before, time: rng.within(0..=3) },
                ));
            }
        }
        for pair in route.windows(2) {
            let lag = if has_lags { rng.within(0..=3) } else { 0 };
            example.links.push(Link { lag, ..Link::plain(pair[0], pair[1]) });
            let back = Link { kind: LinkKind::StartToFinish, lag: -lag, ..Link::plain(pair[1], pair[0]) };
            side.back_links.extend(kind.no_wait.then_some(back));
        }
    }
    side.setups.pairs = Grouped::new(count, pairs.into_iter());
    let family = |_| Family { id: rng.pick(&[None, Some(0), Some(0), Some(1)]), setup: rng.within(1..=2) };
    side.setups.families = (0..if has_setups && has_families { count } else { 0 }).map(family).collect();
    if kind.any_objective {
        let [makespan, tardiness, max_tardiness, late_jobs, flow_time, setups] =
            [(); 6].map(|_| rng.pick(&[0, 0, 0, 1, 3]));
        let setup_time = if kind.no_wait { 0 } else { setups };
        example.objective = Objective {
            makespan,
            tardiness,
            max_tardiness,
            late_jobs,
            flow_time,
            setup_time,
            ..Objective::NONE
        };
    }
    example
}

fn without_successor(project: &Project) -> Option<FlowShopSearch> {
    FlowShopSearch::new(project, &project.first_schedule(), Box::new(|_, _| None))
}

/// The value and the bound that it reaches. Every schedule on the way must be valid.
fn searched(example: &Example, search: &mut dyn Heuristic, goal: i64) -> (i64, i64) {
    let (project, rng) = (example.project(), &mut Rng::new(1));
    let first = Some(project.first_schedule()).filter(|first| project.excess(first) == 0);
    let mut score = first.map_or(Score::WORST, |first| project.score(&first));
    for step in 0..20 {
        if let Some(schedule) = search.step(&project, f64::from(step) / 20.0, score, rng) {
            assert!(example.is_valid(&schedule.with_times(&|time| time * project.unit)), "{example:?}");
            score = project.score(&schedule);
        }
        if score.value * project.unit <= goal {
            break;
        }
    }
    (score.value * project.unit, search.bound() * project.unit)
}

fn shop_of(example: &Example) -> Shop {
    let project = example.project();
    let mut layout = Layout::of(&project).unwrap();
    let shop = layout.shop(&project).unwrap();
    if project.side.back_links.is_empty() { shop } else { layout.without_waits(&project, &shop).unwrap() }
}

fn in_turn(shop: &Shop) -> Solution {
    Solution::of(shop, (0..shop.jobs.len() as JobIndex).collect())
}

fn best_of_all_orders(shop: &Shop, order: &mut [JobIndex], fixed: usize) -> Score {
    let with_next = |next: usize| {
        order.swap(fixed, next);
        let best = best_of_all_orders(shop, order, fixed + 1);
        order.swap(fixed, next);
        best
    };
    (fixed..shop.jobs.len()).map(with_next).min().unwrap_or_else(|| Solution::of(shop, order.into()).score)
}

/// Whether it finds the best order, and values it rightly.
fn assert_polishes(shop: Shop, polisher: &mut dyn Polisher) -> i64 {
    let (mut best, rng, shops) = (in_turn(&shop), &mut Rng::new(1), [shop.clone(), shop.mirrored()]);
    let optimum = best_of_all_orders(&shop, &mut best.order.clone(), 0).value;
    for step in 0..20_000 {
        if step % 1000 == 0 {
            let mut order = best.order.clone();
            rng.shuffle(&mut order);
            polisher.restart(&shop, &Solution::of(&shop, order), rng);
        }
        polisher.advance(&shops, f64::from(step % 1000) / 1000.0, &mut best, rng);
        assert!(polisher.bound() <= optimum);
        if step > 100 && best.score.value <= optimum {
            break;
        }
    }
    assert_eq!((best.score.value, best.score), (optimum, Solution::of(&shop, best.order).score));
    optimum
}

#[test]
fn a_shop_with_one_order_gets_its_optimum_and_no_false_bound() {
    let mut proofs = 0;
    for seed in 0..120 {
        let (no_wait, (jobs, stages)) = (seed % 3 == 0, [(3, 3), (4, 2), (3, 2), (5, 1)][seed as usize % 4]);
        let example =
            flow_shop(seed, jobs, stages, Kind { no_wait, any_objective: seed % 5 > 1, ..SAME_ORDER });
        let optimum = example.optimum();
        let (value, bound) = searched(&example, &mut without_successor(&example.project()).unwrap(), optimum);
        let has_zeros = example.durations.iter().flatten().any(|&duration| duration == Some(0));
        assert!(bound <= optimum && (value == optimum || has_zeros), "{seed}: {bound}, {optimum}, {value}");
        proofs += usize::from(bound == optimum && optimum > 0);
    }
    assert!(proofs > 15, "{proofs}");
}

#[test]
fn jobs_that_may_pass_each_other_get_no_bound_that_assumes_one_order() {
    let mut gains = 0;
    for seed in 0..100 {
        let example =
            flow_shop(seed, 3, 3, Kind { no_wait: seed % 2 == 0, any_objective: true, ..Kind::default() });
        let optimum = example.optimum();
        let (value, bound) = searched(&example, &mut without_successor(&example.project()).unwrap(), optimum);
        assert!(bound <= optimum && optimum <= value, "{seed}: {bound}, {optimum}, {value}");
        gains += usize::from(optimum < value);
    }
    assert!(gains > 0);
}

#[test]
fn a_general_search_takes_over_where_passing_pays() {
    // In either one order these two jobs take 14. If the second passes the first halfway, they take 12.
    let mut example = Example { pools: vec![1; 4], demands: vec![Vec::new(); 8], ..Example::default() };
    for (task, duration) in [1, 4, 4, 1, 4, 1, 1, 4].into_iter().enumerate() {
        example.durations.push((0..4).map(|machine| (machine == task % 4).then_some(duration)).collect());
        example.links.extend((task % 4 > 0).then(|| Link::plain(TaskId::new(task - 1), TaskId::new(task))));
    }
    let project = example.project();
    let start = project.schedule_by(&|task| task.0.into(), &|_| None);
    let (method, mut search) = heuristic_for(&project, &example.methods(), &start).unwrap();
    let rng = &mut Rng::new(1);
    let mut found =
        (0..10).filter_map(|step| search.step(&project, f64::from(step) / 10.0, project.score(&start), rng));
    assert_eq!((method, start.makespan), (Method::FlowShopSearch, 14));
    assert_eq!(found.next().map(|schedule| schedule.makespan), Some(12));
}

#[test]
fn a_hybrid_shop_gets_valid_schedules_and_its_least_makespan() {
    for seed in 0..60 {
        let kind =
            Kind { is_hybrid: true, same_order: seed % 3 == 1, any_objective: seed % 3 == 2, no_wait: false };
        let example = flow_shop(seed, 3, 2, kind);
        let optimum = example.optimum();
        let (value, bound) = searched(&example, &mut without_successor(&example.project()).unwrap(), optimum);
        assert!(bound <= optimum && (value == optimum || seed % 3 > 0), "{seed}: {optimum}, {value}");
        let larger = flow_shop(seed, 12, 4, kind);
        searched(
            &larger,
            &mut without_successor(&larger.project()).unwrap(),
            if seed < 9 { 0 } else { i64::MAX },
        );
    }
}

#[test]
fn iterated_greedy_and_annealing_find_the_best_order() {
    for seed in 0..40 {
        let shop = shop_of(&flow_shop(seed, 6, 4, Kind { no_wait: seed % 4 == 0, ..SAME_ORDER }));
        assert_polishes(shop.clone(), &mut IteratedGreedy::new(&shop));
        let shop = shop_of(&flow_shop(
            seed,
            6,
            3,
            Kind { no_wait: seed % 4 == 0, any_objective: true, ..SAME_ORDER },
        ));
        assert_polishes(shop.clone(), &mut Annealer::new(&shop));
    }
}

#[test]
fn the_tour_of_a_shop_without_waits_is_the_best_and_its_bound_is_close() {
    let (mut bounds, mut optima) = (0, 0);
    for seed in 0..60 {
        let shop =
            shop_of(&flow_shop(seed, 6, 1 + seed as usize % 4, Kind { no_wait: true, ..Kind::default() }));
        if let Some(mut tour) = TourSearch::new(&shop) {
            optima += assert_polishes(shop, &mut tour);
            bounds += tour.bound();
        }
    }
    assert!(bounds * 100 > optima * 97, "{bounds} of {optima}");
}

#[test]
fn a_beam_values_its_order_rightly_and_is_exhaustive_only_with_the_optimum() {
    let mut exhaustive = 0;
    for seed in 0..200 {
        let shop = shop_of(&flow_shop(seed, 6, 3, Kind { no_wait: seed % 5 == 0, ..SAME_ORDER }));
        let (start, shops, mut beam) = (in_turn(&shop), [shop.clone(), shop.mirrored()], Beam::default());
        let optimum = best_of_all_orders(&shop, &mut start.order.clone(), 0).value;
        let (limit, kept) = (optimum + 1 + seed as i64 % 2, if seed % 7 == 0 { [1, 2] } else { [0, 0] });
        beam.start(&shops, &start.order, kept, 2 << (seed % 7), limit);
        while !beam.is_done() {
            beam.advance(&shops, &Guide::new(&shop, true));
        }
        let result = beam.result(&shops);
        assert_eq!(result.score, Solution::of(&shop, result.order).score, "{seed}");
        assert!(!beam.is_exhaustive() || result.score.value == optimum, "{seed}");
        exhaustive += usize::from(beam.is_exhaustive());
    }
    assert!((20..190).contains(&exhaustive), "{exhaustive}");
}

#[test]
fn it_goes_on_from_a_schedule_that_it_is_given() {
    for kind in [SAME_ORDER, Kind { is_hybrid: true, ..Kind::default() }] {
        let project = flow_shop(3, 40, 6, kind).project();
        let run = |search: &mut FlowShopSearch, steps: u32| -> Option<Schedule> {
            let rng = &mut Rng::new(1);
            (0..steps)
                .filter_map(|step| search.step(&project, f64::from(step) / 20.0, Score::WORST, rng))
                .last()
        };
        let good = run(&mut without_successor(&project).unwrap(), 20).unwrap();
        let mut search = without_successor(&project).unwrap();
        search.adopt(&project, &good, 0.0);
        assert!(run(&mut search, 1).is_none_or(|next| next.makespan < good.makespan));
    }
}

#[test]
fn what_is_nearly_a_flow_shop_is_left_to_the_other_searches() {
    fn task(example: &Example, job: usize, stage: usize) -> TaskId {
        example.side.jobs[job].tasks[stage]
    }
    let changes: [fn(&mut Example); 9] = [
        |shop| shop.links.truncate(5),
        |shop| shop.links.push(Link::plain(task(shop, 0, 0), task(shop, 1, 1))),
        |shop| shop.links[0].kind = LinkKind::StartToStart,
        |shop| shop.durations[0].rotate_left(1),
        |shop| shop.side.lots[TaskId(0)] = None,
        |shop| shop.side.lots.as_mut_slice().fill(Some(0)),
        |shop| {
            shop.side.back_links = vec![Link { lag: -20, ..Link::plain(task(shop, 0, 1), task(shop, 0, 0)) }]
        },
        |shop| {
            let last = task(shop, 0, 2);
            shop.side.windows[last].earliest_start = 20;
        },
        |shop| {
            shop.objective.flow_time = 1;
            shop.side.jobs[0].weight = 1;
            shop.side.jobs[0].tasks.pop();
        },
    ];
    for (index, change) in changes.into_iter().enumerate() {
        let mut example = flow_shop(1, 3, 3, SAME_ORDER);
        assert!(without_successor(&example.project()).is_some());
        change(&mut example);
        assert!(without_successor(&example.project()).is_none(), "{index}");
    }
}
