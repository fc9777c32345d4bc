//! The serial scheme on a packed timetable, for tasks with several modes, release dates, breaks and longest waits.
//!
//! A backward pass ends at the makespan of the forward pass before it, so that it meets the breaks where they are. It
//! ignores release dates, and so gives only an order.

use super::packed_timetable::PackedTimetable;
use crate::engine::project::{Direction, Project};
use crate::graph::{Grouped, Id, IdVec, TaskId};
use crate::model::{Break, Link, Mode, ResourceId, Schedule};

/// A pass takes back this many tasks at most for each that it has.
const RETRIES_PER_TASK: usize = 8;

/// What a mode holds, as a word of the timetable, and a bit for each resource whose breaks it heeds.
#[derive(Clone, Copy)]
struct Needs {
    demand: u64,
    heeded: u64,
}

pub struct ModalPass {
    timetable: PackedTimetable,
    /// For each mode.
    needs: Grouped<Needs>,
    /// By direction and time: a bit for each resource that has a break. Backwards, time 0 is the horizon.
    closed: [Vec<u64>; 2],
    horizon: i64,
    /// By direction, and by the task that they come from or lead to.
    back_links: [Grouped<Link>; 2],
    /// Where each task is in the list, if it is placed, and the start that it was put off to.
    places: IdVec<TaskId, (usize, i64)>,
    held: IdVec<TaskId, u64>,
}

impl ModalPass {
    /// `None` if the project does not fit a packed timetable.
    pub fn new(project: &Project) -> Option<Self> {
        let (timetable, side, horizon) =
            (PackedTimetable::new(project, 2)?, &project.side, project.horizon());
        let breaks = |resource: ResourceId| match resource.index().checked_sub(project.first_machine) {
            None => &side.resource_breaks[resource],
            Some(machine) => &side.machine_breaks[machine],
        };
        let mut closed = [(); 2].map(|()| vec![0; 3 * horizon as usize + 1]);
        for resource in project.capacities.ids() {
            for time in breaks(resource).iter().flat_map(|&Break { start, end }| start..end) {
                closed[0][time as usize] |= 1 << resource.0;
                closed[1][(horizon - 1 - time) as usize] |= 1 << resource.0;
            }
        }
        let needs = |task: TaskId, mode: Mode| {
            let with_breaks = project.holdings(task, mode).filter(|held| !breaks(held.resource).is_empty());
            Needs {
                demand: timetable.packed(project, task, mode),
                heeded: with_breaks.map(|held| 1 << held.resource.0).sum(),
            }
        };
        let all = Vec::from_iter(
            project.tasks().flat_map(|task| project.modes_of(task).map(move |mode| (task, mode))),
        );
        let at_both_ends = |link: Link| [(link.from, link), (link.to, link)];
        Some(Self {
            needs: Grouped::new(project.len(), all.iter().map(|&(task, mode)| (task, needs(task, mode)))),
            timetable,
            closed,
            horizon,
            back_links: [|link: &Link| *link, Link::mirrored].map(|turned| {
                Grouped::new(project.len(), side.back_links.iter().map(turned).flat_map(at_both_ends))
            }),
            places: IdVec::filled((usize::MAX, 0), project.len()),
            held: IdVec::filled(0, project.len()),
        })
    }

    /// Schedules a list in the modes that the schedule has, whose indices are `chosen`. `None` if it could not keep
    /// the longest waits.
    pub fn run(
        &mut self,
        project: &Project,
        direction: Direction,
        list: &[TaskId],
        schedule: &mut Schedule,
        chosen: &IdVec<TaskId, usize>,
    ) -> Option<()> {
        let Self { timetable, needs, places, held, horizon, .. } = self;
        let (way, back_links) = (project.way(direction), &self.back_links[direction as usize]);
        let skipped = if direction == Direction::Forward { 0 } else { *horizon - schedule.makespan };
        let closed = &self.closed[direction as usize][skipped.max(0) as usize..];
        timetable.clear();
        places.as_mut_slice().fill((usize::MAX, 0));
        let (mut next, mut retries_left) = (0, RETRIES_PER_TASK * list.len());
        while let Some(&task) = list.get(next) {
            let mut least = [way.side.window(task).earliest_start.max(places[task].1), 0];
            let placed = back_links[task].iter().filter(|link| places[link.from].0 < next);
            for link in way.links[task].iter().chain(placed) {
                let own = &mut least[usize::from(link.kind.is_to_finish())];
                *own = link.allows(schedule, schedule.modes[task].machine).max(*own);
            }
            (least[0].max(least[1]).max(timetable.used_until()) <= *horizon).then_some(())?;
            let (duration, Needs { demand, heeded }) =
                (schedule.modes[task].duration, needs[task][chosen[task]]);
            let from = least[0].max(least[1] - duration);
            let span = match heeded {
                0 => timetable.first_room(demand, from, duration),
                _ => {
                    timetable.first_open_room(demand, from, duration, (closed, heeded), way.side.pauses(task))
                }
            };
            (schedule.starts[task], schedule.ends[task], held[task]) = (span.0, span.1, demand);
            timetable.take(span, held[task]);
            places[task].0 = next;
            next += 1;
            let mut first = next;
            for link in back_links[task].iter().filter(|link| link.from == task) {
                if places[link.to].0 < next && link.slack(schedule) < 0 {
                    places[link.to].1 =
                        places[link.to].1.max(schedule.starts[link.to] - link.slack(schedule));
                    first = first.min(places[link.to].0);
                }
            }
            for &task in &list[first..next] {
                timetable.take((schedule.starts[task], schedule.ends[task]), held[task].wrapping_neg());
                places[task].0 = usize::MAX;
            }
            (retries_left, next) = (retries_left.checked_sub(next - first)?, first);
        }
        schedule.makespan = schedule.ends.iter().copied().fold(0, i64::max);
        Some(())
    }
}
