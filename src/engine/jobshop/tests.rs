//! Tests the moves by hand and on random shops. In debug builds each move checks the graph against a fresh one.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::graph::{DisjunctiveGraph, Move};
use super::instance::{JobShop, Solution};
use super::neighbourhood::{Neighbourhood, Visitor};
use super::relinking::{Member, between, random_solution};
use crate::graph::Grouped;
use crate::search::Rng;

/// Every move with its estimate.
struct AllMoves(Vec<(Move, i32)>);

impl Visitor for AllMoves {
    fn limit(&self) -> i32 {
        i32::MAX
    }

    fn visit(&mut self, _: &DisjunctiveGraph, candidate: Move, estimate: i32) {
        self.0.push((candidate, estimate));
    }
}

fn moves_of(graph: &DisjunctiveGraph, rng: &mut Rng) -> Vec<(Move, i32)> {
    let (mut neighbourhood, mut all) = (Neighbourhood::default(), AllMoves(Vec::new()));
    neighbourhood.choose_path(graph, rng);
    neighbourhood.visit_all(graph, &mut all);
    all.0
}

/// In the order of its operations, each on its first machine.
fn graph_of(modes: &[&[(u16, i32)]], links: &[(u16, u16, i32)]) -> DisjunctiveGraph {
    let pairs =
        modes.iter().enumerate().flat_map(|(operation, own)| own.iter().map(move |&mode| (operation, mode)));
    let shop = JobShop::new(modes.len(), 3, Grouped::new(modes.len(), pairs), links);
    let machines = modes.iter().map(|own| own.first().map_or(0, |mode| mode.0)).collect();
    DisjunctiveGraph::new(shop, &Solution { order: (0..modes.len() as u16).collect(), machines })
}

/// Operation, machine, position, estimate, and the makespan that the move gives.
fn outcomes(graph: &mut DisjunctiveGraph) -> Vec<[i32; 5]> {
    let (before, moves) = (graph.solution_by_start(), moves_of(graph, &mut Rng::new(0)));
    let outcome = |(own, estimate): (Move, i32)| {
        graph.load(&before);
        graph.apply(own);
        [own.operation.into(), own.machine.into(), own.position.into(), estimate, graph.makespan]
    };
    moves.into_iter().map(outcome).collect()
}

/// A random shop with lags, forks, joins and operations that take no time.
fn random_graph(rng: &mut Rng) -> DisjunctiveGraph {
    let mut modes = vec![Vec::new(); 14];
    let mut links = Vec::new();
    for (operation, own) in (0..).zip(&mut modes) {
        (0..3).for_each(|machine| own.extend(rng.chance(0.5).then(|| (machine, rng.within(1..=6) as i32))));
        (0..operation).for_each(|other| {
            links.extend(rng.chance(0.12).then(|| (other, operation, rng.pick(&[0, 0, 0, 2]))))
        });
    }
    graph_of(&modes.iter().map(Vec::as_slice).collect::<Vec<_>>(), &links)
}

#[test]
fn an_operation_moves_to_the_end_of_a_block_and_the_last_one_into_it() {
    // Operations 0, 1 and 2 run in turn on machine 0, and 3 waits for 2.
    let mut graph = graph_of(&[&[(0, 2)], &[(0, 3)], &[(0, 1)], &[(1, 4)]], &[(2, 3, 0)]);
    assert_eq!(graph.makespan, 10);
    assert_eq!(outcomes(&mut graph), [[0, 0, 2, 8, 8], [2, 0, 0, 6, 6], [1, 0, 2, 7, 7]]);
}

#[test]
fn no_operation_passes_its_own_successor() {
    let mut graph = graph_of(&[&[(0, 2)], &[(0, 3)], &[(1, 4)]], &[(0, 1, 0), (1, 2, 0)]);
    assert!(outcomes(&mut graph).is_empty());
}

#[test]
fn an_operation_takes_the_best_place_on_another_machine() {
    // On machine 1, operation 1 does best before 2, since 3 waits for it.
    let mut graph = graph_of(&[&[(0, 4)], &[(0, 2), (1, 3)], &[(1, 1)], &[(2, 2)]], &[(1, 3, 0)]);
    assert_eq!(outcomes(&mut graph), [[0, 0, 1, 6, 6], [1, 1, 0, 5, 5]]);
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 60, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn no_move_closes_a_cycle(seed: u64) {
        let mut rng = Rng::new(seed);
        let mut graph = random_graph(&mut rng);
        for _ in 0..300 {
            let moves = moves_of(&graph, &mut rng);
            if moves.is_empty() {
                break;
            }
            graph.apply(rng.pick(&moves).0);
            let starts_in_time = |operation: u16| graph.nodes[operation].start() >= graph.job_head(operation);
            prop_assert!((0..14).all(starts_in_time));
        }
    }

    #[test]
    fn relinking_keeps_the_links_and_ends_at_its_goal(seed: u64) {
        let mut rng = Rng::new(seed);
        let mut graph = random_graph(&mut rng);
        let [from, to] = [(); 2].map(|()| random_solution(&graph.shop, &mut rng));
        let [halfway, end] = [0.5, 1.0].map(|share| between(&from, &to, share, &mut rng));
        for (rank, &operation) in halfway.order.iter().enumerate() {
            prop_assert!(graph.shop.predecessors[usize::from(operation)].iter().all(|link| halfway.order[..rank].contains(&link.0)));
        }
        let [end, to] = [end, to].map(|solution| {
            graph.load(&solution);
            Member::of(&graph, 0)
        });
        prop_assert_eq!(end.distance(&to), 0);
    }
}
