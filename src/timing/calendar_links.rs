//! Links that are counted on the calendar, in a model whose time runs round the clock.

use super::constraints::Constraints;
use crate::graph::Grouped;
use crate::model::{Break, Calendar, LagClock, Link, SideConstraints};

impl Link {
    /// The least time that a link of the calendar allows the tied end of `to`, where that of `from` is at a time. It
    /// never falls as that time rises.
    pub fn on_calendar(&self, side: &SideConstraints, ends_with_work: bool, time: i64) -> i64 {
        let breaks = side.time_off();
        let time = match self.clock {
            LagClock::Working if self.lag > 0 => breaks.end_of_work(time, self.lag),
            LagClock::Working if self.lag < 0 => start_of_work(breaks, time, -self.lag),
            _ => time + self.lag,
        };
        match ends_with_work {
            true => breaks.next_break(time - 1).map_or(time, |own| own.start.min(time)),
            false => time,
        }
    }
}

impl Constraints {
    /// Whether a link ties the finish of a task of the plan's calendar, which may then come before a time off.
    pub fn ends_with_work(&self, link: &Link) -> bool {
        link.kind.is_to_finish()
            && self.demands[link.to].iter().any(|own| Some(own.resource) == self.side.plan_calendar)
    }

    /// `Link::on_calendar` for one of the `calendar_links`.
    pub fn after(&self, link: &Link, time: i64) -> i64 {
        link.on_calendar(&self.side, self.ends_with_work(link), time)
    }

    /// Moves the links of the calendar to their own list. In their place stand links that ask no more than they do at
    /// any time, so that what reads only those has a relaxation.
    pub(super) fn set_calendar_links_apart(&mut self) {
        let breaks = self.side.time_off();
        if self.links.all().iter().all(|link| link.clock == LagClock::Model) {
            return;
        }
        let longest = breaks.iter().map(|own| own.end - own.start).max().unwrap_or(0);
        let shortest_work = breaks.windows(2).map(|pair| pair[1].start - pair[0].end).min().unwrap_or(1);
        let mut exact = Vec::new();
        for link in self.links.all_mut().iter_mut().filter(|link| link.clock != LagClock::Model) {
            exact.push((link.to.0 as usize, *link));
            let is_lead = link.clock == LagClock::Working && link.lag < 0;
            let passed =
                if is_lead { 2 - link.lag / shortest_work } else { 0 } + i64::from(link.kind.is_to_finish());
            (link.lag, link.clock) =
                (link.lag - passed.saturating_mul(longest).min(1 << 40), LagClock::Model);
        }
        self.calendar_links = Grouped::new(self.len(), exact.iter().copied());
    }
}

/// The latest time from which there is so much work until `now`.
fn start_of_work(breaks: &[Break], mut now: i64, mut left: i64) -> i64 {
    for own in breaks[..breaks.partition_point(|own| own.start < now)].iter().rev() {
        if now - left >= own.end {
            break;
        }
        left -= (now - own.end).max(0);
        now = own.start;
    }
    now - left
}
