//! Chooses a neighbourhood of a schedule: the tasks to free, and how far they and those around them may move.

use super::scope::Member;
use crate::engine::project::{Direction, Project};
use crate::graph::{Id, IdVec, TaskId};
use crate::model::{ResourceId, Schedule};
use crate::search::Rng;

/// At most so many tasks, which start one after another, may move.
pub const MAX_MOVING: usize = 400;
/// A free task chooses among at most so many modes beside its own.
const MAX_MODES: usize = 6;
/// How far a task may move, and how far before the window, in mean durations.
const REACH: i64 = 5;
const REACH_BACK: i64 = 3;
/// Among so many tasks before it, a chain looks for the one that holds up a task.
const MAX_RIVALS: usize = 40;

/// Which tasks are freed.
#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    /// All that start in a window of time.
    Window,
    /// A third of those in a longer one.
    Scattered,
    /// Those of a window that hold one of two resources or machines.
    Resources,
    /// Those of a window that links or a lot tie to a few, as the tasks of a job are.
    Jobs,
    /// Those of a window that hold up one another, and others at random.
    Chain,
}

pub const KINDS: [Kind; 5] = [Kind::Window, Kind::Scattered, Kind::Resources, Kind::Jobs, Kind::Chain];

pub struct Selection<'a> {
    pub current: &'a Schedule,
    /// Its tasks by start.
    pub order: &'a [TaskId],
    /// Whether it misses deadlines.
    pub is_late: bool,
}

impl Selection<'_> {
    /// The tasks to free, and those around them.
    pub fn members(&self, project: &Project, kind: Kind, count: usize, rng: &mut Rng) -> Vec<Member> {
        let (Schedule { starts, ends, modes, .. }, order) = (self.current, self.order);
        let stretch = match kind {
            Kind::Window => 1,
            Kind::Scattered => 3,
            Kind::Chain => 2 + rng.below(12),
            Kind::Resources | Kind::Jobs => 2 + rng.below(6),
        };
        let length = (count * stretch).min(MAX_MOVING).min(order.len());
        let middle = self.focus(project, rng);
        let first = middle.saturating_sub(rng.below(length)).min(order.len() - length);
        let window = &order[first..first + length];
        let is_free = self.choose(project, kind, window, count, rng);
        let moving = &order[first..(first + MAX_MOVING).min(order.len())];
        let last_end = |tasks: &[TaskId]| tasks.iter().map(|&task| ends[task]).max().unwrap_or(0);
        let typical = window.iter().map(|&task| ends[task] - starts[task]).sum::<i64>() / length as i64 + 1;
        let reach = REACH * typical;
        let (from, to) = ((starts[window[0]] - REACH_BACK * typical).max(0), last_end(window) + reach);
        let until = last_end(moving) + reach;
        // A machine's last task before all of them and its first after them have set-ups with them.
        let mut nearest =
            IdVec::filled([None; 2], if project.side.has_sequences() { project.machine_count() } else { 0 });
        for &task in order
            .iter()
            .filter(|&&task| project.is_sequenced(modes[task].machine) && project.takes_part(modes[task]))
        {
            let [before, after] = &mut nearest[modes[task].machine];
            *before = if ends[task] < from { Some(task) } else { *before };
            *after = after.or((starts[task] > until).then_some(task));
        }
        let mut members = Vec::new();
        for (place, &task) in order.iter().enumerate() {
            let (start, end, mode) = (starts[task], ends[task], modes[task]);
            let (earliest_start, latest_end) = if is_free[task] {
                (from, to)
            } else if (first..first + moving.len()).contains(&place) {
                ((start - reach).max(from), end + reach)
            } else if (end >= from && start <= until)
                || nearest.get(mode.machine.index()).is_some_and(|own| own.contains(&Some(task)))
            {
                (start, end)
            } else {
                continue;
            };
            let (mut modes, choices) = (vec![mode], project.mode_count(task));
            if is_free[task] {
                let offset = rng.below(choices);
                let others =
                    (0..choices.min(MAX_MODES)).map(|index| project.mode(task, (offset + index) % choices));
                modes.extend(others.filter(|&other| other != mode && other.duration <= to - from));
            }
            members.push(Member { task, is_free: is_free[task], modes, earliest_start, latest_end, tail: 0 });
        }
        members
    }

    /// A place in the order that the window is to hold. Half the time it is that of a task which misses a deadline.
    fn focus(&self, project: &Project, rng: &mut Rng) -> usize {
        let (Schedule { starts, ends, .. }, count) = (self.current, self.order.len());
        let is_late = |&place: &usize| {
            project.overdue(self.order[place], starts[self.order[place]], ends[self.order[place]]) > 0
        };
        match self.is_late && rng.chance(0.5) {
            true => rng.pick(&Vec::from_iter((0..count).filter(is_late))),
            false => rng.below(count),
        }
    }

    /// A critical chain: from the last task, or one that ends a job, back through tasks that hold it up.
    fn chain(&self, project: &Project, rng: &mut Rng) -> Vec<TaskId> {
        let (schedule @ Schedule { starts, ends, modes, .. }, jobs) = (self.current, &project.side.jobs);
        let last = if project.objective.counts_jobs() && !jobs.is_empty() {
            &jobs[rng.below(jobs.len())].tasks
        } else {
            self.order
        };
        let mut chain = Vec::from_iter(last.iter().copied().max_by_key(|&task| ends[task]));
        let mut place = self.order.len();
        while let Some(&task) = chain.last().filter(|_| chain.len() < MAX_MOVING) {
            let Some(own) = self.order[..place].iter().rposition(|&other| other == task) else { break };
            let competes = |other: TaskId| {
                project
                    .holdings(task, modes[task])
                    .any(|held| project.amount(other, modes[other], held.resource) > 0)
            };
            let rivals = self.order[own.saturating_sub(MAX_RIVALS)..own]
                .iter()
                .filter(|&&other| ends[other] <= starts[task] && competes(other));
            let waits = rivals
                .map(|&other| (starts[task] - ends[other], other))
                .chain(project.links[task].iter().map(|link| (link.slack(schedule), link.from)));
            let Some((_, cause)) = waits.map(|(wait, other)| ((wait, rng.below(64)), other)).min() else {
                break;
            };
            chain.push(cause);
            place = own;
        }
        chain
    }

    /// Which tasks of the window are freed.
    fn choose(
        &self,
        project: &Project,
        kind: Kind,
        window: &[TaskId],
        count: usize,
        rng: &mut Rng,
    ) -> IdVec<TaskId, bool> {
        let (mut is_free, mut is_near) =
            (IdVec::filled(false, project.len()), IdVec::filled(false, project.len()));
        window.iter().for_each(|&task| is_near[task] = true);
        let held = |task: TaskId| project.holdings(task, self.current.modes[task]).map(|own| own.resource);
        let mut resources: Vec<ResourceId> = Vec::new();
        let (mut seeds, mut next) = (window.to_vec(), Vec::new());
        rng.shuffle(&mut seeds);
        if kind == Kind::Chain {
            next = self.chain(project, rng);
            next.retain(|&task| is_near[task]);
            rng.shuffle(&mut next);
            next.truncate(count * 2 / 3);
        }
        for _ in 0..count.min(window.len()) {
            next.retain(|&task| is_near[task] && !is_free[task]);
            let Some(task) =
                next.pop().or_else(|| std::iter::from_fn(|| seeds.pop()).find(|&task| !is_free[task]))
            else {
                break;
            };
            is_free[task] = true;
            if kind == Kind::Resources && !held(task).any(|own| resources.contains(&own)) {
                resources.extend(held(task).nth(rng.below(held(task).count())));
                next.extend(seeds.iter().filter(|&&other| held(other).any(|own| resources.contains(&own))));
            } else if kind == Kind::Jobs {
                for direction in [Direction::Forward, Direction::Backward] {
                    next.extend(project.links_into(direction, task).iter().map(|link| link.from));
                }
            }
        }
        // A lot can change its place in the one order only as a whole.
        if !project.side.lots.is_empty() && kind == Kind::Jobs {
            let lots = Vec::from_iter(
                window.iter().filter(|&&task| is_free[task]).filter_map(|&task| project.side.lot(task)),
            );
            window.iter().for_each(|&task| {
                is_free[task] |= project.side.lot(task).is_some_and(|lot| lots.contains(&lot))
            });
        }
        is_free
    }
}
