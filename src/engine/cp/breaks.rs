//! Keeps a task's start and end to its breaks, which it avoids or pauses over (after Kreter, Schutt and Stuckey, 2017).

use super::domains::{Conflict, Domains, Literal, Time};
use crate::model::{Break, Calendar};

/// The same breaks with time running forwards and backwards.
pub struct TwoWayCalendar([Vec<Break>; 2]);

impl TwoWayCalendar {
    pub fn new(breaks: Vec<Break>) -> Self {
        let mirrored = breaks.iter().rev().map(|own| Break { start: -own.end, end: -own.start }).collect();
        Self([breaks, mirrored])
    }

    /// The first start from `from` on, and its end.
    #[inline]
    fn earliest(&self, is_backward: bool, from: i32, duration: i32, pauses: bool) -> (i32, i32) {
        let (breaks, duration) = (&self.0[usize::from(is_backward)][..], i64::from(duration));
        // An instant may be at the end of a break, but not at its start.
        let shift = i64::from(is_backward && duration == 0);
        let start = breaks.first_gap(i64::from(from) - shift, if pauses { 0 } else { duration }) + shift;
        (start as i32, if pauses { breaks.end_of_work(start, duration) } else { start + duration } as i32)
    }
}

pub struct BrokenTask {
    pub start: Time,
    pub end: Time,
    pub pauses: bool,
    /// For each mode its duration, whether it is chosen, and the index of its calendar.
    pub modes: Vec<(i32, Literal, usize)>,
}

impl BrokenTask {
    /// Passes on the lower bounds, or backwards the upper ones, as far as every mode that is left agrees.
    pub fn propagate(
        &self,
        calendars: &[TwoWayCalendar],
        is_backward: bool,
        domains: &mut Domains,
    ) -> Result<(), Conflict> {
        let (start, end) = if is_backward { (-self.end, -self.start) } else { (self.start, self.end) };
        let (from, until, mut least) = (start.lower(domains), end.lower(domains), [i32::MAX; 3]);
        for &(duration, is_chosen, calendar) in &self.modes {
            if domains.is_false(is_chosen) {
                continue;
            }
            let calendar = &calendars[calendar];
            let (own_start, own_end) = calendar.earliest(is_backward, from, duration, self.pauses);
            if own_end > end.upper(domains) && !domains.is_true(is_chosen) {
                let first = domains.stored.len();
                domains.stored.extend([start.at_least(from), end.at_most(own_end - 1)]);
                domains.set_because_stored(!is_chosen, first)?;
                continue;
            }
            // It starts after the last start from which it would end too early.
            let for_end = match self.pauses && until > own_end {
                true => 1 - calendar.earliest(!is_backward, 1 - until, duration, true).1,
                false => from,
            };
            least = [least[0].min(own_start), least[1].min(own_end), least[2].min(for_end)];
        }
        // If no mode is left, a clause says so.
        if least[0] == i32::MAX {
            return Ok(());
        }
        for (cause, implied) in [
            (start.at_least(from), start.at_least(least[0])),
            (start.at_least(from), end.at_least(least[1])),
            (end.at_least(until), start.at_least(least[2])),
        ] {
            if !domains.is_true(implied) {
                let first = domains.stored.len();
                domains.stored.push(cause);
                for &(_, is_chosen, _) in &self.modes {
                    if domains.is_false(is_chosen) {
                        domains.stored.push(!is_chosen);
                    }
                }
                domains.set_because_stored(implied, first)?;
            }
        }
        Ok(())
    }
}
