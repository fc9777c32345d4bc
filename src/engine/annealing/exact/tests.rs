//! Tests of the branch and bound against plain enumeration, and of its propagation by hand.

use proptest::prelude::*;

use super::bitset_instance::BitsetInstance;
use super::branch_and_bound::BranchAndBound;
use super::node::{DISK, MACHINE, Node};
use super::propagate::propagate;
use crate::engine::annealing::construct::{list_schedule, pack_disks};
use crate::engine::annealing::solution::Incumbent;
use crate::engine::annealing::testing::{TestShop, seeded, shops};
use crate::search::Rng;

/// The root after propagation, unless that shows that no schedule is within the limit.
fn propagated(example: &TestShop, limit: i64) -> Option<Node> {
    let instance = BitsetInstance::new(&example.prepare()).unwrap();
    let mut node = instance.root.clone();
    propagate(&instance, &mut node, limit).map(|_| node)
}

/// The optimum that the search proves with no schedule to start from, if it covers the shop.
fn proven_optimum(example: &TestShop) -> Option<i64> {
    let shop = example.prepare();
    let mut exact = BranchAndBound::new(&shop)?;
    let solution = list_schedule(&shop, &pack_disks(&shop, &mut Rng::new(0)).unwrap());
    let mut best = Incumbent { solution, makespan: 10_000 * shop.makespan_divisor };
    while !exact.step(&shop, &mut best) {}
    assert_eq!(best.makespan, example.makespan_of(&best.solution));
    Some(best.makespan)
}

#[test]
fn propagation_orders_two_tasks_on_one_machine() {
    let example = TestShop::new(&[3, 1, 3], &[1, 1])
        .with_affinities(&[&[0], &[0], &[1]])
        .with_task_dependencies(&[(1, 2)]);
    assert!(!propagated(&example, 7).unwrap().is_before(1, 0));
    assert!(propagated(&example, 6).unwrap().is_before(1, 0));
    assert!(propagated(&example, 3).is_none());
}

#[test]
fn propagation_removes_a_machine_or_a_disk_that_is_too_slow() {
    let example = TestShop::new(&[6, 1], &[3, 1]).with_data(&[4, 0], &[(4, 4), (1, 4)]);
    let domains =
        |limit| propagated(&example, limit).map(|node| [MACHINE, DISK].map(|kind| node.domains[kind][0]));
    assert_eq!(domains(7), Some([0b11, 0b11]));
    assert_eq!(domains(6), Some([0b01, 0b11]));
    assert_eq!(domains(5), Some([0b01, 0b01]));
    assert_eq!(domains(2), None);
}

#[test]
fn propagation_counts_a_slower_disk_once_for_the_write_and_once_for_the_read() {
    let example = TestShop::new(&[1, 1], &[1, 1])
        .with_data(&[4, 0], &[(4, 4), (1, 4)])
        .with_data_dependencies(&[(0, 1)]);
    let disks = |limit| propagated(&example, limit).unwrap().domains[DISK][0];
    assert_eq!([disks(1 + 4 + 4 + 1), disks(9)], [0b11, 0b01]);
}

#[test]
fn propagation_keeps_a_slow_disk_if_the_critical_path_does_not_wait_for_the_write() {
    let example = TestShop::new(&[3, 1, 6], &[1, 1])
        .with_affinities(&[&[0], &[0], &[1]])
        .with_data(&[0, 4, 0], &[(4, 4), (1, 4)])
        .with_task_dependencies(&[(0, 1), (1, 2)]);
    assert_eq!(propagated(&example, 3 + 1 + 6).unwrap().domains[DISK][1], 0b11);
}

#[test]
fn machines_that_are_equal_for_only_one_task_are_both_tried() {
    assert_eq!(proven_optimum(&TestShop::new(&[1, 4], &[2, 1])), Some(2));
}

#[test]
fn propagation_sees_that_the_machines_are_overloaded() {
    let example = TestShop::new(&[3, 3, 3, 3], &[1, 1]);
    assert!(propagated(&example, 6).is_some() && propagated(&example, 5).is_none());
}

#[test]
fn the_search_declines_shops_that_it_cannot_prove() {
    assert!(BranchAndBound::new(&TestShop::new(&[1; 16], &[1]).prepare()).is_some());
    assert!(BranchAndBound::new(&TestShop::new(&[1; 17], &[1]).prepare()).is_none());
    assert!(
        BranchAndBound::new(&TestShop::new(&[0, 0], &[1]).with_data(&[1, 0], &[(1, 1)]).prepare()).is_none()
    );
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn the_search_proves_the_optimum_of_plain_enumeration(example in shops(6)) {
        let proven = proven_optimum(&example);
        prop_assume!(proven.is_some());
        prop_assert_eq!(proven, example.optimum());
    }

    /// Symmetry breaking applies only to equal tasks, machines and disks, which other shops seldom have.
    #[test]
    fn symmetry_breaking_keeps_an_optimal_schedule(
        tasks in prop::collection::vec((1..4_i64, 2..4_i64), 3..=5),
        powers in prop::collection::vec(1..3_i64, 2..=3),
        capacities in [2..6_i64, 2..6_i64],
        has_dependency: bool,
    ) {
        let (sizes, data): (Vec<i64>, Vec<i64>) = tasks.into_iter().unzip();
        let example = TestShop::new(&sizes, &powers)
            .with_data(&data, &[(3, capacities[0]), (3, capacities[1]), (1, 15)])
            .with_data_dependencies(if has_dependency { &[(1, 2)] } else { &[] });
        prop_assert_eq!(proven_optimum(&example), example.optimum());
    }
}
