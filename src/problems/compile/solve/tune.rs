//! Anneals a plan against the schedule that the dispatcher makes of it.

use super::acceptance::tolerance;
use super::plan::{Aim, Manner, Plan};
use super::scope::Scope;
use super::workshop::Workshop;
use super::{STEP_EFFORT, Stage};
use crate::search::Rng;

/// The first temperature, in mean compile times.
const HEAT: f64 = 0.3;
/// The first share of the stage goes to settings that all aims share, and to nothing else.
const SURVEY_SHARE: f64 = 0.02;
const MAX_LOYALTY: i64 = 8;

/// A change to a plan. It returns `None` where it does not apply.
type Move = fn(&Scope, &mut Plan, &mut Rng) -> Option<()>;

/// Each move as often as it should be drawn.
const MOVES: &[Move] = &[
    nudge, nudge, nudge, nudge, nudge, stretch, swap, swap, take, leave, exchange, widen, widen, restyle,
    survey,
];

struct PlanSearch {
    plan: Plan,
    score: i64,
}

pub fn begin(_: &Scope, shop: &mut Workshop) -> Option<Box<dyn Stage>> {
    Some(Box::new(PlanSearch { plan: shop.plan.clone(), score: shop.plan_score }))
}

impl Stage for PlanSearch {
    fn step(&mut self, scope: &Scope, shop: &mut Workshop, progress: f64) -> bool {
        shop.dispatcher.ledger.effort = 0;
        while shop.dispatcher.ledger.effort < STEP_EFFORT / 4 {
            shop.dispatcher.ledger.effort += 1 + self.plan.aims.len();
            let mut trial = self.plan.clone();
            let change = if progress < SURVEY_SHARE { survey } else { shop.rng.pick(MOVES) };
            if change(scope, &mut trial, &mut shop.rng).is_none() {
                continue;
            }
            let score = shop.try_plan(scope, &trial);
            if (self.score - score) as f64 <= tolerance(HEAT * scope.grain as f64, progress, &mut shop.rng) {
                (self.plan, self.score) = (trial, score);
            }
        }
        true
    }
}

fn any_aim(plan: &Plan, rng: &mut Rng) -> Option<usize> {
    (!plan.aims.is_empty()).then(|| rng.below(plan.aims.len()))
}

/// A shift of either sign, from a fraction of a compile time to several.
fn any_shift(scope: &Scope, rng: &mut Rng) -> i64 {
    let reach = 1 + ((scope.grain << rng.below(6)) >> 3);
    rng.within(-reach..=reach)
}

/// Shifts one due time.
fn nudge(scope: &Scope, plan: &mut Plan, rng: &mut Rng) -> Option<()> {
    let aim = any_aim(plan, rng)?;
    plan.aims[aim].shift(any_shift(scope, rng));
    Some(())
}

/// Shifts every due time from one on.
fn stretch(scope: &Scope, plan: &mut Plan, rng: &mut Rng) -> Option<()> {
    let (from, shift) = (plan.aims[any_aim(plan, rng)?].due, any_shift(scope, rng));
    plan.aims.iter_mut().filter(|aim| aim.due >= from).for_each(|aim| aim.shift(shift));
    Some(())
}

/// Lets two targets change places, most often two that are close.
fn swap(_: &Scope, plan: &mut Plan, rng: &mut Rng) -> Option<()> {
    let (first, aims) = (any_aim(plan, rng)?, &mut plan.aims);
    let count = aims.len();
    let others = (0..1 + rng.below(count.min(16))).map(|_| rng.below(count)).filter(|&other| other != first);
    let second = others.min_by_key(|&other| aims[other].due.abs_diff(aims[first].due))?;
    (aims[first].prospect, aims[second].prospect) = (aims[second].prospect, aims[first].prospect);
    (aims[first].manner, aims[second].manner) = (aims[second].manner, aims[first].manner);
    Some(())
}

/// Adds a target, due at some time that would do.
fn take(scope: &Scope, plan: &mut Plan, rng: &mut Rng) -> Option<()> {
    let left_out = plan.left_out(scope);
    let prospect = *left_out.get(rng.below(left_out.len()))?;
    let (job, last) = (&scope.jobs[prospect.file], plan.aims.iter().map(|aim| aim.due).fold(0, i64::max));
    let soonest = plan.opening.until + job.earliest;
    plan.aims.push(Aim::new(prospect, rng.within(soonest..=job.deadline.min(soonest + last))));
    Some(())
}

fn leave(_: &Scope, plan: &mut Plan, rng: &mut Rng) -> Option<()> {
    plan.aims.swap_remove(any_aim(plan, rng)?);
    Some(())
}

fn exchange(scope: &Scope, plan: &mut Plan, rng: &mut Rng) -> Option<()> {
    leave(scope, plan, rng)?;
    take(scope, plan, rng)
}

/// Gives a target's hubs more or fewer copies. Early targets, which wait for replication most, are drawn most.
fn widen(scope: &Scope, plan: &mut Plan, rng: &mut Rng) -> Option<()> {
    let drawn = (0..3).filter_map(|_| any_aim(plan, rng)).filter(|&aim| plan.aims[aim].prospect.has_hub);
    let aim = drawn.min_by_key(|&aim| plan.aims[aim].due)?;
    let width = i64::from(plan.aims[aim].width);
    let other = (width + rng.within(-1 - width / 3..=1 + width / 3)).clamp(1, scope.servers as i64);
    plan.aims[aim].width = other as u32;
    (other != width).then_some(())
}

fn restyle(_: &Scope, plan: &mut Plan, rng: &mut Rng) -> Option<()> {
    let (aim, manner) = (any_aim(plan, rng)?, rng.pick(&[Manner::Spread, Manner::Eager, Manner::Solo]));
    (std::mem::replace(&mut plan.aims[aim].manner, manner) != manner).then_some(())
}

/// Changes a setting for the whole plan: the loyalty, or the width of all targets up to some time.
fn survey(scope: &Scope, plan: &mut Plan, rng: &mut Rng) -> Option<()> {
    if rng.chance(0.2) {
        plan.loyalty = rng.within(0..=MAX_LOYALTY);
        return Some(());
    }
    let until = plan.aims[any_aim(plan, rng)?].due;
    let widest = scope.servers >> rng.below(4);
    let width = 1 + rng.below(widest) as u32;
    plan.aims.iter_mut().for_each(|aim| aim.width = if aim.due <= until { width } else { 1 });
    plan.aims.iter().any(|aim| aim.prospect.has_hub).then_some(())
}
