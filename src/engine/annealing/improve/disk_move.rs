//! The move that changes disks: a shift with ejections, one level deep.
//!
//! It comes from local search for generalised assignment (Yagiura, Ibaraki and Glover, 2004).

use crate::engine::annealing::instance::DiskId;
use crate::engine::annealing::packing::Packing;
use crate::engine::annealing::prepared::PreparedShop;
use crate::graph::{Id, IdVec, TaskId};
use crate::search::Rng;

/// The most tasks whose data one move may eject from a disk to make room.
const MAX_EJECTIONS: usize = 3;

/// Tries one move, in O(1): a random task's data goes to a random disk. If it does not fit, random data is
/// ejected from there, to the disk that the task left or to a random one. The move is made if it adds at most
/// `tolerance` to the sum of weight times transfer time. Returns whether it was made.
pub fn try_disk_move(
    shop: &PreparedShop,
    packing: &mut Packing,
    weights: &IdVec<TaskId, f64>,
    tolerance: f64,
    rng: &mut Rng,
) -> bool {
    let any_disk = |rng: &mut Rng| DiskId::new(rng.below(shop.disks.len()));
    let cost_change =
        |task, from, to| weights[task] * (shop.transfer(task, to) - shop.transfer(task, from)) as f64;
    let (task, to) = (rng.pick(&packing.writers), any_disk(rng));
    let (from, data) = (packing.disks[task], shop.tasks[task].data);
    if from == to || data > shop.disks[to].capacity {
        return false;
    }
    let mut cost = cost_change(task, from, to);
    let mut ejections = [(task, to); MAX_EJECTIONS];
    let (mut count, mut shortfall) = (0, data - packing.room[to]);
    while shortfall > 0 {
        let ejected = rng.pick(&packing.contents[to]);
        let (earlier, size) = (&ejections[..count], shop.tasks[ejected].data);
        if count == MAX_EJECTIONS || earlier.iter().any(|&(other, _)| other == ejected) {
            return false;
        }
        let fits = |disk: DiskId| {
            let incoming =
                earlier.iter().filter(|&&(_, to)| to == disk).map(|&(other, _)| shop.tasks[other].data);
            disk != to
                && size + incoming.sum::<i64>() <= packing.room[disk] + if disk == from { data } else { 0 }
        };
        let Some(destination) = [any_disk(rng), from]
            .into_iter()
            .filter(|&disk| fits(disk))
            .max_by_key(|&disk| shop.disks[disk].speed)
        else {
            return false;
        };
        cost += cost_change(ejected, to, destination);
        ejections[count] = (ejected, destination);
        (count, shortfall) = (count + 1, shortfall - size);
    }
    if cost > tolerance {
        return false;
    }
    packing.move_data(shop, task, to);
    ejections[..count]
        .iter()
        .for_each(|&(ejected, destination)| packing.move_data(shop, ejected, destination));
    debug_assert!(
        packing.room[to] >= 0
            && ejections[..count].iter().all(|&(_, destination)| packing.room[destination] >= 0),
        "a disk is overfull"
    );
    true
}
