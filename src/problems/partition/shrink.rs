//! Lists simpler `partition` inputs: fewer cases, programs, regions and tradeoffs, and smaller numbers.
//! Parts are left out as in delta debugging: see [`chunks`].

use super::editable::{EditableCase, write};
use super::instance::{PartitionCase, Tradeoff};
use crate::graph::distinct_by;
use crate::problems::shrinking::{Change, changed, chunks, simpler_lists, smaller};

/// Programs up to which a case's numbers are made smaller one by one. Larger cases lose programs first.
const NUMBERS_SHRUNK_UP_TO: usize = 8;

pub fn simpler(cases: &[PartitionCase]) -> Box<dyn Iterator<Item = String>> {
    Box::new(simpler_lists(cases.iter().map(to_editable).collect(), simpler_case).map(|cases| write(&cases)))
}

fn to_editable(case: &PartitionCase) -> EditableCase {
    let programs = case.programs.iter().map(|program| program.tradeoffs.clone()).collect();
    EditableCase { regions: case.regions.to_vec(), programs }
}

fn simpler_case(case: EditableCase) -> impl Iterator<Item = EditableCase> {
    let (count, had_room) = (case.programs.len(), has_room_to_spare(&case));
    let mut changes: Vec<Change<EditableCase>> = Vec::new();
    if !had_room {
        changes.push(Box::new(add_slow_roomy_region));
    }
    // If the failure needs many programs, none can be left out, so all their numbers are simplified at once.
    if count > NUMBERS_SHRUNK_UP_TO {
        changes.push(Box::new(|case| case.programs.iter_mut().for_each(|program| program.truncate(1))));
        changes
            .push(Box::new(|case| case.programs.iter_mut().flatten().for_each(|tradeoff| tradeoff.time = 1)));
        changes.push(Box::new(rank_sizes));
    }
    for chunk in chunks(count) {
        changes.push(Box::new(move |case| drop(case.programs.drain(chunk.clone()))));
    }
    for chunk in chunks(case.regions.len()) {
        changes.push(Box::new(move |case| drop(case.regions.drain(chunk.clone()))));
    }
    // A solution that wrongly avoids a region may be suboptimal only because other programs fill the other
    // regions. A single program shows the same fault if the avoided region is its fastest, so each is tried
    // alone with rising and with falling times.
    for index in (0..count).filter(|_| count > 2) {
        for rising in [true, false] {
            changes.push(Box::new(move |case| keep_alone(case, index, rising)));
        }
        changes.push(Box::new(move |case| case.programs = vec![case.programs[index].clone(); 2]));
    }
    if count <= NUMBERS_SHRUNK_UP_TO {
        changes.extend(smaller_numbers(&case));
    }
    changed(case, changes).filter(move |case| has_room_to_spare(case) || !had_room)
}

/// Keeps one program, with the times 1, 2, 3 and so on, or the reverse.
fn keep_alone(case: &mut EditableCase, index: usize, rising: bool) {
    let mut program = case.programs.swap_remove(index);
    let last = program.len() as i64;
    (1..).zip(&mut program).for_each(|(k, tradeoff)| tradeoff.time = if rising { k } else { last + 1 - k });
    case.programs = vec![program];
}

fn smaller_numbers(case: &EditableCase) -> Vec<Change<EditableCase>> {
    let mut changes: Vec<Change<EditableCase>> = Vec::new();
    for (index, program) in case.programs.iter().enumerate() {
        for chunk in chunks(program.len()) {
            changes.push(Box::new(move |case| drop(case.programs[index].drain(chunk.clone()))));
        }
    }
    changes.push(Box::new(rank_sizes));
    for (index, program) in case.programs.iter().enumerate() {
        for (place, tradeoff) in program.iter().enumerate() {
            for time in smaller(tradeoff.time, 1) {
                changes.push(Box::new(move |case| case.programs[index][place].time = time));
            }
        }
    }
    changes
}

/// Whether every program fits a region that is strictly larger than its least size. If not, a solution that
/// misreads a threshold finds no region at all, and its output matches no misreading.
fn has_room_to_spare(case: &EditableCase) -> bool {
    let least_sizes = case.programs.iter().filter_map(|program| program.first()).map(|least| &least.size);
    least_sizes.max() < case.regions.iter().max()
}

/// Adds a region larger than all others, in which every program is slower than anywhere else.
fn add_slow_roomy_region(case: &mut EditableCase) {
    let size = case.regions.iter().max().map_or(1, |largest| largest + 1);
    case.regions.push(size);
    for program in &mut case.programs {
        program.retain(|tradeoff| tradeoff.size < size);
        let time = program.iter().map(|tradeoff| tradeoff.time + 1).max().unwrap_or(1);
        program.push(Tradeoff { size, time });
    }
}

/// Replaces every size by its rank, since only their order matters. Lowering them one at a time would break
/// the ties between regions and thresholds that a failure may need.
fn rank_sizes(case: &mut EditableCase) {
    let mut sizes: Vec<i64> = case.programs.iter().flatten().map(|tradeoff| tradeoff.size).collect();
    sizes.extend(&case.regions);
    let sizes = distinct_by(&sizes, &|size| size);
    let thresholds = case.programs.iter_mut().flatten().map(|tradeoff| &mut tradeoff.size);
    for size in case.regions.iter_mut().chain(thresholds) {
        *size = sizes.partition_point(|other| other <= size) as i64;
    }
}
