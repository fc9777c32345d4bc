//! What a model has beyond the plain case: the least makespan of tasks with dependencies on identical machines.
//!
//! Each search and bound names the features that it supports, and one that it does not name rules it out.

macro_rules! features {
    ($($(#[$about:meta])* $name:ident,)+) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Feature {
            $($(#[$about])* $name,)+
        }

        impl Feature {
            pub const ALL: &[Self] = &[$(Self::$name),+];
        }
    };
}

features! {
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
    /// A link that is counted on the calendar, and not in the model's own time.
    CalendarLinks,
    /// An earliest start above 0.
    Releases,
    EarliestEnds,
    /// A latest start or a latest end.
    Deadlines,
    /// Links that close a cycle.
    LongestWaits,
    Setups,
    Breaks,
    /// Modes that differ in more than their machine and duration, or that share a machine.
    Variants,
    Budgets,
    SameOrder,
    /// Tasks that take no time, and still have a place on their machine.
    Instants,
    /// Any but the plain makespan.
    OtherObjective,
    /// The total set-up time is a term of it.
    SetupObjective,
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

    pub fn iter(self) -> impl Iterator<Item = Feature> {
        Feature::ALL.iter().copied().filter(move |&feature| self.has(feature))
    }

    pub(super) fn and(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    /// Whether it matters which of several identical machines a task has.
    pub fn tell_machines_apart(self) -> bool {
        [Feature::Delays, Feature::Setups, Feature::SameOrder].into_iter().any(|feature| self.has(feature))
    }

    pub fn are_among(self, supported: &[Feature]) -> bool {
        self.0 & !Self::of(supported).0 == 0
    }
}
