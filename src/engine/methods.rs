//! The searches and bounds, and the features that each supports.
//!
//! Every list is written out. So a new feature rules out each method until somebody has named it there.

use crate::model::Feature::{self, Delays, Lags, Leads, LinkKinds, NamedMachines, Resources};
use crate::model::Features;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Method {
    /// With its own first schedule and bounds.
    Annealing,
    ListScheduling,
    SerialScheme,
    TabuSearch,
    GeneticSearch,
    /// It must support every feature, so that every model has a search.
    ClauseLearning,
    PathBound,
    LoadBound,
    ExclusionBound,
    /// It narrows the times that the exact search considers.
    AncestorBound,
}

const SUPPORTED: [(Method, &[Feature]); 10] = [
    (Method::Annealing, &[]),
    (Method::ListScheduling, &[]),
    (Method::SerialScheme, &[NamedMachines, Resources, Lags, Leads, LinkKinds, Delays]),
    (Method::TabuSearch, &[NamedMachines, Resources, Lags]),
    (Method::GeneticSearch, &[NamedMachines, Resources, Lags, Leads, LinkKinds, Delays]),
    (Method::ClauseLearning, &[NamedMachines, Resources, Lags, Leads, LinkKinds, Delays]),
    (Method::PathBound, &[NamedMachines, Resources, Lags, Leads, LinkKinds, Delays]),
    (Method::LoadBound, &[NamedMachines, Resources, Lags, Leads, LinkKinds, Delays]),
    (Method::ExclusionBound, &[NamedMachines, Resources, Lags, Leads, LinkKinds, Delays]),
    (Method::AncestorBound, &[]),
];

impl Method {
    pub fn supports(self, features: Features) -> bool {
        Self::supporting(features).contains(&self)
    }

    pub fn supporting(features: Features) -> Vec<Self> {
        SUPPORTED.iter().filter(|(_, named)| features.are_among(named)).map(|&(method, _)| method).collect()
    }
}
