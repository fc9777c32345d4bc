//! Opens with a target whose many dependencies only meet its deadline if they fill the servers almost exactly.
//!
//! That is bin packing. Each server in turn takes the longest file that is left and a subset that fills it up,
//! found by subset sum on a bit set. Long files are tried first, which saves the short ones for the last servers.

use super::Stage;
use super::ledger::{Ledger, Step};
use super::plan::Opening;
use super::queue::sorted_by;
use super::scope::{Prospect, Scope};
use super::workshop::Workshop;
use crate::graph::{Id, MachineId, TaskId};
use crate::search::Rng;

/// A target is packed only if that could add this share to the score.
const LEAST_GAIN: f64 = 0.05;
const MAX_CANDIDATES: usize = 8;
/// The most files and the longest time that are packed, and the bits that one attempt may shift.
const MAX_FILES: usize = 1000;
const MAX_ROOM: i64 = 1 << 21;
const MAX_BITS: i64 = 1 << 31;
/// How far chance may stretch a file's length when files are ranked.
const NOISE: f64 = 0.5;

struct Packer {
    /// Each target, and the latest finish that would be a gain.
    candidates: Vec<(TaskId, i64)>,
    attempts: usize,
}

pub fn begin(scope: &Scope, shop: &mut Workshop) -> Option<Box<dyn Stage>> {
    let mut best = Ledger::new(scope);
    best.load(scope, &shop.best);
    let latest = |file: TaskId| scope.jobs[file].deadline.min(best.first_end(file) - 1);
    let gain = |Prospect { file, .. }| {
        scope.jobs[file].points(scope.jobs[file].earliest) - scope.jobs[file].points(best.first_end(file))
    };
    let is_candidate = |prospect: &Prospect| {
        let (needs, room) = (scope.needs(prospect.file), latest(prospect.file).min(prospect.work));
        gain(*prospect) as f64 > LEAST_GAIN * shop.best_score as f64
            && (2..=MAX_FILES).contains(&needs.len())
            && room <= MAX_ROOM
            && room * needs.len() as i64 * scope.servers.min(needs.len()) as i64 <= MAX_BITS
            && needs.iter().all(|&needed| scope.needs(needed).is_empty())
    };
    let ranked = sorted_by(&scope.prospects, &|prospect| -gain(prospect));
    let candidates = ranked.into_iter().filter(is_candidate).take(MAX_CANDIDATES);
    let candidates = candidates.map(|Prospect { file, work, .. }| (file, latest(file).min(work))).collect();
    Some(Box::new(Packer { candidates, attempts: 0 }))
}

impl Stage for Packer {
    fn step(&mut self, scope: &Scope, shop: &mut Workshop, _progress: f64) -> bool {
        let count = self.candidates.len();
        // Few files can be packed in few ways.
        if self.attempts >= self.candidates.iter().map(|&(file, _)| scope.needs(file).len().pow(2)).sum() {
            return false;
        }
        let (turn, round) = (self.attempts % count, self.attempts / count);
        self.attempts += 1;
        let (file, latest) = self.candidates[turn];
        let job = &scope.jobs[file];
        let finish =
            if round < 2 { job.earliest } else { shop.rng.within(job.earliest.min(latest)..=latest) };
        let Some(opening) = pack(scope, file, finish - job.compile, &mut shop.rng) else { return true };
        let before = shop.plan_score;
        shop.sketch(scope, &opening);
        self.candidates.remove(turn);
        if shop.plan_score > before {
            self.candidates.retain(|&(other, _)| {
                scope.jobs[other].points(scope.jobs[other].earliest) > job.points(finish)
            });
        }
        self.attempts = 0;
        true
    }
}

/// One attempt to have all that a file needs on server 0 at `start`.
fn pack(scope: &Scope, file: TaskId, start: i64, rng: &mut Rng) -> Option<Opening> {
    let length = |file: TaskId| scope.jobs[file].compile;
    let needs = scope.needs(file);
    let remote_room = (start - needs.iter().map(|&needed| scope.jobs[needed].replicate).max()?).max(0);
    let servers = scope.servers.min(needs.len());
    let mut spare =
        start + remote_room * (servers as i64 - 1) - needs.iter().copied().map(length).sum::<i64>();
    let mut left = sorted_by(needs, &|needed| -length(needed));
    let mut steps = Vec::new();
    for server in MachineId::range(servers) {
        let Some((&longest, others)) = left.split_first() else { break };
        let room = if server.0 == 0 { start } else { remote_room } - length(longest);
        if room < 0 || spare < 0 {
            return None;
        }
        let noisy: Vec<(TaskId, f64)> =
            others.iter().map(|&other| (other, 1.0 + NOISE * rng.unit())).collect();
        let ranked = sorted_by(&noisy, &|(other, noise)| -(length(other) as f64 * noise) as i64);
        let lengths: Vec<usize> =
            ranked.iter().map(|&(other, _)| length(other).min(room + 1) as usize).collect();
        let allowance =
            (spare + rng.below(servers - server.index()) as i64) / (servers - server.index()) as i64;
        let chosen = fullest_subset(&lengths, room as usize, (room - allowance).max(0) as usize);
        let mut taken: Vec<TaskId> = chosen.into_iter().map(|item| ranked[item].0).collect();
        spare -= room - taken.iter().copied().map(length).sum::<i64>();
        taken.push(longest);
        left.retain(|needed| !taken.contains(needed));
        steps.extend(taken.into_iter().map(|file| Step { file, server }));
    }
    steps.push(Step { file, server: MachineId(0) });
    left.is_empty().then_some(Opening { steps, until: remote_room })
}

/// The items whose sum is closest to `room` from below, among the fewest first ones that reach `enough`.
/// O(items · room / 64 + room).
fn fullest_subset(lengths: &[usize], room: usize, enough: usize) -> Vec<usize> {
    let mut sums = vec![0_u64; room / 64 + 1];
    // For each sum, the item with which it was first reached.
    let mut last_item = vec![0_u32; room + 1];
    let mut fullest = 0;
    sums[0] = 1;
    for (item, &length) in lengths.iter().enumerate() {
        let (words, bits) = (length / 64, length % 64);
        for word in (words..sums.len()).rev() {
            let below = if word > words { sums[word - words - 1] } else { 0 };
            let mut new = (sums[word - words] << bits | below >> 1 >> (63 - bits)) & !sums[word];
            sums[word] |= new;
            while new != 0 {
                let sum = 64 * word + new.trailing_zeros() as usize;
                new &= new - 1;
                if sum <= room {
                    (last_item[sum], fullest) = (item as u32, fullest.max(sum));
                }
            }
        }
        if fullest >= enough {
            break;
        }
    }
    let mut chosen = Vec::new();
    while fullest > 0 {
        chosen.push(last_item[fullest] as usize);
        fullest -= lengths[last_item[fullest] as usize];
    }
    chosen
}
