//! Gives tasks their modes and their demands. What all modes of a task need is the task's own.

use std::ops::Range;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::raw_model::{RawDemand, RawMode, RawModel, Way};
use crate::graph::{Grouped, Id, IdVec, MachineId, TaskId, ranked};
use crate::model::{Demand, DurationPlace, MAX_DETAILS, Mode, Model, Resource, ResourceId, Variant};
use crate::text::diagnostic::quote;
use crate::text::{ParseError, Parsed, Span};

/// The pool of the tasks that need no machine, in a model whose other tasks do.
pub const NO_MACHINE: &str = "no machine";

/// Where the machines and the resources of the file are in the model.
pub struct Places {
    /// A pool is split into its machines where it matters which task is next to which.
    pub machines: IdVec<MachineId, Range<u32>>,
    /// Among the budgets, if it is one, and else among the renewable resources.
    pub resources: IdVec<ResourceId, (bool, ResourceId)>,
}

impl Places {
    /// Parts the model's resources from its budgets, and splits the pools that are `sequenced`.
    pub fn new(model: &mut Model, raw: &RawModel<'_>, sequenced: &IdVec<MachineId, bool>) -> Self {
        let (side, mut resources) = (Arc::make_mut(&mut model.side), IdVec::default());
        let mut is_budget = IdVec::filled(false, model.resources.len());
        raw.side.budgets.iter().for_each(|&budget| is_budget[budget] = true);
        for (id, own) in std::mem::take(&mut model.resources).entries() {
            let list = if is_budget[id] { &mut side.budgets } else { &mut model.resources };
            resources.push((is_budget[id], list.push(own.clone())));
        }
        let (pools, mut machines) = (std::mem::take(&mut model.machines), IdVec::default());
        for (id, pool) in pools.entries() {
            let first = model.machines.len() as u32;
            if sequenced[id] && pool.capacity > 1 {
                for number in 1..=pool.capacity.min(model.tasks.len() as i64) {
                    model.machines.push(Resource {
                        name: format!("{} #{number}", pool.name),
                        capacity: 1,
                        parts: 1,
                    });
                }
            } else {
                model.machines.push(pool.clone());
            }
            machines.push(first..model.machines.len() as u32);
        }
        if model.machines.iter().zip(pools.iter()).any(|(own, pool)| own.name != pool.name) {
            model.pools = pools.to_vec();
        }
        Self { machines, resources }
    }
}

/// The demands of tasks or of variants, on renewable resources and on budgets.
#[derive(Default)]
struct Needs([Vec<(TaskId, Demand)>; 2]);

impl Needs {
    fn add(&mut self, owner: u32, places: &Places, own: &RawDemand) {
        let (is_budget, resource) = places.resources[own.resource];
        self.0[usize::from(is_budget)].push((TaskId(owner), Demand { resource, amount: own.amount }));
    }

    fn grouped(&self, owners: usize) -> [Grouped<Demand>; 2] {
        self.0.each_ref().map(|list| Grouped::new(owners, list.iter().copied()))
    }
}

/// `durations` has that of each raw mode. `unusable` marks the ways that need more of something than there is.
pub fn add(
    text: &str,
    model: &mut Model,
    raw: &RawModel<'_>,
    (durations, unusable): (&[i64], &IdVec<Way, bool>),
    places: &Places,
) -> Parsed<()> {
    let (mut of_tasks, mut of_variants) = (Needs::default(), Needs::default());
    raw.demands.iter().filter(|own| own.way.is_none()).for_each(|own| of_tasks.add(own.task.0, places, own));
    let indices = |owners: usize, owner_of: &mut dyn Iterator<Item = Option<u32>>| {
        let pairs: Vec<(TaskId, u32)> =
            owner_of.zip(0..).filter_map(|(owner, index)| Some((TaskId(owner?), index))).collect();
        Grouped::new(owners, pairs.iter().copied())
    };
    let listed = indices(model.tasks.len(), &mut raw.modes.iter().map(|mode| Some(mode.task.0)));
    let of_ways = indices(raw.way_numbers.len(), &mut raw.demands.iter().map(|own| Some(own.way?.0)));
    let demands_of = |way: Way| of_ways[way].iter().map(|&index| &raw.demands[index as usize]);

    let (mut modes, mut mode_places, mut numbers, mut variants) = (Vec::new(), Vec::new(), Vec::new(), 1);
    let (mut users, mut ways) = (IdVec::<MachineId, u32>::filled(0, model.machines.len().max(1)), Vec::new());
    for task in model.tasks.ids().filter(|&task| !listed[task].is_empty()) {
        // Each with its way and its number.
        let mut own: Vec<(Mode, Option<Way>, u32)> = Vec::new();
        let mut needs_numbers = false;
        for (&index, position) in listed[task].iter().zip(1..) {
            let mode = &raw.modes[index as usize];
            let number = mode.way.map_or(position, |way| raw.way_numbers[way]);
            let is_apart =
                mode.machine.is_some_and(|machine| raw.machines.names[machine.index()] == NO_MACHINE);
            needs_numbers |= is_apart && listed[task].len() > 1;
            if mode.way.is_some_and(|way| unusable[way]) {
                needs_numbers = true;
                continue;
            }
            let machines =
                mode.machine.map_or(0..users.len() as u32, |machine| places.machines[machine].clone());
            MAX_DETAILS.check(modes.len() + own.len() + machines.len(), mode.span)?;
            let place = duration_place(text, model.tasks[task].duration_place, mode);
            for machine in machines.map(MachineId) {
                own.push((Mode::on(machine, durations[index as usize]), mode.way, number));
                mode_places.push((task, place));
                users[machine] += 1;
            }
        }
        ways.clear();
        own.iter()
            .filter_map(|own| own.1)
            .for_each(|way| ways.extend((ways.last() != Some(&way)).then_some(way)));
        // A mode that is left out of a file still had its number.
        needs_numbers |= own.iter().any(|&(_, way, number)| way.is_some() && number as usize > ways.len());
        let mut counts: FxHashMap<(ResourceId, i64), usize> = FxHashMap::default();
        for demand in ways.iter().flat_map(|&way| demands_of(way)) {
            *counts.entry((demand.resource, demand.amount)).or_default() += 1;
        }
        let is_shared = |demand: &&RawDemand| counts[&(demand.resource, demand.amount)] == ways.len();
        for demand in ways.iter().take(1).flat_map(|&way| demands_of(way)).filter(is_shared) {
            of_tasks.add(task.0, places, demand);
        }
        for same_way in own.chunk_by_mut(|a, b| a.1 == b.1) {
            let its_own = || same_way[0].1.into_iter().flat_map(demands_of).filter(|own| !is_shared(own));
            let is_plain = its_own().next().is_none() && same_way.iter().all(|own| users[own.0.machine] == 1);
            if !is_plain || needs_numbers || model.machines.is_empty() {
                its_own().for_each(|demand| of_variants.add(variants, places, demand));
                same_way.iter_mut().for_each(|own| own.0.variant = Variant(variants));
                variants += 1;
            }
        }
        needs_numbers |= own.iter().zip(1..).any(|(own, position)| own.2 != position && own.0.variant.0 > 0);
        model.durations[task] = own.iter().map(|own| own.0.duration).min().unwrap_or(0);
        for (mode, _, number) in own {
            users[mode.machine] = 0;
            modes.push((task, mode));
            numbers.extend(needs_numbers.then_some((task, number)));
        }
    }
    let (tasks, side) = (model.tasks.len(), Arc::make_mut(&mut model.side));
    [model.demands, side.costs] = of_tasks.grouped(tasks);
    [side.mode_demands, side.mode_costs] = of_variants.grouped(variants as usize);
    model.modes = Grouped::new(tasks, modes.iter().copied());
    model.mode_places = Grouped::new(tasks, mode_places.iter().copied());
    model.mode_numbers = Grouped::new(tasks, numbers.iter().copied());
    Ok(())
}

fn duration_place(text: &str, of_task: DurationPlace, mode: &RawMode<'_>) -> DurationPlace {
    match &mode.duration {
        Some(written) if matches!(of_task, DurationPlace::JsonNumber(_)) => {
            DurationPlace::JsonNumber(written.span)
        }
        Some(written) if text[written.span.start..written.span.end] == *written.text => {
            DurationPlace::Word(written.span)
        }
        Some(_) => DurationPlace::NotEditable(
            "the time of this mode is not written on its own; change it in the input",
        ),
        None => of_task,
    }
}

/// Refuses a task, or one way to do it, that lists one machine or resource twice.
pub fn refuse_repeats(model: &Model, raw: &RawModel<'_>) -> Parsed<()> {
    let owner = |task: TaskId, way: Option<Way>| way.map_or(task.0, |way| model.tasks.len() as u32 + way.0);
    let refuse = |listed: Vec<(TaskId, u32, u32, Span)>, what: &str| {
        let key = |index: usize| i64::from(listed[index].1) << 32 | i64::from(listed[index].2);
        let sorted = ranked::<usize>((0..listed.len()).map(key));
        let Some(pair) = sorted.windows(2).find(|pair| key(pair[0]) == key(pair[1])) else { return Ok(()) };
        let (task, .., span) = listed[pair[1]];
        Err(ParseError::new(span, format!("{} lists this {what} twice", quote(&model.tasks[task].name))))
    };
    let machines = raw
        .modes
        .iter()
        .filter_map(|own| Some((own.task, owner(own.task, own.way), own.machine?.0, own.span)));
    refuse(machines.collect(), "machine")?;
    let demands =
        raw.demands.iter().map(|own| (own.task, owner(own.task, own.way), own.resource.0, own.span));
    refuse(demands.collect(), "resource")
}
