//! What a model has beyond the plain case: the least makespan of tasks with dependencies on identical machines.
//!
//! Each search and bound names the features that it supports, and one that it does not name rules it out.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Feature {
    /// Machines or pools with names, to which a task may be held, with a duration on each.
    NamedMachines,
    Resources,
    /// A lag above 0.
    Lags,
    /// A lag below 0.
    Leads,
    /// A link SS, FF or SF.
    LinkKinds,
    Delays,
}

/// A set of features.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Features(u32);

impl Features {
    pub const NONE: Self = Self(0);

    pub fn of(features: &[Feature]) -> Self {
        features.iter().fold(Self::NONE, |all, &feature| all.with(feature, true))
    }

    pub(super) fn with(self, feature: Feature, is_present: bool) -> Self {
        Self(self.0 | u32::from(is_present) << feature as u32)
    }

    pub fn has(self, feature: Feature) -> bool {
        self.0 >> feature as u32 & 1 == 1
    }

    pub fn are_among(self, supported: &[Feature]) -> bool {
        self.0 & !Self::of(supported).0 == 0
    }
}
