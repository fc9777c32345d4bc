//! What a model has beyond the plain case: the least makespan of tasks with dependencies on identical machines.
//!
//! Each search and bound names the features that it supports, and one that it does not name rules it out.

use super::link::{Link, LinkKind};
use super::task_graph::Model;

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

    fn with(self, feature: Feature, is_present: bool) -> Self {
        Self(self.0 | u32::from(is_present) << feature as u32)
    }

    pub fn has(self, feature: Feature) -> bool {
        self.0 >> feature as u32 & 1 == 1
    }

    pub fn are_among(self, supported: &[Feature]) -> bool {
        self.0 & !Self::of(supported).0 == 0
    }
}

impl Model {
    /// O(links that are not plain).
    pub fn features(&self) -> Features {
        // Every field is named, so that a new one does not compile until it is said here whether it is a feature.
        let Self {
            objective,
            links,
            machines,
            demands,
            // These come with the features above.
            modes: _,
            resources: _,
            // Every search handles these.
            durations: _,
            dag: _,
            junctions: _,
            chosen_links: _,
            machine_count: _,
            // These do not bear on which schedules are valid, or best.
            tasks: _,
            mode_places: _,
            groups: _,
            group_of: _,
            recorded: _,
            format: _,
            is_build: _,
            build: _,
            file_has_delays: _,
            scale: _,
            unit: _,
            has_unit_suffixes: _,
            working_time: _,
        } = self;
        let of_tasks = objective
            .features()
            .with(Feature::NamedMachines, !machines.is_empty())
            .with(Feature::Resources, !demands.all().is_empty());
        links.all().iter().fold(of_tasks, |all, &Link { from: _, to: _, kind, lag, delay }| {
            all.with(Feature::Lags, lag > 0)
                .with(Feature::Leads, lag < 0)
                .with(Feature::LinkKinds, kind != LinkKind::FinishToStart)
                .with(Feature::Delays, delay > 0)
        })
    }
}
