//! What no schedule can beat: the earliest finish of each file, and the score.

use super::Scope;
use super::scope::Prospect;
use crate::graph::{IdVec, TaskId, sorted_by};
use crate::problems::compile::Build;

/// The most valuable targets, up to this many, are compared in pairs.
const MAX_COMPARED: usize = 300;
/// The bound on queueing is quadratic, so it is left out with more targets than this.
const MAX_QUEUED: usize = 3000;

/// A file's dependencies either arrive by replication or share its server. So it starts no sooner than the
/// best split allows, and the best split keeps those that would arrive last. O(dependencies · log).
pub fn earliest_finishes(build: &Build) -> IdVec<TaskId, i64> {
    let Build { files, dag, .. } = build;
    let horizon = build.targets.iter().map(|target| target.deadline).max().unwrap_or(0);
    let mut finishes = IdVec::filled(0, files.len());
    for &file in dag.order() {
        let needs = dag.predecessors(file);
        let mut start = needs.iter().map(|&needed| finishes[needed]).max().unwrap_or(0);
        if needs.len() > 1 && start <= horizon {
            let arrival = |needed: TaskId| finishes[needed] + files[needed].replicate;
            let slow: Vec<TaskId> = needs.iter().copied().filter(|&needed| arrival(needed) > start).collect();
            let (mut best, mut release, mut load, mut busy_until) = (i64::MAX, i64::MAX, 0, start);
            for needed in sorted_by(&slow, &|needed| -arrival(needed)) {
                best = best.min(busy_until.max(arrival(needed)));
                release = release.min(finishes[needed] - files[needed].compile);
                load += files[needed].compile;
                busy_until = busy_until.max(release + load);
            }
            start = best.min(busy_until);
        }
        finishes[file] = start + files[file].compile;
    }
    finishes
}

/// The earliest finish of `closure[0]`, if the rest of its `work` were shared perfectly.
/// All servers but its own must stop early enough to replicate.
pub fn shared_finish(scope: &Scope, closure: &[TaskId], work: i64, servers: i64) -> i64 {
    let own = scope.jobs[closure[0]].compile;
    let alone = closure[1..].iter().map(|&file| scope.jobs[file].replicate).fold(work - own, i64::min);
    own + alone + (work - own - alone + servers - 1) / servers
}

/// The lesser of two bounds on the score.
pub fn upper_bound(scope: &Scope, servers: i64) -> i64 {
    let private = private_work(scope);
    let by_rivals = rivals_bound(scope, &private, servers);
    if scope.prospects.len() > MAX_QUEUED {
        by_rivals
    } else {
        by_rivals.min(queue_bound(scope, &private, servers))
    }
}

/// For each target, the compile time of the files that it needs and that no other target needs or is.
fn private_work(scope: &Scope) -> IdVec<TaskId, i64> {
    let mut work = IdVec::filled(0, scope.jobs.len());
    let mut owners: IdVec<TaskId, Option<TaskId>> = IdVec::filled(None, scope.jobs.len());
    for (file, job) in scope.jobs.entries().rev() {
        let mut users = scope.users(file).iter().map(|&user| owners[user]);
        owners[file] = match users.next() {
            None => Some(file),
            Some(first) => first.filter(|_| job.deadline < 0 && users.all(|owner| owner == first)),
        };
        if let Some(owner) = owners[file].filter(|&owner| owner != file) {
            work[owner] += job.compile;
        }
    }
    work
}

/// Each target scores as if it were alone. But two are rivals if their work does not fit before the later
/// deadline, and of a group of mutual rivals only the best counts.
fn rivals_bound(scope: &Scope, private: &IdVec<TaskId, i64>, servers: i64) -> i64 {
    let Scope { jobs, prospects, .. } = scope;
    let value = |prospect: Prospect| jobs[prospect.file].points(jobs[prospect.file].earliest);
    let are_rivals = |a: &Prospect, b: &Prospect| {
        let room = jobs[a.file].deadline.max(jobs[b.file].deadline).saturating_mul(servers);
        (a.work + private[b.file]).max(b.work + private[a.file]) > room
    };
    let mut groups: Vec<Vec<Prospect>> = Vec::new();
    let mut total = 0;
    for (rank, prospect) in sorted_by(prospects, &|prospect| -value(prospect)).into_iter().enumerate() {
        if rank >= MAX_COMPARED {
            total += value(prospect);
        } else if let Some(group) =
            groups.iter_mut().find(|group| group.iter().all(|b| are_rivals(&prospect, b)))
        {
            group.push(prospect);
        } else {
            total += value(prospect);
            groups.push(vec![prospect]);
        }
    }
    total
}

/// A target starts only after all that it needs and the private work of those that start before it, spread
/// perfectly over the servers. Least private work first is then the best order, and a table over the number of
/// targets taken finds the best choice. O(targets²).
fn queue_bound(scope: &Scope, private: &IdVec<TaskId, i64>, servers: i64) -> i64 {
    // Entry k: the most that k targets earn at the end of the order, in points times servers.
    let mut best: Vec<i128> = vec![0];
    for Prospect { file, work, .. } in sorted_by(&scope.prospects, &|prospect| -private[prospect.file]) {
        let job = &scope.jobs[file];
        let shared = (work - job.compile - private[file]).max(0);
        let mut gain = i128::from(job.worth - job.compile) * i128::from(servers) - i128::from(shared);
        let mut fewer = None;
        best.push(i128::MIN);
        for entry in &mut best {
            let with = fewer.replace(*entry).map_or(i128::MIN, |fewer: i128| fewer + gain);
            *entry = with.max(*entry);
            gain -= i128::from(private[file]);
        }
    }
    (best.into_iter().max().unwrap_or(0) / i128::from(servers)) as i64
}
