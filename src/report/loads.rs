//! How busy each named machine and each resource is, and which of them may hold the schedule up.

use super::candidates::interleave;
use super::percent::percent;
use super::study::Study;
use crate::graph::{Id, MachineId, TaskId, sorted_by};
use crate::model::time::Nanos;
use crate::model::{Resource, ResourceId};

/// How long a named machine or a resource needs for its work, at its full capacity.
#[derive(Clone, Copy)]
pub struct Load<'a> {
    pub of: &'a Resource,
    pub time: Nanos,
    pub place: Place,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Place {
    Machine(MachineId),
    Resource(ResourceId),
}

impl Load<'_> {
    /// For what share of the schedule it is busy. A person's days off and leave do not count.
    pub fn share(&self, study: &Study<'_>) -> String {
        let (model, end) = (study.model, study.predicted.unwrap_or(study.found.makespan));
        let person = match self.place {
            Place::Resource(id) if model.is_project() => Some(id),
            _ => None,
        };
        let [busy, whole] = model.busy_time(person, self.time, end);
        percent(busy, whole)
    }
}

/// Those that are worth relaxing, in turn by how long they make the critical chain wait and by their load.
pub fn suspects<'a>(study: &Study<'a>) -> Vec<Load<'a>> {
    let model = study.model;
    let machines = model.machines.entries().map(|(id, of)| (of, Place::Machine(id)));
    let resources = model.resources.entries().map(|(id, of)| (of, Place::Resource(id)));
    let mut loads: Vec<Load<'a>> =
        machines.chain(resources).map(|(of, place)| Load { of, time: 0, place }).collect();
    if loads.is_empty() {
        return loads;
    }
    for task in model.tasks.ids() {
        let time = model.scale.nanos(duration(study, task));
        for (index, amount) in holdings(study, task) {
            loads[index].time = loads[index].time.saturating_add(time.saturating_mul(amount.into()));
        }
    }
    loads.iter_mut().for_each(|load| load.time /= Nanos::from(load.of.capacity.max(1)));
    let waits = waits_of_critical_chain(study, loads.len());
    let used: Vec<usize> = (0..loads.len()).filter(|&index| loads[index].time > 0).collect();
    let by_load = sorted_by(&used, &|index| -model.scale.ticks(loads[index].time));
    let by_wait = sorted_by(&by_load, &|index| -waits[index]);
    let chosen = interleave(&[&by_wait, &by_load], 2 * Study::trials(model), &|&index| index as u32);
    chosen.into_iter().map(|index| loads[index]).collect()
}

fn duration(study: &Study<'_>, task: TaskId) -> i64 {
    study.given.modes[task].duration
}

/// What a task holds, and how much of it. The named machines have the first indices, and the resources follow.
fn holdings<'a>(study: &Study<'a>, task: TaskId) -> impl Iterator<Item = (usize, i64)> + 'a {
    let named = study.model.machines.len();
    let machine = (named > 0).then(|| (study.given.modes[task].machine.index(), 1));
    let demands = study
        .model
        .demands_in(task, study.given.modes[task].variant)
        .map(move |own| (named + own.resource.index(), own.amount));
    machine.into_iter().chain(demands)
}

/// The critical chain (Goldratt, 1997) leads back from the last task, along the links and handovers that set each
/// start. This gives the ticks that it spends waiting for each machine and resource.
fn waits_of_critical_chain(study: &Study<'_>, count: usize) -> Vec<i64> {
    let (model, mut waits) = (study.model, vec![0; count]);
    let start = |task: TaskId| study.given.starts[task];
    let end = |task: TaskId| study.given.end(task);
    let by_end = sorted_by(model.dag.order(), &end);
    let mut current = by_end.last().copied();
    // Negative lags can lead round in a circle.
    for _ in 0..by_end.len() {
        let Some(task) = current else { break };
        let linked = model.network().links_into(task).find(|link| link.slack(study.given) <= 0);
        current = linked.map(|link| link.from).or_else(|| {
            let ended = &by_end[..by_end.partition_point(|&other| end(other) <= start(task))];
            let just_ended = ended.iter().rev().copied().take_while(|&other| end(other) == start(task));
            let mut lasting = just_ended.filter(|&other| duration(study, other) > 0);
            let is_needed = |&(index, _): &(usize, i64)| holdings(study, task).any(|(own, _)| own == index);
            let handover = lasting.clone().find(|&other| holdings(study, other).any(|held| is_needed(&held)));
            let before = handover.or_else(|| lasting.next())?;
            holdings(study, before)
                .filter(is_needed)
                .for_each(|(index, _)| waits[index] += duration(study, before));
            Some(before)
        });
    }
    waits
}
