//! Tests of the first packing of the disks and of the first schedule.

use proptest::prelude::*;

use super::bin_completion::bin_completion;
use super::{NoPacking, list_schedule, pack_disks};
use crate::engine::annealing::testing::{TestShop, indices, seeded, sequences_of, shops, tuples};
use crate::search::Rng;

/// Each machine's tasks in the first schedule, and its makespan.
fn first_schedule(example: &TestShop) -> (Vec<Vec<usize>>, i64) {
    let shop = example.prepare();
    let solution = list_schedule(&shop, &pack_disks(&shop, &mut Rng::new(0)).unwrap());
    assert_eq!(solution.schedule(&shop).makespan, example.makespan_of(&solution));
    (sequences_of(&solution, example.powers.len()), example.makespan_of(&solution))
}

fn packing(example: &TestShop) -> Result<Vec<usize>, NoPacking> {
    pack_disks(&example.prepare(), &mut Rng::new(0)).map(|disks| indices(&disks))
}

#[test]
fn list_scheduling_starts_the_longest_path_first() {
    let example = TestShop::new(&[2, 3, 1, 5], &[1]).with_task_dependencies(&[(2, 3)]);
    assert_eq!(first_schedule(&example), (vec![vec![2, 3, 1, 0]], 11));
}

#[test]
fn insertion_fills_an_idle_gap() {
    // Task 2 has the lowest priority, and fits where the second machine waits for task 0.
    let example = TestShop::new(&[3, 4, 3], &[1, 1])
        .with_affinities(&[&[0], &[1], &[1]])
        .with_task_dependencies(&[(0, 1)]);
    assert_eq!(first_schedule(&example), (vec![vec![0], vec![2, 1]], 7));
}

#[test]
fn data_takes_the_slowest_disk_that_is_as_quick_as_any() {
    let example = TestShop::new(&[1, 1], &[1]).with_data(&[5, 10], &[(10, 15), (5, 15)]);
    assert_eq!(packing(&example), Ok(vec![1, 0]));
}

#[test]
fn an_overfull_greedy_packing_is_repaired() {
    // The greedy choice puts the first 4 on the fast disk, which leaves no room for the 6.
    let example = TestShop::new(&[1, 1, 1], &[1]).with_data(&[4, 4, 6], &[(9, 6), (1, 8)]);
    assert_eq!(packing(&example), Ok(vec![1, 1, 0]));
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn a_packing_is_found_exactly_if_there_is_one(
        data in prop::collection::vec(0..8_i64, 1..=6),
        capacities in prop::collection::vec(3..13_i64, 1..=3),
    ) {
        let disks: Vec<(i64, i64)> = (1..).zip(capacities).collect();
        let example = TestShop::new(&vec![1; data.len()], &[1]).with_data(&data, &disks);
        let exists = tuples(disks.len(), data.len()).any(|choice| example.fits(&choice));
        let exhaustive = bin_completion(&example.build()).map(|disks| indices(&disks));
        for found in [exhaustive, packing(&example)] {
            prop_assert_ne!(&found, &Err(NoPacking::NotFound));
            prop_assert_eq!(found.ok().map(|choice| example.fits(&choice)), exists.then_some(true));
        }
    }

    /// Graham's bound for list scheduling: while the last chain waits, every machine is busy.
    #[test]
    fn the_first_schedule_is_valid_and_within_grahams_bound(example in shops(12)) {
        first_schedule(&example);
        let (sizes, machines) = (&example.sizes, example.powers.len());
        let on = |machines| {
            let identical = TestShop::new(sizes, &vec![1; machines]);
            first_schedule(&identical.with_task_dependencies(&example.task_dependencies)).1
        };
        let (work, critical_path) = (sizes.iter().sum::<i64>(), on(sizes.len()));
        prop_assert!(on(machines) <= critical_path + (work - critical_path) / machines as i64);
    }
}
