//! Gives machines and resources their capacities, and refuses a task that asks for more than there is.

use super::raw_model::{NameList, RawModel};
use super::words::{folded, quote_all};
use crate::graph::{IdVec, MachineId, TaskId};
use crate::model::{MAX_AMOUNT, Model, Resource, ResourceId};
use crate::options::Settings;
use crate::text::diagnostic::quote;
use crate::text::names::suggest;
use crate::text::{ParseError, Parsed, Reply, Scanner, Span};

/// There is one of each machine and resource, unless the file or the options say more. A task that needs more than
/// one is a question.
pub fn assign(
    scanner: &mut Scanner<'_>,
    model: &mut Model,
    raw: &RawModel<'_>,
    options: &Settings,
) -> Parsed<()> {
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
        if (all + own.amount).min(capacity * raw.parts.get(index).copied().unwrap_or(1)) > MAX_AMOUNT {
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

    let excessive = || raw.demands.iter().filter(|own| own.amount > model.resources[own.resource].capacity);
    let Some(demand) = excessive().min_by_key(|own| given[own.resource].is_none()) else { return Ok(()) };
    let resource = &model.resources[demand.resource];
    let (task, amount) = (quote(&model.tasks[demand.task].name), resource.show(demand.amount));
    let needs = format!("{task} needs {amount} of {}", quote(&resource.name));
    if given[demand.resource].is_some() {
        let reason = format!("{needs}, which has a capacity of {}", resource.show(resource.capacity));
        return Err(ParseError::infeasible(demand.span, reason));
    }
    let open = || model.resources.iter().zip(needed.iter()).filter(|(own, needed)| needed[0] > own.capacity);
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
fn find(list: &NameList, name: &str) -> Option<u32> {
    let wanted = folded(name);
    list.get(name).or_else(|| Some(list.names.iter().position(|known| folded(known) == wanted)? as u32))
}
