//! The clauses, given and learned, with two watched literals each (Moskewicz et al., 2001).

use super::domains::{Conflict, Domains, Literal, Reason, Variable};
use crate::graph::ranked;

struct Clause {
    /// The first two are watched. The first is the one that the clause implies.
    literals: Vec<Literal>,
    /// The number of the last conflict that it took part in, or `u32::MAX` if it is kept for good.
    last_used: u32,
}

#[derive(Clone, Copy)]
struct Watcher {
    /// The watched literal is false once the variable of this list reaches this value.
    threshold: i32,
    clause: u32,
    /// If this literal of the clause is true, the clause need not be read.
    blocker: Literal,
}

pub struct Clauses {
    clauses: Vec<Clause>,
    /// By variable.
    watchers: Vec<Vec<Watcher>>,
}

impl Clauses {
    pub fn new(variables: usize) -> Self {
        Self { clauses: Vec::new(), watchers: vec![Vec::new(); variables] }
    }

    pub fn len(&self) -> usize {
        self.clauses.len()
    }

    /// Adds a clause of two literals or more, each of another variable, and returns its index.
    /// Without `learned_at`, the number of its conflict, it is never dropped.
    pub fn add(&mut self, literals: Vec<Literal>, learned_at: Option<u32>) -> u32 {
        let index = self.clauses.len() as u32;
        self.watch(literals[0], index, literals[1]);
        self.watch(literals[1], index, literals[0]);
        self.clauses.push(Clause { literals, last_used: learned_at.unwrap_or(u32::MAX) });
        index
    }

    #[inline]
    fn watch(&mut self, literal: Literal, clause: u32, blocker: Literal) {
        let Literal { variable, value } = !literal;
        self.watchers[variable.index()].push(Watcher { threshold: value, clause, blocker });
    }

    /// The false literals that made a clause imply its first.
    #[inline]
    pub fn causes(&self, index: u32) -> &[Literal] {
        &self.clauses[index as usize].literals[1..]
    }

    pub fn mark_used(&mut self, index: u32, conflict: u32) {
        let last_used = &mut self.clauses[index as usize].last_used;
        *last_used = conflict.max(*last_used);
    }

    /// Visits the clauses that watch a literal which the variable's lower bound has made false.
    /// Returns a measure of the work.
    pub fn propagate(&mut self, domains: &mut Domains, variable: Variable) -> Result<usize, Conflict> {
        let (lower, mut watchers) =
            (domains.lower(variable), std::mem::take(&mut self.watchers[variable.index()]));
        let (mut index, mut outcome, mut effort) = (0, Ok(()), watchers.len() / 2);
        while let Some(watcher) = watchers.get_mut(index).filter(|_| outcome.is_ok()) {
            index += 1;
            if watcher.threshold > lower || domains.is_true(watcher.blocker) {
                continue;
            }
            effort += 8;
            let (clause, literals) = (watcher.clause, &mut self.clauses[watcher.clause as usize].literals);
            if literals[0].variable == -variable {
                literals.swap(0, 1);
            }
            let first = literals[0];
            watcher.blocker = first;
            if domains.is_true(first) {
                continue;
            }
            if let Some(other) = (2..literals.len()).find(|&other| !domains.is_false(literals[other])) {
                literals.swap(1, other);
                let watched = literals[1];
                self.watch(watched, clause, first);
                index -= 1;
                watchers.swap_remove(index);
            } else {
                outcome = domains.set(first, Reason::Clause(clause));
            }
        }
        self.watchers[variable.index()] = watchers;
        outcome.map(|()| effort)
    }

    /// At level 0, after propagation: drops what is satisfied, and the half of the learned clauses that has gone
    /// unused longest.
    pub fn reduce(&mut self, domains: &Domains) {
        let learned = self.clauses.iter().filter(|clause| clause.last_used != u32::MAX).count();
        let by_use = ranked::<usize>(self.clauses.iter().map(|clause| clause.last_used.into()));
        by_use[..learned / 2].iter().for_each(|&index| self.clauses[index].literals.clear());
        self.watchers.iter_mut().for_each(Vec::clear);
        for Clause { mut literals, last_used } in std::mem::take(&mut self.clauses) {
            if !literals.is_empty() && !literals.iter().any(|&literal| domains.is_true(literal)) {
                literals.retain(|&literal| !domains.is_false(literal));
                self.add(literals, Some(last_used));
            }
        }
    }
}
