//! Difference constraints that may depend on a Boolean: links, the order of two tasks, and durations by mode.

use super::domains::{Conflict, Domains, Literal, Reason, Variable};
use crate::graph::Grouped;

/// If `condition` holds, `to` is at least `from` plus `offset`.
#[derive(Clone, Copy)]
pub struct Precedence {
    pub from: Variable,
    pub to: Variable,
    pub offset: i32,
    pub condition: Literal,
}

impl Precedence {
    pub fn implication(condition: Literal, implied: Literal) -> Self {
        Self { from: Variable::ZERO, to: implied.variable, offset: implied.value, condition }
    }
}

#[derive(Default)]
pub struct Precedences {
    /// Each is followed by its twin, which carries upper bounds the other way.
    all: Vec<Precedence>,
    /// By `from`, with its index.
    outgoing: Grouped<(Precedence, u32)>,
    /// By the variable of the condition.
    enabled_by: Grouped<u32>,
}

impl Precedences {
    pub fn new(variables: usize, precedences: &[Precedence]) -> Self {
        let twins = |&own: &Precedence| [own, Precedence { from: -own.to, to: -own.from, ..own }];
        let all: Vec<Precedence> = precedences.iter().flat_map(twins).collect();
        let numbered = all.iter().copied().zip(0..);
        Self {
            outgoing: Grouped::new(
                variables,
                numbered.clone().map(|(own, index)| (own.from.index(), (own, index))),
            ),
            enabled_by: Grouped::new(
                variables,
                numbered.map(|(own, index)| (own.condition.variable.index(), index)),
            ),
            all,
        }
    }

    pub fn len(&self) -> usize {
        self.all.len()
    }

    /// Passes on the lower bound of a variable. Returns the number of precedences that it looked at.
    #[inline]
    pub fn propagate(&self, domains: &mut Domains, variable: Variable) -> Result<usize, Conflict> {
        for &index in &self.enabled_by[variable.index()] {
            let Precedence { from, to, offset, .. } = self.all[index as usize];
            domains.set(to.at_least(domains.lower(from) + offset), Reason::Precedence(index))?;
        }
        let (lower, outgoing) = (domains.lower(variable), &self.outgoing[variable.index()]);
        let mut rest = outgoing.iter();
        while let Some(&(Precedence { to, offset, condition, .. }, index)) =
            next_active(&mut rest, domains, lower)
        {
            let implied = to.at_least(lower + offset);
            if domains.is_true(condition) {
                domains.set(implied, Reason::Precedence(index))?;
            } else {
                // The precedence cannot hold. Its explanation relaxes both bounds, each by half of the excess.
                let middle = implied.value - (implied.value - domains.upper(to) - 1) / 2;
                let first = domains.stored.len();
                domains.stored.extend([variable.at_least(middle - offset), to.at_most(middle - 1)]);
                domains.set_because_stored(!condition, first)?;
            }
        }
        Ok(outgoing.len())
    }

    /// Fails if a variable's lower bound comes from a cycle of precedences, round which the bounds would go on rising.
    /// A path without one has fewer than `longest` steps.
    pub fn refute_cycle(
        &self,
        domains: &mut Domains,
        variable: Variable,
        longest: usize,
    ) -> Result<(), Conflict> {
        let cause = |domains: &Domains, variable: Variable| match domains.last_reason(variable) {
            Reason::Precedence(index) => Some(self.all[index as usize]),
            _ => None,
        };
        let Some(on_cycle) = (0..longest).try_fold(variable, |own, _| Some(cause(domains, own)?.from)) else {
            return Ok(());
        };
        let (first, mut variable) = (domains.stored.len(), on_cycle);
        while let Some(Precedence { from, condition, .. }) = cause(domains, variable) {
            domains.stored.push(condition);
            variable = from;
            if from == on_cycle {
                return domains.set_because_stored(Literal::FALSE, first);
            }
        }
        Ok(())
    }

    /// The weakest literals from which a precedence gives `implied`.
    #[inline]
    pub fn explain(&self, index: u32, implied: Literal) -> [Literal; 2] {
        let Precedence { from, offset, condition, .. } = self.all[index as usize];
        [from.at_least(implied.value - offset), condition]
    }
}

/// The next precedence that changes a domain, where its `from` is at least `lower`. Most change none, and WebAssembly
/// engines pass those faster in a loop that calls nothing.
#[inline(never)]
fn next_active<'a>(
    rest: &mut std::slice::Iter<'a, (Precedence, u32)>,
    domains: &Domains,
    lower: i32,
) -> Option<&'a (Precedence, u32)> {
    rest.find(|&&(Precedence { to, offset, condition, .. }, _)| {
        let implied = to.at_least(lower + offset);
        !domains.is_true(implied)
            && !domains.is_false(condition)
            && (domains.is_true(condition) || domains.is_false(implied))
    })
}
