//! The scheduling rules of the textbooks, with the reason for each choice. docs/teaching.md defines them.

mod dispatch;
mod heft;
mod priorities;

use std::cell::Cell;
use std::sync::Arc;

use super::lanes::with_lanes;
use super::listing::Listing;
use super::schedule_csv::write;
use super::view;
use crate::graph::{Id, IdVec, MachineId, TaskId};
use crate::model::{Mode, Model, Schedule};
use crate::problems::RuleSchedule;

/// Each rule's name, and its title.
pub const RULES: [(&str, &str); 6] = [
    ("input-order", "Input order"),
    ("shortest-first", "Shortest first"),
    ("longest-first", "Longest first"),
    ("most-work-remaining", "Most work remaining"),
    ("critical-path", "Critical path"),
    ("heft", "HEFT"),
];

/// The steps that one rule may take. Each is about a link or a machine that is looked at.
const MAX_WORK: u64 = 100_000_000;

/// In the order of `RULES`.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Rule {
    InputOrder,
    Shortest,
    Longest,
    MostWork,
    CriticalPath,
    Heft,
}

/// What every rule works on.
struct Setting<'a> {
    model: &'a Model,
    /// How many tasks each machine runs at once. Identical machines may be one pool.
    capacities: Vec<i64>,
    explains: bool,
    work: Cell<u64>,
}

/// A rule's choices in their order: the task, its machine, its start, and why.
type Choices = Vec<(TaskId, MachineId, i64, String)>;

impl Setting<'_> {
    /// The machines that may run a task, with its duration on each.
    fn modes(&self, task: TaskId) -> Vec<(MachineId, i64)> {
        let on_any = |machine| (MachineId::new(machine), self.model.durations[task]);
        match &self.model.modes[task] {
            [] => (0..self.capacities.len()).map(on_any).collect(),
            listed => listed.iter().map(|mode| (mode.machine, mode.duration)).collect(),
        }
    }

    /// `None` once the work is used up.
    fn spend(&self, work: usize) -> Option<()> {
        self.work.set(self.work.get() + work as u64);
        (self.work.get() <= MAX_WORK).then_some(())
    }

    fn name(&self, task: TaskId) -> String {
        crate::text::diagnostic::brief(self.model.tasks[task].shown_name()).to_string()
    }
}

/// The schedule of the rule with this index. `None` if the model is too large for it.
pub fn schedule(model: &Model, machines: u32, rule: usize, explains: bool) -> Option<RuleSchedule> {
    /// HEFT looks for a gap on each of this many identical machines. More are taken as one pool.
    const MAX_SINGLE_MACHINES: usize = 64;
    use Rule::*;
    let rule = [InputOrder, Shortest, Longest, MostWork, CriticalPath, Heft][rule];
    let count = model.tasks.len().min(machines as usize);
    let capacities = match &*model.machines {
        [] if model.has_delays() || rule == Heft && count <= MAX_SINGLE_MACHINES => vec![1; count],
        [] => vec![count as i64],
        named => named.iter().map(|machine| machine.capacity).collect(),
    };
    let setting = Setting { model, capacities, explains, work: Cell::new(0) };
    let choices = if rule == Heft { heft::schedule(&setting) } else { dispatch::schedule(&setting, rule) }?;

    let mut starts = IdVec::filled(0, model.tasks.len());
    let mut modes = IdVec::filled(Mode { machine: MachineId(0), duration: 0 }, model.tasks.len());
    for &(task, machine, start, _) in &choices {
        (starts[task], modes[task]) = (start, Mode { machine, duration: model.duration_on(task, machine)? });
    }
    let schedule = with_lanes(model, machines, Schedule::new(starts, modes));
    let mut timeline = explains.then(|| view::timeline(model, machines, &Listing::of(model, &schedule)));
    let mut order = Vec::new();
    if let Some(timeline) = &mut timeline {
        let mut bar_of = IdVec::filled(0, model.tasks.len());
        (0..).zip(&timeline.bars).for_each(|(index, bar)| bar_of[bar.task] = index);
        for (task, _, _, why) in choices {
            timeline.bars[bar_of[task] as usize].why = why;
            order.push(bar_of[task]);
        }
    }
    Some(RuleSchedule {
        title: RULES[rule as usize].1,
        output: write(model, &schedule),
        makespan: model.scale.value(schedule.makespan),
        timeline,
        order,
        schedule: Some(Arc::new(schedule)),
    })
}
