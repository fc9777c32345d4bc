//! The conflict-driven search for a schedule that keeps to limits, in slices of bounded effort.

use std::collections::VecDeque;

use super::analysis::{Analysis, Reasons};
use super::branching::Branching;
use super::clauses::Clauses;
use super::domains::{Conflict, Domains, Literal, Reason, Variable};
use super::edge_finding::EdgeFinder;
use super::encoding::Encoding;
use super::timetable::Timetable;

/// The effort of a step, which is about half a millisecond.
pub const STEP_EFFORT: isize = 300_000;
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
    /// No schedule keeps to the limits.
    Refuted,
    /// The lower bounds are a schedule.
    Found,
    GaveUp,
}

pub struct Solver {
    pub domains: Domains,
    clauses: Clauses,
    pub branching: Branching,
    analysis: Analysis,
    timetable: Timetable,
    edge_finders: Vec<EdgeFinder>,
    /// The propagators that have yet to run, as the encoding's readers number them.
    due: VecDeque<u32>,
    is_due: Vec<bool>,
    /// The events whose clauses and precedences have been visited.
    propagated: usize,
    pub limits: [i64; 2],
    is_refuted: bool,
    pub conflicts: u32,
    restarts: u32,
    next_restart: u32,
    max_clauses: usize,
    effort: usize,
}

impl Solver {
    /// `limits` are those of the value and of the tie-break.
    pub fn new(encoding: &Encoding, mut branching: Branching, limits: [i64; 2]) -> Self {
        let domains = encoding.domains.clone();
        let edge_finders: Vec<EdgeFinder> =
            encoding.machines.iter().flat_map(|tasks| EdgeFinder::pair(tasks)).collect();
        let propagators = encoding.linears.len() + encoding.cumulatives.len() + edge_finders.len();
        (0..domains.len() as u32 / 2).for_each(|index| branching.restore(Variable(2 * index)));
        let mut solver = Self {
            clauses: Clauses::new(domains.len()),
            due: (0..propagators as u32).collect(),
            is_due: vec![true; propagators],
            domains,
            branching,
            analysis: Analysis::default(),
            timetable: Timetable::default(),
            edge_finders,
            propagated: 0,
            limits,
            is_refuted: false,
            conflicts: 0,
            restarts: 0,
            next_restart: 0,
            max_clauses: encoding.clauses.len() + FIRST_MAX_LEARNED,
            effort: 0,
        };
        solver.is_refuted = solver.post(encoding).is_err();
        solver
    }

    /// Lower bounds pass forwards through the times, and then upper bounds backwards.
    fn post(&mut self, encoding: &Encoding) -> Result<(), Conflict> {
        for clause in &encoding.clauses {
            if !clause.iter().any(|&literal| self.domains.is_true(literal)) {
                let open =
                    Vec::from_iter(clause.iter().copied().filter(|&literal| !self.domains.is_false(literal)));
                match open[..] {
                    [] | [_] => self.domains.set(*open.first().unwrap_or(&Literal::FALSE), Reason::None)?,
                    _ => drop(self.clauses.add(open, None)),
                }
            }
        }
        encoding.times.iter().try_for_each(|&time| self.pass_on(encoding, time))?;
        (0..2).try_for_each(|index| self.run(encoding, index))?;
        encoding.times.iter().rev().try_for_each(|&time| self.pass_on(encoding, -time))
    }

    /// Lowers the limits. What has been learned stays true.
    pub fn tighten(&mut self, limits: [i64; 2]) {
        self.backtrack(0);
        self.limits = limits;
        (0..2).for_each(|index| self.wake(index));
    }

    /// Searches until it has an outcome or `effort` is 0 or less.
    pub fn search(&mut self, encoding: &Encoding, effort: &mut isize) -> Outcome {
        let outcome = self.search_within(encoding, (*effort).max(0) as usize);
        *effort -= std::mem::take(&mut self.effort) as isize;
        outcome
    }

    fn search_within(&mut self, encoding: &Encoding, effort: usize) -> Outcome {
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
                return Outcome::Found;
            }
        }
        if self.is_refuted { Outcome::Refuted } else { Outcome::Unfinished }
    }

    fn is_overgrown(&self) -> bool {
        self.domains.trail.len() + self.domains.stored.len() > MAX_TRAIL
    }

    /// To a fixed point. The costly propagators run only when the cheap ones have nothing left.
    fn propagate(&mut self, encoding: &Encoding) -> Result<(), Conflict> {
        let interval = 2 * encoding.times.len();
        let mut next_check = self.propagated + interval;
        while !self.is_overgrown() {
            if let Some(event) = self.domains.trail.get(self.propagated) {
                let Literal { variable, value } = event.literal;
                self.propagated += 1;
                // A later event of the same variable will do the work of this one.
                if self.domains.lower(variable) == value {
                    if self.propagated > next_check {
                        next_check = self.propagated + interval;
                        encoding.precedences.refute_cycle(&mut self.domains, variable, interval)?;
                    }
                    self.pass_on(encoding, variable)?;
                    self.effort += 2 * self.clauses.propagate(&mut self.domains, variable)?;
                    encoding.readers[variable.index()].iter().for_each(|&reader| self.wake(reader));
                }
            } else if let Some(due) = self.due.pop_front() {
                self.is_due[due as usize] = false;
                self.run(encoding, due as usize)?;
            } else {
                break;
            }
        }
        Ok(())
    }

    /// Passes a variable's lower bound on through the precedences and the breaks.
    #[inline]
    fn pass_on(&mut self, encoding: &Encoding, variable: Variable) -> Result<(), Conflict> {
        self.effort += 20 + 2 * encoding.precedences.propagate(&mut self.domains, variable)?;
        for &(index, is_backward) in &encoding.broken_by[variable.index()] {
            let Some(task) = encoding.broken_tasks.get(index as usize) else {
                self.effort += 100;
                let link = &encoding.calendar_links[index as usize - encoding.broken_tasks.len()];
                link.propagate(is_backward, &mut self.domains)?;
                continue;
            };
            self.effort += 30 * task.modes.len();
            task.propagate(&encoding.calendars, is_backward, &mut self.domains)?;
        }
        Ok(())
    }

    #[inline]
    fn wake(&mut self, propagator: u32) {
        if !std::mem::replace(&mut self.is_due[propagator as usize], true) {
            self.due.push_back(propagator);
        }
    }

    fn run(&mut self, encoding: &Encoding, propagator: usize) -> Result<(), Conflict> {
        if let Some(linear) = encoding.linears.get(propagator) {
            self.effort += 6 * (linear.terms.len() + linear.peaks.len());
            let limit = self.limits.get(propagator).copied().unwrap_or(linear.limit);
            return linear.propagate(limit, &mut self.domains, &encoding.domains);
        }
        let index = propagator - encoding.linears.len();
        if let Some(resource) = encoding.cumulatives.get(index) {
            self.effort += 16 * resource.activities.len() + 6 * resource.steps.len();
            return self.timetable.propagate(resource, &mut self.domains);
        }
        let finder = &mut self.edge_finders[index - encoding.cumulatives.len()];
        self.effort += finder.len() * (finder.len() + 10);
        finder.propagate(&mut self.domains)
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
            self.due.drain(..).for_each(|due| self.is_due[due as usize] = false);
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
