//! Tests of each bound on its own: it is tight on an example, and never above the optimum by brute force.

use proptest::prelude::*;

use super::disk_relaxation::DiskRelaxation;
use super::heads_and_tails::HeadsAndTailsBound;
use super::iterative::{IterativeBound, round_up};
use super::load::LoadBound;
use super::parallel_machines::{FULL_CAPACITY, Job, counting_bound, energy_bound};
use super::path::PathBound;
use super::{BoundSearch, initial_bound};
use crate::engine::annealing::prepared::PreparedShop;
use crate::engine::annealing::testing::{TestShop, seeded, shops, tuples};
use crate::graph::{IdVec, TaskId};

/// A fast disk that holds 10, and a slow one with room for everything.
const SMALL_FAST_DISK: &[(i64, i64)] = &[(10, 10), (1, 100)];

/// The highest bound of all rounds.
fn run(shop: &PreparedShop, method: &mut dyn IterativeBound) -> i64 {
    std::iter::from_fn(|| method.round(shop)).map(|round| round.bound).max().unwrap()
}

fn path(shop: &PreparedShop) -> i64 {
    run(shop, &mut PathBound::new(shop))
}

fn load(shop: &PreparedShop) -> i64 {
    run(shop, &mut LoadBound::new(shop))
}

fn heads_and_tails(shop: &PreparedShop) -> i64 {
    run(shop, &mut HeadsAndTailsBound::new(shop, IdVec::filled(0, shop.task_count())))
}

/// The heads-and-tails bound with the machine weights that the load bound has found.
fn weighted_heads_and_tails(shop: &PreparedShop) -> i64 {
    let mut load = LoadBound::new(shop);
    run(shop, &mut load);
    run(shop, load.follow_up(shop).unwrap().as_mut())
}

/// All iterative bounds, taking turns as they do in a search.
fn combined(shop: &PreparedShop) -> i64 {
    let mut bounds = BoundSearch::new(shop);
    (0..20).map(|_| bounds.step(shop)).max().unwrap()
}

#[track_caller]
fn assert_tight(bound: fn(&PreparedShop) -> i64, example: &TestShop, optimum: i64) {
    assert_eq!((bound(&example.prepare()), example.optimum()), (optimum, Some(optimum)));
}

/// Tight, where the initial bound is not.
#[track_caller]
fn assert_closes_gap(bound: fn(&PreparedShop) -> i64, example: &TestShop, optimum: i64) {
    assert_tight(bound, example, optimum);
    assert!(initial_bound(&example.prepare()) < optimum);
    assert_eq!(combined(&example.prepare()), optimum);
}

#[test]
fn the_initial_bound_is_the_critical_path_with_its_reads_and_writes() {
    let pair = TestShop::new(&[2, 6], &[1, 1]).with_data(&[5, 0], &[(1, 5)]);
    assert_tight(initial_bound, &pair.clone().with_data_dependencies(&[(0, 1)]), 2 + 5 + 5 + 6);
    assert_tight(initial_bound, &pair.with_task_dependencies(&[(0, 1)]), 2 + 6);
}

#[test]
fn the_initial_bound_skips_a_disk_that_is_too_small() {
    assert_tight(initial_bound, &TestShop::new(&[1], &[1]).with_data(&[10], SMALL_FAST_DISK), 1 + 1);
    assert_tight(initial_bound, &TestShop::new(&[1], &[1]).with_data(&[11], SMALL_FAST_DISK), 1 + 11);
}

#[test]
fn the_initial_bound_is_the_mean_load_rounded_up_to_the_common_divisor() {
    assert_tight(initial_bound, &TestShop::new(&[3, 3, 2, 2, 1], &[1, 1]), 6);
    assert_tight(initial_bound, &TestShop::new(&[4, 4, 4], &[1, 1]), 8);
}

#[test]
fn the_path_bound_sees_that_only_one_task_of_a_chain_gets_the_fast_disk() {
    let chain = TestShop::new(&[1, 1, 1], &[1, 1])
        .with_data(&[10, 10, 0], SMALL_FAST_DISK)
        .with_data_dependencies(&[(0, 1), (1, 2)]);
    assert_closes_gap(path, &chain, 3 + 2 + 2 * 10);
}

#[test]
fn the_path_bound_counts_the_reads_of_a_task_whose_write_is_off_the_path() {
    let chain = TestShop::new(&[1, 1, 5], &[1, 1])
        .with_data(&[3, 2, 0], &[(1, 5)])
        .with_data_dependencies(&[(0, 1)])
        .with_task_dependencies(&[(1, 2)]);
    assert_tight(path, &chain, 1 + 3 + 3 + 1 + 5);
}

#[test]
fn the_path_bound_finds_a_path_that_only_slow_disks_make_critical() {
    let chain_beside_task = TestShop::new(&[1, 1, 1, 10], &[1, 1])
        .with_data(&[10, 10, 0, 0], SMALL_FAST_DISK)
        .with_data_dependencies(&[(0, 1), (1, 2)]);
    assert_closes_gap(path, &chain_beside_task, 3 + 2 + 2 * 10);
}

#[test]
fn the_load_bound_sees_powers_affinities_and_disk_capacities() {
    assert_closes_gap(load, &TestShop::new(&[3, 3, 3, 3], &[1, 3]), 3);
    assert_closes_gap(load, &TestShop::new(&[2, 2, 2], &[1, 1]).with_affinities(&[&[0], &[0], &[0]]), 6);
    let writers = TestShop::new(&[1, 1, 1], &[1]).with_data(&[10, 10, 0], SMALL_FAST_DISK);
    assert_closes_gap(load, &writers, 3 + 1 + 10);
    assert_closes_gap(load, &writers.with_data_dependencies(&[(0, 2), (1, 2)]), 3 + 2 + 2 * 10);
}

#[test]
fn the_heads_and_tails_bound_sees_idle_machines_at_both_ends() {
    let fork_and_join = TestShop::new(&[1, 2, 2, 2, 2, 1], &[1, 1]).with_task_dependencies(&[
        (0, 1),
        (0, 2),
        (0, 3),
        (0, 4),
        (1, 5),
        (2, 5),
        (3, 5),
        (4, 5),
    ]);
    assert_closes_gap(heads_and_tails, &fork_and_join, 1 + 4 + 1);
}

#[test]
fn the_heads_and_tails_bound_sees_a_machine_that_tasks_cannot_avoid() {
    // Tasks 1 and 2 share the first machine, after a head of 2 and before tails of 3. They have no common successor.
    let job_shop = TestShop::new(&[2, 4, 4, 3, 3], &[1, 1, 1])
        .with_affinities(&[&[1], &[0], &[0], &[1], &[2]])
        .with_task_dependencies(&[(0, 1), (0, 2), (1, 3), (2, 4)]);
    assert_closes_gap(heads_and_tails, &job_shop, 2 + 8 + 3);
}

#[test]
fn the_heads_and_tails_bound_raises_a_head_by_the_load_of_the_ancestors() {
    // Three tasks take two turns on two machines, both before task 3 and after it.
    let hourglass = TestShop::new(&[2, 2, 2, 1, 2, 2, 2], &[1, 1]).with_task_dependencies(&[
        (0, 3),
        (1, 3),
        (2, 3),
        (3, 4),
        (3, 5),
        (3, 6),
    ]);
    assert_closes_gap(heads_and_tails, &hourglass, 4 + 1 + 4);
}

#[test]
fn the_heads_and_tails_bound_counts_the_last_writes_where_links_overlap() {
    let fork = TestShop::new(&[1, 1, 1, 1], &[1, 1])
        .with_data(&[1, 3, 3, 3], &[(1, 10)])
        .with_task_dependencies(&[(0, 1), (0, 2), (0, 3)]);
    assert_closes_gap(heads_and_tails, &fork, 1 + 4 + 4);
}

#[test]
fn an_iterative_bound_is_rounded_up_to_the_common_divisor() {
    let edges: Vec<_> = (1..6).map(|task| (0, task)).collect();
    let fork = TestShop::new(&[2, 4, 4, 2, 2, 2], &[1, 1]).with_task_dependencies(&edges);
    assert_eq!(heads_and_tails(&fork.prepare()), 2 + 7);
    assert_closes_gap(combined, &fork, 2 + 8);
}

#[test]
fn a_rounding_error_does_not_raise_a_bound() {
    assert_eq!([3.0 + 1e-12, 3.001].map(round_up), [3, 4]);
}

#[test]
fn machine_weights_tighten_the_heads_and_tails_bound() {
    let fork =
        TestShop::new(&[30, 3, 3, 3, 3], &[1, 3]).with_task_dependencies(&[(0, 1), (0, 2), (0, 3), (0, 4)]);
    assert_closes_gap(weighted_heads_and_tails, &fork, 10 + 3);
    assert_eq!(heads_and_tails(&fork.prepare()), 10 + 2);
}

fn to_jobs(heads_and_lengths: &[(i64, i64)], demand: i64) -> Vec<Job> {
    heads_and_lengths.iter().map(|&(head, length)| Job { head, length, demand }).collect()
}

#[test]
fn the_energy_bound_shares_out_the_work_that_is_left_at_a_head() {
    // At time 4, the first job has 1 left and the others have 6.
    assert_eq!(energy_bound(&to_jobs(&[(0, 5), (4, 2), (4, 2), (4, 2)], 0), 2), 4 + 4);
    assert_eq!(energy_bound(&to_jobs(&[(1, 3), (1, 3), (1, 3)], FULL_CAPACITY / 2), 3), 1 + 5);
}

#[test]
fn the_counting_bound_gives_one_machine_two_of_three_jobs() {
    assert_eq!(counting_bound(&to_jobs(&[(1, 7), (2, 6), (3, 5), (0, 1)], 0), 2), 1 + 6 + 5);
    assert_eq!(counting_bound(&to_jobs(&[(0, 3), (0, 2), (0, 2), (0, 2)], 0), 2), 5);
}

/// The highest bound on the weighted transfer time in the first hundred rounds.
fn transfer_bound(example: &TestShop, weights: &[f64]) -> f64 {
    let (shop, weights) = (example.prepare(), IdVec::<TaskId, f64>::from(weights.to_vec()));
    let mut relaxation = DiskRelaxation::new(&shop);
    (0..100).map(|_| relaxation.least_cost(&shop, &weights)).fold(0.0, f64::max)
}

#[test]
fn the_disk_relaxation_gives_the_fast_disk_to_the_heavier_task() {
    let example = TestShop::new(&[1, 1], &[1]).with_data(&[10, 10], SMALL_FAST_DISK);
    let best = transfer_bound(&example, &[3.0, 2.0]);
    assert!((22.999..=23.0).contains(&best), "{best} against 3 * 1 + 2 * 10");
}

#[test]
fn the_disk_relaxation_fills_three_speeds_in_order_of_weight() {
    let example = TestShop::new(&[1; 3], &[1]).with_data(&[10; 3], &[(10, 10), (5, 10), (1, 100)]);
    let best = transfer_bound(&example, &[3.0, 2.0, 1.0]);
    assert!((16.999..=17.0).contains(&best), "{best} against 3 * 1 + 2 * 2 + 1 * 10");
}

#[test]
fn the_disk_relaxation_puts_no_part_of_the_data_on_a_disk_that_is_too_small() {
    let example = TestShop::new(&[1], &[1]).with_data(&[11], SMALL_FAST_DISK);
    let best = transfer_bound(&example, &[1.0]);
    assert!((10.999..=11.0).contains(&best), "{best}");
}

#[test]
fn the_disk_relaxation_holds_when_it_merges_speeds() {
    let disks: Vec<(i64, i64)> = (1..=30).map(|speed| (speed, 870)).collect();
    let example = TestShop::new(&[1; 3], &[1]).with_data(&[870; 3], &disks);
    let best = transfer_bound(&example, &[1.0; 3]);
    // The speeds 30, 29 and 28 take 29 + 30 + 32. Merged, the second counts as the first.
    assert!((89.9..=90.0).contains(&best), "{best}");
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn no_bound_is_above_the_optimum(example in shops(5)) {
        let (shop, optimum) = (example.prepare(), example.optimum().unwrap());
        prop_assert!(initial_bound(&shop) <= optimum, "initial");
        prop_assert!(path(&shop) <= optimum, "path");
        prop_assert!(load(&shop) <= optimum, "load");
        prop_assert!(heads_and_tails(&shop) <= optimum, "heads and tails");
        prop_assert!(weighted_heads_and_tails(&shop) <= optimum, "weighted heads and tails");
        prop_assert!(combined(&shop) <= optimum, "combined");
    }

    #[test]
    fn no_bound_on_jobs_with_heads_is_above_the_optimum(
        mut jobs in prop::collection::vec((0..6_i64, 0..9_i64), 1..=6),
        machines in 1..=3_usize,
    ) {
        // On one machine it is best to go in the order of the heads.
        jobs.sort_unstable();
        let makespan = |choice: Vec<usize>| {
            let mut ends = vec![0; machines];
            choice.iter().zip(&jobs).for_each(|(&on, &(head, length))| ends[on] = head.max(ends[on]) + length);
            ends.into_iter().max().unwrap()
        };
        let optimum = tuples(machines, jobs.len()).map(makespan).min().unwrap();
        let jobs = to_jobs(&jobs, FULL_CAPACITY / machines as i64);
        prop_assert!(energy_bound(&jobs, machines as i64) <= optimum, "energy");
        prop_assert!(counting_bound(&jobs, machines) <= optimum, "counting");
    }

    #[test]
    fn the_disk_relaxation_is_never_above_the_best_packing(
        example in shops(5),
        weights in prop::collection::vec(0.0..3.0_f64, 5),
    ) {
        let weights = &weights[..example.sizes.len()];
        let cost = |disks: Vec<usize>| -> f64 {
            disks.iter().enumerate().map(|(task, &disk)| weights[task] * example.transfer(task, disk) as f64).sum()
        };
        let packings = tuples(example.disks.len(), weights.len()).filter(|disks| example.fits(disks));
        let least = packings.map(cost).fold(f64::INFINITY, f64::min);
        prop_assert!(transfer_bound(&example, weights) <= least);
    }
}
