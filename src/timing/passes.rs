//! What works on a schedule without being a search, and the features that each such pass honours.
//!
//! As in `engine/methods.rs`, every list is written out. So a new feature switches a pass off until it is named here.

use crate::model::Feature::{self, *};
use crate::model::Features;

#[derive(Clone, Copy, Debug)]
pub enum Pass {
    /// Placing tasks with the builder, and taking the result as valid without a check.
    Unchecked,
    /// Putting off the tasks that are to be as late as possible.
    PutOff,
    /// The floats in a schedule. They know only its links, and the turns on machines and resources.
    Floats,
    /// The odds of a finish, which know the same.
    Simulation,
}

const HONOURED_BY_ALL: &[Feature] = &[
    NamedMachines,
    Resources,
    Lags,
    Leads,
    LinkKinds,
    CalendarLinks,
    Releases,
    EarliestEnds,
    Breaks,
    Variants,
    OtherObjective,
    SetupObjective,
];

impl Pass {
    pub fn supports(self, features: Features) -> bool {
        let own: &[Feature] = match self {
            Self::Unchecked => &[Delays, Setups, Instants],
            Self::PutOff => &[Deadlines, Budgets],
            Self::Floats => &[Delays, Setups, Instants, Deadlines, Budgets, SameOrder],
            Self::Simulation => &[Delays, Setups, Instants, Deadlines, Budgets, SameOrder, LongestWaits],
        };
        features.are_among(&[HONOURED_BY_ALL, own].concat())
    }
}
