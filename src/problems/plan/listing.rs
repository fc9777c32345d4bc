//! The rows of anybody's schedule, which the checker judges and the chart draws.
//!
//! Unlike a `Schedule`, a listing may repeat or lack a task, and have times between the ticks.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::graph::{Id, IdVec, MachineId, TaskId, sorted_by, sorted_by_wide};
use crate::model::date_time::{DateTime, iso};
use crate::model::time::Nanos;
use crate::model::{LagClock, Link, Mode, Model, Schedule, Variant};
use crate::problems::{ScheduleRow, Violation};
use crate::text::diagnostic::brief;

/// Of our own rows, under their header.
const FIRST_LINE: u32 = 2;

/// One row of a schedule.
#[derive(Clone, Copy)]
pub struct Run {
    pub task: TaskId,
    /// Counted from 0. Where the model names its machines, it is one of those.
    pub machine: MachineId,
    /// That of its mode.
    pub variant: Variant,
    /// Which machine of a pool, from 1, if the row says.
    pub member: Option<u16>,
    pub start: Nanos,
    pub end: Nanos,
    pub line: u32,
}

impl Run {
    /// `None` if its machine may not run its task.
    pub fn mode(&self, model: &Model) -> Option<Mode> {
        model.modes_on(self.task, self.machine).find(|mode| mode.variant == self.variant)
    }

    /// Whether its task does, in its mode.
    pub fn takes_time(&self, model: &Model) -> bool {
        self.mode(model).is_none_or(|mode| mode.duration > 0)
    }

    /// Whether it has a place on its machine, and heeds breaks.
    pub fn takes_part(&self, model: &Model) -> bool {
        model.side.instants_count || self.takes_time(model)
    }

    pub fn is_in_pool(&self, model: &Model) -> bool {
        model.machines.get(self.machine.index()).is_some_and(|machine| machine.capacity > 1)
    }

    /// The least start that a link from this run allows a run of some length, without the delay. The checker has
    /// this formula to itself, so that a fault in the schedule builder cannot hide.
    pub fn allows(&self, model: &Model, link: Link, length: Nanos) -> Nanos {
        let from = if link.kind.is_from_finish() { self.end } else { self.start };
        let tied = match model.dates().filter(|_| link.clock != LagClock::Model) {
            Some(dates) => {
                let (calendar, lag) = (&dates.calendar, dates.length(model.scale.nanos(link.lag)));
                let (date, shifted) = (dates.start_date(from), calendar.worked(dates.start_date(from)) + lag);
                let date = match link.clock {
                    LagClock::Working if lag > 0 => calendar.end_at(shifted),
                    LagClock::Working if lag < 0 => calendar.start_at(shifted),
                    _ => date + lag,
                };
                let keeps_to_it =
                    model.demands[link.to].iter().any(|own| Some(own.resource) == model.side.plan_calendar);
                let is_early = link.kind.is_to_finish() && keeps_to_it;
                dates.time_at(if is_early { calendar.end_at(calendar.worked(date)) } else { date })
            }
            None => from + model.scale.nanos(link.lag),
        };
        tied - if link.kind.is_to_finish() { length } else { 0 }
    }
}

#[derive(Default)]
pub struct Listing {
    /// In the order of their rows, up to the first that cannot be read.
    pub runs: Vec<Run>,
    /// What the output calls the first machine: 1, or 0 if it uses that.
    pub first_machine: u32,
    /// Why a row could not be read.
    pub error: Option<Violation>,
}

impl Listing {
    /// What reading the schedule's output would give.
    pub fn of(model: &Model, schedule: &Schedule) -> Self {
        let run = |(line, task): (u32, TaskId)| Run {
            task,
            machine: schedule.modes[task].machine,
            variant: schedule.modes[task].variant,
            member: None,
            start: model.scale.nanos(schedule.starts[task]),
            end: model.scale.nanos(schedule.end(task)),
            line,
        };
        let runs = (FIRST_LINE..).zip(row_order(model, schedule)).map(run).collect();
        let mut listing = Self { runs, first_machine: model.machines.is_empty().into(), error: None };
        listing.add_junctions(model);
        listing
    }

    /// The schedule that a valid listing stands for, to the nearest tick.
    pub fn schedule(&self, model: &Model) -> Schedule {
        let mut starts = IdVec::filled(0, model.tasks.len());
        let (mut ends, mut modes) = (starts.clone(), IdVec::filled(Mode::default(), model.tasks.len()));
        for run @ &Run { task, machine, start, end, .. } in &self.runs {
            (starts[task], modes[task]) =
                (model.scale.ticks(start), run.mode(model).unwrap_or(Mode::on(machine, 0)));
            ends[task] = if model.side.pauses(task) {
                model.scale.ticks(end)
            } else {
                starts[task] + modes[task].duration
            };
        }
        Schedule::with_ends(starts, ends, modes)
    }

    /// A junction that a schedule leaves out is passed as soon as the tasks before it allow.
    pub fn add_junctions(&mut self, model: &Model) {
        let Some(&last) = self.runs.last().filter(|_| model.junctions > 0) else { return };
        let mut run_of: IdVec<TaskId, Option<Run>> = IdVec::filled(None, model.tasks.len());
        self.runs.iter().rev().for_each(|&run| run_of[run.task] = Some(run));
        for &task in model.dag.order().iter().filter(|&&task| model.is_junction(task)) {
            if run_of[task].is_none() {
                let allowed = |link: Link| Some(run_of[link.from]?.allows(model, link, 0));
                let start = model
                    .network()
                    .links_into(task)
                    .filter_map(allowed)
                    .fold(model.scale.nanos(model.side.window(task).earliest_start), Nanos::max);
                self.runs.push(*run_of[task].insert(Run {
                    task,
                    variant: Variant::default(),
                    start,
                    end: start,
                    ..last
                }));
            }
        }
    }

    /// The start and the end date of each task that has a run, in a plan with dates.
    pub fn dates(&self, model: &Model) -> Option<IdVec<TaskId, Option<(DateTime, DateTime)>>> {
        let mut times = model.dates().map(|_| IdVec::filled(None, model.tasks.len()))?;
        self.runs.iter().rev().for_each(|run| times[run.task] = Some((run.start, run.end)));
        model.task_dates(&|task| times[task])
    }

    pub fn rows(&self, model: &Model) -> Vec<ScheduleRow> {
        let all = self.dates(model);
        let dates = |run: &Run| all.as_ref()?[run.task];
        let row = |run: &Run| ScheduleRow {
            task: model.tasks[run.task].name.clone(),
            machine: match model.machines.get(run.machine.index()) {
                Some(named) => named.name.clone(),
                None => self.machine_number(run.machine).to_string(),
            },
            mode: run.mode(model).and_then(|mode| model.mode_number(run.task, mode)),
            start: model.scale.value_of(run.start),
            end: model.scale.value_of(run.end),
            start_date: dates(run).map(|own| iso(own.0)),
            end_date: dates(run).map(|own| iso(own.1)),
        };
        self.runs.iter().filter(|run| !model.is_junction(run.task)).map(row).collect()
    }

    /// A machine's number as the output writes it.
    pub fn machine_number(&self, machine: MachineId) -> u64 {
        u64::from(machine.0) + u64::from(self.first_machine)
    }

    /// A machine in a sentence: "machine 2", or its name.
    pub fn machine_label(&self, model: &Model, machine: MachineId) -> String {
        match model.machines.get(machine.index()) {
            Some(named) if named.name.parse::<u32>().is_err() => brief(&named.name).into(),
            Some(numbered) => format!("machine {}", numbered.name),
            None => format!("machine {}", self.machine_number(machine)),
        }
    }

    pub fn makespan(&self) -> Nanos {
        self.runs.iter().map(|run| run.end).max().unwrap_or(0)
    }
}

/// The tasks that our output lists, by start. Of those that start together, each comes after its predecessors.
pub fn row_order(model: &Model, schedule: &Schedule) -> Vec<TaskId> {
    let mut tasks = sorted_by(model.dag.order(), &|task| schedule.starts[task]);
    tasks.retain(|&task| !model.is_junction(task));
    tasks
}

/// For each run, the lowest lane that is free at its start, from 0. One that takes no time has lane 0.
pub fn first_free_lanes(model: &Model, runs: &[Run]) -> Vec<u32> {
    let lasting = runs.iter().enumerate().filter(|(_, run)| run.takes_time(model));
    let starts: Vec<(Nanos, usize)> = lasting.map(|(index, run)| (run.start, index)).collect();
    let by_start = sorted_by_wide(&starts, &|own| own.0);
    let (mut lanes, mut idle, mut busy) =
        (vec![0; runs.len()], BinaryHeap::new(), BinaryHeap::<Reverse<(Nanos, u32)>>::new());
    for (start, index) in by_start {
        while let Some(&Reverse((_, lane))) =
            busy.peek().filter(|first| first.0.0 <= start + model.scale.tolerance)
        {
            busy.pop();
            idle.push(Reverse(lane));
        }
        lanes[index] = idle.pop().map_or(busy.len() as u32, |Reverse(lane)| lane);
        busy.push(Reverse((runs[index].end, lanes[index])));
    }
    lanes
}
