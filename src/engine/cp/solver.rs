//! The conflict-driven search for a schedule that meets a deadline, in slices of bounded effort.

use super::analysis::{Analysis, Reasons};
use super::branching::Branching;
use super::clauses::Clauses;
use super::domains::{Conflict, Domains, Literal, Reason, Variable};
use super::edge_finding::EdgeFinder;
use super::encoding::Encoding;
use super::timetable::Timetable;
use crate::graph::Grouped;
use crate::model::Schedule;

/// The search gives up at this many events and stored literals. Short tasks in a long horizon can move a bound
/// in very many small steps.
const MAX_TRAIL: usize = 2_000_000;
/// The unit of the restart sequence.
const RESTART_CONFLICTS: u32 = 100;
/// The learned clauses are halved when there are this many, and the limit then grows.
const FIRST_MAX_LEARNED: usize = 4000;
const MAX_LEARNED_GROWTH: usize = 100;

pub enum Outcome {
    Unfinished,
    /// No schedule meets the deadline.
    Refuted,
    Found(Schedule),
    GaveUp,
}

pub struct Solver {
    domains: Domains,
    clauses: Clauses,
    pub branching: Branching,
    analysis: Analysis,
    timetable: Timetable,
    edge_finders: Vec<EdgeFinder>,
    /// For each variable, the propagators that read it: the cumulatives, and after them the edge finders.
    readers: Grouped<u32>,
    is_due: Vec<bool>,
    /// The events whose clauses and precedences have been visited.
    propagated: usize,
    pub deadline: i32,
    is_refuted: bool,
    pub conflicts: u32,
    restarts: u32,
    next_restart: u32,
    max_clauses: usize,
    effort: usize,
}

impl Solver {
    pub fn new(encoding: &Encoding, mut branching: Branching, deadline: i32) -> Self {
        let (domains, cumulatives) = (encoding.domains.clone(), &encoding.cumulatives);
        let of_cumulatives = (0..).zip(cumulatives).flat_map(|(index, resource)| {
            resource.activities.iter().flat_map(move |own| {
                [own.start, -own.start, own.presence.variable].map(|read| (read.index(), index))
            })
        });
        let of_machines = (0..).zip(&encoding.machines).flat_map(|(machine, tasks)| {
            let first = cumulatives.len() as u32 + 2 * machine;
            tasks.iter().flat_map(move |&(start, _)| {
                [start, -start]
                    .into_iter()
                    .flat_map(move |read| [(read.index(), first), (read.index(), first + 1)])
            })
        });
        let edge_finders: Vec<EdgeFinder> =
            encoding.machines.iter().flat_map(|tasks| EdgeFinder::pair(tasks)).collect();
        (0..domains.len() as u32).for_each(|variable| branching.restore(Variable(variable)));
        let mut solver = Self {
            clauses: Clauses::new(domains.len()),
            readers: Grouped::new(domains.len(), of_cumulatives.chain(of_machines)),
            is_due: vec![true; cumulatives.len() + edge_finders.len()],
            domains,
            branching,
            analysis: Analysis::default(),
            timetable: Timetable::default(),
            edge_finders,
            propagated: 0,
            deadline,
            is_refuted: false,
            conflicts: 0,
            restarts: 0,
            next_restart: 0,
            max_clauses: encoding.clauses.len() + FIRST_MAX_LEARNED,
            effort: 0,
        };
        solver.is_refuted = solver.post(encoding).is_err();
        solver.tighten(encoding, deadline);
        solver
    }

    fn post(&mut self, encoding: &Encoding) -> Result<(), Conflict> {
        for clause in encoding.clauses.iter().filter(|clause| !clause.contains(&Literal::TRUE)) {
            let open: Vec<Literal> =
                clause.iter().copied().filter(|&literal| literal != !Literal::TRUE).collect();
            match open[..] {
                [only] => self.domains.set(only, Reason::None)?,
                _ => drop(self.clauses.add(open, None)),
            }
        }
        (2..encoding.first_boolean.0)
            .try_for_each(|time| encoding.precedences.propagate(&mut self.domains, Variable(time)).map(drop))
    }

    /// Lowers the deadline. What has been learned stays true.
    pub fn tighten(&mut self, encoding: &Encoding, deadline: i32) {
        self.backtrack(0);
        self.deadline = deadline;
        self.is_refuted |= self.domains.set(encoding.makespan.at_most(deadline), Reason::None).is_err();
    }

    /// Searches until it has an outcome or has spent `effort`. One unit of effort takes about 1 to 2 ns.
    pub fn search(&mut self, encoding: &Encoding, effort: usize) -> Outcome {
        self.effort = self.effort.saturating_sub(effort);
        while !self.is_refuted && self.effort < effort {
            if let Err(conflict) = self.propagate(encoding) {
                self.resolve(encoding, conflict);
            } else if self.is_overgrown() {
                return Outcome::GaveUp;
            } else if self.conflicts >= self.next_restart {
                self.restart();
            } else if let Some(decision) = self.branching.decide(&self.domains) {
                self.domains.decide(decision);
            } else {
                return Outcome::Found(encoding.schedule(&self.domains));
            }
        }
        if self.is_refuted { Outcome::Refuted } else { Outcome::Unfinished }
    }

    fn is_overgrown(&self) -> bool {
        self.domains.trail.len() + self.domains.stored.len() > MAX_TRAIL
    }

    /// To a fixed point. The costly propagators run only when the cheap ones have nothing left.
    fn propagate(&mut self, encoding: &Encoding) -> Result<(), Conflict> {
        let mut next_due = 0;
        while !self.is_overgrown() {
            if let Some(event) = self.domains.trail.get(self.propagated) {
                let Literal { variable, value } = event.literal;
                self.propagated += 1;
                // A later event of the same variable will do the work of this one.
                if self.domains.lower(variable) == value {
                    self.effort += 20 + 2 * encoding.precedences.propagate(&mut self.domains, variable)?;
                    self.effort += 2 * self.clauses.propagate(&mut self.domains, variable)?;
                    self.readers[variable.index()]
                        .iter()
                        .for_each(|&reader| self.is_due[reader as usize] = true);
                }
                continue;
            }
            let Some(due) =
                (next_due..self.is_due.len()).chain(0..next_due).find(|&index| self.is_due[index])
            else {
                break;
            };
            (self.is_due[due], next_due) = (false, due + 1);
            if let Some(resource) = encoding.cumulatives.get(due) {
                self.effort += 16 * resource.activities.len();
                self.timetable.propagate(resource, &mut self.domains)?;
            } else {
                let finder = &mut self.edge_finders[due - encoding.cumulatives.len()];
                self.effort += finder.len() * (finder.len() + 10);
                finder.propagate(&mut self.domains)?;
            }
        }
        Ok(())
    }

    fn resolve(&mut self, encoding: &Encoding, conflict: Conflict) {
        self.conflicts += 1;
        let reasons = Reasons { encoding, domains: &self.domains, clauses: &mut self.clauses };
        let Some((clause, level)) =
            self.analysis.learn(reasons, &mut self.branching, conflict, self.conflicts)
        else {
            self.is_refuted = true;
            return;
        };
        self.effort += 8 * std::mem::take(&mut self.analysis.effort);
        self.branching.decay();
        self.backtrack(level);
        let implied = clause[0];
        let reason = if clause.len() > 1 {
            Reason::Clause(self.clauses.add(clause, Some(self.conflicts)))
        } else {
            Reason::None
        };
        let outcome = self.domains.set(implied, reason);
        debug_assert!(outcome.is_ok(), "a learned clause is false after backjumping");
    }

    fn backtrack(&mut self, level: u32) {
        if level < self.domains.level() {
            self.domains.backtrack(level, |undone| self.branching.restore(undone.variable));
            self.propagated = self.domains.trail.len();
            self.is_due.fill(false);
        }
    }

    /// Restarts follow the sequence of Luby, Sinclair and Zuckerman (1993).
    fn restart(&mut self) {
        self.backtrack(0);
        self.domains.forget_facts();
        self.propagated = 0;
        self.restarts += 1;
        self.next_restart = self.conflicts + RESTART_CONFLICTS * luby(self.restarts);
        if self.clauses.len() > self.max_clauses {
            self.clauses.reduce(&self.domains);
            self.max_clauses += MAX_LEARNED_GROWTH;
        }
    }
}

/// Term `index`, from 1, of 1, 1, 2, 1, 1, 2, 4, …
fn luby(mut index: u32) -> u32 {
    while !(index + 1).is_power_of_two() {
        index -= (1 << index.ilog2()) - 1;
    }
    index.div_ceil(2)
}
