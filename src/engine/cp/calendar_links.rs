//! Keeps two times apart by a link that is counted on the calendar.

use super::domains::{Conflict, Domains, Time};

/// `to` is no earlier than a function of `from` that never falls.
pub struct CalendarLink {
    pub from: Time,
    pub to: Time,
    pub least: Box<dyn Fn(i32) -> i32 + Send + Sync>,
}

impl CalendarLink {
    /// The least value that it leaves `to`.
    pub fn earliest(&self, domains: &Domains) -> i32 {
        (self.least)(self.from.lower(domains))
    }

    /// The greatest value that it leaves `from`, which is below its domain if it leaves none.
    pub fn latest(&self, domains: &Domains) -> i32 {
        let (mut low, mut high) = (self.from.lower(domains) - 1, self.from.upper(domains) + 1);
        while high - low > 1 {
            let middle = low.midpoint(high);
            *if (self.least)(middle) <= self.to.upper(domains) { &mut low } else { &mut high } = middle;
        }
        low
    }

    /// Raises `to`, or backwards lowers `from`.
    pub fn propagate(&self, is_backward: bool, domains: &mut Domains) -> Result<(), Conflict> {
        let (cause, implied) = match is_backward {
            false => (self.from.at_least(self.from.lower(domains)), self.to.at_least(self.earliest(domains))),
            true => (self.to.at_most(self.to.upper(domains)), self.from.at_most(self.latest(domains))),
        };
        if !domains.is_true(implied) {
            let first = domains.stored.len();
            domains.stored.push(cause);
            domains.set_because_stored(implied, first)?;
        }
        Ok(())
    }
}
