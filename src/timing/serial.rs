//! The serial schedule generation scheme (Kelley, 1963; Kolisch, 1996): it places the tasks of a list in turn, each
//! as early as the builder allows. The searches run it, so each task takes it bounded time.

use super::builder::Builder;
use super::constraints::Constraints;
use crate::graph::{MachineId, TaskId};
use crate::model::{Mode, Schedule};

/// A task goes no further back than this many changes of a resource's load.
const MAX_LOOKBACK: usize = 1024;
/// A task with more modes tries this many of them, and the machines of this many predecessors.
const MAX_TRIED_MODES: usize = 32;

pub struct SerialScheme {
    builder: Builder,
    /// Where the next task with many modes starts to try them.
    rotation: usize,
}

impl SerialScheme {
    pub fn new(constraints: &Constraints) -> Self {
        Self { builder: Builder::with_lookback(constraints, MAX_LOOKBACK), rotation: 0 }
    }

    pub fn clear(&mut self) {
        self.builder.clear();
        self.rotation = 0;
    }

    /// Schedules a whole list. A task for which `mode_of` gives none takes the mode in which it ends first.
    pub fn generate(
        &mut self,
        constraints: &Constraints,
        list: &[TaskId],
        mode_of: &dyn Fn(TaskId) -> Option<Mode>,
    ) -> &Schedule {
        self.clear();
        self.extend(constraints, list, mode_of)
    }

    /// Schedules the next part of a list.
    pub fn extend(
        &mut self,
        constraints: &Constraints,
        list: &[TaskId],
        mode_of: &dyn Fn(TaskId) -> Option<Mode>,
    ) -> &Schedule {
        for &task in list {
            let (start, mode) = match mode_of(task) {
                Some(mode) => (self.builder.earliest_start(constraints, task, mode, 0), mode),
                None => self.earliest_end(constraints, task),
            };
            self.builder.place(constraints, task, mode, start);
        }
        &self.builder.schedule
    }

    /// The start and the mode that end first, as in HEFT (Topcuoglu, Hariri and Wu, 2002). Of equals, the
    /// shorter mode wins, and then the machine that would stand idle least.
    fn earliest_end(&mut self, constraints: &Constraints, task: TaskId) -> (i64, Mode) {
        let (builder, count) = (&self.builder, constraints.mode_count(task));
        if count == 1 {
            let only = constraints.mode(task, 0);
            return (builder.earliest_start(constraints, task, only, 0), only);
        }
        let (mut first, mut nearby) = (0, &[][..]);
        if count > MAX_TRIED_MODES {
            (first, nearby) = (self.rotation % count, &constraints.links[task]);
        }
        let nearby = nearby.iter().rev().take(MAX_TRIED_MODES);
        let nearby =
            nearby.filter_map(|link| constraints.mode_on(task, builder.schedule.modes[link.from].machine));
        let tried =
            (first..count).chain(0..first).take(MAX_TRIED_MODES).map(|index| constraints.mode(task, index));
        let rank = |mode: Mode| {
            let end = builder.earliest_start(constraints, task, mode, 0) + mode.duration;
            (
                end,
                mode.duration,
                -builder.profile(constraints.resource_of(mode.machine)).busy_until(),
                mode.machine,
            )
        };
        let (end, duration, _, machine) =
            tried.chain(nearby).map(rank).min().unwrap_or((0, 0, 0, MachineId(0)));
        self.rotation += 1;
        (end - duration, Mode { machine, duration })
    }
}
