//! Tests each bound, each heuristic and the exact search on its own, against brute force.

use proptest::prelude::*;

use crate::engine::bounds::{least_score, raised_paths};
use crate::engine::cp::{Aim, ExactResult, ExactSearch};
use crate::engine::lists::PackedTimetable;
use crate::engine::methods::Method;
use crate::engine::portfolio::{Portfolio, heuristic_for};
use crate::engine::project::{Direction, Project};
use crate::engine::testing::{Example, Mix, any_mix, examples, seeded};
use crate::graph::TaskId;
use crate::model::{Link, Score};
use crate::search::Rng;
use crate::timing::{Builder, SerialScheme};

const NOTHING: Mix = Mix { machines: false, resources: false, lags: false, delays: false };
const ONLY_RESOURCES: Mix = Mix { machines: false, resources: true, lags: false, delays: false };

/// What the exact search alone proves, from the first schedule and no bound.
fn proven_optimum(project: &Project, aim: Aim) -> i64 {
    proven_score(project, aim).unwrap().value
}

pub fn proven_score(project: &Project, aim: Aim) -> Option<Score> {
    let (mut search, mut guide) = (ExactSearch::new(project, None).unwrap(), project.first_schedule());
    let mut best = if project.excess(&guide) == 0 { project.score(&guide) } else { Score::WORST };
    let mut bound = Score { value: 0, makespan: 0 };
    while bound < best {
        match search.step(project, aim, bound, best, Some(&guide)) {
            Some(ExactResult::Bound(raised)) => bound = raised,
            Some(ExactResult::Schedule(found)) => {
                assert!(Builder::confirms(project, &found) && project.score(&found) < best, "{found:?}");
                (best, guide) = (project.score(&found), found);
            }
            None => assert!(!search.has_given_up),
        }
        assert!(bound <= best);
    }
    (best < Score::WORST)
        .then(|| Score { value: best.value * project.unit, makespan: best.makespan * project.unit })
}

fn all_bounds(project: &Project) -> [i64; 3] {
    [Method::PathBound, Method::LoadBound, Method::ExclusionBound]
        .map(|method| least_score(project, &[method]).value)
}

fn heuristic_makespan(example: &Example, steps: u32, goal: i64) -> i64 {
    let project = &example.project();
    let (mut best, mut rng) = (project.first_schedule(), Rng::new(1));
    let (_, mut heuristic) = heuristic_for(project, &example.methods(), &best).unwrap();
    for step in 0..steps {
        best = heuristic
            .step(project, f64::from(step) / f64::from(steps), project.score(&best), &mut rng)
            .unwrap_or(best);
        assert!(Builder::confirms(project, &best));
        if best.makespan * project.unit <= goal {
            break;
        }
    }
    best.makespan * project.unit
}

/// The least makespan over all orders of tasks with a head, a duration and a tail on one machine.
fn one_machine_optimum(tasks: &[(i64, i64, i64)], now: i64) -> i64 {
    let first = |index: usize| {
        let (head, duration, tail) = tasks[index];
        let end = now.max(head) + duration;
        (end + tail).max(one_machine_optimum(&[&tasks[..index], &tasks[index + 1..]].concat(), end))
    };
    (0..tasks.len()).map(first).min().unwrap_or(0)
}

/// The least makespan over all lists of a project without lags, for which the serial scheme reaches an optimum.
fn best_of_all_lists(project: &Project, list: &mut Vec<TaskId>) -> i64 {
    let is_ready = |&task: &TaskId| {
        !list.contains(&task)
            && project.links_into(Direction::Forward, task).iter().all(|link| list.contains(&link.from))
    };
    let ready: Vec<TaskId> = project.tasks().filter(is_ready).collect();
    let with = |task: TaskId| {
        list.push(task);
        let makespan = best_of_all_lists(project, list);
        list.pop();
        makespan
    };
    let best = ready.into_iter().map(with).min();
    best.unwrap_or_else(|| {
        SerialScheme::new(project).generate(project, list, &|_| None).makespan * project.unit
    })
}

#[test]
fn each_bound_is_tight_where_it_alone_applies() {
    let chain = Example::of(&[9], &[(2, &[1]), (3, &[1]), (1, &[1])], &[(0, 1)]);
    let loaded = Example::of(
        &[2],
        &[(1, &[0]), (3, &[1]), (3, &[1]), (3, &[1]), (3, &[1])],
        &[(0, 1), (0, 2), (0, 3), (0, 4)],
    );
    // Each pair competes for another resource.
    let in_pairs = Example::of(&[1, 1, 1], &[(2, &[1, 1, 0]), (3, &[0, 1, 1]), (4, &[1, 0, 1])], &[]);
    for (example, bounds) in [(chain, [5, 4, 5]), (loaded, [4, 7, 4]), (in_pairs, [4, 7, 9])] {
        assert_eq!(all_bounds(&example.project()), bounds);
        assert_eq!(bounds.into_iter().max(), Some(example.optimum()));
    }
}

#[test]
fn a_head_is_raised_to_the_time_that_the_machines_need_for_the_ancestors() {
    let fan_in = Example::of(&[], &[(3, &[]), (3, &[]), (3, &[]), (1, &[])], &[(0, 3), (1, 3), (2, 3)]);
    let paths = raised_paths(&Example { pools: vec![1; 2], are_identical: true, ..fan_in }.project());
    assert_eq!((&*paths.heads, &*paths.tails), (&[0, 0, 0, 5][..], &[1, 1, 1, 0][..]));
}

#[test]
fn a_successor_with_a_negative_lag_may_go_before_its_predecessor() {
    // Task 1 must take the resource first, since task 2 waits for it. No list in the order of the links gives that.
    let mut example = Example::of(&[1], &[(2, &[1]), (2, &[1]), (5, &[0])], &[(0, 1), (1, 2)]);
    example.links[0] = Link { lag: -4, ..example.links[0] };
    let mut optimiser = Portfolio::new(example.project(), example.methods(), Rng::new(0), 0);
    assert_eq!(optimiser.value(), Some(9));
    (0..40).for_each(|step| optimiser.step(f64::from(step) / 40.0));
    assert_eq!((optimiser.value().unwrap(), optimiser.bound(), example.optimum()), (7, 7, 7));
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn no_schedule_beats_a_bound(example in examples(5, any_mix())) {
        let (project, optimum) = (example.project(), example.optimum());
        prop_assert!(all_bounds(&project).iter().all(|bound| bound * project.unit <= optimum), "{:?} {optimum}", all_bounds(&project));
    }

    #[test]
    fn the_exact_search_proves_the_optimum_with_either_aim(example in examples(5, any_mix())) {
        prop_assert_eq!([Aim::RaiseBound, Aim::BeatBest].map(|aim| proven_optimum(&example.project(), aim)), [example.optimum(); 2]);
    }

    #[test]
    fn a_portfolio_that_has_only_the_exact_search_starts_with_no_schedule_and_ends_with_the_optimum(example in examples(5, any_mix())) {
        let mut portfolio = Portfolio::new(example.project(), vec![Method::ClauseLearning], Rng::new(0), 0);
        prop_assert_eq!((portfolio.best(), portfolio.bound()), (None, 0));
        (0..200).for_each(|_| portfolio.step(0.0));
        prop_assert_eq!((portfolio.value(), portfolio.bound()), (Some(example.optimum()), example.optimum()));
        prop_assert_eq!(Vec::from_iter(portfolio.searches()), [Method::ClauseLearning]);
    }

    #[test]
    fn the_exact_search_agrees_with_all_orders_on_one_machine(tasks in prop::collection::vec((0..25_i64, 1..9_i64, 0..25_i64), 6..8)) {
        let rows: Vec<(i64, &[i64])> = [(0, &[0][..])].into_iter().chain(tasks.iter().map(|task| (task.1, &[1][..]))).chain([(0, &[0][..])]).collect();
        let mut example = Example::of(&[1], &rows, &[]);
        let link = |from: u32, to: u32, lag: i64| Link { lag, ..Link::plain(TaskId(from), TaskId(to)) };
        example.links = (1..).zip(&tasks).flat_map(|(task, own)| [link(0, task, own.0), link(task, rows.len() as u32 - 1, own.2)]).collect();
        prop_assert_eq!(proven_optimum(&example.project(), Aim::RaiseBound), one_machine_optimum(&tasks, 0));
    }

    #[test]
    fn raised_heads_and_tails_keep_the_optimum_of_a_plain_project(example in examples(7, Just(NOTHING)), machines in 1..4_usize) {
        let project = Example { pools: vec![1; machines], are_identical: true, ..example }.project();
        let optimum = best_of_all_lists(&project, &mut Vec::new());
        let methods = vec![Method::ClauseLearning, Method::AncestorBound];
        let mut portfolio = Portfolio::new(project, methods, Rng::new(0), 0);
        (0..200).for_each(|_| portfolio.step(0.0));
        prop_assert_eq!((portfolio.value(), portfolio.bound()), (Some(optimum), optimum));
    }

    #[test]
    fn the_exact_search_agrees_with_all_lists_on_shared_resources(example in examples(7, Just(ONLY_RESOURCES))) {
        let project = example.project();
        prop_assert_eq!(proven_optimum(&project, Aim::RaiseBound), best_of_all_lists(&project, &mut Vec::new()));
    }

    #[test]
    fn each_heuristic_finds_the_optimum_where_there_are_no_lags(example in examples(5, any_mix().prop_map(|own| Mix { lags: false, ..own }))) {
        let optimum = example.optimum();
        prop_assert_eq!(heuristic_makespan(&example, 200, optimum), optimum);
    }

    #[test]
    fn the_packed_timetable_places_tasks_as_the_profiles_do(example in examples(30, Just(ONLY_RESOURCES)), seed: u64) {
        let project = example.project();
        let list = project.list_by(Direction::Forward, &|task| Rng::new(seed ^ u64::from(task.0)).within(0..=99));
        let mut generator = SerialScheme::new(&project);
        let schedule = generator.generate(&project, &list, &|_| None);
        let mut timetable = PackedTimetable::new(&project, 1).unwrap();
        for task in list {
            let ready = project.links_into(Direction::Forward, task).iter().map(|link| schedule.end(link.from)).max().unwrap_or(0);
            let demand = timetable.packed(&project, task, schedule.modes[task]);
            let span = timetable.first_room(demand, ready, project.durations[task]);
            timetable.take(span, demand);
            prop_assert_eq!(span.0, schedule.starts[task]);
        }
    }
}

proptest! {
    #![proptest_config(seeded(60))]

    /// Too large for brute force, so the two kinds of search check each other.
    #[test]
    fn no_heuristic_beats_what_the_exact_search_proves(example in examples(11, any_mix())) {
        let project = example.project();
        let proven = proven_optimum(&project, Aim::RaiseBound);
        prop_assert_eq!(proven_optimum(&project, Aim::BeatBest), proven);
        prop_assert!(heuristic_makespan(&example, 10, proven - 1) >= proven);
    }
}
