//! The critical path method (Kelley and Walker, 1959): earliest and latest times, and floats, with calendars.
//!
//! The forward pass is the builder's. The backward pass only inverts its rules, by bisection where there are breaks.

use std::sync::Arc;

use super::builder::Builder;
use super::constraints::{Constraints, machine_capacities};
use super::passes::Pass;
use super::work_clock::{PLAN, WorkClock};
use crate::graph::{Dag, Grouped, IdVec, TaskId};
use crate::model::{LagClock, Link, Mode, Model, Schedule};
use crate::search::last_where;

/// All in ticks. A float is working time: it leaves out the task's own breaks, or else the plan's time off.
pub struct Floats {
    /// The earliest times.
    pub early: Schedule,
    /// The latest start and finish of each task that keep the length, and every deadline.
    late: IdVec<TaskId, [i64; 2]>,
    /// The total float and the free float.
    floats: IdVec<TaskId, [i64; 2]>,
}

impl Model {
    /// The constraints, with the identical machines left out.
    pub fn own_constraints(&self) -> Constraints {
        Constraints::new(
            self,
            &if self.machines.is_empty() { Vec::new() } else { machine_capacities(self, 1) },
        )
    }

    /// With all machines and resources free, and each task in the mode in which it ends first. Set-ups, delays and
    /// longest waits are left out.
    pub fn floats(&self) -> Floats {
        let (constraints, early) = self.forward_pass();
        Floats::behind(&constraints, early, self.dag.order(), &Grouped::default())
    }

    /// The earliest times alone. No schedule is shorter, unless tasks have several modes.
    pub fn unlevelled(&self) -> Schedule {
        self.forward_pass().1
    }

    /// The task from which the critical path runs, if the plan would be shorter without earliest starts and ends.
    pub fn held_by_date(&self) -> Option<TaskId> {
        let mut open = self.clone();
        for window in Arc::make_mut(&mut open.side).windows.as_mut_slice() {
            (window.latest_start, window.latest_end) = (None, None);
        }
        let floats = open.floats();
        Arc::make_mut(&mut open.side).windows = IdVec::default();
        let (held, free) = (&floats.early, open.unlevelled());
        let is_held = |&task: &TaskId| {
            let window = self.side.window(task);
            window.earliest_start.max(window.earliest_end) > 0 && held.ends[task] > free.ends[task]
        };
        let first = self.dag.order().iter().copied().filter(is_held).min_by_key(|&task| floats.total(task));
        first.filter(|_| held.makespan > free.makespan)
    }

    fn forward_pass(&self) -> (Constraints, Schedule) {
        let mut constraints = self.own_constraints();
        constraints.links.all_mut().iter_mut().for_each(|link| link.delay = 0);
        let mut builder = Builder::new(&constraints);
        for &task in self.dag.order() {
            let mut best = (i64::MAX, 0, Mode::default());
            for mode in constraints.modes_of(task) {
                let start = constraints.start_from(task, mode, builder.ready(&constraints, task, mode));
                let end = constraints.end(task, mode, start);
                if (end, mode.duration) < (best.0, best.2.duration) {
                    best = (end, start, mode);
                }
            }
            let early = &mut builder.schedule;
            (early.ends[task], early.starts[task], early.modes[task]) = best;
            early.makespan = early.makespan.max(best.0);
        }
        (constraints, builder.schedule)
    }

    /// The floats that a schedule leaves, if the `turns` are kept: the links from each task to those that have its
    /// machine or its resources next. `None` with longest waits, and if the links form a cycle, as leads can.
    pub fn floats_in(&self, schedule: &Schedule, turns: &[Link]) -> Option<Floats> {
        Pass::Floats.supports(self.features()).then_some(())?;
        let edges = Vec::from_iter(self.dag.edges().chain(turns.iter().map(|link| (link.from, link.to))));
        let dag = Dag::new(self.tasks.len(), &edges).ok()?;
        let turns = Grouped::new(self.tasks.len(), turns.iter().map(|&link| (link.to, link)));
        Some(Floats::behind(&self.own_constraints(), schedule.clone(), dag.order(), &turns))
    }
}

impl Floats {
    /// What `times` gives for a task.
    pub const TIMES: [&str; 7] = [
        "Duration",
        "Earliest start",
        "Earliest finish",
        "Latest start",
        "Latest finish",
        "Total float",
        "Free float",
    ];

    /// The backward pass. Every link, and every one of the `turns`, leads forwards in the `order`.
    fn behind(constraints: &Constraints, early: Schedule, order: &[TaskId], turns: &Grouped<Link>) -> Self {
        let (side, length) = (&*constraints.side, early.makespan);
        let (clocks, clock_of) = WorkClock::of_tasks(constraints, &early, length + 1, 1);
        let own_limits = |task: TaskId| {
            let window = side.window(task);
            [[window.latest_start, window.latest_end].map(|limit| limit.unwrap_or(length).min(length)); 2]
        };
        // The last start and finish that leave the successors their latest times, and then their earliest.
        let mut limits: IdVec<TaskId, [[i64; 2]; 2]> = constraints.tasks().map(own_limits).collect();
        let (mut late, mut floats) = (IdVec::filled([0; 2], order.len()), IdVec::filled([0; 2], order.len()));
        for &task in order.iter().rev() {
            let (mode, first) = (early.modes[task], early.starts[task]);
            let clock = &clocks[clock_of[task].max(PLAN)];
            let starts = limits[task].map(|[start, end]| {
                last_where(first, start.min(end - mode.duration), &mut |time| {
                    let time = constraints.start_from(task, mode, time);
                    time <= start && constraints.end(task, mode, time) <= end
                })
            });
            late[task] = [starts[0], constraints.end(task, mode, starts[0])];
            floats[task] = starts.map(|start| clock.worked(start.min(starts[0])) - clock.worked(first));
            let times = [late[task], [first, early.ends[task]]];
            for link in
                constraints.links[task].iter().chain(&constraints.calendar_links[task]).chain(&turns[task])
            {
                let delay = link.delay_between(early.modes[link.from].machine, mode.machine);
                for (limits, times) in limits[link.from].iter_mut().zip(times) {
                    let limit = &mut limits[usize::from(link.kind.is_from_finish())];
                    let tied = times[usize::from(link.kind.is_to_finish())];
                    *limit = match link.clock {
                        LagClock::Model => (tied - link.lag - delay).min(*limit),
                        _ => last_where(0, *limit, &mut |time| constraints.after(link, time) <= tied),
                    };
                }
            }
        }
        Self { early, late, floats }
    }

    /// How much later a task could be without making the whole longer, or missing a deadline.
    pub fn total(&self, task: TaskId) -> i64 {
        self.floats[task][0]
    }

    /// A row of the method's table. The free float is how much later a task could be without moving the earliest
    /// start of any other, or the end.
    pub fn times(&self, task: TaskId) -> [i64; 7] {
        let (early, [start, end], [total, free]) = (&self.early, self.late[task], self.floats[task]);
        [early.modes[task].duration, early.starts[task], early.ends[task], start, end, total, free]
    }
}
