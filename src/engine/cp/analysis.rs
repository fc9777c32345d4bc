//! Conflict analysis: learns the clause of the first unique implication point (Marques-Silva and Sakallah, 1999),
//! and drops the literals that its others imply (Sörensson and Biere, 2009).

use super::branching::Branching;
use super::clauses::Clauses;
use super::domains::{Conflict, Domains, Literal, Reason};
use super::encoding::Encoding;

const UNNEEDED: i32 = i32::MIN;
/// How many reasons back a literal is followed to see whether the others imply it.
const MINIMISATION_DEPTH: u32 = 3;

/// What gives the reasons.
pub struct Reasons<'a> {
    pub encoding: &'a Encoding,
    pub domains: &'a Domains,
    pub clauses: &'a mut Clauses,
}

impl Reasons<'_> {
    /// Whether the test holds for each of the true literals from which a reason gives `implied`.
    #[inline]
    fn all(&self, implied: Literal, reason: Reason, mut test: impl FnMut(Literal) -> bool) -> bool {
        match reason {
            Reason::None => false,
            Reason::Clause(index) => self.clauses.causes(index).iter().all(|&literal| test(!literal)),
            Reason::Precedence(index) => {
                self.encoding.precedences.explain(index, implied).into_iter().all(test)
            }
            Reason::Stored(first, end) => {
                self.domains.stored[first as usize..end as usize].iter().copied().all(test)
            }
        }
    }
}

/// Working memory.
#[derive(Default)]
pub struct Analysis {
    /// For each event, the highest value of it that the conflict needs.
    needed: Vec<i32>,
    /// The needed events of earlier levels.
    earlier: Vec<usize>,
    /// For each variable, the latest of those.
    kept: Vec<Option<u32>>,
    causes: Vec<Literal>,
    /// A measure of the work done, for the caller to reset.
    pub effort: usize,
}

impl Analysis {
    /// The learned clause and the level at which it implies its first literal, whose second is of that level.
    /// `None` if the conflict needs no decision. `number` counts the conflicts.
    pub fn learn(
        &mut self,
        reasons: Reasons<'_>,
        branching: &mut Branching,
        Conflict(literal, reason): Conflict,
        number: u32,
    ) -> Option<(Vec<Literal>, u32)> {
        let domains = reasons.domains;
        self.needed.resize(self.needed.len().max(domains.trail.len()), UNNEEDED);
        self.kept.resize(domains.len(), None);
        self.causes.clear();
        self.causes.push(!literal);
        self.add_causes(&reasons, literal, reason);
        let mut index = self.causes.iter().filter_map(|&cause| domains.event_of(cause)).max()?;
        let (level, mut open) = (domains.trail[index].level, 0);
        let implication_point = loop {
            self.effort += self.causes.len();
            for cause in self.causes.drain(..) {
                let Some(event) = domains.event_of(cause) else { continue };
                if self.needed[event] == UNNEEDED {
                    branching.bump(cause);
                    if domains.trail[event].level == level { open += 1 } else { self.earlier.push(event) }
                }
                self.needed[event] = self.needed[event].max(cause.value);
            }
            while self.needed[index] == UNNEEDED {
                index -= 1;
            }
            let event = domains.trail[index];
            let needed =
                event.literal.variable.at_least(std::mem::replace(&mut self.needed[index], UNNEEDED));
            open -= 1;
            if open == 0 {
                break needed;
            }
            if let Reason::Clause(clause) = event.reason {
                reasons.clauses.mark_used(clause, number);
            }
            self.add_causes(&reasons, needed, event.reason);
        };
        Some(self.clause(&reasons, implication_point))
    }

    fn add_causes(&mut self, reasons: &Reasons<'_>, implied: Literal, reason: Reason) {
        reasons.all(implied, reason, |cause| {
            self.causes.push(cause);
            true
        });
    }

    fn clause(&mut self, reasons: &Reasons<'_>, implication_point: Literal) -> (Vec<Literal>, u32) {
        let trail = &reasons.domains.trail;
        let variable_of = |event: usize| trail[event].literal.variable;
        for &event in &self.earlier {
            let kept = &mut self.kept[variable_of(event).index()];
            *kept = (*kept).max(Some(event as u32));
        }
        let (mut clause, mut level) = (vec![!implication_point], 0);
        for &event in &self.earlier {
            let literal = variable_of(event).at_least(self.needed[event]);
            let is_strongest = self.kept[literal.variable.index()] == Some(event as u32)
                && literal.variable != implication_point.variable;
            if is_strongest && !self.is_implied(reasons, literal, event, event, MINIMISATION_DEPTH) {
                clause.push(!literal);
                if trail[event].level > level {
                    level = trail[event].level;
                    let last = clause.len() - 1;
                    clause.swap(1, last);
                }
            }
        }
        self.effort += 8 * self.earlier.len();
        for event in self.earlier.drain(..) {
            (self.needed[event], self.kept[variable_of(event).index()]) = (UNNEEDED, None);
        }
        (clause, level)
    }

    /// Whether a literal of an event follows, in at most `depth` steps, from facts and from needed events before
    /// `limit`. Using only earlier events rules out circles.
    fn is_implied(
        &self,
        reasons: &Reasons<'_>,
        literal: Literal,
        event: usize,
        limit: usize,
        depth: u32,
    ) -> bool {
        depth > 0
            && reasons.all(literal, reasons.domains.trail[event].reason, |cause| {
                let kept = self.kept[cause.variable.index()].map(|kept| kept as usize);
                kept.is_some_and(|kept| kept < limit && self.needed[kept] >= cause.value)
                    || reasons
                        .domains
                        .event_of(cause)
                        .is_none_or(|event| self.is_implied(reasons, cause, event, limit, depth - 1))
            })
    }
}
