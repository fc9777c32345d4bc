//! Reads PyJobShop's resources and modes.
//!
//! A mode may hold several machines, and a task of the model runs on one. So the others become resources of capacity 1.

use super::fields::{index, known_fields, name_of, not_modelled, unique};
use crate::graph::{Grouped, Id, MachineId, TaskId};
use crate::import::json::{Field, Json, for_each, required};
use crate::import::modes::NO_MACHINE;
use crate::import::raw_model::{RawDemand, RawMode, RawModel};
use crate::import::raw_side::Owner;
use crate::model::time::ONE;
use crate::model::{DurationPlace, MAX_DETAILS, MAX_RESOURCES, ResourceId};
use crate::text::diagnostic::quote;
use crate::text::{ParseError, Parsed, Span};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    Machine,
    Renewable,
    Consumable,
}

struct Resource<'a> {
    name: String,
    span: Span,
    kind: Kind,
    capacity: i64,
    breaks: Field<'a>,
    /// Whether it matters which task is next to which on it, so that it must stay a machine.
    is_sequenced: bool,
}

struct Mode<'a> {
    task: TaskId,
    duration: Json<'a>,
    /// The index of each resource, its demand, and its place.
    holds: Vec<(usize, i64, Span)>,
}

impl Mode<'_> {
    fn is_instant(&self) -> bool {
        self.duration.billionths().is_ok_and(|time| time == 0)
    }
}

pub struct Resources<'a> {
    all: Vec<Resource<'a>>,
    modes: Vec<Mode<'a>>,
    /// By task and by resource: the indices of the modes.
    of_tasks: Grouped<u32>,
    users: Grouped<u32>,
}

impl<'a> Resources<'a> {
    /// The model has its tasks.
    pub fn read(resources: Field<'a>, modes: Json<'a>, raw: &RawModel<'a>) -> Parsed<Self> {
        let (mut all, mut listed, mut of_tasks, mut users) = (Vec::new(), Vec::new(), Vec::new(), Vec::new());
        for_each(resources, &mut |item| {
            all.push(read_resource(item, all.len())?);
            MAX_RESOURCES.check(all.len(), item.opening())
        })?;
        unique(&mut all.iter_mut().map(|own| &mut own.name).collect::<Vec<_>>());
        modes.for_each_item(&mut |item| {
            let mode = read_mode(item, raw.tasks.len(), all.len())?;
            of_tasks.push((mode.task, listed.len() as u32));
            users.extend(
                mode.holds.iter().map(|&(resource, ..)| (TaskId::new(resource), listed.len() as u32)),
            );
            listed.push(mode);
            MAX_DETAILS.check(listed.len() + users.len(), item.opening())
        })?;
        let (of_tasks, users) = (
            Grouped::new(raw.tasks.len(), of_tasks.iter().copied()),
            Grouped::new(all.len(), users.iter().copied()),
        );
        match TaskId::range(raw.tasks.len()).find(|&task| of_tasks[task].is_empty()) {
            Some(task) => Err(ParseError::new(raw.tasks[task.index()].span, "this task has no mode")),
            None => Ok(Self { all, modes: listed, of_tasks, users }),
        }
    }

    /// The index of a resource that is a machine. `add_to` turns it into that of the model's machine.
    pub fn machine(&mut self, value: Json<'_>, is_sequenced: bool) -> Parsed<MachineId> {
        let at = index(value, "resource", self.all.len())?;
        self.all[at].is_sequenced |= is_sequenced;
        let is_machine = self.all[at].kind == Kind::Machine;
        is_machine
            .then(|| MachineId::new(at))
            .ok_or_else(|| ParseError::expected(value.span(), "the index of a machine"))
    }

    /// The tasks that may run on a machine, rising, each with whether it must.
    pub fn tasks_on(&self, machine: MachineId) -> Vec<(TaskId, bool)> {
        let tasks: Vec<TaskId> =
            self.users[machine].iter().map(|&mode| self.modes[mode as usize].task).collect();
        let sorted = crate::graph::sorted_by(&tasks, &|task| task.0.into());
        sorted.chunk_by(|a, b| a == b).map(|own| (own[0], own.len() == self.of_tasks[own[0]].len())).collect()
    }

    /// Adds the machines, the resources, their breaks and the modes.
    pub fn add_to(mut self, raw: &mut RawModel<'a>) -> Parsed<()> {
        for mode in self.modes.iter().filter(|mode| mode.is_instant()) {
            for &(resource, ..) in &mode.holds {
                let own = &mut self.all[resource];
                own.is_sequenced |= own.kind == Kind::Machine;
                raw.side.instants_count |= own.is_sequenced || own.breaks.is_some();
            }
        }
        let stays_machine = self.choose_machines()?;
        // Each with the resource that holds its breaks, which is another for one that is used up.
        let mut owners: Vec<(Owner, Owner)> = Vec::new();
        for (own, &is_machine) in self.all.iter().zip(&stays_machine) {
            let mut resource = |name: &str, capacity: i64| {
                raw.capacities.push(capacity);
                raw.resources.intern(name, own.span).map(ResourceId)
            };
            let (owner, resting) = if is_machine {
                let machine = Owner::Machine(MachineId(raw.machines.intern(&own.name, own.span)?));
                (machine, machine)
            } else {
                let id = resource(&own.name, own.capacity)?;
                let is_apart = own.kind == Kind::Consumable && own.breaks.is_some();
                let resting = if is_apart { resource(&format!("{} (breaks)", own.name), 1)? } else { id };
                raw.side.budgets.extend((own.kind == Kind::Consumable).then_some(id));
                (Owner::Resource(id), Owner::Resource(resting))
            };
            for_each(own.breaks, &mut |pair| raw.side.add_break(resting, pair))?;
            owners.push((owner, resting));
        }
        raw.side.changeovers.retain_mut(|own| match owners[own.machine.index()].0 {
            Owner::Machine(machine) => {
                own.machine = machine;
                true
            }
            Owner::Resource(_) => false,
        });
        TaskId::range(raw.tasks.len()).try_for_each(|task| self.add_modes(raw, task, &owners))
    }

    /// Whether each resource is a machine of the model. No mode has two of those.
    fn choose_machines(&self) -> Parsed<Vec<bool>> {
        let (mut stays, mut machine_of) =
            (vec![false; self.all.len()], vec![None::<usize>; self.modes.len()]);
        for is_sequenced in [true, false] {
            for (at, own) in self.all.iter().enumerate() {
                if own.kind != Kind::Machine || own.is_sequenced != is_sequenced {
                    continue;
                }
                match self.users[at]
                    .iter()
                    .find_map(|&mode| Some((mode as usize, machine_of[mode as usize]?)))
                {
                    Some((mode, other)) if is_sequenced => {
                        let what = format!(
                            "a mode that holds both {} and {}, each with set-ups, a same_sequence or a mode of no duration,",
                            quote(&self.all[other].name),
                            quote(&own.name)
                        );
                        return Err(not_modelled(self.modes[mode].holds[0].2, &what));
                    }
                    Some(_) => {}
                    None => {
                        stays[at] = true;
                        self.users[at].iter().for_each(|&mode| machine_of[mode as usize] = Some(at));
                    }
                }
            }
        }
        Ok(stays)
    }

    fn add_modes(&self, raw: &mut RawModel<'a>, task: TaskId, owners: &[(Owner, Owner)]) -> Parsed<()> {
        let listed = &self.of_tasks[task];
        for (mode, number) in listed.iter().map(|&mode| &self.modes[mode as usize]).zip(1..) {
            let way = (listed.len() > 1).then(|| raw.way_numbers.push(number));
            let (span, duration, mut machine) = (mode.duration.span(), Some(mode.duration.time()?), None);
            for &(resource, amount, span) in &mode.holds {
                let amount = if self.all[resource].kind == Kind::Machine { 1 } else { amount };
                let mut hold =
                    |resource, amount| raw.demands.push(RawDemand { task, way, resource, amount, span });
                match owners[resource] {
                    (Owner::Machine(own), _) => machine = Some(own),
                    (Owner::Resource(own), Owner::Resource(resting)) if own != resting => {
                        hold(own, amount);
                        hold(resting, 0);
                    }
                    (Owner::Resource(own), _) => hold(own, amount),
                }
            }
            if machine.is_none() && !raw.machines.names.is_empty() {
                let pool = raw.machines.intern(NO_MACHINE, span)? as usize;
                raw.pool_sizes.resize(raw.machines.names.len(), 1);
                (raw.pool_sizes[pool], machine) = (raw.tasks.len() as i64, Some(MachineId::new(pool)));
            }
            if machine.is_some() || way.is_some() {
                raw.modes.push(RawMode { task, way, machine, duration, span });
            } else {
                let own = &mut raw.tasks[task.index()];
                (own.duration, own.duration_place) = (duration, DurationPlace::JsonNumber(span));
            }
        }
        Ok(())
    }
}

fn read_resource(item: Json<'_>, index: usize) -> Parsed<Resource<'_>> {
    let [name, kind, capacity, breaks] = known_fields(item, ["name", "type", "capacity", "breaks"])?;
    let kind =
        required(kind, "type", item)?.choice("type of resource", &["machine", "renewable", "consumable"])?;
    let (kind, (name, span)) =
        ([Kind::Machine, Kind::Renewable, Kind::Consumable][kind], name_of(name, index, item)?);
    let capacity = if kind == Kind::Machine { 1 } else { amount(required(capacity, "capacity", item)?)? };
    let breaks = breaks.filter(|own| own.raw.contains(|c: char| c.is_ascii_digit()));
    Ok(Resource { name, span, kind, capacity, breaks, is_sequenced: false })
}

fn read_mode(item: Json<'_>, tasks: usize, resources: usize) -> Parsed<Mode<'_>> {
    let [task, held, duration, demands, _] =
        known_fields(item, ["task", "resources", "duration", "demands", "name"])?;
    let mut holds = Vec::new();
    for_each(held, &mut |own| index(own, "resource", resources).map(|at| holds.push((at, 0, own.span()))))?;
    let amounts = demands.map_or(Ok(Vec::new()), Json::items)?;
    if let Some(list) = demands.filter(|_| !amounts.is_empty() && amounts.len() != holds.len()) {
        return Err(ParseError::expected(list.span(), "a demand for each of the mode's resources"));
    }
    for (held, own) in holds.iter_mut().zip(amounts) {
        held.1 = own.count(0)?.into();
    }
    let task = TaskId::new(index(required(task, "task", item)?, "task", tasks)?);
    Ok(Mode { task, duration: required(duration, "duration", item)?, holds })
}

fn amount(value: Json<'_>) -> Parsed<i64> {
    let whole = Some(value.billionths()?).filter(|number| number % ONE == 0);
    whole
        .map(|number| (number / ONE) as i64)
        .ok_or_else(|| ParseError::expected(value.span(), "a whole number"))
}
