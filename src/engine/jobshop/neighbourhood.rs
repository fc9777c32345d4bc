//! Lists the moves on one critical path, each with an estimate of the longest path through what it changes.
//!
//! Within a machine they are the neighbourhood N7 (Zhang et al., 2007), with the estimate of Balas and
//! Vazacopoulos (1998). To another machine they are the insertions of Mastrolilli and Gambardella (2000).

use std::convert::identity;

use super::graph::{DisjunctiveGraph, Move, NONE};
use super::instance::{JobShop, Operation};
use crate::search::Rng;

/// An operation passes at most this many others in one move, so that an iteration is linear in a long block.
const MAX_PASSED: usize = 48;

/// What the search does with each move.
pub trait Visitor {
    /// A move with a higher estimate need not be visited.
    fn limit(&self) -> i32;
    fn visit(&mut self, graph: &DisjunctiveGraph, candidate: Move, estimate: i32);
}

#[derive(Default)]
pub struct Neighbourhood {
    /// Where the machines are nearly always busy, extra work delays others than the moved operation. So an estimate
    /// rises by this many quarters of the extra duration, which is our own addition.
    pub work_weight: i64,
    /// A critical path, last operation first.
    path: Vec<Operation>,
    /// The job head, duration and job tail of each operation of a block.
    block: Vec<[i32; 3]>,
}

impl Neighbourhood {
    /// Chooses a critical path at random.
    pub fn choose_path(&mut self, graph: &DisjunctiveGraph, rng: &mut Rng) {
        let nodes = &graph.nodes;
        let (mut current, mut ties) = (NONE, 0);
        for &sink in graph.sinks.iter().filter(|&&sink| nodes[sink].end == graph.makespan) {
            ties += 1;
            if ties == 1 || rng.below(ties) == 0 {
                current = sink;
            }
        }
        self.path.clear();
        while current != NONE {
            self.path.push(current);
            let (start, previous) = (nodes[current].start(), nodes[current].previous);
            let is_held_by_machine = previous != NONE && nodes[previous].end == start;
            current = if is_held_by_machine && (graph.job_head(current) < start || rng.chance(0.5)) {
                previous
            } else {
                let mut links = graph.shop.predecessors[usize::from(current)].iter();
                links.find(|&&(other, lag)| nodes[other].end + lag == start).map_or(NONE, |link| link.0)
            };
        }
    }

    pub fn visit_all(&mut self, graph: &DisjunctiveGraph, visitor: &mut impl Visitor) {
        let path = std::mem::take(&mut self.path);
        for block in path.chunk_by(|&later, &earlier| graph.nodes[later].previous == earlier) {
            if block.len() > 1 {
                self.visit_block(graph, block[block.len() - 1], block.len(), visitor);
            }
        }
        if graph.shop.is_flexible {
            path.iter()
                .for_each(|&operation| visit_other_machines(graph, operation, self.work_weight, visitor));
        }
        self.path = path;
    }

    /// A block is a run of critical operations on one machine. Only a move that changes its first or its last
    /// operation can shorten the path; and not the first if it starts at 0, or the last if it ends the schedule.
    fn visit_block(
        &mut self,
        graph: &DisjunctiveGraph,
        first: Operation,
        length: usize,
        visitor: &mut impl Visitor,
    ) {
        let nodes = &graph.nodes;
        let (machine, offset) = (nodes[first].machine, usize::from(nodes[first].position));
        let operations = &graph.sequences[usize::from(machine)][offset..offset + length];
        self.block.clear();
        let times = |&operation: &Operation| {
            [graph.job_head(operation), nodes[operation].duration, graph.job_tail(operation)]
        };
        self.block.extend(operations.iter().map(times));
        let block = &self.block[..];
        // A closure can take an attribute only as an argument.
        let mut shift = identity(
            #[inline(always)]
            |from: usize, to: usize| {
                let (moved, target) = (operations[from], operations[to]);
                let (low, high) = (from.min(to), from.max(to));
                let closes_cycle = if from < to {
                    graph.any_successor(moved, |next| graph.may_reach(next, target))
                } else {
                    graph.any_predecessor(moved, |previous| graph.may_reach(target, previous))
                };
                if closes_cycle {
                    return;
                }
                // The longest path enters the reordered operations at one, and leaves them at the same or a later one.
                let (mut end, mut estimate) = (nodes[nodes[operations[low]].previous].end, 0);
                let mut append = |&[head, duration, tail]: &[i32; 3]| {
                    end = end.max(head) + duration;
                    estimate = estimate.max(end + tail);
                };
                if from < to {
                    block[low + 1..=high].iter().for_each(&mut append);
                    append(&block[from]);
                } else {
                    append(&block[from]);
                    block[low..high].iter().for_each(&mut append);
                }
                let estimate = estimate.max(end + nodes[nodes[operations[high]].next].tail_from_start);
                if estimate <= visitor.limit() {
                    let position = (offset + to) as u16;
                    visitor.visit(
                        graph,
                        Move { operation: moved, machine, position, duration: block[from][1] },
                        estimate,
                    );
                }
            },
        );
        let last = length - 1;
        let changes_first = nodes[first].start() > 0;
        if changes_first {
            shift(0, 1);
            for other in 2..length.min(MAX_PASSED) {
                shift(0, other);
                shift(other, 0);
            }
        }
        if nodes[operations[last]].end < graph.makespan {
            for other in last.saturating_sub(MAX_PASSED).max(usize::from(changes_first))..last {
                shift(other, last);
                if other + 1 < last {
                    shift(last, other);
                }
            }
        }
    }
}

/// Visits the best position on each other machine.
///
/// An operation that ends after the moved one's job head cannot lead to it. One whose tail is longer than the
/// moved one's job tail cannot follow from it. The best position lies between those, and closes no cycle.
fn visit_other_machines(
    graph: &DisjunctiveGraph,
    operation: Operation,
    work_weight: i64,
    visitor: &mut impl Visitor,
) {
    let nodes = &graph.nodes;
    let (head, tail) = (graph.job_head(operation), graph.job_tail(operation));
    for &(machine, duration) in &graph.shop.modes[usize::from(operation)] {
        let extra_work = i64::from(duration - nodes[operation].duration);
        let penalty = (extra_work * work_weight / 4).clamp(-JobShop::MAX_TIME, JobShop::MAX_TIME) as i32;
        if machine == nodes[operation].machine || head + duration + tail + penalty > visitor.limit() {
            continue;
        }
        let sequence = &graph.sequences[usize::from(machine)];
        let mut position = sequence.partition_point(|&other| nodes[other].end <= head);
        let (mut start, mut best) = (head, (i32::MAX, position));
        loop {
            let next = &nodes[sequence.get(position).copied().unwrap_or(NONE)];
            best = best.min((start + duration + tail.max(next.tail_from_start), position));
            if next.tail_from_start <= tail {
                break;
            }
            (start, position) = (next.end, position + 1);
        }
        if best.0 + penalty <= visitor.limit() {
            visitor.visit(
                graph,
                Move { operation, machine, position: best.1 as u16, duration },
                best.0 + penalty,
            );
        }
    }
}
