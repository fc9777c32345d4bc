//! Depth-first branch and bound on machines, disks and orders: beats the incumbent, or proves it optimal.
//!
//! It branches as in failure-directed search (Vilím, Laborie and Shaw, 2015): on the open choice that has
//! most often led to a contradiction. Restarts at geometrically growing intervals bring those choices to the
//! top of the tree. It takes exponential time at worst.

use super::bitset::{BitSet, first, members};
use super::bitset_instance::BitsetInstance;
use super::node::{DISK, MACHINE, MAX_TASKS, Node};
use super::node_times::NodeTimes;
use super::propagate::propagate;
use crate::engine::annealing::placement::Placement;
use crate::engine::annealing::prepared::PreparedShop;
use crate::engine::annealing::solution::{Incumbent, Solution};

const NODES_PER_STEP: usize = 256;
/// The nodes before the first restart, and the factor from each run to the next.
const FIRST_RUN: u64 = 256;
const RUN_GROWTH: u64 = 8;
/// How far a choice's failure rate moves towards each new outcome.
const LEARNING_RATE: f64 = 0.02;

#[derive(Clone, Copy)]
enum Choice {
    /// The machine or the disk of a task.
    Assignment { kind: usize, task: usize },
    /// The order of two tasks on one machine.
    Order(usize, usize),
}

impl Choice {
    const COUNT: usize = (2 + MAX_TASKS) * MAX_TASKS;

    fn index(self) -> usize {
        match self {
            Self::Assignment { kind, task } => kind * MAX_TASKS + task,
            Self::Order(a, b) => (2 + a) * MAX_TASKS + b,
        }
    }
}

pub struct BranchAndBound {
    instance: BitsetInstance,
    /// The nodes still to visit, each with the choice that made it.
    open: Vec<(Node, Option<Choice>)>,
    failure_rates: Vec<f64>,
    run: u64,
    nodes_left: u64,
}

impl BranchAndBound {
    /// `None` if the search does not cover the shop: see [`BitsetInstance::new`].
    pub fn new(shop: &PreparedShop) -> Option<Self> {
        let instance = BitsetInstance::new(shop)?;
        let open = vec![(instance.root.clone(), None)];
        Some(Self {
            instance,
            open,
            failure_rates: vec![0.5; Choice::COUNT],
            run: FIRST_RUN,
            nodes_left: FIRST_RUN,
        })
    }

    /// Visits up to `NODES_PER_STEP` nodes. Returns whether `best` is proven optimal.
    pub fn step(&mut self, shop: &PreparedShop, best: &mut Incumbent) -> bool {
        for _ in 0..NODES_PER_STEP {
            let Some((mut node, made_by)) = self.open.pop() else { break };
            let times = propagate(&self.instance, &mut node, best.makespan - shop.makespan_divisor);
            if let Some(choice) = made_by {
                let rate = &mut self.failure_rates[choice.index()];
                *rate += LEARNING_RATE * (f64::from(times.is_none()) - *rate);
            }
            match times.map(|times| (self.choose(&node, &times), times)) {
                Some((Some(choice), times)) => self.branch(node, choice, &times),
                Some((None, times)) => {
                    let found = Incumbent::of(shop, Solution::of(shop, &self.placements(&node, &times)));
                    debug_assert!(found.makespan < best.makespan, "a leaf is within the limit");
                    *best = found;
                }
                None => {}
            }
            self.nodes_left -= 1;
            if self.nodes_left == 0 && !self.open.is_empty() {
                self.run *= RUN_GROWTH;
                (self.open, self.nodes_left) = (vec![(self.instance.root.clone(), None)], self.run);
            }
        }
        self.open.is_empty()
    }

    /// The open choice with the highest failure rate; `None` if the heads already form a valid schedule.
    fn choose(&self, node: &Node, times: &NodeTimes) -> Option<Choice> {
        let mut best = (f64::NEG_INFINITY, None);
        let mut consider = |choice: Choice| {
            let rate = self.failure_rates[choice.index()];
            best = if rate > best.0 { (rate, Some(choice)) } else { best };
        };
        for task in 0..self.instance.count {
            for kind in [MACHINE, DISK] {
                if !node.domains[kind][task].is_power_of_two() {
                    consider(Choice::Assignment { kind, task });
                }
            }
            for other in 0..task {
                if node.need_order(task, other)
                    && times.head[task] < times.end(other)
                    && times.head[other] < times.end(task)
                {
                    consider(Choice::Order(task, other));
                }
            }
        }
        best.1
    }

    /// Pushes the two children of a node, the more promising one on top.
    fn branch(&mut self, node: Node, choice: Choice, times: &NodeTimes) {
        let (mut likely, mut other) = (node.clone(), node);
        match choice {
            Choice::Assignment { kind, task } => {
                let (taken, covered) = self.split(&likely, kind, task);
                // Symmetry breaking: the first child also covers these values for every interchangeable task.
                for equivalent in (0..self.instance.count)
                    .filter(|&equivalent| self.instance.are_interchangeable(&likely, task, equivalent))
                {
                    other.domains[kind][equivalent] &= !covered;
                }
                likely.domains[kind][task] = taken;
            }
            Choice::Order(a, b) => {
                let (a, b) =
                    if times.end(a) + times.tail_from_start(b) <= times.end(b) + times.tail_from_start(a) {
                        (a, b)
                    } else {
                        (b, a)
                    };
                likely.add_precedence(a, b);
                other.add_precedence(b, a);
            }
        }
        let has_no_empty_domain =
            |node: &Node| node.domains.iter().all(|domains| !domains[..self.instance.count].contains(&0));
        self.open
            .extend([other, likely].into_iter().filter(has_no_empty_domain).map(|node| (node, Some(choice))));
    }

    /// Splits a domain. Returns the values for the first child: the quickest ones, or a single one if all are
    /// equally quick. Also returns the values that this child covers, which include those interchangeable
    /// with it.
    fn split(&self, node: &Node, kind: usize, task: usize) -> (BitSet, BitSet) {
        let (domain, times) = (node.domains[kind][task], &self.instance.times[kind]);
        let those = |test: &dyn Fn(usize) -> bool| {
            members(domain).filter(|&rank| test(rank)).fold(0, |set: BitSet, rank| set | 1 << rank)
        };
        let lead = first(domain);
        let quickest = those(&|rank| times[task][rank] == times[task][lead]);
        if quickest != domain {
            return (quickest, quickest);
        }
        let is_equivalent = |rank: usize| {
            let alike = |other: usize| match node.domains[kind][other] {
                open if open >> lead & 1 == 0 => open >> rank & 1 == 0,
                open => open >> rank & 1 == 1 && times[other][rank] == times[other][lead],
            };
            (kind == MACHINE || self.instance.capacities[rank] == self.instance.capacities[lead])
                && (0..self.instance.count).all(alike)
        };
        (1 << lead, those(&is_equivalent))
    }

    fn placements(&self, node: &Node, times: &NodeTimes) -> Vec<Placement> {
        let placement = |task: usize| Placement {
            start: times.head[task],
            machine: self.instance.machines[first(node.domains[MACHINE][task])],
            disk: self.instance.disks[first(node.domains[DISK][task])],
        };
        (0..self.instance.count).map(placement).collect()
    }
}
