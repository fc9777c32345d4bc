//! Timetable propagation of a cumulative resource (Lahrichi, 1982), with the pointwise explanations of
//! Schutt et al. (2011).
//!
//! A task whose latest start is before its earliest end surely runs in between. Others are pushed past the times
//! at which those compulsory parts leave too little.

use super::domains::{Conflict, Domains, Literal, Variable};

/// A task in one mode, as a resource sees it.
#[derive(Clone, Copy)]
pub struct Activity {
    pub start: Variable,
    /// Above 0.
    pub duration: i32,
    pub amount: i64,
    /// Whether the task has this mode.
    pub presence: Literal,
}

pub struct Cumulative {
    pub capacity: i64,
    /// By falling amount, so that explanations are short.
    pub activities: Vec<Activity>,
}

/// Working memory.
#[derive(Default)]
pub struct Timetable {
    /// The compulsory part of each activity, which may be empty.
    parts: Vec<(i32, i32)>,
    changes: Vec<(i32, i64)>,
    /// The start, end and load of the stretches in which some activity might not fit.
    peaks: Vec<(i32, i32, i64)>,
}

impl Timetable {
    pub fn propagate(&mut self, resource: &Cumulative, domains: &mut Domains) -> Result<(), Conflict> {
        self.find_peaks(resource, domains);
        if let Some(&(start, end, _)) = self.peaks.iter().find(|peak| peak.2 > resource.capacity) {
            let first = domains.stored.len();
            self.explain_load(resource, domains, start + (end - start) / 2, usize::MAX, resource.capacity);
            return domains.set_because_stored(!Literal::TRUE, first);
        }
        let highest = self.peaks.iter().map(|peak| peak.2).max().unwrap_or(0);
        for (index, activity) in resource.activities.iter().enumerate() {
            if activity.amount + highest <= resource.capacity {
                break;
            }
            if domains.lower(activity.start) < domains.upper(activity.start)
                && domains.is_true(activity.presence)
            {
                self.push_past_peaks(resource, domains, index)?;
            }
        }
        Ok(())
    }

    fn find_peaks(&mut self, resource: &Cumulative, domains: &Domains) {
        self.parts.clear();
        self.changes.clear();
        for activity in &resource.activities {
            let (start, end) =
                (domains.upper(activity.start), domains.lower(activity.start) + activity.duration);
            let is_compulsory = start < end && domains.is_true(activity.presence);
            self.parts.push(if is_compulsory { (start, end) } else { (0, 0) });
            if is_compulsory {
                self.changes.extend([(start, activity.amount), (end, -activity.amount)]);
            }
        }
        self.changes.sort_unstable_by_key(|change| change.0);
        self.peaks.clear();
        let (mut load, harmless) = (0, resource.capacity - resource.activities[0].amount);
        for pair in self.changes.windows(2) {
            load += pair[0].1;
            if pair[0].0 < pair[1].0 && load > harmless {
                self.peaks.push((pair[0].0, pair[1].0, load));
            }
        }
    }

    fn push_past_peaks(
        &self,
        resource: &Cumulative,
        domains: &mut Domains,
        index: usize,
    ) -> Result<(), Conflict> {
        let Activity { start, duration, amount, presence } = resource.activities[index];
        let (own, room) = (self.parts[index], resource.capacity - amount);
        let blocks = |&&(from, to, load): &&(i32, i32, i64)| load > room && !(own.0 <= from && to <= own.1);
        let push = |domains: &mut Domains, time: i32, cause: Literal, implied: Literal| {
            let first = domains.stored.len();
            domains.stored.extend([cause, presence]);
            self.explain_load(resource, domains, time, index, room);
            domains.set_because_stored(implied, first)
        };
        let ahead = &self.peaks[self.peaks.partition_point(|peak| peak.1 <= domains.lower(start))..];
        for peak @ &(from, to, _) in ahead {
            if from >= domains.lower(start) + duration {
                break;
            }
            while blocks(&peak) && domains.lower(start) < to {
                let time = to.min(domains.lower(start) + duration) - 1;
                push(domains, time, start.at_least(time + 1 - duration), start.at_least(time + 1))?;
            }
        }
        let behind =
            &self.peaks[..self.peaks.partition_point(|peak| peak.0 < domains.upper(start) + duration)];
        for peak @ &(from, to, _) in behind.iter().rev() {
            if to <= domains.upper(start) {
                break;
            }
            while blocks(&peak) && domains.upper(start) + duration > from {
                let time = from.max(domains.upper(start));
                push(domains, time, start.at_most(time), start.at_most(time - duration))?;
            }
        }
        Ok(())
    }

    /// Stores why activities other than `except` hold more than `room` at a time.
    fn explain_load(
        &self,
        resource: &Cumulative,
        domains: &mut Domains,
        time: i32,
        except: usize,
        mut room: i64,
    ) {
        for (index, (activity, part)) in resource.activities.iter().zip(&self.parts).enumerate() {
            if part.0 <= time && time < part.1 && index != except {
                let Activity { start, duration, amount, presence } = *activity;
                domains.stored.extend([start.at_most(time), start.at_least(time + 1 - duration)]);
                domains.stored.extend((presence != Literal::TRUE).then_some(presence));
                room -= amount;
                if room < 0 {
                    return;
                }
            }
        }
        debug_assert!(false, "the load at {time} is not too high");
    }
}
