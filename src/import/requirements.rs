//! Reads what tasks need: machines, resources and people, as in `cpu=20 gpu=3`, `crew=2 crane` and `Ann[50%], Bo`.

use super::name_lists::{self, Item, List, Requirement, Splitter};
use super::people;
use super::raw_model::{NameList, RawDemand, RawDuration, RawMode, RawModel};
use super::words::tidy_name;
use crate::graph::{Id, MachineId};
use crate::model::time::{Nanos, decimal};
use crate::model::{MAX_AMOUNT, ResourceId};
use crate::options::Settings;
use crate::search::gcd;
use crate::text::{ParseError, Parsed, Span};

/// The parts of one unit of a resource in which amounts are read: a share is kept to a hundredth of a percent.
const WHOLE: i64 = 10_000;

/// `source` is the text that the lists are in. This is called once for a model.
pub fn read(source: &str, raw: &mut RawModel<'_>, options: &Settings, lists: &[List<'_>]) -> Parsed<()> {
    let (splitter, staff) =
        (Splitter::new(lists, options), people::Staff::new(lists, raw.is_project, options)?);
    let (mut assigned, mut are_spent) =
        (rustc_hash::FxHashSet::default(), vec![false; raw.resources.names.len()]);
    for list in lists {
        let place = |part: &str| Span::of_slice(source, part).unwrap_or(list.span);
        let (task, way) = (list.task, list.way);
        let items = if list.requirement == Requirement::People {
            staff.items(list)?
        } else {
            splitter.items(list)?
        };
        for Item { name, value } in items {
            raw.has_people |= list.requirement == Requirement::People;
            let (span, name, value) = (place(name), tidy_name(name), value.or(list.share.as_deref()));
            if name.is_empty() {
                return Err(ParseError::new(span, "a name is missing before the \"=\""));
            }
            if list.requirement == Requirement::RunsOn {
                let duration = value.map(|value| RawDuration::new(value.to_owned().into(), place(value)));
                let machine = MachineId(intern(&mut raw.machines, &name, span, raw.is_build)?);
                raw.modes.push(RawMode { task, way, machine: Some(machine), duration, span });
            } else {
                let amount =
                    value.map_or(Ok(WHOLE), |value| amount(value, list.requirement, place(value)))?;
                let resource = ResourceId(intern(&mut raw.resources, &name, span, raw.is_build)?);
                let is_spent = list.requirement == Requirement::Spends;
                if resource.index() == are_spent.len() {
                    are_spent.push(is_spent);
                    raw.side.budgets.extend(is_spent.then_some(resource));
                } else if are_spent[resource.index()] != is_spent {
                    return Err(ParseError::new(
                        span,
                        "this is both held and used up; give the two different names",
                    ));
                }
                // Two columns of people may name the same person.
                let is_new =
                    list.requirement != Requirement::People || assigned.insert((task, way, resource));
                raw.demands.extend((amount > 0 && is_new).then_some(RawDemand {
                    task,
                    way,
                    resource,
                    amount,
                    span,
                }));
            }
            raw.check_details(span)?;
        }
    }
    count_in_largest_parts(raw)
}

/// The names in a build are exact.
fn intern(list: &mut NameList, name: &str, span: Span, is_build: bool) -> Parsed<u32> {
    if is_build { list.intern(name, span) } else { list.intern_alike(name, span) }
}

/// In `WHOLE`s: a whole number, a share such as `50%`, or for a person a fraction such as `0.5`.
fn amount(text: &str, requirement: Requirement, span: Span) -> Parsed<i64> {
    if requirement == Requirement::Spends {
        let is_unclear = text.split_once(',').is_some_and(|(_, digits)| digits.len() == 3);
        return fractional_amount(&if is_unclear { text.into() } else { text.replace(',', ".") }, span);
    }
    let fraction = |number: &str, one: i64| {
        // Rounding down lets three thirds fit into one.
        let tenfold = decimal(&number.trim().replace(',', "."), (10 * one).into())?;
        i64::try_from(tenfold / 10).ok().filter(|&amount| amount <= MAX_AMOUNT)
    };
    let amount = match text.strip_suffix('%') {
        Some(percent) => fraction(percent, WHOLE / 100),
        None if requirement == Requirement::People => fraction(text, WHOLE),
        None => name_lists::whole_number(text).map(|count| i64::from(count) * WHOLE),
    };
    amount.ok_or_else(|| {
        ParseError::expected(
            span,
            format!("an amount: a whole number from 0 to {MAX_AMOUNT}, or a share such as 50%"),
        )
    })
}

/// In `WHOLE`s: a number such as `2` or `0.5`.
pub fn fractional_amount(text: &str, span: Span) -> Parsed<i64> {
    let is_usable = |&tenfold: &Nanos| {
        tenfold / 10 <= Nanos::from(MAX_AMOUNT * WHOLE)
            && (tenfold >= 10 || decimal(text, Nanos::MAX) == Some(0))
    };
    let tenfold = decimal(text, (10 * WHOLE).into()).filter(is_usable);
    let expected =
        || ParseError::expected(span, format!("an amount: 0, or a number from 0.0001 to {MAX_AMOUNT}"));
    Ok((tenfold.ok_or_else(expected)? / 10) as i64)
}

/// A resource that is used by halves counts in halves, and most count in whole units.
pub fn count_in_largest_parts(raw: &mut RawModel<'_>) -> Parsed<()> {
    let mut steps = vec![WHOLE; raw.resources.names.len()];
    raw.demands
        .iter()
        .for_each(|own| steps[own.resource.index()] = gcd(steps[own.resource.index()], own.amount));
    for &(resource, share) in &raw.partial_capacities {
        steps[resource.index()] = gcd(steps[resource.index()], share);
    }
    raw.partial_capacities.iter_mut().for_each(|(resource, share)| *share /= steps[resource.index()]);
    for demand in &mut raw.demands {
        demand.amount /= steps[demand.resource.index()];
        if demand.amount > MAX_AMOUNT {
            return Err(ParseError::new(
                demand.span,
                "this amount is too large for a resource that is used in shares",
            ));
        }
    }
    raw.parts = steps.into_iter().map(|step| WHOLE / step).collect();
    Ok(())
}
