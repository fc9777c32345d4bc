//! The lanes of a plan that people carry out, and in which nobody has counted machines: one for each person.

use super::super::listing::{Listing, Run, first_free_lanes};
use super::super::schedule_csv::UNASSIGNED;
use crate::graph::{Grouped, Id, TaskId};
use crate::model::{Model, ResourceId};
use crate::problems::UNLIMITED;

/// The first resource of a task of which there is only one, as there is of a person.
pub fn person_of(model: &Model, task: TaskId) -> Option<ResourceId> {
    let holds_one = |id: &ResourceId| model.resources[*id].capacity == model.resources[*id].parts;
    model.demands[task].iter().filter(|own| own.amount > 0).map(|own| own.resource).find(holds_one)
}

/// Whether machines play no part, and it is a project or at least half of the tasks that take time have a person.
pub fn has_person_lanes(model: &Model, machine_count: u32) -> bool {
    let lasting = || model.tasks.ids().filter(|&task| model.durations[task] > 0);
    machine_count == UNLIMITED
        && model.machines.is_empty()
        && !model.features().tell_machines_apart()
        && (model.is_project()
            || !model.resources.is_empty()
                && 2 * lasting().filter(|&task| person_of(model, task).is_some()).count()
                    >= lasting().count().max(1))
}

/// The person of each lane, and the lane of each run. One who does several tasks at once has several lanes. The tasks
/// of nobody come last.
pub fn person_lanes(model: &Model, schedule: &Listing) -> (Vec<Option<ResourceId>>, Vec<u32>) {
    let (runs, nobody) = (&schedule.runs, model.resources.len());
    let owner = |task: TaskId| person_of(model, task).map_or(nobody, Id::index);
    let by_owner =
        Grouped::new(nobody + 1, runs.iter().enumerate().map(|(index, run)| (owner(run.task), index)));
    let mut has_task = vec![false; nobody + 1];
    model.tasks.ids().for_each(|task| has_task[owner(task)] = true);
    let (mut people, mut lane_of) = (Vec::new(), vec![0; runs.len()]);
    for person in (0..=nobody).filter(|&person| has_task[person]) {
        let own: Vec<Run> = by_owner[person].iter().map(|&run| runs[run]).collect();
        let lanes = first_free_lanes(model, &own);
        by_owner[person]
            .iter()
            .zip(&lanes)
            .for_each(|(&run, lane)| lane_of[run] = people.len() as u32 + lane);
        let count = lanes.iter().max().map_or(1, |last| last + 1);
        people.extend((0..count).map(|_| (person < nobody).then(|| ResourceId::new(person))));
    }
    (people, lane_of)
}

/// What the lane of a person, or of nobody, is called. The tasks of crews are on the latter too.
pub fn person_name(model: &Model, person: Option<ResourceId>) -> &str {
    let has_crews = model.is_project() && model.shared_resources().iter().any(|own| own.capacity > own.parts);
    person.map_or(if has_crews { "Others" } else { UNASSIGNED }, |person| &model.resources[person].name)
}
