//! What makes one schedule better than another.

use super::features::Features;
use super::schedule::Schedule;

/// It is minimised.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Objective {
    /// The time at which the last task ends.
    #[default]
    Makespan,
}

impl Objective {
    /// In ticks.
    pub fn value(self, schedule: &Schedule) -> i64 {
        match self {
            Self::Makespan => schedule.makespan,
        }
    }

    /// What a search or a bound must support to serve it.
    pub fn features(self) -> Features {
        match self {
            Self::Makespan => Features::NONE,
        }
    }
}
