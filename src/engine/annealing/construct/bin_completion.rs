//! Bin completion (Korf, 2002): an exhaustive search for any packing of the data onto the disks.
//!
//! It serves disks so tight that local search finds no packing. It takes exponential time at worst, so it
//! gives up after `MAX_CHOICES`.

use super::no_packing::NoPacking;
use crate::engine::annealing::instance::{DiskId, Shop};
use crate::graph::{IdVec, TaskId, ranked};
use crate::search::CheckSampler;
use crate::search::gcd;

/// The choices after which the search gives up.
const MAX_CHOICES: usize = 10_000_000;

/// A state of the search. The disks before `disk` are complete, and `disk` has taken its items of the sizes
/// before `size`. Both are indices into sorted lists.
#[derive(Clone, Copy)]
struct State {
    disk: usize,
    size: usize,
    /// What is left of the capacity of `disk`.
    room: i64,
    /// The capacity that may still be wasted, on all disks together.
    spare: i64,
}

/// Fills one disk after the other, smallest first. For each size of data, largest first, it chooses how many
/// items the disk takes, most first. It backtracks when more capacity is wasted than there is to spare, or
/// when a completed disk could take one more item.
pub fn bin_completion(shop: &Shop) -> Result<IdVec<TaskId, DiskId>, NoPacking> {
    let data = |task: TaskId| shop.tasks[task].data;
    let mut tasks: Vec<TaskId> = ranked(shop.tasks.iter().map(|task| -task.data));
    tasks.retain(|&task| data(task) > 0);
    let groups: Vec<&[TaskId]> = tasks.chunk_by(|&a, &b| data(a) == data(b)).collect();
    let sizes: Vec<i64> = groups.iter().map(|group| data(group[0])).collect();
    let mut left: Vec<i64> = groups.iter().map(|group| group.len() as i64).collect();
    let (unit, total) =
        (sizes.iter().copied().fold(0, gcd).max(1), tasks.iter().map(|&task| data(task)).sum());
    let disks: Vec<DiskId> = ranked(shop.disks.iter().map(|disk| disk.capacity));
    let usable =
        |place: usize| disks.get(place).map_or(0, |&disk| shop.disks[disk].capacity.min(total) / unit * unit);
    let spare = (0..disks.len()).map(usable).fold(-total, i64::saturating_add);

    let mut state = State { disk: 0, size: 0, room: usable(0), spare };
    let mut taken: Vec<(State, i64)> = Vec::new();
    let checks = CheckSampler::default();
    for _ in 0..MAX_CHOICES {
        if checks.is_due(tasks.len()) {
            // After a choice and after its undo, the counts and the room follow from the choices that stand.
            let (mut all, mut room) = (left.clone(), usable(state.disk));
            for &(State { disk, size, .. }, count) in &taken {
                all[size] += count;
                room -= if disk == state.disk { count * sizes[size] } else { 0 };
            }
            debug_assert!(all.into_iter().eq(groups.iter().map(|group| group.len() as i64)));
            debug_assert_eq!(state.room, room);
        }
        if state.disk == disks.len() {
            let mut choice = IdVec::filled(DiskId(0), shop.tasks.len());
            for (State { disk, size, .. }, count) in taken {
                groups[size][left[size] as usize..][..count as usize]
                    .iter()
                    .for_each(|&task| choice[task] = disks[disk]);
                left[size] += count;
            }
            return Ok(choice);
        }
        let smallest = || left.iter().rposition(|&count| count > 0).map(|size| sizes[size]);
        let count = if state.size < sizes.len() {
            left[state.size].min(state.room / sizes[state.size])
        } else if state.room <= state.spare
            && smallest().is_none_or(|size| size > state.room && state.disk + 1 < disks.len())
        {
            let State { disk, room, spare, .. } = state;
            state = State { disk: disk + 1, size: 0, room: usable(disk + 1), spare: spare - room };
            continue;
        } else {
            let (earlier, count) = taken.pop().ok_or(NoPacking::Impossible)?;
            state = earlier;
            left[state.size] += count;
            count - 1
        };
        if count > 0 {
            taken.push((state, count));
            left[state.size] -= count;
            state.room -= count * sizes[state.size];
        }
        state.size += 1;
    }
    Err(NoPacking::NotFound)
}
