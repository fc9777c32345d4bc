//! Anneals the submission itself, a step at a time. It can reach any schedule, duplicates included.
//!
//! Only the steps from the first that changes are timed again.

use super::acceptance::tolerance;
use super::closure::Closure;
use super::ledger::{Ledger, Step};
use super::scope::Scope;
use super::workshop::Workshop;
use super::{STEP_EFFORT, Stage};
use crate::graph::{Id, IdVec, MachineId};
use crate::search::Rng;

/// The first temperature, in mean compile times for each step. A long schedule has no time to cool from more.
const HEAT: f64 = 20.0;
/// How far a step is moved at most, in steps for each server.
const REACH: usize = 3;
/// Moves that are accepted before the steps are put back in the order they start, and useless ones dropped.
const MOVES_PER_TIDYING: usize = 200;

/// A change to the steps, around the given one. It returns the first place that differs.
type Move = fn(&Scope, &mut Vec<Step>, usize, &mut Rng) -> Option<usize>;

/// Each move as often as it should be drawn.
const MOVES: &[Move] =
    &[shift, shift, transfer, transfer, join, trade, trade, cross, duplicate, remove, add_target];

struct StepSearch {
    steps: Vec<Step>,
    score: i64,
    trial: Vec<Step>,
    ledger: Ledger,
    /// The first steps that the ledger has in common with `steps`.
    timed: usize,
    accepted: usize,
    /// The best score that this search has seen. A higher one in the workshop came from elsewhere.
    known_best: i64,
}

pub fn begin(scope: &Scope, _: &mut Workshop) -> Option<Box<dyn Stage>> {
    let ledger = Ledger::new(scope);
    Some(Box::new(StepSearch {
        steps: Vec::new(),
        score: 0,
        trial: Vec::new(),
        ledger,
        timed: 0,
        accepted: 0,
        known_best: -1,
    }))
}

impl Stage for StepSearch {
    fn step(&mut self, scope: &Scope, shop: &mut Workshop, progress: f64) -> bool {
        if shop.best_score > self.known_best {
            self.restart(scope, shop.best.clone());
        }
        let hot = scope.grain as f64 * (HEAT / self.steps.len() as f64).min(1.0);
        self.ledger.effort = 0;
        while self.ledger.effort < STEP_EFFORT {
            self.ledger.effort += 4 + self.steps.len() / 32;
            self.trial.clone_from(&self.steps);
            let (change, at) = (shop.rng.pick(MOVES), shop.rng.below(self.steps.len()));
            let change = if self.steps.is_empty() { add_target } else { change };
            let Some(first) = change(scope, &mut self.trial, at, &mut shop.rng) else { continue };
            if self.time_trial(scope, first)
                && (self.score - self.ledger.score()) as f64 <= tolerance(hot, progress, &mut shop.rng)
            {
                self.accept(scope, shop);
            }
        }
        self.known_best = shop.best_score;
        true
    }
}

impl StepSearch {
    fn restart(&mut self, scope: &Scope, steps: Vec<Step>) {
        self.ledger.load(scope, &steps);
        self.steps = self.ledger.entries().iter().map(|entry| entry.step).collect();
        (self.score, self.timed) = (self.ledger.score(), self.steps.len());
    }

    /// Fills the ledger with the trial, but for steps that have become impossible or too late.
    /// Gives up, and returns false, if the first change itself is one of those.
    fn time_trial(&mut self, scope: &Scope, first: usize) -> bool {
        let from = self.timed.min(first);
        self.ledger.truncate(scope, from);
        self.timed = first;
        for (at, &step) in self.trial.iter().enumerate().skip(from) {
            if !self.ledger.push(scope, step) && at == first {
                return false;
            }
        }
        true
    }

    fn accept(&mut self, scope: &Scope, shop: &mut Workshop) {
        shop.record(scope, &self.ledger);
        self.steps.clear();
        self.steps.extend(self.ledger.entries().iter().map(|entry| entry.step));
        (self.score, self.timed) = (self.ledger.score(), self.steps.len());
        self.accepted += 1;
        if self.accepted % MOVES_PER_TIDYING == 0 {
            self.restart(scope, self.ledger.useful_steps(scope));
        }
    }
}

fn nearby(scope: &Scope, steps: &[Step], at: usize, rng: &mut Rng) -> usize {
    let reach = 1 + rng.below(REACH * scope.servers);
    let low = at.saturating_sub(reach);
    low + rng.below((at + reach + 1).min(steps.len()) - low)
}

/// Whether a file could reach another server in time for any of the files that need it.
fn can_travel(scope: &Scope, step: Step) -> bool {
    let (job, users) = (&scope.jobs[step.file], scope.users(step.file));
    job.deadline >= 0 || users.iter().any(|&user| job.earliest + job.replicate <= scope.jobs[user].cutoff)
}

/// Moves a step to a nearby place in the list, unless that puts it behind a file that needs it.
fn shift(scope: &Scope, steps: &mut Vec<Step>, at: usize, rng: &mut Rng) -> Option<usize> {
    let (to, step) = (nearby(scope, steps, at, rng), steps[at]);
    can_travel(scope, step).then_some(())?;
    steps.remove(at);
    steps.insert(to, step);
    Some(at.min(to))
}

/// Gives a step to any server, at a nearby place.
fn transfer(scope: &Scope, steps: &mut Vec<Step>, at: usize, rng: &mut Rng) -> Option<usize> {
    steps[at].server = MachineId::new(rng.below(scope.servers));
    shift(scope, steps, at, rng)
}

/// Gives a step to the server of a file that it needs or that needs it.
fn join(scope: &Scope, steps: &mut Vec<Step>, at: usize, rng: &mut Rng) -> Option<usize> {
    let Step { file, server } = steps[at];
    let relatives = if rng.chance(0.5) { scope.needs(file) } else { scope.users(file) };
    let relative = *relatives.get(rng.below(relatives.len()))?;
    steps[at].server = steps.iter().find(|step| step.file == relative && step.server != server)?.server;
    shift(scope, steps, at, rng)
}

/// Lets two nearby steps change places and servers.
fn trade(scope: &Scope, steps: &mut Vec<Step>, at: usize, rng: &mut Rng) -> Option<usize> {
    let other = nearby(scope, steps, at, rng);
    (steps[at].file, steps[other].file) = (steps[other].file, steps[at].file);
    (other != at && can_travel(scope, steps[at]) && can_travel(scope, steps[other])).then_some(at.min(other))
}

/// Lets two servers exchange all their steps from some place on.
fn cross(scope: &Scope, steps: &mut Vec<Step>, at: usize, rng: &mut Rng) -> Option<usize> {
    let (one, other) = (steps[at].server, steps[nearby(scope, steps, at, rng)].server);
    for step in steps[at..].iter_mut().filter(|step| step.server == one || step.server == other) {
        step.server = if step.server == one { other } else { one };
    }
    (one != other && can_travel(scope, steps[at])).then_some(at)
}

/// Compiles a dependency of a step again on the step's own server, just before it.
fn duplicate(scope: &Scope, steps: &mut Vec<Step>, at: usize, rng: &mut Rng) -> Option<usize> {
    let needs = scope.needs(steps[at].file);
    let copy = Step { file: *needs.get(rng.below(needs.len()))?, ..steps[at] };
    let to = nearby(scope, steps, at, rng).min(at);
    (!steps[..at].contains(&copy)).then(|| steps.insert(to, copy))?;
    Some(to)
}

/// Drops a step. The steps that cannot do without it go too.
fn remove(scope: &Scope, steps: &mut Vec<Step>, at: usize, _: &mut Rng) -> Option<usize> {
    can_travel(scope, steps.remove(at)).then_some(at)
}

/// Adds a target that has no step, with the files that it lacks, on one server.
fn add_target(scope: &Scope, steps: &mut Vec<Step>, at: usize, rng: &mut Rng) -> Option<usize> {
    let target = scope.prospects.get(rng.below(scope.prospects.len()))?.file;
    steps.iter().all(|step| step.file != target).then_some(())?;
    let mut is_done = IdVec::filled(false, scope.jobs.len());
    steps[..at].iter().for_each(|step| is_done[step.file] = true);
    let mut closure = Closure::new(scope);
    closure.add_where(scope, target, |needed, _| !is_done[needed]);
    let server = MachineId::new(rng.below(scope.servers));
    let later = steps.split_off(at);
    steps.extend(closure.in_order().into_iter().map(|file| Step { file, server }));
    steps.extend(later);
    Some(at)
}
