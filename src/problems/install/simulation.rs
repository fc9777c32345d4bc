//! The checker's own simulation: the total minutes by the statement, or under a misreading.
//! It shares no code with the solver.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::instance::Installation;
use crate::graph::{IdVec, TaskId, ranked_by_name};

/// Which of two packages goes first.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Order {
    Alphabet,
    Rows,
    /// Of running packages: the one that started first.
    Start,
    /// Of running packages: the one in the lower slot of an array of machines.
    Slot,
}

#[derive(Clone, Copy)]
pub struct Interpretation {
    /// If set, packages that end together are retired singly in this order, with starts in between.
    one_at_a_time: Option<Order>,
    /// If set, ready packages form a queue, which those that become ready together join in this order.
    queue: Option<Order>,
    /// Whether a queue's packages join after each finish, and not after all the finishes of a moment.
    joins_singly: bool,
    unlimited: bool,
}

pub const STATEMENT: Interpretation =
    Interpretation { one_at_a_time: None, queue: None, joins_singly: false, unlimited: false };

const ONE_AT_A_TIME: &str =
    "retiring packages that finish together one at a time, with new starts in between";
const FIRST_READY: &str =
    "taking the package that was ready first, instead of the first in alphabetical order";

/// Programs break ties in different ways, so a misreading has several forms.
pub const MISREADINGS: &[(&str, Interpretation)] = &[
    ("ignoring the machine limit", Interpretation { unlimited: true, ..STATEMENT }),
    (ONE_AT_A_TIME, Interpretation { one_at_a_time: Some(Order::Alphabet), ..STATEMENT }),
    (FIRST_READY, Interpretation { queue: Some(Order::Alphabet), ..STATEMENT }),
    (ONE_AT_A_TIME, Interpretation { one_at_a_time: Some(Order::Start), ..STATEMENT }),
    (ONE_AT_A_TIME, Interpretation { one_at_a_time: Some(Order::Slot), ..STATEMENT }),
    (FIRST_READY, Interpretation { queue: Some(Order::Alphabet), joins_singly: true, ..STATEMENT }),
    (FIRST_READY, Interpretation { queue: Some(Order::Rows), ..STATEMENT }),
    (FIRST_READY, Interpretation { queue: Some(Order::Rows), joins_singly: true, ..STATEMENT }),
];

/// The total, and a package that ends last. O(packages · log packages + dependencies).
pub fn total_minutes(case: &Installation, interpretation: Interpretation) -> (i64, Option<TaskId>) {
    let Installation { packages, dag, .. } = case;
    let alphabet: Vec<TaskId> = ranked_by_name(packages.iter().map(|package| &*package.name));
    let mut rank = IdVec::filled(0, packages.len());
    (0..).zip(&alphabet).for_each(|(place, &package)| rank[package] = place);
    let ready_key = |round: i64, package: TaskId| match interpretation.queue {
        None => Reverse((0, rank[package], package)),
        Some(Order::Rows) => Reverse((round, package.0, package)),
        Some(_) => Reverse((round, rank[package], package)),
    };

    let mut missing: IdVec<TaskId, usize> =
        packages.ids().map(|package| dag.predecessors(package).len()).collect();
    let mut ready: BinaryHeap<_> =
        packages.ids().filter(|&p| missing[p] == 0).map(|p| ready_key(0, p)).collect();
    let slots = if interpretation.unlimited { packages.len() } else { case.usable_machines() };
    let mut free_slots: BinaryHeap<_> = (0..slots as u32).map(Reverse).collect();
    let mut slot_of = IdVec::filled(0, packages.len());
    let mut running = BinaryHeap::new();
    let (mut now, mut last, mut started, mut round) = (0, None, 0, 1);
    let mut may_start = true;
    loop {
        while may_start
            && !free_slots.is_empty()
            && let Some(Reverse((.., package))) = ready.pop()
        {
            let Reverse(slot) = free_slots.pop().unwrap_or_default();
            slot_of[package] = slot;
            let tie = match interpretation.one_at_a_time {
                Some(Order::Start) => started,
                Some(Order::Slot) => slot,
                _ => rank[package],
            };
            running.push(Reverse((now + packages[package].minutes, tie, package)));
            started += 1;
        }
        let Some(Reverse((end, _, package))) = running.pop() else { return (now, last) };
        (now, last) = (end, Some(package));
        free_slots.push(Reverse(slot_of[package]));
        for &next in dag.successors(package) {
            missing[next] -= 1;
            if missing[next] == 0 {
                ready.push(ready_key(round, next));
            }
        }
        may_start = interpretation.one_at_a_time.is_some()
            || running.peek().is_none_or(|&Reverse((end, ..))| end > now);
        round += i64::from(may_start || interpretation.joins_singly);
    }
}
