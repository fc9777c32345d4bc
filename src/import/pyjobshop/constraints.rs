//! Reads PyJobShop's links, set-up times and machines with the same sequence.

use super::fields::{index, known_fields, not_modelled};
use super::resources::Resources;
use crate::graph::{Id, MachineId, TaskId, components};
use crate::import::json::{Field, Json, KnownTimes, for_each, required};
use crate::import::raw_model::{RawDuration, RawLink, RawModel};
use crate::import::raw_side::RawChangeover;
use crate::model::{LinkKind, MAX_DETAILS};
use crate::text::{ParseError, Parsed};

/// The first four and the next four are each in the order of `LinkKind::ALL`.
const KEYS: [&str; 10] = [
    "end_before_start",
    "start_before_start",
    "end_before_end",
    "start_before_end",
    "end_at_start",
    "start_at_start",
    "end_at_end",
    "start_at_end",
    "setup_times",
    "same_sequence",
];

pub fn read<'a>(raw: &mut RawModel<'a>, resources: &mut Resources<'a>, item: Json<'a>) -> Parsed<()> {
    let [links @ .., setups, sequences] = known_fields(item, KEYS)?;
    for (at, list) in links.into_iter().enumerate() {
        for_each(list, &mut |link| read_link(raw, link, LinkKind::ALL[at % 4], at >= 4))?;
    }
    let mut times = KnownTimes::default();
    for_each(setups, &mut |item| {
        let [machine, before, after, duration] =
            known_fields(item, ["machine", "task1", "task2", "duration"])?;
        let duration = required(duration, "duration", item)?;
        let changeover = RawChangeover {
            machine: resources.machine(required(machine, "machine", item)?, duration.raw != "0")?,
            before: task(raw, required(before, "task1", item)?)?,
            after: task(raw, required(after, "task2", item)?)?,
            time: times.add(&mut raw.side, duration)?,
        };
        raw.side.changeovers.push(changeover);
        MAX_DETAILS.check(raw.side.changeovers.len(), item.opening())
    })?;
    read_sequences(raw, resources, sequences)
}

fn task(raw: &RawModel<'_>, value: Json<'_>) -> Parsed<TaskId> {
    index(value, "task", raw.tasks.len()).map(TaskId::new)
}

/// An exact link is one in each direction.
fn read_link<'a>(raw: &mut RawModel<'a>, item: Json<'a>, kind: LinkKind, is_exact: bool) -> Parsed<()> {
    let [from, to, delay] = known_fields(item, ["task1", "task2", "delay"])?;
    let (from, to) = (task(raw, required(from, "task1", item)?)?, task(raw, required(to, "task2", item)?)?);
    let lag = delay.filter(|own| own.raw != "0").map(Json::signed_time).transpose()?;
    let opposite = lag.clone().map(|lag| RawDuration { is_negative: !lag.is_negative, ..lag });
    let both = [((from, to), kind, lag), ((to, from), kind.reversed(), opposite)];
    for (ends, kind, lag) in both.into_iter().take(1 + usize::from(is_exact)) {
        if kind != LinkKind::default() || lag.is_some() {
            raw.links.push(RawLink { dependency: raw.dependencies.len(), kind, lag, ..RawLink::default() });
        }
        raw.dependencies.push(ends);
    }
    raw.check_details(item.opening())
}

/// The tasks that the rules match with each other are a lot. One order of the lots says the same as the rules only if
/// each machine has one task of each lot, and every rule about it lists the same tasks.
fn read_sequences(raw: &mut RawModel<'_>, resources: &mut Resources<'_>, rules: Field<'_>) -> Parsed<()> {
    let (mut sides, mut matches) = (Vec::<(MachineId, Vec<TaskId>, Json<'_>)>::new(), Vec::new());
    let mut machine_of = vec![None; raw.tasks.len()];
    for_each(rules, &mut |rule| {
        let [first, second, lists @ ..] = known_fields(rule, ["machine1", "machine2", "tasks1", "tasks2"])?;
        for (machine, list) in
            [required(first, "machine1", rule)?, required(second, "machine2", rule)?].into_iter().zip(lists)
        {
            let (machine, mut tasks) = (resources.machine(machine, true)?, Vec::new());
            let possible = resources.tasks_on(machine);
            for_each(list, &mut |own| task(raw, own).map(|task| tasks.push(task)))?;
            if tasks.is_empty() {
                tasks.extend(possible.iter().map(|&(task, _)| task));
            }
            if tasks.iter().any(|&task| possible.binary_search(&(task, true)).is_err()) {
                return Err(not_modelled(
                    rule.opening(),
                    "a same_sequence of tasks that may run on other machines",
                ));
            }
            tasks.iter().for_each(|task| machine_of[task.index()] = Some(machine));
            sides.push((machine, tasks, rule));
        }
        let [(_, first, _), (_, second, _)] = &sides[sides.len() - 2..] else { return Ok(()) };
        if first.len() != second.len() {
            return Err(ParseError::new(
                rule.opening(),
                "these two machines have different numbers of tasks",
            ));
        }
        matches.extend(first.iter().zip(second).flat_map(|(&a, &b)| [(a, b), (b, a)]));
        MAX_DETAILS.check(matches.len(), rule.opening())
    })?;
    if sides.is_empty() {
        return Ok(());
    }
    let (lot_of, mut last_side) = (components(raw.tasks.len(), &matches), vec![usize::MAX; raw.tasks.len()]);
    let mut counts = vec![0; sides.iter().map(|own| own.0.index() + 1).max().unwrap_or(0)];
    machine_of.iter().flatten().for_each(|machine| counts[machine.index()] += 1);
    for (at, (machine, tasks, rule)) in sides.iter().enumerate() {
        let is_repeat = |task: &TaskId| std::mem::replace(&mut last_side[lot_of[*task] as usize], at) == at;
        if tasks.len() != counts[machine.index()] || tasks.iter().any(is_repeat) {
            return Err(not_modelled(
                rule.opening(),
                "a same_sequence that matches a machine's tasks in several ways",
            ));
        }
    }
    let listed = lot_of.entries().filter(|(task, _)| machine_of[task.index()].is_some());
    raw.side.lots.extend(listed.map(|(task, &lot)| (task, lot)));
    Ok(())
}
