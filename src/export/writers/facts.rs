//! What follows from a levelled plan, and several writers need.

use super::calendars::Calendars;
use crate::export::levelled::{Levelled, Moment, Row};
use crate::model::date_time::{DAY, HOUR, MINUTE, elapsed};

/// Nine decimals drop the error of binary fractions.
pub fn rounded(number: f64) -> f64 {
    (number * 1e9).round() / 1e9 + 0.0
}

impl Levelled {
    /// For whoever opens a file that holds less than the plan did.
    pub fn note(&self) -> Option<String> {
        let list = Some(self.left_out.join(", ")).filter(|list| !list.is_empty())?;
        Some(format!("this file holds the schedule, but leaves out part of its plan: {list}"))
    }

    pub(super) fn millis(&self, length: f64) -> i64 {
        // A tick of a day or more can miss a minute by a little.
        let step = if self.unit_length > HOUR as f64 { 1000.0 } else { 1.0 };
        ((length * self.unit_length / step).round() * step) as i64
    }

    /// A length as a number and its unit, which is empty if the plan has none.
    pub(super) fn measure(&self, length: f64, is_elapsed: bool) -> (f64, &str) {
        if is_elapsed { elapsed(self.millis(length)) } else { (rounded(length), &self.unit) }
    }

    /// The outline level of each row, from 1.
    pub(super) fn levels(&self) -> Vec<usize> {
        let mut levels = Vec::with_capacity(self.rows.len());
        self.rows.iter().for_each(|row| levels.push(row.parent.map_or(1, |parent| levels[parent] + 1)));
        levels
    }

    /// Whether every task starts as a day's work does, and ends as one's does. A milestone may do either.
    pub(super) fn is_in_whole_days(&self, calendars: &Calendars) -> bool {
        self.rows.iter().all(|row| {
            let (start, end) = (row.start as i64, self.true_end(row));
            let usual = calendars.usual();
            let is_edge = |at: i64| {
                let midnight = at - at.rem_euclid(DAY);
                [midnight, midnight + DAY].iter().any(|&edge| usual.worked(edge) == usual.worked(at))
            };
            is_edge(start)
                && is_edge(end)
                && (row.duration == 0.0 || row.is_elapsed || usual.worked(start) < usual.worked(end))
        })
    }

    /// Where whole days are counted, the end at a midnight is shown as the minute before it.
    pub(super) fn true_end(&self, row: &Row) -> i64 {
        let end = row.end as i64;
        let is_shown_early = self.unit_length >= self.day_length && (end + MINUTE) % DAY == 0;
        end + if is_shown_early { MINUTE } else { 0 }
    }
}

impl Row {
    /// Its limits, each with its index in `CONSTRAINTS`.
    pub(super) fn constraints(&self) -> Vec<(usize, Moment)> {
        let of_end = |end: usize| match (self.limits[2 * end], self.limits[2 * end + 1]) {
            (Some(earliest), Some(latest)) if earliest == latest => [Some((2 + end, earliest)), None],
            (earliest, latest) => [earliest.map(|at| (4 + 2 * end, at)), latest.map(|at| (5 + 2 * end, at))],
        };
        [0, 1].into_iter().flat_map(of_end).flatten().collect()
    }

    pub(super) fn is_milestone(&self) -> bool {
        !self.is_summary && self.duration == 0.0
    }
}
