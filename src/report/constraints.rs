//! The constraints that may limit a schedule, and the model without each.

use std::sync::Arc;

use super::loads::{Load, Place};
use super::study::{Saving, Study};
use crate::graph::{Grouped, IdVec, MachineId};
use crate::model::{Demand, Feature, Link, Model, ResourceId, Window};
use crate::text::diagnostic::brief;

#[derive(Clone, Copy)]
pub enum Constraint<'a> {
    /// The number of identical machines.
    Machines,
    Named(Load<'a>),
    /// All of one kind.
    Kind(&'static Kind),
}

pub struct Kind {
    feature: Feature,
    pub code: &'static str,
    /// A plural.
    pub name: &'static str,
    lift: fn(&mut Model),
}

fn change_windows(model: &mut Model, change: fn(Window) -> Window) {
    Arc::make_mut(&mut model.side).windows.as_mut_slice().iter_mut().for_each(|own| *own = change(*own));
}

static KINDS: [Kind; 8] = [
    Kind {
        feature: Feature::Delays,
        code: "delays",
        name: "the delays",
        lift: |model| {
            let links = model.links.all().iter().map(|&link| (link.to, Link { delay: 0, ..link }));
            model.links = Grouped::new(model.tasks.len(), links);
        },
    },
    Kind { feature: Feature::Setups, code: "setups", name: "the set-ups", lift: Model::drop_setups },
    Kind { feature: Feature::Breaks, code: "breaks", name: "the breaks", lift: Model::drop_breaks },
    Kind {
        feature: Feature::Releases,
        code: "releases",
        name: "the release dates",
        lift: |model| change_windows(model, |own| Window { earliest_start: 0, earliest_end: 0, ..own }),
    },
    Kind {
        feature: Feature::Deadlines,
        code: "deadlines",
        name: "the deadlines",
        lift: |model| change_windows(model, |own| Window { latest_start: None, latest_end: None, ..own }),
    },
    Kind {
        feature: Feature::LongestWaits,
        code: "waits",
        name: "the longest waits",
        lift: |model| Arc::make_mut(&mut model.side).back_links.clear(),
    },
    Kind {
        feature: Feature::SameOrder,
        code: "order",
        name: "the ties to one order of jobs",
        lift: |model| Arc::make_mut(&mut model.side).lots = IdVec::default(),
    },
    Kind {
        feature: Feature::Budgets,
        code: "budgets",
        name: "the budgets",
        lift: |model| {
            let side = Arc::make_mut(&mut model.side);
            (side.budgets, side.costs, side.mode_costs) = Default::default();
        },
    },
];

/// Flow time counts from the release dates, so those are part of what it measures.
pub fn kinds<'a>(model: &Model) -> Vec<Constraint<'a>> {
    let (features, keeps_releases) = (model.features(), model.objective.flow_time > 0);
    let applies =
        |kind: &&Kind| features.has(kind.feature) && !(keeps_releases && kind.feature == Feature::Releases);
    // A project's dates are given, and its bottleneck is a person.
    let is_given = |kind: &&Kind| {
        (model.is_project() || model.dates().is_some())
            && matches!(kind.feature, Feature::Breaks | Feature::Releases | Feature::Deadlines)
    };
    KINDS.iter().filter(applies).filter(|kind| !is_given(kind)).map(Constraint::Kind).collect()
}

impl Constraint<'_> {
    /// A resource may be a person, so it goes by its name alone.
    pub fn name(&self) -> String {
        match self {
            Self::Machines => "the machines".into(),
            Self::Named(Load { of, place: Place::Machine(_), .. }) => format!("machine {}", brief(&of.name)),
            Self::Named(Load { of, .. }) => brief(&of.name).into(),
            Self::Kind(kind) => kind.name.into(),
        }
    }

    /// Whether it is a side constraint, which makes machines look like the limit.
    pub fn is_side(&self) -> bool {
        matches!(self, Self::Kind(kind) if kind.feature != Feature::Delays)
    }
}

/// What the plan saves without these constraints.
pub fn lift(study: &mut Study<'_>, constraints: &[Constraint<'_>]) -> Saving {
    let (mut model, mut machines) = (study.model.clone(), study.machines);
    for constraint in constraints {
        match *constraint {
            Constraint::Machines => machines = u32::MAX,
            Constraint::Named(Load { place: Place::Machine(id), .. }) => lift_machine(&mut model, id),
            Constraint::Named(Load { place: Place::Resource(id), .. }) => lift_resource(&mut model, id),
            Constraint::Kind(kind) => (kind.lift)(&mut model),
        }
    }
    study.saving(&model, machines)
}

/// It becomes a pool with room for all. A pool has no sequence, so the tasks that it may run lose their set-ups and
/// their place in the order of jobs.
fn lift_machine(model: &mut Model, machine: MachineId) {
    let count = model.tasks.len();
    model.machines[machine].capacity = count as i64;
    if !model.side.has_sequences() {
        return;
    }
    let own = Vec::from_iter(model.tasks.ids().filter(|&task| model.duration_on(task, machine).is_some()));
    let side = Arc::make_mut(&mut model.side);
    let pairs = &side.setups.pairs;
    let elsewhere =
        |task| pairs[task].iter().filter(move |pair| pair.machine != machine).map(move |&pair| (task, pair));
    side.setups.pairs = Grouped::new(count, model.tasks.ids().flat_map(elsewhere));
    for task in own.into_iter().map(|task| task.0 as usize) {
        side.setups.families.as_mut_slice().iter_mut().skip(task).take(1).for_each(|family| family.setup = 0);
        side.lots.as_mut_slice().iter_mut().skip(task).take(1).for_each(|lot| *lot = None);
    }
}

/// Its tasks still keep to its breaks.
fn lift_resource(model: &mut Model, id: ResourceId) {
    let has_breaks = !model.side.resource_breaks[id].is_empty();
    let lifted = |&own: &Demand| match own.resource == id {
        true => has_breaks.then_some(Demand { amount: 0, ..own }),
        false => Some(own),
    };
    let kept = |task| model.demands[task].iter().filter_map(lifted).map(move |own| (task, own));
    model.demands = Grouped::new(model.tasks.len(), model.tasks.ids().flat_map(kept));
    if !model.side.mode_demands.all().is_empty() {
        let of_modes = Arc::make_mut(&mut model.side).mode_demands.all_mut();
        of_modes.iter_mut().filter(|own| own.resource == id).for_each(|own| own.amount = 0);
    }
}
