//! Chooses the first disk for each task's data: bin packing with bins of different sizes.
//!
//! The heuristic is our own: a greedy choice that gives fast disks to data that is read often, then a local
//! search that repairs overfull disks, and bin completion if the repair fails.

use super::bin_completion::bin_completion;
use super::no_packing::NoPacking;
use crate::engine::annealing::instance::{DiskId, Shop};
use crate::engine::annealing::packing::Packing;
use crate::engine::annealing::prepared::PreparedShop;
use crate::engine::annealing::tournament::TournamentTree;
use crate::graph::{Id, IdVec, TaskId, ranked};
use crate::search::CheckSampler;
use crate::search::Rng;

/// The greedy choice considers this many disks: the fastest that are not full.
const CANDIDATE_DISKS: usize = 64;
/// The moves of the repair before bin completion, for each task, and of the repair after it has given up, in
/// all.
const SHORT_REPAIR_PER_TASK: usize = 100;
const LONG_REPAIR: usize = 8_000_000;
/// The temperature of the repair, as a share of the mean size of a task's data.
const REPAIR_TEMPERATURE: f64 = 0.015;

pub fn pack_disks(shop: &PreparedShop, rng: &mut Rng) -> Result<IdVec<TaskId, DiskId>, NoPacking> {
    let largest = shop.disks.iter().map(|disk| disk.capacity).max().unwrap_or(0);
    if let Some(task) = shop.task_ids().find(|&task| shop.tasks[task].data > largest) {
        return Err(NoPacking::TooLarge(task));
    }
    let data: i64 = shop.tasks.iter().map(|task| task.data).sum();
    let capacity = shop.disks.iter().fold(0_i64, |sum, disk| sum.saturating_add(disk.capacity));
    if data > capacity {
        return Err(NoPacking::TooMuch { data, capacity });
    }
    let mut packing = Packing::new(shop, &greedy_packing(shop));
    let temperature = REPAIR_TEMPERATURE * data as f64 / packing.writers.len().max(1) as f64;
    if repair(shop, &mut packing, SHORT_REPAIR_PER_TASK * shop.tasks.len(), temperature, rng) {
        return Ok(packing.disks);
    }
    match bin_completion(shop) {
        Err(NoPacking::NotFound) if repair(shop, &mut packing, LONG_REPAIR, temperature, rng) => {
            Ok(packing.disks)
        }
        result => result,
    }
}

/// Tasks with the most readers choose first. Times are rounded up, so several disks may be equally quick for
/// a task; it takes the slowest of those. Data that fits nowhere overfills the disk with the most room.
/// O(tasks · (`CANDIDATE_DISKS` + log tasks + log disks)).
fn greedy_packing(shop: &PreparedShop) -> IdVec<TaskId, DiskId> {
    let mut room: IdVec<DiskId, i64> = shop.disks.iter().map(|disk| disk.capacity).collect();
    let mut emptiest = TournamentTree::new(room.len());
    room.entries().for_each(|(disk, room)| emptiest.set(disk, -room));
    let mut by_speed = ranked::<DiskId>(shop.disks.iter().map(|disk| -disk.speed)).into_iter();
    let mut candidates: Vec<DiskId> = Vec::new();
    let mut disks = IdVec::filled(DiskId(0), shop.tasks.len());
    for task in ranked::<TaskId>(shop.task_ids().map(|task| -(shop.reads.successors(task).len() as i64))) {
        let data = shop.tasks[task].data;
        candidates.retain(|&disk| room[disk] > 0);
        candidates.extend(by_speed.by_ref().take(CANDIDATE_DISKS - candidates.len()));
        let fitting = candidates.iter().rev().copied().filter(|&disk| room[disk] >= data);
        let disk = fitting.min_by_key(|&disk| shop.transfer(task, disk));
        disks[task] = disk.or(emptiest.least().map(|(_, disk)| disk)).unwrap_or_default();
        room[disks[task]] -= data;
        emptiest.set(disks[task], -room[disks[task]]);
    }
    disks
}

/// Minimises the total overflow by random moves and swaps, accepted by the Metropolis rule at a fixed
/// temperature. Returns whether it reached 0. O(1) a move.
fn repair(shop: &Shop, packing: &mut Packing, moves: usize, temperature: f64, rng: &mut Rng) -> bool {
    let excess = |room: i64| (-room).max(0);
    let total_excess = |packing: &Packing| packing.room.iter().map(|&room| excess(room)).sum::<i64>();
    let (mut overflow, checks) = (total_excess(packing), CheckSampler::default());
    for _ in 0..moves {
        if overflow == 0 {
            break;
        }
        let (task, to) = (rng.pick(&packing.writers), DiskId::new(rng.below(shop.disks.len())));
        let from = packing.disks[task];
        let partner = packing.contents[to].get(rng.below(packing.contents[to].len() * 5 / 4 + 1)).copied();
        let amount = shop.tasks[task].data - partner.map_or(0, |partner| shop.tasks[partner].data);
        let (source, target) = (packing.room[from], packing.room[to]);
        let change = excess(source + amount) + excess(target - amount) - excess(source) - excess(target);
        if from != to && change as f64 <= temperature * rng.exponential() {
            overflow += change;
            packing.move_data(shop, task, to);
            if let Some(partner) = partner {
                packing.move_data(shop, partner, from);
            }
            debug_assert!(!checks.is_due(shop.tasks.len()) || overflow == total_excess(packing));
        }
    }
    overflow == 0
}
