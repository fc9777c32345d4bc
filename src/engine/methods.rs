//! The searches and bounds, and the features that each supports.
//!
//! Every list is written out. So a new feature rules out each method until somebody has named it there.

use crate::model::Feature::{self, *};
use crate::model::Features;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Method {
    /// With its own first schedule and bounds.
    Annealing,
    ListScheduling,
    SerialScheme,
    FlowShopSearch,
    TabuSearch,
    GeneticSearch,
    SequenceAnnealing,
    ListAnnealing,
    /// It must support every feature, so that every model has a search.
    ClauseLearning,
    NeighbourhoodSearch,
    PathBound,
    LoadBound,
    ExclusionBound,
    JobBound,
    /// It narrows the times that the exact search considers.
    AncestorBound,
}

const NETWORK: &[Feature] = &[NamedMachines, Resources, Lags, Leads, LinkKinds, Delays];
const SIDE: &[Feature] = &[
    Releases,
    EarliestEnds,
    Deadlines,
    LongestWaits,
    Setups,
    Breaks,
    Variants,
    Budgets,
    SameOrder,
    Instants,
    CalendarLinks,
];
const OBJECTIVES: &[Feature] = &[OtherObjective, SetupObjective];

const SUPPORTED: &[(Method, &[&[Feature]])] = &[
    (Method::Annealing, &[]),
    (Method::ListScheduling, &[]),
    (Method::SerialScheme, &[NETWORK, SIDE, OBJECTIVES]),
    (
        Method::FlowShopSearch,
        &[&[NamedMachines, Lags, Releases, LongestWaits, Setups, SameOrder], OBJECTIVES],
    ),
    (Method::TabuSearch, &[&[NamedMachines, Resources, Lags]]),
    (Method::GeneticSearch, &[NETWORK, &[Releases, LongestWaits, Breaks, Variants, Budgets]]),
    (
        Method::SequenceAnnealing,
        &[NETWORK, &[Releases, Deadlines, Setups, Breaks, Variants, Budgets], OBJECTIVES],
    ),
    (Method::ListAnnealing, &[NETWORK, SIDE, OBJECTIVES]),
    (Method::ClauseLearning, &[NETWORK, SIDE, OBJECTIVES]),
    (Method::NeighbourhoodSearch, &[NETWORK, SIDE, OBJECTIVES]),
    (Method::PathBound, &[NETWORK, SIDE, OBJECTIVES]),
    (Method::LoadBound, &[NETWORK, SIDE, OBJECTIVES]),
    (Method::ExclusionBound, &[NETWORK, SIDE, OBJECTIVES]),
    (Method::JobBound, &[NETWORK, SIDE, OBJECTIVES]),
    (Method::AncestorBound, &[]),
];

impl Method {
    pub fn supports(self, features: Features) -> bool {
        Self::supporting(features).contains(&self)
    }

    pub fn supporting(features: Features) -> Vec<Self> {
        SUPPORTED
            .iter()
            .filter(|(_, named)| features.are_among(&named.concat()))
            .map(|&(method, _)| method)
            .collect()
    }
}
