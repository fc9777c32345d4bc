//! Tabu search (Glover, 1986) on the disjunctive graph: each iteration makes the best move that undoes no recent one.
//!
//! A move may not restore the order of two operations that was recently reversed (Dell'Amico and Trubian, 1993),
//! unless its estimate beats the best makespan. Nor may it return an operation to a machine that it recently left.

use std::ops::RangeInclusive;

use super::graph::{DisjunctiveGraph, Move};
use super::instance::{Operation, Solution};
use super::neighbourhood::{Neighbourhood, Visitor};
use crate::search::Rng;

/// The iterations for which an order, and a machine, stay forbidden.
const ORDER_TENURE: RangeInclusive<i64> = 3..=14;
const MACHINE_TENURE: RangeInclusive<i64> = 2..=7;

pub struct TabuSearch {
    pub graph: DisjunctiveGraph,
    /// The best since the last restart.
    pub best: Solution,
    pub best_makespan: i32,
    /// The iterations since `best` was found.
    pub stalled: u32,
    pub neighbourhood: Neighbourhood,
    tabu: TabuList,
}

/// For each forbidden attribute, the iteration at which it is allowed again. It is a hash table without keys:
/// a rare collision only forbids one more move.
struct TabuList {
    until: Box<[u32; 1 << 16]>,
    iteration: u32,
}

impl TabuList {
    /// The entry of `first` coming before `second`.
    #[inline]
    fn order_entry(first: Operation, second: Operation) -> usize {
        first.wrapping_mul(613).wrapping_add(second).into()
    }

    #[inline]
    fn machine_entry(operation: Operation, machine: u16) -> usize {
        Self::order_entry(operation, !machine)
    }

    /// The operations that a move within one machine passes, and whether it goes forwards.
    #[inline]
    fn passed(graph: &DisjunctiveGraph, candidate: Move) -> (&[Operation], bool) {
        let sequence = &graph.sequences[usize::from(candidate.machine)];
        let (from, to) =
            (usize::from(graph.nodes[candidate.operation].position), usize::from(candidate.position));
        if from < to { (&sequence[from + 1..=to], true) } else { (&sequence[to..from], false) }
    }

    #[inline]
    fn forbids(&self, graph: &DisjunctiveGraph, candidate @ Move { operation, machine, .. }: Move) -> bool {
        let is_tabu = |entry: usize| self.until[entry] > self.iteration;
        if machine != graph.nodes[operation].machine {
            return is_tabu(Self::machine_entry(operation, machine));
        }
        match Self::passed(graph, candidate) {
            (passed, true) => passed.iter().any(|&other| is_tabu(Self::order_entry(other, operation))),
            (passed, false) => passed.iter().any(|&other| is_tabu(Self::order_entry(operation, other))),
        }
    }

    /// Forbids undoing a move that is about to be made.
    fn record(
        &mut self,
        graph: &DisjunctiveGraph,
        chosen @ Move { operation, machine, .. }: Move,
        rng: &mut Rng,
    ) {
        let old_machine = graph.nodes[operation].machine;
        if machine != old_machine {
            let until = self.iteration + rng.within(MACHINE_TENURE) as u32;
            self.until[Self::machine_entry(operation, old_machine)] = until;
            return;
        }
        let until = self.iteration + rng.within(ORDER_TENURE) as u32;
        let (passed, is_forwards) = Self::passed(graph, chosen);
        for &other in passed {
            let (first, second) = if is_forwards { (operation, other) } else { (other, operation) };
            self.until[Self::order_entry(first, second)] = until;
        }
    }
}

/// Keeps the best allowed move, and a random forbidden one in case none is allowed. Ties go by lot.
struct Choice<'a> {
    tabu: &'a TabuList,
    rng: &'a mut Rng,
    /// A forbidden move with a lower estimate is allowed.
    aspiration: i32,
    best: Option<Move>,
    estimate: i32,
    /// How many moves have had an equal claim to be `best`.
    ties: usize,
}

impl Visitor for Choice<'_> {
    #[inline]
    fn limit(&self) -> i32 {
        self.estimate
    }

    #[inline]
    fn visit(&mut self, graph: &DisjunctiveGraph, candidate: Move, estimate: i32) {
        let stays = candidate.machine == graph.nodes[candidate.operation].machine;
        let is_allowed = (stays && estimate < self.aspiration) || !self.tabu.forbids(graph, candidate);
        let estimate = if is_allowed { estimate } else { i32::MAX };
        if estimate < self.estimate {
            (self.best, self.estimate, self.ties) = (Some(candidate), estimate, 1);
        } else if estimate == self.estimate {
            self.ties += 1;
            if self.rng.below(self.ties) == 0 {
                self.best = Some(candidate);
            }
        }
    }
}

impl TabuSearch {
    pub fn new(graph: DisjunctiveGraph) -> Self {
        let until = vec![0; 1 << 16].try_into().expect("the vector has the array's length");
        let (tabu, mut best) = (TabuList { until, iteration: 0 }, Solution::default());
        graph.save(&mut best);
        Self {
            best,
            best_makespan: graph.makespan,
            graph,
            stalled: 0,
            neighbourhood: Neighbourhood::default(),
            tabu,
        }
    }

    pub fn restart_from(&mut self, solution: &Solution) {
        self.graph.load(solution);
        self.record_best();
        self.tabu.until.fill(0);
        self.tabu.iteration = 0;
    }

    pub fn iterate(&mut self, rng: &mut Rng) {
        let Self { graph, neighbourhood, tabu, .. } = self;
        neighbourhood.choose_path(graph, rng);
        let aspiration = self.best_makespan;
        let mut choice = Choice { tabu, rng, aspiration, best: None, estimate: i32::MAX, ties: 0 };
        neighbourhood.visit_all(graph, &mut choice);
        self.stalled += 1;
        let Some(chosen) = choice.best else { return };
        tabu.iteration += 1;
        tabu.record(graph, chosen, rng);
        graph.apply(chosen);
        if graph.makespan < self.best_makespan {
            self.record_best();
        }
    }

    fn record_best(&mut self) {
        self.graph.save(&mut self.best);
        (self.best_makespan, self.stalled) = (self.graph.makespan, 0);
    }
}
