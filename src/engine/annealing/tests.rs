//! Tests of the optimiser as a whole, and of the structures that its parts share.

use proptest::prelude::*;

use super::links::Direction::Forward;
use super::optimiser::Optimiser;
use super::testing::{TestShop, seeded, shops};
use super::tournament::TournamentTree;
use crate::graph::{Id, TaskId};
use crate::search::Rng;

#[test]
fn a_path_implies_a_data_dependency_only_if_it_waits_for_the_write() {
    let successors_of_first = |data_dependencies: &[(usize, usize)]| {
        let shop = TestShop::new(&[1, 1, 1], &[1])
            .with_data(&[5, 0, 0], &[(1, 5)])
            .with_task_dependencies(&[(0, 1), (1, 2)])
            .with_data_dependencies(data_dependencies)
            .prepare();
        let mut links: Vec<_> =
            shop.links(Forward)[TaskId(0)].iter().map(|link| (link.to.index(), link.overlaps)).collect();
        links.sort_unstable();
        links
    };
    assert_eq!(successors_of_first(&[(0, 1), (0, 2)]), [(1, false)]);
    assert_eq!(successors_of_first(&[(0, 2)]), [(1, true), (2, false)]);
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn a_tournament_tree_holds_the_least_key(
        count in 1..10_usize,
        changes in prop::collection::vec((0..90_usize, prop::option::of(-5..5_i64)), 1..40),
    ) {
        let (mut tree, mut keys) = (TournamentTree::<usize>::new(count), vec![None; count]);
        for (index, key) in changes {
            keys[index % count] = key;
            tree.set(index % count, key.unwrap_or(TournamentTree::<usize>::ABSENT));
            prop_assert_eq!(tree.least().map(|(key, _)| key), keys.iter().flatten().copied().min());
            prop_assert!(tree.least().is_none_or(|(key, index)| keys[index] == Some(key)));
        }
    }

    #[test]
    fn the_optimum_lies_between_bound_and_makespan_after_every_step(example in shops(5), seed: u64) {
        let optimum = example.optimum().unwrap();
        let mut optimiser = Optimiser::new(example.build(), Rng::new(seed)).unwrap();
        for step in 0..4 {
            prop_assert!(optimiser.bound() <= optimum && optimum <= optimiser.makespan());
            prop_assert_eq!(optimiser.best().makespan, optimiser.makespan());
            optimiser.step(f64::from(step) / 4.0);
        }
    }
}

#[test]
fn a_better_schedule_is_adopted_and_a_worse_one_is_not() {
    // List scheduling takes 7 here, and 3 + 3 beside 2 + 2 + 2 takes 6.
    let shop = TestShop::new(&[3, 3, 2, 2, 2], &[1, 1]).build();
    let start = || Optimiser::new(shop.clone(), Rng::new(0)).unwrap();
    let (mut optimiser, mut searched) = (start(), start());
    let first = optimiser.best();
    assert_eq!((first.makespan, optimiser.bound(), optimiser.is_optimal()), (7, 6, false));
    searched.step(0.0);
    optimiser.adopt(&searched.best().placements);
    assert_eq!((optimiser.makespan(), optimiser.is_optimal()), (6, true));
    optimiser.adopt(&first.placements);
    assert_eq!(optimiser.makespan(), 6);
}
