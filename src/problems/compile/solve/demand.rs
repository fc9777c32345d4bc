//! What a plan asks of each file: its targets' due times and manners, handed down to all that they need.
//!
//! A file's urgency is the latest start that keeps those due times. So long files and slow replication
//! start ahead of the small files of earlier targets.

use super::Scope;
use super::ledger::{Ledger, NEVER};
use super::plan::{Aim, Manner};
use crate::graph::{IdVec, TaskId};

#[derive(Clone, Copy)]
pub struct Demand {
    pub urgency: i64,
    /// The urgency of the least urgent file that needs it.
    pub last_use: i64,
    /// Its dependencies that have no step yet.
    pub missing: u32,
    pub width: u32,
    pub is_eager: bool,
}

impl Demand {
    pub const NONE: Self = Self { urgency: NEVER, last_use: -NEVER, missing: 0, width: 1, is_eager: false };

    pub fn is_wanted(&self) -> bool {
        self.urgency != NEVER
    }
}

/// Fills in the demands, for the files that have no step in the ledger. O(files + their dependencies).
pub fn hand_down(scope: &Scope, aims: &[Aim], ledger: &Ledger, demands: &mut IdVec<TaskId, Demand>) {
    demands.as_mut_slice().fill(Demand::NONE);
    for aim in aims {
        let (file, job) = (aim.prospect.file, &scope.jobs[aim.prospect.file]);
        if aim.manner != Manner::Solo {
            let (urgency, is_eager) = (aim.due - job.compile, aim.manner == Manner::Eager);
            demands[file] = Demand { urgency, width: aim.width, is_eager, ..Demand::NONE };
            continue;
        }
        // A server that works alone asks others only for what they can deliver in time from nothing.
        for &needed in scope.needs(file) {
            let arrival = scope.jobs[needed].earliest + scope.jobs[needed].replicate;
            if scope.needs(needed).is_empty() && arrival <= job.earliest - job.compile {
                demands[needed].urgency = demands[needed].urgency.min(aim.solo_start() - 1);
            }
        }
    }
    for file in scope.jobs.ids().rev() {
        let demand = demands[file];
        if !demand.is_wanted() || ledger.has(file) {
            demands[file].urgency = NEVER;
            continue;
        }
        let mut missing = 0;
        for &needed in scope.needs(file) {
            let known = &mut demands[needed];
            let urgency = demand.urgency - scope.lag(needed, file) - scope.jobs[needed].compile;
            if urgency < known.urgency {
                (known.urgency, known.width, known.is_eager) = (urgency, demand.width, demand.is_eager);
            }
            known.last_use = known.last_use.max(demand.urgency);
            missing += u32::from(!ledger.has(needed));
        }
        demands[file].missing = missing;
    }
}
