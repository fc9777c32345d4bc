//! A schedule in outline: which targets to go for, by when, and in what manner.

use super::Scope;
use super::ledger::{Ledger, Step};
use super::scope::Prospect;
use crate::graph::IdVec;
use crate::text::MAX_VALUE;

/// How the files of a target get to the server that needs them.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Manner {
    /// Any server takes a file once all that it needs has arrived there.
    Spread,
    /// A server takes it once all that it needs is compiled, and compiles again what is slow to arrive.
    Eager,
    /// One server compiles the target and all that would not reach it in time.
    Solo,
}

#[derive(Clone, Copy)]
pub struct Aim {
    pub prospect: Prospect,
    /// When the target is meant to be done. Only the differences between aims matter.
    pub due: i64,
    /// When it was done in the last schedule that was reviewed.
    pub finish: i64,
    pub manner: Manner,
    /// The most copies of each of its hubs.
    pub width: u32,
}

impl Aim {
    pub fn new(prospect: Prospect, due: i64) -> Self {
        Self {
            prospect,
            due,
            finish: due,
            manner: if prospect.prefers_solo { Manner::Solo } else { Manner::Spread },
            width: 1,
        }
    }

    /// When one server alone would have to begin.
    pub fn solo_start(&self) -> i64 {
        self.due - self.prospect.work
    }

    /// However long the search wanders, a due time stays one that can be added to.
    pub fn shift(&mut self, time: i64) {
        self.due = (self.due + time).clamp(-MAX_VALUE, MAX_VALUE);
    }
}

/// Steps that come first, as they are, and end in a target.
#[derive(Clone, Default)]
pub struct Opening {
    pub steps: Vec<Step>,
    /// When it lets go of the servers, but for that of its target.
    pub until: i64,
}

impl Opening {
    /// The targets that can still be in time afterwards.
    pub fn prospects(&self, scope: &Scope) -> Vec<Prospect> {
        let own = self.steps.last().map(|step| step.file);
        let is_left = |&Prospect { file, .. }: &Prospect| {
            Some(file) != own && self.until + scope.jobs[file].earliest <= scope.jobs[file].deadline
        };
        scope.prospects.iter().copied().filter(is_left).collect()
    }
}

#[derive(Clone, Default)]
pub struct Plan {
    pub opening: Opening,
    pub aims: Vec<Aim>,
}

impl Plan {
    /// The targets that it could aim for and does not.
    pub fn left_out(&self, scope: &Scope) -> Vec<Prospect> {
        let mut is_taken = IdVec::filled(false, scope.jobs.len());
        self.aims.iter().for_each(|aim| is_taken[aim.prospect.file] = true);
        let mut prospects = self.opening.prospects(scope);
        prospects.retain(|prospect| !is_taken[prospect.file]);
        prospects
    }

    /// Notes when a schedule finishes each target, and gives up those it misses. Returns whether there were any.
    pub fn review(&mut self, scope: &Scope, ledger: &Ledger) -> bool {
        let count = self.aims.len();
        self.aims.retain_mut(|aim| {
            aim.finish = ledger.first_end(aim.prospect.file);
            aim.finish <= scope.jobs[aim.prospect.file].deadline
        });
        self.aims.len() < count
    }
}
