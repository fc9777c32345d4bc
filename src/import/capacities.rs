//! Gives machines and resources their capacities, and refuses a task that asks for more than there is.

use super::raw_model::{NameList, RawDemand, RawModel, Way};
use super::words::{folded, quote_all};
use crate::graph::{IdVec, MachineId, TaskId};
use crate::model::{MAX_AMOUNT, Model, Resource, ResourceId};
use crate::options::Settings;
use crate::text::diagnostic::quote;
use crate::text::names::suggest;
use crate::text::{ParseError, Parsed, Reply, Scanner, Span};

/// There is one of each machine and resource, unless the file or the options say more. A task that needs more than
/// one is a question, and so is a budget without a size. Returns whether each way needs more than there is.
pub fn assign(
    scanner: &mut Scanner<'_>,
    model: &mut Model,
    raw: &RawModel<'_>,
    options: &Settings,
) -> Parsed<IdVec<Way, bool>> {
    let mut machines: IdVec<MachineId, i64> =
        (0..raw.machines.names.len()).map(|index| raw.pool_sizes.get(index).copied().unwrap_or(1)).collect();
    let mut given: IdVec<ResourceId, Option<i64>> =
        (0..raw.resources.names.len()).map(|index| raw.capacities.get(index).copied()).collect();
    for (name, &capacity) in &options.capacities {
        let (machine, resource) = (find(&raw.machines, name), find(&raw.resources, name));
        machine.inspect(|&machine| machines[MachineId(machine)] = capacity.into());
        resource.inspect(|&resource| given[ResourceId(resource)] = Some(capacity.into()));
        if machine.or(resource).is_none() {
            about_unknown_name(scanner, Span::at(model.tasks[TaskId(0)].span.start), raw, options, name)?;
        }
    }
    let machine = |(name, &capacity): (&String, &i64)| Resource { name: name.clone(), capacity, parts: 1 };
    model.machines = raw.machines.names.iter().zip(machines.iter()).map(machine).collect();
    // A capacity beyond the limit is cut to it, which changes nothing while all tasks fit into that at once.
    let mut needed: IdVec<ResourceId, [i64; 2]> = IdVec::filled([0; 2], given.len());
    for own in &raw.demands {
        // The most that one task needs, and what all need together.
        let [most, all] = needed[own.resource];
        needed[own.resource] = [most.max(own.amount), all + own.amount];
        let (index, capacity) = (own.resource.0 as usize, given[own.resource].unwrap_or(1));
        if (all + own.amount).min(capacity.saturating_mul(raw.parts.get(index).copied().unwrap_or(1)))
            > MAX_AMOUNT
        {
            let name = quote(&raw.resources.names[index]);
            let message =
                format!("{name} has more than {MAX_AMOUNT} of its smallest share; round the amounts");
            return Err(ParseError::new(own.span, message));
        }
    }
    for (index, (name, given)) in raw.resources.names.iter().zip(given.iter()).enumerate() {
        let parts = raw.parts.get(index).copied().unwrap_or(1);
        model.resources.push(Resource {
            name: name.clone(),
            capacity: (given.unwrap_or(1) * parts).min(MAX_AMOUNT),
            parts,
        });
    }

    for &(resource, parts) in &raw.partial_capacities {
        let is_chosen = options.capacities.keys().any(|name| find(&raw.resources, name) == Some(resource.0));
        model.resources[resource].capacity =
            if is_chosen { model.resources[resource].capacity } else { parts.min(MAX_AMOUNT) };
    }
    // Project planners let one task take more of a person than there is, and no levelling can mend that.
    for id in given
        .ids()
        .filter(|&id| raw.is_project && !options.capacities.contains_key(&raw.resources.names[id.0 as usize]))
    {
        let own = &mut model.resources[id];
        if given[id].is_some() && needed[id][0] > own.capacity {
            let (name, most) = (quote(&own.name), own.show(needed[id][0]));
            let message = format!(
                "one task takes {most} of {name}, so that is the capacity, and not {}",
                own.show(own.capacity)
            );
            scanner.notice(model.tasks[TaskId(0)].span, message);
            own.capacity = needed[id][0];
        }
    }

    let mut is_budget = IdVec::filled(false, given.len());
    raw.side.budgets.iter().for_each(|&budget| is_budget[budget] = true);
    if let Some(budget) =
        raw.demands.iter().find(|own| given[own.resource].is_none() && is_budget[own.resource])
    {
        let own = &model.resources[budget.resource];
        let size = format!(
            "{}={}",
            own.name,
            (needed[budget.resource][1].min(MAX_AMOUNT) + own.parts - 1) / own.parts
        );
        let question =
            format!("tasks use up {}; how much of it is there? Give it a capacity", quote(&own.name));
        let replies = vec![Reply::new("Enough for any choice of modes", [("capacity", size)])];
        return Err(ParseError::question(budget.span, question, replies));
    }
    let excessive = || raw.demands.iter().filter(|own| own.amount > model.resources[own.resource].capacity);
    let mut unusable = IdVec::filled(false, raw.way_numbers.len());
    excessive().filter_map(|own| own.way).for_each(|way| unusable[way] = true);
    let mut has_other_way = IdVec::filled(false, if unusable.is_empty() { 0 } else { model.tasks.len() });
    raw.modes
        .iter()
        .filter(|mode| mode.way.is_some_and(|way| !unusable[way]))
        .for_each(|mode| has_other_way[mode.task] = true);
    let counts =
        |own: &&RawDemand| own.way.is_none() || given[own.resource].is_none() || !has_other_way[own.task];
    let Some(demand) = excessive().filter(counts).min_by_key(|own| given[own.resource].is_none()) else {
        return Ok(unusable);
    };
    let resource = &model.resources[demand.resource];
    let (task, amount) = (quote(&model.tasks[demand.task].name), resource.show(demand.amount));
    let needs = format!("{task} needs {amount} of {}", quote(&resource.name));
    if given[demand.resource].is_some() {
        let others = if demand.way.is_some() { ", and no other mode of it fits" } else { "" };
        let reason = format!("{needs}, which has a capacity of {}{others}", resource.show(resource.capacity));
        return Err(ParseError::infeasible(demand.span, reason));
    }
    let is_open = |&id: &ResourceId| given[id].is_none() && needed[id][0] > model.resources[id].capacity;
    let open = || given.ids().filter(is_open).map(|id| (&model.resources[id], &needed[id]));
    let reply = |label: &str, which: usize| {
        let size = |(own, needed): (&Resource, &[i64; 2])| {
            format!("{}={}", own.name, (needed[which].min(MAX_AMOUNT) + own.parts - 1) / own.parts)
        };
        Reply::new(label, open().map(|own| ("capacity", size(own))))
    };
    let question = format!("{needs}; how many are there of {}?", quote_all(open().map(|(own, _)| &own.name)));
    let replies =
        vec![reply("As many as one task needs at most", 0), reply("Enough for all tasks at once", 1)];
    Err(ParseError::question(demand.span, question, replies))
}

/// A capacity for a name that the input lacks is refused if it looks like a slip, since it was meant to count.
fn about_unknown_name(
    scanner: &mut Scanner<'_>,
    span: Span,
    raw: &RawModel<'_>,
    options: &Settings,
    name: &str,
) -> Parsed<()> {
    let names = raw.resources.names.iter().chain(&raw.machines.names);
    let message = format!("the input has no resource or machine {}", quote(name));
    match suggest(name, names.filter(|own| !options.capacities.contains_key(*own)).map(String::as_str)) {
        Some(guess) => Err(ParseError::new(
            span,
            format!("{message} to give a capacity to; did you mean {}?", quote(guess)),
        )),
        None => {
            scanner.warn("unknown capacity", span, || format!("{message}, so that capacity has no effect"));
            Ok(())
        }
    }
}

/// A name in another case or without its accents will do, if none matches exactly.
pub fn find(list: &NameList, name: &str) -> Option<u32> {
    let wanted = folded(name);
    list.get(name).or_else(|| Some(list.names.iter().position(|known| folded(known) == wanted)? as u32))
}
