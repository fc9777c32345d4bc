//! Path relinking (Glover, 1997): solutions on the way from one to another, and the distance between two.

use super::graph::DisjunctiveGraph;
use super::instance::{JobShop, Operation, Solution};
use crate::search::Rng;

/// An operation on another machine counts as this many positions away.
const MACHINE_DISTANCE: u64 = 4;
/// Relinking tries at most this many swaps for each operation.
const MAX_SWAPS_PER_OPERATION: usize = 400;

/// A solution in the population.
pub struct Member {
    /// Its order is by start.
    pub solution: Solution,
    /// The index of each operation in its machine's sequence.
    positions: Vec<u16>,
    /// The index into `WORK_WEIGHTS` that was in use when the tabu search found this solution.
    pub weight_index: usize,
}

impl Member {
    pub fn of(graph: &DisjunctiveGraph, weight_index: usize) -> Self {
        let positions =
            (0..graph.shop.operations as Operation).map(|operation| graph.nodes[operation].position);
        Self { solution: graph.solution_by_start(), positions: positions.collect(), weight_index }
    }

    /// Spearman's footrule on the machines' sequences.
    pub fn distance(&self, other: &Self) -> u64 {
        let machines = self.solution.machines.iter().zip(&other.solution.machines);
        let positions = self.positions.iter().zip(&other.positions);
        machines
            .zip(positions)
            .map(|((a, b), (i, j))| if a == b { i.abs_diff(*j).into() } else { MACHINE_DISTANCE })
            .sum()
    }
}

/// A solution that lies `share` of the way from `from` to `to`.
///
/// It swaps neighbours in the order that `to` has the other way round. Linked operations are never swapped,
/// since both solutions agree on them.
pub fn between(from: &Solution, to: &Solution, share: f64, rng: &mut Rng) -> Solution {
    let Solution { mut order, mut machines } = from.clone();
    let mut goals = vec![0; order.len()];
    to.order.iter().enumerate().for_each(|(rank, &operation)| goals[usize::from(operation)] = rank);
    let goal = |operation: Operation| goals[usize::from(operation)];
    let mut distance: usize =
        order.iter().enumerate().map(|(rank, &operation)| rank.abs_diff(goal(operation))).sum();
    let wanted = (distance as f64 * (1.0 - share)) as usize;
    for _ in 0..MAX_SWAPS_PER_OPERATION * order.len() {
        if distance <= wanted {
            break;
        }
        let rank = rng.below(order.len() - 1);
        let (first, second) = (goal(order[rank]), goal(order[rank + 1]));
        if first > second {
            order.swap(rank, rank + 1);
            distance -= if first > rank && second <= rank { 2 } else { 0 };
        }
    }
    for (own, &other) in machines.iter_mut().zip(&to.machines) {
        if *own != other && rng.chance(share) {
            *own = other;
        }
    }
    Solution { order, machines }
}

/// A random order, and for each operation the faster of two random machines.
pub fn random_solution(shop: &JobShop, rng: &mut Rng) -> Solution {
    let mut waiting: Vec<usize> = (0..shop.operations).map(|index| shop.predecessors[index].len()).collect();
    let mut ready: Vec<usize> = (0..shop.operations).filter(|&index| waiting[index] == 0).collect();
    let mut order = Vec::with_capacity(shop.operations);
    while !ready.is_empty() {
        let operation = ready.swap_remove(rng.below(ready.len()));
        order.push(operation as Operation);
        for &(next, _) in &shop.successors[operation] {
            waiting[usize::from(next)] -= 1;
            if waiting[usize::from(next)] == 0 {
                ready.push(next.into());
            }
        }
    }
    let machine = |operation: usize| match &shop.modes[operation] {
        [] => 0,
        modes => std::cmp::min_by_key(rng.pick(modes), rng.pick(modes), |mode| mode.1).0,
    };
    Solution { order, machines: (0..shop.operations).map(machine).collect() }
}
