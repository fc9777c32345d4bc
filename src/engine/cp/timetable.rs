//! Timetable propagation of a cumulative resource (Lahrichi, 1982), with the pointwise explanations of
//! Schutt et al. (2011).
//!
//! A task whose latest start is before its earliest end surely runs in between. Others are pushed past the times
//! at which those compulsory parts leave too little.

use super::domains::{Conflict, Domains, Literal, Time, Variable};

/// A task, as a resource sees it.
#[derive(Clone, Copy)]
pub struct Activity {
    pub start: Variable,
    pub end: Time,
    /// What it holds in every mode, and in the mode that holds most. A mode that takes no time holds nothing.
    pub least: i64,
    pub most: i64,
    /// Its range of the resource's steps.
    pub steps: (u32, u32),
}

pub struct Cumulative {
    pub capacity: i64,
    /// By the falling amount that they hold at most, so that explanations are short.
    pub activities: Vec<Activity>,
    /// For each activity the rising amounts above its least, each with whether it holds as much or more.
    pub steps: Vec<(i64, Literal)>,
}

impl Cumulative {
    #[inline]
    fn steps_of(&self, activity: &Activity) -> &[(i64, Literal)] {
        &self.steps[activity.steps.0 as usize..activity.steps.1 as usize]
    }

    /// What an activity surely holds, and why.
    #[inline]
    fn held(&self, activity: &Activity, domains: &Domains) -> (i64, Literal) {
        let certain = (activity.least, Literal::TRUE);
        if activity.least == activity.most {
            return certain;
        }
        self.steps_of(activity).iter().copied().rfind(|step| domains.is_true(step.1)).unwrap_or(certain)
    }
}

/// The compulsory part of an activity.
#[derive(Clone, Copy)]
struct Part {
    activity: usize,
    from: i32,
    to: i32,
    amount: i64,
    presence: Literal,
}

/// Working memory.
#[derive(Default)]
pub struct Timetable {
    /// In the order of the activities.
    parts: Vec<Part>,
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
            return domains.set_because_stored(Literal::FALSE, first);
        }
        let highest = self.peaks.iter().map(|peak| peak.2).max().unwrap_or(0);
        let mut parts = self.parts.iter().peekable();
        for (index, activity) in resource.activities.iter().enumerate() {
            if activity.most + highest <= resource.capacity {
                break;
            }
            let own = parts.next_if(|part| part.activity == index).copied();
            if activity.least < activity.most {
                self.rule_out_steps(resource, domains, index, own)?;
            }
            if domains.lower(activity.start) < domains.upper(activity.start)
                || domains.lower(activity.end.0) < domains.upper(activity.end.0)
            {
                self.push_past_peaks(resource, domains, index, own)?;
            }
        }
        Ok(())
    }

    fn find_peaks(&mut self, resource: &Cumulative, domains: &Domains) {
        self.parts.clear();
        self.changes.clear();
        for (index, activity) in resource.activities.iter().enumerate() {
            let (from, to) = (domains.upper(activity.start), activity.end.lower(domains));
            if from < to
                && let (amount @ 1.., presence) = resource.held(activity, domains)
            {
                self.parts.push(Part { activity: index, from, to, amount, presence });
                self.changes.extend([(from, amount), (to, -amount)]);
            }
        }
        self.changes.sort_unstable_by_key(|change| change.0);
        self.peaks.clear();
        let (mut load, harmless) = (0, (resource.capacity - resource.activities[0].most).max(0));
        for pair in self.changes.windows(2) {
            load += pair[0].1;
            if pair[0].0 < pair[1].0 && load > harmless {
                self.peaks.push((pair[0].0, pair[1].0, load));
            }
        }
    }

    /// An activity cannot hold more than is left where it surely runs.
    fn rule_out_steps(
        &self,
        resource: &Cumulative,
        domains: &mut Domains,
        index: usize,
        own: Option<Part>,
    ) -> Result<(), Conflict> {
        let activity = &resource.activities[index];
        let (from, to) = (domains.upper(activity.start), activity.end.lower(domains));
        let steps = resource.steps_of(activity);
        if from >= to || steps.iter().all(|step| domains.is_true(step.1) || domains.is_false(step.1)) {
            return Ok(());
        }
        let met = self.peaks[self.peaks.partition_point(|peak| peak.1 <= from)..].iter();
        let Some(&(start, _, load)) = met.take_while(|peak| peak.0 < to).max_by_key(|peak| peak.2) else {
            return Ok(());
        };
        let (time, of_others) = (start.max(from), load - own.map_or(0, |own| own.amount));
        if let Some(&(amount, holds)) = steps.iter().find(|step| step.0 + of_others > resource.capacity)
            && !domains.is_false(holds)
        {
            let first = domains.stored.len();
            domains.stored.extend([activity.start.at_most(time), activity.end.at_least(time + 1)]);
            self.explain_load(resource, domains, time, index, resource.capacity - amount);
            domains.set_because_stored(!holds, first)?;
        }
        Ok(())
    }

    fn push_past_peaks(
        &self,
        resource: &Cumulative,
        domains: &mut Domains,
        index: usize,
        own: Option<Part>,
    ) -> Result<(), Conflict> {
        let activity @ Activity { start, end, .. } = resource.activities[index];
        let (amount, presence) = resource.held(&activity, domains);
        let (own, room) = (own.map_or((0, 0), |own| (own.from, own.to)), resource.capacity - amount);
        let blocks = |&&(from, to, load): &&(i32, i32, i64)| load > room && !(own.0 <= from && to <= own.1);
        let push = |domains: &mut Domains, time: i32, cause: Literal, implied: Literal| {
            let first = domains.stored.len();
            domains.stored.extend([cause, presence]);
            self.explain_load(resource, domains, time, index, room);
            domains.set_because_stored(implied, first)
        };
        let ahead = &self.peaks[self.peaks.partition_point(|peak| peak.1 <= domains.lower(start))..];
        for peak @ &(from, to, _) in ahead {
            if from >= end.lower(domains) {
                break;
            }
            while blocks(&peak) && domains.lower(start) < to.min(end.lower(domains)) {
                let time = to.min(end.lower(domains)) - 1;
                push(domains, time, end.at_least(time + 1), start.at_least(time + 1))?;
            }
        }
        let behind = &self.peaks[..self.peaks.partition_point(|peak| peak.0 < end.upper(domains))];
        for peak @ &(from, to, _) in behind.iter().rev() {
            if to <= domains.upper(start) {
                break;
            }
            while blocks(&peak) && end.upper(domains) > from.max(domains.upper(start)) {
                let time = from.max(domains.upper(start));
                push(domains, time, start.at_most(time), end.at_most(time))?;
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
        for part in
            self.parts.iter().filter(|part| part.from <= time && time < part.to && part.activity != except)
        {
            let Activity { start, end, .. } = resource.activities[part.activity];
            domains.stored.extend([start.at_most(time), end.at_least(time + 1)]);
            domains.stored.extend((part.presence != Literal::TRUE).then_some(part.presence));
            room -= part.amount;
            if room < 0 {
                return;
            }
        }
        debug_assert!(false, "the load at {time} is not too high");
    }
}
