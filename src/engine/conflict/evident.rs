//! The conflicts that need no search, in O(n log² n): a budget below the least spending, a cycle of waits, a deadline
//! that a chain of links and breaks passes, and more work between two dates than a resource can do.

use rustc_hash::FxHashSet;

use super::{Constraint, Holder};
use crate::engine::bounds::{Earliest, HeadsAndTails, Load, NEVER, Point, for_each_load, preemptive};
use crate::engine::project::{Direction, Project};
use crate::graph::{IdVec, TaskId, sorted_by};

pub fn evident_conflict(project: &Project) -> Option<Vec<Constraint>> {
    let least = |budget| {
        project
            .tasks()
            .filter_map(|task| project.modes[task].iter().map(|&mode| project.cost(mode, budget)).min())
            .sum()
    };
    if let Some((budget, _)) =
        project.unspent(&IdVec::default()).entries().find(|&(budget, &left)| left < least(budget))
    {
        return Some(vec![Constraint::Budget(budget)]);
    }
    let earliest = Earliest::new(project, Direction::Forward);
    let mut found = Findings { project, constraints: Vec::new(), seen: FxHashSet::default() };
    let is_overdue = |&(task, is_end): &Point| {
        let window = project.side.window(task);
        if is_end { window.latest_end } else { window.latest_start }
            .is_some_and(|latest| earliest.time((task, is_end)) > latest)
    };
    if let Some(point) = earliest.cycle {
        found.trace(&earliest, Direction::Forward, point);
        // A cycle reads best if it ends with the wait that closes it.
        let closing = found.constraints.iter().position(|own| matches!(own, Constraint::BackLink(_)));
        found.constraints.rotate_left(closing.map_or(0, |place| place + 1));
    } else if let Some(point) =
        project.order.iter().flat_map(|&task| [(task, false), (task, true)]).find(is_overdue)
    {
        found.trace(&earliest, Direction::Forward, point);
        found.constraints.push(Constraint::Deadline(point.0));
    } else {
        found.overload(&earliest);
    }
    Some(found.constraints).filter(|constraints| !constraints.is_empty())
}

struct Findings<'a> {
    project: &'a Project,
    constraints: Vec<Constraint>,
    /// Each point with its cause, and whether that was forwards.
    seen: FxHashSet<(Point, Option<Point>, bool)>,
}

impl Findings<'_> {
    /// Adds what gives a point its time.
    fn trace(&mut self, times: &Earliest, direction: Direction, mut point: Point) {
        let (project, first, is_forward) =
            (self.project, self.constraints.len(), direction == Direction::Forward);
        let mut holders = Vec::new();
        for cause in times.causes(point).map(Some).chain([None]) {
            if !self.seen.insert((point, cause, is_forward)) {
                // Breaks can put off the tasks of a cycle of waits several times. Otherwise the rest is known too.
                let goes_on = times.cycle.is_none() && is_forward && project.side.has_breaks();
                let Some(cause) = cause.filter(|_| goes_on) else { break };
                point = cause;
                continue;
            }
            let (task, side) = (point.0, &project.side);
            for mode in project.modes_of(task).take_while(|_| times.is_broken[task] && times.cycle.is_none())
            {
                let held = project
                    .demands_in(task, mode)
                    .filter(|held| !side.resource_breaks[held.resource].is_empty());
                let machine =
                    (!side.machine_breaks[mode.machine].is_empty()).then_some(Holder::Machine(mode.machine));
                for holder in held.map(|held| Holder::Resource(held.resource)).chain(machine) {
                    holders.extend((!holders.contains(&holder)).then_some(holder));
                }
            }
            let Some(cause) = cause else {
                let window = side.window(task);
                let is_released = if point.1 { window.earliest_end } else { window.earliest_start } > 0;
                self.constraints.extend(if is_forward {
                    is_released.then_some(Constraint::Release(task))
                } else {
                    Some(Constraint::Deadline(task))
                });
                break;
            };
            self.constraints.extend(times.link(project, cause, point).map(|(link, is_back)| match is_back {
                true => Constraint::BackLink(link),
                false => Constraint::Link(if is_forward { link } else { link.mirrored() }),
            }));
            point = cause;
        }
        if is_forward {
            self.constraints[first..].reverse();
        }
        self.constraints.extend(holders.into_iter().map(Constraint::Breaks));
    }

    /// Of the overloaded stretches of time that end first it takes the shortest, and there the fewest tasks.
    fn overload(&mut self, earliest: &Earliest) {
        let (project, latest) = (self.project, Earliest::new(self.project, Direction::Backward));
        let starts = |times: &Earliest| project.tasks().map(|task| times.time((task, false))).collect();
        // A tail is a negated deadline, so that the bound is the greatest lateness.
        let paths = HeadsAndTails { heads: starts(earliest), tails: starts(&latest) };
        for_each_load(project, &mut |Load { resources, capacity, work }| {
            let is_late = |work: &[(TaskId, i128)]| preemptive::bound(work, capacity, &paths) > 0;
            let mut work = Vec::from_iter(work.iter().copied().filter(|own| paths.tails[own.0] > NEVER / 2));
            if !self.constraints.is_empty() || !is_late(&work) {
                return;
            }
            let mut keep_first = |key: &dyn Fn((TaskId, i128)) -> i64| {
                work = sorted_by(&work, key);
                let counts = Vec::from_iter(0..work.len());
                work.truncate(counts.partition_point(|&count| !is_late(&work[..count])));
            };
            keep_first(&|own| -paths.tails[own.0]);
            keep_first(&|own| -paths.heads[own.0]);
            keep_first(&|own| -(own.1.min(i64::MAX.into()) as i64));
            for (task, _) in sorted_by(&work, &|own| own.0.0.into()) {
                self.trace(earliest, Direction::Forward, (task, false));
                self.trace(&latest, Direction::Backward, (task, false));
            }
            self.constraints
                .extend(resources.iter().map(|&own| Constraint::Capacity(Holder::of(project, own))));
        });
    }
}
