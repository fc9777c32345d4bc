//! A weighted sum that must not pass a limit: the objective, a budget, or the work of a resource.

use super::domains::{Conflict, Domains, Literal, Variable};

/// It is worth `weight` · (`variable` + `base`). The weight is above 0.
#[derive(Clone, Copy)]
pub struct Term {
    pub weight: i64,
    pub variable: Variable,
    pub base: i64,
}

impl Term {
    /// It is worth its weight if a Boolean holds, and else nothing.
    pub fn of(weight: i64, literal: Literal) -> Self {
        Self { weight, variable: literal.variable, base: (1 - literal.value).into() }
    }

    #[inline]
    fn at(&self, value: i32) -> i64 {
        self.weight * (i64::from(value) + self.base)
    }
}

pub struct Linear {
    pub terms: Vec<Term>,
    /// Of these only the greatest counts. None is below 0.
    pub peaks: Vec<Term>,
    pub limit: i64,
}

/// No sum reaches it.
pub const UNLIMITED: i64 = 1 << 61;

impl Linear {
    pub fn new(terms: Vec<Term>, limit: i64) -> Self {
        Self { terms, peaks: Vec::new(), limit }
    }

    /// `values` has that of each variable.
    pub fn value(&self, values: &[i32]) -> i64 {
        let worth = |term: &Term| term.at(values[term.variable.index()]);
        self.terms.iter().map(worth).sum::<i64>() + self.peaks.iter().map(worth).max().unwrap_or(0)
    }

    /// All that it deduces at once shares one explanation, so it takes O(terms). `initial` has the widest domains.
    pub fn propagate(&self, limit: i64, domains: &mut Domains, initial: &Domains) -> Result<(), Conflict> {
        let least = |domains: &Domains, term: &Term| term.at(domains.lower(term.variable));
        let sum: i64 = self.terms.iter().map(|term| least(domains, term)).sum();
        let top = self.peaks.iter().max_by_key(|term| least(domains, term));
        let slack = limit - sum - top.map_or(0, |term| least(domains, term));
        let is_too_wide = |domains: &Domains, term: &Term| {
            term.weight * i64::from(domains.upper(term.variable) - domains.lower(term.variable)) > slack
        };
        let is_too_high =
            |domains: &Domains, term: &Term| term.at(domains.upper(term.variable)) > limit - sum;
        // By how much the sum could be less, with the same outcome.
        let spare = if slack < 0 {
            Some(-slack - 1)
        } else if self.peaks.iter().any(|term| is_too_high(domains, term)) {
            Some(0)
        } else {
            let narrowed = self.terms.iter().filter(|term| is_too_wide(domains, term));
            narrowed.map(|term| term.weight - 1 - slack % term.weight).min()
        };
        let Some(mut spare) = spare else { return Ok(()) };
        let first = domains.stored.len();
        for &Term { weight, variable, .. } in &self.terms {
            let (lower, floor) = (domains.lower(variable), initial.lower(variable));
            if lower > floor && domains.event_of(variable.at_least(lower)).is_some() {
                let cut = if spare < weight { 0 } else { (spare / weight).min((lower - floor).into()) };
                spare -= cut * weight;
                domains
                    .stored
                    .extend(Some(variable.at_least(lower - cut as i32)).filter(|own| own.value > floor));
            }
        }
        let of_top = top.map(|term| term.variable.at_least(domains.lower(term.variable)));
        domains.stored.extend(of_top);
        if slack < 0 {
            return domains.set_because_stored(Literal::FALSE, first);
        }
        for term in &self.terms {
            if is_too_wide(domains, term) {
                let most = domains.lower(term.variable) + (slack / term.weight) as i32;
                domains.set_because_stored(term.variable.at_most(most), first)?;
            }
        }
        for term in &self.peaks {
            if is_too_high(domains, term) {
                let most = (limit - sum) / term.weight - term.base;
                domains.set_because_stored(term.variable.at_most(most as i32), first)?;
            }
        }
        Ok(())
    }
}
